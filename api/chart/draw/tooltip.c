#include "api/chart/draw/draw.h"

#include <glib.h>

#include "api/chart/text.h"
#include "api/chart/time_label.h"

enum {
    MOST_NAMED_PREDECESSORS = 3,
    MOST_NAMED_MEMBERS = 8,
};

static void write_job(const Canvas *canvas, JobIndex job) {
    text_write_name(canvas->out, canvas->layout->named->job_ids[job], TOOLTIP_NAME_ROOM);
}

static void write_operation(const Canvas *canvas, OperationIndex operation) {
    const char *id = canvas->layout->named->operation_ids[operation];
    buffer_text(canvas->out, g_ascii_isdigit(*id) ? "operation " : "");
    text_write_name(canvas->out, id, TOOLTIP_NAME_ROOM);
}

static void write_family(const Canvas *canvas, FamilyIndex family) {
    text_write_name(canvas->out,
                    family == NO_FAMILY ? "no family" : canvas->layout->named->family_ids[family],
                    TOOLTIP_NAME_ROOM);
}

bool segment_starts_at_pin(const Layout *layout, const Segment *segment) {
    const Sequencing *sequencing = layout->shop->sequencing;
    return sequencing && sequencing->operations[segment->operation].pin &&
           segment->start == layout->operations[segment->operation].span.start;
}

Predecessors segment_predecessors(const Layout *layout, const Segment *segment) {
    const Sequencing *sequencing = layout->shop->sequencing;
    JobIndex job = layout->shop->operations[segment->operation].job;
    bool first = sequencing && segment->start == layout->job_spans[job].start;
    return first ? sequencing->jobs[job].after : (Predecessors){0};
}

/* "Load of 2, 75% full: A, B" */
static void write_members(const Canvas *canvas, const Segment *segment) {
    const Layout *layout = canvas->layout;
    Buffer names = {.arena = layout->arena};
    double size = 0;
    int32_t count = 0;
    OperationIndex member = segment->operation;
    do {
        size += (double)MAX(layout->shop->sequencing->operations[member].size, 1);
        if (count++ < MOST_NAMED_MEMBERS) {
            buffer_text(&names, count > 1 ? ", " : "");
            text_write_name(&names, layout->named->job_ids[layout->shop->operations[member].job],
                            TOOLTIP_NAME_ROOM);
        }
        member = layout->operations[member].next_in_load;
    } while (member != segment->operation);
    buffer_format(canvas->out, "Load of %d, %.0f%% full: %s%s", count,
                  100 * size / (double)shop_capacity(layout->shop, segment->machine),
                  buffer_string(&names), count > MOST_NAMED_MEMBERS ? ", …" : "");
}

static void write_needs(const Canvas *canvas, const Bar *bar) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    const Segment *segment = bar->segment;
    const OperationRules *rules = &layout->shop->sequencing->operations[segment->operation];
    for (int32_t i = 0; i < MIN(rules->tool_count, MOST_NAMED_MEMBERS); i++) {
        buffer_text(out, i ? ", " : "\nWith ");
        text_write_name(out, layout->named->tool_ids[rules->tools[i].tool], TOOLTIP_NAME_ROOM);
    }
    Ticks alone_from = layout->operations[segment->operation].alone_from;
    if (alone_from < segment->end) {
        buffer_text(out, "\nRuns alone from ");
        label_write_moment(out, layout->clock, MAX(alone_from, segment->start));
    }
}

/* Unless one whole person is at it, whose skill does not matter. */
static void write_share(const Canvas *canvas, const Assignment *assignment) {
    if (!assignment || (assignment->hundredths == WHOLE_PERSON && !assignment->skill))
        return;
    buffer_format(canvas->out, "\nPeople: %g", (double)assignment->hundredths / WHOLE_PERSON);
    if (assignment->skill) {
        buffer_text(canvas->out, ", with the skill ");
        text_write_name(canvas->out, canvas->layout->named->skill_ids[assignment->skill],
                        TOOLTIP_NAME_ROOM);
    }
}

