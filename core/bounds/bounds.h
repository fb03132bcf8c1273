/* Lower bounds for preemptive shops, and proofs that a target cannot be met. */
#ifndef CORE_BOUNDS_BOUNDS_H
#define CORE_BOUNDS_BOUNDS_H

#include "core/model/model.h"
#include "core/model/target.h"

/* closed_form.c */

/* By the bottleneck's `work` over its `width`. */
void closed_form_raise(Solution *solution, Bottleneck bottleneck);

/* By the longest job. The bottleneck points to `longest`, which is 0 at first. */
void closed_form_by_job(const Model *model, JobIndex *longest, Solution *solution);

/* By the work that one machine cannot pass on. `load` has a 0 for each machine, and gets that work.
 * The bottleneck points to `fullest`. */
void closed_form_by_machine(const Model *model, Ticks *load, MachineIndex *fullest,
                            Solution *solution);

/* By the operators, and by the technicians. */
void closed_form_by_people(const Model *model, Solution *solution);

/* counting.c */

/* Whether the set has more work than room.  */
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
