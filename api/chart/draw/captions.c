#include "api/chart/draw/draw.h"

#include <glib.h>
#include <math.h>

#include "api/chart/text.h"
#include "api/chart/time_label.h"

enum {
    LINE_HEIGHT = 17,
    LEGEND_LINE_HEIGHT = 21,
    SWATCH_WIDTH = 18,
    SWATCH_HEIGHT = 12,
    MOST_LINES = 4,
};

static void draw_paragraph(Canvas *canvas, const char *text, int32_t size, const char *attributes) {
    double room = (canvas->layout->options.width - 2.0 * CHART_MARGIN) / size;
    room = strstr(attributes, "bold") ? room / 1.08 : room - 1;
    for (int line = 1; *text && line <= MOST_LINES; line++) {
        canvas->y += LINE_HEIGHT + size - CHART_FONT_SIZE;
        buffer_format(canvas->out, "<text x=\"%d\" y=\"%d\" font-size=\"%d\" %s>", CHART_MARGIN,
                      canvas->y - 4, size, attributes);
        text = text_write_line(canvas->out, text, room);
        buffer_text(canvas->out, *text && line == MOST_LINES ? "…</text>\n" : "</text>\n");
    }
}

/* Draws what has been written to `words`, and empties it. */
static void draw_note(Canvas *canvas, Buffer *words) {
    draw_paragraph(canvas, buffer_string(words), CHART_FONT_SIZE,
                   "class=\"note\" fill=\"" PAINT_MUTED "\"");
    words->size = 0;
}

void captions_draw_heading(Canvas *canvas) {
    const Layout *layout = canvas->layout;
    Buffer words = {.arena = canvas->out->arena};
    result_write_headline(layout, &words);
    draw_paragraph(canvas, buffer_string(&words), 17, "font-weight=\"bold\"");
    words.size = 0;
    canvas->y += 2;
    result_write_bottleneck(layout, &words);
    draw_note(canvas, &words);
    result_write_finish(layout, &words);
    result_write_late_jobs(layout, &words);
    draw_note(canvas, &words);
    canvas->y += 10;
}

/* Opens a legend entry at `*x`, or on a new line, and leaves it open for its swatch. */
static void open_entry(Canvas *canvas, const char *name, JobIndex job, double *x) {
    int32_t right = canvas->layout->options.width - CHART_MARGIN;
    double room = fmin(text_width(name), 18);
    double width = SWATCH_WIDTH + 6 + room * CHART_FONT_SIZE;
    if (*x + width > right) {
        *x = CHART_MARGIN;
        canvas->y += LEGEND_LINE_HEIGHT;
    }
    buffer_format(canvas->out, "<g class=\"key\" transform=\"translate(%.0f %d)\"", *x,
                  canvas->y - SWATCH_HEIGHT);
    if (job >= 0)
        buffer_format(canvas->out, " data-job=\"%d\"", job);
    buffer_format(canvas->out, "><text x=\"%d\" y=\"10\">", SWATCH_WIDTH + 6);
    text_write_name(canvas->out, name, room);
    buffer_text(canvas->out, "</text>");
    *x += width + 16;
}

static void open_swatch(Buffer *out, int32_t height) {
    buffer_format(out, "<rect y=\"%d\" width=\"%d\" height=\"%d\" rx=\"2\" ",
                  (SWATCH_HEIGHT - height) / 2, SWATCH_WIDTH, height);
}

static void draw_series_keys(Canvas *canvas) {
    double x = INFINITY;
    for (int32_t i = 0; i < canvas->series_count; i++) {
        open_entry(canvas, canvas->series_ids[i],
                   canvas->layout->options.rows == OWNER_JOB ? -1 : i, &x);
        open_swatch(canvas->out, SWATCH_HEIGHT);
        paint_write_fill(canvas->out, i, canvas->series_count);
        buffer_text(canvas->out, "/></g>\n");
    }
}

