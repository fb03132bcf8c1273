#include "api/table/layouts/layouts.h"

#include <math.h>

#include "api/table/words.h"

#define SUM_TOLERANCE 1e-6

typedef struct {
    Sheet *sheet;
    cJSON *jobs;
    Routing routing;
    RowJob *first_job, *last_job; /* that are not yet among `jobs` */
    Arena arena;                  /* of their rows */
    bool is_grouped;              /* a job's rows stand together, and name no other rows */
    Name *job;                    /* of the row above, which a row without one continues */
    Row *row;                     /* the last that was read */
    const char *family;           /* of the row above */
    bool is_child_table;
    bool has_short_rows; /* some row has no more cells than the header */
    double total;
    MachineCellReader machines;
    WorkReader work;
    ResourceReader resources;
    BlockerReader blockers;
    Statuses statuses;
} Rows;

/* The jobs that the survey has met. */
typedef struct {
    Arena arena;
    Names names;
    const Name *current;
} SurveyedJobs;

static bool stays_grouped(const Sheet *sheet, SurveyedJobs *jobs) {
    Bytes id = text_bytes(sheet_text(sheet, ROLE_JOB));
    if (id.size == 0 || (jobs->current && strcmp(id.data, jobs->current->text) == 0) ||
        sheet_repeats_header(sheet))
        return true;
    size_t known = jobs->names.count;
    if (id.size <= sheet->settings->limits.id_bytes)
        jobs->current = names_find(&jobs->names, id, (Cell){0}, &jobs->arena, &jobs->arena);
    return jobs->names.count > known;
}

/* The limits are checked before any operation takes memory. */
static void survey(Rows *rows) {
    Sheet *sheet = rows->sheet;
    SurveyedJobs jobs = {arena_open(sheet->scratch->memory)};
    rows->is_grouped = !sheet_has(sheet, ROLE_BLOCKED_BY);
    sheet->grid.at = sheet->body;
    while (sheet_next_row(sheet)) {
        bool counts = *sheet_text(sheet, ROLE_MACHINE) || *sheet_text(sheet, ROLE_JOB) ||
                      *sheet_text(sheet, ROLE_MACHINE_TYPE);
        if (!machines_survey(sheet, &rows->machines) || (counts && !sheet_count_operation(sheet)))
            break;
        rows->is_grouped = rows->is_grouped && stays_grouped(sheet, &jobs);
        rows->has_short_rows |= sheet->grid.count <= sheet->header_cells;
        work_survey(sheet, &rows->work);
        limits_survey(sheet);
    }
    arena_close(&jobs.arena);
    if (sheet_failed(sheet))
        return;
    cells_settle_notation(sheet);
    work_settle(sheet, &rows->work);
    machines_settle(sheet, &rows->machines);
    priority_prepare(sheet);
    resources_prepare(sheet);
}

/* A total has no machine, and either says what it is or equals the sum above it. */
static bool is_total(const Rows *rows) {
    Sheet *sheet = rows->sheet;
    const char *job = sheet_text(sheet, ROLE_JOB);
    const char *machine = machines_text(sheet);
    if (!cell_is_void(machine))
        return !*job && same_words(machine, text_bytes("total"));
    for (size_t column = 0; column < sheet->grid.width; column++)
        if (header_is_total(grid_cell(&sheet->grid, column)))
            return true;
    double duration = 0;
    return !*job && !*sheet_text(sheet, ROLE_OPERATION) &&
           cell_is_amount(sheet_text(sheet, ROLE_DURATION)) &&
           cells_duration(sheet, sheet->column_of[ROLE_DURATION], &duration) &&
           fabs(duration - rows->total) <= SUM_TOLERANCE * rows->total;
}

/* 1,5 without quotes makes two cells, which only the length of the row gives away. */
static bool duration_is_whole(const Rows *rows) {
    Sheet *sheet = rows->sheet;
    const Grid *grid = &sheet->grid;
    const char *next = grid_cell(grid, sheet->column_of[ROLE_DURATION] + 1);
    if (!sheet_has(sheet, ROLE_DURATION) || grid->count <= sheet->header_cells ||
        !rows->has_short_rows || grid_separator(grid) != ',' || !*next ||
        next[strspn(next, "0123456789")])
        return true;
    return sheet_fault(sheet, sheet_role_cell(sheet, ROLE_DURATION),
                       "the row has more cells than the header; if %.30s,%.30s is one number, put "
                       "quotes around it",
                       sheet_text(sheet, ROLE_DURATION), next);
}

