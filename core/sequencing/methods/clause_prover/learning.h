/* The conflict-driven search (learning.c) and its parts: three propagators, the choice of the next
 * decision, and the analysis of a conflict. They share the trail. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_LEARNING_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_LEARNING_H

#include "core/sequencing/methods/clause_prover/disjunctive.h"

/* ---- orders.c ---- */

/* 64 arcs, as one word of each of two bit sets. */
typedef struct {
    uint64_t open;     /* their orders are undecided */
    uint64_t enforced; /* their orders hold, and may yet push a task */
} ArcWord;

typedef struct {
    const DisjunctiveGraph *graph;
    ArcWord *words;
    int32_t next_event; /* the first that is not yet propagated */
} Orders;

/* The caller checks arena_failed(). */
Orders orders_make(const DisjunctiveGraph *graph, Arena *arena);

/* Reopens every order. Call it together with trail_reset(). */
void orders_reset(Orders *orders);

/* Draws the consequences of every new event. False at a conflict. */
bool orders_propagate(Orders *orders, Trail *trail);

/* Call it before the trail drops the events from `first_event` on. */
void orders_backtrack(Orders *orders, const Trail *trail, int32_t first_event);

/* The weakest bound from which the order implies `pushed`. An odd variable is a latest start, which
 * the order pushes backwards. */
static inline Literal order_pusher(const Order *order, Literal pushed) {
    return (Literal){pushed.value - order->lag,
                     pushed.variable & 1 ? negated(order->to) : order->from};
}

/* ---- clauses.c ---- */

typedef struct {
    int32_t size;
    int32_t levels;    /* distinct decision levels in it when it was learnt; fewer is better */
    int64_t last_used; /* Clauses.learnt when it last took part in a conflict */
} ClauseHeader;

/* A clause is a header and then its literals, of which the first two are watched. */
typedef union {
    ClauseHeader header;
    Literal literal;
} ClauseCell;

/* Asks for a visit to the clause when a variable reaches `threshold`, unless another literal of
 * the clause, the blocker, is true. */
typedef struct {
    Ticks threshold, blocker_value;
    int32_t blocker_variable, clause;
} Watch;

typedef struct {
    Watch *items;
    size_t count, capacity;
} Watches;

typedef struct {
    ClauseCell *cells; /* a clause is known by the index of its header */
    size_t cell_count, cell_capacity;
    Watches *watches; /* per variable */
    int32_t count;
    int64_t learnt;     /* clauses learnt in all, dropped ones included */
    int32_t next_event; /* the first that is not yet propagated */
} Clauses;

/* The caller checks arena_failed(). */
Clauses clauses_make(const Trail *trail);

/* Forgets every clause. */
void clauses_reset(Clauses *clauses, const Trail *trail);

/* Adds a clause and makes its first literal true. The others are false, and the second became so
 * at the trail's level. */
bool clauses_learn(Clauses *clauses, Trail *trail, const Literals *clause, int32_t levels);

/* Draws the consequences of new events, and stops at the first that has some. False at a
 * conflict. */
bool clauses_propagate(Clauses *clauses, Trail *trail);

/* After trail_commit(): drops the less useful half. False without memory. */
bool clauses_reduce(Clauses *clauses, Trail *trail);

/* ---- edge_finding.c ---- */

typedef struct {
    const DisjunctiveGraph *graph;
    struct Timeline *timelines; /* per resource, forwards and backwards */
    int32_t next_event;         /* the first that is not yet noted in the timelines */
    int32_t next_timeline;
} EdgeFinder;

/* The caller checks arena_failed(). */
EdgeFinder edge_finder_make(const DisjunctiveGraph *graph, Arena *arena);

/* Looks at the resources whose tasks have new bounds, and stops at the first that yields an event.
 * False at a conflict. */
bool edge_finder_propagate(EdgeFinder *finder, Trail *trail);

/* ---- branching.c ---- */

typedef struct {
    const DisjunctiveGraph *graph;
    const Ticks *guide; /* starts whose orders are tried first; if NULL, those with more slack */
    bool fail_first;    /* try the order that leaves less slack, whatever the guide */
    double *activities; /* per task, then per pair of opposite orders */
    double bump;
    int32_t quiet_decisions; /* since the last conflict or restart */
    double *tightness;       /* per task */
    struct Pair *pairs;      /* those still open at a level come first */
    int32_t *open_counts;    /* per level */
} Branching;

/* The caller checks arena_failed(). */
Branching branching_make(const DisjunctiveGraph *graph, Arena *arena);

/* An open order for the next decision, or NONE if there is none. */
int32_t branching_choose(Branching *branching, Trail *trail);

/* After each conflict, so that the recent ones weigh most. */
void branching_decay(Branching *branching);

/* The variable took part in a conflict. */
static inline void branching_bump(Branching *branching, int32_t variable) {
    branching->activities[variable / 2] += branching->bump;
}

/* ---- conflict.c ---- */

typedef struct {
    Literals clause;    /* as clauses_learn() takes it; empty if no decision is to blame */
    int32_t back_level; /* where its first literal is the only one that is not false */
    int32_t levels;     /* distinct decision levels among its literals */
} Lesson;

typedef struct Analysis Analysis;

/* NULL without memory. */
Analysis *analysis_make(const DisjunctiveGraph *graph, Trail *trail, Clauses *clauses,
                        Branching *branching);

/* Explains the trail's refused literal, and bumps the variables that took part. The lesson lasts
 * until the next call. NULL without memory. */
const Lesson *analyse_conflict(Analysis *analysis);

/* ---- learning.c ---- */

typedef enum {
    SEARCH_PAUSED,
    SEARCH_FOUND,
    SEARCH_REFUTED,
    SEARCH_NO_MEMORY,
} SearchResult;

/* The search is complete with either aim, but quicker at the outcome that it aims for. */
typedef enum {
    AIM_TO_FIND,
    AIM_TO_REFUTE,
} SearchAim;

typedef struct LearningSearch LearningSearch;

/* NULL without memory. */
LearningSearch *learning_make(const DisjunctiveGraph *graph, SearchAim aim, Arena *arena);

/* What was learnt still holds for a lower target. For a higher one only the activities stay. */
void learning_set_target(LearningSearch *search, Ticks target);

/* The search tries the orders of this schedule first. It keeps the pointer, not a copy. */
void learning_set_guide(LearningSearch *search, const Ticks *starts);

/* Goes on for about `work`, and adds what it did to `*done`. Writes `starts` if it finds some. */
SearchResult learning_run(LearningSearch *search, int64_t work, int64_t *done, Ticks *starts);

#endif
