/* What the searches decide, and how good it is. */
#ifndef CORE_SEQUENCING_TIMETABLE_PLAN_H
#define CORE_SEQUENCING_TIMETABLE_PLAN_H

#include "core/sequencing/problem/problem.h"

/* Departures from the usual way of placing a task. */
enum {
    SETS_UP_EARLY = 1,           /* even though the setup holds the task's tools */
    FILLS_GAPS = 2,              /* interruptible work runs wherever its unit is free */
    WAITS_FOR_NEXT_PERIOD = 4,   /* it does not begin before its first pause */
    WAITS_FOR_EARLIER_START = 8, /* it does not begin before it did in the previous plan */
};

typedef struct {
    int32_t task, mode, unit;
    uint16_t
        load; /* neighbours in the list with one oven and this number share a load if they can */
    uint8_t flags;
    uint8_t people; /* 0 for the usual choice of people, and any other value for a variation */
} Decision;

static inline bool decisions_share_load(Decision a, Decision b) {
    return a.unit == b.unit && a.load == b.load;
}

static inline bool decision_fills_gaps(const Problem *problem, Decision decision) {
    const Task *task = &problem->tasks[decision.task];
    return decision.flags & FILLS_GAPS && task->preemption == PREEMPTION_ANY &&
           !task_is_maintenance(task);
}

/* Every task once, each after its predecessors. The timetable places them in this order. */
typedef struct {
    Decision *decisions;
    int32_t operators; /* the most that may work at once, or UNLIMITED */
    PinPriority pin_priority;
} Plan;

typedef struct {
    Ticks violation;  /* by how much deadlines and pins are missed, in all; 0 in a valid plan */
    Figures figures;  /* those of the goals; `operators` only where it is one */
    int32_t unfrozen; /* frozen tasks that are out of place */
    int32_t moved;    /* tasks, against the previous plan */
    int32_t late_jobs;
    int32_t splits; /* the pieces of work that fills gaps, less the tasks that wait to save one */
    Ticks setup_time;
    Ticks open_time; /* from each job's first start to its last end, in all */
} Score;

/* The caller asks arena_failed(). */
Plan plan_make(const Problem *problem, Arena *arena);

void plan_copy(Plan *to, const Plan *from, const Problem *problem);

/* Puts the decisions in the order of `keys`, which has one for each task. False without memory. */
bool plan_sort(Plan *plan, const Ticks *keys, const Problem *problem, Memory *memory);

/* Counts a job that ends at `end`, and may not end after its deadline or `latest_end`. */
static inline void score_add_job(Score *score, const ProblemJob *job, Ticks end, Ticks latest_end) {
    Figures *figures = &score->figures;
    Ticks overrun = ticks_max(0, end - ticks_min(job->deadline, latest_end));
    Ticks tardiness = ticks_max(0, end - job->due);
    Ticks flow_time = ticks_max(0, end - job->release);
    score->violation = ticks_plus(score->violation, overrun);
    score->late_jobs += tardiness > 0;
    figures->makespan = ticks_max(figures->makespan, end);
    figures->max_tardiness = ticks_max(figures->max_tardiness, tardiness);
    figures->total_tardiness =
        ticks_plus(figures->total_tardiness, ticks_times(tardiness, job->weight));
    figures->total_flow_time =
        ticks_plus(figures->total_flow_time, ticks_times(flow_time, job->weight));
}

/* The first goal, with the cost of the moves from a previous plan. */
int64_t score_first_goal(const Problem *problem, const Score *score);

/* By violation, frozen tasks, the first goal, moves, the other goals, and then the rest of the
 * score in its order. Negative if `a` is better. */
int score_compare(const Problem *problem, const Score *a, const Score *b);

#endif
