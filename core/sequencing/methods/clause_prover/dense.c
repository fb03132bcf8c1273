/* Dense schedules: no task waits while all its resources are free. In a large open shop some dense
 * schedule usually ends with the largest load.
 *
 * A seeded dispatch rule inside a local search. Of the tasks that can start first, the rule prefers
 * a long one whose resources have little time to spare before their deadlines. A try keeps a random
 * beginning of the current schedule and dispatches the rest anew; it replaces that schedule unless
 * its resources overrun their deadlines by more. A try costs the square of the number of tasks. */
#include "core/sequencing/methods/clause_prover/disjunctive.h"

#include "core/base/random.h"

enum {
    MOST_IDLE_TRIES = 300, /* tries without a gain, after which the search starts again */
    LEAST_NOISE = 30000,   /* a priority is multiplied by this plus 16 random bits */
    WORK_PER_TASK = 15,
    WORK_PER_START = 200,
};

/* Shares of a task's mean length. They keep zero slack and short tasks from deciding alone. */
static const double SLACK_OFFSET = 0.2;
static const double LENGTH_OFFSET = 0.6;

typedef struct {
    Ticks *starts;
    int32_t *sequence; /* the tasks by start; while it is built, those that wait come last */
    Ticks overrun;     /* TICKS_NEVER if there is no schedule */
} DenseSchedule;

struct DenseDispatch {
    const DisjunctiveGraph *graph;
    Random random;
    DenseSchedule current, tried;
    int32_t idle_tries;                       /* since the overrun last fell */
    Ticks *free_from, *work_left, *deadlines; /* per resource */
    int32_t *places;                          /* per task, in the tried sequence */
    Ticks *ready;                             /* per place of a waiting task: when it can start */
};

static DenseSchedule make_schedule(size_t tasks, Arena *arena) {
    return (DenseSchedule){ARENA_NEW(arena, Ticks, tasks), ARENA_NEW(arena, int32_t, tasks),
                           TICKS_NEVER};
}

DenseDispatch *dense_make(const DisjunctiveGraph *graph, Arena *arena) {
    size_t tasks = (size_t)graph->task_count;
    size_t resources = (size_t)graph->resource_count;
    DenseDispatch made = {.graph = graph,
                          .current = make_schedule(tasks, arena),
                          .tried = make_schedule(tasks, arena),
                          .free_from = ARENA_NEW(arena, Ticks, resources),
                          .work_left = ARENA_NEW(arena, Ticks, resources),
                          .deadlines = ARENA_NEW(arena, Ticks, resources),
                          .places = ARENA_NEW(arena, int32_t, tasks),
                          .ready = ARENA_NEW(arena, Ticks, tasks)};
    if (arena_failed(arena))
        return NULL;
    for (int32_t t = 0; t < graph->task_count; t++)
        made.current.sequence[t] = t;
    return arena_copy(arena, &made, 1, sizeof made);
}

static void occupy(DenseDispatch *dispatch, int32_t task, Ticks start) {
    const DisjunctiveGraph *graph = dispatch->graph;
    dispatch->tried.starts[task] = start;
    for (int32_t u = graph->first_usage[task]; u < graph->first_usage[task + 1]; u++) {
        Usage usage = graph->usages[u];
        dispatch->free_from[usage.resource] = start + usage.length;
        dispatch->work_left[usage.resource] -= usage.length;
    }
}

/* When each resource must be done, if the value is to be at most `target`. */
static void set_deadlines(DenseDispatch *dispatch, Ticks target) {
    const DisjunctiveGraph *graph = dispatch->graph;
    for (int32_t r = 0; r < graph->resource_count; r++)
        dispatch->deadlines[r] = -TICKS_NEVER;
    for (int32_t u = 0; u < graph->first_usage[graph->task_count]; u++) {
        Usage usage = graph->usages[u];
        ProverTask task = graph->tasks[usage.task];
        Ticks end = ticks_min(task.latest_start, target - task.tail) + usage.length;
        dispatch->deadlines[usage.resource] = ticks_max(dispatch->deadlines[usage.resource], end);
    }
}

/* Begins a try with the first `kept` tasks of the current schedule. */
static void keep_beginning(DenseDispatch *dispatch, int32_t kept) {
    const DisjunctiveGraph *graph = dispatch->graph;
    for (int32_t r = 0; r < graph->resource_count; r++) {
        dispatch->free_from[r] = -TICKS_NEVER;
        dispatch->work_left[r] = graph->resources[r].load;
    }
    for (int32_t place = 0; place < graph->task_count; place++) {
        int32_t task = dispatch->tried.sequence[place] = dispatch->current.sequence[place];
        dispatch->places[task] = place;
        if (place < kept) {
            occupy(dispatch, task, dispatch->current.starts[task]);
            continue;
        }
        Ticks ready = graph->tasks[task].earliest_start;
        for (int32_t u = graph->first_usage[task]; u < graph->first_usage[task + 1]; u++)
            ready = ticks_max(ready, dispatch->free_from[graph->usages[u].resource]);
        dispatch->ready[place] = ready;
    }
}

