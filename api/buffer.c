#include "api/buffer.h"

#include <stdarg.h>
#include <stdio.h>

char *buffer_room(Buffer *buffer, size_t more) {
    if (more >= buffer->capacity - buffer->size) {
        size_t needed = more < SIZE_MAX - buffer->size ? buffer->size + more + 1 : SIZE_MAX;
        char *grown = arena_grow(buffer->arena, buffer->data, &buffer->capacity, needed, 1);
        if (!grown)
            return NULL;
        buffer->data = grown;
    }
    return buffer->data + buffer->size;
}

void buffer_add(Buffer *buffer, const char *bytes, size_t size) {
    char *room = buffer_room(buffer, size);
    if (room && size) {
        memcpy(room, bytes, size);
        buffer->size += size;
    }
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = size > 0 ? buffer_room(buffer, (size_t)size) : NULL;
    if (!room)
        return;
    va_start(arguments, format);
    buffer->size += (size_t)vsnprintf(room, (size_t)size + 1, format, arguments);
    va_end(arguments);
}

const char *buffer_string(Buffer *buffer) {
    char *end = buffer_room(buffer, 0);
    if (!end)
        return "";
    *end = '\0';
    return buffer->data;
}
