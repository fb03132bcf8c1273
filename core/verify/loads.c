#include "core/verify/rules.h"

static bool has_ovens(const Shop *shop) {
    for (MachineIndex m = 0; shop->sequencing && m < shop->machine_count; m++)
        if (shop->sequencing->machines[m].capacity > 0)
            return true;
    return false;
}

static void join_load(Verifier *verifier, Member *members, const Segment *segment,
                      const Segment *leader) {
    const OperationRules *rules = verifier->shop->sequencing->operations;
    Subject subject = subject_of(verifier, segment);
    Subject other = subject_of(verifier, leader);
    Member *load = &members[other.index];
    members[subject.index].leader = other.index;
    load->length = ticks_max(load->length, duration_of(verifier->shop, segment));
    load->size = ticks_plus(load->size, ticks_max(rules[segment->operation].size, 1));
    if (rules[segment->operation].family != rules[leader->operation].family)
        verifier_report(verifier,
                        (Violation){VIOLATION_MIXED_LOAD, subject, other, .at = segment->start});
}

void loads_check(Verifier *verifier) {
    if (!has_ovens(verifier->shop))
        return;
    const Segment *segments = verifier->schedule->segments;
    const MachineRules *rules = verifier->shop->sequencing->machines;
    Member *members = ARENA_NEW(verifier->scratch, Member, verifier->segments.count);
    Extent *latest = ARENA_NEW(verifier->scratch, Extent, verifier->unit_count); /* load, by unit */
    if (!members || !latest)
        return;
    for (size_t position = 0; position < verifier->segments.count; position++) {
        const Segment *segment = segment_at(verifier, position);
        size_t unit = find_unit(verifier, segment->machine, segment->unit);
        members[segment - segments].leader = (size_t)(segment - segments);
        if (unit == NO_UNIT || rules[segment->machine].capacity == 0)
            continue;
        const Segment *leader = latest[unit].first;
        if (!leader || leader->start != segment->start || leader->end != segment->end)
            latest[unit].first = segment;
        join_load(verifier, members, segment, latest[unit].first);
    }
    for (size_t s = 0; s < verifier->segments.count; s++)
        if (members[s].size > rules[segments[s].machine].capacity)
            verifier_report(verifier, (Violation){VIOLATION_OVERFULL_LOAD,
                                                  {SUBJECT_SEGMENT, s},
                                                  .at = segments[s].start,
                                                  .found = members[s].size,
                                                  .allowed = rules[segments[s].machine].capacity});
    verifier->members = members;
}
