#include "api/output/output.h"

const char *value_spell(const Clock *clock, PlanValue value, Phrase *room) {
    if (value.text)
        return value.text;
    *room = value.kind == VALUE_COUNT   ? phrase_count(value.number)
            : value.kind == VALUE_TICKS ? phrase_number(clock, value.number)
                                        : phrase_instant(clock, value.number);
    return room->text;
}

void rows_add(Rows *rows, const PlanColumn *columns, size_t count) {
    PlanValue row[MOST_PLAN_COLUMNS];
    for (size_t i = 0; i < rows->count; i++)
        row[i] = columns[rows->picks[i]].value;
    bool is_header = rows->count == 0;
    size_t chosen = rows->options ? rows->options->count : 0;
    for (size_t c = 0; is_header && c < count; c++) {
        if (!chosen && columns[c].present) {
            row[rows->count] = text_value(columns[c].name);
            rows->picks[rows->count++] = c;
        }
        for (size_t i = 0; i < chosen; i++)
            if (strcmp(rows->options->names[i], columns[c].name) == 0) {
                row[i] = text_value(rows->options->headers[i]);
                rows->picks[i] = c;
                rows->count++;
            }
    }
    rows->take(rows->context, row, rows->count);
}

typedef struct {
    const Plan *plan;
    Rows *rows;
    Staff staff;
    bool has_due, has_loads;
} Table;

/* The names of add_row(), for a request to be checked before there is a plan. */
static const char *const COLUMN_NAMES[] = {
    "job",       "operation", "machine",   "unit",       "start",     "end",  "start_at",
    "end_at",    "duration",  "kind",      "technician", "tardiness", "from", "to",
    "reference", "load",      "operators", "tools",      NULL};

static void add_row(Table *table, const Activity *it, Ticks work) {
    static const char *const KINDS[] = {"production", "setup", "maintenance"};
    const NamedShop *named = table->plan->named;
    const Shop *shop = &named->shop;
    const Schedule *schedule = &table->plan->solution->schedule;
    bool dated = named->clock->dated;
    bool by_segment = !table->rows->options->by_operation;
    bool is_service = it->kind == ACTIVITY_MAINTENANCE;
    JobIndex job = is_service ? -1 : shop->operations[it->operation].job;
    bool is_due = table->has_due && !is_service && shop->jobs[job].due != TICKS_NEVER;
    const PlanColumn columns[] = {
        {"job", true, id_value(named->job_ids, job)},
        {"operation", true,
         text_value(is_service ? "maintenance" : named->operation_ids[it->operation])},
        {"machine", true, id_value(named->machine_ids, it->machine)},
        {"unit", true, value_if(true, VALUE_COUNT, it->unit + 1)},
        {"start", true, value_if(true, VALUE_TICKS, it->time.start)},
        {"end", true, value_if(true, VALUE_TICKS, it->time.end)},
        {"start_at", dated, value_if(dated, VALUE_INSTANT, it->time.start)},
        {"end_at", dated, value_if(dated, VALUE_INSTANT, it->time.end)},
        {"duration", true, value_if(true, VALUE_TICKS, work)},
        {"kind", true, text_value(KINDS[it->kind])},
        {"technician", by_segment && schedule->service_count > 0,
         value_if(is_service, VALUE_COUNT, it->crew + 1LL)},
        {"tardiness", table->has_due,
         value_if(is_due, VALUE_TICKS, is_due ? plan_tardiness(table->plan, job) : 0)},
        {"from", by_segment && schedule->setup_count > 0, id_value(named->family_ids, it->from)},
        {"to", by_segment && schedule->setup_count > 0, id_value(named->family_ids, it->to)},
        {"reference", named->references, id_value(named->references, it->operation)},
        {"load", table->has_loads, value_if(it->load > 0, VALUE_COUNT, it->load)},
        {"operators", shop->names_crews, staff_operators(&table->staff, it)},
        {"tools", shop_tool_count(shop) > 0, staff_tools(&table->staff, it->operation)},
    };
    _Static_assert(G_N_ELEMENTS(columns) == G_N_ELEMENTS(COLUMN_NAMES) - 1, "the same names");
    rows_add(table->rows, columns, G_N_ELEMENTS(columns));
}

