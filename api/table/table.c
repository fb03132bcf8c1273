/* The way through a table: find the header, give the columns their roles, read the rows. */
#include "api/table/table.h"

#include "api/table/columns/columns.h"
#include "api/table/grid/grid.h"
#include "api/table/layouts/layouts.h"

enum {
    SPREADSHEET_COLUMNS = 16384
};

/* The caller has set the sheet's settings, scratch and report, and closes its grid. */
static bool read_header(Sheet *sheet, Bytes text) {
    sheet->notation = sheet->settings->notation;
    grid_open(&sheet->grid, text, sheet->settings->limits.units + SPREADSHEET_COLUMNS,
              sheet->scratch);
    return header_find(sheet) && columns_assign(sheet);
}

static Likeness header_likeness(const Sheet *sheet) {
    int lacking = 0;
    for (Role role = 0; role < ROLE_COUNT; role++)
        lacking += columns_lack(sheet, role);
    if (!sheet->is_matrix)
        return lacking > 1 ? LIKENESS_NUMBERS
               : lacking   ? LIKENESS_SOME_COLUMNS
                           : LIKENESS_ALL_COLUMNS;
    bool names_jobs = sheet_has(sheet, ROLE_JOB) &&
                      meaning_fits(&sheet_column(sheet, ROLE_JOB)->meaning, ROLE_JOB);
    return names_jobs ? LIKENESS_MATRIX : LIKENESS_NUMBERS;
}

/* A fault in the header does not count against it: it is the table that the caller must mend. */
Likeness table_likeness(Bytes text, const TableSettings *settings, Memory *memory) {
    Arena scratch = arena_open(memory);
    Sheet sheet = {settings, &scratch, .report = &(Report){.arena = &scratch}};
    read_header(&sheet, text);
    Likeness likeness = sheet.columns ? header_likeness(&sheet) : LIKENESS_NONE;
    grid_close(&sheet.grid);
    arena_close(&scratch);
    return likeness;
}

void table_locate_faults(Bytes text, const TableSettings *settings, Report *report) {
    Arena scratch = arena_open(report->arena->memory);
    Sheet sheet = {settings, &scratch, .report = &(Report){.arena = &scratch}};
    read_header(&sheet, text); /* for the separator, which is set even if there is no header */
    position_add_to_faults(&sheet.grid, report);
    grid_close(&sheet.grid);
    arena_close(&scratch);
}

cJSON *table_read(Bytes text, const TableSettings *settings, Tree *tree, Report *report) {
    Arena scratch = arena_open(tree->arena->memory);
    Sheet sheet = {settings, &scratch, tree, report};
    cJSON *shop = tree_add(tree, NULL, NULL, cJSON_Object, (Cell){0});
    if (read_header(&sheet, text) && shop)
        (sheet.is_matrix ? matrix_read : rows_read)(&sheet, shop);
    if (!sheet_failed(&sheet))
        columns_advise(&sheet);
    bool read = !sheet_failed(&sheet) && report->code == PROBLEM_NONE;
    if (read && sheet.operation_count == 0)
        report_warning(report, "the table has a header but no work below it");
    if (settings->describe && sheet.columns && !arena_failed(&scratch))
        report->table = columns_describe(&sheet);
    grid_close(&sheet.grid);
    arena_close(&scratch);
    return read ? shop : NULL;
}
