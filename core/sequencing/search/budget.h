/* How long a search may go on: until the time limit, or for a count of its own work. A unit of work
 * is roughly a nanosecond, but counted and not timed, so that a counted search always does the
 * same; each method's WORK_PER_* constants estimate what its steps cost. The time limit and
 * cancellation end both kinds of search. */
#ifndef CORE_SEQUENCING_SEARCH_BUDGET_H
#define CORE_SEQUENCING_SEARCH_BUDGET_H

#include "core/base/timer.h"

typedef struct {
    Timer timer;
    double seconds; /* until the time limit, when the budget began */
    int64_t spent;
    int64_t allowed;   /* or 0, where only time counts */
    int64_t next_look; /* the value of `spent` at which the clock is next read */
    double used;       /* the share that is spent, from 0 to 1 */
    const Arena *arena;
} Budget;

/* The work that a search of so many tasks is allowed; 0 where the settings give it all the time. */
int64_t budget_work(int32_t task_count, const Settings *settings);

Budget budget_start(Timer timer, int64_t allowed, const Arena *arena);

/* Reads the clock and updates `used`. A failed arena ends the budget. */
void budget_look(Budget *budget);

static inline void budget_spend(Budget *budget, int64_t work) {
    budget->spent += work;
    if (budget->spent >= budget->next_look)
        budget_look(budget);
}

/* The work that the whole budget amounts to, if a unit takes a nanosecond. */
static inline double budget_size(const Budget *budget) {
    return budget->allowed > 0 ? (double)budget->allowed : budget->seconds * 1e9;
}

#endif
