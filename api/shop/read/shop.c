#include "api/shop/read/read.h"

#include <math.h>

enum {
    DEFAULT_TIME_LIMIT = 10 /* seconds */
};

#define IN_OPTIONS "in \"options\""

static void warn_of_unused_calendars(const Reader *reader, const ShopSpec *spec) {
    const char *first = NULL;
    size_t count = 0;
    for (size_t c = 0; c < spec->calendar_ids.count; c++)
        if (!spec->calendars[c].used && count++ == 0)
            first = spec->calendar_ids.items[c];
    if (count > 0)
        report_warning(reader->report,
                       "the calendar \"%s\"%s has no effect: no machine or crew names it", first,
                       count > 1 ? ", among others," : "");
}

/* What is valid, but may not be what was meant. */
static void warn_of_doubts(const Reader *reader, const Node *jobs, const Node *machines,
                           const ShopSpec *spec) {
    if (jobs->json && !reader->from_table) {
        warn_of_lookalikes(reader, jobs, &spec->job_ids, "jobs");
        warn_of_lookalikes(reader, machines->json ? machines : NULL, &spec->machine_ids,
                           "machines");
    }
    warn_of_lookalikes(reader, NULL, &spec->family_ids, "families");
    warn_of_lookalikes(reader, NULL, &spec->skill_ids, "skills");
    warn_of_lookalikes(reader, NULL, &spec->tool_ids, "tools");
    warn_of_unused_families(reader, spec);
    if (spec->objective == OBJECTIVE_TOTAL_TARDINESS && !spec_has_due(spec))
        report_warning(reader->report,
                       "the objective is total_tardiness, but no job has a \"due\"");
}

bool spec_read(const Reader *reader, const Node *shop, ShopSpec *spec) {
    enum {
        JOBS,
        MATRIX,
        MACHINES,
        OPERATORS,
        TECHNICIANS,
        OPTIONS,
        START,
        ZONE,
        UNIT,
        CALENDARS,
        ORDERED,
        PARALLEL,
        TOOLS,
        PREVIOUS, /* for the endpoint to read */
        METADATA,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {
        [JOBS] = "jobs",           [MATRIX] = "matrix",           [MACHINES] = "machines",
        [OPERATORS] = "operators", [TECHNICIANS] = "technicians", [OPTIONS] = "options",
        [START] = "start",         [ZONE] = "timezone",           [UNIT] = "time_unit",
        [CALENDARS] = "calendars", [ORDERED] = "ordered",         [PARALLEL] = "parallel",
        [TOOLS] = "tools",         [PREVIOUS] = "previous",       [METADATA] = "metadata"};
    static const Misplaced MISPLACED[] = {
        {"step", IN_OPTIONS},       {"balance", IN_OPTIONS},      {"horizon", IN_OPTIONS},
        {"time_limit", IN_OPTIONS}, {"method", IN_OPTIONS},       {"preemption", IN_OPTIONS},
        {"objective", IN_OPTIONS},  {"threads", IN_OPTIONS},      {"change_cost", IN_OPTIONS},
        {"frozen", IN_OPTIONS},     {"setups", "on the machine"}, {0},
    };
    Node fields[FIELDS];
    *spec = (ShopSpec){.technicians = UNLIMITED,
                       .size_unit = MILLION,
                       .horizon = EXACT_NEVER,
                       .time_limit = DEFAULT_TIME_LIMIT,
                       .preemption = PREEMPTION_PAUSE};
    if (!read_object_with_hints(reader, shop, NAMES, MISPLACED, fields))
        return false;
    spec_read_clock(reader, &fields[START], &fields[ZONE], &fields[UNIT], spec);
    spec_read_options(reader, &fields[OPTIONS], spec);
    if (fields[ORDERED].json)
        read_flag(reader, &fields[ORDERED], &spec->ordered);
    spec->sequenced |= spec->ordered;
    if (fields[PARALLEL].json)
        read_flag(reader, &fields[PARALLEL], &spec->parallel);
    spec_read_calendars(reader, &fields[CALENDARS], spec);
    if (!spec_read_operators(reader, &fields[OPERATORS], spec) ||
        !spec_read_tools(reader, &fields[TOOLS], spec))
        return false;
    spec_read_machines(reader, &fields[MACHINES], spec);
    warn_of_unused_calendars(reader, spec);
    if (fields[TECHNICIANS].json)
        read_count(reader, &fields[TECHNICIANS], 0, &spec->technicians);
    if (fields[JOBS].json && fields[MATRIX].json)
        node_invalid(reader, &fields[MATRIX], "give either \"jobs\" or \"matrix\", not both");
    else if (fields[MATRIX].json)
        spec_read_matrix(reader, &fields[MATRIX], spec);
    else if (fields[JOBS].json)
        spec_read_jobs(reader, &fields[JOBS], spec);
    else
        node_invalid(reader, &fields[JOBS], "a shop needs \"jobs\" or \"matrix\"");
    if (reader_is_sound(reader))
        warn_of_doubts(reader, &fields[JOBS], &fields[MACHINES], spec);
    Clock *clock = &spec->clock;
    if (!spec->has_step)
        clock->step = spec->grid;
    if (clock->continuous)
        clock->step = clock_resolution(clock);
    clock->tick = clock->step;
    spec->has_resource_rules |= spec->parallel || spec->has_ovens;
    spec->sequenced |= spec->has_resource_rules;
    if (reader_is_sound(reader))
        spec_apply_speeds(spec, reader->arena);
    spec->time_limit = fmin(spec->time_limit, reader->limits->time_limit);
    return reader_is_sound(reader);
}
