/* What the files of the brute force share. */
#ifndef TESTS_CORE_SEQUENCED_BRUTE_FORCE_STATE_H
#define TESTS_CORE_SEQUENCED_BRUTE_FORCE_STATE_H

#include "tests/core/reference.h"
#include "tests/core/sequenced/brute_force.h"

typedef uint8_t OperationSet; /* a bit for each */

static inline OperationSet set_of(OperationIndex operation) {
    return (OperationSet)(1U << operation);
}

/* Of a set that is not empty. */
static inline OperationIndex first_of(OperationSet set) {
    return __builtin_ctz(set);
}

#define FOR_EACH_OPERATION(o, set)                                                                 \
    for (OperationIndex o = 0; (set) >> (o); (o)++)                                                \
        if ((set) >> (o)&1)

static inline Ticks larger(Ticks a, Ticks b) {
    return a > b ? a : b;
}

/* shop.c: what the shop's rules come to for each operation and unit. */

typedef struct {
    MachineIndex machine;
    int32_t number;
    const MachineRules *rules;
    bool is_twin; /* of the unit before it: the same machine, and no pin on either */
    Ticks durations[TINY_OPERATIONS]; /* 0 for an operation that may not run here */
} Unit;

typedef struct {
    const Shop *shop;
    const OperationRules *rules;
    Unit units[TINY_UNITS];
    int32_t unit_count;
    Preemption preemption[TINY_OPERATIONS]; /* outside an oven */
    OperationSet before[TINY_OPERATIONS];   /* these must end first */
    OperationSet in_lots[TINY_OPERATIONS];  /* these pass it transfer lots */
    OperationSet excludes[TINY_OPERATIONS]; /* the rest of its job, unless that is parallel */
    OperationSet with_tools;
    Ticks settled; /* from here on, all periods are alike */
} TinyShop;

TinyShop tiny_shop(const Shop *shop);

/* How long the operations take together on the unit. */
Ticks length_on(const Unit *unit, OperationSet operations);

Ticks setup_between(const Unit *unit, FamilyIndex from, FamilyIndex to);
Needs needs_of_setting_up(const Unit *unit);

/* Of the period that follows `done` periods of the operation's work. */
Needs needs_of_working(const TinyShop *tiny, const Unit *unit, OperationIndex operation,
                       Ticks done);

/* The shop between two periods. Bytes only, so that it can be hashed and compared whole. */

typedef struct {
    uint8_t hundredths[TINY_NEEDS][MOST_CREWS];
} Team;

typedef struct {
    OperationSet held;     /* has begun here and may not leave: one operation, or a load */
    OperationSet prepared; /* the operation whose tools the setup has taken, if any */
    uint8_t set_up;        /* periods of setup since the last operation */
    uint8_t family;
    uint8_t is_used;
    uint8_t maintenance; /* periods that are left */
    Team team;           /* who must stay, on unbroken work */
} UnitState;

enum {
    LOT_NOT_DONE = UINT8_MAX
};

typedef struct {
    uint8_t time; /* stops at TinyShop.settled */
    uint8_t left[TINY_OPERATIONS];
    uint8_t wait[TINY_OPERATIONS];           /* what is left of it, after the operation's end */
    uint8_t first_lot_wait[TINY_OPERATIONS]; /* the same after its first lot, or LOT_NOT_DONE */
    UnitState units[TINY_UNITS];
} State;

enum {
    IDLE,
    PAUSE, /* although the machine is up */
    WORK,
    SET_UP,
    MAINTAIN,
};

/* What a unit does in one period. */
typedef struct {
    uint8_t activity;
    OperationSet operations; /* for a setup, as UnitState.prepared */
    Team team;               /* where crews have names */
} Action;

/* The choices for one period, as far as they are made. */
typedef struct Period {
    const TinyShop *tiny;
    State from;
    Ticks time;
    Action actions[TINY_UNITS];
    Needs needs[TINY_UNITS]; /* of each action; for a pause, of the work that it puts off */
    int32_t present, busy;   /* hundredths of people */
    void (*on_complete)(const struct Period *period, void *context);
    void *context;
} Period;

static inline int32_t hundredths_of(Needs needs) {
    int32_t sum = 0;
    for (int32_t n = 0; n < needs.count; n++)
        sum += needs.items[n].hundredths;
    return sum;
}

/* Whether the unit's action is work that must run in one piece. */
static inline bool is_unbroken(const TinyShop *tiny, int32_t unit, Action action) {
    return action.activity == WORK &&
           (tiny->units[unit].rules->capacity > 0 ||
            tiny->preemption[first_of(action.operations)] == PREEMPTION_NONE);
}

/* actions.c: tries every combination of the units' actions that the rules allow. */
void try_actions(Period *period);

/* people.c: completes the period with each choice of people that leads to another state. */
void try_people(Period *period);

/* state.c: how the shop begins, moves on and ends. */
State first_state(const TinyShop *tiny);
State state_after(const Period *period);
bool is_finished(const State *state);

/* schedule.c: the schedule that the actions of that many periods make, in the test arena. */
typedef Action Actions[TINY_UNITS];
Schedule schedule_of(const TinyShop *tiny, Actions *periods, Ticks count);

#endif
