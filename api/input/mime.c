/* libmicrohttpd's form reader needs a connection, and those of GMime and libsoup abort when memory
 * runs out; a body in memory takes no more than a search for its boundary. */
#include "api/input/source.h"

/* Copies up to the first of `stops`, without the spaces around, and returns where it stopped. */
static const char *take_until(const char *at, const char *stops, char value[MIME_VALUE_SIZE]) {
    at += strspn(at, " \t");
    size_t size = strcspn(at, stops);
    g_strlcpy(value, at, MIN(size + 1, MIME_VALUE_SIZE));
    g_strchomp(value);
    return at + size;
}

void mime_type(const char *header, char type[MIME_VALUE_SIZE]) {
    take_until(header, ";", type);
    for (; *type; type++)
        *type = g_ascii_tolower(*type);
}

bool mime_attribute(const char *header, const char *name, char value[MIME_VALUE_SIZE]) {
    for (const char *at = strchr(header, ';'); at; at = strchr(at, ';')) {
        at = take_until(at + 1, "=;", value);
        if (*at != '=')
            continue;
        bool wanted = g_ascii_strcasecmp(value, name) == 0;
        bool quoted = at[1] == '"';
        at = take_until(at + 1 + quoted, quoted ? "\"" : ";", value);
        if (wanted)
            return true;
    }
    *value = '\0';
    return false;
}

/* The value of the header in `line`, if it has that name; else `earlier`. */
static const char *take_header(Bytes line, const char *name, const char *earlier, Arena *arena) {
    const char *copy = text_begins_with(line, name) ? text_copy(arena, line) : NULL;
    return copy ? copy + strlen(name) : earlier;
}

/* `text` begins with the rest of the boundary's line. */
static bool read_part(Bytes text, MimePart *part, Arena *arena) {
    size_t offset = 0;
    const char *disposition = "";
    part->content_type = "";
    text_next_line(text, &offset);
    for (Bytes line; (line = text_next_line(text, &offset)).size;) {
        disposition = take_header(line, "Content-Disposition:", disposition, arena);
        part->content_type = take_header(line, "Content-Type:", part->content_type, arena);
    }
    part->body = (Bytes){text.data + offset, text.size - offset};
    mime_attribute(disposition, "filename", part->file_name);
    return mime_attribute(disposition, "name", part->name);
}

/* The next delimiter that has a line to itself, from the line feed before it; or NULL. */
static const char *find_delimiter(const char *at, const char *end, Bytes delimiter) {
    while ((at = memmem(at, (size_t)(end - at), delimiter.data, delimiter.size))) {
        const char *after = at + delimiter.size;
        if (after < end &&
            (g_ascii_isspace(*after) || (end - after >= 2 && memcmp(after, "--", 2) == 0)))
            return at;
        at = after;
    }
    return NULL;
}

static bool refuse(Report *report, const char *complaint) {
    return report_fault(report, PROBLEM_MALFORMED, (Place){0}, "the multipart body %s", complaint);
}

size_t mime_split(const char *content_type, Bytes body, MimePart parts[MIME_MOST_PARTS],
                  Report *report) {
    char text[sizeof "\n--" + MIME_VALUE_SIZE] = "\n--";
    if (!mime_attribute(content_type, "boundary", text + strlen(text)))
        return refuse(report, "has no boundary in its Content-Type");
    Bytes delimiter = {text, strlen(text)};
    const char *end = body.data + body.size;
    const char *at = NULL;
    if (body.size >= delimiter.size && memcmp(body.data, text + 1, delimiter.size - 1) == 0)
        at = body.data + delimiter.size - 1;
    else if ((at = find_delimiter(body.data, end, delimiter)))
        at += delimiter.size;
    if (!at)
        return refuse(report, "lacks the boundary that its Content-Type names");
    size_t count = 0;
    for (; *at != '-'; count++) {
        const char *next = find_delimiter(at, end, delimiter);
        if (!next)
            return refuse(report, "ends before its closing boundary");
        if (count == MIME_MOST_PARTS)
            return refuse(report, "has too many parts");
        size_t size = (size_t)(next - at) - (next > at && next[-1] == '\r');
        if (!read_part((Bytes){at, size}, &parts[count], report->arena))
            return refuse(report, "has a part without a name");
        at = next + delimiter.size;
    }
    return count;
}
