/* OMFT's state: a bipartite graph of owners and units whose edges are the lots, and the matching
 * that is running now. */
#ifndef CORE_DECOMPOSE_MATCHING_H
#define CORE_DECOMPOSE_MATCHING_H

#include "core/base/heap.h"
#include "core/base/random.h"
#include "core/decompose/omft.h"

/* An owner's group is its Pool. */
enum {
    GROUP_UNITS = POOL_COUNT,
    GROUP_COUNT,
};

enum {
    EDGE_DONE = TIMING_LAST + 1 /* until then, an edge's state is its Timing */
};

typedef struct {
    Ticks left;         /* work; while it runs, as of `since` */
    Ticks since;        /* when its edge started */
    int32_t edge, mate; /* or NONE */
    int32_t run;        /* of a unit: where in `runs` its edge is written down */
    int32_t first, end; /* its links; finished ones drop out when they are met */
    int32_t degree;     /* edges that are not finished */
    int32_t free_place; /* in its group's `free` */
    int32_t group;
} Vertex;

typedef struct {
    int32_t vertex, edge;
} Link;

typedef struct {
    int32_t first, end; /* its vertices */
    int32_t *free;      /* those that are idle and have work left */
    int32_t free_count;
} Group;

/* VOMFT pads the shop with dummy jobs that keep units from real work. Which dummy job sits on which
 * unit does not matter, so they are only counted, and never force an interruption by their order.
 */
typedef struct {
    HeadCount limit;
    bool limited;
    int32_t busy;
    Ticks work; /* left */
    Heap ready; /* every pair that could start has an end in here; most work first */
} Staff;

typedef struct {
    int32_t from, edge; /* how the search came here */
    uint32_t search;    /* the last one that did */
} Trail;

typedef struct {
    const Stretch *stretch;
    Ticks now;
    Vertex *vertices; /* the owners, then the units */
    int32_t vertex_count;
    Link *links;
    Ticks *edge_left;
    uint8_t *edge_state;
    int32_t *table; /* in a dense graph: owner by unit, an unfinished edge or NONE; else NULL */
    int32_t *twin;  /* with the table: the next edge between the same two */
    Keyed *by_work; /* the owners in the order of a unit's links */
    Group groups[GROUP_COUNT];
    Staff staff[POOL_COUNT];
    Heap running;  /* units, by the end of their edge */
    Heap waiting;  /* idle vertices, by a time no later than they turn critical */
    Trail *trails; /* per vertex, then per group */
    int32_t *queue;
    uint32_t search;
    Random random;
    Ticks noise; /* how far a tie-break may overrule the work left */
    Draft *runs;
    Arena *arena; /* of the runs */
    int64_t interruptions;
} Matching;

/* False without memory. */
bool matching_make(Matching *matching, const Stretch *stretch, Arena *scratch);

/* Back to the start of the stretch, with nothing running. */
void matching_reset(Matching *matching);

/* The draft must have room for the run. */
void matching_start(Matching *matching, int32_t edge);
void matching_stop(Matching *matching, int32_t vertex);

/* The edge from a vertex to the free partner in `group` that has most work left; or NONE. Edges
 * that should come last are taken only if `needed`. */
int32_t matching_partner(Matching *matching, int32_t vertex, int32_t group, bool needed);

/* How many of the pool must be busy now for its work to fit the time that is left. */
int32_t matching_need(const Matching *matching, Pool pool);

/* Each changes the matching along a shortest alternating path, which uncovers no critical vertex
 * and keeps the head counts. False if the stretch broke its promise. */
bool repair_vertex(Matching *matching, int32_t vertex); /* covers it */
bool repair_pool(Matching *matching, Pool pool);        /* makes one more of it busy */

/* How long the vertex may still idle; it is *critical* at 0. */
static inline Ticks matching_slack(const Matching *matching, int32_t v) {
    const Vertex *vertex = &matching->vertices[v];
    Ticks from = vertex->edge == NONE ? matching->now : vertex->since;
    return matching->stretch->window.end - from - vertex->left;
}

static inline bool matching_can_grow(const Matching *matching, int32_t pool) {
    return matching->staff[pool].busy < matching->staff[pool].limit.most;
}

#endif
