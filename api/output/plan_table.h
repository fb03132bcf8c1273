/* A plan as rows of typed cells, which a format such as CSV then spells. */
#ifndef API_OUTPUT_PLAN_TABLE_H
#define API_OUTPUT_PLAN_TABLE_H

#include "api/plan.h"
#include "api/report.h"

#define PLAN_ROWS_PARAMETER "csv_rows"
#define PLAN_COLUMNS_PARAMETER "csv_columns"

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

typedef void (*PlanRowWriter)(void *context, const PlanValue *values, size_t count);

/* Call it before solving, so that a bad value costs no solve. False after a fault. */
bool plan_table_check_parameters(const ApiRequest *request, Report *report);

/* Hands over the header and then each row, by start. Reads only the plan's names, clock, shop and
 * schedule. It stops early after a fault of `memory`, or when the request is abandoned. */
void plan_table_write(const Plan *plan, const ApiRequest *request, Memory *memory,
                      PlanRowWriter write_row, void *context);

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

/* Who is on the span's unit during it, as in "Ann (weld); Packers (2)". Both are NULL for none, and
 * last until the next call. */
const char *staff_operators(Staff *staff, const Segment *span);
const char *staff_tools(Staff *staff, OperationIndex operation);

#endif
