#include "core/sequencing/methods/dispatch/dispatcher.h"

#include <math.h>

#include "core/base/invariant.h"
#include "core/sequencing/methods/dispatch/queues.h"

enum {
    MOST_UNITS = 8, /* idle ones of a machine, where they differ */
    WORK_PER_TASK = 300,
    WORK_PER_MODE = 100,
    WORK_PER_WEIGHING = 8,
};

/* What a machine would start. */
typedef struct {
    Decision decision;
    double rank;
    Ticks made_at;
    Ticks retry_at; /* when a task that it passed over can start */
} Choice;

struct Dispatcher {
    const Problem *problem;
    Timetable *timetable;
    Priorities priorities;
    Queues queues;
    Heap events;     /* when each unit and job comes free and each machine opens, in that order */
    Heap contenders; /* machines that have a choice, by its rank */
    Choice *choices; /* per machine */
    int32_t *idle;   /* from each machine's first unit on: those that are idle */
    int32_t *maintenance;          /* per unit: its task while that is not placed, or NONE */
    int32_t *unit_pins, *job_pins; /* per unit and job: its next pin, or NONE */
    int32_t *later_unit_pins, *later_job_pins; /* per pin: the one after it */
    const Rule *rule;
    Plan *plan;
    int32_t placed, placed_production, next_pin;
    Ticks now;
    int64_t work;
};

static int32_t job_event(const Dispatcher *dispatcher, JobIndex job) {
    return dispatcher->problem->unit_count + job;
}

static int32_t machine_event(const Dispatcher *dispatcher, MachineIndex machine) {
    return job_event(dispatcher, dispatcher->problem->job_count) + machine;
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
        .events = heap_make(arena, problem->unit_count + problem->job_count + machines),
        .contenders = heap_make(arena, machines),
        .choices = ARENA_NEW(arena, Choice, (size_t)machines),
        .idle = ARENA_NEW(arena, int32_t, units),
        .maintenance = ARENA_NEW(arena, int32_t, units),
        .unit_pins = ARENA_NEW(arena, int32_t, units),
        .job_pins = ARENA_NEW(arena, int32_t, (size_t)problem->job_count),
        .later_unit_pins = ARENA_NEW(arena, int32_t, (size_t)problem->pin_count),
        .later_job_pins = ARENA_NEW(arena, int32_t, (size_t)problem->pin_count),
    };
    priorities_open(&dispatcher->priorities, problem, arena);
    queues_open(&dispatcher->queues, &dispatcher->priorities, arena);
    return arena_failed(arena) ? NULL : dispatcher;
}

static void await_job(Dispatcher *dispatcher, JobIndex job) {
    const QueuedJob *queued = &dispatcher->queues.jobs[job];
    if (queued->jobs_awaited == 0 && queued->ready_count > 0)
        heap_set(&dispatcher->events, job_event(dispatcher, job),
                 timetable_job_ready(dispatcher->timetable, job));
}

