#include "server/http/http.h"

#include "api/json/write.h"

#define JSON "application/json"

static void answer_with(Exchange *exchange, const char *content_type, Bytes body) {
    exchange->response =
        (ApiResponse){.status = MHD_HTTP_OK, .content_type = content_type, .body = body};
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

static const char *media_type_of(const char *path) {
    static const struct {
        const char *extension, *type;
    } TYPES[] = {{".html", "text/html; charset=utf-8"},
                 {".js", "text/javascript; charset=utf-8"},
                 {".css", "text/css; charset=utf-8"},
                 {".svg", "image/svg+xml"},
                 {".json", JSON},
                 {".csv", "text/csv; charset=utf-8"},
                 {".yaml", "application/yaml"}};
    for (size_t i = 0; i < G_N_ELEMENTS(TYPES); i++)
        if (g_str_has_suffix(path, TYPES[i].extension))
            return TYPES[i].type;
    return "text/plain; charset=utf-8";
}

static void answer_asset(Exchange *exchange) {
    const char *path = strcmp(exchange->path, "/") == 0 ? "/page/index.html" : exchange->path;
    const Asset *asset = ASSETS;
    while (asset->path && strcmp(asset->path, path) != 0)
        asset++;
    if (asset->path)
        answer_with(exchange, media_type_of(path),
                    (Bytes){(const char *)asset->bytes, asset->size});
    else
        answer_not_found(exchange);
}

static void answer_examples(Exchange *exchange) {
    Buffer list = {.arena = &exchange->uncapped};
    buffer_text(&list, "{\"examples\":[");
    for (const Asset *asset = ASSETS; asset->path; asset++)
        if (g_str_has_prefix(asset->path, "/examples/"))
            json_add_string(&list, NULL, asset->path + strlen("/examples/"));
    buffer_text(&list, "]}\n");
    answer_buffer(exchange, JSON, &list);
}

static void answer_health(Exchange *exchange) {
    answer_with(exchange, JSON, text_bytes("{\"status\":\"ok\"}\n"));
}

/* A full queue does not fail it: taking busy replicas out would only swamp the others. */
static void answer_readiness(Exchange *exchange) {
    if (exchange->service->stage == STAGE_SERVING)
        answer_health(exchange);
    else
        exchange_refuse(exchange, PROBLEM_OVERLOADED, "The service is shutting down.");
}

static void answer_metrics(Exchange *exchange) {
    Buffer text = {.arena = &exchange->uncapped};
    metrics_write(exchange->service, &text);
    answer_buffer(exchange, "text/plain; version=0.0.4; charset=utf-8", &text);
}

const Route ROUTES[] = {
    {"/v1/schedule", NULL, ENDPOINT_SCHEDULE, .solves = true},
    {"/v1/validate", NULL, ENDPOINT_VALIDATE},
    {"/v1/frontier", NULL, ENDPOINT_FRONTIER, .solves = true},
    {"/v1/quote", NULL, ENDPOINT_QUOTE, .solves = true},
    {"/v1/improvements", NULL, ENDPOINT_IMPROVEMENTS, .solves = true},
    {"/v1/maintenance/compare", NULL, ENDPOINT_COMPARE, .solves = true},
    {"/v1/convert", NULL, ENDPOINT_CONVERT},
    {"/v1/render", NULL, ENDPOINT_RENDER},
    {"/v1/dispatch", NULL, ENDPOINT_DISPATCH},
    {"/v1/labels", NULL, ENDPOINT_LABELS},
    {"/healthz", answer_health},
    {"/readyz", answer_readiness},
    {"/metrics", answer_metrics},
    {"/openapi.yaml", answer_asset},
    {"/", answer_asset},
    {"/page/*", answer_asset},
    {"/examples", answer_examples},
    {"/examples/*", answer_asset},
    {"*", answer_not_found},
};

const Route *route_find(const char *path) {
    for (const Route *route = ROUTES;; route++) {
        size_t size = strcspn(route->path, "*");
        if (strncmp(route->path, path, size) == 0 && (route->path[size] || !path[size]))
            return route;
    }
}

bool route_is_known(const Route *route) {
    return route->answer != answer_not_found;
}

const char *route_methods(const Route *route) {
    if (!route_is_known(route)) /* asked of the server as a whole */
        return "GET, HEAD, POST, OPTIONS";
    return route->answer ? "GET, HEAD, OPTIONS" : "POST, OPTIONS";
}
