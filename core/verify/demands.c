#include "core/verify/rules.h"

static const Need ONE_PERSON = {ANY_SKILL, WHOLE_PERSON};
static const Needs ANYONE = {&ONE_PERSON, 1};

static bool has_resource_rules(const Shop *shop) {
    const Sequencing *sequencing = shop->sequencing;
    bool found = false;
    for (JobIndex j = 0; j < shop->job_count; j++)
        found |= sequencing->jobs[j].parallel;
    for (const MachineRules *it = sequencing->machines;
         it < sequencing->machines + shop->machine_count; it++)
        found |= it->operators || it->setup_operators || it->attended || it->capacity > 0;
    for (const OperationRules *it = sequencing->operations;
         it < sequencing->operations + shop->operation_count; it++)
        found |= it->operators || it->attended || it->tool_count > 0 || it->transfer_lots > 1;
    return found;
}

static Demand demand_for(Needs needs, Ticks start, Ticks end) {
    Demand demand = {needs, 0, end};
    for (int32_t n = 0; n < needs.count; n++)
        demand.hundredths += needs.items[n].hundredths;
    return start < end ? demand : (Demand){0};
}

/* `worked` is what the operation's earlier segments have done. */
static Demand demand_of_work(const Sequencing *sequencing, const Segment *segment, Ticks worked) {
    const OperationRules *own = &sequencing->operations[segment->operation];
    const MachineRules *machine = &sequencing->machines[segment->machine];
    const Needs *needs = own->operators ? own->operators : machine->operators;
    const Ticks *attended = own->attended ? own->attended : machine->attended;
    return demand_for(needs ? *needs : ANYONE, segment->start,
                      attended ? earlier(segment->end, segment->start + *attended - worked)
                               : segment->end);
}

static Demand demand_of_setup(const Sequencing *sequencing, const Setup *setup) {
    const MachineRules *machine = &sequencing->machines[setup->machine];
    Needs usual =
        machine->operators && machine->operators->count > 0 ? *machine->operators : ANYONE;
    return demand_for(machine->setup_operators ? *machine->setup_operators : usual, setup->start,
                      setup->end);
}

void demands_find(Verifier *verifier) {
    const Shop *shop = verifier->shop;
    const Sequencing *sequencing = shop->sequencing;
    if (!sequencing || !has_resource_rules(shop))
        return;
    bool *parallel = ARENA_NEW(verifier->scratch, bool, (size_t)shop->job_count);
    Ticks *worked = ARENA_NEW(verifier->scratch, Ticks, (size_t)shop->operation_count);
    Demand *demands = ARENA_NEW(verifier->scratch, Demand, verifier->staffed.count);
    if (arena_failed(verifier->scratch))
        return;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        JobIndex job = shop->operations[o].job;
        parallel[job] |=
            sequencing->jobs[job].parallel || sequencing->operations[o].transfer_lots > 1;
    }
    for (size_t position = 0; position < verifier->segments.count; position++) {
        const Segment *segment = segment_at(verifier, position);
        Span span = span_of_segment(verifier, index_at(verifier->segments, position));
        if (leader_of(verifier, segment) == segment)
            demands[span.subject.index] =
                demand_of_work(sequencing, segment, worked[segment->operation]);
        if (span.start < span.end)
            worked[segment->operation] = add_length(worked[segment->operation], &span);
    }
    for (size_t s = 0; s < verifier->setups.count; s++)
        demands[verifier->segments.count + s] =
            demand_of_setup(sequencing, &verifier->schedule->setups[s]);
    verifier->parallel = parallel;
    verifier->demands = demands;
}

Needs demands_needs(const Verifier *verifier, size_t index) {
    return verifier->demands ? verifier->demands[index].needs : ANYONE;
}
