#include "api/output/plan_table.h"

#include <glib.h>

typedef enum {
    FIELD_JOB,
    FIELD_OPERATION,
    FIELD_MACHINE,
    FIELD_UNIT,
    FIELD_START,
    FIELD_END,
    FIELD_START_AT,
    FIELD_END_AT,
    FIELD_DURATION,
    FIELD_KIND,
    FIELD_TECHNICIAN,
    FIELD_TARDINESS,
    FIELD_FROM,
    FIELD_TO,
    FIELD_REFERENCE,
    FIELD_LOAD,
    FIELD_OPERATORS,
    FIELD_TOOLS,
    FIELD_COUNT,
} Field;

static const char *const FIELD_NAMES[FIELD_COUNT + 1] = {
    [FIELD_JOB] = "job",
    [FIELD_OPERATION] = "operation",
    [FIELD_MACHINE] = "machine",
    [FIELD_UNIT] = "unit",
    [FIELD_START] = "start",
    [FIELD_END] = "end",
    [FIELD_START_AT] = "start_at",
    [FIELD_END_AT] = "end_at",
    [FIELD_DURATION] = "duration",
    [FIELD_KIND] = "kind",
    [FIELD_TECHNICIAN] = "technician",
    [FIELD_TARDINESS] = "tardiness",
    [FIELD_FROM] = "from",
    [FIELD_TO] = "to",
    [FIELD_REFERENCE] = "reference",
    [FIELD_LOAD] = "load",
    [FIELD_OPERATORS] = "operators",
    [FIELD_TOOLS] = "tools",
};

enum {
    MOST_COLUMNS = 32
};

typedef struct {
    bool by_operation;
    size_t count; /* 0 while the request chooses no columns */
    Field fields[MOST_COLUMNS];
    PlanValue headers[MOST_COLUMNS];
} Layout;

static void add_column(Layout *layout, Field field, const char *header) {
    layout->fields[layout->count] = field;
    layout->headers[layout->count++] = text_value(header);
}

static bool refuse_column(const char *name, Report *report) {
    Buffer known = {.arena = report->arena};
    for (Field field = 0; field < FIELD_COUNT; field++)
        buffer_format(&known, "%s%s", field ? ", " : "", FIELD_NAMES[field]);
    return report_fault(report, PROBLEM_INVALID, (Place){.parameter = PLAN_COLUMNS_PARAMETER},
                        "the plan has no column \"%.60s\"; " PLAN_COLUMNS_PARAMETER
                        " takes COLUMN or COLUMN:HEADER, between commas, from %s",
                        name, buffer_string(&known));
}

/* "reference:id,start_at" gives two columns, the first of them headed "id". */
static bool choose_columns(const char *list, Layout *layout, Report *report) {
    Place place = {.parameter = PLAN_COLUMNS_PARAMETER};
    if (!g_utf8_validate(list, -1, NULL))
        return report_fault(report, PROBLEM_INVALID, place, PLAN_COLUMNS_PARAMETER " is not UTF-8");
    for (char *rest = string_copy(report->arena, list); rest;) {
        char *header = strsep(&rest, ",");
        const char *name = g_strstrip(strsep(&header, ":"));
        int field = string_index(FIELD_NAMES, name);
        if (field < 0)
            return refuse_column(name, report);
        if (layout->count == MOST_COLUMNS)
            return report_fault(report, PROBLEM_INVALID, place,
                                PLAN_COLUMNS_PARAMETER " names more than %d columns", MOST_COLUMNS);
        add_column(layout, (Field)field, header && *header ? header : name);
    }
    return !arena_failed(report->arena);
}

static bool read_layout(const ApiRequest *request, Layout *layout, Report *report) {
    const char *rows =
        parameter_value(request->parameters, request->parameter_count, PLAN_ROWS_PARAMETER);
    const char *columns =
        parameter_value(request->parameters, request->parameter_count, PLAN_COLUMNS_PARAMETER);
    *layout = (Layout){.by_operation = rows && g_ascii_strcasecmp(rows, "operations") == 0};
    if (rows && !layout->by_operation && g_ascii_strcasecmp(rows, "segments") != 0)
        return report_fault(report, PROBLEM_INVALID, (Place){.parameter = PLAN_ROWS_PARAMETER},
                            PLAN_ROWS_PARAMETER " must be segments or operations");
    return !columns || choose_columns(columns, layout, report);
}

