/* Anneals the plan's list itself, through the timetable, so it serves any goal and any mix of
 * rules. A try changes one task's place or unit, and costs a whole timetable. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_LIST_ANNEALING_H
#define CORE_SEQUENCING_METHODS_ANNEALING_LIST_ANNEALING_H

#include "core/sequencing/search/search.h"

typedef struct ListAnnealing ListAnnealing;

/* NULL without memory. Each run begins from the search's best plan. */
ListAnnealing *list_annealing_make(Search *search, Arena *arena);

void list_annealing_run(ListAnnealing *annealing);

/* Keeps only moves that make the best plan better, by its ties if not by its goals. */
void list_annealing_descend(ListAnnealing *annealing);

#endif
