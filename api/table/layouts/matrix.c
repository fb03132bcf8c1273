#include "api/table/layouts/layouts.h"

#include <float.h>
#include <glib.h>
#include <math.h>

#include "api/table/columns/columns.h"
#include "api/table/words.h"

enum {
    MOST_IGNORED = 10,        /* columns in a hint */
    LONGEST_PERMUTATION = 63, /* the bits of a set */
    FEWEST_PERMUTED = 5,      /* jobs and machines; in a smaller matrix it may be chance */
};

/* What a column holds. */
typedef struct {
    const char *machine; /* NULL for any other column */
    const char *number;  /* among the machines, which is the id of its operations */
    bool has_amount;
    uint32_t first_text_row; /* of a cell that is no amount */
} Contents;

typedef struct {
    Sheet *sheet;
    Contents *contents; /* one for each column */
    cJSON *jobs;
    size_t job_count;
    bool is_refused;     /* as a matrix, which one fault says for all the rows */
    size_t permutations; /* rows that hold each of 1, 2, ... or of 0, 1, ... once */
    Statuses statuses;
    Tally totals, idle;
} Matrix;

static bool may_be_machine(const Column *column) {
    return !column->used && !column->ignored && !column->meaning.remark;
}

/* "Total" or "Sum" alone, or with a few words such as "Grand total": a job may be "Total 7". */
static bool is_total_row(const Sheet *sheet) {
    size_t column = sheet->column_of[ROLE_JOB];
    const char *label = grid_cell(&sheet->grid, column == NO_COLUMN ? sheet->margin : column);
    return header_is_total(label) && !strpbrk(label, "0123456789");
}

static void survey_cell(Matrix *matrix, size_t column) {
    Sheet *sheet = matrix->sheet;
    Contents *contents = &matrix->contents[column];
    const char *text = grid_cell(&sheet->grid, column);
    if (cell_is_void(text) || !may_be_machine(&sheet->columns[column]))
        return;
    if (!contents->has_amount && !cell_is_amount(text)) {
        contents->first_text_row =
            contents->first_text_row ? contents->first_text_row : sheet->grid.at.row;
        return;
    }
    contents->has_amount = true;
    cells_survey_amount(sheet, column);
    if (column > sheet->margin && strcmp(text, "0") != 0)
        sheet_count_operation(sheet);
}

static void survey(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    sheet->grid.at = sheet->body;
    while (sheet_next_row(sheet)) {
        if (is_total_row(sheet) || sheet_repeats_header(sheet))
            continue;
        size_t width = MIN(sheet->grid.width, sheet->column_count);
        for (size_t column = 0; column < width && !sheet->faulty; column++)
            survey_cell(matrix, column);
        limits_survey(sheet);
    }
    cells_settle_notation(sheet);
}

