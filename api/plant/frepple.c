/* frePPLe models a plant as operations that consume and produce items, and load resources. An order
 * gets the operation that delivers or makes its item, and those that make what that one consumes.
 */
#include "api/plant/plant.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "api/table/words.h"
#include "api/time/stamp.h"

typedef enum {
    OPERATIONS,
    MATERIALS,
    LOADS,
    DEPENDENCIES,
    RESOURCES,
    SKILLS,
    LOCATIONS,
    CALENDARS,
    BUCKETS,
    PART_COUNT,
} Part;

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

enum {
    DEEPEST = 64,      /* of operations or resources within others */
    MOST_AT_ONCE = 50, /* orders, in an operation that loads no machine */
    MINUTES_PER_WEEK = DAYS_PER_WEEK * MINUTES_PER_DAY,
    LONGEST_HOLIDAY = 92 * SECONDS_PER_DAY,
};

typedef struct {
    Plant *plant;
    Tree *tree;
    cJSON rows[PART_COUNT];
    TextMap by_key[PART_COUNT]; /* each value is an array of rows */
    TextMap makers, steps,
        members;     /* the same: operations by item and by owner; resources by owner */
    TextMap entered; /* the resources and calendars that have their records */
    TextMap helpers; /* resources that some operation loads beside a machine */
    cJSON unsorted;  /* the arrays of those maps, until they are sorted */
    size_t order_count, operation_count;
    cJSON *operations; /* of the routing that is being made */
    TextMap ids;       /* of those */
} Model;

static void name_words(const PlantTable *table, Words *words) {
    const char *name = table->source.name;
    words_split((Bytes){name, table->from_cells ? strlen(name) : strcspn(name, ".")}, words);
}

static Part part_of(const PlantTable *table) {
    Words name;
    Part part = 0;
    name_words(table, &name);
    while (part < PART_COUNT && !words_are_among(&name, PARTS[part].names))
        part++;
    return part;
}

void frepple_recognise(Plant *plant) {
    for (const PlantTable *table = plant->tables; table < plant->tables + plant->table_count;
         table++) {
        OpenTable open;
        if (part_of(table) != OPERATIONS)
            continue;
        table_open(plant, table, TABLE_FREPPLE, &open);
        plant->is_frepple |= table_column(&open, "name") != NO_COLUMN &&
                             table_column(&open, "location") != NO_COLUMN &&
                             table_column(&open, "type") != NO_COLUMN &&
                             table_column(&open, "resource") == NO_COLUMN;
        table_close(&open);
    }
    for (PlantTable *table = plant->tables;
         plant->is_frepple && table < plant->tables + plant->table_count; table++) {
        Words name;
        name_words(table, &name);
        Part part = part_of(table);
        table->listed_kind = part < PART_COUNT ? PARTS[part].listed_kind : TABLE_UNKNOWN;
        table->kind = part < PART_COUNT ? TABLE_FREPPLE
                      : words_are_among(&name, "demand demands salesorder salesorders")
                          ? TABLE_ORDERS
                      : words_are_among(&name, "parameter parameters") ? TABLE_SETTINGS
                                                                       : TABLE_IGNORED;
    }
}

static cJSON *add(Model *model, cJSON *parent, const char *key, int type, const cJSON *source) {
    plant_place(model->plant, source);
    return tree_add(model->tree, parent, key, type, tree_cell(source));
}

static void add_number(Model *model, cJSON *parent, const char *key, double number) {
    tree_add_number(model->tree, parent, key, fmin(number, DBL_MAX),
                    parent ? tree_cell(parent) : (Cell){0});
}

static void add_text(Model *model, cJSON *parent, const char *key, const char *text) {
    tree_add_string(model->tree, parent, key, text, parent ? tree_cell(parent) : (Cell){0});
}

static void index_row(Model *model, TextMap *map, const char *key, const cJSON *row) {
    cJSON *list = map_get(map, key);
    if (!list && key)
        list = plant_remember(model->plant, map, key,
                              add(model, &model->unsorted, NULL, cJSON_Array, row));
    if (list)
        tree_add_copy(model->tree, list, NULL, row);
}

