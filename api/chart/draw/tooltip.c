#include "api/chart/draw/draw.h"

enum {
    MOST_NAMED_PREDECESSORS = 3,
    MOST_NAMED_MEMBERS = 8,
};

static const char *name(const Chart *chart, const char *id) {
    return text_shorten(id, TOOLTIP_NAME_ROOM, chart->arena);
}

static const char *job_name(const Chart *chart, OperationIndex operation) {
    return name(chart, job_id_of(chart->named, operation));
}

static const char *operation_name(const Chart *chart, OperationIndex operation) {
    const char *id = chart->named->operation_ids[operation];
    return string_format(chart->arena, "%s%s", g_ascii_isdigit(*id) ? "operation " : "",
                         name(chart, id));
}

static const char *family_name(const Chart *chart, FamilyIndex family) {
    return family == NO_FAMILY ? "no family" : name(chart, chart->named->family_ids[family]);
}

const char *unit_name(const Chart *chart, MachineIndex machine, int32_t unit, double room) {
    Phrase number =
        chart->shop->machines[machine].units > 1 ? phrase_format(" #%d", unit + 1) : (Phrase){""};
    const char *id = chart->named->machine_ids[machine];
    return string_format(chart->arena, "%s%s",
                         text_shorten(id, room - text_width(number.text), chart->arena),
                         number.text);
}

bool work_starts_at_pin(const Chart *chart, const Activity *work) {
    const Sequencing *sequencing = chart->shop->sequencing;
    return sequencing && sequencing->operations[work->operation].pin &&
           work->time.start == chart->operations[work->operation].time.start;
}

Predecessors work_predecessors(const Chart *chart, const Activity *work) {
    const Sequencing *sequencing = chart->shop->sequencing;
    JobIndex job = chart->shop->operations[work->operation].job;
    bool first = sequencing && work->time.start == chart->plan->job_spans[job].start;
    return first ? sequencing->jobs[job].after : (Predecessors){0};
}

/* "Load of 2, 75% full: A, B" */
static void write_members(const Chart *chart, const char *before, const Activity *work) {
    Buffer names = {.arena = chart->arena};
    double size = 0;
    int32_t count = 0;
    OperationIndex member = work->operation;
    do {
        size += (double)MAX(chart->shop->sequencing->operations[member].size, 1);
        if (count++ < MOST_NAMED_MEMBERS)
            buffer_format(&names, "%s%s", count > 1 ? ", " : "", job_name(chart, member));
        member = chart->operations[member].next_in_load;
    } while (member != work->operation);
    buffer_format(chart->out, "%sLoad of %d, %.0f%% full: %s%s", before, count,
                  100 * size / (double)shop_capacity(chart->shop, work->machine),
                  buffer_string(&names), count > MOST_NAMED_MEMBERS ? ", …" : "");
}

/* In a crew's row, unless one whole person is at it, whose skill does not matter. */
static void write_share(const Chart *chart, const Activity *it) {
    if (chart->kind == OWNER_CREW && (it->amount != WHOLE_PERSON || it->skill))
        buffer_format(chart->out, "\nPeople: %g", (double)it->amount / WHOLE_PERSON);
    if (it->skill)
        buffer_format(chart->out, ", with the skill %s",
                      name(chart, chart->named->skill_ids[it->skill]));
}

static void write_rules(const Chart *chart, const Activity *work, JobIndex job) {
    Buffer *out = chart->out;
    const OperationRules *rules = &chart->shop->sequencing->operations[work->operation];
    const PlannedOperation *planned = &chart->operations[work->operation];
    int32_t number = chart->step_numbers[work->operation];
    if (number)
        buffer_format(out, "\nStep %d of %d", number, chart->step_counts[job]);
    if (work->time.start > planned->time.start)
        buffer_text(out, number ? ", resumed" : "\nResumed");
    if (rules->family != NO_FAMILY)
        buffer_format(out, "\nFamily: %s", family_name(chart, rules->family));
    if (work_starts_at_pin(chart, work))
        buffer_text(out, "\nPinned to this unit and start");
    Predecessors after = work_predecessors(chart, work);
    for (int32_t i = 0; i < MIN(after.count, MOST_NAMED_PREDECESSORS); i++)
        buffer_format(out, i ? ", %s" : "\nAfter %s",
                      name(chart, chart->named->job_ids[after.items[i]]));
    if (after.count > MOST_NAMED_PREDECESSORS)
        buffer_format(out, " and %d more", after.count - MOST_NAMED_PREDECESSORS);
    for (int32_t i = 0; i < MIN(rules->tool_count, MOST_NAMED_MEMBERS); i++)
        buffer_format(out, i ? ", %s" : "\nWith %s",
                      name(chart, chart->named->tool_ids[rules->tools[i].tool]));
    if (planned->alone_from < work->time.end)
        buffer_format(out, "\nRuns alone from %s",
                      label_moment(chart->clock, MAX(planned->alone_from, work->time.start)).text);
}

void tooltip_write_work(const Chart *chart, const Activity *work) {
    JobIndex job = chart->shop->operations[work->operation].job;
    buffer_format(chart->out, "<title>%s\n%s on %s\n%s", job_name(chart, work->operation),
                  operation_name(chart, work->operation),
                  unit_name(chart, work->machine, work->unit, TOOLTIP_NAME_ROOM),
                  label_window(chart->clock, work->time).text);
    write_share(chart, work);
    if (chart->shop->sequencing)
        write_rules(chart, work, job);
    if (shop_capacity(chart->shop, work->machine))
        write_members(chart, "\n", work);
    Ticks tardiness = plan_tardiness(chart->plan, job);
    if (tardiness > 0)
        buffer_format(chart->out, "\nThe job is late by %s",
                      label_duration(chart->clock, tardiness).text);
    buffer_text(chart->out, "</title>");
}

void tooltip_write_load(const Chart *chart, const Activity *work) {
    write_members(chart, "<title>", work);
    buffer_format(chart->out, "\non %s\n%s</title>",
                  unit_name(chart, work->machine, work->unit, TOOLTIP_NAME_ROOM),
                  label_window(chart->clock, work->time).text);
}

void tooltip_write_setup(const Chart *chart, const Activity *setup) {
    buffer_format(chart->out, "<title>Setup of %s for %s\nfrom %s to %s\n%s",
                  unit_name(chart, setup->machine, setup->unit, TOOLTIP_NAME_ROOM),
                  job_name(chart, setup->operation), family_name(chart, setup->from),
                  family_name(chart, setup->to), label_window(chart->clock, setup->time).text);
    write_share(chart, setup);
    buffer_text(chart->out, "</title>");
}

void tooltip_write_wait(const Chart *chart, const Activity *wait) {
    buffer_format(chart->out, "<title>%s\nwaits after %s\n%s</title>",
                  job_name(chart, wait->operation), operation_name(chart, wait->operation),
                  label_window(chart->clock, wait->time).text);
}
