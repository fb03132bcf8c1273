#include "api/shop/build.h"

#include <stdlib.h>

enum {
    MOST_WINDOWS = 4000000 /* over all machines and crews, with their calendars unrolled */
};

static const char *const ROUNDING_WORDS[ROUNDINGS] = {
    [ROUND_DURATIONS] = "durations were rounded up",
    [ROUND_WAITS] = "waits were rounded up",
    [ROUND_ATTENDED] = "attended times were rounded up",
    [ROUND_SETUPS] = "setups were rounded up",
    [ROUND_RELEASES] = "releases or ready times were rounded up",
    [ROUND_DEADLINES] = "deadlines, due dates or the horizon were rounded down",
    [ROUND_DOWNTIME] = "downtime was widened",
    [ROUND_SHIFTS] = "shifts were narrowed",
};

Ticks round_down(Builder *builder, ExactTime time, Rounding rounding) {
    if (time == EXACT_NEVER)
        return TICKS_NEVER;
    ExactTime steps = exact_floor(time, builder->spec->clock.step);
    ExactTime ticks = steps * builder->ticks_per_step;
    builder->rounded[rounding] |= steps * builder->spec->clock.step != time;
    builder->overflow |= ticks > TICKS_MAX || ticks < -TICKS_MAX;
    return builder->overflow ? 0 : (Ticks)ticks;
}

Ticks round_up(Builder *builder, ExactTime time, Rounding rounding) {
    const Clock *clock = &builder->spec->clock;
    Ticks ticks = round_down(builder, time, rounding);
    bool exact = ticks == TICKS_NEVER || ticks * clock->tick == time;
    return exact ? ticks : round_down(builder, time + clock->step, rounding);
}

static bool is_past_limit(const Builder *builder) {
    return MAX(builder->window_count, builder->shift_count) > MOST_WINDOWS;
}

static int compare_starts(const void *a, const void *b) {
    return COMPARE(((const Window *)a)->start, ((const Window *)b)->start);
}

/* Sorted and joined, in place. */
static Windows merged(Window *windows, size_t count) {
    size_t sorted = 1;
    while (sorted < count && windows[sorted - 1].start <= windows[sorted].start)
        sorted++;
    if (sorted < count)
        qsort(windows, count, sizeof *windows, compare_starts);
    int32_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        Window window = windows[i];
        if (kept > 0 && window.start <= windows[kept - 1].end)
            windows[kept - 1].end = MAX(windows[kept - 1].end, window.end);
        else if (window.start < window.end)
            windows[kept++] = window;
    }
    return (Windows){windows, kept};
}

/* The windows, and the time before `ready`, on the step. */
static Windows widened(Builder *builder, ExactWindows exact, ExactTime ready, Rounding rounding) {
    const ExactWindow *given = exact.items;
    size_t count = exact.count;
    Window *windows = count || ready > 0 ? ARENA_NEW(builder->arena, Window, count + 1) : NULL;
    if (!windows)
        return (Windows){0};
    windows[0].end = round_up(builder, MAX(ready, 0), ROUND_RELEASES);
    for (size_t i = 0; i < count; i++)
        if (given[i].end > MAX(given[i].start, 0))
            windows[i + 1] = (Window){round_down(builder, MAX(given[i].start, 0), rounding),
                                      round_up(builder, given[i].end, rounding)};
    return merged(windows, count + 1);
}

static Windows off_shift(Builder *builder, int32_t calendar) {
    static const Window NONE;
    if (calendar == NO_ID)
        return (Windows){0};
    const CalendarSpec *given = &builder->spec->calendars[calendar];
    Windows *off = &builder->off[calendar];
    builder->has_weekly_calendar |= !calendar_is_dated_only(given);
    size_t weekly = 0; /* shifts cost time to unroll even where they overlap and leave no window */
    for (size_t s = 0; !off->items && s < given->shift_count; s++)
        weekly += (size_t)__builtin_popcount(given->shifts[s].days);
    builder->shift_count += weekly * (size_t)builder->days / DAYS_PER_WEEK;
    if (is_past_limit(builder))
        return (Windows){0};
    if (!off->items) {
        Arena scratch = arena_open(builder->arena->memory);
        ExactWindows gaps = calendar_unroll(given, &builder->spec->clock, builder->days, &scratch);
        *off = gaps.count ? widened(builder, gaps, 0, ROUND_SHIFTS) : (Windows){&NONE, 0};
        arena_close(&scratch);
    }
    builder->window_count += (size_t)off->count + 1;
    return *off;
}

static Windows united(Builder *builder, Windows a, Windows b) {
    if (a.count == 0 || b.count == 0)
        return a.count ? a : b;
    size_t count = (size_t)a.count + (size_t)b.count;
    Window *windows = ARENA_NEW(builder->arena, Window, count);
    if (!windows)
        return a;
    memcpy(windows, a.items, (size_t)a.count * sizeof *windows);
    memcpy(windows + a.count, b.items, (size_t)b.count * sizeof *windows);
    return merged(windows, count);
}

