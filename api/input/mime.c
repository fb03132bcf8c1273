/* libmicrohttpd's form reader needs a connection, and those of GMime and libsoup abort when memory
 * runs out; a body in memory takes no more than a search for its boundary. */
#include "api/input/source.h"

#include <glib.h>
#include <string.h>

#include "api/table/grid/grid.h"

/* Copies up to the first of `stops`, without the spaces around, and returns where it stopped. */
static const char *take_until(const char *at, const char *end, const char *stops,
                              char value[MIME_VALUE_SIZE]) {
    size_t size = 0;
    while (at < end && g_ascii_isspace(*at))
        at++;
    for (; at < end && !strchr(stops, *at); at++)
        if (size + 1 < MIME_VALUE_SIZE)
            value[size++] = *at;
    value[size] = '\0';
    g_strchomp(value);
    return at;
}

void mime_type(Bytes header, char type[MIME_VALUE_SIZE]) {
    take_until(header.data, header.data + header.size, ";", type);
    for (; *type; type++)
        *type = g_ascii_tolower(*type);
}

bool mime_attribute(Bytes header, const char *name, char value[MIME_VALUE_SIZE]) {
    const char *end = header.data + header.size;
    for (const char *at = take_until(header.data, end, ";", value); at < end;) {
        at = take_until(at + 1, end, "=;", value);
        if (at == end || *at != '=')
            continue;
        bool wanted = g_ascii_strcasecmp(value, name) == 0;
        bool quoted = at + 1 < end && at[1] == '"';
        at = take_until(at + 1 + quoted, end, quoted ? "\"" : ";", value);
        if (wanted)
            return true;
        if (quoted)
            at = take_until(at, end, ";", value);
    }
    return false;
}

static bool take_header(Bytes line, const char *name, Bytes *value) {
    size_t size = strlen(name);
    if (!text_begins_with(line, name))
        return false;
    *value = (Bytes){line.data + size, line.size - size};
    return true;
}

/* `text` begins with the rest of the boundary's line. */
static bool read_part(Bytes text, MimePart *part) {
    size_t offset = 0;
    bool named = false;
    *part = (MimePart){.content_type = {"", 0}};
    text_next_line(text, &offset);
    for (Bytes line = text_next_line(text, &offset); line.size;
         line = text_next_line(text, &offset)) {
        Bytes disposition;
        if (take_header(line, "Content-Disposition:", &disposition)) {
            named = mime_attribute(disposition, "name", part->name);
            if (!mime_attribute(disposition, "filename", part->file_name))
                *part->file_name = '\0';
        } else {
            take_header(line, "Content-Type:", &part->content_type);
        }
    }
    part->body = (Bytes){text.data + offset, text.size - offset};
    return named;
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

bool mime_split(Bytes content_type, Bytes body, MimeParts *parts, Report *report) {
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
    for (parts->count = 0; *at != '-'; parts->count++) {
        const char *next = find_delimiter(at, end, delimiter);
        if (!next)
            return refuse(report, "ends before its closing boundary");
        if (parts->count == MIME_MOST_PARTS)
            return refuse(report, "has too many parts");
        size_t size = (size_t)(next - at) - (next > at && next[-1] == '\r');
        if (!read_part((Bytes){at, size}, &parts->items[parts->count]))
            return refuse(report, "has a part without a name");
        at = next + delimiter.size;
    }
    return true;
}
