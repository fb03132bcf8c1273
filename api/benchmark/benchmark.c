#include "api/benchmark/benchmark.h"

enum {
    QUOTED_BYTES = 40
};

/* Told to a request that does not set `ordered`. */
static const char *const GUESSES[INSTANCE_FLEXIBLE + 1] = {
    [INSTANCE_EITHER_TAILLARD] =
        "the file is read as an open shop, but Taillard's job shops have this layout too; add "
        "ordered=true for a job shop, or ordered=false",
    [INSTANCE_UNEVEN_PAIRS] =
        "the lines do not have a number for each machine, so they are read as "
        "a job shop's pairs of "
        "machine and time; ordered=true confirms that"};

/* Whether it fits. `end` is its last line, or the one at fault. */
static bool try_layout(InstanceLayout layout, Instance instance, Lines *end) {
    instance.lines.report = NULL;
    instance.tree = NULL;
    bool fits = layout_read(&instance, layout);
    *end = instance.lines;
    return fits;
}

static bool has_another_instance(Lines lines) {
    return head_find(&lines) && head_kind(&lines) != HEAD_NONE && lines_next(&lines);
}

static bool fits_to_the_end(InstanceLayout layout, const Instance *instance) {
    Lines end;
    return try_layout(layout, *instance, &end) && (has_another_instance(end) || !lines_next(&end));
}

/* Only Taillard's open shops call their times "processing times". */
static InstanceLayout labelled_taillard(const Instance *instance) {
    Lines first = instance->lines;
    lines_next(&first);
    return words_begin_with(first.label, "processing") ? INSTANCE_OPEN_TAILLARD
                                                       : INSTANCE_EITHER_TAILLARD;
}

/* A text that is a matrix is never anything else. One that is nothing gets the faults of the layout
 * that reads furthest. */
static InstanceLayout layout_after_sizes(const Instance *instance) {
    Lines best, end;
    bool is_matrix = try_layout(INSTANCE_MATRIX, *instance, &best);
    if (is_matrix && lines_next(&best) && words_begin_with(best.label, "machines"))
        return labelled_taillard(instance);
    if (is_matrix)
        return fits_to_the_end(INSTANCE_ORDERED_TAILLARD, instance) ? INSTANCE_ORDERED_TAILLARD
                                                                    : INSTANCE_MATRIX;
    Lines first = instance->lines;
    bool has_pairs = lines_next(&first) && words_count(first.line) == 2 * instance->machine_count;
    InstanceLayout furthest = has_pairs ? INSTANCE_PAIRS : INSTANCE_MATRIX;
    const InstanceLayout others[] = {INSTANCE_PAIRS, INSTANCE_FLEXIBLE};
    for (size_t index = 0; index < G_N_ELEMENTS(others); index++) {
        if (try_layout(others[index], *instance, &end))
            return others[index];
        if (end.line_number > best.line_number) {
            best = end;
            furthest = others[index];
        }
    }
    return fits_to_the_end(INSTANCE_UNEVEN_PAIRS, instance) ? INSTANCE_UNEVEN_PAIRS : furthest;
}

/* Begins on the head's line. INSTANCE_NONE after a fault. */
static InstanceLayout open_instance(Instance *instance, const ApiLimits *limits) {
    HeadKind kind = head_read(instance, limits->units);
    size_t room = instance->machine_count + 1;
    instance->options = ARENA_NEW(instance->scratch, Option, room);
    instance->places = ARENA_NEW(instance->scratch, size_t, room);
    instance->machine_ids = ARENA_NEW(instance->scratch, const char *, room);
    if (kind == HEAD_NONE || arena_failed(instance->scratch))
        return INSTANCE_NONE;
    if (kind == HEAD_FLEXIBLE || kind == HEAD_FLOW_TAILLARD)
        return kind == HEAD_FLEXIBLE ? INSTANCE_FLEXIBLE : INSTANCE_FLOW_TAILLARD;
    return kind == HEAD_TAILLARD ? labelled_taillard(instance) : layout_after_sizes(instance);
}

static bool is_wanted(const char *wanted, size_t position, Bytes name) {
    if (!wanted[strspn(wanted, "0123456789")])
        return g_ascii_strtoull(wanted, NULL, 10) == position;
    return name.size == strlen(wanted) && g_ascii_strncasecmp(name.data, wanted, name.size) == 0;
}

