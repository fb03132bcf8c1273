#include "api/benchmark/benchmark.h"

#include <math.h>

static bool matrix_is_within_limit(const Instance *instance) {
    Lines head = instance->lines;
    head.line_number = instance->head_line;
    return !instance->tree ||
           instance->job_count * instance->machine_count <= instance->most_operations ||
           lines_fault(&head, PROBLEM_TOO_LARGE,
                       "%zu jobs on %zu machines pass the limit of %zu operations",
                       instance->job_count, instance->machine_count, instance->most_operations);
}

/* A line of another length is refused, since it would hide a matrix that lies on its side. */
static bool next_row(Instance *instance, size_t job, size_t length, const char *what) {
    if (!instance_next_line(instance, job, what))
        return false;
    size_t count = words_count(instance->lines.line);
    return count == length ||
           lines_fault(&instance->lines, PROBLEM_INVALID,
                       "the line has %zu numbers for the %s of job %zu, but the file begins with "
                       "%zu jobs and %zu machines, and each job has a line",
                       count, what, job + 1, instance->job_count, instance->machine_count);
}

static bool take_times(Instance *instance, Lines *lines) {
    for (size_t index = 0; index < instance->machine_count; index++)
        if (!lines_take_number(lines, &instance->options[index].time))
            return false;
    return true;
}

/* `places` says where each machine's time stands in the line; without it, they are in order. */
static bool add_matrix_row(Instance *instance, uint32_t line, const size_t *places) {
    Cell cell = {.row = line};
    cJSON *row = tree_add(instance->tree, instance->work, NULL, cJSON_Array, cell);
    for (size_t machine = 0; machine < instance->machine_count; machine++)
        tree_add_number(
            instance->tree, row, NULL,
            instance->options[places ? places[machine] : machine].time * instance->scale, cell);
    return !arena_failed(instance->scratch);
}

/* Sets each option's machine, and each machine's place. */
static bool take_permutation(Instance *instance) {
    size_t count = instance->machine_count;
    for (size_t machine = 0; machine < count; machine++)
        instance->places[machine] = SIZE_MAX;
    for (size_t index = 0; index < count; index++) {
        double number = 0;
        if (!lines_take_number(&instance->lines, &number))
            return false;
        if (number < 1 || number > (double)count || number != floor(number) ||
            instance->places[(size_t)number - 1] != SIZE_MAX)
            return lines_fault(&instance->lines, PROBLEM_INVALID,
                               "%g, at position %u of the line, is out of place: a line names "
                               "each machine from 1 to %zu once",
                               number, instance->lines.word_number, count);
        instance->places[(size_t)number - 1] = index;
        instance->options[index].machine = (size_t)number;
    }
    return true;
}

static bool add_route(Instance *instance) {
    bool sound = instance_add_job(instance);
    for (size_t index = 0; sound && index < instance->machine_count; index++)
        sound = instance_add_operation(instance, &instance->options[index], 1);
    return sound;
}

/* Reads all the lines side by side. */
static bool read_flow_shop(Instance *instance) {
    Lines *rows = ARENA_NEW(instance->scratch, Lines, instance->machine_count);
    if (!rows || !matrix_is_within_limit(instance))
        return false;
    for (size_t machine = 0; machine < instance->machine_count; machine++) {
        if (!lines_next(&instance->lines) ||
            words_count(instance->lines.line) != instance->job_count)
            return lines_fault(&instance->lines, PROBLEM_INVALID,
                               "a flow shop has a line for each of its %zu machines, with the "
                               "times of its %zu jobs",
                               instance->machine_count, instance->job_count);
        rows[machine] = instance->lines;
        instance->options[machine].machine = machine + 1;
    }
    bool sound = true;
    for (size_t job = 0; sound && instance->tree && job < instance->job_count; job++) {
        for (size_t machine = 0; sound && machine < instance->machine_count; machine++)
            sound = lines_take_number(&rows[machine], &instance->options[machine].time);
        sound = sound && add_route(instance);
    }
    return sound;
}

