/* List scheduling by least slack: whenever a unit and an operator are free, the machine with the
 * least slack starts its most urgent job, and keeps at it until it is done or the machine stops.
 * That interrupts nearly nothing and usually meets the bound; where it does not, it is the starting
 * point for augment.c. Each start and stop costs a few heap steps, a scan of the job's operations
 * and a short one of a queue. */
#include "core/preemptive/windows/dispatch/dispatch.h"

#include "core/base/invariant.h"
#include "core/preemptive/windows/dispatch/state.h"

enum {
    EVENTS_PER_LOOK = 1024, /* at the timer */
    MOST_OFFERS = 64,
};

typedef struct {
    DispatchState state;
    Heap running;           /* units, by the end of their run */
    Heap toggles;           /* machines, by when they next stop or come back */
    Heap ready[POOL_COUNT]; /* machines that may have something to start, by urgency */
    Heap critical;          /* idle jobs, by the staffed time at which they must go on */
    int32_t busy[POOL_COUNT];
    int32_t released; /* jobs */
    size_t unfinished;
    Keyed *order; /* per unit, for sorting */
    Draft *draft;
    Arena *arena; /* of the draft */
} Dispatcher;

static int32_t people_in(const Dispatcher *dispatcher, Pool pool) {
    int32_t limit = target_people(dispatcher->state.target, pool);
    return pool == POOL_OPERATORS ? count_min(limit, dispatcher->state.shift->present) : limit;
}

/* `urgency` is that of a job which has become free for it. */
static void mark_ready(Dispatcher *dispatcher, MachineIndex m, Ticks urgency) {
    const MachineState *machine = &dispatcher->state.machines[m];
    if (!machine->up || machine->idle_count == 0)
        return;
    if (!heap_has(&dispatcher->ready[POOL_OPERATORS], m) || dispatcher->state.options.aims)
        urgency = ticks_min(urgency, rule_machine_urgency(&dispatcher->state, m));
    heap_offer(&dispatcher->ready[POOL_OPERATORS], m, urgency);
    if (machine->unserviced > 0)
        heap_offer(&dispatcher->ready[POOL_TECHNICIANS], m, urgency);
}

/* Offers the sublot to its idle machines. Whether the one that holds its work is among them, and
 * up. */
static bool offer_to_machines(Dispatcher *dispatcher, const Sublot *sublot, Ticks urgency) {
    DispatchState *state = &dispatcher->state;
    bool at_home = false;
    for (int32_t e = sublot->first_entry; e < sublot[1].first_entry; e++) {
        Entry entry = state->entries[e];
        if (state->machines[entry.machine].idle_count > 0) {
            state_offer(state, entry);
            mark_ready(dispatcher, entry.machine, urgency);
            at_home |= entry.machine == sublot->lot.machine && state->machines[entry.machine].up;
        }
    }
    return at_home;
}

/* A job that has become free is offered to the idle machines that it needs. One with very many goes
 * to only some, and to the next ones next time: each of them either starts it or looks again later.
 */
static void offer_job(Dispatcher *dispatcher, int32_t job) {
    DispatchState *state = &dispatcher->state;
    JobState *progress = &state->jobs[job];
    if (state->options.margins && progress->left > 0 && job < state->model->shop->job_count)
        heap_set(&dispatcher->critical, job, progress->due - progress->left);
    int32_t offers = 0;
    for (int32_t left = progress->ring_size; left > 0 && offers < MOST_OFFERS; left--) {
        Sublot *before = &state->sublots[progress->ring_end];
        const Sublot *sublot = &state->sublots[before->next];
        if (sublot->lot.amount == 0) {
            before->next = sublot->next;
            progress->ring_size--;
            continue;
        }
        offers +=
            offer_to_machines(dispatcher, sublot, progress->due - progress->left) || state->overdue;
        progress->ring_end = before->next;
    }
}

/* After a change on the machine itself, its whole queue is worth a look again. */
static void review_machine(Dispatcher *dispatcher, MachineIndex m) {
    dispatcher->state.machines[m].starved = false;
    mark_ready(dispatcher, m, TICKS_NEVER);
}

/* A machine's idle units stand before its busy ones; this moves one to the border. */
static void swap_to(DispatchState *state, int32_t unit, int32_t place) {
    int32_t other = state->idle[place];
    state->idle[state->units[unit].idle_place] = other;
    state->units[other].idle_place = state->units[unit].idle_place;
    state->idle[place] = unit;
    state->units[unit].idle_place = place;
}

