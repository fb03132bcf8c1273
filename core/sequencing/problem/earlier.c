/* The previous plan in the problem's terms. */
#include <math.h>

#include "core/model/goals.h"
#include "core/sequencing/problem/build.h"

/* The default cost of a move, in the mean time for which a task occupies people, since it is they
 * who must follow a change. In a sum it counts for a job of mean weight. A maximum is lowered only
 * by moving several tasks together, so each costs less. */
#define COST_IN_A_SUM 2.0
#define COST_IN_A_MAXIMUM 0.02
/* In a small shop a move has few jobs behind it to gain for, so it costs less: half at this size.
 */
#define HALF_COST_TASKS 100.0
#define LEAST_ATTENDED 0.5 /* of the mean task */

static int64_t default_change_cost(const Problem *problem) {
    double weights = 0;
    double attended = 0;
    for (JobIndex j = 0; j < problem->shop->job_count; j++)
        weights += problem->jobs[j].weight;
    for (int32_t t = 0; t < problem->production_count; t++) {
        const Staffing *staffing = mode_staffing(problem, problem->tasks[t].first_mode);
        attended += (double)ticks_min(problem->tasks[t].duration, staffing->attended) *
                    staffing->hundredths / WHOLE_PERSON;
    }
    double length = fmax(attended / fmax(1, problem->production_count),
                         LEAST_ATTENDED * (double)problem->mean_task);
    double cost = goal_is_sum(problem->goals.items[0].kind)
                      ? COST_IN_A_SUM * weights / fmax(1, problem->shop->job_count)
                      : COST_IN_A_MAXIMUM;
    cost *= problem->production_count / (problem->production_count + HALF_COST_TASKS);
    return (int64_t)fmin(round(cost * length), (double)TICKS_MAX);
}

/* The unit of a task's first segment is its own, if it may still have it. */
static void add_segment(const Problem *problem, const Segment *segment, const Task *task,
                        EarlierTask *earlier) {
    Ticks end = earlier->was_planned ? ticks_max(earlier->span.end, segment->end) : segment->end;
    if (!earlier->was_planned || segment->start < earlier->span.start) {
        *earlier = (EarlierTask){{segment->start}, .mode = NONE, .unit = NONE, .was_planned = true};
        for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
            const ProblemMachine *machine = &problem->machines[problem->modes[m].machine];
            if (problem->modes[m].machine != segment->machine || segment->unit < 0 ||
                segment->unit >= machine->unit_count ||
                (task->unit != NONE && task->unit != machine->first_unit + segment->unit))
                continue;
            earlier->mode = m;
            earlier->unit = machine->first_unit + segment->unit;
        }
    }
    earlier->span.end = end;
}

const Bookings *bookings_by_task(const Booking *bookings, size_t count, const Problem *problem,
                                 Arena *arena) {
    Bookings *by_task = ARENA_NEW(arena, Bookings, (size_t)problem->task_count);
    Booking *items = ARENA_NEW(arena, Booking, count);
    if (!items)
        return NULL;
    for (size_t b = 0; b < count; b++)
        by_task[bookings[b].task].count++;
    for (int32_t t = 0, first = 0; t < problem->task_count; t++) {
        by_task[t].items = items + first;
        first += by_task[t].count;
        by_task[t].count = 0;
    }
    for (size_t b = 0; b < count; b++) {
        Bookings *own = &by_task[bookings[b].task];
        items[own->items - items + own->count++] = bookings[b];
    }
    return by_task;
}

static bool still_serves(const Shop *shop, const Assignment *assignment) {
    const Crew *crew = &shop->crews[assignment->crew];
    bool has_skill = assignment->skill == ANY_SKILL;
    for (int32_t s = 0; s < crew->skill_count; s++)
        has_skill |= crew->skills[s] == assignment->skill;
    return has_skill;
}

/* What the schedule says of its people: by crew its assignments, and otherwise its segments and
 * then its setups. The booking at that index has NONE for a task if it is of no use. */
static Booking booking_at(const Problem *problem, const Schedule *schedule, size_t index,
                          const int32_t *task_of, const EarlierTask *tasks) {
    if (problem->books_by_crew) {
        const Assignment *own = &schedule->assignments[index];
        return (Booking){{own->start, own->end},
                         problem->first_crew + own->crew,
                         own->hundredths,
                         own->skill,
                         still_serves(problem->shop, own) ? task_of[own->operation] : NONE};
    }
    const Segment *segment = index < schedule->segment_count ? &schedule->segments[index] : NULL;
    const Setup *setup = segment ? NULL : &schedule->setups[index - schedule->segment_count];
    int32_t task = task_of[segment ? segment->operation : setup->operation];
    if (task == NONE || tasks[task].unit == NONE)
        return (Booking){.task = NONE};
    if (!segment)
        return (Booking){
            {setup->start, setup->end},
            RESOURCE_OPERATORS,
            problem->machines[problem->machine_of[tasks[task].unit]].setup_staffing.hundredths,
            .task = task};
    const Staffing *staffing = mode_staffing(problem, tasks[task].mode);
    Ticks end = ticks_min(segment->end, tasks[task].span.start + staffing->attended);
    return (Booking){{segment->start, end}, RESOURCE_OPERATORS, staffing->hundredths, .task = task};
}

