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

static const OperationRules *build_operations(const ShopSpec *spec, const Shop *shop,
                                              Rounder *rounder, Arena *arena) {
    OperationRules *operations = ARENA_NEW(arena, OperationRules, spec->operation_count);
    if (!operations)
        return NULL;
    for (size_t o = 0; o < spec->operation_count; o++)
        operations[o] = (OperationRules){.family = spec->jobs[spec->operations[o].job].family,
                                         .preemption = spec->preemption};
    for (size_t d = 0; d < spec->detail_count; d++) {
        const OperationSpec *detail = &spec->details[d];
        const Job *job = &shop->jobs[spec->operations[detail->operation].job];
        OperationRules *rules = &operations[detail->operation];
        rules->after = distinct(detail->after, job->first_operation, arena);
        rules->wait = round_up(rounder, detail->wait, ROUND_WAITS);
        rules->preemption = detail->preemption;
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
        jobs[j] =
            (JobRules){distinct(given->after, 0, arena), MAX(given->weight, 1), given->ordered};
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
        machines[m] = (MachineRules){rules, (int32_t)machine->setup_count, machine->initial_family};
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

static const char *const *list_families(const ShopSpec *spec, Arena *arena) {
    const char **ids = ARENA_NEW(arena, const char *, spec->family_ids.count + 1);
    for (size_t i = 0; ids && i < spec->family_ids.count; i++)
        ids[i + 1] = spec->family_ids.items[i];
    return ids;
}

void build_sequencing(const ShopSpec *spec, int32_t days, Rounder *rounder, Arena *arena,
                      NamedShop *named) {
    Sequencing sequencing = {
        .operations = build_operations(spec, &named->shop, rounder, arena),
        .jobs = build_jobs(spec, arena),
        .machines = build_machines(spec, rounder, arena),
        .durations = build_durations(spec, rounder, arena),
        .objective = spec->objective,
        .calendars_repeat = days > days_covering(spec_last_event(spec)) + YEAR_DAYS,
    };
    named->shop.sequencing = arena_copy(arena, &sequencing, 1, sizeof sequencing);
    named->family_ids = list_families(spec, arena);
}
