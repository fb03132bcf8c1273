#include "api/table/grid/grid.h"

static size_t count_characters(const char *start, const char *end) {
    size_t count = 0;
    for (const char *at = start; at < end; at++)
        count += ((unsigned char)*at & 0xC0) != 0x80; /* all but UTF-8's continuation bytes */
    return count;
}

/* The first row after `row` that has a fault; 0 if there is none. */
static size_t next_faulty_row(const Report *report, size_t row) {
    size_t next = 0;
    for (size_t i = 0; i < report->fault_count; i++) {
        size_t candidate = report->faults[i].place.row;
        if (candidate > row && (next == 0 || candidate < next))
            next = candidate;
    }
    return next;
}

void position_add_to_faults(Grid *grid, Report *report) {
    const char *counted = grid->text.data;
    size_t characters = 0; /* before `counted` */
    grid->at = (GridMark){0};
    for (size_t row = next_faulty_row(report, 0); row; row = next_faulty_row(report, row)) {
        while (grid->at.row < row)
            if (grid_next(grid) == GRID_END)
                return;
        const char *row_start = grid->text.data + grid->row_start;
        characters += count_characters(counted, row_start);
        counted = row_start;
        for (size_t i = 0; grid->at.row == row && i < report->fault_count; i++) {
            Fault *fault = &report->faults[i];
            if (fault->place.row != row)
                continue;
            Bytes cell = grid_locate(grid, fault->place.column);
            fault->range = (TextRange){true, characters + count_characters(row_start, cell.data),
                                       count_characters(cell.data, cell.data + cell.size)};
        }
    }
}
