/* The preemptive open-shop solver. Time is whole ticks from 0, things are indices from 0, and
 * every stretch of time is half-open. Nothing here prints, aborts or keeps state between calls. */
#ifndef CORE_OPENSHOP_H
#define CORE_OPENSHOP_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "core/arena.h"

typedef int64_t Ticks;
typedef int32_t JobIndex;
typedef int32_t OperationIndex;
typedef int32_t MachineIndex;

#define TICKS_MAX (INT64_C(1) << 53)   /* no time, and no total of work, may pass this */
#define TICKS_NEVER (INT64_C(1) << 60) /* a limit that is absent, or a window without end */
#define UNLIMITED INT32_MAX            /* a head count that is absent */

typedef struct {
    Ticks start, end;
} Window;

/* Sorted, not empty, not before 0, and apart from each other. */
typedef struct {
    const Window *items;
    int32_t count;
} Windows;

typedef struct {
    int32_t units;     /* at least 1 */
    Ticks maintenance; /* per unit, for the solver to place */
    Windows down;      /* ready time, downtime and off-shift time together */
} Machine;

typedef struct {
    Ticks duration; /* may be 0 */
    JobIndex job;
    int32_t first_choice; /* its eligible machines in Shop.choices: at least one, all different */
    int32_t choice_count;
} Operation;

typedef struct {
    Ticks release;                  /* at least 0 */
    Ticks deadline;                 /* or TICKS_NEVER; may be negative */
    Ticks due;                      /* or TICKS_NEVER; may be negative */
    OperationIndex first_operation; /* jobs own consecutive runs of Shop.operations, in order */
    int32_t operation_count;
} Job;

typedef struct {
    int32_t count;
    Windows off;
    bool rostered; /* it has shifts, even if it is never off before Shop.known_until */
} Crew;

typedef struct {
    const Job *jobs;
    const Operation *operations;
    const MachineIndex *choices;
    const Machine *machines;
    const Crew *crews; /* operators, added up; without a crew there is no limit */
    int32_t job_count, operation_count, machine_count, crew_count;
    int32_t technicians; /* or UNLIMITED */
    Ticks horizon;       /* or TICKS_NEVER; a horizon implies `balance` */
    Ticks known_until;   /* windows are complete up to here (calendars repeat); or TICKS_NEVER */
    bool balance;
    bool continuous; /* a tick is only the resolution of the answer, not a rule of the shop */
} Shop;

/* In the order of the road, which is the order in which an answer lists them. */
typedef enum {
    METHOD_AUTO,
    METHOD_FLOW,
    METHOD_SMALL_SHOP,
    METHOD_LP,
    METHOD_VOMFT,
    METHOD_B_OMFT,
    METHOD_OMFT,
    METHOD_COUNT,
} Method;

typedef struct {
    Method method;
    double time_limit;            /* seconds from the call */
    const atomic_bool *cancelled; /* or NULL; once set, as if the time limit had passed */
} Settings;

typedef struct {
    Ticks start, end;
    OperationIndex operation;
    MachineIndex machine;
    int32_t unit;
} Segment;

typedef struct {
    Ticks start, end;
    MachineIndex machine;
    int32_t unit;
    int32_t technician;
} Service;

/* The solver lists both by start; the verifier takes any order. */
typedef struct {
    Segment *segments;
    Service *services; /* the maintenance that was placed */
    size_t segment_count, service_count;
} Schedule;

typedef enum {
    BOTTLENECK_JOB,         /* one job, or none in an empty shop */
    BOTTLENECK_MACHINES,    /* `machines`; `work` may include their maintenance */
    BOTTLENECK_OPERATORS,   /* all the production */
    BOTTLENECK_TECHNICIANS, /* all the maintenance */
    BOTTLENECK_WINDOWS,     /* `jobs` on `machines`, held by several limits together */
} BottleneckKind;

typedef enum {
    PROOF_COUNTING, /* `work` has to be done in `window`, which has only `room` for it */
    PROOF_LP,       /* the interval program has no solution in `window`; no `room` */
    PROOF_SEARCH,   /* branch and bound found none on whole ticks; no `room` */
} Proof;

/* Why no schedule exists, or why none ends sooner: then `window` ends a tick before the bound. */
typedef struct {
    BottleneckKind kind;
    Proof proof;
    const JobIndex *jobs;
    const MachineIndex *machines;
    int32_t job_count, machine_count;
    Window window; /* may end at TICKS_NEVER: there will never be room */
    Ticks work;
    Ticks room;
    int32_t width;     /* units or people, where room is width times the window's length; else 0 */
    bool short_handed; /* at times, the people who are in leave units idle */
    bool cut_short;    /* some of the jobs must end before the window does */
    bool has_maintenance; /* as part of `work` */
} Bottleneck;

typedef enum {
    OUTCOME_OPTIMAL,
    OUTCOME_FEASIBLE,
    OUTCOME_INFEASIBLE,   /* proven; see the bottleneck */
    OUTCOME_UNDECIDED,    /* no schedule and no proof: time ran out, or see `reason` */
    OUTCOME_WRONG_METHOD, /* the forced method cannot honour the shop; see `reason` */
    OUTCOME_UNROLL_MORE,  /* ask again with a later Shop.known_until */
    OUTCOME_TOO_LARGE,    /* see `reason` */
    OUTCOME_NO_MEMORY,    /* see the arena's fault */
    OUTCOME_FAILED_CHECK, /* the verifier rejected the schedule, which is withheld */
} Outcome;

/* What a schedule achieves, as the verifier measures it. */
typedef struct {
    Ticks makespan;
    Ticks max_tardiness;   /* at least 0 */
    int32_t operators;     /* the peak of busy units */
    int32_t technicians;   /* how many are used */
    int64_t interruptions; /* segments less the operations that have any */
} Figures;

typedef struct {
    Outcome outcome;
    const char *reason; /* a static sentence, where the outcome says so */
    Schedule schedule;
    Figures figures;
    Ticks lower_bound;
    Bottleneck bottleneck;
    unsigned methods; /* a bit, 1 << Method, for each that was used */
    bool fractional;  /* an LP solution was not in whole ticks, and had to be repaired */
} Solution;

/* Solves the shop and verifies the schedule. The solution lives in `arena`. */
Solution openshop_solve(const Shop *shop, const Settings *settings, Arena *arena);

typedef struct {
    int32_t operators;
    Ticks makespan;
    Ticks max_tardiness;
    bool proven;
} FrontierPoint;

typedef struct {
    Solution fastest; /* with all the operators; its outcome is the frontier's */
    FrontierPoint *points;
    int32_t point_count;
    bool complete; /* false when time ran out before every count was decided */
} Frontier;

/* Makespan against operators. A plain head count (crews that are never off) is replaced by each
 * count in turn; crews with shifts stay, and the count caps them. */
Frontier openshop_frontier(const Shop *shop, const Settings *settings, Arena *arena);

typedef struct {
    Shop maintained; /* the shop that both plans serve */
    Ticks production_makespan;
    bool production_proven;
    Ticks maintenance; /* per unit */
    Solution afterwards;
    Solution interleaved; /* its outcome is the comparison's */
    double ratio, ratio_bound;
} Comparison;

/* Maintaining after production against interleaving. Each unit needs `millionths` of the production
 * makespan, rounded up; that and `technicians` replace the shop's own. */
Comparison openshop_compare(const Shop *shop, int64_t millionths, int32_t technicians,
                            const Settings *settings, Arena *arena);

#endif
