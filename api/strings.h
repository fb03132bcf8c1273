/* Copying, formatting and comparing. A string ends with a NUL; a text is Bytes, and need not. */
#ifndef API_STRINGS_H
#define API_STRINGS_H

#include <string.h>

#include "api/api.h"

enum {
    LONGEST_COMPARED = 48, /* bytes, by count_typos() */
    REPLACEMENT_CHARACTER = 0xFFFD,
    /* UTF-16, and the escapes of JSON and workbooks, write the characters from here on as pairs. */
    FIRST_PAIRED = 0x10000,
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_COUNT = 0x400, /* of each kind */
};

static inline Bytes text_bytes(const char *string) {
    return (Bytes){string, strlen(string)};
}

/* A copy with a NUL after it; NULL without memory, and for a NULL string. */
const char *text_copy(Arena *arena, Bytes text);
char *string_copy(Arena *arena, const char *string);

/* As printf(), into the arena; "" without memory. */
const char *string_format(Arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* A number, a time or a few words. It is returned by value, so that it can be an argument of a
 * format; its text then lasts until the end of that statement. */
typedef struct {
    char text[160];
} Phrase;

Phrase phrase_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The position of `name` among `names`, which end with NULL; -1 if it is not there, or is NULL. */
int string_index(const char *const *names, const char *name);

/* Both ignore the case of ASCII letters. `words` has a bar between each two. */
bool text_begins_with(Bytes text, const char *prefix);
bool text_is_one_of(Bytes text, const char *words);

/* The fewest letters to drop, add, change or swap with a neighbour, whatever their case. */
size_t count_typos(Bytes typed, Bytes name);

/* Moves past the next character. A byte that is not UTF-8 gives REPLACEMENT_CHARACTER. */
uint32_t take_character(const char **string);

/* What names that are probably meant to be one have in common: a UTF-8 name without its case,
 * width, Unicode form, spaces and final full stop, and with a NUL after it. Empty without memory.
 */
Bytes spelling_outline(Bytes name, Arena *arena);

#endif
