#include "api/table/layouts/layouts.h"

#include <math.h>
#include <stdlib.h>

#include "api/table/columns/columns.h"

static bool has_step(const Row *row) {
    return !isnan(row->step);
}

/* Odoo numbers all steps 100 until someone sets them, and takes equal ones by their ids. */
static bool is_from_odoo(const Sheet *sheet) {
    return sheet_has_trait(sheet, ROLE_DURATION, TRAIT_ODOO) &&
           sheet_has_trait(sheet, ROLE_JOB, TRAIT_ODOO);
}

/* By step, with those that have none at the end; and then as in the table. */
static int compare_rows(const void *first, const void *second, void *sheet) {
    const Row *left = *(Row *const *)first;
    const Row *right = *(Row *const *)second;
    if (has_step(left) != has_step(right))
        return has_step(left) ? -1 : 1;
    if (has_step(left) && left->step != right->step)
        return left->step < right->step ? -1 : 1;
    int by_id = is_from_odoo(sheet) && left->reference && right->reference
                    ? strverscmp(left->reference, right->reference)
                    : 0;
    return by_id ? by_id : left->number < right->number ? -1 : 1;
}

static bool gather_rows(Routing *routing, const RowJob *job) {
    Sheet *sheet = routing->sheet;
    Row **rows = arena_grow(sheet->scratch, routing->rows, &routing->capacity, job->open_rows,
                            sizeof(Row *));
    if (!rows)
        return false;
    routing->rows = rows;
    routing->count = 0;
    for (Row *row = job->first; row; row = row->next)
        rows[routing->count++] = row;
    if (sheet_has(sheet, ROLE_SEQUENCE))
        qsort_r(rows, routing->count, sizeof(Row *), compare_rows, sheet);
    return true;
}

static bool same_machines(const Row *row, const Row *other) {
    return row->machines.count == other->machines.count &&
           memcmp(row->machines.items, other->machines.items,
                  row->machines.count * sizeof(Name *)) == 0;
}

/* Rows with ids of their own are batches. The very same work twice is more likely a row that was
 * pasted twice. */
static void check_repeat(Routing *routing, const RowJob *job, const Row *earlier, const Row *row) {
    Sheet *sheet = routing->sheet;
    bool own_ids =
        row->reference && earlier->reference && strcmp(row->reference, earlier->reference) != 0;
    bool is_pasted = row->name && same_machines(row, earlier) && row->duration == earlier->duration;
    if (sheet->settings->same_step == SAME_STEP_SEPARATE ||
        (own_ids && same_machines(row, earlier)))
        return;
    if (is_pasted)
        sheet_fault(sheet, sheet_cell_in(sheet, row->number, ROLE_OPERATION),
                    "job \"%s\" has this operation \"%.60s\" in row %u already; remove one, or add "
                    "same_step=separate to plan both",
                    job_id(job->node), row->name, earlier->number);
    else if (!same_machines(row, earlier))
        tally_guess(
            sheet, sheet_cell_in(sheet, row->number, ROLE_MACHINE),
            "the job has this step on another machine too, and all are planned, one after another. "
            "Add same_step=alternatives if any one of the machines will do, or same_step=separate "
            "if each has work of its own; an operation cannot hold two machines at once");
}

static void add_alternative(Row *first, Row *row) {
    Row *last = first->last_alternative ? first->last_alternative : first;
    last->alternative = first->last_alternative = row;
    first->wait = fmax(first->wait, row->wait);
    row->merged_into = first;
}

/* Rows are of one step when they agree in the number and in the name, as far as they have those. */
static void merge_steps(Routing *routing, const RowJob *job, Arena *scratch) {
    bool merges = routing->sheet->settings->same_step == SAME_STEP_ALTERNATIVES;
    TextMap seen = {0};
    Buffer key = {.arena = scratch};
    size_t kept = 0;
    for (size_t index = 0; index < routing->count; index++) {
        Row *row = routing->rows[index];
        void **earlier = NULL;
        if (merges || row->name || has_step(row)) {
            key.size = 0;
            buffer_add(&key, (const char *)&row->step, sizeof row->step);
            buffer_text(&key, row->name ? row->name : "");
            earlier = text_map_slot(&seen, (Bytes){key.data, key.size}, scratch);
        }
        if (earlier && *earlier && merges) {
            add_alternative(*earlier, row);
            continue;
        }
        if (earlier && *earlier)
            check_repeat(routing, job, *earlier, row);
        if (earlier)
            *earlier = row;
        routing->rows[kept++] = row;
    }
    routing->count = kept;
}

