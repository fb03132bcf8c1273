/* Finds the instance in a file, tells its layout by trying each, and reads it. */
#include "api/benchmark/benchmark.h"

#include <glib.h>
#include <string.h>

#include "api/benchmark/instance.h"
#include "api/json/parse.h"

enum {
    QUOTED_BYTES = 40
};

typedef struct {
    bool (*read)(Instance *instance);
    bool has_routes;   /* it fills `jobs`, whose order counts unless the request says otherwise */
    const char *guess; /* told to a request that does not set `ordered`; or NULL */
} Layout;

static const Layout MATRIX = {layout_matrix};
static const Layout OPEN_TAILLARD = {layout_open_taillard};
static const Layout EITHER_TAILLARD = {
    layout_open_taillard, false,
    "the file is read as an open shop, but Taillard's job shops have this layout too; add "
    "ordered=true for a job shop, or ordered=false"};
static const Layout ORDERED_TAILLARD = {layout_ordered_taillard, true};
static const Layout FLOW_TAILLARD = {layout_flow_taillard, true};
static const Layout PAIRS = {layout_pairs, true};
static const Layout UNEVEN_PAIRS = {
    layout_uneven_pairs, true,
    "the lines do not have a number for each machine, so they are read as a job shop's pairs of "
    "machine and time; ordered=true confirms that"};
static const Layout FLEXIBLE = {layout_flexible, true};

typedef struct {
    bool fits;
    Lines end; /* its last line, or the one at fault */
} Trial;

static Trial try_layout(const Layout *layout, const Instance *instance) {
    Instance copy = *instance;
    copy.lines.report = NULL;
    copy.tree = NULL;
    bool fits = layout->read(&copy);
    return (Trial){fits, copy.lines};
}

static bool has_another_instance(Lines lines) {
    return head_find(&lines) && head_kind(&lines) != HEAD_NONE && lines_next(&lines);
}

static bool fits_to_the_end(const Layout *layout, const Instance *instance) {
    Trial trial = try_layout(layout, instance);
    return trial.fits && (has_another_instance(trial.end) || !lines_next(&trial.end));
}

/* Only Taillard's open shops call their times "processing times". */
static const Layout *labelled_taillard(const Instance *instance) {
    Lines first = instance->lines;
    lines_next(&first);
    return words_begin_with(first.label, "processing") ? &OPEN_TAILLARD : &EITHER_TAILLARD;
}

/* A text that is a matrix is never anything else. One that is nothing gets the faults of the layout
 * that reads furthest. */
static const Layout *layout_after_sizes(const Instance *instance) {
    Trial best = try_layout(&MATRIX, instance);
    if (best.fits && lines_next(&best.end) && words_begin_with(best.end.label, "machines"))
        return labelled_taillard(instance);
    if (best.fits)
        return fits_to_the_end(&ORDERED_TAILLARD, instance) ? &ORDERED_TAILLARD : &MATRIX;
    Lines first = instance->lines;
    bool has_pairs = lines_next(&first) && words_count(first.line) == 2 * instance->machine_count;
    const Layout *furthest = has_pairs ? &PAIRS : &MATRIX;
    const Layout *const others[] = {&PAIRS, &FLEXIBLE};
    for (size_t index = 0; index < G_N_ELEMENTS(others); index++) {
        Trial trial = try_layout(others[index], instance);
        if (trial.fits)
            return others[index];
        if (trial.end.line_number > best.end.line_number) {
            best = trial;
            furthest = others[index];
        }
    }
    return fits_to_the_end(&UNEVEN_PAIRS, instance) ? &UNEVEN_PAIRS : furthest;
}

/* Begins on the head's line. NULL after a fault. */
static const Layout *open_instance(Instance *instance, const ApiLimits *limits) {
    HeadKind kind = head_read(instance, limits->units);
    size_t room = instance->machine_count + 1;
    instance->options = ARENA_NEW(instance->scratch, Option, room);
    instance->places = ARENA_NEW(instance->scratch, size_t, room);
    instance->machine_ids = ARENA_NEW(instance->scratch, const char *, room);
    if (kind == HEAD_NONE || arena_failed(instance->scratch))
        return NULL;
    switch (kind) {
    case HEAD_FLEXIBLE:
        return &FLEXIBLE;
    case HEAD_FLOW_TAILLARD:
        return &FLOW_TAILLARD;
    case HEAD_TAILLARD:
        return labelled_taillard(instance);
    default:
        return layout_after_sizes(instance);
    }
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
        const Layout *layout = open_instance(&passed, limits);
        bool sound = layout && layout->read(&passed);
        arena_close(&scratch);
        if (!sound)
            return false;
        instance->lines = passed.lines;
        if (!head_find(&instance->lines))
            return report_fault(passed.lines.report, PROBLEM_INVALID,
                                (Place){.parameter = "instance"},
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

static cJSON *read_instance(Instance *instance, const Layout *layout, BenchmarkSettings own) {
    Tree *tree = instance->tree;
    const cJSON *ordered = json_member(own.shop, "ordered");
    if (cJSON_IsTrue(ordered) && layout->read == layout_open_taillard)
        layout = &ORDERED_TAILLARD;
    cJSON *shop = tree_add(tree, NULL, NULL, cJSON_Object, (Cell){0});
    instance->work =
        tree_add(tree, shop, layout->has_routes ? "jobs" : "matrix", cJSON_Array, (Cell){0});
    if (!instance->work || !layout->read(instance) || !check_end(instance, own.instance != NULL))
        return NULL;
    if (layout->has_routes)
        instance_add_machines(instance, shop);
    if (ordered ? cJSON_IsTrue(ordered) : layout->has_routes)
        add_rules(shop, own.shop, tree);
    if (layout->guess && !ordered &&
        !report_guess(instance->lines.report, (Place){.parameter = "ordered"}, "%s", layout->guess))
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
    const Layout *layout = find_instance(&instance, own.instance, &settings->limits)
                               ? open_instance(&instance, &settings->limits)
                               : NULL;
    cJSON *shop = layout ? read_instance(&instance, layout, own) : NULL;
    arena_close(&scratch);
    return shop;
}