static Role job_status_role(const Sheet *sheet) {
    return sheet_is_of_parent(sheet, ROLE_STATUS) ? ROLE_STATUS : ROLE_JOB_STATUS;
}

static RowJob *new_job(Sheet *sheet, const char *id, Cell cell) {
    RowJob job = {.node = sheet_new_job(sheet, id, cell), .status = ""};
    return job.node ? arena_copy(sheet->scratch, &job, 1, sizeof job) : NULL;
}

/* Reads what the row says of its whole job. NULL after a fault. */
static RowJob *enter_job(Rows *rows) {
    Sheet *sheet = rows->sheet;
    const char *id = sheet_text(sheet, ROLE_JOB);
    Cell cell = sheet_role_cell(sheet, ROLE_JOB);
    if (*id && (!rows->job || strcmp(id, rows->job->text) != 0))
        rows->job = sheet_name(sheet, ROLE_JOB, text_bytes(id), cell);
    else if (!rows->job)
        sheet_refuse_empty(sheet, ROLE_JOB);
    if (rows->job && !rows->job->data)
        rows->job->data = new_job(sheet, rows->job->text, cell);
    RowJob *job = rows->job ? rows->job->data : NULL;
    if (!job)
        return NULL;
    const char *status = sheet_text(sheet, job_status_role(sheet));
    if (*status && strcmp(status, job->status) != 0)
        job->status = string_copy(sheet->scratch, status);
    if (!job->status) {
        job->status = "";
        return NULL;
    }
    if (*id || *sheet_text(sheet, ROLE_FAMILY) || !sheet_is_of_parent(sheet, ROLE_FAMILY))
        rows->family = cell_is_void(sheet_text(sheet, ROLE_FAMILY))
                           ? NULL
                           : sheet_keep_text(sheet, ROLE_FAMILY);
    limits_add(sheet, job->node);
    priority_add(sheet, job->node);
    work_read_quantities(sheet, &rows->work, !*id);
    return job;
}

static void read_names(Sheet *sheet, Row *row) {
    const char *step = sheet_text(sheet, ROLE_SEQUENCE);
    row->name = sheet_keep_text(sheet, ROLE_OPERATION);
    row->reference = sheet_keep_text(sheet, ROLE_REFERENCE);
    if (cell_means_none(step))
        return;
    if (cell_step(step, &row->step))
        row->step_text = sheet_keep_text(sheet, ROLE_SEQUENCE);
    else
        sheet_refuse_cell(sheet, sheet->column_of[ROLE_SEQUENCE], "is not the number of a step");
}

/* A row that is finished need not be sound. False after a fault. */
static bool read_work(Rows *rows, const RowJob *job, Row *row) {
    Sheet *sheet = rows->sheet;
    const char *own = job_status_role(sheet) == ROLE_STATUS ? "" : sheet_text(sheet, ROLE_STATUS);
    Status status = status_read(sheet, &rows->statuses, own, job->status);
    row->running = status == STATUS_RUNNING;
    row->finished = status == STATUS_FINISHED;
    if (row->finished) {
        rows->total += cells_peek(sheet, ROLE_DURATION);
        return true;
    }
    Work work = {0};
    bool sound = machines_read(sheet, &rows->machines, &rows->arena, &row->machines);
    sound &= work_read(sheet, &rows->work, &work);
    rows->total += work.stated;
    row->duration = work.duration;
    row->per_piece = sheet->settings->is_routing ? work.per_piece : 0;
    row->wait = work.wait;
    row->resources = work.finished ? NULL : resources_read(sheet, &rows->resources, work.pieces);
    row->finished = work.finished;
    if (work.finished)
        tally_warning(sheet, row->number, "the whole quantity is completed, so left out");
    return sound;
}

