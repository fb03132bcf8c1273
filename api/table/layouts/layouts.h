/* The two layouts of a table: a row per operation, or a matrix. */
#ifndef API_TABLE_LAYOUTS_LAYOUTS_H
#define API_TABLE_LAYOUTS_LAYOUTS_H

#include "api/table/cells/cells.h"
#include "api/table/sheet.h"

#define ANY_ORDER                                                                                  \
    "the operations of a job are planned in any order; add ordered=true to keep the order of the "

/* matrix.c: a table with a row per job and a column per machine. */

/* Adds `machines` and `jobs` to the shop. */
void matrix_read(Sheet *sheet, cJSON *shop);

/* rows.c: a table with a row per operation. */

/* Adds `jobs` to the shop. */
void rows_read(Sheet *sheet, cJSON *shop);

/* The rows of a table with a row per operation, as they were read and before they become JSON. */

typedef struct Row {
    struct Row *next;                           /* of the same job */
    struct Row *alternative, *last_alternative; /* rows of the same step, on other machines */
    struct Row *merged_into;                    /* the first of them, in all the others */
    MachineList machines;
    const char *name, *step_text, *reference, *family; /* each lasting, or NULL */
    const char *id;                                    /* of its operation; NULL for its position */
    struct Blocker *blockers;
    struct Row *last_blocked; /* the last row to name this one in its `after` */
    cJSON *resources;         /* see resources_read() */
    double duration, per_piece, wait;
    double step;     /* or NAN */
    uint32_t number; /* in the table */
    bool running;
    bool finished; /* it is kept only so that other rows may name it */
} Row;

/* A row of the same job that must end first. */
typedef struct Blocker {
    struct Blocker *next;
    Row *row;
} Blocker;

typedef struct RowJob {
    struct RowJob *next; /* in the order of their first open rows */
    cJSON *node;
    Row *first, *last; /* open ones */
    size_t open_rows;
    const char *status; /* the last that its rows gave, or "" */
    bool has_blockers;
} RowJob;

/* blockers.c: "Blocked By": each name in the cell is an operation of the same job, or another job.
 */

/* Start with zeros. */
typedef struct {
    struct BlockerCell *cells;
    size_t count, capacity;
    TextMap rows; /* by job and name; and by name alone, where only one row has it */
    Buffer key;
} BlockerReader;

/* Makes a row known by its name, step and reference, whether it is open or finished. */
void blockers_add_row(Sheet *sheet, BlockerReader *reader, RowJob *job, Row *row);

/* Keeps the current row's cell until all the rows are known. */
void blockers_add_cell(Sheet *sheet, BlockerReader *reader, RowJob *job, Row *row);

/* Gives the rows their blockers, and the jobs their `after`. */
void blockers_resolve(Sheet *sheet, BlockerReader *reader);

/* routing.c: turns a job's rows into its operations: their order, their alternatives and their ids.
 */

/* One job at a time, with what is to be said of them all. Start with the sheet and zeros. */
typedef struct {
    Sheet *sheet;
    Row **rows; /* the job's open ones; after merge_steps(), one for each operation */
    size_t count, capacity;
    size_t links;          /* in every `after` so far */
    bool has_rising_steps; /* in some job, so that equal ones are meant */
    bool has_jobs_without_steps, has_jobs_of_equal_steps;
} Routing;

/* Adds the job, which has open rows, to `list`. Its rows are not needed afterwards. */
void routing_add_job(Routing *routing, const RowJob *job, cJSON *list);

/* Warns if the rows of all the jobs have left their order open. */
void routing_offer_order(const Routing *routing);

/* operation.c: a row, with the rows that are its alternatives, as an operation in JSON. */

bool operation_has_work(const Row *row);

/* Appends it to the job, with all but its `after`. NULL without memory. */
cJSON *operation_add(Sheet *sheet, const RowJob *job, Row *row);

#endif
