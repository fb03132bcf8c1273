/* Decides which goal the search works on, and which method works on it. */
#ifndef CORE_SEQUENCING_STRATEGY_STRATEGY_H
#define CORE_SEQUENCING_STRATEGY_STRATEGY_H

#include "core/sequencing/bounds/bounds.h"
#include "core/sequencing/bounds/heads.h"
#include "core/sequencing/methods/annealing/rule_annealing.h"

/* ---- goal_search.c ---- */

/* The search must have its first plan and its budget. Sets the solution's outcome, goals, bound and
 * bottleneck; the best plan stays in the search. */
void goal_search_run(Search *search, RuleAnnealing *rules, Bounds *bounds, Solution *solution);

/* ---- helpers.c ---- */

/* portfolio_run(), also on the threads that the settings let it borrow. */
void helpers_run_stage(Search *search, RuleAnnealing *rules, const Heads *heads, Memory *memory);

/* Exchanges the best plan and the bound with the other threads, and borrows one if it can. */
void helpers_after_turn(Search *search);

/* For how many threads this one takes the provers' turns: the solving thread takes all. */
int32_t helpers_prover_turns(const Search *search);

/* ---- portfolio.c ---- */

/* Returns when the stage is over. A failed allocation is recorded in `memory`. */
void portfolio_run(Search *search, RuleAnnealing *rules, const Heads *heads, Memory *memory);

#endif
