#include "api/replan/replan.h"

#include <stdlib.h>

static int compare_previous_starts(const void *left, const void *right) {
    return COMPARE(((const Move *)left)->previous.start, ((const Move *)right)->previous.start);
}

/* A segment for each pair, which starts at the rank of its previous start: on the present ticks,
 * two starts could fall together. */
static Schedule rank_previous_starts(const Move *pairs, size_t count, Arena *arena) {
    Move *sorted = arena_copy(arena, pairs, count, sizeof *sorted);
    Segment *segments = ARENA_NEW(arena, Segment, count);
    if (!segments)
        return (Schedule){0};
    qsort(sorted, count, sizeof *sorted, compare_previous_starts);
    Ticks rank = 0;
    for (size_t i = 0; i < count; i++) {
        const Placement *place = &sorted[i].previous;
        rank += i > 0 && place->start > sorted[i - 1].previous.start;
        segments[i] =
            (Segment){rank, rank + 1, sorted[i].operation, place->machine_index, place->unit};
    }
    return (Schedule){.segments = segments, .segment_count = count};
}

/* Lists every operation that both plans have, by its present start, and keeps the moved ones. */
static void find_moves(const PreviousPlan *previous, const Plan *plan, Changes *changes,
                       Arena *scratch) {
    const NamedShop *named = plan->named;
    const Schedule *schedule = &plan->solution->schedule;
    bool *seen = ARENA_NEW(scratch, bool, (size_t)named->shop.operation_count);
    size_t pairs = 0;
    for (size_t s = 0; seen && s < schedule->segment_count; s++) {
        const Segment *segment = &schedule->segments[s];
        OperationIndex o = segment->operation;
        if (!seen[o] && previous->places[o].machine)
            changes->moves[pairs++] =
                (Move){previous->places[o],
                       {segment->start * named->clock->tick, named->machine_ids[segment->machine],
                        segment->machine, segment->unit},
                       o};
        changes->added += !seen[o] && !previous->places[o].machine;
        seen[o] = true;
    }
    changes->removed = previous->operation_count - pairs;
    Schedule ranked = rank_previous_starts(changes->moves, pairs, scratch);
    const bool *moved = openshop_moved(&named->shop, &ranked, schedule, scratch);
    for (size_t i = 0; moved && i < pairs; i++)
        if (moved[changes->moves[i].operation])
            changes->moves[changes->move_count++] = changes->moves[i];
}

const Changes *changes_find(const PreviousPlan *previous, const Plan *plan) {
    Arena *arena = plan->arena;
    size_t most = MIN(previous->operation_count, (size_t)plan->named->shop.operation_count);
    Changes changes = {ARENA_NEW(arena, Move, most), .previous_ends = previous->ends};
    Arena scratch = arena_open(arena->memory);
    find_moves(previous, plan, &changes, &scratch);
    arena_close(&scratch);
    return arena_copy(arena, &changes, 1, sizeof changes);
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

static void write_move(const NamedShop *named, const Move *move, Buffer *out) {
    json_add(out, NULL, "{");
    json_add_string(out, "job", job_id_of(named, move->operation));
    json_add_string(out, "operation", named->operation_ids[move->operation]);
    if (named->references && named->references[move->operation])
        json_add_string(out, "reference", named->references[move->operation]);
    add_place(out, "previous", named->clock, &move->previous);
    add_place(out, "present", named->clock, &move->present);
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
    ExactTime was = plan->changes->previous_ends[job];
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
        if (plan->changes->previous_ends[j] != EXACT_NONE || plan->job_spans[j].end == 0)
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
        write_move(plan->named, &changes->moves[i], out);
    buffer_text(out, "],\"jobs\":[");
    for (JobIndex j = 0; j < plan->named->shop.job_count; j++)
        write_job(plan, j, out);
    buffer_text(out, "]}");
    if (plan->is_quote)
        write_quotes(plan, out);
}
