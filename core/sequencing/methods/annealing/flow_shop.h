/* Iterated greedy search (Ruiz and Stützle 2008) for the makespan of a flow shop, in which all jobs
 * take one route. It keeps one order of the jobs for all machines, which moves of single tasks are
 * slow to find, above all with setups. A few jobs are taken out and put back at their best places,
 * then every job in turn. All places of one job cost O(jobs * machines) together (Taillard 1990).
 */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_FLOW_SHOP_H
#define CORE_SEQUENCING_METHODS_ANNEALING_FLOW_SHOP_H

#include "core/sequencing/search/search.h"

typedef struct FlowShop FlowShop;

/* Whether the stage is the makespan of a flow shop, with nothing but durations, releases, waits and
 * setups.
 */
bool flow_shop_applies(const Problem *problem, const Stage *stage);

/* NULL without memory. */
FlowShop *flow_shop_make(Search *search, Arena *arena);

void flow_shop_run(FlowShop *shop);

#endif
