#include "api/table/grid/grid.h"

static void repeat(Buffer *out, char byte, size_t count) {
    char *room = buffer_room(out, count);
    if (room)
        buffer_end_at(out, (char *)memset(room, byte, count) + count);
}

static void write_quoted(Buffer *out, Bytes text) {
    char *at = buffer_room(out, 2 * text.size + 2);
    if (!at)
        return;
    *at++ = '"';
    for (size_t index = 0; index < text.size; index++) {
        if (text.data[index] == '"')
            *at++ = '"';
        *at++ = text.data[index];
    }
    *at++ = '"';
    buffer_end_at(out, at);
}

void grid_writer_put(GridWriter *writer, Cell cell, Bytes text) {
    Cell last = writer->last;
    bool same_row = cell.row == last.row;
    repeat(&writer->text, '\n', cell.row - (last.row ? last.row : 1));
    repeat(&writer->text, GRID_WRITER_SEPARATOR, cell.column - (same_row ? last.column : 1));
    write_quoted(&writer->text, text);
    writer->last = cell;
}

Bytes grid_writer_text(GridWriter *writer) {
    const char *text = buffer_string(&writer->text);
    return (Bytes){text, *text ? writer->text.size : 0};
}
