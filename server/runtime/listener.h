/* The listening socket. It is opened here, not by libmicrohttpd, to say why that fails. */
#ifndef SERVER_RUNTIME_LISTENER_H
#define SERVER_RUNTIME_LISTENER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int socket;
    bool loopback;
    char authority[80]; /* host:port, as it stands in a URL that works from this machine */
} Listener;

/* Complains when it fails. */
bool listener_open(Listener *listener, const char *host, size_t port);

#endif
