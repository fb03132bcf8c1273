#include "api/benchmark/benchmark.h"

#include <math.h>

enum {
    MOST_PROSE_LINES = 100,
    SHORTEST_FLEXIBLE_JOB = 4, /* numbers: one operation, one machine, and their pair */
};

static bool has(Bytes text, char byte) {
    return text.size && memchr(text.data, byte, text.size);
}

static bool is_whole(Bytes word) {
    double value = 0;
    return word_is_number(word, &value) && value == floor(value);
}

/* Three or five numbers might as well be a row of a matrix, but for what stands around them. */
HeadKind head_kind(const Lines *lines) {
    Bytes rest = lines->line;
    size_t count = words_count(rest);
    bool is_known = count <= HEAD_FLEXIBLE || count == HEAD_FLOW_TAILLARD || count == HEAD_TAILLARD;
    HeadKind kind = is_known ? (HeadKind)count : HEAD_NONE;
    for (size_t index = kind == HEAD_FLEXIBLE; kind != HEAD_NONE && index < count; index++)
        if (!is_whole(words_take(&rest)))
            return HEAD_NONE;
    Lines next = *lines;
    if (kind == HEAD_FLEXIBLE &&
        !(lines_next(&next) && words_count(next.line) >= SHORTEST_FLEXIBLE_JOB &&
          is_whole(words_take(&next.line)) && is_whole(words_take(&next.line))))
        return HEAD_NONE;
    if (kind == HEAD_FLOW_TAILLARD &&
        !(lines_next(&next) && words_begin_with(next.label, "processing")))
        return HEAD_NONE;
    return kind;
}

bool head_find(Lines *lines) {
    lines->name = (Bytes){0};
    if (!lines_next(lines))
        return false;
    if (head_kind(lines) != HEAD_NONE)
        return true;
    Lines ahead = *lines;
    for (int count = 0; count < MOST_PROSE_LINES && lines_next(&ahead); count++) {
        if (ahead.name.size && head_kind(&ahead) != HEAD_NONE) {
            *lines = ahead;
            break;
        }
    }
    return true;
}

HeadKind head_read(Instance *instance, size_t most_machines) {
    Lines *lines = &instance->lines;
    HeadKind kind = head_kind(lines);
    double jobs = 0;
    double machines = 0;
    bool found = kind != HEAD_NONE && lines_take_number(lines, &jobs) &&
                 (kind != HEAD_JOBS || (lines_next(lines) && head_kind(lines) == HEAD_JOBS)) &&
                 lines_take_number(lines, &machines);
    if (!found || (jobs > 0 && machines == 0))
        lines_fault(lines, PROBLEM_INVALID,
                    "a benchmark instance begins with the number of jobs and the number of "
                    "machines, such as \"4 4\"");
    else if (machines > (double)most_machines)
        lines_fault(lines, PROBLEM_TOO_LARGE, "%.0f machines pass the limit of %zu machine units",
                    machines, most_machines);
    else if (jobs > (double)instance->most_operations)
        lines_fault(lines, PROBLEM_TOO_LARGE, "%.0f jobs pass the limit of %zu operations", jobs,
                    instance->most_operations);
    else {
        instance->head_line = lines->line_number;
        instance->job_count = (size_t)jobs;
        instance->machine_count = (size_t)machines;
        return kind;
    }
    return HEAD_NONE;
}

/* "Nb of jobs" and "number of jobs" may have tabs in them too. */
static bool is_table_header(Bytes label) {
    Bytes rest = label;
    words_take(&rest);
    return has(rest, '\t') && !words_begin_with(label, "n");
}

bool head_opens_benchmark(Bytes text) {
    Lines lines = {.text = text};
    if (!head_find(&lines) || is_table_header(lines.label))
        return false;
    Bytes head = lines.line;
    bool spaced = !has(head, '\t');
    HeadKind kind = head_kind(&lines);
    if (kind == HEAD_NONE) {
        /* Numbers between spaces are no table either, and here the message is the better one. */
        return spaced && lines.line_number == 1 && !has(head, ',') && !has(head, ';') &&
               word_is_number(words_take(&head), &(double){0}) &&
               word_is_number(words_take(&head), &(double){0});
    }
    /* Six pasted cells have more such lines right below them; Taillard's sizes have a label. */
    uint32_t head_line = lines.line_number;
    return kind != HEAD_TAILLARD || spaced ||
           (lines_next(&lines) && lines.line_number > head_line + 1);
}
