#include "api/table/columns/columns.h"

#include "api/table/words.h"

static void mark_ignored(Sheet *sheet) {
    const char *list = sheet->settings->ignored;
    for (size_t index = 0;
         list && index < sheet->column_count && !arena_should_stop(sheet->scratch); index++)
        sheet->columns[index].ignored =
            same_words_as_any(sheet->columns[index].header, list) ||
            same_words_as_any(string_format(sheet->scratch, "column_%zu", index + 1), list);
}

/* The numbers of the steps may also be their names. */
static bool is_available(const Column *column, Role role) {
    return column_is_free(column) ||
           (column->used && ((role == ROLE_SEQUENCE && column->role == ROLE_OPERATION) ||
                             (role == ROLE_OPERATION && column->role == ROLE_SEQUENCE)));
}

static int rank_of(const Sheet *sheet, size_t index, Role role) {
    const Column *column = &sheet->columns[index];
    const char *chosen = sheet->settings->columns[role];
    if (!is_available(column, role))
        return NO_MATCH;
    if (chosen && strcmp(column->header, chosen) == 0)
        return 0;
    if (chosen)
        return same_words(column->header, text_bytes(chosen)) ||
                       strcmp(chosen, string_format(sheet->scratch, "column_%zu", index + 1)) == 0
                   ? 1
                   : NO_MATCH;
    /* ERPNext calls a record's id "name", in lower case as all its fields. */
    if (role == ROLE_REFERENCE && strcmp(column->header, "name") == 0 &&
        sheet_has(sheet, ROLE_JOB) &&
        strcmp(sheet_column(sheet, ROLE_JOB)->header, "work_order") == 0 && !sheet->is_matrix)
        return 0;
    return column_score(sheet, column, role);
}

static void assign_role(Sheet *sheet, Role role) {
    size_t best = NO_COLUMN;
    size_t rival = NO_COLUMN;
    int best_rank = RANK_OFFERED;
    for (size_t column = 0; column < sheet->column_count; column++) {
        int rank = rank_of(sheet, column, role);
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
            rival = NO_COLUMN;
        } else if (rank == best_rank && best != NO_COLUMN) {
            rival = column;
        }
    }
    if (best == NO_COLUMN)
        return;
    sheet_give_role(sheet, best, role);
    if (rival != NO_COLUMN && role != ROLE_STATUS) /* the second status is the job's */
        columns_tell_of_rivals(sheet, role, rival);
}

bool columns_are_frepples(const Sheet *sheet) {
    for (size_t index = 0; index < sheet->column_count; index++)
        if (same_words_as_any(sheet->columns[index].header, "criticality,inventory status"))
            return true;
    return false;
}

/* Some roles mean nothing, or something else, beside others. */
static void reconcile(Sheet *sheet) {
    const char *const *chosen = sheet->settings->columns;
    if (!sheet_has(sheet, ROLE_DURATION) && sheet_has(sheet, ROLE_PIECE_TIME))
        sheet_column(sheet, ROLE_PIECE_TIME)->tentative = false;
    /* Before Odoo 19, a work order's "Quantity" is what it has produced. */
    if (sheet_has_trait(sheet, ROLE_JOB, TRAIT_ODOO) && sheet_has(sheet, ROLE_REMAINING) &&
        sheet_has(sheet, ROLE_QUANTITY) && !chosen[ROLE_QUANTITY] &&
        strcmp(sheet_column(sheet, ROLE_QUANTITY)->header, "Quantity") == 0)
        sheet_drop_role(sheet, ROLE_QUANTITY);
    unsigned topics =
        sheet_has(sheet, ROLE_DURATION) ? sheet_column(sheet, ROLE_DURATION)->meaning.topics : 0;
    bool is_total = sheet_has_trait(sheet, ROLE_DURATION, TRAIT_WITH_SETUP);
    if (!chosen[ROLE_SETUP] &&
        (is_total || (topics & (TOPIC_SETUP | TOPIC_WITHOUT)) == TOPIC_SETUP))
        sheet_drop_role(sheet, ROLE_SETUP);
    if (!chosen[ROLE_CLEANUP] && is_total)
        sheet_drop_role(sheet, ROLE_CLEANUP);
    if (!chosen[ROLE_PIECE_TIME] && sheet_has_trait(sheet, ROLE_DURATION, TRAIT_ALL_PIECES))
        sheet_drop_role(sheet, ROLE_PIECE_TIME);
    if (!chosen[ROLE_PRIORITY] && sheet_has(sheet, ROLE_WEIGHT))
        sheet_drop_role(sheet, ROLE_PRIORITY);
    if (sheet->settings->ordered == ORDERED_FALSE)
        sheet_drop_role(sheet, ROLE_SEQUENCE);
    if (sheet->is_matrix) {
        sheet_drop_role(sheet, ROLE_OPERATION);
        sheet_drop_role(sheet, ROLE_MACHINE);
    }
}

/* The request's choices come first, so that no alias takes their columns. */
bool columns_assign(Sheet *sheet) {
    const char *const *chosen = sheet->settings->columns;
    mark_ignored(sheet);
    columns_profile(sheet);
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (chosen[role])
            assign_role(sheet, role);
    layout_settle(sheet);
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (!chosen[role])
            assign_role(sheet, role);
    if (sheet_failed(sheet) || !columns_check(sheet))
        return false;
    reconcile(sheet);
    columns_find_units(sheet);
    return true;
}
