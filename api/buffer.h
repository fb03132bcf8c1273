/* A growing output. When memory runs out, writes are dropped and the arena's fault tells. */
#ifndef API_BUFFER_H
#define API_BUFFER_H

#include <stdint.h>
#include <string.h>

#include "core/arena.h"

typedef struct {
    Arena *arena;
    char *data;
    size_t size, capacity;
} Buffer;

/* Room for `more` bytes and a NUL at the end of the buffer, or NULL. The caller adds to `size`. */
char *buffer_room(Buffer *buffer, size_t more);
void buffer_add(Buffer *buffer, const char *bytes, size_t size);
void buffer_format(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* What was written, with a NUL after it; "" after a fault. */
const char *buffer_string(Buffer *buffer);

/* After writing into buffer_room(): where the writing ended. */
static inline void buffer_end_at(Buffer *buffer, const char *end) {
    buffer->size = (size_t)(end - buffer->data);
}

static inline void buffer_text(Buffer *buffer, const char *text) {
    buffer_add(buffer, text, strlen(text));
}

#endif
