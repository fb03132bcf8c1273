/* From the caller's shop to the engine's problem, in linear time. */
#ifndef CORE_SEQUENCING_PROBLEM_BUILD_H
#define CORE_SEQUENCING_PROBLEM_BUILD_H

#include "core/sequencing/problem/problem.h"

/* Returns NULL, or a message that says why the engine cannot take the shop. The caller checks
 * arena_failed(). The pins have only their starts until pins_settle(). */
const char *problem_make(Problem *problem, const Shop *shop, Arena *arena);

/* ---- plant.c ---- */

/* The machines and units, without their hours. False without memory. */
bool plant_make(Problem *problem, Arena *arena);

/* What the tasks need besides their units, the machines' hours, and how much there is of each
 * resource. Call it after tasks_make(). False without memory. */
bool plant_add_resources(Problem *problem, Arena *arena);

/* Whether the shop says anything of people, tools, loads or parallel work. */
bool shop_has_resource_rules(const Shop *shop);

/* ---- earlier.c ---- */

/* Sets Problem.earlier. The problem must be made. False without memory. */
bool earlier_make(Problem *problem, const Previous *previous, Arena *arena);

/* ---- tasks.c ---- */

/* Call it after plant_make(). Returns as problem_make() does. */
const char *tasks_make(Problem *problem, Arena *arena);

#endif
