/* Shares the work among machines and their units, as lots that have no times yet. */
#ifndef CORE_PREEMPTIVE_ALLOCATE_ALLOCATE_H
#define CORE_PREEMPTIVE_ALLOCATE_ALLOCATE_H

#include "core/base/maxflow.h"
#include "core/model/model.h"

/* flow.c */

typedef struct {
    const Model *model;
    Network network;
    int32_t *set_of; /* per task with a choice: its eligible machines, in `sets` */
    struct MachineSet *sets;
    int32_t set_count;
    MachineIndex *home; /* per task with a choice: the greedy one */
    Ticks *load;        /* per machine, by the greedy choice */
    Ticks *room;        /* per machine */
    int32_t *drain;     /* per machine: its arc to the sink */
    Ticks overflow;     /* work that has no room yet */
} MachineFlow;

/* The greedy choice loads the machines in proportion to `weights`. False without memory. */
bool flow_make(MachineFlow *flow, const Model *model, const Ticks *weights, Arena *arena);

/* Whether all work fits when each machine has this much room, which is never less than before. */
bool flow_fits(MachineFlow *flow, const Ticks *room);

/* After a misfit: whether the machine is among those that the work confined to them overloads. */
bool flow_overloaded(const MachineFlow *flow, MachineIndex machine);
bool flow_confined(const MachineFlow *flow, int32_t task);

/* The lots, with tasks kept whole as far as the room allows. What does not fit stays on the
 * overloaded machines. False without memory. */
bool flow_lots(const MachineFlow *flow, Lots *lots, Arena *arena);

/* units.c */

/* Gives every lot a unit, so that none has more than `length`; no machine may have more than its
 * units can hold. Maintenance keeps its unit, and so does any other lot that names one, if it fits.
 * The rest go longest first to the emptiest unit. A lot that fits nowhere is cut, at most once per
 * unit, and its parts are appended. O(r log r). False without memory. */
bool share_among_units(const Model *model, Lots *lots, Ticks length, Arena *arena);

#endif