typedef struct {
    double priority;
    size_t position;
    cJSON *row;
} RankedRow;

static int compare_rows(const void *left, const void *right) {
    const RankedRow *a = left;
    const RankedRow *b = right;
    if (a->priority != b->priority)
        return a->priority < b->priority ? -1 : 1;
    return (a->position > b->position) - (a->position < b->position);
}

/* By rising priority, and the rows of one priority as they came. */
static void sort_lists(Model *model) {
    FOR_EACH_CHILD (list, &model->unsorted) {
        RankedRow *rows =
            ARENA_NEW(model->plant->scratch, RankedRow, (size_t)cJSON_GetArraySize(list));
        size_t count = 0;
        if (!rows)
            return;
        for (cJSON *row = list->child; row; row = row->next, count++)
            rows[count] = (RankedRow){record_number(row, "priority", 1), count, row};
        qsort(rows, count, sizeof *rows, compare_rows);
        list->child = NULL;
        for (size_t i = 0; i < count; i++)
            tree_attach(list, NULL, rows[i].row);
    }
    model->unsorted.child = NULL;
}

static const cJSON *rows_of(const Model *model, Part part, const char *key) {
    return map_get(&model->by_key[part], key);
}

static const cJSON *find_row(Model *model, Part part, const cJSON *name, const char *noun) {
    return name ? first_child(plant_find(model->plant, &model->by_key[part], name, noun,
                                         &model->rows[part], "name"))
                : NULL;
}

static bool is_new(Model *model, const char *kind, const char *name) {
    const char *key = string_format(model->plant->scratch, "%s %s", kind, name);
    return !map_get(&model->entered, key) &&
           plant_remember(model->plant, &model->entered, key, model);
}

/* A bucket that closes for a few whole days is a holiday. Any other holds every week. */
static bool add_holiday(Model *model, const cJSON *bucket, bool is_all_day) {
    Stamp start = {0};
    Stamp end = {0};
    if (!record_text(bucket, "start") || !record_text(bucket, "end") ||
        !stamp_parse(record_text(bucket, "start"), &start) ||
        !stamp_parse(record_text(bucket, "end"), &end) || end.wall - start.wall > LONGEST_HOLIDAY)
        return false;
    if (!is_all_day || record_number(bucket, "quantity", 0) > 0) {
        plant_guess(model->plant, bucket,
                    "a calendar bucket that changes the hours of a few days is left out");
        return true;
    }
    cJSON *stop = add(model, &model->plant->records[TABLE_DOWNTIME], NULL, cJSON_Object, bucket);
    add_text(model, stop, "calendar", record_text(bucket, "calendar"));
    for (int is_end = 0; is_end <= 1; is_end++) {
        struct tm day = wall_time_fields(is_end ? MAX(end.wall - 1, start.wall) : start.wall);
        add_text(model, stop, is_end ? "end" : "start",
                 string_format(model->tree->arena, "%04d-%02d-%02d", day.tm_year + 1900,
                               day.tm_mon + 1, day.tm_mday));
    }
    return true;
}

/* For each minute of the week, the first bucket that covers it decides. */
static void paint_week(Model *model, const char *name, bool is_open[MINUTES_PER_WEEK]) {
    bool is_decided[MINUTES_PER_WEEK] = {0};
    memset(is_open, record_number(first_child(rows_of(model, CALENDARS, name)), "quantity", 0) > 0,
           MINUTES_PER_WEEK);
    FOR_EACH_CHILD (bucket, rows_of(model, BUCKETS, name)) {
        int32_t from = 0;
        int32_t to = 0;
        stamp_parse_minute(record_text(bucket, "from") ? record_text(bucket, "from") : "00:00",
                           &from);
        stamp_parse_minute(record_text(bucket, "to") ? record_text(bucket, "to") : "00:00", &to);
        to = to ? to : MINUTES_PER_DAY;
        if (add_holiday(model, bucket, to - from == MINUTES_PER_DAY))
            continue;
        bool opens = record_number(bucket, "quantity", 0) > 0;
        for (int day = 0; day < DAYS_PER_WEEK; day++) {
            if (cJSON_IsFalse(json_member(bucket, WEEKDAYS[day])))
                continue;
            for (int minute = day * MINUTES_PER_DAY + from; minute < day * MINUTES_PER_DAY + to;
                 minute++) {
                is_open[minute] = is_decided[minute] ? is_open[minute] : opens;
                is_decided[minute] = true;
            }
        }
    }
}

