/* The writers of answers, other than the chart. A lack of memory shows in the arenas. */
#ifndef API_OUTPUT_OUTPUT_H
#define API_OUTPUT_OUTPUT_H

#include "api/json/write.h"
#include "api/plan.h"
#include "api/report.h"
#include "api/shop/spec.h"
#include "core/verify.h"

/* schedule.c: a plan as JSON. */

/* As json_add() does. */
void schedule_write(const Plan *plan, const Report *report, const char *key, Buffer *out);

/* The core's goals as the caller sees them, during a search and after it. */
ApiGoals describe_goals(const Clock *clock, const Goals *goals);

/* In the goal's unit: people, or the shop's time. */
Phrase phrase_goal(const Clock *clock, GoalKind kind, int64_t number);

/* Members of an object. An instant is left out unless the shop is dated. */
void json_add_time(Buffer *out, const char *key, const Clock *clock, Ticks ticks);
void json_add_instant(Buffer *out, const char *key, const Clock *clock, Ticks ticks);
void json_add_goals(Buffer *out, const Clock *clock, const Goals *goals);
void json_add_bottleneck(Buffer *out, const Plan *plan);

/* problem.c: problem documents (RFC 9457), and what other answers take from the report. */

const char *problem_name(ProblemCode code);

/* From the report's faults, with the bottleneck of `infeasible` unless that is NULL. After a memory
 * fault it is a fixed document about that instead. */
ApiResponse problem_from(const Report *report, const Plan *infeasible, Arena *arena);

/* How the request's tables were read, if the report tells. */
void json_add_tables(Buffer *out, const Report *report);

/* The last members of an answer, and its closing brace. */
void json_end_with_warnings(Buffer *out, const Report *report);

/* plan_table.c: rows of typed cells, which a format such as CSV then spells. */

enum {
    MOST_PLAN_COLUMNS = 32
};

typedef enum {
    VALUE_EMPTY,
    VALUE_TEXT,
    VALUE_COUNT,   /* from 1 */
    VALUE_TICKS,   /* to be given in the shop's time unit */
    VALUE_INSTANT, /* ticks, to be given as a date and time */
    /* A shop's own values, each also spelt out in `text`. */
    VALUE_DECIMAL,
    VALUE_WALL_TIME, /* seconds from 1970 on the wall clock */
    VALUE_DAY,       /* the same, for a date alone */
} ValueKind;

typedef struct {
    ValueKind kind;
    const char *text;
    int64_t number;
} PlanValue;

static inline PlanValue text_value(const char *text) {
    return (PlanValue){text && *text ? VALUE_TEXT : VALUE_EMPTY, text, 0};
}

/* Empty without `ids`, and for an index of -1. */
static inline PlanValue id_value(const char *const *ids, int32_t index) {
    return text_value(ids && index >= 0 ? ids[index] : NULL);
}

static inline PlanValue value_if(bool known, ValueKind kind, int64_t number) {
    return (PlanValue){known ? kind : VALUE_EMPTY, NULL, number};
}

/* A value that is not empty, as JSON would spell it but for the quotes. */
const char *value_spell(const Clock *clock, PlanValue value, Phrase *room);

typedef void (*PlanRowWriter)(void *context, const PlanValue *values, size_t count);

typedef struct {
    const char *name;
    bool present; /* unless the request chooses the columns */
    PlanValue value;
} PlanColumn;

/* For the call that gives a header. */
static const Activity NO_ACTIVITY = {ACTIVITY_MAINTENANCE, -1, .machine = -1, .crew = -1};

/* What the query asks of the plan's table. */
typedef struct {
    bool by_operation;
    char separator, decimal_mark; /* of CSV */
    size_t count;                 /* of the columns that it chooses; or 0 */
    const char *names[MOST_PLAN_COLUMNS], *headers[MOST_PLAN_COLUMNS];
} TableOptions;

/* Where the rows of one table go. Set `take`, `context` and any `options`. */
typedef struct {
    PlanRowWriter take;
    void *context;
    const TableOptions *options;
    size_t count, picks[MOST_PLAN_COLUMNS]; /* the columns that are shown */
} Rows;

/* Every call has the same columns. The first gives the header, and its values are not looked at. */
void rows_add(Rows *rows, const PlanColumn *columns, size_t count);

/* False after a fault. */
bool table_read_options(const ApiRequest *request, bool as_csv, Report *report,
                        TableOptions *options);

/* By start. `rows` has its options. It stops early after a memory fault, or when the request is
 * abandoned; and so do the lists below. */
void plan_table_write(const Plan *plan, Rows *rows);

/* dispatch.c: what each machine and each person does next, by day. */

/* For OWNER_MACHINE or OWNER_CREW. */
void dispatch_write_list(const Plan *plan, OwnerKind kind, Rows *rows);

/* Both lists, as JSON. */
void dispatch_write(const Plan *plan, const Report *report, Buffer *out);

/* staff.c: the people and the tools of a row, as the text of one cell each. */

typedef struct {
    const NamedShop *named;
    Assignment *assignments; /* unit after unit, by start */
    Ticks *reach;            /* beside them: the last end so far on the unit */
    size_t count;
    size_t *listed; /* by crew: the last cell that names it */
    size_t cells;
    Buffer operators, tools;
} Staff;

Staff staff_open(const Plan *plan, Arena *arena);

/* Who is on the span's unit during it, as in "Ann (weld); Packers (2)". Both are empty for
 * maintenance, and last until the next call. */
PlanValue staff_operators(Staff *staff, const Activity *span);
PlanValue staff_tools(Staff *staff, OperationIndex operation);

/* csv.c: the plan's table for a spreadsheet or an ERP. */
void csv_write_plan(const Plan *plan, const TableOptions *options, Buffer *out);

/* xlsx/xlsx.c: a plan as an .xlsx workbook: its table, its jobs, a summary, the warnings and the
 * dispatch lists, each on a sheet. */

/* `out` is empty. False after a fault. */
bool xlsx_write_plan(const Plan *plan, const TableOptions *options, Report *report, Buffer *out);

/* reasons.c: why a plan is no better, in a planner's words. */

/* Why nothing is shorter than the solution's bound, or why nothing fits. */
const char *words_for_bottleneck(const NamedShop *named, const Solution *solution, Arena *arena);

/* violations.c: the verifier's findings, as codes and in a planner's words. */

const char *violation_code(ViolationCode code);

/* All but where its subjects are. */
void violation_write_words(Buffer *out, const NamedShop *named, const Violation *violation);

/* words.c: names, waits and readings in a planner's words. */

const char *words_for_operation(const NamedShop *named, OperationIndex operation, Arena *arena);

/* A few ids, and how many more there are. */
const char *words_for_ids(const char *const *ids, const int32_t *indices, int32_t count,
                          Arena *arena);

/* What a late job waited for longest. */
typedef struct {
    const char *kind; /* "job", "tool", "skill" or "machine" */
    const char *id;   /* NULL if it never waited */
} Awaited;

Awaited delay_awaited(const NamedShop *named, const Delay *delay);
const char *words_for_delay(const NamedShop *named, const Delay *delay, Arena *arena);

/* The sentence that says how a table was read: how much of what, and whether in order. */
const char *words_for_reading(const ShopSpec *spec, Arena *arena);

#endif
