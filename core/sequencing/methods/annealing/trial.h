/* Judges a changed list against the current one, at a fraction of the cost of a whole timetable.
 * The timetable resumes from a copy of its state before the first change, and gives up as soon as
 * the trial is sure, or very likely, to be refused.
 *
 * What is judged is the *energy*: the stage's goal, a penalty on what passes its limits, the cost
 * of moves from a previous plan, and a *guide*: a little for the ends of all tasks and the busy
 * time of all units, which tells apart the many plans that are equal in the goal. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_TRIAL_H
#define CORE_SEQUENCING_METHODS_ANNEALING_TRIAL_H

#include "core/sequencing/methods/annealing/list.h"
#include "core/sequencing/search/search.h"

/* What a job's end costs. */
typedef struct {
    Ticks due; /* each tick after it costs `weight` */
    double weight;
    Ticks origin;      /* in a minimax stage: its lateness is its end less this */
    Ticks latest;      /* each tick after it is an excess */
    Ticks limited_due; /* each tick after it adds the job's weight to a sum that the stage limits */
} JobCost;

/* Of the tasks up to some place in the list. */
typedef struct {
    double cost;   /* of the jobs' ends after their `due` */
    double excess; /* over latest ends and pins */
    double limited_sum;
    double ends;  /* of all tasks */
    double guide; /* what those and the busy time of the units add to the energy */
    Ticks worst;  /* lateness */
} Totals;

typedef struct {
    PartialSchedule partial;
    Totals totals;
    int32_t place; /* the tasks before it are placed */
} Checkpoint;

/* What the search cares for, in this order. */
typedef struct {
    double excess;
    int32_t unfrozen;
    double value;
    int32_t moved;
} Merit;

typedef struct {
    Search *search;
    const Problem *problem;
    Timetable timetable;
    JobCost *costs;
    bool is_unguided; /* the energy has no guide; it is set before a plan is loaded */
    double sum_limit;
    double scale; /* of the energy: what a task's length typically costs */
    double per_excess, per_end, per_busy, per_move; /* in the energy */
    /* The current plan. */
    TaskTimes *times;
    double *energies;  /* of its tasks, at each place where a trial looks at its own */
    double of_changes; /* the part of the energy that its moves from the previous plan make */
    Checkpoint *checkpoints;
    double energy, guide;
    Merit merit;
    Ticks *job_ends;
    int32_t *late; /* tasks that end a job which costs something, or else that cause an excess */
    int32_t late_count;
    /* The latest trial. */
    double *trial_energies;
    Checkpoint *trial_checkpoints;
    double trial_energy;
    Merit trial_merit;
    int32_t first_checkpoint, placed_until;
    int32_t checkpoint_count, interval;
    double margin; /* by which a trial may be behind the current plan, and still be finished */
    /* By how much a trial that keeps the limits is worse, if it is: the geometric mean of a sample.
     */
    double typical_rise;
    int64_t tries, rises;
} Trial;

/* False without memory. */
bool trial_open(Trial *trial, Search *search, Arena *arena);

/* Makes the plan the current one, and sets the energy for the search's stage and best value. */
void trial_load(Trial *trial, const Plan *plan);

/* Whether the plan, which is the current one but for those places, has no more energy than the
 * current one plus `allowed`. If so, it becomes the current one. The work is charged. */
bool trial_accepts(Trial *trial, const Plan *plan, Changed changed, double allowed);

bool merit_is_better(Merit a, Merit b);

#endif
