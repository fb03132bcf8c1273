/* How well a column fits a role, by its header and by its cells. */
#include "api/table/columns/columns.h"

#include <glib.h>

#include "api/table/cells/cells.h"

enum {
    PROFILE_ROWS = 200,
    PROFILE_COLUMNS = 512,
    PROFILE_BYTES = 1 << 20,
    FEWEST_TELLING = 12,    /* cells; among fewer, a pattern may be chance */
    CONSTANT_PENALTY = 100, /* for steps that are all alike, so that any others win */
    RANK_OF_CLUES = 300,    /* worse than that of any known name */
};

static void count_cell(const char *text, Profile *profile, guint hashes[PROFILE_ROWS]) {
    double step = 0;
    profile->filled++;
    profile->amounts += cell_is_amount(text);
    profile->clocks += cell_is_amount(text) && strchr(text, ':');
    profile->integers += cell_is_digits(text);
    profile->steps += cell_step(text, &step);
    profile->positions += cell_is_digits(text) && step == profile->filled;
    profile->dates += cell_is_date(text);
    profile->units +=
        header_lone_unit(text) > 0 && g_ascii_strcasecmp(text, "m") != 0; /* metres? */
    guint hash = g_str_hash(text);
    uint32_t index = 0;
    while (index < profile->distinct && hashes[index] != hash)
        index++;
    if (index == profile->distinct)
        hashes[profile->distinct++] = hash;
}

/* Neither "n/a" nor a spreadsheet's error, such as #REF!, says what its column is for. */
static bool says_nothing(const char *text) {
    return cell_means_none(text) || (text[0] == '#' && g_ascii_isupper(text[1]));
}

void columns_profile(Sheet *sheet) {
    Grid *grid = &sheet->grid;
    size_t count = MIN(sheet->column_count, PROFILE_COLUMNS);
    Arena scratch = arena_open(sheet->scratch->memory);
    guint *seen = ARENA_NEW(&scratch, guint, count * PROFILE_ROWS);
    grid->at = sheet->body;
    for (int row = 0;
         seen && row < PROFILE_ROWS && grid->at.offset - sheet->body.offset < PROFILE_BYTES &&
         grid_next(grid) == GRID_ROW;
         row++) {
        size_t width = sheet_repeats_header(sheet) ? 0 : count;
        for (size_t column = 0; column < width; column++)
            if (!says_nothing(grid_cell(grid, column)))
                count_cell(grid_cell(grid, column), &sheet->columns[column].profile,
                           seen + column * PROFILE_ROWS);
    }
    arena_close(&scratch);
}

bool profile_counts_rows(const Profile *profile) {
    return profile->filled >= FEWEST_TELLING && profile->positions == profile->filled;
}

/* A column with an exact name for a basic role keeps it although some cells are bad, so that the
 * fault can name the cell. Any other must show by its cells that its header means the role. */
static bool cells_fit(const Sheet *sheet, const Column *column, Role role) {
    const Profile *cells = &column->profile;
    unsigned traits = column->meaning.matches[role].traits;
    bool exact = meaning_names(&column->meaning, role);
    bool dates = profile_mostly(cells, cells->dates);
    bool amounts = profile_mostly(cells, cells->amounts);
    bool names = !dates && (!amounts || cells->amounts == cells->integers);
    bool repeats = cells->distinct < cells->filled || cells->filled < FEWEST_TELLING;
    switch (role) {
    case ROLE_JOB:
        /* A product with a time for one piece is a routing, which lacks its orders. */
        return exact ||
               (names && !((column->meaning.subject & TOPIC_ITEM) &&
                           sheet_has(sheet, ROLE_PIECE_TIME) && !sheet_has(sheet, ROLE_QUANTITY)));
    case ROLE_MACHINE:
        return exact ? !dates : names && repeats;
    case ROLE_DURATION:
    case ROLE_PIECE_TIME:
        if (exact && !(traits & TRAIT_WHAT_IS_LEFT))
            return !dates;
        return (amounts || !cells->filled) && !profile_counts_rows(cells);
    case ROLE_SEQUENCE:
        return sheet->settings->ordered != ORDERED_FALSE &&
               (traits & TRAIT_BARE_NUMBERS ? amounts : profile_mostly(cells, cells->steps));
    case ROLE_COMPLETED:
        return column->meaning.percent ||
               ((sheet_has(sheet, ROLE_QUANTITY) || sheet_has(sheet, ROLE_REMAINING)) &&
                (cells->amounts || !cells->filled));
    default:
        if (ROLES[role].holds == HOLDS_LIMITS)
            return exact || dates || amounts;
        return ROLES[role].holds != HOLDS_DURATIONS || cells->amounts || !cells->filled;
    }
}

static int score_name(const Sheet *sheet, const Column *column, Role role) {
    Match match = column->meaning.matches[role];
    bool doubtful = (match.traits & TRAIT_LOOSE) && ROLES[role].basic &&
                    ROLES[role].holds != HOLDS_LIMITS && !sheet->takes_loose_names;
    if (role == ROLE_OPERATION && (match.traits & TRAIT_ODOO) && !column->meaning.child &&
        !sheet_has_trait(sheet, ROLE_JOB, TRAIT_ODOO))
        return NO_MATCH;
    if (role == ROLE_SEQUENCE && column->profile.distinct == 1)
        return match.rank + CONSTANT_PENALTY;
    return doubtful || (match.traits & TRAIT_SUGGESTED) ? RANK_OFFERED : match.rank;
}

static bool follows_clue(const Column *column, const Clue *clue) {
    const Profile *cells = &column->profile;
    unsigned topics = column->meaning.topics | (column->meaning.unit > 0 ? TOPIC_TIME : 0);
    return cells->filled && (!clue->subject || (column->meaning.subject & clue->subject)) &&
           (topics & clue->needs) == clue->needs && !(topics & clue->forbids) &&
           (clue->cells != CELLS_DATES || profile_mostly(cells, cells->dates)) &&
           (clue->cells != CELLS_WORDS || cells->steps + cells->amounts == 0);
}

int column_score(const Sheet *sheet, const Column *column, Role role) {
    /* In a matrix, a column of numbers is a machine unless it is a limit or a known remark. */
    bool may_be_machine =
        !column->meaning.remark && (column->profile.amounts || !column->profile.filled);
    if ((sheet->is_matrix && !ROLES[role].basic && !ROLES[role].in_matrix) ||
        !cells_fit(sheet, column, role))
        return NO_MATCH;
    bool is_named = ROLES[role].holds == HOLDS_LIMITS
                        ? meaning_fits(&column->meaning, role)
                        : ROLES[role].basic && meaning_names(&column->meaning, role);
    if (sheet->is_matrix && may_be_machine && !is_named)
        return NO_MATCH;
    if (meaning_fits(&column->meaning, role))
        return score_name(sheet, column, role);
    if (ROLES[role].holds != HOLDS_NAMES && meaning_is_known(&column->meaning))
        return NO_MATCH; /* "Deadline" speaks of being due, but is a name for another role */
    for (int index = 0; CLUES[index].subject | CLUES[index].needs; index++)
        if (CLUES[index].role == role && follows_clue(column, &CLUES[index]))
            return (CLUES[index].is_read ? RANK_OF_CLUES : RANK_OFFERED + 1) + index;
    return NO_MATCH;
}
