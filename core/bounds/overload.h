/* Cheap guesses at the set of tasks that has most work for its room, for counting.h to check. As in
 * overload checking for one machine, two sweeps take in the jobs one by one: latest release first,
 * then earliest deadline first. O(n log n) for n tasks. */
#ifndef CORE_BOUNDS_OVERLOAD_H
#define CORE_BOUNDS_OVERLOAD_H

#include "core/model/model.h"
#include "core/model/target.h"

/* Marks the most overloaded of these sets: a job; or the work of one machine, or of all operators
 * or technicians, from some release on or up to some deadline. False if none is overloaded. */
bool overload_find(const Model *model, const Target *target, bool *set);

#endif
