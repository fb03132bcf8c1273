/* A plan as a table for a spreadsheet or an ERP. */
#ifndef API_OUTPUT_CSV_H
#define API_OUTPUT_CSV_H

#include "api/plan.h"
#include "api/report.h"

#define CSV_CONTENT_TYPE "text/csv; charset=utf-8"

/* The names of the query parameters that shape the table, from 0; NULL after the last. */
const char *csv_parameter_name(size_t index);
bool csv_takes_parameter(const char *name);

/* Call it before solving, so that a bad value costs no solve. False after a fault. */
bool csv_check_parameters(const ApiRequest *request, Report *report);

/* Reads only the plan's names, clock, jobs and schedule. A lack of memory shows in the arena. */
void csv_write_plan(const Plan *plan, const ApiRequest *request, Buffer *out);

#endif
