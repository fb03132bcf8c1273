/* Proofs by counting. At any moment a set of tasks advances no faster than the least of: its jobs
 * that may work, the units that are up for it, and the people who are in. If that adds up to less
 * than its work, no schedule exists. Heuristics may suggest any set; only this count is trusted.
 *
 * A set is a flag per task. A count is one sweep over time: O(s log s) for s tasks and windows. */
#include "core/preemptive/windows/refute/refute.h"

#include "core/base/invariant.h"
#include "core/base/sort.h"

/* The numbers that limit the pace. */
typedef enum {
    COUNT_PRODUCTION_JOBS, /* of the set, whose window is open */
    COUNT_MAINTENANCE_JOBS,
    COUNT_UNITS, /* that are up, and that such a job could use */
    COUNT_OPERATORS,
    COUNTS,
} Counter;

enum {
    STRIDE_GROWTH = 16 /* of the search for the least limit, before it bisects */
};

typedef struct {
    Ticks time;
    Counter counter;
    int32_t amount;
} Change;

typedef struct {
    const Model *model;
    const Target *target;
    Arena *scratch;
    Change *changes;
    size_t change_count, capacity;
    int32_t jobs[POOL_COUNT];
    Window window;
    Ticks work, room;
    Ticks jobs_work;  /* all that its jobs have, in the set or not */
    Ticks enough_at;  /* when the room reaches the work */
    unsigned limiter; /* a bit for each BottleneckKind that sets the pace throughout */
    int32_t width;    /* the pace, if it never changes; else 0 */
    Ticks first_end;  /* of its jobs' windows */
    bool short_handed;
} RoomCount;

static void add_span(RoomCount *total, Ticks start, Ticks end, Counter counter, int32_t amount) {
    const Change both[] = {{start, counter, amount}, {end, counter, -amount}};
    for (size_t i = 0; start < end && i < 2; i++)
        APPEND(total->scratch, total->changes, total->change_count, total->capacity, both[i]);
}

static void add_machine(RoomCount *total, MachineIndex m, Window wanted) {
    const Machine *machine = &total->model->shop->machines[m];
    Windows down = machine->down;
    for (int32_t w = windows_after(down, wanted.start);
         w < down.count && down.items[w].start < wanted.end; w++) {
        add_span(total, wanted.start, down.items[w].start, COUNT_UNITS, machine->units);
        wanted.start = down.items[w].end;
    }
    add_span(total, wanted.start, wanted.end, COUNT_UNITS, machine->units);
}

/* Jobs come by release, so the time that a machine is wanted grows at its end only. */
static void add_job(RoomCount *total, const bool *set, int32_t j, Window *wanted) {
    const Model *model = total->model;
    const Job *job = &model->jobs[j];
    Window window = target_window(total->target, job);
    total->jobs[model_pool(model, j)]++;
    total->jobs_work += model->job_work[j];
    total->window.start = ticks_min(total->window.start, window.start);
    total->window.end = ticks_max(total->window.end, window.end);
    total->first_end = ticks_min(total->first_end, window.end);
    bool produces = model_pool(model, j) == POOL_OPERATORS;
    add_span(total, window.start, window.end,
             produces ? COUNT_PRODUCTION_JOBS : COUNT_MAINTENANCE_JOBS, 1);
    for (int32_t t = job->first_operation; t < job->first_operation + job->operation_count; t++) {
        if (!set[t])
            continue;
        total->work += model->tasks[t].duration;
        for (int32_t i = 0; window.start < window.end && i < model->tasks[t].choice_count; i++) {
            MachineIndex m = model_choices(model, t)[i];
            if (window.start > wanted[m].end) {
                add_machine(total, m, wanted[m]);
                wanted[m] = window;
            }
            wanted[m].end = ticks_max(wanted[m].end, window.end);
        }
    }
}

static bool has_task_in(const Model *model, const bool *set, int32_t j) {
    const Job *job = &model->jobs[j];
    for (int32_t t = job->first_operation; t < job->first_operation + job->operation_count; t++)
        if (set[t])
            return true;
    return false;
}

