/* The parts of a workbook that is being written. */
#ifndef API_OUTPUT_XLSX_PARTS_H
#define API_OUTPUT_XLSX_PARTS_H

#include <zlib.h>

#include "api/output/output.h"
#include "api/table/tree.h"

/* zip.c: writes a ZIP archive into a buffer, a file at a time. The same files give the same bytes.
 * A lack of memory shows in the arenas, and the calls after it do nothing. */

typedef struct {
    Buffer text; /* the caller writes the open file here */
    Buffer *out;
    Buffer directory;
    z_stream stream;
    Phrase name;   /* of the open file; or empty */
    size_t header; /* where it begins in `out` */
    uLong checksum;
    unsigned file_count;
    bool too_large; /* it has passed the 4 GiB that the format can address */
} ZipWriter;

/* `out` is empty. All other memory is `scratch`'s, so there is nothing to close. */
void zip_begin(ZipWriter *zip, Buffer *out, Arena *scratch);
void zip_end(ZipWriter *zip);

/* Ends the file before it, and returns `text`. The name is short, and ASCII. */
Buffer *zip_begin_file(ZipWriter *zip, const char *name);

/* Packs `text` once enough has gathered, so that a long file is never whole in memory. */
void zip_flush(ZipWriter *zip);

/* sheet.c: a table as one sheet of a workbook. Its rows are walked twice: to measure it, and to
 * write it. */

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
    size_t width; /* in characters */
    bool has_numbers;
    bool marks_lateness; /* a number above 0 in it is shown in red */
} XlsxColumn;

/* Set the first four members, and leave the rest zero. */
typedef struct {
    const Clock *clock;
    const char *name; /* words in ASCII */
    bool is_prose;    /* its cells are of mixed kinds and may be sentences, so it has no filter */
    bool is_optional; /* it and those after it are left out if it is empty or does not fit */
    bool has_seconds; /* some date is not on a whole minute */
    Cell last;        /* the corner opposite A1 */
    uint32_t rows_written;
    XlsxColumn columns[MOST_PLAN_COLUMNS];
    ZipWriter *zip;
} XlsxSheet;

/* Both are PlanRowWriters of an XlsxSheet, whose first row is the header. */
void xlsx_sheet_measure_row(void *context, const PlanValue *values, size_t count);
void xlsx_sheet_write_row(void *context, const PlanValue *values, size_t count);

/* Around the second walk, into the open file of `zip`. */
void xlsx_sheet_begin(XlsxSheet *sheet, bool is_first, ZipWriter *zip);
void xlsx_sheet_end(XlsxSheet *sheet);

/* package.c: sheets as a whole workbook, with their list, their styles, and how all these relate.
 */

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
