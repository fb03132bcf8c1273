#include "core/base/invariant.h"
#include "core/sequencing/methods/dispatch/state.h"

enum {
    MOST_DEFERRALS = 20, /* of a task; then it is placed, however long it waits for people */
    WORK_PER_TASK = 600,
    WORK_PER_MODE = 160,
};

static int32_t job_event(const Dispatcher *dispatcher, JobIndex job) {
    return dispatcher->problem->unit_count + job;
}

static int32_t task_event(const Dispatcher *dispatcher, int32_t task) {
    return machine_event(dispatcher, dispatcher->problem->shop->machine_count) + task;
}

Dispatcher *dispatcher_make(Timetable *timetable, Arena *arena) {
    const Problem *problem = timetable->problem;
    int32_t machines = problem->shop->machine_count;
    size_t units = (size_t)problem->unit_count;
    Dispatcher *dispatcher = ARENA_NEW(arena, Dispatcher, 1);
    if (!dispatcher)
        return NULL;
    *dispatcher = (Dispatcher){
        .problem = problem,
        .timetable = timetable,
        .contenders = heap_make(arena, machines),
        .choices = ARENA_NEW(arena, Choice, (size_t)machines),
        .idle = ARENA_NEW(arena, int32_t, units),
        .units = ARENA_NEW(arena, DispatchedUnit, units),
        .pins = ARENA_NEW(arena, DispatchedPin, (size_t)problem->pin_count),
        .job_pins = ARENA_NEW(arena, int32_t, (size_t)problem->job_count),
        .deferrals = ARENA_NEW(arena, uint8_t, (size_t)problem->task_count),
    };
    dispatcher->events =
        heap_make(arena, task_event(dispatcher, problem->has_parallel ? problem->task_count : 0));
    priorities_open(&dispatcher->priorities, problem, arena);
    queues_open(&dispatcher->queues, &dispatcher->priorities, arena);
    return arena_failed(arena) ? NULL : dispatcher;
}

/* Offers the task at that time; and with it all its job's ready tasks, unless that is parallel. */
static void offer_at(Dispatcher *dispatcher, int32_t task, Ticks time) {
    JobIndex job = dispatcher->problem->tasks[task].job;
    heap_set(&dispatcher->events,
             dispatcher->problem->jobs[job].parallel ? task_event(dispatcher, task)
                                                     : job_event(dispatcher, job),
             time);
}

/* A machine learns of a task a little before it is ready, so that it may wait for it. */
static void await_task(Dispatcher *dispatcher, int32_t index) {
    const Problem *problem = dispatcher->problem;
    const Task *task = &problem->tasks[index];
    Ticks time = timetable_ready(dispatcher->timetable, index);
    if (problem->machines[problem->modes[task->first_mode].machine].capacity > 0)
        time -= (Ticks)(dispatcher->priorities.look_ahead * (double)task->duration);
    else
        time -= dispatcher->priorities.notice;
    offer_at(dispatcher, index, time);
}

static void await_job(Dispatcher *dispatcher, JobIndex index) {
    const ProblemJob *job = &dispatcher->problem->jobs[index];
    const int32_t *ready = dispatcher->queues.ready + job->first_task;
    QueuedJob *queued = &dispatcher->queues.jobs[index];
    if (queued->jobs_awaited > 0 || queued->ready_count == 0)
        return;
    if (!job->parallel)
        await_task(dispatcher, ready[0]);
    while (job->parallel && queued->ready_count > 0)
        await_task(dispatcher, ready[--queued->ready_count]);
}

