#include "api/plant/plant.h"

enum {
    MOST_RULES = 1000000 /* that a shop may have */
};

cJSON *register_enter(Plant *plant, Register *known, const char *name, const cJSON *source) {
    cJSON *item = map_get(&known->items, name);
    if (item)
        return item;
    known->list = plant_list_in(plant, plant->shop, known->key);
    Cell row = {tree_cell(source).row, 0, tree_cell(source).table};
    item = tree_add(plant->tree, known->list, NULL, cJSON_Object, row);
    tree_add_string(plant->tree, item, "id", name, tree_cell(source));
    plant_remember(plant, &known->items, name, item);
    return item;
}

cJSON *register_find(Plant *plant, const Register *known, const cJSON *name) {
    return plant_find(plant, &known->items, name, known->noun, known->list, "id");
}

/* The rest of the shop may have the list already. */
static void register_open(Plant *plant, Register *known, const char *key, const char *noun) {
    cJSON *list = json_member(plant->shop, key);
    *known = (Register){key, noun, cJSON_IsArray(list) ? list : NULL};
    FOR_EACH_CHILD (item, known->list) {
        const cJSON *id = json_member(item, "id");
        plant_remember(plant, &known->items,
                       cJSON_IsNumber(id) ? string_format(plant->scratch, "%.0f", id->valuedouble)
                                          : cJSON_GetStringValue(id),
                       item);
    }
}

/* Several rows may describe one item, such as a person with a row for each skill. */
static void merge_record(Plant *plant, cJSON *item, cJSON *record) {
    FOR_EACH_CHILD (member, record) {
        cJSON *earlier = json_member(item, member->string);
        if (!earlier)
            tree_attach(item, member->string, member);
        else if (cJSON_IsArray(earlier) && cJSON_IsArray(member))
            tree_attach_all(earlier, member->child);
        else if (strcmp(member->string, "id") != 0 && !cJSON_Compare(earlier, member, true))
            plant_fault(plant, member,
                        "this differs from what \"%.100s\" has already; repeat that, or leave the "
                        "cell empty",
                        record_text(item, "id"));
    }
}

/* Hours beside a machine or a person are a row of shifts for it alone. */
static void take_hours(Plant *plant, cJSON *record, const char *owner) {
    if (!json_member(record, "from") && !json_member(record, "to"))
        return;
    cJSON *shift =
        tree_add(plant->tree, &plant->records[TABLE_SHIFTS], NULL, cJSON_Object, tree_cell(record));
    tree_add_copy(plant->tree, shift, owner, json_member(record, "id"));
    tree_attach(shift, "calendar", record_take(record, "calendar"));
    for (const char *const *key = (const char *const[]){"days", "from", "to", NULL}; *key; key++)
        tree_attach(shift, *key, record_take(record, *key));
}

static void prepare_machine(Plant *plant, cJSON *record) {
    cJSON *efficiency = record_take(record, "efficiency");
    if (efficiency && (efficiency->valuedouble != 1 || json_member(record, "speed"))) {
        cJSON_SetNumberHelper(efficiency,
                              efficiency->valuedouble * record_number(record, "speed", 1));
        tree_replace(record, "speed", efficiency);
    }
    cJSON *changeover = record_take(record, "changeover");
    if (changeover) {
        cJSON *rule = tree_add(plant->tree, &plant->records[TABLE_CHANGEOVERS], NULL, cJSON_Object,
                               tree_cell(changeover));
        tree_add_copy(plant->tree, rule, "machine", json_member(record, "id"));
        tree_attach(rule, "duration", changeover);
    }
    FOR_EACH_CHILD (group, json_member(record, "group")) {
        cJSON *members = map_get(&plant->groups, group->valuestring);
        if (!members)
            members = plant_remember(plant, &plant->groups, group->valuestring,
                                     tree_add(plant->tree, NULL, NULL, cJSON_Array, (Cell){0}));
        tree_add_copy(plant->tree, members, NULL, json_member(record, "id"));
    }
}

static void add_records(Plant *plant, TableKind kind, Register *known) {
    size_t position = 0;
    FOR_EACH_CHILD (record, &plant->records[kind]) {
        const cJSON *id = json_member(record, "id");
        if (!id && kind != TABLE_PEOPLE) {
            plant_fault(plant, record, "the row names no %s", known->noun);
            continue;
        }
        if (kind == TABLE_MACHINES)
            prepare_machine(plant, record);
        take_hours(plant, record, kind == TABLE_PEOPLE ? "person" : "machine");
        record_strip(record, kind);
        cJSON *item = register_enter(plant, known, id ? id->valuestring : NULL, id ? id : record);
        position++;
        if (!id)
            plant_remember(plant, &known->items, string_format(plant->scratch, "#%zu", position),
                           item);
        if (item)
            merge_record(plant, item, record);
    }
}

