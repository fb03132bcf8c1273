#include "server/runtime/linger.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "api/api.h"

void linger_init(Linger *linger, double timeout) {
    *linger = (Linger){.lock = PTHREAD_MUTEX_INITIALIZER, .timeout = timeout};
}

bool linger_adopt(Linger *linger, int socket) {
    pthread_mutex_lock(&linger->lock);
    int duplicate = linger->count < MOST_LINGERING ? fcntl(socket, F_DUPFD_CLOEXEC, 0) : -1;
    if (duplicate >= 0) {
        linger->items[linger->count].socket = duplicate;
        linger->items[linger->count++].deadline = monotonic_now() + linger->timeout;
    }
    pthread_mutex_unlock(&linger->lock);
    return duplicate >= 0;
}

/* False when nothing more will come. */
static bool drop_input(int socket) {
    char dropped[1 << 16];
    ssize_t size = recv(socket, dropped, sizeof dropped, MSG_DONTWAIT);
    return size > 0 || (size < 0 && (errno == EAGAIN || errno == EINTR));
}

static void drain_once(Linger *linger, double seconds) {
    struct pollfd watches[MOST_LINGERING];
    pthread_mutex_lock(&linger->lock);
    size_t count = linger->count;
    for (size_t i = 0; i < count; i++)
        watches[i] = (struct pollfd){.fd = linger->items[i].socket, .events = POLLIN};
    pthread_mutex_unlock(&linger->lock);

    poll(watches, count, (int)ceil(seconds * 1000));

    /* Backwards, so that a removal moves only an item that is new or already seen. */
    double now = monotonic_now();
    for (size_t i = count; i-- > 0;) {
        bool open = !watches[i].revents || drop_input(watches[i].fd);
        pthread_mutex_lock(&linger->lock);
        if (!open || now > linger->items[i].deadline) {
            close(watches[i].fd);
            linger->items[i] = linger->items[--linger->count];
        }
        pthread_mutex_unlock(&linger->lock);
    }
}

void linger_drain(Linger *linger, double seconds) {
    double end = monotonic_now() + seconds;
    while (seconds > 0) {
        drain_once(linger, seconds);
        seconds = end - monotonic_now();
    }
}

bool linger_is_empty(Linger *linger) {
    pthread_mutex_lock(&linger->lock);
    bool empty = linger->count == 0;
    pthread_mutex_unlock(&linger->lock);
    return empty;
}
