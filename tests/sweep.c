#include "tests/sweep.h"

#include <glib.h>

enum {
    DENSITY = 32 /* a step skips at most one allocation for every so many that lie behind it */
};

size_t sweep_next(size_t position) {
    static GRand *random;
    const char *seed = g_getenv("SWEEP");
    if (g_strcmp0(seed, "all") == 0)
        return position + 1;
    if (!random)
        random = g_rand_new_with_seed(g_str_hash(seed ? seed : ""));
    return position + 1 + g_rand_int(random) % (position / DENSITY + 1);
}
