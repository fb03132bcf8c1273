/* B-OMFT, from Vairaktarakis and Sahni, "Dual Criteria Preemptive Open-Shop Problems with Minimum
 * Makespan" (1995), keeps the same head counts as VOMFT, by evening out OMFT's matchings
 * afterwards.
 *
 * OMFT's schedule of least length is a list of *slices*: matchings, each with a weight, which is
 * how long it runs. An empty one pads the list to the window. A slice that is too large is paired
 * with one that is too small, for the lesser of their weights; swapping them along a path of their
 * union moves one busy operator across.
 *
 * There are O(r) slices for r lots. Each takes a row of units, and a pairing takes time linear in
 * the jobs and units, so this suits small shops. */
#include "core/preemptive/decompose/decompose.h"

#include <string.h>

typedef struct Slice {
    Ticks weight;
    int32_t size;       /* lots that need an operator */
    struct Slice *next; /* in time */
    int32_t lots[];     /* per unit, or NONE */
} Slice;

typedef struct {
    const Workload *workload;
    const Timer *timer;
    Arena *scratch;
    Lots lots; /* their `task` is their own index */
    int32_t *tasks;
    int32_t job_count;
    Slice *first;
    int32_t *unit_in_large, *unit_in_small; /* per job: its unit in that slice, or NONE */
} Balancer;

/* A swap must not change how many technicians work, so each is made a job, filled in turn. */
static bool assign_technicians(Balancer *balancer) {
    const Workload *workload = balancer->workload;
    int32_t technician = workload->production_job_count;
    Ticks room = window_length(workload->window);
    balancer->tasks = ARENA_NEW(balancer->scratch, int32_t, 2 * (size_t)workload->lot_count);
    for (int32_t e = 0; balancer->tasks && e < workload->lot_count; e++) {
        Lot lot = workload->lots[e];
        for (Ticks left = lot.amount; left > 0; left -= lot.amount) {
            if (workload->lots[e].job >= workload->production_job_count) {
                if (room == 0) {
                    technician++;
                    room = window_length(workload->window);
                }
                lot.job = technician;
                lot.amount = ticks_min(left, room);
                room -= lot.amount;
            }
            lot.task = (int32_t)balancer->lots.count;
            balancer->tasks[lot.task] = workload->lots[e].task;
            lots_add(&balancer->lots, lot, balancer->scratch);
        }
    }
    balancer->job_count = technician + 1;
    return balancer->lots.items && !arena_failed(balancer->scratch);
}

static bool shortest_draft(const Balancer *balancer, Draft *draft) {
    const Workload *workload = balancer->workload;
    Ticks *jobs = ARENA_NEW(balancer->scratch, Ticks, (size_t)balancer->job_count);
    Ticks *units = ARENA_NEW(balancer->scratch, Ticks, (size_t)workload->unit_count);
    if (!units)
        return false;
    Ticks longest = 0;
    for (size_t i = 0; i < balancer->lots.count; i++) {
        const Lot *lot = &balancer->lots.items[i];
        jobs[lot->job] += lot->amount;
        units[lot->unit] += lot->amount;
        longest = ticks_max(longest, ticks_max(jobs[lot->job], units[lot->unit]));
    }
    Workload plain = {.lots = balancer->lots.items,
                      .lot_count = (int32_t)balancer->lots.count,
                      .production_job_count = balancer->job_count,
                      .job_count = balancer->job_count,
                      .unit_count = workload->unit_count,
                      .window = {0, longest},
                      .head_counts = {{0, UNLIMITED}, {0, UNLIMITED}},
                      .tries = workload->tries};
    return omft(&plain, draft, balancer->scratch);
}

static size_t slice_bytes(const Balancer *balancer) {
    return sizeof(Slice) + (size_t)balancer->workload->unit_count * sizeof(int32_t);
}

static int32_t job_at(const Balancer *balancer, const Slice *slice, int32_t unit) {
    return slice->lots[unit] == NONE ? NONE : balancer->lots.items[slice->lots[unit]].job;
}

static bool needs_operator(const Balancer *balancer, int32_t job) {
    return job != NONE && job < balancer->workload->production_job_count;
}

static bool cut_slices(Balancer *balancer, const Draft *draft) {
    int32_t unit_count = balancer->workload->unit_count;
    Ticks length = window_length(balancer->workload->window);
    Segment *running = ARENA_NEW(balancer->scratch, Segment, (size_t)unit_count);
    Slice **tail = &balancer->first;
    size_t next_run = 0;
    for (Ticks now = 0, end = 0; now < length; now = end) {
        Slice *slice = arena_alloc(balancer->scratch, 1, slice_bytes(balancer));
        if (!slice || timer_expired(balancer->timer))
            return false;
        for (; next_run < draft->count && draft->runs[next_run].start == now; next_run++)
            if (draft->runs[next_run].end > now)
                running[draft->runs[next_run].unit] = draft->runs[next_run];
        end = next_run < draft->count ? draft->runs[next_run].start : length;
        for (int32_t unit = 0; unit < unit_count; unit++) {
            bool busy = running[unit].end > now;
            slice->lots[unit] = busy ? running[unit].operation : NONE;
            slice->size += needs_operator(balancer, job_at(balancer, slice, unit));
            end = busy ? ticks_min(end, running[unit].end) : end;
        }
        slice->weight = end - now;
        *tail = slice;
        tail = &slice->next;
    }
    return true;
}

