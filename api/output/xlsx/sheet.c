#include "api/output/xlsx/parts.h"

#include "api/workbook/cell_name.h"

enum {
    UNIX_EPOCH_SERIAL = 25569, /* 1970 in a spreadsheet's count of days */
    FIRST_SERIAL = 61,         /* 1 March 1900, from which all spreadsheets count alike */
    LAST_SERIAL = 2958465,     /* the last day of the year 9999 */
    SERIAL_DECIMALS = 11,      /* to a microsecond */
    /* Widths in characters. */
    MARGINS = 3,
    FILTER_BUTTON = 2,
    WIDEST_COLUMN = 60,
    WIDEST_PROSE = 110,
    LINE_POINTS = 15,
    MOST_LINES = 27, /* a row is at most 409 points high */
};

#define SERIAL_SCALE INT64_C(100000000000)

/* Seconds on the wall clock since a spreadsheet's day 0; false for a date that it cannot hold. */
static bool serial_seconds(const Clock *clock, PlanValue value, int64_t *seconds) {
    bool is_wall = value.kind != VALUE_INSTANT;
    int64_t instant = is_wall ? value.number : clock_unix_time(clock, value.number);
    int64_t day = instant / SECONDS_PER_DAY + UNIX_EPOCH_SERIAL;
    if (day <= FIRST_SERIAL + 1 || day >= LAST_SERIAL)
        return false;
    *seconds = (is_wall ? instant : clock_to_wall(clock, instant)) +
               (int64_t)UNIX_EPOCH_SERIAL * SECONDS_PER_DAY;
    return true;
}

/* Capitals are about a fifth wider than a digit, which is the unit. */
static size_t text_width(const char *text) {
    size_t width = 0;
    size_t capitals = 0;
    while (*text) {
        gunichar character = take_character(&text);
        width += character >= 0x80 && g_unichar_iswide(character) ? 2 : 1;
        capitals += character >= 'A' && character <= 'Z';
    }
    return width + capitals / 5;
}

static size_t value_width(XlsxSheet *sheet, PlanValue value) {
    Phrase room;
    int64_t seconds = 0;
    if (value.kind != VALUE_INSTANT && value.kind != VALUE_WALL_TIME)
        return value.kind == VALUE_EMPTY ? 0 : text_width(value_spell(sheet->clock, value, &room));
    sheet->has_seconds |= serial_seconds(sheet->clock, value, &seconds) && seconds % 60;
    return sheet->has_seconds ? strlen("2027-01-04 06:00:00") : strlen("2027-01-04 06:00");
}

static bool is_number(PlanValue value) {
    return value.kind == VALUE_COUNT || value.kind == VALUE_TICKS || value.kind == VALUE_DECIMAL;
}

void xlsx_sheet_measure_row(void *context, const PlanValue *values, size_t count) {
    XlsxSheet *sheet = context;
    bool is_header = sheet->last.row == 0;
    count = MIN(count, MOST_PLAN_COLUMNS);
    sheet->last = cell_at(sheet->last.row + 1, count);
    for (size_t index = 0; index < count; index++) {
        XlsxColumn *column = &sheet->columns[index];
        size_t width =
            value_width(sheet, values[index]) + MARGINS + (is_header ? FILTER_BUTTON : 0);
        column->width =
            MIN(MAX(column->width, width), sheet->is_prose ? WIDEST_PROSE : WIDEST_COLUMN);
        column->has_numbers |= is_number(values[index]) && !sheet->is_prose;
        if (is_header)
            column->marks_lateness = strcmp(values[index].text, "tardiness") == 0;
    }
}

/* A character that XML cannot hold is written as _x0007_, and so is the start of such a spelling.
 */
static void write_escaped(Buffer *xml, const char *text) {
    while (*text) {
        gunichar character = take_character(&text);
        char utf8[sizeof "\xF4\x8F\xBF\xBF"];
        if (character == '<' || character == '>' || character == '&')
            buffer_text(xml, character == '<' ? "&lt;" : character == '>' ? "&gt;" : "&amp;");
        else if ((character < ' ' && character != '\t' && character != '\n') ||
                 character == 0xFFFE || character == 0xFFFF ||
                 (character == '_' && *text == 'x' && strspn(text + 1, "0123456789ABCDEFabcdef") &&
                  strchr(text, '_')))
            buffer_format(xml, "_x%04X_", character);
        else
            buffer_add(xml, utf8, (size_t)g_unichar_to_utf8(character, utf8));
    }
}

/* Leaves the cell's tag open. */
static void begin_cell(const XlsxSheet *sheet, size_t column, Style style) {
    Buffer *xml = &sheet->zip->text;
    buffer_text(xml, "<c r=\"");
    buffer_text(xml, cell_name(cell_at(sheet->rows_written, column + 1)).text);
    buffer_text(xml, "\" s=\"");
    buffer_text(xml, phrase_count(style).text);
    buffer_text(xml, "\"");
}

/* A string is never taken for a formula or a number, whatever it begins with. */
static void write_text(const XlsxSheet *sheet, size_t column, Style style, const char *text) {
    Buffer *xml = &sheet->zip->text;
    bool has_margin = *text && (g_ascii_isspace(*text) || g_ascii_isspace(text[strlen(text) - 1]));
    begin_cell(sheet, column, style);
    buffer_text(xml, has_margin ? " t=\"inlineStr\"><is><t xml:space=\"preserve\">"
                                : " t=\"inlineStr\"><is><t>");
    write_escaped(xml, text);
    buffer_text(xml, "</t></is></c>");
}

