/* The way through a table: find the header, give the columns their roles, read the rows. */
#include "api/table/table.h"

#include "api/table/columns/columns.h"
#include "api/table/layouts/layouts.h"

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
    Sheet sheet;
    sheet_open(&sheet, text, settings, memory);
    if (header_find(&sheet))
        columns_assign(&sheet);
    Likeness likeness = sheet.columns ? header_likeness(&sheet) : LIKENESS_NONE;
    sheet_close(&sheet);
    return likeness;
}

void table_locate_faults(Bytes text, const TableSettings *settings, Report *report) {
    Sheet sheet;
    sheet_open(&sheet, text, settings, report->arena->memory);
    header_find(&sheet); /* for the separator, which is set even if there is no header */
    position_add_to_faults(&sheet.grid, report);
    sheet_close(&sheet);
}

cJSON *table_read(Bytes text, const TableSettings *settings, Tree *tree, Report *report) {
    Sheet sheet;
    sheet_open(&sheet, text, settings, tree->arena->memory);
    sheet.tree = tree;
    sheet.report = report;
    cJSON *shop = tree_put(tree, NULL, NULL, cJSON_Object);
    if (header_find(&sheet) && columns_assign(&sheet) && shop)
        (sheet.is_matrix ? matrix_read : rows_read)(&sheet, shop);
    if (!sheet_failed(&sheet)) {
        sheet_tell_tallies(&sheet);
        columns_advise(&sheet);
    }
    bool read = !sheet_failed(&sheet) && report->code == PROBLEM_NONE;
    if (read && sheet.operation_count == 0)
        report_warning(report, "the table has a header but no work below it");
    if (settings->describe && sheet.columns && !arena_failed(sheet.scratch))
        report->table = columns_describe(&sheet);
    sheet_close(&sheet);
    return read ? shop : NULL;
}
