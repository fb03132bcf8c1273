#include "api/output/csv.h"

#include <glib.h>
#include <time.h>

#define DIALECT_PARAMETER "csv_separator"

typedef struct {
    const char *name;
    char separator, decimal_mark;
} Dialect;

/* Where spreadsheets expect semicolons, they expect decimal commas too. */
static const Dialect DIALECTS[] = {
    {"comma", ',', '.'}, {"semicolon", ';', ','}, {"tab", '\t', '.'}};

const char *csv_parameter_name(size_t index) {
    return index == 0 ? DIALECT_PARAMETER : NULL;
}

bool csv_takes_parameter(const char *name) {
    return strcmp(name, DIALECT_PARAMETER) == 0;
}

/* NULL for a name that is none. */
static const Dialect *dialect_of(const ApiRequest *request) {
    const char *name = DIALECTS[0].name;
    for (size_t index = 0; index < request->parameter_count; index++)
        if (csv_takes_parameter(request->parameters[index].name))
            name = request->parameters[index].value;
    for (size_t index = 0; name && index < G_N_ELEMENTS(DIALECTS); index++)
        if (g_ascii_strcasecmp(name, DIALECTS[index].name) == 0)
            return &DIALECTS[index];
    return NULL;
}

bool csv_check_parameters(const ApiRequest *request, Report *report) {
    return dialect_of(request) ||
           report_fault(report, PROBLEM_INVALID, (Place){.parameter = DIALECT_PARAMETER},
                        DIALECT_PARAMETER " must be comma, semicolon or tab");
}

typedef struct {
    const NamedShop *named;
    const Dialect *dialect;
    Buffer *out;
    const Ticks *job_ends; /* NULL unless some job has a due date */
    bool has_maintenance;
} Writer;

/* Every cell ends in a separator, and end_row() takes the last one back. */
static void end_cell(const Writer *writer) {
    buffer_add(writer->out, &writer->dialect->separator, 1);
}

static void end_row(const Writer *writer) {
    if (!arena_failed(writer->out->arena))
        writer->out->size--;
    buffer_text(writer->out, "\r\n");
}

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
    end_cell(writer);
}

/* Units and technicians count from 1 outside. */
static void write_index(const Writer *writer, int32_t index) {
    char digits[16];
    size_t first = sizeof digits;
    for (uint32_t rest = (uint32_t)index + 1; rest; rest /= 10)
        digits[--first] = (char)('0' + rest % 10);
    buffer_add(writer->out, digits + first, sizeof digits - first);
    end_cell(writer);
}

static void write_number(const Writer *writer, Ticks ticks) {
    Buffer *out = writer->out;
    size_t start = out->size;
    clock_write_number(writer->named->clock, ticks, out);
    for (size_t at = start; at < out->size; at++)
        if (out->data[at] == '.')
            out->data[at] = writer->dialect->decimal_mark;
    end_cell(writer);
}

/* Spreadsheets and ERPs take wall-clock time; with a T or an offset, a date stays text. */
static void write_local_time(const Writer *writer, Ticks ticks) {
    const Clock *clock = writer->named->clock;
    int64_t instant = clock_unix_time(clock, ticks);
    time_t local = (time_t)(instant + clock_utc_offset(clock, instant));
    struct tm parts;
    char text[64];
    if (gmtime_r(&local, &parts))
        buffer_add(writer->out, text, strftime(text, sizeof text, "%Y-%m-%d %H:%M:%S", &parts));
    end_cell(writer);
}

static void write_header(const Writer *writer) {
    bool dated = clock_is_dated(writer->named->clock);
    const struct {
        const char *name;
        bool present;
    } columns[] = {
        {"job", true},
        {"operation", true},
        {"machine", true},
        {"unit", true},
        {"start", true},
        {"end", true},
        {"start_at", dated},
        {"end_at", dated},
        {"duration", true},
        {"kind", true},
        {"technician", writer->has_maintenance},
        {"tardiness", writer->job_ends != NULL},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(columns); index++)
        if (columns[index].present)
            write_text(writer, columns[index].name);
    end_row(writer);
}

