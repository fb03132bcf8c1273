#include "server/http/http.h"

#include "server/http/assets.h"
#include "server/runtime/log.h"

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
    Buffer list = {.arena = &exchange->uncapped};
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
    Service *service = exchange->service;
    PoolLoad load = pool_load(&service->pool);
    Levels levels = {.queue_depth = load.waiting,
                     .queue_capacity = service->config.queue,
                     .workers_busy = load.running,
                     .workers_lent = load.lent,
                     .workers = service->config.workers,
                     .connections = service->clients.count,
                     .memory_used = service->upload_memory.used + service->work_memory.used,
                     .memory_limit = service->config.memory,
                     .dropped_log_lines = log_dropped_lines()};
    Buffer text = {.arena = &exchange->uncapped};
    metrics_write(&service->metrics, &levels, &text);
    answer_buffer(exchange, "text/plain; version=0.0.4; charset=utf-8", &text);
}

void answer_builtin(Exchange *exchange) {
    static void (*const ANSWERS[])(Exchange *) = {
        [ROUTE_HEALTH] = answer_health,     [ROUTE_READINESS] = answer_readiness,
        [ROUTE_METRICS] = answer_metrics,   [ROUTE_ASSET] = answer_asset,
        [ROUTE_EXAMPLES] = answer_examples, [ROUTE_UNKNOWN] = answer_not_found,
    };
    ANSWERS[exchange->route->kind](exchange);
}