/* Gives `record` the calendar of `row`, or else that of its location. */
static void add_calendar(Model *model, cJSON *record, const cJSON *row) {
    const cJSON *name =
        json_member(json_member(row, "calendar")
                        ? row
                        : first_child(rows_of(model, LOCATIONS, record_text(row, "location"))),
                    "calendar");
    bool is_open[MINUTES_PER_WEEK];
    tree_add_copy(model->tree, record, "calendar", name);
    if (!name || !is_new(model, "calendar", name->valuestring))
        return;
    paint_week(model, name->valuestring, is_open);
    for (int from = 0, to = 1; from < MINUTES_PER_WEEK; from = to++) {
        while (to % MINUTES_PER_DAY && is_open[to] == is_open[from])
            to++;
        if (!is_open[from])
            continue;
        cJSON *shift = add(model, &model->plant->records[TABLE_SHIFTS], NULL, cJSON_Object, name);
        add_text(model, shift, "calendar", name->valuestring);
        add_text(model, add(model, shift, "days", cJSON_Array, name), NULL,
                 WEEKDAYS[from / MINUTES_PER_DAY]);
        for (int is_end = 0; is_end <= 1; is_end++) {
            int minute = (is_end ? to : from) % MINUTES_PER_DAY;
            add_text(model, shift, is_end ? "to" : "from",
                     string_format(model->tree->arena, "%02d:%02d", minute / MINUTES_PER_HOUR,
                                   minute % MINUTES_PER_HOUR));
        }
    }
}

/* Adds the resource itself or, if it owns others, those among them that have the skill. */
static void gather_members(Model *model, const cJSON *resource, const char *skill, cJSON *found,
                           int depth) {
    const cJSON *members = map_get(&model->members, record_text(resource, "name"));
    bool fits = !skill;
    FOR_EACH_CHILD (member,
                    depth < DEEPEST && !arena_should_stop(model->tree->arena) ? members : NULL)
        gather_members(model, member, skill, found, depth + 1);
    FOR_EACH_CHILD (row, rows_of(model, SKILLS, record_text(resource, "name")))
        fits |= g_strcmp0(record_text(row, "skill"), skill) == 0;
    if (!members && fits)
        tree_add_copy(model->tree, found, NULL, resource);
}

/* The record of a machine or a person, with its count and calendar if it is the first. */
static cJSON *add_resource(Model *model, TableKind kind, const cJSON *row, double count) {
    cJSON *record = add(model, &model->plant->records[kind], NULL, cJSON_Object, row);
    tree_add_copy(model->tree, record, "id", json_member(row, "name"));
    if (is_new(model, TABLE_KINDS[kind].name, record_text(row, "name"))) {
        add_number(model, record, "count", count);
        if (kind != TABLE_TOOLS)
            add_calendar(model, record, row);
        if (kind == TABLE_MACHINES)
            tree_add_copy(model->tree, record, "efficiency", json_member(row, "efficiency"));
    }
    return record;
}

static bool is_tool(const cJSON *resource) {
    return record_text(resource, "subcategory") &&
           text_begins_with(text_bytes(record_text(resource, "subcategory")), "tool");
}

static cJSON *object_in(Model *model, cJSON *parent, const char *key) {
    return json_member(parent, key) || !parent ? json_member(parent, key)
                                               : add(model, parent, key, cJSON_Object, parent);
}

