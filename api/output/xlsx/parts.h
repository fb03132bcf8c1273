/* The parts of a workbook that is being written. */
#ifndef API_OUTPUT_XLSX_PARTS_H
#define API_OUTPUT_XLSX_PARTS_H

#include "api/output/plan_table.h"
#include "api/output/xlsx/zip.h"
#include "api/table/tree.h"

/* package.c: the files of a workbook besides its sheets: their list, their styles, and how all
 * these relate.
 */

#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SPREADSHEET_NAMESPACE "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
#define SHEET_FILE "xl/worksheets/sheet%zu.xml" /* from 1 */

/* A cell names its style by this number. */
typedef enum {
    STYLE_DEFAULT, /* of the empty cells, so it comes first */
    STYLE_NUMBER,
    STYLE_TEXT,
    STYLE_PROSE,
    STYLE_DAY,
    STYLE_MINUTE, /* a date and time */
    STYLE_SECOND,
    STYLE_LATE, /* a number, in red */
    STYLE_HEADER,
    STYLE_RIGHT_HEADER,
    STYLE_COUNT,
} Style;

typedef struct {
    const char *name; /* words in ASCII */
    Cell last;        /* the corner opposite A1 */
    bool has_filter;
} SheetOutline;

void package_write(ZipWriter *zip, const SheetOutline *sheets, size_t count);

/* sheet.c: a table as one sheet of a workbook. Its rows are walked twice: to measure it, and to
 * write it. */

enum {
    XLSX_MOST_COLUMNS = 32
};

typedef struct {
    size_t width; /* in characters */
    bool has_numbers;
    bool marks_lateness; /* a number above 0 in it is shown in red */
} XlsxColumn;

/* Set `clock`, `outline` and `is_prose`, and leave the rest zero. */
typedef struct {
    const Clock *clock;
    SheetOutline outline;
    XlsxColumn columns[XLSX_MOST_COLUMNS];
    size_t row_count;
    ZipWriter *zip;
    uint32_t rows_written;
    bool is_prose;    /* its cells are of mixed kinds, and may be sentences */
    bool is_optional; /* it and those after it are left out if it is empty or does not fit */
    bool has_seconds; /* some date is not on a whole minute */
} XlsxSheet;

/* Both are PlanRowWriters of an XlsxSheet, whose first row is the header. */
void xlsx_sheet_measure_row(void *context, const PlanValue *values, size_t count);
void xlsx_sheet_write_row(void *context, const PlanValue *values, size_t count);

/* Around the second walk, into the open file of `zip`. */
void xlsx_sheet_begin(XlsxSheet *sheet, bool is_first, ZipWriter *zip);
void xlsx_sheet_end(XlsxSheet *sheet);

/* book.c: sheets as a whole workbook. */

typedef struct {
    XlsxSheet *sheets;
    size_t count;
    /* Hands each row of the sheet at `index` to `take_row`. It is called twice. */
    void (*walk)(void *context, size_t index, PlanRowWriter take_row, XlsxSheet *sheet);
    void *context;
    const char *other_format; /* to ask for where a workbook is too small */
} XlsxBook;

/* `out` is empty. False after a fault. */
bool xlsx_write_book(XlsxBook book, Report *report, Buffer *out);

/* xlsx.c: the names of the sheets with which every plan begins, from 0; NULL after the last. */
const char *xlsx_plan_sheet_name(size_t index);

#endif
