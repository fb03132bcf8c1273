#include "api/chart/draw/draw.h"

#include <glib.h>

#include "api/chart/text.h"
#include "api/chart/time_label.h"

enum {
    MOST_NAMED_PREDECESSORS = 3,
    MOST_LINKED_PREDECESSORS = 16,
    SETUP_FONT_SIZE = 10, /* pixels */
};

static void draw_bar_label(const Canvas *canvas, Window time, int32_t series) {
    const Layout *layout = canvas->layout;
    double start = layout_x(layout, time.start);
    double end = layout_x(layout, time.end);
    double room = (end - start - 4) / BAR_FONT_SIZE;
    const char *name = canvas->series_ids[series];
    if (text_width(name) > room)
        name += canvas->series_prefix;
    bool misleads = name[strspn(name, "0123456789")] == '\0'; /* part of a number is another */
    if (text_width(name) > room && (room < 2.6 || misleads))
        return;
    buffer_format(canvas->out, "<text x=\"%.1f\" y=\"%d\" fill=\"%s\">", (start + end) / 2,
                  canvas_bar_height(canvas) / 2 + 4, paint_label_colour(series));
    text_write_start(canvas->out, name, room);
    buffer_text(canvas->out, "</text>");
}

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

static bool starts_at_pin(const Layout *layout, const Segment *segment) {
    const Sequencing *sequencing = layout->shop->sequencing;
    return sequencing && sequencing->operations[segment->operation].pin &&
           segment->start == layout->steps[segment->operation].time.start;
}

/* The jobs that must end before this segment, if it is its job's first. */
static Predecessors predecessors(const Layout *layout, const Segment *segment, JobIndex job) {
    const Sequencing *sequencing = layout->shop->sequencing;
    bool first = sequencing && segment->start == layout->job_spans[job].start;
    return first ? sequencing->jobs[job].after : (Predecessors){0};
}

static void write_rules(const Canvas *canvas, const Segment *segment, JobIndex job) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    const Step *step = &layout->steps[segment->operation];
    FamilyIndex family = layout->shop->sequencing->operations[segment->operation].family;
    if (step->number)
        buffer_format(out, "\nStep %d of %d", step->number, layout->step_counts[job]);
    if (segment->start > step->time.start)
        buffer_text(out, step->number ? ", resumed" : "\nResumed");
    if (family != NO_FAMILY) {
        buffer_text(out, "\nFamily: ");
        write_family(canvas, family);
    }
    if (starts_at_pin(layout, segment))
        buffer_text(out, "\nPinned to this unit and start");
    Predecessors after = predecessors(layout, segment, job);
    for (int32_t i = 0; i < MIN(after.count, MOST_NAMED_PREDECESSORS); i++) {
        buffer_text(out, i ? ", " : "\nAfter ");
        write_job(canvas, after.items[i]);
    }
    if (after.count > MOST_NAMED_PREDECESSORS)
        buffer_format(out, " and %d more", after.count - MOST_NAMED_PREDECESSORS);
}

static void write_segment_title(const Canvas *canvas, const Segment *segment, JobIndex job) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    buffer_text(out, "<title>");
    write_job(canvas, job);
    buffer_text(out, "\n");
    write_operation(canvas, segment->operation);
    buffer_text(out, " on ");
    canvas_write_unit(canvas, segment->machine, segment->unit, TOOLTIP_NAME_ROOM);
    buffer_text(out, "\n");
    label_write_window(out, layout->clock, (Window){segment->start, segment->end});
    if (layout->shop->sequencing)
        write_rules(canvas, segment, job);
    Ticks due = layout->shop->jobs[job].due;
    if (layout->job_spans[job].end > due) {
        buffer_text(out, "\nThe job is late by ");
        label_write_duration(out, layout->clock, layout->job_spans[job].end - due);
    }
    buffer_text(out, "</title>");
}

static void open_segment(const Canvas *canvas, const Segment *segment, JobIndex job) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    buffer_format(out, "<g class=\"segment\" data-job=\"%d\"", job);
    if (layout->steps && layout->steps[segment->operation].number)
        buffer_format(out, " data-step=\"%d\"", layout->steps[segment->operation].number);
    Predecessors after = predecessors(layout, segment, job);
    for (int32_t i = 0; i < MIN(after.count, MOST_LINKED_PREDECESSORS); i++)
        buffer_format(out, "%s%d", i ? " " : " data-after=\"", after.items[i]);
    buffer_text(out, after.count ? "\">" : ">");
}

/* A bottleneck that has no row of its own is shown by outlining its work. */
static bool is_outlined(const Layout *layout, const Segment *segment, JobIndex job) {
    const Bottleneck *bottleneck = &layout->bottleneck;
    if (layout->bottleneck_operations)
        return layout->bottleneck_operations[segment->operation];
    if (layout->options.by_job)
        return bottleneck->job_count == 0 && layout->bottleneck_machines[segment->machine] &&
               bottleneck->machine_count < layout->shop->machine_count;
    return bottleneck->machine_count == 0 && layout->bottleneck_jobs[job];
}

