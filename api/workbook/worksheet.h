/* The cells of one sheet that hold anything. */
#ifndef API_WORKBOOK_WORKSHEET_H
#define API_WORKBOOK_WORKSHEET_H

#include "api/workbook/workbook.h"

typedef enum {
    VALUE_TEXT,
    VALUE_NUMBER,
    VALUE_ERROR,        /* its text is #N/A or the like */
    VALUE_UNCALCULATED, /* a formula whose result was not saved; its text stands in for one */
} ValueKind;

typedef struct {
    Cell cell;
    union {
        const char *text;
        double number;
    };
    uint32_t last_row; /* of the cells that are merged with it; else its own */
    uint16_t style;
    uint8_t kind; /* a ValueKind */
} CellValue;

typedef struct Worksheet {
    CellValue *values; /* in reading order */
    size_t count;
    size_t hidden_rows; /* of those with values */
    uint32_t first_hidden_row;
    bool has_hidden_columns;
} Worksheet;

/* Reads up to `most_rows` rows with values; merged cells are known only when that is all of them.
 * Texts live in `arena` or in the workbook. False after a fault. */
bool worksheet_read(Workbook *workbook, const SheetEntry *entry, size_t most_rows, Arena *arena,
                    Worksheet *sheet);

CellValue *worksheet_find(const Worksheet *sheet, Cell cell); /* or NULL */

#endif
