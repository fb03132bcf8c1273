/* The paths that the service answers. */
#ifndef SERVER_HTTP_ROUTES_H
#define SERVER_HTTP_ROUTES_H

#include <stdbool.h>

#include "api/api.h"

struct Exchange;

typedef struct {
    const char *path; /* a final * stands for any name */
    /* Answers GET at once, on the HTTP thread; or NULL: a POST goes to a worker's `endpoint`. */
    void (*answer)(struct Exchange *exchange);
    Endpoint endpoint;
    bool solves;
} Route;

enum {
    ROUTE_COUNT = 15
};

/* The last one takes every path that no other does. */
extern const Route ROUTES[ROUTE_COUNT];

const Route *route_find(const char *path);

bool route_exists(const Route *route);

/* As an Allow header lists them. */
const char *route_methods(const Route *route);

#endif
