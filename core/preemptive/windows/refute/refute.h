/* Proofs by counting that a target cannot be met. */
#ifndef CORE_PREEMPTIVE_WINDOWS_REFUTE_REFUTE_H
#define CORE_PREEMPTIVE_WINDOWS_REFUTE_REFUTE_H

#include "core/model/target.h"

/* counting.c */

/* Whether the set has more work than room. */
bool counting_refutes(const Model *model, const bool *set, const Target *target);

/* The least limit for the goal at which the set no longer refutes the target, which it does now.
 * Above `loosest` if there is none up to there; too low, at worst, once time is up. */
Ticks counting_least(const Model *model, const bool *set, Target target, GoalKind goal,
                     Ticks loosest);

/* The set's names and arithmetic. Without memory, the arena's fault is set. */
Bottleneck counting_describe(const Model *model, const bool *set, const Target *target, Proof proof,
                             Arena *arena);

/* overload.c */

/* Marks the most overloaded of these sets: a job; or the work of one machine, or of all operators
 * or technicians, from some release on or up to some deadline. False if none is overloaded. */
bool overload_find(const Model *model, const Target *target, bool *set);

#endif