static void draw_segment(Canvas *canvas, const Segment *segment) {
    const Layout *layout = canvas->layout;
    Window time = {segment->start, segment->end};
    JobIndex job = layout->shop->operations[segment->operation].job;
    int32_t series = layout->options.by_job ? segment->machine : job;
    int32_t height = canvas_bar_height(canvas);
    open_segment(canvas, segment, job);
    write_segment_title(canvas, segment, job);
    canvas_open_rectangle(canvas, time, 1, 0, height);
    buffer_text(canvas->out, "rx=\"2\" ");
    paint_write_fill(canvas->out, series, canvas->series_count);
    buffer_text(canvas->out, "/>");
    if (is_outlined(layout, segment, job))
        canvas_draw_area(canvas, MARK_BOTTLENECK_WORK, time, 2, 0, height);
    Ticks due = layout->shop->jobs[job].due;
    if (due < MIN(time.end, layout->view.end))
        canvas_draw_area(canvas, MARK_LATE, (Window){MAX(due, time.start), time.end}, 1, height + 1,
                         MIN(canvas_bar_inset(canvas) - 1, 3));
    draw_bar_label(canvas, time, series);
    if (starts_at_pin(layout, segment) && time.start >= layout->view.start) {
        canvas->drawn[MARK_PIN] = true;
        paint_open_symbol(canvas->out, MARK_PIN, layout_x(layout, time.start), 2);
        buffer_text(canvas->out, "</path>");
    }
    buffer_text(canvas->out, "</g>\n");
}

static void draw_setup_label(const Canvas *canvas, Window time, const char *family) {
    double start = layout_x(canvas->layout, time.start);
    double end = layout_x(canvas->layout, time.end);
    double width = text_width(family);
    if (width > (end - start - 4) / SETUP_FONT_SIZE ||
        canvas_bar_height(canvas) < 2 * SETUP_FONT_SIZE)
        return;
    buffer_format(canvas->out, "<text x=\"%.1f\" y=\"%d\" font-size=\"%d\" fill=\"#fff\">",
                  (start + end) / 2, canvas_bar_height(canvas) / 2 + 3, SETUP_FONT_SIZE);
    text_write_name(canvas->out, family, width);
    buffer_text(canvas->out, "</text>");
}

/* Half as high as work, so that it reads as the lead-in to the bar after it. */
static void draw_setup(Canvas *canvas, const Setup *setup) {
    Buffer *out = canvas->out;
    Window time = {setup->start, setup->end};
    JobIndex job = canvas->layout->shop->operations[setup->operation].job;
    buffer_format(out, "<g class=\"setup\" data-job=\"%d\"><title>Setup of ", job);
    canvas_write_unit(canvas, setup->machine, setup->unit, TOOLTIP_NAME_ROOM);
    buffer_text(out, " for ");
    write_job(canvas, job);
    buffer_text(out, "\nfrom ");
    write_family(canvas, setup->from);
    buffer_text(out, " to ");
    write_family(canvas, setup->to);
    buffer_text(out, "\n");
    label_write_window(out, canvas->layout->clock, time);
    buffer_text(out, "</title>");
    int32_t margin = canvas_bar_height(canvas) / 4;
    canvas_draw_area(canvas, MARK_SETUP, time, 0, margin, canvas_bar_height(canvas) - 2 * margin);
    if (setup->to != NO_FAMILY)
        draw_setup_label(canvas, time, canvas->layout->named->family_ids[setup->to]);
    buffer_text(out, "</g>\n");
}

static void draw_service_or_run(Canvas *canvas, const Bar *bar) {
    Buffer *out = canvas->out;
    if (bar->service) {
        buffer_text(out, "<g class=\"maintenance\"><title>Maintenance of ");
        canvas_write_unit(canvas, bar->service->machine, bar->service->unit, TOOLTIP_NAME_ROOM);
        buffer_format(out, "\nby technician %d\n", bar->service->technician + 1);
    } else {
        buffer_format(out, "<g class=\"merged\"><title>%d short pieces\n", bar->pieces);
    }
    label_write_window(out, canvas->layout->clock, bar->time);
    buffer_text(out, "</title>");
    canvas_draw_area(canvas, bar->service ? MARK_MAINTENANCE : MARK_MERGED, bar->time,
                     bar->service ? 2 : 1, 0, canvas_bar_height(canvas));
    buffer_text(out, "</g>\n");
}

void bar_draw(Canvas *canvas, const Bar *bar) {
    if (bar->segment)
        draw_segment(canvas, bar->segment);
    else if (bar->setup)
        draw_setup(canvas, bar->setup);
    else
        draw_service_or_run(canvas, bar);
}

/* The machine goes on with other work meanwhile, so in its row the line runs above the bars. */
void bar_draw_wait(Canvas *canvas, const Bar *wait) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    JobIndex job = layout->shop->operations[wait->segment->operation].job;
    int32_t y = layout->options.by_job ? canvas_bar_height(canvas) / 2 : -2;
    canvas->drawn[MARK_WAIT] = true;
    buffer_format(out, "<g class=\"wait\" data-job=\"%d\"><title>", job);
    write_job(canvas, job);
    buffer_text(out, "\nwaits after ");
    write_operation(canvas, wait->segment->operation);
    buffer_text(out, "\n");
    label_write_window(out, layout->clock, wait->time);
    buffer_text(out, "</title>");
    canvas_open_rectangle(canvas, wait->time, 0, y - 3, 6);
    buffer_text(out, "fill=\"#fff\" fill-opacity=\"0\"/>"); /* easier to point at than a line */
    paint_write_wait(out, layout_x(layout, wait->time.start), layout_x(layout, wait->time.end), y,
                     wait->time.end <= layout->view.end);
    buffer_text(out, "</g>\n");
}
