/* The shop scheduler. Time is whole ticks from 0, things are indices from 0, and every stretch of
 * time is half-open. Nothing here prints, aborts or keeps state between calls.
 *
 * How this header grows: a struct gains members only at its end and an enum only before its count,
 * and zero in a new member means absent. Fill a struct with an initializer, or zero it first. */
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
typedef int32_t FamilyIndex; /* what a unit is set up for: NO_FAMILY, or a number from 1 */
typedef int32_t SkillIndex;  /* ANY_SKILL, or a number from 1 to Shop.skill_count */
typedef int32_t CrewIndex;
typedef int32_t ToolIndex;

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
    bool rostered;            /* it has shifts, even if it is never off before Shop.known_until */
    const SkillIndex *skills; /* of each of its people: all different, and never ANY_SKILL */
    int32_t skill_count;
} Crew;

enum {
    ANY_SKILL = 0,      /* everybody has it */
    WHOLE_PERSON = 100, /* people are counted in hundredths */
};

/* Each whole person, and the share that is left over, comes from one crew. */
typedef struct {
    SkillIndex skill;
    int32_t hundredths; /* above 0 */
} Need;

/* Each for another skill. With a count of 0, nobody is needed. */
typedef struct {
    const Need *items;
    int32_t count;
} Needs;

typedef struct {
    int32_t count;
    Windows down;
} Tool;

/* Held from the start of an operation's setup, or else its own, to its end, pauses included. */
typedef struct {
    ToolIndex tool;
    int32_t count; /* above 0 */
} ToolUse;

enum {
    NO_FAMILY = 0,   /* counts as one more family */
    ANY_FAMILY = -1, /* a side of a setup rule that matches all */
};

typedef enum {
    /* It counts as PAUSE with durations by machine, a pin, or a machine that has setups; and in a
     * shop that sets any `operators`, `setup_operators`, `attended`, `tools`, `capacity` or
     * `parallel`, or more than one transfer lot. */
    PREEMPTION_ANY,
    PREEMPTION_PAUSE, /* keeps its unit and job; stops only for downtime or want of an operator */
    PREEMPTION_NONE,  /* one unbroken segment */
} Preemption;

/* Where and when an operation starts. Whatever must precede it is pinned too. */
typedef struct {
    Ticks start;          /* at least 0 */
    MachineIndex machine; /* one of its choices */
    int32_t unit;
} Pin;

/* Things that must end first, waits included. No circle may run through them. */
typedef struct {
    const int32_t *items;
    int32_t count;
} Predecessors;

typedef struct {
    Predecessors after; /* operations of the same job, as indices into Shop.operations */
    const Pin *pin;     /* or NULL; NULL without a duration */
    Ticks wait;         /* after its end, the job is not worked on for this long */
    FamilyIndex family;
    Preemption preemption;
    /* Both are NULL where one of its machines has a capacity. */
    const Needs *operators; /* or NULL for its machine's */
    const Ticks *attended;  /* or NULL for its machine's */
    const ToolUse *tools;   /* all different */
    int32_t tool_count;
    int32_t transfer_lots; /* 0 counts as 1; above 1, its job counts as parallel */
    int64_t size;          /* what it takes of a capacity, up to TICKS_MAX; 0 counts as 1 */
} OperationRules;

typedef struct {
    Predecessors after; /* jobs */
    int32_t weight;     /* 0 counts as 1 */
    bool ordered;       /* its operations run in the order listed */
    bool parallel;      /* they may run at once, and a wait holds up only what follows it */
} JobRules;

/* The rule that applies names both families; else `to` alone, `from` alone, or neither. Within one
 * family only a rule that names it on both sides applies. A side is never NO_FAMILY. */
typedef struct {
    FamilyIndex from, to;
    Ticks duration;
} SetupRule;

typedef struct {
    const SetupRule *setups; /* in any order; no two for one pair of sides */
    int32_t setup_count;
    FamilyIndex initial_family;
    const Needs *operators;       /* or NULL for any one person */
    const Needs *setup_operators; /* or NULL for `operators`; any one person if that is nobody */
    const Ticks *attended; /* only so much of the work, at first, needs people; or NULL for all */
    /* Or 0. Each unit runs loads: operations of one family whose sizes add up to this at most. They
     * begin and end together, in one piece, and take their people once. */
    int64_t capacity;
} MachineRules;

