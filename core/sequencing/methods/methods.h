/* The methods that have a model of the shop of their own; see problem/treatment.h. Each is made for
 * one stage of the search. A run works until the slice ends, and returns false once further runs
 * would gain nothing. */
#ifndef CORE_SEQUENCING_METHODS_METHODS_H
#define CORE_SEQUENCING_METHODS_METHODS_H

#include "core/sequencing/bounds/heads.h"
#include "core/sequencing/search/search.h"

/* ---- reload.c ---- */

/* Offers the search the previous plan as a list, with the new work put in. It is no method of a
 * stage, but comes before them all. A failed allocation is recorded in `memory`. */
void reload_previous(Search *search, Memory *memory);

/* ---- tabu/tabu_search.c ---- */

typedef struct TabuSearch TabuSearch;

/* The stage must be a minimax one. NULL without memory. */
TabuSearch *tabu_search_make(Search *search, Arena *arena);
bool tabu_search_run(TabuSearch *tabu);

/* ---- branching_prover/branch_and_bound.c ---- */

typedef struct BranchAndBound BranchAndBound;

/* NULL for too large a shop, or without memory. */
BranchAndBound *branch_and_bound_make(Search *search, Arena *arena);
bool branch_and_bound_run(BranchAndBound *tree);

/* ---- clause_prover/clause_learning.c ---- */

typedef struct ClauseLearning ClauseLearning;

/* The stage must be a minimax one. NULL for too large a shop, or without memory. */
ClauseLearning *clause_learning_make(Search *search, const Heads *heads, Arena *arena);
bool clause_learning_run(ClauseLearning *learning);

#endif
