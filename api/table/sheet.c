#include "api/table/sheet.h"

#include <glib.h>
#include <stdarg.h>
#include <stdio.h>

#include "api/table/words.h"

enum {
    SPREADSHEET_COLUMNS = 16384, /* a row may have these, and one for each machine */
    LONGEST_SPELLING = 80,
    LONGEST_TALLY = 512,
    MOST_COMPARED_COLUMNS = 512,
    MOST_LOOKALIKES = 10,
};

void sheet_open(Sheet *sheet, Bytes text, const TableSettings *settings, Memory *memory) {
    *sheet = (Sheet){settings,
                     &sheet->arena,
                     NULL,
                     &sheet->unheard,
                     arena_open(memory),
                     {.arena = &sheet->arena},
                     .notation = settings->notation};
    grid_open(&sheet->grid, text, settings->limits.units + SPREADSHEET_COLUMNS, sheet->scratch);
    for (Role role = 0; role < ROLE_COUNT; role++)
        sheet->column_of[role] = NO_COLUMN;
}

void sheet_close(Sheet *sheet) {
    grid_close(&sheet->grid);
    arena_close(sheet->scratch);
}

bool sheet_make_columns(Sheet *sheet, bool is_header) {
    const Grid *grid = &sheet->grid;
    size_t count = is_header ? grid->width : grid->count;
    Column *columns = ARENA_NEW(sheet->scratch, Column, count);
    for (size_t column = 0; columns && column < count; column++) {
        const char *text = is_header ? grid_cell(grid, column) : "";
        columns[column] = (Column){string_copy(sheet->scratch, text), header_meaning(text),
                                   .unit_column = NO_COLUMN};
    }
    if (arena_failed(sheet->scratch))
        return false;
    sheet->columns = columns;
    sheet->column_count = count;
    sheet->header_cells = grid->count;
    sheet->header_row = is_header ? grid->at.row : 0;
    sheet->body = is_header ? grid->at : (GridMark){grid->row_start, grid->at.row - 1};
    return true;
}

bool sheet_passed_limit(Sheet *sheet, Cell cell, const char *what, size_t limit) {
    sheet->grid.at.offset = sheet->grid.text.size;
    return report_fault(sheet_mark_faulty(sheet), PROBLEM_TOO_LARGE, cell_place(cell),
                        "the table passes the limit of %zu %s", limit, what);
}

bool sheet_refuse_cell(Sheet *sheet, size_t index, const char *complaint) {
    Column *column = &sheet->columns[index];
    const char *header = column->header;
    const char *text = grid_cell(&sheet->grid, index);
    Cell cell = sheet_cell(sheet, index);
    if (!column->tentative)
        return sheet_fault(sheet, cell, "\"%.60s\"%s%.60s%s %s", text, *header ? " under \"" : "",
                           header, *header ? "\"" : "", complaint);
    if (!column->passed_over)
        sheet_guess(sheet, cell,
                    "row %u: \"%.60s\" under \"%.60s\" %s. Such cells are passed over; "
                    "ignore_columns=%s leaves out the whole column",
                    cell.row, text, header, complaint, sheet_column_name(sheet, index));
    column->passed_over = true;
    return false;
}

bool sheet_refuse_empty(Sheet *sheet, Role role) {
    return sheet_fault(sheet, sheet_role_cell(sheet, role), "the row has no %s under \"%.60s\"",
                       role == ROLE_PIECE_TIME ? "time" : ROLES[role].name,
                       sheet_column(sheet, role)->header);
}

bool sheet_next_row(Sheet *sheet) {
    Grid *grid = &sheet->grid;
    if (sheet->report->faults_left_out)
        return false;
    GridStep step = grid_next(grid);
    if (step == GRID_BAD_CELL)
        return report_fault(sheet_mark_faulty(sheet), PROBLEM_MALFORMED,
                            cell_place(sheet_cell(sheet, grid->count)), "%s", grid->complaint);
    if (step == GRID_TOO_LONG && grid->count == grid->most_cells)
        return sheet_passed_limit(sheet, sheet_cell(sheet, NO_COLUMN), "columns", grid->most_cells);
    if (step == GRID_TOO_LONG)
        return sheet_passed_limit(sheet, sheet_cell(sheet, NO_COLUMN), "bytes in a row",
                                  GRID_ROW_BYTES);
    return step == GRID_ROW;
}

bool sheet_count_operation(Sheet *sheet) {
    size_t limit = sheet->settings->limits.operations;
    return ++sheet->operation_count <= limit ||
           sheet_passed_limit(sheet, sheet_cell(sheet, NO_COLUMN), "operations", limit);
}

Name *sheet_name(Sheet *sheet, Role role, Bytes text, Cell cell) {
    const ApiLimits *limits = &sheet->settings->limits;
    if (text.size > limits->id_bytes) {
        sheet_passed_limit(sheet, cell, "bytes in an id", limits->id_bytes);
        return NULL;
    }
    Names *names = role == ROLE_JOB ? &sheet->jobs : &sheet->machines;
    size_t known = names->count;
    Name *name = names_find(names, text, cell, sheet->tree->arena, sheet->scratch);
    if (!name || names->count == known)
        return name;
    if (role == ROLE_MACHINE && names->count > limits->units) {
        sheet_passed_limit(sheet, cell, "machine units", limits->units);
        return NULL;
    }
    if (name->lookalike && sheet->lookalikes++ < MOST_LOOKALIKES)
        sheet_guess(sheet, cell,
                    "\"%s\" in row %u and \"%s\" in row %u are planned as two %ss; spell them "
                    "alike if they are one",
                    name->lookalike->text, name->lookalike->cell.row, name->text, cell.row,
                    ROLES[role].name);
    return name;
}

