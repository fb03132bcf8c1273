#include "api/endpoints/endpoints.h"

enum {
    MOST_VIOLATIONS = 1000
};

static bool verify(Call *call, Verdict *verdict) {
    const Clock *clock = call->named.clock;
    VerifyRules rules = {(Ticks)(clock->step / clock->tick), clock->continuous, MOST_VIOLATIONS};
    return verify_schedule(&call->named.shop, &call->solution.schedule, rules, call->scratch,
                           verdict);
}

static const char *pointer_to(const Call *call, Subject subject) {
    static const ActivityKind LISTS[] = {[SUBJECT_SEGMENT] = ACTIVITY_WORK,
                                         [SUBJECT_SERVICE] = ACTIVITY_MAINTENANCE,
                                         [SUBJECT_SETUP] = ACTIVITY_SETUP,
                                         [SUBJECT_ASSIGNMENT] = ACTIVITY_ASSIGNMENT};
    const Shop *shop = &call->named.shop;
    const Posted *posted = &call->posted;
    Arena *arena = call->scratch;
    if (subject.kind != SUBJECT_MACHINE && subject.kind != SUBJECT_OPERATION)
        return string_format(arena, "/schedule/%s/%zu", LIST_NAMES[LISTS[subject.kind]],
                             posted->places[LISTS[subject.kind]][subject.index]);
    if (subject.kind == SUBJECT_MACHINE)
        return string_format(arena, "/shop/machines/%zu/maintenance", subject.index);
    JobIndex job = shop->operations[subject.index].job;
    return string_format(arena,
                         posted->is_matrix ? "/shop/matrix/%d/%zu" : "/shop/jobs/%d/operations/%zu",
                         job, subject.index - (size_t)shop->jobs[job].first_operation);
}

static Fault fault_of(const Call *call, const Violation *violation) {
    Buffer detail = {.arena = call->scratch};
    violation_write_words(&detail, &call->named, violation);
    if (violation_has_other(violation->code) && violation->other.kind != SUBJECT_MACHINE)
        buffer_format(&detail, "; the other is %s", pointer_to(call, violation->other));
    return (Fault){{.pointer = pointer_to(call, violation->subject)}, buffer_string(&detail)};
}

static void write_violation(Buffer *out, const char *code, Fault fault) {
    json_add(out, NULL, "{");
    json_add_string(out, "code", code);
    json_add_string(out, "pointer", fault.place.pointer);
    json_add_string(out, "detail", fault.detail);
    buffer_text(out, "}");
}

bool answer_validation(Call *call) {
    const Report *unknown = &call->posted.unknown;
    Buffer *out = &call->out;
    Verdict verdict;
    if (!verify(call, &verdict))
        return false;
    buffer_format(out, "{\"valid\":%s,\"violations\":[",
                  verdict.found + unknown->fault_count == 0 ? "true" : "false");
    for (size_t i = 0; i < unknown->fault_count; i++)
        write_violation(out, "unknown_id", unknown->faults[i]);
    for (size_t i = 0; i < verdict.listed; i++)
        write_violation(out, violation_code(verdict.violations[i].code),
                        fault_of(call, &verdict.violations[i]));
    buffer_text(out, "]");
    json_add_time(out, "makespan", call->named.clock, verdict.figures.makespan);
    size_t left_out = verdict.found - verdict.listed + unknown->faults_left_out;
    if (left_out > 0)
        report_warning(&call->report, "%zu more violations are not listed", left_out);
    json_end_with_warnings(out, &call->report);
    return true;
}

/* A picture would pass off a broken schedule as a plan, so only a valid one is drawn. */
bool answer_rendering(Call *call) {
    Verdict verdict;
    if (!verify(call, &verdict))
        return false;
    for (size_t i = 0; i < verdict.listed; i++) {
        Fault fault = fault_of(call, &verdict.violations[i]);
        report_fault(&call->report, PROBLEM_INVALID, fault.place, "%s", fault.detail);
    }
    return verdict.found == 0 && settle_claims(call, &verdict.figures) && call_write_plan(call);
}
