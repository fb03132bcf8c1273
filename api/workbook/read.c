/* The way through a workbook: unpack it, choose a sheet, and read its cells as any other table. */
#include "api/workbook/read.h"

#include "api/buffer.h"
#include "api/table/names.h"
#include "api/table/table.h"
#include "api/workbook/cell_name.h"
#include "api/workbook/worksheet.h"

static void warn_of_surprises(const Worksheet *sheet, const SheetText *written, Report *report) {
    if (sheet->hidden_rows)
        report_warning(report,
                       "hidden and filtered rows are read too (%zu, from row %u); delete them to "
                       "leave them out",
                       sheet->hidden_rows, sheet->first_hidden_row);
    if (sheet->has_hidden_columns)
        report_warning(report, "hidden columns are read too; ignore_columns leaves them out");
    if (written->per_piece.row)
        report_warning(report,
                       "the format of cell %s shows a time for one piece; unless the header says "
                       "so too, add duration_per=unit",
                       cell_name(written->per_piece).text);
    if (written->merged_number.row)
        report_warning(report, "a merged number, as in cell %s, counts for each of its rows",
                       cell_name(written->merged_number).text);
    if (written->hidden_days.row)
        report_warning(report,
                       "cell %s shows a time of day but holds 24 hours or more, all of which is "
                       "read; the format [h]:mm shows it",
                       cell_name(written->hidden_days).text);
}

/* Leaves only the errors and the formulas without a result, which do no harm unless they are read.
 */
static Worksheet copy_valueless(Worksheet *sheet, Arena *arena) {
    size_t count = 0;
    for (size_t index = 0; index < sheet->count; index++) {
        CellValue value = sheet->values[index];
        if (value.kind != VALUE_ERROR && value.kind != VALUE_UNCALCULATED)
            continue;
        value.text = string_copy(arena, value.text);
        sheet->values[count++] = value;
    }
    return (Worksheet){arena_copy(arena, sheet->values, count, sizeof *sheet->values), count};
}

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
        const CellValue *value = worksheet_find(
            valueless, (Cell){(uint32_t)fault->place.row, (uint32_t)fault->place.column});
        if (value && !fault->place.sheet)
            fault->detail = why_valueless(value, report->arena);
    }
}

/* To the reader of tables, #N/A is as good a name for a machine as any other. */
static void refuse_valueless_names(const cJSON *node, uint8_t table, const Worksheet *valueless,
                                   Report *report) {
    const CellValue *value = cJSON_IsString(node) && tree_table(node) == table
                                 ? worksheet_find(valueless, tree_cell(node))
                                 : NULL;
    if (value)
        report_fault(report, PROBLEM_INVALID, cell_place(value->cell), "%s",
                     why_valueless(value, report->arena));
    for (node = node->child; node && !report->faults_left_out; node = node->next)
        refuse_valueless_names(node, table, valueless, report);
}

void workbook_check_values(const SheetExtract *sheet, const cJSON *nodes, uint8_t table,
                           Report *report) {
    for (size_t index = 0; sheet->surprises && index < sheet->surprises->warning_count; index++)
        report_warning(report, "%s", sheet->surprises->warnings[index]);
    if (!sheet->valueless || sheet->valueless->count == 0)
        return;
    explain_valueless(sheet->valueless, report);
    if (nodes)
        refuse_valueless_names(nodes, table, sheet->valueless, report);
}

/* The text is empty for a sheet without cells. */
static bool extract_sheet(const Workbook *workbook, const SheetEntry *entry,
                          const TableSettings *settings, size_t most_rows, Arena *arena,
                          SheetExtract *extract) {
    Arena scratch = arena_open(arena->memory);
    Worksheet sheet;
    SheetText written;
    bool read = worksheet_read(workbook, entry, most_rows, &scratch, &sheet) &&
                sheet_text_write(workbook, &sheet, settings, arena, &written);
    if (read) {
        Report surprises = {.arena = arena};
        warn_of_surprises(&sheet, &written, &surprises);
        Worksheet valueless = copy_valueless(&sheet, arena);
        *extract =
            (SheetExtract){string_copy(arena, entry->name), written.text,
                           arena_copy(arena, &valueless, 1, sizeof valueless),
                           arena_copy(arena, &surprises, 1, sizeof surprises), entry->hidden};
    }
    arena_close(&scratch);
    return read && !arena_failed(arena);
}

