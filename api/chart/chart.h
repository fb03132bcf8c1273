/* A plan as a Gantt chart: one self-contained SVG document of bounded size. */
#ifndef API_CHART_CHART_H
#define API_CHART_CHART_H

#include "api/plan.h"
#include "api/report.h"

/* Where the query begins or ends the view. */
typedef struct {
    bool given, is_number;
    double number;
    Stamp stamp;
} ChartEdge;

typedef struct {
    OwnerKind rows;
    bool heading, legend;
    bool fold;         /* the time in which the whole shop is closed */
    int32_t width;     /* pixels */
    int32_t first_row; /* from 1 */
    int32_t max_rows;
    ChartEdge from, to;
} ChartOptions;

/* Reports what is wrong with them, as far as that shows without a shop. */
void chart_read_options(const ApiRequest *request, Report *report, ChartOptions *options);

/* False after reporting a bad parameter, or when memory ran out or the request was abandoned: then
 * the arena's fault tells. Segments may come in any order. */
bool chart_write(const Plan *plan, const ChartOptions *options, Report *report, Buffer *out);

#endif
