/* Draws a chart that has been laid out. What draws at the chart's `y` moves that down. */
#ifndef API_CHART_DRAW_DRAW_H
#define API_CHART_DRAW_DRAW_H

#include "api/chart/layout/layout.h"

enum {
    TOOLTIP_NAME_ROOM = 40, /* ems */
    BAR_FONT_SIZE = 11,     /* pixels */
};

/* paint.c: colours, patterns and symbols. No meaning rests on hue alone. */

#define PAINT_INK "#1b2430"
#define PAINT_MUTED "#566170"
#define PAINT_RULE "#aab2bd"
#define PAINT_GRID "#e3e7ec"
#define PAINT_ALERT "#b3261e"
#define PAINT_BOTTLENECK "#8a4b00"
#define PAINT_BOTTLENECK_ROW "#fff1d0"

/* The bottleneck of a posted plan is named as a claim. */
const char *paint_mark_name(const Chart *chart, Mark mark);

/* The attributes of a rectangle that is painted as the mark; NULL for a symbol or a wait. */
const char *paint_mark_area(Mark mark);

/* A rectangle over a stretch of time, less `gap` pixels: with these attributes, or as the mark. */
void paint_rectangle(const Chart *chart, const char *attributes, Window time, double gap, int32_t y,
                     int32_t height);
void paint_area(Chart *chart, Mark mark, Window time, double gap, int32_t y, int32_t height);

/* Ten pixels high around (x, y). `title` is an element, or "". */
void paint_symbol(Chart *chart, Mark mark, double x, double y, const char *title);

/* A dashed line along y; with a stroke across its end, if `ends` there. */
void paint_wait(Chart *chart, double from_x, double to_x, double y, bool ends);

/* The patterns for the chart's series. They expect the top of a bar at y = 0. */
void paint_write_definitions(const Chart *chart, Buffer *out);

/* Whether each series looks different. */
bool paint_is_distinct(const Chart *chart);

Phrase paint_series(const Chart *chart, int32_t index); /* its fill, as an attribute */
const char *paint_label_colour(int32_t index);

/* body.c: the body of a chart: the axis, row labels, the time that cannot be used, and the bars. */
void body_draw(Chart *chart);

/* axis.c: round numbers, or round times on the shop's wall clock: labels above the chart's `y`, and
 * grid lines from there to the end of the rows. */
void axis_draw(const Chart *chart);

/* tooltip.c: the <title> of each kind of bar, and the names in it. */

void tooltip_write_work(const Chart *chart, const Activity *work);
void tooltip_write_load(const Chart *chart, const Activity *work);
void tooltip_write_setup(const Chart *chart, const Activity *setup);
void tooltip_write_wait(const Chart *chart, const Activity *wait);

/* "lathe #2", in at most `room` ems. */
const char *unit_name(const Chart *chart, MachineIndex machine, int32_t unit, double room);

/* The jobs that must end before this work, if it is its job's first. */
Predecessors work_predecessors(const Chart *chart, const Activity *work);

bool work_starts_at_pin(const Chart *chart, const Activity *work);

/* bar.c: the bars of a row, each with its tooltip. The top of a bar is at y = 0.
 *
 * For a page that inlines the chart, all that belongs to a job has its index as data-job, and a
 * segment has its operation's position in the job as data-operation. In a job that keeps an order,
 * a segment has the number of its step as data-step; and a job's first segment lists the jobs that
 * it comes after as data-after. */

/* Draws the bar at that index, or the load that begins with it. Returns how many bars that was. */
size_t bar_draw(Chart *chart, size_t index);
void bar_draw_wait(Chart *chart, const Activity *wait);

/* captions.c: the words around a chart: the result above; the legend and what was left out below.
 */
void captions_draw_heading(Chart *chart);
void captions_draw_legend(Chart *chart);
void captions_draw_notes(Chart *chart);

/* result.c: a plan's result in words. Of a posted plan, only what was measured is stated as fact.
 */

/* The leading goal: "Makespan 12, proven optimal". */
const char *result_headline(const Chart *chart);

/* Each is whole sentences, or "". */
const char *result_bottleneck(const Chart *chart);
const char *result_details(const Chart *chart); /* the late jobs, and the finish unless it leads */

#endif
