#include "core/decompose/matching.h"

#include <string.h>

enum {
    DENSE = 8,       /* a graph with one in so many of all pairs gets a table of them */
    CANDIDATES = 16, /* free partners compared; links are in order of work, so the best are early */
    SHORT_LIST = 64, /* a list of free vertices that is worth reading whole */
};

static int32_t unit_vertex(const Matching *matching, const Lot *lot) {
    return matching->stretch->owner_count + lot->unit;
}

static size_t table_cell(const Matching *matching, int32_t owner, int32_t unit) {
    return (size_t)owner * (size_t)matching->stretch->unit_count + (size_t)unit;
}

static void make_groups(Matching *matching, Arena *scratch) {
    const Stretch *stretch = matching->stretch;
    int32_t borders[] = {0, stretch->job_count, stretch->owner_count, matching->vertex_count};
    for (int32_t g = 0; g < GROUP_COUNT; g++) {
        size_t size = (size_t)(borders[g + 1] - borders[g]);
        matching->groups[g] =
            (Group){borders[g], borders[g + 1], ARENA_NEW(scratch, int32_t, size), 0};
        if (g < POOL_COUNT && size > 0)
            matching->staff[g].ready = heap_make(scratch, matching->vertex_count);
    }
}

/* A unit's maintenance comes first, where it is found without a search. */
static bool order_owners(Matching *matching, Memory *memory) {
    const Stretch *stretch = matching->stretch;
    for (int32_t owner = 0; owner < stretch->owner_count; owner++)
        matching->by_work[owner] = (Keyed){owner < stretch->job_count ? 0 : -TICKS_NEVER, owner};
    for (int32_t e = 0; e < stretch->lot_count; e++)
        matching->by_work[stretch->lots[e].owner].key -= stretch->lots[e].amount;
    return sort_keyed(matching->by_work, (size_t)stretch->owner_count, memory);
}

bool matching_make(Matching *matching, const Stretch *stretch, Arena *scratch) {
    int32_t vertex_count = stretch->owner_count + stretch->unit_count;
    size_t vertices = (size_t)vertex_count;
    size_t edges = (size_t)stretch->lot_count;
    size_t pairs = (size_t)stretch->owner_count * (size_t)stretch->unit_count;
    bool dense = pairs <= DENSE * edges;
    *matching = (Matching){
        .stretch = stretch,
        .vertices = ARENA_NEW(scratch, Vertex, vertices),
        .vertex_count = vertex_count,
        .links = ARENA_NEW(scratch, Link, 2 * edges),
        .edge_left = ARENA_NEW(scratch, Ticks, edges),
        .edge_state = ARENA_NEW(scratch, uint8_t, edges),
        .table = dense ? ARENA_NEW(scratch, int32_t, pairs) : NULL,
        .twin = dense ? ARENA_NEW(scratch, int32_t, edges) : NULL,
        .by_work = ARENA_NEW(scratch, Keyed, (size_t)stretch->owner_count),
        .running = heap_make(scratch, vertex_count),
        .waiting = heap_make(scratch, vertex_count),
        .trails = ARENA_NEW(scratch, Trail, vertices + GROUP_COUNT),
        .queue = ARENA_NEW(scratch, int32_t, vertices + GROUP_COUNT),
    };
    make_groups(matching, scratch);
    return !arena_failed(scratch) && order_owners(matching, scratch->memory);
}

static void set_free(Matching *matching, int32_t v) {
    Vertex *vertex = &matching->vertices[v];
    vertex->edge = vertex->mate = NONE;
    if (vertex->left == 0)
        return;
    Group *group = &matching->groups[vertex->group];
    vertex->free_place = group->free_count;
    group->free[group->free_count++] = v;
    if (!heap_has(&matching->waiting, v))
        heap_set(&matching->waiting, v, matching->stretch->window.end - vertex->left);
    Ticks key = -vertex->left;
    if (matching->noise)
        key -= random_below(&matching->random, matching->noise);
    for (int32_t pool = 0; pool < POOL_COUNT; pool++)
        if (vertex->group == pool || (vertex->group == GROUP_UNITS && matching->staff[pool].work))
            heap_set(&matching->staff[pool].ready, v, key);
}

