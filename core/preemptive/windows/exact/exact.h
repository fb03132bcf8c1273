/* The methods that decide a target for certain, given time. */
#ifndef CORE_PREEMPTIVE_WINDOWS_EXACT_EXACT_H
#define CORE_PREEMPTIVE_WINDOWS_EXACT_EXACT_H

#include "core/preemptive/windows/planner.h"

/* exact.c */

/* By the small-shop method where it applies, else by the LP and branch and bound. */
Fit fit_exactly(Planner *planner, const Target *target);

/* small_shop.c */

/* Why the method does not apply, or NULL. */
const char *small_shop_objection(const Model *model);

/* From an allocation with nothing placed. FIT_YES: it is complete. */
Fit small_shop(Allocation *allocation);

/* lp.c */

/* Starts from what is placed. FIT_YES: there is a solution, though not always in whole ticks; the
 * allocation holds it, rounded down. FIT_NO: `set` has the tasks of the proof. */
Fit lp_relax(Allocation *allocation, const Timer *timer, bool *set);

/* Branch and bound, from an allocation with nothing placed. FIT_YES: the allocation is complete. */
Fit lp_branch(Allocation *allocation, const Timer *timer);

#endif
