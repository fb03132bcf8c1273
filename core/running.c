/* Turns work that is under way into pins. Each operation in turn gets the first moment at which its
 * machine is up and its people are in. It is then booked in a timetable that holds the shop's own
 * pins and those made before it, and stays unpinned if it does not fit there. Before another pin on
 * its unit, it must leave room for the longest setup. */
#include "core/model/model.h"
#include "core/sequencing/problem/build.h"
#include "core/sequencing/timetable/activity.h"

typedef struct {
    Ticks free_until; /* the start of its first given pin; 0 under running work */
    Window load;      /* of running work, in an oven */
    int64_t room;     /* that is left in that load */
    FamilyIndex family;
} UnitState;

/* A given pin is one that the shop sets itself. */
typedef struct {
    Problem problem;
    Timetable empty, booked;
    UnitState *units;
    int32_t *units_tried;  /* per machine: they have running work, or had no room for some */
    int32_t *task_of;      /* per operation */
    Ticks *job_free_until; /* the start of its first pin of either kind */
} Pinner;

static bool has_predecessor(const Shop *shop, OperationIndex index) {
    JobIndex job = shop->operations[index].job;
    const JobRules *rules = &shop->sequencing->jobs[job];
    return rules->after.count > 0 || shop->sequencing->operations[index].after.count > 0 ||
           (rules->ordered && index > shop->jobs[job].first_operation);
}

/* Whether the calendars are unrolled as far as `start` and every given pin. */
static bool knows_hours(const Problem *problem, Ticks start) {
    Ticks last_pin = problem->pin_count > 0 ? problem->pins[problem->pin_count - 1].span.start : 0;
    return ticks_max(start, last_pin) < ticks_min(problem->shop->known_until, TICKS_BEYOND);
}

/* A unit whose running load the task can join, or NONE. That is the preferred one if possible, and
 * none if the preferred one is still empty. */
static int32_t find_load(const Pinner *pinner, int32_t task, MachineIndex index,
                         int32_t preferred) {
    const ProblemMachine *machine = &pinner->problem.machines[index];
    const UnitState *units = pinner->units + machine->first_unit;
    for (int32_t i = 0; machine->capacity > 0 && units[preferred].free_until < TICKS_NEVER &&
                        i < machine->unit_count;
         i++) {
        int32_t unit = (preferred + i) % machine->unit_count;
        if (units[unit].room >= task_size(&pinner->problem, task) &&
            units[unit].family == pinner->problem.tasks[task].family)
            return machine->first_unit + unit;
    }
    return NONE;
}

/* A unit that is free for the work and a setup after it, the preferred one if possible; or NONE. */
static int32_t find_unit(Pinner *pinner, MachineIndex index, int32_t preferred, Ticks end) {
    const ProblemMachine *machine = &pinner->problem.machines[index];
    const UnitState *units = pinner->units + machine->first_unit;
    int32_t *tried = &pinner->units_tried[index];
    if (machine->setups->longest > 0)
        end = working_time_span(machine->hours, end, machine->setups->longest, false).end;
    if (units[preferred].free_until >= end)
        return machine->first_unit + preferred;
    while (*tried < machine->unit_count && units[*tried].free_until < end)
        ++*tried;
    return *tried < machine->unit_count ? machine->first_unit + *tried : NONE;
}

