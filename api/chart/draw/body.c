#include "api/chart/draw/draw.h"

#include <glib.h>
#include <math.h>

#include "api/chart/text.h"
#include "api/chart/time_label.h"

static void write_row_name(const Canvas *canvas, const Row *row, double room) {
    if (canvas->layout->options.rows == OWNER_MACHINE)
        canvas_write_unit(canvas, row->owner, row->unit, room);
    else
        text_write_name(canvas->out, canvas->layout->owner_ids[row->owner], room);
}

static void draw_stops(Canvas *canvas, Mark mark, Windows stops, int32_t row, int32_t rows) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    for (int32_t i = 0; i < stops.count && stops.items[i].start < layout->view.end; i++) {
        Window stop = stops.items[i];
        if (!layout_shows_stop(layout, stop))
            continue;
        buffer_format(out, "<g class=\"stop\"><title>%s\n", canvas_mark_name(canvas, mark));
        if (stop.end > layout->makespan) { /* calendars are not known much further */
            buffer_text(out, "from ");
            label_write_moment(out, layout->clock, stop.start);
        } else {
            label_write_window(out, layout->clock, stop);
        }
        buffer_text(out, "</title>");
        canvas_draw_area(canvas, mark, stop, 0, canvas->y + row * layout->row_height,
                         rows * layout->row_height);
        buffer_text(out, "</g>\n");
    }
}

static void draw_all_stops(Canvas *canvas) {
    const Layout *layout = canvas->layout;
    draw_stops(canvas, MARK_OFF_SHIFT, layout->no_operators, 0, layout->row_count);
    if (layout->options.rows == OWNER_JOB)
        draw_stops(canvas, MARK_OFF_SHIFT, layout->no_machines, 0, layout->row_count);
    for (int32_t row = 0, rows = 0; row < layout->row_count; row += rows) {
        Stops stops = stops_of(layout, layout->rows[row].owner);
        rows = layout_owner_rows(layout, row);
        draw_stops(canvas, MARK_OFF_SHIFT, stops.off_shift, row, rows);
        draw_stops(canvas, MARK_DOWNTIME, stops.downtime, row, rows);
    }
}

static void draw_limit(Canvas *canvas, Mark mark, Ticks time) {
    const Layout *layout = canvas->layout;
    if (time <= 0 || time < layout->view.start || time > layout->view.end)
        return;
    canvas->drawn[mark] = true;
    paint_open_symbol(canvas->out, mark, layout_x(layout, time),
                      mark == MARK_DUE ? 2 : canvas_bar_height(canvas) / 2.0);
    buffer_format(canvas->out, "<title>%s\n", paint_mark_name(mark));
    label_write_moment(canvas->out, layout->clock, time);
    buffer_text(canvas->out, "</title></path>\n");
}

static void draw_row_label(Canvas *canvas, const Row *row) {
    const Layout *layout = canvas->layout;
    Buffer *out = canvas->out;
    double middle = canvas_bar_height(canvas) / 2.0;
    double room = (layout->left - CHART_MARGIN - 22) / CHART_FONT_SIZE;
    buffer_text(out, "<g class=\"label\"");
    if (layout->options.rows == OWNER_JOB)
        buffer_format(out, " data-job=\"%d\"", row->owner);
    buffer_text(out, "><title>");
    write_row_name(canvas, row, TOOLTIP_NAME_ROOM);
    if (row->bottleneck)
        buffer_format(out, "\n%s", canvas_mark_name(canvas, MARK_BOTTLENECK));
    buffer_text(out, "</title>");
    if (row->bottleneck) {
        canvas->drawn[MARK_BOTTLENECK] = true;
        paint_open_symbol(out, MARK_BOTTLENECK, layout->left - 10, middle);
        buffer_text(out, "</path>");
    }
    buffer_format(out, "<text x=\"%d\" y=\"%.0f\" font-size=\"%d\" text-anchor=\"start\"%s>",
                  CHART_MARGIN + 4, middle + 4, CHART_FONT_SIZE,
                  row->bottleneck ? " font-weight=\"bold\"" : "");
    write_row_name(canvas, row, row->bottleneck ? room / 1.08 : room);
    buffer_text(out, "</text></g>\n");
}

