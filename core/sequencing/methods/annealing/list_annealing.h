/* Simulated annealing of the plan's list, which suits every goal and every rule because the
 * timetable has the last word. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_LIST_ANNEALING_H
#define CORE_SEQUENCING_METHODS_ANNEALING_LIST_ANNEALING_H

#include "core/sequencing/search/search.h"

typedef struct ListAnnealing ListAnnealing;

/* For one stage. NULL without memory. */
ListAnnealing *list_annealing_make(Search *search, Arena *arena);

void list_annealing_run(ListAnnealing *annealing);

/* Until the slice ends, tries moves of the best plan, and keeps those that the order of scores
 * prefers. Then, for as much work again, lets work that would begin a few minutes before a break
 * wait for its end, wherever that costs no goal. */
void list_annealing_tidy(ListAnnealing *annealing);

#endif
