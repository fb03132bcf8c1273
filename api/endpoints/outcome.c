#include "api/endpoints/endpoints.h"

static bool is_shut(Windows off, const Shop *shop) {
    return off.count > 0 && off.items[0].start == 0 && off.items[0].end >= shop->known_until;
}

/* In a comparison, the shop is a member of the request. */
static Place place_of_option(const Call *call, const char *option) {
    const char *shop = call->request->endpoint == ENDPOINT_COMPARE ? "/shop" : "";
    return (Place){string_format(call->scratch, "%s/options/%s", shop, option)};
}

static bool refuse_endless(Call *call) {
    const ShopSpec *spec = &call->spec;
    const Shop *shop = &call->named.shop;
    int32_t lost = NO_ID; /* a calendar that has no shift left once they are narrowed to the step */
    for (MachineIndex m = 0; lost == NO_ID && m < shop->machine_count; m++)
        lost = is_shut(call->named.off_shift[m], shop) ? spec->machines[m].calendar : NO_ID;
    for (CrewIndex c = 0; lost == NO_ID && c < shop->crew_count; c++)
        lost = is_shut(shop->crews[c].off, shop) ? spec->crews[c].calendar : NO_ID;
    if (spec->has_step && lost != NO_ID)
        return report_fault(&call->report, PROBLEM_INVALID, place_of_option(call, "step"),
                            "no shift of the calendar \"%s\" holds a whole step; set a smaller one",
                            spec->calendar_ids.items[lost]);
    return report_fault(&call->report, PROBLEM_TOO_LARGE, (Place){0},
                        "the schedule would pass the limit of %d days of calendar",
                        MOST_CALENDAR_DAYS);
}

/* A weighted sum can pass every limit on single times. */
static bool goals_fit(const Goals *goals, const Clock *clock) {
    for (int32_t g = 0; g < goals->count; g++) {
        const Goal *goal = &goals->items[g];
        bool is_sum = goal->kind == GOAL_TOTAL_TARDINESS || goal->kind == GOAL_TOTAL_FLOW_TIME;
        if (is_sum && (goal->value >= TICKS_NEVER ||
                       (double)goal->value / clock_ticks_per_unit(clock) >= (double)TICKS_NEVER))
            return false;
    }
    return true;
}

/* What to ease when no plan was found, of the hard limits that the shop has. */
static const char *advice_on_limits(const Shop *shop) {
    bool has_deadline = false;
    bool has_pin = false;
    for (JobIndex j = 0; j < shop->job_count; j++)
        has_deadline |= shop->jobs[j].deadline < TICKS_NEVER;
    for (OperationIndex o = 0; shop->sequencing && o < shop->operation_count; o++)
        has_pin |= shop->sequencing->operations[o].pin != NULL;
    if (has_deadline)
        return has_pin ? "give `due` in place of `deadline`, or pin less work"
                       : "give `due` in place of `deadline`";
    if (shop->horizon < TICKS_NEVER)
        return has_pin ? "put the `horizon` later, or pin less work" : "put the `horizon` later";
    return has_pin ? "pin less work" : "give the machines, people and tools more working time";
}

bool report_outcome(Call *call) {
    const Solution *solution = &call->solution;
    Report *report = &call->report;
    const Clock *clock = call->named.clock;
    switch (solution->outcome) {
    case OUTCOME_OPTIMAL:
    case OUTCOME_FEASIBLE:
        call->outcome = status_of(solution);
        if (!goals_fit(&solution->goals, clock))
            return report_fault(report, PROBLEM_TOO_LARGE, (Place){0},
                                "a weighted sum of times passes the limit of 2^60; use smaller "
                                "weights, or a larger time unit and step");
        return clock_can_write(clock, solution->figures.makespan) ||
               report_fault(report, PROBLEM_TOO_LARGE, (Place){0},
                            "the schedule would end after the year 9999");
    case OUTCOME_INFEASIBLE:
        return report_fault(report, PROBLEM_INFEASIBLE, (Place){0}, "%s",
                            call->plan.bottleneck_detail);
    case OUTCOME_UNDECIDED:
        if (solution->reason)
            return report_fault(report, PROBLEM_UNDECIDED, (Place){0},
                                "neither a schedule nor a proof against one was found, and %s; %s",
                                solution->reason, advice_on_limits(&call->named.shop));
        return report_fault(report, PROBLEM_UNDECIDED, (Place){0},
                            "neither a schedule nor a proof against one was found within the time "
                            "limit of %g seconds; raise it, or %s",
                            call->spec.time_limit, advice_on_limits(&call->named.shop));
    case OUTCOME_WRONG_METHOD: {
        bool by_horizon =
            call->request->endpoint == ENDPOINT_COMPARE && call->spec.horizon != EXACT_NEVER;
        const char *option = by_horizon ? "horizon" : "method";
        return report_fault(report, PROBLEM_INVALID, place_of_option(call, option), "%s",
                            solution->reason);
    }
    case OUTCOME_UNROLL_MORE:
        return refuse_endless(call);
    case OUTCOME_TOO_LARGE:
        return report_fault(report, PROBLEM_TOO_LARGE, (Place){0}, "%s", solution->reason);
    default:
        return report_fault(report, PROBLEM_INTERNAL, (Place){0},
                            "the schedule failed its own check and is withheld");
    }
}
