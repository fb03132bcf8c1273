#include "server/http/http.h"

enum {
    BLOCK_BYTES = 1 << 17,
    EVENT_BLOCK_BYTES = 1 << 14,
    LARGEST_UNSTREAMED = 1 << 20,
    PARTS = 3,
};

typedef struct {
    Exchange *exchange;
    Bytes unsent[PARTS]; /* of the current event; or the body, in the last */
    bool is_last;
    char progress[64 + sizeof(ApiGoals)];
} Sender;

/* False if none is due. An event's JSON is one line, with its line feed. */
static bool begin_event(Sender *sender) {
    Exchange *exchange = sender->exchange;
    ApiGoals goals;
    double elapsed = 0;
    StreamState state = stream_next(&exchange->stream, &goals, &elapsed);
    if (state == STREAM_SUSPENDED)
        return false;
    sender->is_last = state == STREAM_SOLVED;
    if (sender->is_last) {
        exchange_take_result(exchange);
        bool failed = exchange->response.problem != PROBLEM_NONE;
        sender->unsent[0] = text_bytes(failed ? "event: problem\ndata: " : "event: answer\ndata: ");
        sender->unsent[1] = exchange->response.body;
    } else {
        snprintf(sender->progress, sizeof sender->progress, "{\"elapsed\":%.3f,\"goals\":[%s]}\n",
                 elapsed, goals.json);
        sender->unsent[0] = text_bytes("event: progress\ndata: ");
        sender->unsent[1] = text_bytes(sender->progress);
    }
    sender->unsent[2] = text_bytes("\n");
    return true;
}

static ssize_t send_block(void *context, uint64_t position, char *block, size_t room) {
    (void)position;
    Sender *sender = context;
    bool is_sent = sender->unsent[PARTS - 1].size == 0;
    if (is_sent && sender->is_last)
        return MHD_CONTENT_READER_END_OF_STREAM;
    if (is_sent && !begin_event(sender))
        return 0;
    size_t copied = 0;
    for (Bytes *part = sender->unsent; part < sender->unsent + PARTS; part++) {
        size_t size = MIN(part->size, room - copied);
        memcpy(block + copied, part->data, size);
        *part = (Bytes){part->data + size, part->size - size};
        copied += size;
    }
    clients_count_bytes(&sender->exchange->service->clients, sender->exchange->client, copied);
    return (ssize_t)copied;
}

struct MHD_Response *body_create_response(Exchange *exchange, bool as_events) {
    Bytes body = as_events ? (Bytes){"", 0} : exchange->response.body;
    if (!as_events && body.size <= LARGEST_UNSTREAMED)
        return MHD_create_response_from_buffer(body.size, (void *)body.data,
                                               MHD_RESPMEM_PERSISTENT);
    Sender start = {exchange, {{"", 0}, {"", 0}, body}, .is_last = !as_events};
    Sender *sender = arena_copy(&exchange->uncapped, &start, 1, sizeof start);
    if (!sender)
        return NULL;
    return MHD_create_response_from_callback(as_events ? MHD_SIZE_UNKNOWN : body.size,
                                             as_events ? EVENT_BLOCK_BYTES : BLOCK_BYTES,
                                             send_block, sender, NULL);
}
