#include "api/table/layouts/layouts.h"

bool operation_has_work(const Row *row) {
    while (row && row->duration == 0)
        row = row->alternative;
    return row != NULL;
}

static Cell duration_cell(const Sheet *sheet, const Row *row) {
    return sheet_cell_in(sheet, row->number,
                         sheet_has(sheet, ROLE_DURATION) ? ROLE_DURATION : ROLE_PIECE_TIME);
}

/* A machine is marked with the first row of the step that last had it. */
static bool check_alternatives(Sheet *sheet, Row *first) {
    for (const Row *row = first; row; row = row->alternative) {
        for (size_t index = 0; index < row->machines.count; index++) {
            Name *machine = row->machines.items[index];
            if (machine->mark == first->number)
                return sheet_fault(
                    sheet, sheet_cell_in(sheet, row->number, ROLE_MACHINE),
                    "the step of row %u has \"%s\" among its alternatives already; remove one, or "
                    "tell the steps apart with the parameter sequence_column",
                    first->number, machine->text);
            machine->mark = first->number;
        }
    }
    return true;
}

/* Among alternatives, a time of 0 says that the machine cannot do the work. */
static void add_times(Sheet *sheet, cJSON *parent, const Row *first, bool differ, bool per_piece) {
    Cell machines = sheet_cell_in(sheet, first->number, ROLE_MACHINE);
    cJSON *list =
        differ ? tree_add(sheet->tree, parent, "durations", cJSON_Object, machines) : NULL;
    for (const Row *row = first; row; row = differ ? row->alternative : NULL) {
        double time = per_piece ? row->per_piece : row->duration;
        if (!differ)
            tree_add_number(sheet->tree, parent, "duration", time, duration_cell(sheet, row));
        for (size_t index = 0; differ && row->duration > 0 && index < row->machines.count; index++)
            tree_add_number(sheet->tree, list, row->machines.items[index]->text, time,
                            duration_cell(sheet, row));
    }
}

static void add_work(Sheet *sheet, cJSON *operation, const Row *first) {
    Tree *tree = sheet->tree;
    bool differ = false;
    for (const Row *row = first->alternative; row; row = row->alternative)
        differ |= row->duration != first->duration || row->per_piece != first->per_piece;
    bool is_choice = first->alternative || first->machines.count > 1;
    for (const Row *row = first; row && !differ; row = row->alternative) {
        Cell cell = sheet_cell_in(sheet, row->number, ROLE_MACHINE);
        cJSON *parent =
            is_choice ? tree_member(tree, operation, "machines", cJSON_Array, cell) : operation;
        for (size_t index = 0; index < row->machines.count; index++)
            tree_add_string(tree, parent, is_choice ? NULL : "machine",
                            row->machines.items[index]->text, cell);
    }
    add_times(sheet, operation, first, differ, false);
    if (sheet->settings->is_routing)
        add_times(sheet, tree_put(tree, operation, "per_piece", cJSON_Object), first, differ, true);
}

/* A step that is running has no alternatives any more. */
static void keep_running_alternative(Row *first) {
    for (Row *row = first; row; row = row->alternative)
        if (row->running && row->duration > 0 && first->alternative) {
            first->machines = row->machines;
            first->duration = row->duration;
            first->per_piece = row->per_piece;
            first->running = true;
            first->alternative = NULL;
            break;
        }
}

cJSON *operation_add(Sheet *sheet, const RowJob *job, Row *row) {
    Tree *tree = sheet->tree;
    cJSON *operation =
        tree_add(tree, job_operations(job->node), NULL, cJSON_Object, (Cell){row->number, 0});
    keep_running_alternative(row);
    if (row->alternative && !check_alternatives(sheet, row))
        return operation;
    add_work(sheet, operation, row);
    tree_add_string(tree, operation, "id", row->id,
                    sheet_cell_in(sheet, row->number, row->name ? ROLE_OPERATION : ROLE_SEQUENCE));
    tree_add_string(tree, operation, "reference", row->reference,
                    sheet_cell_in(sheet, row->number, ROLE_REFERENCE));
    tree_add_string(tree, operation, "family", row->family,
                    sheet_cell_in(sheet, row->number, ROLE_FAMILY));
    if (row->wait > 0)
        tree_add_number(tree, operation, "wait", row->wait,
                        sheet_cell_in(sheet, row->number, ROLE_WAIT));
    if (row->running && row->duration > 0)
        tree_add(tree, operation, "running", cJSON_True,
                 sheet_cell_in(sheet, row->number, ROLE_STATUS));
    tree_attach_all(operation, row->resources);
    return operation;
}
