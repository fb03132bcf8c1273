/* A sweep repeats a piece of work, and makes a later allocation fail each time. Trying every one
 * takes quadratic time, so a long sweep tries a sample. SWEEP in the environment is the sample's
 * seed, or "all" for every allocation. */
#ifndef TESTS_SWEEP_H
#define TESTS_SWEEP_H

#include <stddef.h>

/* The allocation to fail after the one at `position`. The first is 1. */
size_t sweep_next(size_t position);

#endif
