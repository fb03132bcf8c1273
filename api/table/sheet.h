/* A table while it is being read: what all the steps share. */
#ifndef API_TABLE_SHEET_H
#define API_TABLE_SHEET_H

#include "api/table/columns/meaning.h"
#include "api/table/grid/grid.h"
#include "api/table/names.h"
#include "api/table/settings.h"

#define NO_COLUMN SIZE_MAX

/* Counts of a column's cells in the first rows. */
typedef struct {
    uint32_t filled;
    uint32_t amounts; /* numbers and durations */
    uint32_t clocks;  /* durations such as 1:30 */
    uint32_t dates;
    uint32_t positions; /* the number of the cell among the filled ones */
    uint32_t integers;  /* nothing but digits */
    uint32_t steps;     /* numbers, perhaps after a word, as in "OP10" */
    uint32_t units;     /* names of units of time */
    uint32_t distinct;
} Profile;

typedef struct {
    const char *header; /* may be "" */
    Meaning meaning;
    Profile profile;
    bool used;
    Role role;          /* while it is used; in a matrix, ROLE_MACHINE */
    bool tentative;     /* a cell that cannot be read is passed over, with a warning */
    bool ignored;       /* by the request */
    bool mentioned;     /* a warning of its own says why it is not used */
    size_t unit_column; /* that gives the unit of each of its cells, or NO_COLUMN */
    bool has_units_row; /* a row below the header gives its unit */
    bool filled;        /* some row has a value in it */
    bool bare;          /* some value in it is a number without a unit */
    bool passed_over;   /* some cell of it has been, with a warning */
} Column;

/* Rows that one warning speaks for. */
typedef struct {
    const char *format, *text;
    Cell first;
    size_t count;
    bool is_guess;
} Tally;

typedef struct {
    const TableSettings *settings;
    Arena *scratch; /* which is `arena` */
    Tree *tree;
    Report *report; /* `unheard`, until the caller gives another */
    Arena arena;
    Report unheard;
    Grid grid;

    bool is_matrix;
    bool takes_loose_names; /* see TRAIT_LOOSE */
    uint32_t header_row;    /* 0 for a matrix of bare numbers */
    size_t margin;          /* empty columns to the left of a matrix */
    GridMark body;
    Column *columns;
    size_t column_count;          /* up to the last that has a header */
    size_t header_cells;          /* with the empty ones after it */
    size_t column_of[ROLE_COUNT]; /* or NO_COLUMN */

    Notation notation;
    double unit;             /* seconds in a bare duration whose header names no unit; or 0 */
    bool plain_date_numbers; /* some number among the dates is no serial date */
    struct {
        bool ambiguities[READING_COUNT], no_start, serial_date;
    } told; /* faults that one parameter mends for every cell */
    bool faulty;
    size_t operation_count;
    size_t lookalikes;
    Tally *tallies;
    size_t tally_count, tally_capacity;
    Names jobs, machines;
} Sheet;

/* Takes UTF-8. The sheet must not move until it is closed. */
void sheet_open(Sheet *sheet, Bytes text, const TableSettings *settings, Memory *memory);
void sheet_close(Sheet *sheet);

/* Makes columns without roles, for the current row: a header, or the first row of a matrix of bare
 * numbers. False without memory. */
bool sheet_make_columns(Sheet *sheet, bool is_header);

/* Returns the report that is to take the fault. */
static inline Report *sheet_mark_faulty(Sheet *sheet) {
    sheet->faulty = true;
    return sheet->report;
}

/* Refuses the table. Like the next three, it returns false. */
#define sheet_fault(sheet, cell, ...)                                                              \
    report_fault(sheet_mark_faulty(sheet), PROBLEM_INVALID, cell_place(cell), __VA_ARGS__)

/* Quotes a cell of the current row before the complaint: a fault, or in a tentative column a guess.
 */
bool sheet_refuse_cell(Sheet *sheet, size_t column, const char *complaint);

/* For a row without a value that it needs. */
bool sheet_refuse_empty(Sheet *sheet, Role role);

/* Also stops the reading. */
bool sheet_passed_limit(Sheet *sheet, Cell cell, const char *what, size_t limit);

