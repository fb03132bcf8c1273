/* Shops without time windows. The least makespan is the largest of four bounds: the longest job,
 * the most loaded set of machines, the operators and the technicians. OMFT always reaches it. */
#ifndef CORE_TIMELESS_H
#define CORE_TIMELESS_H

#include "core/draft.h"

/* Sets the outcome, the bound and the methods, and the draft. */
void timeless_solve(const Model *model, Draft *draft, Arena *arena, Solution *solution);

#endif