/* The first column names the jobs, unless it has a machine's name above and numbers below. */
static void find_job_column(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    size_t corner = MIN(sheet->margin, sheet->column_count - 1);
    Column *first = &sheet->columns[corner];
    size_t last = sheet->column_count - 1;
    bool is_corner = !*first->header || sheet->column_of[ROLE_DURATION] == corner ||
                     matrix->contents[corner].first_text_row ||
                     !matrix->contents[corner].has_amount;
    if (sheet->column_of[ROLE_JOB] != NO_COLUMN || !sheet->header_row)
        return;
    if (is_corner && !first->ignored &&
        (!first->used || sheet->column_of[ROLE_DURATION] == corner)) {
        sheet->column_of[ROLE_JOB] = corner;
        first->used = true;
        first->role = ROLE_JOB;
    } else if (matrix->contents[last].first_text_row && !matrix->contents[last].has_amount) {
        sheet->column_of[ROLE_JOB] = last;
        sheet->columns[last].used = true;
        sheet->columns[last].role = ROLE_JOB;
        report_warning(sheet->report, "read as a matrix with the jobs under \"%.60s\"",
                       sheet->columns[last].header);
    } else {
        report_warning(sheet->report,
                       "no column names the jobs, so they are J1, J2 and so on; if one does, name "
                       "it in the parameter job_column");
    }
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

/* To leave the column out makes sense only if one names the jobs, and most are headed like
 * machines. */
static bool refuse_text_column(const Matrix *matrix, size_t index) {
    Sheet *sheet = matrix->sheet;
    Buffer cause = {.arena = sheet->scratch};
    Buffer mend = {.arena = sheet->scratch};
    size_t machines = 0;
    size_t others = 0;
    buffer_format(&cause, "the column \"%.60s\" holds no durations", sheet->columns[index].header);
    for (size_t other = 0; other < sheet->column_count; other++) {
        const Column *column = &sheet->columns[other];
        const Contents *contents = &matrix->contents[other];
        if (contents->has_amount && (contents->machine || may_be_machine(column)))
            *(column_looks_like_field(column) ? &others : &machines) += 1;
        else if (contents->first_text_row && may_be_machine(column) && ++others <= MOST_IGNORED)
            buffer_format(&mend, "%s%s",
                          mend.size ? "," : "ignore_columns=", sheet_column_name(sheet, other));
    }
    Cell cell = {matrix->contents[index].first_text_row, (uint32_t)index + 1};
    if (!sheet_has(sheet, ROLE_JOB) && sheet->header_row)
        machines = 0;
    if (machines > others + 1)
        return sheet_fault(sheet, cell,
                           "the table is read as a matrix, but %s; add %s or, if each row is one "
                           "operation, set job_column, machine_column and duration_column",
                           buffer_string(&cause), buffer_string(&mend));
    return columns_refuse_matrix(sheet, cell, buffer_string(&cause),
                                 machines > others ? buffer_string(&mend) : NULL);
}

static bool add_machine(Matrix *matrix, size_t index, cJSON *machines) {
    Sheet *sheet = matrix->sheet;
    Column *column = &sheet->columns[index];
    Contents *contents = &matrix->contents[index];
    Cell cell = {sheet->header_row, (uint32_t)index + 1};
    if (contents->first_text_row && !contents->has_amount)
        return refuse_text_column(matrix, index);
    if (index < sheet->margin && !contents->has_amount)
        return true;
    if (sheet->header_row && !*column->header)
        return !contents->has_amount ||
               sheet_fault(sheet, cell,
                           "the column has durations, but no machine's name above them");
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
                                            name->text, name->cell.row),
                              NULL);
        matrix->is_refused = true;
        return NULL;
    }
    return name ? sheet_new_job(sheet, name->text, cell) : NULL;
}

static bool has_work(const Matrix *matrix) {
    const Grid *grid = &matrix->sheet->grid;
    for (size_t column = 0; column < grid->width; column++)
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
    for (size_t column = 0; column < sheet->grid.width; column++) {
        const Contents *contents = &matrix->contents[column];
        double duration = 0;
        machines_seen += contents->machine != NULL;
        if (!contents->machine || cell_is_void(grid_cell(&sheet->grid, column)) ||
            !cells_duration(sheet, column, &duration) || duration == 0)
            continue;
        Cell cell = sheet_cell(sheet, column);
        cJSON *operation = tree_add(sheet->tree, operations, NULL, cJSON_Object, cell);
        tree_add_string(sheet->tree, operation, "machine", contents->machine, cell);
        tree_add_number(sheet->tree, operation, "duration", fmin(duration * pieces, DBL_MAX), cell);
        if (++added != machines_seen) /* else the id is the default one, its position */
            tree_add_string(sheet->tree, operation, "id", contents->number, cell);
        if (!sheet_count_operation(sheet))
            return;
    }
}

