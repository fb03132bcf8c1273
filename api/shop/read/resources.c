#include "api/shop/read/read.h"

enum {
    MOST_NAMED_CREWS = 10000,
    MOST_SKILLS = 1000,
    MOST_TOOLS = 100000,
};

static void read_skills(const Reader *reader, const Node *list, ShopSpec *spec, CrewSpec *crew) {
    size_t count = 0;
    SkillIndex *skills = NULL;
    if (!list->json || !read_list(reader, list, &count) ||
        !(skills = ARENA_NEW(reader->arena, SkillIndex, count)))
        return;
    FOR_EACH_ITEM (item, list) {
        char digits[ID_DIGITS];
        const char *id = read_id(reader, &item, digits);
        skills[item.index] = name_list_add(&spec->skill_ids, id, reader->arena) + 1;
        if (skills[item.index] > MOST_SKILLS) {
            node_fault(reader, &item, PROBLEM_TOO_LARGE, "the shop passes the limit of %d skills",
                       MOST_SKILLS);
            break;
        }
    }
    crew->skills = skills;
    crew->skill_count = (int32_t)sort_distinct(skills, count);
}

static void read_crew(const Reader *reader, const Node *node, bool needs_id, ShopSpec *spec) {
    Node id, count, calendar, skills, downtime;
    const Member fields[] = {{"id", &id},
                             {"count", &count},
                             {"calendar", &calendar},
                             {"skills", &skills},
                             {"downtime", &downtime},
                             {"metadata"},
                             {0}};
    CrewSpec *crew = &spec->crews[node->index];
    if (!read_object(reader, node, fields))
        return;
    if (id.json)
        spec_declare_name(reader, &id, &spec->crew_ids);
    else if (needs_id)
        node_invalid(reader, &id,
                     "this crew needs an \"id\": once one crew has an id or skills, all need one");
    crew->count = 1;
    read_count(reader, &count, 0, &crew->count);
    crew->calendar = spec_read_calendar_name(reader, &calendar, spec);
    crew->downtime = spec_read_windows(reader, &downtime, spec);
    read_skills(reader, &skills, spec, crew);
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
    Node id, count, downtime;
    const Member fields[] = {
        {"id", &id}, {"count", &count}, {"downtime", &downtime}, {"metadata"}, {0}};
    if (!read_object(reader, node, fields))
        return;
    ToolSpec *tool = &spec->tools[node->index];
    *tool = (ToolSpec){1, spec_read_windows(reader, &downtime, spec)};
    read_count(reader, &count, 0, &tool->count);
    spec_declare_name(reader, &id, &spec->tool_ids);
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
