#include "server/runtime/runtime.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

static struct {
    pthread_mutex_t lock;
    struct pollfd watches[MOST_LINGERING];
    double deadlines[MOST_LINGERING];
    size_t count; /* another thread only ever adds at the end */
} linger = {PTHREAD_MUTEX_INITIALIZER};

bool linger_adopt(int socket, double timeout) {
    pthread_mutex_lock(&linger.lock);
    int duplicate = linger.count < MOST_LINGERING ? fcntl(socket, F_DUPFD_CLOEXEC, 0) : -1;
    if (duplicate >= 0) {
        linger.watches[linger.count] = (struct pollfd){.fd = duplicate, .events = POLLIN};
        linger.deadlines[linger.count++] = monotonic_now() + timeout;
    }
    pthread_mutex_unlock(&linger.lock);
    return duplicate >= 0;
}

/* False when nothing more will come. */
static bool drop_input(int socket) {
    char dropped[1 << 16];
    ssize_t size = recv(socket, dropped, sizeof dropped, MSG_DONTWAIT);
    return size > 0 || (size < 0 && (errno == EAGAIN || errno == EINTR));
}

size_t linger_count(void) {
    pthread_mutex_lock(&linger.lock);
    size_t count = linger.count;
    pthread_mutex_unlock(&linger.lock);
    return count;
}

void linger_drain(double seconds) {
    for (double end = monotonic_now() + seconds, now = 0; (now = monotonic_now()) < end;) {
        size_t count = linger_count();
        poll(linger.watches, count, (int)ceil((end - now) * 1000));
        /* Backwards, so that a removal moves only a socket that is new or already seen. */
        for (size_t i = count; i-- > 0;) {
            struct pollfd watch = linger.watches[i];
            if ((!watch.revents || drop_input(watch.fd)) && now <= linger.deadlines[i])
                continue;
            close(watch.fd);
            pthread_mutex_lock(&linger.lock);
            linger.watches[i] = linger.watches[--linger.count];
            linger.deadlines[i] = linger.deadlines[linger.count];
            pthread_mutex_unlock(&linger.lock);
        }
    }
}
