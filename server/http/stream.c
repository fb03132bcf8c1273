#include "server/http/http.h"

/* Seconds between events. Those without news show the client, and any proxy, that work goes on. */
static const double SHORTEST_INTERVAL = 0.1;
static const double LONGEST_INTERVAL = 0.9;

/* The lock guards every stream. Those whose solve is running are listed. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static LIST_HEAD(, Stream) solving_streams;

void stream_begin(Stream *stream, struct MHD_Connection *connection) {
    double now = monotonic_now();
    pthread_mutex_lock(&lock);
    *stream = (Stream){.connection = connection,
                       .solving = true,
                       .suspended = true,
                       .begun_at = now,
                       .due_at = now};
    LIST_INSERT_HEAD(&solving_streams, stream, link);
    pthread_mutex_unlock(&lock);
}

void stream_update(Stream *stream, const ApiGoals *goals) {
    pthread_mutex_lock(&lock);
    stream->goals = *goals;
    stream->changed = true;
    pthread_mutex_unlock(&lock);
}

/* With the lock held. A suspended connection cannot close. */
static void resume(Stream *stream) {
    if (stream->suspended)
        MHD_resume_connection(stream->connection);
    stream->suspended = false;
}

bool stream_end(Stream *stream) {
    pthread_mutex_lock(&lock);
    LIST_REMOVE(stream, link);
    stream->solving = false;
    bool connected = stream->connection != NULL;
    resume(stream);
    pthread_mutex_unlock(&lock);
    return connected;
}

void streams_resume_due(void) {
    double now = monotonic_now();
    pthread_mutex_lock(&lock);
    for (Stream *stream = LIST_FIRST(&solving_streams); stream; stream = LIST_NEXT(stream, link)) {
        if (now - stream->due_at >= (stream->changed ? SHORTEST_INTERVAL : LONGEST_INTERVAL)) {
            stream->due = true;
            stream->due_at = now;
            resume(stream);
        }
    }
    pthread_mutex_unlock(&lock);
}

StreamState stream_next(Stream *stream, ApiGoals *goals, double *elapsed) {
    StreamState state = STREAM_SOLVED;
    pthread_mutex_lock(&lock);
    if (stream->solving && stream->due) {
        state = STREAM_PROGRESS;
        *goals = stream->goals;
        *elapsed = monotonic_now() - stream->begun_at;
        stream->due = stream->changed = false;
    } else if (stream->solving) {
        state = STREAM_SUSPENDED;
        stream->suspended = true;
        MHD_suspend_connection(stream->connection);
    }
    pthread_mutex_unlock(&lock);
    return state;
}

bool stream_disconnect(Stream *stream) {
    pthread_mutex_lock(&lock);
    stream->connection = NULL;
    bool solving = stream->solving;
    pthread_mutex_unlock(&lock);
    return solving;
}
