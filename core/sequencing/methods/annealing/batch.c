#include "core/sequencing/methods/annealing/batch.h"

#include <math.h>

/* The size of a batch changes by these factors, which balance where two in three are confirmed. */
#define GROWTH 1.05
#define SHRINKING 0.9
#define LARGEST_BATCH 1000.0
#define SURPRISE 3.0 /* see TrialLimits; in Energy.scale */

bool batch_open(Batch *batch, Search *search, Arena *arena) {
    const Problem *problem = search->problem;
    size_t jobs = (size_t)problem->job_count;
    *batch = (Batch){
        .search = search,
        .energy = {search, ARENA_NEW(arena, JobCost, jobs)},
        .list = list_make(problem, arena),
        .confirmed = plan_make(problem, arena),
        .changed = UNCHANGED,
        .most = 1,
        .late = ARENA_NEW(arena, int32_t, jobs + (size_t)problem->pin_count),
    };
    batch->estimate = estimate_make(&batch->energy, &batch->list, arena);
    return trial_open(&batch->trial, &batch->energy, arena);
}

static void list_late_tasks(Batch *batch) {
    const Problem *problem = batch->search->problem;
    const Estimate *estimate = &batch->estimate;
    bool has_excess = estimate->rating.merit.excess > 0;
    batch->late_count = 0;
    for (int32_t p = 0; has_excess && p < problem->pin_count; p++)
        if (batch->trial.times[problem->pins[p].task].missed > 0)
            batch->late[batch->late_count++] = problem->pins[p].task;
    for (JobIndex j = 0; j < problem->job_count; j++) {
        const JobCost *cost = &batch->energy.costs[j];
        batch->late[batch->late_count] = estimate->last_tasks[j];
        batch->late_count += problem->jobs[j].task_count > 0 &&
                             estimate->job_ends[j] > (has_excess ? cost->latest : cost->due);
    }
    budget_spend(&batch->search->budget, 2 * (int64_t)problem->job_count);
}

static void begin_batch(Batch *batch) {
    estimate_load(&batch->estimate, batch->trial.times, &batch->trial.rating);
    list_late_tasks(batch);
}

void batch_load(Batch *batch, const Plan *plan) {
    plan_copy(&batch->confirmed, plan, batch->search->problem);
    batch->confirmed.operators = count_min(plan->operators, batch->search->stage.operators);
    list_load(&batch->list, &batch->confirmed);
    batch->changed = UNCHANGED;
    batch->count = 0;
    energy_set(&batch->energy);
    trial_load(&batch->trial, &batch->confirmed);
    begin_batch(batch);
}

static void keep_move(Batch *batch) {
    batch->changed = changed_union(batch->changed, batch->list.changed);
    list_keep(&batch->list);
}

bool batch_add(Batch *batch, double allowed) {
    int32_t late_jobs = batch->estimate.rating.totals.late_jobs;
    if (batch->list.moved_count > MOST_FOLLOWED || !estimate_accepts(&batch->estimate, allowed)) {
        list_undo(&batch->list);
        return false;
    }
    keep_move(batch);
    batch->count++;
    if (batch->estimate.rating.totals.late_jobs != late_jobs)
        list_late_tasks(batch);
    return true;
}

bool batch_confirm(Batch *batch, double allowed, bool finishes) {
    keep_move(batch);
    if (batch->changed.last == NONE)
        return true;
    double estimated = batch->estimate.rating.energy;
    double most = fmax(estimated, batch->trial.rating.energy) + allowed;
    TrialLimits limits = {most, INFINITY};
    if (!finishes)
        limits = (TrialLimits){most, most - estimated + SURPRISE * batch->energy.scale,
                               batch->estimate.job_ends};
    bool confirms = trial_accepts(&batch->trial, &batch->list.plan, batch->changed.first, limits);
    if (confirms)
        decisions_copy(&batch->confirmed, &batch->list.plan, batch->changed);
    else
        list_restore(&batch->list, &batch->confirmed, batch->changed);
    if (confirms || batch->count > 0)
        begin_batch(batch);
    if (batch->count >= (int32_t)batch->most || (batch->count > 0 && !confirms))
        batch->most = fmax(1, fmin(LARGEST_BATCH, batch->most * (confirms ? GROWTH : SHRINKING)));
    batch->changed = UNCHANGED;
    batch->count = 0;
    return confirms;
}
