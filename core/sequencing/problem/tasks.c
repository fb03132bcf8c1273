/* The problem's jobs, tasks, modes and pins, and the order among them. */
#include "core/sequencing/problem/build.h"

typedef struct {
    Problem *problem;
    Arena *arena, *scratch;
    Precedences operations; /* its `order` is NULL if no operation needs sorting */
    int32_t *task_of;       /* per operation with work */
    Arc *arcs;
    size_t arc_count, arc_capacity;
    bool has_resource_rules;
} Builder;

static bool is_parallel(const Shop *shop, JobIndex index) {
    const Job *job = &shop->jobs[index];
    bool parallel = shop->sequencing->jobs[index].parallel;
    for (int32_t i = 0; !parallel && i < job->operation_count; i++)
        parallel = shop->sequencing->operations[job->first_operation + i].transfer_lots > 1;
    return parallel;
}

static bool allocate(Problem *problem, Arena *arena) {
    const Shop *shop = problem->shop;
    size_t maintained = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        maintained += shop->machines[m].maintenance > 0 ? (size_t)shop->machines[m].units : 0;
    size_t tasks = maintained;
    size_t modes = maintained;
    size_t pins = 0;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        if (shop->operations[o].duration == 0)
            continue;
        tasks++;
        modes += (size_t)shop->operations[o].choice_count;
        pins += shop->sequencing->operations[o].pin != NULL;
    }
    problem->tasks = ARENA_NEW(arena, Task, tasks);
    problem->modes = ARENA_NEW(arena, Mode, modes);
    problem->jobs = ARENA_NEW(arena, ProblemJob, (size_t)shop->job_count + maintained);
    problem->pins = ARENA_NEW(arena, PinnedTask, pins);
    return !arena_failed(arena);
}

static void add_arc(Builder *builder, int32_t from, int32_t to) {
    Arc arc = {from, to};
    APPEND(builder->scratch, builder->arcs, builder->arc_count, builder->arc_capacity, arc);
}

/* The operation's `after`, and the operation listed before it. */
static Predecessors with_previous(Predecessors after, OperationIndex operation, Arena *arena) {
    int32_t *items = ARENA_NEW(arena, int32_t, (size_t)after.count + 1);
    int32_t count = 0;
    for (int32_t a = 0; items && a < after.count; a++)
        if (after.items[a] != operation - 1)
            items[count++] = after.items[a];
    if (items)
        items[count++] = operation - 1;
    return (Predecessors){items, count};
}

/* Resolves `after` among the operations. In an ordered job it can only point backwards, so it adds
 * nothing, unless the job is parallel. Such a job gets its whole order as arcs. */
static const char *order_operations(Builder *builder) {
    const Shop *shop = builder->problem->shop;
    PrecedenceNode *nodes = NULL;
    bool parallel = false;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        JobIndex job = shop->operations[o].job;
        bool is_first = o == shop->jobs[job].first_operation;
        parallel = is_first ? builder->has_resource_rules && is_parallel(shop, job) : parallel;
        Predecessors after = shop->sequencing->operations[o].after;
        if (shop->sequencing->jobs[job].ordered)
            after = parallel && !is_first ? with_previous(after, o, builder->scratch)
                                          : (Predecessors){0};
        if (after.count == 0)
            continue;
        if (!nodes)
            nodes = ARENA_NEW(builder->scratch, PrecedenceNode, (size_t)shop->operation_count);
        if (!nodes)
            return NULL;
        nodes[o].given = after;
    }
    if (!nodes)
        return NULL;
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        nodes[o].has_work = shop->operations[o].duration > 0;
    builder->task_of = ARENA_NEW(builder->scratch, int32_t, (size_t)shop->operation_count);
    return precedences_resolve(nodes, shop->operation_count, builder->scratch,
                               &builder->operations);
}

static bool has_room(const Sequencing *sequencing, MachineIndex machine,
                     const OperationRules *rules) {
    int64_t capacity = sequencing->machines[machine].capacity;
    return capacity == 0 || rules->size <= capacity;
}

static bool follows_operation_without_work(const Shop *shop, OperationIndex index) {
    JobIndex job = shop->operations[index].job;
    Predecessors after = shop->sequencing->operations[index].after;
    bool follows = shop->sequencing->jobs[job].ordered && index > shop->jobs[job].first_operation &&
                   shop->operations[index - 1].duration == 0;
    for (int32_t a = 0; a < after.count; a++)
        follows |= shop->operations[after.items[a]].duration == 0;
    return follows;
}

