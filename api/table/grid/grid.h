/* Delimited text, a row at a time, so that memory does not grow with the file. */
#ifndef API_TABLE_GRID_GRID_H
#define API_TABLE_GRID_GRID_H

#include <csv.h>

#include "api/buffer.h"
#include "api/table/tree.h"

typedef enum {
    GRID_ROW,
    GRID_END,      /* of the text, or of memory */
    GRID_BAD_CELL, /* the cell after the last one read; see `complaint` */
    GRID_TOO_LONG,
} GridStep;

/* A place between two rows. */
typedef struct {
    size_t offset;
    uint32_t row; /* rows before it, empty ones too */
} GridMark;

typedef struct {
    Bytes text;
    GridMark at;
    size_t row_start; /* the offset of the current row */
    size_t count;     /* cells of the current row, which is number `at.row` */
    size_t width;     /* the same without the empty ones at its end */
    const char *complaint;
    size_t most_cells;
    struct csv_parser parser;
    size_t booked; /* bytes of the parser's own buffer */
    Buffer cells;
    size_t *starts, start_capacity;
    GridStep step;
    bool row_ended;
} Grid;

enum {
    GRID_ROW_BYTES = 4 << 20
};

void grid_open(Grid *grid, Bytes text, size_t most_cells, Arena *arena);
void grid_close(Grid *grid);
void grid_set_separator(Grid *grid, char separator);
char grid_separator(const Grid *grid);

/* Moves to the next row that holds anything. Reading may go on after a bad row. */
GridStep grid_next(Grid *grid);

/* Trimmed, and "" past the end of the row. It lasts until the next row is read. */
static inline const char *grid_cell(const Grid *grid, size_t column) {
    return column < grid->count ? grid->cells.data + grid->starts[column] : "";
}

/* Where a cell of the current row lies in the text, quotes and padding included; the whole row if
 * it has no such column, which counts from 1. Reads the row again. */
Bytes grid_locate(Grid *grid, size_t column);

/* The line at `*offset` without its end, whichever kind that is; moves past it. */
Bytes text_next_line(Bytes text, size_t *offset);

/* position.c: where in the text of a table each fault lies, for an editor that has to select it. */

/* Sets the range of every fault that has a row. The grid is read from its start. */
void position_add_to_faults(Grid *grid, Report *report);

#endif
