#include "server/http/http.h"

enum {
    BLOCK_BYTES = 1 << 14,
    EVENT_PARTS = 3,
    GOAL_BYTES = 64 + 2 * API_NUMBER_BYTES, /* with its name and punctuation */
    PROGRESS_BYTES = 64 + API_MOST_GOALS * GOAL_BYTES,
};

typedef struct {
    Exchange *exchange;
    Bytes unsent[EVENT_PARTS]; /* of the current event */
    bool is_last;
    char progress[PROGRESS_BYTES];
} Events;

/* `json` is one line, with its line feed. */
static void begin_event(Events *events, const char *head, Bytes json) {
    events->unsent[0] = text_bytes(head);
    events->unsent[1] = json;
    events->unsent[2] = text_bytes("\n");
}

static void begin_progress(Events *events, const ApiGoals *goals, double elapsed) {
    char *at = events->progress;
    const char *end = at + sizeof events->progress;
    at += snprintf(at, (size_t)(end - at), "{\"elapsed\":%.3f,\"goals\":[", elapsed);
    for (size_t i = 0; i < goals->count; i++) {
        const ApiGoal *goal = &goals->items[i];
        at +=
            snprintf(at, (size_t)(end - at), "%s{\"name\":\"%s\",\"value\":%s,\"lower_bound\":%s}",
                     i ? "," : "", goal->name, goal->value, goal->lower_bound);
    }
    snprintf(at, (size_t)(end - at), "]}\n");
    begin_event(events, "event: progress\ndata: ", text_bytes(events->progress));
}

static void begin_last(Events *events) {
    Exchange *exchange = events->exchange;
    exchange_take_result(exchange);
    bool failed = exchange->response.problem != PROBLEM_NONE;
    begin_event(events, failed ? "event: problem\ndata: " : "event: answer\ndata: ",
                exchange->response.body);
    events->is_last = true;
}

static size_t copy_unsent(Events *events, char *block, size_t room) {
    size_t copied = 0;
    for (size_t i = 0; i < EVENT_PARTS; i++) {
        Bytes *part = &events->unsent[i];
        size_t size = MIN(part->size, room - copied);
        memcpy(block + copied, part->data, size);
        *part = (Bytes){part->data + size, part->size - size};
        copied += size;
    }
    return copied;
}

static ssize_t read_events(void *context, uint64_t position, char *block, size_t room) {
    (void)position;
    Events *events = context;
    Exchange *exchange = events->exchange;
    if (events->unsent[EVENT_PARTS - 1].size == 0) {
        if (events->is_last)
            return MHD_CONTENT_READER_END_OF_STREAM;
        ApiGoals goals;
        double elapsed = 0;
        StreamState state = stream_next(&exchange->stream, &goals, &elapsed);
        if (state == STREAM_SUSPENDED)
            return 0;
        if (state == STREAM_PROGRESS)
            begin_progress(events, &goals, elapsed);
        else
            begin_last(events);
    }
    size_t size = copy_unsent(events, block, room);
    clients_count_bytes(&exchange->service->clients, exchange->client, size);
    return (ssize_t)size;
}

struct MHD_Response *events_create_response(Exchange *exchange) {
    Events *events = ARENA_NEW(&exchange->uncapped, Events, 1);
    if (!events)
        return NULL;
    events->exchange = exchange;
    return MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_BYTES, read_events, events,
                                             NULL);
}
