#include "core/preemptive/decompose/matching.h"

#include "core/base/invariant.h"

#include <string.h>

enum {
    DENSE = 4,  /* a graph is dense when one in so many of all pairs has an edge */
    WIDE = 256, /* links of one job */
};

static int32_t unit_vertex(const Matching *matching, const Lot *lot) {
    return matching->workload->job_count + lot->unit;
}

static void make_groups(Matching *matching, Arena *scratch) {
    const Workload *workload = matching->workload;
    int32_t borders[] = {0, workload->production_job_count, workload->job_count,
                         matching->vertex_count};
    for (int32_t g = 0; g < GROUP_COUNT; g++) {
        size_t size = (size_t)(borders[g + 1] - borders[g]);
        matching->groups[g] =
            (Group){borders[g], borders[g + 1], ARENA_NEW(scratch, int32_t, size), 0};
        if (g < POOL_COUNT && size > 0)
            matching->pools[g].ready = heap_make(scratch, matching->vertex_count);
    }
}

/* A unit's maintenance comes first, where it is found without a search. */
static bool order_jobs(Matching *matching, Memory *memory) {
    const Workload *workload = matching->workload;
    for (int32_t job = 0; job < workload->job_count; job++)
        matching->by_work[job] =
            (Keyed){job < workload->production_job_count ? 0 : -TICKS_NEVER, job};
    for (int32_t e = 0; e < workload->lot_count; e++)
        matching->by_work[workload->lots[e].job].key -= workload->lots[e].amount;
    return sort_keyed(matching->by_work, (size_t)workload->job_count, memory);
}

bool matching_make(Matching *matching, const Workload *workload, Arena *scratch) {
    int32_t vertex_count = workload->job_count + workload->unit_count;
    size_t vertices = (size_t)vertex_count;
    size_t lots = (size_t)workload->lot_count;
    size_t pairs = (size_t)workload->job_count * (size_t)workload->unit_count;
    bool dense = pairs <= DENSE * lots && !workload->timing;
    size_t edges = dense ? pairs : lots;
    *matching = (Matching){
        .workload = workload,
        .vertices = ARENA_NEW(scratch, Vertex, vertices),
        .vertex_count = vertex_count,
        .links = ARENA_NEW(scratch, Link, 2 * lots),
        .dense = dense,
        .edge_count = edges,
        .unfinished = ARENA_NEW(scratch, uint64_t, edges / 64 + 1),
        .edge_left = ARENA_NEW(scratch, Ticks, edges),
        .edge_lot = ARENA_NEW(scratch, int32_t, edges),
        .scratch = scratch,
        .by_work = ARENA_NEW(scratch, Keyed, (size_t)workload->job_count),
        .running = heap_make(scratch, vertex_count),
        .waiting = heap_make(scratch, vertex_count),
        .labels = ARENA_NEW(scratch, Label, vertices + GROUP_COUNT),
        .queue = ARENA_NEW(scratch, int32_t, vertices + GROUP_COUNT),
        .back_labels = ARENA_NEW(scratch, Label, vertices),
        .back_queue = ARENA_NEW(scratch, int32_t, vertices),
    };
    make_groups(matching, scratch);
    return !arena_failed(scratch) && order_jobs(matching, scratch->memory);
}

static void set_free(Matching *matching, int32_t v) {
    Vertex *vertex = &matching->vertices[v];
    vertex->edge = vertex->mate = NONE;
    vertex->free_at = matching->now;
    if (vertex->left == 0)
        return;
    Group *group = &matching->groups[vertex->group];
    vertex->free_place = group->free_count;
    group->free[group->free_count++] = v;
    if (!heap_has(&matching->waiting, v))
        heap_set(&matching->waiting, v, matching->workload->window.end - vertex->left);
    Ticks key = -vertex->left;
    if (matching->noise)
        key -= random_below(&matching->random, matching->noise);
    for (int32_t pool = 0; pool < POOL_COUNT; pool++)
        if (vertex->group == pool || (vertex->group == GROUP_UNITS && matching->pools[pool].work))
            heap_set(&matching->pools[pool].ready, v, key);
}