static bool start(Dispatcher *dispatcher, int32_t sublot, MachineIndex m) {
    DispatchState *state = &dispatcher->state;
    Lot *lot = &state->sublots[sublot].lot;
    MachineState *machine = &state->machines[m];
    JobState *progress = &state->jobs[lot->job];
    Pool pool = model_pool(state->model, lot->job);
    INVARIANT(machine->up && machine->idle_count > 0 && !progress->busy && lot->amount > 0);
    if (lot->unit == NONE)
        state_set_waiting(state, sublot, false);
    else
        state_unpause(state, sublot);
    heap_remove(&dispatcher->critical, lot->job);
    int32_t last_idle = state->model->first_unit[m] + --machine->idle_count;
    if (lot->unit == NONE || state->units[lot->unit].sublot != NONE)
        lot->unit = state->idle[last_idle];
    swap_to(state, lot->unit, last_idle);
    state_set_loaded(state, sublot, false);
    lot->machine = m;
    machine->unserviced -= pool == POOL_TECHNICIANS;
    progress->busy = true;
    progress->left -= lot->amount;
    if (progress->paused == sublot)
        progress->paused = NONE;
    dispatcher->busy[pool]++;
    state->units[lot->unit].sublot = sublot;
    state->units[lot->unit].run = (int32_t)dispatcher->draft->count;
    Segment run = {state->now, state->now + lot->amount, lot->task, m, lot->unit};
    heap_set(&dispatcher->running, lot->unit, run.end);
    return draft_add(dispatcher->draft, run, dispatcher->arena);
}

static void stop(Dispatcher *dispatcher, int32_t unit) {
    DispatchState *state = &dispatcher->state;
    UnitState *unit_state = &state->units[unit];
    Sublot *sublot = &state->sublots[unit_state->sublot];
    Lot *lot = &sublot->lot;
    MachineState *machine = &state->machines[lot->machine];
    JobState *progress = &state->jobs[lot->job];
    Segment *run = &dispatcher->draft->runs[unit_state->run];
    Pool pool = model_pool(state->model, lot->job);
    lot->amount = run->end - state->now;
    run->end = state->now;
    if (lot->amount > 0)
        state_set_loaded(state, unit_state->sublot, true);
    progress->left += lot->amount;
    progress->busy = false;
    if (lot->amount == 0) {
        dispatcher->unfinished--;
    } else if (pool == POOL_TECHNICIANS) {
        machine->unserviced++;
    } else {
        sublot->next_paused = machine->paused;
        machine->paused = progress->paused = unit_state->sublot;
    }
    unit_state->sublot = NONE;
    swap_to(state, unit, state->model->first_unit[lot->machine] + machine->idle_count++);
    dispatcher->busy[pool]--;
    heap_remove(&dispatcher->running, unit);
    review_machine(dispatcher, lot->machine);
    offer_job(dispatcher, lot->job);
}

static void expect_toggle(Dispatcher *dispatcher, MachineIndex m) {
    const MachineState *machine = &dispatcher->state.machines[m];
    Windows down = dispatcher->state.model->shop->machines[m].down;
    if (machine->next_down == down.count) {
        heap_remove(&dispatcher->toggles, m);
        return;
    }
    Window window = down.items[machine->next_down];
    heap_set(&dispatcher->toggles, m, machine->up ? window.start : window.end);
}

static void toggle(Dispatcher *dispatcher, MachineIndex m) {
    DispatchState *state = &dispatcher->state;
    MachineState *machine = &state->machines[m];
    machine->up = !machine->up;
    machine->next_down += machine->up;
    expect_toggle(dispatcher, m);
    review_machine(dispatcher, m);
    if (machine->up)
        return;
    const int32_t *first_unit = &state->model->first_unit[m];
    while (first_unit[0] + machine->idle_count < first_unit[1])
        stop(dispatcher, state->idle[first_unit[0] + machine->idle_count]);
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        heap_remove(&dispatcher->ready[pool], m);
}

/* When operators go home, the machines with most slack lose theirs. */
static void change_shift(Dispatcher *dispatcher) {
    DispatchState *state = &dispatcher->state;
    state->shift++;
    int32_t excess = dispatcher->busy[POOL_OPERATORS] - people_in(dispatcher, POOL_OPERATORS);
    size_t count = 0;
    for (int32_t i = 1; excess > 0 && i <= dispatcher->running.count; i++) {
        Keyed run = dispatcher->running.entries[i];
        const Lot *lot = &state->sublots[state->units[run.item].sublot].lot;
        const JobState *progress = &state->jobs[lot->job];
        Ticks urgency =
            ticks_min(rule_machine_urgency(state, lot->machine), progress->due - progress->left);
        if (model_pool(state->model, lot->job) == POOL_OPERATORS)
            dispatcher->order[count++] = (Keyed){run.key - state->now - urgency, run.item};
    }
    sort_keyed(dispatcher->order, count, state->model->memory);
    for (int32_t i = 0; i < excess; i++)
        stop(dispatcher, dispatcher->order[i].item);
}

static Ticks next_release(const Dispatcher *dispatcher) {
    const DispatchState *state = &dispatcher->state;
    return dispatcher->released < state->model->job_count
               ? state->releases[dispatcher->released].key
               : TICKS_NEVER;
}

