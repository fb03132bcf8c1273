#include "api/chart/draw/draw.h"

#include <glib.h>
#include <math.h>

#include "api/chart/text.h"
#include "api/chart/time_label.h"

enum {
    MOST_LINKED_PREDECESSORS = 16,
    SETUP_FONT_SIZE = 10, /* pixels */
};

static void draw_bar_label(const Canvas *canvas, Window time, int32_t series, const char *colour) {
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
                  canvas_bar_height(canvas) / 2 + 4, colour);
    text_write_start(canvas->out, name, room);
    buffer_text(canvas->out, "</text>");
}

static void open_segment(const Canvas *canvas, const Segment *segment, JobIndex job) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    buffer_format(out, "<g class=\"segment\" data-operation=\"%d\" data-job=\"%d\"",
                  segment->operation - layout->shop->jobs[job].first_operation, job);
    if (layout->step_numbers && layout->step_numbers[segment->operation])
        buffer_format(out, " data-step=\"%d\"", layout->step_numbers[segment->operation]);
    Predecessors after = segment_predecessors(layout, segment);
    for (int32_t i = 0; i < MIN(after.count, MOST_LINKED_PREDECESSORS); i++)
        buffer_format(out, "%s%d", i ? " " : " data-after=\"", after.items[i]);
    buffer_text(out, after.count ? "\">" : ">");
}

/* A bottleneck that has no row of its own is shown by outlining its work. */
static bool is_outlined(const Layout *layout, const Segment *segment, JobIndex job) {
    const Bottleneck *bottleneck = &layout->bottleneck;
    if (layout->bottleneck_operations)
        return layout->bottleneck_operations[segment->operation];
    if (layout->options.rows == OWNER_JOB)
        return bottleneck->job_count == 0 && layout->bottleneck_machines[segment->machine] &&
               bottleneck->machine_count < layout->shop->machine_count;
    return bottleneck->machine_count == 0 && layout->bottleneck_jobs[job];
}

/* The end of the bar in which its machine needs nobody; it may be empty. */
static Window time_alone(const Layout *layout, const Bar *bar) {
    Ticks from =
        layout->operations ? layout->operations[bar->segment->operation].alone_from : TICKS_NEVER;
    return (Window){CLAMP(from, bar->time.start, bar->time.end), bar->time.end};
}

static void draw_time_alone(Canvas *canvas, const Bar *bar) {
    Window alone = time_alone(canvas->layout, bar);
    if (layout_visible_length(canvas->layout, alone) > 0)
        canvas_draw_area(canvas, MARK_ALONE, alone, 1, 0, canvas_bar_height(canvas));
}

/* The marks of the bottleneck, of lateness and of a pin. */
static void draw_marks(Canvas *canvas, const Bar *bar) {
    const Layout *layout = canvas->layout;
    Window time = bar->time;
    JobIndex job = layout->shop->operations[bar->segment->operation].job;
    int32_t height = canvas_bar_height(canvas);
    if (is_outlined(layout, bar->segment, job))
        canvas_draw_area(canvas, MARK_BOTTLENECK_WORK, time, 2, 0, height);
    Ticks due = layout->shop->jobs[job].due;
    if (due < MIN(time.end, layout->view.end))
        canvas_draw_area(canvas, MARK_LATE, (Window){MAX(due, time.start), time.end}, 1, height + 1,
                         MIN(canvas_bar_inset(canvas) - 1, 3));
    if (segment_starts_at_pin(layout, bar->segment) && time.start >= layout->view.start) {
        canvas->drawn[MARK_PIN] = true;
        paint_open_symbol(canvas->out, MARK_PIN, layout_x(layout, time.start), 2);
        buffer_text(canvas->out, "</path>");
    }
}

/* Leaves the segment's group open, and returns what its colour stands for. */
static int32_t open_work(const Canvas *canvas, const Bar *bar, int32_t y, int32_t height) {
    const Layout *layout = canvas->layout;
    JobIndex job = layout->shop->operations[bar->segment->operation].job;
    int32_t series = layout->options.rows == OWNER_JOB ? bar->segment->machine : job;
    open_segment(canvas, bar->segment, job);
    tooltip_write_work(canvas, bar);
    canvas_open_rectangle(canvas, bar->time, 1, y, height);
    buffer_text(canvas->out, "rx=\"2\" ");
    paint_write_fill(canvas->out, series, canvas->series_count);
    buffer_text(canvas->out, "/>");
    return series;
}

/* The name stands on the longer part: the one with people, or the paler one without. */
static void draw_segment(Canvas *canvas, const Bar *bar) {
    const Layout *layout = canvas->layout;
    int32_t series = open_work(canvas, bar, 0, canvas_bar_height(canvas));
    Window alone = time_alone(layout, bar);
    Window attended = {bar->time.start, alone.start};
    draw_time_alone(canvas, bar);
    if (layout_visible_length(layout, alone) > layout_visible_length(layout, attended))
        draw_bar_label(canvas, alone, series, PAINT_INK);
    else
        draw_bar_label(canvas, attended, series, paint_label_colour(series));
    draw_marks(canvas, bar);
    buffer_text(canvas->out, "</g>\n");
}

