#include "api/output/output.h"

#include <glib.h>

#include "api/json/write.h"
#include "api/output/plan_table.h"

#define DIALECT_PARAMETER "csv_separator"

typedef struct {
    const char *name;
    char separator, decimal_mark;
} Dialect;

/* Where spreadsheets expect semicolons, they expect decimal commas too. */
static const Dialect DIALECTS[] = {
    {"comma", ',', '.'}, {"semicolon", ';', ','}, {"tab", '\t', '.'}};

const char *const CSV_PARAMETERS[] = {DIALECT_PARAMETER, PLAN_ROWS_PARAMETER,
                                      PLAN_COLUMNS_PARAMETER, NULL};

/* The first is the default. NULL for a name that is none. */
static const Dialect *dialect_of(const ApiRequest *request) {
    const char *name =
        parameter_value(request->parameters, request->parameter_count, DIALECT_PARAMETER);
    for (size_t index = 0; index < G_N_ELEMENTS(DIALECTS); index++)
        if (!name || g_ascii_strcasecmp(name, DIALECTS[index].name) == 0)
            return &DIALECTS[index];
    return NULL;
}

bool csv_check_parameters(const ApiRequest *request, Report *report) {
    if (!plan_table_check_parameters(request, report))
        return false;
    return dialect_of(request) ||
           report_fault(report, PROBLEM_INVALID, (Place){.parameter = DIALECT_PARAMETER},
                        DIALECT_PARAMETER " must be comma, semicolon or tab");
}

typedef struct {
    const Clock *clock;
    const Dialect *dialect;
    Buffer *out;
} Writer;

/* An apostrophe keeps a spreadsheet from running an id as a formula. Any separator is quoted, not
 * only this file's, since a spreadsheet may split at another. */
static void write_text(const Writer *writer, const char *text) {
    Buffer *out = writer->out;
    char first = text[strspn(text, " ")];
    bool quoted = *text == ' ' || strpbrk(text, ",;\t\"\r\n");
    if (quoted)
        buffer_text(out, "\"");
    if (first && strchr("=+-@\t\r\n", first))
        buffer_text(out, "'");
    for (const char *quote = NULL; (quote = strchr(text, '"')); text = quote + 1) {
        buffer_add(out, text, (size_t)(quote + 1 - text));
        buffer_text(out, "\"");
    }
    buffer_text(out, text);
    if (quoted)
        buffer_text(out, "\"");
}

static void write_number(const Writer *writer, Ticks ticks) {
    Buffer *out = writer->out;
    size_t start = out->size;
    clock_write_number(writer->clock, ticks, out);
    for (size_t at = start; at < out->size; at++)
        if (out->data[at] == '.')
            out->data[at] = writer->dialect->decimal_mark;
}

/* Spreadsheets and ERPs take wall-clock time; with a T or an offset, a date stays text. */
static void write_local_time(const Writer *writer, Ticks ticks) {
    const Clock *clock = writer->clock;
    struct tm parts = wall_time_fields(clock_to_wall(clock, clock_unix_time(clock, ticks)));
    char text[sizeof "-2147483648-12-31 23:59:59"];

    buffer_add(writer->out, text, strftime(text, sizeof text, "%Y-%m-%d %H:%M:%S", &parts));
}

static void write_row(void *context, const PlanValue *values, size_t count) {
    const Writer *writer = context;
    for (size_t index = 0; index < count; index++) {
        if (index > 0)
            buffer_add(writer->out, &writer->dialect->separator, 1);
        switch (values[index].kind) {
        case VALUE_EMPTY:
            break;
        case VALUE_TEXT:
        case VALUE_DECIMAL:
        case VALUE_WALL_TIME:
        case VALUE_DAY:
            write_text(writer, values[index].text);
            break;
        case VALUE_COUNT:
            json_write_integer(writer->out, (uint64_t)values[index].number);
            break;
        case VALUE_TICKS:
            write_number(writer, values[index].number);
            break;
        case VALUE_INSTANT:
            write_local_time(writer, values[index].number);
            break;
        }
    }
    buffer_text(writer->out, "\r\n");
}

/* Excel reads UTF-8 only after a byte-order mark, which trips scripts; ASCII needs none. */
static void mark_unless_ascii(Buffer *out) {
    static const char MARK[] = "\xEF\xBB\xBF";
    if (g_str_is_ascii(buffer_string(out)) || !buffer_room(out, strlen(MARK)))
        return;
    memmove(out->data + strlen(MARK), out->data, out->size);
    memcpy(out->data, MARK, sizeof MARK - 1);
    out->size += strlen(MARK);
}

void csv_write_plan(const Plan *plan, const ApiRequest *request, Buffer *out) {
    const Dialect *dialect = dialect_of(request);
    Writer writer = {plan->named->clock, dialect ? dialect : DIALECTS, out};
    plan_table_write(plan, request, out->arena->memory, write_row, &writer);
    mark_unless_ascii(out);
}
