#include "api/output/xlsx/parts.h"

#include <glib.h>

#include "api/workbook/cell_name.h"

/* Lowers the count to the sheets that are to be written. */
static bool measure_sheets(XlsxBook *book, Report *report) {
    for (size_t index = 0; index < book->count; index++) {
        XlsxSheet *sheet = &book->sheets[index];
        book->walk(book->context, index, xlsx_sheet_measure_row, sheet);
        if (sheet->is_optional && (sheet->row_count <= 1 || sheet->row_count > SHEET_ROWS))
            book->count = index;
        else if (sheet->row_count > SHEET_ROWS)
            return report_fault(
                report, PROBLEM_TOO_LARGE, (Place){.parameter = "format"},
                "the sheet %s would have %zu rows, and a sheet holds %d; ask for format=%s",
                sheet->outline.name, sheet->row_count, SHEET_ROWS, book->other_format);
    }
    return true;
}

static bool write_sheets(XlsxBook book, Arena *scratch, Report *report, Buffer *out) {
    SheetOutline *outlines = ARENA_NEW(scratch, SheetOutline, book.count);
    if (!outlines)
        return false;
    for (size_t index = 0; index < book.count; index++)
        outlines[index] = book.sheets[index].outline;
    ZipWriter zip;
    zip_begin(&zip, out, scratch);
    package_write(&zip, outlines, book.count);
    for (size_t index = 0; index < book.count; index++) {
        char file[sizeof SHEET_FILE];
        g_snprintf(file, sizeof file, SHEET_FILE, index + 1);
        zip_begin_file(&zip, file);
        xlsx_sheet_begin(&book.sheets[index], index == 0, &zip);
        book.walk(book.context, index, xlsx_sheet_write_row, &book.sheets[index]);
        xlsx_sheet_end(&book.sheets[index]);
        zip_end_file(&zip);
    }
    zip_end(&zip);
    return !zip.too_large ||
           report_fault(report, PROBLEM_TOO_LARGE, (Place){.parameter = "format"},
                        "the workbook would unpack to more than 4 GiB; ask for format=%s",
                        book.other_format);
}

bool xlsx_write_book(XlsxBook book, Report *report, Buffer *out) {
    Arena scratch = arena_open(out->arena->memory);
    bool written = measure_sheets(&book, report) && !arena_failed(&scratch) &&
                   write_sheets(book, &scratch, report, out);
    arena_close(&scratch);
    return written;
}
