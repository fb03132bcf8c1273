#include "api/table/columns/columns.h"

#include "api/table/notation/notation.h"

enum {
    MOST_LISTED = 40
};

static bool has_name(const Column *column) {
    return *column->header != '\0';
}

const char *columns_list(const Sheet *sheet, bool (*wanted)(const Column *)) {
    Buffer list = {.arena = sheet->scratch};
    size_t count = 0;
    for (size_t index = 0; index < sheet->column_count; index++) {
        const Column *column = &sheet->columns[index];
        if (!wanted(column) || ++count > MOST_LISTED)
            continue;
        buffer_text(&list, count > 1 ? ", " : "");
        if (has_name(column))
            buffer_format(&list, "\"%.80s\"", column->header);
        else
            buffer_format(&list, "column %zu", index + 1);
    }
    if (count > MOST_LISTED)
        buffer_format(&list, " and %zu more", count - MOST_LISTED);
    return buffer_string(&list);
}

void columns_tell_of_rivals(Sheet *sheet, Role role, size_t rival) {
    size_t best = sheet->column_of[role];
    const Column *taken = &sheet->columns[best];
    Column *other = &sheet->columns[rival];
    const char *parameter = ROLES[role].parameter;
    if (!taken->tentative) {
        sheet_fault(sheet, sheet_header_cell(sheet, rival),
                    "both \"%.60s\" (column %zu) and \"%.60s\" could be the %s; remove one, or add "
                    "%s=%s or %s=%s",
                    taken->header, best + 1, other->header, ROLES[role].name, parameter,
                    sheet_column_name(sheet, best), parameter, sheet_column_name(sheet, rival));
    } else if (role != ROLE_REFERENCE && role != ROLE_OPERATION) { /* which change no plan */
        other->mentioned = true;
        sheet_guess(sheet, sheet_header_cell(sheet, rival),
                    "\"%.60s\" is read, and \"%.60s\" is not; choose with %s=%s or %s=%s",
                    taken->header, other->header, parameter, sheet_column_name(sheet, best),
                    parameter, sheet_column_name(sheet, rival));
    }
}

static void advise_role(const Sheet *sheet, Likely likely, Role role, Buffer *text) {
    const char *candidates = likely_candidates(sheet, likely, role);
    if (*candidates)
        buffer_format(text, "; %s may be one of %s", ROLES[role].parameter, candidates);
    else
        buffer_format(text,
                      "; no column looks like the %s, so add one, or name it in the parameter %s",
                      ROLES[role].name, ROLES[role].parameter);
}

/* Parameters to paste are given only if there is a likely column for each role. */
static const char *advise_rows(const Sheet *sheet) {
    Likely likely = columns_likely(sheet);
    bool lacks_duration = likely.duration == NO_COLUMN && !sheet_has(sheet, ROLE_PIECE_TIME);
    Buffer text = {.arena = sheet->scratch};
    if (!lacks_duration && likely.machine != NO_COLUMN && likely.job != NO_COLUMN) {
        buffer_format(&text, "if each row is one operation, try %s",
                      likely_parameters(sheet, likely));
        if (!sheet_has(sheet, ROLE_DURATION) && likely.duration != NO_COLUMN &&
            sheet->columns[likely.duration].meaning.unit == 0 &&
            sheet->settings->duration_unit == 0)
            buffer_format(&text, " (and duration_unit, unless those are %s)",
                          notation_unit_name(sheet->settings->time_unit));
        return buffer_string(&text);
    }
    buffer_text(&text, "a row per operation needs a job, a machine and a duration");
    if (likely.job == NO_COLUMN)
        advise_role(sheet, likely, ROLE_JOB, &text);
    if (likely.machine == NO_COLUMN)
        advise_role(sheet, likely, ROLE_MACHINE, &text);
    if (lacks_duration)
        advise_role(sheet, likely, ROLE_DURATION, &text);
    if (!sheet_has(sheet, ROLE_JOB) && likely.job != NO_COLUMN)
        buffer_format(&text, "; the job may be %s=%s", ROLES[ROLE_JOB].parameter,
                      sheet_column_name(sheet, likely.job));
    return buffer_string(&text);
}

