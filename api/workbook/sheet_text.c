#include "api/workbook/worksheet.h"

#include "api/table/columns/meaning.h"
#include "api/workbook/cell_name.h"

/* Cells of one row, by column. */
typedef struct {
    const CellValue **items;
    size_t count;
} Row;

typedef struct {
    Workbook *workbook;
    NumberStyle style;
    Buffer text;
    Cell end; /* of the text */
    Row above, current;
    /* The first cell of each kind that may not mean what it was read as; or row 0. */
    Cell merged_number; /* counted for each of its rows */
    Cell per_piece;     /* its format says so, which the text cannot */
    Cell hidden_days;   /* shown as a time of day, but a day or more */
} SheetWriter;

static bool has_decimal_comma(const CellValue *value) {
    char plain[PLAIN_SIZE];
    Notation notation = {0};
    if (value->kind == VALUE_TEXT && !g_ascii_isalpha(*value->text) &&
        notation_plain(value->text, plain))
        notation_amount(g_strstrip(plain), &notation, &(Amount){0});
    return notation.seen_decimal & DECIMAL_COMMA;
}

static NumberStyle number_style(const Workbook *workbook, const Worksheet *sheet) {
    NumberStyle style = {workbook->counts_from_1904,
                         workbook->settings->notation.decimal == DECIMAL_COMMA ? ',' : '.'};
    for (size_t index = 0; index < sheet->count && !style.beside_decimal_commas; index++)
        style.beside_decimal_commas = has_decimal_comma(&sheet->values[index]);
    return style;
}

static void put_cell(SheetWriter *writer, Cell cell, const char *text) {
    for (; writer->end.row < cell.row; writer->end = (Cell){writer->end.row + 1, 1})
        buffer_text(&writer->text, "\n");
    for (; writer->end.column < cell.column; writer->end.column++)
        buffer_text(&writer->text, SHEET_SEPARATOR);
    buffer_text(&writer->text, "\"");
    for (const char *quote = NULL; (quote = strchr(text, '"')); text = quote + 1)
        buffer_format(&writer->text, "%.*s\"\"", (int)(quote - text), text);
    buffer_text(&writer->text, text);
    buffer_text(&writer->text, "\"");
}

static void write_value(SheetWriter *writer, const CellValue *value, uint32_t row) {
    static const NumberFormat GENERAL;
    char digits[NUMBER_TEXT_SIZE];
    const char *text = value->kind == VALUE_NUMBER ? digits : value->text;
    if (value->kind == VALUE_NUMBER) {
        const Workbook *workbook = writer->workbook;
        const NumberFormat *format =
            workbook->format_count ? &workbook->formats[value->style] : &GENERAL;
        number_format_write(format, value->number, writer->style, digits);
        if (!writer->hidden_days.row && number_format_hides_days(format, value->number))
            writer->hidden_days = value->cell;
        if (!writer->per_piece.row && format->per_piece)
            writer->per_piece = value->cell;
        bool leads_row = value == writer->current.items[0]; /* as a job's number does */
        if (!writer->merged_number.row && row != value->cell.row && !leads_row &&
            !number_format_is_date(format, value->number))
            writer->merged_number = value->cell;
    }
    put_cell(writer, (Cell){row, value->cell.column}, text);
}

/* Such a row belongs to the header, whose other cells are often merged down beside it. */
static bool holds_only_units(const CellValue *first, const CellValue *end) {
    while (first < end && first->kind == VALUE_TEXT &&
           strnlen(first->text, PLAIN_SIZE) < PLAIN_SIZE && header_lone_unit(first->text) > 0)
        first++;
    return first == end;
}

/* Joins a row's own cells with those that reach down into it, which hide what lies below them. */
static void gather_row(SheetWriter *writer, const CellValue *own, const CellValue *end) {
    Row above = writer->current;
    Row current = {writer->above.items};
    uint32_t row = own->cell.row;
    if (holds_only_units(own, end))
        above.count = 0;
    for (size_t index = 0; index < above.count; index++) {
        const CellValue *merged = above.items[index];
        if (merged->last_row < row)
            continue;
        for (; own < end && own->cell.column <= merged->cell.column; own++)
            if (own->cell.column < merged->cell.column)
                current.items[current.count++] = own;
        current.items[current.count++] = merged;
    }
    while (own < end)
        current.items[current.count++] = own++;
    writer->above = above;
    writer->current = current;
}

static bool write_row(SheetWriter *writer, uint32_t row) {
    size_t limit = writer->workbook->settings->limits.body_bytes;
    for (size_t index = 0; index < writer->current.count; index++) {
        write_value(writer, writer->current.items[index], row);
        if (writer->text.size > limit)
            return archive_refuse(&writer->workbook->archive, PROBLEM_TOO_LARGE,
                                  "has a sheet that as text passes the limit of %zu bytes", limit);
    }
    return !arena_should_stop(writer->text.arena);
}

static void warn_of_surprises(const Worksheet *sheet, const SheetWriter *writer, Report *report) {
    if (sheet->hidden_rows)
        report_warning(report,
                       "hidden and filtered rows are read too (%zu, from row %u); delete them to "
                       "leave them out",
                       sheet->hidden_rows, sheet->first_hidden_row);
    if (sheet->has_hidden_columns)
        report_warning(report, "hidden columns are read too; ignore_columns leaves them out");
    if (writer->per_piece.row)
        report_warning(report,
                       "the format of cell %s shows a time for one piece; unless the header says "
                       "so too, add duration_per=unit",
                       cell_name(writer->per_piece).text);
    if (writer->merged_number.row)
        report_warning(report, "a merged number, as in cell %s, counts for each of its rows",
                       cell_name(writer->merged_number).text);
    if (writer->hidden_days.row)
        report_warning(report,
                       "cell %s shows a time of day but holds 24 hours or more, all of which is "
                       "read; the format [h]:mm shows it",
                       cell_name(writer->hidden_days).text);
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

bool workbook_extract(Workbook *workbook, const SheetEntry *entry, size_t most_rows, Arena *arena,
                      SheetExtract *extract) {
    Arena scratch = arena_open(arena->memory);
    Worksheet sheet;
    bool sound = worksheet_read(workbook, entry, most_rows, &scratch, &sheet);
    size_t width = MIN(sheet.count, SHEET_COLUMNS);
    SheetWriter writer = {workbook,
                          number_style(workbook, &sheet),
                          {.arena = arena},
                          {1, 1},
                          .above = {arena_alloc(&scratch, width, sizeof(void *))},
                          .current = {arena_alloc(&scratch, width, sizeof(void *))}};
    sound = sound && writer.above.items && writer.current.items;
    for (size_t first = 0, end = 0; sound && first < sheet.count; first = end) {
        uint32_t row = sheet.values[first].cell.row;
        while (end < sheet.count && sheet.values[end].cell.row == row)
            end++;
        gather_row(&writer, sheet.values + first, sheet.values + end);
        sound = write_row(&writer, row);
    }
    *extract =
        (SheetExtract){string_copy(arena, entry->name), text_bytes(buffer_string(&writer.text)),
                       sheet.count, .surprises = {.arena = arena}, .is_hidden = entry->hidden};
    warn_of_surprises(&sheet, &writer, &extract->surprises);
    Worksheet valueless = copy_valueless(&sheet, arena);
    extract->valueless = arena_copy(arena, &valueless, 1, sizeof valueless);
    arena_close(&scratch);
    return sound && !arena_failed(arena);
}
