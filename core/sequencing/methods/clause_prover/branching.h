/* Chooses the order to decide next. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_BRANCHING_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_BRANCHING_H

#include "core/sequencing/methods/clause_prover/graph.h"
#include "core/sequencing/methods/clause_prover/trail.h"

typedef struct {
    const DisjunctiveGraph *graph;
    const Ticks
        *guide; /* starts whose orders are tried first, or NULL for those that leave more room */
    bool fail_first;    /* try the order that leaves less room, whatever the guide */
    double *activities; /* per task, then per pair of opposite orders */
    double bump;
    int32_t quiet_decisions; /* since the last conflict or restart */
    double *tightness;       /* per task */
    struct Pair *pairs;      /* those still open at a level come first */
    int32_t *open_counts;    /* per level */
} Branching;

/* The caller asks arena_failed(). */
Branching branching_make(const DisjunctiveGraph *graph, Arena *arena);

/* An open order for the next decision, or NONE if there is none. */
int32_t branching_choose(Branching *branching, Trail *trail);

/* After each conflict, so that the recent ones weigh most. */
void branching_decay(Branching *branching);

/* The variable took part in a conflict. */
static inline void branching_bump(Branching *branching, int32_t variable) {
    branching->activities[variable / 2] += branching->bump;
}

#endif
