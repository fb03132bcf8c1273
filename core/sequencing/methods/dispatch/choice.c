/* Which of its waiting tasks a machine would start now. */
#include <math.h>

#include "core/sequencing/methods/dispatch/state.h"

enum {
    MOST_UNITS = 8,        /* idle ones of a machine that are weighed, where they differ */
    MOST_OF_CAMPAIGN = 7,  /* tasks of the unit's own family that are weighed in a long queue */
    MOST_PASSED_OVER = 32, /* tasks that do not fit a load, before it is closed */
    WORK_PER_WEIGHING = 18,
};

#define LONG_GAP 2.0 /* before a pin, in mean tasks */
#define GAP_WEIGHT                                                                                 \
    2.0 /* of a tick that is lost there on the dearest machine, against one of setup */

Ticks dispatch_time_to_pin(const Dispatcher *dispatcher, int32_t unit, Ticks end,
                           FamilyIndex family) {
    const Problem *problem = dispatcher->problem;
    if (dispatcher->units[unit].pin == NONE)
        return TICKS_NEVER;
    const PinnedTask *pin = &problem->pins[dispatcher->units[unit].pin];
    const ProblemMachine *machine = &problem->machines[problem->machine_of[unit]];
    Ticks setup = setup_time(machine->setups, family, problem->tasks[pin->task].family);
    if (end > pin->span.start ||
        has_reserved_setup(dispatcher->timetable, &problem->tasks[pin->task]))
        return NONE;
    return working_time_before(machine->hours, pin->span.start) -
           working_time_before(machine->hours, end) - setup -
           (setup > 0 ? dispatcher->rule->pin_margins[dispatcher->units[unit].pin] : 0);
}

/* The part of the `spare` time between the mode and the unit's next pin that would be lost, if the
 * waiting task that fills it best came in between. A long gap can still be filled in many ways. */
static Ticks lost_before_pin(Dispatcher *dispatcher, int32_t index, int32_t unit, Ticks spare) {
    const Problem *problem = dispatcher->problem;
    const Mode *mode = &problem->modes[index];
    const Heap *queue = &dispatcher->queues.machines[mode->machine].heap;
    const SetupTable *setups = problem->machines[mode->machine].setups;
    if ((double)spare > LONG_GAP * (double)problem->mean_task)
        return 0;
    FamilyIndex own = problem->tasks[mode->task].family;
    FamilyIndex pinned = problem->tasks[problem->pins[dispatcher->units[unit].pin].task].family;
    Ticks gap = spare + setup_time(setups, own, pinned);
    int32_t count = count_min(queue->count, MOST_PASSED_OVER);
    for (int32_t place = 1; spare > 0 && place <= count; place++) {
        int32_t next = queue->entries[place].item;
        FamilyIndex family = dispatcher->queues.offers[next].family;
        Ticks left = gap - problem->modes[next].duration;
        if (next != index &&
            left >= setup_time(setups, own, family) + setup_time(setups, family, pinned))
            spare = ticks_min(spare, left);
    }
    dispatcher->work += count * WORK_PER_WEIGHING;
    return (Ticks)((double)spare * GAP_WEIGHT * dispatcher->priorities.prices[mode->machine]);
}

/* Whether a faster machine would have the task done before `end` even after all of its own queue.
 */
static bool is_sooner_elsewhere(const Dispatcher *dispatcher, const Mode *own, Ticks end) {
    const Problem *problem = dispatcher->problem;
    const Task *task = &problem->tasks[own->task];
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        const Mode *mode = &problem->modes[m];
        const ProblemMachine *machine = &problem->machines[mode->machine];
        const Queue *queue = &dispatcher->queues.machines[mode->machine];
        if (mode->duration >= own->duration)
            continue;
        Ticks work = (queue->work - mode->duration) / machine->unit_count + mode->duration;
        Ticks from = ticks_max(dispatcher->now, queue->busy_until);
        if (from + work < end && working_time_span(machine->hours, from, work, false).end < end)
            return true;
    }
    return false;
}

/* Whether the task had better wait for the unit that it had in the previous plan, which is so
 * unless this unit would have it done well before that one is free. */
static bool waits_for_own_unit(const Dispatcher *dispatcher, int32_t task, int32_t unit,
                               Ticks end) {
    const Problem *problem = dispatcher->problem;
    int32_t own = keeps_to_previous(problem) ? problem->earlier->tasks[task].unit : NONE;
    if (own == NONE || own == unit)
        return false;
    const WorkingTime *hours = problem->machines[problem->machine_of[own]].hours;
    Ticks free = ticks_max(dispatcher->now, dispatcher->timetable->partial.units[own].free);
    Window span =
        working_time_span(hours, free, problem->modes[problem->earlier->tasks[task].mode].duration,
                          task_is_unbroken(&problem->tasks[task]));
    return span.end - end < dispatcher->priorities.patience;
}