/* A pinned task has only the mode of its pin. No task has that of an oven which is too small,
 * unless it has no other. */
static void add_task(const Builder *builder, OperationIndex index) {
    Problem *problem = builder->problem;
    const Shop *shop = problem->shop;
    const Sequencing *sequencing = shop->sequencing;
    const Operation *operation = &shop->operations[index];
    const OperationRules *rules = &sequencing->operations[index];
    Task task = {TICKS_NEVER, rules->wait,   operation->job, index, problem->mode_count,
                 0,           rules->family, NONE,           NONE,  rules->preemption};
    bool keeps_its_unit = rules->pin != NULL || builder->has_resource_rules;
    bool fits_some = false;
    for (int32_t i = 0; builder->has_resource_rules && i < operation->choice_count; i++)
        fits_some |= has_room(sequencing, shop->choices[operation->first_choice + i], rules);
    task.takes_whole = builder->has_resource_rules && follows_operation_without_work(shop, index);
    for (int32_t c = operation->first_choice; c < operation->first_choice + operation->choice_count;
         c++) {
        MachineIndex machine = shop->choices[c];
        Ticks own = sequencing->durations ? sequencing->durations[c] : 0;
        Mode mode = {own > 0 ? own : operation->duration, machine, problem->task_count};
        keeps_its_unit |= own > 0 || sequencing->machines[machine].setup_count > 0;
        if (rules->pin ? rules->pin->machine != machine
                       : fits_some && !has_room(sequencing, machine, rules))
            continue;
        problem->modes[problem->mode_count++] = mode;
        task.duration = ticks_min(task.duration, mode.duration);
        task.mode_count++;
    }
    if (keeps_its_unit && task.preemption == PREEMPTION_ANY)
        task.preemption = PREEMPTION_PAUSE;
    if (rules->pin) {
        task.unit = problem->machines[rules->pin->machine].first_unit + rules->pin->unit;
        problem->pins[problem->pin_count++] =
            (PinnedTask){.span.start = rules->pin->start, .task = problem->task_count};
    }
    problem->tasks[problem->task_count++] = task;
}

/* Adds the arcs into the newest task. True if one of them comes from the task just before it. */
static bool add_arcs_to_task(Builder *builder, int32_t place) {
    const Precedences *operations = &builder->operations;
    int32_t task = builder->problem->task_count - 1;
    bool follows = false;
    builder->task_of[operations->order[place]] = task;
    for (int32_t a = 0; a < arcs_count(&operations->before, place); a++) {
        int32_t before = builder->task_of[arcs_item(&operations->before, place, a)];
        add_arc(builder, before, task);
        follows |= before == task - 1;
    }
    return follows;
}

static Ticks latest_end(const Shop *shop, Ticks deadline) {
    return ticks_min(deadline, ticks_min(shop->horizon, TICKS_MAX));
}

/* A job whose arcs leave one order only is an ordered one, and needs no arcs. */
static void add_job(Builder *builder, JobIndex index) {
    Problem *problem = builder->problem;
    const Shop *shop = problem->shop;
    const Job *given = &shop->jobs[index];
    const JobRules *rules = &shop->sequencing->jobs[index];
    const int32_t *order = builder->operations.order;
    int32_t first = problem->task_count;
    size_t first_arc = builder->arc_count;
    bool is_chain = true;
    bool has_lots = false;
    for (int32_t i = 0; i < given->operation_count; i++) {
        int32_t place = given->first_operation + i;
        OperationIndex operation = order ? order[place] : place;
        if (shop->operations[operation].duration == 0)
            continue;
        add_task(builder, operation);
        has_lots |= shop->sequencing->operations[operation].transfer_lots > 1;
        bool follows = order && add_arcs_to_task(builder, place);
        is_chain &= follows || problem->task_count == first + 1;
    }
    bool parallel = problem->task_count > first + 1 && (has_lots || !is_chain) &&
                    builder->has_resource_rules && is_parallel(shop, index);
    if (is_chain && !parallel)
        builder->arc_count = first_arc;
    problem->has_parallel |= parallel;
    problem->has_lots |= parallel && has_lots;
    problem->jobs[problem->job_count++] = (ProblemJob){
        .release = given->release,
        .due = given->due,
        .deadline = latest_end(shop, given->deadline),
        .first_task = first,
        .task_count = problem->task_count - first,
        .weight = rules->weight > 0 ? rules->weight : 1,
        .ordered = !parallel && (rules->ordered || is_chain),
        .parallel = parallel,
    };
}

