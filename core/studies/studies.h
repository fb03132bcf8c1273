/* What the studies share. Each of them, declared in openshop.h, solves variants of a shop. */
#ifndef CORE_STUDIES_STUDIES_H
#define CORE_STUDIES_STUDIES_H

#include "core/openshop.h"

/* unbalanced_shop.c */

/* The same limits, but the peak of operators is no goal and the makespan is not displaced by a
 * horizon. False when memory ran out. */
bool shop_drop_balance(Shop *shop, Arena *arena);

#endif
