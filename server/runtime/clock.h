#ifndef SERVER_RUNTIME_CLOCK_H
#define SERVER_RUNTIME_CLOCK_H

#include <time.h>

/* Seconds since some fixed moment. Never goes back. */
static inline double monotonic_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
