/* In each period every unit idles, works, pauses, is set up or is maintained. */
#include <string.h>

#include "tests/core/sequenced/brute_force/state.h"

/* The operations that are on a unit in this period, as far as the units before `next` have chosen.
 * With `or_prepared`, also those whose tools a setup has taken. */
static OperationSet under_way(const Period *period, int32_t next, bool or_prepared) {
    OperationSet found = 0;
    for (int32_t u = 0; u < period->tiny->unit_count; u++) {
        found |= period->from.units[u].held;
        if (or_prepared)
            found |= period->from.units[u].prepared;
        if (u < next && (or_prepared || period->actions[u].activity == WORK))
            found |= period->actions[u].operations;
    }
    return found;
}

static bool has_tools(const Period *period) {
    const TinyShop *tiny = period->tiny;
    const Sequencing *sequencing = tiny->shop->sequencing;
    OperationSet holders = under_way(period, tiny->unit_count, true) & tiny->with_tools;
    for (ToolIndex t = 0; holders && t < sequencing->tool_count; t++) {
        Tool tool = sequencing->tools[t];
        int32_t free = is_open(tool.down, period->time) ? tool.count : 0;
        FOR_EACH_OPERATION (o, holders)
            for (int32_t i = 0; i < tiny->rules[o].tool_count; i++)
                free -= tiny->rules[o].tools[i].tool == t ? tiny->rules[o].tools[i].count : 0;
        if (free < 0)
            return false;
    }
    return true;
}

static bool have_passed_everything_on(const State *state, OperationSet operations) {
    FOR_EACH_OPERATION (o, operations)
        if (state->left[o] > 0 || state->wait[o] > 0)
            return false;
    return true;
}

/* An operation's last lot waits for the end of those that pass it lots. */
static bool keeps_behind_lots(const Period *period, const Unit *unit, OperationIndex o,
                              Ticks done) {
    Ticks work = unit->durations[o];
    FOR_EACH_OPERATION (p, period->tiny->in_lots[o]) {
        int32_t lots = period->tiny->rules[p].transfer_lots;
        if (work - done <= (work + lots - 1) / lots &&
            !have_passed_everything_on(&period->from, set_of(p)))
            return false;
    }
    return true;
}

/* Whether its job, its pin and its predecessors let the operation begin on the unit now. */
static bool is_ready(const Period *period, const Unit *unit, OperationIndex o) {
    const TinyShop *tiny = period->tiny;
    const State *state = &period->from;
    const Pin *pin = tiny->rules[o].pin;
    if (period->time < tiny->shop->jobs[tiny->shop->operations[o].job].release)
        return false;
    if (pin &&
        (pin->start != period->time || pin->machine != unit->machine || pin->unit != unit->number))
        return false;
    FOR_EACH_OPERATION (p, tiny->excludes[o])
        if (state->wait[p] > 0)
            return false;
    FOR_EACH_OPERATION (p, tiny->in_lots[o])
        if (state->first_lot_wait[p] > 0)
            return false;
    OperationSet as_a_whole = tiny->before[o] | (unit->rules->capacity > 0 ? tiny->in_lots[o] : 0);
    return have_passed_everything_on(state, as_a_whole);
}

/* One operation, or in an oven a load. */
static bool fit_together(const TinyShop *tiny, const Unit *unit, OperationSet operations) {
    if (unit->rules->capacity == 0)
        return operations == set_of(first_of(operations));
    int64_t size = 0;
    FOR_EACH_OPERATION (o, operations) {
        size += larger(tiny->rules[o].size, 1);
        if (tiny->rules[o].family != tiny->rules[first_of(operations)].family ||
            tiny->excludes[o] & operations)
            return false;
    }
    return size <= unit->rules->capacity;
}

static Ticks setup_before(const Period *period, int32_t u, OperationSet operations) {
    const TinyShop *tiny = period->tiny;
    const UnitState *state = &period->from.units[u];
    FOR_EACH_OPERATION (o, operations)
        if (tiny->rules[o].pin && !state->is_used)
            return 0;
    return setup_between(&tiny->units[u], state->family, tiny->rules[first_of(operations)].family);
}

/* A setup takes the tools of the operation that it names, which may be any member of a load. */
static bool is_set_up_for(const Period *period, int32_t u, OperationSet operations) {
    const UnitState *state = &period->from.units[u];
    int may_be_named = state->prepared ? state->prepared : ~period->tiny->with_tools;
    return state->set_up == setup_before(period, u, operations) &&
           (state->set_up == 0 || may_be_named & operations);
}

/* Twin units in the same state could trade their actions, so only one order of those is tried. */
static bool mirrors_another_choice(const Period *period, int32_t u, Action action) {
    const UnitState *state = &period->from.units[u];
    if (!period->tiny->units[u].is_twin || memcmp(state, state - 1, sizeof *state) != 0)
        return false;
    Action twin = period->actions[u - 1];
    return action.activity != twin.activity ? action.activity > twin.activity
                                            : action.operations > twin.operations;
}

