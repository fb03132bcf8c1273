#include "core/sequencing/methods/annealing/trial.h"

#include <math.h>

enum {
    TASKS_BETWEEN_LOOKS = 16, /* at the energy so far */
    BYTES_PER_WORK = 10,      /* of copying */
    WORK_PER_TRY = 60,
    WORK_PER_JUDGED_TASK = 8,
    WORK_PER_ACCEPTED_TASK = 4,
};

/* A try replays half an interval needlessly, and copies the state once for each interval in about a
 * third of the list. This interval makes the two costs equal. */
static int32_t checkpoint_interval(const Search *search) {
    const Problem *problem = search->problem;
    double copy = (double)partial_bytes(&search->timetable.partial, problem) / BYTES_PER_WORK;
    double tasks =
        sqrt(2.0 * problem->task_count / 3 * copy / (double)timetable_cost(&search->timetable));
    return TASKS_BETWEEN_LOOKS * (int32_t)ceil(tasks / TASKS_BETWEEN_LOOKS);
}

bool trial_open(Trial *trial, const Energy *energy, Arena *arena) {
    const Problem *problem = energy->search->problem;
    int32_t interval = checkpoint_interval(energy->search);
    int32_t count = (problem->task_count - 1) / interval + 1;
    *trial = (Trial){
        .energy = energy,
        .problem = problem,
        .times = ARENA_NEW(arena, TaskTimes, (size_t)problem->task_count),
        .checkpoints = ARENA_NEW(arena, Checkpoint, (size_t)count),
        .trial_checkpoints = ARENA_NEW(arena, Checkpoint, (size_t)count),
        .checkpoint_count = count,
        .interval = interval,
    };
    for (int32_t c = 0; !arena_failed(arena) && c < count; c++) {
        trial->checkpoints[c].partial = partial_make(problem, arena);
        trial->trial_checkpoints[c].partial = partial_make(problem, arena);
    }
    return timetable_open(&trial->timetable, problem, arena);
}

/* Adds those places to the totals. Returns how much more their jobs and pins cost than expected. */
static inline double add_tasks(const Trial *trial, const Plan *plan, int32_t from, int32_t until,
                               const Ticks *expected_ends, Totals *totals) {
    const Energy *energy = trial->energy;
    Totals before = *totals;
    Totals expected = {0};
    for (int32_t place = from; place < until; place++) {
        int32_t task = plan->decisions[place].task;
        const TaskTimes *times = &trial->timetable.times[task];
        totals->ends += (double)times->span.end;
        if ((times->job_end | times->missed) == 0)
            continue;
        totals->excess += (double)times->missed;
        expected.excess += (double)trial->times[task].missed;
        JobIndex job = trial->problem->tasks[task].job;
        if (times->job_end > 0)
            energy_add_job(energy, job, times->job_end, 1, totals);
        if (times->job_end > 0 && expected_ends)
            energy_add_job(energy, job, expected_ends[job], 1, &expected);
    }
    const PartialSchedule *partial = &trial->timetable.partial;
    totals->busy = (double)(partial->setup_time + partial->work_time);
    return totals->cost - before.cost - expected.cost +
           energy->per_excess * (totals->excess - before.excess - expected.excess);
}

static void save(const Trial *trial, Checkpoint *checkpoint, const Totals *totals, int32_t place) {
    partial_copy(&checkpoint->partial, &trial->timetable.partial, trial->problem);
    checkpoint->totals = *totals;
    checkpoint->place = place;
}

/* Places the list from that checkpoint on, until it ends or passes the limits. Returns the place
 * after the last. The energy only grows along the list. */
static int32_t place_rest(Trial *trial, const Plan *plan, int32_t first, TrialLimits limits,
                          Totals *totals) {
    int32_t count = trial->problem->task_count;
    int32_t place = trial->checkpoints[first].place;
    double surprise = 0;
    *totals = trial->checkpoints[first].totals;
    partial_copy(&trial->timetable.partial, &trial->checkpoints[first].partial, trial->problem);
    for (int32_t next_saved = first + 1;
         place < count && surprise <= limits.surprise &&
         energy_of_totals(trial->energy, totals) <= limits.energy;) {
        int32_t look = (place / TASKS_BETWEEN_LOOKS + 1) * TASKS_BETWEEN_LOOKS;
        int32_t next = timetable_place(&trial->timetable, plan, place, count_min(count, look));
        surprise += add_tasks(trial, plan, place, next, limits.expected_ends, totals);
        for (place = next;
             next_saved < trial->checkpoint_count && next_saved * trial->interval <= place;
             next_saved++)
            save(trial, &trial->trial_checkpoints[next_saved], totals, place);
    }
    int32_t placed = place - trial->checkpoints[first].place;
    int64_t copy =
        (int64_t)partial_bytes(&trial->timetable.partial, trial->problem) / BYTES_PER_WORK;
    budget_spend(&trial->energy->search->budget,
                 WORK_PER_TRY +
                     placed * (timetable_cost(&trial->timetable) + WORK_PER_JUDGED_TASK) +
                     (1 + placed / trial->interval) * copy);
    return place;
}

static void copy_times(TaskTimes *to, const TaskTimes *from, const Plan *plan, int32_t first,
                       int32_t until) {
    for (int32_t place = first; place < until; place++)
        to[plan->decisions[place].task] = from[plan->decisions[place].task];
}

bool trial_accepts(Trial *trial, const Plan *plan, int32_t changed, TrialLimits limits) {
    const Problem *problem = trial->problem;
    Rating rating = energy_rate_changes(trial->energy, plan);
    trial->latest = (Rating){.energy = INFINITY};
    if (arena_failed(trial->timetable.arena))
        return false;
    /* A change at a checkpoint's own place could make the load before it larger. */
    int32_t first = changed / trial->interval;
    while (first > 0 && trial->checkpoints[first].place >= changed)
        first--;
    int32_t from = trial->checkpoints[first].place;
    double most = limits.energy;
    limits.energy = limits.expected_ends ? most - rating.of_changes : INFINITY;
    Totals totals;
    int32_t until = place_rest(trial, plan, first, limits, &totals);
    if (until == problem->task_count && !arena_failed(trial->timetable.arena)) {
        energy_rate(trial->energy, &totals, &rating);
        trial->latest = rating;
    }
    if (trial->latest.energy > most || isinf(trial->latest.energy)) {
        /* Only in a parallel job does the timetable read the times of tasks that it has placed. */
        if (problem->has_parallel)
            copy_times(trial->timetable.times, trial->times, plan, from, until);
        return false;
    }
    copy_times(trial->times, trial->timetable.times, plan, from, until);
    for (int32_t c = first + 1; c < trial->checkpoint_count; c++) {
        Checkpoint old = trial->checkpoints[c];
        trial->checkpoints[c] = trial->trial_checkpoints[c];
        trial->trial_checkpoints[c] = old;
    }
    trial->rating = rating;
    budget_spend(&trial->energy->search->budget, (int64_t)(until - from) * WORK_PER_ACCEPTED_TASK);
    return true;
}

void trial_load(Trial *trial, const Plan *plan) {
    timetable_reset(&trial->timetable, plan);
    save(trial, &trial->checkpoints[0], &(Totals){0}, 0);
    trial_accepts(trial, plan, 0, (TrialLimits){INFINITY, INFINITY});
}
