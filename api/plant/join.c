#include "api/plant/plant.h"

#include <float.h>
#include <math.h>

#include "api/table/columns/columns.h"
#include "api/table/table.h"

/* Whether the table is laid out as write.c does it. Its cells then are the operations' fields as
 * they stand, and no column is left to the reader of a row per operation. */
static bool is_plain(const Plant *plant, const PlantTable *table) {
    const TableSettings *settings = &plant->settings;
    for (size_t index = 0; table->fields[index].key; index++) {
        unsigned flags = table->fields[index].flags;
        bool is_there = table->column_of[index] != NO_COLUMN;
        if (is_there ? !table->is_own[index] || (flags & FIELD_DERIVED) : flags & FIELD_ALWAYS)
            return false;
    }
    for (Role role = 0; role < ROLE_COUNT; role++) {
        for (size_t column = 0; column < table->sheet.column_count; column++)
            if (column_is_free(&table->sheet.columns[column]) &&
                meaning_fits(&table->sheet.columns[column].meaning, role))
                return false;
        if (settings->columns[role])
            return false;
    }
    return plant->has_orders && !settings->duration_per && !settings->same_step;
}

/* A row with nothing but its order stands for an order without operations. */
static void read_plain(Plant *plant, PlantTable *table, cJSON *routings) {
    cJSON records = {0};
    plant->is_plain = true;
    records_read(plant, table, 0, &records);
    FOR_EACH_CHILD (operation, &records) {
        const cJSON *id = record_take(operation, "job");
        cJSON *routing = id ? map_get(&plant->of_job, id->valuestring) : NULL;
        if (!id)
            plant_fault(plant, operation, "the row names no order");
        if (id && !routing) {
            routing = tree_add(plant->tree, routings, NULL, cJSON_Object, tree_cell(id));
            tree_add_copy(plant->tree, routing, "id", id);
            plant_remember(plant, &plant->of_job, id->valuestring, routing);
        }
        tree_attach(plant_list_in(plant, routing, "operations"), NULL,
                    operation->child ? operation : NULL);
    }
}

static bool orders_have(const Plant *plant, const char *key, const char *value) {
    FOR_EACH_CHILD (order, &plant->records[TABLE_ORDERS])
        if (g_strcmp0(record_text(order, key), value) == 0)
            return true;
    return false;
}

/* The column that says whose steps the rows are, or NO_COLUMN for the row reader to choose. */
static size_t choose_owner(const Plant *plant, const PlantTable *table, bool *of_products) {
    size_t job = table_column(table, "job");
    size_t product = table_column(table, "product");
    size_t routing = table_column(table, "routing");
    const char *first = job == NO_COLUMN ? "" : table->samples[job];
    *of_products = false;
    if (plant->settings.columns[ROLE_JOB] || (job != NO_COLUMN && !plant->has_orders) ||
        map_get(&plant->orders, first) || map_get(&plant->finished, first))
        job = plant->has_orders && !plant->settings.columns[ROLE_JOB] ? job : NO_COLUMN;
    else if (routing != NO_COLUMN &&
             (product == NO_COLUMN || orders_have(plant, "routing", table->samples[routing])))
        job = routing, *of_products = true;
    else if (product != NO_COLUMN &&
             (job == NO_COLUMN || plant_has_column(plant, TABLE_ORDERS, "product")))
        job = product, *of_products = true;
    else
        *of_products = orders_have(plant, "product", first);
    return job;
}

static bool has_column_for(const PlantTable *table, Role role) {
    for (size_t column = 0; column < table->sheet.column_count; column++)
        if (!table->sheet.columns[column].ignored &&
            meaning_fits(&table->sheet.columns[column].meaning, role))
            return true;
    return false;
}

/* In a routing, rows of one step are alternatives; so are rates that belong to no step. */
static void choose_same_step(PlantTable *table, bool of_products, TableSettings *settings) {
    size_t time = table_column(table, "piece_time");
    bool has_steps =
        table_column(table, "step") != NO_COLUMN || table_column(table, "id") != NO_COLUMN;
    if (settings->same_step || !of_products)
        return;
    if (has_steps || (time != NO_COLUMN && table->sheet.columns[time].meaning.rate))
        settings->same_step = SAME_STEP_ALTERNATIVES;
    else if (table_column(table, "machine") != NO_COLUMN)
        sheet_guess(
            &table->sheet, sheet_header_cell(&table->sheet, NO_COLUMN),
            "each row of a product is planned as an operation of its own; add same_step=separate "
            "if it is, or same_step=alternatives if any one of the machines will do");
}

/* Reads the fields that have no role, hides their columns from the row reader, and returns the
 * records by their rows. */
