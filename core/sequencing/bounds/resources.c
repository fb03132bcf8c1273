/* What work has to share: a machine, a set of machines, the operators, a skill or a tool. Each
 * resource lists the tasks that cannot do without it, and knows how much work it can do in a
 * window. */
#include "core/sequencing/bounds/bounds.h"

static const Period ALL_TIME = {0, TICKS_NEVER};
static const WorkingTime ALWAYS = {&ALL_TIME, 1};

typedef struct {
    const Problem *problem;
    Resources *resources;
    MachineIndex *roots; /* per machine: its parent in a union-find forest of linked machines */
    int32_t *linked;     /* per root: the set's resource, or NONE if it is that machine alone */
    bool *is_named;      /* per machine: it is in the set that the caller gave */
    int32_t named;       /* the resource of the caller's set, or NONE */
} Builder;

static MachineIndex root_of(MachineIndex *roots, MachineIndex machine) {
    while (roots[machine] != machine)
        machine = roots[machine] = roots[roots[machine]];
    return machine;
}

/* Among ovens, a unit without a capacity counts like the largest of them, always full. */
static int64_t machine_width(const Resource *resource, const ProblemMachine *machine) {
    return ticks_times(machine->capacity > 0 ? machine->capacity : resource->whole,
                       machine->unit_count);
}

static int32_t add_resource(Builder *builder, const MachineIndex *machines, int32_t count) {
    const ProblemMachine *all = builder->problem->machines;
    Resource resource = {BOTTLENECK_MACHINES, machines, count, .hours = all[machines[0]].hours,
                         .whole = 1};
    for (int32_t i = 0; i < count; i++)
        resource.whole = ticks_max(resource.whole, all[machines[i]].capacity);
    for (int32_t i = 0; i < count; i++)
        resource.width = ticks_plus(resource.width, machine_width(&resource, &all[machines[i]]));
    resource.kind = resource.whole > 1 ? BOTTLENECK_OVENS : BOTTLENECK_MACHINES;
    builder->resources->items[builder->resources->count] = resource;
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

Steps people_with_skill(const Problem *problem, SkillIndex skill, Arena *arena) {
    if (skill == ANY_SKILL)
        return problem->crew;
    int32_t count = arcs_count(&problem->skilled, skill);
    Crew *crews = ARENA_NEW(arena, Crew, (size_t)count);
    for (int32_t i = 0; crews && i < count; i++)
        crews[i] = problem->shop->crews[arcs_item(&problem->skilled, skill, i)];
    return crews && count > 0 ? steps_of_crews(crews, count, arena) : steps_constant(0, arena);
}

int32_t most_present_before(Steps present, Ticks time) {
    Ticks most = 0;
    for (int32_t s = 0; present.items && s < present.count && present.items[s].start < time; s++)
        most = ticks_max(most, present.items[s].present);
    return (int32_t)most;
}

static void add_people_and_tools(const Problem *problem, Resources *resources, Arena *arena) {
    resources->operators = resources->count;
    for (SkillIndex skill = ANY_SKILL; skill <= problem->shop->skill_count; skill++) {
        Steps present = people_with_skill(problem, skill, arena);
        int64_t most = count_min(most_present_before(present, TICKS_BEYOND), problem->most_busy);
        resources->items[resources->count++] =
            (Resource){skill == ANY_SKILL ? BOTTLENECK_OPERATORS : BOTTLENECK_SKILL, .skill = skill,
                       .present = present, .whole = WHOLE_PERSON, .width = most * WHOLE_PERSON};
    }
    resources->first_tool = resources->count;
    for (ToolIndex tool = 0; tool < problem->shop->sequencing->tool_count; tool++)
        resources->items[resources->count++] =
            (Resource){BOTTLENECK_TOOL, .tool = tool,
                       .present = problem->reservations[PINS_IN_TURN].capacities[FIRST_TOOL + tool],
                       .whole = 1, .width = problem->shop->sequencing->tools[tool].count};
}

/* People serve a whole load at once, so each member counts for its part of the capacity. */
static Demand demand_in_mode(const Problem *problem, const Resource *resource, int32_t index) {
    const Mode *mode = &problem->modes[index];
    int64_t capacity = problem->machines[mode->machine].capacity;
    int64_t size = capacity > 0 ? task_size(problem, mode->task) : resource->whole;
    if (resource->machine_count > 0)
        return (Demand){ticks_times(mode->duration, size)};
    const Staffing *staffing = mode_staffing(problem, index);
    Ticks attended = ticks_min(staffing->attended, mode->duration);
    Ticks work = ticks_times(attended, staffing_need(staffing, resource->skill));
    return (Demand){capacity > 0 ? ticks_times(work, size) / capacity : work,
                    mode->duration - attended};
}

Demand resource_demand(const Problem *problem, const Resource *resource, int32_t index) {
    const Task *task = &problem->tasks[index];
    if (resource->kind == BOTTLENECK_MACHINES)
        return (Demand){task->duration};
    if (resource->kind == BOTTLENECK_TOOL) {
        const ToolUse *use = task_rules(problem, index)->tools;
        while (use->tool != resource->tool)
            use++;
        return (Demand){ticks_times(task->duration, use->count)};
    }
    Demand least = {TICKS_NEVER, TICKS_NEVER};
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        Demand own = demand_in_mode(problem, resource, m);
        least =
            (Demand){ticks_min(least.work, own.work), ticks_min(least.unattended, own.unattended)};
    }
    return least;
}

