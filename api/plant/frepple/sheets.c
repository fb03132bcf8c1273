/* Recognises a model's sheets, and indexes their rows. */
#include "api/plant/frepple/frepple.h"

#include <stdlib.h>

#include "api/table/words.h"

/* `key` is the field by which a sheet's rows are looked up. */
static const struct {
    const char *names, *key;
    TableKind listed_kind;
} PARTS[PART_COUNT] = {
    [OPERATIONS] = {"operation operations", "name", TABLE_OPERATIONS},
    [MATERIALS] = {"operationmaterial operationmaterials flow", "operation", TABLE_OPERATIONS},
    [LOADS] = {"operationresource operationresources load", "operation", TABLE_OPERATIONS},
    [DEPENDENCIES] = {"operationdependency operationdependencies", "operation", TABLE_OPERATIONS},
    [RESOURCES] = {"resource resources", "name", TABLE_MACHINES},
    [SKILLS] = {"resourceskill resourceskills", "resource", TABLE_PEOPLE},
    [LOCATIONS] = {"location locations", "name", TABLE_SHIFTS},
    [CALENDARS] = {"calendar calendars", "name", TABLE_SHIFTS},
    [BUCKETS] = {"calendarbucket calendarbuckets", "calendar", TABLE_SHIFTS},
};

#define MERE_NAMES "item items customer customers supplier suppliers skill skills"
#define PEOPLE_WORDS "operator operators worker workers people staff labor labour crew employees"

static Words name_words(const PlantTable *table) {
    return words_split((Bytes){table->source.name, strcspn(table->source.name, ".")});
}

static Part part_of(const PlantTable *table) {
    Part part = 0;
    Words name = name_words(table);
    while (part < PART_COUNT && !words_are_among(&name, PARTS[part].names))
        part++;
    return part;
}

void frepple_recognise(Plant *plant) {
    for (size_t number = 0; number < plant->table_count; number++) {
        PlantTable *table = &plant->tables[number];
        if (part_of(table) != OPERATIONS)
            continue;
        table_match(plant, table, TABLE_FREPPLE);
        plant->is_frepple |= table_column(table, "name") != NO_COLUMN &&
                             table_column(table, "location") != NO_COLUMN &&
                             table_column(table, "type") != NO_COLUMN &&
                             table_column(table, "resource") == NO_COLUMN;
    }
    for (PlantTable *table = plant->tables;
         plant->is_frepple && table < plant->tables + plant->table_count; table++) {
        Words name = name_words(table);
        Part part = part_of(table);
        table->listed_kind = part < PART_COUNT ? PARTS[part].listed_kind : TABLE_UNKNOWN;
        table->kind = part < PART_COUNT ? TABLE_FREPPLE
                      : words_are_among(&name, "demand demands salesorder salesorders")
                          ? TABLE_ORDERS
                      : words_are_among(&name, "parameter parameters") ? TABLE_SETTINGS
                                                                       : TABLE_IGNORED;
    }
}

static void index_row(Model *model, TextMap *map, const char *key, const cJSON *row) {
    cJSON *list = map_get(map, key);
    if (!list && key)
        list =
            plant_remember(model->plant, map, key, tree_put(model->tree, NULL, NULL, cJSON_Array));
    if (list)
        tree_add_copy(model->tree, list, NULL, row);
}

/* By rising priority, and the rows of one priority as they came. */
static int compare_rows(const void *left, const void *right) {
    const cJSON *a = *(cJSON *const *)left;
    const cJSON *b = *(cJSON *const *)right;
    if (record_number(a, "priority", 1) != record_number(b, "priority", 1))
        return record_number(a, "priority", 1) < record_number(b, "priority", 1) ? -1 : 1;
    return tree_cell(a).row < tree_cell(b).row ? -1 : 1;
}

