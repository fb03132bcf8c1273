#include "api/table/layouts/layouts.h"

#include <float.h>
#include <glib.h>
#include <math.h>

#include "api/table/columns/columns.h"

enum {
    LONGEST_PERMUTATION = 63, /* the bits of a set */
    FEWEST_TELLING = 5,       /* jobs and machines; in a smaller matrix a pattern may be chance */
};

/* What a column holds. */
typedef struct {
    const char *machine; /* NULL for any other column */
    const char *number;  /* among the machines, which is the id of its operations */
} Contents;

typedef struct {
    Sheet *sheet;
    Contents *contents; /* one for each column */
    cJSON *jobs;
    size_t job_count;
    size_t permutations;      /* rows that hold each of 1, 2, ... or of 0, 1, ... once */
    size_t named_as_machines; /* jobs, not by a number */
    size_t diagonal;          /* jobs with work on the machine of their own position */
    Statuses statuses;
} Matrix;

/* "Total" or "Sum" alone, or with a few words such as "Grand total": a job may be "Total 7". */
static bool is_total_row(const Sheet *sheet) {
    size_t column = sheet->column_of[ROLE_JOB];
    const char *label = grid_cell(&sheet->grid, column == NO_COLUMN ? sheet->margin : column);
    return header_is_total(label) && !strpbrk(label, "0123456789");
}

static void survey(const Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    sheet->grid.at = sheet->body;
    while (sheet_next_row(sheet)) {
        if (is_total_row(sheet) || sheet_repeats_header(sheet))
            continue;
        size_t width = MIN(sheet->grid.width, sheet->column_count);
        for (size_t column = 0; column < width && !sheet->faulty; column++) {
            const char *text = grid_cell(&sheet->grid, column);
            if (cell_is_void(text))
                continue;
            if (column_may_be_machine(&sheet->columns[column]))
                sheet_fault(sheet, sheet_header_cell(sheet, column),
                            "the column has durations, but no machine's name above them");
            if (matrix->contents[column].machine)
                cells_survey_amount(sheet, column);
            if (matrix->contents[column].machine && strcmp(text, "0") != 0)
                sheet_count_operation(sheet);
        }
        limits_survey(sheet);
    }
    cells_settle_notation(sheet);
}

/* "Saw (hours)" is the machine Saw, in a unit of its own; else the corner's unit holds. */
static Bytes machine_id(const Sheet *sheet, Column *column) {
    const char *header = column->header;
    const char *bracket = header + strcspn(header, "([");
    column->meaning.rate = false;
    if (!column->has_units_row)
        column->meaning.unit = header_evident_unit(header);
    if (header_bracketed_unit(header) == 0) {
        size_t job = sheet->column_of[ROLE_JOB];
        if (column->meaning.unit == 0 && job != NO_COLUMN)
            column->meaning.unit = sheet->columns[job].meaning.unit;
        return text_bytes(header);
    }
    while (bracket > header && bracket[-1] == ' ')
        bracket--;
    return (Bytes){header, (size_t)(bracket - header)};
}

static bool add_machine(Matrix *matrix, size_t index, cJSON *machines) {
    Sheet *sheet = matrix->sheet;
    Column *column = &sheet->columns[index];
    Contents *contents = &matrix->contents[index];
    Cell cell = sheet_header_cell(sheet, index);
    if (sheet->header_row ? !*column->header : index < sheet->margin)
        return true;
    size_t number = sheet->machines.count + 1;
    const char *made_up =
        sheet->header_row ? "" : string_format(sheet->tree->arena, "M%zu", number);

    Bytes id = sheet->header_row ? machine_id(sheet, column) : text_bytes(made_up);
    const Name *name = sheet_name(sheet, ROLE_MACHINE, id, cell);
    if (!name)
        return false;
    if (sheet->machines.count != number)
        return sheet_fault(sheet, cell, "the machine \"%s\" has column %u already", name->text,
                           name->cell.column);
    column->used = true;
    column->role = ROLE_MACHINE;
    contents->machine = name->text;
    contents->number = string_format(sheet->tree->arena, "%zu", number);
    cJSON *machine = tree_add(sheet->tree, machines, NULL, cJSON_Object, cell);
    return tree_add_string(sheet->tree, machine, "id", name->text, cell) != NULL;
}