static void add_people(const Problem *problem, const Schedule *schedule, const int32_t *task_of,
                       EarlierTask *tasks, Arena *arena) {
    size_t given = problem->books_by_crew ? schedule->assignment_count
                                          : schedule->segment_count + schedule->setup_count;
    Booking *bookings = ARENA_NEW(arena, Booking, given);
    size_t count = 0;
    for (size_t i = 0; bookings && i < given && count < INT32_MAX; i++) {
        bookings[count] = booking_at(problem, schedule, i, task_of, tasks);
        Window *span = &bookings[count].span;
        span->start = ticks_max(span->start, 0);
        count += bookings[count].task != NONE && span->start < span->end;
    }
    const Bookings *by_task = bookings_by_task(bookings, count, problem, arena);
    for (int32_t t = 0; by_task && t < problem->task_count; t++)
        tasks[t].people = by_task[t];
}

/* A schedule without setups still shows some: those that fill the gap before their task. They are
 * added to it. */
static void infer_setups(const Problem *problem, const EarlierTask *tasks, Schedule *schedule,
                         Arena *scratch) {
    Keyed *order = ARENA_NEW(scratch, Keyed, (size_t)problem->task_count);
    int32_t *last = ARENA_NEW(scratch, int32_t, (size_t)problem->unit_count); /* one more than it */
    schedule->setups = ARENA_NEW(scratch, Setup, (size_t)problem->task_count);
    size_t count = 0;
    for (int32_t t = 0; schedule->setups && t < problem->task_count; t++)
        if (tasks[t].unit != NONE)
            order[count++] = (Keyed){tasks[t].span.start, t};
    bool sorted = schedule->setups && sort_keyed(order, count, scratch->memory);
    for (size_t i = 0; sorted && i < count; i++) {
        const Task *task = &problem->tasks[order[i].item];
        int32_t unit = tasks[order[i].item].unit;
        int32_t before = last[unit] - 1;
        const ProblemMachine *machine = &problem->machines[problem->machine_of[unit]];
        Ticks free = before == NONE ? 0 : ticks_max(0, tasks[before].span.end);
        Ticks setup = setup_time(
            machine->setups,
            before == NONE ? machine->initial_family : problem->tasks[before].family, task->family);
        Window span = working_time_span(machine->hours, free, ticks_max(setup, 1), false);
        if (setup > 0 && window_length(span) == setup &&
            working_time_before(machine->hours, span.end) ==
                working_time_before(machine->hours, order[i].key))
            schedule->setups[schedule->setup_count++] =
                (Setup){span.start, span.end, task->operation};
        last[unit] = order[i].item + 1;
    }
}

bool earlier_make(Problem *problem, const Previous *previous, Arena *arena) {
    const Schedule *schedule = &previous->schedule;
    Arena scratch = arena_open(arena->memory);
    EarlierTask *tasks = ARENA_NEW(arena, EarlierTask, (size_t)problem->task_count);
    int32_t *task_of = ARENA_NEW(&scratch, int32_t, (size_t)problem->shop->operation_count);
    for (OperationIndex o = 0; task_of && o < problem->shop->operation_count; o++)
        task_of[o] = NONE;
    for (int32_t t = 0; task_of && t < problem->task_count; t++) {
        tasks[t].mode = tasks[t].unit = NONE;
        if (t < problem->production_count)
            task_of[problem->tasks[t].operation] = t;
    }
    for (size_t s = 0; task_of && s < schedule->segment_count; s++) {
        int32_t task = task_of[schedule->segments[s].operation];
        if (task != NONE)
            add_segment(problem, &schedule->segments[s], &problem->tasks[task], &tasks[task]);
    }
    Schedule inferred = *schedule;
    if (task_of && problem->has_setups && schedule->setup_count == 0)
        infer_setups(problem, tasks, &inferred, &scratch);
    if (!arena_failed(arena))
        add_people(problem, &inferred, task_of, tasks, arena);
    Earlier earlier = {tasks, previous->has_change_cost ? previous->change_cost
                                                        : default_change_cost(problem)};
    for (int32_t t = 0; task_of && previous->has_frozen && t < problem->task_count; t++) {
        tasks[t].is_frozen = tasks[t].was_planned && tasks[t].span.start < previous->frozen;
        earlier.has_frozen |= tasks[t].is_frozen;
    }
    problem->earlier = arena_copy(arena, &earlier, 1, sizeof earlier);
    arena_close(&scratch);
    return !arena_failed(arena);
}
