/* The moves of the list annealing. Each takes a task, which is drawn at random or from what holds a
 * late job up, and changes its place, its job's, or its campaign's. A *rival* of a task is another
 * task, or load, on its unit. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_MOVER_H
#define CORE_SEQUENCING_METHODS_ANNEALING_MOVER_H

#include "core/sequencing/methods/annealing/batch.h"

/* What reinsertion.c keeps between its moves. */
typedef struct {
    Ticks *latest_starts; /* per task, such that no job costs more; they may be a few moves old */
    int64_t next_pass;    /* the budget.spent at which they are worked out again */
    int64_t *marks, mark; /* per task: it has left its place while they are equal */
} Slack;

typedef struct {
    const Problem *problem;
    List *list;
    const Batch *current; /* its estimate has the times before the move */
    Random *random;
    Slack *slack;
    Timetable *mirror; /* of the shop with time reversed; or NULL */
    Ticks *keys;       /* per task, with a mirror */
    double allowed;    /* the rise of the energy that will be accepted of this move */
} Mover;

/* A task, and the one that it waited for; or NONE. */
typedef struct {
    int32_t task, blocker;
} Conflict;

typedef enum {
    DRAW_CRITICAL, /* on the critical path to a late job's end */
    DRAW_WAITING,  /* a step of a late job that had to wait */
    DRAW_ANY,
    DRAW_COUNT,
} Draw;

Conflict conflict_draw(const Mover *mover, Draw draw);

typedef struct {
    bool (*suits)(const Mover *mover);
    void (*make)(const Mover *mover, Conflict conflict);
    bool is_about_resources; /* its effect is on people and tools, which no estimate shows */
} MoveKind;

enum {
    MOVE_KIND_COUNT = 17
};

extern const MoveKind MOVE_KINDS[MOVE_KIND_COUNT];

enum {
    FEW_RIVALS = 8 /* how far a move goes that is meant to stay near */
};

static inline Decision decision_of(const Mover *mover, int32_t task) {
    return mover->list->plan.decisions[mover->list->places[task]];
}

static inline Window span_of(const Mover *mover, int32_t task) {
    return mover->current->estimate.tasks[task].span;
}

static inline int32_t task_at(const Mover *mover, int32_t place) {
    return mover->list->plan.decisions[place].task;
}

static inline FamilyIndex family_at(const Mover *mover, int32_t place) {
    return mover->problem->tasks[task_at(mover, place)].family;
}

static inline bool flip_coin(const Mover *mover) {
    return random_index(mover->random, 2);
}

static inline int32_t random_direction(const Mover *mover) {
    return flip_coin(mover) ? LATER : EARLIER;
}

/* From 1 to `most`; each order of magnitude is about as likely as another. */
static inline int32_t random_distance(const Mover *mover, int32_t most) {
    int32_t magnitudes = 32 - __builtin_clz((unsigned)most | 1);
    int32_t limit = (int32_t)ticks_min(most, INT64_C(2) << random_index(mover->random, magnitudes));
    return 1 + random_index(mover->random, limit > 0 ? limit : 1);
}

static inline int32_t random_rival_count(const Mover *mover) {
    return random_distance(mover, 1 + mover->problem->task_count / mover->problem->unit_count);
}

/* The task or, as often, the one that it waited for. */
static inline int32_t either(const Mover *mover, Conflict conflict) {
    return conflict.blocker != NONE && flip_coin(mover) ? conflict.blocker : conflict.task;
}

/* ---- mover.c ---- */

/* The place of the `count`th task or load from `place` on in that direction that has that unit; or
 * of the last such; or NONE. */
int32_t mover_find_rival(const Mover *mover, int32_t place, int32_t direction, int32_t unit,
                         int32_t count);

/* Moves the task past `other`, or past that many tasks of its unit. */
void mover_pass(const Mover *mover, int32_t task, int32_t other, int32_t direction, int32_t count);

void mover_leave_load(const Mover *mover, int32_t task, int32_t direction);

/* Whether the load at `place` has room for the task, and its family. */
bool mover_has_room(const Mover *mover, int32_t place, int32_t task);

/* Puts the task, which is no member of a load, next to the task `other` of its unit: into its load
 * on an oven. */
void mover_join(const Mover *mover, int32_t task, int32_t other);

/* Gives the task that unit. False if it cannot have it. */
bool mover_assign(const Mover *mover, int32_t index, int32_t unit);

/* One of the task's units; if it has a choice, mostly another than its present one. */
int32_t mover_random_unit(const Mover *mover, int32_t index);

/* A random member of the load at that place. */
int32_t mover_random_member(const Mover *mover, int32_t place);

/* `other` comes earlier in the list. Each task takes the other's load. */
void mover_trade_places(const Mover *mover, int32_t task, int32_t other);

/* ---- task_moves.c ---- */

void swap_with_blocker(const Mover *mover, Conflict conflict);

void advance_task(const Mover *mover, Conflict conflict);

void defer_blocker(const Mover *mover, Conflict conflict);

/* Changes who comes first for people and tools. */
void change_priority(const Mover *mover, Conflict conflict);

void pull_job(const Mover *mover, Conflict conflict);

void push_job(const Mover *mover, Conflict conflict);

void transfer_task(const Mover *mover, Conflict conflict);

/* Two tasks trade places, and units or loads too. */
void exchange_tasks(const Mover *mover, Conflict conflict);

/* ---- family_moves.c ---- */

/* Moves a task next to another of its family, or into another load. */
void join_family(const Mover *mover, Conflict conflict);

/* Of the ways to put a task into a load nearby, or to trade it for a member, takes the one that
 * seems to save the most oven time and make the least work late. */
void repack_loads(const Mover *mover, Conflict conflict);

void split_load(const Mover *mover, Conflict conflict);

/* Moves a campaign, or its part from the task on, past some others. Where there are no campaigns,
 * it moves a few tasks that follow each other. */
void move_campaign(const Mover *mover, Conflict conflict);

/* ---- reinsertion.c ---- */

/* The caller asks arena_failed(). */
Slack slack_make(const Problem *problem, Arena *arena);

void reinsert_job(const Mover *mover, Conflict conflict);

/* ---- block_exchange.c ---- */

void exchange_blocks(const Mover *mover, Conflict conflict);

#endif