static void release(Dispatcher *dispatcher) {
    DispatchState *state = &dispatcher->state;
    int32_t job = state->releases[dispatcher->released++].item;
    const JobState *progress = &state->jobs[job];
    for (int32_t i = progress->first_sublot; i < progress->end_sublot; i++) {
        state_set_waiting(state, i, true);
        if (model_pool(state->model, job) == POOL_TECHNICIANS)
            review_machine(dispatcher, state->sublots[i].lot.machine);
    }
    offer_job(dispatcher, job);
}

static int32_t pick_service(const DispatchState *state, MachineIndex m) {
    const int32_t *idle = &state->idle[state->model->first_unit[m]];
    for (int32_t i = state->machines[m].idle_count; i-- > 0;) {
        int32_t sublot = state->units[idle[i]].service;
        if (sublot != NONE && state->sublots[sublot].lot.amount > 0)
            return sublot;
    }
    return NONE;
}

static bool fill(Dispatcher *dispatcher, Pool pool) {
    DispatchState *state = &dispatcher->state;
    Heap *ready = &dispatcher->ready[pool];
    while (ready->count > 0 && dispatcher->busy[pool] < people_in(dispatcher, pool)) {
        MachineIndex m = heap_pop(ready);
        if (state->machines[m].idle_count == 0)
            continue;
        int32_t sublot = pool == POOL_OPERATORS ? rule_pick(state, m) : pick_service(state, m);
        if (sublot == NONE)
            continue;
        if (!start(dispatcher, sublot, m))
            return false;
        review_machine(dispatcher, m);
    }
    return true;
}

/* A job whose slack is gone stops the one with the most, on any machine that it needs. */
static bool preempt_for_critical_jobs(Dispatcher *dispatcher) {
    DispatchState *state = &dispatcher->state;
    while (state->shift->present > 0 && heap_least(&dispatcher->critical) <= state->staffed) {
        int32_t sublot = NONE;
        int32_t unit = rule_unit_to_preempt(state, heap_pop(&dispatcher->critical), &sublot);
        if (unit == NONE)
            continue;
        stop(dispatcher, unit);
        if (!start(dispatcher, sublot, state->sublots[sublot].lot.machine) ||
            !fill(dispatcher, POOL_OPERATORS))
            return false;
    }
    return true;
}

/* False when nothing will ever happen again. */
static bool advance(Dispatcher *dispatcher) {
    DispatchState *state = &dispatcher->state;
    Ticks next = ticks_min(heap_least(&dispatcher->running), heap_least(&dispatcher->toggles));
    next = ticks_min(next, ticks_min(state->shift[1].start, next_release(dispatcher)));
    if (state->shift->present > 0 && dispatcher->critical.count > 0)
        next = ticks_min(next, state->now + heap_least(&dispatcher->critical) - state->staffed);
    if (next >= TICKS_NEVER)
        return false;
    state->staffed += state->shift->present > 0 ? next - state->now : 0;
    state->now = next;
    while (heap_least(&dispatcher->running) == next)
        stop(dispatcher, heap_top(&dispatcher->running));
    while (heap_least(&dispatcher->toggles) == next)
        toggle(dispatcher, heap_top(&dispatcher->toggles));
    if (state->shift[1].start == next)
        change_shift(dispatcher);
    while (next_release(dispatcher) == next)
        release(dispatcher);
    return true;
}

bool dispatch_lots(const Model *model, const Lots *lots, const Target *target,
                   DispatchOptions options, Draft *draft, Arena *arena) {
    int32_t machines = model->shop->machine_count;
    Arena scratch = arena_open(model->memory);
    Dispatcher dispatcher = {
        .state = {model, target, .options = options},
        .running = heap_make(&scratch, model->unit_count),
        .toggles = heap_make(&scratch, machines),
        .ready = {heap_make(&scratch, machines), heap_make(&scratch, machines)},
        .critical = heap_make(&scratch, model->job_count),
        .unfinished = lots->count,
        .order = ARENA_NEW(&scratch, Keyed, (size_t)model->unit_count),
        .draft = draft,
        .arena = arena,
    };
    dispatcher.state.rule = rule_of(&dispatcher.state, lots);
    Pool first = dispatcher.state.rule.first_served;
    Pool second = first == POOL_OPERATORS ? POOL_TECHNICIANS : POOL_OPERATORS;
    bool going = state_make(&dispatcher.state, lots, &scratch) &&
                 draft_reserve(draft, lots->count + lots->count / 4, arena);
    for (MachineIndex m = 0; going && m < machines; m++)
        expect_toggle(&dispatcher, m);
    for (size_t events = 1; going && dispatcher.unfinished > 0; events++) {
        if (events % EVENTS_PER_LOOK == 0 && timer_expired(&model->timer)) {
            dispatcher.state.overdue = true;
            dispatcher.state.rule.candidates = 1;
        }
        going = (options.variant == 0 || !dispatcher.state.overdue) && !arena_should_stop(arena) &&
                advance(&dispatcher) && fill(&dispatcher, first) && fill(&dispatcher, second) &&
                preempt_for_critical_jobs(&dispatcher);
    }
    arena_close(&scratch);
    return going;
}
