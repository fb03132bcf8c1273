/* The disjunctive graph: what does not change during a search. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_DISJUNCTIVE_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_DISJUNCTIVE_H

#include "core/arena.h"
#include "core/sequencing/methods/clause_prover/prover.h"
#include "core/sequencing/methods/clause_prover/trail.h"

enum {
    ARCS_PER_WORD = 64
};

/* If the order holds, variable `to` >= variable `from` + lag, and so negated(from) >= negated(to) +
 * lag. Exactly one of the orders `o` and negated(o) holds. */
typedef struct {
    Ticks lag;
    int32_t from, to;
    uint32_t bits[2]; /* the positions of its forward and backward arcs in the bit sets of arcs */
} Order;

/* One direction of an order: raising the arc's own variable raises `to` to `lag` above it. */
typedef struct {
    Ticks lag;
    int32_t to, order;
} OrderArc;

/* Where a variable's arcs begin: in DisjunctiveGraph.arcs, and in the bit sets of arcs. */
typedef struct {
    int32_t arc, word;
} FirstArc;

typedef struct {
    Usage *usages;
    int32_t count;
    int32_t first_order; /* see resource_order() */
    Ticks load;
} Resource;

typedef struct {
    int32_t task_count, resource_count;
    int32_t choice_count;     /* pairs of opposite orders: the precedences, then the resources' */
    int32_t precedence_count; /* their even orders always hold */
    ProverTask *tasks;
    Ticks *lengths; /* per task: its longest usage, and at least 1 */
    double mean_length;
    Order *orders; /* per variable, from 2 * task_count */
    OrderArc *arcs;
    FirstArc *first_arcs; /* per variable of a task, and one more */
    Resource *resources;
    Usage *usages;        /* by task */
    int32_t *first_usage; /* per task, and one more */
    Ticks horizon;        /* no task need start later, nor can it start before -horizon */
    int32_t mirror_order; /* may be fixed, as reversing time gives an equal schedule; or NONE */
} DisjunctiveGraph;

/* Copies what it needs of the problem. False without memory, or with millions of pairs. */
bool disjunctive_build(DisjunctiveGraph *graph, const Disjunctive *problem, Arena *arena);

/* The value of a schedule. */
Ticks disjunctive_value(const DisjunctiveGraph *graph, const Ticks *starts);

/* The order in which the resource's usage `a` comes before its usage `b`. The pairs are listed as a
 * triangle, row by row, with two orders each: row b begins after b (b - 1) / 2 pairs. */
static inline int32_t resource_order(const Resource *resource, int32_t a, int32_t b) {
    return resource->first_order + (a < b ? b * (b - 1) + 2 * a : a * (a - 1) + 2 * b + 1);
}

#endif
