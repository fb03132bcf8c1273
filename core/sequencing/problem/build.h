/* From the caller's shop to the engine's problem, in linear time. */
#ifndef CORE_SEQUENCING_PROBLEM_BUILD_H
#define CORE_SEQUENCING_PROBLEM_BUILD_H

#include "core/sequencing/problem/problem.h"

/* NULL, or why the shop is beyond the engine. The caller asks arena_failed(). The pins have only
 * their starts until pins_settle(). */
const char *problem_make(Problem *problem, const Shop *shop, Arena *arena);

/* ---- plant.c ---- */

/* False without memory. */
bool plant_make(Problem *problem, Arena *arena);

/* ---- tasks.c ---- */

/* Needs the plant. NULL, or why it cannot be done; the caller asks arena_failed(). */
const char *tasks_make(Problem *problem, Arena *arena);

#endif
