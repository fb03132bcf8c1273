/* Turns amounts of work that are known to fit a window into runs. */
#ifndef CORE_PREEMPTIVE_DECOMPOSE_DECOMPOSE_H
#define CORE_PREEMPTIVE_DECOMPOSE_DECOMPOSE_H

#include "core/model/draft.h"

enum {
    LOTS_PER_SPARE_RUN = 16 /* a draft gets room at first for one interruption in so many lots */
};

typedef enum {
    TIMING_ANY,
    TIMING_FIRST, /* it was running when the window began */
    TIMING_LAST,  /* it goes on after the window ends */
} Timing;

/* How many of a pool's lots run at any moment. `least` is 0, `most` or one fewer. */
typedef struct {
    int32_t least, most;
} HeadCount;

/* Lots, and a window in which nothing opens or closes. No job and no unit has more work than the
 * window is long, and each pool's work lies between its head counts times that length. */
typedef struct {
    const Lot *lots;       /* none is empty, and each has its unit */
    const uint8_t *timing; /* a Timing per lot, or NULL */
    int32_t lot_count;
    int32_t production_job_count; /* the jobs from here on need a technician, one for each unit at
                                     most */
    int32_t job_count;
    int32_t unit_count;
    Window window;
    HeadCount head_counts[POOL_COUNT];
    int32_t tries; /* of different tie-breaks; above 1, each start also looks ahead */
} Workload;

/* The head count that keeps `work` level over `length` ticks. */
static inline HeadCount head_count_level(Ticks work, Ticks length) {
    return (HeadCount){(int32_t)(length ? work / length : 0), (int32_t)ticks_shared(work, length)};
}

/* omft.c */

/* With a head count that binds, it is VOMFT. Appends to the draft. False without memory. */
bool omft(const Workload *workload, Draft *draft, Arena *arena);

/* b_omft.c */

/* Appends to the draft. False without memory, or when the timer runs out. */
bool b_omft(const Workload *workload, const Timer *timer, Draft *draft, Arena *arena);

/* dense.c */

/* Appends runs for a first part of the workload, which may be none or all, and leaves the rest in
 * `workload`, in memory from `rest`. False without memory. */
bool dense_schedule(Workload *workload, Arena *rest, Draft *draft, Arena *arena);

#endif
