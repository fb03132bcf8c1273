/* A plan as JSON. */
#ifndef API_OUTPUT_SCHEDULE_H
#define API_OUTPUT_SCHEDULE_H

#include "api/plan.h"
#include "api/report.h"

void schedule_write(const Plan *plan, const Report *report, Buffer *out);

/* Members of an object, each with the comma before it. */
void schedule_write_bottleneck(const Plan *plan, Buffer *out);
void schedule_write_warnings(const Report *report, Buffer *out);
void schedule_write_time(const Clock *clock, const char *key, Ticks ticks, Buffer *out);
void schedule_write_instant(const Clock *clock, const char *key, Ticks ticks, Buffer *out);

#endif
