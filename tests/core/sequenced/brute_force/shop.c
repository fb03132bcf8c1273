#include <check.h>

#include "tests/core/sequenced/brute_force/state.h"

static const Need ONE_PERSON = {ANY_SKILL, WHOLE_PERSON};
static const Needs ANYONE = {&ONE_PERSON, 1};

static bool is_tiny(const Shop *shop) {
    int32_t units = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        units += shop->machines[m].units;
    return units <= TINY_UNITS && shop->job_count <= TINY_JOBS &&
           shop->operation_count <= TINY_OPERATIONS && shop->skill_count <= TINY_NEEDS;
}

Ticks length_on(const Unit *unit, OperationSet operations) {
    Ticks length = 0;
    FOR_EACH_OPERATION (o, operations)
        length = larger(length, unit->durations[o]);
    return length;
}

Ticks setup_between(const Unit *unit, FamilyIndex from, FamilyIndex to) {
    Ticks duration = 0;
    int best_rank = from == to ? 2 : -1;
    for (int32_t r = 0; r < unit->rules->setup_count; r++) {
        SetupRule rule = unit->rules->setups[r];
        int rank = 2 * (rule.to == to) + (rule.from == from);
        if ((rule.from == from || rule.from == ANY_FAMILY) &&
            (rule.to == to || rule.to == ANY_FAMILY) && rank > best_rank) {
            best_rank = rank;
            duration = rule.duration;
        }
    }
    return duration;
}

Needs needs_of_setting_up(const Unit *unit) {
    const MachineRules *machine = unit->rules;
    if (machine->setup_operators)
        return *machine->setup_operators;
    return machine->operators && machine->operators->count > 0 ? *machine->operators : ANYONE;
}

Needs needs_of_working(const TinyShop *tiny, const Unit *unit, OperationIndex operation,
                       Ticks done) {
    const OperationRules *own = &tiny->rules[operation];
    const Ticks *attended = own->attended ? own->attended : unit->rules->attended;
    const Needs *needs = own->operators ? own->operators : unit->rules->operators;
    if (attended && done >= *attended)
        return (Needs){0};
    return needs ? *needs : ANYONE;
}

static Unit unit_of(const Shop *shop, MachineIndex machine, int32_t number) {
    Unit unit = {machine, number, &shop->sequencing->machines[machine], .is_twin = number > 0};
    const Ticks *durations = shop->sequencing->durations;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        Operation it = shop->operations[o];
        const Pin *pin = shop->sequencing->operations[o].pin;
        if (pin && pin->machine == machine && (pin->unit == number || pin->unit == number - 1))
            unit.is_twin = false;
        for (int32_t c = it.first_choice; c < it.first_choice + it.choice_count; c++)
            if (shop->choices[c] == machine)
                unit.durations[o] = durations && durations[c] ? durations[c] : it.duration;
    }
    return unit;
}

static OperationSet operations_of(const Job *job) {
    return (OperationSet)(((1U << job->operation_count) - 1) << job->first_operation);
}

/* Empty work passes the order on, but no lots. */
static void follow(TinyShop *tiny, OperationIndex o, OperationIndex p) {
    if (tiny->shop->operations[p].duration == 0)
        tiny->before[o] |= tiny->before[p] | tiny->in_lots[p];
    else if (tiny->rules[p].transfer_lots > 1)
        tiny->in_lots[o] |= set_of(p);
    else
        tiny->before[o] |= set_of(p);
}

static void find_order(TinyShop *tiny) {
    const Shop *shop = tiny->shop;
    const JobRules *jobs = shop->sequencing->jobs;
    OperationSet before_job[TINY_JOBS] = {0};
    for (int round = 0; round < TINY_OPERATIONS; round++) {
        for (JobIndex j = 0; j < shop->job_count; j++) {
            Predecessors after = jobs[j].after;
            for (int32_t i = 0; i < after.count; i++)
                before_job[j] |=
                    operations_of(&shop->jobs[after.items[i]]) | before_job[after.items[i]];
        }
        for (OperationIndex o = 0; o < shop->operation_count; o++) {
            JobIndex j = shop->operations[o].job;
            Predecessors after = tiny->rules[o].after;
            tiny->before[o] |= before_job[j];
            if (jobs[j].ordered && o > shop->jobs[j].first_operation)
                follow(tiny, o, o - 1);
            for (int32_t i = 0; i < after.count; i++)
                follow(tiny, o, after.items[i]);
        }
    }
}

