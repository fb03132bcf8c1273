/* Turns a conflict into a clause that keeps the search from meeting it again.
 *
 * Conflict analysis over bounds, as in lazy clause generation (Ohrimenko, Stuckey and Codish
 * 2009). The literals that are to blame are replaced by their causes, newest first, until only one
 * is left of the last level. An event is explained only when it is met, and only for the weakest
 * bound that the conflict needs. Then the literals that follow from the others are dropped
 * (Sörensson and Biere 2009). The cost is about linear in the events that are met. */
#include "core/sequencing/methods/clause_prover/learning.h"

#include "core/base/invariant.h"

enum {
    WORK_PER_LITERAL = 30,
    DEEPEST_REDUNDANCY = 30, /* causes of causes that are followed to drop a literal */
};

/* What is known about an event. A field is set if it equals Analysis.stamp, so that nothing has to
 * be cleared between conflicts. */
typedef struct {
    int64_t blamed, essential; /* it led to the conflict; it does not follow from the clause */
    Ticks needed;              /* if blamed: the part of its bound that the conflict needs */
} Mark;

/* Per variable: a bound that follows from the literals kept so far, if the stamp is current. */
typedef struct {
    int64_t stamp;
    Ticks value;
} Implied;

struct Analysis {
    const DisjunctiveGraph *graph;
    Trail *trail;
    Clauses *clauses;
    Branching *branching;
    int64_t stamp; /* counts conflicts */
    Mark *marks;   /* per event */
    size_t mark_capacity;
    Implied *implied;
    int32_t *strongest; /* per variable: its newest blamed event of an earlier level, or NONE */
    int32_t *earlier;   /* the variables that have one */
    int32_t earlier_count;
    int64_t *level_stamps; /* per level: whether the clause has a literal of it */
    int32_t level;         /* of the conflict */
    int32_t unresolved;    /* blamed events of that level */
    Literals causes;       /* a stack */
    Lesson lesson;
};

Analysis *analysis_make(const DisjunctiveGraph *graph, Trail *trail, Clauses *clauses,
                        Branching *branching) {
    Arena *arena = trail->arena;
    size_t variables = (size_t)trail->variable_count;
    Analysis made = {.graph = graph,
                     .trail = trail,
                     .clauses = clauses,
                     .branching = branching,
                     .implied = ARENA_NEW(arena, Implied, variables),
                     .strongest = ARENA_NEW(arena, int32_t, variables),
                     .earlier = ARENA_NEW(arena, int32_t, variables),
                     .level_stamps = ARENA_NEW(arena, int64_t, (size_t)graph->choice_count + 1)};
    if (arena_failed(arena))
        return NULL;
    for (size_t v = 0; v < variables; v++)
        made.strongest[v] = NONE;
    return arena_copy(arena, &made, 1, sizeof made);
}

/* The variable's bound just before the event. */
static inline Ticks bound_before(const Trail *trail, int32_t variable, int32_t event) {
    Ticks value = trail->bounds[variable];
    for (int32_t e = trail->latest[variable]; e >= event; e = trail->events[e].previous)
        value = trail->events[e].old_value;
    return value;
}

/* Explains why an order was ruled out, by the two bounds that contradicted it before the event. One
 * bound is weakened until they only just do: the older one, since it may then belong to an earlier
 * level, unless that one holds without any decision. */
static inline void explain_no_slack(Analysis *analysis, const Order *order, int32_t event) {
    const Trail *trail = analysis->trail;
    Literal first = {bound_before(trail, order->from, event), order->from};
    Literal second = {bound_before(trail, negated(order->to), event), negated(order->to)};
    Ticks surplus = first.value + order->lag + second.value - 1;
    int32_t first_event = trail_event_of(trail, first);
    int32_t second_event = trail_event_of(trail, second);
    if (second_event == NONE || (first_event != NONE && first_event < second_event))
        first.value -= surplus;
    else
        second.value -= surplus;
    literals_add(&analysis->causes, first);
    literals_add(&analysis->causes, second);
}

static inline bool explain_clause(Analysis *analysis, const ClauseCell *cells, int32_t variable) {
    if (!literals_reserve(&analysis->causes, (size_t)cells->header.size, analysis->trail->arena))
        return false;
    for (int32_t i = 1; i <= cells->header.size; i++)
        if (cells[i].literal.variable != variable)
            literals_add(&analysis->causes, literal_not(cells[i].literal));
    return true;
}

/* Stacks the note's literals, with the bounds of tasks lowered by `surplus`. */
static inline bool explain_note(Analysis *analysis, const Literal *note, Ticks surplus) {
    if (!literals_reserve(&analysis->causes, (size_t)note->value, analysis->trail->arena))
        return false;
    for (Ticks i = 1; i <= note->value; i++) {
        Literal cause = note[i];
        cause.value -= cause.variable < analysis->trail->first_order ? surplus : 0;
        literals_add(&analysis->causes, cause);
    }
    return true;
}

