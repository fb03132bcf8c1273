#include "api/table/columns/columns.h"

#include <glib.h>

#include "api/table/cells/cells.h"

enum {
    PROFILE_ROWS = 200,
    PROFILE_COLUMNS = 512,
    PROFILE_BYTES = 1 << 20,
};

typedef struct {
    guint hashes[PROFILE_ROWS];
} Seen;

static void count_cell(const char *text, Profile *profile, Seen *seen) {
    double step = 0;
    double unit = header_lone_unit(text);
    profile->filled++;
    profile->amounts += cell_is_amount(text);
    profile->integers += !text[strspn(text, "0123456789")];
    profile->steps += cell_step(text, &step);
    profile->units += unit > 0 && g_ascii_strcasecmp(text, "m") != 0; /* which may be metres */
    guint hash = g_str_hash(text);
    uint32_t index = 0;
    while (index < profile->distinct && seen->hashes[index] != hash)
        index++;
    if (index == profile->distinct)
        seen->hashes[profile->distinct++] = hash;
}

void columns_profile(Sheet *sheet) {
    Grid *grid = &sheet->grid;
    size_t count = MIN(sheet->column_count, PROFILE_COLUMNS);
    Arena scratch = arena_open(sheet->scratch->memory);
    Seen *seen = ARENA_NEW(&scratch, Seen, count);
    grid->at = sheet->body;
    for (int row = 0;
         seen && row < PROFILE_ROWS && grid->at.offset - sheet->body.offset < PROFILE_BYTES;
         row++) {
        if (grid_next(grid) != GRID_ROW)
            break;
        if (sheet_repeats_header(sheet))
            continue;
        for (size_t column = 0; column < count; column++)
            if (!cell_is_void(grid_cell(grid, column)))
                count_cell(grid_cell(grid, column), &sheet->columns[column].profile, &seen[column]);
    }
    arena_close(&scratch);
}
