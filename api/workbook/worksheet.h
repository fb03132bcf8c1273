/* The cells of one sheet that hold anything. */
#ifndef API_WORKBOOK_WORKSHEET_H
#define API_WORKBOOK_WORKSHEET_H

#include "api/table/settings.h"
#include "api/table/tree.h"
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
bool worksheet_read(const Workbook *workbook, const SheetEntry *entry, size_t most_rows,
                    Arena *arena, Worksheet *sheet);

CellValue *worksheet_find(const Worksheet *sheet, Cell cell); /* or NULL */

/* sheet_text.c: a sheet's cells as the text that the reader of tables takes. */

typedef struct {
    Bytes text;
    /* The first cell of each kind that may not mean what it was read as; or row 0. */
    Cell merged_number; /* counted for each of its rows */
    Cell per_piece;     /* its format says so, which the text cannot */
    Cell hidden_days;   /* shown as a time of day, but a day or more */
} SheetText;

/* A cell that is merged down stands in each of its rows. The text lives in `arena`, and is held to
 * the limit of a body. False after a fault. */
bool sheet_text_write(const Workbook *workbook, const Worksheet *sheet,
                      const TableSettings *settings, Arena *arena, SheetText *written);

/* choice.c: which sheet of a workbook holds the work. */

/* The sheet that `wanted` names, by its name or its position. If that is NULL, the first visible
 * one of those that look most like a table, with a warning if there are others. NULL after a
 * fault. */
const SheetEntry *choose_sheet(const Workbook *workbook, const char *wanted,
                               const TableSettings *settings);

#endif
