/* The first and last steps of openshop_solve(). The studies also check schedules of their own. */
#ifndef CORE_SOLVE_H
#define CORE_SOLVE_H

#include "core/model/solution.h"

/* handovers.c: the same plan, with assignments of whole spans cut down to when each crew was
 * there. Without memory it has none. */
Previous handovers_infer(const Shop *shop, const Previous *previous, Arena *arena);

/* share_out.c: gives assignments to a schedule that has none, and whose work needs only whole
 * people of any skill. Its segments are listed by start. `previous` may be NULL. */
void share_out(const Shop *shop, const Previous *previous, Schedule *schedule, Arena *arena);

/* Verifies the schedule and takes its figures, and the values of its goals. One that fails is
 * withheld. */
void solution_check(Solution *solution, const Shop *shop, Memory *memory);

#endif
