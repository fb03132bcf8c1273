/* A shop as it was written: checked, with its names turned into indices, but not yet in ticks. The
 * step follows from all its times, and how far calendars unroll follows from the solve. */
#ifndef API_SHOP_SPEC_H
#define API_SHOP_SPEC_H

#include "api/text_map.h"
#include "api/time/clock.h"

/* Names in the order of their indices. */
typedef struct {
    TextMap index;
    const char **items;
    size_t count, capacity;
} NameList;

typedef struct {
    ExactTime start, end;
} ExactWindow;

typedef struct {
    ExactWindow *items;
    size_t count;
} ExactWindows;

typedef struct {
    unsigned days;    /* a bit each, Monday lowest */
    int32_t from, to; /* minutes from that day's midnight; `to` may lie in the next */
} ShiftSpec;

typedef struct {
    ShiftSpec *shifts; /* in the order of `from` */
    size_t shift_count;
    int64_t *closed; /* days from 1970, in order */
    size_t closed_count;
    ExactWindows overtime; /* in the order of their starts */
    bool used;             /* by a machine or a crew */
} CalendarSpec;

typedef struct {
    ExactTime duration;
    FamilyIndex from, to;
} SetupSpec;

/* Here and below, `rules` are the core's but for their times, which stand beside them. Sizes and
 * capacities are still in millionths. */
typedef struct {
    ExactTime maintenance, ready;
    ExactWindows downtime;
    int32_t units;
    int32_t calendar; /* or NO_ID */
    MachineRules rules;
    SetupSpec *setups;
    const ExactTime *attended; /* or NULL */
    double speed;              /* or 0 */
} MachineSpec;

typedef struct {
    ExactTime release, deadline, due; /* EXACT_NEVER when absent */
    int32_t operation_count;
    FamilyIndex family;
    JobRules rules;
    int64_t size; /* or 0 */
} JobSpec;

/* What an operation sets besides its machines and durations. Most set nothing, and have none. */
typedef struct {
    OperationIndex operation; /* first, for compare_indices() */
    MachineIndex pin_machine; /* or NO_ID, without a pin */
    int32_t pin_unit; /* without a pin, the unit that running work had in the previous plan */
    bool running;
    ExactTime wait, pin_start;
    const ExactTime *attended; /* or NULL */
    const char *reference;
    /* `after` is by position in the job, and as written: one may come twice. Without a family or a
     * size, the job's holds. */
    OperationRules rules;
} OperationSpec;

typedef struct {
    int32_t count;
    int32_t calendar; /* or NO_ID */
    ExactWindows downtime;
    const SkillIndex *skills;
    int32_t skill_count;
} CrewSpec;

typedef struct {
    int32_t count;
    ExactWindows downtime;
} ToolSpec;

typedef struct {
    Clock clock;    /* owns its zone */
    ExactTime grid; /* the coarsest default step that all times so far lie on */
    bool has_step, lists_machines, has_ovens;
    NameList job_ids, machine_ids, calendar_ids;
    NameList family_ids, skill_ids; /* the one at index 0 is number 1 */
    NameList crew_ids;              /* of all crews, or of none */
    NameList tool_ids;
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
    ToolSpec *tools;
    int64_t size_unit; /* the millionths that divide 1, all sizes and all capacities */
    ExactTime horizon;
    double time_limit;
    int32_t technicians;
    Method method;
    bool balance;
    bool has_time_limit;
    int32_t threads;         /* 0 for no cap */
    bool sequenced;          /* otherwise the rest is without effect */
    bool has_resource_rules; /* a field of people, tools, ovens or lots: `any` means `pause` */
    bool ordered, parallel;  /* for jobs that do not say */
    Preemption preemption;   /* for operations that do not say */
    Objective objective;
    bool has_objective;
    double change_cost; /* in the first goal's unit */
    ExactTime frozen;
    bool has_change_cost, has_frozen;
} ShopSpec;

/* The name's index, which is new if the list lacked it; NO_ID without memory. It is copied. */
int32_t name_list_add(NameList *names, const char *name, Arena *arena);

static inline int32_t name_list_find(const NameList *names, const char *name) {
    return name ? ids_find(&names->index, 0, name) : NO_ID;
}

/* For qsort(), over indices or over structs that begin with one. */
int compare_indices(const void *a, const void *b);
int compare_days(const void *a, const void *b);

/* Leaves each index once, in order, and returns how many those are. */
size_t sort_distinct(int32_t *indices, size_t count);

/* Or NULL. */
OperationSpec *spec_detail(const ShopSpec *spec, OperationIndex operation);

/* The last moment that the shop names, or 0: from then on only its weekly calendars matter. */
ExactTime spec_last_event(const ShopSpec *spec);

/* The last release or pin, or 0. */
ExactTime spec_last_arrival(const ShopSpec *spec);

bool spec_has_due(const ShopSpec *spec);

#endif