/* The working time that the unit would idle before the mode, which may not start before `from`; or
 * NONE if it had better not wait for it, or leave it to another machine. */
static Ticks idling_before(Dispatcher *dispatcher, int32_t index, int32_t unit, Ticks from,
                           Choice *choice) {
    const Problem *problem = dispatcher->problem;
    const Mode *mode = &problem->modes[index];
    const Task *task = &problem->tasks[mode->task];
    const WorkingTime *hours = problem->machines[mode->machine].hours;
    Window span = working_time_span(hours, from, mode->duration, task_is_unbroken(task));
    Ticks spare = dispatch_time_to_pin(dispatcher, unit, span.end, task->family);
    if (spare < 0 || waits_for_own_unit(dispatcher, mode->task, unit, span.end) ||
        (mode->duration > task->duration && !keeps_to_previous(problem) &&
         is_sooner_elsewhere(dispatcher, mode, span.end)))
        return NONE;
    Ticks lost = lost_before_pin(dispatcher, index, unit, spare);
    if (span.start == from && span.end <= TICKS_BEYOND)
        return lost;
    bool skips_a_period = working_period_at(hours, span.start) > working_period_at(hours, from) + 1;
    if (task->mode_count > 1 &&
        (skips_a_period || (span.end > TICKS_BEYOND && from < TICKS_BEYOND))) {
        choice->retry_at = ticks_min(choice->retry_at, ticks_max(span.start, dispatcher->now + 1));
        return NONE;
    }
    return lost + working_time_before(hours, span.start) - working_time_before(hours, from);
}

/* Weighs the first `count` entries of a heap of modes for the unit. */
static void weigh(Dispatcher *dispatcher, const Heap *heap, int32_t count, int32_t unit,
                  const Period *period, Choice *choice) {
    const Problem *problem = dispatcher->problem;
    const Priorities *priorities = &dispatcher->priorities;
    const Queues *queues = &dispatcher->queues;
    const ProblemMachine *machine = &problem->machines[problem->machine_of[unit]];
    const UnitTimes *times = &dispatcher->timetable->partial.units[unit];
    Ticks now = dispatcher->now;
    bool is_plain = dispatcher->units[unit].pin == NONE && !machine->is_alternative &&
                    !keeps_to_previous(problem);
    double per_idle_tick = machine->capacity > 0 ? priorities->per_lost_tick
                                                 : priorities->per_idle_tick *
                                                       priorities->loads[problem->machine_of[unit]];
    dispatcher->work += count * WORK_PER_WEIGHING;
    for (int32_t place = 1; place <= count; place++) {
        if (!priorities->for_sums && place > 1 &&
            heap->entries[place].key > rank_as_key(choice->rank))
            continue;
        int32_t mode = heap->entries[place].item;
        const Offer *offer = &queues->offers[mode];
        Ticks setup = setup_time(machine->setups, times->family, offer->family);
        double rank = priorities_rank(priorities, offer->urgency, dispatcher->worked);
        /* A setup is worth the less, the more units already serve that family. */
        if (setup > 0)
            rank += priorities->per_lost_tick * (double)setup *
                    (1 + queues->campaigns[queues->campaign_of[mode]].units);
        if (machine->capacity > 0)
            rank += priorities->per_fill *
                    log(fmax(1, (double)machine->capacity /
                                    fmax(1, queues->campaigns[queues->campaign_of[mode]].size)));
        Ticks from = ticks_max(now, times->free + setup);
        rank += per_idle_tick * (double)ticks_max(0, offer->ready - from);
        from = ticks_max(from, offer->ready);
        if (rank >= choice->rank)
            continue;
        if (!is_plain || (offer->unbroken > 0 && from + offer->unbroken > period->end)) {
            Ticks idling = idling_before(dispatcher, mode, unit, from, choice);
            rank = idling == NONE ? INFINITY : rank + priorities->per_lost_tick * (double)idling;
            dispatcher->work += 3 * WORK_PER_WEIGHING;
        }
        if (rank < choice->rank) {
            choice->rank = rank;
            choice->decision = (Decision){problem->modes[mode].task, mode, unit};
        }
    }
}