static bool is_parallel(const Shop *shop, JobIndex j) {
    bool parallel = shop->sequencing->jobs[j].parallel;
    FOR_EACH_OPERATION (o, operations_of(&shop->jobs[j]))
        parallel |= shop->sequencing->operations[o].transfer_lots > 1;
    return parallel;
}

static bool has_resources(const Shop *shop) {
    bool found = false;
    for (JobIndex j = 0; j < shop->job_count; j++)
        found |= is_parallel(shop, j);
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const OperationRules *own = &shop->sequencing->operations[o];
        found |= own->operators || own->attended || own->tool_count > 0;
    }
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        const MachineRules *own = &shop->sequencing->machines[m];
        found |= own->operators || own->setup_operators || own->attended || own->capacity > 0;
    }
    return found;
}

static Preemption preemption_that_holds(const TinyShop *tiny, OperationIndex o) {
    const Ticks *durations = tiny->shop->sequencing->durations;
    bool keeps_unit = has_resources(tiny->shop) || tiny->rules[o].pin ||
                      (durations && durations[tiny->shop->operations[o].first_choice]);
    for (int32_t u = 0; u < tiny->unit_count; u++)
        keeps_unit |= tiny->units[u].rules->setup_count > 0 && tiny->units[u].durations[o] > 0;
    Preemption given = tiny->rules[o].preemption;
    return given == PREEMPTION_ANY && keeps_unit ? PREEMPTION_PAUSE : given;
}

static Ticks last_edge(Windows windows) {
    if (windows.count == 0)
        return 0;
    Window last = windows.items[windows.count - 1];
    return last.end < TICKS_NEVER ? last.end : last.start;
}

static Ticks settled_time(const Shop *shop) {
    Ticks time = 0;
    for (JobIndex j = 0; j < shop->job_count; j++)
        time = larger(time, shop->jobs[j].release);
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        if (shop->sequencing->operations[o].pin)
            time = larger(time, shop->sequencing->operations[o].pin->start + 1);
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        time = larger(time, last_edge(shop->machines[m].down));
    for (CrewIndex c = 0; c < shop->crew_count; c++)
        time = larger(time, last_edge(shop->crews[c].off));
    for (ToolIndex t = 0; t < shop->sequencing->tool_count; t++)
        time = larger(time, last_edge(shop->sequencing->tools[t].down));
    return time;
}

TinyShop tiny_shop(const Shop *shop) {
    TinyShop tiny = {shop, shop->sequencing->operations, .settled = settled_time(shop)};
    if (!is_tiny(shop) || tiny.settled > UINT8_MAX)
        ck_abort_msg("the shop is too large for brute force");
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        for (int32_t number = 0; number < shop->machines[m].units; number++)
            tiny.units[tiny.unit_count++] = unit_of(shop, m, number);
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        JobIndex j = shop->operations[o].job;
        tiny.preemption[o] = preemption_that_holds(&tiny, o);
        if (!is_parallel(shop, j))
            tiny.excludes[o] = operations_of(&shop->jobs[j]) ^ set_of(o);
        if (tiny.rules[o].tool_count > 0)
            tiny.with_tools |= set_of(o);
    }
    find_order(&tiny);
    return tiny;
}

Rules *random_tiny_rules(Random *random, unsigned fields) {
    const Size size = {.jobs = 3, .machines = 3, .operations = 3, .duration = 3, .tasks = 5};
    for (;;) {
        Rules *rules = random_sequenced_shop(random, size, fields);
        if (is_tiny(&rules->sketch->shop))
            return rules;
    }
}

const Shop *random_tiny_shop(Random *random, unsigned fields) {
    return &random_tiny_rules(random, fields)->sketch->shop;
}
