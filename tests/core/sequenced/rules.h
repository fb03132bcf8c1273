/* Turns a sketch into a sequenced shop, by hand or at random. */
#ifndef TESTS_CORE_SEQUENCED_RULES_H
#define TESTS_CORE_SEQUENCED_RULES_H

#include "tests/core/generate.h"

/* The sketch's shop points at `sequencing`, and that at the arrays beside it. */
typedef struct {
    Sketch *sketch;
    Sequencing sequencing;
    OperationRules *operations;
    JobRules *jobs;
    MachineRules *machines;
    Ticks *durations;
} Rules;

/* The sketch has all its jobs and operations. No rule is set yet, but every operation gets
 * `preemption`. */
Rules *rules_new(Sketch *sketch, Preemption preemption);

void rules_add_predecessor(Predecessors *after, int32_t index);
void rules_add_setup(Rules *rules, MachineIndex machine, SetupRule setup);
void rules_pin(Rules *rules, OperationIndex operation, Pin pin);

/* One for each of the operation's choices. */
void rules_set_durations(Rules *rules, OperationIndex operation, const Ticks *durations);

/* These go on from the fields of generate.h. */
enum {
    WITH_ORDER = ALL_COMBINATIONS << 0,
    WITH_OPERATIONS_AFTER = ALL_COMBINATIONS << 1,
    WITH_JOBS_AFTER = ALL_COMBINATIONS << 2,
    WITH_WAITS = ALL_COMBINATIONS << 3,
    WITH_DURATIONS = ALL_COMBINATIONS << 4,
    WITH_MIXED_PREEMPTION = ALL_COMBINATIONS << 5,
    WITH_SETUPS = ALL_COMBINATIONS << 6,
    WITH_PINS = ALL_COMBINATIONS << 7,
    WITH_WEIGHTS = ALL_COMBINATIONS << 8, /* and any objective */
    SEQUENCED_COMBINATIONS = 1 << 9,
    HARD_LIMITS = WITH_DEADLINES | WITH_HORIZON | WITH_PINS,
};

extern const Size TINY, SMALL, MEDIUM;

/* Round after round, every combination of the sequenced fields in turn, each time with other
 * fields of generate.h. */
unsigned sequenced_fields(Random *random, unsigned round);

Rules *random_sequenced_shop(Random *random, Size size, unsigned fields);

#endif
