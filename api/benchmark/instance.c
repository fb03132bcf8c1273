#include "api/benchmark/benchmark.h"

#include "api/table/names.h"

bool instance_next_line(Instance *instance, size_t index, const char *what) {
    return !arena_should_stop(instance->scratch) &&
           (lines_next(&instance->lines) ||
            lines_fault(&instance->lines, PROBLEM_INVALID,
                        "the file ends after the %s of %zu of its %zu jobs", what, index,
                        instance->job_count));
}

bool instance_take_machine(Instance *instance, size_t *machine) {
    size_t count = instance->machine_count;
    if (!lines_take_whole(&instance->lines, instance->names_last, count - instance->names_first,
                          "a machine's number", machine))
        return false;
    instance->names_first |= *machine == 0;
    instance->names_last |= *machine == count;
    return true;
}

static const char *machine_id(Instance *instance, size_t machine) {
    if (!instance->machine_ids[machine])
        instance->machine_ids[machine] = string_format(instance->tree->arena, "M%zu", machine);
    return instance->machine_ids[machine];
}

static Cell here(const Instance *instance) {
    return (Cell){.row = instance->lines.line_number};
}

bool instance_add_job(Instance *instance) {
    Tree *tree = instance->tree;
    if (!tree)
        return true;
    cJSON *job = tree_add(tree, instance->work, NULL, cJSON_Object, here(instance));
    tree_add_string(tree, job, "id",
                    string_format(instance->tree->arena, "J%zu", ++instance->jobs_added),
                    here(instance));
    instance->operations = tree_add(tree, job, "operations", cJSON_Array, here(instance));
    return !arena_failed(tree->arena);
}

/* Work that takes no time on some machine takes none at all. */
static void write_options(Instance *instance, cJSON *operation, const Option *options,
                          size_t count) {
    Tree *tree = instance->tree;
    Cell cell = here(instance);
    const Option *fastest = options;
    for (size_t index = 1; index < count; index++)
        if (options[index].time < fastest->time)
            fastest = &options[index];
    if (count == 1 || fastest->time == 0) {
        tree_add_string(tree, operation, "machine", machine_id(instance, fastest->machine), cell);
        tree_add_number(tree, operation, "duration", fastest->time * instance->scale, cell);
        return;
    }
    cJSON *durations = tree_add(tree, operation, "durations", cJSON_Object, cell);
    for (size_t index = 0; index < count; index++)
        tree_add_number(tree, durations, machine_id(instance, options[index].machine),
                        options[index].time * instance->scale, cell);
}

bool instance_add_operation(Instance *instance, const Option *options, size_t count) {
    Tree *tree = instance->tree;
    if (!tree)
        return true;
    if (++instance->operations_added > instance->most_operations)
        return lines_fault(&instance->lines, PROBLEM_TOO_LARGE,
                           "the instance passes the limit of %zu operations",
                           instance->most_operations);
    write_options(instance,
                  tree_add(tree, instance->operations, NULL, cJSON_Object, here(instance)), options,
                  count);
    return !arena_failed(tree->arena);
}

void instance_add_machines(Instance *instance, cJSON *shop) {
    Tree *tree = instance->tree;
    Cell cell = {.row = instance->head_line};
    cJSON *machines = tree_add(tree, shop, "machines", cJSON_Array, cell);
    size_t first = !instance->names_first;
    for (size_t number = first; number < first + instance->machine_count; number++)
        tree_add_string(tree, tree_add(tree, machines, NULL, cJSON_Object, cell), "id",
                        machine_id(instance, number), cell);
}