/* Leaves `weight` in the slice; the rest follows it as a copy. */
static bool trim(Balancer *balancer, Slice *slice, Ticks weight) {
    if (slice->weight == weight)
        return true;
    Slice *rest = arena_copy(balancer->scratch, slice, 1, slice_bytes(balancer));
    if (!rest)
        return false;
    rest->weight -= weight;
    slice->weight = weight;
    slice->next = rest;
    return true;
}

static void index_jobs(const Balancer *balancer, const Slice *slice, int32_t *unit_in) {
    memset(unit_in, NONE, (size_t)balancer->job_count * sizeof *unit_in);
    for (int32_t unit = 0; unit < balancer->workload->unit_count; unit++)
        if (slice->lots[unit] != NONE)
            unit_in[job_at(balancer, slice, unit)] = unit;
}

/* Whether the path that begins at this unit ends anywhere but at a job of the smaller slice. */
static bool path_moves_one(const Balancer *balancer, const Slice *small, int32_t unit) {
    int32_t job = NONE;
    while (unit != NONE && (job = job_at(balancer, small, unit)) != NONE)
        unit = balancer->unit_in_large[job];
    return !needs_operator(balancer, job);
}

static void move_operators(Balancer *balancer, Slice *large, Slice *small, int32_t count) {
    index_jobs(balancer, large, balancer->unit_in_large);
    index_jobs(balancer, small, balancer->unit_in_small);
    large->size -= count;
    small->size += count;
    for (int32_t job = 0; job < balancer->workload->production_job_count && count > 0; job++) {
        int32_t unit = balancer->unit_in_large[job];
        if (unit == NONE || balancer->unit_in_small[job] != NONE ||
            !path_moves_one(balancer, small, unit))
            continue;
        count--;
        while (unit != NONE) {
            int32_t next = job_at(balancer, small, unit);
            int32_t lot = small->lots[unit];
            small->lots[unit] = large->lots[unit];
            large->lots[unit] = lot;
            unit = next == NONE ? NONE : balancer->unit_in_large[next];
        }
    }
}

/* Afterwards no slice is above `level`, or none is below it. A pairing brings one of its two to
 * the level, and the other waits for the next pass; so the slices off the level never grow in
 * number, and each pass brings all of one side nearer, whatever the weights. */
static bool even_out(Balancer *balancer, int32_t level) {
    for (bool paired = true; paired;) {
        paired = false;
        for (Slice *large = balancer->first, *small = large;;
             large = large->next, small = small->next) {
            while (large && large->size <= level)
                large = large->next;
            while (small && small->size >= level)
                small = small->next;
            if (!large || !small)
                break;
            Ticks weight = ticks_min(large->weight, small->weight);
            if (timer_expired(balancer->timer) || !trim(balancer, large, weight) ||
                !trim(balancer, small, weight))
                return false;
            move_operators(balancer, large, small,
                           count_min(large->size - level, level - small->size));
            paired = true;
        }
    }
    return true;
}

static bool write_runs(const Balancer *balancer, Draft *draft, Arena *arena) {
    Ticks now = balancer->workload->window.start;
    size_t *open = ARENA_NEW(balancer->scratch, size_t, (size_t)balancer->workload->unit_count);
    const Slice *before = NULL;
    for (const Slice *slice = balancer->first; open && slice; before = slice, slice = slice->next) {
        for (int32_t unit = 0; unit < balancer->workload->unit_count; unit++) {
            int32_t lot = slice->lots[unit];
            if (lot == NONE)
                continue;
            if (!before || before->lots[unit] != lot) {
                Segment run = {now, now, balancer->tasks[lot], balancer->lots.items[lot].machine,
                               unit};
                open[unit] = draft->count;
                if (!draft_add(draft, run, arena))
                    return false;
            }
            draft->runs[open[unit]].end += slice->weight;
        }
        now += slice->weight;
    }
    return open != NULL;
}

bool b_omft(const Workload *workload, const Timer *timer, Draft *draft, Arena *arena) {
    if (workload->lot_count == 0)
        return true;
    Arena scratch = arena_open(arena->memory);
    Balancer balancer = {.workload = workload, .timer = timer, .scratch = &scratch};
    HeadCount operators = workload->head_counts[POOL_OPERATORS];
    Draft shortest = {0};
    bool done = assign_technicians(&balancer);
    balancer.unit_in_large = ARENA_NEW(&scratch, int32_t, (size_t)balancer.job_count);
    balancer.unit_in_small = ARENA_NEW(&scratch, int32_t, (size_t)balancer.job_count);
    done = done && shortest_draft(&balancer, &shortest) && cut_slices(&balancer, &shortest) &&
           even_out(&balancer, operators.most) && even_out(&balancer, operators.least) &&
           write_runs(&balancer, draft, arena);
    arena_close(&scratch);
    return done;
}
