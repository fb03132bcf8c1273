/* Depth-first branch and bound over the timetable's lists, for tiny shops with any rules (after
 * Sprecher and Drexl 1998). Only lists in order of start are tried, since placing a schedule's
 * tasks in that order delays none of them. The time is exponential.
 *
 * The timetable never interrupts and never lends an operator. Where the shop allows lending, or
 * maintenance competes for time, the search runs without operators and maintenance and gives a
 * bound. Where the shop allows interrupting it proves nothing, and is not made. */
#ifndef CORE_SEQUENCING_METHODS_BRANCHING_PROVER_BRANCH_AND_BOUND_H
#define CORE_SEQUENCING_METHODS_BRANCHING_PROVER_BRANCH_AND_BOUND_H

#include "core/sequencing/search/search.h"

typedef struct BranchAndBound BranchAndBound;

/* For the search's stage. NULL if it could prove nothing, or without memory. */
BranchAndBound *branch_and_bound_make(Search *search, Arena *arena);

/* False once it has tried everything. */
bool branch_and_bound_run(BranchAndBound *tree);

#endif
