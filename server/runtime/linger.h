/* Sockets that were answered before their upload ended. Closing one with unread bytes resets it,
 * and a client that is still sending never sees the answer; so the rest is read and dropped. */
#ifndef SERVER_RUNTIME_LINGER_H
#define SERVER_RUNTIME_LINGER_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

enum {
    MOST_LINGERING = 128
};

typedef struct {
    pthread_mutex_t lock;
    struct {
        int socket;
        double deadline;
    } items[MOST_LINGERING];
    size_t count;
    double timeout; /* seconds */
} Linger;

void linger_init(Linger *linger, double timeout);

/* Holds the connection open, through a duplicate of `socket`, until the client closes it or the
 * timeout passes. False when there is no room. */
bool linger_adopt(Linger *linger, int socket);

/* Drops what arrives during `seconds`. One thread calls this. */
void linger_drain(Linger *linger, double seconds);

bool linger_is_empty(Linger *linger);

#endif
