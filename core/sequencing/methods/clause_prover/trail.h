/* What the search knows: a lower bound for each variable, and the events that raised the bounds.
 *
 * Variables come in pairs: an even one, and its negative at the next odd number. So an upper bound
 * on one is a lower bound on the other. Variable 2t is the start of task t. After the tasks come
 * the *orders*, each of which says that one task precedes another, and is true or false. A *note*
 * is a list of literals that a propagator stores to explain its event later. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_TRAIL_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_TRAIL_H

#include "core/arena.h"
#include "core/base/ticks.h"

/* variable >= value */
typedef struct {
    Ticks value;
    int32_t variable;
} Literal;

typedef struct {
    Literal *items;
    size_t count, capacity;
} Literals;

typedef enum {
    CAUSE_DECISION,
    CAUSE_ORDER,    /* the order `index` holds, and one of its tasks pushed the other */
    CAUSE_NO_SLACK, /* the bounds of its tasks rule out the order `index` */
    CAUSE_CLAUSE,   /* the other literals of the clause at `index` are false */
    CAUSE_NOTE,     /* the literals of the list at `index` in Trail.notes hold */
    CAUSE_WORK,     /* like CAUSE_NOTE; lowering the note's starts lowers the bound as much */
} CauseKind;

typedef struct {
    CauseKind kind;
    int32_t index;
} Cause;

typedef struct {
    Ticks value, old_value;
    int32_t variable;
    int32_t previous; /* the variable's event before this one, or NONE */
    int32_t level;    /* how many decisions stood */
    int32_t pushes;   /* the length of the chain of CAUSE_ORDER events that ends here */
    Cause cause;
} Event;

typedef struct {
    int32_t first_event;
    size_t first_note;
} Level;

typedef struct {
    Arena *arena;
    Ticks *bounds;   /* per variable */
    int32_t *latest; /* per variable: its last event, or NONE */
    Event *events;
    size_t event_capacity;
    int32_t event_count;
    Level *levels; /* per decision */
    int32_t level;
    Literals notes; /* the notes, each after a header literal whose value is its length */
    int32_t first_order, variable_count;
    Literal refused; /* after a conflict: what could not be made true, and why it should be */
    Cause refused_cause;
    int64_t work; /* see prover_run() */
} Trail;

/* Each function that returns false has met a conflict, unless the arena has failed. */

/* The caller checks arena_failed(). */
Trail trail_make(int32_t task_count, int32_t choice_count, Arena *arena);

/* Makes every order open, and lets every task start from -limit to limit. */
void trail_reset(Trail *trail, Ticks limit);

/* Opens a level with a literal that is neither true nor false. */
bool trail_decide(Trail *trail, Literal literal);

/* Takes back the decisions after the first `level`, of which there are some. */
void trail_backtrack(Trail *trail, int32_t level);

/* At level 0, with every event propagated: keeps the bounds and drops the events. */
void trail_commit(Trail *trail);

bool trail_grow(Trail *trail);
bool literals_grow(Literals *list, size_t more, Arena *arena);

/* The variable that is minus this one; for an order, the opposite order. */
static inline int32_t negated(int32_t variable) {
    return variable ^ 1;
}

/* Not x >= v is x <= v - 1, which is -x >= 1 - v. */
static inline Literal literal_not(Literal literal) {
    return (Literal){1 - literal.value, negated(literal.variable)};
}

/* An even order is a variable from 0 to 1, and its opposite is the negative, from -1 to 0. */
static inline Literal order_holds(int32_t order) {
    return (Literal){1 - (order & 1), order};
}

static inline bool is_true(const Ticks *bounds, Literal literal) {
    return bounds[literal.variable] >= literal.value;
}

static inline bool is_false(const Ticks *bounds, Literal literal) {
    return bounds[negated(literal.variable)] + literal.value > 0;
}

/* How far the variable's upper bound is above its lower bound. */
static inline Ticks trail_range(const Trail *trail, int32_t variable) {
    return -trail->bounds[variable] - trail->bounds[negated(variable)];
}

/* The event that made a true literal true, or NONE if it needs no decision. */
static inline int32_t trail_event_of(const Trail *trail, Literal literal) {
    int32_t event = trail->latest[literal.variable];
    while (event != NONE && trail->events[event].old_value >= literal.value)
        event = trail->events[event].previous;
    return event;
}

/* Records a conflict: the cause demands a literal that is false. */
static inline bool trail_refuse(Trail *trail, Literal literal, Cause cause) {
    trail->refused = literal;
    trail->refused_cause = cause;
    return false;
}

/* Makes the literal true, which it must not be yet. */
static inline bool trail_raise(Trail *trail, Literal literal, Cause cause) {
    if (is_false(trail->bounds, literal))
        return trail_refuse(trail, literal, cause);
    if ((size_t)trail->event_count == trail->event_capacity && !trail_grow(trail))
        return false;
    int32_t variable = literal.variable;
    trail->events[trail->event_count] = (Event){.value = literal.value,
                                                .old_value = trail->bounds[variable],
                                                .variable = variable,
                                                .previous = trail->latest[variable],
                                                .level = trail->level,
                                                .cause = cause};
    trail->latest[variable] = trail->event_count++;
    trail->bounds[variable] = literal.value;
    return true;
}

static inline bool literals_reserve(Literals *list, size_t more, Arena *arena) {
    return list->count + more <= list->capacity || literals_grow(list, more, arena);
}

/* The caller has called literals_reserve(). */
static inline void literals_add(Literals *list, Literal literal) {
    list->items[list->count++] = literal;
}

/* Begins a list in the notes, to which the caller adds at most `length` literals. */
static inline bool trail_begin_note(Trail *trail, size_t length, int32_t *note) {
    *note = (int32_t)trail->notes.count;
    if (!literals_reserve(&trail->notes, length + 1, trail->arena))
        return false;
    trail->notes.count++;
    return true;
}

static inline void trail_end_note(Trail *trail, int32_t note) {
    trail->notes.items[note] = (Literal){(Ticks)trail->notes.count - note - 1, NONE};
}

#endif
