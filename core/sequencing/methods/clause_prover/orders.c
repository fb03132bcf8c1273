/* Keeps the bounds of the starts and the orders of the pairs consistent with each other.
 *
 * An order that holds pushes the later task's earliest start and the earlier task's latest start.
 * An open order for which the bounds leave no slack becomes false. This is the Bellman-Ford method
 * with the trail as its queue; an event costs a step for each arc that is open or enforced. */
#include "core/sequencing/methods/clause_prover/learning.h"

enum {
    FIRST_CYCLE_CHECK = 16, /* pushes in a chain; checked again at each doubling */
    WORK_PER_EVENT = 65,
};

Orders orders_make(const DisjunctiveGraph *graph, Arena *arena) {
    size_t words = (size_t)graph->first_arcs[2 * graph->task_count].word;
    return (Orders){.graph = graph, .words = ARENA_NEW(arena, ArcWord, words)};
}

static inline ArcWord *word_of(const Orders *orders, uint32_t bit) {
    return &orders->words[bit / ARCS_PER_WORD];
}

static inline uint64_t mask_of(uint32_t bit) {
    return UINT64_C(1) << bit % ARCS_PER_WORD;
}

static inline void reopen(Orders *orders, int32_t order) {
    const uint32_t *own = orders->graph->orders[order].bits;
    const uint32_t *opposite = orders->graph->orders[negated(order)].bits;
    for (int side = 0; side < 2; side++) {
        word_of(orders, own[side])->enforced &= ~mask_of(own[side]);
        word_of(orders, own[side])->open |= mask_of(own[side]);
        word_of(orders, opposite[side])->open |= mask_of(opposite[side]);
    }
}

void orders_reset(Orders *orders) {
    for (int32_t o = 0; o < 2 * orders->graph->choice_count; o++)
        reopen(orders, 2 * orders->graph->task_count + o);
    orders->next_event = 0;
}

void orders_backtrack(Orders *orders, const Trail *trail, int32_t first_event) {
    for (int32_t e = first_event; e < orders->next_event; e++)
        if (trail->events[e].variable >= trail->first_order)
            reopen(orders, trail->events[e].variable);
    orders->next_event = count_min(orders->next_event, first_event);
}

/* Tasks whose orders form a cycle would push each other round until one passed its latest start,
 * which may take as many steps as there are ticks. So this follows the newest event's chain of
 * pushes back; if the chain returns to the same variable, the orders on the way are a conflict. */
static bool check_for_cycle(const Orders *orders, Trail *trail) {
    const Event *newest = &trail->events[trail->event_count - 1];
    int32_t note = NONE;
    if (!trail_begin_note(trail, (size_t)newest->pushes, &note))
        return false;
    const Event *event = newest;
    for (int32_t step = 0; step < newest->pushes && event->cause.kind == CAUSE_ORDER; step++) {
        int32_t order = event->cause.index;
        Literal pusher =
            order_pusher(&orders->graph->orders[order], (Literal){event->value, event->variable});
        if (pusher.variable == newest->variable) {
            trail_end_note(trail, note);
            return trail_refuse(trail, order_holds(negated(order)), (Cause){CAUSE_NOTE, note});
        }
        literals_add(&trail->notes, order_holds(order));
        int32_t earlier = trail_event_of(trail, pusher);
        if (earlier == NONE)
            break;
        event = &trail->events[earlier];
    }
    trail->notes.count = (size_t)note;
    return true;
}

static inline bool push(const Orders *orders, Trail *trail, Literal bound, int32_t order,
                        int32_t pushes) {
    if (is_true(trail->bounds, bound))
        return true;
    if (!trail_raise(trail, bound, (Cause){CAUSE_ORDER, order}))
        return false;
    trail->events[trail->event_count - 1].pushes = pushes;
    bool is_power_of_two = (pushes & (pushes - 1)) == 0;
    return pushes < FIRST_CYCLE_CHECK || !is_power_of_two || check_for_cycle(orders, trail);
}

static inline bool propagate_order(Orders *orders, Trail *trail, int32_t index) {
    const Order *order = &orders->graph->orders[index];
    const uint32_t *opposite = orders->graph->orders[negated(index)].bits;
    const Ticks *bounds = trail->bounds;
    bool may_push = order->lag - bounds[negated(order->from)] > bounds[order->to];
    for (int side = 0; side < 2; side++) {
        uint32_t own = order->bits[side];
        word_of(orders, own)->enforced |= may_push ? mask_of(own) : 0;
        word_of(orders, own)->open &= ~mask_of(own);
        word_of(orders, opposite[side])->open &= ~mask_of(opposite[side]);
    }
    Literal earliest = {bounds[order->from] + order->lag, order->to};
    Literal latest = {bounds[negated(order->to)] + order->lag, negated(order->from)};
    return push(orders, trail, earliest, index, 1) && push(orders, trail, latest, index, 1);
}

static inline bool propagate_bound(const Orders *orders, Trail *trail, int32_t variable,
                                   int32_t pushes) {
    const FirstArc *first = &orders->graph->first_arcs[variable];
    const OrderArc *arcs = &orders->graph->arcs[first->arc];
    const Ticks *bounds = trail->bounds;
    Ticks value = bounds[variable];
    /* Each inner loop visits the set bits of a word: ctz finds the lowest, and x & (x - 1) clears
     * it. */
    for (int32_t w = first[0].word; w < first[1].word; w++, arcs += ARCS_PER_WORD) {
        for (uint64_t left = orders->words[w].enforced; left; left &= left - 1) {
            const OrderArc *arc = &arcs[__builtin_ctzll(left)];
            if (!push(orders, trail, (Literal){value + arc->lag, arc->to}, arc->order, pushes + 1))
                return false;
        }
        for (uint64_t left = orders->words[w].open; left; left &= left - 1) {
            const OrderArc *arc = &arcs[__builtin_ctzll(left)];
            Literal opposite = order_holds(negated(arc->order));
            if (is_false(bounds, (Literal){value + arc->lag, arc->to}) &&
                trail_range(trail, arc->order) &&
                !trail_raise(trail, opposite, (Cause){CAUSE_NO_SLACK, arc->order}))
                return false;
        }
    }
    return true;
}

bool orders_propagate(Orders *orders, Trail *trail) {
    while (orders->next_event < trail->event_count) {
        int32_t e = orders->next_event++;
        int32_t variable = trail->events[e].variable;
        trail->work += WORK_PER_EVENT;
        if (variable >= trail->first_order) {
            if (!propagate_order(orders, trail, variable))
                return false;
        } else if (trail->latest[variable] == e &&
                   !propagate_bound(orders, trail, variable, trail->events[e].pushes)) {
            return false;
        }
    }
    return true;
}
