/* The question that every method for time windows answers: is there a schedule within these limits?
 */
#ifndef CORE_WINDOWS_TARGET_H
#define CORE_WINDOWS_TARGET_H

#include "core/model.h"

/* In the order in which they are minimised. */
typedef enum {
    GOAL_TARDINESS,
    GOAL_END,
    GOAL_OPERATORS,
    GOAL_TECHNICIANS,
    GOAL_COUNT,
} Goal;

typedef struct {
    Ticks limit[GOAL_COUNT]; /* ticks or people */
} Target;

typedef enum {
    FIT_YES,
    FIT_NO, /* proven */
    FIT_UNKNOWN,
} Fit;

/* When the owner may work. It may end before it starts. */
static inline Window target_window(const Target *target, const Job *owner) {
    Ticks end = ticks_min(owner->deadline, target->limit[GOAL_END]);
    if (owner->due < TICKS_NEVER)
        end = ticks_min(end, owner->due + target->limit[GOAL_TARDINESS]);
    return (Window){owner->release, end};
}

static inline int32_t target_people(const Target *target, Pool pool) {
    return (int32_t)target->limit[pool == POOL_OPERATORS ? GOAL_OPERATORS : GOAL_TECHNICIANS];
}

#endif
