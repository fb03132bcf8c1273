#include "api/workbook/worksheet.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "api/workbook/cell_name.h"
#include "api/workbook/xml.h"

/* What a cell's attribute t says of its value. */
typedef enum {
    TYPE_STRING, /* any but the following */
    TYPE_NUMBER = 'n',
    TYPE_SHARED_STRING = 's',
    TYPE_FLAG = 'b',
    TYPE_ERROR = 'e',
    TYPE_ISO_DATE = 'd',
} CellType;

typedef struct {
    Workbook *workbook;
    const SheetEntry *entry;
    Worksheet *sheet;
    Arena *arena;
    size_t capacity, rows_left;
    bool in_cells, row_is_hidden;
    /* The cell that is being read. */
    Cell cell;
    CellType type;
    size_t style;
    bool has_formula, has_value;
    RichText text;
} SheetReader;

static bool damaged(const SheetReader *reader, const char *complaint) {
    return archive_damaged(
        &reader->workbook->archive, "in the sheet \"%s\", near %s, %s", reader->entry->name,
        cell_name((Cell){MAX(reader->cell.row, 1), MAX(reader->cell.column, 1)}).text, complaint);
}

static int compare_cells(const void *key, const void *value) {
    const Cell *cell = key;
    const Cell *other = &((const CellValue *)value)->cell;
    if (cell->row != other->row)
        return cell->row < other->row ? -1 : 1;
    return (cell->column > other->column) - (cell->column < other->column);
}

CellValue *worksheet_find(const Worksheet *sheet, Cell cell) {
    return sheet->count
               ? bsearch(&cell, sheet->values, sheet->count, sizeof *sheet->values, compare_cells)
               : NULL;
}

/* A row or a cell without a name follows the one before it. */
static bool start_row(SheetReader *reader, XmlAttributes attributes) {
    const char *name = xml_attribute(attributes, "r");
    size_t row = *name ? xml_count(name) : reader->cell.row + 1;
    if (row == 0 || row > SHEET_ROWS)
        return damaged(reader, "a row lies outside the sheet");
    reader->cell = (Cell){(uint32_t)row, 0};
    reader->row_is_hidden = xml_flag(attributes, "hidden");
    return true;
}

static bool start_cell(SheetReader *reader, XmlAttributes attributes) {
    const char *name = xml_attribute(attributes, "r");
    Cell cell = {reader->cell.row, reader->cell.column + 1};
    if (*name ? !cell_name_parse(&name, &cell) || *name : !cell.row || cell.column > SHEET_COLUMNS)
        return damaged(reader, "a cell lies outside the sheet");
    const char *type = xml_attribute(attributes, "t");
    size_t style = xml_count(xml_attribute(attributes, "s"));
    reader->cell = cell;
    reader->type = !*type                               ? TYPE_NUMBER
                   : !type[1] && strchr("nsbed", *type) ? (CellType)*type
                                                        : TYPE_STRING;
    reader->style = style < reader->workbook->format_count ? style : 0;
    reader->has_formula = reader->has_value = false;
    reader->text.text.size = 0;
    return true;
}

static bool add_value(SheetReader *reader, CellValue value) {
    Worksheet *sheet = reader->sheet;
    const CellValue *last = sheet->count ? &sheet->values[sheet->count - 1] : NULL;
    if (last && compare_cells(&reader->cell, last) <= 0)
        return damaged(reader, "the cells are out of order");
    if (!last || last->cell.row != reader->cell.row) {
        if (reader->rows_left-- == 0)
            return false;
        if (reader->row_is_hidden && sheet->hidden_rows++ == 0)
            sheet->first_hidden_row = reader->cell.row;
    }

    value.cell = reader->cell;
    value.last_row = reader->cell.row;
    value.style = (uint16_t)reader->style;
    APPEND(reader->arena, sheet->values, sheet->count, reader->capacity, value);
    return !arena_failed(reader->arena);
}

static bool add_text(SheetReader *reader, ValueKind kind, const char *text) {
    return text && (!*text || add_value(reader, (CellValue){.text = text, .kind = (uint8_t)kind}));
}

static bool add_own_text(SheetReader *reader, ValueKind kind) {
    return add_text(reader, kind, rich_text_take(&reader->text, reader->arena));
}

static bool add_number(SheetReader *reader, const char *text) {
    char *end = NULL;
    double number = g_ascii_strtod(text, &end);
    if (*end || !isfinite(number))
        return add_own_text(reader, VALUE_TEXT);
    return add_value(reader, (CellValue){.number = number, .kind = VALUE_NUMBER});
}

