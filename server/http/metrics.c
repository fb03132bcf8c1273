#include "server/http/metrics.h"

#include <inttypes.h>

#include "server/version.h"

static const double LATENCY_BOUNDS[LATENCY_BUCKETS] = {0.0005, 0.001, 0.0025, 0.01, 0.025, 0.1,
                                                       0.25,   1,     2.5,    10,   25,    60};

void metrics_count_request(Metrics *metrics, const Route *route, int status, double seconds) {
    RouteMetrics *counts = &metrics->routes[route - ROUTES];
    counts->by_status[status % STATUS_LIMIT]++;
    counts->count++;
    counts->seconds += seconds;
    for (size_t i = 0; i < LATENCY_BUCKETS; i++) {
        if (seconds <= LATENCY_BOUNDS[i]) {
            counts->by_latency[i]++;
            break;
        }
    }
}

void metrics_count_solve(Metrics *metrics, const ApiResponse *response) {
    if (!response->outcome)
        return;
    const char *method = response->method ? response->method : "none";
    for (size_t i = 0; i < metrics->solve_kinds; i++) {
        SolveCount *kind = &metrics->solves[i];
        if (strcmp(kind->method, method) == 0 && strcmp(kind->outcome, response->outcome) == 0) {
            kind->count++;
            return;
        }
    }
    if (metrics->solve_kinds < MOST_SOLVE_KINDS)
        metrics->solves[metrics->solve_kinds++] = (SolveCount){method, response->outcome, 1};
}

static void describe(Buffer *text, const char *name, const char *type, const char *help) {
    buffer_format(text, "# HELP openshop_%s %s\n# TYPE openshop_%s %s\n", name, help, name, type);
}

static void write_requests(const Metrics *metrics, Buffer *text) {
    describe(text, "requests_total", "counter", "Requests by route and status.");
    for (size_t route = 0; route < ROUTE_COUNT; route++) {
        for (int status = 0; status < STATUS_LIMIT; status++) {
            uint64_t count = metrics->routes[route].by_status[status];
            if (count)
                buffer_format(text,
                              "openshop_requests_total{route=\"%s\",status=\"%d\"} %" PRIu64 "\n",
                              ROUTES[route].path, status, count);
        }
    }
}

static void write_latency(const RouteMetrics *counts, const char *route, Buffer *text) {
#define SERIES(suffix) "openshop_request_duration_seconds_" suffix "{route=\"%s\""
    uint64_t within = 0;
    for (size_t i = 0; i < LATENCY_BUCKETS; i++) {
        within += counts->by_latency[i];
        buffer_format(text, SERIES("bucket") ",le=\"%g\"} %" PRIu64 "\n", route, LATENCY_BOUNDS[i],
                      within);
    }
    buffer_format(text, SERIES("bucket") ",le=\"+Inf\"} %" PRIu64 "\n", route, counts->count);
    buffer_format(text, SERIES("sum") "} %.6f\n", route, counts->seconds);
    buffer_format(text, SERIES("count") "} %" PRIu64 "\n", route, counts->count);
#undef SERIES
}

static void write_latencies(const Metrics *metrics, Buffer *text) {
    describe(text, "request_duration_seconds", "histogram",
             "Time from a request's headers to the last byte of its answer.");
    for (size_t route = 0; route < ROUTE_COUNT; route++)
        if (metrics->routes[route].count)
            write_latency(&metrics->routes[route], ROUTES[route].path, text);
}

static void write_solves(const Metrics *metrics, Buffer *text) {
    describe(text, "solves_total", "counter", "Solves by their first method and their outcome.");
    for (size_t i = 0; i < metrics->solve_kinds; i++) {
        const SolveCount *kind = &metrics->solves[i];
        buffer_format(text, "openshop_solves_total{method=\"%s\",outcome=\"%s\"} %" PRIu64 "\n",
                      kind->method, kind->outcome, kind->count);
    }
}

static void write_levels(const Levels *levels, Buffer *text) {
    const struct {
        const char *name, *type, *help;
        uint64_t value;
    } series[] = {
        {"queue_depth", "gauge", "Requests that wait for a worker.", levels->queue_depth},
        {"queue_capacity", "gauge", "Requests that may wait.", levels->queue_capacity},
        {"workers_busy", "gauge", "Workers that have a request.", levels->workers_busy},
        {"workers_lent", "gauge", "Workers that help the search of another.", levels->workers_lent},
        {"workers", "gauge", "Worker threads.", levels->workers},
        {"connections", "gauge", "Open connections.", levels->connections},
        {"memory_used_bytes", "gauge", "Memory held by uploads, solves and unsent answers.",
         levels->memory_used},
        {"memory_limit_bytes", "gauge", "The most that they may hold.", levels->memory_limit},
        {"log_dropped_lines_total", "counter", "Log lines lost to a stalled reader.",
         levels->dropped_log_lines},
    };
    for (size_t i = 0; i < sizeof series / sizeof *series; i++) {
        describe(text, series[i].name, series[i].type, series[i].help);
        buffer_format(text, "openshop_%s %" PRIu64 "\n", series[i].name, series[i].value);
    }
}

void metrics_write(const Metrics *metrics, const Levels *levels, Buffer *text) {
    describe(text, "build_info", "gauge", "The version that is running.");
    buffer_format(text, "openshop_build_info{version=\"%s\"} 1\n", OPENSHOP_VERSION);
    write_requests(metrics, text);
    write_latencies(metrics, text);
    write_solves(metrics, text);
    write_levels(levels, text);
}
