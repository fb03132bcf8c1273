#include "api/input/source.h"

#include <errno.h>
#include <glib.h>
#include <iconv.h>

#include "api/buffer.h"

enum {
    LONGEST_NAME = 40,
    SNIFFED_BYTES = 256,
    /* Accented letters in one word that has few others: enough for a warning, and for a fault. */
    ACCENTS_TO_WARN = 3,
    ACCENTS_TO_REFUSE = 5,
    /* Many pairs of bytes in the East Asian code pages happen to be UTF-8 too, so with such words
     * a text counts as damaged UTF-8 only at this many good bytes for each bad one. */
    GOOD_BYTES_PER_BAD = 8,
    /* Unmarked UTF-16 has a zero in at least one byte of five, nearly all on the same side. */
    BYTES_PER_ZERO = 5,
    ZEROS_PER_STRAY = 4,
};

#define WESTERN "windows-1252"

/* The longer marks come first, since they begin like the shorter. */
static const struct {
    Bytes mark;
    const char *charset;
} MARKS[] = {
    {{"\xFF\xFE\0\0", 4}, "UTF-32LE"}, {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
    {{"\xEF\xBB\xBF", 3}, "UTF-8"},    {{"\xFF\xFE", 2}, "UTF-16LE"},
    {{"\xFE\xFF", 2}, "UTF-16BE"},
};

static const char *take_mark(Bytes *text) {
    for (size_t index = 0; index < G_N_ELEMENTS(MARKS); index++) {
        Bytes mark = MARKS[index].mark;
        if (text->size >= mark.size && memcmp(text->data, mark.data, mark.size) == 0) {
            *text = (Bytes){text->data + mark.size, text->size - mark.size};
            return MARKS[index].charset;
        }
    }
    return NULL;
}

/* In UTF-16, every other byte of Latin text is zero. */
static const char *unmarked_utf16(Bytes text) {
    size_t size = MIN(text.size, SNIFFED_BYTES);
    size_t zeros[2] = {0, 0};
    for (size_t at = 0; at < size; at++)
        zeros[at % 2] += text.data[at] == '\0';
    size_t side = zeros[1] > zeros[0];
    if (zeros[side] < 2 || zeros[side] * BYTES_PER_ZERO < size ||
        zeros[!side] * ZEROS_PER_STRAY > zeros[side])
        return NULL;
    return side ? "UTF-16LE" : "UTF-16BE";
}

static size_t line_of(const char *start, const char *at) {
    size_t line = 1;
    for (; start < at; start++)
        line += *start == '\n' || (*start == '\r' && (start + 1 == at || start[1] != '\n'));
    return line;
}

/* Returns iconv's error, or 0. */
static int run_converter(iconv_t converter, Bytes text, Buffer *out) {
    char *in = (char *)text.data;
    size_t in_left = text.size;
    for (bool flushed = false; !flushed;) {
        size_t size = in_left / 2 + SNIFFED_BYTES;
        size_t out_left = size;
        char *room = buffer_room(out, size);
        if (!room)
            return ENOMEM;
        flushed = in_left == 0;
        bool failed =
            iconv(converter, flushed ? NULL : &in, &in_left, &room, &out_left) == SIZE_MAX;
        out->size += size - out_left;
        if (failed && errno != E2BIG)
            return errno;
    }
    return 0;
}

static bool is_charset_name(const char *name) {
    size_t size = strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.:");
    return size > 0 && size <= LONGEST_NAME && !name[size];
}

static bool convert(Bytes *text, const char *charset, Arena *arena, Report *report) {
    errno = EINVAL;
    iconv_t converter = is_charset_name(charset) ? iconv_open("UTF-8", charset) : NULL;
    if (!converter || (intptr_t)converter == -1) {
        if (errno == ENOMEM) {
            arena->memory->fault = MEMORY_REFUSED;
            return false;
        }
        return report_fault(report, PROBLEM_UNSUPPORTED_MEDIA_TYPE, (Place){0},
                            "the charset \"%.40s\" is not known; save the file as UTF-8", charset);
    }
    Buffer out = {.arena = arena};
    int error = run_converter(converter, *text, &out);
    iconv_close(converter);
    const char *converted = buffer_string(&out);
    if (arena_failed(arena))
        return false;
    if (error)
        return report_fault(report, PROBLEM_MALFORMED,
                            (Place){.line = line_of(converted, converted + out.size)},
                            "the text is not valid %s; save it as UTF-8, or name its encoding in "
                            "the parameter charset",
                            charset);
    *text = (Bytes){converted, out.size};
    return true;
}

/* As in browsers, Latin-1 means Windows-1252. Clients claim UTF-8 or ASCII without looking. */
bool charset_decode(Bytes *text, const char *declared, Arena *arena, Report *report) {
    const char *charset = take_mark(text);
    if (!charset)
        charset = unmarked_utf16(*text);
    if (!charset)
        charset = declared;
    if (!charset || text_is_one_of(text_bytes(charset), "utf-8|utf8|us-ascii|ascii"))
        return true;
    bool is_latin1 = text_is_one_of(text_bytes(charset), "iso-8859-1|latin1");
    return convert(text, is_latin1 ? WESTERN : charset, arena, report);
}

typedef struct {
    const char *first_bad;
    size_t bad, good; /* bytes above ASCII, outside and inside UTF-8 sequences */
} Utf8Counts;

static Utf8Counts count_utf8(Bytes text) {
    Utf8Counts counts = {0};
    for (const char *at = text.data, *end = at + text.size; at < end;) {
        if ((unsigned char)*at < 0x80) {
            at++;
            continue;
        }
        size_t size = (size_t)(g_utf8_next_char(at) - at);
        if (size <= (size_t)(end - at) && g_utf8_validate_len(at, size, NULL)) {
            counts.good += size;
            at += size;
        } else {
            counts.first_bad = counts.bad++ ? counts.first_bad : at;
            at++;
        }
    }
    return counts;
}

/* Western words are mostly plain letters, and lack the signs (ƒ, ‡, ‰) that are the first bytes of
 * Shift JIS. Returns the most accents in a word that is otherwise. */
static size_t most_accents(Bytes text, const char **where) {
    size_t most = 0;
    size_t high = 0;
    size_t letters = 0;
    bool has_sign = false;
    for (size_t at = 0; at <= text.size; at++) {
        unsigned char byte = at < text.size ? (unsigned char)text.data[at] : 0;
        if (byte > '@') {
            high += byte >= 0x80;
            letters += byte < 0x80;
            has_sign |= strchr("\x81\x82\x83\x87\x88\x89\x8D\x8F\x90", byte) != NULL;
            continue;
        }
        if (high > most && (has_sign || high >= 2 * letters)) {
            most = high;
            *where = text.data + at;
        }
        high = letters = 0;
        has_sign = false;
    }
    return most;
}

bool charset_fall_back(Bytes *text, Arena *arena, Report *report) {
    Utf8Counts counts = count_utf8(*text);
    if (counts.bad == 0)
        return true;
    const char *where = text->data;
    size_t accents = most_accents(*text, &where);
    if (counts.good > counts.bad * (accents >= ACCENTS_TO_REFUSE ? GOOD_BYTES_PER_BAD : 1))
        return report_fault(report, PROBLEM_MALFORMED,
                            (Place){.line = line_of(text->data, counts.first_bad)},
                            "the byte 0x%02X is not UTF-8, though much of the text is; retype that "
                            "character, or name the encoding in the parameter charset",
                            (unsigned char)*counts.first_bad);
    if (accents >= ACCENTS_TO_REFUSE)
        return report_fault(report, PROBLEM_MALFORMED, (Place){.line = line_of(text->data, where)},
                            "the text is not UTF-8 and does not read as Western European; save it "
                            "as UTF-8, or name its encoding: charset=windows-1251, charset=gbk, "
                            "charset=cp932, charset=cp949 or charset=" WESTERN);
    if (accents >= ACCENTS_TO_WARN)
        report_warning(report,
                       "the text is not UTF-8 and was read as Windows-1252; if the names in line "
                       "%zu come out wrong, name the encoding in the parameter charset",
                       line_of(text->data, where));
    return convert(text, WESTERN, arena, report);
}