static void choose(Period *period, int32_t u);

static void try_action(Period *period, int32_t u, Action action, Needs needs) {
    int32_t taken = action.activity == PAUSE ? 0 : hundredths_of(needs);
    period->actions[u] = action;
    period->needs[u] = needs;
    period->busy += taken;
    if (period->busy <= period->present && !mirrors_another_choice(period, u, action))
        choose(period, u + 1);
    period->busy -= taken;
}

static void try_going_on(Period *period, int32_t u, bool is_up) {
    const TinyShop *tiny = period->tiny;
    const Unit *unit = &tiny->units[u];
    Action work = {WORK, period->from.units[u].held};
    OperationIndex o = first_of(work.operations);
    Ticks done = length_on(unit, work.operations) - period->from.left[o];
    Needs needs = needs_of_working(tiny, unit, o, done);
    if (is_up && keeps_behind_lots(period, unit, o, done))
        try_action(period, u, work, needs);
    if (is_unbroken(tiny, u, work))
        return;
    if (!is_up)
        try_action(period, u, (Action){IDLE}, (Needs){0});
    else if (needs.count > 0)
        try_action(period, u, (Action){PAUSE}, needs);
}

static void try_beginning(Period *period, int32_t u, OperationSet candidates) {
    const TinyShop *tiny = period->tiny;
    const Unit *unit = &tiny->units[u];
    OperationSet running = under_way(period, u, false);
    OperationSet ready = 0;
    FOR_EACH_OPERATION (o, candidates)
        if (!(tiny->excludes[o] & running) && is_ready(period, unit, o) &&
            keeps_behind_lots(period, unit, o, 0))
            ready |= set_of(o);
    for (OperationSet subset = ready; subset; subset = (subset - 1) & ready)
        if (fit_together(tiny, unit, subset) && is_set_up_for(period, u, subset))
            try_action(period, u, (Action){WORK, subset},
                       needs_of_working(tiny, unit, first_of(subset), 0));
}

/* All setups for operations without tools are one action, since they lead to one state. */
static void try_setting_up(Period *period, int32_t u, OperationSet candidates) {
    const UnitState *state = &period->from.units[u];
    Needs needs = needs_of_setting_up(&period->tiny->units[u]);
    bool may_be_without_tools = false;
    FOR_EACH_OPERATION (o, candidates) {
        OperationSet named = set_of(o) & period->tiny->with_tools;
        if (setup_before(period, u, set_of(o)) <= state->set_up ||
            (state->set_up > 0 && named != state->prepared))
            continue;
        if (named)
            try_action(period, u, (Action){SET_UP, named}, needs);
        may_be_without_tools |= !named;
    }
    if (may_be_without_tools)
        try_action(period, u, (Action){SET_UP}, needs);
}

static void try_maintaining(Period *period, int32_t u) {
    int32_t technicians = 0;
    for (int32_t other = 0; other < u; other++)
        technicians += period->actions[other].activity == MAINTAIN;
    if (period->from.units[u].maintenance > 0 && technicians < period->tiny->shop->technicians)
        try_action(period, u, (Action){MAINTAIN}, (Needs){0});
}

/* The operations with work left that may run on the unit, and that no other unit has claimed. */
static OperationSet candidates_for(const Period *period, int32_t u) {
    OperationSet claimed = under_way(period, u, true) ^ period->from.units[u].prepared;
    OperationSet found = 0;
    for (OperationIndex o = 0; o < period->tiny->shop->operation_count; o++)
        if (period->from.left[o] > 0 && period->tiny->units[u].durations[o] > 0)
            found |= set_of(o) & ~claimed;
    return found;
}

static void choose(Period *period, int32_t u) {
    const TinyShop *tiny = period->tiny;
    if (u == tiny->unit_count) {
        if (has_tools(period))
            try_people(period);
        return;
    }
    bool is_up = is_open(tiny->shop->machines[tiny->units[u].machine].down, period->time);
    if (period->from.units[u].held) {
        try_going_on(period, u, is_up);
        return;
    }
    try_action(period, u, (Action){IDLE}, (Needs){0});
    if (!is_up)
        return;
    OperationSet candidates = candidates_for(period, u);
    try_maintaining(period, u);
    if (tiny->units[u].rules->setup_count > 0)
        try_setting_up(period, u, candidates);
    try_beginning(period, u, candidates);
}

static bool has_missed_a_limit(const Period *period) {
    const Shop *shop = period->tiny->shop;
    OperationSet begun = under_way(period, 0, false);
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Pin *pin = period->tiny->rules[o].pin;
        if (period->from.left[o] > 0 &&
            (period->time >= shop->jobs[shop->operations[o].job].deadline ||
             (pin && !(begun & set_of(o)) && period->time > pin->start)))
            return true;
    }
    return period->time >= shop->horizon;
}

void try_actions(Period *period) {
    if (!has_missed_a_limit(period))
        choose(period, 0);
}