/* By how much the resources together must end after their deadlines, if no task starts before
 * `now`. */
static Ticks least_overrun(const DenseDispatch *dispatch, Ticks now) {
    Ticks overrun = 0;
    for (int32_t r = 0; r < dispatch->graph->resource_count; r++) {
        Ticks work = dispatch->work_left[r];
        Ticks end = ticks_max(dispatch->free_from[r], work ? now : -TICKS_NEVER) + work;
        overrun = ticks_plus(overrun, ticks_max(end - dispatch->deadlines[r], 0));
    }
    return overrun;
}

static double priority(DenseDispatch *dispatch, int32_t task, Ticks now) {
    const DisjunctiveGraph *graph = dispatch->graph;
    double urgency = 0;
    for (int32_t u = graph->first_usage[task]; u < graph->first_usage[task + 1]; u++) {
        int32_t r = graph->usages[u].resource;
        Ticks slack = ticks_max(dispatch->deadlines[r] - now - dispatch->work_left[r], 0);
        urgency += 1 / ((double)slack + SLACK_OFFSET * graph->mean_length);
    }
    double length = (double)graph->lengths[task] + LENGTH_OFFSET * graph->mean_length;
    return urgency * length * (double)(LEAST_NOISE + random_bits(&dispatch->random));
}

/* Fills the place `next` of the sequence with a task that is ready at `now`. */
static void start_one(DenseDispatch *dispatch, int32_t next, Ticks now) {
    const DisjunctiveGraph *graph = dispatch->graph;
    int32_t *sequence = dispatch->tried.sequence;
    Ticks *ready = dispatch->ready;
    int32_t best = next;
    double highest = -1;
    for (int32_t place = next; place < graph->task_count; place++) {
        if (ready[place] != now)
            continue;
        double own = priority(dispatch, sequence[place], now);
        if (own > highest) {
            highest = own;
            best = place;
        }
    }
    int32_t task = sequence[best];
    sequence[best] = sequence[next];
    ready[best] = ready[next];
    dispatch->places[sequence[best]] = best;
    sequence[next] = task;
    dispatch->places[task] = next;
    occupy(dispatch, task, now);
    for (int32_t u = graph->first_usage[task]; u < graph->first_usage[task + 1]; u++) {
        const Resource *resource = &graph->resources[graph->usages[u].resource];
        Ticks end = now + graph->usages[u].length;
        for (int32_t k = 0; k < resource->count; k++) {
            int32_t place = dispatch->places[resource->usages[k].task];
            ready[place] = ticks_max(ready[place], end);
        }
    }
}

/* False as soon as the try is sure to be worse than the current schedule. */
static bool dispatch_rest(DenseDispatch *dispatch, int32_t kept, int64_t *done) {
    int32_t count = dispatch->graph->task_count;
    for (int32_t next = kept; next < count; next++) {
        Ticks now = TICKS_NEVER;
        for (int32_t place = next; place < count; place++)
            now = ticks_min(now, dispatch->ready[place]);
        *done += WORK_PER_START + 2 * (count - next);
        dispatch->tried.overrun = least_overrun(dispatch, now);
        if (dispatch->tried.overrun > dispatch->current.overrun)
            return false;
        start_one(dispatch, next, now);
    }
    return true;
}

const Ticks *dense_try(DenseDispatch *dispatch, Ticks target, int64_t *done) {
    const DisjunctiveGraph *graph = dispatch->graph;
    int32_t kept = 0;
    if (++dispatch->idle_tries > MOST_IDLE_TRIES || dispatch->current.overrun == TICKS_NEVER) {
        dispatch->current.overrun = TICKS_NEVER;
        set_deadlines(dispatch, target);
    } else {
        kept = (int32_t)random_below(&dispatch->random, graph->task_count);
    }
    keep_beginning(dispatch, kept);
    *done += WORK_PER_TASK * graph->task_count;
    if (!dispatch_rest(dispatch, kept, done))
        return NULL;
    DenseSchedule replaced = dispatch->current;
    dispatch->current = dispatch->tried;
    dispatch->tried = replaced;
    if (dispatch->current.overrun < replaced.overrun || replaced.overrun == TICKS_NEVER)
        dispatch->idle_tries = 0;
    for (int32_t t = 0; t < graph->task_count; t++)
        if (dispatch->current.starts[t] > graph->tasks[t].latest_start)
            return NULL;
    return dispatch->current.starts;
}
