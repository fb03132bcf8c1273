#include "api/input/source.h"

/* The deepest node on the way that has a cell, or NULL; a field that is absent leaves its row. */
static const cJSON *find_cell(const cJSON *node, const char *pointer, Arena *arena) {
    const cJSON *found = NULL;
    while (node && *pointer == '/') {
        size_t size = strcspn(++pointer, "/");
        /* A table's keys need no escapes. */
        const char *key = string_format(arena, "%.*s", (int)size, pointer);
        node = cJSON_IsArray(node) ? cJSON_GetArrayItem(node, (int)g_ascii_strtoull(key, NULL, 10))
                                   : cJSON_GetObjectItemCaseSensitive(node, key);
        pointer += size;
        found = tree_cell(node).row ? node : found;
    }
    return found;
}

static void locate_fault(const Origin *origin, const cJSON *document, Place *place, Arena *arena) {
    const cJSON *node = NULL;
    if (place->pointer) {
        bool inside = origin->has_envelope && g_str_has_prefix(place->pointer, "/shop/");
        const char *parameter =
            query_parameter_at(&origin->query, place->pointer + (inside ? strlen("/shop") : 0));
        if (parameter)
            place->parameter = parameter;
        node = origin->has_cells ? find_cell(document, place->pointer, arena) : NULL;
    }
    if (!node && place->parameter)
        node = json_member(origin->settings, place->parameter);
    if (!node)
        return;
    Cell cell = tree_cell(node);
    *(origin->rows_are_lines ? &place->line : &place->row) = cell.row;
    place->column = cell.column;
    if (cell.table)
        place->sheet = origin->table_names[cell.table - 1];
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

void input_locate_faults(const Input *input, Report *report) {
    const Origin *origin = input->origin;
    if (!origin)
        return;
    size_t kept = 0;
    for (size_t index = 0; index < report->fault_count; index++) {
        Fault *fault = &report->faults[index];
        locate_fault(origin, input->document, &fault->place, report->arena);
        if (!fault->detail || !repeats_earlier(fault, report->faults, kept))
            report->faults[kept++] = *fault;
    }
    report->fault_count = kept;
    if (origin->table_text.size > 0 && kept > 0)
        table_locate_faults(origin->table_text, &origin->table_settings, report);
    workbook_name_cells(origin->sheet, report);
}
