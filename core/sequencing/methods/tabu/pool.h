/* A few good plans that differ, and new starts between two of them: path relinking (Peng, Lü and
 * Cheng 2015). A blend lists the tasks by the mean of their places in both plans, which keeps every
 * order that the two agree on. Members must differ less as the budget runs out (Constantino and
 * Segura 2022). All plans here list the production first, by start. */
#ifndef CORE_SEQUENCING_METHODS_TABU_POOL_H
#define CORE_SEQUENCING_METHODS_TABU_POOL_H

#include "core/base/random.h"
#include "core/sequencing/timetable/plan.h"

typedef struct {
    Plan plan;
    int32_t *places; /* per task, in the plan */
    Ticks lateness;
} Member;

typedef struct {
    const Problem *problem;
    Member *members; /* and one more, for the newcomer */
    int32_t count, capacity;
    double first_spread; /* the mean distance from one member to the next when the pool filled up */
    Ticks *keys;         /* per task */
    Memory *memory;
} Pool;

/* False without memory. */
bool pool_open(Pool *pool, const Problem *problem, int32_t capacity, Arena *arena);

/* The plan takes the place of a worse one that is near it, or else of the worst. `progress` runs
 * from 0 to 1 over the search. */
void pool_add(Pool *pool, const Plan *plan, Ticks lateness, double progress);

/* Makes the start of the next run: a scattered copy of the first member until the pool is full, and
 * then a blend of two members. */
void pool_breed(Pool *pool, Plan *child, Random *random);

#endif