static void count_edges(Matching *matching) {
    const Workload *workload = matching->workload;
    for (int32_t e = 0; e < workload->lot_count; e++) {
        const Lot *lot = &workload->lots[e];
        Vertex *job = &matching->vertices[lot->job];
        Vertex *unit = &matching->vertices[unit_vertex(matching, lot)];
        job->left += lot->amount;
        unit->left += lot->amount;
        job->degree++;
        unit->degree++;
    }
    int32_t links = 0;
    for (int32_t v = 0; v < matching->vertex_count; v++) {
        matching->vertices[v].first = matching->vertices[v].end = links;
        links += matching->vertices[v].degree;
    }
}

/* Puts the lot before those that the edge has. False without memory. */
static bool add_twin(Matching *matching, int32_t edge, int32_t lot) {
    if (!matching->twin)
        matching->twin =
            ARENA_NEW(matching->scratch, int32_t, (size_t)matching->workload->lot_count);
    if (!matching->twin)
        return false;
    matching->twin[lot] = matching->edge_lot[edge];
    matching->edge_lot[edge] = lot;
    matching->edge_left[edge] = matching->workload->lots[lot].amount;
    return true;
}

/* Backwards, so that an edge runs its lots in their order, and lot 0 is never a twin. */
static bool link_jobs(Matching *matching) {
    const Workload *workload = matching->workload;
    memset(matching->unfinished, 0, (matching->edge_count / 64 + 1) * sizeof(uint64_t));
    for (int32_t i = workload->lot_count; i-- > 0;) {
        const Lot *lot = &workload->lots[i];
        int32_t edge = matching->dense ? matching_cell(matching, lot->job, lot->unit) : i;
        if (matching_is_unfinished(matching, edge)) {
            if (!add_twin(matching, edge, i))
                return false;
            continue;
        }
        matching->links[matching->vertices[lot->job].end++] =
            (Link){unit_vertex(matching, lot), edge};
        matching->unfinished[edge / 64] |= UINT64_C(1) << edge % 64;
        matching->edge_left[edge] = lot->amount;
        matching->edge_lot[edge] = i;
    }
    return true;
}

/* Gives a job's lots on one unit one edge, or each look for a partner would pass them all. */
static bool join_twins(Matching *matching, Vertex *job) {
    int32_t *place = matching->queue; /* per vertex: its link, if that is one of the kept */
    int32_t kept = job->first;
    for (int32_t l = job->first; l < job->end; l++) {
        Link link = matching->links[l];
        int32_t at = place[link.vertex];
        bool is_free = matching_timing(matching, link.edge) == TIMING_ANY;
        if (is_free && at >= job->first && at < kept && matching->links[at].vertex == link.vertex &&
            matching_timing(matching, matching->links[at].edge) == TIMING_ANY) {
            if (!add_twin(matching, matching->links[at].edge, link.edge))
                return false;
            continue;
        }
        if (is_free)
            place[link.vertex] = kept;
        matching->links[kept++] = link;
    }
    job->end = kept;
    return true;
}

static void link_units(Matching *matching) {
    Vertex *vertices = matching->vertices;
    for (int32_t i = 0; i < matching->workload->job_count; i++) {
        int32_t job = matching->by_work[i].item;
        for (int32_t l = vertices[job].first; l < vertices[job].end; l++) {
            Link link = matching->links[l];
            matching->links[vertices[link.vertex].end++] = (Link){job, link.edge};
        }
    }
}

