#include "api/shop/read/read.h"

#include "api/json/write.h"

/* Spells "J7" or "M3" into `text`, and returns it. */
static const char *numbered_id(char text[ID_DIGITS], const char *prefix, size_t number) {
    *put_integer(stpcpy(text, prefix), number) = '\0';
    return text;
}

/* `machines` may describe some columns only. If it also lists what is no column, that is a typo. */
static void name_columns(const Work *work, const Node *matrix, size_t columns) {
    ShopSpec *spec = work->spec;
    size_t listed = spec->machine_ids.count;
    size_t described = 0;
    char id[ID_DIGITS];
    for (size_t c = 1; c <= columns; c++)
        described += name_list_find(&spec->machine_ids, numbered_id(id, "M", c)) != NO_ID;
    if (described < listed && described < columns)
        node_invalid(work->reader, (&(Node){NULL, matrix->parent, "machines", 0}),
                     "the columns of the matrix are the machines M1 to M%zu; this list has others "
                     "in their place",
                     columns);
    for (size_t c = 1; c <= columns; c++)
        work_add_choice(work,
                        spec_use_machine(work->reader, matrix, numbered_id(id, "M", c), spec));
}

static void read_row(Work *work, const Node *row, size_t columns) {
    const Reader *reader = work->reader;
    ShopSpec *spec = work->spec;
    char id[ID_DIGITS];
    size_t count = 0;
    if (!read_list(reader, row, &count))
        return;
    if (count != columns) {
        node_invalid(reader, row, "this row has %zu column%s, but the first has %zu", count,
                     count == 1 ? "" : "s", columns);
        return;
    }
    name_list_add(&spec->job_ids, numbered_id(id, "J", row->index + 1), reader->arena);
    spec->jobs[row->index].operation_count = (int32_t)columns;
    FOR_EACH_ITEM (cell, row) {
        size_t index = spec->operation_count++;
        spec->operations[index] = (Operation){0, (JobIndex)row->index, (int32_t)cell.index, 1};
        spec->operation_ids[index] = work_position_id(work, cell.index);
        spec->durations[index] = 0;
        if (!json_is(cell.json, cJSON_NULL))
            spec_read_time(reader, &cell, TIME_AMOUNT, spec, &spec->durations[index]);
    }
}

void spec_read_matrix(const Reader *reader, const Node *matrix, ShopSpec *spec) {
    Work work = {.reader = reader, .spec = spec};
    size_t rows = 0;
    size_t columns = 0;
    Node first = node_first(matrix);
    if (!read_list(reader, matrix, &rows) || (rows > 0 && !read_list(reader, &first, &columns)) ||
        !work_reserve_jobs(&work, matrix, rows) ||
        !work_reserve_operations(&work, matrix, rows * columns))
        return;
    name_columns(&work, matrix, columns);
    FOR_EACH_ITEM (row, matrix)
        if (!arena_should_stop(reader->arena))
            read_row(&work, &row, columns);
}