static void add_load(Model *model, cJSON *operation, const cJSON *load, double pieces) {
    const cJSON *resource = find_row(model, RESOURCES, json_member(load, "resource"), "resource");
    const char *name = record_text(resource, "name");
    const char *skill = record_text(load, "skill");
    double amount = record_number(load, "quantity", 1);
    double total = 0;
    cJSON found = {0};
    if (!resource)
        return;
    gather_members(model, resource, skill, &found, 0);
    if (!found.child)
        plant_fault(model->plant, load, "no resource of \"%.100s\" has the skill \"%.100s\"", name,
                    skill ? skill : "");
    FOR_EACH_CHILD (member, &found) {
        double count = record_number(member, "quantity", 1);
        const char *ability = skill ? skill : name;
        total += count;
        if (is_tool(resource))
            continue;
        if (!map_get(&model->helpers, name)) {
            add_resource(model, TABLE_MACHINES, member, count);
            tree_add_copy(model->tree, plant_list_in(model->plant, operation, "machines"), NULL,
                          json_member(member, "name"));
        } else if (is_new(model, string_format(model->plant->scratch, "skill %s:", ability),
                          record_text(member, "name"))) {
            add_text(model,
                     add(model, add_resource(model, TABLE_PEOPLE, member, count), "skills",
                         cJSON_Array, member),
                     NULL, ability);
        }
    }
    if (is_tool(resource)) {
        bool is_per_piece = strstr(record_text(resource, "subcategory"), "piece") != NULL;
        add_resource(model, TABLE_TOOLS, resource, total);
        add_number(model, object_in(model, operation, "tools"), name,
                   is_per_piece ? amount * pieces : amount);
        add_number(model, object_in(model, object_in(model, operation, "per_piece"), "tools"), name,
                   is_per_piece ? amount * pieces : 0);
        report_warning(model->plant->report, "the tools of one owner are planned as one pool, and "
                                             "are held during each step but not between the steps");
    } else if (map_get(&model->helpers, name)) {
        add_number(model, object_in(model, operation, "operators"), skill ? skill : name, amount);
    } else if (amount != 1) {
        plant_guess(
            model->plant, load,
            "an operation takes one unit of its machine, whatever the quantity of its load");
    }
}

/* The loads of a routing hold for each of its steps. Returns the operation's id. */
static const char *add_work(Model *model, const cJSON *row, const cJSON *owner, double pieces,
                            cJSON *after) {
    Plant *plant = model->plant;
    const char *name = record_text(row, "name");
    bool is_fixed = g_strcmp0(record_text(row, "type"), "time_per") != 0;
    double per_piece = is_fixed ? 0 : record_number(row, "per_piece", 0) * pieces;
    double duration = record_number(row, "duration", 0) + per_piece;
    if (duration == 0)
        return NULL;
    cJSON *operation = add(model, model->operations, NULL, cJSON_Object, row);
    const char *id = map_get(&model->ids, name)
                         ? string_format(model->tree->arena, "%s (%zu)", name, model->ids.count + 1)
                         : name;
    plant_remember(plant, &model->ids, id, operation);
    add_text(model, operation, "id", id);
    add_number(model, operation, "duration", duration);
    add_number(model, object_in(model, operation, "per_piece"), "duration", per_piece);
    if (record_number(row, "wait", 0) > 0)
        tree_add_copy(model->tree, operation, "wait", json_member(row, "wait"));
    tree_add_copy(model->tree, operation, "after", first_child(after) ? after : NULL);
    for (int turn = 0; turn < 2; turn++)
        FOR_EACH_CHILD (load, rows_of(model, LOADS, record_text(turn ? owner : row, "name")))
            add_load(model, operation, load, pieces);
    if (!json_member(operation, "operators") && model->helpers.count > 0)
        add_number(model, operation, "operators", 0);
    if (!json_member(operation, "machines")) {
        add_resource(model, TABLE_MACHINES, row, (double)MIN(model->order_count, MOST_AT_ONCE));
        add_text(model, operation, "machine", name);
        report_warning(plant->report,
                       "an operation that loads no machine is planned on one of its own name, "
                       "which takes up to %d orders at once",
                       MOST_AT_ONCE);
    }
    return id;
}