bool plan_table_check_parameters(const ApiRequest *request, Report *report) {
    Layout layout;
    return read_layout(request, &layout, report);
}

typedef struct {
    const NamedShop *named;
    const Schedule *schedule;
    Arena *scratch;
    Layout layout;
    const Window *job_spans; /* NULL unless some job has a due date */
    PlanRowWriter write_row;
    void *context;
    PlanValue row[FIELD_COUNT];
    Staff staff;
} Table;

static bool has_loads(const Schedule *schedule) {
    for (size_t index = 0; index < schedule->segment_count; index++)
        if (schedule->segments[index].load > 0)
            return true;
    return false;
}

static bool has_field(const Table *table, Field field) {
    switch (field) {
    case FIELD_START_AT:
    case FIELD_END_AT:
        return table->named->clock->dated;
    case FIELD_TECHNICIAN:
        return table->schedule->service_count > 0 && !table->layout.by_operation;
    case FIELD_TARDINESS:
        return table->job_spans != NULL;
    case FIELD_FROM:
    case FIELD_TO:
        return table->schedule->setup_count > 0 && !table->layout.by_operation;
    case FIELD_REFERENCE:
        return table->named->references != NULL;
    case FIELD_LOAD:
        return has_loads(table->schedule);
    case FIELD_OPERATORS:
        return table->named->shop.names_crews;
    case FIELD_TOOLS:
        return shop_tool_count(&table->named->shop) > 0;
    default:
        return true;
    }
}

static PlanValue ticks_value(Ticks ticks) {
    return (PlanValue){VALUE_TICKS, NULL, ticks};
}

static PlanValue count_value(int32_t index) {
    return (PlanValue){VALUE_COUNT, NULL, (int64_t)index + 1};
}

static void begin_row(Table *table, const char *kind, MachineIndex machine, int32_t unit,
                      Window window) {
    PlanValue *row = memset(table->row, 0, sizeof table->row);
    row[FIELD_KIND] = text_value(kind);
    row[FIELD_MACHINE] = text_value(table->named->machine_ids[machine]);
    row[FIELD_UNIT] = count_value(unit);
    row[FIELD_START] = ticks_value(window.start);
    row[FIELD_END] = ticks_value(window.end);
    row[FIELD_DURATION] = ticks_value(window.end - window.start);
    if (table->named->clock->dated) {
        row[FIELD_START_AT] = (PlanValue){VALUE_INSTANT, NULL, window.start};
        row[FIELD_END_AT] = (PlanValue){VALUE_INSTANT, NULL, window.end};
    }
}

static void name_operation(Table *table, OperationIndex operation) {
    const NamedShop *named = table->named;
    JobIndex job = named->shop.operations[operation].job;
    Ticks due = named->shop.jobs[job].due;
    table->row[FIELD_JOB] = text_value(named->job_ids[job]);
    table->row[FIELD_OPERATION] = text_value(named->operation_ids[operation]);
    if (named->references)
        table->row[FIELD_REFERENCE] = text_value(named->references[operation]);
    if (table->job_spans && due != TICKS_NEVER)
        table->row[FIELD_TARDINESS] = ticks_value(MAX(table->job_spans[job].end - due, 0));
}

static void end_row(const Table *table) {
    PlanValue values[MOST_COLUMNS];
    for (size_t index = 0; index < table->layout.count; index++)
        values[index] = table->row[table->layout.fields[index]];
    table->write_row(table->context, values, table->layout.count);
}

static void name_staff(Table *table, const Segment *span) {
    table->row[FIELD_OPERATORS] = text_value(staff_operators(&table->staff, span));
    table->row[FIELD_TOOLS] = text_value(staff_tools(&table->staff, span->operation));
}

