/* Reads a table's cells, with a file for each kind. */
#ifndef API_TABLE_CELLS_CELLS_H
#define API_TABLE_CELLS_CELLS_H

#include "api/table/notation/notation.h"
#include "api/table/sheet.h"

/* amounts.c: a cell's duration or number, or a fault that says how to mend it. A first pass over
 * the rows surveys the cells for what settles their notation; a second reads them. */

bool cell_is_void(const char *text);    /* empty, or a dash */
bool cell_means_none(const char *text); /* that, or "n/a", "null" and the like */
bool cell_is_digits(const char *text);
bool cell_is_amount(const char *text);
bool cell_is_date(const char *text);

/* The number in "0020" or "OP 20". */
bool cell_step(const char *text, double *step);

void cells_survey_amount(Sheet *sheet, size_t column);
void cells_settle_notation(Sheet *sheet);

/* These read the current row, and leave the result alone when they fail. A duration is in the
 * shop's unit. A number is 0 or more, and may have a word after it, as in "50 pcs". */
bool cells_duration(Sheet *sheet, size_t column, double *duration);
bool cells_number(Sheet *sheet, size_t column, double *number);

/* Either, by the column's role; `absent` where there is none, or it cannot be read. */
double cells_optional(Sheet *sheet, size_t column, double absent);

/* During the survey: the cell as a duration or a number if it can be read already, and else 0. */
double cells_peek(const Sheet *sheet, Role role);

/* The seconds in a bare number of the column, by the request or its header; or 0. */
double cells_column_unit(const Sheet *sheet, size_t index);

/* The sheet's notation; what that leaves open, the column's header may say. */
Notation cells_notation(const Sheet *sheet, size_t column, double unit);

double cells_in_time_unit(const Sheet *sheet, Amount amount, double unit);

/* Warns, once, if the column's numbers have no unit while others have an unusual one. */
void cells_note_bare_number(Sheet *sheet, size_t index);

/* One parameter settles every cell of the kind, so the first stands for them all. Both are false.
 */
bool cells_refuse_once(Sheet *sheet, size_t column, bool *told, const char *complaint);
bool cells_refuse_ambiguous(Sheet *sheet, size_t column, Reading reading);

/* limits.c: a job's release, due date and deadline: each an ISO date, or a time from the start. */

/* Both read the current row; see amounts.c for the two passes. */
void limits_survey(Sheet *sheet);
void limits_add(Sheet *sheet, cJSON *job);

/* The same two passes, for any column of moments. The second gives a loose node, or NULL. */
void cells_survey_moment(Sheet *sheet, size_t column);
cJSON *cells_moment(Sheet *sheet, size_t column);

/* machines.c: the machine in a row's cell, or its alternatives: "A|B", and where that is what it
 * means, "A, B".
 */

typedef struct {
    Name **items;
    size_t count;
} MachineList;

/* Start with zeros. */
typedef struct {
    bool may_have_lists;      /* some cell has a comma, semicolon, slash or bracket */
    bool has_bracketed_lists; /* some cell is like "[M1, M2]", which no machine is called */
    TextMap known;            /* the names that stand alone in a cell, or in the plant */
} MachineCellReader;

/* For each row of the first pass. False when the cell passes a limit. */
bool machines_survey(Sheet *sheet, MachineCellReader *reader);

/* After it. This may take another pass over the rows. */
void machines_settle(Sheet *sheet, MachineCellReader *reader);

/* The current row's machine or, for want of one, its type. */
const char *machines_text(const Sheet *sheet);

/* False after a fault. */
bool machines_read(Sheet *sheet, MachineCellReader *reader, Arena *arena, MachineList *list);

/* priority.c: a job's weight, from a column of priorities or of weights. */

/* Before the rows. Numbers run either way, so they are dropped unless the request says which. */
void priority_prepare(Sheet *sheet);

