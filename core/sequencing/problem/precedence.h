/* Order among operations, or among jobs: a topological order, and arcs that bypass the nodes which
 * have no work and only pass the order on. Depth-first search on a stack of its own; linear but for
 * the arcs that bypassing adds. */
#ifndef CORE_SEQUENCING_PROBLEM_PRECEDENCE_H
#define CORE_SEQUENCING_PROBLEM_PRECEDENCE_H

#include "core/base/ticks.h"

/* A list of other nodes for each node. */
typedef struct {
    int32_t *first; /* per node, and one more; NULL while there is no arc at all */
    int32_t *items;
} Arcs;

static inline int32_t arcs_count(const Arcs *arcs, int32_t node) {
    return arcs->first ? arcs->first[node + 1] - arcs->first[node] : 0;
}

static inline int32_t arcs_item(const Arcs *arcs, int32_t node, int32_t index) {
    return arcs->items[arcs->first[node] + index];
}

typedef struct {
    Predecessors given;
    bool has_work;
} PrecedenceNode;

typedef struct {
    int32_t *order; /* every node after its predecessors, and otherwise as listed */
    Arcs before;    /* the nodes with work that precede each; by place in `order` */
} Precedences;

/* Returns NULL, or a message about a cycle or too many arcs. The caller checks arena_failed(). */
const char *precedences_resolve(const PrecedenceNode *nodes, int32_t count, Arena *arena,
                                Precedences *resolved);

typedef struct {
    int32_t from, to;
} Arc;

/* Lists each node's successors or, with `reversed`, its predecessors. */
Arcs arcs_make(const Arc *arcs, size_t arc_count, int32_t node_count, bool reversed, Arena *arena);

#endif
