/* Puts a stage to the clause-learning prover (learning/), which knows unbroken tasks, order, waits
 * and things that exclude each other. What it does not know is left out: operators, setups,
 * maintenance, calendars, and the machine of a task that has a choice. Its bound holds all the
 * same, and is exact where the shop has none of those. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_CLAUSE_LEARNING_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_CLAUSE_LEARNING_H

#include "core/sequencing/bounds/heads.h"
#include "core/sequencing/search/search.h"

typedef struct ClauseLearning ClauseLearning;

/* For the search's stage, which is a minimax one. NULL for too large a shop, or without memory. */
ClauseLearning *clause_learning_make(Search *search, const Heads *heads, Arena *arena);

/* False once it has nothing more to prove. */
bool clause_learning_run(ClauseLearning *learning);

#endif
