/* Keeps the bounds of the starts and the orders of the pairs consistent with each other. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_ORDERS_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_ORDERS_H

#include "core/sequencing/methods/clause_prover/graph.h"
#include "core/sequencing/methods/clause_prover/trail.h"

/* One word of each of two sets of arcs. */
typedef struct {
    uint64_t open;     /* their orders are undecided */
    uint64_t enforced; /* their orders hold, and may yet push a task */
} ArcWord;

typedef struct {
    const DisjunctiveGraph *graph;
    ArcWord *words;
    int32_t next_event; /* the first that is not yet propagated */
} Orders;

/* The caller asks arena_failed(). */
Orders orders_make(const DisjunctiveGraph *graph, Arena *arena);

/* Goes with trail_reset(). */
void orders_reset(Orders *orders);

/* Draws the consequences of every new event. False at a conflict. */
bool orders_propagate(Orders *orders, Trail *trail);

/* Call it before the trail drops the events from `first_event` on. */
void orders_backtrack(Orders *orders, const Trail *trail, int32_t first_event);

/* The weakest bound from which the order pushes a task as far as `pushed`. */
static inline Literal order_pusher(const Order *order, Literal pushed) {
    return (Literal){pushed.value - order->lag, pushed.variable & 1 ? order->to ^ 1 : order->from};
}

#endif
