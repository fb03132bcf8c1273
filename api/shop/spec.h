/* A shop as it was written: checked, with its names turned into indices, but not yet in ticks. The
 * step follows from all its times, and how far calendars unroll follows from the solve. */
#ifndef API_SHOP_SPEC_H
#define API_SHOP_SPEC_H

#include "api/shop/ids.h"
#include "api/time/clock.h"

typedef struct {
    ExactTime start, end;
} ExactWindow;

typedef struct {
    unsigned days;    /* a bit each, Monday lowest */
    int32_t from, to; /* minutes from that day's midnight; `to` may lie in the next */
} ShiftSpec;

typedef struct {
    ShiftSpec *shifts; /* in the order of `from` */
    size_t shift_count;
    int64_t *closed; /* days from 1970, in order */
    size_t closed_count;
    bool used; /* by a machine or a crew */
} CalendarSpec;

typedef struct {
    ExactTime duration;
    FamilyIndex from, to;
} SetupSpec;

typedef struct {
    ExactTime maintenance, ready;
    ExactWindow *downtime;
    size_t downtime_count;
    int32_t units;
    int32_t calendar; /* or NO_ID */
    SetupSpec *setups;
    size_t setup_count;
    FamilyIndex initial_family;
} MachineSpec;

typedef struct {
    ExactTime release, deadline, due; /* EXACT_NEVER when absent */
    int32_t operation_count;
    FamilyIndex family;
    JobRules rules;
} JobSpec;

/* What an operation sets besides its machines and durations. Most set nothing, and have none. */
typedef struct {
    ExactTime wait, pin_start;
    Predecessors after; /* by position in the job; as written, so one may come twice */
    const char *reference;
    OperationIndex operation;
    MachineIndex pin_machine; /* or NO_ID, without a pin */
    int32_t pin_unit;
    FamilyIndex family; /* or NO_FAMILY: the job's */
    Preemption preemption;
    bool running;
} OperationSpec;

typedef struct {
    int32_t count;
    int32_t calendar; /* or NO_ID */
} CrewSpec;

typedef struct {
    Clock clock;    /* owns its zone */
    ExactTime grid; /* the coarsest default step that all times so far lie on */
    bool has_step, lists_machines;
    NameList job_ids, machine_ids, calendar_ids;
    NameList family_ids; /* the family at index 0 is number 1 */
    JobSpec *jobs;
    Operation *operations; /* their durations are set when the shop is built */
    ExactTime *durations;
    const char **operation_ids;
    size_t operation_count;
    OperationSpec *details; /* in the order of their operations */
    size_t detail_count, detail_capacity;
    MachineIndex *choices;
    size_t choice_count, choice_capacity;
    ExactTime *choice_durations; /* beside the first choices; 0 where one duration holds for all */
    size_t choice_duration_count, choice_duration_capacity;
    MachineSpec *machines;
    size_t machine_capacity, unit_count, setup_count;
    CalendarSpec *calendars;
    CrewSpec *crews;
    size_t crew_count;
    int32_t technicians;
    ExactTime horizon;
    bool balance;
    Method method;
    double time_limit;
    bool has_time_limit;
    bool sequenced;        /* otherwise the rest is without effect */
    bool ordered;          /* for jobs that do not say */
    Preemption preemption; /* for operations that do not say */
    Objective objective;
    bool has_objective;
} ShopSpec;

/* The last moment that the shop names, or 0: from then on only its weekly calendars matter. */
ExactTime spec_last_event(const ShopSpec *spec);

/* The last release or pin, or 0. */
ExactTime spec_last_arrival(const ShopSpec *spec);

bool spec_has_due(const ShopSpec *spec);

void spec_close(ShopSpec *spec);

#endif
