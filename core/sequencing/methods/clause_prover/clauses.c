/* The learnt clauses: in each, at least one literal is true.
 *
 * Unit propagation with two watched literals (Moskewicz and others 2001). A literal is a bound, so
 * a watch names the value at which it turns false. An event costs a step for each watch of its
 * variable. Clauses are kept by their number of levels (Audemard and Simon 2009) and last use. */
#include "core/sequencing/methods/clause_prover/learning.h"

#include "core/base/invariant.h"
#include "core/base/sort.h"

enum {
    AGE_PER_LEVEL = 200, /* one more decision level ranks like so many conflicts without a use */
    WORK_PER_WATCH = 2,
    WORK_PER_VISIT = 55,
};

Clauses clauses_make(const Trail *trail) {
    return (Clauses){.watches = ARENA_NEW(trail->arena, Watches, (size_t)trail->variable_count)};
}

void clauses_reset(Clauses *clauses, const Trail *trail) {
    for (int32_t v = 0; v < trail->variable_count; v++)
        clauses->watches[v].count = 0;
    clauses->cell_count = 0;
    clauses->count = clauses->next_event = 0;
}

static inline bool watch(Clauses *clauses, Arena *arena, int32_t clause, Literal literal,
                         Literal blocker) {
    Literal trigger = literal_not(literal);
    Watches *list = &clauses->watches[trigger.variable];
    if (list->count == list->capacity) {
        Watch *items =
            arena_grow(arena, list->items, &list->capacity, list->count + 1, sizeof(Watch));
        if (!items)
            return false;
        list->items = items;
    }
    list->items[list->count++] = (Watch){trigger.value, blocker.value, blocker.variable, clause};
    return true;
}

/* Registers the clause that was written after the last one, and watches its first two literals. */
static bool append(Clauses *clauses, Arena *arena) {
    int32_t clause = (int32_t)clauses->cell_count;
    const ClauseCell *cells = &clauses->cells[clause];
    clauses->cell_count += (size_t)cells->header.size + 1;
    clauses->count++;
    return watch(clauses, arena, clause, cells[1].literal, cells[2].literal) &&
           watch(clauses, arena, clause, cells[2].literal, cells[1].literal);
}

bool clauses_learn(Clauses *clauses, Trail *trail, const Literals *clause, int32_t levels) {
    INVARIANT(!is_true(trail->bounds, clause->items[0]) &&
              !is_false(trail->bounds, clause->items[0]));
    clauses->learnt++;
    if (clause->count == 1)
        return trail_raise(trail, clause->items[0], (Cause){CAUSE_DECISION, NONE});
    size_t first = clauses->cell_count;
    ClauseCell *cells = arena_grow(trail->arena, clauses->cells, &clauses->cell_capacity,
                                   first + clause->count + 1, sizeof(ClauseCell));
    if (!cells)
        return false;
    clauses->cells = cells;
    cells[first].header = (ClauseHeader){(int32_t)clause->count, levels, clauses->learnt};
    for (size_t i = 0; i < clause->count; i++)
        cells[first + 1 + i].literal = clause->items[i];
    return append(clauses, trail->arena) &&
           trail_raise(trail, clause->items[0], (Cause){CAUSE_CLAUSE, (int32_t)first});
}

/* Visits the clauses in which the event made a watched literal false. */
static inline bool propagate_event(Clauses *clauses, Trail *trail, Event event) {
    const Ticks *bounds = trail->bounds;
    Watches *list = &clauses->watches[event.variable];
    uint64_t rise = (uint64_t)(event.value - event.old_value);
    trail->work += WORK_PER_WATCH * (int64_t)list->count;
    for (size_t w = list->count; w-- > 0;) {
        Watch *seen = &list->items[w];
        /* old_value < threshold <= value, in one comparison: a negative difference wraps round. */
        bool crossed = (uint64_t)(event.value - seen->threshold) < rise;
        bool unblocked = bounds[seen->blocker_variable] < seen->blocker_value;
        if (!(crossed & unblocked))
            continue;
        trail->work += WORK_PER_VISIT;
        ClauseCell *cells = &clauses->cells[seen->clause];
        bool first_is_false = cells[1].literal.variable == negated(event.variable);
        Literal falsified = cells[first_is_false ? 1 : 2].literal;
        Literal other = cells[first_is_false ? 2 : 1].literal;
        seen->blocker_value = other.value;
        seen->blocker_variable = other.variable;
        if (is_true(bounds, other))
            continue;
        int32_t size = cells->header.size;
        int32_t next = 3;
        while (next <= size && is_false(bounds, cells[next].literal))
            next++;
        if (next > size) {
            if (!trail_raise(trail, other, (Cause){CAUSE_CLAUSE, seen->clause}))
                return false;
            continue;
        }
        Literal fresh = cells[next].literal;
        if (is_true(bounds, fresh)) {
            seen->blocker_value = fresh.value;
            seen->blocker_variable = fresh.variable;
            continue;
        }
        cells[first_is_false ? 1 : 2].literal = fresh;
        cells[next].literal = falsified;
        if (!watch(clauses, trail->arena, seen->clause, fresh, other))
            return false;
        *seen = list->items[--list->count];
    }
    return true;
}

bool clauses_propagate(Clauses *clauses, Trail *trail) {
    int32_t known = trail->event_count;
    while (clauses->next_event < known && trail->event_count == known)
        if (!propagate_event(clauses, trail, trail->events[clauses->next_event++]))
            return false;
    return true;
}

/* Moves a clause down to the end of those kept, without its false literals. One that is true is
 * dropped. Any other has two open literals, as every event has been propagated. */
static bool keep(Clauses *clauses, const Trail *trail, const ClauseCell *old) {
    ClauseHeader header = old->header;
    ClauseCell *cells = &clauses->cells[clauses->cell_count];
    int32_t size = 0;
    for (int32_t i = 1; i <= header.size; i++) {
        if (is_true(trail->bounds, old[i].literal))
            return true;
        if (!is_false(trail->bounds, old[i].literal))
            cells[++size] = old[i];
    }
    INVARIANT(size >= 2);
    header.size = size;
    cells->header = header;
    return append(clauses, trail->arena);
}

bool clauses_reduce(Clauses *clauses, Trail *trail) {
    Arena scratch = arena_open(trail->arena->memory);
    size_t count = (size_t)clauses->count;
    Keyed *ranked = ARENA_NEW(&scratch, Keyed, count);
    bool ok = ranked != NULL;
    int32_t clause = 0;
    for (size_t c = 0; ok && c < count; c++) {
        ClauseHeader header = clauses->cells[clause].header;
        ranked[c] = (Keyed){(Ticks)header.levels * AGE_PER_LEVEL - header.last_used, clause};
        clause += header.size + 1;
    }
    ok = ok && sort_keyed(ranked, count, scratch.memory);
    count /= 2;
    for (size_t c = 0; ok && c < count; c++)
        ranked[c].key = ranked[c].item;
    ok = ok && sort_keyed(ranked, count, scratch.memory);
    trail->work += WORK_PER_WATCH * (int64_t)(clauses->cell_count + (size_t)trail->variable_count);
    clauses_reset(clauses, trail);
    for (size_t c = 0; ok && c < count; c++)
        ok = keep(clauses, trail, &clauses->cells[ranked[c].item]);
    arena_close(&scratch);
    return ok;
}
