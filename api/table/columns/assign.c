#include "api/table/columns/columns.h"

#include "api/table/words.h"

static void mark_ignored(Sheet *sheet) {
    for (const char *list = sheet->settings->ignored; list && *list; list += *list == ',') {
        Bytes name = {list, strcspn(list, ",")};
        for (size_t column = 0; column < sheet->column_count; column++)
            sheet->columns[column].ignored |= sheet_column_is_named(sheet, column, name);
        if (arena_should_stop(sheet->scratch))
            return;
        list += name.size;
    }
}

/* The numbers of the steps may also be their names. */
static bool is_available(const Column *column, Role role) {
    return column_is_free(column) ||
           (column->used && ((role == ROLE_SEQUENCE && column->role == ROLE_OPERATION) ||
                             (role == ROLE_OPERATION && column->role == ROLE_SEQUENCE)));
}

/* In a matrix, any column of numbers is a machine unless it is a known remark. */
static bool suits_layout(const Sheet *sheet, const Column *column, Role role) {
    return !sheet->is_matrix || ROLES[role].basic ||
           (ROLES[role].in_matrix &&
            (column->meaning.remark || (column->profile.filled && !column->profile.amounts)));
}

static bool suits_cells(const Sheet *sheet, const Column *column, Role role) {
    const Profile *profile = &column->profile;
    unsigned traits = column->meaning.matches[role].traits;
    switch (role) {
    case ROLE_SEQUENCE:
        return sheet->settings->ordered != ORDERED_FALSE &&
               profile_mostly(profile,
                              traits & TRAIT_BARE_NUMBERS ? profile->amounts : profile->steps);
    case ROLE_COMPLETED:
        return (column->meaning.percent || sheet_has(sheet, ROLE_QUANTITY) ||
                sheet_has(sheet, ROLE_REMAINING)) &&
               (column->meaning.percent || profile->amounts || !profile->filled);
    case ROLE_DURATION:
        return !(traits & TRAIT_WHAT_IS_LEFT) || profile_mostly(profile, profile->amounts);
    case ROLE_SETUP:
    case ROLE_WAIT:
        return profile->amounts || !profile->filled;
    default:
        return true;
    }
}

static int rank_of(const Sheet *sheet, size_t index, Role role) {
    const Column *column = &sheet->columns[index];
    const char *chosen = sheet->settings->columns[role];
    Match match = column->meaning.matches[role];
    if (!is_available(column, role))
        return NO_MATCH;
    if (chosen && strcmp(column->header, chosen) == 0)
        return 0;
    if (chosen)
        return sheet_column_is_named(sheet, index, text_bytes(chosen)) ? 1 : NO_MATCH;
    /* ERPNext calls a record's id "name", in lower case as all its fields. */
    if (role == ROLE_REFERENCE && strcmp(column->header, "name") == 0 &&
        sheet_has(sheet, ROLE_JOB) &&
        strcmp(sheet_column(sheet, ROLE_JOB)->header, "work_order") == 0 && !sheet->is_matrix)
        return 0;
    bool loose = ROLES[role].basic && (match.traits & TRAIT_LOOSE);
    bool needs_odoo =
        role == ROLE_OPERATION && (match.traits & TRAIT_ODOO) && !column->meaning.child;
    if ((match.traits & TRAIT_SUGGESTED) || (loose && !sheet->takes_loose_names) ||
        (needs_odoo && !sheet_has_trait(sheet, ROLE_JOB, TRAIT_ODOO)) ||
        !suits_layout(sheet, column, role) || !suits_cells(sheet, column, role))
        return NO_MATCH;
    return match.rank;
}

static void give_role(Sheet *sheet, size_t index, Role role) {
    Column *column = &sheet->columns[index];
    unsigned traits = column->meaning.matches[role].traits;
    sheet->column_of[role] = index;
    column->tentative = !sheet->settings->columns[role] && !ROLES[role].required &&
                        (!ROLES[role].basic || (traits & (TRAIT_TENTATIVE | TRAIT_LOOSE)));
    column->role = role;
    column->used = true;
}

static void assign_role(Sheet *sheet, Role role) {
    size_t best = NO_COLUMN;
    size_t rival = NO_COLUMN;
    int best_rank = NO_MATCH;
    for (size_t column = 0; column < sheet->column_count; column++) {
        int rank = rank_of(sheet, column, role);
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
            rival = NO_COLUMN;
        } else if (rank == best_rank && rank != NO_MATCH) {
            rival = column;
        }
    }
    if (best == NO_COLUMN)
        return;
    give_role(sheet, best, role);
    if (rival != NO_COLUMN && role != ROLE_STATUS) /* the second status is the job's */
        columns_tell_of_rivals(sheet, role, rival);
}

static size_t first_named(const Sheet *sheet, Role role, size_t from) {
    for (size_t index = from; index < sheet->column_count; index++)
        if (column_is_free(&sheet->columns[index]) &&
            meaning_names(&sheet->columns[index].meaning, role))
            return index;
    return NO_COLUMN;
}

/* A loose name such as "Line" heads a machine of a matrix if, like two or more columns that mean
 * nothing else, it has only numbers below it. */
static bool may_be_matrix(const Sheet *sheet) {
    size_t machines = 0;
    for (size_t index = sheet->margin + 1; index < sheet->column_count; index++) {
        const Column *column = &sheet->columns[index];
        bool numeric = column->profile.amounts == column->profile.filled;
        if (meaning_fits(&column->meaning, ROLE_MACHINE) &&
            (!numeric || column_holds_codes(column)))
            return false;
        machines += numeric && column->profile.filled && column_is_free(column) &&
                    !column->meaning.remark && !column_looks_like_field(column) &&
                    !meaning_fits(&column->meaning, ROLE_DURATION);
    }
    return machines > 1;
}

static void settle_layout(Sheet *sheet) {
    const char *const *chosen = sheet->settings->columns;
    sheet->is_matrix |= first_named(sheet, ROLE_DURATION, 0) == NO_COLUMN && may_be_matrix(sheet);
    /* A matrix may have "Hours" in its corner, but no column of machines or durations. */
    if (chosen[ROLE_MACHINE] || chosen[ROLE_DURATION] || chosen[ROLE_PIECE_TIME] ||
        first_named(sheet, ROLE_MACHINE, 0) != NO_COLUMN ||
        first_named(sheet, ROLE_DURATION, sheet->margin + 1) != NO_COLUMN)
        sheet->is_matrix = false;
    if (sheet->settings->layout != LAYOUT_UNKNOWN)
        sheet->is_matrix = sheet->settings->layout == LAYOUT_MATRIX;
    for (Role role = 0; role < ROLE_COUNT && !sheet->is_matrix; role++)
        sheet->takes_loose_names |=
            ROLES[role].required && !chosen[role] && first_named(sheet, role, 0) == NO_COLUMN;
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
    if (!chosen[ROLE_SETUP] && sheet_has_trait(sheet, ROLE_DURATION, TRAIT_WITH_SETUP))
        sheet_drop_role(sheet, ROLE_SETUP);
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
        sheet->column_of[role] = NO_COLUMN;
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (chosen[role])
            assign_role(sheet, role);
    settle_layout(sheet);
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (!chosen[role])
            assign_role(sheet, role);
    if (sheet_failed(sheet) || !columns_check(sheet))
        return false;
    reconcile(sheet);
    columns_find_units(sheet);
    return true;
}
