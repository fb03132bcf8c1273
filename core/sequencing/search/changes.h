/* How far a plan is from the previous one. The tasks that keep their order on a unit are a longest
 * subsequence whose earlier starts do not fall, found by patience sorting in O(n log n). */
#ifndef CORE_SEQUENCING_SEARCH_CHANGES_H
#define CORE_SEQUENCING_SEARCH_CHANGES_H

#include "core/sequencing/timetable/plan.h"

typedef struct {
    int32_t moved;
    /* Frozen tasks that are on another unit or out of order, and other tasks ahead of frozen ones.
     */
    int32_t unfrozen;
} Changes;

typedef struct {
    const Problem *problem;
    struct UnitOrder *units;
    Keyed *load; /* the members of one, by their earlier starts */
} ChangeCounter;

/* The caller asks arena_failed(). */
ChangeCounter change_counter_make(const Problem *problem, Arena *arena);

/* None without a previous plan. */
Changes changes_count(ChangeCounter *counter, const Plan *plan);

/* Lists the frozen operations that the plan does not keep in the solution. Faults stay in `result`.
 */
void changes_list_unfrozen(const Problem *problem, const Plan *plan, Solution *solution,
                           Arena *result);

#endif
