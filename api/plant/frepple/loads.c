#include "api/plant/frepple/frepple.h"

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

cJSON *frepple_add_resource(Model *model, TableKind kind, const cJSON *row, double count) {
    cJSON *record =
        tree_add(model->tree, &model->plant->records[kind], NULL, cJSON_Object, tree_cell(row));
    tree_add_copy(model->tree, record, "id", json_member(row, "name"));
    if (is_new(model, TABLE_KINDS[kind].name, record_text(row, "name"))) {
        tree_put_number(model->tree, record, "count", count);
        if (kind != TABLE_TOOLS)
            frepple_add_calendar(model, record, row);
        if (kind == TABLE_MACHINES)
            tree_add_copy(model->tree, record, "efficiency", json_member(row, "efficiency"));
    }
    return record;
}

static cJSON *object_in(Model *model, cJSON *parent, const char *key) {
    return tree_member(model->tree, parent, key, cJSON_Object, tree_cell(parent));
}

void frepple_add_load(Model *model, cJSON *operation, const cJSON *load, double pieces) {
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
            frepple_add_resource(model, TABLE_MACHINES, member, count);
            tree_add_copy(model->tree, plant_list_in(model->plant, operation, "machines"), NULL,
                          json_member(member, "name"));
        } else if (is_new(model, string_format(model->plant->scratch, "skill %s:", ability),
                          record_text(member, "name"))) {
            cJSON *person = frepple_add_resource(model, TABLE_PEOPLE, member, count);
            tree_put_string(model->tree, plant_list_in(model->plant, person, "skills"), NULL,
                            ability);
        }
    }
    if (is_tool(resource)) {
        bool is_per_piece = strstr(record_text(resource, "subcategory"), "piece") != NULL;
        frepple_add_resource(model, TABLE_TOOLS, resource, total);
        tree_put_number(model->tree, object_in(model, operation, "tools"), name,
                        is_per_piece ? amount * pieces : amount);
        tree_put_number(model->tree,
                        object_in(model, object_in(model, operation, "per_piece"), "tools"), name,
                        is_per_piece ? amount * pieces : 0);
        report_warning(model->plant->report, "the tools of one owner are planned as one pool, and "
                                             "are held during each step but not between the steps");
    } else if (map_get(&model->helpers, name)) {
        tree_put_number(model->tree, object_in(model, operation, "operators"), skill ? skill : name,
                        amount);
    } else if (amount != 1) {
        plant_guess(
            model->plant, load,
            "an operation takes one unit of its machine, whatever the quantity of its load");
    }
}
