/* The HTTP thread, and the steps of an exchange from its admission to its reply. */
#ifndef SERVER_HTTP_HTTP_H
#define SERVER_HTTP_HTTP_H

#include <microhttpd.h>

#include "server/service.h"

/* daemon.c: libmicrohttpd and its callbacks. It moves bytes and never parses a
 * shop. */

typedef struct {
    Bytes certificate, key; /* PEM; both empty for plain HTTP */
} Tls;

/* NULL when it fails. The caller closes `listener` after daemon_stop. */
struct MHD_Daemon *daemon_start(Service *service, int listener, const Tls *tls);

void daemon_stop_accepting(struct MHD_Daemon *daemon);

/* Only after daemon_stop_accepting and pool_stop: a suspended connection would abort it. */
void daemon_stop(Service *service, struct MHD_Daemon *daemon);

/* routes.c: the paths that the service answers. */

struct Exchange;

typedef struct {
    const char *path; /* a final * stands for any name */
    /* Of a GET, which the HTTP thread answers; or NULL for a POST, which a worker answers. */
    void (*answer)(struct Exchange *exchange);
    Endpoint endpoint; /* of a POST */
    bool solves;
} Route;

enum {
    ROUTE_COUNT = 19
};

/* The last one takes every path that no other does. */
extern const Route ROUTES[ROUTE_COUNT];

const Route *route_find(const char *path);
bool route_is_known(const Route *route);

/* As an Allow header lists them. */
const char *route_methods(const Route *route);

/* stream.c: what passes between the threads while a solve is followed live. The worker leaves its
 * newest progress here, the main thread decides when an event is due, and the HTTP thread sends it.
 * In between, the connection is suspended. A slow reader misses events, and holds up nobody. */

/* All zeros before stream_begin(). */
typedef struct Stream {
    LIST_ENTRY(Stream) link;
    struct MHD_Connection *connection; /* NULL once it has closed */
    atomic_bool solving;               /* which alone may be read without the lock */
    bool suspended;
    bool changed, due; /* since the last event */
    double begun_at, due_at;
    ApiGoals goals;
} Stream;

/* For the worker. The connection is suspended at the beginning. */
void stream_begin(Stream *stream, struct MHD_Connection *connection);
void stream_update(Stream *stream, const ApiGoals *goals);

/* False if the connection has closed, which leaves the request for the worker to free. After true,
 * the worker must not touch the request again. */
bool stream_end(Stream *stream);

/* For the main thread: resumes the connections that have an event to send. */
void streams_resume_due(void);

/* The rest is for the HTTP thread. */

typedef enum {
    STREAM_PROGRESS,  /* `goals` and `elapsed` (seconds) are set */
    STREAM_SUSPENDED, /* nothing is due, and the connection has been suspended */
    STREAM_SOLVED,
} StreamState;

StreamState stream_next(Stream *stream, ApiGoals *goals, double *elapsed);

/* The connection has closed. True if the solve still runs: the worker then frees the request. */
bool stream_disconnect(Stream *stream);

/* exchange.c: one request and its answer. The HTTP thread owns it, except while its connection is
 * suspended: then the pool does. A streamed one is shared while it is solved: the worker keeps to
 * `request`, `result`, `queue_ms` and the arenas `upload` and `work`, and the two meet in `stream`.
 */

enum {
    LONGEST_REQUEST_ID = 64
};

typedef struct Exchange {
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

/* admit.c: deciding whether a request reaches a worker. Each step settles the answer if it does
 * not. */

/* The Content-Length, or 0 where there is none or chunks override it. */
uint64_t declared_length(const Exchange *exchange);

/* False when the end of the body cannot be told, so that it must not be waited for. */
bool admit_framing(Exchange *exchange);

void admit_headers(Exchange *exchange);

/* Keeps the next part of the body. */
void admit_upload(Exchange *exchange, const char *bytes, size_t size);

/* metrics.c: counters in the Prometheus text format. Only the HTTP thread touches them. */

void metrics_count(const Exchange *exchange, int status, double seconds);
void metrics_write(Service *service, Buffer *text);

/* submit.c: the hand-off between the HTTP thread and the workers. */

extern const TaskSteps WORKER_STEPS;

/* True: the connection is suspended, and resumes when the pool is done with it or an event is due.
 * False: it is settled already, as a refusal. */
bool submit_request(Exchange *exchange);

/* Refuses the waiting requests that are too old, have lost their client or are too late to run. */
void withdraw_stale_requests(Service *service);

/* reply.c: a settled answer, with its headers, onto the connection. */

/* As events, the solve of a streamed exchange may still be running. */
enum MHD_Result reply(Exchange *exchange, bool as_events);

/* The 503 to send when not even a response can be allocated; or NULL. */
struct MHD_Response *reply_prepare_no_memory(void);

enum MHD_Result reply_no_memory(const Service *service, struct MHD_Connection *connection);

/* body.c: a large body goes out block by block, so that its reader's pace is known. So does a solve
 * as server-sent events: any number of `progress`, then one `answer` or `problem`. */

#define EVENTS_CONTENT_TYPE "text/event-stream"

/* Events last until the exchange's solve has ended. NULL without memory. */
struct MHD_Response *body_create_response(Exchange *exchange, bool as_events);

/* warnings.c: an answer's warnings as the value of a header: a JSON list of strings, in printable
 * ASCII. */

enum {
    /* Some proxies allow only 4 KiB for all the headers of a response. */
    WARNINGS_HEADER_BYTES = 2048
};

/* The first warning that does not fit is cut and ends in "...", and those after it are left out. */
void warnings_format(const char *const *warnings, size_t count, char value[WARNINGS_HEADER_BYTES]);

#endif