typedef enum {
    STEPS_SAY_NOTHING, /* none, or all the same */
    STEPS_ALL_DIFFER,
    STEPS_IN_GROUPS,
} Steps;

static Steps classify_steps(const Routing *routing, const RowJob *job) {
    bool rises = false;
    bool always = has_step(routing->rows[0]);
    for (size_t index = 1; index < routing->count; index++) {
        bool rose = routing->rows[index]->step > routing->rows[index - 1]->step;
        rises |= rose;
        always &= rose || (is_from_odoo(routing->sheet) && has_step(routing->rows[index]));
    }
    /* In Odoo, dependencies take the place of the sequence. */
    if (job->has_blockers && sheet_has_trait(routing->sheet, ROLE_DURATION, TRAIT_ODOO))
        return STEPS_SAY_NOTHING;
    return always ? STEPS_ALL_DIFFER : rises ? STEPS_IN_GROUPS : STEPS_SAY_NOTHING;
}

/* An operation's id is its name, else its step, else its position. A routing may hold one name
 * twice, but ids are unique, so the later gets its row's number. */
static void give_ids(Routing *routing, const RowJob *job, Steps steps, Arena *scratch) {
    TextMap seen = {0};
    bool are_named_in_after = steps == STEPS_IN_GROUPS || job->has_blockers;
    for (size_t index = 0; index < routing->count; index++) {
        Row *row = routing->rows[index];
        row->id = row->name ? row->name : steps == STEPS_ALL_DIFFER ? row->step_text : NULL;
        if (!row->id && are_named_in_after)
            row->id = string_format(routing->sheet->tree->arena, "%zu", index + 1);
        void **earlier = row->id && routing->count > 1
                             ? text_map_slot(&seen, text_bytes(row->id), scratch)
                             : NULL;
        if (earlier && *earlier) {
            row->id =
                string_format(routing->sheet->tree->arena, "%s (row %u)", row->id, row->number);
            tally_warning(
                routing->sheet, row->number,
                "the job has an operation of that name already, so the row's number was added");
        } else if (earlier) {
            *earlier = row;
        }
    }
}

/* Only work can be followed by a wait, so one without, such as a subcontractor's days, goes to the
 * operation before it. */
static void move_waits(Routing *routing, bool in_order) {
    Row *last_work = NULL;
    for (size_t index = 0; index < routing->count; index++) {
        Row *row = routing->rows[index];
        if (operation_has_work(row)) {
            last_work = row;
            continue;
        }
        if (row->wait > 0 && in_order && last_work)
            last_work->wait += row->wait;
        else if (row->wait > 0)
            tally_guess(routing->sheet, sheet_cell_in(routing->sheet, row->number, ROLE_WAIT),
                        "a wait without work before it, so left out");
        row->wait = 0;
    }
}

static void add_after(Routing *routing, cJSON *operation, Row *row, Row *before, Role role) {
    Sheet *sheet = routing->sheet;
    Cell cell = sheet_cell_in(sheet, row->number, role);
    size_t limit = sheet->settings->limits.operations;
    before = before->merged_into ? before->merged_into : before;
    if (before == row || before->last_blocked == row || sheet->faulty)
        return;
    if (++routing->links > limit) {
        sheet_passed_limit(sheet, cell, "dependencies", limit);
        return;
    }
    cJSON *after = tree_member(sheet->tree, operation, "after", cJSON_Array, cell);
    if (role == ROLE_BLOCKED_BY && ((after && after->child) || before->last_blocked) &&
        !json_member(sheet->settings->plant, "parallel"))
        tally_warning(sheet, row->number,
                      "the job has branches, which are planned one operation at a time; add "
                      "parallel=true if they may run at once");
    before->last_blocked = row;
    tree_add_string(sheet->tree, after, NULL, before->id, cell);
}

