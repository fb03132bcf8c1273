/* What a request says about its table. */
#ifndef API_TABLE_SETTINGS_H
#define API_TABLE_SETTINGS_H

#include "api/table/columns/role.h"
#include "api/table/notation/notation.h"
#include "api/table/tree.h"

#define SHEET_SEPARATOR "," /* in the text that is made of a workbook's cells */

#define TEMPLATE_ADVICE                                                                            \
    "For a layout that is always read, have an example written as a workbook: openshop convert "   \
    "--format xlsx, or /v1/convert?format=xlsx"

/* What a bare number means among dates. */
typedef enum {
    DATE_NUMBERS_UNKNOWN,
    DATE_NUMBERS_SERIAL,  /* a spreadsheet's count of days */
    DATE_NUMBERS_ELAPSED, /* time since the start */
} DateNumbers;

typedef enum {
    LAYOUT_UNKNOWN,
    LAYOUT_ROWS,
    LAYOUT_MATRIX,
} TableLayout;

typedef enum {
    DURATION_PER_UNKNOWN,
    DURATION_PER_UNIT,
    DURATION_PER_ORDER,
} DurationPer;

/* What several rows of one step are. */
typedef enum {
    SAME_STEP_UNKNOWN,
    SAME_STEP_ALTERNATIVES,
    SAME_STEP_SEPARATE,
} SameStep;

/* What a machine's cell is when it has a comma, semicolon or slash. */
typedef enum {
    MACHINE_CELLS_UNKNOWN,
    MACHINE_CELLS_LISTS,
    MACHINE_CELLS_NAMES,
} MachineCells;

/* Which number is the most urgent priority. */
typedef enum {
    PRIORITY_FIRST_UNKNOWN,
    PRIORITY_FIRST_LOWEST,
    PRIORITY_FIRST_HIGHEST,
} PriorityFirst;

/* The shop's field `ordered`. */
typedef enum {
    ORDERED_UNKNOWN,
    ORDERED_TRUE,
    ORDERED_FALSE,
} Ordered;

/* Zero or NULL leaves a matter to the file. A list has commas between its names. */
typedef struct {
    const char *columns[ROLE_COUNT]; /* the header of each role's column */
    const char *ignored;             /* a list of headers */
    const char *finished_statuses, *running_statuses, *open_statuses; /* lists */
    Notation notation;
    DateNumbers date_numbers;
    TableLayout layout;
    DurationPer duration_per;
    SameStep same_step;
    MachineCells machine_cells;
    PriorityFirst priority_first;
    Ordered ordered;
    double duration_unit; /* seconds */
    double time_unit;     /* seconds; the shop's own, so never 0 */
    bool unit_given;      /* rather than minutes by default */
    bool dated;
    bool from_cells;       /* the text was made of a workbook's */
    bool describe;         /* say in the report how the columns were read */
    const cJSON *machines; /* the plant's list, not yet checked */
    const cJSON *plant;    /* all that is known of the shop besides the table */
    /* Orders give the quantities. Each operation is read for one piece, and has in `per_piece` the
     * `duration` or `durations` that a further piece adds. */
    bool is_routing;
    bool is_of_products; /* and not of orders, so that any duration may be for one piece */
    ApiLimits limits;
} TableSettings;

#endif