static cJSON *open_job(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    Cell cell = sheet_role_cell(sheet, ROLE_JOB);
    const char *id = sheet_text(sheet, ROLE_JOB);
    matrix->job_count++;
    if (sheet->column_of[ROLE_JOB] == NO_COLUMN)
        return sheet_new_job(sheet, string_format(sheet->tree->arena, "J%zu", matrix->job_count),
                             cell);
    if (!*id) {
        sheet_fault(sheet, cell, "the row has durations, but no job's name beside them");
        return NULL;
    }
    const Name *name = sheet_name(sheet, ROLE_JOB, text_bytes(id), cell);
    if (name && name->cell.row != cell.row) {
        columns_refuse_matrix(sheet, cell,
                              string_format(sheet->scratch, "job \"%s\" has row %u already",
                                            name->text, name->cell.row));
        sheet->grid.at.offset = sheet->grid.text.size; /* one fault speaks for all the rows */
        return NULL;
    }
    matrix->named_as_machines +=
        !cell_is_digits(id) && text_map_get(&sheet->machines.spellings, text_bytes(id));
    return name ? sheet_new_job(sheet, name->text, cell) : NULL;
}

static bool has_work(const Matrix *matrix) {
    const Grid *grid = &matrix->sheet->grid;
    for (size_t column = 0; column < MIN(grid->width, matrix->sheet->column_count); column++)
        if (matrix->contents[column].machine && !cell_is_void(grid_cell(grid, column)))
            return true;
    return false;
}

/* A quantity multiplies the times only if the request says that they are for one piece. */
static void settle_quantity(Sheet *sheet) {
    DurationPer given = sheet->settings->duration_per;
    Column *quantity = sheet_has(sheet, ROLE_QUANTITY) ? sheet_column(sheet, ROLE_QUANTITY) : NULL;
    if (given == DURATION_PER_UNIT && !quantity) {
        work_refuse_missing_quantity(sheet);
    } else if (given == DURATION_PER_UNIT) {
        quantity->tentative = false;
    } else if (quantity && given == DURATION_PER_UNKNOWN && quantity->profile.amounts) {
        sheet_guess(sheet, sheet_header_cell(sheet, sheet->column_of[ROLE_QUANTITY]),
                    "the times are read as those for the whole of \"%.60s\"; add duration_per=unit "
                    "if they are for one piece, and else duration_per=order",
                    quantity->header);
    }
}

static void add_operations(Matrix *matrix, cJSON *operations) {
    Sheet *sheet = matrix->sheet;
    double pieces = 1;
    if (sheet->settings->duration_per == DURATION_PER_UNIT &&
        !cells_number(sheet, sheet->column_of[ROLE_QUANTITY], &pieces))
        return;
    size_t machines_seen = 0;
    size_t added = 0;
    uint64_t numbers = 0; /* a bit for each small whole one */
    for (size_t column = 0; column < MIN(sheet->grid.width, sheet->column_count); column++) {
        const Contents *contents = &matrix->contents[column];
        double duration = 0;
        machines_seen += contents->machine != NULL;
        if (!contents->machine || cell_is_void(grid_cell(&sheet->grid, column)) ||
            !cells_duration(sheet, column, &duration) || duration == 0)
            continue;
        Cell cell = sheet_cell(sheet, column);
        if (duration <= LONGEST_PERMUTATION && duration == floor(duration))
            numbers |= UINT64_C(1) << ((int)duration - 1);
        matrix->diagonal += machines_seen == matrix->job_count;
        cJSON *operation = tree_add(sheet->tree, operations, NULL, cJSON_Object, cell);
        tree_add_string(sheet->tree, operation, "machine", contents->machine, cell);
        tree_add_number(sheet->tree, operation, "duration", fmin(duration * pieces, DBL_MAX), cell);
        if (++added != machines_seen) /* else the id is the default one, its position */
            tree_add_string(sheet->tree, operation, "id", contents->number, cell);
    }
    sheet->operation_count += added;
    /* Zeros are no operations, so one may be missing. */
    matrix->permutations += added + 1 >= sheet->machines.count && added <= LONGEST_PERMUTATION &&
                            numbers + 1 == UINT64_C(1) << added;
}