static void reset(Dispatcher *dispatcher) {
    const Problem *problem = dispatcher->problem;
    timetable_reset(dispatcher->timetable, dispatcher->plan);
    queues_reset(&dispatcher->queues);
    heap_clear(&dispatcher->events);
    heap_clear(&dispatcher->contenders);
    dispatcher->placed = dispatcher->placed_production = dispatcher->next_pin = 0;
    dispatcher->now = 0;
    dispatcher->work =
        (int64_t)problem->task_count * WORK_PER_TASK + problem->mode_count * (int64_t)WORK_PER_MODE;
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++)
        dispatcher->choices[m].waiting_until = 0;
    for (int32_t unit = 0; unit < problem->unit_count; unit++) {
        dispatcher->units[unit] = (DispatchedUnit){
            NONE, NONE, dispatcher->queues.machines[problem->machine_of[unit]].initial_campaign};
        heap_set(&dispatcher->events, unit, 0);
    }
    for (int32_t t = 0; t < problem->task_count; t++)
        dispatcher->deferrals[t] = 0;
    for (int32_t t = problem->production_count; t < problem->task_count; t++)
        dispatcher->units[problem->tasks[t].unit].maintenance = t;
    for (JobIndex j = 0; j < problem->shop->job_count; j++) {
        dispatcher->job_pins[j] = NONE;
        await_job(dispatcher, j);
    }
    for (int32_t p = problem->pin_count - 1; p >= 0; p--) {
        const Task *task = &problem->tasks[problem->pins[p].task];
        dispatcher->pins[p] =
            (DispatchedPin){dispatcher->units[task->unit].pin, dispatcher->job_pins[task->job]};
        dispatcher->units[task->unit].pin = dispatcher->job_pins[task->job] = p;
    }
}

/* Takes the unit off its machine's idle list, if it is there. */
static void occupy(Dispatcher *dispatcher, int32_t unit) {
    MachineIndex machine = dispatcher->problem->machine_of[unit];
    int32_t *idle = dispatcher->idle + dispatcher->problem->machines[machine].first_unit;
    int32_t *count = &dispatcher->queues.machines[machine].idle_units;
    for (int32_t i = *count - 1; i >= 0; i--) {
        if (idle[i] == unit) {
            idle[i] = idle[--*count];
            break;
        }
    }
    queues_mark(&dispatcher->queues, machine);
}

/* The next decisions of the plan, where a task or a load is put together. */
static Decision *next_decisions(const Dispatcher *dispatcher, Decision first) {
    Decision *decisions = dispatcher->plan->decisions + dispatcher->placed;
    first.load = (uint16_t)dispatcher->placed;
    *decisions = first;
    return decisions;
}

static void commit(Dispatcher *dispatcher, const Decision *decisions, const Slot *slot) {
    timetable_commit(dispatcher->timetable, decisions, slot);
    dispatcher->placed += slot->count;
    heap_set(&dispatcher->events, decisions->unit,
             dispatcher->timetable->partial.units[decisions->unit].free);
}

static void set_up_for(Dispatcher *dispatcher, int32_t unit, int32_t campaign) {
    int32_t *own = &dispatcher->units[unit].campaign;
    if (*own != NONE)
        dispatcher->queues.campaigns[*own].units--;
    if (campaign != NONE)
        dispatcher->queues.campaigns[campaign].units++;
    *own = campaign;
}

static void start(Dispatcher *dispatcher, const Decision *decisions, const Slot *slot) {
    const Problem *problem = dispatcher->problem;
    Queues *queues = &dispatcher->queues;
    commit(dispatcher, decisions, slot);
    dispatcher->placed_production += slot->count;
    occupy(dispatcher, decisions->unit);
    set_up_for(dispatcher, decisions->unit, queues->campaign_of[decisions->mode]);
    queues->machines[problem->machine_of[decisions->unit]].busy_until = slot->span.end;
    for (const Decision *member = decisions; member < decisions + slot->count; member++) {
        JobIndex job = problem->tasks[member->task].job;
        queues_take(queues, member->task);
        await_job(dispatcher, job);
        bool is_done = queues->jobs[job].placed == problem->jobs[job].task_count;
        for (int32_t a = 0; is_done && a < arcs_count(&problem->jobs_after, job); a++) {
            JobIndex after = arcs_item(&problem->jobs_after, job, a);
            queues->jobs[after].jobs_awaited--;
            await_job(dispatcher, after);
        }
    }
}

static Decision only_decision(const Problem *problem, int32_t task) {
    return (Decision){task, problem->tasks[task].first_mode, problem->tasks[task].unit};
}

