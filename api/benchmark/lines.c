#include "api/benchmark/benchmark.h"

#include <math.h>

#include "api/table/grid/grid.h"

enum {
    LONGEST_NUMBER = 63,
    QUOTED_BYTES = 40,
};

static bool is_gap(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v' || byte == '\0';
}

Bytes words_take(Bytes *line) {
    if (line->size == 0)
        return (Bytes){"", 0};
    const char *at = line->data;
    const char *end = at + line->size;
    while (at < end && is_gap(*at))
        at++;
    const char *start = at;
    while (at < end && !is_gap(*at))
        at++;
    *line = (Bytes){at, (size_t)(end - at)};
    return (Bytes){start, (size_t)(at - start)};
}

size_t words_count(Bytes line) {
    size_t count = 0;
    while (words_take(&line).size)
        count++;
    return count;
}

bool words_begin_with(Bytes line, const char *prefix) {
    return text_begins_with(words_take(&line), prefix);
}

bool word_is_number(Bytes word, double *value) {
    char text[LONGEST_NUMBER + 1];
    if (word.size == 0 || word.size > LONGEST_NUMBER)
        return false;
    memcpy(text, word.data, word.size);
    text[word.size] = '\0';
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    return !*end && !strpbrk(text, "xX") && isfinite(*value) && *value >= 0;
}

/* Some collections have turned the OR-Library's labels into comments. */
static void note_name(Lines *lines, Bytes line) {
    if (line.size && *line.data == '#')
        line = (Bytes){line.data + 1, line.size - 1};
    if (words_begin_with(line, "instance") && words_count(line) == 2 &&
        words_take(&line).size == strlen("instance"))
        lines->name = words_take(&line);
}

bool lines_next(Lines *lines) {
    lines->label = (Bytes){"", 0};
    while (lines->offset < lines->text.size) {
        Bytes line = text_next_line(lines->text, &lines->offset);
        const char *comment = memchr(line.data, '#', line.size);
        lines->line = (Bytes){line.data, comment ? (size_t)(comment - line.data) : line.size};
        lines->line_number++;
        lines->word_number = 0;
        Bytes rest = lines->line;
        Bytes word = words_take(&rest);
        if (word.size &&
            (g_ascii_isdigit(*word.data) ||
             (word.size > 1 && strchr("+-.", *word.data) && g_ascii_isdigit(word.data[1]))))
            return true;
        if (word.size)
            lines->label = lines->line;
        note_name(lines, line);
    }
    return false;
}

bool lines_take_number(Lines *lines, double *value) {
    Bytes word = words_take(&lines->line);
    lines->word_number++;
    if (word.size == 0)
        return lines_fault(lines, PROBLEM_INVALID,
                           "the line ends after %u numbers, in the middle of its job",
                           lines->word_number - 1);
    return word_is_number(word, value) ||
           lines_fault(lines, PROBLEM_INVALID,
                       "\"%.*s\", at position %u of the line, is not a number from 0 up",
                       (int)MIN(word.size, QUOTED_BYTES), word.data, lines->word_number);
}

bool lines_take_whole(Lines *lines, size_t least, size_t most, const char *what, size_t *value) {
    double number = 0;
    if (!lines_take_number(lines, &number))
        return false;
    if (number < (double)least || number > (double)most || number != floor(number))
        return lines_fault(lines, PROBLEM_INVALID,
                           "%g, at position %u of the line, should be %s, from %zu to %zu", number,
                           lines->word_number, what, least, most);
    *value = (size_t)number;
    return true;
}
