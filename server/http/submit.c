#include "server/http/http.h"

typedef struct {
    Arena *arena;
    Parameter *items;
    size_t count;
    bool has_nul;
} Query;

/* A streamed request can outlive its connection, so it keeps none of the connection's text. */
static enum MHD_Result add_parameter(void *context, enum MHD_ValueKind kind, const char *name,
                                     size_t name_size, const char *value, size_t value_size) {
    (void)kind;
    Query *query = context;
    if (strlen(name) != name_size || (value && strlen(value) != value_size))
        query->has_nul = true;
    if (name_size > 0 || value_size > 0)
        query->items[query->count++] = (Parameter){string_copy(query->arena, name),
                                                   value ? string_copy(query->arena, value) : ""};
    return MHD_YES;
}

static Query read_query(Exchange *exchange) {
    Query query = {.arena = &exchange->uncapped};
    int count = MHD_get_connection_values(exchange->connection, MHD_GET_ARGUMENT_KIND, NULL, NULL);
    if (count > 0 && (query.items = ARENA_NEW(query.arena, Parameter, (size_t)count)))
        MHD_get_connection_values_n(exchange->connection, MHD_GET_ARGUMENT_KIND, add_parameter,
                                    &query);
    return query;
}

static void on_progress(void *context, const ApiGoals *best) {
    Exchange *exchange = context;
    stream_update(&exchange->stream, best);
}

static void prepare_request(Exchange *exchange) {
    Query query = read_query(exchange);
    ApiRequest *request = &exchange->request;
    *request = (ApiRequest){
        .endpoint = exchange->route->endpoint,
        .body = {exchange->body.size ? buffer_string(&exchange->body) : "", exchange->body.size},
        .content_type =
            string_copy(query.arena, exchange_header(exchange, MHD_HTTP_HEADER_CONTENT_TYPE)),
        .accept = exchange_header_list(exchange, MHD_HTTP_HEADER_ACCEPT),
        .parameters = query.items,
        .parameter_count = query.count,
        .limits = exchange->service->config.limits,
        .cancelled = &exchange->signals.cancelled,
        .lender = &exchange->service->pool.lender};
    if (arena_failed(query.arena)) {
        exchange_refuse(exchange, PROBLEM_OVERLOADED, "The service is out of memory.");
    } else if (query.has_nul) {
        exchange_refuse(exchange, PROBLEM_MALFORMED, "The query holds a NUL character (%%00).");
    } else if (exchange->route->solves && api_prefers(request, EVENTS_CONTENT_TYPE)) {
        exchange->streamed = true;
        request->accept = "application/json";
        request->on_progress = on_progress;
        request->progress_context = exchange;
    }
}

bool submit_request(Exchange *exchange) {
    Service *service = exchange->service;
    prepare_request(exchange);
    if (exchange_is_settled(exchange))
        return false;
    if (!pool_reserve(&service->pool)) {
        exchange_refuse(exchange, PROBLEM_OVERLOADED, "%s",
                        service->stage >= STAGE_CLOSING
                            ? "The service is shutting down."
                            : "Every worker is busy and the queue is full.");
        return false;
    }
    exchange->queued_at = monotonic_now();
    exchange->submitted = true;
    clients_await(&service->clients, exchange->client, &exchange->signals);
    /* Suspend first: a worker could otherwise resume a connection that is not yet suspended. */
    MHD_suspend_connection(exchange->connection);
    exchange->task.context = exchange;
    pool_submit(&service->pool, &exchange->task);
    return true;
}

static void run(Task *task) {
    Exchange *exchange = task->context;
    exchange->queue_ms = (monotonic_now() - exchange->queued_at) * 1000;
    if (exchange->streamed)
        stream_begin(&exchange->stream, exchange->connection);
    exchange->result = api_handle(&exchange->request, &exchange->work);
    arena_close(&exchange->upload);
    exchange->service->worked = true;
}

static void finish(Task *task, bool ran) {
    Exchange *exchange = task->context;
    if (!ran)
        exchange_refuse(exchange, PROBLEM_OVERLOADED, "No worker became free in time.");
    exchange->signals.finished = true;
    if (!ran || !exchange->streamed)
        MHD_resume_connection(exchange->connection);
    else if (!stream_end(&exchange->stream))
        exchange_free(exchange);
}

const TaskSteps WORKER_STEPS = {run, finish};

static bool is_stale(const Task *task) {
    const Exchange *exchange = task->context;
    const Service *service = exchange->service;
    return exchange->client->gone || service->stage >= STAGE_CLOSING ||
           monotonic_now() - exchange->queued_at > service->config.queue_timeout;
}

void withdraw_stale_requests(Service *service) {
    pool_withdraw(&service->pool, is_stale);
}
