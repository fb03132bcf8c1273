/* The priority rule of a dispatch: which machine goes first, and what it starts. */
#include "core/preemptive/windows/dispatch/state.h"

enum {
    CANDIDATES = 24,
    LONG_QUEUE = 4096,     /* slots */
    MARGIN_NOISE_PART = 4, /* of a mean lot, in a dispatch with margins */
    CANDIDATES_BY_AIMS = 6,
    LOTS_OF_SLACK = 2,  /* mean ones, that a machine needs before aims may hold it up */
    QUIET_VARIANTS = 2, /* the first have no noise */
};

#define WITHOUT_SLACK (4 * TICKS_MAX)       /* outweighs any aim */
#define LEAVES_PAUSED_WORK (32 * TICKS_MAX) /* outweighs any urgency */

/* Variants go round each of these lists at once, so sixty in a row are all different. */
#define IN_TURN(list, variant) (list)[(variant) % (sizeof(list) / sizeof *(list))]
static const int64_t WORK_EIGHTHS[] = {8, 1, 4}; /* least slack, earliest end, and between them */
static const int64_t NOISE_HALVES[] = {1, 2, 3, 4, 5}; /* of a mean lot */
static const bool MAY_IDLE[] = {false, true};
static const bool SWAPS_POOLS[] = {false, false, true, true};

Rule rule_of(const DispatchState *state, const Lots *lots) {
    const Model *model = state->model;
    uint32_t variant = state->options.variant;
    Ticks mean = ticks_shared(model->work[POOL_OPERATORS], (int64_t)lots->count);
    Rule rule = {CANDIDATES, .work_eighths = IN_TURN(WORK_EIGHTHS, variant)};
    /* Maintenance goes first unless it needs less than half of the time. */
    Ticks maintenance = ticks_shared(model->work[POOL_TECHNICIANS], state->target->technicians);
    bool production_first = maintenance < state->target->makespan / 2;
    rule.first_served =
        production_first != IN_TURN(SWAPS_POOLS, variant) ? POOL_OPERATORS : POOL_TECHNICIANS;
    if (state->options.aims)
        return (Rule){CANDIDATES_BY_AIMS, .fitting = true, .may_idle = true,
                      .least_slack = LOTS_OF_SLACK * mean, .first_served = rule.first_served};
    if (state->options.margins) {
        rule.noise = mean / MARGIN_NOISE_PART;
        return rule;
    }
    rule.noise =
        variant < QUIET_VARIANTS ? 0 : ticks_times(mean, IN_TURN(NOISE_HALVES, variant)) / 2;
    rule.fitting = variant > 0;
    rule.may_idle = IN_TURN(MAY_IDLE, variant);
    return rule;
}

static Ticks per_unit(const DispatchState *state, MachineIndex m, Ticks work) {
    int32_t units = state->model->shop->machines[m].units;
    return units == 1 ? work : work / units;
}

/* The machine's open ticks before now. */
static Ticks open_so_far(const DispatchState *state, MachineIndex m) {
    const MachineState *machine = &state->machines[m];
    return machine->up ? state->staffed - state->model->lost[m][machine->next_down]
                       : model_open(state->model, m, state->now);
}

/* How long the machine may still idle and yet end by the target. */
static Ticks machine_slack(const DispatchState *state, MachineIndex m) {
    const MachineState *machine = &state->machines[m];
    return machine->open - open_so_far(state, m) - per_unit(state, m, machine->load);
}

/* How long it may still idle and yet meet the aims of the sublots from this slot on. */
static Ticks slack_by_aims(const DispatchState *state, MachineIndex m, int32_t slot) {
    const MachineState *machine = &state->machines[m];
    return latest_start_from(&machine->by_aims, slot - machine->base_slot) - open_so_far(state, m);
}

Ticks rule_machine_urgency(const DispatchState *state, MachineIndex m) {
    const MachineState *machine = &state->machines[m];
    Ticks slack = machine_slack(state, m);
    int32_t slot = state_next_waiting(state, machine, machine->first_slot);
    if (state->options.aims) {
        if (slack < state->rule.least_slack)
            return slack - WITHOUT_SLACK;
        /* An operator is of no use to the work in the queue that cannot start yet. */
        slack = ticks_min(
            slack, slack_by_aims(state, m, machine->paused == NONE ? slot : machine->base_slot));
    }
    Ticks urgency = state->staffed + slack;
    int32_t jobs[] = {machine->paused != NONE ? state->sublots[machine->paused].lot.job : NONE,
                      slot < machine->end_slot ? state->slots[slot].job : NONE};
    for (size_t i = 0; i < 2; i++)
        if (jobs[i] != NONE)
            urgency = ticks_min(urgency, state->jobs[jobs[i]].due - state->jobs[jobs[i]].left);
    return urgency;
}

/* What a machine sees when it looks ahead. */
typedef struct {
    MachineIndex machine;
    Ticks slack;
    Window down; /* the next stop */
    Ticks after; /* how long it then stays up */
} Outlook;

static Outlook look_ahead(const DispatchState *state, MachineIndex m) {
    Windows down = state->model->shop->machines[m].down;
    int32_t next = state->machines[m].next_down;
    Outlook outlook = {m, machine_slack(state, m), {TICKS_NEVER, TICKS_NEVER}, TICKS_NEVER};
    if (next < down.count)
        outlook.down = down.items[next];
    if (next + 1 < down.count)
        outlook.after = down.items[next + 1].start - outlook.down.end;
    return outlook;
}