static bool take_pair(Instance *instance, Option *option) {
    return instance_take_machine(instance, &option->machine) &&
           lines_take_number(&instance->lines, &option->time);
}

static bool line_is_over(Bytes rest) {
    Bytes word = words_take(&rest);
    return word.size == 0 ||
           (text_is_one_of(word, "-1") && words_count(rest) == 1 && words_begin_with(rest, "-1"));
}

static bool read_pairs(Instance *instance) {
    bool sound = instance_add_job(instance);
    Option option;
    while (sound && !line_is_over(instance->lines.line))
        sound = take_pair(instance, &option) && instance_add_operation(instance, &option, 1);
    return sound;
}

/* A machine that is named twice counts with its shorter time. A place may be left over from another
 * operation, and is believed only if the option there agrees. */
static bool read_flexible_operation(Instance *instance) {
    Option *options = instance->options;
    size_t listed = 0;
    size_t count = 0;
    if (!lines_take_whole(&instance->lines, 1, instance->most_operations,
                          "an operation's number of machines", &listed))
        return false;
    for (; listed > 0; listed--) {
        Option option;
        if (!take_pair(instance, &option))
            return false;
        size_t *place = &instance->places[option.machine];
        if (*place >= count || options[*place].machine != option.machine)
            options[ *place = count++] = option;
        options[*place].time = MIN(options[*place].time, option.time);
    }
    return instance_add_operation(instance, options, count);
}

static bool read_flexible_job(Instance *instance) {
    Lines *lines = &instance->lines;
    size_t count = 0;
    bool sound = lines_take_whole(lines, 0, instance->most_operations,
                                  "a job's number of operations", &count) &&
                 instance_add_job(instance);
    for (size_t index = 0; sound && index < count; index++)
        sound = read_flexible_operation(instance);
    return sound && (words_count(lines->line) == 0 ||
                     lines_fault(lines, PROBLEM_INVALID,
                                 "the line goes on after the %zu operations that it begins by "
                                 "announcing, at position %u",
                                 count, lines->word_number + 1));
}

/* `times` is on the line before the job's times, where those have a matrix of their own. */
static bool read_job(Instance *instance, InstanceLayout layout, size_t job, Lines *times) {
    size_t machines = instance->machine_count;
    if (layout == INSTANCE_FLEXIBLE)
        return instance_next_line(instance, job, "operations") && read_flexible_job(instance);
    if (layout == INSTANCE_UNEVEN_PAIRS)
        return instance_next_line(instance, job, "operations") && read_pairs(instance);
    if (layout == INSTANCE_PAIRS)
        return next_row(instance, job, 2 * machines, "machines and times") && read_pairs(instance);
    if (layout == INSTANCE_MATRIX)
        return next_row(instance, job, machines, "times") &&
               (!instance->tree || (take_times(instance, &instance->lines) &&
                                    add_matrix_row(instance, instance->lines.line_number, NULL)));
    if (!lines_next(times) || !take_times(instance, times) ||
        !next_row(instance, job, machines, "machines") || !take_permutation(instance))
        return false;
    return layout == INSTANCE_ORDERED_TAILLARD || !instance->tree
               ? add_route(instance)
               : add_matrix_row(instance, times->line_number, instance->places);
}

bool layout_read(Instance *instance, InstanceLayout layout) {
    if (layout == INSTANCE_FLOW_TAILLARD)
        return read_flow_shop(instance);
    Lines times = instance->lines;
    bool sound = layout >= INSTANCE_PAIRS || matrix_is_within_limit(instance);
    bool has_two_matrices = layout > INSTANCE_MATRIX && layout < INSTANCE_PAIRS;
    for (size_t job = 0; sound && has_two_matrices && job < instance->job_count; job++)
        sound = next_row(instance, job, instance->machine_count, "times");
    for (size_t job = 0; sound && job < instance->job_count; job++)
        sound = read_job(instance, layout, job, &times);
    return sound;
}
