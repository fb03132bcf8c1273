/* The HTTP thread: libmicrohttpd and its callbacks. It moves bytes and never parses a shop. */
#ifndef SERVER_HTTP_DAEMON_H
#define SERVER_HTTP_DAEMON_H

#include "server/service.h"

typedef struct {
    Bytes certificate, key; /* PEM; both empty for plain HTTP */
} Tls;

struct MHD_Daemon;

/* NULL when it fails. The caller closes `listener` after daemon_stop. */
struct MHD_Daemon *daemon_start(Service *service, int listener, const Tls *tls);

void daemon_stop_accepting(struct MHD_Daemon *daemon);

/* Only after daemon_stop_accepting and pool_stop: a suspended connection would abort it. */
void daemon_stop(Service *service, struct MHD_Daemon *daemon);

#endif
