/* The document has no script, style sheet or reference to anything outside it, so it looks the
 * same in a file, a README and a page with a strict content security policy. */
#include "api/chart/draw/draw.h"

/* The data attributes let a page that inlines the chart zoom it and line other plots up with it.
 * The folds are pairs of a time and its x, at both edges of each. */
static void open_document(const Chart *chart, Buffer *out) {
    static const char *const OWNERS[] = {"machine", "job", "person", "tool"};
    const Clock *clock = chart->clock;
    int32_t width = chart->options.width;
    buffer_format(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                  "viewBox=\"0 0 %d %d\" role=\"img\" direction=\"ltr\" "
                  "font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" "
                  "font-size=\"%d\" fill=\"" PAINT_INK "\" data-rows=\"%d\" data-left=\"%.0f\" "
                  "data-right=\"%.0f\" data-from=\"%s\" data-to=\"%s",
                  width, chart->y, width, chart->y, CHART_FONT_SIZE, chart->total_rows, chart->left,
                  chart->left + chart->plot_width, phrase_number(clock, chart->view.start).text,
                  phrase_number(clock, chart->view.end).text);
    for (int32_t i = 0; i < chart->fold_count; i++) {
        const Fold *fold = &chart->folds[i];
        buffer_format(out, "%s%s,%.1f %s,%.1f", i ? " " : "\" data-folds=\"",
                      phrase_number(clock, fold->time.start).text, fold->x,
                      phrase_number(clock, fold->time.end).text, fold->x + chart->fold_width);
    }
    buffer_format(out, "\">\n<title>Schedule by %s. %s</title>\n", OWNERS[chart->kind],
                  result_headline(chart));
    paint_write_definitions(chart, out);
    buffer_format(out, "<path d=\"M0 0H%dV%dH0z\" fill=\"#fff\"/>\n", width, chart->y);
}

bool chart_write(const Plan *plan, const ChartOptions *options, Report *report, Buffer *out) {
    Chart chart;
    if (!chart_lay_out(&chart, plan, options, report))
        return false;
    bool by_job = chart.kind == OWNER_JOB;
    Buffer body = {.arena = plan->arena}; /* the document's height is known only after it */
    chart.out = &body;
    chart.y = options->heading ? CHART_MARGIN : 4;
    chart.series_ids = by_job ? chart.named->machine_ids : chart.named->job_ids;
    chart.series_count = by_job ? chart.shop->machine_count : chart.shop->job_count;
    chart.series_prefix = text_shared_prefix(chart.series_ids, (size_t)chart.series_count);
    if (options->heading)
        captions_draw_heading(&chart);
    body_draw(&chart);
    if (options->legend)
        captions_draw_legend(&chart);
    captions_draw_notes(&chart);
    chart.y += CHART_MARGIN / 2;

    open_document(&chart, out);
    buffer_add(out, body.data, body.size);
    buffer_text(out, "</svg>\n");
    return !arena_failed(out->arena);
}