static void build_plant(Builder *builder, NamedShop *named) {
    const ShopSpec *spec = builder->spec;
    size_t count = spec->machine_ids.count;
    Machine *machines = ARENA_NEW(builder->arena, Machine, count);
    Windows *off = ARENA_NEW(builder->arena, Windows, count);
    Windows *downtime = ARENA_NEW(builder->arena, Windows, count);
    Crew *crews = ARENA_NEW(builder->arena, Crew, spec->crew_count);
    if (arena_failed(builder->arena))
        return;
    for (size_t m = 0; m < count; m++) {
        const MachineSpec *machine = &spec->machines[m];
        off[m] = off_shift(builder, machine->calendar);
        downtime[m] = widened(builder, machine->downtime, machine->ready, ROUND_DOWNTIME);
        machines[m] =
            (Machine){machine->units, round_up(builder, machine->maintenance, ROUND_DURATIONS),
                      united(builder, off[m], downtime[m])};
    }
    for (size_t c = 0; c < spec->crew_count; c++) {
        const CrewSpec *crew = &spec->crews[c];
        Windows absent = widened(builder, crew->downtime, 0, ROUND_DOWNTIME);
        crews[c] = (Crew){crew->count, united(builder, off_shift(builder, crew->calendar), absent),
                          crew->calendar != NO_ID, crew->skills, crew->skill_count};
    }
    named->shop.machines = machines;
    named->shop.crews = crews;
    named->off_shift = off;
    named->downtime = downtime;
}

static const Tool *build_tools(Builder *builder) {
    const ShopSpec *spec = builder->spec;
    Tool *tools = ARENA_NEW(builder->arena, Tool, spec->tool_ids.count);
    for (size_t t = 0; tools && t < spec->tool_ids.count; t++)
        tools[t] = (Tool){spec->tools[t].count,
                          widened(builder, spec->tools[t].downtime, 0, ROUND_DOWNTIME)};
    return tools;
}

/* For things that are numbered from 1: the first entry is NULL. */
static const char *const *list_from_one(const NameList *names, Arena *arena) {
    const char **ids = ARENA_NEW(arena, const char *, names->count + 1);
    for (size_t i = 0; ids && i < names->count; i++)
        ids[i + 1] = names->items[i];
    return ids;
}

static const Job *build_jobs(Builder *builder) {
    const ShopSpec *spec = builder->spec;
    Job *jobs = ARENA_NEW(builder->arena, Job, spec->job_ids.count);
    OperationIndex first = 0;
    for (size_t j = 0; jobs && j < spec->job_ids.count; j++) {
        const JobSpec *job = &spec->jobs[j];
        jobs[j] =
            (Job){round_up(builder, MAX(job->release, 0), ROUND_RELEASES),
                  round_down(builder, job->deadline, ROUND_DEADLINES),
                  round_down(builder, job->due, ROUND_DEADLINES), first, job->operation_count};
        first += job->operation_count;
    }
    for (size_t o = 0; o < spec->operation_count; o++)
        spec->operations[o].duration = round_up(builder, spec->durations[o], ROUND_DURATIONS);
    return jobs;
}

static const char *const *list_references(const ShopSpec *spec, Arena *arena) {
    const char **references = NULL;
    for (size_t d = 0; d < spec->detail_count; d++) {
        const OperationSpec *detail = &spec->details[d];
        if (detail->reference && !references)
            references = ARENA_NEW(arena, const char *, spec->operation_count);
        if (references)
            references[detail->operation] = detail->reference;
    }
    return references;
}

static bool finish_building(const Builder *builder, Report *report, NamedShop *named) {
    Phrase step = phrase_number(named->clock, (Ticks)builder->ticks_per_step);
    if (builder->overflow)
        return report_fault(
            report, PROBLEM_TOO_LARGE, (Place){0},
            "a time passes the limit of 2^53 steps of %s; set a larger options.step", step.text);
    if (is_past_limit(builder))
        return report_fault(report, PROBLEM_TOO_LARGE, (Place){0},
                            "over %d days, the calendars pass the limit of %d windows",
                            builder->days, MOST_WINDOWS);
    if (named->shop.sequencing) /* only now may the core look at the shop */
        pin_running_work(builder->spec, builder->arena, report, named);
    for (Rounding rounding = 0; rounding < ROUNDINGS; rounding++)
        if (builder->rounded[rounding])
            report_warning(report, "%s to the step of %s", ROUNDING_WORDS[rounding], step.text);
    return !arena_failed(builder->arena);
}

bool shop_build(ShopSpec *spec, int32_t days, Arena *arena, Report *report, NamedShop *named) {
    const Clock *clock = &spec->clock;
    Builder builder = {spec, arena, days, clock->step / clock->tick,
                       .off = ARENA_NEW(arena, Windows, spec->calendar_ids.count)};
    *named = (NamedShop){
        .shop = {.jobs = build_jobs(&builder),
                 .operations = spec->operations,
                 .choices = spec->choices,
                 .job_count = (int32_t)spec->job_ids.count,
                 .operation_count = (int32_t)spec->operation_count,
                 .machine_count = (int32_t)spec->machine_ids.count,
                 .crew_count = (int32_t)spec->crew_count,
                 .technicians = spec->technicians,
                 .known_until = TICKS_NEVER,
                 .balance = spec->balance,
                 .continuous = clock->continuous,
                 .skill_count = (int32_t)spec->skill_ids.count,
                 .names_crews = spec->crew_ids.count > 0},
        .clock = clock,
        .job_ids = spec->job_ids.items,
        .machine_ids = spec->machine_ids.items,
        .operation_ids = spec->operation_ids,
        .family_ids = list_from_one(&spec->family_ids, arena),
        .crew_ids = spec->crew_ids.items,
        .skill_ids = list_from_one(&spec->skill_ids, arena),
        .tool_ids = spec->tool_ids.items,
        .size_unit = spec->size_unit,
    };
    named->shop.horizon = round_down(&builder, spec->horizon, ROUND_DEADLINES);
    build_plant(&builder, named);
    if (builder.has_weekly_calendar)
        named->shop.known_until =
            clock_ticks_at(clock, clock->origin + (int64_t)days * SECONDS_PER_DAY);
    named->references = list_references(spec, arena);
    if (spec->sequenced && !arena_failed(arena))
        named->shop.sequencing = build_sequencing(&builder, &named->shop, build_tools(&builder));
    return finish_building(&builder, report, named);
}
