#include "api/output/output.h"

#define PROBLEM_TYPE "application/problem+json"

/* With the type about:blank, the title is the status's own phrase (RFC 9457, section 4.2.1). */
static const struct {
    int status;
    const char *name, *title;
} PROBLEMS[] = {
    [PROBLEM_NONE] = {200, "", ""},
    [PROBLEM_MALFORMED] = {400, "malformed", "Bad Request"},
    [PROBLEM_UNAUTHORIZED] = {401, "unauthorized", "Unauthorized"},
    [PROBLEM_NOT_FOUND] = {404, "not_found", "Not Found"},
    [PROBLEM_METHOD_NOT_ALLOWED] = {405, "method_not_allowed", "Method Not Allowed"},
    [PROBLEM_NOT_ACCEPTABLE] = {406, "not_acceptable", "Not Acceptable"},
    [PROBLEM_TOO_LARGE] = {413, "too_large", "Content Too Large"},
    [PROBLEM_UNSUPPORTED_MEDIA_TYPE] = {415, "unsupported_media_type", "Unsupported Media Type"},
    [PROBLEM_INVALID] = {422, "invalid", "Unprocessable Content"},
    [PROBLEM_INFEASIBLE] = {422, "infeasible", "Unprocessable Content"},
    [PROBLEM_UNDECIDED] = {422, "undecided", "Unprocessable Content"},
    [PROBLEM_INTERNAL] = {500, "internal", "Internal Server Error"},
    [PROBLEM_OVERLOADED] = {503, "overloaded", "Service Unavailable"},
};

const char *problem_name(ProblemCode code) {
    return PROBLEMS[code].name;
}

static ApiResponse respond(ProblemCode code, const char *body) {
    return (ApiResponse){PROBLEMS[code].status, code, PROBLEM_TYPE, .body = {body, strlen(body)}};
}

#define OVERLOADED(detail)                                                                         \
    "{\"type\":\"about:blank\",\"title\":\"Service "                                               \
    "Unavailable\",\"status\":503,\"code\":\"overloaded\",\"detail\":\"" detail "\"}\n"

static ApiResponse out_of_memory(MemoryFault fault) {
    if (fault == MEMORY_OVER_LIMIT)
        return respond(PROBLEM_TOO_LARGE,
                       "{\"type\":\"about:blank\",\"title\":\"Content Too Large\","
                       "\"status\":413,\"code\":\"too_large\",\"detail\":\"the request needs more "
                       "memory than --max-request-memory allows\"}\n");
    return respond(PROBLEM_OVERLOADED,
                   fault == MEMORY_ABANDONED
                       ? OVERLOADED("the service is shutting down, and its grace time ended before "
                                    "the answer was ready")
                       : OVERLOADED("there is no memory for the request now"));
}

static void write_fault(const Fault *fault, Buffer *out) {
    const Place *place = &fault->place;
    const struct {
        const char *key, *text;
        size_t number;
    } parts[] = {{"pointer", place->pointer, 0}, {"parameter", place->parameter, 0},
                 {"sheet", place->sheet, 0},     {"row", NULL, place->row},
                 {"line", NULL, place->line},    {"column", NULL, place->column}};
    json_add(out, NULL, "{");
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (parts[i].text)
            json_add_string(out, parts[i].key, parts[i].text);
        else if (parts[i].number)
            json_add(out, parts[i].key, phrase_count((int64_t)parts[i].number).text);
    if (fault->range.known)
        buffer_format(out, ",\"offset\":%zu,\"length\":%zu", fault->range.offset,
                      fault->range.length);
    json_add_string(out, "detail", fault->detail);
    buffer_text(out, "}");
}

static const char *detail_of(const Report *report) {
    size_t count = report->fault_count + report->faults_left_out;
    const char *first = report->fault_count ? report->faults[0].detail : "";
    return count > 1 ? string_format(report->arena, "%s (and %zu more)", first, count - 1) : first;
}

void json_add_tables(Buffer *out, const Report *report) {
    if (report->table)
        json_add(out, "table", report->table);
    if (report->tables)
        json_add(out, "tables", report->tables);
}

void json_end_with_warnings(Buffer *out, const Report *report) {
    if (report->reading)
        json_add_string(out, "reading", report->reading);
    json_add_strings(out, "warnings", report->warnings, report->warning_count);
    buffer_text(out, "}");
}

ApiResponse problem_from(const Report *report, const Plan *infeasible, Arena *arena) {
    ProblemCode code = report->code == PROBLEM_NONE ? PROBLEM_INTERNAL : report->code;
    Buffer out = {.arena = arena};
    if (arena_failed(arena))
        return out_of_memory(arena->memory->fault);
    buffer_format(&out, "{\"type\":\"about:blank\",\"title\":\"%s\",\"status\":%d,\"code\":\"%s\"",
                  PROBLEMS[code].title, PROBLEMS[code].status, PROBLEMS[code].name);
    json_add_string(&out, "detail", detail_of(report));
    Place first = report->fault_count > 0 ? report->faults->place : (Place){0};
    if (report->fault_count > 1 || first.pointer || first.parameter || first.row || first.line ||
        first.column) {
        json_add(&out, "errors", "[");
        for (size_t i = 0; i < report->fault_count; i++)
            write_fault(&report->faults[i], &out);
        buffer_text(&out, "]");
    }
    if (infeasible)
        json_add_bottleneck(&out, infeasible);
    json_add_tables(&out, report);
    if (report->warning_count > 0 || report->reading)
        json_end_with_warnings(&out, report);
    else
        buffer_text(&out, "}");
    buffer_text(&out, "\n");
    const char *body = buffer_string(&out);
    return arena_failed(arena) ? out_of_memory(arena->memory->fault) : respond(code, body);
}

ApiResponse api_problem(ProblemCode code, const char *detail, Arena *arena) {
    Report report = {.arena = arena};
    report_fault(&report, code, (Place){0}, "%s", detail);
    return problem_from(&report, NULL, arena);
}
