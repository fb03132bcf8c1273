/* Rates a changed list roughly, in a small part of the timetable's time. It follows the change
 * along units and jobs, and times only the tasks that it reaches. It knows calendars, setups, loads
 * and pins, but no people or tools: a task that waited for those is taken to wait until the same
 * moment again. Where no task waits for people or tools, the estimate is mostly exact. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_ESTIMATE_H
#define CORE_SEQUENCING_METHODS_ANNEALING_ESTIMATE_H

#include "core/sequencing/methods/annealing/energy.h"
#include "core/sequencing/methods/annealing/neighbours.h"

typedef struct {
    Window span;
    Ticks ready;         /* by its job alone */
    Ticks lag;           /* by how much it ends later than its job, unit and calendar explain */
    Ticks missed;        /* by how much those make it miss its pin */
    Ticks busy;          /* its unit's time for it and its setup; a load's is its first member's */
    int32_t unit_before; /* the task before it on its unit, or NONE */
    int32_t job_before;  /* the task that sets `ready`, or NONE */
    bool joins_load;     /* it asks for the load of the task before it in the list */
} EstimatedTask;

typedef struct {
    const Energy *energy;
    const Problem *problem;
    List *list;
    /* Of the list with the moves that were accepted. */
    EstimatedTask *tasks;
    Ticks *job_ends;
    int32_t *last_tasks; /* per job: the one that ends it */
    Rating rating;
    Neighbours neighbours;
    /* While a change is followed. */
    Ticks *ends; /* per task, and 0 at NONE */
    struct Timed *timed;
    struct EndedJob *ended;
    int32_t timed_count, ended_count;
    Totals totals;
    int64_t loads;      /* how many have been timed, which numbers them */
    int64_t *job_loads; /* per job: the latest load that had one of its tasks */
} Estimate;

/* The caller asks arena_failed(). */
Estimate estimate_make(const Energy *energy, List *list, Arena *arena);

/* Takes over the list's exact times and rating. */
void estimate_load(Estimate *estimate, const TaskTimes *times, const Rating *rating);

/* Whether the list's latest move seems to add no more than `allowed` to the energy. If so, the
 * estimate follows it. The work is charged. */
bool estimate_accepts(Estimate *estimate, double allowed);

#endif
