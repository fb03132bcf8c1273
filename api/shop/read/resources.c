#include "api/shop/read/read.h"

static void read_skills(const Reader *reader, const Node *list, ShopSpec *spec, CrewSpec *crew) {
    size_t count = 0;
    if (!list->json || !read_list(reader, list, &count))
        return;
    SkillIndex *skills = ARENA_NEW(reader->arena, SkillIndex, count);
    if (!skills)
        return;
    count = 0;
    FOR_EACH_ITEM (item, list) {
        char digits[ID_DIGITS];
        const char *id = read_id(reader, &item, digits);
        int32_t index = id ? name_list_find(&spec->skill_ids, id) : NO_ID;
        if (id && index == NO_ID && spec->skill_ids.count == MOST_SKILLS) {
            node_fault(reader, &item, PROBLEM_TOO_LARGE, "the shop passes the limit of %d skills",
                       MOST_SKILLS);
            break;
        }
        if (id && index == NO_ID)
            index = name_list_add(&spec->skill_ids, id, reader->arena);
        if (index != NO_ID)
            skills[count++] = index + 1;
    }
    crew->skills = skills;
    crew->skill_count = (int32_t)sort_distinct(skills, count);
}

static void read_crew(const Reader *reader, const Node *node, bool needs_id, ShopSpec *spec) {
    enum {
        ID,
        COUNT,
        CALENDAR,
        SKILLS,
        DOWNTIME,
        METADATA,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {
        [ID] = "id",         [COUNT] = "count",       [CALENDAR] = "calendar",
        [SKILLS] = "skills", [DOWNTIME] = "downtime", [METADATA] = "metadata"};
    Node fields[FIELDS];
    char digits[ID_DIGITS];
    CrewSpec *crew = &spec->crews[node->index];
    if (!read_object(reader, node, NAMES, fields))
        return;
    if (fields[ID].json)
        spec_add_name(reader, &fields[ID], read_id(reader, &fields[ID], digits), &spec->crew_ids);
    else if (needs_id)
        node_invalid(reader, &fields[ID],
                     "this crew needs an \"id\": once one crew has an id or skills, all need one");
    crew->count = 1;
    if (fields[COUNT].json)
        read_count(reader, &fields[COUNT], 0, &crew->count);
    crew->calendar = spec_read_calendar_name(reader, &fields[CALENDAR], spec);
    crew->downtime = spec_read_windows(reader, &fields[DOWNTIME], spec);
    read_skills(reader, &fields[SKILLS], spec, crew);
}

static bool names_a_crew(const Node *list) {
    FOR_EACH_ITEM (item, list)
        if (json_member(item.json, "id") ||
            cJSON_GetArraySize(json_member(item.json, "skills")) > 0)
            return true;
    return false;
}

bool spec_read_operators(const Reader *reader, const Node *node, ShopSpec *spec) {
    if (!node->json)
        return true;
    bool is_list = cJSON_IsArray(node->json);
    bool named = is_list && names_a_crew(node);
    spec->crew_count = 1;
    if (is_list && read_list(reader, node, &spec->crew_count) && spec->crew_count == 0)
        node_invalid(reader, node, "list at least one crew, or leave \"operators\" out");
    if (named && spec->crew_count > MOST_NAMED_CREWS)
        return node_fault(reader, node, PROBLEM_TOO_LARGE,
                          "the shop passes the limit of %d people or crews with an id",
                          MOST_NAMED_CREWS);
    spec->crews = ARENA_NEW(reader->arena, CrewSpec, spec->crew_count);
    if (spec->crews && is_list) {
        FOR_EACH_ITEM (item, node)
            read_crew(reader, &item, named, spec);
    } else if (spec->crews) {
        spec->crews->calendar = NO_ID;
        read_count(reader, node, 1, &spec->crews->count);
    }
    return reader->report->code != PROBLEM_TOO_LARGE;
}

static void read_tool(const Reader *reader, const Node *node, ShopSpec *spec) {
    enum {
        ID,
        COUNT,
        DOWNTIME,
        METADATA,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {
        [ID] = "id", [COUNT] = "count", [DOWNTIME] = "downtime", [METADATA] = "metadata"};
    Node fields[FIELDS];
    char digits[ID_DIGITS];
    if (!read_object(reader, node, NAMES, fields))
        return;
    ToolSpec tool = {1, spec_read_windows(reader, &fields[DOWNTIME], spec)};
    if (fields[COUNT].json)
        read_count(reader, &fields[COUNT], 0, &tool.count);
    int32_t index =
        spec_add_name(reader, &fields[ID], read_id(reader, &fields[ID], digits), &spec->tool_ids);
    if (index != NO_ID)
        spec->tools[index] = tool;
}

bool spec_read_tools(const Reader *reader, const Node *list, ShopSpec *spec) {
    size_t count = 0;
    if (!list->json || !read_list(reader, list, &count))
        return true;
    if (count > MOST_TOOLS)
        return node_fault(reader, list, PROBLEM_TOO_LARGE, "the shop passes the limit of %d tools",
                          MOST_TOOLS);
    if ((spec->tools = ARENA_NEW(reader->arena, ToolSpec, count)))
        FOR_EACH_ITEM (item, list)
            read_tool(reader, &item, spec);
    return true;
}
