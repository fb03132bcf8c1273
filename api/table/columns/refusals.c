#include "api/table/columns/columns.h"

enum {
    MOST_LISTED = 40,
    MOST_OFFERED = 8,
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
    const char *choice =
        string_format(sheet->scratch, "%s=%s or %s=%s", parameter, sheet_column_name(sheet, best),
                      parameter, sheet_column_name(sheet, rival));
    if (!taken->tentative) {
        sheet_fault(
            sheet, sheet_header_cell(sheet, rival),
            "both \"%.60s\" (column %zu) and \"%.60s\" could be the %s; remove one, or add %s",
            taken->header, best + 1, other->header, ROLES[role].name, choice);
    } else if (role != ROLE_REFERENCE && role != ROLE_OPERATION) { /* which change no plan */
        other->mentioned = true;
        sheet_guess(sheet, sheet_header_cell(sheet, rival),
                    "\"%.60s\" is read, and \"%.60s\" is not; choose with %s", taken->header,
                    other->header, choice);
    }
}

/* Lists the columns that fit the role best, and returns their number. The job or the machine may
 * have been taken for the name of an operation. */
static size_t offer_columns(const Sheet *sheet, Role role, Buffer *names) {
    int best = NO_MATCH;
    size_t count = 0;
    for (size_t index = 0; index < sheet->column_count; index++) {
        const Column *column = &sheet->columns[index];
        bool is_spare =
            column_is_free(column) ||
            (column->used && (column->role == ROLE_OPERATION || column->role == ROLE_REFERENCE));
        int rank = is_spare ? column_score(sheet, column, role) : NO_MATCH;
        if (rank < best)
            count = names->size = 0;
        best = MIN(best, rank);
        if (rank == best && rank != NO_MATCH && count++ < MOST_OFFERED)
            buffer_format(names, "%s%s", count > 1 ? ", " : "", sheet_column_name(sheet, index));
    }
    return count;
}

/* Parameters to paste are given only if each role has one column that fits it best. */
static const char *advise_rows(const Sheet *sheet) {
    Buffer parameters = {.arena = sheet->scratch};
    Buffer open = {.arena = sheet->scratch};
    for (Role role = 0; ROLES[role].required; role++) {
        const char *parameter = ROLES[role].parameter;
        Buffer names = {.arena = sheet->scratch};
        size_t count = columns_lack(sheet, role) ? offer_columns(sheet, role, &names) : 1;
        if (sheet_has(sheet, role))
            buffer_text(&names, sheet_column_name(sheet, sheet->column_of[role]));
        if (count == 0)
            buffer_format(&open, "; no column looks like the %s (%s can name one)",
                          ROLES[role].name, parameter);
        else if (count > 1)
            buffer_format(&open, "; %s may be one of %s", parameter, buffer_string(&names));
        else if (names.size)
            buffer_format(&parameters, "%s%s=%s", parameters.size ? "&" : "", parameter,
                          buffer_string(&names));
    }
    if (open.size == 0)
        return string_format(sheet->scratch, "if each row is one operation, try %s",
                             buffer_string(&parameters));
    return string_format(sheet->scratch,
                         "a row per operation needs a job, a machine and a duration%s",
                         buffer_string(&open));
}

static bool refuse_layout(Sheet *sheet, Cell cell, const char *cause) {
    return sheet_fault(sheet, cell, "%s. %s. " TEMPLATE_ADVICE, advise_rows(sheet), cause);
}

bool columns_refuse_matrix(Sheet *sheet, Cell cell, const char *cause) {
    for (size_t index = 0; index < sheet->column_count; index++)
        sheet->columns[index].used &= sheet->columns[index].role != ROLE_MACHINE;
    if (sheet_has(sheet, ROLE_JOB) && !sheet->settings->columns[ROLE_JOB] &&
        !meaning_fits(&sheet_column(sheet, ROLE_JOB)->meaning, ROLE_JOB))
        sheet_drop_role(sheet, ROLE_JOB); /* it was only the matrix's corner */
    sheet->is_matrix = false;
    return refuse_layout(
        sheet, cell,
        string_format(sheet->scratch, "The table is not read as a matrix, since %s", cause));
}

static void check_chosen(Sheet *sheet, Role role) {
    Cell cell = sheet_header_cell(sheet, NO_COLUMN);
    if (!sheet_has(sheet, role))
        sheet_fault(sheet, cell,
                    "the parameter %s names \"%.60s\", which is not a column of its own in the "
                    "header: %.700s",
                    ROLES[role].parameter, sheet->settings->columns[role],
                    columns_list(sheet, has_name));
    else if (sheet->is_matrix && !ROLES[role].in_matrix && !ROLES[role].basic)
        columns_refuse_matrix(sheet, cell, "a matrix has no use for one of the columns chosen");
}

/* A warning is not enough where a typo in the header would drop a constraint. */
static void refuse_near_misses(Sheet *sheet, Role role) {
    for (size_t index = 0; index < sheet->column_count; index++) {
        const Column *column = &sheet->columns[index];
        if (column_is_free(column) && column->profile.amounts + column->profile.dates > 0 &&
            !(column->meaning.topics & TOPIC_KIND) && header_resembles(column->header, role) &&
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
            return refuse_layout(sheet, sheet_header_cell(sheet, NO_COLUMN),
                                 string_format(sheet->scratch,
                                               "No header is a known name for the %s: %.700s",
                                               ROLES[role].name, columns_list(sheet, has_name)));
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (ROLES[role].holds == HOLDS_LIMITS && !sheet_has(sheet, role) &&
            !settings->columns[role])
            refuse_near_misses(sheet, role);
    return !sheet_failed(sheet) && (!sheet->is_matrix || layout_check_matrix(sheet));
}
