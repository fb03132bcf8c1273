/* A plan as a Gantt chart: one self-contained SVG document of bounded size. */
#ifndef API_CHART_CHART_H
#define API_CHART_CHART_H

#include "api/plan.h"
#include "api/report.h"

#define CHART_CONTENT_TYPE "image/svg+xml"

/* The query parameters that chart_write() reads, ended by NULL. */
extern const char *const CHART_PARAMETERS[];

bool chart_takes_parameter(const char *name);

/* Reports what is wrong with the chart's parameters as far as that shows without a shop, so that
 * a typo need not wait for a solve. Other parameters are passed over. */
bool chart_check_parameters(const Parameter *parameters, size_t count, Report *report);

/* False after reporting a bad parameter, or when memory ran out: then the arena's fault tells.
 * Segments may come in any order. A plan that was drawn without solving has the outcome
 * OUTCOME_FEASIBLE unless it claims more; its lower bound may be 0 and its bottleneck empty. */
bool chart_write(const Plan *plan, const Parameter *parameters, size_t count, Report *report,
                 Buffer *out);

#endif