bool workbook_take_sheets(WorkbookFile file, const TableSettings *settings, SheetRange range,
                          Arena *arena, Report *report,
                          bool (*take)(void *context, SheetExtract sheet), void *context) {
    Arena scratch = arena_open(arena->memory);
    Archive archive;
    Workbook workbook = {0};
    bool sound =
        archive_open(&archive, file.bytes, file.title, settings->limits.body_bytes, &scratch,
                     report) &&
        ((range.fewest_sheets > 1 && workbook_count_sheets(&archive) < range.fewest_sheets) ||
         workbook_read(&archive, &workbook));
    for (size_t index = 0; sound && index < workbook.sheet_count; index++) {
        SheetExtract sheet;
        sound = extract_sheet(&workbook, &workbook.sheets[index], settings, range.most_rows, arena,
                              &sheet) &&
                (sheet.text.size == 0 || take(context, sheet));
    }
    archive_close(&archive);
    arena_close(&scratch);
    return sound;
}

/* The cells and the shared strings are freed before the table's tree grows. */
static bool unpack(WorkbookFile file, const TableSettings *settings, Arena *arena, Report *report,
                   SheetExtract *extract) {
    Arena scratch = arena_open(arena->memory);
    Archive archive;
    Workbook workbook;
    const SheetEntry *entry = NULL;
    if (archive_open(&archive, file.bytes, file.title, settings->limits.body_bytes, &scratch,
                     report) &&
        workbook_read(&archive, &workbook))
        entry = choose_sheet(&workbook, file.wanted, settings);
    bool unpacked = entry && extract_sheet(&workbook, entry, settings, SIZE_MAX, arena, extract) &&
                    (extract->text.size > 0 ||
                     report_fault(report, PROBLEM_INVALID, (Place){.parameter = "sheet"},
                                  "the sheet \"%s\" is empty", entry->name));
    archive_close(&archive);
    arena_close(&scratch);
    return unpacked;
}

cJSON *workbook_read_table(WorkbookFile file, const TableSettings *settings, Tree *tree,
                           Report *report, const char **sheet_name) {
    TableSettings of_cells = *settings;
    of_cells.from_cells = true;
    Arena scratch = arena_open(tree->arena->memory);
    SheetExtract extract = {.name = ""};
    cJSON *table = NULL;
    if (unpack(file, &of_cells, &scratch, report, &extract)) {
        *sheet_name = string_copy(tree->arena, extract.name);
        table = table_read(extract.text, &of_cells, tree, report);
        workbook_check_values(&extract, table, 0, report);
    }
    arena_close(&scratch);
    return report->code == PROBLEM_NONE ? table : NULL;
}

void workbook_name_cells(const char *sheet_name, Report *report) {
    const char *lasting = string_copy(report->arena, sheet_name);
    for (size_t index = 0; index < report->fault_count; index++) {
        Fault *fault = &report->faults[index];
        Place *place = &fault->place;
        if (!place->sheet && place->row)
            place->sheet = lasting;
        if (place->sheet && !place->row && !place->parameter)
            fault->detail =
                string_format(report->arena, "sheet \"%s\": %s", place->sheet, fault->detail);
        if (!place->sheet || !place->row)
            continue;
        fault->detail = string_format(
            report->arena, "sheet \"%s\", %s %s: %s", place->sheet, place->column ? "cell" : "row",
            cell_name((Cell){(uint32_t)place->row, (uint32_t)place->column}).text, fault->detail);
    }
}
