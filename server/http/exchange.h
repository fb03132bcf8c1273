/* One request and its answer. The HTTP thread owns it, except while its connection is suspended:
 * then the pool does. A streamed one is shared while it is solved: the worker keeps to `request`,
 * `result`, `queue_ms` and the arenas `upload` and `work`, and the two meet in `stream`. */
#ifndef SERVER_HTTP_EXCHANGE_H
#define SERVER_HTTP_EXCHANGE_H

#include <microhttpd.h>

#include "api/buffer.h"
#include "api/strings.h"
#include "server/http/routes.h"
#include "server/service.h"

enum {
    LONGEST_REQUEST_ID = 64
};

typedef struct {
    Task task;
    Service *service;
    struct MHD_Connection *connection;
    Client *client;
    const Route *route;
    const char *method; /* static: a known method, or "OTHER" */
    const char *path;
    char id[LONGEST_REQUEST_ID + 1];

    ApiRequest request;
    Buffer body;
    size_t received; /* bytes, kept or not */

    bool submitted; /* to the pool */
    bool streamed;  /* the client follows the solve as events */
    Work signals;
    Stream stream;
    ApiResponse result; /* the worker's */

    ApiResponse response; /* its status is 0 until the answer is known */
    bool accepted;        /* counted in Service.accepted_requests */
    bool from_worker;     /* a worker made the response */
    bool closes_connection;
    double begun_at, queued_at, queue_ms;

    /* `uncapped` holds only what is small, such as a refusal: there must be one when
     * the pools are empty. */
    Memory upload_memory, work_memory, uncapped_memory;
    Arena upload, work, uncapped;
} Exchange;

/* NULL without memory. */
Exchange *exchange_begin(Service *service, struct MHD_Connection *connection, Client *client,
                         const char *method, const char *target);

/* Logs it and counts it. It is freed too, unless a worker still has it and will do that. */
void exchange_end(Exchange *exchange, bool delivered);

void exchange_free(Exchange *exchange);

/* Once the pool is done with it: settles the answer as the worker's, if one ran. */
void exchange_take_result(Exchange *exchange);

/* A header of the request, or NULL. */
const char *exchange_header(const Exchange *exchange, const char *name);

/* The same for a header that is a list: all its lines, joined by commas. It outlives the
 * connection, and is "" after a fault of `uncapped`. */
const char *exchange_header_list(Exchange *exchange, const char *name);

bool exchange_method_is(const Exchange *exchange, const char *method);

/* Settles the answer as a problem, and lets go of the upload. */
void exchange_refuse(Exchange *exchange, ProblemCode code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline bool exchange_is_settled(const Exchange *exchange) {
    return exchange->response.status != 0;
}

#endif