/* In the first pass, before the lists are allocated, this only counts. */
static void add_task(const Builder *builder, int32_t place, int32_t index) {
    const Problem *problem = builder->problem;
    const Task *task = &problem->tasks[index];
    Resource *resource = &builder->resources->items[place];
    if (resource_demand(problem, resource, index).work == 0)
        return;
    for (int32_t i = 0; resource->machine_count == 0 && i < task->mode_count; i++) {
        const WorkingTime *own =
            problem->machines[problem->modes[task->first_mode + i].machine].hours;
        resource->hours = !resource->hours || resource->hours == own ? own : &ALWAYS;
    }
    if (resource->tasks)
        resource->tasks[resource->task_count] = index;
    resource->task_count++;
}

/* Adds the task to each resource that it needs. */
static void list_task(Builder *builder, int32_t index) {
    const Problem *problem = builder->problem;
    const Resources *resources = builder->resources;
    const Task *task = &problem->tasks[index];
    const Mode *modes = &problem->modes[task->first_mode];
    bool is_named = true;
    for (int32_t i = 0; is_named && i < task->mode_count; i++)
        is_named = builder->is_named[modes[i].machine];
    const int32_t needed[] = {
        task->mode_count == 1 ? modes->machine : NONE,
        builder->linked[root_of(builder->roots, modes->machine)],
        is_named ? builder->named : NONE,
        problem->short_of_operators || problem->counts_operators ? resources->operators : NONE,
    };
    for (size_t i = 0; i < sizeof needed / sizeof *needed; i++)
        if (needed[i] != NONE)
            add_task(builder, needed[i], index);
    Needs needs = mode_staffing(problem, task->first_mode)->needs;
    for (int32_t n = 0; n < needs.count; n++)
        if (needs.items[n].skill != ANY_SKILL)
            add_task(builder, resources->operators + needs.items[n].skill, index);
    const OperationRules *rules = task_rules(problem, index);
    for (int32_t u = 0; u < rules->tool_count; u++)
        add_task(builder, resources->first_tool + rules->tools[u].tool, index);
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
    size_t most_sets = machines / 2 + 1; /* the groups of two or more, and the named one */
    size_t people = 1 + (size_t)problem->shop->skill_count;
    size_t tools = (size_t)problem->shop->sequencing->tool_count;
    *resources = (Resources){ARENA_NEW(arena, Resource, machines + most_sets + people + tools)};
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
        add_people_and_tools(problem, resources, arena);
        list_tasks(&builder, heads, arena, &scratch);
    }
    arena_close(&scratch);
    return !arena_failed(arena);
}

static Ticks working_time_within(const WorkingTime *hours, Window window) {
    return ticks_max(0, working_time_before(hours, window.end) -
                            working_time_before(hours, window.start));
}

Ticks resource_capacity(const Problem *problem, const Resource *resource, Window window) {
    Ticks capacity = 0;
    if (window.end <= window.start)
        return 0;
    for (int32_t i = 0; i < resource->machine_count; i++) {
        const ProblemMachine *machine = &problem->machines[resource->machines[i]];
        capacity = ticks_plus(capacity, ticks_times(working_time_within(machine->hours, window),
                                                    machine_width(resource, machine)));
    }
    for (const Step *step = resource->present.items; step && step->start < window.end; step++) {
        Window part = {ticks_max(step->start, window.start), ticks_min(step[1].start, window.end)};
        int64_t amount = ticks_min(step->present * resource->whole, resource->width);
        if (amount > 0 && part.start < part.end)
            capacity = ticks_plus(capacity,
                                  ticks_times(working_time_within(resource->hours, part), amount));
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
