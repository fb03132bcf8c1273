/* Jobs from a table: a row per operation, or a matrix. */
#ifndef API_TABLE_TABLE_H
#define API_TABLE_TABLE_H

#include "api/table/settings.h"

/* Takes UTF-8. Returns part of a shop, made of nodes of `tree`: `jobs`, and `machines` where a
 * header lists them. NULL after a fault. */
cJSON *table_read(Bytes text, const TableSettings *settings, Tree *tree, Report *report);

/* How surely a text is a table of work, by its header alone; a greater value is surer. */
typedef enum {
    LIKENESS_NONE = 0,
    LIKENESS_NUMBERS = 1,      /* it could be a matrix, as most things with numbers could */
    LIKENESS_SOME_COLUMNS = 2, /* two of job, machine and duration */
    LIKENESS_MATRIX = 3,       /* with a column of jobs */
    LIKENESS_ALL_COLUMNS = 4,
} Likeness;

Likeness table_likeness(Bytes text, const TableSettings *settings, Memory *memory);

/* Gives each fault that names a row of this table its range in the text. */
void table_locate_faults(Bytes text, const TableSettings *settings, Report *report);

#endif
