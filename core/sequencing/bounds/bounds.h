/* The lower bounds of a sequenced shop's goals that need no search, each the best of several:
 * chains, loaded resources and the preemptive relaxation. */
#ifndef CORE_SEQUENCING_BOUNDS_BOUNDS_H
#define CORE_SEQUENCING_BOUNDS_BOUNDS_H

#include "core/base/timer.h"
#include "core/sequencing/bounds/heads.h"
#include "core/sequencing/search/stage.h"

/* ---- resources.c ---- */

typedef struct {
    const MachineIndex *machines; /* none for the operators */
    int32_t machine_count;
    int32_t width;  /* units, or the most operators at work */
    int32_t *tasks; /* of the production, by earliest start */
    int32_t task_count;
} Resource;

/* Each machine; each set that choices link together; the set that the caller names; and last the
 * operators, who have tasks only if they are short or their number is a goal. */
typedef struct {
    Resource *items;
    int32_t count;
} Resources;

/* False without memory. */
bool resources_make(Resources *resources, const Heads *heads, const MachineIndex *set,
                    int32_t set_size, Arena *arena);

static inline Resource *resources_operators(const Resources *resources) {
    return &resources->items[resources->count - 1];
}

/* The work that fits in the window; at most TICKS_NEVER. */
Ticks resource_room(const Problem *problem, const Resource *resource, Window window);

/* The earliest moment by which work that begins at `from` can be done; TICKS_BEYOND for never. */
Ticks resource_finish(const Problem *problem, const Resource *resource, Ticks from, Ticks work);

/* ---- load.c ---- */

typedef struct {
    Ticks bound; /* its end plus its tail; -TICKS_NEVER where no task has a tail */
    const Resource *resource;
    Ticks from, tail;
    Ticks work; /* with the next two */
    Ticks setups, maintenance;
} Load;

/* `tails` are as heads_tails() gives them. Faults stay in `memory`. */
Load load_bound(const Heads *heads, const Resource *resource, const Ticks *tails, Memory *memory);

/* ---- sums.c ---- */

/* Faults stay in `memory`. */
int64_t sum_bound(const Heads *heads, const Resources *resources, GoalKind goal, Memory *memory);

/* ---- relaxation.c ---- */

typedef struct {
    Solution solution; /* OUTCOME_UNDECIDED where it was not worth solving */
    Ticks tardiness_bound;
    Ticks bound_holds_up_to; /* the makespan's bound is for no more tardiness than this */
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
    Ticks *zeros;  /* per job: the end from which the bound in hand counts */
    Ticks *tails;  /* per task */
    Arena *result; /* for reasons, and the relaxation's schedule */
} Bounds;

/* False without memory, or with a `reason` why the shop has no schedule. */
bool bounds_make(Bounds *bounds, const Problem *problem, const Timer *timer, Arena *arena,
                 Arena *result, Bottleneck *reason);

/* For the plans within the stage's limits; `reason` says why no such plan ends sooner. */
Ticks bound_makespan(Bounds *bounds, const Stage *stage, Bottleneck *reason);

/* The same for any goal, without the reason. */
int64_t bound_goal(Bounds *bounds, const Stage *stage, GoalKind goal);

/* The reason for what a complete search has proven: no plan ends by `end`. */
Bottleneck bottleneck_of_search(const Bounds *bounds, Ticks end);

#endif