static TextMap read_extras(Plant *plant, PlantTable *table, TableSettings *settings) {
    Buffer ignored = {.arena = table->sheet.scratch};
    TextMap by_row = {0};
    cJSON records = {0};
    for (size_t index = 0; table->fields[index].key; index++)
        if ((table->fields[index].flags & FIELD_EXTRA) && table->column_of[index] != NO_COLUMN)
            buffer_format(&ignored, "column_%zu,", table->column_of[index] + 1);
    if (ignored.size == 0)
        return by_row;
    records_read(plant, table, FIELD_EXTRA, &records);
    FOR_EACH_CHILD (record, &records)
        plant_remember(plant, &by_row,
                       string_format(table->sheet.scratch, "%u", tree_cell(record).row), record);
    buffer_text(&ignored, settings->ignored ? settings->ignored : "");
    settings->ignored = buffer_string(&ignored);
    return by_row;
}

static void read_rows(Plant *plant, PlantTable *table, cJSON *routings) {
    TableSettings settings = table->settings;
    bool of_products = false;
    size_t owner = choose_owner(plant, table, &of_products);
    if (owner != NO_COLUMN)
        settings.columns[ROLE_JOB] = table->sheet.columns[owner].header;
    if (of_products && !plant->has_orders)
        report_guess(plant->report, (Place){0},
                     "there is no table of orders, so each product is planned once");
    settings.machines = plant->machines.list;
    bool has_quantities = plant_has_column(plant, TABLE_ORDERS, "quantity") ||
                          plant_has_column(plant, TABLE_ORDERS, "remaining");
    settings.is_routing = has_quantities && (of_products || !has_column_for(table, ROLE_QUANTITY));
    settings.is_of_products = of_products;
    plant->has_step_status |= has_column_for(table, ROLE_STATUS) ||
                              has_column_for(table, ROLE_COMPLETED) ||
                              has_column_for(table, ROLE_REMAINING);
    choose_same_step(table, of_products, &settings);
    TextMap extras = read_extras(plant, table, &settings);
    table->sheet.column_count = 0; /* the row reader tells which are unused */
    cJSON *read = table_read(table->source.text, &settings, plant->tree, plant->report);
    FOR_EACH_CHILD (tool, json_member(read, "tools"))
        register_enter(plant, &plant->tools, record_text(tool, "id"), json_member(tool, "id"));
    FOR_EACH_CHILD (routing, json_member(read, "jobs")) {
        const cJSON *id = json_member(routing, "id");
        FOR_EACH_CHILD (operation, extras.count ? job_operations(routing) : NULL)
            FOR_EACH_CHILD (field, map_get(&extras, string_format(table->sheet.scratch, "%u",
                                                                  tree_cell(operation).row)))
                tree_replace(operation, field->string, field);
        tree_attach(routings, NULL, routing);
        if (plant_remember(plant, of_products ? &plant->of_product : &plant->of_job,
                           id->valuestring, routing) != routing)
            plant_fault(plant, id,
                        "another table has operations of \"%.100s\" too; table_kinds=%d:ignore "
                        "leaves this one out",
                        id->valuestring, table->number);
    }
}

void routings_read(Plant *plant, PlantTable *table, cJSON *routings) {
    (is_plain(plant, table) ? read_plain : read_rows)(plant, table, routings);
}

/* Replaces the groups among the names or keys of `list` by their machines. */
static void expand_groups(Plant *plant, cJSON *list) {
    cJSON *first = first_child(list);
    if (first)
        list->child = NULL;
    FOR_EACH_CHILD (entry, &(cJSON){.child = first})
        FOR_EACH_CHILD (machine, plant_machines_named(plant, entry)) {
            cJSON *copy = tree_add_copy(plant->tree, list,
                                        entry->string ? machine->valuestring : NULL, entry);
            if (cJSON_IsString(copy))
                copy->valuestring = machine->valuestring;
        }
}

static void resolve_machines(Plant *plant, cJSON *operation, bool are_listed) {
    const cJSON *machine = json_member(operation, "machine");
    cJSON *choice =
        json_member(operation, json_member(operation, "durations") ? "durations" : "machines");
    if (!are_listed) {
        if (machine)
            register_enter(plant, &plant->machines, machine->valuestring, machine);
        FOR_EACH_CHILD (entry, choice)
            register_enter(plant, &plant->machines,
                           entry->string ? entry->string : entry->valuestring, entry);
        return;
    }
    if (machine && !map_get(&plant->machines.items, machine->valuestring)) {
        choice = tree_add(plant->tree, operation, "machines", cJSON_Array, tree_cell(machine));
        tree_attach(choice, NULL, record_take(operation, "machine"));
    }
    expand_groups(plant, choice);
    if (plant->report->code == PROBLEM_NONE)
        expand_groups(plant, json_member(json_member(operation, "per_piece"), "durations"));
}

