#include "api/chart/draw/draw.h"

static const char *row_name(const Chart *chart, const Row *row, double room) {
    if (chart->kind == OWNER_MACHINE)
        return unit_name(chart, row->owner, row->lane, room);
    return text_shorten(owner_at(chart->named, chart->kind, row->owner).id, room, chart->arena);
}

static void draw_stops(Chart *chart, Stops stops) {
    for (int32_t i = 0; i < stops.windows.count; i++) {
        Window stop = stops.windows.items[i];
        if (chart_visible_length(chart, stop) < chart->shortest_stop)
            continue;
        bool is_open = stop.end > chart->makespan; /* calendars are not known much further */
        buffer_format(
            chart->out, "<g class=\"stop\"><title>%s\n%s%s</title>",
            paint_mark_name(chart, stops.mark), is_open ? "from " : "",
            (is_open ? label_moment(chart->clock, stop.start) : label_window(chart->clock, stop))
                .text);
        paint_area(chart, stops.mark, stop, 0, chart->y + stops.row * chart->row_height,
                   stops.rows * chart->row_height);
        buffer_text(chart->out, "</g>\n");
    }
}

static void draw_limit(Chart *chart, Mark mark, Ticks time) {
    if (time <= 0 || time < chart->view.start || time > chart->view.end)
        return;
    Phrase title = phrase_format("<title>%s\n%s</title>", paint_mark_name(chart, mark),
                                 label_moment(chart->clock, time).text);
    paint_symbol(chart, mark, chart_x(chart, time), mark == MARK_DUE ? 2 : chart->bar_height / 2.0,
                 title.text);
    buffer_text(chart->out, "\n");
}

static void draw_row_label(Chart *chart, const Row *row) {
    double middle = chart->bar_height / 2.0;
    double room = (chart->left - CHART_MARGIN - 22) / CHART_FONT_SIZE;
    buffer_format(chart->out, "<g class=\"label\"%s><title>%s%s%s</title>",
                  chart->kind == OWNER_JOB ? phrase_format(" data-job=\"%d\"", row->owner).text
                                           : "",
                  row_name(chart, row, TOOLTIP_NAME_ROOM), row->bottleneck ? "\n" : "",
                  row->bottleneck ? paint_mark_name(chart, MARK_BOTTLENECK) : "");
    if (row->bottleneck)
        paint_symbol(chart, MARK_BOTTLENECK, chart->left - 10, middle, "");
    buffer_format(
        chart->out,
        "<text x=\"%d\" y=\"%.0f\" font-size=\"%d\" text-anchor=\"start\"%s>%s</text></g>\n",
        CHART_MARGIN + 4, middle + 4, CHART_FONT_SIZE,
        row->bottleneck ? " font-weight=\"bold\"" : "",
        row_name(chart, row, row->bottleneck ? room / 1.08 : room));
}

static void open_row(Chart *chart, int32_t index) {
    const Row *row = &chart->rows[index];
    buffer_format(chart->out, "<g class=\"row%s\" transform=\"translate(0 %d)\"",
                  row->bottleneck ? " bottleneck" : "",
                  chart->y + index * chart->row_height + chart->bar_inset);
    if (chart->kind == OWNER_MACHINE)
        buffer_format(chart->out, " data-machine=\"%d\" data-unit=\"%d\"", row->owner,
                      row->lane + 1);
    if (chart->kind == OWNER_CREW)
        buffer_format(chart->out, " data-crew=\"%d\"", row->owner);
    buffer_text(chart->out, ">\n");
    /* Of an owner's lanes, only the first has the name. */
    if (chart->kind == OWNER_MACHINE || index == 0 || row[-1].owner != row->owner)
        draw_row_label(chart, row);
}

static void draw_rows(Chart *chart) {
    size_t bar = 0, wait = 0;
    for (int32_t row = 0; row < chart->row_count; row++) {
        open_row(chart, row);
        while (wait < chart->waits.count && chart->waits.items[wait].row == row)
            bar_draw_wait(chart, &chart->waits.items[wait++].activity);
        while (bar < chart->bars.count && chart->bars.items[bar].row == row)
            bar += bar_draw(chart, bar);
        if (chart->kind == OWNER_JOB) {
            const Job *job = &chart->shop->jobs[chart->rows[row].owner];
            draw_limit(chart, MARK_RELEASE, job->release);
            draw_limit(chart, MARK_DUE, job->due);
            draw_limit(chart, MARK_DEADLINE, job->deadline);
        }
        buffer_text(chart->out, "</g>\n");
    }
}

static void draw_bottleneck_bands(const Chart *chart) {
    for (int32_t i = 0; i < chart->row_count; i++)
        if (chart->rows[i].bottleneck)
            buffer_format(chart->out,
                          "<path d=\"M%d %dH%dv%dH%dz\" fill=\"" PAINT_BOTTLENECK_ROW "\"/>\n",
                          CHART_MARGIN, chart->y + i * chart->row_height,
                          chart->options.width - CHART_MARGIN, chart->row_height, CHART_MARGIN);
}

/* A line between machines or jobs, a darker one around them all, and one at the finish. */
static void draw_rules(const Chart *chart, int32_t bottom) {
    int32_t right = chart->options.width - CHART_MARGIN;
    for (int32_t i = 0; i <= chart->row_count; i++) {
        bool outer = i == 0 || i == chart->paged_rows || i == chart->row_count;
        if (outer || chart->rows[i].owner != chart->rows[i - 1].owner)
            buffer_format(chart->out, "<path d=\"M%d %d.5H%d\" stroke=\"%s\"/>\n", CHART_MARGIN,
                          chart->y + i * chart->row_height, right, outer ? PAINT_RULE : PAINT_GRID);
    }
    if (chart->view.end == chart->makespan)
        buffer_format(chart->out,
                      "<path d=\"M%d %dV%d\" stroke=\"" PAINT_INK "\" stroke-width=\"2\"/>\n",
                      right + 1, chart->y - 4, bottom + 1);
}

void body_draw(Chart *chart) {
    chart->y += chart->clock->dated ? 40 : 22; /* for the axis */
    int32_t bottom = chart->y + chart->row_count * chart->row_height;
    draw_bottleneck_bands(chart);
    for (size_t i = 0; i < chart->stops_count; i++)
        draw_stops(chart, chart->stops[i]);
    axis_draw(chart);
    draw_rules(chart, bottom);
    buffer_format(chart->out, "<g font-size=\"%d\" text-anchor=\"middle\">\n", BAR_FONT_SIZE);
    draw_rows(chart);
    buffer_text(chart->out, "</g>\n");
    chart->y = bottom + 4;
}