/* Whether the sublot would meet its aim here, or miss it by less than where it is. */
static bool suits_aims(const DispatchState *state, MachineIndex m, const Sublot *sublot) {
    MachineIndex home = sublot->lot.machine;
    Ticks here = slack_by_aims(state, m, state_slot_on(state, sublot, m)) -
                 per_unit(state, m, sublot->lot.amount);
    return here >= 0 || here >= slack_by_aims(state, home, state_slot_on(state, sublot, home));
}

/* Another machine's sublot is taken over if that evens out their slack, or helps its job. */
static bool may_take(const DispatchState *state, const Outlook *outlook, const Sublot *sublot) {
    const Lot *lot = &sublot->lot;
    if (lot->machine == outlook->machine || state->now >= state->target->makespan)
        return true;
    Ticks slack = outlook->slack - per_unit(state, outlook->machine, lot->amount);
    Ticks at_home = machine_slack(state, lot->machine);
    if (!state->options.aims)
        return slack >= at_home || (slack >= 0 && state->jobs[lot->job].ends_early);
    return ticks_min(slack, at_home) < state->rule.least_slack
               ? slack >= at_home
               : suits_aims(state, outlook->machine, sublot);
}

/* Whether the lot and the machine both have the time to wait until the next stop is over. */
static bool can_wait(const DispatchState *state, const Outlook *outlook, const Lot *lot) {
    const JobState *progress = &state->jobs[lot->job];
    Ticks gap = outlook->down.start - state->now;
    if (!state->rule.may_idle || lot->amount > outlook->after || outlook->slack <= 2 * gap)
        return false;
    Ticks due = progress->due;
    if (state->options.aims) {
        MachineIndex m = outlook->machine;
        if (!state->options.aims_are_loose &&
            slack_by_aims(state, m, state->machines[m].base_slot) < gap)
            return false;
        due = model_staffed(state->model,
                            target_window(state->target, &state->model->jobs[lot->job]).end);
    }
    return due - progress->left > model_staffed(state->model, outlook->down.end) + gap;
}

/* Lower is better; TICKS_NEVER for a sublot that should not start here now. */
static Ticks rate(DispatchState *state, const Outlook *outlook, const Sublot *sublot) {
    const Lot *lot = &sublot->lot;
    const JobState *progress = &state->jobs[lot->job];
    if (!may_take(state, outlook, sublot))
        return TICKS_NEVER;
    Ticks score = sublot_urgency(state, sublot);
    if (state->rule.fitting && lot->amount > outlook->down.start - state->now) {
        if (can_wait(state, outlook, lot))
            return TICKS_NEVER;
        score += EIGHTHS * lot->amount;
    }
    if (progress->paused != NONE &&
        state->machines[state->sublots[progress->paused].lot.machine].up)
        score += LEAVES_PAUSED_WORK;
    if (state->rule.noise)
        score += EIGHTHS * random_below(&state->random, state->rule.noise);
    return score;
}

int32_t rule_pick(DispatchState *state, MachineIndex m) {
    MachineState *machine = &state->machines[m];
    for (int32_t t = machine->paused; t != NONE; t = state->sublots[t].next_paused)
        if (!state->jobs[state->sublots[t].lot.job].busy)
            return t;
    while (machine->first_slot < machine->end_slot &&
           state->sublots[state->slots[machine->first_slot].sublot].lot.unit != NONE)
        machine->first_slot++;
    Outlook outlook = look_ahead(state, m);
    Keyed best = {TICKS_NEVER, NONE};
    int32_t seen = 0;
    for (int32_t s = state_next_waiting(state, machine, machine->first_slot);
         s < machine->end_slot && seen < state->rule.candidates;
         s = state_next_waiting(state, machine, s + 1)) {
        Slot slot = state->slots[s];
        state_clear_offer(state, s);
        if (state->jobs[slot.job].busy) {
            s = slot.next_job - 1;
            continue;
        }
        Ticks score = rate(state, &outlook, &state->sublots[slot.sublot]);
        if (score < best.key)
            best = (Keyed){score, slot.sublot};
        seen += best.item != NONE;
    }
    /* In a very long queue, the first free job is found sooner than the one that was offered. */
    bool is_long = machine->end_slot - machine->first_slot > LONG_QUEUE;
    machine->starved = best.item == NONE && !(state->overdue && is_long);
    return best.item;
}

int32_t rule_unit_to_preempt(const DispatchState *state, int32_t job, int32_t *sublot) {
    const Model *model = state->model;
    const JobState *progress = &state->jobs[job];
    Keyed slackest = {0, NONE};
    for (int32_t t = progress->first_sublot; t < progress->end_sublot; t++) {
        const Lot *lot = &state->sublots[t].lot;
        const int32_t *first_unit = &model->first_unit[lot->machine];
        for (int32_t unit = first_unit[0]; lot->amount > 0 && unit < first_unit[1]; unit++) {
            if (state->units[unit].sublot == NONE)
                continue;
            const Lot *running = &state->sublots[state->units[unit].sublot].lot;
            const JobState *other = &state->jobs[running->job];
            Ticks slack = other->due - other->left - running->amount - state->staffed - lot->amount;
            if (slack > slackest.key && model_pool(model, running->job) == POOL_OPERATORS) {
                slackest = (Keyed){slack, unit};
                *sublot = t;
            }
        }
    }
    return slackest.item;
}
