/* The paths that the service answers. */
#ifndef SERVER_HTTP_ROUTES_H
#define SERVER_HTTP_ROUTES_H

#include <stdbool.h>

#include "api/api.h"

typedef enum {
    ROUTE_API, /* a POST, which a worker answers; the HTTP thread answers a GET of the others */
    ROUTE_HEALTH,
    ROUTE_READINESS,
    ROUTE_METRICS,
    ROUTE_ASSET,
    ROUTE_EXAMPLES,
    ROUTE_UNKNOWN,
} RouteKind;

typedef struct {
    const char *path; /* a final * stands for any name */
    RouteKind kind;
    Endpoint endpoint; /* of a ROUTE_API */
    bool solves;
} Route;

enum {
    ROUTE_COUNT = 19
};

/* The last one takes every path that no other does. */
extern const Route ROUTES[ROUTE_COUNT];

const Route *route_find(const char *path);

/* As an Allow header lists them. */
const char *route_methods(const Route *route);

#endif
