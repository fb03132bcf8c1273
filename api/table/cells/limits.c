#include "api/table/cells/cells.h"

#include <glib.h>
#include <math.h>

enum {
    SERIAL_LOW = 40000, /* as a spreadsheet's dates, the years 2009 to 2064 */
    SERIAL_HIGH = 60000,
};

static const char NO_START[] = "is a date, so the plan needs a beginning; set the parameters start "
                               "(a date and time) and timezone";
static const char SERIAL_OR_ELAPSED[] =
    "is ambiguous: it may be a spreadsheet's serial date or the time since the start; add the "
    "parameter date_numbers=serial or date_numbers=elapsed";

static bool may_be_serial(Amount amount) {
    return !amount.in_seconds && amount.value >= SERIAL_LOW && amount.value < SERIAL_HIGH;
}

void cells_survey_moment(Sheet *sheet, size_t column) {
    const char *text = grid_cell(&sheet->grid, column);
    char iso[ISO_SIZE];
    Amount amount;
    if (*text && notation_date(text, &sheet->notation, iso) == READ_BAD &&
        notation_amount(text, &sheet->notation, &amount) == READ_OK)
        sheet->plain_date_numbers |= amount.value > 0 && !may_be_serial(amount);
}

void limits_survey(Sheet *sheet) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (ROLES[role].holds == HOLDS_LIMITS)
            cells_survey_moment(sheet, sheet->column_of[role]);
}

/* A date, or while that is "", a number. */
typedef struct {
    char iso[ISO_SIZE];
    double number;
} Limit;

static bool may_hold_date_numbers(const Sheet *sheet, size_t column) {
    return sheet->settings->date_numbers == DATE_NUMBERS_UNKNOWN &&
           cells_column_unit(sheet, column) == 0 &&
           (sheet->settings->dated || strcasestr(sheet->columns[column].header, "date"));
}

static bool read_limit_amount(Sheet *sheet, size_t column, const char *plain, Limit *limit) {
    double unit = cells_column_unit(sheet, column);
    Notation notation = cells_notation(sheet, column, unit);
    Amount amount;
    Reading reading = notation_amount(plain, &notation, &amount);
    if (reading == READ_BAD)
        return sheet_refuse_cell(sheet, column,
                                 "is not a date or a number; write it like 2027-01-15 14:30");
    if (sheet->settings->dated && strchr(plain, ':') && !strpbrk(plain, " dh"))
        return sheet_refuse_cell(sheet, column,
                                 "is a time of day without a date; write it like 2027-01-15 14:30");
    if (reading != READ_OK)
        return cells_refuse_ambiguous(sheet, column, reading);
    if (sheet->settings->date_numbers == DATE_NUMBERS_SERIAL && !amount.in_seconds)
        return notation_serial_date(amount.value, limit->iso) ||
               sheet_refuse_cell(sheet, column, "is not a spreadsheet's serial date");
    if (may_hold_date_numbers(sheet, column) && may_be_serial(amount) && !sheet->plain_date_numbers)
        return cells_refuse_once(sheet, column, &sheet->told.serial_date, SERIAL_OR_ELAPSED);
    if (unit == 0 && !amount.in_seconds && amount.value != 0)
        cells_note_bare_number(sheet, column);
    limit->number = cells_in_time_unit(sheet, amount, unit);
    return isfinite(limit->number) || sheet_refuse_cell(sheet, column, "is too large");
}

/* ISO 8601's basic format, as in 20270104T0600 and 20270104T060000Z, gets its dashes and colons.
 * So may a date alone, which as minutes would be 38 years. */
static void expand_basic_format(char plain[PLAIN_SIZE], bool date_alone) {
    const char *time = plain + strlen("20270104t");
    char extended[PLAIN_SIZE];
    if (strspn(plain, "0123456789") != strlen("20270104"))
        return;
    int size = g_snprintf(extended, sizeof extended, "%.4s-%.2s-%.2s", plain, plain + 4, plain + 6);
    size_t digits = time[-1] == 't' ? strspn(time, "0123456789") : 0;
    if (digits == strlen("0600") || digits == strlen("060000"))
        g_snprintf(extended + size, sizeof extended - (size_t)size, "t%.2s:%.2s:%.2s%s", time,
                   time + 2, digits > 4 ? time + 4 : "00", time + digits);
    else if (time[-1] || !date_alone || !g_str_has_prefix(plain, "20") ||
             notation_date(extended, &(Notation){0}, (char[ISO_SIZE]){0}) != READ_OK)
        return;
    g_strlcpy(plain, extended, PLAIN_SIZE);
}

/* False also when the cell sets no limit. */
static bool read_limit(Sheet *sheet, size_t column, Limit *limit) {
    char plain[PLAIN_SIZE];
    if (!notation_plain(grid_cell(&sheet->grid, column), plain))
        g_strlcpy(plain, "?", sizeof plain);
    if (cell_means_none(plain))
        return false;
    Notation notation = cells_notation(sheet, column, 0);
    expand_basic_format(plain,
                        sheet->settings->time_unit > 1 && may_hold_date_numbers(sheet, column));
    Reading reading = notation_date(plain, &notation, limit->iso);
    if (reading == READ_NO_SUCH_DATE)
        return sheet_refuse_cell(sheet, column,
                                 notation.order == ORDER_UNKNOWN ? "is not on the calendar"
                                 : notation.order == ORDER_DAY_FIRST
                                     ? "is not on the calendar (day first)"
                                     : "is not on the calendar (month first)");
    if (reading == READ_BAD && !read_limit_amount(sheet, column, plain, limit))
        return false;
    if (*limit->iso && !sheet->settings->dated)
        return cells_refuse_once(sheet, column, &sheet->told.no_start, NO_START);
    return reading != READ_WHICH_ORDER || cells_refuse_ambiguous(sheet, column, reading);
}

cJSON *cells_moment(Sheet *sheet, size_t column) {
    Tree *tree = sheet->tree;
    Cell cell = sheet_cell(sheet, column);
    Limit limit = {0};
    if (!read_limit(sheet, column, &limit))
        return NULL;
    return *limit.iso ? tree_add_string(tree, NULL, NULL, string_copy(tree->arena, limit.iso), cell)
                      : tree_add_number(tree, NULL, NULL, limit.number, cell);
}

static void add_limit(Sheet *sheet, cJSON *job, Role role) {
    size_t column = sheet->column_of[role];
    const char *key = ROLES[role].name;
    const cJSON *earlier = json_member(job, key);
    Limit limit = {0};
    if (!earlier)
        tree_attach(job, key, cells_moment(sheet, column));
    if (!earlier || !read_limit(sheet, column, &limit) ||
        (cJSON_IsString(earlier) ? strcmp(earlier->valuestring, limit.iso) == 0
                                 : !*limit.iso && earlier->valuedouble == limit.number))
        return;
    if (sheet->columns[column].tentative)
        sheet_refuse_cell(sheet, column, "differs from what an earlier row gives the same job");
    else
        sheet_fault(sheet, sheet_cell(sheet, column),
                    "\"%.60s\" differs from the %s that row %u gives job \"%s\"; a job has one, so "
                    "repeat it or leave the cell empty",
                    sheet_text(sheet, role), role == ROLE_DUE ? "due date" : key,
                    tree_cell(earlier).row, job_id(job));
}

void limits_add(Sheet *sheet, cJSON *job) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (ROLES[role].holds == HOLDS_LIMITS && *sheet_text(sheet, role))
            add_limit(sheet, job, role);
}
