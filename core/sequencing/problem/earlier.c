/* The previous plan in the problem's terms. */
#include <math.h>

#include "core/model/goals.h"
#include "core/sequencing/problem/build.h"

/* The default cost of a move, in mean tasks: of a job of mean weight where the first goal is a sum.
 * A maximum is lowered only by moving several tasks together, so each costs less. */
#define COST_IN_A_SUM 1.0
#define COST_IN_A_MAXIMUM 0.02

static int64_t default_change_cost(const Problem *problem) {
    double weights = 0;
    for (JobIndex j = 0; j < problem->shop->job_count; j++)
        weights += problem->jobs[j].weight;
    double cost = goal_is_sum(problem->goals.items[0].kind)
                      ? COST_IN_A_SUM * weights / fmax(1, problem->shop->job_count)
                      : COST_IN_A_MAXIMUM;
    return (int64_t)fmin(round(cost * (double)problem->mean_task), (double)TICKS_MAX);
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

static bool still_serves(const Shop *shop, const Assignment *assignment) {
    const Crew *crew = &shop->crews[assignment->crew];
    bool has_skill = assignment->skill == ANY_SKILL;
    for (int32_t s = 0; s < crew->skill_count; s++)
        has_skill |= crew->skills[s] == assignment->skill;
    return has_skill;
}

static void add_people(const Problem *problem, const Schedule *schedule, const int32_t *task_of,
                       EarlierTask *tasks, Arena *arena, Arena *scratch) {
    Keyed *order = ARENA_NEW(scratch, Keyed, schedule->assignment_count);
    size_t count = 0;
    for (size_t a = 0; order && a < schedule->assignment_count && a < INT32_MAX; a++) {
        const Assignment *assignment = &schedule->assignments[a];
        if (task_of[assignment->operation] != NONE && still_serves(problem->shop, assignment))
            order[count++] = (Keyed){task_of[assignment->operation], (int32_t)a};
    }
    Booking *bookings = ARENA_NEW(arena, Booking, count);
    if (!bookings || !sort_keyed(order, count, scratch->memory))
        return;
    for (size_t b = 0; b < count; b++) {
        const Assignment *given = &schedule->assignments[order[b].item];
        Bookings *people = &tasks[order[b].key].people;
        bookings[b] = (Booking){{given->start, given->end},
                                problem->first_crew + given->crew,
                                given->hundredths,
                                given->skill};
        people->items = people->count++ == 0 ? &bookings[b] : people->items;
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
    if (task_of && problem->books_by_crew)
        add_people(problem, schedule, task_of, tasks, arena, &scratch);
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
