/* The parts of the operator frontier (frontier.c) and of the maintenance comparison
 * (maintenance.c). */
#ifndef CORE_STUDIES_STUDIES_H
#define CORE_STUDIES_STUDIES_H

#include "core/openshop.h"

/* unbalanced_shop.c */

/* The same limits, but the peak of operators is no goal and the makespan is not displaced by a
 * horizon. False when memory ran out. */
bool shop_drop_balance(Shop *shop, Arena *arena);

/* idle_time.c */

/* Gives the schedule, whose segments and setups are listed by start, all the shop's maintenance.
 * False if that would never end, or when memory ran out. */
bool maintain_in_idle_time(const Shop *shop, Schedule *schedule, Arena *arena);

#endif
