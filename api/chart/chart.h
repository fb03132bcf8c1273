/* A plan as a Gantt chart: one self-contained SVG document of bounded size. */
#ifndef API_CHART_CHART_H
#define API_CHART_CHART_H

#include "api/activities.h"
#include "api/report.h"

#define CHART_CONTENT_TYPE "image/svg+xml"

/* False after reporting a bad parameter, or when memory ran out or the request was abandoned: then
 * the arena's fault tells. Segments may come in any order. */
bool chart_write(const Plan *plan, const Parameter *parameters, size_t count, Report *report,
                 Buffer *out);

/* options.c: what the query asks of a chart. */

/* The query parameters that chart_write() reads, ended by NULL. */
extern const char *const CHART_PARAMETERS[];

/* Reports what is wrong with the chart's parameters as far as that shows without a shop, so that
 * a typo need not wait for a solve. Other parameters are passed over. */
bool chart_check_parameters(const Parameter *parameters, size_t count, Report *report);

typedef struct {
    OwnerKind rows;
    bool heading, legend;
    bool fold;         /* the time in which the whole shop is closed */
    int32_t width;     /* pixels */
    int32_t first_row; /* from 1 */
    int32_t max_rows;
    const char *from, *to; /* a number or a date-time; or NULL */
} ChartOptions;

bool chart_read_options(const Parameter *parameters, size_t count, Report *report,
                        ChartOptions *options);

/* The part of [0, end) that `from` and `to` select; never empty. */
bool chart_read_view(const ChartOptions *options, const Clock *clock, Ticks end, Report *report,
                     Window *view);

#endif
