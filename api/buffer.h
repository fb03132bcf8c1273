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

/* An array that grows in an arena; its `items`, `count` and `capacity` start at zero. This adds a
 * copy of the item, and returns the items, which may have moved. Without memory it changes nothing.
 */
void *array_append(Arena *arena, void *items, size_t *count, size_t *capacity, const void *item,
                   size_t size);

#define APPEND(arena, items, count, capacity, item)                                                \
    ((items) = array_append(arena, items, &(count), &(capacity), &(item), sizeof(item)))

#endif
