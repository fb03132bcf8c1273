/* Problem documents (RFC 9457). */
#ifndef API_OUTPUT_PROBLEM_H
#define API_OUTPUT_PROBLEM_H

#include "api/plan.h"
#include "api/report.h"

const char *problem_name(ProblemCode code);

/* From the report's faults, with the bottleneck of `infeasible` unless that is NULL. After a memory
 * fault it is a fixed document about that instead. */
ApiResponse problem_from(const Report *report, const Plan *infeasible, Arena *arena);

#endif
