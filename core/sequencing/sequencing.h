/* The engine for shops whose operations keep an order, stay whole or need setups. Such shops are
 * NP-hard, so it gives the best plan that it finds, with a proven bound for each goal. Each folder
 * uses only those before it:
 *
 * - problem/ numbers the tasks, and says how each method treats each rule;
 * - timetable/ turns a list of tasks into times;
 * - search/ holds the best plan, the current goal and the budget;
 * - bounds/ gives the lower bounds that need no search;
 * - methods/ finds better plans, and proves small shops;
 * - strategy/ takes the goals in turn, and shares the work among the methods. */
#ifndef CORE_SEQUENCING_SEQUENCING_H
#define CORE_SEQUENCING_SEQUENCING_H

#include "core/openshop.h"

/* For a shop with `sequencing`. The solution lives in `arena`. It is not verified, so its figures
 * are not taken yet; see solution_check(). */
Solution sequencing_solve(const Shop *shop, const Settings *settings, Arena *arena);

#endif
