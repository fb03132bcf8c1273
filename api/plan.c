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

/* A span that ends at 0 is still empty. */
static void extend(Window *span, Ticks start, Ticks end) {
    *span = (Window){span->end ? MIN(span->start, start) : start, MAX(span->end, end)};
}

Usage plan_usage(const Plan *plan, double busy, int32_t count, Windows away) {
    Ticks makespan = plan->solution->figures.makespan;
    Ticks there = makespan;
    for (int32_t w = 0; w < away.count && away.items[w].start < makespan; w++)
        there -= MIN(away.items[w].end, makespan) - away.items[w].start;
    return (Usage){busy, there > 0 && count > 0 ? busy / ((double)there * count) : 0};
}

const Usage *plan_crew_usage(const Plan *plan, Arena *arena) {
    const Shop *shop = &plan->named->shop;
    const Schedule *schedule = &plan->solution->schedule;
    Usage *usage = ARENA_NEW(arena, Usage, (size_t)shop->crew_count);
    for (size_t index = 0; usage && index < schedule->assignment_count; index++) {
        const Assignment *it = &schedule->assignments[index];
        usage[it->crew].busy += (double)(it->end - it->start) * it->hundredths;
    }
    for (CrewIndex c = 0; usage && c < shop->crew_count; c++)
        usage[c] = plan_usage(plan, usage[c].busy / WHOLE_PERSON, shop->crews[c].count,
                              shop->crews[c].off);
    return usage;
}

/* When each operation holds its tools: from its setup, or else its start, to its end. Both are 0
 * without work. NULL without memory. */
static const Window *tool_holds(const Plan *plan, Arena *arena) {
    const Schedule *schedule = &plan->solution->schedule;
    Window *holds = ARENA_NEW(arena, Window, (size_t)plan->named->shop.operation_count);
    for (size_t index = 0; holds && index < schedule->segment_count; index++) {
        const Segment *segment = &schedule->segments[index];
        extend(&holds[segment->operation], segment->start, segment->end);
    }
    for (size_t index = 0; holds && index < schedule->setup_count; index++) {
        const Setup *setup = &schedule->setups[index];
        extend(&holds[setup->operation], setup->start, setup->end);
    }
    return holds;
}

const Usage *plan_tool_usage(const Plan *plan, Arena *arena) {
    const Shop *shop = &plan->named->shop;
    const Sequencing *rules = shop->sequencing;
    const Window *holds = tool_holds(plan, arena);
    Usage *usage = ARENA_NEW(arena, Usage, (size_t)rules->tool_count);
    for (OperationIndex o = 0; usage && o < shop->operation_count; o++)
        for (int32_t t = 0; t < rules->operations[o].tool_count; t++) {
            ToolUse use = rules->operations[o].tools[t];
            usage[use.tool].busy += (double)(holds[o].end - holds[o].start) * use.count;
        }
    for (ToolIndex t = 0; usage && t < rules->tool_count; t++)
        usage[t] = plan_usage(plan, usage[t].busy, rules->tools[t].count, rules->tools[t].down);
    return usage;
}

const Window *plan_job_spans(const Plan *plan, Arena *arena) {
    const Shop *shop = &plan->named->shop;
    const Schedule *schedule = &plan->solution->schedule;
    Window *spans = ARENA_NEW(arena, Window, (size_t)shop->job_count);
    for (size_t index = 0; spans && index < schedule->segment_count; index++) {
        const Segment *segment = &schedule->segments[index];
        extend(&spans[shop->operations[segment->operation].job], segment->start, segment->end);
    }
    return spans;
}
