#include "server/http/routes.h"

#include "server/http/assets.h"
#include "server/http/exchange.h"

#define JSON "application/json"

static void answer_with(Exchange *exchange, const char *content_type, Bytes body) {
    exchange->response =
        (ApiResponse){.status = MHD_HTTP_OK, .content_type = content_type, .body = body};
}

static void answer_text(Exchange *exchange, const char *content_type, const char *text) {
    answer_with(exchange, content_type, (Bytes){text, strlen(text)});
}

static void answer_buffer(Exchange *exchange, const char *content_type, Buffer *buffer) {
    if (arena_failed(buffer->arena))
        exchange_refuse(exchange, PROBLEM_OVERLOADED, "The service is out of memory.");
    else
        answer_with(exchange, content_type, (Bytes){buffer->data, buffer->size});
}

static void answer_not_found(Exchange *exchange) {
    exchange_refuse(exchange, PROBLEM_NOT_FOUND,
                    "There is nothing at %.200s. Post a shop to /v1/schedule; /openapi.yaml lists "
                    "every route.",
                    exchange->path);
}

static void answer_asset(Exchange *exchange) {
    bool is_home = strcmp(exchange->path, "/") == 0;
    const Asset *asset = asset_find(is_home ? "/page/index.html" : exchange->path);
    if (asset)
        answer_with(exchange, asset_media_type(asset),
                    (Bytes){(const char *)asset->bytes, asset->size});
    else
        answer_not_found(exchange);
}

/* The build admits only names that need no escapes. */
static void answer_examples(Exchange *exchange) {
    static const char FOLDER[] = "/examples/";
    Buffer list = {.arena = &exchange->notes};
    const char *separator = "";
    buffer_text(&list, "{\"examples\":[");
    for (const Asset *asset = ASSETS; asset->path; asset++) {
        if (strncmp(asset->path, FOLDER, strlen(FOLDER)) == 0) {
            buffer_format(&list, "%s\"%s\"", separator, asset->path + strlen(FOLDER));
            separator = ",";
        }
    }
    buffer_text(&list, "]}\n");
    answer_buffer(exchange, JSON, &list);
}

static void answer_health(Exchange *exchange) {
    answer_text(exchange, JSON, "{\"status\":\"ok\"}\n");
}

/* A full queue does not fail it: taking busy replicas out would only swamp the others. */
static void answer_readiness(Exchange *exchange) {
    if (exchange->service->stage == STAGE_SERVING)
        answer_health(exchange);
    else
        exchange_refuse(exchange, PROBLEM_OVERLOADED, "The service is shutting down.");
}

static void answer_metrics(Exchange *exchange) {
    Buffer text = {.arena = &exchange->notes};
    metrics_write(exchange->service, &text);
    answer_buffer(exchange, "text/plain; version=0.0.4; charset=utf-8", &text);
}

const Route ROUTES[] = {
    {"/v1/schedule", .endpoint = ENDPOINT_SCHEDULE, .solves = true},
    {"/v1/validate", .endpoint = ENDPOINT_VALIDATE},
    {"/v1/frontier", .endpoint = ENDPOINT_FRONTIER, .solves = true},
    {"/v1/maintenance/compare", .endpoint = ENDPOINT_COMPARE, .solves = true},
    {"/v1/convert", .endpoint = ENDPOINT_CONVERT},
    {"/v1/render", .endpoint = ENDPOINT_RENDER},
    {"/healthz", .answer = answer_health},
    {"/readyz", .answer = answer_readiness},
    {"/metrics", .answer = answer_metrics},
    {"/openapi.yaml", .answer = answer_asset},
    {"/", .answer = answer_asset},
    {"/page/*", .answer = answer_asset},
    {"/examples", .answer = answer_examples},
    {"/examples/*", .answer = answer_asset},
    {"*", .answer = answer_not_found},
};

static bool matches(const char *pattern, const char *path) {
    while (*pattern && *pattern != '*' && *pattern == *path) {
        pattern++;
        path++;
    }
    return *pattern == '*' || *pattern == *path;
}

const Route *route_find(const char *path) {
    const Route *route = ROUTES;
    while (!matches(route->path, path))
        route++;
    return route;
}

bool route_exists(const Route *route) {
    return route->answer != answer_not_found;
}

const char *route_methods(const Route *route) {
    return route->answer ? "GET, HEAD, OPTIONS" : "POST, OPTIONS";
}
