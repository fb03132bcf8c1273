/* From the caller's shop to the engine's problem, in linear time. */
#ifndef CORE_SEQUENCING_PROBLEM_BUILD_H
#define CORE_SEQUENCING_PROBLEM_BUILD_H

#include "core/sequencing/problem/problem.h"

/* Returns NULL, or a message that says why the engine cannot take the shop. The caller checks
 * arena_failed(). The pins have only their starts until pins_settle(). */
const char *problem_make(Problem *problem, const Shop *shop, Arena *arena);

/* ---- plant.c ---- */

/* False without memory. */
bool plant_make(Problem *problem, Arena *arena);

/* ---- tasks.c ---- */

/* Call it after plant_make(). Returns as problem_make() does. */
const char *tasks_make(Problem *problem, Arena *arena);

#endif
