#include "tests/core/sequenced/brute_force/state.h"

State first_state(const TinyShop *tiny) {
    State state = {0};
    for (OperationIndex o = 0; o < tiny->shop->operation_count; o++) {
        state.left[o] = (uint8_t)tiny->shop->operations[o].duration;
        state.first_lot_wait[o] = tiny->rules[o].transfer_lots > 1 ? LOT_NOT_DONE : 0;
    }
    for (int32_t u = 0; u < tiny->unit_count; u++) {
        const Unit *unit = &tiny->units[u];
        state.units[u].family = (uint8_t)unit->rules->initial_family;
        state.units[u].maintenance = (uint8_t)tiny->shop->machines[unit->machine].maintenance;
    }
    return state;
}

static void begin_work(const TinyShop *tiny, State *state, int32_t u, OperationSet operations) {
    const Unit *unit = &tiny->units[u];
    UnitState *own = &state->units[u];
    if (unit->rules->setup_count > 0)
        *own = (UnitState){.family = (uint8_t)tiny->rules[first_of(operations)].family,
                           .is_used = true,
                           .maintenance = own->maintenance};
    if (tiny->preemption[first_of(operations)] == PREEMPTION_ANY)
        return;
    own->held = operations;
    FOR_EACH_OPERATION (o, operations)
        state->left[o] = (uint8_t)length_on(unit, operations);
}

static void work(const TinyShop *tiny, State *state, int32_t u, Action action) {
    const Unit *unit = &tiny->units[u];
    UnitState *own = &state->units[u];
    if (!own->held)
        begin_work(tiny, state, u, action.operations);
    Ticks length = length_on(unit, action.operations);
    FOR_EACH_OPERATION (o, action.operations) {
        const OperationRules *rules = &tiny->rules[o];
        Ticks done = length - --state->left[o];
        int32_t lots = unit->rules->capacity > 0 ? 1 : rules->transfer_lots;
        if (state->first_lot_wait[o] == LOT_NOT_DONE && done * lots >= length)
            state->first_lot_wait[o] = (uint8_t)rules->wait;
        if (state->left[o] == 0) {
            state->wait[o] = (uint8_t)rules->wait;
            own->held = 0;
        }
    }
    own->team = own->held && is_unbroken(tiny, u, action) ? action.team : (Team){0};
}

State state_after(const Period *period) {
    const TinyShop *tiny = period->tiny;
    State state = period->from;
    if (period->time < tiny->settled)
        state.time++;
    for (OperationIndex o = 0; o < tiny->shop->operation_count; o++) {
        if (state.wait[o] > 0)
            state.wait[o]--;
        if (state.first_lot_wait[o] > 0 && state.first_lot_wait[o] != LOT_NOT_DONE)
            state.first_lot_wait[o]--;
    }
    for (int32_t u = 0; u < tiny->unit_count; u++) {
        Action action = period->actions[u];
        if (action.activity == WORK) {
            work(tiny, &state, u, action);
        } else if (action.activity == SET_UP) {
            state.units[u].set_up++;
            state.units[u].prepared = action.operations;
        } else if (action.activity == MAINTAIN) {
            state.units[u].maintenance--;
        }
    }
    return state;
}

bool is_finished(const State *state) {
    for (OperationIndex o = 0; o < TINY_OPERATIONS; o++)
        if (state->left[o] > 0)
            return false;
    for (int32_t u = 0; u < TINY_UNITS; u++)
        if (state->units[u].set_up > 0 || state->units[u].maintenance > 0)
            return false;
    return true;
}
