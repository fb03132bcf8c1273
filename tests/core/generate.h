/* Seeded shops: the same on every machine. */
#ifndef TESTS_CORE_GENERATE_H
#define TESTS_CORE_GENERATE_H

#include "core/base/random.h"
#include "tests/core/sketch.h"

/* OPENSHOP_TEST_SEED tries other shops than the usual ones. */
Random seeded(uint64_t usual);

/* From `low` to `high`, both included. */
int32_t random_between(Random *random, int32_t low, int32_t high);

/* The fields that a shop may use. Those that leave every period alike come first. */
enum {
    WITH_COUNTS = 1 << 0,
    WITH_CHOICES = 1 << 1,
    WITH_OPERATORS = 1 << 2,
    WITH_MAINTENANCE = 1 << 3,
    WITH_TECHNICIANS = 1 << 4,
    WITH_BALANCE = 1 << 5,
    WITH_HORIZON = 1 << 6,
    WITH_DOWNTIME = 1 << 7,
    WITH_RELEASES = 1 << 8,
    WITH_DEADLINES = 1 << 9,
    WITH_DUE_DATES = 1 << 10,
    WITH_SHIFTS = 1 << 11,
    TIMELESS_COMBINATIONS = WITH_DOWNTIME,
    ALL_COMBINATIONS = WITH_SHIFTS << 1,
};

/* Upper limits. */
typedef struct {
    int32_t jobs, machines;
    int32_t operations; /* of one job */
    int32_t duration;
    int32_t tasks; /* operations and maintained units together */
} Size;

Sketch *random_shop(Random *random, Size size, unsigned fields);

/* Every job on every machine for 1 to 99 periods, the distribution of Taillard's instances. */
Sketch *dense_shop(Random *random, int32_t jobs, int32_t machines);

/* Square, with all job and machine totals equal, so that nothing may idle. */
Sketch *tight_shop(Random *random, int32_t size);

/* In minutes. Two shifts on five days a week, with fewer operators than machines in each; one
 * machine in five works the early shift only. Jobs of three to seven operations, a third of which
 * have two machines, are released on the first four mornings. */
enum {
    MINUTES_PER_DAY = 1440
};
Sketch *plant_shop(Random *random, int32_t jobs, int32_t machines);

/* Gives each machine `count` downtimes, spread over the time that the shop's work will take. */
void add_downtimes(Random *random, Sketch *sketch, int32_t count);

#endif
