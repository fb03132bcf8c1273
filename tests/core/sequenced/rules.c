#include "tests/core/sequenced/rules.h"

#include <stdlib.h>
#include <string.h>

enum {
    FAMILIES = 3
};

const Size TINY = {.jobs = 3, .machines = 3, .operations = 3, .duration = 4, .tasks = 6};
const Size SMALL = {.jobs = 6, .machines = 4, .operations = 4, .duration = 9, .tasks = 18};
const Size MEDIUM = {.jobs = 25, .machines = 8, .operations = 6, .duration = 40, .tasks = 120};

/* A copy of the items, with room for one more. */
static void *extended(const void *items, int32_t count, size_t size) {
    void *copy = arena_alloc(test_arena(), (size_t)count + 1, size);
    if (!copy)
        abort();
    return count > 0 && items ? memcpy(copy, items, (size_t)count * size) : copy;
}

Rules *rules_new(Sketch *sketch, Preemption preemption) {
    Shop *shop = &sketch->shop;
    Rules *rules = extended(NULL, 0, sizeof *rules);
    rules->sketch = sketch;
    rules->operations = extended(NULL, shop->operation_count, sizeof(OperationRules));
    rules->jobs = extended(NULL, shop->job_count, sizeof(JobRules));
    rules->machines = extended(NULL, shop->machine_count, sizeof(MachineRules));
    rules->sequencing = (Sequencing){rules->operations, rules->jobs, rules->machines};
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        rules->operations[o].preemption = preemption;
    shop->sequencing = &rules->sequencing;
    return rules;
}

void rules_add_predecessor(Predecessors *after, int32_t index) {
    int32_t *items = extended(after->items, after->count, sizeof *items);
    items[after->count++] = index;
    after->items = items;
}

void rules_add_setup(Rules *rules, MachineIndex machine, SetupRule setup) {
    MachineRules *own = &rules->machines[machine];
    SetupRule *setups = extended(own->setups, own->setup_count, sizeof *setups);
    setups[own->setup_count++] = setup;
    own->setups = setups;
}

void rules_pin(Rules *rules, OperationIndex operation, Pin pin) {
    rules->operations[operation].pin = extended(&pin, 1, sizeof pin);
}

void rules_set_durations(Rules *rules, OperationIndex operation, const Ticks *durations) {
    if (!rules->durations)
        rules->durations = extended(NULL, rules->sketch->choice_count, sizeof(Ticks));
    rules->sequencing.durations = rules->durations;
    Operation *own = &rules->sketch->operations[operation];
    for (int32_t c = 0; c < own->choice_count; c++) {
        rules->durations[own->first_choice + c] = durations[c];
        own->duration = c == 0 || durations[c] < own->duration ? durations[c] : own->duration;
    }
}

static bool one_in(Random *random, int32_t count) {
    return random_between(random, 1, count) == 1;
}

unsigned sequenced_fields(Random *random, unsigned round) {
    unsigned fields = round % SEQUENCED_COMBINATIONS * ALL_COMBINATIONS;
    for (unsigned field = 1; field < ALL_COMBINATIONS; field <<= 1) {
        bool often_infeasible = field == WITH_HORIZON || field == WITH_DEADLINES;
        fields |= one_in(random, often_infeasible ? 6 : 3) ? field : 0;
    }
    return fields;
}

/* Arcs run all forwards or all backwards, so there is no circle. */
static void add_arcs(Random *random, Predecessors *after, int32_t index, int32_t first, int32_t end,
                     bool backwards) {
    for (int32_t other = backwards ? index + 1 : first; other < (backwards ? end : index); other++)
        if (one_in(random, end - first))
            rules_add_predecessor(after, other);
}

static void add_order(Random *random, Rules *rules, unsigned fields) {
    const Shop *shop = &rules->sketch->shop;
    bool jobs_backwards = one_in(random, 2);
    for (JobIndex j = 0; j < shop->job_count; j++) {
        rules->jobs[j].ordered = fields & WITH_ORDER && !one_in(random, 4);
        if (fields & WITH_JOBS_AFTER)
            add_arcs(random, &rules->jobs[j].after, j, 0, shop->job_count, jobs_backwards);
        bool backwards = !rules->jobs[j].ordered && one_in(random, 2);
        OperationIndex first = shop->jobs[j].first_operation;
        OperationIndex end = first + shop->jobs[j].operation_count;
        for (OperationIndex o = first; fields & WITH_OPERATIONS_AFTER && o < end; o++)
            add_arcs(random, &rules->operations[o].after, o, first, end, backwards);
    }
}

