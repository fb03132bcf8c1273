#include "api/table/columns/columns.h"

#include <glib.h>

#include "api/table/cells/cells.h"
#include "api/table/words.h"

enum {
    MOST_SUGGESTIONS = 10
};

static void guess_at(Sheet *sheet, Role role, const char *what, const char *parameter) {
    size_t column = sheet->column_of[role];
    if (!sheet->settings->columns[role])
        sheet_guess(sheet, sheet_header_cell(sheet, column), "\"%.60s\" %s; %s=%s %s",
                    sheet->columns[column].header, what,
                    parameter ? parameter : ROLES[role].parameter, sheet_column_name(sheet, column),
                    parameter ? "reads it so" : "keeps it as it is read");
}

static void warn_of_erp_traps(Sheet *sheet) {
    if (sheet->is_matrix || !sheet_has(sheet, ROLE_DURATION))
        return;
    const char *job = sheet_column(sheet, ROLE_JOB)->header;
    const char *duration = sheet_column(sheet, ROLE_DURATION)->header;
    bool from_odoo = sheet_has_trait(sheet, ROLE_DURATION, TRAIT_ODOO);
    bool is_operation =
        sheet_column(sheet, ROLE_JOB)->meaning.matches[ROLE_OPERATION].traits & TRAIT_ODOO;
    if (strcmp(job, "production_id") == 0 && strcmp(duration, "duration") == 0)
        guess_at(sheet, ROLE_DURATION,
                 "is, in Odoo, the time already spent; export \"duration_expected\" for the time "
                 "to plan",
                 NULL);
    if (from_odoo && (is_operation || sheet_has_trait(sheet, ROLE_JOB, TRAIT_ROW_ID)))
        guess_at(sheet, ROLE_JOB,
                 "is read as the job, but in Odoo it is one operation; export \"Manufacturing "
                 "Order\" (production_id) too, which an import-compatible export leaves out",
                 NULL);
    if (from_odoo && sheet_has(sheet, ROLE_DEADLINE) && !sheet_has(sheet, ROLE_DUE))
        guess_at(sheet, ROLE_DEADLINE, "is read as a hard limit, but in Odoo it is a promised date",
                 ROLES[ROLE_DUE].parameter);
    if (same_words(duration, text_bytes("duration")) && columns_are_frepples(sheet))
        guess_at(sheet, ROLE_DURATION,
                 "is, in frePPLe, the end less the start, nights included; export \"Net Duration\" "
                 "for the time to plan",
                 NULL);
}

/* Whether a column that is not used might be the role's, and would then change the plan. */
static bool is_worth_suggesting(const Sheet *sheet, const Column *column, Role role) {
    unsigned traits = column->meaning.matches[role].traits;
    if (column_score(sheet, column, role) == NO_MATCH || sheet->settings->columns[role])
        return false;
    switch (role) {
    case ROLE_JOB:
        return (traits & TRAIT_LOOSE) && !(traits & TRAIT_ROW_ID) &&
               sheet_has_trait(sheet, ROLE_JOB, TRAIT_ROW_ID) && !sheet->takes_loose_names;
    case ROLE_DURATION:
        return (traits & TRAIT_WHAT_IS_LEFT) &&
               !sheet_has_trait(sheet, ROLE_DURATION, TRAIT_WHAT_IS_LEFT);
    case ROLE_RELEASE:
    case ROLE_DUE:
    case ROLE_WAIT:
    case ROLE_SETUP:
    case ROLE_CLEANUP:
        return !sheet_has(sheet, role);
    case ROLE_PIECE_TIME:
        return !sheet_has(sheet, role) && !sheet_has_trait(sheet, ROLE_DURATION, TRAIT_ALL_PIECES);
    case ROLE_WEIGHT:
        return !sheet_has(sheet, role) && !sheet_has(sheet, ROLE_PRIORITY);
    case ROLE_FAMILY:
        return !sheet_has(sheet, role) && plant_gives(sheet, "machines", "setups");
    default:
        return false;
    }
}

static bool suggest_role(Sheet *sheet, size_t index) {
    Column *column = &sheet->columns[index];
    if (!column_is_free(column) || !column->filled || column->mentioned)
        return false;
    for (Role role = 0; role < ROLE_COUNT && !column->mentioned; role++) {
        if (!is_worth_suggesting(sheet, column, role))
            continue;
        const char *name = sheet_column_name(sheet, index);
        const char *label = ROLES[role].label;
        column->mentioned = true;
        sheet_guess(
            sheet, sheet_header_cell(sheet, index),
            "\"%.60s\" is not read; if it is the %c%s%s, add %s=%s, and if not, ignore_columns=%s",
            column->header, g_ascii_tolower(*label), label + 1,
            ROLES[role].holds == HOLDS_DURATIONS && role != ROLE_DURATION
                ? " and not part of the duration"
                : "",
            ROLES[role].parameter, name, name);
    }
    return column->mentioned;
}

static bool is_unused(const Column *column) {
    return column_is_free(column) && !column->mentioned && (*column->header || column->filled);
}

void columns_advise(Sheet *sheet) {
    warn_of_erp_traps(sheet);
    size_t told = 0;
    for (size_t index = 0; index < sheet->column_count && told < MOST_SUGGESTIONS; index++)
        told += suggest_role(sheet, index);
    if (sheet_has(sheet, ROLE_FAMILY) && !plant_gives(sheet, "machines", "setups"))
        report_warning(
            sheet->report,
            "the families under \"%.60s\" cost no time until the plant's machines have setups",
            sheet_column(sheet, ROLE_FAMILY)->header);
    const char *list = columns_list(sheet, is_unused);
    if (*list)
        report_warning(sheet->report, "unused columns: %s", list);
}
