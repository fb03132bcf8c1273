#include "api/table/cells/cells.h"

#include <glib.h>
#include <math.h>

static const char *const AMBIGUITIES[READING_COUNT] = {
    [READ_WHICH_DECIMAL] = "is ambiguous: its mark may stand before decimals or between thousands; "
                           "add the parameter decimal=point or decimal=comma",
    [READ_WHICH_CLOCK] =
        "is ambiguous: it may be hours and minutes (as in a spreadsheet) or minutes "
        "and seconds (as in Odoo); add the parameter clock=h:mm or clock=m:ss",
    [READ_WHICH_ORDER] = "is ambiguous: the day or the month may come first; add the parameter "
                         "date_order=dmy or date_order=mdy",
};

bool cells_refuse_once(Sheet *sheet, size_t column, bool *told, const char *complaint) {
    if (!*told || sheet->columns[column].tentative)
        sheet_refuse_cell(sheet, column, complaint);
    *told |= !sheet->columns[column].tentative;
    return false;
}

bool cells_refuse_ambiguous(Sheet *sheet, size_t column, Reading reading) {
    return cells_refuse_once(sheet, column, &sheet->told.ambiguities[reading],
                             AMBIGUITIES[reading]);
}

bool cell_is_void(const char *text) {
    return !*text || strcmp(text, "-") == 0 || strcmp(text, "–") == 0 || strcmp(text, "—") == 0;
}

bool cell_means_none(const char *text) {
    return g_ascii_isalpha(*text) ? text_is_one_of(text_bytes(text), "n/a|none|null|false|nan")
                                  : cell_is_void(text);
}

bool cell_is_digits(const char *text) {
    return !text[strspn(text, "0123456789")];
}

bool cell_is_amount(const char *text) {
    Amount amount;
    return *text && notation_amount(text, &(Notation){0}, &amount) != READ_BAD;
}

bool cell_is_date(const char *text) {
    return notation_date(text, &(Notation){0}, (char[ISO_SIZE]){0}) != READ_BAD;
}

bool cell_step(const char *text, double *step) {
    char plain[PLAIN_SIZE];
    if (!notation_plain(text, plain))
        return false;
    const char *digits = plain;
    while (g_ascii_isalpha(*digits))
        digits++;
    if (digits > plain)
        digits += strspn(digits, " .-_#");
    Amount amount;
    if (!g_ascii_isdigit(*digits) ||
        notation_amount(digits, &(Notation){.lone_point_is_decimal = true}, &amount) != READ_OK ||
        amount.in_seconds)
        return false;
    *step = amount.value;
    return true;
}

/* The column whose unit the parameter duration_unit overrides. */
static bool is_main_duration(const Sheet *sheet, const Column *column) {
    return column->role == ROLE_DURATION || column->role == ROLE_MACHINE ||
           (column->role == ROLE_PIECE_TIME && !sheet_has(sheet, ROLE_DURATION));
}

double cells_column_unit(const Sheet *sheet, size_t index) {
    const Column *column = &sheet->columns[index];
    double given = sheet->settings->duration_unit;
    if (ROLES[column->role].holds == HOLDS_LIMITS ||
        (column->meaning.unit > 0 && !(given > 0 && is_main_duration(sheet, column))))
        return column->meaning.unit;
    return given > 0 ? given : sheet->unit;
}

Notation cells_notation(const Sheet *sheet, size_t column, double unit) {
    const Meaning *meaning = &sheet->columns[column].meaning;
    Notation notation = sheet->notation;
    if (notation.clock == CLOCK_STYLE_UNKNOWN)
        notation.clock = meaning->clock;
    if (notation.clock == CLOCK_STYLE_UNKNOWN && unit == SECONDS_PER_HOUR)
        notation.clock = CLOCK_STYLE_HOURS;
    if (sheet->settings->notation.order == ORDER_UNKNOWN && meaning->order != ORDER_UNKNOWN)
        notation.order = meaning->order;
    return notation;
}

double cells_in_time_unit(const Sheet *sheet, Amount amount, double unit) {
    double seconds = amount.in_seconds ? 1 : unit;
    double time_unit = sheet->settings->time_unit;
    return seconds == 0 || seconds == time_unit ? amount.value : amount.value * seconds / time_unit;
}

/* Whether the durations are in another unit than the one that bare numbers get by default. */
static bool has_other_unit(const Sheet *sheet) {
    for (size_t index = 0; index < sheet->column_count && !sheet->settings->unit_given; index++) {
        const Column *column = &sheet->columns[index];
        bool holds_durations =
            column->used && (sheet->is_matrix ? column->role == ROLE_MACHINE
                                              : ROLES[column->role].holds == HOLDS_DURATIONS);
        double unit = holds_durations ? cells_column_unit(sheet, index) : 0;
        if (unit > 0 && unit != sheet->settings->time_unit)
            return true;
    }
    return false;
}

void cells_note_bare_number(Sheet *sheet, size_t index) {
    Column *column = &sheet->columns[index];
    if (!column->bare && has_other_unit(sheet))
        sheet_guess(sheet, sheet_header_cell(sheet, index),
                    "the numbers under \"%.60s\" are read as minutes, unlike the durations; if "
                    "they are not, put their unit in the header or set time_unit",
                    column->header);
    column->bare = true;
}