/* The names of the members if they fit, and else their number. */
static void draw_load_label(const Canvas *canvas, const Bar *members, size_t count) {
    const Layout *layout = canvas->layout;
    double start = layout_x(layout, members->time.start);
    double end = layout_x(layout, members->time.end);
    double room = (end - start - 8) / BAR_FONT_SIZE;
    Buffer names = {.arena = layout->arena};
    for (size_t i = 0; i < count; i++) {
        const char *id =
            canvas->series_ids[layout->shop->operations[members[i].segment->operation].job];
        buffer_format(&names, "%s%s", i ? ", " : "", i ? id + canvas->series_prefix : id);
    }
    if (text_width(buffer_string(&names)) > room) {
        names.size = 0;
        buffer_format(&names, "%zu job%s", count, count > 1 ? "s" : "");
    }
    double width = text_width(buffer_string(&names));
    if (width > room)
        return;
    int32_t middle = canvas_bar_height(canvas) / 2;
    buffer_format(canvas->out,
                  "<path d=\"M%.1f %dh%.1f\" stroke=\"#fff\" stroke-width=\"%d\" "
                  "stroke-opacity=\"0.85\"/><text x=\"%.1f\" y=\"%d\">",
                  (start + end - width * BAR_FONT_SIZE) / 2 - 2, middle, width * BAR_FONT_SIZE + 4,
                  BAR_FONT_SIZE + 1, (start + end) / 2, middle + 4);
    text_write_name(canvas->out, buffer_string(&names), room);
    buffer_text(canvas->out, "</text>");
}

/* One bar, which its members fill from the bottom, each as high as its share of the capacity. */
static void draw_load(Canvas *canvas, const Bar *members, size_t count) {
    const Shop *shop = canvas->layout->shop;
    int32_t height = canvas_bar_height(canvas);
    double capacity = (double)shop_capacity(shop, members->segment->machine);
    buffer_text(canvas->out, "<g class=\"load\">");
    tooltip_write_load(canvas, members);
    canvas_draw_area(canvas, MARK_LOAD, members->time, 1, 0, height);
    double filled = 0;
    for (size_t i = 0; i < count; i++) {
        int32_t bottom = height - (int32_t)lround(height * filled / capacity);
        filled += (double)MAX(shop->sequencing->operations[members[i].segment->operation].size, 1);
        int32_t top = height - (int32_t)lround(height * filled / capacity);
        open_work(canvas, &members[i], top, bottom - top);
        buffer_text(canvas->out, "</g>");
    }
    buffer_text(canvas->out, "<g pointer-events=\"none\">");
    draw_time_alone(canvas, members);
    draw_load_label(canvas, members, count);
    for (size_t i = 0; i < count; i++)
        draw_marks(canvas, &members[i]);
    buffer_text(canvas->out, "</g></g>\n");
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
static void draw_setup(Canvas *canvas, const Bar *bar) {
    Buffer *out = canvas->out;
    const Setup *setup = bar->setup;
    Window time = bar->time;
    buffer_format(out, "<g class=\"setup\" data-job=\"%d\">",
                  canvas->layout->shop->operations[setup->operation].job);
    tooltip_write_setup(canvas, bar);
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

size_t bar_draw(Canvas *canvas, size_t index) {
    const Layout *layout = canvas->layout;
    const Bar *bar = &layout->bars[index];
    size_t count = 1;
    if (bar->segment && layout->options.rows == OWNER_MACHINE &&
        shop_capacity(layout->shop, bar->segment->machine)) {
        while (index + count < layout->bar_count && bar[count].row == bar->row &&
               bar[count].segment && bar[count].time.start == bar->time.start)
            count++;
        draw_load(canvas, bar, count);
    } else if (bar->segment) {
        draw_segment(canvas, bar);
    } else if (bar->setup) {
        draw_setup(canvas, bar);
    } else {
        draw_service_or_run(canvas, bar);
    }
    return count;
}

/* The machine goes on with other work meanwhile, so in its row the line runs above the bars. */
void bar_draw_wait(Canvas *canvas, const Bar *wait) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    JobIndex job = layout->shop->operations[wait->segment->operation].job;
    int32_t y = layout->options.rows == OWNER_JOB ? canvas_bar_height(canvas) / 2 : -2;
    canvas->drawn[MARK_WAIT] = true;
    buffer_format(out, "<g class=\"wait\" data-job=\"%d\">", job);
    tooltip_write_wait(canvas, wait);
    canvas_open_rectangle(canvas, wait->time, 0, y - 3, 6);
    buffer_text(out, "fill=\"#fff\" fill-opacity=\"0\"/>"); /* easier to point at than a line */
    paint_write_wait(out, layout_x(layout, wait->time.start), layout_x(layout, wait->time.end), y,
                     wait->time.end <= layout->view.end);
    buffer_text(out, "</g>\n");
}
