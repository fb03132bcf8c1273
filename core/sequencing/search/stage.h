/* The search takes the goals one at a time. In a stage, the goals before it have become limits, and
 * every method works on the same question: the least value of one goal, or any plan at all. */
#ifndef CORE_SEQUENCING_SEARCH_STAGE_H
#define CORE_SEQUENCING_SEARCH_STAGE_H

#include "core/model/goals.h"
#include "core/sequencing/timetable/plan.h"

typedef struct {
    Goals limits;      /* no plan may pass their values */
    int32_t operators; /* the most that may be at work at once, or UNLIMITED */
    bool minimises;    /* otherwise any plan within the limits ends the stage */
    GoalKind goal;
    /* Against a previous plan. */
    int32_t most_moved, most_unfrozen;
    int64_t change_cost; /* added to the value for each moved task */
} Stage;

/* By how much the score misses deadlines, pins and the stage's limits. */
Ticks stage_excess(const Stage *stage, const Score *score);

/* What the stage minimises: TICKS_NEVER with any excess, and 0 where any plan will do. */
int64_t stage_value(const Stage *stage, const Score *score);

/* No plan within the limits ends the job later. */
Ticks stage_latest_end(const Stage *stage, const ProblemJob *job);

/* The moment from which a job's end adds to that sum. */
static inline Ticks goal_sum_origin(GoalKind kind, const ProblemJob *job) {
    return kind == GOAL_TOTAL_TARDINESS ? job->due : job->release;
}

/* True if the stage asks for any plan or minimises a maximum over the jobs. Unlike a sum, a maximum
 * is the length of a longest path in the disjunctive graph. */
static inline bool stage_is_minimax(const Stage *stage) {
    return !stage->minimises || stage->goal == GOAL_MAKESPAN || stage->goal == GOAL_MAX_TARDINESS;
}

/* A minimax stage minimises the greatest lateness, which is a job's end less this due date: 0 for
 * the makespan, the job's own for the tardiness, and TICKS_NEVER if nothing is minimised. */
static inline Ticks stage_due_date(const Stage *stage, const ProblemJob *job) {
    if (!stage->minimises)
        return TICKS_NEVER;
    return stage->goal == GOAL_MAKESPAN ? 0 : job->due;
}

#endif
