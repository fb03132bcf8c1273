/* What the daemon's threads share. One thread does all HTTP, the pool's threads solve, and the
 * main thread watches over both. */
#ifndef SERVER_SERVICE_H
#define SERVER_SERVICE_H

#include "server/runtime/runtime.h"

/* The steps of a shutdown, in their order. The stage only ever advances. */
typedef enum {
    STAGE_SERVING,
    STAGE_UNREADY,    /* /readyz fails, but work is taken until load balancers have noticed */
    STAGE_DRAINING,   /* new work is refused */
    STAGE_CANCELLING, /* solves return the best they have */
    STAGE_CLOSING,    /* what has not reached a worker is refused */
    STAGE_ABANDONING, /* the grace time is over: what a worker still has is refused */
} Stage;

typedef struct {
    Config config;
    Bytes token; /* empty when none is required */
    _Atomic Stage stage;
    Pool pool;
    Clients clients;
    /* Apart, so that uploads cannot take the memory that answering them needs. */
    MemoryPool upload_memory, work_memory;
    atomic_size_t open_requests;     /* begun and not yet answered in full */
    atomic_size_t accepted_requests; /* those of them that are bound for a worker */
    atomic_bool worked;              /* a solve ended since the main thread last looked */

    /* The HTTP thread's own. */
    uint64_t id_prefix, id_count;
    struct MHD_Response *no_memory; /* made at the start, when there was some */
} Service;

struct MHD_Daemon;

/* supervisor.c: the main thread's part while the service runs: deadlines, signals and the shutdown.
 */

/* Before any thread starts, so that all of them leave the signals to supervise(). */
void supervisor_claim_signals(void);

/* Returns after SIGTERM or SIGINT, when every accepted request is answered or the grace time is
 * over. False when a worker is still busy some seconds after that. */
bool supervise(Service *service, struct MHD_Daemon *daemon);

#endif