/* Strict workbooks write dates as text. A time alone may stand on day zero, and a date alone may
 * come with a midnight that its format does not show. A spreadsheet shows the same with or without
 * a Z. */
static bool add_iso_date(SheetReader *reader) {
    const Workbook *workbook = reader->workbook;
    char *text = (char *)rich_text_take(&reader->text, reader->arena);
    char *time = text && g_ascii_isdigit(*text) ? strchr(text, 'T') : NULL;
    if (time)
        time[strcspn(time, "Z")] = '\0';
    if (time && g_str_has_prefix(text, "1899-12-3"))
        return add_text(reader, VALUE_TEXT, time + 1);
    if (time && workbook->format_count && !workbook->formats[reader->style].has_time &&
        !time[1 + strspn(time + 1, "0:.")])
        *time = '\0';
    return add_text(reader, VALUE_TEXT, text);
}

/* A program that cannot calculate leaves a formula's result out, or writes 0 and asks the
 * spreadsheet to calculate on opening. Only a string may rightly be empty. */
static bool lacks_result(const SheetReader *reader, const char *text) {
    if (!reader->has_formula)
        return false;
    if (reader->type == TYPE_STRING)
        return !reader->has_value && !*text;
    return !*text || (reader->workbook->awaits_calculation && xml_is(text, "0"));
}

static bool end_cell(SheetReader *reader) {
    const Workbook *workbook = reader->workbook;
    const char *text = buffer_string(&reader->text.text);
    if (lacks_result(reader, text))
        return add_text(reader, VALUE_UNCALCULATED, "#FORMULA without a result");
    if (!*text)
        return true;
    switch (reader->type) {
    case TYPE_NUMBER:
        return add_number(reader, text);
    case TYPE_SHARED_STRING:
        if (xml_count(text) >= workbook->string_count)
            return damaged(reader, "a cell's text is missing");
        return add_text(reader, VALUE_TEXT, workbook->strings[xml_count(text)]);
    case TYPE_FLAG:
        return add_text(reader, VALUE_TEXT,
                        xml_is(text, "0") || xml_is(text, "false") ? "FALSE" : "TRUE");
    case TYPE_ISO_DATE:
        return add_iso_date(reader);
    default:
        return add_own_text(reader, reader->type == TYPE_ERROR ? VALUE_ERROR : VALUE_TEXT);
    }
}

static void merge(SheetReader *reader, const char *range) {
    Cell first;
    Cell last;
    if (!cell_name_parse(&range, &first) || *range++ != ':' || !cell_name_parse(&range, &last))
        return;
    CellValue *value = worksheet_find(reader->sheet, first);
    if (value)
        value->last_row = MAX(first.row, last.row);
}

static bool start_element(void *context, const char *name, XmlAttributes attributes) {
    SheetReader *reader = context;
    if (!reader->in_cells) {
        reader->in_cells = xml_is(name, "sheetData");
        /* A sheet may hide all that lies beyond its table. */
        reader->sheet->has_hidden_columns |=
            xml_is(name, "col") && xml_flag(attributes, "hidden") &&
            xml_count(xml_attribute(attributes, "max")) < SHEET_COLUMNS;
        if (xml_is(name, "mergeCell"))
            merge(reader, xml_attribute(attributes, "ref"));
        return true;
    }
    if (xml_is(name, "c"))
        return start_cell(reader, attributes);
    reader->has_formula |= xml_is(name, "f");
    if (xml_is(name, "is")) /* some programs give a string as a value too, which comes first */
        reader->text.text.size = 0;
    rich_text_start(&reader->text, name);
    return !xml_is(name, "row") || start_row(reader, attributes);
}

static bool end_element(void *context, const char *name, Bytes text) {
    SheetReader *reader = context;
    if (!reader->in_cells)
        return true;
    if (xml_is(name, "c"))
        return end_cell(reader);
    if (xml_is(name, "v")) {
        reader->has_value = true;
        rich_text_add(&reader->text, text);
    }
    rich_text_end(&reader->text, name, text);
    reader->in_cells = !xml_is(name, "sheetData");
    return true;
}

bool worksheet_read(Workbook *workbook, const SheetEntry *entry, size_t most_rows, Arena *arena,
                    Worksheet *sheet) {
    *sheet = (Worksheet){0};
    SheetReader reader = {
        workbook, entry, sheet, arena, .rows_left = most_rows, .text = {.text = {.arena = arena}}};
    return workbook_read_shared(workbook) &&
           xml_read(&workbook->archive, entry->file, (XmlHandler){start_element, end_element},
                    &reader);
}
