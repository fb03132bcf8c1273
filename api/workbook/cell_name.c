#include "api/workbook/cell_name.h"

#include <glib.h>

enum {
    LETTERS = 26
};

CellName cell_name(Cell cell) {
    CellName name = {""};
    size_t size = 0;
    for (uint32_t rest = cell.row; rest; rest /= 10)
        name.text[size++] = (char)('0' + rest % 10);
    for (uint32_t rest = cell.column; rest; rest = (rest - 1) / LETTERS)
        name.text[size++] = (char)('A' + (rest - 1) % LETTERS);
    g_strreverse(name.text);
    return name;
}

bool cell_name_parse(const char **text, Cell *cell) {
    const char *at = *text;
    uint32_t row = 0;
    uint32_t column = 0;
    for (; g_ascii_isalpha(*at) && column <= SHEET_COLUMNS; at++)
        column = column * LETTERS + (uint32_t)(g_ascii_toupper(*at) - 'A' + 1);
    for (; g_ascii_isdigit(*at) && row <= SHEET_ROWS; at++)
        row = row * 10 + (uint32_t)(*at - '0');
    *text = at;
    *cell = cell_at(row, column);
    return column && column <= SHEET_COLUMNS && row && row <= SHEET_ROWS;
}
