/* Turns a complete allocation into runs. An interval in which no amount has grown keeps the runs of
 * the draft that it came from. Any other is decomposed by OMFT, which carries on with what was
 * running at its start and leaves for last what goes on after its end. The cost is that of
 * OMFT on each such interval's own lots. */
#include "core/preemptive/windows/augment/augment.h"

#include "core/base/sort.h"
#include "core/preemptive/allocate/allocate.h"
#include "core/preemptive/decompose/decompose.h"

enum {
    TRIES = 4 /* of tie-breaks in an interval */
};

/* A task's latest run so far. */
typedef struct {
    Ticks end;
    MachineIndex machine;
    int32_t unit;
} LastRun;

typedef struct {
    const Allocation *allocation;
    const Model *model;
    Draft *draft;
    Arena *arena; /* of the draft */
    Arena *scratch;
    Draft current;      /* the old draft's runs that reach into the interval */
    size_t next_run;    /* of the old draft */
    Ticks *kept;        /* per piece: how much of it has been copied */
    LastRun *last_runs; /* per task */
    Ticks *crossing;    /* per task: the last cut that an old run of it went over */
    Lots lots;
    int32_t *local_job, *local_unit; /* a number within the interval plus one, else 0 */
    int32_t *job_of, *unit_of;       /* and back */
} Timetable;

static bool advance_runs(Timetable *timetable, Window window) {
    const Draft *old = timetable->allocation->draft;
    size_t count = 0;
    for (size_t i = 0; i < timetable->current.count; i++)
        if (timetable->current.runs[i].end > window.start)
            timetable->current.runs[count++] = timetable->current.runs[i];
    timetable->current.count = count;
    while (old && timetable->next_run < old->count &&
           old->runs[timetable->next_run].start < window.end)
        if (!draft_add(&timetable->current, old->runs[timetable->next_run++], timetable->scratch))
            return false;
    return true;
}

/* Lists the interval's pieces as lots; whether any has grown. */
static bool gather(Timetable *timetable, int32_t interval) {
    const Allocation *allocation = timetable->allocation;
    bool grown = false;
    timetable->lots.count = 0;
    for (Pool pool = 0; pool < POOL_COUNT; pool++) {
        int32_t p = allocation->cells[allocation_pool_cell(allocation, pool, interval)].first;
        for (; p != NONE; p = allocation->pieces[p].next[CELL_POOL]) {
            const Piece *piece = &allocation->pieces[p];
            if (piece->amount == 0)
                continue;
            grown |= piece->amount > piece->drafted;
            Lot lot = model_lot(timetable->model, piece->placement.task, piece->placement.machine,
                                piece->amount);
            const LastRun *last = &timetable->last_runs[lot.task];
            if (last->end > 0 && last->machine == lot.machine)
                lot.unit = last->unit;
            lots_add(&timetable->lots, lot, timetable->scratch);
        }
    }
    return grown;
}

/* A run that has shrunk keeps the side on which it joins its neighbour. */
static bool copy_runs(Timetable *timetable, int32_t interval) {
    const Allocation *allocation = timetable->allocation;
    Window window = allocation_window(allocation, interval);
    for (size_t i = 0; i < timetable->current.count; i++) {
        Segment run = timetable->current.runs[i];
        int32_t p = allocation_find(allocation, (Placement){run.operation, run.machine, interval});
        if (p == NONE)
            continue;
        bool keep_end = run.start >= window.start && run.end > window.end;
        run.start = ticks_max(run.start, window.start);
        run.end = ticks_min(run.end, window.end);
        Ticks length =
            ticks_min(run.end - run.start, allocation->pieces[p].amount - timetable->kept[p]);
        timetable->kept[p] += length;
        run.start = keep_end ? run.end - length : run.start;
        run.end = run.start + length;
        if (length > 0 && !draft_add(timetable->draft, run, timetable->arena))
            return false;
    }
    return true;
}

/* The nearest interval, before or after, in which the lot could run; NONE if there is none. */
static int32_t neighbour(const Allocation *allocation, const Lot *lot, int32_t interval,
                         int32_t direction) {
    Placement placement = {lot->task, lot->machine, interval + direction};
    for (; placement.interval >= 0 && placement.interval < allocation->interval_count;
         placement.interval += direction)
        if (allocation_is_open(allocation, placement))
            return placement.interval;
    return NONE;
}

static bool was_running(const Timetable *timetable, const Lot *lot, int32_t interval) {
    const LastRun *last = &timetable->last_runs[lot->task];
    return last->end > 0 && last->unit == lot->unit &&
           last->end ==
               timetable->allocation->cuts[neighbour(timetable->allocation, lot, interval, -1) + 1];
}

static bool goes_on(const Allocation *allocation, const Lot *lot, int32_t interval) {
    Placement next = {lot->task, lot->machine, neighbour(allocation, lot, interval, 1)};
    int32_t p = allocation_find(allocation, next);
    return p != NONE && allocation->pieces[p].amount > 0;
}

