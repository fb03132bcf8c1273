/* Cheap guesses at the set of tasks that has most work for its room, for counting.c to check. As in
 * overload checking for one machine, two sweeps take in the jobs one by one: latest release first,
 * then earliest deadline first. O(n log n) for n tasks. */
#include "core/preemptive/windows/refute/refute.h"

#include "core/base/sort.h"

#include <string.h>

/* The resources are the machines, then the pools. */
typedef struct {
    Ticks work, room;
    Window hull;
} Resource;

typedef struct {
    const Model *model;
    const Target *target;
    Resource *resources;
    Ticks *operator_ticks; /* per shift: operator ticks before it */
    Keyed *order;
    double excess;    /* of the worst so far: how much longer it would need */
    int32_t resource; /* of the worst in this sweep, or NONE */
    int32_t jobs;     /* how many of the order it takes in */
} Scan;

static int32_t operators_in(const Scan *scan, int32_t shift) {
    return count_min(scan->model->operators.items[shift].present,
                     target_people(scan->target, POOL_OPERATORS));
}

static Ticks operator_ticks_before(const Scan *scan, int32_t shift, Ticks time) {
    Ticks length = time - scan->model->operators.items[shift].start;
    return ticks_plus(scan->operator_ticks[shift], ticks_times(length, operators_in(scan, shift)));
}

static int32_t width_of(const Scan *scan, int32_t resource) {
    const Shop *shop = scan->model->shop;
    return resource < shop->machine_count
               ? shop->machines[resource].units
               : target_people(scan->target, (Pool)(resource - shop->machine_count));
}

static Ticks room_in(const Scan *scan, int32_t resource, Window hull) {
    const Model *model = scan->model;
    int32_t pool = resource - model->shop->machine_count;
    if (hull.end <= hull.start)
        return 0;
    if (pool == POOL_OPERATORS) {
        Ticks until_end =
            operator_ticks_before(scan, steps_index_at(model->operators, hull.end), hull.end);
        Ticks before =
            operator_ticks_before(scan, steps_index_at(model->operators, hull.start), hull.start);
        return until_end == TICKS_NEVER ? TICKS_NEVER : until_end - before;
    }
    Ticks length = pool == POOL_TECHNICIANS ? window_length(hull)
                                            : model_open(model, resource, hull.end) -
                                                  model_open(model, resource, hull.start);
    return ticks_times(length, width_of(scan, resource));
}

static void charge(Scan *scan, int32_t r, Ticks work, Window window, int32_t jobs) {
    Resource *resource = &scan->resources[r];
    if (resource->work == 0)
        resource->hull = window;
    if (resource->work == 0 || window.start < resource->hull.start ||
        window.end > resource->hull.end) {
        resource->hull.start = ticks_min(resource->hull.start, window.start);
        resource->hull.end = ticks_max(resource->hull.end, window.end);
        resource->room = room_in(scan, r, resource->hull);
    }
    resource->work += work;
    if (resource->work <= resource->room)
        return;
    double excess =
        (double)(resource->work - resource->room) / (double)ticks_max(width_of(scan, r), 1);
    if (excess > scan->excess) {
        scan->excess = excess;
        scan->resource = r;
        scan->jobs = jobs;
    }
}

/* The machine that the task cannot avoid, or NONE. Maintenance that could be done while the
 * operators are away does not compete for the machine's open time. */
static int32_t machine_of(const Model *model, int32_t task) {
    bool competes = task < model->shop->operation_count || working_time_is_always(&model->staffed);
    const Operation *operation = &model->tasks[task];
    return competes && operation->choice_count == 1 && operation->duration > 0
               ? model_choices(model, task)[0]
               : NONE;
}

static int32_t pool_of(const Model *model, int32_t job) {
    return model->shop->machine_count + (int32_t)model_pool(model, job);
}

static void mark(const Scan *scan, bool *set) {
    const Model *model = scan->model;
    memset(set, false, (size_t)model->task_count);
    for (int32_t i = 0; i < scan->jobs; i++) {
        int32_t j = scan->order[i].item;
        const Job *job = &model->jobs[j];
        for (int32_t t = job->first_operation; t < job->first_operation + job->operation_count; t++)
            set[t] = machine_of(scan->model, t) == scan->resource ||
                     (pool_of(model, j) == scan->resource && model->tasks[t].duration > 0);
    }
}

static void sweep(Scan *scan, bool by_release, bool *set) {
    const Model *model = scan->model;
    for (int32_t j = 0; j < model->job_count; j++) {
        Window window = target_window(scan->target, &model->jobs[j]);
        scan->order[j] = (Keyed){by_release ? -window.start : window.end, j};
    }
    if (!sort_keyed(scan->order, (size_t)model->job_count, model->memory))
        return;
    memset(scan->resources, 0,
           ((size_t)model->shop->machine_count + POOL_COUNT) * sizeof(Resource));
    scan->resource = NONE;
    for (int32_t i = 0; i < model->job_count; i++) {
        int32_t j = scan->order[i].item;
        const Job *job = &model->jobs[j];
        Window window = target_window(scan->target, job);
        for (int32_t t = job->first_operation; t < job->first_operation + job->operation_count;
             t++) {
            int32_t machine = machine_of(scan->model, t);
            if (machine != NONE)
                charge(scan, machine, model->tasks[t].duration, window, i + 1);
        }
        if (model->job_work[j] > 0)
            charge(scan, pool_of(model, j), model->job_work[j], window, i + 1);
    }
    if (scan->resource != NONE)
        mark(scan, set);
}

static void scan_jobs(Scan *scan, bool *set) {
    const Model *model = scan->model;
    JobIndex worst = NONE;
    for (JobIndex j = 0; j < model->shop->job_count; j++) {
        Window window = target_window(scan->target, &model->jobs[j]);
        Ticks room = model_staffed(model, window.end) - model_staffed(model, window.start);
        double excess = (double)(model->job_work[j] - room);
        if (model->job_work[j] > 0 && excess > scan->excess) {
            scan->excess = excess;
            worst = j;
        }
    }
    for (int32_t t = 0; worst != NONE && t < model->task_count; t++)
        set[t] = model->tasks[t].job == worst && model->tasks[t].duration > 0;
}

bool overload_find(const Model *model, const Target *target, bool *set) {
    Arena scratch = arena_open(model->memory);
    size_t resources = (size_t)model->shop->machine_count + POOL_COUNT;
    Scan scan = {model, target, .resources = ARENA_NEW(&scratch, Resource, resources),
                 .operator_ticks = ARENA_NEW(&scratch, Ticks, (size_t)model->operators.count),
                 .order = ARENA_NEW(&scratch, Keyed, (size_t)model->job_count)};
    if (!arena_failed(&scratch)) {
        for (int32_t s = 1; s < model->operators.count; s++)
            scan.operator_ticks[s] =
                operator_ticks_before(&scan, s - 1, model->operators.items[s].start);
        scan_jobs(&scan, set);
        sweep(&scan, true, set);
        sweep(&scan, false, set);
    }
    arena_close(&scratch);
    return scan.excess > 0;
}