/* A job shop often comes as two matrices, the times of its steps and the machine of each; and a
 * table of changeovers has the same names down and across. */
static void doubt_times(const Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    Cell cell = sheet_header_cell(sheet, NO_COLUMN);
    size_t jobs = matrix->job_count;
    bool is_large = MIN(jobs, sheet->machines.count) >= FEWEST_TELLING;
    if (sheet_failed(sheet) || sheet->settings->layout == LAYOUT_MATRIX)
        return;
    if (sheet->operation_count == 0)
        columns_refuse_matrix(sheet, cell, "it would hold no work at all");
    else if ((jobs > 1 && matrix->named_as_machines == jobs) ||
             (is_large && jobs == sheet->machines.count && matrix->diagonal == 0))
        columns_refuse_matrix(sheet, cell,
                              "it has the same things down and across, as changeovers do");
    else if (is_large && matrix->permutations == jobs)
        columns_refuse_matrix(
            sheet, cell,
            "each row holds the same consecutive numbers in another order, so they are more likely "
            "machines than times; if they are times, add layout=matrix");
    else if (sheet->operation_count > jobs && sheet->settings->ordered == ORDERED_UNKNOWN)
        report_warning(sheet->report, ANY_ORDER "columns, or ordered=false if any order will do");
}

static void read_row(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    if (sheet_repeats_header(sheet) || !sheet_row_fits(sheet))
        return;
    if (is_total_row(sheet)) {
        tally_warning(sheet, sheet->grid.at.row, "a total, left out");
    } else if (!has_work(matrix)) {
        tally_warning(sheet, sheet->grid.at.row, "no durations, so nothing to plan");
    } else if (status_read(sheet, &matrix->statuses, sheet_text(sheet, ROLE_STATUS),
                           sheet_text(sheet, ROLE_JOB_STATUS)) != STATUS_FINISHED) {
        cJSON *job = open_job(matrix);
        if (!job)
            return;
        tree_attach(matrix->jobs, NULL, job);
        limits_add(sheet, job);
        priority_add(sheet, job);
        if (!cell_is_void(sheet_text(sheet, ROLE_FAMILY)))
            tree_add_string(sheet->tree, job, "family", sheet_keep_text(sheet, ROLE_FAMILY),
                            sheet_role_cell(sheet, ROLE_FAMILY));
        add_operations(matrix, job_operations(job));
    }
}

void matrix_read(Sheet *sheet, cJSON *shop) {
    cJSON *machines = tree_add(sheet->tree, shop, "machines", cJSON_Array, (Cell){0});
    Matrix matrix = {.sheet = sheet,
                     .contents = ARENA_NEW(sheet->scratch, Contents, sheet->column_count),
                     .jobs = tree_add(sheet->tree, shop, "jobs", cJSON_Array, (Cell){0})};
    if (!matrix.contents)
        return;
    for (size_t column = 0; column < sheet->column_count; column++)
        if (column_may_be_machine(&sheet->columns[column]) &&
            !add_machine(&matrix, column, machines))
            return;
    survey(&matrix);
    settle_quantity(sheet);
    if (sheet_failed(sheet))
        return;
    priority_prepare(sheet);
    sheet->grid.at = sheet->body;
    sheet->operation_count = 0;
    while (sheet_next_row(sheet))
        read_row(&matrix);
    doubt_times(&matrix);
    status_warn(sheet, &matrix.statuses);
    priority_finish(sheet, matrix.jobs);
}