bool matching_reset(Matching *matching) {
    const Workload *workload = matching->workload;
    matching->now = workload->window.start;
    matching->interruptions = 0;
    heap_clear(&matching->running);
    heap_clear(&matching->waiting);
    for (int32_t g = 0; g < GROUP_COUNT; g++) {
        Group *group = &matching->groups[g];
        group->free_count = 0;
        for (int32_t v = group->first; v < group->end; v++)
            matching->vertices[v] = (Vertex){.group = g};
    }
    count_edges(matching);
    if (!link_jobs(matching))
        return false;
    for (int32_t v = 0; !matching->dense && v < workload->job_count; v++)
        if (matching->vertices[v].degree > WIDE && !join_twins(matching, &matching->vertices[v]))
            return false;
    link_units(matching);
    for (int32_t pool = 0; pool < POOL_COUNT; pool++) {
        const Group *group = &matching->groups[pool];
        PoolState *people = &matching->pools[pool];
        heap_clear(&people->ready);
        *people = (PoolState){.limit = workload->head_counts[pool], .ready = people->ready};
        int32_t possible = count_min(group->end - group->first, workload->unit_count);
        people->limited = people->limit.least > 0 || people->limit.most < possible;
        for (int32_t v = group->first; v < group->end; v++)
            people->work += matching->vertices[v].left;
    }
    for (int32_t v = 0; v < matching->vertex_count; v++)
        set_free(matching, v);
    return true;
}

static void set_busy(Matching *matching, int32_t v, int32_t edge, int32_t mate) {
    Vertex *vertex = &matching->vertices[v];
    Group *group = &matching->groups[vertex->group];
    INVARIANT(vertex->edge == NONE && group->free[vertex->free_place] == v);
    int32_t last = group->free[--group->free_count];
    group->free[vertex->free_place] = last;
    matching->vertices[last].free_place = vertex->free_place;
    vertex->edge = edge;
    vertex->mate = mate;
    vertex->since = matching->now;
    vertex->free_at = matching->now + matching->edge_left[edge];
}

void matching_start(Matching *matching, int32_t v, Link link) {
    int32_t job = count_min(v, link.vertex);
    int32_t unit = v + link.vertex - job;
    __builtin_prefetch(&matching->edge_lot[link.edge]);
    set_busy(matching, job, link.edge, unit);
    set_busy(matching, unit, link.edge, job);
    Ticks end = matching->vertices[unit].free_at;
    matching->pools[matching->vertices[job].group].busy++;
    heap_set(&matching->running, unit, end);
    Draft *runs = matching->runs;
    INVARIANT(runs->count < runs->capacity);
    matching->vertices[unit].run = (int32_t)runs->count;
    runs->runs[runs->count++] =
        (Segment){matching->now, end, NONE, NONE, unit - matching->workload->job_count};
}

static void finish_lot(Matching *matching, int32_t edge, int32_t lot) {
    int32_t twin = matching->twin ? matching->twin[lot] : 0;
    if (twin) {
        matching->edge_lot[edge] = twin;
        matching->edge_left[edge] = matching->workload->lots[twin].amount;
    } else {
        matching->unfinished[edge / 64] &= ~(UINT64_C(1) << edge % 64);
    }
}

void matching_stop(Matching *matching, int32_t v) {
    Vertex *vertices = matching->vertices;
    int32_t unit = vertices[v].group == GROUP_UNITS ? v : vertices[v].mate;
    int32_t job = vertices[unit].mate;
    int32_t edge = vertices[unit].edge;
    Segment *run = &matching->runs->runs[vertices[unit].run];
    Ticks done = matching->now - run->start;
    run->operation = matching->edge_lot[edge];
    if (run->end == matching->now) {
        finish_lot(matching, edge, run->operation);
        vertices[job].degree--;
        vertices[unit].degree--;
    } else {
        matching->interruptions += done > 0;
        matching->edge_left[edge] -= done;
        run->end = matching->now;
    }
    vertices[job].left -= done;
    vertices[unit].left -= done;
    matching->pools[vertices[job].group].busy--;
    heap_remove(&matching->running, unit);
    set_free(matching, job);
    set_free(matching, unit);
}
