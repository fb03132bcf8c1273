#include "api/activities.h"

#include <glib.h>
#include <stdlib.h>

int64_t shop_capacity(const Shop *shop, MachineIndex machine) {
    return shop->sequencing ? shop->sequencing->machines[machine].capacity : 0;
}

static int compare_activities(const void *left, const void *right) {
    const Activity *a = left;
    const Activity *b = right;
    if (a->owner != b->owner)
        return a->owner - b->owner;
    if (a->unit != b->unit)
        return a->unit - b->unit;
    if (a->span.start != b->span.start)
        return a->span.start < b->span.start ? -1 : 1;
    return a->span.operation - b->span.operation;
}

static void add(Activities *all, Activity activity, Arena *arena) {
    APPEND(arena, all->items, all->count, all->capacity, activity);
}

static void add_to_machine(Activities *all, Segment span, const Setup *setup, Arena *arena) {
    add(all, (Activity){span.machine, span.unit, span, setup}, arena);
}

static void collect_for_machines(const Schedule *schedule, Activities *all, Arena *arena) {
    for (size_t i = 0; i < schedule->segment_count; i++)
        add_to_machine(all, schedule->segments[i], NULL, arena);
    for (size_t i = 0; i < schedule->setup_count; i++) {
        const Setup *setup = &schedule->setups[i];
        Segment span = {setup->start, setup->end, setup->operation, setup->machine, setup->unit};
        add_to_machine(all, span, setup, arena);
    }
    for (size_t i = 0; i < schedule->service_count; i++) {
        const Service *service = &schedule->services[i];
        Segment span = {service->start, service->end, -1, service->machine, service->unit};
        add_to_machine(all, span, NULL, arena);
    }
}

/* A load's setup names one of its members. */
static const Setup *setup_before(const PlannedOperation *operations, OperationIndex operation) {
    OperationIndex member = operation;
    while (!operations[member].setup && operations[member].next_in_load != operation)
        member = operations[member].next_in_load;
    return operations[member].setup;
}

/* What lies before the operation's start is its setup. */
static void collect_for_crews(const Schedule *schedule, const PlannedOperation *operations,
                              Activities *all, Arena *arena) {
    for (size_t i = 0; i < schedule->assignment_count; i++) {
        const Assignment *given = &schedule->assignments[i];
        Ticks begins = operations[given->operation].span.start;
        Activity work = {given->crew, .assignment = given,
                         .span = {MAX(given->start, begins), given->end, given->operation,
                                  given->machine, given->unit}};
        if (given->start < begins) {
            Activity setup = work;
            setup.span.start = given->start;
            setup.span.end = MIN(given->end, begins);
            setup.setup = setup_before(operations, given->operation);
            add(all, setup, arena);
        }
        if (given->end > begins)
            add(all, work, arena);
    }
}

static void collect_for_tools(const Shop *shop, const PlannedOperation *operations, Activities *all,
                              Arena *arena) {
    for (OperationIndex index = 0; shop->sequencing && index < shop->operation_count; index++) {
        const OperationRules *rules = &shop->sequencing->operations[index];
        Segment span = operations[index].span;
        if (operations[index].setup)
            span.start = operations[index].setup->start;
        for (int32_t i = 0; span.end > 0 && i < rules->tool_count; i++)
            add(all, (Activity){rules->tools[i].tool, .span = span}, arena);
    }
}

Activities plan_activities(const Plan *plan, const PlannedOperation *operations, OwnerKind kind,
                           Arena *arena) {
    Activities all = {0};
    if (kind == OWNER_MACHINE)
        collect_for_machines(&plan->solution->schedule, &all, arena);
    else if (kind == OWNER_CREW)
        collect_for_crews(&plan->solution->schedule, operations, &all, arena);
    else
        collect_for_tools(&plan->named->shop, operations, &all, arena);
    if (all.count > 0 && !arena_should_stop(arena))
        qsort(all.items, all.count, sizeof(Activity), compare_activities);
    return all;
}

/* How much of the work, from its beginning, needs people. */
static Ticks attended_work(const Shop *shop, const Segment *segment) {
    if (!shop->sequencing)
        return TICKS_NEVER;
    const OperationRules *own = &shop->sequencing->operations[segment->operation];
    const MachineRules *machine = &shop->sequencing->machines[segment->machine];
    const Needs *needs = own->operators ? own->operators : machine->operators;
    const Ticks *attended = own->attended ? own->attended : machine->attended;
    if (needs && needs->count == 0)
        return 0;
    return attended ? *attended : TICKS_NEVER;
}

/* `done` is the work before the segment. Work that may run alone keeps to one unit, so its segments
 * come by start. */
static void add_segment(const Shop *shop, const Segment *segment, Ticks done,
                        PlannedOperation *operation) {
    Ticks end = MAX(operation->span.end, segment->end);
    if (done == 0 || segment->start < operation->span.start)
        operation->span = *segment;
    operation->span.end = end;
    Ticks attended = attended_work(shop, segment) - done;
    if (attended >= 0 && attended < segment->end - segment->start)
        operation->alone_from = segment->start + attended;
}

const PlannedOperation *plan_operations(const Plan *plan, Arena *arena) {
    const Shop *shop = &plan->named->shop;
    Arena scratch = arena_open(arena->memory);
    PlannedOperation *operations =
        ARENA_NEW(arena, PlannedOperation, (size_t)shop->operation_count);
    Ticks *done = ARENA_NEW(&scratch, Ticks, (size_t)shop->operation_count);
    Activities all = plan_activities(plan, NULL, OWNER_MACHINE, &scratch);
    bool good = operations && done && !arena_should_stop(&scratch);
    for (OperationIndex index = 0; good && index < shop->operation_count; index++)
        operations[index] = (PlannedOperation){.alone_from = TICKS_NEVER, .next_in_load = index};
    for (size_t i = 0; good && i < all.count; i++) {
        const Segment *span = &all.items[i].span;
        const Setup *setup = all.items[i].setup;
        if (span->operation < 0)
            continue;
        PlannedOperation *operation = &operations[span->operation];
        if (setup) {
            operation->setup = operation->setup ? operation->setup : setup;
            continue;
        }
        add_segment(shop, span, done[span->operation], operation);
        done[span->operation] += span->end - span->start;

        /* Only the members of a load begin together on one unit. */
        const Segment *last = i > 0 ? &all.items[i - 1].span : NULL;
        if (last && last->machine == span->machine && last->unit == span->unit &&
            last->start == span->start) {
            operation->next_in_load = operations[last->operation].next_in_load;
            operations[last->operation].next_in_load = span->operation;
        }
    }
    arena_close(&scratch);
    return good ? operations : NULL;
}
