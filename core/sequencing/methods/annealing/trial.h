/* Rates a changed list exactly. The timetable resumes from a copy of its state before the first
 * change, and gives up as soon as the list is sure, or very likely, to be refused. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_TRIAL_H
#define CORE_SEQUENCING_METHODS_ANNEALING_TRIAL_H

#include "core/sequencing/methods/annealing/energy.h"

typedef struct {
    PartialSchedule partial;
    Totals totals;
    int32_t place; /* the tasks before it are placed */
} Checkpoint;

typedef struct {
    const Energy *energy;
    const Problem *problem;
    Timetable timetable;
    /* The list that was accepted last. */
    TaskTimes *times;
    Checkpoint *checkpoints;
    Rating rating;
    /* The list that was tried last. Its energy is infinite if it was given up. */
    Checkpoint *trial_checkpoints;
    Rating latest;
    int32_t checkpoint_count;
    int32_t interval; /* places from one checkpoint to the next */
} Trial;

typedef struct {
    double energy; /* the most that is accepted */
    /* A list is given up once the jobs so far cost this much more than at their expected ends. */
    double surprise;
    const Ticks *expected_ends; /* per job; or NULL, to place the whole list in any case */
} TrialLimits;

/* False without memory. */
bool trial_open(Trial *trial, const Energy *energy, Arena *arena);

/* Accepts the plan, whatever its energy. */
void trial_load(Trial *trial, const Plan *plan);

/* The plan is the accepted one up to the place `changed`. The work is charged. */
bool trial_accepts(Trial *trial, const Plan *plan, int32_t changed, TrialLimits limits);

#endif
