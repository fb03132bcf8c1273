#include "api/chart/draw/draw.h"

enum {
    MOST_LINKED_PREDECESSORS = 16,
    SETUP_FONT_SIZE = 10, /* pixels */
};

static JobIndex job_of(const Chart *chart, const Activity *it) {
    return chart->shop->operations[it->operation].job;
}

static double middle_x(const Chart *chart, Window time) {
    return (chart_x(chart, time.start) + chart_x(chart, time.end)) / 2;
}

static double width_of(const Chart *chart, Window time) {
    return chart_x(chart, time.end) - chart_x(chart, time.start);
}

static void draw_bar_label(const Chart *chart, Window time, int32_t series, const char *colour) {
    double room = (width_of(chart, time) - 4) / BAR_FONT_SIZE;
    const char *name = chart->series_ids[series];
    if (text_width(name) > room)
        name += chart->series_prefix;
    bool misleads = name[strspn(name, "0123456789")] == '\0'; /* part of a number is another */
    if (text_width(name) <= room || (room >= 2.6 && !misleads))
        buffer_format(chart->out, "<text x=\"%.1f\" y=\"%d\" fill=\"%s\">%s</text>",
                      middle_x(chart, time), chart->bar_height / 2 + 4, colour,
                      text_cut(name, room, chart->arena));
}

/* A bottleneck that has no row of its own is shown by outlining its work. */
static bool is_outlined(const Chart *chart, const Activity *work) {
    const Bottleneck *bottleneck = &chart->bottleneck;
    if (bottleneck->operation_count > 0)
        return chart->bottleneck_operations[work->operation];
    if (chart->kind == OWNER_JOB)
        return bottleneck->job_count == 0 && chart->bottleneck_machines[work->machine] &&
               bottleneck->machine_count < chart->shop->machine_count;
    return bottleneck->machine_count == 0 && chart->bottleneck_jobs[job_of(chart, work)];
}

/* Returns that end of the bar, in which its machine needs nobody; it may be empty. */
static Window draw_time_alone(Chart *chart, const Activity *work) {
    Ticks from = chart->operations ? chart->operations[work->operation].alone_from : TICKS_NEVER;
    Window alone = {CLAMP(from, work->time.start, work->time.end), work->time.end};
    if (chart_visible_length(chart, alone) > 0)
        paint_area(chart, MARK_ALONE, alone, 1, 0, chart->bar_height);
    return alone;
}

/* The marks of the bottleneck, of lateness and of a pin. */
static void draw_marks(Chart *chart, const Activity *work) {
    Window time = work->time;
    if (is_outlined(chart, work))
        paint_area(chart, MARK_BOTTLENECK_WORK, time, 2, 0, chart->bar_height);
    Ticks due = chart->shop->jobs[job_of(chart, work)].due;
    if (due < MIN(time.end, chart->view.end))
        paint_area(chart, MARK_LATE, (Window){MAX(due, time.start), time.end}, 1,
                   chart->bar_height + 1, MIN(chart->bar_inset - 1, 3));
    if (work_starts_at_pin(chart, work) && time.start >= chart->view.start)
        paint_symbol(chart, MARK_PIN, chart_x(chart, time.start), 2, "");
}

/* Leaves the segment's group open, and returns what its colour stands for. */
static int32_t open_work(const Chart *chart, const Activity *work, int32_t y, int32_t height) {
    Buffer *out = chart->out;
    JobIndex job = job_of(chart, work);
    buffer_format(out, "<g class=\"segment\" data-operation=\"%d\" data-job=\"%d\"",
                  work->operation - chart->shop->jobs[job].first_operation, job);
    if (chart->step_numbers && chart->step_numbers[work->operation])
        buffer_format(out, " data-step=\"%d\"", chart->step_numbers[work->operation]);
    Predecessors after = work_predecessors(chart, work);
    for (int32_t i = 0; i < MIN(after.count, MOST_LINKED_PREDECESSORS); i++)
        buffer_format(out, "%s%d", i ? " " : " data-after=\"", after.items[i]);
    buffer_text(out, after.count ? "\">" : ">");
    tooltip_write_work(chart, work);
    int32_t series = chart->kind == OWNER_JOB ? work->machine : job;
    Phrase paint = phrase_format("rx=\"2\" %s", paint_series(chart, series).text);
    paint_rectangle(chart, paint.text, work->time, 1, y, height);
    return series;
}

/* The name stands on the longer part: the one with people, or the paler one without. */
static void draw_segment(Chart *chart, const Activity *work) {
    int32_t series = open_work(chart, work, 0, chart->bar_height);
    Window alone = draw_time_alone(chart, work);
    Window attended = {work->time.start, alone.start};
    if (chart_visible_length(chart, alone) > chart_visible_length(chart, attended))
        draw_bar_label(chart, alone, series, PAINT_INK);
    else
        draw_bar_label(chart, attended, series, paint_label_colour(series));
    draw_marks(chart, work);
}