static int32_t swatch_height(Mark mark) {
    if (mark == MARK_LATE)
        return 3;
    return mark == MARK_SETUP ? SWATCH_HEIGHT / 2 : SWATCH_HEIGHT;
}

static void draw_mark_keys(Canvas *canvas) {
    double x = INFINITY;
    for (Mark mark = 0; mark < MARK_COUNT; mark++) {
        if (!canvas->drawn[mark])
            continue;
        open_entry(canvas, canvas_mark_name(canvas, mark), -1, &x);
        if (mark == MARK_WAIT) {
            paint_write_wait(canvas->out, 0, SWATCH_WIDTH, SWATCH_HEIGHT / 2.0, true);
            buffer_text(canvas->out, "</g>\n");
        } else if (paint_mark_area(mark)) {
            open_swatch(canvas->out, swatch_height(mark));
            buffer_format(canvas->out, "%s/></g>\n", paint_mark_area(mark));
        } else {
            paint_open_symbol(canvas->out, mark, SWATCH_WIDTH / 2.0, SWATCH_HEIGHT / 2.0);
            buffer_text(canvas->out, "</path></g>\n");
        }
    }
}

void captions_draw_legend(Canvas *canvas) {
    bool distinct = paint_is_distinct(canvas->series_count);
    canvas->y += 2;
    if (distinct)
        draw_series_keys(canvas);
    draw_mark_keys(canvas);
    canvas->y += 6;
    if (!distinct) {
        Buffer words = {.arena = canvas->out->arena};
        buffer_format(&words, "Colours repeat among the %d %s; labels and tooltips name them.",
                      canvas->series_count,
                      canvas->layout->options.rows == OWNER_JOB ? "machines" : "jobs");
        draw_note(canvas, &words);
    }
}

static void write_left_out(const Layout *layout, Buffer *out) {
    bool some_rows = layout->paged_rows < layout->total_rows;
    bool some_time = layout->view.start > 0 || layout->view.end < layout->makespan;
    if (some_rows)
        buffer_format(out, "Showing rows %d to %d of %d%s. ", layout->options.first_row,
                      layout->options.first_row + layout->paged_rows - 1, layout->total_rows,
                      layout->row_count > layout->paged_rows ? ", then the bottleneck" : "");
    if (some_time) {
        buffer_text(out, "Showing ");
        label_write_window(out, layout->clock, layout->view);
        buffer_text(out, ". ");
    }
    if (layout->fold_count)
        buffer_text(out, "Time in which the whole shop is closed is not to scale. ");
    if (layout->pieces_left_out)
        buffer_format(out, "Left out: %zu of %zu segments.", layout->pieces_left_out,
                      layout->piece_count);
}

void captions_draw_notes(Canvas *canvas) {
    const Layout *layout = canvas->layout;
    Buffer words = {.arena = canvas->out->arena};
    write_left_out(layout, &words);
    draw_note(canvas, &words);
    if (layout->pieces_merged)
        buffer_format(&words, "%zu short segments are merged with their neighbours. ",
                      layout->pieces_merged);
    if (layout->stops_left_out)
        buffer_format(&words, "Left out: %zu short stretches of downtime or off-shift time. ",
                      layout->stops_left_out);
    if (layout->waits_left_out)
        buffer_format(&words, "Left out: %zu short waits. ", layout->waits_left_out);
    if (words.size)
        buffer_text(&words, "A shorter period or fewer rows show more.");
    draw_note(canvas, &words);
    const Schedule *schedule = &layout->plan->solution->schedule;
    if (layout->options.rows == OWNER_JOB && schedule->setup_count)
        buffer_text(&words, "Setups are shown in the chart by machine. ");
    if (layout->options.rows == OWNER_JOB && schedule->service_count)
        buffer_text(&words, "Maintenance is shown in the chart by machine.");
    draw_note(canvas, &words);
}