static void count_edges(Matching *matching) {
    const Stretch *stretch = matching->stretch;
    for (int32_t e = 0; e < stretch->lot_count; e++) {
        const Lot *lot = &stretch->lots[e];
        Vertex *owner = &matching->vertices[lot->owner];
        Vertex *unit = &matching->vertices[unit_vertex(matching, lot)];
        owner->left += lot->amount;
        unit->left += lot->amount;
        owner->degree++;
        unit->degree++;
        matching->edge_left[e] = lot->amount;
        matching->edge_state[e] = stretch->timing ? stretch->timing[e] : TIMING_ANY;
    }
    int32_t links = 0;
    for (int32_t v = 0; v < matching->vertex_count; v++) {
        matching->vertices[v].first = matching->vertices[v].end = links;
        links += matching->vertices[v].degree;
    }
}

static void link_edges(Matching *matching) {
    const Stretch *stretch = matching->stretch;
    Vertex *vertices = matching->vertices;
    for (int32_t e = 0; e < stretch->lot_count; e++) {
        const Lot *lot = &stretch->lots[e];
        matching->links[vertices[lot->owner].end++] = (Link){unit_vertex(matching, lot), e};
    }
    for (int32_t i = 0; i < stretch->owner_count; i++) {
        int32_t owner = matching->by_work[i].item;
        for (int32_t l = vertices[owner].first; l < vertices[owner].end; l++) {
            Link link = matching->links[l];
            matching->links[vertices[link.vertex].end++] = (Link){owner, link.edge};
        }
    }
    if (!matching->table)
        return;
    memset(matching->table, NONE, table_cell(matching, stretch->owner_count, 0) * sizeof(int32_t));
    for (int32_t e = stretch->lot_count; e-- > 0;) {
        const Lot *lot = &stretch->lots[e];
        int32_t *cell = &matching->table[table_cell(matching, lot->owner, lot->unit)];
        matching->twin[e] = *cell;
        *cell = e;
    }
}

void matching_reset(Matching *matching) {
    const Stretch *stretch = matching->stretch;
    matching->now = stretch->window.start;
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
    link_edges(matching);
    for (int32_t pool = 0; pool < POOL_COUNT; pool++) {
        const Group *group = &matching->groups[pool];
        Staff *staff = &matching->staff[pool];
        heap_clear(&staff->ready);
        *staff = (Staff){.limit = stretch->staff[pool], .ready = staff->ready};
        int32_t possible = count_min(group->end - group->first, stretch->unit_count);
        staff->limited = staff->limit.least > 0 || staff->limit.most < possible;
        for (int32_t v = group->first; v < group->end; v++)
            staff->work += matching->vertices[v].left;
    }
    for (int32_t v = 0; v < matching->vertex_count; v++)
        set_free(matching, v);
}

static void set_busy(Matching *matching, int32_t v, int32_t edge, int32_t mate) {
    Vertex *vertex = &matching->vertices[v];
    Group *group = &matching->groups[vertex->group];
    int32_t last = group->free[--group->free_count];
    group->free[vertex->free_place] = last;
    matching->vertices[last].free_place = vertex->free_place;
    vertex->edge = edge;
    vertex->mate = mate;
    vertex->since = matching->now;
}

void matching_start(Matching *matching, int32_t edge) {
    const Lot *lot = &matching->stretch->lots[edge];
    int32_t unit = unit_vertex(matching, lot);
    Ticks end = matching->now + matching->edge_left[edge];
    set_busy(matching, lot->owner, edge, unit);
    set_busy(matching, unit, edge, lot->owner);
    matching->staff[matching->vertices[lot->owner].group].busy++;
    heap_set(&matching->running, unit, end);
    Draft *runs = matching->runs;
    matching->vertices[unit].run = (int32_t)runs->count;
    runs->runs[runs->count++] = (Segment){matching->now, end, lot->task, lot->machine, lot->unit};
}

static void finish_edge(Matching *matching, int32_t edge, int32_t owner, int32_t unit) {
    matching->edge_state[edge] = EDGE_DONE;
    matching->vertices[owner].degree--;
    matching->vertices[unit].degree--;
    if (!matching->table)
        return;
    int32_t *cell =
        &matching->table[table_cell(matching, owner, unit - matching->stretch->owner_count)];
    while (*cell != NONE && matching->edge_state[*cell] == EDGE_DONE)
        *cell = matching->twin[*cell];
}

