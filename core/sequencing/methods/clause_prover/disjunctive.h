/* Unbroken tasks that exclude each other: the problem that the prover solves. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_DISJUNCTIVE_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_DISJUNCTIVE_H

#include "core/base/ticks.h"

/* The value of a schedule is the largest start + tail. */
typedef struct {
    Ticks earliest_start, latest_start; /* the latter may be TICKS_NEVER */
    Ticks tail; /* from its start; or -TICKS_NEVER where it does not count */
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
    const Precedence *precedences; /* without a circle */
    const Usage *usages;           /* a resource serves one task at a time */
    int32_t task_count, precedence_count, usage_count, resource_count;
} Disjunctive;

#endif
