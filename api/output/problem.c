#include "api/output/output.h"

#include "api/json/write.h"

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

static ApiResponse out_of_memory(MemoryFault fault) {
    if (fault == MEMORY_OVER_LIMIT)
        return respond(PROBLEM_TOO_LARGE,
                       "{\"type\":\"about:blank\",\"title\":\"Content Too Large\","
                       "\"status\":413,\"code\":\"too_large\",\"detail\":\"the request needs more "
                       "memory than --max-request-memory allows\"}\n");
    if (fault == MEMORY_ABANDONED)
        return respond(PROBLEM_OVERLOADED,
                       "{\"type\":\"about:blank\",\"title\":\"Service Unavailable\",\"status\":503,"
                       "\"code\":\"overloaded\",\"detail\":\"the service is shutting down, and "
                       "its grace time ended before the answer was ready\"}\n");
    return respond(PROBLEM_OVERLOADED,
                   "{\"type\":\"about:blank\",\"title\":\"Service Unavailable\",\"status\":503,"
                   "\"code\":\"overloaded\",\"detail\":\"there is no memory for the request "
                   "now\"}\n");
}

static bool has_place(const Fault *fault) {
    const Place *place = &fault->place;
    return place->pointer || place->parameter || place->row || place->line || place->column;
}

static void write_fault(const Fault *fault, Buffer *out) {
    const Place *place = &fault->place;
    const struct {
        const char *key, *text;
        size_t number;
    } parts[] = {{"pointer", place->pointer, 0}, {"parameter", place->parameter, 0},
                 {"sheet", place->sheet, 0},     {"row", NULL, place->row},
                 {"line", NULL, place->line},    {"column", NULL, place->column}};
    buffer_text(out, "{");
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (!parts[i].text && !parts[i].number)
            continue;
        buffer_format(out, "\"%s\":", parts[i].key);
        if (parts[i].text)
            json_write_string(out, parts[i].text);
        else
            json_write_integer(out, parts[i].number);
        buffer_text(out, ",");
    }
    if (fault->range.known)
        buffer_format(out, "\"offset\":%zu,\"length\":%zu,", fault->range.offset,
                      fault->range.length);
    json_write_after(out, "\"detail\":", fault->detail);
    buffer_text(out, "}");
}

static const char *detail_of(const Report *report) {
    size_t count = report->fault_count + report->faults_left_out;
    const char *first = report->fault_count ? report->faults[0].detail : "";
    return count > 1 ? string_format(report->arena, "%s (and %zu more)", first, count - 1) : first;
}

ApiResponse problem_from(const Report *report, const Plan *infeasible, Arena *arena) {
    ProblemCode code = report->code == PROBLEM_NONE ? PROBLEM_INTERNAL : report->code;
    Buffer out = {.arena = arena};
    if (arena_failed(arena))
        return out_of_memory(arena->memory->fault);
    buffer_format(&out,
                  "{\"type\":\"about:blank\",\"title\":\"%s\",\"status\":%d,\"code\":\"%s\","
                  "\"detail\":",
                  PROBLEMS[code].title, PROBLEMS[code].status, PROBLEMS[code].name);
    json_write_string(&out, detail_of(report));
    if (report->fault_count > 1 || (report->fault_count == 1 && has_place(report->faults))) {
        for (size_t i = 0; i < report->fault_count; i++) {
            buffer_text(&out, i ? "," : ",\"errors\":[");
            write_fault(&report->faults[i], &out);
        }
        buffer_text(&out, "]");
    }
    if (infeasible)
        schedule_write_bottleneck(infeasible, &out);
    if (report->table) {
        buffer_text(&out, ",\"table\":");
        buffer_text(&out, report->table);
    }
    if (report->tables) {
        buffer_text(&out, ",\"tables\":");
        buffer_text(&out, report->tables);
    }
    if (report->warning_count > 0 || report->reading)
        schedule_write_warnings(report, &out);
    buffer_text(&out, "}\n");
    const char *body = buffer_string(&out);
    return arena_failed(arena) ? out_of_memory(arena->memory->fault) : respond(code, body);
}

ApiResponse api_problem(ProblemCode code, const char *detail, Arena *arena) {
    Report report = {.arena = arena};
    report_fault(&report, code, (Place){0}, "%s", detail);
    return problem_from(&report, NULL, arena);
}