void plant_read_operations(Plant *plant) {
    cJSON *routings = &plant->records[TABLE_OPERATIONS];
    bool are_listed = plant->machines.list != NULL;
    FOR_EACH_CHILD (order, &plant->records[TABLE_ORDERS])
        plant_remember(plant, &plant->orders, record_text(order, "id"), order);
    plant_read_kind(plant, TABLE_OPERATIONS);
    FOR_EACH_CHILD (routing, routings)
        FOR_EACH_CHILD (operation,
                        arena_should_stop(plant->scratch) ? NULL : job_operations(routing))
            resolve_machines(plant, operation, are_listed);
}

static double pieces_of(const cJSON *order) {
    return record_number(
        order, "remaining",
        fmax(record_number(order, "quantity", 1) - record_number(order, "completed", 0), 0));
}

/* `more` has the shape of `value`: a number, or numbers by name. */
static void add_scaled(Plant *plant, cJSON *parent, const cJSON *value, const cJSON *more,
                       double pieces) {
    cJSON *copy = tree_add_copy(plant->tree, parent, value->string, value);
    if (!copy || !more)
        return;
    if (cJSON_IsNumber(value))
        cJSON_SetNumberHelper(
            copy,
            fmin(value->valuedouble - more->valuedouble + more->valuedouble * pieces, DBL_MAX));
    copy->child = NULL;
    for (value = value->child, more = more->child; value;
         value = value->next, more = more ? more->next : NULL)
        add_scaled(plant, copy, value, more, pieces);
}

static void add_operation(Plant *plant, cJSON *list, const cJSON *step, double pieces) {
    const cJSON *per_piece = json_member(step, "per_piece");
    cJSON *operation = tree_add_copy(plant->tree, list, NULL, step);
    if (!operation || !per_piece)
        return;
    operation->child = NULL;
    FOR_EACH_CHILD (field, step) {
        bool is_lot = strcmp(field->string, "transfer_quantity") == 0;
        cJSON *lots = is_lot ? tree_add_copy(plant->tree, operation, "transfer_lots", field) : NULL;
        if (lots)
            cJSON_SetNumberHelper(lots, transfer_lots(pieces, field->valuedouble));
        else if (field != per_piece)
            add_scaled(plant, operation, field, json_member(per_piece, field->string), pieces);
    }
}

/* NULL for an order that has nothing left to do, and after a fault. */
static const cJSON *routing_of(Plant *plant, const cJSON *order) {
    const cJSON *routings = &plant->records[TABLE_OPERATIONS];
    const cJSON *id = json_member(order, "id");
    const cJSON *product =
        json_member(order, map_get(&plant->of_product, record_text(order, "routing")) ||
                                   !json_member(order, "product")
                               ? "routing"
                               : "product");
    const cJSON *own = map_get(&plant->of_job, cJSON_GetStringValue(id));
    if (pieces_of(order) == 0 || (!own && plant->has_step_status && plant->of_product.count == 0))
        return NULL;
    if (own)
        return own;
    if (product && (plant->of_product.count || !id))
        return plant_find(plant, &plant->of_product, product, "routing for the product", routings,
                          "id");
    if (id)
        return plant_find(plant, &plant->of_job, id, "operation of the order", routings, "id");
    plant_fault(plant, order, "the row names no order and no product");
    return NULL;
}

/* The lines of one order, and rows without a name, are told apart by their products and rows. */
static void name_order(Plant *plant, cJSON *order) {
    const char *id = record_text(order, "id");
    const char *product = record_text(order, "product");
    const cJSON *first = map_get(&plant->orders, id);
    if (!product || first == order || map_get(&plant->of_job, id))
        return;
    const char *name =
        string_format(plant->tree->arena, "%s (row %u)", id ? id : product, tree_cell(order).row);
    tree_replace(order, "id", tree_add_string(plant->tree, NULL, NULL, name, tree_cell(order)));
    if (id)
        report_warning(
            plant->report,
            "an order with several rows is planned as a job for each, named with the row's number");
}

