/* List scheduling by least slack: whenever a unit and an operator are free, the machine with the
 * least slack starts its most urgent job, and keeps at it until it is done or the machine stops.
 * That interrupts nearly nothing and usually meets the bound; where it does not, it is the starting
 * point for augment.h. Each start and stop costs a few heap steps, a scan of the job's operations
 * and a short one of a queue. */
#ifndef CORE_PREEMPTIVE_WINDOWS_DISPATCH_DISPATCH_H
#define CORE_PREEMPTIVE_WINDOWS_DISPATCH_DISPATCH_H

#include "core/model/draft.h"
#include "core/model/model.h"
#include "core/model/target.h"
#include "core/preemptive/windows/dispatch/options.h"

/* Keeps releases, downtime and the target's head counts, and only aims at its times. True if all
 * the lots were placed. */
bool dispatch_lots(const Model *model, const Lots *lots, const Target *target,
                   DispatchOptions options, Draft *draft, Arena *arena);

#endif
