/* OMFT turns amounts of work into runs that fit their window: the optimal minimum finish time
 * algorithm of Gonzalez and Sahni, "Open Shop Scheduling to Minimize Finish Time" (1976).
 *
 * Jobs and units are the vertices of a bipartite graph, and lots are its edges. A vertex is
 * *critical* when its work left equals the time left. OMFT keeps one matching that covers every
 * critical vertex, and runs it until an edge is used up or an idle vertex turns critical. Nothing
 * is stopped unless such a vertex, or a head count (vomft.c), forces it.
 *
 * With r lots and v vertices there are at most r + 2v events, whatever the amounts. Most cost a few
 * heap steps; one that needs an alternating path costs O(r) at worst. Memory is O(r + v). */
#include "core/preemptive/decompose/decompose.h"

#include "core/base/invariant.h"
#include "core/preemptive/decompose/matching.h"

static bool start(Matching *matching, int32_t vertex, Link link) {
    if (!draft_reserve(matching->runs, 1, matching->arena))
        return false;
    matching_start(matching, vertex, link);
    return true;
}

static bool carry_over(Matching *matching) {
    const Workload *workload = matching->workload;
    for (int32_t e = 0; workload->timing && e < workload->lot_count; e++) {
        int32_t v = workload->lots[e].job;
        Link link = {workload->job_count + workload->lots[e].unit, e};
        const Vertex *job = &matching->vertices[v];
        if (workload->timing[e] == TIMING_FIRST && job->edge == NONE &&
            matching->vertices[link.vertex].edge == NONE &&
            matching_can_grow(matching, job->group) && !start(matching, v, link))
            return false;
    }
    return true;
}

static bool cover_critical(Matching *matching) {
    while (heap_least(&matching->waiting) <= matching->now) {
        int32_t v = heap_pop(&matching->waiting);
        const Vertex *vertex = &matching->vertices[v];
        if (vertex->edge != NONE || vertex->left == 0)
            continue;
        Ticks slack = matching_slack(matching, v);
        INVARIANT(slack >= 0);
        if (slack > 0)
            heap_set(&matching->waiting, v, matching->now + slack);
        else if (arena_should_stop(matching->arena) || !path_to_cover_vertex(matching, v))
            return false;
    }
    return true;
}

static bool fill(Matching *matching, Pool pool) {
    PoolState *people = &matching->pools[pool];
    while (people->ready.count > 0 && people->busy < people->limit.most) {
        int32_t v = heap_pop(&people->ready);
        const Vertex *vertex = &matching->vertices[v];
        if (vertex->edge != NONE)
            continue;
        int32_t partners = vertex->group == GROUP_UNITS ? (int32_t)pool : GROUP_UNITS;
        Link link = partner_choose(matching, v, partners, false);
        if (link.edge != NONE && !start(matching, v, link))
            return false;
    }
    while (people->limited && people->busy < vomft_need(matching, pool))
        if (arena_should_stop(matching->arena) || !path_to_grow_pool(matching, pool))
            return false;
    INVARIANT(people->busy <= people->limit.most);
    return true;
}

/* The pool that needs longer for its work has first pick of the units. */
static bool fill_pools(Matching *matching) {
    if (matching->pools[POOL_TECHNICIANS].work == 0)
        return fill(matching, POOL_OPERATORS);
    if (vomft_operators_are_scarcer(matching))
        return fill(matching, POOL_OPERATORS) && fill(matching, POOL_TECHNICIANS) &&
               fill(matching, POOL_OPERATORS);
    return fill(matching, POOL_TECHNICIANS) && fill(matching, POOL_OPERATORS);
}

static void advance(Matching *matching) {
    Ticks next = ticks_min(heap_least(&matching->running), heap_least(&matching->waiting));
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        if (matching->pools[pool].work > 0)
            next = ticks_min(next, matching->now + vomft_leeway(matching, pool));
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        matching->pools[pool].work -= (next - matching->now) * matching->pools[pool].busy;
    INVARIANT(next <= matching->workload->window.end);
    matching->now = next;
    while (heap_least(&matching->running) == next)
        matching_stop(matching, heap_top(&matching->running));
}

/* One pass over the workload; it gives up on reaching `enough` interruptions. */
static bool decompose(Matching *matching, int64_t enough) {
    if (!matching_reset(matching) || !carry_over(matching))
        return false;
    while (matching->pools[POOL_OPERATORS].work + matching->pools[POOL_TECHNICIANS].work > 0) {
        vomft_save_work(matching, POOL_OPERATORS);
        if (arena_should_stop(matching->arena) || !cover_critical(matching) ||
            !fill_pools(matching) || matching->interruptions >= enough)
            return false;
        advance(matching);
    }
    return true;
}

static Ticks mean_amount(const Workload *workload) {
    Ticks work = 0;
    for (int32_t e = 0; e < workload->lot_count; e++)
        work += workload->lots[e].amount;
    return ticks_shared(work, workload->lot_count);
}

/* Replaces the runs from `first` on whenever another tie-break interrupts less. */
static void try_tie_breaks(Matching *matching, size_t first, Arena *scratch) {
    Draft *best = matching->runs;
    Arena *arena = matching->arena;
    int64_t fewest = matching->interruptions;
    Draft trial = {0};
    matching->runs = &trial;
    matching->arena = scratch;
    matching->noise = mean_amount(matching->workload);
    for (int32_t try = 1; try < matching->workload->tries && fewest > 0 && !arena_failed(scratch);
         try++) {
        trial.count = 0;
        if (!draft_reserve(&trial, best->count - first, scratch) || !decompose(matching, fewest))
            continue;
        fewest = matching->interruptions;
        best->count = first;
        for (size_t i = 0; i < trial.count; i++)
            draft_add(best, trial.runs[i], arena);
    }
    matching->runs = best;
}

bool omft(const Workload *workload, Draft *draft, Arena *arena) {
    Arena scratch = arena_open(arena->memory);
    size_t first = draft->count;
    size_t lots = (size_t)workload->lot_count;
    Matching matching;
    bool done = matching_make(&matching, workload, &scratch) &&
                draft_reserve(draft, lots + lots / LOTS_PER_SPARE_RUN, arena);
    matching.runs = draft;
    matching.arena = arena;
    done = done && decompose(&matching, INT64_MAX);
    if (done && workload->tries > 1 && matching.interruptions > 0)
        try_tie_breaks(&matching, first, &scratch);
    arena_close(&scratch);
    for (size_t i = first; done && i < draft->count; i++) {
        const Lot *lot = &workload->lots[draft->runs[i].operation];
        draft->runs[i].operation = lot->task;
        draft->runs[i].machine = lot->machine;
    }
    return done && !arena_failed(arena);
}