cJSON *sheet_new_job(Sheet *sheet, const char *id, Cell cell) {
    cJSON *job = tree_add(sheet->tree, NULL, NULL, cJSON_Object, cell);
    tree_add_string(sheet->tree, job, "id", id, cell);
    tree_add(sheet->tree, job, "operations", cJSON_Array, cell);
    return arena_failed(sheet->scratch) ? NULL : job;
}

bool sheet_row_fits(Sheet *sheet) {
    const Grid *grid = &sheet->grid;
    if (sheet->settings->from_cells && grid->width > sheet->column_count)
        report_warning(sheet->report, "cells to the right of the last header are not read");
    for (size_t column = sheet->column_count; column < grid->width; column++)
        if (*grid_cell(grid, column) && !sheet->settings->from_cells)
            return sheet_fault(sheet, sheet_cell(sheet, column),
                               "\"%.60s\" stands beyond the last column; give it a header, or put "
                               "quotes around a cell that holds the separator, as in \"1,5\"",
                               grid_cell(grid, column));
    for (size_t column = 0; column < MIN(grid->width, sheet->column_count); column++)
        sheet->columns[column].filled |= *grid_cell(grid, column) != '\0';
    return true;
}

bool sheet_repeats_header(const Sheet *sheet) {
    for (size_t column = 0; column < sheet->column_count; column++)
        if (strcmp(grid_cell(&sheet->grid, column), sheet->columns[column].header) != 0)
            return false;
    return true;
}

void sheet_tally(Sheet *sheet, Cell cell, bool is_guess, const char *format, ...) {
    for (size_t index = 0; index < sheet->tally_count; index++)
        if (strcmp(sheet->tallies[index].format, format) == 0) {
            sheet->tallies[index].count++;
            return;
        }
    char text[LONGEST_TALLY];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    Tally tally = {format, string_copy(sheet->scratch, text), cell, 1, is_guess};
    APPEND(sheet->scratch, sheet->tallies, sheet->tally_count, sheet->tally_capacity, tally);
}

const char *tally_rows(const Tally *tally, const Sheet *sheet) {
    if (tally->count <= 1)
        return string_format(sheet->scratch, "row %u", tally->first.row);
    return string_format(sheet->scratch, "row %u and %zu more", tally->first.row, tally->count - 1);
}

void sheet_tell_tallies(const Sheet *sheet) {
    for (size_t index = 0; index < sheet->tally_count; index++) {
        const Tally *tally = &sheet->tallies[index];
        if (tally->is_guess)
            sheet_guess(sheet, tally->first, "%s: %s", tally_rows(tally, sheet), tally->text);
        else
            report_warning(sheet->report, "%s: %s", tally_rows(tally, sheet), tally->text);
    }
}

const char *sheet_keep_text(Sheet *sheet, Role role) {
    Bytes text = text_bytes(sheet_text(sheet, role));
    if (text.size > sheet->settings->limits.id_bytes && sheet_column(sheet, role)->tentative) {
        sheet_refuse_cell(sheet, sheet->column_of[role], "is too long for an id");
        return NULL;
    }
    return text.size ? text_copy(sheet->tree->arena, text) : NULL;
}

void sheet_give_role(Sheet *sheet, size_t index, Role role) {
    Column *column = &sheet->columns[index];
    bool is_sure = ROLES[role].basic && meaning_names(&column->meaning, role) &&
                   !(column->meaning.matches[role].traits & TRAIT_TENTATIVE);
    sheet->column_of[role] = index;
    column->tentative = !sheet->settings->columns[role] && !ROLES[role].required && !is_sure;
    column->role = role;
    column->used = true;
}

void sheet_drop_role(Sheet *sheet, Role role) {
    if (sheet_has(sheet, role) && sheet_column(sheet, role)->role == role)
        sheet_column(sheet, role)->used = false;
    sheet->column_of[role] = NO_COLUMN;
}

const char *parameter_spelling(const char *text, Arena *arena) {
    Buffer name = {.arena = arena};
    bool gap = false;
    for (; *text && name.size < LONGEST_SPELLING; text = g_utf8_next_char(text)) {
        bool kept = g_unichar_isalnum(g_utf8_get_char(text));
        if (kept && gap && name.size)
            buffer_text(&name, "_");
        if (kept)
            buffer_add(&name, text, (size_t)(g_utf8_next_char(text) - text));
        gap = !kept;
    }
    return buffer_string(&name);
}

static bool header_is_unique(const Sheet *sheet, size_t column) {
    Bytes header = text_bytes(sheet->columns[column].header);
    for (size_t other = 0; other < sheet->column_count; other++)
        if (other != column && same_words(sheet->columns[other].header, header))
            return false;
    return true;
}

const char *sheet_column_name(const Sheet *sheet, size_t column) {
    const char *name = parameter_spelling(sheet->columns[column].header, sheet->scratch);
    if (*name && strlen(name) < LONGEST_SPELLING && sheet->column_count <= MOST_COMPARED_COLUMNS &&
        header_is_unique(sheet, column))
        return name;
    return string_format(sheet->scratch, "column_%zu", column + 1);
}
