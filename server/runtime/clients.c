#include "server/runtime/runtime.h"

#include <math.h>
#include <poll.h>
#include <sys/socket.h>

static const double SLOWEST_PACE = 16384; /* bytes a second */
static const double CROWDED_TIMEOUT = 1;  /* seconds */
static const size_t CROWDED_SHARE = 8;    /* crowded: only one connection in so many is free */

Client *clients_add(Clients *clients, int socket) {
    Client *client = calloc(1, sizeof *client);
    if (!client)
        return NULL;
    client->socket = socket;
    client->on_pace_until = monotonic_now();
    pthread_mutex_lock(&clients->lock);
    LIST_INSERT_HEAD(&clients->all, client, link);
    clients->count++;
    pthread_mutex_unlock(&clients->lock);
    return client;
}

void clients_remove(Clients *clients, Client *client) {
    pthread_mutex_lock(&clients->lock);
    LIST_REMOVE(client, link);
    clients->count--;
    pthread_mutex_unlock(&clients->lock);
    free(client);
}

void clients_await(Clients *clients, Client *client, Work *work) {
    double now = monotonic_now();
    pthread_mutex_lock(&clients->lock);
    client->awaited = work;
    client->on_pace_until = now;
    pthread_mutex_unlock(&clients->lock);
}

void clients_count_bytes(Clients *clients, Client *client, size_t bytes) {
    double now = monotonic_now();
    pthread_mutex_lock(&clients->lock);
    client->on_pace_until = fmin(now, client->on_pace_until + (double)bytes / SLOWEST_PACE);
    pthread_mutex_unlock(&clients->lock);
}

bool clients_crowded(const Clients *clients) {
    return clients->count >= clients->limit - clients->limit / CROWDED_SHARE;
}

/* A client that closed only its sending half looks the same; libmicrohttpd drops it too. */
static bool has_hung_up(const Client *client) {
    struct pollfd watch = {.fd = client->socket, .events = POLLRDHUP};
    return poll(&watch, 1, 0) > 0;
}

void clients_check(Clients *clients, bool cancel, bool abandon) {
    /* When connections run short, idle ones close early; probes would else wait to be accepted. */
    double timeout = clients->timeout;
    if (clients_crowded(clients))
        timeout = fmin(timeout, CROWDED_TIMEOUT);
    double now = monotonic_now();
    pthread_mutex_lock(&clients->lock);
    for (Client *client = LIST_FIRST(&clients->all); client; client = LIST_NEXT(client, link)) {
        if (client->awaited && client->awaited->finished) {
            client->awaited = NULL;
            client->on_pace_until = now;
        } else if (client->awaited) {
            if (!client->gone && has_hung_up(client))
                client->gone = true;
            if (client->gone || abandon)
                client->awaited->abandoned = true;
            if (client->gone || cancel)
                client->awaited->cancelled = true;
        } else if (client->on_pace_until < now - timeout && !client->timed_out) {
            client->timed_out = true;
            shutdown(client->socket, SHUT_RDWR); /* the I/O thread sees it, and closes */
        }
    }
    pthread_mutex_unlock(&clients->lock);
}