static bool list_changes(RoomCount *total, const bool *set) {
    const Model *model = total->model;
    Keyed *jobs = ARENA_NEW(total->scratch, Keyed, (size_t)model->job_count);
    Window *wanted = ARENA_NEW(total->scratch, Window, (size_t)model->shop->machine_count);
    size_t count = 0;
    for (int32_t job = 0; wanted && job < model->job_count; job++)
        if (has_task_in(model, set, job))
            jobs[count++] = (Keyed){model->jobs[job].release, job};
    if (!wanted || !sort_keyed(jobs, count, model->memory))
        return false;
    for (size_t i = 0; i < count; i++)
        add_job(total, set, jobs[i].item, wanted);
    for (MachineIndex m = 0; m < model->shop->machine_count; m++)
        add_machine(total, m, wanted[m]);
    for (const Step *shift = model->operators.items; shift->start < total->window.end; shift++)
        add_span(total, ticks_max(shift->start, total->window.start),
                 ticks_min(shift[1].start, total->window.end), COUNT_OPERATORS,
                 count_min(shift->present, target_people(total->target, POOL_OPERATORS)));
    return sort_spans(total->changes, total->change_count, sizeof(Change), model->memory);
}

static void add_room(RoomCount *total, const int32_t *counts, Window span) {
    int32_t technicians = target_people(total->target, POOL_TECHNICIANS);
    int32_t producing = count_min(counts[COUNT_PRODUCTION_JOBS], counts[COUNT_OPERATORS]);
    int32_t maintaining = count_min(counts[COUNT_MAINTENANCE_JOBS], technicians);
    int32_t pace = count_min(counts[COUNT_UNITS], producing + maintaining);
    Ticks room = ticks_plus(total->room, ticks_times(window_length(span), pace));
    if (total->room < total->work && room >= total->work)
        total->enough_at = span.start + ticks_shared(total->work - total->room, pace);
    total->room = room;
    total->width = span.start == total->window.start || pace == total->width ? pace : 0;
    if (pace == 0)
        return;
    total->short_handed |=
        pace < count_min(counts[COUNT_UNITS],
                         counts[COUNT_PRODUCTION_JOBS] + counts[COUNT_MAINTENANCE_JOBS]);
    unsigned limiter = (unsigned)(pace == counts[COUNT_UNITS]) << BOTTLENECK_MACHINES;
    if (total->jobs[POOL_TECHNICIANS] == 0)
        limiter |= (unsigned)(pace == counts[COUNT_OPERATORS]) << BOTTLENECK_OPERATORS |
                   (unsigned)(total->jobs[POOL_OPERATORS] == 1) << BOTTLENECK_JOB;
    if (total->jobs[POOL_OPERATORS] == 0)
        limiter |= (unsigned)(pace == technicians) << BOTTLENECK_TECHNICIANS;
    total->limiter &= limiter;
}

/* Without memory it counts no work, which refutes nothing. */
static RoomCount count_room(const Model *model, const bool *set, const Target *target) {
    Arena scratch = arena_open(model->memory);
    RoomCount total = {model,
                       target,
                       &scratch,
                       .window = {TICKS_NEVER, 0},
                       .enough_at = TICKS_NEVER,
                       .limiter = ~0U,
                       .first_end = TICKS_NEVER};
    if (!list_changes(&total, set))
        total = (RoomCount){.target = target};
    int32_t counts[COUNTS] = {0};
    Ticks now = total.window.start;
    for (size_t i = 0; i < total.change_count; i++) {
        Change change = total.changes[i];
        if (change.time > now)
            add_room(&total, counts, (Window){now, change.time});
        now = change.time;
        counts[change.counter] += change.amount;
        INVARIANT(counts[change.counter] >= 0);
    }
    if (now < total.window.end)
        total.width = 0;
    arena_close(&scratch);
    total.scratch = NULL;
    return total;
}

