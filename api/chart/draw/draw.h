/* Draws a chart that has been laid out. */
#ifndef API_CHART_DRAW_DRAW_H
#define API_CHART_DRAW_DRAW_H

#include "api/chart/draw/paint.h"
#include "api/chart/layout/layout.h"

/* canvas.c: a chart while it is drawn, from the top down. */

enum {
    TOOLTIP_NAME_ROOM = 40, /* ems */
    BAR_FONT_SIZE = 11,     /* pixels */
};

typedef struct {
    const Layout *layout;
    Buffer *out;
    int32_t y; /* pixels that are used up */

    /* What the colours stand for: jobs, or in a chart by job machines. */
    const char *const *series_ids;
    int32_t series_count;
    size_t series_prefix; /* bytes that a narrow bar drops from its label */

    bool drawn[MARK_COUNT];
} Canvas;

/* In pixels: the room above and below a bar in its row, and the bar's own height. */
int32_t canvas_bar_inset(const Canvas *canvas);
int32_t canvas_bar_height(const Canvas *canvas);

/* The bottleneck of a posted plan is named as a claim. */
const char *canvas_mark_name(const Canvas *canvas, Mark mark);

/* "lathe #2", in at most `room` ems. */
void canvas_write_unit(const Canvas *canvas, MachineIndex machine, int32_t unit, double room);

/* Opens a rectangle over a stretch of time, less `gap` pixels, up to its paint. */
void canvas_open_rectangle(const Canvas *canvas, Window time, double gap, int32_t y,
                           int32_t height);

/* Such a rectangle, painted as the mark. */
void canvas_draw_area(Canvas *canvas, Mark mark, Window time, double gap, int32_t y,
                      int32_t height);

/* body.c: the body of a chart: the axis, row labels, the time that cannot be used, and the bars. */

/* Draws at the canvas's `y`, and moves that down. */
void body_draw(Canvas *canvas);

/* axis.c: the time axis: round numbers, or round times on the shop's wall clock. */

int32_t axis_height(const Layout *layout);

/* Labels above `top`, and grid lines from there down to `bottom`. */
void axis_draw(const Layout *layout, int32_t top, int32_t bottom, Buffer *out);

/* tooltip.c: the <title> of each kind of bar. */
void tooltip_write_work(const Canvas *canvas, const Bar *bar);
void tooltip_write_load(const Canvas *canvas, const Bar *bar);
void tooltip_write_setup(const Canvas *canvas, const Bar *bar);
void tooltip_write_wait(const Canvas *canvas, const Bar *wait);

/* The jobs that must end before this segment, if it is its job's first. */
Predecessors segment_predecessors(const Layout *layout, const Segment *segment);

bool segment_starts_at_pin(const Layout *layout, const Segment *segment);

/* bar.c: the bars of a row, each with its tooltip. The top of a bar is at y = 0.
 *
 * For a page that inlines the chart, all that belongs to a job has its index as data-job, and a
 * segment has its operation's position in the job as data-operation. In a job that keeps an order,
 * a segment has the number of its step as data-step; and a job's first segment lists the jobs that
 * it comes after as data-after. */

/* Draws the layout's bar at that index, or the load that begins with it. Returns how many of the
 * layout's bars that was. */
size_t bar_draw(Canvas *canvas, size_t index);
void bar_draw_wait(Canvas *canvas, const Bar *wait);

/* captions.c: the words around a chart: the result above; the legend and what was left out below.
 */

/* Each draws at the canvas's `y`, and moves that down. */
void captions_draw_heading(Canvas *canvas);
void captions_draw_legend(Canvas *canvas);
void captions_draw_notes(Canvas *canvas);

/* result.c: a plan's result in words. Of a posted plan, only what was measured is stated as fact.
 */

/* The leading goal: "Makespan 12, proven optimal". */
void result_write_headline(const Layout *layout, Buffer *out);

/* Each writes whole sentences, or nothing. */
void result_write_finish(const Layout *layout, Buffer *out); /* unless the headline has it */
void result_write_bottleneck(const Layout *layout, Buffer *out);
void result_write_late_jobs(const Layout *layout, Buffer *out);

#endif
