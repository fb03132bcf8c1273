#include "core/sequencing/methods/clause_prover/trail.h"

Trail trail_make(int32_t task_count, int32_t choice_count, Arena *arena) {
    int32_t variables = 2 * (task_count + choice_count);
    return (Trail){.arena = arena,
                   .bounds = ARENA_NEW(arena, Ticks, (size_t)variables),
                   .latest = ARENA_NEW(arena, int32_t, (size_t)variables),
                   .levels = ARENA_NEW(arena, Level, (size_t)choice_count),
                   .first_order = 2 * task_count,
                   .variable_count = variables};
}

void trail_reset(Trail *trail, Ticks limit) {
    for (int32_t v = 0; v < trail->variable_count; v++) {
        trail->bounds[v] = v < trail->first_order ? -limit : order_holds(v).value - 1;
        trail->latest[v] = NONE;
    }
    trail->event_count = trail->level = 0;
    trail->notes.count = 0;
    trail->work += trail->variable_count;
}

bool trail_grow(Trail *trail) {
    Event *events = arena_grow(trail->arena, trail->events, &trail->event_capacity,
                               (size_t)trail->event_count + 1, sizeof(Event));
    if (events)
        trail->events = events;
    return events != NULL;
}

bool literals_grow(Literals *list, size_t more, Arena *arena) {
    Literal *items =
        arena_grow(arena, list->items, &list->capacity, list->count + more, sizeof(Literal));
    if (items)
        list->items = items;
    return items != NULL;
}

bool trail_decide(Trail *trail, Literal literal) {
    trail->levels[trail->level++] = (Level){trail->event_count, trail->notes.count};
    return trail_raise(trail, literal, (Cause){CAUSE_DECISION, NONE});
}

void trail_backtrack(Trail *trail, int32_t level) {
    Level first_undone = trail->levels[level];
    for (int32_t e = trail->event_count - 1; e >= first_undone.first_event; e--) {
        const Event *event = &trail->events[e];
        trail->bounds[event->variable] = event->old_value;
        trail->latest[event->variable] = event->previous;
    }
    trail->event_count = first_undone.first_event;
    trail->notes.count = first_undone.first_note;
    trail->level = level;
}

void trail_commit(Trail *trail) {
    for (int32_t e = 0; e < trail->event_count; e++)
        trail->latest[trail->events[e].variable] = NONE;
    trail->event_count = 0;
    trail->notes.count = 0;
}