static void add_maintenance(Problem *problem, int32_t unit) {
    MachineIndex machine = problem->machine_of[unit];
    Ticks amount = problem->shop->machines[machine].maintenance;
    if (amount == 0)
        return;
    int32_t task = problem->task_count++;
    problem->tasks[task] =
        (Task){amount, 0,    problem->job_count, NONE, problem->mode_count, 1, NO_FAMILY,
               unit,   NONE, PREEMPTION_ANY};
    problem->modes[problem->mode_count++] = (Mode){amount, machine, task};
    problem->jobs[problem->job_count++] =
        (ProblemJob){0, TICKS_NEVER, latest_end(problem->shop, TICKS_NEVER), task, 1, 0, true};
}

static const char *order_jobs(Builder *builder) {
    Problem *problem = builder->problem;
    int32_t count = problem->shop->job_count;
    PrecedenceNode *nodes = ARENA_NEW(builder->scratch, PrecedenceNode, (size_t)count);
    if (!nodes)
        return NULL;
    for (JobIndex j = 0; j < count; j++)
        nodes[j] = (PrecedenceNode){problem->shop->sequencing->jobs[j].after,
                                    problem->jobs[j].task_count > 0};
    Precedences jobs;
    const char *fault = precedences_resolve(nodes, count, builder->scratch, &jobs);
    if (fault || arena_failed(builder->scratch))
        return fault;
    builder->arc_count = 0;
    for (int32_t place = 0; place < count; place++)
        for (int32_t a = 0;
             nodes[jobs.order[place]].has_work && a < arcs_count(&jobs.before, place); a++)
            add_arc(builder, arcs_item(&jobs.before, place, a), jobs.order[place]);
    Arena *arena = builder->arena;
    problem->job_order = arena_copy(arena, jobs.order, (size_t)count, sizeof *jobs.order);
    problem->jobs_after =
        arcs_make(builder->arcs, builder->arc_count, problem->job_count, false, arena);
    problem->jobs_before =
        arcs_make(builder->arcs, builder->arc_count, problem->job_count, true, arena);
    return NULL;
}

static void sort_pins(Problem *problem, Arena *scratch) {
    size_t count = (size_t)problem->pin_count;
    Keyed *starts = ARENA_NEW(scratch, Keyed, count);
    for (size_t p = 0; starts && p < count; p++)
        starts[p] = (Keyed){problem->pins[p].span.start, problem->pins[p].task};
    if (!starts || !sort_keyed(starts, count, scratch->memory))
        return;
    for (int32_t p = 0; p < problem->pin_count; p++) {
        problem->pins[p] = (PinnedTask){.span.start = starts[p].key, .task = starts[p].item};
        problem->tasks[starts[p].item].pin = p;
    }
}

static const char *build(Builder *builder) {
    Problem *problem = builder->problem;
    Arena *arena = builder->arena;
    const char *fault = order_operations(builder);
    if (fault || !allocate(problem, arena))
        return fault;
    for (JobIndex j = 0; j < problem->shop->job_count; j++)
        add_job(builder, j);
    problem->production_count = problem->task_count;
    for (int32_t unit = 0; unit < problem->unit_count; unit++)
        add_maintenance(problem, unit);
    problem->tasks_after =
        arcs_make(builder->arcs, builder->arc_count, problem->task_count, false, arena);
    problem->tasks_before =
        arcs_make(builder->arcs, builder->arc_count, problem->task_count, true, arena);
    sort_pins(problem, builder->scratch);
    return order_jobs(builder);
}

const char *tasks_make(Problem *problem, Arena *arena) {
    Arena scratch = arena_open(arena->memory);
    Builder builder = {problem, arena, &scratch,
                       .has_resource_rules = shop_has_resource_rules(problem->shop)};
    const char *fault = build(&builder);
    arena_close(&scratch);
    return fault;
}
