#include "api/workbook/xml.h"

#include <glib.h>

enum {
    ESCAPE_SIZE = sizeof "_x000D_" - 1,
    UTF8_BYTES = 6,
};

void rich_text_start(RichText *rich, const char *name) {
    rich->in_pronunciation |= xml_is(name, "rPh");
}

void rich_text_end(RichText *rich, const char *name, Bytes text) {
    if (xml_is(name, "rPh"))
        rich->in_pronunciation = false;
    else if (xml_is(name, "t") && !rich->in_pronunciation)
        rich_text_add(rich, text);
}

/* The UTF-16 unit of the escape at `at`, or -1. */
static int escaped_unit(const char *at, const char *end) {
    if (end - at < ESCAPE_SIZE || at[0] != '_' || at[1] != 'x' || at[ESCAPE_SIZE - 1] != '_')
        return -1;
    int unit = 0;
    for (const char *digit = at + 2; digit < at + ESCAPE_SIZE - 1; digit++) {
        if (!g_ascii_isxdigit(*digit))
            return -1;
        unit = unit * 16 + g_ascii_xdigit_value(*digit);
    }
    return unit;
}

static bool is_among(int unit, int surrogates) {
    return unit >= surrogates && unit < surrogates + SURROGATE_COUNT;
}

/* Moves past the escape at `*at`, or the pair of them that make one character. */
static gunichar take_escape(const char **at, const char *end) {
    int unit = escaped_unit(*at, end);
    *at += ESCAPE_SIZE;
    int next = escaped_unit(*at, end);
    if (is_among(unit, HIGH_SURROGATES) && is_among(next, LOW_SURROGATES)) {
        *at += ESCAPE_SIZE;
        unit = FIRST_PAIRED + (unit - HIGH_SURROGATES) * SURROGATE_COUNT + (next - LOW_SURROGATES);
    }
    return unit && g_unichar_validate((gunichar)unit) ? (gunichar)unit : REPLACEMENT_CHARACTER;
}

void rich_text_add(RichText *rich, Bytes text) {
    const char *end = text.data + text.size;
    for (const char *at = text.data; at < end;) {
        const char *plain = at;
        while (at < end && escaped_unit(at, end) < 0)
            at++;
        buffer_add(&rich->text, plain, (size_t)(at - plain));
        char utf8[UTF8_BYTES];
        if (at < end)
            buffer_add(&rich->text, utf8, (size_t)g_unichar_to_utf8(take_escape(&at, end), utf8));
    }
}

const char *rich_text_take(RichText *rich, Arena *arena) {
    Bytes text = {rich->text.data, rich->text.size};
    rich->text.size = 0;
    return text.size ? text_copy(arena, text) : "";
}
