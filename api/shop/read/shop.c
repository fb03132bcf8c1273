#include "api/shop/read/read.h"

#include <math.h>

enum {
    DEFAULT_TIME_LIMIT = 10 /* seconds */
};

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
    static const Misplaced MISPLACED[] = {
        {"step|balance|horizon|time_limit|method|preemption|objective|threads|change_cost|frozen",
         "in \"options\""},
        {"setups", "on the machine"},
        {0}};
    Node jobs, matrix, machines, operators, technicians, options, start, zone, unit, calendars;
    Node ordered, parallel, tools;
    /* "previous" is for the endpoint to read. */
    const Member fields[] = {{"jobs", &jobs},
                             {"matrix", &matrix},
                             {"machines", &machines},
                             {"operators", &operators},
                             {"technicians", &technicians},
                             {"options", &options},
                             {"start", &start},
                             {"timezone", &zone},
                             {"time_unit", &unit},
                             {"calendars", &calendars},
                             {"ordered", &ordered},
                             {"parallel", &parallel},
                             {"tools", &tools},
                             {"previous"},
                             {"metadata"},
                             {0}};
    *spec = (ShopSpec){.technicians = UNLIMITED,
                       .size_unit = MILLION,
                       .horizon = EXACT_NEVER,
                       .time_limit = DEFAULT_TIME_LIMIT,
                       .preemption = PREEMPTION_PAUSE};
    if (!read_object_with_hints(reader, shop, fields, MISPLACED))
        return false;
    spec_read_clock(reader, &start, &zone, &unit, spec);
    spec_read_options(reader, &options, spec);
    read_flag(reader, &ordered, &spec->ordered);
    spec->sequenced |= spec->ordered;
    read_flag(reader, &parallel, &spec->parallel);
    spec_read_calendars(reader, &calendars, spec);
    if (!spec_read_operators(reader, &operators, spec) || !spec_read_tools(reader, &tools, spec))
        return false;
    spec_read_machines(reader, &machines, spec);
    warn_of_unused_calendars(reader, spec);
    read_count(reader, &technicians, 0, &spec->technicians);
    if (jobs.json && matrix.json)
        node_invalid(reader, &matrix, "give either \"jobs\" or \"matrix\", not both");
    else if (matrix.json)
        spec_read_matrix(reader, &matrix, spec);
    else if (jobs.json)
        spec_read_jobs(reader, &jobs, spec);
    else
        node_invalid(reader, &jobs, "a shop needs \"jobs\" or \"matrix\"");
    if (reader_is_sound(reader))
        warn_of_doubts(reader, &jobs, &machines, spec);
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
