/* The document has no script, style sheet or reference to anything outside it, so it looks the
 * same in a file, a README and a page with a strict content security policy. */
#include "api/chart/chart.h"

#include <math.h>

#include "api/chart/draw/draw.h"
#include "api/chart/layout/layout.h"
#include "api/chart/text.h"

static bool lay_out(Layout *layout, Report *report) {
    const Clock *clock = layout->clock;
    Ticks end = layout->makespan ? layout->makespan : llround(clock_ticks_per_unit(clock));
    if (!chart_read_view(&layout->options, clock, MAX(end, 1), report, &layout->view) ||
        !rows_lay_out(layout, report))
        return false;
    bars_lay_out(layout);
    steps_lay_out(layout);
    stops_lay_out(layout);
    folds_lay_out(layout);
    return !arena_should_stop(layout->arena);
}

/* Pairs of a time and its x, at both edges of each fold. */
static void write_folds(const Layout *layout, Buffer *out) {
    for (int32_t i = 0; i < layout->fold_count; i++) {
        const Fold *fold = &layout->folds[i];
        buffer_text(out, i ? " " : "\" data-folds=\"");
        clock_write_number(layout->clock, fold->time.start, out);
        buffer_format(out, ",%.1f ", fold->x);
        clock_write_number(layout->clock, fold->time.end, out);
        buffer_format(out, ",%.1f", fold->x + layout->fold_width);
    }
}

/* The data attributes let a page that inlines the chart zoom it and line other plots up with it. */
static void open_document(const Canvas *canvas, Buffer *out) {
    static const char *const OWNERS[] = {[OWNER_MACHINE] = "machine",
                                         [OWNER_JOB] = "job",
                                         [OWNER_CREW] = "person",
                                         [OWNER_TOOL] = "tool"};
    const Layout *layout = canvas->layout;
    int32_t width = layout->options.width;
    buffer_format(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                  "viewBox=\"0 0 %d %d\" role=\"img\" direction=\"ltr\" "
                  "font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" "
                  "font-size=\"%d\" fill=\"" PAINT_INK "\" data-rows=\"%d\" data-left=\"%.0f\" "
                  "data-right=\"%.0f\" data-from=\"",
                  width, canvas->y, width, canvas->y, CHART_FONT_SIZE, layout->total_rows,
                  layout->left, layout->left + layout->plot_width);
    clock_write_number(layout->clock, layout->view.start, out);
    buffer_text(out, "\" data-to=\"");
    clock_write_number(layout->clock, layout->view.end, out);
    write_folds(layout, out);
    buffer_format(out, "\">\n<title>Schedule by %s. ", OWNERS[layout->options.rows]);
    result_write_headline(layout, out);
    buffer_text(out, "</title>\n");
    paint_write_definitions(out, canvas->series_count);
    buffer_format(out, "<path d=\"M0 0H%dV%dH0z\" fill=\"#fff\"/>\n", width, canvas->y);
}

static void draw(const Layout *layout, Arena *scratch, Buffer *out) {
    bool by_job = layout->options.rows == OWNER_JOB;
    Buffer body = {.arena = scratch}; /* the document's height is known only after it */
    Canvas canvas = {
        .layout = layout,
        .out = &body,
        .y = layout->options.heading ? CHART_MARGIN : 4,
        .series_ids = by_job ? layout->named->machine_ids : layout->named->job_ids,
        .series_count = by_job ? layout->shop->machine_count : layout->shop->job_count,
    };
    canvas.series_prefix = text_shared_prefix(canvas.series_ids, (size_t)canvas.series_count);
    if (layout->options.heading)
        captions_draw_heading(&canvas);
    body_draw(&canvas);
    if (layout->options.legend)
        captions_draw_legend(&canvas);
    captions_draw_notes(&canvas);
    canvas.y += CHART_MARGIN / 2;

    open_document(&canvas, out);
    buffer_add(out, body.data, body.size);
    buffer_text(out, "</svg>\n");
}

bool chart_write(const Plan *plan, const Parameter *parameters, size_t count, Report *report,
                 Buffer *out) {
    ChartOptions options;
    if (!chart_read_options(parameters, count, report, &options))
        return false;
    Arena scratch = arena_open(out->arena->memory);
    Layout layout;
    bool laid_out = layout_open(&layout, plan, &options, &scratch) && lay_out(&layout, report);
    if (laid_out)
        draw(&layout, &scratch, out);
    arena_close(&scratch);
    return laid_out && !arena_failed(out->arena);
}
