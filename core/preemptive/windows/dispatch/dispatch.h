/* Builds a schedule forwards in time, by a priority rule. */
#ifndef CORE_PREEMPTIVE_WINDOWS_DISPATCH_DISPATCH_H
#define CORE_PREEMPTIVE_WINDOWS_DISPATCH_DISPATCH_H

#include "core/model/draft.h"
#include "core/model/target.h"

/* How one dispatch differs from another. */
typedef struct {
    /* 0 is the plain rule, which alone goes on after the time limit, though with less care. The
     * others vary it. */
    uint32_t variant;
    /* Per job: how much sooner than its window's end it aims to be done. A job that would miss that
     * preempts another. With NULL, none does. */
    const Ticks *margins;
    /* Or NULL. Per job: the time by which it would like to end, unless its window ends sooner. Work
     * is then taken in that order, as far as the machines without slack allow. */
    const Ticks *aims;
    bool aims_are_loose; /* they only set an order: missing one is better than a cut by a stop */
} DispatchOptions;

/* Keeps releases, downtime and the target's head counts, and only aims at its times. True if all
 * the lots were placed. */
bool dispatch_lots(const Model *model, const Lots *lots, const Target *target,
                   DispatchOptions options, Draft *draft, Arena *arena);

#endif