static void write_date(const XlsxSheet *sheet, size_t column, PlanValue value) {
    int64_t seconds = 0;
    if (!serial_seconds(sheet->clock, value, &seconds)) {
        write_text(sheet, column, STYLE_TEXT, value_spell(sheet->clock, value, &(Phrase){0}));
        return;
    }
    /* Rounded up, so that a program which cuts off the rest does not show the second before. */
    int64_t fraction =
        (seconds % SECONDS_PER_DAY * SERIAL_SCALE + SECONDS_PER_DAY - 1) / SECONDS_PER_DAY;
    begin_cell(sheet, column,
               value.kind == VALUE_DAY ? STYLE_DAY
               : sheet->has_seconds    ? STYLE_SECOND
                                       : STYLE_MINUTE);
    buffer_format(&sheet->zip->text, "><v>%lld.%0*lld</v></c>",
                  (long long)(seconds / SECONDS_PER_DAY), SERIAL_DECIMALS, (long long)fraction);
}

static void write_number(const XlsxSheet *sheet, size_t column, PlanValue value) {
    Buffer *xml = &sheet->zip->text;
    bool is_late = sheet->columns[column].marks_lateness && value.number > 0;
    begin_cell(sheet, column, sheet->is_prose ? STYLE_PROSE : is_late ? STYLE_LATE : STYLE_NUMBER);
    buffer_text(xml, "><v>");
    Phrase room;
    buffer_text(xml, value_spell(sheet->clock, value, &room));
    buffer_text(xml, "</v></c>");
}

static Style text_style(const XlsxSheet *sheet, size_t column) {
    if (sheet->rows_written == 1)
        return sheet->columns[column].has_numbers ? STYLE_RIGHT_HEADER : STYLE_HEADER;
    return sheet->is_prose ? STYLE_PROSE : STYLE_TEXT;
}

/* Not every spreadsheet fits a row to its wrapped text on opening. */
static void write_height(const XlsxSheet *sheet, const PlanValue *values, size_t count) {
    size_t lines = 1;
    for (size_t index = 0; index < count; index++)
        if (values[index].kind == VALUE_TEXT)
            lines = MAX(lines, 1 + text_width(values[index].text) / sheet->columns[index].width);
    if (lines > 1)
        buffer_format(&sheet->zip->text, " ht=\"%zu\" customHeight=\"1\"",
                      MIN(lines, MOST_LINES) * LINE_POINTS);
}

void xlsx_sheet_write_row(void *context, const PlanValue *values, size_t count) {
    XlsxSheet *sheet = context;
    Buffer *xml = &sheet->zip->text;
    count = MIN(count, MOST_PLAN_COLUMNS);
    buffer_text(xml, "<row r=\"");
    buffer_text(xml, phrase_count(++sheet->rows_written).text);
    buffer_text(xml, "\"");
    if (sheet->is_prose)
        write_height(sheet, values, count);
    buffer_text(xml, ">");
    for (size_t column = 0; column < count; column++) {
        if (values[column].kind == VALUE_TEXT)
            write_text(sheet, column, text_style(sheet, column), values[column].text);
        else if (is_number(values[column]))
            write_number(sheet, column, values[column]);
        else if (values[column].kind != VALUE_EMPTY)
            write_date(sheet, column, values[column]);
    }
    buffer_text(xml, "</row>");
    zip_flush(sheet->zip);
}

/* The header stays in view, and a print is one page wide. */
void xlsx_sheet_begin(XlsxSheet *sheet, bool is_first, ZipWriter *zip) {
    sheet->zip = zip;
    buffer_format(&zip->text,
                  XML_DECLARATION
                  "<worksheet xmlns=\"" SPREADSHEET_NAMESPACE "\"><sheetPr>"
                  "<pageSetUpPr fitToPage=\"1\"/></sheetPr><dimension ref=\"A1:%s\"/><sheetViews>"
                  "<sheetView %sworkbookViewId=\"0\"><pane ySplit=\"1\" topLeftCell=\"A2\" "
                  "activePane=\"bottomLeft\" state=\"frozen\"/></sheetView></sheetViews><cols>",
                  cell_name(sheet->last).text, is_first ? "tabSelected=\"1\" " : "");
    for (uint32_t column = 1; column <= sheet->last.column; column++)
        buffer_format(&zip->text, "<col min=\"%u\" max=\"%u\" width=\"%zu\" customWidth=\"1\"/>",
                      column, column, sheet->columns[column - 1].width);
    buffer_text(&zip->text, "</cols><sheetData>");
}

/* Excel would flag each id that looks like a number. */
void xlsx_sheet_end(XlsxSheet *sheet) {
    Buffer *xml = &sheet->zip->text;
    CellName last = cell_name(sheet->last);
    buffer_text(xml, "</sheetData>");
    if (!sheet->is_prose)
        buffer_format(xml, "<autoFilter ref=\"A1:%s\"/>", last.text);
    buffer_format(xml,
                  "<pageMargins left=\"0.5\" right=\"0.5\" top=\"0.6\" bottom=\"0.6\" "
                  "header=\"0.3\" footer=\"0.3\"/>"
                  "<pageSetup orientation=\"landscape\" fitToHeight=\"0\"/><ignoredErrors>"
                  "<ignoredError sqref=\"A1:%s\" numberStoredAsText=\"1\"/></ignoredErrors>"
                  "</worksheet>",
                  last.text);
}
