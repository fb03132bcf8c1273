/* Holds the answer for a sequenced shop to what it claims. A failure prints the shop. */
#ifndef TESTS_CORE_SEQUENCED_HONEST_H
#define TESTS_CORE_SEQUENCED_HONEST_H

#include "tests/core/sequenced/brute_force.h"

/* All the time, but little of the search's usual work. */
Settings briefly(void);

/* The schedule is valid, and its goals, bounds and outcome agree with each other. */
void expect_consistent(const Shop *shop, const Solution *solution);

/* Besides, no bound is above what a plan achieves, and each proof is true. */
void expect_honest(const Shop *shop, const Solution *solution, Plans plans);

/* The verifier accepts each plan, and measures the same goals. */
void expect_plans_verify(const Shop *shop, Plans plans);

/* The best of the plans by these goals, or NULL where there is none. */
const Plan *best_plan(Plans plans, const Goals *goals);

/* For any valid plan. Returns whether it is at least as good as the solution in every goal. */
bool expect_bounds_hold(const Shop *shop, const Solution *solution, const Plan *plan);

void expect_same(const Shop *shop, const Solution *a, const Solution *b);

#endif
