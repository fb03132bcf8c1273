/* Takes the shop's goals in turn, each as a stage with the goals before it as limits: first any
 * valid plan, then each goal, and last the ties among equal plans. */
#ifndef CORE_SEQUENCING_STRATEGY_GOAL_SEARCH_H
#define CORE_SEQUENCING_STRATEGY_GOAL_SEARCH_H

#include "core/sequencing/bounds/bounds.h"
#include "core/sequencing/methods/annealing/rule_annealing.h"

/* The search has its first plan and its budget. Sets the solution's outcome, goals, bound and
 * bottleneck; the best plan stays in the search. */
void goal_search_run(Search *search, RuleAnnealing *rules, Bounds *bounds, Solution *solution);

#endif
