#include "api/endpoints/endpoints.h"

#include "api/json/write.h"
#include "api/output/output.h"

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
    const Shop *shop = &call->named.shop;
    const Posted *posted = call->posted;
    Arena *arena = call->scratch;
    if (subject.kind == SUBJECT_SEGMENT)
        return string_format(arena, "/schedule/segments/%zu",
                             posted->segment_places[subject.index]);
    if (subject.kind == SUBJECT_SERVICE)
        return string_format(arena, "/schedule/maintenance/%zu",
                             posted->service_places[subject.index]);
    if (subject.kind == SUBJECT_SETUP)
        return string_format(arena, "/schedule/setups/%zu", posted->setup_places[subject.index]);
    if (subject.kind == SUBJECT_ASSIGNMENT)
        return string_format(arena, "/schedule/assignments/%zu",
                             posted->assignment_places[subject.index]);
    if (subject.kind == SUBJECT_MACHINE)
        return string_format(arena, "/shop/machines/%zu/maintenance", subject.index);
    JobIndex job = shop->operations[subject.index].job;
    return string_format(arena,
                         posted->is_matrix ? "/shop/matrix/%d/%zu" : "/shop/jobs/%d/operations/%zu",
                         job, subject.index - (size_t)shop->jobs[job].first_operation);
}

static const char *detail_of(const Call *call, const Violation *violation) {
    Buffer out = {.arena = call->scratch};
    violation_write_words(&out, &call->named, violation);
    if (violation_has_other(violation->code) && violation->other.kind != SUBJECT_MACHINE)
        buffer_format(&out, "; the other is %s", pointer_to(call, violation->other));
    return buffer_string(&out);
}

static void write_violation(Buffer *out, size_t index, const char *code, Fault fault) {
    buffer_format(out, "%s{\"code\":\"%s\",\"pointer\":", index ? "," : "", code);
    json_write_string(out, fault.place.pointer);
    json_write_after(out, ",\"detail\":", fault.detail);
    buffer_text(out, "}");
}

static Fault fault_of(const Call *call, const Violation *violation) {
    return (Fault){{.pointer = pointer_to(call, violation->subject)}, detail_of(call, violation)};
}

bool answer_validation(Call *call) {
    const Report *unknown = &call->posted->unknown;
    Buffer *out = &call->out;
    Verdict verdict;
    if (!verify(call, &verdict))
        return false;
    buffer_format(out, "{\"valid\":%s,\"violations\":[",
                  verdict.found + unknown->fault_count == 0 ? "true" : "false");
    for (size_t i = 0; i < unknown->fault_count; i++)
        write_violation(out, i, "unknown_id", unknown->faults[i]);
    for (size_t i = 0; i < verdict.listed; i++)
        write_violation(out, unknown->fault_count + i, violation_code(verdict.violations[i].code),
                        fault_of(call, &verdict.violations[i]));
    buffer_text(out, "]");
    schedule_write_time(call->named.clock, "makespan", verdict.figures.makespan, out);
    size_t left_out = verdict.found - verdict.listed + unknown->faults_left_out;
    if (left_out > 0)
        report_warning(&call->report, "%zu more violations are not listed", left_out);
    schedule_write_warnings(&call->report, out);
    buffer_text(out, "}");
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
    settle_claims(call, &verdict.figures);
    return verdict.found == 0 && settle_loads_and_setups(call) && call_write_plan(call);
}
