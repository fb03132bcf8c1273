/* The writers of answers, other than the chart. */
#ifndef API_OUTPUT_OUTPUT_H
#define API_OUTPUT_OUTPUT_H

#include "api/activities.h"
#include "api/output/plan_table.h"
#include "api/plan.h"
#include "api/report.h"
#include "api/shop/spec.h"
#include "core/verify.h"

/* schedule.c: a plan as JSON. */

void schedule_write(const Plan *plan, const Report *report, Buffer *out);

/* The core's goals as the caller sees them, during a search and after it. */
ApiGoals describe_goals(const Clock *clock, const Goals *goals);

/* Members of an object, each with the comma before it. */
void schedule_write_bottleneck(const Plan *plan, Buffer *out);
void schedule_write_goals(const Goals *goals, const Clock *clock, Buffer *out);
void schedule_write_warnings(const Report *report, Buffer *out);
void schedule_write_time(const Clock *clock, const char *key, Ticks ticks, Buffer *out);
void schedule_write_instant(const Clock *clock, const char *key, Ticks ticks, Buffer *out);

/* studies.c: a frontier and a maintenance comparison as JSON. */
void frontier_write(const Frontier *frontier, const NamedShop *named, const Report *report,
                    Buffer *out);
void comparison_write(const Comparison *comparison, const Plan *afterwards, const Plan *interleaved,
                      const Report *report, Buffer *out);

/* problem.c: problem documents (RFC 9457). */

const char *problem_name(ProblemCode code);

/* From the report's faults, with the bottleneck of `infeasible` unless that is NULL. After a memory
 * fault it is a fixed document about that instead. */
ApiResponse problem_from(const Report *report, const Plan *infeasible, Arena *arena);

/* csv.c: a plan as a table for a spreadsheet or an ERP. */

#define CSV_CONTENT_TYPE "text/csv; charset=utf-8"

/* The query parameters that shape the table, ended by NULL. */
extern const char *const CSV_PARAMETERS[];

/* Call it before solving, so that a bad value costs no solve. False after a fault. */
bool csv_check_parameters(const ApiRequest *request, Report *report);

/* Reads only the plan's names, clock, jobs and schedule. A lack of memory shows in the arena. */
void csv_write_plan(const Plan *plan, const ApiRequest *request, Buffer *out);

/* dispatch.c: what each machine and each person does next, by day. */

/* Hands over the header and then each row, for OWNER_MACHINE or OWNER_CREW. It stops early after a
 * fault of `memory`, or when the request is abandoned. */
void dispatch_write_list(const Plan *plan, OwnerKind kind, Memory *memory, PlanRowWriter take,
                         void *context);

/* Both lists, as JSON. */
void dispatch_write(const Plan *plan, const Report *report, Buffer *out);

/* xlsx/xlsx.c: a plan as an .xlsx workbook: its rows, its jobs, a summary, the warnings and the
 * dispatch lists, each on a sheet. */

/* The request shapes the first sheet as it shapes a CSV. `out` is empty. False after a fault. */
bool xlsx_write_plan(const Plan *plan, const ApiRequest *request, Report *report, Buffer *out);

/* reasons.c: why a plan is no better, in a planner's words. */

/* Why nothing is shorter than the solution's bound, or why nothing fits. */
const char *words_for_bottleneck(const NamedShop *named, const Solution *solution, Arena *arena);

/* delays.c: what a late job waited for longest. */

typedef struct {
    const char *kind; /* "job", "tool", "skill" or "machine" */
    const char *id;   /* NULL if it never waited */
} Awaited;

Awaited delay_awaited(const NamedShop *named, const Delay *delay);
void words_write_delay(Buffer *out, const NamedShop *named, const Delay *delay);

/* violations.c: the verifier's findings, as codes and in a planner's words. */

const char *violation_code(ViolationCode code);

/* All but where its subjects are. */
void violation_write_words(Buffer *out, const NamedShop *named, const Violation *violation);

/* words.c: names and times in a planner's words. */

/* Each writes `before` first. An amount has its unit, and a moment is a date in a dated shop. */
void words_write_amount(Buffer *out, const Clock *clock, const char *before, Ticks amount);
void words_write_moment(Buffer *out, const Clock *clock, const char *before, Ticks time);

void words_write_operation(Buffer *out, const NamedShop *named, OperationIndex operation);

/* A few ids, and how many more there are. */
void words_write_ids(Buffer *out, const char *const *ids, const int32_t *indices, int32_t count);

/* The sentence that says how a table was read: how much of what, and whether in order. */
const char *words_for_reading(const ShopSpec *spec, Arena *arena);

#endif
