#include "api/plan.h"

bool shop_has_due(const Shop *shop) {
    for (JobIndex j = 0; j < shop->job_count; j++)
        if (shop->jobs[j].due < TICKS_NEVER)
            return true;
    return false;
}

bool shop_has_time_off(const Shop *shop) {
    for (int32_t c = 0; c < shop->crew_count; c++)
        if (shop->crews[c].off.count > 0)
            return true;
    return false;
}

bool shop_has_weights(const Shop *shop) {
    for (JobIndex j = 0; shop->sequencing && j < shop->job_count; j++)
        if (shop->sequencing->jobs[j].weight > 1)
            return true;
    return false;
}

bool shop_has_goal(const Shop *shop, GoalKind kind) {
    Goals goals = openshop_goals(shop);
    for (int32_t g = 0; g < goals.count; g++)
        if (goals.items[g].kind == kind)
            return true;
    return false;
}

int32_t find_choice(const Operation *operation, const MachineIndex *choices, MachineIndex machine) {
    for (int32_t c = 0; c < operation->choice_count; c++)
        if (choices[operation->first_choice + c] == machine)
            return operation->first_choice + c;
    return -1;
}

Ticks shop_duration_on(const Shop *shop, OperationIndex index, MachineIndex machine) {
    const Operation *operation = &shop->operations[index];
    const Ticks *durations = shop->sequencing ? shop->sequencing->durations : NULL;
    Ticks own = durations ? durations[find_choice(operation, shop->choices, machine)] : 0;
    return own > 0 ? own : operation->duration;
}

int64_t shop_capacity(const Shop *shop, MachineIndex machine) {
    return shop->sequencing ? shop->sequencing->machines[machine].capacity : 0;
}

const Window *plan_job_spans(const Plan *plan) {
    const Shop *shop = &plan->named->shop;
    const Schedule *schedule = &plan->solution->schedule;
    Window *spans = ARENA_NEW(plan->arena, Window, (size_t)shop->job_count);
    for (size_t index = 0; spans && index < schedule->segment_count; index++) {
        const Segment *segment = &schedule->segments[index];
        extend(&spans[shop->operations[segment->operation].job], segment);
    }
    return spans;
}

Ticks plan_tardiness(const Plan *plan, JobIndex job) {
    Ticks end = plan->job_spans[job].end;
    return end > 0 ? MAX(end - plan->named->shop.jobs[job].due, 0) : 0;
}

int32_t plan_late_jobs(const Plan *plan) {
    int32_t count = 0;
    for (JobIndex job = 0; job < plan->named->shop.job_count; job++)
        count += plan_tardiness(plan, job) > 0;
    return count;
}

const char *job_id_of(const NamedShop *named, OperationIndex operation) {
    return operation < 0 ? NULL : named->job_ids[named->shop.operations[operation].job];
}

int32_t owner_count(const NamedShop *named, OwnerKind kind) {
    const Shop *shop = &named->shop;
    const int32_t counts[] = {shop->machine_count, shop->job_count,
                              shop->names_crews ? shop->crew_count : 0, shop_tool_count(shop)};
    return counts[kind];
}

Owner owner_at(const NamedShop *named, OwnerKind kind, int32_t index) {
    const Shop *shop = &named->shop;
    if (kind == OWNER_MACHINE)
        return (Owner){named->machine_ids[index], shop->machines[index].units,
                       named->off_shift[index], named->downtime[index]};
    if (kind == OWNER_CREW)
        return (Owner){named->crew_ids[index], shop->crews[index].count, shop->crews[index].off};
    if (kind == OWNER_TOOL)
        return (Owner){named->tool_ids[index], shop->sequencing->tools[index].count,
                       .downtime = shop->sequencing->tools[index].down};
    return (Owner){named->job_ids[index], 1};
}
