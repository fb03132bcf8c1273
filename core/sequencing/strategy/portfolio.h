/* Runs one stage: the methods that suit the shop take turns, each for its share of a round. Rounds
 * begin short, so that an easy proof comes at once, and grow. */
#ifndef CORE_SEQUENCING_STRATEGY_PORTFOLIO_H
#define CORE_SEQUENCING_STRATEGY_PORTFOLIO_H

#include "core/sequencing/bounds/heads.h"
#include "core/sequencing/methods/annealing/rule_annealing.h"

/* Until the stage is over. Faults stay in `memory`. */
void portfolio_run(Search *search, RuleAnnealing *rules, const Heads *heads, Memory *memory);

#endif
