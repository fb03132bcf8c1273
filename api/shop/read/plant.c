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

static double read_speed(const Reader *reader, const Node *node) {
    double speed = 0;
    if (node->json && read_number(reader, node, &speed) &&
        (speed < 1.0 / MOST_SPEED || speed > MOST_SPEED))
        node_invalid(reader, node, "a speed lies between %g and %d; 0.8 is 80%% of the usual",
                     1.0 / MOST_SPEED, MOST_SPEED);
    return speed;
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
        OPERATORS,
        ATTENDED,
        SETUP_OPERATORS,
        CAPACITY,
        SPEED,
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
                                                  [OPERATORS] = "operators",
                                                  [ATTENDED] = "attended",
                                                  [SETUP_OPERATORS] = "setup_operators",
                                                  [CAPACITY] = "capacity",
                                                  [SPEED] = "speed",
                                                  [METADATA] = "metadata"};
    static const Misplaced MISPLACED[] = {
        {"tools", "on an operation"}, {"skills", "on a crew in \"operators\""}, {0}};
    Node fields[FIELDS];
    char digits[ID_DIGITS];
    if (!read_object_with_hints(reader, node, NAMES, MISPLACED, fields))
        return;
    MachineSpec machine = {.units = 1,
                           .calendar = spec_read_calendar_name(reader, &fields[CALENDAR], spec)};
    if (fields[COUNT].json)
        read_count(reader, &fields[COUNT], 1, &machine.units);
    spec_read_time(reader, &fields[MAINTENANCE], TIME_AMOUNT, spec, &machine.maintenance);
    spec_read_time(reader, &fields[READY], TIME_FROM, spec, &machine.ready);
    machine.downtime = spec_read_windows(reader, &fields[DOWNTIME], spec);
    machine.staffing = spec_read_staffing(reader, &fields[OPERATORS], &fields[ATTENDED], spec);
    machine.setup_operators = spec_read_needs(reader, &fields[SETUP_OPERATORS], spec);
    machine.capacity = spec_read_size(reader, &fields[CAPACITY], spec);
    spec->has_ovens |= machine.capacity > 0;
    machine.speed = read_speed(reader, &fields[SPEED]);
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