static void add_job(Plant *plant, cJSON *jobs, cJSON *order, const cJSON *routing) {
    double pieces = pieces_of(order);
    name_order(plant, order);
    cJSON *after = json_member(order, "after");
    FOR_EACH_CHILD (before, after)
        if (map_get(&plant->finished, before->valuestring))
            cJSON_DetachItemViaPointer(after, before);
    const cJSON *family = map_get(&plant->products, record_text(order, "product"));
    if (!family && map_get(&plant->families, ""))
        family = json_member(order, "product");
    if (!json_member(order, "family"))
        tree_add_copy(plant->tree, order, "family", family);
    /* Changeovers may be between families, products or the orders themselves. */
    for (const char *const *key =
             (const char *const[]){"product", plant->is_plain ? NULL : "id", NULL};
         *key; key++)
        if (map_get(&plant->families, record_text(order, *key)) &&
            !map_get(&plant->families, record_text(order, "family")))
            tree_replace(order, "family",
                         tree_add_copy(plant->tree, NULL, NULL, json_member(order, *key)));
    FOR_EACH_CHILD (field, routing)
        if (!json_member(order, field->string) && field != job_operations(routing))
            tree_add_copy(plant->tree, order, field->string, field);
    cJSON *operations = plant_list_in(plant, order, "operations");
    FOR_EACH_CHILD (step, job_operations(routing)) {
        add_operation(plant, operations, step, pieces);
        const cJSON *per_piece = first_child(json_member(step, "per_piece"));
        if (per_piece && per_piece->valuedouble > 0 && !json_member(order, "quantity") &&
            !json_member(order, "remaining"))
            plant_guess(plant, order, "an order without a quantity is planned as one piece");
    }
    record_strip(order, TABLE_ORDERS);
    tree_attach(jobs, NULL, order);
}

/* The operations are counted before any is made. */
static bool match_orders(Plant *plant, const cJSON **routings) {
    const cJSON *orders = &plant->records[TABLE_ORDERS];
    size_t limit = plant->settings.limits.operations;
    size_t count = 0;
    size_t idle = 0;
    TextMap ordered = {0};
    FOR_EACH_CHILD (routing, &plant->records[TABLE_OPERATIONS]) {
        const char *id = record_text(routing, "id");
        if (map_get(&plant->of_job, id) == routing && !map_get(&plant->finished, id))
            plant_find(plant, &plant->orders, json_member(routing, "id"), "order", orders, "id");
    }
    FOR_EACH_CHILD (order, orders) {
        const cJSON *routing = *routings++ = routing_of(plant, order);
        count += (size_t)cJSON_GetArraySize(job_operations(routing));
        plant_remember(plant, &ordered, record_text(routing, "id"), order);
        if (!routing && ++idle)
            plant_remember(plant, &plant->finished, record_text(order, "id"), order);
        if (count > limit)
            return report_fault(plant->report, PROBLEM_TOO_LARGE, plant_place(plant, order),
                                "with this order, the routings pass the limit of %zu operations",
                                limit);
    }
    FOR_EACH_CHILD (routing, &plant->records[TABLE_OPERATIONS])
        if (map_get(&plant->of_product, record_text(routing, "id")) == routing &&
            !map_get(&ordered, record_text(routing, "id"))) {
            report_warning(
                plant->report,
                "the routings that no open order names, such as \"%.100s\", are left out",
                record_text(routing, "id"));
            break;
        }
    if (idle > 0 && plant->report->code == PROBLEM_NONE)
        report_warning(plant->report,
                       "%zu of the orders %s no quantity or no open operation, and %s left out",
                       idle, idle == 1 ? "has" : "have", idle == 1 ? "is" : "are");
    return plant->report->code == PROBLEM_NONE;
}

void plant_join(Plant *plant) {
    const cJSON *orders = &plant->records[TABLE_ORDERS];
    bool has_operations = plant->is_frepple;
    for (size_t index = 0; index < plant->table_count; index++)
        has_operations |= plant->tables[index].kind == TABLE_OPERATIONS;
    if (!has_operations && (plant->has_orders || !(json_member(plant->shop, "jobs") ||
                                                   json_member(plant->shop, "matrix"))))
        report_fault(plant->report, PROBLEM_INVALID, (Place){0},
                     "no table holds the operations: a row for each, with its order or product, "
                     "its machine and its time. table_kinds=NAME:operations says which "
                     "does. " TEMPLATE_ADVICE ". %s",
                     plant_list_kinds(plant));
    if (!has_operations)
        return;
    cJSON *jobs = plant_list_in(plant, plant->shop, "jobs");
    const cJSON **routings =
        ARENA_NEW(plant->scratch, const cJSON *, (size_t)cJSON_GetArraySize(orders));
    if (!plant->has_orders)
        tree_attach_all(jobs, plant->records[TABLE_OPERATIONS].child);
    else if (routings && match_orders(plant, routings))
        FOR_EACH_CHILD (order, orders) {
            const cJSON *routing = *routings++;
            if (routing && !arena_should_stop(plant->scratch))
                add_job(plant, jobs, order, routing);
        }
}