static void sort_rows(Model *model, cJSON *list) {
    cJSON **rows = ARENA_NEW(model->plant->scratch, cJSON *, (size_t)cJSON_GetArraySize(list));
    size_t count = 0;
    if (!rows)
        return;
    FOR_EACH_CHILD (row, list)
        rows[count++] = row;
    qsort(rows, count, sizeof(cJSON *), compare_rows);
    list->child = NULL;
    for (size_t index = 0; index < count; index++)
        tree_attach(list, NULL, rows[index]);
}

/* Of several operations that make an item, the one with the lowest priority counts. */
static void note_maker(Model *model, const char *item, cJSON *operation) {
    void **best =
        item ? text_map_slot(&model->makers, text_bytes(item), model->plant->scratch) : NULL;
    if (best && (!*best || compare_rows(&operation, &(cJSON *){*best}) < 0))
        *best = operation;
}

/* An operation's first load that is no tool and not called like people is its machine. */
static void find_helpers(Model *model) {
    FOR_EACH_CHILD (operation, &model->rows[OPERATIONS]) {
        bool has_machine = false;
        FOR_EACH_CHILD (load, rows_of(model, LOADS, record_text(operation, "name"))) {
            const char *name = record_text(load, "resource");
            if (!name || is_tool(first_child(rows_of(model, RESOURCES, name))))
                continue;
            Words words = words_of(name);
            if (has_machine || any_word_is_among(&words, PEOPLE_WORDS))
                plant_remember(model->plant, &model->helpers, name, load);
            else
                has_machine = true;
        }
    }
}

static void index_model(Model *model) {
    for (Part part = 0; part < PART_COUNT; part++) {
        sort_rows(model, &model->rows[part]);
        FOR_EACH_CHILD (row, &model->rows[part])
            index_row(model, &model->by_key[part], record_text(row, PARTS[part].key), row);
    }
    FOR_EACH_CHILD (resource, &model->rows[RESOURCES])
        if (json_member(resource, "name") &&
            is_new(model, "resource", record_text(resource, "name")))
            index_row(model, &model->members, record_text(resource, "owner"), resource);
    FOR_EACH_CHILD (row, &model->rows[OPERATIONS]) {
        const char *owner = record_text(row, "owner");
        cJSON *whole = owner ? first_child(rows_of(model, OPERATIONS, owner)) : row;
        if (!json_member(row, "name") || !whole)
            continue;
        index_row(model, &model->steps, owner, row);
        note_maker(model, owner ? NULL : record_text(row, "item"), row);
        FOR_EACH_CHILD (material, rows_of(model, MATERIALS, record_text(row, "name")))
            if (record_number(material, "quantity", 0) > 0)
                note_maker(model, record_text(material, "item"), whole);
    }
    find_helpers(model);
}

void frepple_translate(Plant *plant) {
    Model model = {plant, plant->tree};
    Buffer left_out = {.arena = plant->scratch};
    if (plant->settings.duration_unit == 0)
        plant->settings.duration_unit = 1;
    for (size_t number = 0; number < plant->table_count; number++) {
        PlantTable *table = &plant->tables[number];
        Words name = name_words(table);
        if (table->kind == TABLE_FREPPLE)
            plant_read_table(plant, table, &model.rows[part_of(table)]);
        else if (table->kind == TABLE_IGNORED && !words_are_among(&name, MERE_NAMES))
            buffer_format(&left_out, "%s\"%s\"",
                          left_out.size ? ", " : "; not read: ", table->source.name);
    }
    report_warning(
        plant->report,
        "the tables are read as a frePPLe model. Materials are not planned: all that an order "
        "consumes is made for it, nothing is in stock, and what is bought is at hand%s",
        buffer_string(&left_out));
    if (!plant->has_orders)
        report_fault(plant->report, PROBLEM_INVALID, (Place){0},
                     "the frePPLe model has no sheet of sales orders");
    model.order_count = (size_t)cJSON_GetArraySize(&plant->records[TABLE_ORDERS]);
    index_model(&model);
    FOR_EACH_CHILD (order, &plant->records[TABLE_ORDERS])
        frepple_add_routing(&model, order);
}
