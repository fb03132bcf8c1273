#include "api/workbook/worksheet.h"

#include <glib.h>

#include "api/table/columns/meaning.h"
#include "api/table/grid/grid.h"
#include "api/table/notation/notation.h"
#include "api/workbook/cell_name.h"

/* Cells of one row, by column. */
typedef struct {
    const CellValue **items;
    size_t count;
} Row;

typedef struct {
    const Workbook *workbook;
    NumberStyle style;
    GridWriter grid;
    size_t limit; /* bytes */
    Row above, current;
    SheetText *written;
} SheetWriter;

static bool has_decimal_comma(const CellValue *value) {
    char plain[PLAIN_SIZE];
    Notation notation = {0};
    if (value->kind == VALUE_TEXT && !g_ascii_isalpha(*value->text) &&
        notation_plain(value->text, plain))
        notation_amount(g_strstrip(plain), &notation, &(Amount){0});
    return notation.seen_decimal & DECIMAL_COMMA;
}

static NumberStyle number_style(const Workbook *workbook, const Worksheet *sheet,
                                const TableSettings *settings) {
    NumberStyle style = {workbook->counts_from_1904,
                         settings->notation.decimal == DECIMAL_COMMA ? ',' : '.'};
    for (size_t index = 0; index < sheet->count && !style.beside_decimal_commas; index++)
        style.beside_decimal_commas = has_decimal_comma(&sheet->values[index]);
    return style;
}

static void write_value(SheetWriter *writer, const CellValue *value, uint32_t row) {
    static const NumberFormat GENERAL;
    char digits[NUMBER_TEXT_SIZE];
    const char *text = value->kind == VALUE_NUMBER ? digits : value->text;
    if (value->kind == VALUE_NUMBER) {
        const Workbook *workbook = writer->workbook;
        const NumberFormat *format =
            workbook->format_count ? &workbook->formats[value->style] : &GENERAL;
        SheetText *written = writer->written;
        number_format_write(format, value->number, writer->style, digits);
        if (!written->hidden_days.row && number_format_hides_days(format, value->number))
            written->hidden_days = value->cell;
        if (!written->per_piece.row && format->per_piece)
            written->per_piece = value->cell;
        bool leads_row = value == writer->current.items[0]; /* as a job's number does */
        if (!written->merged_number.row && row != value->cell.row && !leads_row &&
            !number_format_is_date(format, value->number))
            written->merged_number = value->cell;
    }
    grid_writer_put(&writer->grid, (Cell){row, value->cell.column}, text_bytes(text));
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
    const Buffer *text = &writer->grid.text;
    for (size_t index = 0; index < writer->current.count; index++) {
        write_value(writer, writer->current.items[index], row);
        if (text->size > writer->limit)
            return archive_refuse(writer->workbook->archive, PROBLEM_TOO_LARGE,
                                  "has a sheet that as text passes the limit of %zu bytes",
                                  writer->limit);
    }
    return !arena_should_stop(text->arena);
}

bool sheet_text_write(const Workbook *workbook, const Worksheet *sheet,
                      const TableSettings *settings, Arena *arena, SheetText *written) {
    *written = (SheetText){0};
    Arena scratch = arena_open(arena->memory);
    size_t width = MIN(sheet->count, SHEET_COLUMNS);
    SheetWriter writer = {workbook,
                          number_style(workbook, sheet, settings),
                          .grid = {.text = {.arena = arena}},
                          .limit = settings->limits.body_bytes,
                          .above = {arena_alloc(&scratch, width, sizeof(void *))},
                          .current = {arena_alloc(&scratch, width, sizeof(void *))},
                          .written = written};
    bool sound = writer.above.items && writer.current.items;
    for (size_t first = 0, end = 0; sound && first < sheet->count; first = end) {
        uint32_t row = sheet->values[first].cell.row;
        while (end < sheet->count && sheet->values[end].cell.row == row)
            end++;
        gather_row(&writer, sheet->values + first, sheet->values + end);
        sound = write_row(&writer, row);
    }
    arena_close(&scratch);
    written->text = grid_writer_text(&writer.grid);
    return sound && !arena_failed(arena);
}