/* Only the top of a long queue is weighed, but always the tasks that would need no setup. */
static void weigh_queue(Dispatcher *dispatcher, MachineIndex machine, int32_t unit,
                        const Period *period, Choice *choice) {
    Queues *queues = &dispatcher->queues;
    const Heap *all = &queues->machines[machine].heap;
    int32_t count = queues_most_urgent(queues, machine, dispatcher->worked);
    if (count < all->count && dispatcher->units[unit].campaign != NONE) {
        const Heap *alike = &queues->campaigns[dispatcher->units[unit].campaign].heap;
        weigh(dispatcher, alike, count_min(alike->count, MOST_OF_CAMPAIGN), unit, period, choice);
    }
    weigh(dispatcher, all, count, unit, period, choice);
}

void dispatch_choose(Dispatcher *dispatcher, MachineIndex index) {
    const ProblemMachine *machine = &dispatcher->problem->machines[index];
    int32_t idle_count = dispatcher->queues.machines[index].idle_units;
    if (idle_count == 0 || dispatcher->queues.machines[index].heap.count == 0) {
        heap_remove(&dispatcher->contenders, index);
        return;
    }
    Choice *choice = &dispatcher->choices[index];
    const Period *period = working_period_at(machine->hours, dispatcher->now);
    Ticks opens = ticks_max(period->start, choice->waiting_until);
    bool is_open = opens <= dispatcher->now;
    *choice = (Choice){
        {NONE}, INFINITY, dispatcher->now, is_open ? TICKS_NEVER : opens, choice->waiting_until};
    int32_t wanted = machine->setups->rule_count > 0 ? MOST_UNITS : 1;
    for (int32_t i = 0; is_open && i < idle_count && (i < wanted || choice->decision.task == NONE);
         i++)
        weigh_queue(dispatcher, index, dispatcher->idle[machine->first_unit + idle_count - 1 - i],
                    period, choice);
    /* A task that has not arrived is not placed yet. The machine waits and then chooses again,
     * since a better one may come. */
    Ticks ready = dispatcher->queues.offers[choice->decision.mode].ready;
    if (choice->decision.task != NONE && machine->capacity == 0 && ready > dispatcher->now) {
        choice->retry_at = ticks_min(choice->retry_at, ready);
        choice->decision.task = NONE;
    }
    if (choice->retry_at < TICKS_NEVER)
        heap_set(&dispatcher->events, machine_event(dispatcher, index), choice->retry_at);
    if (choice->decision.task == NONE)
        heap_remove(&dispatcher->contenders, index);
    else
        heap_set(&dispatcher->contenders, index,
                 rank_as_key(choice->rank + dispatcher->priorities.machines[index]));
}

/* Only one task of a job, unless it is parallel; and none that could keep a job from its pin. */
static bool may_join(const Dispatcher *dispatcher, const Decision *members, int32_t count,
                     int32_t task) {
    const Problem *problem = dispatcher->problem;
    JobIndex job = problem->tasks[task].job;
    const ProblemJob *own = &problem->jobs[job];
    bool may = task != members->task && dispatcher->job_pins[job] == NONE;
    bool has_open_order = own->task_count > 1 && !own->ordered && !own->parallel;
    for (int32_t i = 0; may && has_open_order && i < count; i++)
        may = problem->tasks[members[i].task].job != job;
    return may;
}

int32_t dispatch_fill_load(Dispatcher *dispatcher, Decision *members) {
    const Problem *problem = dispatcher->problem;
    Queues *queues = &dispatcher->queues;
    Heap *heap = &queues->campaigns[queues->campaign_of[members->mode]].heap;
    int64_t room = problem->machines[problem->machine_of[members->unit]].capacity -
                   task_size(problem, members->task);
    int32_t waiting = heap->count;
    int32_t count = 1;
    /* Each entry is popped into the place that the heap gives up, and afterwards put back. */
    for (int32_t passed = 0; room > 0 && heap->count > 0 && passed < MOST_PASSED_OVER;) {
        Keyed entry = heap->entries[1];
        int32_t task = problem->modes[heap_pop(heap)].task;
        heap->entries[heap->count + 1] = entry;
        dispatcher->work += 4 * WORK_PER_WEIGHING;
        if (task_size(problem, task) > room || !may_join(dispatcher, members, count, task) ||
            waits_for_own_unit(dispatcher, task, members->unit,
                               dispatcher->now + problem->modes[members->mode].duration)) {
            passed++;
            continue;
        }
        room -= task_size(problem, task);
        members[count++] = (Decision){task, entry.item, members->unit, members->load};
    }
    while (heap->count < waiting)
        heap_set(heap, heap->entries[heap->count + 1].item, heap->entries[heap->count + 1].key);
    return count;
}
