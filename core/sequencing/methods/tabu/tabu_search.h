/* Tabu search on the disjunctive graph, for the makespan, the worst tardiness and deadlines. Every
 * job gets the limit that a better plan would have to keep, and the search lowers the graph's
 * lateness. Once that is 0 or less, the plan goes to the timetable and the limits tighten. A run
 * ends when it stops improving, and the next begins from the pool. */
#ifndef CORE_SEQUENCING_METHODS_TABU_TABU_SEARCH_H
#define CORE_SEQUENCING_METHODS_TABU_TABU_SEARCH_H

#include "core/sequencing/search/search.h"

typedef struct TabuSearch TabuSearch;

/* For the search's stage, which is a minimax one. NULL without memory. */
TabuSearch *tabu_search_make(Search *search, Arena *arena);

/* False once it has nothing more to give. */
bool tabu_search_run(TabuSearch *tabu);

#endif
