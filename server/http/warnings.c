#include "server/http/http.h"

enum {
    LONGEST_ESCAPE = sizeof "\\ud83d\\ude00" - 1,
    /* The most that can follow the last character that is copied. */
    LONGEST_ENDING = sizeof "\",\"...\"]",
};

static char *put_escape(char *out, gunichar unit) {
    return out + snprintf(out, sizeof "\\u0000", "\\u%04x", (unsigned)(guint16)unit);
}

static char *put_character(char *out, gunichar character) {
    if (character >= FIRST_PAIRED) {
        character -= FIRST_PAIRED;
        out = put_escape(out, HIGH_SURROGATES + character / SURROGATE_COUNT);
        return put_escape(out, LOW_SURROGATES + character % SURROGATE_COUNT);
    }
    if (character < ' ' || character > '~')
        return put_escape(out, character);
    if (character == '"' || character == '\\')
        *out++ = '\\';
    *out++ = (char)character;
    return out;
}

void warnings_format(const char *const *warnings, size_t count, char value[WARNINGS_HEADER_BYTES]) {
    const char *full = value + WARNINGS_HEADER_BYTES - LONGEST_ESCAPE - LONGEST_ENDING;
    char *out = stpcpy(value, "[");
    bool cut = false;
    for (size_t i = 0; i < count && !cut; i++) {
        const char *text = warnings[i];
        out = stpcpy(out, i ? ",\"" : "\"");
        cut = out >= full;
        while (*text && !(cut = out >= full))
            out = put_character(out, take_character(&text));
        out = stpcpy(out, cut ? "...\"" : "\"");
    }
    stpcpy(out, "]");
}
