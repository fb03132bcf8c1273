/* The one order of plans: by the shop's goals, first to last. */
#ifndef CORE_MODEL_GOALS_H
#define CORE_MODEL_GOALS_H

#include "core/openshop.h"

/* The same figures, but for their value in one goal. */
Figures figures_with(Figures figures, GoalKind kind, int64_t value);

/* Whether the goal counts people, and not time. */
static inline bool goal_is_head_count(GoalKind kind) {
    return kind == GOAL_OPERATORS || kind == GOAL_TECHNICIANS;
}

static inline bool goal_is_sum(GoalKind kind) {
    return kind == GOAL_TOTAL_TARDINESS || kind == GOAL_TOTAL_FLOW_TIME;
}

bool goals_have(const Goals *goals, GoalKind kind);

/* Makes it the last goal, unless it is one already. */
void goals_append(Goals *goals, GoalKind kind);
void goals_remove(Goals *goals, GoalKind kind);

/* Raises the goal's lower bound, if it is one of these goals. */
void goals_raise_bound(Goals *goals, GoalKind kind, int64_t bound);

/* Takes each goal's value from the figures. False if one is below its lower bound. */
bool goals_measure(Goals *goals, const Figures *figures);

/* Negative if `a` is the better, positive if `b` is, and 0 if no goal tells them apart. */
int goals_compare(const Goals *goals, const Figures *a, const Figures *b);

#endif
