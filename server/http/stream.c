#include "server/http/stream.h"

/* Seconds between events. Those without news show the client, and any proxy, that work goes on. */
static const double SHORTEST_INTERVAL = 0.1;
static const double LONGEST_INTERVAL = 0.9;

void streams_init(Streams *streams) {
    *streams = (Streams){.lock = PTHREAD_MUTEX_INITIALIZER};
}

void stream_begin(Streams *streams, Stream *stream, struct MHD_Connection *connection) {
    double now = monotonic_now();
    pthread_mutex_lock(&streams->lock);
    *stream = (Stream){.next = streams->first,
                       .connection = connection,
                       .solving = true,
                       .suspended = true,
                       .begun_at = now,
                       .due_at = now};
    streams->first = stream;
    pthread_mutex_unlock(&streams->lock);
}

void stream_update(Streams *streams, Stream *stream, const ApiGoals *goals) {
    pthread_mutex_lock(&streams->lock);
    stream->goals = *goals;
    stream->changed = true;
    pthread_mutex_unlock(&streams->lock);
}

/* With the lock held. A suspended connection cannot close. */
static void resume(Stream *stream) {
    if (stream->suspended)
        MHD_resume_connection(stream->connection);
    stream->suspended = false;
}

bool stream_end(Streams *streams, Stream *stream) {
    pthread_mutex_lock(&streams->lock);
    Stream **link = &streams->first;
    while (*link != stream)
        link = &(*link)->next;
    *link = stream->next;
    stream->solving = false;
    bool connected = stream->connection != NULL;
    resume(stream);
    pthread_mutex_unlock(&streams->lock);
    return connected;
}

void streams_resume_due(Streams *streams) {
    double now = monotonic_now();
    pthread_mutex_lock(&streams->lock);
    for (Stream *stream = streams->first; stream; stream = stream->next) {
        if (now - stream->due_at >= (stream->changed ? SHORTEST_INTERVAL : LONGEST_INTERVAL)) {
            stream->due = true;
            stream->due_at = now;
            resume(stream);
        }
    }
    pthread_mutex_unlock(&streams->lock);
}

bool stream_is_solving(Streams *streams, Stream *stream) {
    pthread_mutex_lock(&streams->lock);
    bool solving = stream->solving;
    pthread_mutex_unlock(&streams->lock);
    return solving;
}

StreamState stream_next(Streams *streams, Stream *stream, ApiGoals *goals, double *elapsed) {
    StreamState state = STREAM_SOLVED;
    pthread_mutex_lock(&streams->lock);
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
    pthread_mutex_unlock(&streams->lock);
    return state;
}

bool stream_disconnect(Streams *streams, Stream *stream) {
    pthread_mutex_lock(&streams->lock);
    stream->connection = NULL;
    bool solving = stream->solving;
    pthread_mutex_unlock(&streams->lock);
    return solving;
}
