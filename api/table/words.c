#include "api/table/words.h"

#include <glib.h>
#include <string.h>

enum {
    MOST_CHARACTER_BYTES = 8
};

Words words_split(Bytes text) {
    Words words;
    size_t size = 0;
    gunichar previous = ' ';
    words.count = 0;
    for (const char *at = text.data;
         at < text.data + text.size && size + MOST_CHARACTER_BYTES < WORDS_SIZE;
         at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (g_unichar_isalnum(character)) {
            bool hump = g_unichar_islower(previous) && g_unichar_isupper(character);
            if ((hump || !g_unichar_isalnum(previous)) && words.count < MOST_WORDS)
                words.starts[words.count++] = size;
            size += (size_t)g_unichar_to_utf8(g_unichar_tolower(character), words.text + size);
        }
        previous = character;
    }
    words.starts[words.count] = size;
    words.text[size] = '\0';
    return words;
}

Words words_of(const char *text) {
    return words_split(text_bytes(text));
}

Bytes words_joined(const Words *words, size_t first, size_t end) {
    return (Bytes){words->text + words->starts[first], words->starts[end] - words->starts[first]};
}

void words_remove(Words *words, size_t index) {
    size_t start = words->starts[index];
    size_t end = words->starts[index + 1];
    memmove(words->text + start, words->text + end, words->starts[words->count] - end + 1);
    for (size_t later = index; later < words->count; later++)
        words->starts[later] = words->starts[later + 1] - (end - start);
    words->count--;
}

bool is_among(Bytes key, const char *list) {
    if (key.size == 0)
        return false;
    for (const char *at = strchr(list, *key.data); at; at = strchr(at + 1, *key.data))
        if ((at == list || at[-1] == ' ') && strncmp(at, key.data, key.size) == 0 &&
            (at[key.size] == ' ' || !at[key.size]))
            return true;
    return false;
}

bool word_is_among(const Words *words, size_t index, const char *list) {
    return index < words->count && is_among(words_joined(words, index, index + 1), list);
}

bool words_are_among(const Words *words, const char *list) {
    return is_among(words_joined(words, 0, words->count), list);
}

bool any_word_is_among(const Words *words, const char *list) {
    for (size_t index = 0; index < words->count; index++)
        if (word_is_among(words, index, list))
            return true;
    return false;
}

bool same_words(const char *text, Bytes other) {
    Words these = words_of(text);
    Words those = words_split(other);
    if (these.count == 0)
        return *text && strlen(text) == other.size && memcmp(text, other.data, other.size) == 0;
    return strcmp(these.text, those.text) == 0;
}

bool same_words_as_any(const char *text, const char *list) {
    for (; list && *list; list += *list == ',') {
        size_t size = strcspn(list, ",");
        if (same_words(text, (Bytes){list, size}))
            return true;
        list += size;
    }
    return false;
}
