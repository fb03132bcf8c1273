#include "api/plan.h"

#include <stdlib.h>

const char *const LIST_NAMES[] = {"segments", "setups", "maintenance", "assignments", NULL};

size_t schedule_count(const Schedule *schedule, ActivityKind kind) {
    const size_t counts[ACTIVITY_KINDS] = {schedule->segment_count, schedule->setup_count,
                                           schedule->service_count, schedule->assignment_count};
    return counts[kind];
}

Activity schedule_get(const Schedule *schedule, ActivityKind kind, size_t index) {
    if (kind == ACTIVITY_WORK) {
        const Segment *it = &schedule->segments[index];
        return (Activity){kind,        it->operation, {it->start, it->end},
                          it->machine, it->unit,      it->load};
    }
    if (kind == ACTIVITY_SETUP) {
        const Setup *it = &schedule->setups[index];
        return (Activity){kind,     it->operation,    {it->start, it->end}, it->machine,
                          it->unit, .from = it->from, .to = it->to};
    }
    if (kind == ACTIVITY_MAINTENANCE) {
        const Service *it = &schedule->services[index];
        return (Activity){kind,        -1,       {it->start, it->end},
                          it->machine, it->unit, .crew = it->technician};
    }
    const Assignment *it = &schedule->assignments[index];
    return (Activity){kind,     it->operation,    {it->start, it->end}, it->machine,
                      it->unit, .crew = it->crew, .skill = it->skill,   .amount = it->hundredths};
}

Schedule schedule_reserve(const size_t counts[ACTIVITY_KINDS], Arena *arena) {
    return (Schedule){.segments = ARENA_NEW(arena, Segment, counts[ACTIVITY_WORK]),
                      .setups = ARENA_NEW(arena, Setup, counts[ACTIVITY_SETUP]),
                      .services = ARENA_NEW(arena, Service, counts[ACTIVITY_MAINTENANCE]),
                      .assignments = ARENA_NEW(arena, Assignment, counts[ACTIVITY_ASSIGNMENT])};
}

void schedule_put(Schedule *schedule, size_t index, const Activity *it) {
    Ticks start = it->time.start, end = it->time.end;
    if (it->kind == ACTIVITY_WORK) {
        schedule->segments[index] = (Segment){start, end, it->operation, it->machine, it->unit};
        schedule->segment_count += index == schedule->segment_count;
    } else if (it->kind == ACTIVITY_SETUP) {
        schedule->setups[index] = (Setup){start, end, it->operation, it->machine, it->unit};
        schedule->setup_count += index == schedule->setup_count;
    } else if (it->kind == ACTIVITY_MAINTENANCE) {
        schedule->services[index] = (Service){start, end, it->machine, it->unit, it->crew};
        schedule->service_count += index == schedule->service_count;
    } else {
        schedule->assignments[index] = (Assignment){start,    end,      it->operation, it->machine,
                                                    it->unit, it->crew, it->skill,     it->amount};
        schedule->assignment_count += index == schedule->assignment_count;
    }
}

static int compare_activities(const void *left, const void *right) {
    const Activity *a = left, *b = right;
    if (a->owner != b->owner)
        return a->owner - b->owner;
    if (a->lane != b->lane)
        return a->lane - b->lane;
    if (a->time.start != b->time.start)
        return COMPARE(a->time.start, b->time.start);
    return a->operation - b->operation;
}

static void add(Activities *all, Activity activity, int32_t owner, int32_t lane, Arena *arena) {
    activity.owner = owner;
    activity.lane = lane;
    APPEND(arena, all->items, all->count, all->capacity, activity);
}

/* What lies before the operation's start is its setup. A load's setup names one of its members. */
static void add_assignment(Activities *all, Activity given, const PlannedOperation *operations,
                           Arena *arena) {
    Ticks begins = operations[given.operation].time.start;
    OperationIndex member = given.operation;
    while (given.time.start < begins && !operations[member].setup &&
           operations[member].next_in_load != given.operation)
        member = operations[member].next_in_load;
    const Setup *setup = operations[member].setup;
    Activity before = given;
    before.kind = setup ? ACTIVITY_SETUP : ACTIVITY_WORK;
    before.time.end = MIN(given.time.end, begins);
    before.from = setup ? setup->from : NO_FAMILY;
    before.to = setup ? setup->to : NO_FAMILY;
    if (before.time.start < begins)
        add(all, before, given.crew, 0, arena);
    given.kind = ACTIVITY_WORK;
    given.time.start = MAX(given.time.start, begins);
    if (given.time.end > begins)
        add(all, given, given.crew, 0, arena);
}

