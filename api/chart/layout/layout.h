/* What a chart shows, and where: the rows, the bars that fit, and the scale. When memory runs out,
 * the arena's fault tells. */
#ifndef API_CHART_LAYOUT_LAYOUT_H
#define API_CHART_LAYOUT_LAYOUT_H

#include <math.h>

#include "api/chart/chart.h"

enum {
    CHART_MAX_BARS = 6000,
    CHART_MAX_STOPS = 4000,
    CHART_MAX_WAITS = 2000,
    CHART_MAX_FOLDS = 500,
    CHART_MARGIN = 16,    /* pixels */
    CHART_FONT_SIZE = 12, /* pixels */
};

/* What a chart may hold besides work; the legend explains those that it does hold. */
typedef enum {
    MARK_BOTTLENECK,
    MARK_BOTTLENECK_WORK,
    MARK_SETUP,
    MARK_LOAD,
    MARK_ALONE,
    MARK_WAIT,
    MARK_PIN,
    MARK_MAINTENANCE,
    MARK_DOWNTIME,
    MARK_OFF_SHIFT,
    MARK_MERGED,
    MARK_RELEASE,
    MARK_DUE,
    MARK_DEADLINE,
    MARK_LATE,
    MARK_COUNT,
} Mark;

typedef struct {
    int32_t owner; /* a machine, job, crew or tool, as the chart's `kind` says */
    int32_t lane;  /* a unit of a machine; or one of the places where a crew or tool is at once */
    bool bottleneck;
} Row;

/* An owner's lane is in row `base + lane`, if that lies in [first, end). */
typedef struct {
    int32_t lanes, base, first, end;
} RowRange;

typedef struct {
    Activity activity;
    int32_t row;
    int32_t pieces; /* if more than 1, a run of those too short to draw one by one: only a time */
} Bar;

typedef struct {
    Bar *items; /* by row, then by start */
    size_t count, capacity;
} Bars;

/* Downtime or off-shift time, across some rows. */
typedef struct {
    Mark mark;
    Windows windows;
    int32_t row, rows;
} Stops;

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
    OwnerKind kind; /* of the rows */
    Arena *arena;   /* long loops ask it whether to stop */

    Ticks makespan;
    Bottleneck bottleneck; /* with only the jobs, machines and operations that are worth marking */
    const bool *bottleneck_jobs, *bottleneck_machines, *bottleneck_operations;

    /* NULL unless the shop is sequenced, or the rows are crews. */
    const PlannedOperation *operations;
    /* NULL unless the shop is sequenced. */
    int32_t *step_numbers; /* by operation: from 1 by start, in a job that keeps an order; else 0 */
    int32_t *step_counts;  /* by job */

    Windows no_operators; /* when no operator is on shift */
    Windows no_machines;  /* when every machine is off shift */
    Stops *stops;
    size_t stops_count, stops_capacity;

    Window view;
    double left, plot_width;                   /* pixels */
    int32_t row_height, bar_inset, bar_height; /* pixels; the inset is above and below a bar */

    Fold *folds; /* within the view, by start */
    int32_t fold_count;
    double fold_width, tick_width; /* with folds: the pixels of one, and of a tick between them */

    Activities activities; /* of crews or tools, each in its lane */
    Row *rows;
    RowRange *row_ranges; /* by owner */
    int32_t row_count;
    int32_t paged_rows; /* those asked for; a row of the bottleneck may follow them */
    int32_t total_rows;
    Bars bars;
    Bars waits; /* the time after an operation in which its job must rest */

    size_t piece_count;
    size_t pieces_left_out; /* outside the rows or the view */
    size_t pieces_merged;
    Ticks shortest_stop; /* downtime and off-shift time that is any shorter is left out */
    size_t stops_left_out, waits_left_out;

    /* While it is drawn, from the top down. */
    Buffer *out;
    int32_t y; /* pixels that are used up */
    /* What the colours stand for: jobs, or in a chart by job machines. */
    const char *const *series_ids;
    int32_t series_count;
    size_t series_prefix; /* bytes that a narrow bar drops from its label */
    bool drawn[MARK_COUNT];
} Chart;

/* layout.c: the steps of a layout, which the files below take in their order; and its scale. */

/* False after reporting a bad parameter, or when memory ran out. */
bool chart_lay_out(Chart *chart, const Plan *plan, const ChartOptions *options, Report *report);

/* The last fold that starts before the time; or NULL. */
const Fold *chart_fold_before(const Chart *chart, Ticks time);

/* Where a time lies in the picture; one outside the view lies on its edge. */
double chart_x(const Chart *chart, Ticks time);

/* Not above 0 for a window outside the view. */
Ticks chart_visible_length(const Chart *chart, Window window);

/* A length of about a pixel for a `resolution` of 0, and then a longer one at each call. */
Ticks chart_coarser(const Chart *chart, Ticks resolution);

/* ../options.c: the part of the plan that `from` and `to` select; never empty. */
bool chart_set_view(Chart *chart, Report *report);

/* rows.c: which owners get a row, and the room that their names leave for the plot. */
bool rows_lay_out(Chart *chart, Report *report);

/* bars.c: the bars and waits of the rows and the period on view, merged or left out until there are
 * few enough to draw. */
void bars_lay_out(Chart *chart);

/* steps.c: the order of each job's operations, in a sequenced shop. */
void steps_lay_out(Chart *chart);

/* stops.c: stops are downtime and off-shift time. Finds those that hold for every row, and leaves
 * out the shortest until there are few enough to draw. */
void stops_lay_out(Chart *chart);

/* folds.c: narrows the nights and weekends in which nothing can be done, so that the work gets the
 * room. */
void folds_lay_out(Chart *chart);

/* ../text.c: users' text inside SVG: always well-formed, and unable to reorder the text around it.
 */

/* An estimate for Helvetica and its look-alikes, in ems. */
double text_width(const char *text);

/* A name in at most `room` ems. One that is longer loses its middle; in the second, its end. */
const char *text_shorten(const char *name, double room, Arena *arena);
const char *text_cut(const char *name, double room, Arena *arena);

/* Writes the words of a sentence that fit one line, and returns the rest. */
const char *text_write_line(Buffer *out, const char *sentence, double room);

/* The bytes that all names share at their start, in whole words: "WO-" of WO-17 and WO-18. */
size_t text_shared_prefix(const char *const *names, size_t count);

#endif