void matching_stop(Matching *matching, int32_t v) {
    Vertex *vertices = matching->vertices;
    int32_t unit = vertices[v].group == GROUP_UNITS ? v : vertices[v].mate;
    int32_t owner = vertices[unit].mate;
    int32_t edge = vertices[unit].edge;
    Segment *run = &matching->runs->runs[vertices[unit].run];
    Ticks done = matching->now - run->start;
    if (run->end == matching->now) {
        finish_edge(matching, edge, owner, unit);
    } else {
        matching->interruptions += done > 0;
        matching->edge_left[edge] -= done;
        run->end = matching->now;
    }
    vertices[owner].left -= done;
    vertices[unit].left -= done;
    matching->staff[vertices[owner].group].busy--;
    heap_remove(&matching->running, unit);
    set_free(matching, owner);
    set_free(matching, unit);
}

typedef struct {
    int32_t edge;
    Ticks score;
    bool needed;
} Choice;

static void consider(Matching *matching, Choice *choice, Link link) {
    Ticks score = matching->vertices[link.vertex].left;
    if (matching->stretch->timing && matching->edge_state[link.edge] == TIMING_LAST) {
        if (!choice->needed)
            return;
        score -= TICKS_MAX * 4;
    }
    if (matching->noise)
        score += random_below(&matching->random, matching->noise);
    if (score > choice->score) {
        choice->score = score;
        choice->edge = link.edge;
    }
}

static void scan_free_list(Matching *matching, int32_t v, const Group *group, Choice *choice) {
    int32_t owners = matching->stretch->owner_count;
    for (int32_t i = 0; i < group->free_count; i++) {
        int32_t other = group->free[i];
        int32_t edge = matching->table[v < owners ? table_cell(matching, v, other - owners)
                                                  : table_cell(matching, other, v - owners)];
        if (edge != NONE)
            consider(matching, choice, (Link){other, edge});
    }
}

/* Closes the gaps among the links before `end`, keeping their order. */
static void drop_finished(Matching *matching, Vertex *vertex, int32_t end) {
    int32_t first = end;
    for (int32_t l = end; l-- > vertex->first;)
        if (matching->edge_state[matching->links[l].edge] != EDGE_DONE)
            matching->links[--first] = matching->links[l];
    vertex->first = first;
}

static void scan_links(Matching *matching, Vertex *vertex, int32_t group, Choice *choice) {
    int32_t l = vertex->first;
    bool gaps = false;
    for (int32_t seen = 0; l < vertex->end && seen < CANDIDATES; l++) {
        Link link = matching->links[l];
        const Vertex *other = &matching->vertices[link.vertex];
        if (matching->edge_state[link.edge] == EDGE_DONE) {
            gaps = true;
        } else if (other->group == group && other->edge == NONE) {
            consider(matching, choice, link);
            seen += choice->edge != NONE;
        } else if (group == POOL_TECHNICIANS) {
            break;
        }
    }
    if (gaps)
        drop_finished(matching, vertex, l);
}

int32_t matching_partner(Matching *matching, int32_t v, int32_t group, bool needed) {
    Vertex *vertex = &matching->vertices[v];
    int32_t free_count = matching->groups[group].free_count;
    Choice choice = {NONE, INT64_MIN, needed};
    if (matching->table && free_count <= SHORT_LIST && free_count <= 4 * vertex->degree)
        scan_free_list(matching, v, &matching->groups[group], &choice);
    else if (free_count > 0)
        scan_links(matching, vertex, group, &choice);
    return choice.edge;
}

int32_t matching_need(const Matching *matching, Pool pool) {
    const Staff *staff = &matching->staff[pool];
    if (!staff->limited)
        return 0;
    Ticks time_left = matching->stretch->window.end - matching->now;
    Ticks spare = ticks_times(time_left, staff->limit.most) - staff->work;
    return (int32_t)ticks_max(staff->limit.least, staff->limit.most - spare);
}
