/* The engine for shops whose operations may run in any order and be interrupted anywhere. It
 * bounds the shop, allocates the work to units and intervals, and decomposes the amounts into
 * segments: no_windows.c where every tick is alike, and windows/search.c otherwise. */
#ifndef CORE_PREEMPTIVE_PREEMPTIVE_H
#define CORE_PREEMPTIVE_PREEMPTIVE_H

#include "core/model/draft.h"

/* For a shop without `sequencing`. The solution lives in `arena`. It is not verified: its goals
 * have their lower bounds, but their values and the figures are left to solution_check(). */
Solution preemptive_solve(const Shop *shop, const Settings *settings, Arena *arena);

/* The same, for a caller who has changed the model's goals, people or timer. */
Solution preemptive_solve_model(const Model *model, Arena *arena);

/* no_windows.c */

/* Sets the outcome, the bound and the methods, and the draft. */
void no_windows_solve(const Model *model, Draft *draft, Arena *arena, Solution *solution);

/* search.c */

/* Sets the solution's outcome, bounds, bottleneck and methods. `draft` gets the best schedule, if
 * there is one, in `arena`. */
void windows_solve(const Model *model, Draft *draft, Arena *arena, Solution *solution);

#endif
