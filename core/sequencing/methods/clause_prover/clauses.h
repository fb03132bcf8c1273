/* The learnt clauses: in each, at least one literal is true. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_CLAUSES_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_CLAUSES_H

#include "core/sequencing/methods/clause_prover/trail.h"

typedef struct {
    int32_t size;
    int32_t levels;    /* among its literals when it was learnt; fewer is better */
    int64_t last_used; /* in a conflict, by Clauses.learnt */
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
    int64_t learnt;     /* ever */
    int32_t next_event; /* the first that is not yet propagated */
} Clauses;

/* The caller asks arena_failed(). */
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

#endif