/* Places the pin, with those of its load. */
static void start_pin(Dispatcher *dispatcher, int32_t first) {
    const Problem *problem = dispatcher->problem;
    Decision *members =
        next_decisions(dispatcher, only_decision(problem, problem->pins[first].task));
    int32_t count = 0;
    for (int32_t pin = first;
         pin != NONE && problem->pins[pin].span.start == problem->pins[first].span.start;
         pin = dispatcher->pins[pin].next_on_unit) {
        members[count] = only_decision(problem, problem->pins[pin].task);
        members[count++].load = (uint16_t)dispatcher->placed;
    }
    Slot slot = timetable_fit(dispatcher->timetable, members, count);
    for (int32_t i = 0; i < slot.count; i++) {
        const Task *task = &problem->tasks[members[i].task];
        dispatcher->pins[task->pin].is_placed = true;
        dispatcher->units[task->unit].pin = dispatcher->pins[task->pin].next_on_unit;
        dispatcher->job_pins[task->job] = dispatcher->pins[task->pin].next_of_job;
    }
    start(dispatcher, members, &slot);
}

/* Once little else would fit before a unit's next pin, that pin is placed ahead of its time, so
 * that its setup gets its people before other work takes them. */
static void start_pins_early(Dispatcher *dispatcher, int32_t unit) {
    const Problem *problem = dispatcher->problem;
    const UnitTimes *times = &dispatcher->timetable->partial.units[unit];
    for (int32_t pin = NONE; problem->has_setups && (pin = dispatcher->units[unit].pin) != NONE;) {
        JobIndex job = problem->tasks[problem->pins[pin].task].job;
        if (dispatcher->job_pins[job] != pin || dispatcher->queues.jobs[job].jobs_awaited > 0 ||
            !problem->jobs[job].ordered ||
            problem->machines[problem->machine_of[unit]].capacity > 0 ||
            dispatch_time_to_pin(dispatcher, unit, ticks_max(times->free, dispatcher->now),
                                 times->family) > problem->mean_task / 4)
            return;
        start_pin(dispatcher, pin);
    }
}

/* Whether the unit starts its maintenance now. */
static bool maintain_first(Dispatcher *dispatcher, int32_t unit) {
    Timetable *timetable = dispatcher->timetable;
    int32_t task = dispatcher->units[unit].maintenance;
    if (task == NONE || !dispatcher->rule->maintains_first)
        return false;
    const Decision *decision = next_decisions(dispatcher, only_decision(dispatcher->problem, task));
    Slot slot = timetable_fit(timetable, decision, 1);
    const WorkingTime *up_time =
        dispatcher->problem->machines[dispatcher->problem->machine_of[unit]].up_time;
    if (slot.span.start >
            ticks_max(dispatcher->now, working_period_at(up_time, dispatcher->now)->start) ||
        dispatch_time_to_pin(dispatcher, unit, slot.span.end,
                             timetable->partial.units[unit].family) < 0)
        return false;
    dispatcher->units[unit].maintenance = NONE;
    commit(dispatcher, decision, &slot);
    return true;
}

static void handle_event(Dispatcher *dispatcher, int32_t event) {
    const Problem *problem = dispatcher->problem;
    Queues *queues = &dispatcher->queues;
    if (event >= task_event(dispatcher, 0)) {
        int32_t task = event - task_event(dispatcher, 0);
        queues_offer_task(queues, task, timetable_ready(dispatcher->timetable, task));
    } else if (event >= machine_event(dispatcher, 0)) {
        queues_mark(queues, event - machine_event(dispatcher, 0));
    } else if (event >= job_event(dispatcher, 0)) {
        JobIndex job = event - job_event(dispatcher, 0);
        queues_offer(
            queues, job,
            timetable_ready(dispatcher->timetable, queues->ready[problem->jobs[job].first_task]));
    } else if (!maintain_first(dispatcher, event)) {
        MachineIndex machine = problem->machine_of[event];
        dispatcher
            ->idle[problem->machines[machine].first_unit + queues->machines[machine].idle_units++] =
            event;
        queues_mark(queues, machine);
    }
}

