/* The table of all moves, and the moves for a previous plan, for the way in which a task is
 * placed, and for justification. */
#include "core/sequencing/methods/annealing/mover.h"

enum {
    MOST_DRAWS = 32,  /* for a task that has been moved */
    MOST_SHIFTED = 4, /* tasks, before a justification */
};

/* Takes a moved task back to its unit and time in the previous plan. */
static void put_back(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    const EarlierTask *earlier = problem->earlier->tasks;
    List *list = mover->list;
    for (int32_t tries = 0, task = conflict.task; tries < MOST_DRAWS;
         tries++, task = random_index(mover->random, problem->task_count)) {
        int32_t unit = earlier[task].unit;
        int32_t direction = random_direction(mover);
        int32_t from = list->places[task];
        int32_t to = from;
        for (int32_t next = 0;
             unit != NONE && (next = list_next_on_unit(list, to, direction, unit)) != NONE;
             to = next) {
            const EarlierTask *other = &earlier[task_at(mover, next)];
            bool is_in_order = other->unit == unit
                                   ? (other->span.start - earlier[task].span.start) * direction > 0
                                   : !earlier[task].is_frozen || direction == LATER;
            if (is_in_order)
                break;
        }
        if (unit == NONE || (to == from && unit == decision_of(mover, task).unit))
            continue;
        int32_t other = task_at(mover, to);
        mover_leave_load(mover, task, direction);
        mover_assign(mover, task, unit);
        if (other != task && earlier[other].span.start == earlier[task].span.start)
            mover_join(mover, task, other);
        else if (other != task)
            list_shift(list, list->places[task], list->places[other]);
        return;
    }
}

/* Changes the way in which a task is placed: its people, its setup's time, whether it is split. */
static void vary_placement(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    List *list = mover->list;
    int32_t task = either(mover, conflict);
    if (task_is_maintenance(&problem->tasks[task]))
        return;
    if (problem->tasks[task].preemption == PREEMPTION_ANY) {
        list_edit(list, task)->flags ^= FILLS_GAPS;
        if (flip_coin(mover))
            mover_pass(mover, task, NONE, LATER, random_distance(mover, FEW_RIVALS));
    } else if (problem->has_setups && task_rules(problem, task)->tool_count > 0 &&
               flip_coin(mover)) {
        list_edit(list, task)->flags ^= SETS_UP_EARLY;
    } else if (problem->books_by_crew) {
        list_edit(list, task)->people =
            random_index(mover->random, 4) ? (uint8_t)random_bits(mover->random) : 0;
    }
}

/* Sorts the list by these times' ends, the latest first. */
static void sort_backwards(const Mover *mover, const TaskTimes *times) {
    for (int32_t t = 0; t < mover->problem->task_count; t++)
        mover->keys[t] = -times[t].span.end;
    list_sort(mover->list, mover->keys, mover->mirror->arena->memory);
}

/* Justification (Valls, Ballestín and Quintanilla 2005): every task goes as late as it can, the
 * last first, and the list becomes the order in which they then start. A few tasks are shifted
 * first, so that the plan changes even if it is justified already. */
static void justify(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    List *list = mover->list;
    sort_backwards(mover, mover->current->trial.times);
    list->problem = mover->mirror->problem;
    for (int32_t count = random_distance(mover, MOST_SHIFTED); count > 0; count--) {
        change_priority(mover, (Conflict){conflict.task, NONE});
        conflict.task = random_index(mover->random, problem->task_count);
    }
    list->problem = problem;
    timetable_reset(mover->mirror, &list->plan);
    timetable_place(mover->mirror, &list->plan, 0, problem->task_count);
    list->work += problem->task_count * timetable_cost(mover->mirror);
    sort_backwards(mover, mover->mirror->times);
}

static bool always(const Mover *mover) {
    (void)mover;
    return true;
}

static bool has_queues(const Mover *mover) {
    return mover->problem->task_count > mover->problem->unit_count || mover->problem->has_choices;
}

static bool shares_resources(const Mover *mover) {
    const Problem *problem = mover->problem;
    return shares_people_or_tools(problem) || problem->short_of_technicians ||
           problem->counts_operators || problem->has_unordered;
}

static bool has_steps(const Mover *mover) {
    return mover->problem->task_count > mover->problem->job_count;
}

static bool has_choices(const Mover *mover) {
    return mover->problem->has_choices;
}

static bool has_families(const Mover *mover) {
    return mover->problem->has_setups || mover->problem->has_ovens;
}

static bool has_ovens(const Mover *mover) {
    return mover->problem->has_ovens;
}

static bool has_pins(const Mover *mover) {
    return mover->problem->pin_count > 0;
}

static bool has_previous(const Mover *mover) {
    return mover->problem->earlier != NULL;
}

static bool has_variations(const Mover *mover) {
    const Problem *problem = mover->problem;
    return problem->books_by_crew || (problem->has_setups && problem->tool_uses > 0) ||
           problem->preemption_counts[PREEMPTION_ANY] > 0;
}

static bool has_mirror(const Mover *mover) {
    return mover->mirror != NULL;
}

const MoveKind MOVE_KINDS[MOVE_KIND_COUNT] = {
    {always, swap_with_blocker},
    {has_queues, advance_task},
    {has_queues, defer_blocker},
    {shares_resources, change_priority, true},
    {has_steps, pull_job},
    {has_steps, push_job},
    {has_choices, transfer_task},
    {has_queues, exchange_tasks},
    {has_families, join_family},
    {has_ovens, split_load},
    {has_queues, move_campaign},
    {has_previous, put_back},
    {has_variations, vary_placement, true},
    {has_mirror, justify, true},
    {has_queues, exchange_blocks},
    {has_ovens, repack_loads},
    {has_pins, reinsert_job},
};
