/* Shortest schedules for unbroken tasks that exclude each other, by clause learning. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_PROVER_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_PROVER_H

#include "core/base/ticks.h"
#include "core/base/timer.h"

/* The value of a schedule is the largest start + tail. */
typedef struct {
    Ticks earliest_start, latest_start; /* the latter may be TICKS_NEVER */
    Ticks tail; /* added to its start; -TICKS_NEVER if the task does not count */
} ProverTask;

/* start[after] >= start[before] + lag */
typedef struct {
    int32_t before, after;
    Ticks lag;
} Precedence;

/* A task holds a resource for `length` (above 0) from its start. It names a resource once. */
typedef struct {
    int32_t task, resource;
    Ticks length;
} Usage;

typedef struct {
    const ProverTask *tasks;
    const Precedence *precedences; /* without a cycle */
    const Usage *usages;           /* a resource serves one task at a time */
    int32_t task_count, precedence_count, usage_count, resource_count;
} Disjunctive;

typedef struct Prover Prover;

/* NULL without memory. The prover takes about 500 bytes for each pair of tasks that share a
 * resource, and some megabytes for clauses. No sum of times may pass TICKS_MAX. What one run learns
 * is kept for the next. */
Prover *prover_make(const Disjunctive *problem, Ticks lower_bound, Arena *arena);

/* From now on only values below `value` are of interest. `starts`, or NULL, guide the search. */
void prover_beat(Prover *prover, Ticks value, const Ticks *starts);

/* Searches for about `work` (a unit is near a nanosecond, and is counted, not timed), or until the
 * timer expires. Returns the work done. Each schedule that it finds becomes the one to beat. The
 * caller asks arena_failed(); what was found and proven before a fault still holds. */
int64_t prover_run(Prover *prover, int64_t work, const Timer *timer);

/* The starts of the best schedule found since the last call, or NULL. */
const Ticks *prover_take_schedule(Prover *prover);

/* No schedule has a lower value. TICKS_NEVER when there is no schedule at all. */
Ticks prover_lower_bound(const Prover *prover);

/* The value to beat. */
Ticks prover_upper_bound(const Prover *prover);

#endif
