#include "server/http/http.h"

#include <inttypes.h>
#include <strings.h>

static const char RETRY_SECONDS[] = "1";
static const char PREFLIGHT_CACHE_SECONDS[] = "7200";

static const char PAGE_POLICY[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/* A chart opened by itself is a document on this origin, with a caller's ids in it. */
static const char CHART_POLICY[] = "default-src 'none'; style-src 'unsafe-inline'";

typedef struct {
    struct MHD_Response *response;
    bool failed;
} Headers;

static void add(Headers *headers, const char *name, const char *value) {
    if (MHD_add_response_header(headers->response, name, value) != MHD_YES)
        headers->failed = true;
}

/* What Access-Control-Allow-Origin should say, or NULL. */
static const char *allowed_origin(const Exchange *exchange) {
    const Origins *origins = &exchange->service->config.origins;
    const char *origin = exchange_header(exchange, "Origin");
    for (size_t i = 0; origin && i < origins->count; i++) {
        Bytes allowed = origins->items[i];
        if (allowed.data[0] == '*')
            return "*";
        if (strlen(origin) == allowed.size && strncasecmp(origin, allowed.data, allowed.size) == 0)
            return origin;
    }
    return NULL;
}

static void add_cors(Headers *headers, const Exchange *exchange) {
    const char *origin = allowed_origin(exchange);
    if (!origin)
        return;
    add(headers, "Access-Control-Allow-Origin", origin);
    if (exchange_method_is(exchange, "OPTIONS")) {
        add(headers, "Access-Control-Allow-Methods", route_methods(exchange->route));
        add(headers, "Access-Control-Allow-Headers",
            "Accept, Authorization, Content-Type, X-Request-Id");
        add(headers, "Access-Control-Max-Age", PREFLIGHT_CACHE_SECONDS);
    } else {
        add(headers, "Access-Control-Expose-Headers",
            "Allow, Openshop-Reading, Openshop-Status, Openshop-Warning-Count, Openshop-Warnings, "
            "Retry-After, Server-Timing, WWW-Authenticate, X-Request-Id");
        add(headers, "Timing-Allow-Origin", origin);
    }
}

/* Through integers: printf takes longer over four doubles than over the rest of the headers. */
static void add_timing(Headers *headers, const Exchange *exchange) {
    const ApiResponse *response = &exchange->response;
    long queue = (long)(exchange->queue_ms * 1000), read = (long)(response->read_ms * 1000);
    long solve = (long)(response->solve_ms * 1000), write = (long)(response->write_ms * 1000);
    char timing[256];
    int size = snprintf(
        timing, sizeof timing,
        "queue;dur=%ld.%03ld, read;dur=%ld.%03ld, solve;dur=%ld.%03ld, write;dur=%ld.%03ld",
        queue / 1000, queue % 1000, read / 1000, read % 1000, solve / 1000, solve % 1000,
        write / 1000, write % 1000);
    if (response->steps > 0)
        snprintf(timing + size, sizeof timing - (size_t)size, ", steps;desc=\"%" PRId64 "\"",
                 response->steps);
    add(headers, "Server-Timing", timing);
}

static void add_content_headers(Headers *headers, const char *type) {
    add(headers, "Content-Type", type);
    add(headers, "X-Content-Type-Options", "nosniff");
    if (g_str_has_prefix(type, "text/html")) {
        add(headers, "Content-Security-Policy", PAGE_POLICY);
        add(headers, "Referrer-Policy", "no-referrer");
    } else if (g_str_has_prefix(type, "image/svg")) {
        add(headers, "Content-Security-Policy", CHART_POLICY);
    }
}

static void add_status_headers(Headers *headers, const Exchange *exchange) {
    int status = exchange->response.status;
    if (status == MHD_HTTP_NO_CONTENT || status == MHD_HTTP_METHOD_NOT_ALLOWED)
        add(headers, "Allow", route_methods(exchange->route));
    else if (status == MHD_HTTP_UNAUTHORIZED)
        add(headers, "WWW-Authenticate", "Bearer realm=\"openshop\"");
    else if (status == MHD_HTTP_UNSUPPORTED_MEDIA_TYPE && !exchange->from_worker)
        add(headers, "Accept-Encoding", "identity");
    else if (status == MHD_HTTP_SERVICE_UNAVAILABLE)
        add(headers, "Retry-After", RETRY_SECONDS);
}

/* A table or a picture has no place for these. */
static void add_warnings_and_status(Headers *headers, const ApiResponse *response) {
    if (response->outcome)
        add(headers, "Openshop-Status", response->outcome);
    if (response->reading)
        add(headers, "Openshop-Reading", response->reading);
    add(headers, "Openshop-Warning-Count", phrase_format("%zu", response->warning_count).text);
    if (response->warning_count == 0)
        return;
    char value[WARNINGS_HEADER_BYTES];
    warnings_format(response->warnings, response->warning_count, value);
    add(headers, "Openshop-Warnings", value);
}

static void add_caching_headers(Headers *headers, const Exchange *exchange) {
    bool by_origin = exchange->service->config.origins.count > 0;
    if (!exchange->route->answer) {
        add(headers, "Vary", by_origin ? "Accept, Origin" : "Accept");
        return;
    }
    add(headers, "Cache-Control", "no-cache");
    if (by_origin)
        add(headers, "Vary", "Origin");
}

static bool add_headers(struct MHD_Response *response, const Exchange *exchange, bool as_events) {
    const Service *service = exchange->service;
    Headers headers = {.response = response};
    add(&headers, "X-Request-Id", exchange->id);
    if (as_events) {
        add_content_headers(&headers, EVENTS_CONTENT_TYPE);
        add(&headers, "Cache-Control", "no-store, no-transform");
        add(&headers, "X-Accel-Buffering", "no"); /* or nginx would hold the events back */
    } else if (exchange->response.content_type) {
        add_content_headers(&headers, exchange->response.content_type);
    }
    add_status_headers(&headers, exchange);
    add_caching_headers(&headers, exchange);
    if (exchange->from_worker && exchange->response.problem == PROBLEM_NONE)
        add_warnings_and_status(&headers, &exchange->response);
    if (exchange->from_worker)
        add_timing(&headers, exchange);
    if (service->config.origins.count)
        add_cors(&headers, exchange);
    if (exchange->closes_connection || service->stage != STAGE_SERVING ||
        clients_crowded(&service->clients))
        add(&headers, "Connection", "close");
    return !headers.failed;
}

enum MHD_Result reply(Exchange *exchange, bool as_events) {
    if (!as_events)
        clients_await(&exchange->service->clients, exchange->client, NULL);
    struct MHD_Response *response = body_create_response(exchange, as_events);
    enum MHD_Result result = MHD_NO;
    if (response && add_headers(response, exchange, as_events)) {
        unsigned status = as_events ? MHD_HTTP_OK : (unsigned)exchange->response.status;
        result = MHD_queue_response(exchange->connection, status, response);
    } else {
        exchange->response = (ApiResponse){.status = MHD_HTTP_SERVICE_UNAVAILABLE};
        result = reply_no_memory(exchange->service, exchange->connection);
    }
    if (response)
        MHD_destroy_response(response);
    return result;
}

struct MHD_Response *reply_prepare_no_memory(void) {
    Memory memory = {0};
    Arena arena = arena_open(&memory);
    ApiResponse problem = api_problem(PROBLEM_OVERLOADED, "The service is out of memory.", &arena);
    Headers headers = {.response = MHD_create_response_from_buffer(
                           problem.body.size, (void *)problem.body.data, MHD_RESPMEM_MUST_COPY)};
    arena_close(&arena);
    if (headers.response) {
        add_content_headers(&headers, problem.content_type);
        add(&headers, "Retry-After", RETRY_SECONDS);
    }
    return headers.response;
}

enum MHD_Result reply_no_memory(const Service *service, struct MHD_Connection *connection) {
    return MHD_queue_response(connection, MHD_HTTP_SERVICE_UNAVAILABLE, service->no_memory);
}
