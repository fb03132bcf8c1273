/* Whom a shop's work occupies, with the defaults filled in. */
#ifndef CORE_MODEL_STAFFING_H
#define CORE_MODEL_STAFFING_H

#include "core/base/ticks.h"

Needs needs_of_work(const Shop *shop, OperationIndex operation, MachineIndex machine);
Needs needs_of_setup(const Shop *shop, MachineIndex machine);

/* How much of the work, at its beginning, needs those people; TICKS_NEVER for all. */
Ticks attended_work(const Shop *shop, OperationIndex operation, MachineIndex machine);

/* Their sum, rounded up to whole people. */
int32_t needs_head_count(Needs needs);

#endif
