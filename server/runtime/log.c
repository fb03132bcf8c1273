#include "server/runtime/runtime.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <time.h>
#include <unistd.h>

enum {
    LONGEST_LINE = 768,
    LINE_END_BYTES = 2, /* a brace and a line feed */
    BATCH_BYTES = 1 << 19,
    GATHER_MICROSECONDS = 5000,
};

typedef struct {
    char bytes[BATCH_BYTES];
    size_t size;
} Batch;

static Batch batches[2]; /* one fills while the other is written */

static struct {
    pthread_mutex_t lock;
    pthread_cond_t filled;
    pthread_t thread;
    Batch *filling;
    size_t dropped;
    bool stopping;
} state = {
    .lock = PTHREAD_MUTEX_INITIALIZER, .filled = PTHREAD_COND_INITIALIZER, .filling = batches};

/* Whole lines of at most PIPE_BUF bytes together, which a shared pipe never interleaves. */
static void write_batch(const Batch *batch) {
    const char *next = batch->bytes, *end = next + batch->size;
    while (next < end) {
        const char *stop = end;
        if (end - next > PIPE_BUF)
            stop = (const char *)memrchr(next, '\n', PIPE_BUF) + 1;
        ssize_t written = write(STDERR_FILENO, next, (size_t)(stop - next));
        if (written >= 0)
            next += written;
        else if (errno == EAGAIN)
            usleep(GATHER_MICROSECONDS);
        else if (errno != EINTR)
            return;
    }
}

/* NULL when the log has stopped and all is written. */
static Batch *await_batch(void) {
    pthread_mutex_lock(&state.lock);
    while (state.filling->size == 0 && !state.stopping)
        pthread_cond_wait(&state.filled, &state.lock);
    Batch *batch = state.filling->size ? state.filling : NULL;
    state.filling = state.filling == batches ? batches + 1 : batches;
    state.filling->size = 0;
    pthread_mutex_unlock(&state.lock);
    return batch;
}

static void *write_batches(void *unused) {
    for (Batch *batch = await_batch(); batch; batch = await_batch()) {
        write_batch(batch);
        usleep(GATHER_MICROSECONDS); /* under load, one wake-up serves many lines */
    }
    return unused;
}

bool log_start(void) {
    return pthread_create(&state.thread, NULL, write_batches, NULL) == 0;
}

static size_t begin_line(char *line, const char *level) {
    struct timespec now;
    struct tm utc;
    clock_gettime(CLOCK_REALTIME, &now);
    size_t size = strftime(line, LONGEST_LINE, "{\"time\":\"%FT%T", gmtime_r(&now.tv_sec, &utc));
    return size + (size_t)snprintf(line + size, LONGEST_LINE - size, ".%03ldZ\",\"level\":\"%s\",",
                                   now.tv_nsec / 1000000, level);
}

void log_line(const char *level, const char *members, ...) {
    char line[LONGEST_LINE + LINE_END_BYTES];
    size_t size = begin_line(line, level);
    va_list arguments;
    va_start(arguments, members);
    size += (size_t)vsnprintf(line + size, LONGEST_LINE - size, members, arguments);
    va_end(arguments);

    pthread_mutex_lock(&state.lock);
    Batch *batch = state.filling;
    if (size >= LONGEST_LINE || size + LINE_END_BYTES > BATCH_BYTES - batch->size) {
        state.dropped++;
    } else {
        line[size++] = '}';
        line[size++] = '\n';
        memcpy(batch->bytes + batch->size, line, size);
        batch->size += size;
        pthread_cond_signal(&state.filled);
    }
    pthread_mutex_unlock(&state.lock);
}

void log_message(const char *level, const char *message) {
    log_line(level, "\"message\":\"%s\"", message);
}

size_t log_dropped_lines(void) {
    pthread_mutex_lock(&state.lock);
    size_t dropped = state.dropped;
    pthread_mutex_unlock(&state.lock);
    return dropped;
}

void log_stop(void) {
    pthread_mutex_lock(&state.lock);
    state.stopping = true;
    pthread_cond_signal(&state.filled);
    pthread_mutex_unlock(&state.lock);
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec++;
    pthread_timedjoin_np(state.thread, NULL, &deadline);
}
