/* Proofs by counting. At any moment a set of tasks advances no faster than the least of: its jobs
 * that may work, the units that are up for it, and the people who are in. If that adds up to less
 * than its work, no schedule exists. Heuristics may suggest any set; only this count is trusted.
 *
 * A set is a flag per task. A count is one sweep over time: O(s log s) for s tasks and windows. */
#ifndef CORE_BOUNDS_COUNTING_H
#define CORE_BOUNDS_COUNTING_H

#include "core/model/model.h"
#include "core/model/target.h"

/* Whether the set has more work than room.  */
bool counting_refutes(const Model *model, const bool *set, const Target *target);

/* The least limit for the goal at which the set no longer refutes the target, which it does now.
 * Above `loosest` if there is none up to there; too low, at worst, once time is up. */
Ticks counting_least(const Model *model, const bool *set, Target target, GoalKind goal,
                     Ticks loosest);

/* The set's names and arithmetic. Without memory, the arena's fault is set. */
Bottleneck counting_describe(const Model *model, const bool *set, const Target *target, Proof proof,
                             Arena *arena);

#endif
