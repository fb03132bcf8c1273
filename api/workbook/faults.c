#include "api/workbook/worksheet.h"

#include "api/workbook/cell_name.h"

static const char *why_valueless(const CellValue *value, Arena *arena) {
    if (value->kind == VALUE_UNCALCULATED)
        return "the formula was saved without its result; open the workbook in a spreadsheet, "
               "recalculate it and save it again";
    return string_format(arena, "the cell holds the error %.20s; mend its formula, or empty it",
                         value->text);
}

static void explain_valueless(const Worksheet *valueless, Report *report) {
    for (size_t index = 0; index < report->fault_count; index++) {
        Fault *fault = &report->faults[index];
        const CellValue *value =
            worksheet_find(valueless, cell_at(fault->place.row, fault->place.column));
        if (value && !fault->place.sheet)
            fault->detail = why_valueless(value, report->arena);
    }
}

/* To the reader of tables, #N/A is as good a name for a machine as any other. */
static void refuse_valueless_names(const cJSON *node, uint8_t table, const Worksheet *valueless,
                                   Report *report) {
    Cell cell = tree_cell(node);
    const CellValue *value =
        cJSON_IsString(node) && cell.table == table ? worksheet_find(valueless, cell) : NULL;
    if (value)
        report_fault(report, PROBLEM_INVALID, cell_place(value->cell), "%s",
                     why_valueless(value, report->arena));
    for (node = node->child; node && !report->faults_left_out; node = node->next)
        refuse_valueless_names(node, table, valueless, report);
}

void workbook_check_values(const SheetExtract *sheet, const cJSON *nodes, uint8_t table,
                           Report *report) {
    for (size_t index = 0; index < sheet->surprises.warning_count; index++)
        report_warning(report, "%s", sheet->surprises.warnings[index]);
    if (!sheet->valueless || sheet->valueless->count == 0)
        return;
    explain_valueless(sheet->valueless, report);
    if (nodes)
        refuse_valueless_names(nodes, table, sheet->valueless, report);
}

void workbook_name_cells(const char *sheet_name, Report *report) {
    for (size_t index = 0; index < report->fault_count; index++) {
        Fault *fault = &report->faults[index];
        Place *place = &fault->place;
        if (!place->sheet && place->row)
            place->sheet = sheet_name;
        if (place->sheet && !place->row && !place->parameter)
            fault->detail =
                string_format(report->arena, "sheet \"%s\": %s", place->sheet, fault->detail);
        if (!place->sheet || !place->row)
            continue;
        fault->detail = string_format(
            report->arena, "sheet \"%s\", %s %s: %s", place->sheet, place->column ? "cell" : "row",
            cell_name(cell_at(place->row, place->column)).text, fault->detail);
    }
}