static RunningOutcome try_pin(Pinner *pinner, RunningWork *running) {
    OperationIndex index = running->operation;
    const Problem *problem = &pinner->problem;
    const Shop *shop = problem->shop;
    if (shop->operations[index].choice_count > 1)
        return RUNNING_MACHINE_UNKNOWN;
    if (has_predecessor(shop, index))
        return RUNNING_HAS_PREDECESSOR;
    const Task *task = &problem->tasks[pinner->task_of[index]];
    MachineIndex m = problem->modes[task->first_mode].machine;
    const ProblemMachine *machine = &problem->machines[m];
    Decision decision = {pinner->task_of[index], task->first_mode, machine->first_unit};
    fit_forget(&pinner->empty);
    fit_forget(&pinner->booked);
    Ticks start = activity_fit(&pinner->empty, (Activity){PIECE_WORK, decision, 0, 1, true}).start;
    if (!knows_hours(problem, start))
        return RUNNING_UNDECIDED;
    if (shop->jobs[task->job].release > start)
        return RUNNING_NOT_RELEASED;

    Activity work = {PIECE_WORK, decision, start, task->duration,
                     task_runs_unbroken(task, machine)};
    int32_t preferred = running->unit < machine->unit_count ? running->unit : 0;
    int32_t joined = find_load(pinner, decision.task, m, preferred);
    Window span = joined != NONE ? pinner->units[joined].load : activity_fit(&pinner->booked, work);
    /* Work that cannot start in time is judged by when it would end if it could. */
    bool starts = span.start == start;
    span = starts ? span : working_time_span(machine->hours, start, work.length, false);
    Ticks job_limit = pinner->job_free_until[task->job];
    if (!problem->jobs[task->job].parallel && span.end + task->wait > job_limit)
        return RUNNING_JOB_BUSY;
    int32_t unit = joined != NONE ? joined : find_unit(pinner, m, preferred, span.end);
    if (unit == NONE)
        return RUNNING_MACHINE_BUSY;
    if (work.unbroken &&
        windows_overlap(shop->machines[m].down, (Window){start, start + work.length}))
        return RUNNING_MACHINE_STOPS;
    if (!starts)
        return RUNNING_NO_OPERATOR;
    if (tools_fit(&pinner->booked, &decision, 1, span, 0) > start)
        return RUNNING_NO_TOOL;

    fit_book(&pinner->booked);
    UnitState *state = &pinner->units[unit];
    if (joined == NONE)
        *state = (UnitState){0, span, machine->capacity, task->family};
    state->room -= task_size(problem, decision.task);
    pinner->job_free_until[task->job] = start;
    running->pin = (Pin){start, m, unit - machine->first_unit};
    return RUNNING_PINNED;
}

/* False if the shop has no schedule anyway, or without memory. */
static bool pinner_open(Pinner *pinner, const Shop *shop, Arena *arena) {
    Problem *problem = &pinner->problem;
    Plan plan = {.operators = UNLIMITED};
    Bottleneck unused;
    if (problem_make(problem, shop, arena) || arena_failed(arena) ||
        !timetable_open(&pinner->empty, problem, arena))
        return false;
    timetable_reset(&pinner->empty, &plan);
    pinner->units = ARENA_NEW(arena, UnitState, (size_t)problem->unit_count);
    pinner->units_tried = ARENA_NEW(arena, int32_t, (size_t)shop->machine_count);
    pinner->task_of = ARENA_NEW(arena, int32_t, (size_t)shop->operation_count);
    pinner->job_free_until = ARENA_NEW(arena, Ticks, (size_t)shop->job_count);
    if (arena_failed(arena) || !pins_settle(problem, arena, &unused, arena) ||
        !timetable_open(&pinner->booked, problem, arena))
        return false;
    timetable_reset(&pinner->booked, &plan);
    for (int32_t unit = 0; unit < problem->unit_count; unit++)
        pinner->units[unit].free_until = TICKS_NEVER;
    for (JobIndex j = 0; j < shop->job_count; j++)
        pinner->job_free_until[j] = TICKS_NEVER;
    for (int32_t t = 0; t < problem->production_count; t++)
        pinner->task_of[problem->tasks[t].operation] = t;
    for (int32_t p = problem->pin_count - 1; p >= 0; p--) {
        const Task *task = &problem->tasks[problem->pins[p].task];
        pinner->units[task->unit].free_until = problem->pins[p].span.start;
        pinner->job_free_until[task->job] = problem->pins[p].span.start;
    }
    return true;
}

bool openshop_pin_running(const Shop *shop, RunningWork *work, size_t count, Memory *memory) {
    Arena scratch = arena_open(memory);
    Pinner pinner;
    Keyed *order = ARENA_NEW(&scratch, Keyed, count);
    /* Work in ovens goes first and by falling length, so that no load grows once it is booked. */
    for (size_t i = 0; order && i < count; i++) {
        const Operation *operation = &shop->operations[work[i].operation];
        bool in_oven =
            shop->sequencing->machines[shop->choices[operation->first_choice]].capacity > 0;
        order[i] = (Keyed){in_oven ? -operation->duration : 0, (int32_t)i};
        work[i].outcome = RUNNING_UNDECIDED;
    }
    bool ready = order && sort_keyed(order, count, memory) && !model_size_objection(shop) &&
                 pinner_open(&pinner, shop, &scratch);
    for (size_t i = 0; ready && i < count && !arena_should_stop(&scratch); i++) {
        RunningWork *next = &work[order[i].item];
        next->outcome = try_pin(&pinner, next);
    }
    arena_close(&scratch);
    return memory->fault == MEMORY_OK;
}
