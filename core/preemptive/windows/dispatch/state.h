/* The jobs, machines and queues at one moment of a dispatch. Slack is measured in staffed time,
 * so that a night or a weekend counts for nothing. */
#ifndef CORE_PREEMPTIVE_WINDOWS_DISPATCH_STATE_H
#define CORE_PREEMPTIVE_WINDOWS_DISPATCH_STATE_H

#include "core/base/heap.h"
#include "core/base/random.h"
#include "core/model/target.h"
#include "core/preemptive/windows/dispatch/dispatch.h"
#include "core/preemptive/windows/dispatch/latest_start.h"

enum {
    EIGHTHS = 8
};

/* A lot, as far as it is done. */
typedef struct {
    Lot lot;    /* `amount` is what is left; `unit` is where it last ran */
    Ticks tail; /* with aims: the work that its job lists after it, and should have time for */
    int32_t first_entry; /* it has one for each eligible machine */
    int32_t next_paused; /* on its machine */
    int32_t next;        /* in its job's ring, which sheds the sublots that are done */
} Sublot;

/* A place in a machine's queue. */
typedef struct {
    int32_t sublot, job;
    int32_t next_job; /* the first slot after this job's */
} Slot;

/* Where a sublot stands in the queue of one of its machines. */
typedef struct {
    MachineIndex machine;
    int32_t slot;
} Entry;

typedef struct {
    Ticks left; /* work that has not started */
    Ticks due;  /* staffed ticks before its window ends, or its aim */
    int32_t first_sublot, end_sublot;
    int32_t ring_end, ring_size; /* the sublot before the first of its ring, and how many */
    int32_t paused;              /* a sublot that it would like to go back to, or NONE */
    bool busy;
    bool ends_early; /* its window ends before the target does */
} JobState;

/* A machine. Its queue is a run of slots, most urgent first. */
typedef struct {
    Ticks load;                   /* work of its sublots that has not started */
    Ticks open;                   /* ticks before the target's end */
    int32_t first_slot, end_slot; /* those before the first have begun */
    int32_t paused;               /* the first sublot that was stopped here, or NONE */
    int32_t next_down;            /* the window that it is in, or comes to next */
    int32_t idle_count;           /* its first units in DispatchState.idle */
    int32_t unserviced;           /* maintenance sublots that are neither running nor done */
    int32_t base_slot;            /* the first of all */
    LatestStart by_aims;          /* with aims: its `load` by slot, for one unit and in open time */
    bool up;
    bool starved; /* it found nothing to start, so only the `offered` slots are worth a look */
} MachineState;

typedef struct {
    int32_t sublot;  /* running, or NONE */
    int32_t run;     /* where in the draft */
    int32_t service; /* the sublot of its maintenance, or NONE */
    int32_t idle_place;
} UnitState;

/* The parameters of the priority rule. */
typedef struct {
    int32_t candidates;   /* of a queue that are compared */
    Ticks noise;          /* how far chance may overrule urgency */
    int64_t work_eighths; /* how much a job's work left adds to its urgency */
    bool fitting;         /* prefer what ends before the machine stops */
    bool may_idle;        /* idle rather than begin what would be cut, while there is slack */
    Ticks least_slack;    /* with aims: a machine that has less goes before all that have more */
    Pool first_served;    /* when a unit is wanted for both */
} Rule;

typedef struct {
    const Model *model;
    const Target *target;
    DispatchOptions options;
    Rule rule;
    Random random;
    bool overdue; /* the time limit has passed */
    Ticks now;
    Ticks staffed; /* ticks before now */
    const Step *shift;
    Sublot *sublots;
    JobState *jobs;         /* per job */
    MachineState *machines; /* per machine */
    UnitState *units;       /* per unit */
    int32_t *idle;          /* units, by machine */
    Slot *slots;            /* by machine */
    Entry *entries;         /* by sublot, and so by job */
    uint64_t *waiting;      /* a bit per slot: released, and not yet begun */
    uint64_t *offered;      /* a bit per slot: its job became free while the machine was starved */
    Keyed *releases;        /* jobs */
} DispatchState;

/* The model, target, options and rule are set already. False without memory. */
bool state_make(DispatchState *state, const Lots *lots, Arena *scratch);

/* Puts the sublot in its machines' queues, or takes it out. */
void state_set_waiting(DispatchState *state, int32_t sublot, bool waiting);

/* Adds what is left of the sublot to the load of the machine that holds it, or takes that away. */
void state_set_loaded(DispatchState *state, int32_t sublot, bool loaded);

/* The slot of a sublot of production in the queue of one of its machines. */
int32_t state_slot_on(const DispatchState *state, const Sublot *sublot, MachineIndex machine);

/* Tells a starved machine that the slot's job is free. */
void state_offer(DispatchState *state, Entry entry);

/* Takes the sublot off its machine's list of those that were stopped, if it is on it. */
void state_unpause(DispatchState *state, int32_t sublot);

/* The machine's first slot from `slot` on that is worth a look, or the end of its queue. */
int32_t state_next_waiting(const DispatchState *state, const MachineState *machine, int32_t slot);

/* The machine has looked at this slot. */
void state_clear_offer(DispatchState *state, int32_t slot);

/* In eighths of a tick; lower is more urgent. */
static inline Ticks sublot_urgency(const DispatchState *state, const Sublot *sublot) {
    const JobState *job = &state->jobs[sublot->lot.job];
    return EIGHTHS * (job->due - sublot->tail) - state->rule.work_eighths * job->left;
}

/* rule.c */

/* The rule for the state's options. */
Rule rule_of(const DispatchState *state, const Lots *lots);

/* The staffed time at which the machine must get on with its work. */
Ticks rule_machine_urgency(const DispatchState *state, MachineIndex machine);

/* The production that the machine should start now, or NONE. */
int32_t rule_pick(DispatchState *state, MachineIndex machine);

/* The unit whose work a job without slack should stop, so that `*sublot` can start; or NONE. */
int32_t rule_unit_to_preempt(const DispatchState *state, int32_t job, int32_t *sublot);

#endif
