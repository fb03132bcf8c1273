/* Completes an allocation along augmenting paths, and turns it into runs. */
#ifndef CORE_PREEMPTIVE_WINDOWS_AUGMENT_AUGMENT_H
#define CORE_PREEMPTIVE_WINDOWS_AUGMENT_AUGMENT_H

#include "core/base/random.h"
#include "core/preemptive/windows/planner.h"

/* augment.c */

typedef struct {
    Allocation *allocation;
    const Timer *timer;
    int64_t steps; /* left to spend; a count rather than a time keeps answers repeatable */
    Random random;
    struct Visit *visits; /* per task */
    struct Skip *skips;   /* per machine and pool cell */
    int32_t *queue;
    int32_t queue_count;
    uint32_t search;
    CellKind ignored; /* or CELL_KINDS */
    Ticks grain;      /* the least that a path of this search should carry */
} Augmenter;

/* False without memory. */
bool augmenter_make(Augmenter *augmenter, Allocation *allocation, const Timer *timer,
                    int64_t steps);

/* Whether everything is placed. */
bool augment(Augmenter *augmenter);

/* Whether its steps, its time or the memory are used up. */
bool augment_is_exhausted(const Augmenter *augmenter);

/* After augment() has failed: whether a search for room came to this task in vain. */
bool augment_is_stuck(const Augmenter *augmenter, int32_t task);

/* When augment() is stuck: forces tasks into full cells at random, and augments again. */
bool augment_with_evictions(Augmenter *augmenter, int32_t attempts);

/* Whether work stays unplaced even if one kind of cell is ignored; then `set` gets the tasks that
 * hold each other up. The allocation stays as it is. */
bool augment_min_cut(Augmenter *augmenter, CellKind ignored, bool *set);

/* complete.c */

Fit fit_by_augmenting(Planner *planner, Allocation *allocation);

/* Starts from what the draft has inside the target's times. It must keep the target's head counts.
 */
Fit complete_draft(Planner *planner, const Target *target, const Draft *draft);

/* timetable.c */

/* The draft is empty at first and tidy afterwards. False without memory. */
bool timetable_make(const Allocation *allocation, Draft *draft, Arena *arena);

#endif