/* Each stands for a list of goals; see openshop_goals(). */
typedef enum {
    OBJECTIVE_MAKESPAN,
    OBJECTIVE_TOTAL_TARDINESS,
    OBJECTIVE_TOTAL_FLOW_TIME,
} Objective;

/* What a sequenced shop adds. The first three arrays run beside the shop's own; none is NULL. */
typedef struct {
    const OperationRules *operations;
    const JobRules *jobs;
    const MachineRules *machines;
    /* Beside Shop.choices, or NULL: an operation's duration on each of its machines, the least of
     * which is Operation.duration; or zeros, where that holds on all of them. */
    const Ticks *durations;
    Objective objective;
    bool calendars_repeat; /* no longer stretch of working time comes after Shop.known_until */
    const Tool *tools;
    int32_t tool_count;
    int32_t most_operators; /* at work at once, of all who are in; or 0 */
} Sequencing;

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
    const Sequencing *sequencing; /* or NULL: any order, and interruptions anywhere */
    int32_t skill_count;
    bool names_crews; /* a schedule says who works where; needed for any skill */
} Shop;

/* Whether work that is under way could be pinned, and if not, why. */
typedef enum {
    RUNNING_UNDECIDED, /* its machine never opens or the shop has no schedule; or ask again with a
                          later Shop.known_until */
    RUNNING_PINNED,
    RUNNING_MACHINE_UNKNOWN, /* it has a choice of machines */
    RUNNING_HAS_PREDECESSOR,
    RUNNING_NOT_RELEASED,
    RUNNING_JOB_BUSY,      /* another pin of its job is in the way */
    RUNNING_MACHINE_BUSY,  /* a pin is in the way on every unit */
    RUNNING_MACHINE_STOPS, /* it is unbroken, and would run into downtime */
    RUNNING_NO_OPERATOR,
    RUNNING_NO_TOOL,
    RUNNING_OUTCOME_COUNT,
} RunningOutcome;

typedef struct {
    OperationIndex operation; /* with a duration, and without a pin */
    RunningOutcome outcome;
    Pin pin;      /* with RUNNING_PINNED; for the caller to put into the operation's rules */
    int32_t unit; /* that it gets if that is free, and else the first that is */
} RunningWork;

/* For a sequenced shop. Finds each operation in turn a pin at the first moment at which its machine
 * is up and its people are in, unless it could clash with another pin. Operations in one oven share
 * a load where they can. False without memory. */
bool openshop_pin_running(const Shop *shop, RunningWork *work, size_t count, Memory *memory);

typedef enum {
    METHOD_AUTO,
    METHOD_FLOW,
    METHOD_SMALL_SHOP,
    METHOD_LP,
    METHOD_VOMFT,
    METHOD_B_OMFT,
    METHOD_OMFT,
    /* These are reported, and cannot be forced. */
    METHOD_DISPATCH,
    METHOD_TABU_SEARCH,
    METHOD_ANNEALING,
    METHOD_BRANCH_AND_BOUND,
    METHOD_CLAUSE_LEARNING,
    METHOD_COUNT,
} Method;

typedef enum {
    GOAL_MAX_TARDINESS,
    GOAL_TOTAL_TARDINESS, /* the sum of weight times tardiness */
    GOAL_TOTAL_FLOW_TIME, /* the sum of weight times (end - release), over jobs with work */
    GOAL_MAKESPAN,
    GOAL_OPERATORS,
    GOAL_TECHNICIANS, /* pursued last where there is maintenance, but never listed: it is unproven
                       */
    GOAL_COUNT,
} GoalKind;

typedef struct {
    GoalKind kind;
    int64_t value;       /* ticks, weighted ticks or people */
    int64_t lower_bound; /* of all schedules that are at least as good in the goals before */
} Goal;

/* Each is met without giving up anything of those before it. */
typedef struct {
    Goal items[GOAL_COUNT];
    int32_t count;
} Goals;

/* The shop's goals, with values and bounds of 0. */
Goals openshop_goals(const Shop *shop);

typedef struct Previous Previous;

/* Called on the solving thread, whenever a search has a better schedule or bound. */
typedef void (*ProgressCallback)(void *context, const Goals *best);