/* Where nothing says which skill a machine needs, a skill may be the machine's name. */
static void need_skills_by_name(Plant *plant) {
    if (plant_has_column(plant, TABLE_MACHINES, "operators") ||
        plant_has_column(plant, TABLE_MACHINES, "skill") ||
        plant_has_column(plant, TABLE_OPERATIONS, "operators") ||
        !plant->records[TABLE_PEOPLE].child || plant->is_frepple)
        return;
    FOR_EACH_CHILD (person, plant->people.list)
        FOR_EACH_CHILD (skill, json_member(person, "skills")) {
            const char *name = cJSON_GetStringValue(skill);
            bool names_machines =
                map_get(&plant->machines.items, name) || map_get(&plant->groups, name);
            FOR_EACH_CHILD (member, names_machines ? plant_machines_named(plant, skill) : NULL) {
                cJSON *machine = map_get(&plant->machines.items, member->valuestring);
                if (json_member(machine, "operators"))
                    continue;
                cJSON *needs =
                    tree_add(plant->tree, machine, "operators", cJSON_Object, tree_cell(skill));
                tree_put_number(plant->tree, needs, name, 1);
                report_warning(
                    plant->report,
                    "a machine whose name or group is a skill needs a person who has that skill");
            }
        }
}

void plant_enter_resources(Plant *plant) {
    register_open(plant, &plant->machines, "machines", "machine");
    register_open(plant, &plant->calendars, "calendars", "calendar");
    register_open(plant, &plant->people, "operators", "person");
    register_open(plant, &plant->tools, "tools", "tool");
    add_records(plant, TABLE_MACHINES, &plant->machines);
    add_records(plant, TABLE_PEOPLE, &plant->people);
    add_records(plant, TABLE_TOOLS, &plant->tools);
    FOR_EACH_CHILD (record, &plant->records[TABLE_PRODUCTS]) {
        cJSON *family = json_member(record, "family");
        const cJSON *first =
            plant_remember(plant, &plant->products, record_text(record, "product"), family);
        if (family && !cJSON_Compare(first, family, true))
            plant_fault(plant, record,
                        first ? "the product has another family already"
                              : "the row names no product");
    }
}

const cJSON *plant_machines_named(Plant *plant, const cJSON *name) {
    const char *text = cJSON_IsString(name) ? name->valuestring : name->string;
    const cJSON *group = map_get(&plant->groups, text);
    if (group && !map_get(&plant->machines.items, text))
        return group;
    if (!register_find(plant, &plant->machines, name))
        return NULL;
    cJSON *alone = tree_add(plant->tree, NULL, NULL, cJSON_Array, (Cell){0});
    tree_add_string(plant->tree, alone, NULL, text, tree_cell(name));
    return alone;
}

typedef struct {
    TextMap rules; /* by machine and sides: what the rule's row named */
    Buffer key;
    size_t count;
} Changeovers;

/* A rule for a machine or its group comes before one for all, which then adds nothing. */
static void add_rule(Plant *plant, Changeovers *changeovers, cJSON *machine, const cJSON *rule,
                     bool is_general) {
    const char *from = record_text(rule, "from");
    const char *to = record_text(rule, "to");
    changeovers->key.size = 0;
    buffer_format(&changeovers->key, "%p %zu %s%s", (void *)machine, from ? strlen(from) : 0,
                  from ? from : "", to ? to : "");
    const char *key = buffer_string(&changeovers->key);
    if (!is_general)
        plant_remember(plant, &changeovers->rules, key, machine);
    else if (map_get(&changeovers->rules, key))
        return;
    if (changeovers->count++ == MOST_RULES)
        report_fault(plant->report, PROBLEM_TOO_LARGE, plant_place(plant, rule),
                     "the shop passes the limit of %d setup rules", MOST_RULES);
    if (changeovers->count <= MOST_RULES)
        tree_add_copy(plant->tree, plant_list_in(plant, machine, "setups"), NULL, rule);
}

void plant_add_changeovers(Plant *plant) {
    Changeovers changeovers = {.key = {.arena = plant->scratch}};
    cJSON general = {0};
    need_skills_by_name(plant);
    FOR_EACH_CHILD (rule, &plant->records[TABLE_CHANGEOVERS]) {
        const cJSON *name = record_take(rule, "machine");
        plant_remember(plant, &plant->families, record_text(rule, "from"), rule);
        plant_remember(plant, &plant->families, record_text(rule, "to"), rule);
        if (!json_member(rule, "from") && !json_member(rule, "to"))
            plant_remember(plant, &plant->families, "", rule);
        if (!name)
            tree_attach(&general, NULL, rule);
        FOR_EACH_CHILD (member, name && changeovers.count <= MOST_RULES
                                    ? plant_machines_named(plant, name)
                                    : NULL)
            add_rule(plant, &changeovers, map_get(&plant->machines.items, member->valuestring),
                     rule, false);
    }
    FOR_EACH_CHILD (machine, plant->machines.list)
        FOR_EACH_CHILD (rule, changeovers.count <= MOST_RULES && !arena_should_stop(plant->scratch)
                                  ? &general
                                  : NULL)
            add_rule(plant, &changeovers, machine, rule, true);
}
