/* A solved shop with its names and its clock: all that a writer needs. */
#ifndef API_PLAN_H
#define API_PLAN_H

#include "api/buffer.h"
#include "api/time/clock.h"
#include "core/openshop.h"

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

/* Where and when an operation first starts. */
typedef struct {
    ExactTime start;
    const char *machine;
    MachineIndex machine_index; /* or -1, for a machine that is gone */
    int32_t unit;
} Placement;

typedef struct {
    Placement previous, present;
    OperationIndex operation;
} Move;

/* How a plan differs from the previous one. */
typedef struct {
    Move *moves; /* by present start */
    size_t move_count, added, removed;
    const ExactTime *previous_ends; /* by job */
} Changes;

typedef struct {
    const NamedShop *named;
    const Solution *solution;
    const char *bottleneck_detail; /* in words; may be "" */
    bool claimed; /* its status, bounds and bottleneck came with the request, and are not checked */
    const Changes *changes; /* or NULL, without a previous plan */
    bool is_quote;
} Plan;

static inline bool has_schedule(const Solution *solution) {
    return solution->outcome == OUTCOME_OPTIMAL || solution->outcome == OUTCOME_FEASIBLE;
}

static inline int32_t shop_tool_count(const Shop *shop) {
    return shop->sequencing ? shop->sequencing->tool_count : 0;
}

bool shop_has_due(const Shop *shop);
bool shop_has_weights(const Shop *shop);
bool shop_has_time_off(const Shop *shop); /* for some crew */
bool shop_has_goal(const Shop *shop, GoalKind kind);

/* The machine is one of the operation's. */
Ticks shop_duration_on(const Shop *shop, OperationIndex index, MachineIndex machine);

/* How much of a crew or a tool the plan takes. */
typedef struct {
    double busy;        /* ticks, times the people or pieces */
    double utilization; /* its share of what is there before the makespan */
} Usage;

/* `busy` against `count` units, people or pieces that are there but for the windows. */
Usage plan_usage(const Plan *plan, double busy, int32_t count, Windows away);

/* By crew, where they have names, and by tool, in a sequenced shop. NULL without memory. */
const Usage *plan_crew_usage(const Plan *plan, Arena *arena);
const Usage *plan_tool_usage(const Plan *plan, Arena *arena);

/* Each job's first start and last end; both are 0 for a job without work. NULL without memory. */
const Window *plan_job_spans(const Plan *plan, Arena *arena);

#endif