static void write_slot(const Writer *writer, MachineIndex machine, int32_t unit, Window window) {
    write_text(writer, writer->named->machine_ids[machine]);
    write_index(writer, unit);
    write_number(writer, window.start);
    write_number(writer, window.end);
    if (clock_is_dated(writer->named->clock)) {
        write_local_time(writer, window.start);
        write_local_time(writer, window.end);
    }
    write_number(writer, window.end - window.start);
}

static void write_segment(const Writer *writer, const Segment *segment) {
    const NamedShop *named = writer->named;
    JobIndex job = named->shop.operations[segment->operation].job;
    Ticks due = named->shop.jobs[job].due;
    write_text(writer, named->job_ids[job]);
    write_text(writer, named->operation_ids[segment->operation]);
    write_slot(writer, segment->machine, segment->unit, (Window){segment->start, segment->end});
    write_text(writer, "production");
    if (writer->has_maintenance)
        end_cell(writer);
    if (writer->job_ends && due != TICKS_NEVER)
        write_number(writer, MAX(writer->job_ends[job] - due, 0));
    else if (writer->job_ends)
        end_cell(writer);
    end_row(writer);
}

static void write_service(const Writer *writer, const Service *service) {
    end_cell(writer);
    write_text(writer, "maintenance");
    write_slot(writer, service->machine, service->unit, (Window){service->start, service->end});
    write_text(writer, "maintenance");
    write_index(writer, service->technician);
    if (writer->job_ends)
        end_cell(writer);
    end_row(writer);
}

static const Ticks *find_job_ends(const Shop *shop, const Schedule *schedule, Arena *arena) {
    bool has_due = false;
    for (JobIndex job = 0; job < shop->job_count; job++)
        has_due |= shop->jobs[job].due != TICKS_NEVER;
    Ticks *ends = has_due ? ARENA_NEW(arena, Ticks, (size_t)shop->job_count) : NULL;
    for (size_t index = 0; ends && index < schedule->segment_count; index++) {
        const Segment *segment = &schedule->segments[index];
        JobIndex job = shop->operations[segment->operation].job;
        ends[job] = MAX(ends[job], segment->end);
    }
    return ends;
}

static bool any_beyond_ascii(const char *const *ids, int32_t count) {
    for (int32_t index = 0; index < count; index++)
        if (!g_str_is_ascii(ids[index]))
            return true;
    return false;
}

/* Excel reads UTF-8 only after a byte-order mark, which trips scripts; ASCII needs none. */
static bool needs_mark(const NamedShop *named) {
    return any_beyond_ascii(named->job_ids, named->shop.job_count) ||
           any_beyond_ascii(named->machine_ids, named->shop.machine_count) ||
           any_beyond_ascii(named->operation_ids, named->shop.operation_count);
}

void csv_write_plan(const Plan *plan, const ApiRequest *request, Buffer *out) {
    const Schedule *schedule = &plan->solution->schedule;
    const Dialect *dialect = dialect_of(request);
    Arena scratch = arena_open(out->arena->memory);
    Writer writer = {plan->named, dialect ? dialect : DIALECTS, out,
                     find_job_ends(&plan->named->shop, schedule, &scratch),
                     schedule->service_count > 0};
    if (needs_mark(plan->named))
        buffer_text(out, "\xEF\xBB\xBF");
    write_header(&writer);
    size_t service = 0;
    for (size_t index = 0; index < schedule->segment_count && !arena_failed(&scratch); index++) {
        const Segment *segment = &schedule->segments[index];
        while (service < schedule->service_count &&
               schedule->services[service].start < segment->start)
            write_service(&writer, &schedule->services[service++]);
        write_segment(&writer, segment);
    }
    while (service < schedule->service_count)
        write_service(&writer, &schedule->services[service++]);
    arena_close(&scratch);
}
