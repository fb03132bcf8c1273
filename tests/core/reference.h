/* Optimal figures worked out the slow and obvious way, for the solver to be held against. */
#ifndef TESTS_CORE_REFERENCE_H
#define TESTS_CORE_REFERENCE_H

#include "core/openshop.h"

/* Each figure is the least that the ones before it allow. With a horizon, that takes the place of
 * the makespan; operators count only with `balance`. */
typedef struct {
    bool feasible;
    Ticks max_tardiness;
    Ticks makespan;
    int32_t operators;
    int32_t technicians;
} Optimum;

Ticks job_work(const Shop *shop, JobIndex job);
bool is_timeless(const Shop *shop);
bool is_open(Windows closed, Ticks period);

/* The closed forms; time windows are ignored. Tries every set of machines that work is confined
 * to, so a shop with choices may have about 16 machines. */
Optimum timeless_optimum(const Shop *shop);

enum {
    BRUTE_FORCE_TASKS = 12 /* operations and maintained units, each a few periods long */
};

/* Tries every set of tasks in every period. */
Optimum brute_force_optimum(const Shop *shop);

#endif
