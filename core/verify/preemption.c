#include "core/verify/rules.h"

Preemption preemption_of(const Verifier *verifier, const Segment *segment) {
    const Shop *shop = verifier->shop;
    OperationIndex index = segment->operation;
    const Sequencing *sequencing = shop->sequencing;
    if (!sequencing)
        return PREEMPTION_ANY;
    if (is_oven(verifier, segment->machine))
        return PREEMPTION_NONE;
    const OperationRules *rules = &sequencing->operations[index];
    if (rules->preemption != PREEMPTION_ANY)
        return rules->preemption;
    const Operation *operation = &shop->operations[index];
    if (verifier->demands || rules->pin ||
        (sequencing->durations && sequencing->durations[operation->first_choice] > 0))
        return PREEMPTION_PAUSE;
    for (int32_t c = 0; c < operation->choice_count; c++)
        if (sequencing->machines[shop->choices[operation->first_choice + c]].setup_count > 0)
            return PREEMPTION_PAUSE;
    return PREEMPTION_ANY;
}

void preemption_check(Verifier *verifier, const Span *span, const Segment *previous,
                      const MachineCheck *machines, const Resource *job) {
    Preemption preemption = preemption_of(verifier, previous);
    if (preemption == PREEMPTION_ANY)
        return;
    Violation violation = {
        .subject = span->subject, .other = subject_of(verifier, previous), .at = previous->end};
    size_t unit = machines_find_unit(verifier, machines, span->machine, span->unit);
    if (preemption == PREEMPTION_NONE) {
        violation.code = VIOLATION_INTERRUPTED;
    } else if (span->machine != previous->machine || span->unit != previous->unit) {
        violation.code = VIOLATION_CHANGED_UNIT;
    } else if (unit != NO_UNIT && machines->units[unit].busy_until > previous->end) {
        violation.code = VIOLATION_WORK_DURING_PAUSE;
        violation.other = machines->units[unit].busy_with;
    } else if (job->busy_until > previous->end) {
        violation.code = VIOLATION_WORK_DURING_PAUSE;
        violation.other = job->busy_with;
    } else {
        return;
    }
    verifier_report(verifier, violation);
}
