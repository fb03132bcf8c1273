#include "api/replan/replan.h"

#include <stdlib.h>

#include "api/json/write.h"
#include "api/output/output.h"

static int compare_previous_starts(const void *left, const void *right) {
    ExactTime a = ((const Move *)left)->previous.start;
    ExactTime b = ((const Move *)right)->previous.start;
    return (a > b) - (a < b);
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

const Changes *changes_find(const PreviousPlan *previous, const Plan *plan, Arena *arena) {
    size_t most = MIN(previous->operation_count, (size_t)plan->named->shop.operation_count);
    Changes changes = {ARENA_NEW(arena, Move, most), .previous_ends = previous->ends};
    Arena scratch = arena_open(arena->memory);
    find_moves(previous, plan, &changes, &scratch);
    arena_close(&scratch);
    return arena_copy(arena, &changes, 1, sizeof changes);
}

/* As a number and, under `date_key`, as a date. */
static void write_moment(const Clock *clock, const char *key, const char *date_key, ExactTime time,
                         Buffer *out) {
    Clock exact = clock_for_time(clock, time);
    schedule_write_time(&exact, key, (Ticks)(time / exact.tick), out);
    schedule_write_instant(&exact, date_key, (Ticks)(time / exact.tick), out);
}

static void write_place(const Clock *clock, const char *key, const Placement *place, Buffer *out) {
    buffer_format(out, ",\"%s\":{\"machine\":", key);
    json_write_string(out, place->machine);
    buffer_format(out, ",\"unit\":%d", place->unit + 1);
    write_moment(clock, "start", "start_at", place->start, out);
    buffer_text(out, "}");
}

static void write_move(const NamedShop *named, const Move *move, Buffer *out) {
    json_write_after(out, "{\"job\":", named->job_ids[named->shop.operations[move->operation].job]);
    json_write_after(out, ",\"operation\":", named->operation_ids[move->operation]);
    if (named->references && named->references[move->operation])
        json_write_after(out, ",\"reference\":", named->references[move->operation]);
    write_place(named->clock, "previous", &move->previous, out);
    write_place(named->clock, "present", &move->present, out);
    buffer_text(out, "}");
}

/* A shop without dates has no days, so there every time is a day of its own. */
static ExactTime day_of(const Clock *clock, ExactTime time) {
    if (!clock->dated)
        return time;
    return exact_floor(clock_to_wall(clock, clock->origin + (int64_t)exact_floor(time, MILLION)),
                       SECONDS_PER_DAY);
}

static void write_jobs(const Plan *plan, const Window *spans, Buffer *out) {
    const NamedShop *named = plan->named;
    const Clock *clock = named->clock;
    const char *comma = "";
    for (JobIndex j = 0; spans && j < named->shop.job_count; j++) {
        ExactTime was = plan->changes->previous_ends[j];
        ExactTime is = spans[j].end * clock->tick;
        Ticks due = named->shop.jobs[j].due;
        bool was_late = -exact_floor(-was, clock->tick) > due;
        bool late = spans[j].end > due;
        if (was == EXACT_NONE || is == 0 ||
            (was_late == late && day_of(clock, was) == day_of(clock, is)))
            continue;
        buffer_format(out, "%s{\"id\":", comma);
        json_write_string(out, named->job_ids[j]);
        write_moment(clock, "previous_end", "previous_end_at", was, out);
        write_moment(clock, "end", "end_at", is, out);
        buffer_format(out, ",\"was_late\":%s,\"late\":%s}", was_late ? "true" : "false",
                      late ? "true" : "false");
        comma = ",";
    }
}

static void write_quotes(const Plan *plan, const Window *spans, Buffer *out) {
    const NamedShop *named = plan->named;
    const char *comma = "";
    buffer_text(out, ",\"quotes\":[");
    for (JobIndex j = 0; spans && j < named->shop.job_count; j++) {
        Ticks due = named->shop.jobs[j].due;
        if (plan->changes->previous_ends[j] != EXACT_NONE || spans[j].end == 0)
            continue;
        buffer_format(out, "%s{\"job\":", comma);
        json_write_string(out, named->job_ids[j]);
        write_moment(named->clock, "end", "end_at", spans[j].end * named->clock->tick, out);
        if (due < TICKS_NEVER)
            schedule_write_time(named->clock, "tardiness", MAX(spans[j].end - due, 0), out);
        buffer_text(out, "}");
        comma = ",";
    }
    buffer_text(out, "]");
}

void changes_write(const Plan *plan, Buffer *out) {
    const Changes *changes = plan->changes;
    const Solution *solution = plan->solution;
    Arena scratch = arena_open(out->arena->memory);
    const Window *spans = plan_job_spans(plan, &scratch);
    Goals cost = {{{solution->goals.items[0].kind, solution->change_cost}}, 1};
    buffer_format(out,
                  ",\"changes\":{\"moved\":%zu,\"added\":%zu,\"removed\":%zu,\"change_cost\":%s",
                  changes->move_count, changes->added, changes->removed,
                  describe_goals(plan->named->clock, &cost).items[0].value);
    buffer_text(out, ",\"operations\":[");
    for (size_t i = 0; i < changes->move_count && !arena_should_stop(&scratch); i++) {
        buffer_text(out, i ? "," : "");
        write_move(plan->named, &changes->moves[i], out);
    }
    buffer_text(out, "],\"jobs\":[");
    write_jobs(plan, spans, out);
    buffer_text(out, "]}");
    if (plan->is_quote)
        write_quotes(plan, spans, out);
    arena_close(&scratch);
}
