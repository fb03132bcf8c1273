/* frePPLe models a plant as operations that consume and produce items, and load resources. An order
 * gets the operation that delivers or makes its item, and those that make what that one consumes.
 */
#ifndef API_PLANT_FREPPLE_FREPPLE_H
#define API_PLANT_FREPPLE_FREPPLE_H

#include <float.h>
#include <math.h>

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
    TextMap makers, steps,
        members;     /* the same: operations by item and by owner; resources by owner */
    TextMap entered; /* the resources and calendars that have their records */
    TextMap helpers; /* resources that some operation loads beside a machine */
    cJSON unsorted;  /* the arrays of those maps, until they are sorted */
    size_t order_count, operation_count;
    cJSON *operations; /* of the routing that is being made */
    TextMap ids;       /* of those */
} Model;

static inline cJSON *add(Model *model, cJSON *parent, const char *key, int type,
                         const cJSON *source) {
    plant_place(model->plant, source);
    return tree_add(model->tree, parent, key, type, tree_cell(source));
}

static inline void add_number(Model *model, cJSON *parent, const char *key, double number) {
    tree_add_number(model->tree, parent, key, fmin(number, DBL_MAX),
                    parent ? tree_cell(parent) : (Cell){0});
}

static inline void add_text(Model *model, cJSON *parent, const char *key, const char *text) {
    tree_add_string(model->tree, parent, key, text, parent ? tree_cell(parent) : (Cell){0});
}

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

static inline cJSON *object_in(Model *model, cJSON *parent, const char *key) {
    return json_member(parent, key) || !parent ? json_member(parent, key)
                                               : add(model, parent, key, cJSON_Object, parent);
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
