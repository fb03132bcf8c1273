#include "api/shop/read/read.h"

MachineIndex spec_add_machine(const Reader *reader, const Node *node, const char *id, int32_t units,
                              ShopSpec *spec) {
    size_t limit = reader->limits->units;
    bool was_within = spec->unit_count <= limit;
    spec->unit_count += (size_t)units;
    if (spec->unit_count > limit) {
        if (was_within)
            node_fault(reader, node, PROBLEM_TOO_LARGE,
                       "the shop passes the limit of %zu machine units", limit);
        return NO_ID;
    }
    MachineSpec *machines = arena_grow(reader->arena, spec->machines, &spec->machine_capacity,
                                       spec->machine_ids.count + 1, sizeof *machines);
    if (!machines)
        return NO_ID;
    spec->machines = machines;
    int32_t index = spec_add_name(reader, node, id, &spec->machine_ids);
    if (index != NO_ID)
        machines[index] = (MachineSpec){.units = units, .calendar = NO_ID};
    return index;
}

static int32_t read_calendar_name(const Reader *reader, const Node *node, ShopSpec *spec) {
    int32_t index =
        node->json ? spec_find_name(reader, node, &spec->calendar_ids, "calendar") : NO_ID;
    if (index != NO_ID)
        spec->calendars[index].used = true;
    return index;
}

static void read_window(const Reader *reader, const Node *node, ShopSpec *spec,
                        ExactWindow *window) {
    enum {
        START,
        END,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {[START] = "start", [END] = "end"};
    Node fields[FIELDS];
    if (!read_object(reader, node, NAMES, fields))
        return;
    for (int i = 0; i < FIELDS; i++)
        if (!fields[i].json)
            node_invalid(reader, &fields[i], "a window needs its \"%s\"", NAMES[i]);
    *window = (ExactWindow){-EXACT_NEVER, EXACT_NEVER};
    spec_read_time(reader, &fields[START], TIME_FROM, spec, &window->start);
    spec_read_time(reader, &fields[END], TIME_UNTIL, spec, &window->end);
    if (window->end < window->start)
        node_invalid(reader, &fields[END], "the window ends before it starts");
}

static void read_machine(const Reader *reader, const Node *node, ShopSpec *spec) {
    enum {
        ID,
        COUNT,
        MAINTENANCE,
        READY,
        DOWNTIME,
        CALENDAR,
        SETUPS,
        INITIAL_FAMILY,
        METADATA,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {[ID] = "id",
                                                  [COUNT] = "count",
                                                  [MAINTENANCE] = "maintenance",
                                                  [READY] = "ready",
                                                  [DOWNTIME] = "downtime",
                                                  [CALENDAR] = "calendar",
                                                  [SETUPS] = "setups",
                                                  [INITIAL_FAMILY] = "initial_family",
                                                  [METADATA] = "metadata"};
    Node fields[FIELDS];
    char digits[ID_DIGITS];
    if (!read_object(reader, node, NAMES, fields))
        return;
    MachineSpec machine = {.units = 1,
                           .calendar = read_calendar_name(reader, &fields[CALENDAR], spec)};
    if (fields[COUNT].json)
        read_count(reader, &fields[COUNT], 1, &machine.units);
    spec_read_time(reader, &fields[MAINTENANCE], TIME_AMOUNT, spec, &machine.maintenance);
    spec_read_time(reader, &fields[READY], TIME_FROM, spec, &machine.ready);
    if (fields[DOWNTIME].json && read_list(reader, &fields[DOWNTIME], &machine.downtime_count) &&
        (machine.downtime = ARENA_NEW(reader->arena, ExactWindow, machine.downtime_count)))
        FOR_EACH_ITEM (item, &fields[DOWNTIME])
            read_window(reader, &item, spec, &machine.downtime[item.index]);
    spec_read_setups(reader, &fields[SETUPS], spec, &machine);
    machine.initial_family = spec_read_family(reader, &fields[INITIAL_FAMILY], spec);
    bool too_many = spec->unit_count + (size_t)machine.units > reader->limits->units;
    int32_t index = spec_add_machine(reader, &fields[too_many && fields[COUNT].json ? COUNT : ID],
                                     read_id(reader, &fields[ID], digits), machine.units, spec);
    if (index != NO_ID)
        spec->machines[index] = machine;
}

void spec_read_machines(const Reader *reader, const Node *list, ShopSpec *spec) {
    size_t count = 0;
    spec->lists_machines = list->json != NULL;
    if (list->json && read_list(reader, list, &count))
        FOR_EACH_ITEM (item, list)
            read_machine(reader, &item, spec);
}

static void read_crew(const Reader *reader, const Node *node, ShopSpec *spec) {
    enum {
        COUNT,
        CALENDAR,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {[COUNT] = "count", [CALENDAR] = "calendar"};
    Node fields[FIELDS];
    CrewSpec *crew = &spec->crews[node->index];
    if (!read_object(reader, node, NAMES, fields))
        return;
    read_count(reader, &fields[COUNT], 0, &crew->count);
    crew->calendar = read_calendar_name(reader, &fields[CALENDAR], spec);
}

void spec_read_operators(const Reader *reader, const Node *node, ShopSpec *spec) {
    if (!node->json)
        return;
    bool is_list = cJSON_IsArray(node->json);
    spec->crew_count = 1;
    if (is_list && read_list(reader, node, &spec->crew_count) && spec->crew_count == 0)
        node_invalid(reader, node, "list at least one crew, or leave \"operators\" out");
    spec->crews = ARENA_NEW(reader->arena, CrewSpec, spec->crew_count);
    if (spec->crews && is_list) {
        FOR_EACH_ITEM (item, node)
            read_crew(reader, &item, spec);
    } else if (spec->crews) {
        spec->crews->calendar = NO_ID;
        read_count(reader, node, 1, &spec->crews->count);
    }
}
