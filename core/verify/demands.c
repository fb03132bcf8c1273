#include "core/verify/rules.h"

static const Need ONE_PERSON = {ANY_SKILL, WHOLE_PERSON};
const Needs ANY_ONE_OPERATOR = {&ONE_PERSON, 1};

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
    Demand demand = {needs, 0, {start, end}};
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
    return demand_for(needs ? *needs : ANY_ONE_OPERATOR, segment->start,
                      attended ? ticks_min(segment->end, segment->start + *attended - worked)
                               : segment->end);
}

static Demand demand_of_setup(const Sequencing *sequencing, const Setup *setup) {
    const MachineRules *machine = &sequencing->machines[setup->machine];
    Needs usual = machine->operators && machine->operators->count > 0 ? *machine->operators
                                                                      : ANY_ONE_OPERATOR;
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
    Demand *demands = ARENA_NEW(verifier->scratch, Demand, verifier->spans.count);
    if (arena_failed(verifier->scratch))
        return;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        JobIndex job = shop->operations[o].job;
        parallel[job] |=
            sequencing->jobs[job].parallel || sequencing->operations[o].transfer_lots > 1;
    }
    for (size_t position = 0; position < verifier->segments.count; position++) {
        const Segment *segment = segment_at(verifier, position);
        Ticks *done = &worked[segment->operation];
        if (leader_of(verifier, segment) == segment)
            demands[subject_of(verifier, segment).index] =
                demand_of_work(sequencing, segment, *done);
        *done = ticks_plus(*done, ticks_max(segment->end - segment->start, 0));
    }
    size_t first_setup = verifier->spans.count - verifier->schedule->setup_count;
    for (size_t s = 0; s < verifier->schedule->setup_count; s++)
        demands[first_setup + s] = demand_of_setup(sequencing, &verifier->schedule->setups[s]);
    verifier->parallel = parallel;
    verifier->demands = demands;
}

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
