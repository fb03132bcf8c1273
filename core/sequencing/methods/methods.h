/* The methods that have a model of the shop of their own; see problem/treatment.h. Each is made for
 * one stage of the search. A run works until the slice ends, and returns false once further runs
 * would gain nothing. */
#ifndef CORE_SEQUENCING_METHODS_METHODS_H
#define CORE_SEQUENCING_METHODS_METHODS_H

#include "core/sequencing/bounds/heads.h"
#include "core/sequencing/search/search.h"

/* ---- tabu/tabu_search.c ---- */

typedef struct TabuSearch TabuSearch;

/* For the search's stage, which is a minimax one. NULL without memory. */
TabuSearch *tabu_search_make(Search *search, Arena *arena);

/* False once it has nothing more to give. */
bool tabu_search_run(TabuSearch *tabu);

/* ---- branching_prover/branch_and_bound.c ---- */

typedef struct BranchAndBound BranchAndBound;

/* For the search's stage. NULL if it could prove nothing, or without memory. */
BranchAndBound *branch_and_bound_make(Search *search, Arena *arena);

/* False once it has tried everything. */
bool branch_and_bound_run(BranchAndBound *tree);

/* ---- clause_prover/clause_learning.c ---- */

typedef struct ClauseLearning ClauseLearning;

/* For the search's stage, which is a minimax one. NULL for too large a shop, or without memory. */
ClauseLearning *clause_learning_make(Search *search, const Heads *heads, Arena *arena);

/* False once it has nothing more to prove. */
bool clause_learning_run(ClauseLearning *learning);

#endif