void cells_survey_amount(Sheet *sheet, size_t column) {
    const char *text = grid_cell(&sheet->grid, column);
    Amount amount;
    if (!cell_is_digits(text))
        notation_amount(text, &sheet->notation, &amount);
}

double cells_peek(const Sheet *sheet, Role role) {
    size_t index = sheet->column_of[role];
    if (index == NO_COLUMN)
        return 0;
    const Column *column = &sheet->columns[index];
    double unit = column->unit_column == NO_COLUMN
                      ? 0
                      : header_lone_unit(grid_cell(&sheet->grid, column->unit_column));
    if (unit == 0 && ROLES[column->role].holds == HOLDS_DURATIONS)
        unit = cells_column_unit(sheet, index);
    Notation notation = cells_notation(sheet, index, unit);
    Amount amount;
    if (notation_amount(grid_cell(&sheet->grid, index), &notation, &amount) != READ_OK ||
        amount.value <= 0)
        return 0;
    if (column->meaning.rate)
        amount.value = 1 / amount.value;
    return cells_in_time_unit(sheet, amount, unit);
}

/* Evidence for both ways settles nothing. */
void cells_settle_notation(Sheet *sheet) {
    Notation *notation = &sheet->notation;
    if (notation->seen_decimal == (DECIMAL_POINT | DECIMAL_COMMA))
        notation->lone_point_is_decimal = false;
    else if (notation->decimal == DECIMAL_UNKNOWN)
        notation->decimal = (DecimalMark)notation->seen_decimal;
    if (notation->order == ORDER_UNKNOWN &&
        notation->seen_order != (ORDER_DAY_FIRST | ORDER_MONTH_FIRST))
        notation->order = (DateOrder)notation->seen_order;
}

/* The unit of the cell's bare number: the request's, else its own row's, else the header's. */
static double unit_in_row(Sheet *sheet, size_t index) {
    const Column *column = &sheet->columns[index];
    const char *text = grid_cell(&sheet->grid, column->unit_column);
    if (cell_is_void(text) ||
        (sheet->settings->duration_unit > 0 && is_main_duration(sheet, column)))
        return cells_column_unit(sheet, index);
    double unit = header_lone_unit(text);
    if (unit == 0)
        sheet_refuse_cell(sheet, column->unit_column,
                          "is not a unit of time, such as s, min, h or d");
    return unit > 0 ? unit : cells_column_unit(sheet, index);
}

/* `complaint` is for a cell that is no amount at all. */
static bool check_amount(Sheet *sheet, size_t column, Reading reading, const char *complaint) {
    if (reading == READ_BAD && cell_is_amount(grid_cell(&sheet->grid, column)))
        return sheet_refuse_cell(
            sheet, column,
            "does not have the decimal mark of the other numbers, or of the parameter decimal");
    if (reading == READ_BAD)
        return sheet_refuse_cell(sheet, column, complaint);
    return reading == READ_OK || cells_refuse_ambiguous(sheet, column, reading);
}

bool cells_duration(Sheet *sheet, size_t column, double *duration) {
    double unit = unit_in_row(sheet, column);
    Notation notation = cells_notation(sheet, column, unit);
    Amount amount = {0};
    Reading reading = notation_amount(grid_cell(&sheet->grid, column), &notation, &amount);
    if (!check_amount(sheet, column, reading,
                      "is not a duration; write it like 90, 1.5 h, 2h 30m, 01:30:00 or PT90M"))
        return false;
    if (sheet->columns[column].meaning.rate && !amount.in_seconds) {
        if (amount.value == 0)
            return sheet_refuse_cell(sheet, column, "is a rate at which the work never ends");
        amount.value = 1 / amount.value;
    }
    if (unit == 0 && !amount.in_seconds && amount.value != 0 && !sheet->is_matrix)
        cells_note_bare_number(sheet, column);
    double value = cells_in_time_unit(sheet, amount, unit);
    if (!isfinite(value))
        return sheet_refuse_cell(sheet, column, "is too large");
    if (value < 0)
        return sheet_refuse_cell(sheet, column, "is negative, which no duration can be");
    *duration = value;
    return true;
}

bool cells_number(Sheet *sheet, size_t column, double *number) {
    char plain[PLAIN_SIZE] = "";
    const char *rest = plain;
    Notation notation = sheet->notation;
    double value = 0;
    Reading reading = notation_plain(grid_cell(&sheet->grid, column), plain)
                          ? notation_number(&rest, &notation, &value)
                          : READ_BAD;
    if (reading != READ_BAD && rest[strspn(rest, " %.abcdefghijklmnopqrstuvwxyz")])
        reading = READ_BAD;
    if (reading == READ_BAD && *plain == '-')
        return sheet_refuse_cell(sheet, column, "is not a number of 0 or more");
    if (!check_amount(sheet, column, reading, "is not a number"))
        return false;
    *number = value;
    return true;
}

double cells_optional(Sheet *sheet, size_t column, double absent) {
    double value = absent;
    if (!cell_means_none(grid_cell(&sheet->grid, column)))
        (ROLES[sheet->columns[column].role].holds == HOLDS_DURATIONS
             ? cells_duration
             : cells_number)(sheet, column, &value);
    return value;
}
