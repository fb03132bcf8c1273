#include "core/preemptive/windows/dispatch/state.h"

enum {
    WORD = 64 /* bits */
};

static Ticks aim_of(const DispatchState *state, int32_t job) {
    Ticks end = target_window(state->target, &state->model->jobs[job]).end;
    return state->options.aims ? ticks_min(end, state->options.aims[job]) : end;
}

static void make_jobs(DispatchState *state, const Lots *lots) {
    const Model *model = state->model;
    for (size_t i = 0; i < lots->count; i++)
        state->jobs[lots->items[i].job].end_sublot++;
    int32_t sublots = 0;
    for (int32_t job = 0; job < model->job_count; job++) {
        Window window = target_window(state->target, &model->jobs[job]);
        Ticks aim = aim_of(state, job);
        int32_t count = state->jobs[job].end_sublot;
        state->jobs[job] = (JobState){
            .left = model->job_work[job],
            .due = model_staffed(state->model, aim) + ticks_min(aim, 0) -
                   (state->options.margins ? state->options.margins[job] : 0),
            .first_sublot = sublots,
            .end_sublot = sublots,
            .ring_end = sublots + count - 1,
            .ring_size = count,
            .paused = NONE,
            .ends_early = window.end < state->target->makespan,
        };
        state->releases[job] = (Keyed){window.start, job};
        sublots += count;
    }
    for (size_t i = 0; i < lots->count; i++) {
        JobState *progress = &state->jobs[lots->items[i].job];
        int32_t t = progress->end_sublot++;
        state->sublots[t].lot = lots->items[i];
        state->sublots[t].next = t == progress->ring_end ? progress->first_sublot : t + 1;
    }
}

static void make_tails(DispatchState *state, size_t sublot_count) {
    for (size_t i = sublot_count; i-- > 1;) {
        const Sublot *next = &state->sublots[i];
        if (state->sublots[i - 1].lot.job == next->lot.job)
            state->sublots[i - 1].tail = next->tail + next->lot.amount;
    }
}

/* Returns how many slots there are. */
static size_t make_machines(DispatchState *state, size_t sublot_count) {
    const Model *model = state->model;
    for (int32_t unit = 0; unit < model->unit_count; unit++) {
        state->units[unit] = (UnitState){.sublot = NONE, .service = NONE, .idle_place = unit};
        state->idle[unit] = unit;
    }
    size_t slots = 0;
    for (size_t i = 0; i < sublot_count; i++) {
        Sublot *sublot = &state->sublots[i];
        MachineState *home = &state->machines[sublot->lot.machine];

        sublot->first_entry = (int32_t)slots;
        if (sublot->lot.unit != NONE) {
            state->units[sublot->lot.unit].service = (int32_t)i;
            home->unserviced++;
            continue;
        }
        for (int32_t c = 0; c < model->tasks[sublot->lot.task].choice_count; c++, slots++)
            state->machines[model_choices(model, sublot->lot.task)[c]].end_slot++;
    }
    state->sublots[sublot_count].first_entry = (int32_t)slots;
    int32_t first = 0;
    for (MachineIndex m = 0; m < model->shop->machine_count; m++) {
        MachineState *machine = &state->machines[m];
        int32_t count = machine->end_slot;
        machine->base_slot = machine->first_slot = machine->end_slot = first;
        first += count;
        machine->open = model_open(state->model, m, state->target->makespan);
        machine->paused = NONE;
        machine->idle_count = model->shop->machines[m].units;
        machine->up = true;
    }
    return slots;
}

static void enqueue(DispatchState *state, int32_t i) {
    const Sublot *sublot = &state->sublots[i];
    for (int32_t e = sublot->first_entry; e < sublot[1].first_entry; e++) {
        MachineIndex m = model_choices(state->model, sublot->lot.task)[e - sublot->first_entry];
        int32_t slot = state->machines[m].end_slot++;
        state->slots[slot] = (Slot){i, sublot->lot.job, slot + 1};
        state->entries[e] = (Entry){m, slot};
    }
}

static bool enqueue_by_urgency(DispatchState *state, size_t sublot_count) {
    Arena scratch = arena_open(state->model->memory);
    Keyed *order = ARENA_NEW(&scratch, Keyed, sublot_count);
    for (size_t i = 0; order && i < sublot_count; i++)
        order[i] = (Keyed){sublot_urgency(state, &state->sublots[i]), (int32_t)i};
    bool sorted = order && sort_keyed(order, sublot_count, scratch.memory);
    for (size_t i = 0; sorted && i < sublot_count; i++)
        enqueue(state, order[i].item);
    arena_close(&scratch);
    return sorted;
}

