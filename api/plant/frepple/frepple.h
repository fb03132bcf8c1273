/* frePPLe models a plant as operations that consume and produce items, and load resources. An order
 * gets the operation that delivers or makes its item, and those that make what that one consumes.
 */
#ifndef API_PLANT_FREPPLE_FREPPLE_H
#define API_PLANT_FREPPLE_FREPPLE_H

#include "api/plant/plant.h"

enum {
    DEEPEST = 64 /* of operations or resources within others */
};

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

typedef struct {
    Plant *plant;
    Tree *tree;
    cJSON rows[PART_COUNT];
    TextMap by_key[PART_COUNT]; /* each value is an array of rows */
    TextMap steps, members;     /* the same: operations and resources by owner */
    TextMap makers;             /* the operation that makes each item */
    TextMap entered;            /* the resources and calendars that have their records */
    TextMap helpers;            /* resources that some operation loads beside a machine */
    size_t order_count, operation_count;
    cJSON *operations; /* of the routing that is being made */
    TextMap ids;       /* of those */
} Model;

static inline const cJSON *rows_of(const Model *model, Part part, const char *key) {
    return map_get(&model->by_key[part], key);
}

static inline const cJSON *find_row(Model *model, Part part, const cJSON *name, const char *noun) {
    return name ? first_child(plant_find(model->plant, &model->by_key[part], name, noun,
                                         &model->rows[part], "name"))
                : NULL;
}

static inline bool is_new(Model *model, const char *kind, const char *name) {
    const char *key = string_format(model->plant->scratch, "%s %s", kind, name);
    return !map_get(&model->entered, key) &&
           plant_remember(model->plant, &model->entered, key, model);
}

static inline bool is_tool(const cJSON *resource) {
    return record_text(resource, "subcategory") &&
           text_begins_with(text_bytes(record_text(resource, "subcategory")), "tool");
}

/* buckets.c: gives `record` the calendar of `row`, or else that of its location. */
void frepple_add_calendar(Model *model, cJSON *record, const cJSON *row);

/* loads.c: the machines, people and tools that an operation takes. */

/* The record of a machine or a person, with its count and calendar if it is the first. */
cJSON *frepple_add_resource(Model *model, TableKind kind, const cJSON *row, double count);
void frepple_add_load(Model *model, cJSON *operation, const cJSON *load, double pieces);

/* routings.c: all the operations that the order's item takes, unless they are known. */
void frepple_add_routing(Model *model, cJSON *order);

#endif
