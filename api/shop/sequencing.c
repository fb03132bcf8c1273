#include "api/shop/build.h"

enum {
    YEAR_DAYS = 366 + DAYS_PER_WEEK /* both clock changes, and a whole week around each day */
};

/* In order and once each, and moved up by `offset`. */
static Predecessors distinct(Predecessors given, int32_t offset, Arena *arena) {
    int32_t *items =
        given.count ? arena_copy(arena, given.items, (size_t)given.count, sizeof *items) : NULL;
    if (!items)
        return (Predecessors){0};
    int32_t count = (int32_t)sort_distinct(items, (size_t)given.count);
    for (int32_t i = 0; i < count; i++)
        items[i] += offset;
    return (Predecessors){items, count};
}

static const Ticks *build_attended(Builder *builder, const ExactTime *given) {
    Ticks attended = given ? round_up(builder, *given, ROUND_ATTENDED) : 0;
    return given ? arena_copy(builder->arena, &attended, 1, sizeof attended) : NULL;
}

static OperationRules build_detail(Builder *builder, const OperationSpec *detail, const Job *job) {
    OperationRules rules = detail->rules;
    rules.after = distinct(rules.after, job->first_operation, builder->arena);
    rules.wait = round_up(builder, detail->wait, ROUND_WAITS);
    rules.attended = build_attended(builder, detail->attended);
    Pin pin = {round_down(builder, detail->pin_start, ROUND_RELEASES), detail->pin_machine,
               detail->pin_unit};
    rules.pin = pin.machine == NO_ID ? NULL : arena_copy(builder->arena, &pin, 1, sizeof pin);
    return rules;
}

static const OperationRules *build_operations(Builder *builder, const Shop *shop) {
    const ShopSpec *spec = builder->spec;
    OperationRules *all = ARENA_NEW(builder->arena, OperationRules, spec->operation_count);
    for (OperationIndex o = 0; all && o < shop->operation_count; o++) {
        JobIndex j = shop->operations[o].job;
        const OperationSpec *detail = spec_detail(spec, o);
        all[o] = detail ? build_detail(builder, detail, &shop->jobs[j])
                        : (OperationRules){.preemption = spec->preemption};
        if (all[o].preemption == PREEMPTION_ANY && spec->has_resource_rules)
            all[o].preemption = PREEMPTION_PAUSE;
        if (all[o].family == NO_FAMILY)
            all[o].family = spec->jobs[j].family;
        int64_t size = all[o].size > 0 ? all[o].size : spec->jobs[j].size;
        all[o].size = (size > 0 ? size : MILLION) / spec->size_unit;
    }
    return all;
}

static MachineRules build_machine(Builder *builder, const MachineSpec *machine) {
    MachineRules rules = machine->rules;
    SetupRule *setups = ARENA_NEW(builder->arena, SetupRule, (size_t)rules.setup_count);
    for (int32_t s = 0; setups && s < rules.setup_count; s++)
        setups[s] = (SetupRule){machine->setups[s].from, machine->setups[s].to,
                                round_up(builder, machine->setups[s].duration, ROUND_SETUPS)};
    rules.setups = setups;
    rules.attended = build_attended(builder, machine->attended);
    rules.capacity /= builder->spec->size_unit;
    return rules;
}

const Sequencing *build_sequencing(Builder *builder, const Shop *shop, const Tool *tools) {
    const ShopSpec *spec = builder->spec;
    Arena *arena = builder->arena;
    JobRules *jobs = ARENA_NEW(arena, JobRules, spec->job_ids.count);
    for (JobIndex j = 0; jobs && j < shop->job_count; j++) {
        JobRules given = spec->jobs[j].rules;
        jobs[j] = (JobRules){distinct(given.after, 0, arena), MAX(given.weight, 1), given.ordered,
                             given.parallel};
    }
    MachineRules *machines = ARENA_NEW(arena, MachineRules, spec->machine_ids.count);
    for (MachineIndex m = 0; machines && m < shop->machine_count; m++)
        machines[m] = build_machine(builder, &spec->machines[m]);
    Ticks *durations = spec->choice_durations ? ARENA_NEW(arena, Ticks, spec->choice_count) : NULL;
    for (size_t c = 0; durations && c < spec->choice_duration_count; c++)
        durations[c] = round_up(builder, spec->choice_durations[c], ROUND_DURATIONS);
    bool repeats = builder->days > days_covering(spec_last_event(spec)) + YEAR_DAYS;
    Sequencing sequencing = {
        build_operations(builder, shop), jobs, machines, durations, spec->objective, repeats, tools,
        (int32_t)spec->tool_ids.count};
    return arena_copy(arena, &sequencing, 1, sizeof sequencing);
}
