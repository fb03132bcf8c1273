/* What follows from the work of several tasks on one resource, beyond what each pair shows. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_EDGE_FINDING_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_EDGE_FINDING_H

#include "core/sequencing/methods/clause_prover/graph.h"
#include "core/sequencing/methods/clause_prover/trail.h"

typedef struct {
    const DisjunctiveGraph *graph;
    struct Timeline *timelines; /* per resource, forwards and backwards */
    int32_t next_event;         /* the first that is not yet noted in the timelines */
    int32_t next_timeline;
} EdgeFinder;

/* The caller asks arena_failed(). */
EdgeFinder edge_finder_make(const DisjunctiveGraph *graph, Arena *arena);

/* Looks at the resources whose tasks have new bounds, and stops at the first that yields an event.
 * False at a conflict. */
bool edge_finder_propagate(EdgeFinder *finder, Trail *trail);

#endif