/* Says that the table has another possible reading, and which parameter gives it. That is a
 * warning, or a fault in a strict request; reading goes on either way. */
#define sheet_guess(sheet, cell, ...) report_guess((sheet)->report, cell_place(cell), __VA_ARGS__)

/* Both count a row towards one warning for all the rows that give the same format. It has the first
 * one's arguments, and begins "row 4 and 2 more: ". */
#define tally_warning(sheet, row, ...) sheet_tally(sheet, (Cell){row}, false, __VA_ARGS__)
#define tally_guess(sheet, cell, ...) sheet_tally(sheet, cell, true, __VA_ARGS__)
void sheet_tally(Sheet *sheet, Cell cell, bool is_guess, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
void sheet_tell_tallies(const Sheet *sheet);
const char *tally_rows(const Tally *tally, const Sheet *sheet); /* "row 4 and 2 more" */

bool sheet_next_row(Sheet *sheet); /* false at the end, and when reading must stop */
bool sheet_row_fits(Sheet *sheet); /* under the header; also notes which columns are filled */
bool sheet_repeats_header(const Sheet *sheet);
bool sheet_count_operation(Sheet *sheet);
Name *sheet_name(Sheet *sheet, Role role, Bytes text, Cell cell); /* NULL after a fault */
cJSON *sheet_new_job(Sheet *sheet, const char *id, Cell cell);    /* NULL without memory */

/* A lasting copy of the current row's text for a role; NULL when it is empty or too long for an id.
 */
const char *sheet_keep_text(Sheet *sheet, Role role);

void sheet_give_role(Sheet *sheet, size_t index, Role role);
void sheet_drop_role(Sheet *sheet, Role role);

/* The same words with underscores between them, which need no quotes in a URL or a shell. */
const char *parameter_spelling(const char *text, Arena *arena);

/* How a parameter names the column: by its header, spelt so, or else as "column_3". */
const char *sheet_column_name(const Sheet *sheet, size_t column);

/* Of the current row; the column may be NO_COLUMN. */
static inline Cell sheet_cell(const Sheet *sheet, size_t column) {
    return cell_at(sheet->grid.at.row, column == NO_COLUMN ? 0 : column + 1);
}

static inline Cell sheet_role_cell(const Sheet *sheet, Role role) {
    return sheet_cell(sheet, sheet->column_of[role]);
}

static inline Cell sheet_cell_in(const Sheet *sheet, uint32_t row, Role role) {
    return (Cell){row, sheet_role_cell(sheet, role).column};
}

static inline Cell sheet_header_cell(const Sheet *sheet, size_t column) {
    return (Cell){sheet->header_row, sheet_cell(sheet, column).column};
}

static inline bool sheet_has(const Sheet *sheet, Role role) {
    return sheet->column_of[role] != NO_COLUMN;
}

/* Only for a role that has a column. */
static inline Column *sheet_column(const Sheet *sheet, Role role) {
    return &sheet->columns[sheet->column_of[role]];
}

/* Whether the role has a column, whose header has one of the traits. */
static inline bool sheet_has_trait(const Sheet *sheet, Role role, unsigned traits) {
    return sheet_has(sheet, role) &&
           (sheet_column(sheet, role)->meaning.matches[role].traits & traits);
}

/* Whether the operations are a child table, beside which the role's cell comes once for each job.
 */
static inline bool sheet_is_of_parent(const Sheet *sheet, Role role) {
    return sheet_has(sheet, ROLE_MACHINE) && sheet_column(sheet, ROLE_MACHINE)->meaning.child &&
           sheet_has(sheet, role) && !sheet_column(sheet, role)->meaning.child;
}

static inline const char *sheet_text(const Sheet *sheet, Role role) {
    return grid_cell(&sheet->grid, sheet->column_of[role]);
}

static inline bool column_is_free(const Column *column) {
    return !column->used && !column->ignored;
}

static inline cJSON *job_operations(const cJSON *job) {
    return json_member(job, "operations");
}

static inline const char *job_id(const cJSON *job) {
    return json_member(job, "id")->valuestring;
}

static inline bool sheet_failed(const Sheet *sheet) {
    return sheet->faulty || arena_failed(sheet->scratch);
}

#endif
