/* Draws the task that a move begins from, by walking back along what held a late job up. */
#include "core/sequencing/methods/annealing/mover.h"

enum {
    LONGEST_WALK = 32,
    MOST_SCANNED = 400, /* places, for a task that held people or tools */
    WORK_PER_SCANNED = 2,
    WORK_PER_STEP = 8,
};

#define OWN_SHARE 0.5 /* the chance that a walk for DRAW_WAITING stays with its job */

/* The task, before this one in the list, whose end most likely freed its people or tools. */
static int32_t find_holder(const Mover *mover, int32_t task) {
    const EstimatedTask *times = mover->current->estimate.tasks;
    const Decision *decisions = mover->list->plan.decisions;
    int32_t place = mover->list->places[task];
    Ticks start = times[task].span.start;
    int32_t holder = NONE;
    for (int32_t before = place - 1; before >= 0 && before >= place - MOST_SCANNED; before--) {
        Window span = times[decisions[before].task].span;
        mover->list->work += WORK_PER_SCANNED;
        if (span.end == start)
            return decisions[before].task;
        if (holder == NONE && span.start < start && span.end > times[task].ready)
            holder = decisions[before].task;
    }
    return holder;
}

/* The task that this one waited for although its job's order allowed it to start; or NONE. */
static int32_t blocker_of(const Mover *mover, int32_t task) {
    const Problem *problem = mover->problem;
    const EstimatedTask *times = mover->current->estimate.tasks;
    const EstimatedTask *own = &times[task];
    const ProblemJob *job = &problem->jobs[problem->tasks[task].job];
    int32_t before = own->unit_before;
    while (before != NONE && problem->has_ovens && times[before].span.end == own->span.end)
        before = times[before].unit_before;
    bool misses_pin =
        problem->tasks[task].pin != NONE && mover->current->trial.times[task].missed > 0;
    if (misses_pin && own->ready <= own->span.start)
        return before != NONE ? before : find_holder(mover, task);
    if (own->span.start <= own->ready || misses_pin)
        return job->ordered || job->parallel ? NONE : own->job_before;
    if (before != NONE && (times[before].span.end > own->ready || problem->has_setups) &&
        (problem->tool_uses == 0 || times[before].span.end == own->span.start ||
         random_index(mover->random, 2)))
        return before;
    return shares_people_or_tools(problem) || problem->counts_operators ? find_holder(mover, task)
                                                                        : NONE;
}

/* Each conflict on the way is as likely as any other. `own_share` is the chance of following the
 * task's own job where it waited for another task. */
static Conflict walk_back(const Mover *mover, int32_t task, double own_share) {
    Conflict seen[LONGEST_WALK];
    int32_t count = 0;
    Conflict last = {task, NONE};
    for (int32_t step = 0; task != NONE && step < LONGEST_WALK; step++) {
        int32_t blocker = blocker_of(mover, task);
        int32_t own = mover->current->estimate.tasks[task].job_before;
        if (blocker != NONE)
            seen[count++] = (Conflict){task, blocker};
        task = blocker == NONE || (own_share > 0 && random_fraction(mover->random) < own_share)
                   ? own
                   : blocker;
        mover->list->work += WORK_PER_STEP;
    }
    return count > 0 ? seen[random_index(mover->random, count)] : last;
}

Conflict conflict_draw(const Mover *mover, Draw draw) {
    const Batch *current = mover->current;
    if (draw == DRAW_ANY || current->late_count == 0) {
        int32_t task = random_index(mover->random, mover->problem->task_count);
        return (Conflict){task, blocker_of(mover, task)};
    }
    int32_t late = current->late[random_index(mover->random, current->late_count)];
    return walk_back(mover, late, draw == DRAW_WAITING ? OWN_SHARE : 0);
}