static void reset(Dispatcher *dispatcher) {
    const Problem *problem = dispatcher->problem;
    timetable_reset(dispatcher->timetable, dispatcher->plan->operators);
    queues_reset(&dispatcher->queues);
    heap_clear(&dispatcher->events);
    heap_clear(&dispatcher->contenders);
    dispatcher->placed = dispatcher->placed_production = dispatcher->next_pin = 0;
    dispatcher->now = 0;
    dispatcher->work =
        (int64_t)problem->task_count * WORK_PER_TASK + problem->mode_count * (int64_t)WORK_PER_MODE;
    for (int32_t unit = 0; unit < problem->unit_count; unit++) {
        dispatcher->maintenance[unit] = dispatcher->unit_pins[unit] = NONE;
        heap_set(&dispatcher->events, unit, 0);
    }
    for (int32_t t = problem->production_count; t < problem->task_count; t++)
        dispatcher->maintenance[problem->tasks[t].unit] = t;
    for (JobIndex j = 0; j < problem->shop->job_count; j++) {
        dispatcher->job_pins[j] = NONE;
        await_job(dispatcher, j);
    }
    for (int32_t p = problem->pin_count - 1; p >= 0; p--) {
        const Task *task = &problem->tasks[problem->pins[p].task];
        dispatcher->later_unit_pins[p] = dispatcher->unit_pins[task->unit];
        dispatcher->later_job_pins[p] = dispatcher->job_pins[task->job];
        dispatcher->unit_pins[task->unit] = dispatcher->job_pins[task->job] = p;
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

static void commit(Dispatcher *dispatcher, Decision decision, const Slot *slot) {
    timetable_commit(dispatcher->timetable, decision, slot);
    dispatcher->plan->decisions[dispatcher->placed++] = decision;
    heap_set(&dispatcher->events, decision.unit, dispatcher->timetable->units[decision.unit].free);
}

static void start_task(Dispatcher *dispatcher, Decision decision, const Slot *slot) {
    const Problem *problem = dispatcher->problem;
    JobIndex job = problem->tasks[decision.task].job;
    commit(dispatcher, decision, slot);
    dispatcher->placed_production++;
    occupy(dispatcher, decision.unit);
    queues_take(&dispatcher->queues, decision.task);
    await_job(dispatcher, job);
    if (dispatcher->queues.jobs[job].placed < problem->jobs[job].task_count)
        return;
    for (int32_t a = 0; a < arcs_count(&problem->jobs_after, job); a++) {
        JobIndex after = arcs_item(&problem->jobs_after, job, a);
        dispatcher->queues.jobs[after].jobs_awaited--;
        await_job(dispatcher, after);
    }
}

static Decision only_decision(const Problem *problem, int32_t task) {
    return (Decision){task, problem->tasks[task].first_mode, problem->tasks[task].unit};
}

static void start_pin(Dispatcher *dispatcher) {
    const Problem *problem = dispatcher->problem;
    int32_t pin = dispatcher->next_pin++;
    Decision decision = only_decision(problem, problem->pins[pin].task);
    dispatcher->unit_pins[decision.unit] = dispatcher->later_unit_pins[pin];
    dispatcher->job_pins[problem->tasks[decision.task].job] = dispatcher->later_job_pins[pin];
    Slot slot = timetable_fit(dispatcher->timetable, decision);
    start_task(dispatcher, decision, &slot);
}

/* Whether a unit that is free at `end`, set up for `family`, is in time for its next pin. */
static bool keeps_unit_pin(const Dispatcher *dispatcher, int32_t unit, Ticks end,
                           FamilyIndex family) {
    const Problem *problem = dispatcher->problem;
    if (dispatcher->unit_pins[unit] == NONE)
        return true;
    const PinnedTask *pin = &problem->pins[dispatcher->unit_pins[unit]];
    const ProblemMachine *machine = &problem->machines[problem->machine_of[unit]];
    Ticks setup = setup_time(machine->setups, family, problem->tasks[pin->task].family);
    if (setup > 0 && dispatcher->rule->spares_pins)
        return false;
    return (setup > 0 ? working_time_span(machine->hours, end, setup, false).end : end) <=
           pin->span.start;
}

/* Whether the unit starts its maintenance now. */
static bool maintain_first(Dispatcher *dispatcher, int32_t unit) {
    Timetable *timetable = dispatcher->timetable;
    int32_t task = dispatcher->maintenance[unit];
    if (task == NONE || !dispatcher->rule->maintains_first)
        return false;
    Decision decision = only_decision(dispatcher->problem, task);
    Slot slot = timetable_fit(timetable, decision);
    const WorkingTime *up_time =
        dispatcher->problem->machines[dispatcher->problem->machine_of[unit]].up_time;
    if (slot.span.start >
            ticks_max(dispatcher->now, working_period_at(up_time, dispatcher->now)->start) ||
        !keeps_unit_pin(dispatcher, unit, slot.span.end, timetable->units[unit].family))
        return false;
    dispatcher->maintenance[unit] = NONE;
    commit(dispatcher, decision, &slot);
    return true;
}

static void handle_event(Dispatcher *dispatcher, int32_t event) {
    const Problem *problem = dispatcher->problem;
    if (event >= machine_event(dispatcher, 0)) {
        queues_mark(&dispatcher->queues, event - machine_event(dispatcher, 0));
    } else if (event >= job_event(dispatcher, 0)) {
        queues_offer(&dispatcher->queues, event - job_event(dispatcher, 0));
    } else if (!maintain_first(dispatcher, event)) {
        MachineIndex machine = problem->machine_of[event];
        dispatcher->idle[problem->machines[machine].first_unit +
                         dispatcher->queues.machines[machine].idle_units++] = event;
        queues_mark(&dispatcher->queues, machine);
    }
}

/* The working time that the unit would idle before the mode, which may not start before `from`; or
 * NONE if it had better not wait for it. */
static Ticks idling_before(const Dispatcher *dispatcher, int32_t index, int32_t unit, Ticks from,
                           Choice *choice) {
    const Problem *problem = dispatcher->problem;
    const Mode *mode = &problem->modes[index];
    const Task *task = &problem->tasks[mode->task];
    const WorkingTime *hours = problem->machines[mode->machine].hours;
    Window span = working_time_span(hours, from, mode->duration, task_is_unbroken(task));
    if (!keeps_unit_pin(dispatcher, unit, span.end, task->family))
        return NONE;
    bool skips_a_period = working_period_at(hours, span.start) > working_period_at(hours, from) + 1;
    if (task->mode_count > 1 &&
        (skips_a_period || (span.end > TICKS_BEYOND && from < TICKS_BEYOND))) {
        choice->retry_at = ticks_min(choice->retry_at, ticks_max(span.start, dispatcher->now + 1));
        return NONE;
    }
    return working_time_before(hours, span.start) - working_time_before(hours, from);
}

static void weigh_queue(Dispatcher *dispatcher, MachineIndex machine, int32_t unit,
                        const Period *period, Choice *choice) {
    const Priorities *priorities = &dispatcher->priorities;
    const Heap *queue = &dispatcher->queues.machines[machine].heap;
    const SetupTable *setups = dispatcher->problem->machines[machine].setups;
    const UnitTimes *times = &dispatcher->timetable->units[unit];
    Ticks now = dispatcher->now;
    bool has_pin = dispatcher->unit_pins[unit] != NONE;
    int32_t count = queues_most_urgent(&dispatcher->queues, machine, now);
    dispatcher->work += count * WORK_PER_WEIGHING;
    for (int32_t place = 1; place <= count; place++) {
        if (!priorities->for_sums && place > 1 &&
            queue->entries[place].key > rank_as_key(choice->rank))
            continue;
        int32_t mode = queue->entries[place].item;
        const Offer *offer = &dispatcher->queues.offers[mode];
        Ticks setup = setup_time(setups, times->family, offer->family);
        double rank = priorities_rank(priorities, offer->urgency, now) +
                      priorities->per_lost_tick * (double)setup;
        if (rank >= choice->rank)
            continue;
        Ticks from = ticks_max(now, times->free + setup);
        if (has_pin || (offer->unbroken > 0 && from + offer->unbroken > period->end)) {
            Ticks idling = idling_before(dispatcher, mode, unit, from, choice);
            rank = idling == NONE ? INFINITY : rank + priorities->per_lost_tick * (double)idling;
        }
        if (rank < choice->rank) {
            choice->rank = rank;
            choice->decision = (Decision){dispatcher->problem->modes[mode].task, mode, unit};
        }
    }
}

static void choose(Dispatcher *dispatcher, MachineIndex index) {
    const ProblemMachine *machine = &dispatcher->problem->machines[index];
    int32_t idle_count = dispatcher->queues.machines[index].idle_units;
    if (idle_count == 0 || dispatcher->queues.machines[index].heap.count == 0) {
        heap_remove(&dispatcher->contenders, index);
        return;
    }
    Choice *choice = &dispatcher->choices[index];
    const Period *period = working_period_at(machine->hours, dispatcher->now);
    bool is_open = period->start <= dispatcher->now;
    *choice = (Choice){{NONE}, INFINITY, dispatcher->now, is_open ? TICKS_NEVER : period->start};
    int32_t wanted = machine->setups->rule_count > 0 ? MOST_UNITS : 1;
    for (int32_t i = 0; is_open && i < idle_count && (i < wanted || choice->decision.task == NONE);
         i++)
        weigh_queue(dispatcher, index, dispatcher->idle[machine->first_unit + idle_count - 1 - i],
                    period, choice);
    if (choice->retry_at < TICKS_NEVER)
        heap_set(&dispatcher->events, machine_event(dispatcher, index), choice->retry_at);
    if (choice->decision.task == NONE)
        heap_remove(&dispatcher->contenders, index);
    else
        heap_set(&dispatcher->contenders, index,
                 rank_as_key(choice->rank + dispatcher->priorities.machines[index]));
}

/* A unit or a job that the task would keep from its next pin rests until that pin has started. */
static void try_to_start(Dispatcher *dispatcher, Decision decision) {
    const Problem *problem = dispatcher->problem;
    const Task *task = &problem->tasks[decision.task];
    int32_t job_pin = dispatcher->job_pins[task->job];
    Slot slot = timetable_fit(dispatcher->timetable, decision);
    if (job_pin != NONE && slot.span.end + task->wait > problem->pins[job_pin].span.start)
        queues_withdraw(&dispatcher->queues, task->job);
    else if (!keeps_unit_pin(dispatcher, decision.unit, slot.span.end, task->family))
        occupy(dispatcher, decision.unit);
    else
        start_task(dispatcher, decision, &slot);
}

/* Starts all that can start now. Returns when an operator that is needed comes free. */
static Ticks start_tasks(Dispatcher *dispatcher) {
    Queues *queues = &dispatcher->queues;
    Timetable *timetable = dispatcher->timetable;
    for (;;) {
        while (queues->changed_count > 0) {
            MachineIndex machine = queues->changed[--queues->changed_count];
            queues->is_changed[machine] = false;
            choose(dispatcher, machine);
        }
        if (dispatcher->contenders.count == 0)
            return TICKS_NEVER;
        if (timetable->counts_operators) {
            Ticks free = profile_next_free(&timetable->operators, dispatcher->now);
            if (free > dispatcher->now)
                return free;
        }
        MachineIndex machine = heap_top(&dispatcher->contenders);
        if (dispatcher->choices[machine].made_at < dispatcher->now)
            choose(dispatcher, machine);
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
        if (dispatcher->maintenance[unit] != NONE)
            heap_set(&dispatcher->events, unit, dispatcher->timetable->units[unit].free);
    }
    while (dispatcher->events.count > 0) {
        Decision decision =
            only_decision(problem, dispatcher->maintenance[heap_pop(&dispatcher->events)]);
        timetable_place(dispatcher->timetable, decision);
        dispatcher->plan->decisions[dispatcher->placed++] = decision;
    }
}

static Ticks next_pin_start(const Dispatcher *dispatcher) {
    const Problem *problem = dispatcher->problem;
    return dispatcher->next_pin < problem->pin_count
               ? problem->pins[dispatcher->next_pin].span.start
               : TICKS_NEVER;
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
        while (next_pin_start(dispatcher) <= dispatcher->now)
            start_pin(dispatcher);
        while (heap_least(events) <= dispatcher->now)
            handle_event(dispatcher, heap_pop(events));
        operator_free = start_tasks(dispatcher);
    }
    finish_maintenance(dispatcher);
    return dispatcher->work + problem->task_count * timetable_cost(dispatcher->timetable);
}