bool columns_refuse_matrix(Sheet *sheet, Cell cell, const char *cause, const char *mend) {
    for (size_t index = 0; index < sheet->column_count; index++)
        sheet->columns[index].used &= sheet->columns[index].role != ROLE_MACHINE;
    if (sheet_has(sheet, ROLE_JOB) && !sheet->settings->columns[ROLE_JOB] &&
        !meaning_fits(&sheet_column(sheet, ROLE_JOB)->meaning, ROLE_JOB))
        sheet_drop_role(sheet, ROLE_JOB); /* it was only the matrix's corner */
    sheet->is_matrix = false;
    return sheet_fault(sheet, cell, "%s. The table is not read as a matrix, since %s%s%s",
                       advise_rows(sheet), cause, mend ? "; if it is meant as one, add " : "",
                       mend ? mend : "");
}

static void refuse_missing(Sheet *sheet, Role role) {
    sheet_fault(sheet, sheet_header_cell(sheet, NO_COLUMN),
                "%s. No header is a known name for the %s: %.700s", advise_rows(sheet),
                ROLES[role].name, columns_list(sheet, has_name));
}

static void check_chosen(Sheet *sheet, Role role) {
    const char *parameter = ROLES[role].parameter;
    Cell cell = sheet_header_cell(sheet, NO_COLUMN);
    if (!sheet_has(sheet, role))
        sheet_fault(sheet, cell,
                    "the parameter %s names \"%.60s\", which is not a column of its own in the "
                    "header: %.700s",
                    parameter, sheet->settings->columns[role], columns_list(sheet, has_name));
    else if (sheet->is_matrix && !ROLES[role].in_matrix && !ROLES[role].basic)
        columns_refuse_matrix(sheet, cell, "a matrix has no use for one of the columns chosen",
                              NULL);
}

/* A warning is not enough where a typo in the header would drop a constraint. */
static void refuse_near_misses(Sheet *sheet, Role role) {
    for (size_t index = 0; index < sheet->column_count; index++) {
        const Column *column = &sheet->columns[index];
        if (column_is_free(column) && header_resembles(column->header, role) &&
            !(sheet->is_matrix && plant_has_machine(sheet, column->header)))
            sheet_fault(sheet, sheet_header_cell(sheet, index),
                        "\"%.60s\" is not a known column; did you mean \"%s\"? Rename it, or add "
                        "%s=%s or ignore_columns=%s%s",
                        column->header, ROLES[role].name, ROLES[role].parameter,
                        sheet_column_name(sheet, index), sheet_column_name(sheet, index),
                        sheet->is_matrix ? "; if it is a machine, list it in the plant" : "");
    }
}

bool columns_lack(const Sheet *sheet, Role role) {
    return ROLES[role].required && !sheet->is_matrix && !sheet_has(sheet, role) &&
           !(role == ROLE_DURATION && sheet_has(sheet, ROLE_PIECE_TIME));
}

bool columns_check(Sheet *sheet) {
    const TableSettings *settings = sheet->settings;
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (settings->columns[role])
            check_chosen(sheet, role);
    for (Role role = 0; role < ROLE_COUNT && !sheet->faulty; role++)
        if (columns_lack(sheet, role))
            refuse_missing(sheet, role);
    if (!sheet->faulty && sheet->is_matrix && settings->layout != LAYOUT_MATRIX &&
        columns_look_like_list(sheet))
        return columns_refuse_matrix(sheet, sheet_header_cell(sheet, NO_COLUMN),
                                     "its headers name fields rather than machines",
                                     "layout=matrix");
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (ROLES[role].holds == HOLDS_LIMITS && !sheet_has(sheet, role) &&
            !settings->columns[role])
            refuse_near_misses(sheet, role);
    return !sheet_failed(sheet);
}