/* Leaves the instance on the head of the one that is wanted, or of the first. */
static bool find_instance(Instance *instance, const char *wanted, const ApiLimits *limits) {
    head_find(&instance->lines);
    for (size_t position = 1; wanted && !is_wanted(wanted, position, instance->lines.name);
         position++) {
        Arena scratch = arena_open(instance->scratch->memory);
        Instance passed = {instance->lines, .most_operations = limits->operations,
                           .scratch = &scratch};
        InstanceLayout layout = open_instance(&passed, limits);
        bool sound = layout && layout_read(&passed, layout);
        arena_close(&scratch);
        if (!sound)
            return false;
        instance->lines = passed.lines;
        if (!head_find(&instance->lines))
            return parameter_invalid(
                passed.lines.report, "instance",
                "the file has no instance \"%.60s\"; give a name from a line such "
                "as \"instance la01\", or a position from 1 to %zu",
                wanted, position);
    }
    return true;
}

static bool check_end(const Instance *instance, bool was_chosen) {
    Lines next = instance->lines;
    bool several = has_another_instance(next);
    if ((several && was_chosen) || !head_find(&next))
        return true;
    if (!several)
        return lines_fault(&next, PROBLEM_INVALID,
                           "the file goes on after the %zu jobs that it begins by announcing",
                           instance->job_count);
    return lines_fault(&next, PROBLEM_INVALID,
                       "the file holds several instances, and the second begins here; choose one "
                       "by its position, as in instance=1%s%.*s",
                       next.name.size ? ", or by its name, as in instance=" : "",
                       (int)MIN(next.name.size, QUOTED_BYTES),
                       next.name.size ? next.name.data : "");
}

/* In the literature, the operations of an ordered shop are never interrupted. */
static void add_rules(cJSON *shop, const cJSON *known, Tree *tree) {
    const cJSON *options = json_member(known, "options");
    if (!json_member(known, "ordered"))
        tree_add(tree, shop, "ordered", cJSON_True, (Cell){0});
    if (!options || (cJSON_IsObject(options) && !json_member(options, "preemption")))
        tree_add_string(tree, tree_add(tree, shop, "options", cJSON_Object, (Cell){0}),
                        "preemption", "none", (Cell){0});
}

static cJSON *read_instance(Instance *instance, InstanceLayout layout, BenchmarkSettings own) {
    Tree *tree = instance->tree;
    const cJSON *ordered = json_member(own.shop, "ordered");
    if (cJSON_IsTrue(ordered) &&
        (layout == INSTANCE_OPEN_TAILLARD || layout == INSTANCE_EITHER_TAILLARD))
        layout = INSTANCE_ORDERED_TAILLARD;
    bool has_routes = layout >= INSTANCE_ORDERED_TAILLARD;
    cJSON *shop = tree_add(tree, NULL, NULL, cJSON_Object, (Cell){0});
    instance->work = tree_add(tree, shop, has_routes ? "jobs" : "matrix", cJSON_Array, (Cell){0});
    if (!instance->work || !layout_read(instance, layout) ||
        !check_end(instance, own.instance != NULL))
        return NULL;
    if (has_routes)
        instance_add_machines(instance, shop);
    if (ordered ? cJSON_IsTrue(ordered) : has_routes)
        add_rules(shop, own.shop, tree);
    if (GUESSES[layout] && !ordered &&
        !report_guess(instance->lines.report, (Place){.parameter = "ordered"}, "%s",
                      GUESSES[layout]))
        return NULL;
    return arena_failed(tree->arena) ? NULL : shop;
}

cJSON *benchmark_read(Bytes text, BenchmarkSettings own, const TableSettings *settings, Tree *tree,
                      Report *report) {
    Arena scratch = arena_open(tree->arena->memory);
    Instance instance = {
        .lines = {text, report},
        .most_operations = settings->limits.operations,
        .scale = settings->duration_unit > 0 ? settings->duration_unit / settings->time_unit : 1,
        .scratch = &scratch,
        .tree = tree};
    InstanceLayout layout = find_instance(&instance, own.instance, &settings->limits)
                                ? open_instance(&instance, &settings->limits)
                                : INSTANCE_NONE;
    cJSON *shop = layout ? read_instance(&instance, layout, own) : NULL;
    arena_close(&scratch);
    return shop;
}
