/* The time limit of a solve. */
#ifndef CORE_BASE_TIMER_H
#define CORE_BASE_TIMER_H

#include "core/openshop.h"

typedef struct {
    double deadline; /* seconds on the monotonic clock */
    const atomic_bool *cancelled;
} Timer;

Timer timer_start(const Settings *settings);

/* A timer that runs out after `share` of what is left of this one. */
Timer timer_part(const Timer *timer, double share);

/* Seconds; 0 once the time has passed or the solve is cancelled. */
double timer_left(const Timer *timer);

static inline bool timer_expired(const Timer *timer) {
    return timer_left(timer) <= 0;
}

#endif