typedef struct {
    Method method;
    double time_limit;            /* seconds from the call */
    const atomic_bool *cancelled; /* or NULL; once set, as if the time limit had passed */
    /* A sequenced shop is searched until the time limit or a proof. Otherwise the search also stops
     * on a count of its own work, so that the same shop gets the same schedule. */
    bool use_all_time;
    ProgressCallback on_progress; /* or NULL */
    void *progress_context;
    double work_share; /* of that count of work, for one of several solves; 0 for all of it */
    /* Shop.known_until cannot be put any later. A frontier then leaves out the counts that would
     * pass it, and does not ask for more. */
    bool calendars_are_final;
    const Previous *previous; /* or NULL; only the search of a sequenced shop heeds it */
    /* Or NULL; see lender.h. Only a search that uses all its time borrows threads. */
    const struct ThreadLender *lender;
    int32_t threads; /* the most that it may use, with the caller's own; 0 for no cap */
} Settings;

typedef struct {
    Ticks start, end;
    OperationIndex operation;
    MachineIndex machine;
    int32_t unit;
    int32_t load; /* from 1, on a machine that has a capacity; the verifier goes by the times */
} Segment;

typedef struct {
    Ticks start, end;
    MachineIndex machine;
    int32_t unit;
    int32_t technician;
} Service;

/* A setup, or a piece of one. It needs its unit up, and an operator. */
typedef struct {
    Ticks start, end;
    OperationIndex operation; /* that it prepares */
    MachineIndex machine;
    int32_t unit;
    FamilyIndex from, to; /* the verifier works these out for itself */
} Setup;

/* Some of a crew at work on a unit, or setting it up. For a load it names one member. */
typedef struct {
    Ticks start, end;
    OperationIndex operation;
    MachineIndex machine;
    int32_t unit;
    CrewIndex crew;
    SkillIndex skill;
    int32_t hundredths;
} Assignment;

/* The solver lists each kind by start; the verifier takes any order. */
typedef struct {
    Segment *segments;
    Service *services; /* the maintenance that was placed */
    size_t segment_count, service_count;
    Setup *setups;
    size_t setup_count;
    Assignment *assignments; /* where Shop.names_crews */
    size_t assignment_count;
} Schedule;

/* An earlier plan to start from. An operation is *moved* if it is on another unit than it was, or
 * among the fewest without which its unit keeps the earlier order. The search minimises the first
 * goal plus `change_cost` for each moved operation, then the moves, then the other goals. */
struct Previous {
    /* In this shop's ticks and indices, in any order; segments are enough. Operations and crews
     * must exist, and times lie within TICKS_MAX of 0. A machine that is gone is -1. Nothing else
     * need hold any more. */
    Schedule schedule;
    int64_t change_cost;  /* in the first goal's unit, from 0 to TICKS_MAX */
    bool has_change_cost; /* otherwise it follows from the shop */
    /* With `has_frozen`: what began before it keeps its unit and its order, and nothing else is put
     * ahead of it there, as far as the shop allows. */
    Ticks frozen;
    bool has_frozen;
    /* Each assignment is as long as its segment or setup, whenever the crew came or left. They are
     * listed as the segments and then the setups are, and within one in the order of coming. */
    bool assigns_whole_spans;
};

typedef enum {
    BOTTLENECK_JOB,         /* one job, or none in an empty shop */
    BOTTLENECK_MACHINES,    /* `machines`; `work` may include their maintenance */
    BOTTLENECK_OPERATORS,   /* all the production */
    BOTTLENECK_TECHNICIANS, /* all the maintenance */
    BOTTLENECK_WINDOWS,     /* `jobs` on `machines`, held by several limits together */
    /* In sequenced shops only. */
    BOTTLENECK_CHAIN,    /* `operations` follow each other; `work` includes the waits between */
    BOTTLENECK_PIN,      /* the first of `operations` cannot keep its pin; a second is in its way */
    BOTTLENECK_UNBROKEN, /* the one of `operations` needs `work` in a piece; the longest is `room`
                          */
    BOTTLENECK_SKILL,    /* the people who have `skill` */
    BOTTLENECK_TOOL,     /* `tool` */
    BOTTLENECK_OVENS, /* `machines`, some with a capacity; `work` and `room` count in full loads */
    /* The one of `operations` can never begin. It needs `work` at once, and there is at most
     * `room`: */
    BOTTLENECK_FEW_PEOPLE, /* in hundredths of people who have `skill` */
    BOTTLENECK_FEW_TOOLS,  /* of `tool` */
    BOTTLENECK_SIZE,       /* of the capacity of `machines` */
    BOTTLENECK_TEAM, /* Or its people are never all in for `work` ticks while `machines` are up. */
} BottleneckKind;

