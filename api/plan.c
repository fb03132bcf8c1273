#include "api/plan.h"

#include <glib.h>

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

Ticks shop_duration_on(const Shop *shop, OperationIndex index, MachineIndex machine) {
    const Operation *operation = &shop->operations[index];
    const Ticks *durations = shop->sequencing ? shop->sequencing->durations : NULL;
    int32_t end = operation->first_choice + operation->choice_count;
    for (int32_t c = operation->first_choice; durations && c < end; c++)
        if (shop->choices[c] == machine && durations[c] > 0)
            return durations[c];
    return operation->duration;
}

const Window *plan_job_spans(const Plan *plan, Arena *arena) {
    const Shop *shop = &plan->named->shop;
    const Schedule *schedule = &plan->solution->schedule;
    Window *spans = ARENA_NEW(arena, Window, (size_t)shop->job_count);
    for (size_t index = 0; spans && index < schedule->segment_count; index++) {
        const Segment *segment = &schedule->segments[index];
        Window *span = &spans[shop->operations[segment->operation].job];
        *span = (Window){span->end ? MIN(span->start, segment->start) : segment->start,
                         MAX(span->end, segment->end)};
    }
    return spans;
}