/* Notes the current row's value in the job, which keeps the most urgent. */
void priority_add(Sheet *sheet, cJSON *job);

/* Turns the notes into weights. Where all are equal they are removed, since a weight changes the
 * shop's objective. */
void priority_finish(Sheet *sheet, cJSON *jobs);

/* resources.c: what an operation needs besides its machine: people, tools and room in a load; and
 * the lots in which it is passed on. */

/* Takes a name in double quotes, in which a backslash escapes the next character and \r is a
 * carriage return. NULL if `*text` begins with no such name. */
const char *cell_take_quoted(const char **text, Arena *arena);

typedef enum {
    LIST_OF_NAMES,   /* "a, b", as an array */
    LIST_OF_AMOUNTS, /* "a: 2; b", as an object, in which a name alone counts 1 */
    LIST_OF_EITHER,
} ListForm;

/* Both give a loose node for the current row, and NULL after a fault. The second is a number of
 * people, or skills with their numbers; either column may be NO_COLUMN, and both cells empty. */
cJSON *cells_list(Sheet *sheet, size_t column, ListForm form);
cJSON *cells_operators(Sheet *sheet, size_t operators, size_t skill);

double transfer_lots(double pieces, double transfer_quantity);

/* The tools that the rows name, where the plant lists none. Start with the shop that gets them. */
typedef struct {
    cJSON *shop;
    TextMap tool_ids;
} ResourceReader;

/* Whether some item of that list in the plant has the field. */
bool plant_gives(const Sheet *sheet, const char *list_name, const char *field);

/* Before the rows: columns that mean nothing in this plant lose their roles. */
void resources_prepare(Sheet *sheet);

/* The first of the current row's fields, which are linked; or NULL. `pieces` may be NAN. */
cJSON *resources_read(Sheet *sheet, ResourceReader *reader, double pieces);

void resources_finish(Sheet *sheet, const ResourceReader *reader);

/* status.c: whether a row is still to be planned, by the words of ERPs and of people. */

typedef enum {
    STATUS_OPEN,
    STATUS_RUNNING,
    STATUS_FINISHED, /* or cancelled */
    STATUS_ON_HOLD,  /* this and the next are planned as open, with a warning */
    STATUS_UNKNOWN,
    STATUS_COUNT,
} Status;

/* Start with zeros. */
typedef struct {
    Tally rows[STATUS_COUNT];   /* the text of each is its first status */
    Buffer words[STATUS_COUNT]; /* the first few, in quotes */
} Statuses;

/* What the current row's own status and its job's say together; either may be "". The row is
 * counted for the warnings. */
Status status_read(Sheet *sheet, Statuses *statuses, const char *own, const char *of_job);

void status_warn(Sheet *sheet, Statuses *statuses);

/* work.c: a row's work: setup + time for the order + remaining quantity × time for one piece +
 * cleanup. */

/* Start with zeros. */
typedef struct {
    bool duration_is_per_piece;
    bool pieces_outlast_duration; /* so the duration cannot include them */
    bool has_several_pieces;      /* in some row */
    double quantity, completed;   /* of the row above, or NAN */
} WorkReader;

typedef struct {
    double duration, wait;
    double pieces;    /* or NAN, and then the duration is that of one */
    double per_piece; /* what each further one would add */
    double stated;    /* what the row's own column of durations says */
    bool finished;    /* no quantity remains */
} Work;

/* For each row of the first pass, and after it. Columns that change nothing lose their roles. */
void work_survey(Sheet *sheet, WorkReader *reader);
void work_settle(Sheet *sheet, WorkReader *reader);

/* For every row of a job, even one that is left out. A row that `continues` the job above takes
 * from it the quantities that belong to the whole job. */
void work_read_quantities(Sheet *sheet, WorkReader *reader, bool continues);

/* False after a fault. */
bool work_read(Sheet *sheet, WorkReader *reader, Work *work);

void work_refuse_missing_quantity(Sheet *sheet);

#endif
