/* The lower bounds of a sequenced shop's goals that need no search, each the best of several:
 * chains, loaded resources and the preemptive relaxation. */
#ifndef CORE_SEQUENCING_BOUNDS_BOUNDS_H
#define CORE_SEQUENCING_BOUNDS_BOUNDS_H

#include "core/base/timer.h"
#include "core/sequencing/bounds/heads.h"
#include "core/sequencing/search/stage.h"

/* ---- resources.c ---- */

/* Work on a resource is time multiplied by an amount: units, hundredths of people, tools, or size
 * in an oven. */
typedef struct {
    BottleneckKind kind; /* machines, ovens, the operators, a skill or a tool */
    const MachineIndex *machines;
    int32_t machine_count;
    SkillIndex skill;
    ToolIndex tool;
    Steps present;            /* the people or tools */
    const WorkingTime *hours; /* its first machine's, or else those that all its tasks run in */
    int64_t whole;            /* the amount that is one unit, person, tool or full load */
    int64_t width;            /* the greatest amount that it serves at once */
    int32_t *tasks;           /* the operations that need it, by earliest start */
    int32_t task_count;
} Resource;

/* In this order: each machine; each group of machines that tasks with alternatives link together;
 * the `set` given to resources_make(); the operators, who have tasks only if they are scarce or
 * their number is a goal; each skill; and each tool. */
typedef struct {
    Resource *items;
    int32_t count;
    int32_t operators, first_tool; /* their places */
} Resources;

/* False without memory. */
bool resources_make(Resources *resources, const Heads *heads, const MachineIndex *set,
                    int32_t set_size, Arena *arena);

/* How many of the people who have the skill are in. */
Steps people_with_skill(const Problem *problem, SkillIndex skill, Arena *arena);

/* The most who are in at once before that time. */
int32_t most_present_before(Steps present, Ticks time);

/* The least that a task takes of a resource, in any of its modes. */
typedef struct {
    Ticks work;
    Ticks unattended; /* how long the task goes on after that */
} Demand;

Demand resource_demand(const Problem *problem, const Resource *resource, int32_t index);

/* The amount of work that the resource can do in the window; at most TICKS_NEVER. */
Ticks resource_capacity(const Problem *problem, const Resource *resource, Window window);

/* The earliest moment by which work that begins at `from` can be done; TICKS_BEYOND for never. */
Ticks resource_finish(const Problem *problem, const Resource *resource, Ticks from, Ticks work);

/* ---- load.c ---- */

/* The tasks of a resource that start at `from` or later and have a tail of at least `tail`. */
typedef struct {
    Ticks bound; /* the earliest end of the work plus `tail`; -TICKS_NEVER if no task counts */
    const Resource *resource;
    Ticks from, tail;
    Ticks work; /* setups and maintenance included */
    Ticks setups, maintenance;
} Load;

/* `tails` are as heads_tails() gives them. A failed allocation is recorded in `memory`. */
Load load_bound(const Heads *heads, const Resource *resource, const Ticks *tails, Memory *memory);

/* ---- sums.c ---- */

/* A failed allocation is recorded in `memory`. */
int64_t sum_bound(const Heads *heads, const Resources *resources, GoalKind goal, Memory *memory);

/* ---- relaxation.c ---- */

typedef struct {
    Solution solution; /* OUTCOME_UNDECIDED where it was not worth solving */
    Ticks tardiness_bound;
    Ticks bound_holds_up_to; /* the bound on the makespan holds for plans at most this late */
    bool keeps_every_rule;   /* then the solution has the sequenced shop's figures */
} Relaxation;

/* The solution lives in `result`. */
Relaxation relaxation_solve(const Heads *heads, const Timer *timer, Arena *result);

/* ---- bounds.c ---- */

typedef struct {
    const Problem *problem;
    Heads heads;
    Relaxation relaxation;
    Resources resources;
    Ticks *due_dates; /* per job: what the current bound measures lateness against */
    Ticks *tails;     /* per task */
    Arena *result;    /* for reasons, and the relaxation's schedule */
} Bounds;

/* False without memory, or with a `reason` why the shop has no schedule. */
bool bounds_make(Bounds *bounds, const Problem *problem, const Timer *timer, Arena *arena,
                 Arena *result, Bottleneck *reason);

/* For the plans within the stage's limits; `reason` says why no such plan ends sooner. */
Ticks bound_makespan(Bounds *bounds, const Stage *stage, Bottleneck *reason);

/* Like bound_makespan(), for any goal and without the reason. */
int64_t bound_goal(Bounds *bounds, const Stage *stage, GoalKind goal);

/* The reason for what a complete search has proven: no plan ends by `end`. */
Bottleneck bottleneck_of_search(const Bounds *bounds, Ticks end);

#endif
