#include "api/plant/frepple/frepple.h"

enum {
    MOST_AT_ONCE = 50 /* orders, in an operation that loads no machine */
};

/* The loads of a routing hold for each of its steps. Returns the operation's id. */
static const char *add_work(Model *model, const cJSON *row, const cJSON *owner, double pieces,
                            cJSON *after) {
    Plant *plant = model->plant;
    const char *name = record_text(row, "name");
    bool is_fixed = g_strcmp0(record_text(row, "type"), "time_per") != 0;
    double per_piece = is_fixed ? 0 : record_number(row, "per_piece", 0) * pieces;
    double duration = record_number(row, "duration", 0) + per_piece;
    if (duration == 0 && record_number(row, "wait", 0) > 0)
        plant_guess(plant, row,
                    "\"%.100s\" takes no time, so it is left out, and the wait after it too", name);
    if (duration == 0)
        return NULL;
    cJSON *operation = tree_add(model->tree, model->operations, NULL, cJSON_Object, tree_cell(row));
    const char *id = map_get(&model->ids, name)
                         ? string_format(model->tree->arena, "%s (%zu)", name, model->ids.count + 1)
                         : name;
    plant_remember(plant, &model->ids, id, operation);
    tree_put_string(model->tree, operation, "id", id);
    tree_put_number(model->tree, operation, "duration", duration);
    tree_put_number(model->tree, tree_put(model->tree, operation, "per_piece", cJSON_Object),
                    "duration", per_piece);
    if (record_number(row, "wait", 0) > 0)
        tree_add_copy(model->tree, operation, "wait", json_member(row, "wait"));
    tree_add_copy(model->tree, operation, "after", first_child(after) ? after : NULL);
    for (int turn = 0; turn < 2; turn++)
        FOR_EACH_CHILD (load, rows_of(model, LOADS, record_text(turn ? owner : row, "name")))
            frepple_add_load(model, operation, load, pieces);
    if (!json_member(operation, "operators") && model->helpers.count > 0)
        tree_put_number(model->tree, operation, "operators", 0);
    if (!json_member(operation, "machines")) {
        frepple_add_resource(model, TABLE_MACHINES, row,
                             (double)MIN(model->order_count, MOST_AT_ONCE));
        tree_put_string(model->tree, operation, "machine", name);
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
            const cJSON *maker = is_material ? map_get(&model->makers, record_text(need, "item"))
                                             : find_row(model, OPERATIONS,
                                                        json_member(need, "blocker"), "operation");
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
    cJSON *after = tree_add(model->tree, NULL, NULL, cJSON_Array, tree_cell(row));
    if (steps || !after)
        return;
    after->child = ends->child;
    const char *id = add_work(model, row, owner, pieces, after);
    if (id) {
        ends->child = NULL;
        tree_add_string(model->tree, ends, NULL, id, tree_cell(row));
    }
}

void frepple_add_routing(Model *model, cJSON *order) {
    Plant *plant = model->plant;
    const cJSON *delivery = json_member(order, "routing");
    const cJSON *item = json_member(order, "product");
    const cJSON *name = delivery ? delivery : item;
    if (!name || map_get(&plant->of_product, name->valuestring))
        return;
    const cJSON *row = delivery ? find_row(model, OPERATIONS, delivery, "operation")
                                : plant_find(plant, &model->makers, item, "operation that makes",
                                             &model->rows[OPERATIONS], "item");
    cJSON *routing = tree_add(model->tree, &plant->records[TABLE_OPERATIONS], NULL, cJSON_Object,
                              tree_cell(name));
    cJSON ends = {0};
    plant_remember(plant, &plant->of_product, name->valuestring, routing);
    tree_put_string(model->tree, routing, "id", name->valuestring);
    tree_add(model->tree, routing, "parallel", cJSON_True, tree_cell(name));
    model->operations = tree_add(model->tree, routing, "operations", cJSON_Array, tree_cell(name));
    model->ids = (TextMap){0};
    bool consumes = false;
    FOR_EACH_CHILD (material, delivery ? rows_of(model, MATERIALS, delivery->valuestring) : NULL)
        consumes |= record_number(material, "quantity", 0) < 0;
    const cJSON *maker = map_get(&model->makers, cJSON_GetStringValue(item));
    if (delivery && !consumes && g_strcmp0(record_text(maker, "name"), delivery->valuestring) != 0)
        add_operation(model, maker, NULL, 1, &ends, 0);
    add_operation(model, row, NULL, 1, &ends, 0);
}