bool counting_refutes(const Model *model, const bool *set, const Target *target) {
    RoomCount total = count_room(model, set, target);
    return total.work > total.room;
}

Ticks counting_least(const Model *model, const bool *set, Target target, GoalKind goal,
                     Ticks loosest) {
    Ticks low = openshop_goal_value(goal, &target) + 1;
    if (goal == GOAL_MAKESPAN) {
        target.makespan = loosest;
        return ticks_max(low, count_room(model, set, &target).enough_at);
    }
    Ticks high = loosest + 1;
    for (Ticks stride = 1; low < high && !timer_expired(&model->timer);
         stride = ticks_times(stride, STRIDE_GROWTH)) {
        Ticks limit = low + ticks_min(stride - 1, (high - low) / 2);
        target = figures_with(target, goal, limit);
        if (counting_refutes(model, set, &target))
            low = limit + 1;
        else
            high = limit;
    }
    return low;
}

/* Where there is no room at all, the plainest cause is named. */
static BottleneckKind kind_without_room(const RoomCount *total, const Model *model) {
    Window window = total->window;
    if (total->jobs[POOL_OPERATORS] == 0)
        return target_people(total->target, POOL_TECHNICIANS) == 0 ? BOTTLENECK_TECHNICIANS
                                                                   : BOTTLENECK_MACHINES;
    if (window.end <= window.start)
        return total->jobs[POOL_OPERATORS] == 1 ? BOTTLENECK_JOB : BOTTLENECK_WINDOWS;
    return model_staffed(model, window.end) == model_staffed(model, window.start)
               ? BOTTLENECK_OPERATORS
               : BOTTLENECK_MACHINES;
}

static BottleneckKind kind_of(const RoomCount *total, const Model *model) {
    if (total->room == 0)
        return kind_without_room(total, model);
    if (total->work == total->jobs_work && total->limiter & 1U << BOTTLENECK_JOB)
        return BOTTLENECK_JOB;
    static const BottleneckKind plainest_first[] = {BOTTLENECK_MACHINES, BOTTLENECK_OPERATORS,
                                                    BOTTLENECK_TECHNICIANS};
    for (size_t i = 0; i < sizeof plainest_first / sizeof *plainest_first; i++)
        if (total->limiter & 1U << plainest_first[i])
            return plainest_first[i];
    return BOTTLENECK_WINDOWS;
}

Bottleneck counting_describe(const Model *model, const bool *set, const Target *target, Proof proof,
                             Arena *arena) {
    RoomCount total = count_room(model, set, target);
    JobIndex *jobs = ARENA_NEW(arena, JobIndex, (size_t)total.jobs[POOL_OPERATORS]);
    MachineIndex *machines = ARENA_NEW(arena, MachineIndex, (size_t)model->shop->machine_count);
    Bottleneck bottleneck = {BOTTLENECK_WINDOWS, proof, jobs, machines, .work = total.work};
    if (arena_failed(arena))
        return bottleneck;
    bottleneck.window = (Window){total.window.start, ticks_max(total.window.end, 0)};
    if (proof == PROOF_COUNTING) {
        bottleneck.kind = kind_of(&total, model);
        bottleneck.room = total.room;
        bottleneck.width = total.width;
        bottleneck.short_handed = total.short_handed;
    }
    bottleneck.cut_short = total.first_end < total.window.end;
    bottleneck.has_maintenance = total.jobs[POOL_TECHNICIANS] > 0;
    for (JobIndex j = 0; j < model->shop->job_count; j++)
        if (has_task_in(model, set, j))
            jobs[bottleneck.job_count++] = j;
    for (int32_t t = 0; t < model->task_count; t++)
        for (int32_t i = 0; set[t] && i < model->tasks[t].choice_count; i++)
            machines[model_choices(model, t)[i]] = true;
    for (MachineIndex m = 0; m < model->shop->machine_count; m++)
        if (machines[m])
            machines[bottleneck.machine_count++] = m;
    return bottleneck;
}
