/* A shop that comes as several tables: sheets of a workbook, or files. */
#ifndef API_PLANT_PLANT_H
#define API_PLANT_PLANT_H

#include "api/plant/fields.h"
#include "api/table/cells/cells.h"
#include "api/workbook/workbook.h"

enum {
    MOST_TABLES = UINT8_MAX
};

typedef struct {
    SheetExtract source; /* a file has only a name and a text */
    uint8_t number;      /* from 1, as in a Cell */
    TableKind kind;
    TableKind listed_kind; /* what a sheet of frePPLe's amounts to */
    bool chosen, named;    /* its kind is the parameter's; or follows from its name */
    Sheet sheet;
    TableSettings settings;
    const char **samples; /* the first value of each column, or "" */

    /* As table_match() left them. */
    const Field *fields;
    size_t column_of[MOST_KIND_FIELDS]; /* or NO_COLUMN */
    bool is_own[MOST_KIND_FIELDS];      /* the header is the one that is written */
    unsigned signs;
    int evidence; /* columns whose header and cells both fit */
} PlantTable;

/* The machines, calendars, people or tools of the shop, by name. */
typedef struct {
    const char *key, *noun;
    cJSON *list; /* in the shop; NULL while it has none */
    TextMap items;
} Register;

/* Set the first four members, and leave the rest zero. */
typedef struct {
    Tree *tree;
    Report *report;
    Arena *scratch; /* holds the tables */
    TableSettings settings;
    PlantTable *tables;
    size_t table_count;
    bool is_frepple;

    cJSON *shop;
    cJSON records[TABLE_UNKNOWN]; /* of each kind: its rows as objects, by the keys of its fields */
    Register machines, calendars, people, tools;
    TextMap groups;             /* each an array of machines' names */
    TextMap families;           /* that the changeovers name; "" if one names none */
    TextMap products;           /* each the node of its family */
    TextMap orders, finished;   /* the first record of each order's name */
    TextMap of_job, of_product; /* routings: jobs that stand for those of the orders */
    bool has_orders, has_step_status;
    bool is_plain; /* the operations are laid out as write.c does it */
} Plant;

/* kinds.c: finds each table's header, tells its kind, and matches its columns to the fields. */

/* Its text is UTF-8, and lasts as long as the scratch arena. False after a fault. */
bool plant_add_table(Plant *plant, SheetExtract source);
void plant_close_tables(Plant *plant);

/* `chosen` is the parameter table_kinds, or NULL. False after a fault. */
bool plant_tell_kinds(Plant *plant, const char *chosen);

/* Whether the tables are operations and something more. */
bool plant_is_whole(const Plant *plant);

/* A sentence on what each table seems to hold, in the report's arena. */
const char *plant_list_kinds(const Plant *plant);

/* The answer's `tables`, in the report's arena. */
const char *plant_describe(Plant *plant);

/* Gives each field of the kind its column, by the plant's settings as they are now. */
void table_match(const Plant *plant, PlantTable *table, TableKind kind);
size_t table_column(const PlantTable *table, const char *key); /* or NO_COLUMN */

/* Whether the column is no field's, and holds marks of who has the skill in its header. */
bool table_has_marks(const PlantTable *table, size_t column);

/* values.c: a cell as a JSON value. */

bool value_suits(CellType type, const char *text);
bool value_read_flag(const char *text, bool *flag);

/* A loose node for the current row's cell, which is not empty; NULL if it says nothing. */
cJSON *value_read(const Plant *plant, PlantTable *table, CellType type, size_t column);

/* records.c: a table's rows as objects. */

/* Appends them to `list`, with the fields that have all of `flags`. */
void records_read(Plant *plant, PlantTable *table, unsigned flags, cJSON *list);

/* All of a table, into `list`, with its name in its faults and warnings; and all tables of a kind,
 * into the plant's `records`. */
void plant_read_table(Plant *plant, PlantTable *table, cJSON *list);
void plant_read_kind(Plant *plant, TableKind kind);

bool plant_has_column(const Plant *plant, TableKind kind, const char *key);

/* Removes the members that are FIELD_DERIVED. */
void record_strip(cJSON *record, TableKind kind);

/* Where a node came from. */
Place plant_place(const Plant *plant, const cJSON *node);

#define plant_fault(plant, node, ...)                                                              \
    report_fault((plant)->report, PROBLEM_INVALID, plant_place(plant, node), __VA_ARGS__)
#define plant_guess(plant, node, ...)                                                              \
    report_guess((plant)->report, plant_place(plant, node), __VA_ARGS__)

/* The value of `name` in `map`. If there is none: NULL, and a fault at the cell of `source` that
 * offers the nearest `key` of the objects in `list`. */
void *plant_find(Plant *plant, const TextMap *map, const cJSON *source, const char *noun,
                 const cJSON *list, const char *key);

/* Sets the value of `name`, unless it has one. Returns the value that it then has. */
void *plant_remember(Plant *plant, TextMap *map, const char *name, void *value);

/* A member that is an array, made if it is absent. */
cJSON *plant_list_in(Plant *plant, cJSON *object, const char *key);

static inline const char *record_text(const cJSON *record, const char *key) {
    return cJSON_GetStringValue(json_member(record, key));
}

static inline double record_number(const cJSON *record, const char *key, double absent) {
    const cJSON *member = json_member(record, key);
    return cJSON_IsNumber(member) ? member->valuedouble : absent;
}

static inline cJSON *record_take(cJSON *record, const char *key) {
    return cJSON_DetachItemViaPointer(record, json_member(record, key));
}

static inline void *map_get(const TextMap *map, const char *name) {
    return name ? text_map_get(map, text_bytes(name)) : NULL;
}

/* The body may move the item elsewhere. */
#define FOR_EACH_CHILD(item, parent)                                                               \
    for (cJSON * (item) = first_child(parent), *item##_next = NULL;                                \
         (item) && (item##_next = (item)->next, true); (item) = item##_next)

static inline cJSON *first_child(const cJSON *parent) {
    return parent ? parent->child : NULL;
}

/* resources.c: machines, people, tools and changeovers. */

/* Enters the records in the shop's lists. */
void plant_enter_resources(Plant *plant);

/* The item of that name, which is added if there is none; NULL without memory. */
cJSON *register_enter(Plant *plant, Register *known, const char *name, const cJSON *source);
cJSON *register_find(Plant *plant, const Register *known, const cJSON *name); /* or a fault */

/* An array of the names of the machines that `name` stands for; NULL after a fault. */
const cJSON *plant_machines_named(Plant *plant, const cJSON *name);

/* Once the machines are known. */
void plant_add_changeovers(Plant *plant);

/* times.c: shifts and downtime. Once the machines are known. */

void plant_add_times(Plant *plant);
int32_t record_minute(const cJSON *record, const char *key); /* of a time of day; else 0 */

/* join.c: orders, and the operations that each gets. */

/* A table of operations, as routings; and all of those. */
void routings_read(Plant *plant, PlantTable *table, cJSON *routings);
void plant_read_operations(Plant *plant);
void plant_join(Plant *plant);

/* frepple/: the sheets of a frePPLe model, as records and routings. */

/* Changes the kinds, if the tables are such a model. */
void frepple_recognise(Plant *plant);
void frepple_translate(Plant *plant);

/* plant.c: the way through the tables. */

/* Adds all that they say to the plant's `shop`, but for the settings. False after a fault. */
bool plant_read(Plant *plant);

#endif
