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

static void add_per_piece(Sheet *sheet, cJSON *operation, const Row *first, bool differ) {
    Tree *tree = sheet->tree;
    Cell cell = duration_cell(sheet, first);
    cJSON *per_piece = tree_add(tree, operation, "per_piece", cJSON_Object, cell);
    if (!differ) {
        tree_add_number(tree, per_piece, "duration", first->per_piece, cell);
        return;
    }
    cJSON *list = tree_add(tree, per_piece, "durations", cJSON_Object, cell);
    for (const Row *row = first; row; row = row->alternative)
        for (size_t index = 0; index < row->machines.count && row->duration > 0; index++)
            tree_add_number(tree, list, row->machines.items[index]->text, row->per_piece, cell);
}

/* Among alternatives, a time of 0 says that the machine cannot do the work. */
static void add_work(Sheet *sheet, cJSON *operation, const Row *first) {
    Tree *tree = sheet->tree;
    bool differ = false;
    for (const Row *row = first->alternative; row; row = row->alternative)
        differ |= row->duration != first->duration || row->per_piece != first->per_piece;
    Cell cell = sheet_cell_in(sheet, first->number, ROLE_MACHINE);
    if (!first->alternative && first->machines.count == 1) {
        tree_add_string(tree, operation, "machine", first->machines.items[0]->text, cell);
    } else {
        cJSON *list = tree_add(tree, operation, differ ? "durations" : "machines",
                               differ ? cJSON_Object : cJSON_Array, cell);
        for (const Row *row = first; row; row = row->alternative) {
            for (size_t index = 0; index < row->machines.count; index++) {
                const char *id = row->machines.items[index]->text;
                if (!differ)
                    tree_add_string(tree, list, NULL, id,
                                    sheet_cell_in(sheet, row->number, ROLE_MACHINE));
                else if (row->duration > 0)
                    tree_add_number(tree, list, id, row->duration, duration_cell(sheet, row));
            }
        }
    }
    if (!differ)
        tree_add_number(tree, operation, "duration", first->duration, duration_cell(sheet, first));
    if (sheet->settings->is_routing)
        add_per_piece(sheet, operation, first, differ);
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
