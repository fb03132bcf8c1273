/* Finds a table's header, and gives its columns their roles. */
#ifndef API_TABLE_COLUMNS_COLUMNS_H
#define API_TABLE_COLUMNS_COLUMNS_H

#include "api/table/sheet.h"

/* header.c: finds the separator and the header among the first rows, below any title. */

/* Sets the sheet's columns, its body and the layout that the header suggests. */
bool header_find(Sheet *sheet);

/* score.c: how well a column fits a role. The reading, the hints and the page all go by this. */

/* Fills each column's profile. Faults in the rows are left for their reader. */
void columns_profile(Sheet *sheet);

/* Whether at least half of the cells that hold anything are among the `count`. */
static inline bool profile_mostly(const Profile *profile, uint32_t count) {
    return count > 0 && count * 2 >= profile->filled;
}

/* Whether the cells are 1, 2, 3 and so on, and enough of them to tell. */
bool profile_counts_rows(const Profile *profile);

enum {
    RANK_OFFERED = 500 /* from here on, a column is not read unless a parameter chooses it */
};

/* A rank: lower is better, and NO_MATCH is for a header or cells that do not fit. */
int column_score(const Sheet *sheet, const Column *column, Role role);

/* assign.c: gives each role its column. */

/* False after a fault, such as a needed role without a column. */
bool columns_assign(Sheet *sheet);

/* Whether the table has a column that marks the reports of frePPLe. */
bool columns_are_frepples(const Sheet *sheet);

/* layout.c: whether the table is a matrix. */

/* Before the roles are given. */
void layout_settle(Sheet *sheet);

/* After that. Finds the column of jobs, and tells of headers that may be no machines. False after a
 * fault. */
bool layout_check_matrix(Sheet *sheet);

static inline bool column_may_be_machine(const Column *column) {
    return column_is_free(column) && !column->meaning.remark;
}

/* Whether the plant lists a machine of that name. */
bool plant_has_machine(const Sheet *sheet, const char *name);

/* units.c: columns that give the unit of another, row by row: "Unit", "Run Time UoM". */

/* Sets the `unit_column` of the columns of durations, once the roles are given. */
void columns_find_units(Sheet *sheet);

/* refusals.c: why a header cannot be read, and the parameters that would mend it. */

/* Whether every role that needs a column has one, and a matrix is one. False after a fault. */
bool columns_check(Sheet *sheet);

/* Whether the role needs a column, and has none. */
bool columns_lack(const Sheet *sheet, Role role);

/* For a column that fits a role as well as the one that has it: a fault, or a guess where that one
 * is tentative. */
void columns_tell_of_rivals(Sheet *sheet, Role role, size_t rival);

/* For a matrix that `cell` shows to be none. */
bool columns_refuse_matrix(Sheet *sheet, Cell cell, const char *cause);

/* The headers of the wanted columns, in quotes. */
const char *columns_list(const Sheet *sheet, bool (*wanted)(const Column *));

/* advice.c: warnings about the columns of a table that was read. */

/* After the rows, which show the columns that hold anything. */
void columns_advise(Sheet *sheet);

/* describe.c: how each column was read, for /v1/convert. */

/* A JSON object in the report's arena. The sheet has its columns, but may have been refused. */
const char *columns_describe(Sheet *sheet);

/* The first rows as JSON objects, with their cells cut short. Returns how many. */
size_t columns_write_rows(Sheet *sheet, size_t most_rows, size_t most_characters, Buffer *out);

#endif
