/* All that a tiny sequenced shop allows, found period by period. It knows every rule, and shares no
 * logic with the solver or the verifier. */
#ifndef TESTS_CORE_SEQUENCED_BRUTE_FORCE_H
#define TESTS_CORE_SEQUENCED_BRUTE_FORCE_H

#include "tests/core/sequenced/rules.h"

enum {
    TINY_OPERATIONS = 8,
    TINY_JOBS = 4,
    TINY_UNITS = 4,
    TINY_NEEDS = 2, /* of one operation or setup */
    TINY_TEAM = 2,  /* people for one need */
};

typedef struct {
    Schedule schedule;
    int64_t values[GOAL_COUNT]; /* of the makespan, and of the shop's goals */
} Plan;

/* For every valid schedule, one of these is at least as good in the makespan and in every goal. */
typedef struct {
    Plan *items;
    size_t count;
} Plans;

/* A shop that brute force takes a few milliseconds for. */
Rules *random_tiny_rules(Random *random, unsigned fields);
const Shop *random_tiny_shop(Random *random, unsigned fields);

/* The plans live in the test arena. */
Plans brute_force_plans(const Shop *shop);

/* With never more than `operators` present, and without their peak as a goal. */
Plans brute_force_plans_with(const Shop *shop, int32_t operators);

#endif
