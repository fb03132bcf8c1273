/* The moves of one task, or of the steps of one job. */
#include "core/sequencing/methods/annealing/mover.h"

enum {
    MOST_STEPS = 12 /* of a job that move together */
};

void swap_with_blocker(const Mover *mover, Conflict conflict) {
    if (conflict.blocker != NONE && flip_coin(mover))
        mover_pass(mover, conflict.blocker, conflict.task, LATER, 1);
    else
        mover_pass(mover, conflict.task, conflict.blocker, EARLIER, 1);
}

void advance_task(const Mover *mover, Conflict conflict) {
    mover_pass(mover, conflict.task, NONE, EARLIER, random_rival_count(mover));
}

void defer_blocker(const Mover *mover, Conflict conflict) {
    mover_pass(mover, conflict.blocker != NONE ? conflict.blocker : conflict.task, NONE, LATER,
               random_rival_count(mover));
}

void change_priority(const Mover *mover, Conflict conflict) {
    int32_t count = mover->problem->task_count;
    int32_t task = either(mover, conflict);
    int32_t from = mover->list->places[task];
    int32_t direction = conflict.blocker == NONE ? random_direction(mover)
                        : task == conflict.task  ? EARLIER
                                                 : LATER;
    int32_t most = count_min(count, 4 * count_min(mover->problem->unit_count, count));
    int32_t to = from + direction * random_distance(mover, most);
    to = (int32_t)ticks_max(0, count_min(to, count - 1));
    if (to != from)
        list_shift(mover->list, from, to);
}

/* Moves the task to where its unit is at that time. On an oven it joins a load there if it can. */
static void move_to_time(const Mover *mover, int32_t task, Ticks time) {
    List *list = mover->list;
    int32_t unit = decision_of(mover, task).unit;
    int32_t from = list->places[task];
    int32_t to = from;
    int32_t direction = EARLIER;
    int32_t next = NONE;
    for (; direction <= LATER && to == from; direction += 2) {
        /* A rival is passed if its middle lies beyond that time. */
        while ((next = list_next_on_unit(list, to, direction, unit)) != NONE &&
               (time - span_of(mover, task_at(mover, next)).start / 2 -
                span_of(mover, task_at(mover, next)).end / 2) *
                       direction >
                   0)
            to = next;
    }
    direction = to != from ? direction - 2 : time < span_of(mover, task).start ? EARLIER : LATER;
    int32_t end = direction == LATER ? mover->problem->task_count : -1;
    while (to + direction != end && list->plan.decisions[to + direction].unit != unit &&
           (time - span_of(mover, task_at(mover, to + direction)).start) * direction > 0)
        to += direction;
    if (to != from)
        list_shift(list, from, to);
    if (!list_is_on_oven(list, list->places[task]))
        return;
    direction = random_direction(mover);
    for (int32_t count = 1; count <= 2; count++, direction = -direction) {
        next = list_next_on_unit(list, list->places[task], direction, unit);
        if (next != NONE && mover_has_room(mover, next, task)) {
            mover_join(mover, task, task_at(mover, next));
            return;
        }
    }
}

/* Moves the task to that time, and its job's next steps for as long as they would be in the way
 * (LATER) or would wait (EARLIER). */
static void move_steps(const Mover *mover, int32_t task, Ticks time, int32_t direction) {
    const Problem *problem = mover->problem;
    const ProblemJob *job = &problem->jobs[problem->tasks[task].job];
    for (int32_t step = 0; step < MOST_STEPS; step++) {
        const Mode *mode = &problem->modes[decision_of(mover, task).mode];
        mover_leave_load(mover, task, direction);
        move_to_time(mover, task, time);
        time =
            working_time_span(task_hours(&problem->tasks[task], &problem->machines[mode->machine]),
                              time, mode->duration, false)
                .end +
            problem->tasks[task].wait;
        task = job->ordered && task + 1 < job_end_task(job) ? task + 1
               : arcs_count(&problem->tasks_after, task) > 0
                   ? arcs_item(&problem->tasks_after, task, 0)
                   : NONE;
        if (task == NONE || (time - span_of(mover, task).start) * direction <= 0)
            return;
    }
}

/* Between the task's start and when it was ready: as often the latter as anything else. */
static Ticks sooner_time(const Mover *mover, int32_t task) {
    const EstimatedTask *times = &mover->current->estimate.tasks[task];
    Ticks wait = ticks_max(0, times->span.start - times->ready);
    return times->ready + (flip_coin(mover) ? 0 : random_below(mover->random, wait));
}

void pull_job(const Mover *mover, Conflict conflict) {
    move_steps(mover, conflict.task, sooner_time(mover, conflict.task), EARLIER);
}

void push_job(const Mover *mover, Conflict conflict) {
    int32_t task = conflict.blocker != NONE ? conflict.blocker : conflict.task;
    Ticks time = span_of(mover, task).end +
                 ticks_times(mover->problem->mean_task, random_rival_count(mover));
    move_steps(mover, task, ticks_min(time, TICKS_BEYOND), LATER);
}

void transfer_task(const Mover *mover, Conflict conflict) {
    int32_t task = either(mover, conflict);
    int32_t unit = mover_random_unit(mover, task);
    if (unit == decision_of(mover, task).unit)
        return;
    mover_leave_load(mover, task, EARLIER);
    mover_assign(mover, task, unit);
    if (flip_coin(mover))
        move_to_time(mover, task, span_of(mover, task).start);
    else
        move_steps(mover, task, sooner_time(mover, task), EARLIER);
}

void exchange_tasks(const Mover *mover, Conflict conflict) {
    List *list = mover->list;
    int32_t task = conflict.task;
    Decision own = decision_of(mover, task);
    int32_t unit =
        mover->problem->has_choices && flip_coin(mover) ? mover_random_unit(mover, task) : own.unit;
    int32_t place =
        mover_find_rival(mover, list->places[task], EARLIER, unit, random_rival_count(mover));
    if (place == NONE)
        return;
    int32_t other = mover_random_member(mover, place);
    Decision theirs = decision_of(mover, other);
    if (unit != own.unit &&
        !(mover_assign(mover, other, own.unit) && mover_assign(mover, task, unit))) {
        *list_edit(list, other) = theirs;
        return;
    }
    mover_trade_places(mover, task, other);
}