static void add_operations(Routing *routing, const RowJob *job, Steps steps) {
    Row **rows = routing->rows;
    size_t previous_group = 0;
    size_t group = 0;
    for (size_t index = 0; index < routing->count && !sheet_failed(routing->sheet); index++) {
        Row *row = rows[index];
        cJSON *operation = operation_add(routing->sheet, job, row);
        if (row->step > rows[group]->step) {
            previous_group = group;
            group = index;
        }
        for (size_t before = previous_group;
             steps == STEPS_IN_GROUPS && has_step(row) && before < group; before++)
            add_after(routing, operation, row, rows[before], ROLE_SEQUENCE);
        for (const Row *part = row; part; part = part->alternative)
            for (const Blocker *blocker = part->blockers; blocker; blocker = blocker->next)
                add_after(routing, operation, row, blocker->row, ROLE_BLOCKED_BY);
        if (steps == STEPS_IN_GROUPS && !has_step(row))
            tally_guess(routing->sheet, sheet_cell_in(routing->sheet, row->number, ROLE_SEQUENCE),
                        "no step number, so planned anywhere among the job's steps");
    }
}

static void add_job(Routing *routing, const RowJob *job, Arena *scratch) {
    Sheet *sheet = routing->sheet;
    if (!gather_rows(routing, job))
        return;
    if (routing->count > 1)
        merge_steps(routing, job, scratch);
    Steps steps = classify_steps(routing, job);
    bool by_steps = steps == STEPS_ALL_DIFFER && routing->count > 1;
    bool by_rows = sheet->settings->ordered == ORDERED_TRUE && steps != STEPS_IN_GROUPS;
    give_ids(routing, job, steps, scratch);
    move_waits(routing, by_steps || by_rows);
    add_operations(routing, job, steps);
    if (by_steps || (steps == STEPS_IN_GROUPS && sheet->settings->ordered == ORDERED_TRUE))
        tree_add(sheet->tree, job->node, "ordered", by_steps ? cJSON_True : cJSON_False,
                 sheet_cell_in(sheet, job->first->number, ROLE_SEQUENCE));
    routing->has_rising_steps |= routing->count > 1 && steps != STEPS_SAY_NOTHING;
    if (routing->count < 2 || steps != STEPS_SAY_NOTHING || job->has_blockers)
        return;
    routing->has_jobs_without_steps |= !has_step(routing->rows[routing->count - 1]);
    /* ERPNext numbers all steps 0 until someone sets them. */
    routing->has_jobs_of_equal_steps |= routing->rows[0]->step == 0;
}

/* The column that names the operations, even if it is not read; or NO_COLUMN. */
static size_t find_operation_names(const Sheet *sheet) {
    if (sheet_has(sheet, ROLE_OPERATION))
        return sheet->column_of[ROLE_OPERATION];
    for (size_t index = 0; index < sheet->column_count; index++) {
        const Column *column = &sheet->columns[index];
        if (column->filled && !column->ignored &&
            MIN(column_score(sheet, column, ROLE_OPERATION),
                column_score(sheet, column, ROLE_SEQUENCE)) != NO_MATCH)
            return index;
    }
    return NO_COLUMN;
}

/* Operations with names are likely to be a routing. Without, the order is only a reminder. */
void routing_offer_order(const Routing *routing) {
    Sheet *sheet = routing->sheet;
    bool is_open = routing->has_jobs_without_steps ||
                   (routing->has_jobs_of_equal_steps && !routing->has_rising_steps);
    if (!is_open || sheet->settings->ordered != ORDERED_UNKNOWN)
        return;
    size_t column = find_operation_names(sheet);
    if (column == NO_COLUMN) {
        report_warning(sheet->report, ANY_ORDER "rows, or ordered=false if any order will do%s",
                       sheet->settings->same_step == SAME_STEP_UNKNOWN
                           ? "; if a job needs only one of its rows, add same_step=alternatives"
                           : "");
        return;
    }
    const Profile *profile = &sheet->columns[column].profile;
    bool numbered = !sheet_has(sheet, ROLE_SEQUENCE) && profile->steps == profile->filled;
    sheet_guess(sheet, sheet_header_cell(sheet, column),
                ANY_ORDER "rows%s%s, or ordered=false if any order will do",
                numbered ? ", or for that of their numbers, sequence_column=" : "",
                numbered ? sheet_column_name(sheet, column) : "");
}

void routing_add_job(Routing *routing, const RowJob *job, cJSON *list) {
    Arena scratch = arena_open(routing->sheet->scratch->memory);
    add_job(routing, job, &scratch);
    arena_close(&scratch);
    tree_attach(list, NULL, job->node);
}
