#include "api/replan/replan.h"

#include <stdlib.h>

static int compare_previous_starts(const void *left, const void *right, void *places) {
    const Placement *place = places;
    return COMPARE(place[((const Segment *)left)->operation].start,
                   place[((const Segment *)right)->operation].start);
}

/* Each segment in its previous place, where it starts at the rank of its previous start: on the
 * present ticks, two starts could fall together. */
static Schedule rank_previous_starts(const Segment *firsts, size_t count, Placement *places,
                                     Arena *arena) {
    Segment *sorted = arena_copy(arena, firsts, count, sizeof *sorted);
    if (!sorted)
        return (Schedule){0};
    qsort_r(sorted, count, sizeof *sorted, compare_previous_starts, places);
    Ticks rank = 0;
    for (size_t i = 0; i < count; i++) {
        const Placement *place = &places[sorted[i].operation];
        rank += i > 0 && place->start > places[sorted[i - 1].operation].start;
        sorted[i] =
            (Segment){rank, rank + 1, sorted[i].operation, place->machine_index, place->unit};
    }
    return (Schedule){.segments = sorted, .segment_count = count};
}

/* Lists every operation that both plans have, by its present start, and keeps the moved ones. */
const Changes *changes_find(const PreviousPlan *previous, const Plan *plan) {
    const Shop *shop = &plan->named->shop;
    const Schedule *schedule = &plan->solution->schedule;
    Changes changes = {previous, ARENA_NEW(plan->arena, Segment, (size_t)shop->operation_count)};
    Arena scratch = arena_open(plan->arena->memory);
    bool *seen = ARENA_NEW(&scratch, bool, (size_t)shop->operation_count);
    size_t pairs = 0;
    for (size_t s = 0; seen && s < schedule->segment_count; s++) {
        OperationIndex o = schedule->segments[s].operation;
        if (!seen[o] && previous->places[o].machine)
            changes.moves[pairs++] = schedule->segments[s];
        changes.added += !seen[o] && !previous->places[o].machine;
        seen[o] = true;
    }
    changes.removed = previous->operation_count - pairs;
    Schedule ranked = rank_previous_starts(changes.moves, pairs, previous->places, &scratch);
    const bool *moved = openshop_moved(shop, &ranked, schedule, &scratch);
    for (size_t i = 0; moved && i < pairs; i++)
        if (moved[changes.moves[i].operation])
            changes.moves[changes.move_count++] = changes.moves[i];
    arena_close(&scratch);
    return arena_copy(plan->arena, &changes, 1, sizeof changes);
}

/* As a number and, with "_at" after the key, as a date. */
static void add_moment(Buffer *out, const char *key, const Clock *clock, ExactTime time) {
    Clock exact = clock_for_time(clock, time);
    json_add_time(out, key, &exact, (Ticks)(time / exact.tick));
    json_add_instant(out, phrase_format("%s_at", key).text, &exact, (Ticks)(time / exact.tick));
}

static void add_place(Buffer *out, const char *key, const Clock *clock, const Placement *place) {
    json_add(out, key, "{");
    json_add_string(out, "machine", place->machine);
    json_add(out, "unit", phrase_count(place->unit + 1).text);
    add_moment(out, "start", clock, place->start);
    buffer_text(out, "}");
}

static void write_move(const Plan *plan, const Segment *move, Buffer *out) {
    const NamedShop *named = plan->named;
    Placement present = {move->start * named->clock->tick, named->machine_ids[move->machine],
                         .unit = move->unit};
    json_add(out, NULL, "{");
    json_add_string(out, "job", job_id_of(named, move->operation));
    json_add_string(out, "operation", named->operation_ids[move->operation]);
    if (named->references && named->references[move->operation])
        json_add_string(out, "reference", named->references[move->operation]);
    add_place(out, "previous", named->clock, &plan->changes->previous->places[move->operation]);
    add_place(out, "present", named->clock, &present);
    buffer_text(out, "}");
}

/* A shop without dates has no days, so there every time is a day of its own. */
static ExactTime day_of(const Clock *clock, ExactTime time) {
    if (!clock->dated)
        return time;
    return exact_floor(clock_to_wall(clock, clock->origin + (int64_t)exact_floor(time, MILLION)),
                       SECONDS_PER_DAY);
}

static void write_job(const Plan *plan, JobIndex job, Buffer *out) {
    const Clock *clock = plan->named->clock;
    ExactTime was = plan->changes->previous->ends[job];
    ExactTime is = plan->job_spans[job].end * clock->tick;
    bool was_late = -exact_floor(-was, clock->tick) > plan->named->shop.jobs[job].due;
    bool late = plan_tardiness(plan, job) > 0;
    if (was == EXACT_NONE || is == 0 ||
        (was_late == late && day_of(clock, was) == day_of(clock, is)))
        return;
    json_add(out, NULL, "{");
    json_add_string(out, "id", plan->named->job_ids[job]);
    add_moment(out, "previous_end", clock, was);
    add_moment(out, "end", clock, is);
    json_add_flag(out, "was_late", was_late);
    json_add_flag(out, "late", late);
    buffer_text(out, "}");
}

static void write_quotes(const Plan *plan, Buffer *out) {
    const NamedShop *named = plan->named;
    json_add(out, "quotes", "[");
    for (JobIndex j = 0; j < named->shop.job_count; j++) {
        if (plan->changes->previous->ends[j] != EXACT_NONE || plan->job_spans[j].end == 0)
            continue;
        json_add(out, NULL, "{");
        json_add_string(out, "job", named->job_ids[j]);
        add_moment(out, "end", named->clock, plan->job_spans[j].end * named->clock->tick);
        if (named->shop.jobs[j].due < TICKS_NEVER)
            json_add_time(out, "tardiness", named->clock, plan_tardiness(plan, j));
        buffer_text(out, "}");
    }
    buffer_text(out, "]");
}

void changes_write(const Plan *plan, Buffer *out) {
    const Changes *changes = plan->changes;
    const Solution *solution = plan->solution;
    buffer_format(
        out,
        ",\"changes\":{\"moved\":%zu,\"added\":%zu,\"removed\":%zu,\"change_cost\":%s,"
        "\"operations\":[",
        changes->move_count, changes->added, changes->removed,
        phrase_goal(plan->named->clock, solution->goals.items->kind, solution->change_cost).text);
    for (size_t i = 0; i < changes->move_count && !arena_should_stop(out->arena); i++)
        write_move(plan, &changes->moves[i], out);
    buffer_text(out, "],\"jobs\":[");
    for (JobIndex j = 0; j < plan->named->shop.job_count; j++)
        write_job(plan, j, out);
    buffer_text(out, "]}");
    if (plan->is_quote)
        write_quotes(plan, out);
}