/* The first bar and wait that are not drawn yet. */
typedef struct {
    size_t bar, wait;
} Cursor;

static void draw_row(Canvas *canvas, int32_t index, Cursor *next) {
    const Layout *layout = canvas->layout;
    const Row *row = &layout->rows[index];
    buffer_format(canvas->out, "<g class=\"row%s\" transform=\"translate(0 %d)\"",
                  row->bottleneck ? " bottleneck" : "",
                  canvas->y + index * layout->row_height + canvas_bar_inset(canvas));
    if (layout->options.rows == OWNER_MACHINE)
        buffer_format(canvas->out, " data-machine=\"%d\" data-unit=\"%d\"", row->owner,
                      row->unit + 1);
    if (layout->options.rows == OWNER_CREW)
        buffer_format(canvas->out, " data-crew=\"%d\"", row->owner);
    buffer_text(canvas->out, ">\n");
    /* Of an owner's lanes, only the first has the name. */
    if (layout->options.rows == OWNER_MACHINE || index == 0 || row[-1].owner != row->owner)
        draw_row_label(canvas, row);
    for (; next->wait < layout->wait_count && layout->waits[next->wait].row == index; next->wait++)
        bar_draw_wait(canvas, &layout->waits[next->wait]);
    while (next->bar < layout->bar_count && layout->bars[next->bar].row == index)
        next->bar += bar_draw(canvas, next->bar);
    if (layout->options.rows == OWNER_JOB) {
        const Job *job = &layout->shop->jobs[row->owner];
        draw_limit(canvas, MARK_RELEASE, job->release);
        draw_limit(canvas, MARK_DUE, job->due);
        draw_limit(canvas, MARK_DEADLINE, job->deadline);
    }
    buffer_text(canvas->out, "</g>\n");
}

static void draw_bottleneck_bands(const Canvas *canvas) {
    const Layout *layout = canvas->layout;
    for (int32_t i = 0; i < layout->row_count; i++)
        if (layout->rows[i].bottleneck)
            buffer_format(canvas->out,
                          "<path d=\"M%d %dH%dv%dH%dz\" fill=\"" PAINT_BOTTLENECK_ROW "\"/>\n",
                          CHART_MARGIN, canvas->y + i * layout->row_height,
                          layout->options.width - CHART_MARGIN, layout->row_height, CHART_MARGIN);
}

/* A line between machines or jobs, a darker one around them all, and one at the finish. */
static void draw_rules(const Canvas *canvas, int32_t bottom) {
    const Layout *layout = canvas->layout;
    int32_t right = layout->options.width - CHART_MARGIN;
    for (int32_t i = 0; i <= layout->row_count; i++) {
        bool outer = i == 0 || i == layout->paged_rows || i == layout->row_count;
        if (outer || layout->rows[i].owner != layout->rows[i - 1].owner)
            buffer_format(canvas->out, "<path d=\"M%d %d.5H%d\" stroke=\"%s\"/>\n", CHART_MARGIN,
                          canvas->y + i * layout->row_height, right,
                          outer ? PAINT_RULE : PAINT_GRID);
    }
    if (layout->view.end == layout->makespan)
        buffer_format(canvas->out,
                      "<path d=\"M%d %dV%d\" stroke=\"" PAINT_INK "\" stroke-width=\"2\"/>\n",
                      right + 1, canvas->y - 4, bottom + 1);
}

void body_draw(Canvas *canvas) {
    const Layout *layout = canvas->layout;
    canvas->y += axis_height(layout);
    int32_t bottom = canvas->y + layout->row_count * layout->row_height;
    draw_bottleneck_bands(canvas);
    draw_all_stops(canvas);
    axis_draw(layout, canvas->y, bottom, canvas->out);
    draw_rules(canvas, bottom);
    buffer_format(canvas->out, "<g font-size=\"%d\" text-anchor=\"middle\">\n", BAR_FONT_SIZE);
    Cursor next = {0};
    for (int32_t i = 0; i < layout->row_count; i++)
        draw_row(canvas, i, &next);
    buffer_text(canvas->out, "</g>\n");
    canvas->y = bottom + 4;
}
