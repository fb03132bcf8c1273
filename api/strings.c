#include "api/strings.h"

#include <glib.h>
#include <stdarg.h>
#include <stdio.h>

const char *text_copy(Arena *arena, Bytes text) {
    char *copy = arena_alloc(arena, text.size + 1, 1);
    return copy ? memcpy(copy, text.data, text.size) : NULL;
}

char *string_copy(Arena *arena, const char *string) {
    return string ? arena_copy(arena, string, strlen(string) + 1, 1) : NULL;
}

const char *string_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *string = size > 0 ? arena_alloc(arena, (size_t)size + 1, 1) : NULL;
    if (!string)
        return "";
    va_start(arguments, format);
    vsnprintf(string, (size_t)size + 1, format, arguments);
    va_end(arguments);
    return string;
}

Phrase phrase_format(const char *format, ...) {
    Phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

int string_index(const char *const *names, const char *name) {
    for (int index = 0; name && names[index]; index++)
        if (strcmp(names[index], name) == 0)
            return index;
    return -1;
}

bool text_begins_with(Bytes text, const char *prefix) {
    size_t size = strlen(prefix);
    return text.size >= size && g_ascii_strncasecmp(text.data, prefix, size) == 0;
}

bool text_is_one_of(Bytes text, const char *words) {
    while (*words) {
        size_t size = strcspn(words, "|");
        if (text.size == size && g_ascii_strncasecmp(text.data, words, size) == 0)
            return true;
        words += size + (words[size] == '|');
    }
    return false;
}

size_t count_typos(Bytes typed, Bytes name) {
    int edits[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1]; /* between their first i and j bytes */
    size_t rows = MIN(typed.size, LONGEST_COMPARED);
    size_t columns = MIN(name.size, LONGEST_COMPARED);
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            edits[i][j] = (int)(i + j);
            if (i == 0 || j == 0)
                continue;
            bool differ = g_ascii_tolower(typed.data[i - 1]) != g_ascii_tolower(name.data[j - 1]);
            edits[i][j] =
                MIN(edits[i - 1][j - 1] + differ, MIN(edits[i - 1][j], edits[i][j - 1]) + 1);
            if (i > 1 && j > 1 && typed.data[i - 1] == name.data[j - 2] &&
                typed.data[i - 2] == name.data[j - 1])
                edits[i][j] = MIN(edits[i][j], edits[i - 2][j - 2] + 1);
        }
    }
    return (size_t)edits[rows][columns];
}

uint32_t take_character(const char **string) {
    gunichar character = g_utf8_get_char_validated(*string, -1);
    bool valid = g_unichar_validate(character);
    *string = valid ? g_utf8_next_char(*string) : *string + 1;
    return valid ? character : REPLACEMENT_CHARACTER;
}

static char *folded(Bytes name, Arena *arena) {
    char *copy = arena_alloc(arena, name.size + 1, 1);
    if (!copy || g_str_is_ascii(memcpy(copy, name.data, name.size)))
        return copy;
    char *lower = g_utf8_casefold(copy, -1);
    char *normal = g_utf8_normalize(lower, -1, G_NORMALIZE_NFKC);
    copy = string_copy(arena, normal);
    g_free(normal);
    g_free(lower);
    return copy;
}

Bytes spelling_outline(Bytes name, Arena *arena) {
    char *outline = folded(name, arena);
    if (!outline)
        return (Bytes){"", 0};
    size_t size = 0;
    for (const char *at = outline; *at; at++)
        if (!g_ascii_isspace(*at))
            outline[size++] = g_ascii_tolower(*at);
    if (size > 0 && outline[size - 1] == '.')
        size--;
    outline[size] = '\0';
    return (Bytes){outline, size};
}