static void append_row(Rows *rows, RowJob *job, Row *row) {
    if (job->open_rows++ == 0) {
        *(rows->last_job ? &rows->last_job->next : &rows->first_job) = job;
        rows->last_job = job;
    }
    *(job->last ? &job->last->next : &job->first) = row;
    job->last = row;
}

/* Turns the rows so far into operations, and frees them. */
static void flush_jobs(Rows *rows) {
    Sheet *sheet = rows->sheet;
    for (const RowJob *job = rows->first_job;
         job && !arena_should_stop(sheet->scratch) && !sheet->report->faults_left_out;
         job = job->next)
        routing_add_job(&rows->routing, job, rows->jobs);
    rows->first_job = rows->last_job = NULL;
    arena_close(&rows->arena);
    rows->arena = arena_open(sheet->scratch->memory);
}

static void add_row(Rows *rows, RowJob *job) {
    Sheet *sheet = rows->sheet;
    if (rows->is_grouped && rows->last_job && job != rows->last_job)
        flush_jobs(rows);
    Row read = {.number = sheet->grid.at.row, .step = NAN, .family = rows->family};
    bool has_blockers = sheet_has(sheet, ROLE_BLOCKED_BY);
    rows->row = NULL;
    if (!read_work(rows, job, &read) || (read.finished && !has_blockers))
        return;
    read_names(sheet, &read);
    Row *row = arena_copy(&rows->arena, &read, 1, sizeof read);
    if (row && has_blockers)
        blockers_add_row(sheet, &rows->blockers, job, row);
    if (!row || row->finished)
        return;
    rows->row = row;
    append_row(rows, job, row);
    blockers_add_cell(sheet, &rows->blockers, job, row);
}

static void read_row(Rows *rows) {
    Sheet *sheet = rows->sheet;
    bool has_job = *sheet_text(sheet, ROLE_JOB) != '\0';
    bool has_work = *machines_text(sheet) || *sheet_text(sheet, ROLE_DURATION) ||
                    *sheet_text(sheet, ROLE_PIECE_TIME) || *sheet_text(sheet, ROLE_OPERATION);
    if (sheet_repeats_header(sheet) || !sheet_row_fits(sheet) || !duration_is_whole(rows))
        return;
    if (is_total(rows)) {
        tally_warning(sheet, sheet->grid.at.row, "a total, left out");
        rows->job = NULL;
        rows->row = NULL;
    } else if (has_work) {
        RowJob *job = enter_job(rows);
        if (job && !has_job && !rows->is_child_table)
            tally_warning(sheet, sheet->grid.at.row, "no job, so read as part of the job above");
        if (job)
            add_row(rows, job);
    } else if (!has_job && *sheet_text(sheet, ROLE_BLOCKED_BY)) {
        /* Odoo gives each further blocker a row of its own. */
        if (rows->row && rows->job && rows->job->data)
            blockers_add_cell(sheet, &rows->blockers, rows->job->data, rows->row);
    } else if (has_job || !rows->is_child_table) {
        /* A longer child table beside the operations leaves such rows, and they are no news. */
        tally_warning(sheet, sheet->grid.at.row, "no machine and no duration, so nothing to plan");
        rows->row = NULL;
        if (has_job)
            enter_job(rows);
    }
}

void rows_read(Sheet *sheet, cJSON *shop) {
    Rows rows = {.sheet = sheet,
                 .jobs = tree_add(sheet->tree, shop, "jobs", cJSON_Array, (Cell){0}),
                 .routing = {sheet},
                 .resources = {shop},
                 .arena = arena_open(sheet->scratch->memory),
                 .is_child_table = sheet_column(sheet, ROLE_MACHINE)->meaning.child};
    survey(&rows);
    if (sheet_failed(sheet))
        return;
    sheet->grid.at = sheet->body;
    while (sheet_next_row(sheet))
        read_row(&rows);
    if (!sheet_failed(sheet) && sheet_has(sheet, ROLE_BLOCKED_BY))
        blockers_resolve(sheet, &rows.blockers);
    flush_jobs(&rows);
    if (sheet_failed(sheet))
        return;
    routing_offer_order(&rows.routing);
    status_warn(sheet, &rows.statuses);
    resources_finish(sheet, &rows.resources);
    priority_finish(sheet, rows.jobs);
}
