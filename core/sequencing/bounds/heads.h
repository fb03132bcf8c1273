/* The earliest times of every task and job if no job were in another's way: the longest paths
 * through the order, in the machines' calendars. Linear in the modes and the arcs. */
#ifndef CORE_SEQUENCING_BOUNDS_HEADS_H
#define CORE_SEQUENCING_BOUNDS_HEADS_H

#include "core/sequencing/problem/problem.h"

typedef struct {
    Ticks ready;   /* when its release and its predecessors let it start */
    Window span;   /* its earliest start and its earliest end, perhaps in two different modes */
    int32_t after; /* the task that sets `ready`, or whose last lot sets the end; or NONE */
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

bool can_avoid_ovens(const Problem *problem, const Task *task);

/* In how many lots, at best, a task is passed on to a successor in its job. */
int32_t lots_between(const Problem *problem, int32_t before, int32_t after);

/* The least work that the successor still has to do once all of `before` has arrived. */
static inline Ticks last_lot(const Problem *problem, int32_t before, int32_t after) {
    return ticks_shared(problem->tasks[after].duration, lots_between(problem, before, after));
}

/* False without memory. */
bool heads_make(Heads *heads, const Problem *problem, Arena *arena);

/* Fills `tails`, one for each task. If a task ends at time t, then its job or a job after it is
 * late by at least t + tail against `due_dates`, which has one for each job. A job that is due at
 * TICKS_NEVER does not count, and a task that leads to no job that counts gets -TICKS_NEVER. */
void heads_tails(const Heads *heads, const Ticks *due_dates, Ticks *tails);

/* The tail from the moment at which `work` of the task is still to be done. */
static inline Ticks tail_with(Ticks tail, Ticks work) {
    return tail == -TICKS_NEVER ? -TICKS_NEVER : work + tail;
}

/* Why the job can end no sooner: a chain of operations, or the sum of its work. The caller sets the
 * end of the window. */
Bottleneck heads_explain(const Heads *heads, JobIndex job, Arena *result);

/* ---- refute.c ---- */

/* True if some task can never have its people, its tools or room in an oven; `reason` then lives in
 * `result`. For a problem whose pins are not settled yet. */
bool refute_by_needs(const Problem *problem, Bottleneck *reason, Arena *result);

/* True if some task has no place even with the shop to itself; `reason` then lives in `result`. */
bool refute_by_one_task(const Heads *heads, Bottleneck *reason, Arena *result);

#endif
