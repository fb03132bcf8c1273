/* Anneals the numbers of the dispatch rule: first those for the whole shop, then each machine's
 * price and each job's priority. Every try dispatches the whole shop, so one change can move a job
 * along its whole route, which is what large shops need. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_RULE_ANNEALING_H
#define CORE_SEQUENCING_METHODS_ANNEALING_RULE_ANNEALING_H

#include "core/sequencing/search/search.h"

typedef struct RuleAnnealing RuleAnnealing;

/* NULL without memory. The rule lasts from stage to stage. */
RuleAnnealing *rule_annealing_make(Search *search, Arena *arena);

/* Dispatches by the rule as it stands, whatever the budget, and begins a run from there. */
void rule_annealing_begin(RuleAnnealing *annealing);

void rule_annealing_run(RuleAnnealing *annealing);

#endif