/* Stacks literals that were true before the event, and from which `literal` follows. The event
 * after the last one stands for the refused literal. False without memory. */
static inline bool explain(Analysis *analysis, Literal literal, int32_t event) {
    const Trail *trail = analysis->trail;
    const Order *orders = analysis->graph->orders;
    bool refused = event == trail->event_count;
    Cause cause = refused ? trail->refused_cause : trail->events[event].cause;
    Ticks value = refused ? trail->refused.value : trail->events[event].value;
    if (!literals_reserve(&analysis->causes, 2, trail->arena))
        return false;
    switch (cause.kind) {
    case CAUSE_DECISION:
        break;
    case CAUSE_ORDER:
        literals_add(&analysis->causes, order_pusher(&orders[cause.index], literal));
        literals_add(&analysis->causes, order_holds(cause.index));
        break;
    case CAUSE_NO_SLACK:
        explain_no_slack(analysis, &orders[cause.index], event);
        break;
    case CAUSE_CLAUSE:
        return explain_clause(analysis, &analysis->clauses->cells[cause.index], literal.variable);
    case CAUSE_NOTE:
        return explain_note(analysis, &trail->notes.items[cause.index], 0);
    case CAUSE_WORK:
        return explain_note(analysis, &trail->notes.items[cause.index], value - literal.value);
    }
    return true;
}

static inline void blame(Analysis *analysis, Literal literal) {
    INVARIANT(is_true(analysis->trail->bounds, literal));
    int32_t event = trail_event_of(analysis->trail, literal);
    if (event == NONE)
        return;
    Mark *mark = &analysis->marks[event];
    if (mark->blamed == analysis->stamp) {
        mark->needed = ticks_max(mark->needed, literal.value);
        return;
    }
    mark->blamed = analysis->stamp;
    mark->needed = literal.value;
    branching_bump(analysis->branching, literal.variable);
    int32_t *strongest = &analysis->strongest[literal.variable];
    if (analysis->trail->events[event].level == analysis->level) {
        analysis->unresolved++;
    } else if (event > *strongest) {
        if (*strongest == NONE)
            analysis->earlier[analysis->earlier_count++] = literal.variable;
        *strongest = event;
    }
}

static void blame_causes(Analysis *analysis, Cause cause) {
    if (cause.kind == CAUSE_CLAUSE)
        analysis->clauses->cells[cause.index].header.last_used = analysis->clauses->learnt;
    for (size_t i = 0; i < analysis->causes.count; i++)
        blame(analysis, analysis->causes.items[i]);
    analysis->trail->work += WORK_PER_LITERAL * (int64_t)analysis->causes.count;
    analysis->causes.count = 0;
}

static inline Literal needed_of(const Analysis *analysis, int32_t event) {
    return (Literal){analysis->marks[event].needed, analysis->trail->events[event].variable};
}

/* Blames the refused literal's causes and the bound that refused it. They may all be older than
 * the last decision, so they settle the conflict's level. */
static bool blame_conflict(Analysis *analysis) {
    const Trail *trail = analysis->trail;
    Literal refused = trail->refused;
    if (trail->refused_cause.kind == CAUSE_ORDER || trail->refused_cause.kind == CAUSE_WORK) {
        /* The two bounds cross by more than a conflict needs. Each is weakened by half of the
         * surplus, unless the opposite one holds without any decision. */
        Ticks surplus = refused.value + trail->bounds[negated(refused.variable)] - 1;
        refused.value -= trail->latest[negated(refused.variable)] == NONE ? surplus : surplus / 2;
    }
    if (!explain(analysis, refused, trail->event_count) ||
        !literals_reserve(&analysis->causes, 1, trail->arena))
        return false;
    literals_add(&analysis->causes, literal_not(refused));
    analysis->level = 0;
    for (size_t i = 0; i < analysis->causes.count; i++) {
        int32_t event = trail_event_of(trail, analysis->causes.items[i]);
        if (event != NONE && trail->events[event].level > analysis->level)
            analysis->level = trail->events[event].level;
    }
    blame_causes(analysis, trail->refused_cause);
    return true;
}

/* Replaces blamed events by their causes until one is left at the conflict's level, the first
 * unique implication point, and returns it. NONE without memory. */
static int32_t resolve(Analysis *analysis) {
    const Trail *trail = analysis->trail;
    for (int32_t event = trail->event_count - 1;; event--) {
        if (analysis->marks[event].blamed != analysis->stamp)
            continue;
        if (--analysis->unresolved == 0)
            return event;
        if (!explain(analysis, needed_of(analysis, event), event))
            return NONE;
        blame_causes(analysis, trail->events[event].cause);
    }
}