/* Such a step follows what blocks it, and not the step before it. */
static bool waits_for_sibling(const Model *model, const cJSON *step) {
    FOR_EACH_CHILD (need, rows_of(model, DEPENDENCIES, record_text(step, "name"))) {
        const cJSON *blocker =
            first_child(rows_of(model, OPERATIONS, record_text(need, "blocker")));
        if (g_strcmp0(record_text(blocker, "owner"), record_text(step, "owner")) == 0)
            return true;
    }
    return false;
}

/* Adds an operation, `pieces` times for each piece of the order, after all that it waits for.
 * `ends` has the ids of what precedes it, and then those of what ends it. */
static void add_operation(Model *model, const cJSON *row, const cJSON *owner, double pieces,
                          cJSON *ends, int depth) {
    Plant *plant = model->plant;
    const char *name = record_text(row, "name");
    if (!name || !ends || plant->report->code != PROBLEM_NONE || arena_should_stop(plant->scratch))
        return;
    if (depth > DEEPEST || ++model->operation_count > plant->settings.limits.operations) {
        report_fault(
            plant->report, depth > DEEPEST ? PROBLEM_INVALID : PROBLEM_TOO_LARGE,
            plant_place(plant, row),
            depth > DEEPEST
                ? "the operation \"%.100s\" waits for itself, or for too long a chain of others"
                : "with \"%.100s\", the routings pass the limit on operations",
            name);
        return;
    }
    double yield = 1;
    FOR_EACH_CHILD (material, rows_of(model, MATERIALS, name))
        yield = record_number(material, "quantity", 0) > 0 ? record_number(material, "quantity", 0)
                                                           : yield;
    pieces /= yield;
    for (int is_material = 0; is_material <= 1; is_material++)
        FOR_EACH_CHILD (need, rows_of(model, is_material ? MATERIALS : DEPENDENCIES, name)) {
            double amount = is_material ? -record_number(need, "quantity", 0)
                                        : record_number(need, "quantity", 1);
            const cJSON *maker =
                is_material
                    ? first_child(map_get(&model->makers, record_text(need, "item")))
                    : find_row(model, OPERATIONS, json_member(need, "blocker"), "operation");
            cJSON before = {0};
            if (!is_material && map_get(&model->ids, record_text(maker, "name")))
                tree_add_copy(model->tree, ends, NULL, json_member(maker, "name"));
            else if (amount > 0 && (!owner || g_strcmp0(record_text(maker, "name"),
                                                        record_text(owner, "name")) != 0))
                add_operation(model, maker, NULL, pieces * amount, &before, depth + 1);
            tree_attach_all(ends, before.child);
        }
    const cJSON *steps = map_get(&model->steps, name);
    cJSON branches = {0};
    FOR_EACH_CHILD (step, steps) {
        if (step != steps->child && waits_for_sibling(model, step)) {
            tree_attach_all(&branches, ends->child);
            ends->child = NULL;
        }
        add_operation(model, step, row, pieces, ends, depth + 1);
        if (g_strcmp0(record_text(row, "type"), "routing") == 0)
            continue;
        plant_guess(plant, row, "of the alternatives of \"%.100s\", only \"%.100s\" is planned",
                    name, record_text(step, "name"));
        break;
    }
    tree_attach_all(ends, branches.child);
    cJSON *after = add(model, NULL, NULL, cJSON_Array, row);
    if (steps || !after)
        return;
    after->child = ends->child;
    const char *id = add_work(model, row, owner, pieces, after);
    if (id) {
        ends->child = NULL;
        tree_add_string(model->tree, ends, NULL, id, tree_cell(row));
    }
}

