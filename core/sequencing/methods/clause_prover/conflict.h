/* Turns a conflict into a clause that keeps the search from meeting it again. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_CONFLICT_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_CONFLICT_H

#include "core/sequencing/methods/clause_prover/branching.h"
#include "core/sequencing/methods/clause_prover/clauses.h"

typedef struct {
    Literals clause;    /* as clauses_learn() takes it; empty if no decision is to blame */
    int32_t back_level; /* where its first literal is the only one that is not false */
    int32_t levels;     /* among its literals */
} Lesson;

typedef struct Analysis Analysis;

/* NULL without memory. */
Analysis *analysis_make(const DisjunctiveGraph *graph, Trail *trail, Clauses *clauses,
                        Branching *branching);

/* Explains the trail's refused literal, and bumps the variables that took part. The lesson lasts
 * until the next call. NULL without memory. */
const Lesson *analyse_conflict(Analysis *analysis);

#endif