/* Whether the unit could get from this task to its next pin, with an operator for the setup. */
static bool keeps_unit_pin(const Dispatcher *dispatcher, Decision decision, Ticks end) {
    const Problem *problem = dispatcher->problem;
    Timetable *timetable = dispatcher->timetable;
    FamilyIndex family = problem->tasks[decision.task].family;
    Ticks spare = dispatch_time_to_pin(dispatcher, decision.unit, end, family);
    if (spare < 0 || spare == TICKS_NEVER || !timetable->counts_operators)
        return spare >= 0;
    const PinnedTask *pin = &problem->pins[dispatcher->units[decision.unit].pin];
    const ProblemMachine *machine = &problem->machines[problem->machine_of[decision.unit]];
    for (Ticks left = setup_time(machine->setups, family, problem->tasks[pin->task].family);
         left > 0 && end <= pin->span.start;) {
        Window piece =
            profile_next_stretch(&timetable->partial.profiles[RESOURCE_OPERATORS], machine->hours,
                                 end, left, machine->setup_staffing.hundredths);
        left -= window_length(piece);
        end = piece.end;
    }
    return end <= pin->span.start;
}

/* Whether the task would wait for people, tools or lots, and so is to be chosen again when it need
 * not. Where it waits for people, so does its machine, since its other tasks mostly need the same.
 */
static bool defer(Dispatcher *dispatcher, Decision decision, const Slot *slot) {
    const Problem *problem = dispatcher->problem;
    MachineIndex machine = problem->machine_of[decision.unit];
    Ticks expected = ticks_max(dispatcher->now, slot->job_ready);
    Ticks time = slot->span.start - slot->setup;
    if ((!problem->staffing && problem->tool_uses == 0 && !problem->has_lots) || time <= expected ||
        dispatcher->deferrals[decision.task] >= MOST_DEFERRALS)
        return false;
    dispatcher->deferrals[decision.task]++;
    dispatcher->work += timetable_cost(dispatcher->timetable) + WORK_PER_TASK;
    if (slot->lacks_tool || slot->waits_for_lots) {
        queues_withdraw(&dispatcher->queues, decision.task);
        offer_at(dispatcher, decision.task, time);
    } else {
        dispatcher->choices[machine].waiting_until = time;
        queues_mark(&dispatcher->queues, machine);
    }
    return true;
}

/* A unit or a job that the task would keep from its next pin rests until that pin has started. */
static void try_to_start(Dispatcher *dispatcher, Decision decision) {
    const Problem *problem = dispatcher->problem;
    const Task *task = &problem->tasks[decision.task];
    int32_t job_pin = problem->jobs[task->job].parallel ? NONE : dispatcher->job_pins[task->job];
    decision.flags = dispatcher->rule->fills_gaps ? FILLS_GAPS : 0;
    Decision *members = next_decisions(dispatcher, decision);
    bool on_oven = problem->machines[problem->machine_of[decision.unit]].capacity > 0;
    Slot slot = timetable_fit(dispatcher->timetable, members,
                              on_oven ? dispatch_fill_load(dispatcher, members) : 1);
    if (job_pin != NONE && slot.span.end + task->wait > problem->pins[job_pin].span.start) {
        queues_withdraw(&dispatcher->queues, decision.task);
    } else if (!keeps_unit_pin(dispatcher, decision, slot.span.end)) {
        if (dispatcher->deferrals[decision.task]++ < MOST_DEFERRALS) {
            queues_withdraw(&dispatcher->queues, decision.task);
            offer_at(dispatcher, decision.task, dispatcher->now + 1 + problem->mean_task / 4);
        } else {
            dispatcher->deferrals[decision.task] = MOST_DEFERRALS;
            occupy(dispatcher, decision.unit);
        }
    } else if (!defer(dispatcher, decision, &slot)) {
        start(dispatcher, members, &slot);
        start_pins_early(dispatcher, decision.unit);
    }
}