/* Merges the schedule's lists by start. */
static void write_stretches(Table *table, const Schedule *schedule) {
    size_t taken[ACTIVITY_KINDS] = {0};
    while (!arena_should_stop(table->plan->arena)) {
        Activity next = {.time.start = INT64_MAX};
        for (ActivityKind kind = 0; kind < ACTIVITY_ASSIGNMENT; kind++)
            if (taken[kind] < schedule_count(schedule, kind)) {
                Activity head = schedule_get(schedule, kind, taken[kind]);
                next = head.time.start < next.time.start ? head : next;
            }
        if (next.time.start == INT64_MAX)
            return;
        taken[next.kind]++;
        add_row(table, &next, next.time.end - next.time.start);
    }
}

/* Each from its first start to its last end, on the unit where it starts. */
static void write_operations(Table *table, const Schedule *schedule, Arena *scratch) {
    const PlannedOperation *operations = plan_operations(table->plan, scratch);
    for (size_t i = 0; i < schedule->segment_count && !arena_should_stop(scratch); i++) {
        Activity whole = schedule_get(schedule, ACTIVITY_WORK, i);
        const PlannedOperation *operation = &operations[whole.operation];
        whole.time.end = operation->time.end;
        if (whole.time.start == operation->time.start)
            add_row(table, &whole, operation->work);
    }
}

void plan_table_write(const Plan *plan, Rows *rows) {
    const Schedule *schedule = &plan->solution->schedule;
    Arena scratch = arena_open(plan->arena->memory);
    Table table = {plan, rows, staff_open(plan, &scratch), shop_has_due(&plan->named->shop)};
    for (size_t i = 0; i < schedule->segment_count; i++)
        table.has_loads |= schedule->segments[i].load > 0;
    add_row(&table, &NO_ACTIVITY, 0);
    if (rows->options->by_operation)
        write_operations(&table, schedule, &scratch);
    else
        write_stretches(&table, schedule);
    arena_close(&scratch);
}

static bool refuse_column(const char *name, Report *report) {
    Buffer known = {.arena = report->arena};
    for (size_t i = 0; COLUMN_NAMES[i]; i++)
        buffer_format(&known, "%s%s", i ? ", " : "", COLUMN_NAMES[i]);
    return parameter_invalid(report, "csv_columns",
                             "the plan has no column \"%.60s\"; csv_columns takes COLUMN or "
                             "COLUMN:HEADER, between commas, from %s",
                             name, buffer_string(&known));
}

/* "reference:id,start_at" gives two columns, the first of them headed "id". */
static bool choose_columns(const char *list, Report *report, TableOptions *options) {
    if (!g_utf8_validate(list, -1, NULL))
        return parameter_invalid(report, "csv_columns", "csv_columns is not UTF-8");
    for (char *rest = string_copy(report->arena, list); rest;) {
        char *header = strsep(&rest, ",");
        const char *name = g_strstrip(strsep(&header, ":"));
        if (string_index(COLUMN_NAMES, name) < 0)
            return refuse_column(name, report);
        if (options->count == MOST_PLAN_COLUMNS)
            return parameter_invalid(report, "csv_columns",
                                     "csv_columns names more than %d columns", MOST_PLAN_COLUMNS);
        options->names[options->count] = name;
        options->headers[options->count++] = header && *header ? header : name;
    }
    return !arena_failed(report->arena);
}

static bool is_word(const char *value, const char *words) {
    return value && text_is_one_of(text_bytes(value), words);
}

/* Where spreadsheets expect semicolons, they expect decimal commas too. */
bool table_read_options(const ApiRequest *request, bool as_csv, Report *report,
                        TableOptions *options) {
    const char *rows = request_parameter(request, "csv_rows");
    const char *columns = request_parameter(request, "csv_columns");
    const char *separator = request_parameter(request, "csv_separator");
    *options =
        (TableOptions){is_word(rows, "operations"), is_word(separator, "tab") ? '\t' : ',', '.'};
    if (is_word(separator, "semicolon"))
        *options = (TableOptions){options->by_operation, ';', ','};
    if (rows && !is_word(rows, "segments|operations"))
        return parameter_invalid(report, "csv_rows", "csv_rows must be segments or operations");
    if (columns && !choose_columns(columns, report, options))
        return false;
    return !as_csv || !separator || is_word(separator, "comma|semicolon|tab") ||
           parameter_invalid(report, "csv_separator",
                             "csv_separator must be comma, semicolon or tab");
}
