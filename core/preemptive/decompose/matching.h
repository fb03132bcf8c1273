/* OMFT's state: a bipartite graph of jobs and units whose edges are the lots, and the matching
 * that is running now. A vertex is *critical* when its work left equals the time left. */
#ifndef CORE_PREEMPTIVE_DECOMPOSE_MATCHING_H
#define CORE_PREEMPTIVE_DECOMPOSE_MATCHING_H

#include "core/base/heap.h"
#include "core/base/random.h"
#include "core/preemptive/decompose/decompose.h"

/* The vertices form groups: one for the jobs of each Pool, numbered like it, and the units. */
enum {
    GROUP_UNITS = POOL_COUNT,
    GROUP_COUNT,
};

typedef struct {
    Ticks left;         /* work; while it runs, as of `since` */
    Ticks since;        /* when its edge started */
    Ticks free_at;      /* when its edge ends, or ended */
    int32_t edge, mate; /* or NONE */
    int32_t run;        /* of a unit: where in `runs` its edge is written down */
    int32_t first, end; /* its links; finished ones drop out when they are met */
    int32_t degree;     /* edges that are not finished */
    int32_t free_place; /* in its group's `free` */
    int32_t group;
} Vertex;

/* An edge as one of its ends sees it: `vertex` is the other end. */
typedef struct {
    int32_t vertex, edge;
} Link;

typedef struct {
    int32_t first, end; /* its vertices */
    int32_t *free;      /* those that are idle and have work left */
    int32_t free_count;
} Group;

/* The people of one Pool; see vomft.c. */
typedef struct {
    HeadCount limit;
    bool limited; /* the limit could bind */
    int32_t busy;
    Ticks work; /* left */
    Heap ready; /* every pair that could start has an end in here; most work first */
} PoolState;

typedef struct {
    int32_t from, edge; /* how the search came here */
    uint32_t search;    /* the last one that did */
} Label;

typedef struct {
    const Workload *workload;
    Ticks now;
    Vertex *vertices; /* the jobs, then the units */
    int32_t vertex_count;
    Link *links;
    /* In a dense graph an edge is a cell of the job-by-unit table, so that it is found without a
     * search, and runs that pair's lots in turn. Otherwise each lot is an edge, except
     * that a job with very many also has one edge for each unit. */
    bool dense;
    size_t edge_count;
    uint64_t *unfinished; /* a bit per edge: small enough to stay in the cache */
    Ticks *edge_left;     /* of its current lot */
    int32_t *edge_lot;
    int32_t *twin; /* per lot: the next of its edge, or 0; NULL while no edge has two */
    Arena *scratch;
    Keyed *by_work; /* the jobs in the order of a unit's links */
    Group groups[GROUP_COUNT];
    PoolState pools[POOL_COUNT];
    Heap running;  /* units, by the end of their edge */
    Heap waiting;  /* idle vertices, by a time no later than they turn critical */
    Label *labels; /* per vertex, then per group */
    int32_t *queue;
    Label *back_labels; /* per vertex; these two serve the search from the other end */
    int32_t *back_queue;
    uint32_t search;
    Random random;
    Ticks noise; /* how far a tie-break may overrule the work left */
    Draft *runs;
    Arena *arena; /* of the runs */
    int64_t interruptions;
} Matching;

/* False without memory. */
bool matching_make(Matching *matching, const Workload *workload, Arena *scratch);

/* Back to the start of the workload, with nothing running. False without memory. */
bool matching_reset(Matching *matching);

/* The draft must have room for the run, whose `operation` is a lot until the workload is done. */
void matching_start(Matching *matching, int32_t vertex, Link link);
void matching_stop(Matching *matching, int32_t vertex);

static inline bool matching_is_unfinished(const Matching *matching, int32_t edge) {
    return matching->unfinished[(uint32_t)edge / 64] >> ((uint32_t)edge % 64) & 1;
}

/* A workload with timings is never dense. */
static inline Timing matching_timing(const Matching *matching, int32_t edge) {
    return matching->workload->timing ? matching->workload->timing[edge] : TIMING_ANY;
}

static inline int32_t matching_cell(const Matching *matching, int32_t job, int32_t unit) {
    return job * matching->workload->unit_count + unit;
}

/* How long the vertex may still idle; it is *critical* at 0. */
static inline Ticks matching_slack(const Matching *matching, int32_t v) {
    const Vertex *vertex = &matching->vertices[v];
    Ticks from = vertex->edge == NONE ? matching->now : vertex->since;
    return matching->workload->window.end - from - vertex->left;
}

static inline bool matching_can_grow(const Matching *matching, int32_t pool) {
    return matching->pools[pool].busy < matching->pools[pool].limit.most;
}

/* partner.c */

/* The link to the free partner in `group` that has most work left; its edge is NONE if there is
 * none. One that had better wait is taken only if `needed`. */
Link partner_choose(Matching *matching, int32_t vertex, int32_t group, bool needed);

/* alternating_path.c */

/* Each changes the matching along a shortest alternating path, which uncovers no critical vertex
 * and keeps the head counts. False if the workload broke its promise. */
bool path_to_cover_vertex(Matching *matching, int32_t vertex); /* covers it */
bool path_to_grow_pool(Matching *matching, Pool pool);         /* makes one more of it busy */

/* vomft.c */

/* How many of the pool must be busy now for its work to fit the time that is left. */
int32_t vomft_need(const Matching *matching, Pool pool);

/* How long the pool may go on with as many busy as now. */
Ticks vomft_leeway(const Matching *matching, Pool pool);

/* Once the work left only just keeps the least number busy to the end, no more may be. This then
 * lowers the limit, and stops the run with most slack if one too many is going. */
void vomft_save_work(Matching *matching, Pool pool);

/* Whether the operators need longer for their work than the technicians do. */
bool vomft_operators_are_scarcer(const Matching *matching);

#endif
