/* What the list annealing minimises. The *energy* is the stage's goal, a penalty on what passes its
 * limits, the cost of moves from a previous plan, and a *guide*: a little for the ends of all tasks
 * and the busy time of all units, which tells apart the many plans that are equal in the goal. The
 * *excess* is by how much a plan passes its deadlines, its pins and the stage's limits. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_ENERGY_H
#define CORE_SEQUENCING_METHODS_ANNEALING_ENERGY_H

#include "core/sequencing/search/search.h"

/* What a job's end costs. */
typedef struct {
    Ticks due; /* each tick after it costs `weight` */
    double weight;
    Ticks origin;      /* in a minimax stage: its lateness is its end less this */
    Ticks latest;      /* each tick after it is an excess */
    Ticks limited_due; /* each tick after it adds the job's weight to a sum that the stage limits */
} JobCost;

typedef struct {
    Search *search;
    JobCost *costs;   /* per job */
    bool is_unguided; /* the guide counts for nothing */
    double sum_limit; /* on Totals.limited_sum; or infinite */
    double scale;     /* what a task's length typically costs */
    double per_excess, per_end, per_busy, per_move;
} Energy;

/* Of a plan's tasks, or of those up to some place in its list. */
typedef struct {
    double cost;        /* of the jobs' ends after their `due` */
    double excess;      /* over latest ends and pins */
    double limited_sum; /* of the jobs' weighted ends after their `limited_due` */
    double ends, busy;  /* of all tasks and of all units */
    Ticks worst;        /* lateness */
    int32_t late_jobs;
} Totals;

/* What makes one plan better than another, the most important first. Less is better. */
typedef struct {
    double excess;
    int32_t unfrozen;
    double value;
    int32_t moved;
} Merit;

/* Of a whole plan. */
typedef struct {
    Totals totals;
    Merit merit;
    double energy;
    double of_changes; /* the part of the energy that moves from a previous plan make */
} Rating;

/* Sets the weights for the search's stage and best value. */
void energy_set(Energy *energy);

/* Counts the plan's moves from the previous plan, and charges for that. */
Rating energy_rate_changes(const Energy *energy, const Plan *plan);

/* Completes a rating of energy_rate_changes(). */
void energy_rate(const Energy *energy, const Totals *totals, Rating *rating);

bool merit_is_better(Merit a, Merit b);

/* Counts a job that ends then; with a `sign` of -1, takes it off the sums again. */
static inline void energy_add_job(const Energy *energy, JobIndex job, Ticks end, int32_t sign,
                                  Totals *totals) {
    const JobCost *cost = &energy->costs[job];
    totals->cost += sign * cost->weight * (double)ticks_max(0, end - cost->due);
    totals->worst = ticks_max(totals->worst, end - cost->origin);
    totals->late_jobs += sign * (end > cost->due);
    if (end > cost->latest)
        totals->excess += sign * (double)(end - cost->latest);
    if (end > cost->limited_due)
        totals->limited_sum +=
            sign * energy->search->problem->jobs[job].weight * (double)(end - cost->limited_due);
}

static inline double energy_excess(const Energy *energy, const Totals *totals) {
    double over = totals->limited_sum - energy->sum_limit;
    return totals->excess + (over > 0 ? over : 0);
}

static inline double energy_guide(const Energy *energy, const Totals *totals) {
    return energy->per_end * totals->ends + energy->per_busy * totals->busy;
}

/* Without the moves from a previous plan. */
static inline double energy_of_totals(const Energy *energy, const Totals *totals) {
    return totals->cost + energy->per_excess * energy_excess(energy, totals) +
           energy_guide(energy, totals) + (double)totals->worst;
}

#endif
