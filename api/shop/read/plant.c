#include "api/shop/read/read.h"

enum {
    MOST_SPEED = 1000 /* and the least is its inverse */
};

/* Room in the spec for a machine of so many units. False after a fault at the node. */
static bool reserve_machine(const Reader *reader, const Node *node, int32_t units, ShopSpec *spec) {
    size_t limit = reader->limits->units;
    bool was_within = spec->unit_count <= limit;
    spec->unit_count += (size_t)units;
    if (spec->unit_count > limit)
        return was_within && node_fault(reader, node, PROBLEM_TOO_LARGE,
                                        "the shop passes the limit of %zu machine units", limit);
    MachineSpec *machines = arena_grow(reader->arena, spec->machines, &spec->machine_capacity,
                                       spec->machine_ids.count + 1, sizeof *machines);
    spec->machines = machines ? machines : spec->machines;
    return machines != NULL;
}

MachineIndex spec_use_machine(const Reader *reader, const Node *node, const char *id,
                              ShopSpec *spec) {
    MachineIndex index = name_list_find(&spec->machine_ids, id);
    if (index != NO_ID || !reserve_machine(reader, node, 1, spec))
        return index;
    spec->machines[spec->machine_ids.count] = (MachineSpec){.units = 1, .calendar = NO_ID};
    return name_list_add(&spec->machine_ids, id, reader->arena);
}

static void read_machine(const Reader *reader, const Node *node, ShopSpec *spec) {
    static const Misplaced MISPLACED[] = {
        {"tools", "on an operation"}, {"skills", "on a crew in \"operators\""}, {0}};
    Node id, count, maintenance, ready, downtime, calendar, setups, family, operators, attended;
    Node setters, capacity, speed;
    const Member fields[] = {{"id", &id},
                             {"count", &count},
                             {"maintenance", &maintenance},
                             {"ready", &ready},
                             {"downtime", &downtime},
                             {"calendar", &calendar},
                             {"setups", &setups},
                             {"initial_family", &family},
                             {"operators", &operators},
                             {"attended", &attended},
                             {"setup_operators", &setters},
                             {"capacity", &capacity},
                             {"speed", &speed},
                             {"metadata"},
                             {0}};
    if (!read_object_with_hints(reader, node, fields, MISPLACED))
        return;
    MachineSpec machine = {.units = 1,
                           .calendar = spec_read_calendar_name(reader, &calendar, spec)};
    read_count(reader, &count, 1, &machine.units);
    spec_read_time(reader, &maintenance, TIME_AMOUNT, spec, &machine.maintenance);
    spec_read_time(reader, &ready, TIME_FROM, spec, &machine.ready);
    machine.downtime = spec_read_windows(reader, &downtime, spec);
    machine.attended = spec_read_attended(reader, &attended, spec);
    machine.rules.operators = spec_read_needs(reader, &operators, spec);
    machine.rules.setup_operators = spec_read_needs(reader, &setters, spec);
    machine.rules.capacity = spec_read_size(reader, &capacity, spec);
    spec->has_ovens |= machine.rules.capacity > 0;
    if (speed.json && read_number(reader, &speed, &machine.speed) &&
        (machine.speed < 1.0 / MOST_SPEED || machine.speed > MOST_SPEED))
        node_invalid(reader, &speed, "a speed lies between %g and %d; 0.8 is 80%% of the usual",
                     1.0 / MOST_SPEED, MOST_SPEED);
    spec_read_setups(reader, &setups, spec, &machine);
    machine.rules.initial_family = spec_read_family(reader, &family, spec);
    if (!reserve_machine(reader, count.json ? &count : &id, machine.units, spec))
        return;
    spec->machines[spec->machine_ids.count] = machine;
    spec_declare_name(reader, &id, &spec->machine_ids);
}

void spec_read_machines(const Reader *reader, const Node *list, ShopSpec *spec) {
    spec->lists_machines = list->json != NULL;
    if (list->json && read_list(reader, list, &(size_t){0}))
        FOR_EACH_ITEM (item, list)
            read_machine(reader, &item, spec);
}
