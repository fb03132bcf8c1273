#include "api/table/columns/columns.h"

#include "api/table/words.h"

/* "UoM" is the two words "uo" and "m". */
static const char UNIT_WORDS[] =
    "unit units uom uo um uofm einheit zeiteinheit timeunit unidad unité";
static const char FILLERS[] = "u m of meas measure measurement code time duration";

/* Whether the header speaks of a unit; `subject` is then what else it says. */
static bool names_a_unit(const char *header, Words *subject) {
    *subject = words_of(header);
    if (!words_are_among(subject, UNIT_WORDS) && !any_word_is_among(subject, UNIT_WORDS))
        return false;
    for (size_t index = subject->count; index-- > 0;)
        if (word_is_among(subject, index, UNIT_WORDS) || word_is_among(subject, index, FILLERS))
            words_remove(subject, index);
    return true;
}

typedef enum {
    FIT_NONE,
    FIT_ANY_COLUMN, /* its header names no column */
    FIT_NEIGHBOUR,  /* the same, just after this one */
    FIT_NAMED,
} Fit;

static Fit fit_of(const Sheet *sheet, size_t units, size_t durations) {
    const Column *column = &sheet->columns[units];
    Words subject;
    if (units == sheet->column_of[ROLE_UNIT] && sheet->settings->columns[ROLE_UNIT])
        return sheet->columns[durations].meaning.unit > 0 &&
                       sheet->columns[durations].role != ROLE_DURATION
                   ? FIT_NONE
                   : FIT_NEIGHBOUR;
    if (column->ignored || (column->used && column->role != ROLE_UNIT) || !column->profile.units)
        return FIT_NONE;
    /* SAP has a field for the unit of each time, such as BEAZE, which is also a name for the time.
     */
    if (!names_a_unit(column->header, &subject))
        return meaning_fits(&column->meaning, sheet->columns[durations].role) ? FIT_NAMED
                                                                              : FIT_NONE;
    Words header = words_of(sheet->columns[durations].header);
    if (subject.count > 0)
        return strstr(header.text, subject.text) ? FIT_NAMED : FIT_NONE;
    if (units == durations + 1)
        return FIT_NEIGHBOUR;
    return sheet->columns[durations].meaning.unit > 0 ? FIT_NONE : FIT_ANY_COLUMN;
}

void columns_find_units(Sheet *sheet) {
    for (Role role = 0; role < ROLE_COUNT && !sheet->is_matrix; role++) {
        if (ROLES[role].holds != HOLDS_DURATIONS || !sheet_has(sheet, role))
            continue;
        Column *durations = sheet_column(sheet, role);
        Fit best = FIT_NONE;
        for (size_t index = 0; index < sheet->column_count; index++) {
            Fit fit = fit_of(sheet, index, sheet->column_of[role]);
            if (fit > best) {
                best = fit;
                durations->unit_column = index;
            }
        }
        if (best != FIT_NONE) {
            Column *units = &sheet->columns[durations->unit_column];
            units->used = true;
            units->role = ROLE_UNIT;
            units->tentative = !sheet->settings->columns[ROLE_UNIT];
        }
    }
}
