/* Turns work that is under way into pins. Each operation in turn gets the first moment at which its
 * machine can work, unless that could clash with the shop's own pins or with those made before it.
 * The tests err on the safe side: they assume the longest setup, and that each pin keeps an
 * operator. */
#include "core/base/sort.h"
#include "core/model/working_time.h"

typedef struct {
    const WorkingTime *hours; /* NULL until it is asked for */
    Ticks *free_until;        /* per unit: the start of its first given pin; 0 under running work */
    int32_t next_unit;        /* those before it have running work, or had no room for some */
    Ticks longest_setup;
} MachineState;

/* A given pin is one that the shop sets itself. */
typedef struct {
    const Shop *shop;
    Arena *scratch;
    Steps operators;
    SharedHours shared;
    MachineState *machines;
    Ticks *job_free_until; /* the start of its first pin of either kind */
    Keyed *given;          /* by start */
    int32_t given_count;
    int64_t running;        /* pins made here; each may hold an operator */
    int64_t most_operators; /* the fewest that are in at any of them */
} Pinner;

static bool has_predecessor(const Shop *shop, OperationIndex index) {
    JobIndex job = shop->operations[index].job;
    const JobRules *rules = &shop->sequencing->jobs[job];
    return rules->after.count > 0 || shop->sequencing->operations[index].after.count > 0 ||
           (rules->ordered && index > shop->jobs[job].first_operation);
}

static int64_t operators_throughout(const Shop *shop, Window span) {
    int64_t count = shop->crew_count ? 0 : INT64_MAX;
    for (int32_t c = 0; c < shop->crew_count; c++)
        count += windows_overlap(shop->crews[c].off, span) ? 0 : shop->crews[c].count;
    return count;
}

/* Whether one of `operators` is left until `end` by the pins made here and the given ones. */
static bool has_free_operator(const Pinner *pinner, int64_t operators, Ticks end) {
    int64_t left = operators - pinner->running;
    return left > pinner->given_count || (left > 0 && pinner->given[left - 1].key >= end);
}

/* Whether the calendars are unrolled as far as `start` and every given pin. */
static bool knows_hours(const Pinner *pinner, Ticks start) {
    Ticks last_pin = pinner->given_count > 0 ? pinner->given[pinner->given_count - 1].key : 0;
    return ticks_max(start, last_pin) < ticks_min(pinner->shop->known_until, TICKS_BEYOND);
}

static RunningOutcome try_pin(Pinner *pinner, RunningWork *running) {
    OperationIndex index = running->operation;
    const Shop *shop = pinner->shop;
    const Operation *operation = &shop->operations[index];
    const OperationRules *rules = &shop->sequencing->operations[index];
    MachineIndex m = shop->choices[operation->first_choice];
    const Machine *machine = &shop->machines[m];
    MachineState *state = &pinner->machines[m];
    if (operation->choice_count > 1)
        return RUNNING_MACHINE_UNKNOWN;
    if (has_predecessor(shop, index))
        return RUNNING_HAS_PREDECESSOR;
    if (!state->hours)
        state->hours =
            working_time_shared(&pinner->shared, machine->down, pinner->operators, pinner->scratch);
    if (!state->hours || !knows_hours(pinner, state->hours->periods[0].start))
        return RUNNING_UNDECIDED;

    Ticks work = operation->duration;
    Window span = working_time_span(state->hours, 0, work, false);
    if (shop->jobs[operation->job].release > span.start)
        return RUNNING_NOT_RELEASED;
    Ticks job_limit = pinner->job_free_until[operation->job];
    if (job_limit < TICKS_NEVER && span.end + rules->wait > job_limit)
        return RUNNING_JOB_BUSY;
    Ticks unit_needed = working_time_span(state->hours, 0, work + state->longest_setup, false).end;
    while (state->next_unit < machine->units && state->free_until[state->next_unit] < unit_needed)
        state->next_unit++;
    int32_t unit = running->unit;
    if (unit >= machine->units || state->free_until[unit] < unit_needed)
        unit = state->next_unit;
    if (unit == machine->units)
        return RUNNING_MACHINE_BUSY;
    /* The part that cannot pause. */
    Window fixed = {span.start, span.start + (rules->preemption == PREEMPTION_NONE ? work : 1)};
    if (windows_overlap(machine->down, fixed))
        return RUNNING_MACHINE_STOPS;
    int64_t operators = ticks_min(pinner->most_operators, operators_throughout(shop, fixed));
    /* Work that a pin follows has no time to lend its operator to other pinned work. */
    bool pin_follows = ticks_min(job_limit, state->free_until[unit]) < TICKS_NEVER;
    if (!has_free_operator(pinner, operators, pin_follows ? span.end : fixed.end))
        return RUNNING_NO_OPERATOR;

    running->pin = (Pin){span.start, m, unit};
    state->free_until[unit] = 0;
    pinner->job_free_until[operation->job] = span.start;
    pinner->most_operators = operators;
    pinner->running++;
    return RUNNING_PINNED;
}

static Ticks *new_limits(Arena *arena, int32_t count) {
    Ticks *limits = ARENA_NEW(arena, Ticks, (size_t)count);
    for (int32_t i = 0; limits && i < count; i++)
        limits[i] = TICKS_NEVER;
    return limits;
}

static MachineState *open_machines(const Shop *shop, Arena *arena) {
    MachineState *states = ARENA_NEW(arena, MachineState, (size_t)shop->machine_count);
    for (MachineIndex m = 0; states && m < shop->machine_count; m++) {
        states[m].free_until = new_limits(arena, shop->machines[m].units);
        const MachineRules *rules = &shop->sequencing->machines[m];
        for (int32_t r = 0; r < rules->setup_count; r++)
            states[m].longest_setup = ticks_max(states[m].longest_setup, rules->setups[r].duration);
    }
    return states;
}

static bool note_given_pins(Pinner *pinner) {
    const Shop *shop = pinner->shop;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Pin *pin = shop->sequencing->operations[o].pin;
        if (!pin)
            continue;
        Ticks *unit = &pinner->machines[pin->machine].free_until[pin->unit];
        Ticks *job = &pinner->job_free_until[shop->operations[o].job];
        *unit = ticks_min(*unit, pin->start);
        *job = ticks_min(*job, pin->start);
        pinner->given[pinner->given_count++] = (Keyed){pin->start, o};
    }
    return sort_keyed(pinner->given, (size_t)pinner->given_count, pinner->scratch->memory);
}

bool openshop_pin_running(const Shop *shop, RunningWork *work, size_t count, Memory *memory) {
    Arena scratch = arena_open(memory);
    Pinner pinner = {.shop = shop,
                     .scratch = &scratch,
                     .operators = steps_of_crews(shop->crews, shop->crew_count, &scratch),
                     .machines = open_machines(shop, &scratch),
                     .job_free_until = new_limits(&scratch, shop->job_count),
                     .given = ARENA_NEW(&scratch, Keyed, (size_t)shop->operation_count),
                     .most_operators = INT64_MAX};
    bool ready = pinner.machines && pinner.job_free_until && pinner.given &&
                 !arena_failed(&scratch) && note_given_pins(&pinner);
    for (size_t i = 0; ready && i < count && !arena_should_stop(&scratch); i++)
        work[i].outcome = try_pin(&pinner, &work[i]);
    arena_close(&scratch);
    return memory->fault == MEMORY_OK;
}
