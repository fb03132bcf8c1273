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

static const Ticks *build_attended(StaffingSpec staffing, Rounder *rounder, Arena *arena) {
    if (!staffing.attended)
        return NULL;
    Ticks attended = round_up(rounder, *staffing.attended, ROUND_ATTENDED);
    return arena_copy(arena, &attended, 1, sizeof attended);
}

static Preemption preemption_in(const ShopSpec *spec, Preemption given) {
    return given == PREEMPTION_ANY && spec->has_resource_rules ? PREEMPTION_PAUSE : given;
}

static const OperationRules *build_operations(const ShopSpec *spec, const Shop *shop,
                                              Rounder *rounder, Arena *arena) {
    OperationRules *operations = ARENA_NEW(arena, OperationRules, spec->operation_count);
    if (!operations)
        return NULL;
    for (size_t o = 0; o < spec->operation_count; o++) {
        const JobSpec *job = &spec->jobs[spec->operations[o].job];
        operations[o] =
            (OperationRules){.family = job->family,
                             .preemption = preemption_in(spec, spec->preemption),
                             .size = (job->size > 0 ? job->size : MILLION) / spec->size_unit};
    }
    for (size_t d = 0; d < spec->detail_count; d++) {
        const OperationSpec *detail = &spec->details[d];
        const Job *job = &shop->jobs[spec->operations[detail->operation].job];
        OperationRules *rules = &operations[detail->operation];
        rules->after = distinct(detail->after, job->first_operation, arena);
        rules->wait = round_up(rounder, detail->wait, ROUND_WAITS);
        rules->preemption = preemption_in(spec, detail->preemption);
        rules->operators = detail->staffing.operators;
        rules->attended = build_attended(detail->staffing, rounder, arena);
        rules->tools = detail->tools;
        rules->tool_count = detail->tool_count;
        rules->transfer_lots = detail->transfer_lots;
        if (detail->size > 0)
            rules->size = detail->size / spec->size_unit;
        if (detail->family != NO_FAMILY)
            rules->family = detail->family;
        if (detail->pin_machine == NO_ID)
            continue;
        Pin pin = {round_down(rounder, detail->pin_start, ROUND_RELEASES), detail->pin_machine,
                   detail->pin_unit};
        rules->pin = arena_copy(arena, &pin, 1, sizeof pin);
    }
    return operations;
}

static const JobRules *build_jobs(const ShopSpec *spec, Arena *arena) {
    JobRules *jobs = ARENA_NEW(arena, JobRules, spec->job_ids.count);
    for (size_t j = 0; jobs && j < spec->job_ids.count; j++) {
        const JobRules *given = &spec->jobs[j].rules;
        jobs[j] = (JobRules){distinct(given->after, 0, arena), MAX(given->weight, 1),
                             given->ordered, given->parallel};
    }
    return jobs;
}

static const MachineRules *build_machines(const ShopSpec *spec, Rounder *rounder, Arena *arena) {
    MachineRules *machines = ARENA_NEW(arena, MachineRules, spec->machine_ids.count);
    SetupRule *rules = ARENA_NEW(arena, SetupRule, spec->setup_count);
    if (arena_failed(arena))
        return NULL;
    for (size_t m = 0; m < spec->machine_ids.count; m++) {
        const MachineSpec *machine = &spec->machines[m];
        machines[m] = (MachineRules){
            .setups = rules,
            .setup_count = (int32_t)machine->setup_count,
            .initial_family = machine->initial_family,
            .operators = machine->staffing.operators,
            .setup_operators = machine->setup_operators,
            .attended = build_attended(machine->staffing, rounder, arena),
            .capacity = machine->capacity / spec->size_unit,
        };
        for (size_t s = 0; s < machine->setup_count; s++) {
            const SetupSpec *setup = &machine->setups[s];
            *rules++ = (SetupRule){setup->from, setup->to,
                                   round_up(rounder, setup->duration, ROUND_SETUPS)};
        }
    }
    return machines;
}

static const Ticks *build_durations(const ShopSpec *spec, Rounder *rounder, Arena *arena) {
    Ticks *durations =
        spec->choice_duration_count ? ARENA_NEW(arena, Ticks, spec->choice_count) : NULL;
    for (size_t c = 0; durations && c < spec->choice_duration_count; c++)
        durations[c] = round_up(rounder, spec->choice_durations[c], ROUND_DURATIONS);
    return durations;
}

void build_sequencing(const ShopSpec *spec, int32_t days, const Tool *tools, Rounder *rounder,
                      Arena *arena, NamedShop *named) {
    Sequencing sequencing = {
        .operations = build_operations(spec, &named->shop, rounder, arena),
        .jobs = build_jobs(spec, arena),
        .machines = build_machines(spec, rounder, arena),
        .durations = build_durations(spec, rounder, arena),
        .objective = spec->objective,
        .calendars_repeat = days > days_covering(spec_last_event(spec)) + YEAR_DAYS,
        .tools = tools,
        .tool_count = (int32_t)spec->tool_ids.count,
    };
    named->shop.sequencing = arena_copy(arena, &sequencing, 1, sizeof sequencing);
}
