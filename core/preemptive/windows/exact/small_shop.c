/* Up to three single machines with downtime, exactly and in polynomial time: one maximum flow and
 * one OMFT. It follows Vairaktarakis and Sahni (1995), who overlook the ticks with one machine
 * down.
 *
 * The flow picks the work for the ticks in which one machine is up, so that the rest fits the L
 * ticks in which two or more are. One more job, "down", visits each machine for as long as it is
 * down in those. OMFT decomposes the rest in length L, and each matching goes to a tick whose down
 * machine it names. */
#include "core/preemptive/windows/exact/exact.h"

#include "core/base/maxflow.h"
#include "core/preemptive/decompose/decompose.h"

enum {
    MOST_MACHINES = 3,
    ALL_UP = MOST_MACHINES, /* a kind of interval; kind m below it has just machine m down */
    ONLY_UP,                /* kind ONLY_UP + m has just machine m up */
    ALL_DOWN = ONLY_UP + MOST_MACHINES,
    KINDS,
};

/* How far the intervals of one kind are used up. */
typedef struct {
    int32_t interval;
    Ticks used;
} Cursor;

typedef struct {
    Ticks length;
    int32_t interval;
} TimeSlice;

typedef struct {
    Allocation *allocation;
    const Model *model;
    Arena *scratch;
    uint8_t *kinds; /* per interval */
    Ticks length[KINDS];
    Ticks shared; /* L */
    Cursor cursors[KINDS];
} SmallShop;

const char *small_shop_objection(const Model *model) {
    const Shop *shop = model->shop;
    if (shop->machine_count > MOST_MACHINES || model->unit_count > shop->machine_count)
        return "small-shop takes at most three machines of one unit each";
    if (model->flexible)
        return "small-shop cannot choose among machines";
    if (shop->crew_count > 0 || model_pursues(model, GOAL_OPERATORS) ||
        model->work[POOL_TECHNICIANS] > 0 || model->people[POOL_OPERATORS] < model->unit_count)
        return "small-shop cannot honour operators, balance, a horizon or placed maintenance";
    for (JobIndex j = 0; j < shop->job_count; j++) {
        const Job *job = &shop->jobs[j];
        if (job->release > 0 || job->deadline < TICKS_NEVER || job->due < TICKS_NEVER)
            return "small-shop cannot honour releases, deadlines or due dates";
    }
    return NULL;
}

static void classify(SmallShop *shop) {
    const Allocation *allocation = shop->allocation;
    for (int32_t k = 0; k < allocation->interval_count; k++) {
        int32_t up_count = 0;
        int32_t some_up = 0;
        int32_t some_down = ALL_UP;
        for (MachineIndex m = 0; m < shop->model->shop->machine_count; m++) {
            bool up = allocation->up[m * allocation->interval_count + k];
            up_count += up;
            some_up = up ? m : some_up;
            some_down = up ? some_down : m;
        }
        int32_t kind = up_count > 1 ? some_down : ONLY_UP + some_up;
        shop->kinds[k] = (uint8_t)(up_count == 0 ? ALL_DOWN : kind);
        Ticks length = window_length(allocation_window(allocation, k));
        shop->length[shop->kinds[k]] += length;
        shop->shared += up_count > 1 ? length : 0;
    }
}

/* Takes up to `wanted` ticks from the next interval of this kind that has any left. */
static TimeSlice take_time(SmallShop *shop, int32_t kind, Ticks wanted) {
    for (Cursor *cursor = &shop->cursors[kind];; *cursor = (Cursor){cursor->interval + 1, 0}) {
        Window window = allocation_window(shop->allocation, cursor->interval);
        Ticks taken = ticks_min(wanted, window_length(window) - cursor->used);
        if (shop->kinds[cursor->interval] == kind && taken > 0) {
            cursor->used += taken;
            return (TimeSlice){taken, cursor->interval};
        }
    }
}

