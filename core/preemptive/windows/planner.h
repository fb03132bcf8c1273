/* What the steps of the windows search share: the best schedule so far, and the latest
 * refutation. A step that says FIT_YES has offered a schedule that meets its target; one that
 * says FIT_NO has set `refuting_set` and `proof`. */
#ifndef CORE_PREEMPTIVE_WINDOWS_PLANNER_H
#define CORE_PREEMPTIVE_WINDOWS_PLANNER_H

#include "core/preemptive/windows/augment/allocation.h"

/* What a draft achieves. */
typedef struct {
    Figures reached; /* those that a Target limits */
    int32_t late_jobs;
    double lateness;   /* the tardiness of all jobs together */
    double open_share; /* of the makespan, from a job's first start to its last end, on average */
    size_t runs;
    unsigned methods; /* that made it */
    bool valid;       /* it keeps the deadlines and the horizon */
} Score;

typedef struct {
    const Model *model;
    Timer timer; /* of the step in hand */
    Arena best_arena;
    Draft best;
    Score score;     /* of the best; not valid while there is none */
    Figures settled; /* doing better than this on a goal that is done buys no loss on a later one */
    bool takes_ties; /* the next offer replaces the best unless it is worse in the goals */
    bool *refuting_set; /* per task: the set of the latest FIT_NO */
    Proof proof;
    uint32_t variant;       /* of the next dispatch */
    unsigned exact_methods; /* that have decided a target */
    int32_t fractional;     /* LP solutions that were not in whole ticks */
} Planner;

/* Keeps a copy of a complete, tidy dispatch if it is the best so far. Whether it meets the target.
 */
bool planner_offer(Planner *planner, const Draft *draft, const Target *target);

/* The same for a complete allocation. */
bool planner_offer_allocation(Planner *planner, const Allocation *allocation);

/* The methods that made the best schedule, and the exact ones that decided a target. */
unsigned planner_methods(const Planner *planner);

/* Whether the best schedule differs from the target in its times only. */
bool planner_can_adopt(const Planner *planner, const Target *target);

/* Whether an exact method is forced, which construction must then leave the work to. */
static inline bool planner_is_forced(const Planner *planner) {
    return planner->model->method == METHOD_LP || planner->model->method == METHOD_SMALL_SHOP;
}

/* refute/refute.c */

/* Counts the planner's `refuting_set`. */
Fit refute_by_set(Planner *planner, const Target *target);

/* Counts the most overloaded job, machine or pool, and then the minimum cut of the flow that shares
 * out the flexible work by each machine's open time. */
Fit refute_by_counting(Planner *planner, const Target *target);

/* The same; unless that refutes the target or memory runs out, `lots` gets the flow's shares. */
Fit refute_or_choose_lots(Planner *planner, const Target *target, Lots *lots, Arena *arena);

/* construct.c */

/* Refutes the target by counting, or makes a few attempts to meet it. */
Fit fit_by_construction(Planner *planner, const Target *target);

/* One plain dispatch, however late it is, so that there is an answer. */
void construct_after_time_limit(Planner *planner, const Target *target, const Target *aim);

/* Looks for fewer interruptions at a target that the best schedule meets. */
void construct_fewer_interruptions(Planner *planner, const Target *target);

/* Looks for less lateness, by dispatches that aim at the due dates themselves. */
void construct_for_due_dates(Planner *planner, const Target *target);

#endif
