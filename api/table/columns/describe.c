#include "api/table/columns/columns.h"

#include <glib.h>

#include "api/json/write.h"
#include "api/table/cells/cells.h"

enum {
    SHOWN_ROWS = 5,
    SHOWN_CHARACTERS = 80,
};

/* That of its bare numbers; NULL where another column gives it, or it holds no durations. */
static const char *unit_name(const Sheet *sheet, size_t index) {
    const Column *column = &sheet->columns[index];
    bool holds_durations = ROLES[column->role].holds == HOLDS_DURATIONS ||
                           (sheet->is_matrix && column->role == ROLE_MACHINE);
    double unit = cells_column_unit(sheet, index);
    if (!column->used || (column->unit_column != NO_COLUMN && sheet->settings->duration_unit == 0))
        return NULL;
    if (holds_durations)
        return notation_unit_name(unit > 0 ? unit : sheet->settings->time_unit);
    return ROLES[column->role].holds == HOLDS_LIMITS ? notation_unit_name(unit) : NULL;
}

static void write_column(const Sheet *sheet, size_t index, Buffer *out) {
    const Column *column = &sheet->columns[index];
    buffer_format(out, "%s{\"column\":%zu", index ? "," : "", index + 1);
    json_add_string(out, "header", column->header);
    json_add_string(out, "name", sheet_column_name(sheet, index));
    json_add_string(out, "role", column->used ? ROLES[column->role].name : NULL);
    json_add_string(out, "unit", unit_name(sheet, index));
    buffer_text(out, ",\"fits\":[");
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (column_score(sheet, column, role) != NO_MATCH)
            json_add_string(out, NULL, ROLES[role].name);
    buffer_text(out, "]");
    json_add_flag(out, "chosen", column->used && sheet->settings->columns[column->role]);
    json_add_flag(out, "ignored", column->ignored);
    buffer_text(out, "}");
}

size_t columns_write_rows(Sheet *sheet, size_t most_rows, size_t most_characters, Buffer *out) {
    Grid *grid = &sheet->grid;
    size_t count = 0;
    for (grid->at = sheet->body; count < most_rows && grid_next(grid) == GRID_ROW; count++) {
        buffer_format(out, "%s{\"row\":%u,\"cells\":[", count ? "," : "", grid->at.row);
        for (size_t index = 0; index < sheet->column_count; index++) {
            const char *text = grid_cell(grid, index);
            const char *end = text;
            for (size_t left = most_characters; *end && left > 0; left--)
                end = g_utf8_next_char(end);
            json_add_string(out, NULL,
                            *end ? string_format(sheet->scratch, "%.*s", (int)(end - text), text)
                                 : text);
        }
        buffer_text(out, "]}");
    }
    return count;
}

const char *columns_describe(Sheet *sheet) {
    Buffer out = {.arena = sheet->report->arena};
    buffer_format(&out, "{\"layout\":\"%s\",\"header_row\":%u,\"columns\":[",
                  sheet->is_matrix ? "matrix" : "rows", sheet->header_row);
    for (size_t index = 0; index < sheet->column_count && !arena_should_stop(out.arena); index++)
        write_column(sheet, index, &out);
    buffer_text(&out, "],\"rows\":[");
    columns_write_rows(sheet, SHOWN_ROWS, SHOWN_CHARACTERS, &out);
    buffer_text(&out, "],\"roles\":[");
    for (Role role = 0; role < ROLE_COUNT; role++)
        buffer_format(&out,
                      "%s{\"role\":\"%s\",\"parameter\":\"%s\",\"label\":\"%s\",\"required\":%s}",
                      role ? "," : "", ROLES[role].name, ROLES[role].parameter, ROLES[role].label,
                      ROLES[role].required ? "true" : "false");
    buffer_text(&out, "]}");
    return buffer_string(&out);
}