/* The names of the members if they fit, and else their number. */
static void draw_load_label(const Chart *chart, const Bar *members, size_t count) {
    Window time = members->activity.time;
    double room = (width_of(chart, time) - 8) / BAR_FONT_SIZE;
    Buffer names = {.arena = chart->arena};
    for (size_t i = 0; i < count; i++) {
        const char *id = job_id_of(chart->named, members[i].activity.operation);
        buffer_format(&names, "%s%s", i ? ", " : "", i ? id + chart->series_prefix : id);
    }
    const char *label = buffer_string(&names);
    if (text_width(label) > room)
        label = string_format(chart->arena, "%zu job%s", count, count > 1 ? "s" : "");
    double width = text_width(label) * BAR_FONT_SIZE;
    int32_t y = chart->bar_height / 2;
    if (text_width(label) <= room)
        buffer_format(chart->out,
                      "<path d=\"M%.1f %dh%.1f\" stroke=\"#fff\" stroke-width=\"%d\" "
                      "stroke-opacity=\"0.85\"/><text x=\"%.1f\" y=\"%d\">%s</text>",
                      middle_x(chart, time) - width / 2 - 2, y, width + 4, BAR_FONT_SIZE + 1,
                      middle_x(chart, time), y + 4, text_shorten(label, room, chart->arena));
}

/* One bar, which its members fill from the bottom, each as high as its share of the capacity. */
static void draw_load(Chart *chart, const Bar *members, size_t count) {
    const Activity *first = &members->activity;
    int32_t height = chart->bar_height;
    double capacity = (double)shop_capacity(chart->shop, first->machine);
    buffer_text(chart->out, "<g class=\"load\">");
    tooltip_write_load(chart, first);
    paint_area(chart, MARK_LOAD, first->time, 1, 0, height);
    double filled = 0;
    for (size_t i = 0; i < count; i++) {
        const Activity *member = &members[i].activity;
        int32_t bottom = height - (int32_t)lround(height * filled / capacity);
        filled += (double)MAX(chart->shop->sequencing->operations[member->operation].size, 1);
        int32_t top = height - (int32_t)lround(height * filled / capacity);
        open_work(chart, member, top, bottom - top);
        buffer_text(chart->out, "</g>");
    }
    buffer_text(chart->out, "<g pointer-events=\"none\">");
    draw_time_alone(chart, first);
    draw_load_label(chart, members, count);
    for (size_t i = 0; i < count; i++)
        draw_marks(chart, &members[i].activity);
    buffer_text(chart->out, "</g>");
}

/* Half as high as work, so that it reads as the lead-in to the bar after it. */
static void draw_setup(Chart *chart, const Activity *setup) {
    int32_t height = chart->bar_height;
    buffer_format(chart->out, "<g class=\"setup\" data-job=\"%d\">", job_of(chart, setup));
    tooltip_write_setup(chart, setup);
    paint_area(chart, MARK_SETUP, setup->time, 0, height / 4, height - 2 * (height / 4));
    const char *family = chart->named->family_ids[setup->to];
    double room = (width_of(chart, setup->time) - 4) / SETUP_FONT_SIZE;
    if (family && text_width(family) <= room && height >= 2 * SETUP_FONT_SIZE)
        buffer_format(chart->out,
                      "<text x=\"%.1f\" y=\"%d\" font-size=\"%d\" fill=\"#fff\">%s</text>",
                      middle_x(chart, setup->time), height / 2 + 3, SETUP_FONT_SIZE,
                      text_shorten(family, room, chart->arena));
}

size_t bar_draw(Chart *chart, size_t index) {
    const Bar *bar = &chart->bars.items[index];
    const Activity *it = &bar->activity;
    size_t count = 1;
    if (bar->pieces > 1) {
        buffer_format(chart->out, "<g class=\"merged\"><title>%d short pieces\n%s</title>",
                      bar->pieces, label_window(chart->clock, it->time).text);
        paint_area(chart, MARK_MERGED, it->time, 1, 0, chart->bar_height);
    } else if (it->kind == ACTIVITY_MAINTENANCE) {
        buffer_format(
            chart->out,
            "<g class=\"maintenance\"><title>Maintenance of %s\nby technician %d\n%s</title>",
            unit_name(chart, it->machine, it->unit, TOOLTIP_NAME_ROOM), it->crew + 1,
            label_window(chart->clock, it->time).text);
        paint_area(chart, MARK_MAINTENANCE, it->time, 2, 0, chart->bar_height);
    } else if (it->kind == ACTIVITY_SETUP) {
        draw_setup(chart, it);
    } else if (chart->kind == OWNER_MACHINE && shop_capacity(chart->shop, it->machine)) {
        while (index + count < chart->bars.count && bar[count].row == bar->row &&
               bar[count].activity.time.start == it->time.start)
            count++;
        draw_load(chart, bar, count);
    } else {
        draw_segment(chart, it);
    }
    buffer_text(chart->out, "</g>\n");
    return count;
}

/* The machine goes on with other work meanwhile, so in its row the line runs above the bars. A
 * clear rectangle is easier to point at than the line. */
void bar_draw_wait(Chart *chart, const Activity *wait) {
    int32_t y = chart->kind == OWNER_JOB ? chart->bar_height / 2 : -2;
    buffer_format(chart->out, "<g class=\"wait\" data-job=\"%d\">", job_of(chart, wait));
    tooltip_write_wait(chart, wait);
    paint_rectangle(chart, "fill=\"#fff\" fill-opacity=\"0\"", wait->time, 0, y - 3, 6);
    paint_wait(chart, chart_x(chart, wait->time.start), chart_x(chart, wait->time.end), y,
               wait->time.end <= chart->view.end);
    buffer_text(chart->out, "</g>\n");
}
