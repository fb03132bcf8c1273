/* What a chart shows, and where: the rows, the bars that fit, and the scale. */
#ifndef API_CHART_LAYOUT_LAYOUT_H
#define API_CHART_LAYOUT_LAYOUT_H

#include "api/chart/chart.h"

enum {
    CHART_MAX_BARS = 6000,
    CHART_MAX_STOPS = 4000,
    CHART_MAX_WAITS = 2000,
    CHART_MAX_FOLDS = 500,
    CHART_MARGIN = 16,    /* pixels */
    CHART_FONT_SIZE = 12, /* pixels */
};

typedef struct {
    int32_t owner; /* a machine, job, crew or tool, as the chart's `rows` say */
    int32_t unit;  /* of a machine; or a lane of a crew or tool */
    bool bottleneck;
} Row;

/* Unit u of an owner is in row `base + u`, if that lies in [first, end). */
typedef struct {
    int32_t base, first, end;
} RowRange;

/* A segment, a service, a setup, or a run of pieces that are too short to draw one by one. */
typedef struct {
    Window time;
    const Segment *segment; /* or NULL */
    const Service *service; /* or NULL */
    const Setup *setup;     /* or NULL */
    int32_t row;
    int32_t pieces;
    const Assignment *assignment; /* in a row of a crew */
} Bar;

/* Closed time that is drawn as a narrow strip. */
typedef struct {
    Window time;
    double x; /* of its start, in pixels */
} Fold;

typedef struct {
    const Plan *plan;
    const NamedShop *named;
    const Shop *shop;
    const Clock *clock;
    ChartOptions options;
    Arena *arena; /* of the arrays below; long loops ask it whether to stop */

    Ticks makespan;
    const Window *job_spans;
    Bottleneck bottleneck; /* with only the jobs and machines that are worth marking */
    bool *bottleneck_jobs, *bottleneck_machines;
    bool *bottleneck_operations; /* of a chain; or NULL */

    /* NULL unless the shop is sequenced, or the rows are crews. */
    const PlannedOperation *operations;
    /* NULL unless the shop is sequenced. */
    int32_t *step_numbers; /* by operation: from 1 by start, in a job that keeps an order; else 0 */
    int32_t *step_counts;  /* by job */

    Windows no_operators; /* when no operator is on shift */
    Windows no_machines;  /* when every machine is off shift */

    Window view;
    double left, plot_width; /* pixels */
    int32_t row_height;      /* pixels */

    Fold *folds; /* within the view, by start */
    int32_t fold_count;
    double fold_width, tick_width; /* with folds: the pixels of one, and of a tick between them */

    const char *const *owner_ids;
    int32_t owner_count;
    Activities activities; /* of crews or tools, each with its lane as its unit */
    int32_t *lane_counts;  /* by owner */

    Row *rows;
    RowRange *row_ranges; /* by owner */
    int32_t row_count;
    int32_t paged_rows; /* those asked for; a row of the bottleneck may follow them */
    int32_t total_rows;
    Bar *bars; /* by row, then by start */
    size_t bar_count;
    Bar *waits; /* likewise: the time after an operation in which its job must rest */
    size_t wait_count;

    size_t piece_count;
    size_t pieces_left_out; /* outside the rows or the view */
    size_t pieces_merged;
    Ticks shortest_stop; /* downtime and off-shift time that is any shorter is left out */
    size_t stops_left_out, waits_left_out;
} Layout;

/* Measures the plan; the view, rows, bars and stops are yet to be set. False without memory. */
bool layout_open(Layout *layout, const Plan *plan, const ChartOptions *options, Arena *arena);

/* -1 if the chart lacks that row. */
int32_t layout_row(const Layout *layout, int32_t owner, int32_t unit);

/* Likewise, in a chart by machine or by job. */
int32_t layout_segment_row(const Layout *layout, const Segment *segment);

/* The last fold that starts before the time; or NULL. */
const Fold *layout_fold_before(const Layout *layout, Ticks time);

/* Where a time lies in the picture; one outside the view lies on its edge. */
double layout_x(const Layout *layout, Ticks time);

/* Whether the time lies inside a fold, rather than on its edge or outside. */
bool layout_is_folded(const Layout *layout, Ticks time);

/* Not above 0 for a window outside the view. */
Ticks layout_visible_length(const Layout *layout, Window window);

/* A length of about a pixel for a `resolution` of 0, and then a longer one at each call. */
Ticks layout_coarser(const Layout *layout, Ticks resolution);

bool layout_shows_stop(const Layout *layout, Window stop);

/* How many rows from `row` on have its owner. */
int32_t layout_owner_rows(const Layout *layout, int32_t row);

/* lanes.c: a crew or a tool may be at several machines at once, and gets a row for each. */

/* When memory runs out, the arena's fault tells. */
void lanes_lay_out(Layout *layout);

/* rows.c: which owners get a row, and the room that their names leave for the plot. */

/* False after reporting a bad parameter, or when memory ran out. */
bool rows_lay_out(Layout *layout, Report *report);

/* bars.c: the bars of the rows and the period on view, merged until there are few enough to draw.
 */

/* The rows come first. When memory runs out, the arena's fault tells. */
void bars_lay_out(Layout *layout);

/* By row, then by start. */
void bars_sort(const Layout *layout, Bar *bars, size_t count);

/* steps.c: what a sequenced shop adds to a layout: the order of each job's operations, and their
 * waits. */

/* The rows come first. When memory runs out, the arena's fault tells. */
void steps_lay_out(Layout *layout);

/* stops.c: stops are downtime and off-shift time. Finds those that hold for every row, and leaves
 * out the shortest until there are few enough to draw. */

/* The rows come first. When memory runs out, the arena's fault tells. */
void stops_lay_out(Layout *layout);

typedef struct {
    Windows off_shift, downtime;
} Stops;

/* Those of one owner of rows, besides the time without any operator. A job has none. */
Stops stops_of(const Layout *layout, int32_t owner);

/* folds.c: narrows the nights and weekends in which nothing can be done, so that the work gets the
 * room. */

/* The rows and stops come first. When memory runs out, the arena's fault tells. */
void folds_lay_out(Layout *layout);

#endif
