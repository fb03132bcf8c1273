/* Jobs from a table in an .xlsx workbook. */
#ifndef API_WORKBOOK_READ_H
#define API_WORKBOOK_READ_H

#include "api/table/settings.h"

typedef struct {
    Bytes bytes;
    const char *title;  /* for messages: "the body" */
    const char *wanted; /* the parameter sheet, or NULL */
} WorkbookFile;

/* As table_read(). Once a sheet is chosen, `*sheet_name` is set, and lives as long as the tree. */
cJSON *workbook_read_table(WorkbookFile file, const TableSettings *settings, Tree *tree,
                           Report *report, const char **sheet_name);

/* What is left of a sheet once it is text. */
typedef struct {
    const char *name;
    Bytes text;
    const struct Worksheet *valueless; /* its errors and its formulas without a result; or NULL */
    const Report *surprises;           /* warnings, for the case that it is read; or NULL */
    bool is_hidden;
} SheetExtract;

typedef struct {
    size_t fewest_sheets; /* a workbook that has fewer gives none */
    size_t most_rows;     /* of each */
} SheetRange;

/* Hands each sheet that has cells to `take`. They live in `arena`. False after a fault. */
bool workbook_take_sheets(WorkbookFile file, const TableSettings *settings, SheetRange range,
                          Arena *arena, Report *report,
                          bool (*take)(void *context, SheetExtract sheet), void *context);

/* After the sheet was read into `nodes` as that `table` of a Tree: warns of its surprises, refuses
 * names without a value, and explains such cells in the faults that have no sheet yet. */
void workbook_check_values(const SheetExtract *sheet, const cJSON *nodes, uint8_t table,
                           Report *report);

/* Adds the sheet's name, and the cell's as a spreadsheet has it, to the faults that have a row.
 * `sheet_name`, which may be NULL, is for those that have no sheet of their own. */
void workbook_name_cells(const char *sheet_name, Report *report);

#endif
