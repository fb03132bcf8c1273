#include "server/http/routes.h"

const Route ROUTES[] = {
    {"/v1/schedule", ROUTE_API, ENDPOINT_SCHEDULE, .solves = true},
    {"/v1/validate", ROUTE_API, ENDPOINT_VALIDATE},
    {"/v1/frontier", ROUTE_API, ENDPOINT_FRONTIER, .solves = true},
    {"/v1/quote", ROUTE_API, ENDPOINT_QUOTE, .solves = true},
    {"/v1/improvements", ROUTE_API, ENDPOINT_IMPROVEMENTS, .solves = true},
    {"/v1/maintenance/compare", ROUTE_API, ENDPOINT_COMPARE, .solves = true},
    {"/v1/convert", ROUTE_API, ENDPOINT_CONVERT},
    {"/v1/render", ROUTE_API, ENDPOINT_RENDER},
    {"/v1/dispatch", ROUTE_API, ENDPOINT_DISPATCH},
    {"/v1/labels", ROUTE_API, ENDPOINT_LABELS},
    {"/healthz", ROUTE_HEALTH},
    {"/readyz", ROUTE_READINESS},
    {"/metrics", ROUTE_METRICS},
    {"/openapi.yaml", ROUTE_ASSET},
    {"/", ROUTE_ASSET},
    {"/page/*", ROUTE_ASSET},
    {"/examples", ROUTE_EXAMPLES},
    {"/examples/*", ROUTE_ASSET},
    {"*", ROUTE_UNKNOWN},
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

const char *route_methods(const Route *route) {
    if (route->kind == ROUTE_UNKNOWN) /* asked of the server as a whole */
        return "GET, HEAD, POST, OPTIONS";
    return route->kind == ROUTE_API ? "POST, OPTIONS" : "GET, HEAD, OPTIONS";
}