/* Zeros are no operations, so one may be missing. */
static bool is_permutation(const cJSON *operations, size_t machines) {
    uint64_t seen = 0;
    size_t count = 0;
    for (const cJSON *operation = operations->child; operation;
         operation = operation->next, count++) {
        double value = cJSON_GetNumberValue(json_member(operation, "duration"));
        if (!(value >= 1 && value <= LONGEST_PERMUTATION) || value != floor(value))
            return false;
        seen |= UINT64_C(1) << ((int)value - 1);
    }
    return count + 1 >= machines && count <= LONGEST_PERMUTATION &&
           seen + 1 == UINT64_C(1) << count;
}

/* "Op 1", "O2", "Step 3". */
static bool is_headed_as_step(const char *header) {
    Words words;
    words_of(header, &words);
    Bytes word = {words.text, strcspn(words.text, "0123456789")};
    return words.text[word.size] && is_among(word, "o op oper operation step stage task");
}

/* A job shop often comes as two matrices: the times of its steps, and the machine of each. */
static void doubt_machines(const Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    size_t steps = 0;
    for (size_t column = 0; column < sheet->column_count; column++)
        steps +=
            matrix->contents[column].machine && is_headed_as_step(sheet->columns[column].header);
    Cell cell = sheet_header_cell(sheet, NO_COLUMN);
    if (sheet_failed(sheet) || sheet->settings->layout == LAYOUT_MATRIX)
        return;
    if (matrix->permutations == matrix->job_count &&
        MIN(matrix->job_count, sheet->machines.count) >= FEWEST_PERMUTED)
        sheet_guess(
            sheet, cell,
            "each row holds the same consecutive numbers in another order, so they may be "
            "machines, but they are planned as times. A job shop needs a row per operation, with "
            "its job, step, machine and duration; if they are times, add layout=matrix");
    else if (steps > 1 && steps == sheet->machines.count &&
             sheet->settings->ordered == ORDERED_UNKNOWN)
        sheet_guess(sheet, cell,
                    "the columns are headed as steps, but each is planned as one machine, in any "
                    "order; add ordered=true to keep their order, or ordered=false. If a step's "
                    "machine differs from job to job, the table needs a row per operation");
}

static void read_row(Matrix *matrix) {
    Sheet *sheet = matrix->sheet;
    if (sheet_repeats_header(sheet) || !sheet_row_fits(sheet))
        return;
    if (is_total_row(sheet)) {
        tally_row(&matrix->totals, sheet->grid.at.row);
    } else if (!has_work(matrix)) {
        tally_row(&matrix->idle, sheet->grid.at.row);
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
        matrix->permutations += is_permutation(job_operations(job), sheet->machines.count);
    }
}

void matrix_read(Sheet *sheet, cJSON *shop) {
    cJSON *machines = tree_add(sheet->tree, shop, "machines", cJSON_Array, (Cell){0});
    Matrix matrix = {.sheet = sheet,
                     .contents = ARENA_NEW(sheet->scratch, Contents, sheet->column_count),
                     .jobs = tree_add(sheet->tree, shop, "jobs", cJSON_Array, (Cell){0})};
    if (!matrix.contents)
        return;
    survey(&matrix);
    if (sheet_failed(sheet))
        return;
    find_job_column(&matrix);
    for (size_t column = 0; column < sheet->column_count; column++)
        if (may_be_machine(&sheet->columns[column]) && !add_machine(&matrix, column, machines))
            return;
    settle_quantity(sheet);
    if (sheet_failed(sheet))
        return;
    priority_prepare(sheet);
    sheet->grid.at = sheet->body;
    sheet->operation_count = 0;
    while (!matrix.is_refused && sheet_next_row(sheet))
        read_row(&matrix);
    doubt_machines(&matrix);
    status_warn(sheet, &matrix.statuses);
    priority_finish(sheet, matrix.jobs);
    tally_warn(&matrix.totals, sheet, "a total, left out");
    tally_warn(&matrix.idle, sheet, "no durations, so nothing to plan");
}
