#include "core/sequencing/timetable/publish.h"

#include "core/model/solution.h"

enum {
    MOST_PARTS = 8,
    MOST_PLACEMENTS = 50000, /* beyond which the units are not tried one by one */
};

static bool is_no_worse(Timetable *timetable, const Plan *plan, const Score *score) {
    Score other = timetable_run(timetable, plan);
    return score_compare(timetable->problem, &other, score) <= 0;
}

static void spare_technicians(Timetable *timetable, const Plan *plan, const Score *score) {
    int32_t enough = timetable->most_technicians;
    for (int32_t low = 1, high = timetable->technicians.peak; low < high;) {
        timetable->most_technicians = low + (high - low) / 2;
        if (is_no_worse(timetable, plan, score))
            enough = high = timetable->most_technicians;
        else
            low = timetable->most_technicians + 1;
    }
    timetable->most_technicians = enough;
}

/* Lets these maintenance tasks go in as few parts as costs nothing: 1, 2, 4 and so on, up to
 * `known`, which is known to cost nothing. Beyond MOST_PARTS any piece will do. Returns the number.
 */
static Ticks fewest_parts(Timetable *timetable, const Plan *plan, const Score *score,
                          const Task *tasks, int32_t count, Ticks known) {
    for (Ticks parts = 1;; parts *= 2) {
        for (const Task *task = tasks; task < tasks + count; task++)
            timetable->least_pieces[task->unit] = parts <= MOST_PARTS ? task->duration / parts : 0;
        if (parts == known || is_no_worse(timetable, plan, score))
            return parts;
    }
}

static void spare_maintenance(Timetable *timetable, const Plan *plan) {
    const Problem *problem = timetable->problem;
    const Task *tasks = problem->tasks + problem->production_count;
    int32_t count = problem->task_count - problem->production_count;
    Score score = timetable_run(timetable, plan);
    spare_technicians(timetable, plan, &score);
    Ticks for_all = fewest_parts(timetable, plan, &score, tasks, count, 2 * MOST_PARTS);
    for (int32_t i = 0; (int64_t)count * problem->task_count <= MOST_PLACEMENTS && i < count; i++)
        fewest_parts(timetable, plan, &score, &tasks[i], 1, for_all);
}

static void add_piece(Schedule *schedule, const Problem *problem, const Piece *piece) {
    const Task *task = &problem->tasks[piece->decision.task];
    MachineIndex machine = problem->machine_of[piece->decision.unit];
    int32_t unit = piece->decision.unit - problem->machines[machine].first_unit;
    Window span = piece->span;
    if (piece->kind == PIECE_WORK)
        schedule->segments[schedule->segment_count++] =
            (Segment){span.start, span.end, task->operation, machine, unit};
    else if (piece->kind == PIECE_SETUP)
        schedule->setups[schedule->setup_count++] = (Setup){
            span.start, span.end, task->operation, machine, unit, piece->from, task->family};
    else
        schedule->services[schedule->service_count++] =
            (Service){span.start, span.end, machine, unit, 0};
}

bool publish_plan(Timetable *timetable, const Plan *plan, Arena *result, Schedule *schedule) {
    const Problem *problem = timetable->problem;
    if (problem->task_count > problem->production_count)
        spare_maintenance(timetable, plan);
    timetable->records = true;
    timetable_run(timetable, plan);
    Arena scratch = arena_open(result->memory);
    Keyed *order = ARENA_NEW(&scratch, Keyed, timetable->piece_count);
    size_t counts[PIECE_KINDS] = {0};
    for (size_t p = 0; order && p < timetable->piece_count; p++) {
        order[p] = (Keyed){timetable->pieces[p].span.start, (int32_t)p};
        counts[timetable->pieces[p].kind]++;
    }
    *schedule = (Schedule){.segments = ARENA_NEW(result, Segment, counts[PIECE_WORK]),
                           .services = ARENA_NEW(result, Service, counts[PIECE_MAINTENANCE]),
                           .setups = ARENA_NEW(result, Setup, counts[PIECE_SETUP])};
    bool sorted =
        !arena_failed(result) && sort_keyed(order, timetable->piece_count, result->memory);
    for (size_t p = 0; sorted && p < timetable->piece_count; p++)
        add_piece(schedule, problem, &timetable->pieces[order[p].item]);
    arena_close(&scratch);
    return sorted && technicians_name(schedule, problem->unit_count, result->memory);
}
