/* A solved shop with its names and its clock: all that a writer needs. */
#ifndef API_PLAN_H
#define API_PLAN_H

#include "api/time/clock.h"

typedef struct {
    Shop shop;
    const Clock *clock;
    const char *const *job_ids; /* valid UTF-8, like all ids */
    const char *const *machine_ids;
    const char *const *operation_ids;
    const Windows *off_shift;      /* per machine: the part of `down` that its calendar closes */
    const Windows *downtime;       /* per machine: the part that is downtime or before `ready` */
    const char *const *family_ids; /* by FamilyIndex, with NULL for NO_FAMILY */
    const char *const *references; /* per operation, or NULL; so may each be */
    const char *const *crew_ids;   /* where Shop.names_crews */
    const char *const *skill_ids;  /* by SkillIndex, with NULL for ANY_SKILL */
    const char *const *tool_ids;
    int64_t size_unit; /* the millionths that 1 stands for in the core's sizes and capacities */
} NamedShop;

/* How a plan differs from the previous one. */
typedef struct {
    const struct PreviousPlan *previous;
    Segment *moves; /* the first of each operation that moved, by start */
    size_t move_count, added, removed;
} Changes;

typedef struct {
    const NamedShop *named;
    const Solution *solution;
    const char *bottleneck_detail; /* in words; may be "" */
    bool claimed; /* its status, bounds and bottleneck came with the request, and are not checked */
    const Changes *changes; /* or NULL, without a previous plan */
    bool is_quote;
    const Window *job_spans; /* see plan_job_spans() */
    Arena *arena;            /* for a writer's scratch space */
} Plan;

static inline bool has_schedule(const Solution *solution) {
    return solution->outcome == OUTCOME_OPTIMAL || solution->outcome == OUTCOME_FEASIBLE;
}

static inline const char *status_of(const Solution *solution) {
    return solution->outcome == OUTCOME_OPTIMAL ? "optimal" : "feasible";
}

/* Widens a span to take the segment in. One that ends at 0 is still empty. */
static inline void extend(Window *span, const Segment *segment) {
    span->start = span->end ? MIN(span->start, segment->start) : segment->start;
    span->end = MAX(span->end, segment->end);
}

static inline int32_t shop_tool_count(const Shop *shop) {
    return shop->sequencing ? shop->sequencing->tool_count : 0;
}

bool shop_has_due(const Shop *shop);
bool shop_has_weights(const Shop *shop);
bool shop_has_time_off(const Shop *shop); /* for some crew */
bool shop_has_goal(const Shop *shop, GoalKind kind);

/* The machine's place in `choices`; -1 if the operation cannot run on it. */
int32_t find_choice(const Operation *operation, const MachineIndex *choices, MachineIndex machine);

/* The machine is one of the operation's. */
Ticks shop_duration_on(const Shop *shop, OperationIndex index, MachineIndex machine);

/* 0 for a machine that runs no loads. */
int64_t shop_capacity(const Shop *shop, MachineIndex machine);

/* Each job's first start and last end; both are 0 for a job without work. NULL without memory. */
const Window *plan_job_spans(const Plan *plan);

Ticks plan_tardiness(const Plan *plan, JobIndex job); /* 0 unless it ends after its due date */
int32_t plan_late_jobs(const Plan *plan);

/* The id of the operation's job; NULL for an operation of -1. */
const char *job_id_of(const NamedShop *named, OperationIndex operation);

typedef enum {
    OWNER_MACHINE,
    OWNER_JOB,
    OWNER_CREW,
    OWNER_TOOL,
} OwnerKind;

typedef struct {
    const char *id;
    int32_t count; /* units, people or pieces */
    Windows off_shift, downtime;
} Owner;

int32_t owner_count(const NamedShop *named, OwnerKind kind); /* crews count only if they have ids */
Owner owner_at(const NamedShop *named, OwnerKind kind, int32_t index);

/* activities.c: the four lists of a schedule in one form, and as each machine, person and tool sees
 * them. A plan's schedule is valid, and may list its parts in any order. */

typedef enum {
    ACTIVITY_WORK,
    ACTIVITY_SETUP,
    ACTIVITY_MAINTENANCE,
    ACTIVITY_ASSIGNMENT,
    ACTIVITY_KINDS,
} ActivityKind;

extern const char *const LIST_NAMES[]; /* in JSON, and ended by NULL */

/* What its kind lacks is 0, but for the operation of maintenance, which is -1. */
typedef struct {
    ActivityKind kind;
    OperationIndex operation;
    Window time;
    MachineIndex machine;
    int32_t unit, load;
    FamilyIndex from, to;
    CrewIndex crew; /* or the technician */
    SkillIndex skill;
    int32_t amount;      /* hundredths of people; or pieces of a tool */
    int32_t owner, lane; /* see plan_activities() */
} Activity;

size_t schedule_count(const Schedule *schedule, ActivityKind kind);
Activity schedule_get(const Schedule *schedule, ActivityKind kind, size_t index);

/* An empty schedule with room for so many of each kind. The arena's fault tells if it has none. */
Schedule schedule_reserve(const size_t counts[ACTIVITY_KINDS], Arena *arena);

/* Replaces an item; or, at the end of its list, adds one. */
void schedule_put(Schedule *schedule, size_t index, const Activity *it);

typedef struct {
    Window time;        /* from its first start to its last end; both are 0 without work */
    Ticks work;         /* its segments together */
    const Setup *setup; /* the first piece of the setup that names it; or NULL */
    Ticks alone_from;   /* from here on its machine needs nobody; or TICKS_NEVER */
    /* The members of a load form a ring. Any other operation is a ring of one. */
    OperationIndex next_in_load;
} PlannedOperation;

/* By operation. NULL without memory. */
const PlannedOperation *plan_operations(const Plan *plan, Arena *arena);

typedef struct {
    Activity *items;
    size_t count, capacity;
} Activities;

/* A machine has its work, setups and maintenance, with a lane for each unit. A crew has its
 * assignments as work and setups, and a tool the time for which each operation holds it; they need
 * `operations`. Not for jobs. They come by owner, lane, start and operation. When memory runs out,
 * the arena's fault tells. */
Activities plan_activities(const Plan *plan, const PlannedOperation *operations, OwnerKind owners,
                           Arena *arena);

#endif
