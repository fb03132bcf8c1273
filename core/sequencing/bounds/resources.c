/* What work has to share: a machine, a set of machines, or the operators. Each resource lists the
 * tasks that cannot do without it, and knows how much work it can do in a window. */
#include "core/sequencing/bounds/bounds.h"

#include "core/sequencing/problem/treatment.h"

typedef struct {
    const Problem *problem;
    Resources *resources;
    MachineIndex *roots; /* per machine: its parent in a union-find forest of linked machines */
    int32_t *linked;     /* per root: the set's resource, or NONE if it is that machine alone */
    bool *is_named;      /* per machine */
    int32_t named;       /* the resource of the caller's set, or NONE */
} Builder;

static MachineIndex root_of(MachineIndex *roots, MachineIndex machine) {
    while (roots[machine] != machine)
        machine = roots[machine] = roots[roots[machine]];
    return machine;
}

static int32_t add_resource(Builder *builder, const MachineIndex *machines, int32_t count) {
    Resource *resource = &builder->resources->items[builder->resources->count];
    *resource = (Resource){machines, count};
    for (int32_t i = 0; i < count; i++)
        resource->width += builder->problem->machines[machines[i]].unit_count;
    return builder->resources->count++;
}

/* Machine m's own resource is the m-th. */
static bool add_machines(Builder *builder, Arena *arena, Arena *scratch) {
    const Problem *problem = builder->problem;
    size_t count = (size_t)problem->shop->machine_count;
    MachineIndex *alone = ARENA_NEW(arena, MachineIndex, count);
    MachineIndex *by_set = ARENA_NEW(arena, MachineIndex, count);
    Keyed *order = ARENA_NEW(scratch, Keyed, count);
    if (arena_failed(arena))
        return false;
    for (MachineIndex m = 0; m < (int32_t)count; m++) {
        alone[m] = builder->roots[m] = m;
        add_resource(builder, &alone[m], 1);
    }
    for (const Mode *mode = problem->modes; mode < problem->modes + problem->mode_count; mode++) {
        MachineIndex first = problem->modes[problem->tasks[mode->task].first_mode].machine;
        MachineIndex root = root_of(builder->roots, first);
        builder->roots[root_of(builder->roots, mode->machine)] = root;
    }
    for (MachineIndex m = 0; m < (int32_t)count; m++)
        order[m] = (Keyed){root_of(builder->roots, m), m};
    if (!sort_keyed(order, count, arena->memory))
        return false;
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (; end < count && order[end].key == order[first].key; end++)
            by_set[end] = order[end].item;
        builder->linked[order[first].key] =
            end - first > 1 ? add_resource(builder, by_set + first, (int32_t)(end - first)) : NONE;
    }
    return true;
}

/* Adds the task to each resource that it needs. In the first pass, before the lists are allocated,
 * this only counts. */
static void list_task(Builder *builder, int32_t index) {
    const Problem *problem = builder->problem;
    const Task *task = &problem->tasks[index];
    const Mode *modes = &problem->modes[task->first_mode];
    bool is_named = true;
    for (int32_t i = 0; is_named && i < task->mode_count; i++)
        is_named = builder->is_named[modes[i].machine];
    const int32_t needed[] = {
        task->mode_count == 1 ? modes->machine : NONE,
        builder->linked[root_of(builder->roots, modes->machine)],
        is_named ? builder->named : NONE,
        problem->short_of_operators || problem->counts_operators ? builder->resources->count - 1
                                                                 : NONE,
    };
    for (size_t i = 0; i < sizeof needed / sizeof *needed; i++) {
        if (needed[i] == NONE)
            continue;
        Resource *resource = &builder->resources->items[needed[i]];
        if (resource->tasks)
            resource->tasks[resource->task_count] = index;
        resource->task_count++;
    }
}

static void list_tasks(Builder *builder, const Heads *heads, Arena *arena, Arena *scratch) {
    int32_t count = builder->problem->production_count;
    Keyed *order = ARENA_NEW(scratch, Keyed, (size_t)count);
    for (int32_t t = 0; order && t < count; t++) {
        order[t] = (Keyed){heads->tasks[t].span.start, t};
        list_task(builder, t);
    }
    for (int32_t r = 0; r < builder->resources->count; r++) {
        Resource *resource = &builder->resources->items[r];
        resource->tasks = ARENA_NEW(arena, int32_t, (size_t)resource->task_count);
        resource->task_count = 0;
    }
    if (order && sort_keyed(order, (size_t)count, arena->memory))
        for (int32_t i = 0; i < count; i++)
            list_task(builder, order[i].item);
}

bool resources_make(Resources *resources, const Heads *heads, const MachineIndex *set,
                    int32_t set_size, Arena *arena) {
    const Problem *problem = heads->problem;
    size_t machines = (size_t)problem->shop->machine_count;
    Arena scratch = arena_open(arena->memory);
    /* One for each machine, one for each group of two or more, the named set, and the operators. */
    *resources = (Resources){ARENA_NEW(arena, Resource, machines + machines / 2 + 2)};
    Builder builder = {problem,
                       resources,
                       ARENA_NEW(&scratch, MachineIndex, machines),
                       ARENA_NEW(&scratch, int32_t, machines),
                       ARENA_NEW(&scratch, bool, machines),
                       NONE};
    if (add_machines(&builder, arena, &scratch)) {
        for (int32_t i = 0; i < set_size; i++)
            builder.is_named[set[i]] = true;
        builder.named = set_size > 1 ? add_resource(&builder, set, set_size) : NONE;
        add_resource(&builder, NULL, 0);
        resources_operators(resources)->width =
            count_min(problem->most_present, problem->most_busy);
        if (treatment_by(MODEL_LOADS, problem, UNLIMITED) != UNUSABLE)
            list_tasks(&builder, heads, arena, &scratch);
    }
    arena_close(&scratch);
    return !arena_failed(arena);
}

Ticks resource_capacity(const Problem *problem, const Resource *resource, Window window) {
    Ticks capacity = 0;
    if (window.end <= window.start)
        return 0;
    for (int32_t i = 0; i < resource->machine_count; i++) {
        const ProblemMachine *machine = &problem->machines[resource->machines[i]];
        Ticks hours = working_time_before(machine->hours, window.end) -
                      working_time_before(machine->hours, window.start);
        capacity = ticks_plus(capacity, ticks_times(hours, machine->unit_count));
    }
    for (const Step *step = problem->crew.items;
         resource->machine_count == 0 && step->start < window.end; step++) {
        Ticks length = ticks_min(step[1].start, window.end) - ticks_max(step->start, window.start);
        capacity = ticks_plus(
            capacity, ticks_times(ticks_max(length, 0), count_min(step->present, resource->width)));
    }
    return capacity;
}

/* Doubles the step until the work fits, then bisects. */
Ticks resource_finish(const Problem *problem, const Resource *resource, Ticks from, Ticks work) {
    Ticks low = ticks_min(from + ticks_shared(work, resource->width), TICKS_BEYOND);
    Ticks high = low;
    for (Ticks leap = 1;
         high < TICKS_BEYOND && resource_capacity(problem, resource, (Window){from, high}) < work;
         leap *= 2) {
        low = high + 1;
        high = ticks_min(high + leap, TICKS_BEYOND);
    }
    while (low < high) {
        Ticks middle = low + (high - low) / 2;
        if (resource_capacity(problem, resource, (Window){from, middle}) < work)
            low = middle + 1;
        else
            high = middle;
    }
    return high;
}