static inline bool is_implied(const Analysis *analysis, Literal literal) {
    const Implied *implied = &analysis->implied[literal.variable];
    return implied->stamp == analysis->stamp && implied->value >= literal.value;
}

static inline void set_implied(Analysis *analysis, Literal literal) {
    if (!is_implied(analysis, literal))
        analysis->implied[literal.variable] = (Implied){analysis->stamp, literal.value};
}

/* Whether the literal follows from those kept so far: a depth-first search through its causes. */
static bool is_redundant(Analysis *analysis, Literal literal) {
    struct {
        Literal literal;
        int32_t event;
        size_t first_cause;
    } path[DEEPEST_REDUNDANCY];
    Trail *trail = analysis->trail;
    Literals *causes = &analysis->causes;
    int32_t depth = 0;
    for (;; literal = causes->items[--causes->count]) {
        trail->work += WORK_PER_LITERAL;
        int32_t event = is_implied(analysis, literal) ? NONE : trail_event_of(trail, literal);
        if (event != NONE) {
            const Event *met = &trail->events[event];
            size_t first_cause = causes->count;
            if (depth == DEEPEST_REDUNDANCY || met->cause.kind == CAUSE_DECISION ||
                analysis->marks[event].essential == analysis->stamp ||
                analysis->level_stamps[met->level] != analysis->stamp ||
                !explain(analysis, literal, event))
                break;
            path[depth].literal = literal;
            path[depth].event = event;
            path[depth++].first_cause = first_cause;
        }
        while (depth > 0 && causes->count == path[depth - 1].first_cause)
            set_implied(analysis, path[--depth].literal);
        if (depth == 0)
            return true;
    }
    while (depth > 0)
        analysis->marks[path[--depth].event].essential = analysis->stamp;
    causes->count = 0;
    return false;
}

/* Replaces the variables in `earlier` with their blamed events, oldest first. */
static void sort_earlier_events(Analysis *analysis) {
    int32_t *earlier = analysis->earlier;
    for (int32_t i = 0; i < analysis->earlier_count; i++) {
        int32_t event = analysis->strongest[earlier[i]];
        analysis->strongest[earlier[i]] = NONE;
        analysis->level_stamps[analysis->trail->events[event].level] = analysis->stamp;
        int32_t place = i;
        for (; place > 0 && earlier[place - 1] > event; place--)
            earlier[place] = earlier[place - 1];
        earlier[place] = event;
    }
}

/* A literal is dropped only on the strength of literals that are certain to stay, so no two are
 * dropped for each other. */
static void write_lesson(Analysis *analysis, int32_t last_event) {
    Lesson *lesson = &analysis->lesson;
    const Event *events = analysis->trail->events;
    sort_earlier_events(analysis);
    set_implied(analysis, needed_of(analysis, last_event));
    int32_t kept = 0;
    for (int32_t i = 0; i < analysis->earlier_count; i++) {
        int32_t event = analysis->earlier[i];
        if (is_redundant(analysis, needed_of(analysis, event)))
            continue;
        set_implied(analysis, needed_of(analysis, event));
        analysis->earlier[kept++] = event;
        lesson->levels += events[event].level != lesson->back_level;
        lesson->back_level = events[event].level;
    }
    literals_add(&lesson->clause, literal_not(needed_of(analysis, last_event)));
    while (kept > 0)
        literals_add(&lesson->clause, literal_not(needed_of(analysis, analysis->earlier[--kept])));
}

static bool mark_every_event(Analysis *analysis) {
    size_t had = analysis->mark_capacity;
    Mark *marks = arena_grow(analysis->trail->arena, analysis->marks, &analysis->mark_capacity,
                             (size_t)analysis->trail->event_count, sizeof(Mark));
    if (!marks)
        return false;
    analysis->marks = marks;
    for (size_t e = had; e < analysis->mark_capacity; e++)
        marks[e] = (Mark){0};
    return true;
}

const Lesson *analyse_conflict(Analysis *analysis) {
    Arena *arena = analysis->trail->arena;
    Lesson *lesson = &analysis->lesson;
    lesson->clause.count = 0;
    lesson->back_level = lesson->levels = 0;
    analysis->stamp++;
    analysis->earlier_count = analysis->unresolved = 0;
    if (!mark_every_event(analysis) || !blame_conflict(analysis))
        return NULL;
    if (analysis->level == 0)
        return lesson;
    int32_t last_event = resolve(analysis);
    if (last_event == NONE ||
        !literals_reserve(&lesson->clause, (size_t)analysis->earlier_count + 1, arena))
        return NULL;
    write_lesson(analysis, last_event);
    return arena_failed(arena) ? NULL : lesson;
}