typedef enum {
    PROOF_COUNTING, /* `work` has to be done in `window`, which has only `room` for it */
    PROOF_LP,       /* the interval program has no solution in `window`; no `room` */
    PROOF_SEARCH,   /* branch and bound found none on whole ticks; no `room` */
    PROOF_FLOW,     /* the maximum flow of the small-shop method cannot place the work; no `room` */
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
    const OperationIndex *operations;
    int32_t operation_count;
    Ticks setup_work; /* as part of `work` */
    Ticks tail;       /* what must still follow the `work` of machines or operators, at least */
    SkillIndex skill; /* also of a pin that is `short_handed` */
    ToolIndex tool;
    bool lacks_tool; /* a pin cannot have `tool` */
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
    int32_t operators;     /* the peak of people at work, rounded up */
    int32_t technicians;   /* how many are used */
    int64_t interruptions; /* segments less the operations that have any */
    int64_t pauses;        /* those interruptions in which the calendars allow no work at all */
    Ticks total_tardiness; /* weighted; both sums stop at TICKS_NEVER */
    Ticks total_flow_time;
} Figures;

/* What the figures achieve in one goal. */
int64_t openshop_goal_value(GoalKind kind, const Figures *figures);

/* What a late job of a sequenced shop waited for longest. */
typedef struct {
    JobIndex job;
    MachineIndex machine; /* or -1 */
    JobIndex predecessor; /* a job that it comes after, or -1; with neither, it never waited */
    Ticks waited;
    /* Where it was not `machine` itself that held the job up there: */
    SkillIndex skill; /* people with this skill, unless it is ANY_SKILL */
    ToolIndex tool;   /* or, with `lacks_tool`, this tool */
    bool lacks_tool;
} Delay;

typedef struct {
    Outcome outcome;
    const char *reason; /* a static sentence, where the outcome says so */
    Schedule schedule;
    Figures figures;
    Ticks lower_bound;
    Bottleneck bottleneck;
    unsigned methods; /* a bit, 1 << Method, for each that was used */
    bool fractional;  /* an LP solution was not in whole ticks, and had to be repaired */
    Goals goals;
    const Delay *delays; /* by job */
    int32_t delay_count;
    int64_t steps; /* moves or timetables that the search of a sequenced shop tried */
    /* Where a sequenced shop has a previous plan. */
    int64_t change_cost;            /* as used */
    const OperationIndex *unfrozen; /* frozen operations that had to be let go */
    int32_t unfrozen_count;
} Solution;

/* Solves the shop and verifies the schedule. The solution lives in `arena`. */
Solution openshop_solve(const Shop *shop, const Settings *settings, Arena *arena);

/* By operation: whether `present` has moved it, as Previous defines that. One that either schedule
 * lacks is not moved, and each counts where it first starts. NULL without memory. */
const bool *openshop_moved(const Shop *shop, const Schedule *previous, const Schedule *present,
                           Arena *arena);

/* A schedule in which no job ends after its item of `ends`, and those whose item is TICKS_NEVER end
 * as soon as can be found. Its goals, bounds and outcome are those of the shop as it is. */
Solution openshop_quote(const Shop *shop, const Ticks *ends, const Settings *settings,
                        Arena *arena);

typedef struct {
    int32_t operators;
    Ticks makespan;
    Ticks max_tardiness;
    bool proven;
    Ticks total_tardiness, total_flow_time;
} FrontierPoint;

typedef struct {
    Solution fastest; /* with all the operators; its outcome is the frontier's */
    FrontierPoint *points;
    int32_t point_count;
    bool complete; /* false when time, or the calendars, ran out before every count was decided */
    int32_t past_calendars; /* the highest count that passed final calendars, or 0 */
} Frontier;

/* Makespan against operators. A plain head count (crews that are never off) is replaced by each
 * count in turn; crews with shifts stay, and the count caps them. Each point pursues the shop's
 * goals but for the operators, and a horizon only limits it. */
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
