#include "core/verify/rules.h"

typedef struct SetupSlot {
    const SetupRule *rule; /* NULL in a free slot */
    MachineIndex machine;
} SetupSlot;

/* Fibonacci hashing, with the high half folded onto the low. */
static uint64_t mix(uint64_t hash, int32_t value) {
    hash = (hash ^ (uint32_t)value) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ (hash >> 32);
}

/* The slot of that rule, or the free one where it belongs. */
static SetupSlot *find_slot(const SetupRules *rules, MachineIndex machine, FamilyIndex from,
                            FamilyIndex to) {
    for (size_t at = (size_t)mix(mix(mix(0, machine), from), to);; at++) {
        SetupSlot *slot = &rules->slots[at & rules->mask];
        if (!slot->rule ||
            (slot->machine == machine && slot->rule->from == from && slot->rule->to == to))
            return slot;
    }
}

SetupRules setup_rules_index(const Shop *shop, Arena *arena) {
    const MachineRules *machines = shop->sequencing->machines;
    size_t count = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        count += (size_t)machines[m].setup_count;
    size_t size = 1;
    while (size <= count + count / 2)
        size *= 2;
    SetupRules rules = {ARENA_NEW(arena, SetupSlot, size), size - 1};
    for (MachineIndex m = 0; rules.slots && m < shop->machine_count; m++) {
        for (int32_t r = 0; r < machines[m].setup_count; r++) {
            const SetupRule *rule = &machines[m].setups[r];
            *find_slot(&rules, m, rule->from, rule->to) = (SetupSlot){rule, m};
        }
    }
    return rules;
}

Ticks setup_rules_duration(const SetupRules *rules, MachineIndex machine, FamilyIndex from,
                           FamilyIndex to) {
    const SetupRule *rule = find_slot(rules, machine, from, to)->rule;
    if (!rule && from == to)
        return 0;
    if (!rule)
        rule = find_slot(rules, machine, ANY_FAMILY, to)->rule;
    if (!rule)
        rule = find_slot(rules, machine, from, ANY_FAMILY)->rule;
    if (!rule)
        rule = find_slot(rules, machine, ANY_FAMILY, ANY_FAMILY)->rule;
    return rule ? rule->duration : 0;
}
