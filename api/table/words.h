/* A header or a cell as words: its letters and digits in lower case, without spaces or punctuation.
 */
#ifndef API_TABLE_WORDS_H
#define API_TABLE_WORDS_H

#include "api/api.h"
#include "api/strings.h"

enum {
    WORDS_SIZE = 320,
    MOST_WORDS = 32,
};

/* Word i is text[starts[i] .. starts[i + 1]). What does not fit is left out. */
typedef struct {
    char text[WORDS_SIZE];
    size_t starts[MOST_WORDS + 1];
    size_t count;
} Words;

/* Takes UTF-8. "dueDate" is two words. */
Words words_split(Bytes text);
Words words_of(const char *text);

/* The words from `first` up to `end`, run together. */
Bytes words_joined(const Words *words, size_t first, size_t end);

void words_remove(Words *words, size_t index);

/* A list has a blank between each two of its names. These ask whether it has the key; one word;
 * all the words, run together; or any of the words. */
bool is_among(Bytes key, const char *list);
bool word_is_among(const Words *words, size_t index, const char *list);
bool words_are_among(const Words *words, const char *list);
bool any_word_is_among(const Words *words, const char *list);

/* Whether two texts are the same but for letter case, spaces and punctuation. */
bool same_words(const char *text, Bytes other);

/* Whether `text` is the same as one of the names in `list`, which has commas between them. */
bool same_words_as_any(const char *text, const char *list);

#endif
