/* Finds a table's header, and gives its columns their roles. */
#ifndef API_TABLE_COLUMNS_COLUMNS_H
#define API_TABLE_COLUMNS_COLUMNS_H

#include "api/table/sheet.h"

/* header.c: finds the separator and the header among the first rows, below any title. */

/* Sets the sheet's columns, its body and the layout that the header suggests. */
bool header_find(Sheet *sheet);

/* profile.c: what each column holds in the first rows, which settles what its header leaves open.
 */

/* Fills each column's profile. Faults in the rows are left for their reader. */
void columns_profile(Sheet *sheet);

/* Whether at least half of the cells that hold anything are among the `count`. */
static inline bool profile_mostly(const Profile *profile, uint32_t count) {
    return count > 0 && count * 2 >= profile->filled;
}

/* assign.c: settles the layout, and gives each role its column. */

/* False after a fault, such as a needed role without a column. */
bool columns_assign(Sheet *sheet);

/* likely.c: the likeliest columns for the job, the machine and the duration, where the headers are
 * not known. They go into a hint, and never into a plan. */

typedef struct {
    size_t job, machine, duration; /* or NO_COLUMN */
} Likely;

/* A role that has its column keeps it. */
Likely columns_likely(const Sheet *sheet);

/* "job_column=Part&machine_column=Cell&duration_column=Secs", without the roles that have none. */
const char *likely_parameters(const Sheet *sheet, Likely likely);

/* For a role without a likely column: those that it could have, between commas; or "". */
const char *likely_candidates(const Sheet *sheet, Likely likely, Role role);

/* Whether a matrix's column is headed like a field of a list, such as "Tool No" or "Cycle Time". */
bool column_looks_like_field(const Column *column);

/* Whether the header ends in a word such as "ID" or "No". */
bool column_holds_codes(const Column *column);

/* Whether what would be a matrix is far more likely a list. */
bool columns_look_like_list(const Sheet *sheet);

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

/* For a matrix that `cell` shows to be none. `mend`, or NULL, says how it could be one. */
bool columns_refuse_matrix(Sheet *sheet, Cell cell, const char *cause, const char *mend);

/* The headers of the wanted columns, in quotes. */
const char *columns_list(const Sheet *sheet, bool (*wanted)(const Column *));

/* advice.c: warnings about the columns of a table that was read. */

/* After the rows, which show the columns that hold anything. */
void columns_advise(Sheet *sheet);

/* describe.c: how each column was read, for /v1/convert. */

/* A JSON object in the report's arena. The sheet has its columns, but may have been refused. */
const char *columns_describe(Sheet *sheet);

#endif
