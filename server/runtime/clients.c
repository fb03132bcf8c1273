#include "server/runtime/clients.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/socket.h>

#include "api/api.h"

static const double SLOWEST_PACE = 16384; /* bytes a second */
static const double CROWDED_TIMEOUT = 1;  /* seconds */
static const size_t CROWDED_SHARE = 8;    /* crowded: only one connection in so many is free */

void work_stop(Work *work, Stop stop) {
    if (stop == STOP_ABANDON)
        work->abandoned = true;
    if (stop != STOP_NONE)
        work->cancelled = true;
}

void clients_init(Clients *clients, size_t limit, double timeout) {
    *clients = (Clients){.lock = PTHREAD_MUTEX_INITIALIZER, .limit = limit, .timeout = timeout};
}

Client *clients_add(Clients *clients, int socket) {
    Client *client = calloc(1, sizeof *client);
    if (!client)
        return NULL;
    client->socket = socket;
    client->on_pace_until = monotonic_now();
    pthread_mutex_lock(&clients->lock);
    client->next = clients->first;
    if (client->next)
        client->next->previous = client;
    clients->first = client;
    clients->count++;
    pthread_mutex_unlock(&clients->lock);
    return client;
}

void clients_remove(Clients *clients, Client *client) {
    pthread_mutex_lock(&clients->lock);
    if (client->next)
        client->next->previous = client->previous;
    if (client->previous)
        client->previous->next = client->next;
    else
        clients->first = client->next;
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

void clients_check(Clients *clients, Stop stop) {
    /* When connections run short, idle ones close early; probes would else wait to be accepted. */
    double timeout = clients->timeout;
    if (clients_crowded(clients))
        timeout = fmin(timeout, CROWDED_TIMEOUT);
    double now = monotonic_now();
    pthread_mutex_lock(&clients->lock);
    for (Client *client = clients->first; client; client = client->next) {
        if (client->awaited && client->awaited->finished) {
            client->awaited = NULL;
            client->on_pace_until = now;
        } else if (client->awaited) {
            if (!client->gone && has_hung_up(client))
                client->gone = true;
            work_stop(client->awaited, client->gone ? STOP_ABANDON : stop);
        } else if (client->on_pace_until < now - timeout && !client->timed_out) {
            client->timed_out = true;
            shutdown(client->socket, SHUT_RDWR); /* the I/O thread sees it, and closes */
        }
    }
    pthread_mutex_unlock(&clients->lock);
}
