#include "api/input/origin.h"

#include <glib.h>
#include <string.h>

#include "api/json/parse.h"

/* A table's keys need no escapes. */
static const cJSON *follow(const cJSON *node, const char *token, size_t size) {
    const cJSON *child = node->child;
    if (cJSON_IsArray(node)) {
        for (guint64 index = g_ascii_strtoull(token, NULL, 10); child && index > 0; index--)
            child = child->next;
        return child;
    }
    while (child && (strlen(child->string) != size || memcmp(child->string, token, size) != 0))
        child = child->next;
    return child;
}

/* The deepest node on the way that has a cell, or NULL; a field that is absent leaves its row. */
static const cJSON *find_cell(const cJSON *node, const char *pointer) {
    const cJSON *found = NULL;
    while (node && *pointer == '/') {
        size_t size = strcspn(++pointer, "/");
        node = follow(node, pointer, size);
        pointer += size;
        found = node && tree_cell(node).row ? node : found;
    }
    return found;
}

static void locate_fault(const Origin *origin, const cJSON *document, Place *place) {
    const cJSON *node = NULL;
    if (place->pointer) {
        bool inside = origin->has_envelope && g_str_has_prefix(place->pointer, "/shop/");
        const char *parameter =
            query_parameter_at(&origin->query, place->pointer + (inside ? strlen("/shop") : 0));
        if (parameter)
            place->parameter = parameter;
        node = origin->has_cells ? find_cell(document, place->pointer) : NULL;
    }
    if (!node && place->parameter)
        node = json_member(origin->settings, place->parameter);
    if (!node)
        return;
    *(origin->rows_are_lines ? &place->line : &place->row) = tree_cell(node).row;
    place->column = tree_cell(node).column;
    if (tree_table(node))
        place->sheet = origin->table_names[tree_table(node) - 1];
}

/* A fault in a routing comes up once for each order that has it. */
static bool repeats_earlier(const Fault *fault, const Fault *earlier, size_t count) {
    for (; count > 0 && fault->place.sheet; count--, earlier++)
        if (earlier->place.sheet == fault->place.sheet && earlier->place.row == fault->place.row &&
            earlier->place.column == fault->place.column &&
            strcmp(earlier->detail, fault->detail) == 0)
            return true;
    return false;
}

void origin_locate_faults(const Origin *origin, const cJSON *document, Report *report) {
    size_t kept = 0;
    for (size_t index = 0; index < report->fault_count; index++) {
        Fault *fault = &report->faults[index];
        locate_fault(origin, document, &fault->place);
        if (!fault->detail || !repeats_earlier(fault, report->faults, kept))
            report->faults[kept++] = *fault;
    }
    report->fault_count = kept;
}
