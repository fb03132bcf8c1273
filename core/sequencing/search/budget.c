#include "core/sequencing/search/budget.h"

#include <math.h>

enum {
    WORK_BETWEEN_LOOKS = 100000
};

/* 1.5 ms for each task, but from 50 ms to a second in all. */
#define WORK_PER_TASK 1.5e6
#define LEAST_WORK 5e7
#define MOST_WORK 1e9

int64_t budget_work(int32_t task_count, const Settings *settings) {
    double work = fmax(LEAST_WORK, fmin(MOST_WORK, WORK_PER_TASK * task_count));
    double share = settings->work_share > 0 ? settings->work_share : 1;
    return settings->use_all_time ? 0 : (int64_t)(work * share) + 1;
}

Budget budget_start(Timer timer, int64_t allowed, const Arena *arena) {
    Budget budget = {timer, timer_left(&timer), .allowed = allowed, .arena = arena};
    budget_look(&budget);
    return budget;
}

void budget_look(Budget *budget) {
    double left = timer_left(&budget->timer);
    budget->next_look = budget->spent + WORK_BETWEEN_LOOKS;
    if (left <= 0 || arena_should_stop(budget->arena))
        budget->used = 1;
    else if (budget->allowed > 0)
        budget->used = (double)budget->spent / (double)budget->allowed;
    else
        budget->used = 1 - left / budget->seconds;
}