static void add_operation_rules(Random *random, Rules *rules, OperationIndex o, Size size,
                                unsigned fields) {
    OperationRules *own = &rules->operations[o];
    if (fields & WITH_MIXED_PREEMPTION)
        own->preemption = (Preemption)random_between(random, PREEMPTION_ANY, PREEMPTION_NONE);
    if (fields & WITH_SETUPS)
        own->family = random_between(random, NO_FAMILY, FAMILIES);
    if (rules->sketch->operations[o].duration == 0)
        return;
    if (fields & WITH_WAITS && one_in(random, 2))
        own->wait = random_between(random, 1, size.duration);
    if (fields & WITH_DURATIONS && one_in(random, 2)) {
        int32_t count = rules->sketch->operations[o].choice_count;
        Ticks *durations = extended(NULL, count, sizeof *durations);
        for (int32_t c = 0; c < count; c++)
            durations[c] = random_between(random, 1, size.duration + 1);
        rules_set_durations(rules, o, durations);
    }
}

static void add_setups(Random *random, Rules *rules, MachineIndex machine, Size size) {
    rules->machines[machine].initial_family = random_between(random, NO_FAMILY, FAMILIES);
    for (FamilyIndex from = ANY_FAMILY; from <= FAMILIES; from++)
        for (FamilyIndex to = ANY_FAMILY; to <= FAMILIES; to++)
            if (from != NO_FAMILY && to != NO_FAMILY && one_in(random, 3))
                rules_add_setup(rules, machine,
                                (SetupRule){from, to, random_between(random, 0, size.duration)});
}

/* Whatever precedes a pinned operation is pinned too. */
static bool may_be_pinned(const Rules *rules, OperationIndex o) {
    const Shop *shop = &rules->sketch->shop;
    JobIndex j = shop->operations[o].job;
    const OperationRules *operations = rules->operations;
    bool allowed = shop->operations[o].duration > 0;
    if (rules->jobs[j].ordered && o > shop->jobs[j].first_operation)
        allowed = allowed && operations[o - 1].pin;
    for (int32_t i = 0; i < operations[o].after.count; i++)
        allowed = allowed && operations[operations[o].after.items[i]].pin;
    for (int32_t i = 0; i < rules->jobs[j].after.count; i++) {
        const Job *before = &shop->jobs[rules->jobs[j].after.items[i]];
        allowed = allowed && before->operation_count > 0;
        for (int32_t k = 0; k < before->operation_count; k++)
            allowed = allowed && operations[before->first_operation + k].pin;
    }
    return allowed;
}

static void add_pins(Random *random, Rules *rules, Size size) {
    const Shop *shop = &rules->sketch->shop;
    Ticks clock = 0;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Operation *operation = &shop->operations[o];
        if (!may_be_pinned(rules, o) || !one_in(random, 3))
            continue;
        MachineIndex machine =
            shop->choices[operation->first_choice +
                          random_between(random, 0, operation->choice_count - 1)];
        Ticks start = shop->jobs[operation->job].release + (one_in(random, 4) ? 0 : clock) +
                      random_between(random, 0, size.duration);
        rules_pin(
            rules, o,
            (Pin){start, machine, random_between(random, 0, shop->machines[machine].units - 1)});
        clock = start + operation->duration + rules->operations[o].wait;
    }
}

Rules *random_sequenced_shop(Random *random, Size size, unsigned fields) {
    Sketch *sketch = random_shop(random, size, fields % ALL_COMBINATIONS);
    Rules *rules = rules_new(sketch, one_in(random, 4) ? PREEMPTION_NONE : PREEMPTION_PAUSE);
    add_order(random, rules, fields);
    for (OperationIndex o = 0; o < sketch->shop.operation_count; o++)
        add_operation_rules(random, rules, o, size, fields);
    for (MachineIndex m = 0; fields & WITH_SETUPS && m < sketch->shop.machine_count; m++)
        if (!one_in(random, 4))
            add_setups(random, rules, m, size);
    if (fields & WITH_PINS)
        add_pins(random, rules, size);
    if (fields & WITH_WEIGHTS) {
        for (JobIndex j = 0; j < sketch->shop.job_count; j++)
            rules->jobs[j].weight = random_between(random, 0, 4);
        rules->sequencing.objective =
            (Objective)random_between(random, OBJECTIVE_MAKESPAN, OBJECTIVE_TOTAL_FLOW_TIME);
    }
    return rules;
}
