#include "server/http/http.h"

enum {
    STATUS_LIMIT = 600,
    MOST_SOLVE_KINDS = 128,
};

static const double LATENCY_BOUNDS[] = {0.0005, 0.001, 0.0025, 0.01, 0.025, 0.1,
                                        0.25,   1,     2.5,    10,   25,    60};

static struct {
    size_t by_status[STATUS_LIMIT];
    size_t within[G_N_ELEMENTS(LATENCY_BOUNDS)]; /* each bound */
    size_t count;
    double seconds;
} requests[ROUTE_COUNT];

static struct {
    const char *method, *outcome;
    size_t count; /* 0 after the last kind so far */
} solves[MOST_SOLVE_KINDS];

void metrics_count(const Exchange *exchange, int status, double seconds) {
    ptrdiff_t route = exchange->route - ROUTES;
    requests[route].by_status[status % STATUS_LIMIT]++;
    requests[route].count++;
    requests[route].seconds += seconds;
    for (size_t i = 0; i < G_N_ELEMENTS(LATENCY_BOUNDS); i++)
        requests[route].within[i] += seconds <= LATENCY_BOUNDS[i];

    const char *outcome = exchange->route->solves ? exchange->response.outcome : NULL;
    const char *method = exchange->response.method ? exchange->response.method : "none";
    for (size_t i = 0; outcome && i < MOST_SOLVE_KINDS; i++)
        if (solves[i].count == 0 ||
            (strcmp(solves[i].method, method) == 0 && strcmp(solves[i].outcome, outcome) == 0)) {
            solves[i].method = method;
            solves[i].outcome = outcome;
            solves[i].count++;
            return;
        }
}

static void describe(Buffer *text, const char *name, const char *type, const char *help) {
    buffer_format(text, "# HELP openshop_%s %s\n# TYPE openshop_%s %s\n", name, help, name, type);
}

static void write_requests(Buffer *text) {
    describe(text, "requests_total", "counter", "Requests by route and status.");
    for (size_t route = 0; route < ROUTE_COUNT; route++)
        for (int status = 0; status < STATUS_LIMIT; status++)
            if (requests[route].by_status[status])
                buffer_format(text, "openshop_requests_total{route=\"%s\",status=\"%d\"} %zu\n",
                              ROUTES[route].path, status, requests[route].by_status[status]);
}

#define LATENCY(suffix) "openshop_request_duration_seconds_" suffix "{route=\"%s\""

static void write_latencies(Buffer *text) {
    describe(text, "request_duration_seconds", "histogram",
             "Time from a request's headers to the last byte of its answer.");
    for (size_t route = 0; route < ROUTE_COUNT; route++) {
        const char *path = ROUTES[route].path;
        if (requests[route].count == 0)
            continue;
        for (size_t i = 0; i < G_N_ELEMENTS(LATENCY_BOUNDS); i++)
            buffer_format(text, LATENCY("bucket") ",le=\"%g\"} %zu\n", path, LATENCY_BOUNDS[i],
                          requests[route].within[i]);
        buffer_format(text, LATENCY("bucket") ",le=\"+Inf\"} %zu\n", path, requests[route].count);
        buffer_format(text, LATENCY("sum") "} %.6f\n", path, requests[route].seconds);
        buffer_format(text, LATENCY("count") "} %zu\n", path, requests[route].count);
    }
}

static void write_gauge(Buffer *text, const char *name, const char *help, size_t value) {
    describe(text, name, "gauge", help);
    buffer_format(text, "openshop_%s %zu\n", name, value);
}

void metrics_write(Service *service, Buffer *text) {
    describe(text, "build_info", "gauge", "The version that is running.");
    buffer_format(text, "openshop_build_info{version=\"%s\"} 1\n", OPENSHOP_VERSION);
    write_requests(text);
    write_latencies(text);
    describe(text, "solves_total", "counter", "Solves by their first method and their outcome.");
    for (size_t i = 0; i < MOST_SOLVE_KINDS && solves[i].count > 0; i++)
        buffer_format(text, "openshop_solves_total{method=\"%s\",outcome=\"%s\"} %zu\n",
                      solves[i].method, solves[i].outcome, solves[i].count);
    PoolLoad load = pool_load(&service->pool);
    write_gauge(text, "queue_depth", "Requests that wait for a worker.", load.waiting);
    write_gauge(text, "queue_capacity", "Requests that may wait.", service->config.queue);
    write_gauge(text, "workers_busy", "Workers that have a request.", load.running);
    write_gauge(text, "workers_lent", "Workers that help the search of another.", load.lent);
    write_gauge(text, "workers", "Worker threads.", service->config.workers);
    write_gauge(text, "connections", "Open connections.", service->clients.count);
    write_gauge(text, "memory_used_bytes", "Memory held by uploads, solves and unsent answers.",
                service->upload_memory.used + service->work_memory.used);
    write_gauge(text, "memory_limit_bytes", "The most that they may hold.", service->config.memory);
    describe(text, "log_dropped_lines_total", "counter", "Log lines lost to a stalled reader.");
    buffer_format(text, "openshop_log_dropped_lines_total %zu\n", log_dropped_lines());
}
