#include "server/http/http.h"

#include <inttypes.h>
#include <stdarg.h>
#include <strings.h>

/* For the log and the metrics only; neither is ever sent. */
enum {
    STATUS_CLIENT_TOO_SLOW = 408,
    STATUS_CLIENT_GONE = 499,
};

const char *exchange_header(const Exchange *exchange, const char *name) {
    return MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, name);
}

typedef struct {
    const char *name;
    Buffer joined;
    size_t lines;
} HeaderList;

static enum MHD_Result join_line(void *context, enum MHD_ValueKind kind, const char *name,
                                 const char *value) {
    (void)kind;
    HeaderList *list = context;
    if (strcasecmp(name, list->name) != 0)
        return MHD_YES;
    list->lines++;
    if (value && *value) {
        buffer_text(&list->joined, list->joined.size ? ", " : "");
        buffer_text(&list->joined, value);
    }
    return MHD_YES;
}

const char *exchange_header_list(Exchange *exchange, const char *name) {
    HeaderList list = {name, .joined.arena = &exchange->uncapped};
    MHD_get_connection_values(exchange->connection, MHD_HEADER_KIND, join_line, &list);
    return list.lines ? buffer_string(&list.joined) : NULL;
}

bool exchange_method_is(const Exchange *exchange, const char *method) {
    return strcmp(exchange->method, method) == 0;
}

static const char *known_method(const char *method) {
    static const char *const METHODS[] = {"GET", "POST",   "HEAD",  "OPTIONS",
                                          "PUT", "DELETE", "PATCH", NULL};
    int index = string_index(METHODS, method);
    return index < 0 ? "OTHER" : METHODS[index];
}

/* A caller's id is kept when it is safe in a header and in the log as it stands. */
static void choose_id(Exchange *exchange) {
    static const char SAFE[] = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_.:";
    const char *given = exchange_header(exchange, "X-Request-Id");
    size_t length = given ? strspn(given, SAFE) : 0;
    Service *service = exchange->service;
    if (length > 0 && length <= LONGEST_REQUEST_ID && !given[length])
        memcpy(exchange->id, given, length);
    else
        snprintf(exchange->id, sizeof exchange->id, "%016" PRIx64 "-%" PRIx64, service->id_prefix,
                 ++service->id_count);
}

/* No account may exceed its pool, so that a request which can never fit is not told to retry. */
static void open_arenas(Exchange *exchange) {
    Service *service = exchange->service;
    size_t work_limit = MIN(service->work_memory.limit, service->config.request_memory);
    exchange->upload_memory =
        (Memory){.pool = &service->upload_memory, .limit = service->upload_memory.limit};
    exchange->work_memory = (Memory){.pool = &service->work_memory,
                                     .limit = work_limit,
                                     .abandoned = &exchange->signals.abandoned};
    exchange->upload = arena_open(&exchange->upload_memory);
    exchange->work = arena_open(&exchange->work_memory);
    exchange->uncapped = arena_open(&exchange->uncapped_memory);
    exchange->body = (Buffer){.arena = &exchange->upload};
}

/* A target may be a whole URL (RFC 9112, section 3.2.2). Its host is not looked at, nor is Host. */
static const char *path_of(const char *target) {
    if (strncasecmp(target, "http://", strlen("http://")) != 0 &&
        strncasecmp(target, "https://", strlen("https://")) != 0)
        return target;
    const char *path = strchr(strstr(target, "//") + strlen("//"), '/');
    return path ? path : "/";
}

Exchange *exchange_begin(Service *service, struct MHD_Connection *connection, Client *client,
                         const char *method, const char *target) {
    const char *path = path_of(target);
    Exchange *exchange = malloc(sizeof *exchange);
    if (!exchange)
        return NULL;
    *exchange = (Exchange){.service = service,
                           .connection = connection,
                           .client = client,
                           .route = route_find(path),
                           .method = known_method(method),
                           .path = path,
                           .begun_at = monotonic_now()};
    choose_id(exchange);
    open_arenas(exchange);
    service->open_requests++;
    return exchange;
}

void exchange_refuse(Exchange *exchange, ProblemCode code, const char *format, ...) {
    char detail[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);
    exchange->response = api_problem(code, detail, &exchange->uncapped);
    arena_close(&exchange->upload);
}

void exchange_take_result(Exchange *exchange) {
    if (exchange_is_settled(exchange))
        return;
    exchange->response = exchange->result;
    exchange->from_worker = true;
}

/* The route stands for the path, and the query is left out: either could hold a shop's data. */
static void log_exchange(const Exchange *exchange, int status, double seconds) {
    LogLevel level = exchange->service->config.log;
    if (level == LOG_NONE || (level == LOG_ERRORS && status < MHD_HTTP_BAD_REQUEST))
        return;
    const ApiResponse *response = &exchange->response;
    Phrase outcome =
        response->outcome ? phrase_format(",\"outcome\":\"%s\"", response->outcome) : (Phrase){""};
    long microseconds = (long)(seconds * 1e6);
    log_line(status == MHD_HTTP_INTERNAL_SERVER_ERROR ? "error" : "info",
             "\"request_id\":\"%s\",\"client\":\"%s\",\"method\":\"%s\",\"route\":\"%s\","
             "\"status\":%d,\"duration_ms\":%ld.%03ld,\"bytes_in\":%zu,\"bytes_out\":%zu%s",
             exchange->id, exchange->client->address, exchange->method, exchange->route->path,
             status, microseconds / 1000, microseconds % 1000, exchange->received,
             response->body.size, outcome.text);
}

static int final_status(const Exchange *exchange, bool delivered) {
    if (exchange->client->timed_out && !delivered)
        return STATUS_CLIENT_TOO_SLOW;
    if (exchange->client->gone || !delivered || !exchange_is_settled(exchange))
        return STATUS_CLIENT_GONE;
    return exchange->response.status;
}

void exchange_end(Exchange *exchange, bool delivered) {
    int status = final_status(exchange, delivered);
    double seconds = monotonic_now() - exchange->begun_at;
    log_exchange(exchange, status, seconds);
    metrics_count(exchange, status, seconds);
    exchange->signals.cancelled = exchange->signals.abandoned = true;
    if (!exchange->streamed || !stream_disconnect(&exchange->stream))
        exchange_free(exchange);
}

void exchange_free(Exchange *exchange) {
    Service *service = exchange->service;
    arena_close(&exchange->upload);
    arena_close(&exchange->work);
    arena_close(&exchange->uncapped);
    if (exchange->accepted)
        service->accepted_requests--;
    service->open_requests--;
    free(exchange);
}
