/* The earliest times of every task and job if no job were in another's way: the longest paths
 * through the order, in the machines' calendars. Linear in the modes and the arcs. */
#ifndef CORE_SEQUENCING_BOUNDS_HEADS_H
#define CORE_SEQUENCING_BOUNDS_HEADS_H

#include "core/sequencing/problem/problem.h"

typedef struct {
    Ticks ready;   /* when its release and its predecessors let it start */
    Window span;   /* its earliest start and its earliest end, perhaps in two different modes */
    int32_t after; /* the task that sets `ready`, or NONE */
} Head;

typedef struct {
    Ticks end, end_with_wait;     /* the job's earliest end, and when jobs after it may start */
    int32_t last, last_with_wait; /* the tasks that set those two times */
    bool by_total;                /* `end` comes from the sum of its tasks, not from a chain */
} JobHead;

typedef struct {
    const Problem *problem;
    Head *tasks;
    JobHead *jobs;
} Heads;

/* False without memory. */
bool heads_make(Heads *heads, const Problem *problem, Arena *arena);

/* Fills `tails`, one for each task. If a task ends at time t, then its job or a job after it is
 * late by at least t + tail against `due_dates`, which has one for each job. A job that is due at
 * TICKS_NEVER does not count, and a task that leads to no job that counts gets -TICKS_NEVER. */
void heads_tails(const Heads *heads, const Ticks *due_dates, Ticks *tails);

/* Why the job can end no sooner: a chain of operations, or the sum of its work. The caller sets the
 * end of the window. */
Bottleneck heads_explain(const Heads *heads, JobIndex job, Arena *result);

/* ---- refute.c ---- */

/* True if some task has no place even with the shop to itself; `reason` then lives in `result`. */
bool refute_by_one_task(const Heads *heads, Bottleneck *reason, Arena *result);

#endif