/* Only one lot of a unit or a job can be the last; one that was in the old draft goes first. */
static void choose_timing(Timetable *timetable, int32_t interval, uint8_t *timing) {
    Ticks end = timetable->allocation->cuts[interval + 1];
    for (size_t i = 0; i < timetable->current.count; i++)
        if (timetable->current.runs[i].end >= end)
            timetable->crossing[timetable->current.runs[i].operation] = end;
    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < timetable->lots.count; i++) {
            const Lot *lot = &timetable->lots.items[i];
            if ((timetable->crossing[lot->task] == end) != (round == 0))
                continue;
            if (was_running(timetable, lot, interval)) {
                timing[i] = TIMING_FIRST;
            } else if (!timetable->local_unit[lot->unit] && !timetable->local_job[lot->job] &&
                       goes_on(timetable->allocation, lot, interval)) {
                timing[i] = TIMING_LAST;
                timetable->local_unit[lot->unit] = timetable->local_job[lot->job] = true;
            }
        }
    }
    for (size_t i = 0; i < timetable->lots.count; i++)
        timetable->local_unit[timetable->lots.items[i].unit] =
            timetable->local_job[timetable->lots.items[i].job] = 0;
}

static int32_t localise(int32_t global, int32_t *local, int32_t *back, int32_t *count) {
    if (!local[global]) {
        back[*count] = global;
        local[global] = ++*count;
    }
    return local[global] - 1;
}

/* Numbers the interval's jobs and units from 0, so that its cost is that of its own lots. Jobs
 * come before maintenance, as they do in the list of lots. */
static Workload make_workload(Timetable *timetable, int32_t interval) {
    const Allocation *allocation = timetable->allocation;
    Workload workload = {.lots = timetable->lots.items,
                         .lot_count = (int32_t)timetable->lots.count,
                         .window = allocation_window(allocation, interval),
                         .tries = TRIES};
    Ticks production = 0;
    for (size_t i = 0; i < timetable->lots.count; i++) {
        Lot *lot = &timetable->lots.items[i];
        bool produces = model_pool(timetable->model, lot->job) == POOL_OPERATORS;
        lot->job = localise(lot->job, timetable->local_job, timetable->job_of, &workload.job_count);
        lot->unit =
            localise(lot->unit, timetable->local_unit, timetable->unit_of, &workload.unit_count);
        workload.production_job_count += produces && lot->job == workload.production_job_count;
        production += produces ? lot->amount : 0;
    }
    for (int32_t i = 0; i < workload.job_count; i++)
        timetable->local_job[timetable->job_of[i]] = 0;
    for (int32_t i = 0; i < workload.unit_count; i++)
        timetable->local_unit[timetable->unit_of[i]] = 0;
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        workload.head_counts[pool].most = allocation_people(allocation, pool, interval);
    if (model_is_level(timetable->model))
        workload.head_counts[POOL_OPERATORS] =
            head_count_level(production, window_length(workload.window));
    return workload;
}

static bool decompose(Timetable *timetable, int32_t interval) {
    Ticks length = window_length(allocation_window(timetable->allocation, interval));
    if (!share_among_units(timetable->model, &timetable->lots, length, timetable->scratch))
        return false;
    Arena scratch = arena_open(timetable->model->memory);
    uint8_t *timing = ARENA_NEW(&scratch, uint8_t, timetable->lots.count);
    size_t first = timetable->draft->count;
    bool done = timing != NULL;
    if (done) {
        choose_timing(timetable, interval, timing);
        Workload workload = make_workload(timetable, interval);
        workload.timing = timing;
        done = omft(&workload, timetable->draft, timetable->arena);
    }
    for (size_t i = first; done && i < timetable->draft->count; i++)
        timetable->draft->runs[i].unit = timetable->unit_of[timetable->draft->runs[i].unit];
    arena_close(&scratch);
    return done;
}

static bool add_interval(Timetable *timetable, int32_t interval) {
    size_t first = timetable->draft->count;
    if (!advance_runs(timetable, allocation_window(timetable->allocation, interval)) ||
        !(gather(timetable, interval) ? decompose(timetable, interval)
                                      : copy_runs(timetable, interval)))
        return false;
    for (size_t i = first; i < timetable->draft->count; i++) {
        const Segment *run = &timetable->draft->runs[i];
        if (run->end > ticks_max(run->start, timetable->last_runs[run->operation].end))
            timetable->last_runs[run->operation] = (LastRun){run->end, run->machine, run->unit};
    }
    return !arena_should_stop(timetable->scratch);
}

bool timetable_make(const Allocation *allocation, Draft *draft, Arena *arena) {
    const Model *model = allocation->model;
    Arena scratch = arena_open(model->memory);
    Timetable state = {
        .allocation = allocation,
        .model = model,
        .draft = draft,
        .arena = arena,
        .scratch = &scratch,
        .kept = ARENA_NEW(&scratch, Ticks, allocation->piece_count),
        .last_runs = ARENA_NEW(&scratch, LastRun, (size_t)model->task_count),
        .crossing = ARENA_NEW(&scratch, Ticks, (size_t)model->task_count),
        .local_job = ARENA_NEW(&scratch, int32_t, (size_t)model->job_count),
        .job_of = ARENA_NEW(&scratch, int32_t, (size_t)model->job_count),
        .local_unit = ARENA_NEW(&scratch, int32_t, (size_t)model->unit_count),
        .unit_of = ARENA_NEW(&scratch, int32_t, (size_t)model->unit_count),
    };
    bool done = !arena_failed(&scratch);
    for (int32_t k = 0; done && k < allocation->interval_count; k++)
        done = add_interval(&state, k);
    arena_close(&scratch);
    return done && sort_spans(draft->runs, draft->count, sizeof(Segment), model->memory) &&
           draft_tidy(draft, model);
}