static void write_rules(const Canvas *canvas, const Segment *segment, JobIndex job) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    int32_t number = layout->step_numbers[segment->operation];
    FamilyIndex family = layout->shop->sequencing->operations[segment->operation].family;
    if (number)
        buffer_format(out, "\nStep %d of %d", number, layout->step_counts[job]);
    if (segment->start > layout->operations[segment->operation].span.start)
        buffer_text(out, number ? ", resumed" : "\nResumed");
    if (family != NO_FAMILY) {
        buffer_text(out, "\nFamily: ");
        write_family(canvas, family);
    }
    if (segment_starts_at_pin(layout, segment))
        buffer_text(out, "\nPinned to this unit and start");
    Predecessors after = segment_predecessors(layout, segment);
    for (int32_t i = 0; i < MIN(after.count, MOST_NAMED_PREDECESSORS); i++) {
        buffer_text(out, i ? ", " : "\nAfter ");
        write_job(canvas, after.items[i]);
    }
    if (after.count > MOST_NAMED_PREDECESSORS)
        buffer_format(out, " and %d more", after.count - MOST_NAMED_PREDECESSORS);
}

static void write_place(const Canvas *canvas, const Bar *bar) {
    buffer_text(canvas->out, "on ");
    canvas_write_unit(canvas, bar->segment->machine, bar->segment->unit, TOOLTIP_NAME_ROOM);
    buffer_text(canvas->out, "\n");
    label_write_window(canvas->out, canvas->layout->clock, bar->time);
}

void tooltip_write_work(const Canvas *canvas, const Bar *bar) {
    const Layout *layout = canvas->layout;
    const Segment *segment = bar->segment;
    JobIndex job = layout->shop->operations[segment->operation].job;
    Buffer *out = canvas->out;
    buffer_text(out, "<title>");
    write_job(canvas, job);
    buffer_text(out, "\n");
    write_operation(canvas, segment->operation);
    buffer_text(out, " ");
    write_place(canvas, bar);
    write_share(canvas, bar->assignment);
    if (layout->shop->sequencing) {
        write_rules(canvas, segment, job);
        write_needs(canvas, bar);
    }
    if (shop_capacity(layout->shop, segment->machine)) {
        buffer_text(out, "\n");
        write_members(canvas, segment);
    }
    Ticks due = layout->shop->jobs[job].due;
    if (layout->job_spans[job].end > due) {
        buffer_text(out, "\nThe job is late by ");
        label_write_duration(out, layout->clock, layout->job_spans[job].end - due);
    }
    buffer_text(out, "</title>");
}

void tooltip_write_load(const Canvas *canvas, const Bar *bar) {
    buffer_text(canvas->out, "<title>");
    write_members(canvas, bar->segment);
    buffer_text(canvas->out, "\n");
    write_place(canvas, bar);
    buffer_text(canvas->out, "</title>");
}

void tooltip_write_setup(const Canvas *canvas, const Bar *bar) {
    Buffer *out = canvas->out;
    const Setup *setup = bar->setup;
    buffer_text(out, "<title>Setup of ");
    canvas_write_unit(canvas, setup->machine, setup->unit, TOOLTIP_NAME_ROOM);
    buffer_text(out, " for ");
    write_job(canvas, canvas->layout->shop->operations[setup->operation].job);
    buffer_text(out, "\nfrom ");
    write_family(canvas, setup->from);
    buffer_text(out, " to ");
    write_family(canvas, setup->to);
    buffer_text(out, "\n");
    label_write_window(out, canvas->layout->clock, bar->time);
    write_share(canvas, bar->assignment);
    buffer_text(out, "</title>");
}

void tooltip_write_wait(const Canvas *canvas, const Bar *wait) {
    Buffer *out = canvas->out;
    buffer_text(out, "<title>");
    write_job(canvas, canvas->layout->shop->operations[wait->segment->operation].job);
    buffer_text(out, "\nwaits after ");
    write_operation(canvas, wait->segment->operation);
    buffer_text(out, "\n");
    label_write_window(out, canvas->layout->clock, wait->time);
    buffer_text(out, "</title>");
}
