/* A schedule as each machine, person and tool sees it, for the chart and the dispatch lists. The
 * schedule is valid, and may list its parts in any order. */
#ifndef API_ACTIVITIES_H
#define API_ACTIVITIES_H

#include "api/plan.h"

typedef struct {
    Segment span;       /* from its first start to its last end; the end is 0 without work */
    const Setup *setup; /* the first piece of the setup that names it; or NULL */
    Ticks alone_from;   /* from here on its machine needs nobody; or TICKS_NEVER */
    /* The members of a load form a ring. Any other operation is a ring of one. */
    OperationIndex next_in_load;
} PlannedOperation;

/* By operation. NULL without memory. */
const PlannedOperation *plan_operations(const Plan *plan, Arena *arena);

/* 0 for a machine that runs no loads. */
int64_t shop_capacity(const Shop *shop, MachineIndex machine);

typedef enum {
    OWNER_MACHINE,
    OWNER_JOB,
    OWNER_CREW,
    OWNER_TOOL,
} OwnerKind;

typedef struct {
    int32_t owner;                /* the index of a machine, job, crew or tool */
    int32_t unit;                 /* of a machine; else 0 */
    Segment span;                 /* its operation is -1 for maintenance */
    const Setup *setup;           /* if it is a setup or a piece of one: for the families */
    const Assignment *assignment; /* of a crew */
} Activity;

typedef struct {
    Activity *items; /* by owner, unit, start and operation */
    size_t count, capacity;
} Activities;

/* A machine has its work, setups and maintenance, a crew its assignments, and a tool the time for
 * which each operation holds it. Not for jobs. When memory runs out, the arena's fault tells. */
Activities plan_activities(const Plan *plan, const PlannedOperation *operations, OwnerKind kind,
                           Arena *arena);

#endif
