/* An .xlsx file (ECMA-376, transitional or strict): its list of sheets, and the strings and number
 * formats that they share. */
#ifndef API_WORKBOOK_WORKBOOK_H
#define API_WORKBOOK_WORKBOOK_H

#include "api/workbook/archive.h"
#include "api/workbook/number_format.h"

typedef struct {
    const char *name;
    const char *file; /* in the archive */
    bool hidden;
} SheetEntry;

typedef struct {
    Archive *archive;
    SheetEntry *sheets; /* those with cells, in the order of their tabs; at least one */
    const char **strings;
    NumberFormat *formats; /* by a cell's style */
    size_t sheet_count, string_count, format_count;
    bool counts_from_1904;
    bool awaits_calculation; /* the program that wrote it left the formulas to a spreadsheet */
} Workbook;

/* All of it lives in the archive's arena. False after a fault. */
bool workbook_read(Archive *archive, Workbook *workbook);

/* Without reading its strings, which takes far longer. 0 after a fault. */
size_t workbook_count_sheets(Archive *archive);

#endif
