/* The steps of an exchange, from its admission to its reply. */
#ifndef SERVER_HTTP_HTTP_H
#define SERVER_HTTP_HTTP_H

#include <stddef.h>

#include "server/http/exchange.h"

/* admit.c: deciding whether a request reaches a worker. Each step settles the answer if it does
 * not. */

/* The Content-Length, or 0 where there is none or chunks override it. */
uint64_t declared_length(const Exchange *exchange);

/* False when the end of the body cannot be told, so that it must not be waited for. */
bool admit_framing(Exchange *exchange);

void admit_headers(Exchange *exchange);

/* Keeps the next part of the body. */
void admit_upload(Exchange *exchange, const char *bytes, size_t size);

/* builtin.c: the answers that need no worker: probes, metrics and the files in the binary. */

/* For any route but a ROUTE_API. */
void answer_builtin(Exchange *exchange);

/* submit.c: the hand-off between the HTTP thread and the workers. */

extern const TaskSteps WORKER_STEPS;

/* True: the connection is suspended, and resumes when the pool is done with it or an event is due.
 * False: it is settled already, as a refusal. */
bool submit_request(Exchange *exchange);

/* Refuses the waiting requests that are too old, have lost their client or are too late to run. */
void withdraw_stale_requests(Service *service);

/* reply.c: a settled answer, with its headers, onto the connection. */

enum MHD_Result reply(Exchange *exchange);

/* The same for a streamed exchange, whose solve may still be running. */
enum MHD_Result reply_with_events(Exchange *exchange);

/* The 503 to send when not even a response can be allocated; or NULL. */
struct MHD_Response *reply_prepare_no_memory(void);

enum MHD_Result reply_no_memory(const Service *service, struct MHD_Connection *connection);

/* events.c: a solve as server-sent events: any number of `progress`, then one `answer` or
 * `problem`. */

#define EVENTS_CONTENT_TYPE "text/event-stream"

/* A response that lasts until the exchange's solve has ended; NULL without memory. */
struct MHD_Response *events_create_response(Exchange *exchange);

/* warnings.c: an answer's warnings as the value of a header: a JSON list of strings, in printable
 * ASCII. */

enum {
    /* Some proxies allow only 4 KiB for all the headers of a response. */
    WARNINGS_HEADER_BYTES = 2048
};

/* The first warning that does not fit is cut and ends in "...", and those after it are left out. */
void warnings_format(const char *const *warnings, size_t count, char value[WARNINGS_HEADER_BYTES]);

#endif
