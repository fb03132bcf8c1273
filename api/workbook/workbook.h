/* An .xlsx file (ECMA-376, transitional or strict): its list of sheets, and the strings and number
 * formats that they share. */
#ifndef API_WORKBOOK_WORKBOOK_H
#define API_WORKBOOK_WORKBOOK_H

#include "api/table/settings.h"
#include "api/workbook/archive.h"
#include "api/workbook/number_format.h"

typedef struct {
    const char *name;
    const char *file; /* in the archive */
    bool hidden;
} SheetEntry;

typedef struct {
    Archive archive;
    Arena arena; /* holds all of it */
    const TableSettings *settings;
    const char *strings_file, *styles_file; /* NULL once they are read */
    SheetEntry *sheets; /* those with cells, in the order of their tabs; at least one */
    const char **strings;
    NumberFormat *formats; /* by a cell's style */
    size_t sheet_count, string_count, format_count;
    bool counts_from_1904;
    bool awaits_calculation; /* the program that wrote it left the formulas to a spreadsheet */
} Workbook;

/* Reads the list of sheets. `title` is for messages: "the body". False after a fault; close it
 * either way, and do not move it before. */
bool workbook_open(Workbook *workbook, Bytes bytes, const char *title,
                   const TableSettings *settings, Report *report);
void workbook_close(Workbook *workbook);

/* Reads the strings and formats, once. That takes far longer, so it waits until cells are read. */
bool workbook_read_shared(Workbook *workbook);

/* sheet_text.c: a sheet's cells as the text that the reader of tables takes. */

typedef struct {
    const char *name;
    Bytes text; /* empty for a sheet without cells */
    size_t cell_count;
    const struct Worksheet *valueless; /* its errors and its formulas without a result; or NULL */
    Report surprises;                  /* warnings, for the case that it is read */
    bool is_hidden;
} SheetExtract;

/* Each cell keeps its row and column, and one that is merged down stands in each of its rows. The
 * extract lives in `arena`, and is held to the limit of a body. False after a fault. */
bool workbook_extract(Workbook *workbook, const SheetEntry *entry, size_t most_rows, Arena *arena,
                      SheetExtract *extract);

/* choice.c: which sheet of a workbook holds the work. */

enum {
    HEAD_ROWS = 60 /* more than the search for a header looks at */
};

/* The sheet that `wanted` names, by its name or its position. If that is NULL, the first visible
 * one of those that look most like a table, with a warning if there are others. NULL after a
 * fault. */
const SheetEntry *choose_sheet(Workbook *workbook, const char *wanted);

/* faults.c: what is wrong with a sheet that was read as text, in a spreadsheet's terms. */

/* After the sheet was read into `nodes` as that `table` of a Tree: warns of its surprises, refuses
 * names without a value, and explains such cells in the faults that have no sheet yet. */
void workbook_check_values(const SheetExtract *sheet, const cJSON *nodes, uint8_t table,
                           Report *report);

/* Adds the sheet's name, and the cell's as a spreadsheet has it, to the faults that have a row.
 * `sheet_name`, which may be NULL, is for those that have no sheet of their own. It is not copied.
 */
void workbook_name_cells(const char *sheet_name, Report *report);

#endif