/* First what each job must shed to fit L, then as much more as those ticks hold. */
static Fit fill_lone_ticks(SmallShop *shop) {
    const Model *model = shop->model;
    int32_t jobs = model->job_count;
    int32_t source = jobs + MOST_MACHINES;
    Network network;
    if (!network_make(&network, source + 2, (size_t)model->task_count + (size_t)source,
                      shop->scratch))
        return FIT_UNKNOWN;
    for (int32_t t = 0; t < model->task_count; t++)
        network_join(&network, model->tasks[t].job, jobs + model_choices(model, t)[0],
                     model->tasks[t].duration);
    int32_t first_supply = network.arc_count;
    Ticks excess = 0;
    for (JobIndex j = 0; j < jobs; j++) {
        excess += ticks_max(model->job_work[j] - shop->shared, 0);
        network_join(&network, source, j, ticks_max(model->job_work[j] - shop->shared, 0));
    }
    for (MachineIndex m = 0; m < MOST_MACHINES; m++)
        network_join(&network, jobs + m, source + 1, shop->length[ONLY_UP + m]);
    if (network_push(&network, source, source + 1) < excess)
        return arena_failed(shop->scratch) ? FIT_UNKNOWN : FIT_NO;
    for (JobIndex j = 0; j < jobs; j++)
        network.arcs[first_supply + 2 * j].room = TICKS_NEVER;
    network_push(&network, source, source + 1);
    for (int32_t t = 0; t < model->task_count; t++) {
        MachineIndex m = model_choices(model, t)[0];
        for (Ticks left = network_flow(&network, 2 * t); left > 0;) {
            TimeSlice time = take_time(shop, ONLY_UP + m, left);
            if (!allocation_add(shop->allocation, (Placement){t, m, time.interval}, time.length))
                return FIT_UNKNOWN;
            left -= time.length;
        }
    }
    return FIT_YES;
}

/* The runs of "down" have no task. */
static Fit decompose_rest(SmallShop *shop, Draft *draft) {
    const Model *model = shop->model;
    Lots lots = {0};
    Ticks load[MOST_MACHINES] = {0};
    for (int32_t t = 0; t < model->task_count; t++) {
        MachineIndex m = model_choices(model, t)[0];
        Ticks left = shop->allocation->missing[t];
        load[m] += left;
        if (left > 0)
            lots_add(&lots, (Lot){left, t, model->tasks[t].job, m, m}, shop->scratch);
    }
    for (MachineIndex m = 0; m < MOST_MACHINES; m++) {
        if (load[m] + shop->length[m] > shop->shared)
            return FIT_NO;
        if (shop->length[m] > 0)
            lots_add(&lots, (Lot){shop->length[m], NONE, model->job_count, m, m}, shop->scratch);
    }
    Workload workload = {.lots = lots.items,
                         .lot_count = (int32_t)lots.count,
                         .production_job_count = model->job_count + 1,
                         .job_count = model->job_count + 1,
                         .unit_count = MOST_MACHINES,
                         .window = {0, shop->shared},
                         .head_counts = {{0, UNLIMITED}, {0, UNLIMITED}},
                         .tries = 1};
    return omft(&workload, draft, shop->scratch) ? FIT_YES : FIT_UNKNOWN;
}

static bool place_matchings(SmallShop *shop, const Draft *draft) {
    Segment running[MOST_MACHINES] = {0};
    size_t next = 0;
    for (Ticks now = 0; now < shop->shared;) {
        for (; next < draft->count && draft->runs[next].start == now; next++)
            if (draft->runs[next].end > now)
                running[draft->runs[next].machine] = draft->runs[next];
        Ticks end = next < draft->count ? draft->runs[next].start : shop->shared;
        int32_t kind = ALL_UP;
        for (MachineIndex m = 0; m < MOST_MACHINES; m++) {
            end = running[m].end > now ? ticks_min(end, running[m].end) : end;
            kind = running[m].end > now && running[m].operation == NONE ? m : kind;
        }
        TimeSlice time = take_time(shop, kind, end - now);
        for (MachineIndex m = 0; m < MOST_MACHINES; m++)
            if (running[m].end > now && m != kind &&
                !allocation_add(shop->allocation,
                                (Placement){running[m].operation, m, time.interval}, time.length))
                return false;
        now += time.length;
    }
    return true;
}

Fit small_shop(Allocation *allocation) {
    Arena scratch = arena_open(allocation->model->memory);
    SmallShop shop = {allocation, allocation->model, &scratch,
                      .kinds = ARENA_NEW(&scratch, uint8_t, (size_t)allocation->interval_count)};
    if (!shop.kinds)
        return FIT_UNKNOWN;
    classify(&shop);
    Draft draft = {0};
    Fit fit = fill_lone_ticks(&shop);
    if (fit == FIT_YES)
        fit = decompose_rest(&shop, &draft);
    if (fit == FIT_YES && !place_matchings(&shop, &draft))
        fit = FIT_UNKNOWN;
    arena_close(&scratch);
    return fit;
}
