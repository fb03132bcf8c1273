#include "server/command.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "api/buffer.h"

enum {
    READ_BLOCK = 1 << 16
};

bool complain(const char *format, ...) {
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    for (char *c = line; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = ' ';
    fprintf(stderr, "openshop: %s\n", line);
    return false;
}

/* Returns 0, or the number of the error. */
static int read_stream(FILE *stream, size_t limit, Buffer *buffer) {
    while (buffer->size <= limit && !feof(stream)) {
        char *room = buffer_room(buffer, READ_BLOCK);
        if (!room)
            return ENOMEM;
        buffer->size += fread(room, 1, READ_BLOCK, stream);
        if (ferror(stream))
            return errno;
    }
    return 0;
}

bool read_file(const char *path, size_t limit, Arena *arena, Bytes *contents) {
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    Buffer buffer = {.arena = arena};
    int error = stream ? read_stream(stream, limit, &buffer) : errno;
    if (stream && stream != stdin)
        fclose(stream);
    if (error)
        return complain("cannot read %s: %s", path, strerror(error));
    *contents = (Bytes){buffer_string(&buffer), buffer.size};
    return true;
}
