#include "api/chart/draw/draw.h"

enum {
    LINE_HEIGHT = 17,
    LEGEND_LINE_HEIGHT = 21,
    SWATCH_WIDTH = 18,
    SWATCH_HEIGHT = 12,
    MOST_LINES = 4,
};

static void draw_paragraph(Chart *chart, const char *text, int32_t size, const char *attributes) {
    double room = (chart->options.width - 2.0 * CHART_MARGIN) / size;
    room = strstr(attributes, "bold") ? room / 1.08 : room - 1;
    for (int line = 1; *text && line <= MOST_LINES; line++) {
        chart->y += LINE_HEIGHT + size - CHART_FONT_SIZE;
        buffer_format(chart->out, "<text x=\"%d\" y=\"%d\" font-size=\"%d\" %s>", CHART_MARGIN,
                      chart->y - 4, size, attributes);
        text = text_write_line(chart->out, text, room);
        buffer_text(chart->out, *text && line == MOST_LINES ? "…</text>\n" : "</text>\n");
    }
}

static void draw_note(Chart *chart, const char *text) {
    draw_paragraph(chart, text, CHART_FONT_SIZE, "class=\"note\" fill=\"" PAINT_MUTED "\"");
}

void captions_draw_heading(Chart *chart) {
    draw_paragraph(chart, result_headline(chart), 17, "font-weight=\"bold\"");
    chart->y += 2;
    draw_note(chart, result_bottleneck(chart));
    draw_note(chart, result_details(chart));
    chart->y += 10;
}

/* Opens a legend entry at `*x`, or on a new line, and leaves it open for its swatch. */
static void open_entry(Chart *chart, const char *name, JobIndex job, double *x) {
    int32_t right = chart->options.width - CHART_MARGIN;
    double room = fmin(text_width(name), 18);
    double width = SWATCH_WIDTH + 6 + room * CHART_FONT_SIZE;
    if (*x + width > right) {
        *x = CHART_MARGIN;
        chart->y += LEGEND_LINE_HEIGHT;
    }
    buffer_format(chart->out, "<g class=\"key\" transform=\"translate(%.0f %d)\"", *x,
                  chart->y - SWATCH_HEIGHT);
    if (job >= 0)
        buffer_format(chart->out, " data-job=\"%d\"", job);
    buffer_format(chart->out, "><text x=\"%d\" y=\"10\">%s</text>", SWATCH_WIDTH + 6,
                  text_shorten(name, room, chart->arena));
    *x += width + 16;
}

static void draw_swatch(const Chart *chart, int32_t height, const char *attributes) {
    buffer_format(chart->out, "<rect y=\"%d\" width=\"%d\" height=\"%d\" rx=\"2\" %s/>",
                  (SWATCH_HEIGHT - height) / 2, SWATCH_WIDTH, height, attributes);
}

static void draw_mark_key(Chart *chart, Mark mark, double *x) {
    int32_t height = mark == MARK_SETUP ? SWATCH_HEIGHT / 2 : SWATCH_HEIGHT;
    open_entry(chart, paint_mark_name(chart, mark), -1, x);
    if (mark == MARK_WAIT)
        paint_wait(chart, 0, SWATCH_WIDTH, SWATCH_HEIGHT / 2.0, true);
    else if (paint_mark_area(mark))
        draw_swatch(chart, mark == MARK_LATE ? 3 : height, paint_mark_area(mark));
    else
        paint_symbol(chart, mark, SWATCH_WIDTH / 2.0, SWATCH_HEIGHT / 2.0, "");
    buffer_text(chart->out, "</g>\n");
}

void captions_draw_legend(Chart *chart) {
    chart->y += 2;
    double x = INFINITY;
    for (int32_t i = 0; paint_is_distinct(chart) && i < chart->series_count; i++) {
        open_entry(chart, chart->series_ids[i], chart->kind == OWNER_JOB ? -1 : i, &x);
        draw_swatch(chart, SWATCH_HEIGHT, paint_series(chart, i).text);
        buffer_text(chart->out, "</g>\n");
    }
    x = INFINITY;
    for (Mark mark = 0; mark < MARK_COUNT; mark++)
        if (chart->drawn[mark])
            draw_mark_key(chart, mark, &x);
    chart->y += 6;
    if (!paint_is_distinct(chart))
        draw_note(chart,
                  phrase_format("Colours repeat among the %d %s; labels and tooltips name them.",
                                chart->series_count, chart->kind == OWNER_JOB ? "machines" : "jobs")
                      .text);
}

static void write_left_out(const Chart *chart, Buffer *out) {
    if (chart->paged_rows < chart->total_rows)
        buffer_format(out, "Showing rows %d to %d of %d%s. ", chart->options.first_row,
                      chart->options.first_row + chart->paged_rows - 1, chart->total_rows,
                      chart->row_count > chart->paged_rows ? ", then the bottleneck" : "");
    if (chart->view.start > 0 || chart->view.end < chart->makespan)
        buffer_format(out, "Showing %s. ", label_window(chart->clock, chart->view).text);
    if (chart->fold_count)
        buffer_text(out, "Time in which the whole shop is closed is not to scale. ");
    if (chart->pieces_left_out)
        buffer_format(out, "Left out: %zu of %zu segments.", chart->pieces_left_out,
                      chart->piece_count);
}

void captions_draw_notes(Chart *chart) {
    Buffer words = {.arena = chart->out->arena};
    write_left_out(chart, &words);
    draw_note(chart, buffer_string(&words));
    words.size = 0;
    if (chart->pieces_merged)
        buffer_format(&words, "%zu short segments are merged with their neighbours. ",
                      chart->pieces_merged);
    if (chart->stops_left_out)
        buffer_format(&words, "Left out: %zu short stretches of downtime or off-shift time. ",
                      chart->stops_left_out);
    if (chart->waits_left_out)
        buffer_format(&words, "Left out: %zu short waits. ", chart->waits_left_out);
    if (words.size)
        buffer_text(&words, "A shorter period or fewer rows show more.");
    draw_note(chart, buffer_string(&words));
    words.size = 0;
    const Schedule *schedule = &chart->plan->solution->schedule;
    if (chart->kind == OWNER_JOB && schedule->setup_count)
        buffer_text(&words, "Setups are shown in the chart by machine. ");
    if (chart->kind == OWNER_JOB && schedule->service_count)
        buffer_text(&words, "Maintenance is shown in the chart by machine.");
    draw_note(chart, buffer_string(&words));
}
