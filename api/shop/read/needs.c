#include "api/shop/read/read.h"

#include <math.h>
#include <stdlib.h>

#define DECIMAL_NOISE 1e-6 /* what binary fractions may be off by, in hundredths */

enum {
    MOST_TEAM = 10000, /* people on one operation or setup */
    MOST_SIZE = 1000000000,
};

int32_t spec_read_people(const Reader *reader, const Node *node) {
    double people = 0;
    if (!read_number(reader, node, &people))
        return 0;
    double hundredths = round(people * WHOLE_PERSON);
    if (people < 0 || fabs(people * WHOLE_PERSON - hundredths) > DECIMAL_NOISE)
        return node_invalid(reader, node,
                            "a number of people is at least 0 and has at most two decimals, such "
                            "as 2, 0.5 or 0.33");
    return (int32_t)fmin(hundredths, (MOST_TEAM + 1) * WHOLE_PERSON);
}

/* A skill's number, or ANY_SKILL after a fault. */
static SkillIndex find_skill(const Reader *reader, const Node *member, const NameList *skills) {
    int32_t index = name_list_find(skills, member->key);
    if (index == NO_ID)
        node_invalid(reader, member, "nobody has the skill \"%.64s\"%s", member->key,
                     skills->count > 0
                         ? suggest_id(reader, member->key, skills->items, skills->count)
                         : "; give the crews in the shop's \"operators\" their \"skills\"");
    return index + 1;
}

static Needs read_skilled_needs(const Reader *reader, const Node *object, const NameList *skills) {
    Need *needs = ARENA_NEW(reader->arena, Need, node_length(object));
    int32_t count = 0;
    for (const cJSON *json = object->json->child; needs && json; json = json->next) {
        Node member = {json, object, json->string, 0};
        int32_t hundredths = json_is(json, cJSON_NULL) ? 0 : spec_read_people(reader, &member);
        SkillIndex skill = hundredths > 0 ? find_skill(reader, &member, skills) : ANY_SKILL;
        if (skill != ANY_SKILL)
            needs[count++] = (Need){skill, hundredths};
    }
    if (count > 1)
        qsort(needs, (size_t)count, sizeof *needs, compare_indices);
    for (int32_t n = 1; n < count; n++)
        if (needs[n].skill == needs[n - 1].skill)
            node_invalid(reader, object, "\"%s\" is given twice",
                         skills->items[needs[n].skill - 1]);
    return (Needs){needs, count};
}

const Needs *spec_read_needs(const Reader *reader, const Node *node, ShopSpec *spec) {
    if (!node->json)
        return NULL;
    spec->has_resource_rules = true;
    Needs needs = {0};
    if (json_is(node->json, cJSON_Object)) {
        needs = read_skilled_needs(reader, node, &spec->skill_ids);
    } else if (json_is(node->json, cJSON_Number)) {
        Need anyone = {ANY_SKILL, spec_read_people(reader, node)};
        needs.items = arena_copy(reader->arena, &anyone, 1, sizeof anyone);
        needs.count = needs.items && anyone.hundredths > 0;
    } else if (!json_is(node->json, cJSON_Array) || node->json->child) {
        node_invalid(reader, node,
                     "\"%s\" must be a number of people, or give each skill its number, as in "
                     "{\"weld\": 1}",
                     node->key);
    }
    int64_t team = 0;
    for (int32_t n = 0; n < needs.count; n++)
        team += (needs.items[n].hundredths + WHOLE_PERSON - 1) / WHOLE_PERSON;
    if (team > MOST_TEAM)
        node_fault(reader, node, PROBLEM_TOO_LARGE,
                   "this passes the limit of %d people on one operation", MOST_TEAM);
    return arena_copy(reader->arena, &needs, 1, sizeof needs);
}

const ExactTime *spec_read_attended(const Reader *reader, const Node *node, ShopSpec *spec) {
    ExactTime length = 0;
    spec->has_resource_rules |= node->json != NULL;
    spec_read_time(reader, node, TIME_AMOUNT, spec, &length);
    return node->json ? arena_copy(reader->arena, &length, 1, sizeof length) : NULL;
}

/* An item of a list of ids, or a member of an object. Its count is 0 after a fault. */
static ToolUse read_tool_use(const Reader *reader, const Node *node, const NameList *tools) {
    ToolUse use = {NO_ID, node->key ? 0 : 1};
    cJSON key = {.type = cJSON_String, .valuestring = node->json->string};
    Node name = {node->key ? &key : node->json, node->parent, node->key, node->index};
    if (node->key && !json_is(node->json, cJSON_NULL))
        read_count(reader, node, 0, &use.count);
    use.tool = spec_find_name(reader, &name, tools, "tool");
    return use.tool == NO_ID ? (ToolUse){0} : use;
}

void spec_read_tool_uses(const Reader *reader, const Node *node, ShopSpec *spec,
                         OperationRules *rules) {
    if (!node->json)
        return;
    spec->has_resource_rules = true;
    bool is_list = json_is(node->json, cJSON_Array);
    if (!is_list && !json_is(node->json, cJSON_Object)) {
        node_invalid(reader, node,
                     "\"tools\" must be a list of ids, or give each its number, as in "
                     "{\"clamp\": 2}");
        return;
    }
    ToolUse *uses = ARENA_NEW(reader->arena, ToolUse, node_length(node));
    size_t count = 0;
    if (!uses)
        return;
    FOR_EACH_ITEM (item, node) {
        item.key = is_list ? NULL : item.json->string;
        uses[count] = read_tool_use(reader, &item, &spec->tool_ids);
        count += uses[count].count > 0;
    }
    qsort(uses, count, sizeof *uses, compare_indices);
    rules->tools = uses;
    for (size_t u = 0; u < count; u++)
        if (u == 0 || uses[u].tool != uses[u - 1].tool)
            uses[rules->tool_count++] = uses[u];
        else if (!is_list)
            node_invalid(reader, node, "\"%s\" is given twice", spec->tool_ids.items[uses[u].tool]);
}

int64_t spec_read_size(const Reader *reader, const Node *node, ShopSpec *spec) {
    double size = 0;
    if (!node->json || !read_number(reader, node, &size))
        return 0;
    if (size < 1.0 / MILLION || size > MOST_SIZE)
        return node_invalid(reader, node, "a %s lies between 0.000001 and %d", node->key,
                            MOST_SIZE);
    int64_t millionths = llround(size * MILLION);
    spec->size_unit = (int64_t)exact_common_divisor(millionths, spec->size_unit);
    return millionths;
}
