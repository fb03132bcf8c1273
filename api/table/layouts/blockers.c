#include "api/table/layouts/layouts.h"

#define SEPARATORS ",;|\n"
#define PADDING " []'\""

typedef struct BlockerCell {
    RowJob *job;
    Row *row;
    char *text;
    Cell cell;
} BlockerCell;

typedef struct {
    RowJob *job;
    Row *row;
    bool repeated; /* other rows have the name too */
} Target;

/* The name after the job's address, which is NULL for a name in the whole table. */
static Bytes key_of(const RowJob *job, Bytes name, Buffer *key) {
    uintptr_t address = (uintptr_t)job;
    key->size = 0;
    buffer_add(key, (const char *)&address, sizeof address);
    buffer_add(key, name.data, name.size);
    return (Bytes){buffer_string(key), arena_failed(key->arena) ? 0 : key->size};
}

static void add_name(Sheet *sheet, BlockerReader *reader, const RowJob *scope, const char *name,
                     Target target) {
    void **slot = name ? text_map_slot(&reader->rows, key_of(scope, text_bytes(name), &reader->key),
                                       sheet->scratch)
                       : NULL;
    Target *earlier = slot ? *slot : NULL;
    if (earlier)
        earlier->repeated |= earlier->row != target.row &&
                             (!scope || sheet->settings->same_step != SAME_STEP_ALTERNATIVES);
    else if (slot)
        *slot = arena_copy(sheet->scratch, &target, 1, sizeof target);
}

void blockers_add_row(Sheet *sheet, BlockerReader *reader, RowJob *job, Row *row) {
    const char *names[] = {row->reference, row->name, row->step_text};
    reader->key.arena = sheet->scratch;
    for (size_t index = 0; index < G_N_ELEMENTS(names); index++) {
        add_name(sheet, reader, job, names[index], (Target){job, row});
        add_name(sheet, reader, NULL, names[index], (Target){job, row});
    }
}

void blockers_add_cell(Sheet *sheet, BlockerReader *reader, RowJob *job, Row *row) {
    const char *text = sheet_text(sheet, ROLE_BLOCKED_BY);
    if (cell_means_none(text))
        return;
    BlockerCell cell = {job, row, string_copy(sheet->scratch, text),
                        sheet_role_cell(sheet, ROLE_BLOCKED_BY)};
    APPEND(sheet->scratch, reader->cells, reader->count, reader->capacity, cell);
}

typedef struct {
    Sheet *sheet;
    BlockerReader *reader;
    TextMap linked_jobs; /* the pairs that are in an `after` */
    const char *column_name;
} Resolver;

static const Target *find_row(const Resolver *resolver, const RowJob *scope, Bytes name) {
    BlockerReader *reader = resolver->reader;
    const Target *target = text_map_get(&reader->rows, key_of(scope, name, &reader->key));
    return target && !target->repeated ? target : NULL;
}

/* Odoo shows a work order as "WH/MO/00001 - Cut". */
static Bytes without_job(const RowJob *job, Bytes name) {
    const char *id = job_id(job->node);
    size_t size = strlen(id);
    size_t prefix = size + strlen(" - ");
    if (name.size > prefix && memcmp(name.data, id, size) == 0 &&
        memcmp(name.data + size, " - ", prefix - size) == 0)
        return (Bytes){name.data + prefix, name.size - prefix};
    return name;
}

static void link_jobs(Resolver *resolver, const BlockerCell *from, const RowJob *before) {
    Sheet *sheet = resolver->sheet;
    Bytes key = key_of(from->job, text_bytes(job_id(before->node)), &resolver->reader->key);
    void **linked =
        before->open_rows ? text_map_slot(&resolver->linked_jobs, key, sheet->scratch) : NULL;
    if (!linked || *linked)
        return;
    cJSON *after = tree_member(sheet->tree, from->job->node, "after", cJSON_Array, from->cell);
    *linked = tree_add_string(sheet->tree, after, NULL, job_id(before->node), from->cell);
}

static void link_rows(Resolver *resolver, const BlockerCell *from, const Target *target) {
    if (target->row->finished)
        return;
    if (target->job != from->job) {
        if (target->job->open_rows > 1)
            tally_warning(
                resolver->sheet, from->cell.row,
                "blocked by an operation of another job, so its job waits for all of that job");
        link_jobs(resolver, from, target->job);
        return;
    }
    Blocker blocker = {from->row->blockers, target->row};
    from->row->blockers = arena_copy(resolver->sheet->scratch, &blocker, 1, sizeof blocker);
    from->job->has_blockers = true;
}

/* False for a name that means nothing. */
static bool link_name(Resolver *resolver, const BlockerCell *from, Bytes name) {
    const Target *target = find_row(resolver, from->job, without_job(from->job, name));
    const Name *job = text_map_get(&resolver->sheet->jobs.spellings, name);
    if (target && target->row == from->row)
        target = NULL;
    if (!target && job && job->data && job->data != from->job) {
        link_jobs(resolver, from, job->data);
        return true;
    }
    if (!target)
        target = find_row(resolver, NULL, name);
    if (!target || target->row == from->row)
        return false;
    link_rows(resolver, from, target);
    return true;
}

static char *trimmed(char *text) {
    text += strspn(text, PADDING);
    for (size_t size = strlen(text); size > 0 && strchr(PADDING, text[size - 1]);)
        text[--size] = '\0';
    return text;
}

/* A name may have a separator in it, so the whole cell is tried first. Where nothing is called 0,
 * that is how a table of numbers says "none". */
static void resolve_cell(Resolver *resolver, const BlockerCell *from) {
    if (link_name(resolver, from, text_bytes(from->text)))
        return;
    for (char *rest = from->text; rest;) {
        const char *name = trimmed(strsep(&rest, SEPARATORS));
        if (!*name || link_name(resolver, from, text_bytes(name)) || strcmp(name, "0") == 0 ||
            strcmp(name, "-1") == 0)
            continue;
        tally_guess(resolver->sheet, from->cell,
                    "blocked by \"%.60s\", which is not one job or operation of the table, and "
                    "is taken to be finished; ignore_columns=%s leaves out the whole column",
                    name, resolver->column_name);
    }
}

void blockers_resolve(Sheet *sheet, BlockerReader *reader) {
    Resolver resolver = {
        sheet, reader, .column_name = sheet_column_name(sheet, sheet->column_of[ROLE_BLOCKED_BY])};
    for (size_t index = 0; index < reader->count && !arena_should_stop(sheet->scratch); index++)
        resolve_cell(&resolver, &reader->cells[index]);
}