/* Starts all that can start now. Returns when an operator that is needed comes free. */
static Ticks start_tasks(Dispatcher *dispatcher) {
    Queues *queues = &dispatcher->queues;
    Timetable *timetable = dispatcher->timetable;
    for (;;) {
        while (queues->changed_count > 0) {
            MachineIndex machine = queues->changed[--queues->changed_count];
            queues->is_changed[machine] = false;
            dispatch_choose(dispatcher, machine);
        }
        if (dispatcher->contenders.count == 0)
            return TICKS_NEVER;
        if (timetable->counts_operators && !dispatcher->problem->staffing) {
            Ticks free = profile_next_free(&timetable->partial.profiles[RESOURCE_OPERATORS],
                                           dispatcher->now, WHOLE_PERSON);
            if (free > dispatcher->now)
                return free;
        }
        MachineIndex machine = heap_top(&dispatcher->contenders);
        if (dispatcher->choices[machine].made_at < dispatcher->now)
            dispatch_choose(dispatcher, machine);
        if (heap_has(&dispatcher->contenders, machine))
            try_to_start(dispatcher, dispatcher->choices[machine].decision);
    }
}

/* The unit that is free first gets a technician first. */
static void finish_maintenance(Dispatcher *dispatcher) {
    const Problem *problem = dispatcher->problem;
    heap_clear(&dispatcher->events);
    for (int32_t t = problem->production_count; t < problem->task_count; t++) {
        int32_t unit = problem->tasks[t].unit;
        if (dispatcher->units[unit].maintenance != NONE)
            heap_set(&dispatcher->events, unit, dispatcher->timetable->partial.units[unit].free);
    }
    while (dispatcher->events.count > 0) {
        int32_t task = dispatcher->units[heap_pop(&dispatcher->events)].maintenance;
        next_decisions(dispatcher, only_decision(problem, task));
        dispatcher->placed = timetable_place(dispatcher->timetable, dispatcher->plan,
                                             dispatcher->placed, dispatcher->placed + 1);
    }
}

static Ticks next_pin_start(Dispatcher *dispatcher) {
    const Problem *problem = dispatcher->problem;
    while (dispatcher->next_pin < problem->pin_count &&
           dispatcher->pins[dispatcher->next_pin].is_placed)
        dispatcher->next_pin++;
    return dispatcher->next_pin < problem->pin_count
               ? problem->pins[dispatcher->next_pin].span.start
               : TICKS_NEVER;
}

static void start_due_pins(Dispatcher *dispatcher) {
    const Problem *problem = dispatcher->problem;
    while (next_pin_start(dispatcher) <= dispatcher->now) {
        int32_t pin = dispatcher->next_pin;
        int32_t next = dispatcher->pins[pin].next_of_job;
        start_pin(dispatcher, pin);
        start_pins_early(dispatcher, problem->tasks[problem->pins[pin].task].unit);
        if (next != NONE)
            start_pins_early(dispatcher, problem->tasks[problem->pins[next].task].unit);
    }
}

int64_t dispatcher_run(Dispatcher *dispatcher, const Rule *rule, const Stage *stage, Plan *plan) {
    const Problem *problem = dispatcher->problem;
    Heap *events = &dispatcher->events;
    dispatcher->rule = rule;
    dispatcher->plan = plan;
    plan->operators = stage->operators;
    priorities_set(&dispatcher->priorities, rule, stage);
    reset(dispatcher);
    Ticks operator_free = TICKS_NEVER;
    while (dispatcher->placed_production < problem->production_count) {
        if (arena_should_stop(dispatcher->timetable->arena))
            return dispatcher->work;
        Ticks next =
            ticks_min(heap_least(events), ticks_min(next_pin_start(dispatcher), operator_free));
        INVARIANT(next < TICKS_NEVER);
        dispatcher->now = ticks_max(dispatcher->now, next);
        dispatcher->worked = working_time_before(dispatcher->priorities.clock, dispatcher->now);
        start_due_pins(dispatcher);
        while (heap_least(events) <= dispatcher->now)
            handle_event(dispatcher, heap_pop(events));
        operator_free = start_tasks(dispatcher);
    }
    finish_maintenance(dispatcher);
    return dispatcher->work + problem->task_count * timetable_cost(dispatcher->timetable);
}
