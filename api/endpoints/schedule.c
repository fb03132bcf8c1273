#include "api/endpoints/endpoints.h"

enum {
    NAMED_OPERATIONS = 20 /* in a warning */
};

bool read_shop_and_previous(Call *call, const Node *document) {
    const ShopSpec *spec = &call->spec;
    Node previous = {json_member(document->json, "previous"), document, "previous"};
    if (!call_read_shop(call, document))
        return false;
    if (spec->has_frozen && !spec->sequenced)
        return report_fault(&call->report, PROBLEM_INVALID, (Place){.pointer = "/options/frozen"},
                            "a preemptive shop keeps no order that could be frozen; set "
                            "\"preemption\" to pause or none, or leave \"frozen\" out");
    if (!previous.json && (spec->has_frozen || spec->has_change_cost))
        report_warning(&call->report, "%s has no effect without a previous plan",
                       spec->has_frozen ? "frozen" : "change_cost");
    if (!previous.json)
        return true;
    /* For its names alone; what else there is to report, the solve will find again. */
    shop_build(&call->spec, 1, call->scratch, &(Report){.arena = call->scratch}, &call->named);
    call->previous = arena_failed(call->scratch)
                         ? NULL
                         : previous_read(&call->reader, &previous, &call->named, spec);
    previous_place_running(call->previous, &call->spec);
    return call->previous != NULL;
}

bool read_quote(Call *call, const Node *document) {
    call->plan.is_quote = true;
    return read_shop_and_previous(call, document) &&
           (call->previous ||
            report_fault(&call->report, PROBLEM_INVALID, (Place){.pointer = "/previous"},
                         "a quote needs \"previous\", the plan without the new jobs"));
}

static Solution solve_quote(Call *call, const Settings *settings) {
    const Shop *shop = &call->named.shop;
    Ticks *ends = ARENA_NEW(call->scratch, Ticks, (size_t)shop->job_count);
    if (!ends)
        return (Solution){.outcome = OUTCOME_NO_MEMORY};
    for (JobIndex j = 0; j < shop->job_count; j++) {
        ExactTime end = call->previous->ends[j];
        ends[j] = end == EXACT_NONE ? TICKS_NEVER : (Ticks)exact_floor(end, call->spec.clock.tick);
    }
    return openshop_quote(shop, ends, settings, call->scratch);
}

void solve_schedule(Call *call, const Settings *settings, void *result) {
    (void)result;
    Settings own = *settings;
    Previous previous;
    if (call->previous) {
        previous = previous_for_core(call->previous->schedule, &call->spec, &call->named.shop);
        previous.has_change_cost |= call->plan.is_quote; /* 0, unless the request says otherwise */
        previous.assigns_whole_spans = call->previous->assigns_whole_spans;
        own.previous = &previous;
    }
    call->solution = call->previous && call->plan.is_quote
                         ? solve_quote(call, &own)
                         : openshop_solve(&call->named.shop, &own, call->scratch);
}

static void warn_of_unfrozen(Call *call) {
    int32_t count = call->solution.unfrozen_count;
    Buffer names = {.arena = call->scratch};
    for (int32_t i = 0; i < MIN(count, NAMED_OPERATIONS); i++)
        buffer_format(&names, "%s%s", i ? ", " : "",
                      words_for_operation(&call->named, call->solution.unfrozen[i], call->scratch));
    if (count > NAMED_OPERATIONS)
        buffer_format(&names, " and %d more", count - NAMED_OPERATIONS);
    if (count > 0)
        report_warning(&call->report, "frozen work that cannot keep its place is let go: %s",
                       buffer_string(&names));
}

/* The deadlines that the refusal speaks of are not in the request. */
static bool explain_refused_quote(Call *call) {
    Report *report = &call->report;
    if (report->fault_count > 0 &&
        (report->code == PROBLEM_INFEASIBLE || report->code == PROBLEM_UNDECIDED))
        report->faults->detail = string_format(report->arena,
                                               "no plan was found that ends every job as soon as "
                                               "the previous one did; if the shop has "
                                               "changed in more than its new jobs, plan it again "
                                               "first. With those ends as deadlines: %s",
                                               report->faults->detail);
    return false;
}

bool answer_schedule(Call *call) {
    if (!solve_call(call, solve_schedule, NULL))
        return call->plan.is_quote && explain_refused_quote(call);
    if (!call->previous)
        return call_write_plan(call);
    if (!call->spec.sequenced && !call->plan.is_quote)
        report_warning(&call->report,
                       "a preemptive shop is solved afresh, and only compared with the previous "
                       "plan; set \"preemption\" to pause or none to start from it");
    warn_of_unfrozen(call);
    call->plan.changes = changes_find(call->previous, &call->plan);
    return call->plan.changes && call_write_plan(call);
}
