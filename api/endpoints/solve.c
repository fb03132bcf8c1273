#include "api/endpoints/endpoints.h"

enum {
    FIRST_DAYS = 31, /* of calendar, after the last release or pin */
    GROWTH = 3,      /* of the days, each time that they are too few */
};

static bool refuse_never_open(Call *call) {
    MachineIndex *machines = NULL;
    bool unattended = false;
    int32_t count = find_never_open(&call->spec, call->scratch, &machines, &unattended);
    if (count == 0)
        return false;
    call->plan.bottleneck_detail = string_format(
        call->scratch,
        count == 1 ? "%s has work, but is never open%s" : "%s have work, but are never open%s",
        words_for_ids(call->named.machine_ids, machines, count, call->scratch),
        unattended ? " when an operator is in" : "");
    call->solution = (Solution){
        .outcome = OUTCOME_INFEASIBLE,
        .bottleneck = {BOTTLENECK_MACHINES, .machines = machines, .machine_count = count}};
    return true;
}

static int32_t first_days(const ShopSpec *spec) {
    ExactTime last = spec->calendar_ids.count > 0 ? spec_last_arrival(spec) : 0;
    return MIN(days_covering(last) + FIRST_DAYS, MOST_CALENDAR_DAYS);
}

static void on_progress(void *context, const Goals *best) {
    const Call *call = context;
    ApiGoals goals = describe_goals(call->named.clock, best);
    call->request->on_progress(call->request->progress_context, &goals);
}

/* Whether a search would most likely find the calendars too short, once it has its first plan: the
 * work would fill the units for over half of all hours, more than two shifts on five days give. */
static bool outgrows_calendars(const Shop *shop) {
    double work = 0;
    double units = 0;
    for (OperationIndex o = 0; shop->sequencing && o < shop->operation_count; o++)
        work += (double)shop->operations[o].duration;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        units += shop->machines[m].units;
    return 2 * work > units * (double)shop->known_until;
}

/* Calendars are unrolled further for as long as the core asks. */
bool solve_call(Call *call, Solver solver, void *result) {
    int32_t days = first_days(&call->spec);
    for (bool first = true;; first = false, days = MIN(GROWTH * days, MOST_CALENDAR_DAYS)) {
        if (!shop_build(&call->spec, days, call->scratch, &call->report, &call->named))
            return false;
        if (first && call->named.shop.known_until < TICKS_NEVER && refuse_never_open(call))
            break;
        if (days < MOST_CALENDAR_DAYS && outgrows_calendars(&call->named.shop))
            continue;
        double built = monotonic_now();
        Settings settings = {call->spec.method, call->spec.time_limit - (built - call->begun_at),
                             call->request->cancelled, .use_all_time = call->spec.has_time_limit};
        settings.on_progress = call->request->on_progress ? on_progress : NULL;
        settings.progress_context = call;
        settings.lender = call->request->lender;
        settings.threads = call->spec.threads;
        settings.calendars_are_final = days == MOST_CALENDAR_DAYS;
        solver(call, &settings, result);
        call->solve_seconds += monotonic_now() - built;
        if (call->solution.outcome != OUTCOME_UNROLL_MORE || days == MOST_CALENDAR_DAYS)
            break;
    }
    if (has_schedule(&call->solution))
        call->plan.job_spans = plan_job_spans(&call->plan);
    if (arena_failed(call->scratch))
        return false;
    /* A table that comes to nothing is more often the wrong one than a plan to be praised. */
    if (call->reader.from_table && call->solution.outcome == OUTCOME_OPTIMAL &&
        call->solution.schedule.segment_count == 0)
        call->solution.outcome = OUTCOME_FEASIBLE;
    const char *methods[METHOD_COUNT];
    if (list_methods(&call->solution, methods) > 0)
        call->method = methods[0];
    bool decided = has_schedule(&call->solution) || call->solution.outcome == OUTCOME_INFEASIBLE;
    if (!call->plan.bottleneck_detail && decided)
        call->plan.bottleneck_detail =
            words_for_bottleneck(&call->named, &call->solution, call->scratch);
    if (report_outcome(call))
        return true;
    call->outcome = problem_name(call->report.code);
    return false;
}
