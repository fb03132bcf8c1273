#include "api/chart/draw/draw.h"

/* The goal that the headline gives. In a shop that is not sequenced, that is always the makespan;
 * elsewhere too once no job is late, and tardiness has nothing more to tell. */
static Goal leading_goal(const Chart *chart) {
    const Solution *solution = chart->plan->solution;
    for (int32_t i = 0; chart->shop->sequencing && i < solution->goals.count; i++)
        if (solution->goals.items[i].value > 0 && solution->goals.items[i].kind != GOAL_OPERATORS)
            return solution->goals.items[i];
    return (Goal){GOAL_MAKESPAN, chart->makespan, solution->lower_bound};
}

static Phrase makespan(const Chart *chart) {
    if (chart->clock->dated)
        return phrase_format("Finishes %s", label_moment(chart->clock, chart->makespan).text);
    return phrase_format("Makespan %s", label_duration(chart->clock, chart->makespan).text);
}

static Phrase value(const Chart *chart, Goal goal) {
    if (goal.kind == GOAL_MAKESPAN)
        return makespan(chart);
    const char *sum = shop_has_weights(chart->shop) ? "Weighted" : "Total";
    return phrase_format("%s %s %s", goal.kind == GOAL_MAX_TARDINESS ? "Worst" : sum,
                         goal.kind == GOAL_TOTAL_FLOW_TIME ? "flow time" : "tardiness",
                         label_duration(chart->clock, goal.value).text);
}

/* The makespan's bound holds only among plans that are no later with their jobs. */
static Phrase proof(const Chart *chart, Goal goal) {
    const Solution *solution = chart->plan->solution;
    /* With a horizon the makespan is no goal, so an optimal plan need not be the shortest. */
    if (goal.kind == GOAL_MAKESPAN && chart->shop->horizon < TICKS_NEVER &&
        goal.value > goal.lower_bound)
        return (Phrase){""};
    if (solution->outcome == OUTCOME_OPTIMAL)
        return (Phrase){", proven optimal"};
    if (goal.lower_bound <= 0 || goal.lower_bound >= goal.value)
        return (Phrase){""};
    return phrase_format(
        ", at most %s %s%s", label_duration(chart->clock, goal.value - goal.lower_bound).text,
        goal.kind == GOAL_MAKESPAN ? "from the shortest" : "above the least",
        goal.kind != solution->goals.items[0].kind ? " without more tardiness" : "");
}

const char *result_headline(const Chart *chart) {
    if (chart->makespan == 0)
        return "Nothing to schedule";
    Goal goal = leading_goal(chart);
    return string_format(chart->arena, "%s%s", value(chart, goal).text,
                         chart->plan->claimed ? "" : proof(chart, goal).text);
}

const char *result_bottleneck(const Chart *chart) {
    const char *detail = chart->plan->bottleneck_detail;
    if (chart->makespan == 0 || !detail || !*detail)
        return "";
    bool searched = chart->shop->sequencing && chart->bottleneck.proof == PROOF_SEARCH;
    const char *lead = searched ? "Why not sooner" : "Bottleneck";
    return string_format(chart->arena, "%s: %s",
                         chart->plan->claimed ? "Reported bottleneck, not checked here" : lead,
                         detail);
}

const char *result_details(const Chart *chart) {
    Buffer out = {.arena = chart->arena};
    int32_t late = plan_late_jobs(chart->plan);
    if (leading_goal(chart).kind != GOAL_MAKESPAN)
        buffer_format(&out, "%s. ", makespan(chart).text);
    if (late > 0)
        buffer_format(
            &out, late == 1 ? "%d job is late, by %s." : "%d jobs are late, by up to %s.", late,
            label_duration(chart->clock, chart->plan->solution->figures.max_tardiness).text);
    return buffer_string(&out);
}