/* For an operation's first segment. It holds its tools from its setup, if any, to its end. */
static void add_tools(Activities *all, Activity work, const OperationRules *rules,
                      const PlannedOperation *operation, Arena *arena) {
    if (work.time.start != operation->time.start)
        return;
    work.time =
        (Window){operation->setup ? operation->setup->start : work.time.start, operation->time.end};
    for (int32_t i = 0; i < rules->tool_count; i++) {
        work.amount = rules->tools[i].count;
        add(all, work, rules->tools[i].tool, 0, arena);
    }
}

Activities plan_activities(const Plan *plan, const PlannedOperation *operations, OwnerKind owners,
                           Arena *arena) {
    const Schedule *schedule = &plan->solution->schedule;
    const Sequencing *rules = plan->named->shop.sequencing;
    Activities all = {0};
    for (ActivityKind kind = 0; kind < ACTIVITY_KINDS; kind++)
        for (size_t i = 0; i < schedule_count(schedule, kind) && !arena_failed(arena); i++) {
            Activity it = schedule_get(schedule, kind, i);
            if (owners == OWNER_MACHINE && kind != ACTIVITY_ASSIGNMENT)
                add(&all, it, it.machine, it.unit, arena);
            else if (owners == OWNER_CREW && kind == ACTIVITY_ASSIGNMENT)
                add_assignment(&all, it, operations, arena);
            else if (owners == OWNER_TOOL && kind == ACTIVITY_WORK)
                add_tools(&all, it, &rules->operations[it.operation], &operations[it.operation],
                          arena);
        }
    if (all.count > 0 && !arena_should_stop(arena))
        qsort(all.items, all.count, sizeof(Activity), compare_activities);
    return all;
}

/* How much of the work, from its beginning, needs people. */
static Ticks attended_work(const Sequencing *rules, const Activity *work) {
    const OperationRules *own = &rules->operations[work->operation];
    const MachineRules *machine = &rules->machines[work->machine];
    const Needs *needs = own->operators ? own->operators : machine->operators;
    const Ticks *attended = own->attended ? own->attended : machine->attended;
    if (needs && needs->count == 0)
        return 0;
    return attended ? *attended : TICKS_NEVER;
}

/* Work that may run alone keeps to one unit, so its segments come by start. Only the members of a
 * load begin together on one unit. */
static void follow_units(const Plan *plan, PlannedOperation *operations, Arena *scratch) {
    const Shop *shop = &plan->named->shop;
    Activities all = plan_activities(plan, NULL, OWNER_MACHINE, scratch);
    Ticks *done = ARENA_NEW(scratch, Ticks, (size_t)shop->operation_count);
    for (size_t i = 0; done && i < all.count; i++) {
        const Activity *it = &all.items[i];
        if (it->kind != ACTIVITY_WORK)
            continue;
        PlannedOperation *operation = &operations[it->operation];
        Ticks attended = attended_work(shop->sequencing, it) - done[it->operation];
        if (attended >= 0 && attended < it->time.end - it->time.start)
            operation->alone_from = it->time.start + attended;
        done[it->operation] += it->time.end - it->time.start;
        if (i > 0 && it[-1].machine == it->machine && it[-1].unit == it->unit &&
            it[-1].time.start == it->time.start) {
            operation->next_in_load = operations[it[-1].operation].next_in_load;
            operations[it[-1].operation].next_in_load = it->operation;
        }
    }
}

const PlannedOperation *plan_operations(const Plan *plan, Arena *arena) {
    const Shop *shop = &plan->named->shop;
    const Schedule *schedule = &plan->solution->schedule;
    PlannedOperation *all = ARENA_NEW(arena, PlannedOperation, (size_t)shop->operation_count);
    if (!all)
        return NULL;
    for (OperationIndex index = 0; index < shop->operation_count; index++)
        all[index] = (PlannedOperation){.alone_from = TICKS_NEVER, .next_in_load = index};
    for (size_t i = 0; i < schedule->segment_count; i++) {
        const Segment *it = &schedule->segments[i];
        extend(&all[it->operation].time, it);
        all[it->operation].work = MIN(all[it->operation].work + it->end - it->start, TICKS_MAX);
    }
    for (size_t i = 0; i < schedule->setup_count; i++) {
        const Setup *it = &schedule->setups[i];
        if (!all[it->operation].setup || it->start < all[it->operation].setup->start)
            all[it->operation].setup = it;
    }
    Arena scratch = arena_open(arena->memory);
    if (shop->sequencing)
        follow_units(plan, all, &scratch);
    arena_close(&scratch);
    return arena_should_stop(arena) ? NULL : all;
}
