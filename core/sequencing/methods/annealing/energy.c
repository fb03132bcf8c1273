#include "core/sequencing/methods/annealing/energy.h"

#include <math.h>

enum {
    WORK_PER_COUNTED_CHANGE = 5
};

/* In the energy of a sum, against a tick of every job's end. */
#define EXCESS_WEIGHT 2.0 /* of a tick of excess; also in a maximum */
#define ENDS_WEIGHT 0.005 /* of a tick of every task's end; also in a maximum */
#define BUSY_IN_SUM 0.03  /* of a tick more work on every unit */
/* In the energy of a maximum, against a tick of the worst lateness. */
#define JOB_IN_MAXIMUM 0.05 /* of a tick by which a job stands in the way of a better value */
#define BUSY_IN_MAXIMUM 0.05
#define TIE_WEIGHT 0.001 /* of a moved task besides its cost, in Energy.scale */

static JobCost cost_of_job(const Energy *energy, const ProblemJob *job) {
    const Search *search = energy->search;
    const Stage *stage = &search->stage;
    JobCost cost = {TICKS_NEVER, 1, TICKS_NEVER,
                    ticks_min(stage_latest_end(stage, job), search->timetable.latest_end),
                    TICKS_NEVER};
    for (int32_t g = 0; g < stage->limits.count; g++)
        if (goal_is_sum(stage->limits.items[g].kind) && cost.limited_due == TICKS_NEVER)
            cost.limited_due = goal_sum_origin(stage->limits.items[g].kind, job);
    if (!stage->minimises)
        return cost;
    if (stage_is_minimax(stage)) {
        cost.origin = stage_due_date(stage, job);
        cost.weight = JOB_IN_MAXIMUM;
        Ticks best = openshop_goal_value(stage->goal, &search->score.figures);
        cost.due = ticks_min(cost.origin + best - 1, TICKS_NEVER);
    } else {
        cost.due = goal_sum_origin(stage->goal, job);
        cost.weight = job->weight;
    }
    return cost;
}

void energy_set(Energy *energy) {
    const Problem *problem = energy->search->problem;
    const Stage *stage = &energy->search->stage;
    double weights = 0;
    for (JobIndex j = 0; j < problem->job_count; j++) {
        energy->costs[j] = cost_of_job(energy, &problem->jobs[j]);
        weights += stage_is_minimax(stage) ? 1 : energy->costs[j].weight;
    }
    energy->sum_limit = INFINITY;
    for (int32_t g = stage->limits.count - 1; g >= 0; g--)
        if (goal_is_sum(stage->limits.items[g].kind))
            energy->sum_limit = (double)stage->limits.items[g].value;
    double mean_weight = fmax(1, weights / problem->job_count);
    energy->scale = mean_weight * (double)problem->mean_task;
    energy->per_excess = stage->minimises ? EXCESS_WEIGHT * fmax(weights, 1) : 1;
    bool is_maximum = stage->minimises && stage_is_minimax(stage);
    double guidance = energy->is_unguided ? 0 : is_maximum ? 1 : mean_weight * problem->job_count;
    energy->per_end = guidance * ENDS_WEIGHT / problem->task_count;
    energy->per_busy =
        guidance * (is_maximum ? BUSY_IN_MAXIMUM : BUSY_IN_SUM) / problem->unit_count;
    /* Among plans of equal value, fewer moves are better. */
    energy->per_move = (double)stage->change_cost + TIE_WEIGHT * energy->scale;
}

Rating energy_rate_changes(const Energy *energy, const Plan *plan) {
    Search *search = energy->search;
    const Problem *problem = search->problem;
    if (!problem->earlier)
        return (Rating){0};
    Changes changes = changes_count(&search->changes, plan);
    budget_spend(&search->budget, (int64_t)problem->task_count * WORK_PER_COUNTED_CHANGE);
    double excess = fmax(0, (double)changes.moved - search->stage.most_moved);
    double unfrozen = search->stage.minimises ? changes.unfrozen : 0;
    return (Rating){
        .merit = {excess, changes.unfrozen, .moved = changes.moved},
        .of_changes = energy->per_move * changes.moved +
                      energy->per_excess * (double)problem->mean_task * (unfrozen + excess),
    };
}

void energy_rate(const Energy *energy, const Totals *totals, Rating *rating) {
    const Stage *stage = &energy->search->stage;
    rating->totals = *totals;
    rating->merit.excess += energy_excess(energy, totals);
    if (stage->minimises)
        rating->merit.value = (stage_is_minimax(stage) ? (double)totals->worst : totals->cost) +
                              (double)stage->change_cost * rating->merit.moved;
    rating->energy = energy_of_totals(energy, totals) + rating->of_changes;
}

bool merit_is_better(Merit a, Merit b) {
    if (a.excess != b.excess)
        return a.excess < b.excess;
    if (a.unfrozen != b.unfrozen)
        return a.unfrozen < b.unfrozen;
    return a.value != b.value ? a.value < b.value : a.moved < b.moved;
}
