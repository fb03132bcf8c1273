/* Looks for a schedule whose value is at most a target, or proves that there is none. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_SEARCH_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_SEARCH_H

#include "core/sequencing/methods/clause_prover/graph.h"

typedef enum {
    SEARCH_PAUSED,
    SEARCH_FOUND,
    SEARCH_REFUTED,
    SEARCH_NO_MEMORY,
} SearchResult;

/* Either search is complete, but is quicker at one outcome. */
typedef enum {
    AIM_TO_FIND,
    AIM_TO_REFUTE,
} SearchAim;

typedef struct LearningSearch LearningSearch;

/* NULL without memory. */
LearningSearch *learning_make(const DisjunctiveGraph *graph, SearchAim aim, Arena *arena);

/* What was learnt still holds for a lower target. For a higher one only the activities stay. */
void learning_set_target(LearningSearch *search, Ticks target);

/* The search tries the orders of these starts first. It reads them as it goes. */
void learning_set_guide(LearningSearch *search, const Ticks *starts);

/* Goes on for about `work`, and adds what it did to `*done`. Writes `starts` if it finds some. */
SearchResult learning_run(LearningSearch *search, int64_t work, int64_t *done, Ticks *starts);

#endif
