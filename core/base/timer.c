#include "core/base/timer.h"

#include <time.h>

static double seconds_now(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

Timer timer_start(const Settings *settings) {
    return (Timer){seconds_now() + settings->time_limit, settings->cancelled};
}

Timer timer_part(const Timer *timer, double share) {
    return (Timer){seconds_now() + timer_left(timer) * share, timer->cancelled};
}

double timer_left(const Timer *timer) {
    if (timer->cancelled && atomic_load(timer->cancelled))
        return 0;
    double left = timer->deadline - seconds_now();
    return left > 0 ? left : 0;
}