static void add_routing(Model *model, cJSON *order) {
    Plant *plant = model->plant;
    const cJSON *delivery = json_member(order, "routing");
    const cJSON *item = json_member(order, "product");
    const cJSON *name = delivery ? delivery : item;
    if (!name || map_get(&plant->of_product, name->valuestring))
        return;
    const cJSON *row =
        delivery ? find_row(model, OPERATIONS, delivery, "operation")
                 : first_child(plant_find(plant, &model->makers, item, "operation that makes",
                                          &model->rows[OPERATIONS], "item"));
    cJSON *routing = add(model, &plant->records[TABLE_OPERATIONS], NULL, cJSON_Object, name);
    cJSON ends = {0};
    plant_remember(plant, &plant->of_product, name->valuestring, routing);
    add_text(model, routing, "id", name->valuestring);
    add(model, routing, "parallel", cJSON_True, name);
    model->operations = add(model, routing, "operations", cJSON_Array, name);
    model->ids = (TextMap){0};
    bool consumes = false;
    FOR_EACH_CHILD (material, delivery ? rows_of(model, MATERIALS, delivery->valuestring) : NULL)
        consumes |= record_number(material, "quantity", 0) < 0;
    const cJSON *maker = first_child(map_get(&model->makers, cJSON_GetStringValue(item)));
    if (delivery && !consumes && g_strcmp0(record_text(maker, "name"), delivery->valuestring) != 0)
        add_operation(model, maker, NULL, 1, &ends, 0);
    add_operation(model, row, NULL, 1, &ends, 0);
}

/* An operation's first load that is no tool and not called like people is its machine. */
static void find_helpers(Model *model) {
    FOR_EACH_CHILD (operation, &model->rows[OPERATIONS]) {
        bool has_machine = false;
        FOR_EACH_CHILD (load, rows_of(model, LOADS, record_text(operation, "name"))) {
            const char *name = record_text(load, "resource");
            Words words;
            if (!name || is_tool(first_child(rows_of(model, RESOURCES, name))))
                continue;
            words_of(name, &words);
            if (has_machine || any_word_is_among(&words, PEOPLE_WORDS))
                plant_remember(model->plant, &model->helpers, name, load);
            else
                has_machine = true;
        }
    }
}

static void index_model(Model *model) {
    for (Part part = 0; part < PART_COUNT; part++)
        FOR_EACH_CHILD (row, &model->rows[part])
            index_row(model, &model->by_key[part], record_text(row, PARTS[part].key), row);
    sort_lists(model);
    FOR_EACH_CHILD (resource, &model->rows[RESOURCES])
        if (json_member(resource, "name") &&
            is_new(model, "resource", record_text(resource, "name")))
            index_row(model, &model->members, record_text(resource, "owner"), resource);
    FOR_EACH_CHILD (row, &model->rows[OPERATIONS]) {
        const char *owner = record_text(row, "owner");
        const cJSON *whole = owner ? first_child(rows_of(model, OPERATIONS, owner)) : row;
        if (!json_member(row, "name") || !whole)
            continue;
        index_row(model, &model->steps, owner, row);
        index_row(model, &model->makers, owner ? NULL : record_text(row, "item"), row);
        FOR_EACH_CHILD (material, rows_of(model, MATERIALS, record_text(row, "name")))
            index_row(model, &model->makers,
                      record_number(material, "quantity", 0) > 0 ? record_text(material, "item")
                                                                 : NULL,
                      whole);
    }
    sort_lists(model);
    find_helpers(model);
}

void frepple_translate(Plant *plant) {
    Model model = {plant, plant->tree};
    Buffer left_out = {.arena = plant->scratch};
    if (plant->settings.duration_unit == 0)
        plant->settings.duration_unit = 1;
    for (const PlantTable *table = plant->tables; table < plant->tables + plant->table_count;
         table++) {
        Words name;
        name_words(table, &name);
        if (table->kind == TABLE_FREPPLE)
            plant_read_records(plant, table, &model.rows[part_of(table)]);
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
        add_routing(&model, order);
}
