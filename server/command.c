#include "server/command.h"

#include <errno.h>
#include <stdarg.h>

enum {
    READ_BLOCK = 1 << 16,
    LONGEST_LINE = 8192,
};

/* A control character, or a byte that is not UTF-8, could end the line or command the terminal. */
static void blank_controls(char *text) {
    while (*text) {
        gunichar character = g_utf8_get_char_validated(text, -1);
        bool valid = g_unichar_validate(character);
        size_t size = valid ? (size_t)(g_utf8_next_char(text) - text) : 1;
        if (!valid || g_unichar_iscntrl(character))
            memset(text, valid ? ' ' : '?', size);
        text += size;
    }
}

bool complain(const char *format, ...) {
    char line[LONGEST_LINE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    blank_controls(line);
    fprintf(stderr, "openshop: %s\n", line);
    return false;
}

bool read_file(const char *path, size_t limit, Arena *arena, Bytes *contents) {
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    Buffer buffer = {.arena = arena};
    int error = stream ? 0 : errno;
    while (stream && !error && buffer.size <= limit && !feof(stream)) {
        char *room = buffer_room(&buffer, READ_BLOCK);
        buffer.size += room ? fread(room, 1, READ_BLOCK, stream) : 0;
        error = !room ? ENOMEM : ferror(stream) ? errno : 0;
    }
    if (stream && stream != stdin)
        fclose(stream);
    if (error)
        return complain("cannot read %s: %s", path, strerror(error));
    *contents = (Bytes){buffer_string(&buffer), buffer.size};
    return true;
}