static bool make_queues(DispatchState *state, size_t sublot_count, size_t slots, Arena *scratch) {
    state->slots = ARENA_NEW(scratch, Slot, slots);
    state->entries = ARENA_NEW(scratch, Entry, slots);
    state->offered = ARENA_NEW(scratch, uint64_t, slots / WORD + 1);
    state->waiting = ARENA_NEW(scratch, uint64_t, slots / WORD + 1);
    if (!enqueue_by_urgency(state, sublot_count))
        return false;
    for (size_t s = slots; s-- > 1;)
        if (state->slots[s - 1].job == state->slots[s].job)
            state->slots[s - 1].next_job = state->slots[s].next_job;
    return true;
}

int32_t state_slot_on(const DispatchState *state, const Sublot *sublot, MachineIndex machine) {
    const Entry *entry = &state->entries[sublot->first_entry];
    while (entry->machine != machine)
        entry++;
    return entry->slot;
}

void state_set_loaded(DispatchState *state, int32_t sublot, bool loaded) {
    const Sublot *held = &state->sublots[sublot];
    MachineIndex m = held->lot.machine;
    MachineState *machine = &state->machines[m];
    machine->load += loaded ? held->lot.amount : -held->lot.amount;
    if (!state->options.aims || model_pool(state->model, held->lot.job) != POOL_OPERATORS)
        return;
    Ticks work = loaded ? ticks_shared(held->lot.amount, state->model->shop->machines[m].units) : 0;
    Ticks limit =
        loaded ? model_open(state->model, m, aim_of(state, held->lot.job)) - held->tail : 0;
    latest_start_set(&machine->by_aims, state_slot_on(state, held, m) - machine->base_slot, work,
                     limit);
}

static bool load_machines(DispatchState *state, size_t sublot_count, Arena *scratch) {
    for (MachineIndex m = 0; state->options.aims && m < state->model->shop->machine_count; m++) {
        MachineState *machine = &state->machines[m];
        machine->by_aims = latest_start_make(machine->end_slot - machine->base_slot, scratch);
    }
    for (size_t i = 0; i < sublot_count && !arena_should_stop(scratch); i++)
        state_set_loaded(state, (int32_t)i, true);
    return !arena_failed(scratch);
}

bool state_make(DispatchState *state, const Lots *lots, Arena *scratch) {
    const Model *model = state->model;
    size_t jobs = (size_t)model->job_count;

    state->random = (Random){state->options.variant};
    state->shift = state->model->operators.items;
    state->sublots = ARENA_NEW(scratch, Sublot, lots->count + 1);
    state->jobs = ARENA_NEW(scratch, JobState, jobs);
    state->releases = ARENA_NEW(scratch, Keyed, jobs);
    state->machines = ARENA_NEW(scratch, MachineState, (size_t)model->shop->machine_count);
    state->units = ARENA_NEW(scratch, UnitState, (size_t)model->unit_count);
    state->idle = ARENA_NEW(scratch, int32_t, (size_t)model->unit_count);
    if (arena_failed(scratch))
        return false;
    make_jobs(state, lots);
    if (state->options.aims)
        make_tails(state, lots->count);
    size_t slots = make_machines(state, lots->count);
    return sort_keyed(state->releases, jobs, model->memory) &&
           make_queues(state, lots->count, slots, scratch) &&
           load_machines(state, lots->count, scratch);
}

static void set_bit(uint64_t *bits, int32_t slot, bool set) {
    uint64_t bit = UINT64_C(1) << (slot % WORD);
    bits[slot / WORD] = set ? bits[slot / WORD] | bit : bits[slot / WORD] & ~bit;
}

void state_set_waiting(DispatchState *state, int32_t sublot, bool waiting) {
    const Sublot *sublots = state->sublots;
    for (int32_t e = sublots[sublot].first_entry; e < sublots[sublot + 1].first_entry; e++)
        set_bit(state->waiting, state->entries[e].slot, waiting);
}

void state_offer(DispatchState *state, Entry entry) {
    if (state->machines[entry.machine].starved)
        set_bit(state->offered, entry.slot, true);
}

int32_t state_next_waiting(const DispatchState *state, const MachineState *machine, int32_t slot) {
    for (; slot < machine->end_slot; slot += WORD - slot % WORD) {
        uint64_t bits = state->waiting[slot / WORD];
        if (machine->starved)
            bits &= state->offered[slot / WORD];
        if (bits >> (slot % WORD))
            return count_min(slot + __builtin_ctzll(bits >> (slot % WORD)), machine->end_slot);
    }
    return machine->end_slot;
}

void state_unpause(DispatchState *state, int32_t sublot) {
    int32_t *link = &state->machines[state->sublots[sublot].lot.machine].paused;
    while (*link != NONE && *link != sublot)
        link = &state->sublots[*link].next_paused;
    if (*link == sublot)
        *link = state->sublots[sublot].next_paused;
}

void state_clear_offer(DispatchState *state, int32_t slot) {
    set_bit(state->offered, slot, false);
}
