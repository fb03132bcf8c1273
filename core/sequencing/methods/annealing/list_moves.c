#include "core/sequencing/methods/annealing/list_moves.h"

#define ONE_MORE 0.6 /* the chance that a task passes another after each one */

ListMoves list_moves_make(const Problem *problem, Arena *arena) {
    return (ListMoves){problem, ARENA_NEW(arena, Decision, (size_t)problem->task_count),
                       ARENA_NEW(arena, int64_t, (size_t)problem->task_count),
                       ARENA_NEW(arena, int64_t, (size_t)problem->job_count)};
}

/* Marks what the task may not pass in the direction of the move, which is 1 or -1. */
static void mark_bound_tasks(ListMoves *moves, int32_t task, int32_t direction) {
    const Problem *problem = moves->problem;
    JobIndex job = problem->tasks[task].job;
    const Arcs *tasks = direction > 0 ? &problem->tasks_after : &problem->tasks_before;
    const Arcs *jobs = direction > 0 ? &problem->jobs_after : &problem->jobs_before;
    if (problem->jobs[job].ordered)
        moves->job_marks[job] = moves->move;
    for (int32_t a = 0; a < arcs_count(tasks, task); a++)
        moves->task_marks[arcs_item(tasks, task, a)] = moves->move;
    for (int32_t a = 0; a < arcs_count(jobs, job); a++)
        moves->job_marks[arcs_item(jobs, job, a)] = moves->move;
}

/* Moves the task at `from` past the one at `to`, and with it all that it may not pass. */
static void shift(ListMoves *moves, Decision *list, int32_t from, int32_t to) {
    int32_t direction = to > from ? 1 : -1;
    int32_t carried = 0;
    int32_t gap = from;
    moves->move++;
    for (int32_t place = from; place != to + direction; place += direction) {
        Decision decision = list[place];
        if (place == from || moves->task_marks[decision.task] == moves->move ||
            moves->job_marks[moves->problem->tasks[decision.task].job] == moves->move) {
            moves->carried[carried++] = decision;
            mark_bound_tasks(moves, decision.task, direction);
        } else {
            list[gap] = decision;
            gap += direction;
        }
    }
    for (int32_t i = 0; i < carried; i++, gap += direction)
        list[gap] = moves->carried[i];
}

/* The place of the `count`th task from `from` on, in that direction, that shares its unit or its
 * unordered job; or of the last such, or `from` itself. */
static int32_t find_rival(const Problem *problem, const Decision *list, int32_t from,
                          int32_t direction, int32_t count) {
    JobIndex job = problem->tasks[list[from].task].job;
    bool ordered = problem->jobs[job].ordered;
    int32_t found = from;
    for (int32_t place = from + direction; count > 0 && place >= 0 && place < problem->task_count;
         place += direction) {
        if (list[place].unit == list[from].unit ||
            (!ordered && problem->tasks[list[place].task].job == job)) {
            found = place;
            count--;
        }
    }
    return found;
}

/* Whether the unit has changed. */
static bool reassign(const Problem *problem, Decision *decision, Random *random) {
    const Task *task = &problem->tasks[decision->task];
    int32_t mode = task->first_mode + random_index(random, task->mode_count);
    UnitRange units = task_units(task, &problem->machines[problem->modes[mode].machine]);
    int32_t unit = units.first + random_index(random, units.count);
    bool changes = unit != decision->unit;
    *decision = (Decision){decision->task, mode, unit};
    return changes;
}

/* 1 most often, and each further count less often. */
static int32_t random_count(Random *random) {
    int32_t count = 1;
    while (random_fraction(random) < ONE_MORE)
        count++;
    return count;
}

void list_move(ListMoves *moves, Plan *plan, Random *random) {
    const Problem *problem = moves->problem;
    Decision *list = plan->decisions;
    int32_t from = random_index(random, problem->task_count);
    int32_t direction = random_index(random, 2) ? 1 : -1;
    bool shares_people = problem->short_of_operators || problem->short_of_technicians ||
                         plan->operators < problem->most_busy;
    if (problem->has_choices && random_index(random, 2) && reassign(problem, &list[from], random) &&
        random_index(random, 2))
        return;
    int32_t to = from;
    if (shares_people && random_index(random, 2))
        to += direction * (1 + random_index(random, 2 * problem->most_busy));
    else
        to = find_rival(problem, list, from, direction, random_count(random));
    to = (int32_t)ticks_max(0, count_min(to, problem->task_count - 1));
    if (to != from)
        shift(moves, list, from, to);
}
