#include "core/model/staffing.h"

static const Need ONE_PERSON = {ANY_SKILL, WHOLE_PERSON};
static const Needs ANYONE = {&ONE_PERSON, 1};

Needs needs_of_work(const Shop *shop, OperationIndex operation, MachineIndex machine) {
    if (!shop->sequencing)
        return ANYONE;
    const Needs *own = shop->sequencing->operations[operation].operators;
    const Needs *needs = own ? own : shop->sequencing->machines[machine].operators;
    return needs ? *needs : ANYONE;
}

Needs needs_of_setup(const Shop *shop, MachineIndex machine) {
    const MachineRules *rules = &shop->sequencing->machines[machine];
    if (rules->setup_operators)
        return *rules->setup_operators;
    return rules->operators && rules->operators->count > 0 ? *rules->operators : ANYONE;
}

Ticks attended_work(const Shop *shop, OperationIndex operation, MachineIndex machine) {
    if (!shop->sequencing)
        return TICKS_NEVER;
    const Ticks *own = shop->sequencing->operations[operation].attended;
    const Ticks *attended = own ? own : shop->sequencing->machines[machine].attended;
    return attended ? *attended : TICKS_NEVER;
}

int32_t needs_head_count(Needs needs) {
    Ticks hundredths = 0;
    for (int32_t n = 0; n < needs.count; n++)
        hundredths += needs.items[n].hundredths;
    return (int32_t)ticks_min(ticks_shared(hundredths, WHOLE_PERSON), UNLIMITED);
}
