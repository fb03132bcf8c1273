#include "core/sequencing/problem/setups.h"

#include "core/base/ticks.h"

enum {
    MOST_CELLS = 1 << 19 /* of all matrices together; further machines search their rules */
};

/* One number that sorts by `from`, then by `to`. */
static Ticks key_of(FamilyIndex from, FamilyIndex to) {
    return (Ticks)from * (INT64_C(1) << 32) + to;
}

/* A binary search without branches. NULL if no rule names exactly these two sides. */
static const SetupRule *find_rule(const SetupTable *table, FamilyIndex from, FamilyIndex to) {
    Ticks key = key_of(from, to);
    const Keyed *entry = table->sorted;
    for (int32_t count = table->rule_count; count > 1; count -= count / 2)
        entry += entry[count / 2].key <= key ? count / 2 : 0;
    return entry->key == key ? &table->rules[entry->item] : NULL;
}

Ticks setup_by_rules(const SetupTable *table, FamilyIndex from, FamilyIndex to) {
    const FamilyIndex sides[][2] = {
        {from, to}, {ANY_FAMILY, to}, {from, ANY_FAMILY}, {ANY_FAMILY, ANY_FAMILY}};
    size_t applicable = from == to ? 1 : sizeof sides / sizeof *sides;
    for (size_t s = 0; s < applicable; s++) {
        const SetupRule *rule = find_rule(table, sides[s][0], sides[s][1]);
        if (rule)
            return rule->duration;
    }
    return 0;
}

static int32_t count_families(const Shop *shop) {
    Ticks last = NO_FAMILY;
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        last = ticks_max(last, shop->sequencing->operations[o].family);
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        last = ticks_max(last, shop->sequencing->machines[m].initial_family);
    return (int32_t)ticks_min(last + 1, INT32_MAX);
}

static bool sort_rules(SetupTable *table, const MachineRules *machine, Arena *arena) {
    Keyed *sorted = ARENA_NEW(arena, Keyed, (size_t)machine->setup_count);
    for (int32_t r = 0; sorted && r < machine->setup_count; r++) {
        const SetupRule *rule = &machine->setups[r];
        sorted[r] = (Keyed){key_of(rule->from, rule->to), r};
        table->longest = ticks_max(table->longest, rule->duration);
    }
    table->rules = machine->setups;
    table->sorted = sorted;
    table->rule_count = table->longest > 0 ? machine->setup_count : 0;
    return sorted && sort_keyed(sorted, (size_t)machine->setup_count, arena->memory);
}

static void fill_matrix(SetupTable *table, Arena *arena) {
    int32_t families = table->family_count;
    Ticks *matrix = ARENA_NEW(arena, Ticks, (size_t)families * (size_t)families);
    for (FamilyIndex from = 0; matrix && from < families; from++)
        for (FamilyIndex to = 0; to < families; to++)
            matrix[from * families + to] = setup_by_rules(table, from, to);
    table->matrix = matrix;
}

const SetupTable *setup_tables_make(const Shop *shop, Arena *arena) {
    SetupTable *tables = ARENA_NEW(arena, SetupTable, (size_t)shop->machine_count);
    int32_t families = count_families(shop);
    int64_t cells = (int64_t)families * families;
    int64_t cells_left = MOST_CELLS;
    for (MachineIndex m = 0; tables && m < shop->machine_count; m++) {
        const MachineRules *machine = &shop->sequencing->machines[m];
        tables[m].family_count = families;
        if (machine->setup_count == 0 || !sort_rules(&tables[m], machine, arena))
            continue;
        if (tables[m].rule_count > 0 && cells <= cells_left) {
            cells_left -= cells;
            fill_matrix(&tables[m], arena);
        }
    }
    return arena_failed(arena) ? NULL : tables;
}
