/* Jobs from a table (a row per operation, or a matrix) or from a benchmark file. */
#ifndef API_TABLE_TABLE_H
#define API_TABLE_TABLE_H

#include "api/table/notation.h"
#include "api/table/tree.h"

/* What a column means. The first three are needed in a table with a row per operation. */
typedef enum {
    ROLE_JOB,
    ROLE_MACHINE,
    ROLE_DURATION,
    ROLE_OPERATION,
    ROLE_RELEASE,
    ROLE_DUE,
    ROLE_DEADLINE,
    ROLE_COUNT,
} Role;

/* What a bare number means among dates. */
typedef enum {
    DATE_NUMBERS_UNKNOWN,
    DATE_NUMBERS_SERIAL,  /* a spreadsheet's count of days */
    DATE_NUMBERS_ELAPSED, /* time since the start */
} DateNumbers;

/* What the request says about its table. Zero or NULL leaves a matter to the file. */
typedef struct {
    const char *columns[ROLE_COUNT]; /* the header of each role's column */
    const char *ignored;             /* headers, between commas */
    Notation notation;
    DateNumbers date_numbers;
    double duration_unit; /* seconds */
    double time_unit;     /* seconds; the shop's own, so never 0 */
    bool unit_given;      /* rather than minutes by default */
    bool dated;
    const cJSON *machines; /* the plant's list, not yet checked */
    ApiLimits limits;
} TableSettings;

/* All take UTF-8. The readers return part of a shop, made of nodes of `tree`, or NULL after a
 * fault: `jobs` or `matrix`, and `machines` where a header lists them. */
cJSON *table_read(Bytes text, const TableSettings *settings, Tree *tree, Report *report);
cJSON *benchmark_read(Bytes text, const TableSettings *settings, Tree *tree, Report *report);

/* Whether the first numbers in the text are the sizes of a benchmark instance. */
bool benchmark_recognised(Bytes text);

#endif
