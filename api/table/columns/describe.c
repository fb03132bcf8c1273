#include "api/table/columns/columns.h"

#include <glib.h>

#include "api/json/write.h"
#include "api/table/cells/cells.h"
#include "api/table/notation/notation.h"

enum {
    SHOWN_ROWS = 5,
    SHOWN_CHARACTERS = 80,
};

static void write_name(Buffer *out, const char *key, const char *name) {
    buffer_format(out, ",\"%s\":", key);
    if (name)
        json_write_string(out, name);
    else
        buffer_text(out, "null");
}

static const char *truth(bool value) {
    return value ? "true" : "false";
}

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
    write_name(out, "header", column->header);
    write_name(out, "name", sheet_column_name(sheet, index));
    write_name(out, "role", column->used ? ROLES[column->role].name : NULL);
    write_name(out, "unit", unit_name(sheet, index));
    buffer_text(out, ",\"fits\":[");
    for (Role role = 0, count = 0; role < ROLE_COUNT; role++)
        if (column_score(sheet, column, role) != NO_MATCH)
            buffer_format(out, "%s\"%s\"", count++ ? "," : "", ROLES[role].name);
    buffer_format(out, "],\"chosen\":%s,\"ignored\":%s}",
                  truth(column->used && sheet->settings->columns[column->role]),
                  truth(column->ignored));
}

static void write_cell(const char *text, Buffer *out) {
    char shown[SHOWN_CHARACTERS * sizeof(gunichar) + 1];
    json_write_string(out, g_utf8_strncpy(shown, text, SHOWN_CHARACTERS));
}

static void write_first_rows(Sheet *sheet, Buffer *out) {
    Grid *grid = &sheet->grid;
    grid->at = sheet->body;
    for (int row = 0; row < SHOWN_ROWS && grid_next(grid) == GRID_ROW; row++) {
        buffer_format(out, "%s{\"row\":%u,\"cells\":[", row ? "," : "", grid->at.row);
        for (size_t index = 0; index < sheet->column_count; index++) {
            buffer_text(out, index ? "," : "");
            write_cell(grid_cell(grid, index), out);
        }
        buffer_text(out, "]}");
    }
}

const char *columns_describe(Sheet *sheet) {
    Buffer out = {.arena = sheet->report->arena};
    buffer_format(&out, "{\"layout\":\"%s\",\"header_row\":%u,\"columns\":[",
                  sheet->is_matrix ? "matrix" : "rows", sheet->header_row);
    for (size_t index = 0; index < sheet->column_count && !arena_should_stop(out.arena); index++)
        write_column(sheet, index, &out);
    buffer_text(&out, "],\"rows\":[");
    write_first_rows(sheet, &out);
    buffer_text(&out, "],\"roles\":[");
    for (Role role = 0; role < ROLE_COUNT; role++)
        buffer_format(&out,
                      "%s{\"role\":\"%s\",\"parameter\":\"%s\",\"label\":\"%s\",\"required\":%s}",
                      role ? "," : "", ROLES[role].name, ROLES[role].parameter, ROLES[role].label,
                      truth(ROLES[role].required));
    buffer_text(&out, "]}");
    return buffer_string(&out);
}
