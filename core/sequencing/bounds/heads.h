/* The earliest times of every task and job if no job were in another's way: the longest paths
 * through the order, in the machines' calendars. Linear in the modes and the arcs. */
#ifndef CORE_SEQUENCING_BOUNDS_HEADS_H
#define CORE_SEQUENCING_BOUNDS_HEADS_H

#include "core/sequencing/problem/problem.h"

typedef struct {
    Ticks ready;   /* by its predecessors */
    Window span;   /* its earliest start and its earliest end, perhaps in two different modes */
    int32_t after; /* the task that sets `ready`, or NONE */
} Head;

typedef struct {
    Ticks end, rested;         /* without and with the last wait */
    int32_t last, last_rested; /* the tasks that set them */
    bool by_total;             /* `end` is set by its tasks' sum, and not by a chain */
} JobHead;

typedef struct {
    const Problem *problem;
    Head *tasks;
    JobHead *jobs;
} Heads;

/* False without memory. */
bool heads_make(Heads *heads, const Problem *problem, Arena *arena);

/* Fills `tails`. If a task ends at t, some job ends at least t + tail after its entry in `zeros`. A
 * job whose zero is TICKS_NEVER does not count, and a task that leads to none that does has
 * -TICKS_NEVER. */
void heads_tails(const Heads *heads, const Ticks *zeros, Ticks *tails);

/* Why the job ends no sooner, as a chain of operations or as one job's work; the window is open. */
Bottleneck heads_explain(const Heads *heads, JobIndex job, Arena *result);

/* ---- refute.c ---- */

/* Whether there is one; the reason then lives in `result`. */
bool refute_by_one_task(const Heads *heads, Bottleneck *reason, Arena *result);

#endif