static void write_production(Table *table, const Segment *segment, Ticks work) {
    begin_row(table, "production", segment->machine, segment->unit,
              (Window){segment->start, segment->end});
    name_operation(table, segment->operation);
    name_staff(table, segment);
    table->row[FIELD_DURATION] = ticks_value(work);
    if (segment->load > 0)
        table->row[FIELD_LOAD] = count_value(segment->load - 1);
    end_row(table);
}

static void write_service(Table *table, const Service *service) {
    begin_row(table, "maintenance", service->machine, service->unit,
              (Window){service->start, service->end});
    table->row[FIELD_OPERATION] = text_value("maintenance");
    table->row[FIELD_TECHNICIAN] = count_value(service->technician);
    end_row(table);
}

static PlanValue family_value(const Table *table, FamilyIndex family) {
    return text_value(family > NO_FAMILY ? table->named->family_ids[family] : NULL);
}

static void write_setup(Table *table, const Setup *setup) {
    begin_row(table, "setup", setup->machine, setup->unit, (Window){setup->start, setup->end});
    name_operation(table, setup->operation);
    name_staff(table,
               &(Segment){setup->start, setup->end, setup->operation, setup->machine, setup->unit});
    table->row[FIELD_FROM] = family_value(table, setup->from);
    table->row[FIELD_TO] = family_value(table, setup->to);
    end_row(table);
}

/* Merges the schedule's three lists by start. */
static void write_stretches(Table *table) {
    const Schedule *schedule = table->schedule;
    size_t segments = 0;
    size_t setups = 0;
    size_t services = 0;
    while (!arena_should_stop(table->scratch)) {
        Ticks segment =
            segments < schedule->segment_count ? schedule->segments[segments].start : INT64_MAX;
        Ticks setup = setups < schedule->setup_count ? schedule->setups[setups].start : INT64_MAX;
        Ticks service =
            services < schedule->service_count ? schedule->services[services].start : INT64_MAX;
        if (service < MIN(segment, setup)) {
            write_service(table, &schedule->services[services++]);
        } else if (setup < segment) {
            write_setup(table, &schedule->setups[setups++]);
        } else if (segments < schedule->segment_count) {
            const Segment *next = &schedule->segments[segments++];
            write_production(table, next, next->end - next->start);
        } else {
            return;
        }
    }
}

/* An operation from its first start to its last end, on the unit where it starts. */
typedef struct {
    const Segment *first;
    Ticks end, work;
} Extent;

static void write_operations(Table *table) {
    const Segment *segments = table->schedule->segments;
    size_t count = table->schedule->segment_count;
    Extent *extents = ARENA_NEW(table->scratch, Extent, (size_t)table->named->shop.operation_count);
    for (size_t index = 0; extents && index < count; index++) {
        const Segment *segment = &segments[index];
        Extent *extent = &extents[segment->operation];
        if (!extent->first || segment->start < extent->first->start)
            extent->first = segment;
        extent->end = MAX(extent->end, segment->end);
        extent->work = MIN(extent->work + (segment->end - segment->start), TICKS_MAX);
    }
    for (size_t index = 0; extents && index < count && !arena_should_stop(table->scratch);
         index++) {
        Segment whole = segments[index];
        const Extent *extent = &extents[whole.operation];
        whole.end = extent->end;
        if (extent->first == &segments[index])
            write_production(table, &whole, extent->work);
    }
}

void plan_table_write(const Plan *plan, const ApiRequest *request, Memory *memory,
                      PlanRowWriter write_row, void *context) {
    Arena scratch = arena_open(memory);
    Table table = {plan->named, &plan->solution->schedule, &scratch, .write_row = write_row,
                   .context = context};
    table.staff = staff_open(plan, &scratch);
    table.job_spans = shop_has_due(&plan->named->shop) ? plan_job_spans(plan, &scratch) : NULL;
    if (read_layout(request, &table.layout, &(Report){.arena = &scratch})) {
        bool chosen = table.layout.count > 0;
        for (Field field = 0; !chosen && field < FIELD_COUNT; field++)
            if (has_field(&table, field))
                add_column(&table.layout, field, FIELD_NAMES[field]);
        write_row(context, table.layout.headers, table.layout.count);
        (table.layout.by_operation ? write_operations : write_stretches)(&table);
    }
    arena_close(&scratch);
}
