/* Seeded shops with people, tools, ovens and lots, and valid schedules for any sequenced shop. */
#ifndef TESTS_CORE_SEQUENCED_RESOURCES_H
#define TESTS_CORE_SEQUENCED_RESOURCES_H

#include "tests/core/sequenced/rules.h"

enum {
    WITH_TEAMS = 1 << 0, /* nobody, a share of a person, or several */
    WITH_SKILLS = 1 << 1,
    WITH_ATTENDED = 1 << 2,
    WITH_TOOLS = 1 << 3,
    WITH_OVENS = 1 << 4,
    WITH_PARALLEL = 1 << 5,
    WITH_LOTS = 1 << 6,
    RESOURCE_COMBINATIONS = 1 << 7,
};

/* Now and then a need is more than the shop has. */
void add_resources(Random *random, Rules *rules, unsigned fields);

typedef struct {
    Schedule schedule;
    Figures figures;
} Sample;

/* Up to `tries` schedules from random lists of the tasks, in the test arena. They owe nothing to
 * the bounds or the search, and the verifier must accept each. Returns how many. */
int32_t sample_schedules(Random *random, const Shop *shop, int32_t tries, Sample **samples);

#endif
