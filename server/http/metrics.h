/* Counters in the Prometheus text format. Only the HTTP thread touches them. */
#ifndef SERVER_HTTP_METRICS_H
#define SERVER_HTTP_METRICS_H

#include <stdint.h>

#include "api/buffer.h"
#include "server/http/routes.h"

enum {
    STATUS_LIMIT = 600,
    LATENCY_BUCKETS = 12,
    MOST_SOLVE_KINDS = 128,
};

typedef struct {
    uint64_t by_status[STATUS_LIMIT];
    uint64_t by_latency[LATENCY_BUCKETS]; /* not cumulative */
    uint64_t count;
    double seconds;
} RouteMetrics;

typedef struct {
    const char *method, *outcome;
    uint64_t count;
} SolveCount;

typedef struct {
    RouteMetrics routes[ROUTE_COUNT];
    SolveCount solves[MOST_SOLVE_KINDS];
    size_t solve_kinds;
} Metrics;

/* What the service holds at the moment of asking. */
typedef struct {
    uint64_t queue_depth, queue_capacity, workers_busy, workers_lent, workers, connections;
    uint64_t memory_used, memory_limit; /* bytes */
    uint64_t dropped_log_lines;
} Levels;

void metrics_count_request(Metrics *metrics, const Route *route, int status, double seconds);
void metrics_count_solve(Metrics *metrics, const ApiResponse *response);
void metrics_write(const Metrics *metrics, const Levels *levels, Buffer *text);

#endif
