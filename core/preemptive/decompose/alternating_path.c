/* How OMFT changes its matching when no free partner will do.
 *
 * The alternating paths of OMFT, by breadth-first search: O(r) each at worst, for r lots.
 *
 * A matching is a circulation: pool -> job -> unit -> all units -> pool. Critical vertices and head
 * counts are its lower bounds, and the work left, spread evenly over the time left, meets them all.
 * So a whole-numbered circulation does too, and one path restores a broken bound.
 *
 * The search has a *seeking* side. A seeker takes a vertex of the other side, whose mate then seeks
 * in turn, or stays idle if it has slack. Passing through a group swaps one member for another.
 *
 * Where nothing has slack, a path can only end at one of a few idle vertices, and a search from one
 * end would cover most of the graph. So a search that has grown large is met by a second one, back
 * from those vertices (Pohl 1971). In a random graph each then covers about the square root of it.
 */
#include "core/preemptive/decompose/matching.h"

#include "core/base/invariant.h"

enum {
    ENDINGS = 12,      /* ways to end the path that are compared */
    LARGE_SEARCH = 32, /* seekers, beyond the idle vertices that it could end at */
};

/* Parts of an ending's score; each outweighs all that follow, and any slack. */
#define CUTS_NOTHING (8 * TICKS_MAX)
#define STAYS_BUSY (4 * TICKS_MAX)

static const Link NO_LINK = {NONE, NONE};

typedef struct {
    Matching *matching;
    bool units_seek;
    int32_t goal;  /* a group */
    int32_t count; /* in the queue */
    int32_t endings;
    int32_t last;   /* node of the best ending, or NONE */
    Link last_link; /* which that seeker starts, unless its edge is NONE */
    Ticks score;
    int32_t back_head, back_count; /* of the queue of the search back; 0 before it begins */
} Search;

static int32_t group_node(const Matching *matching, int32_t group) {
    return matching->vertex_count + group;
}

static bool visit(Search *search, int32_t node, int32_t from, int32_t edge) {
    Matching *matching = search->matching;
    if (matching->labels[node].search == matching->search)
        return false;
    matching->labels[node] = (Label){from, edge, matching->search};
    return true;
}

static void offer_ending(Search *search, int32_t node, Link link, Ticks score) {
    search->endings++;
    if (search->last == NONE || score > search->score) {
        search->last = node;
        search->last_link = link;
        search->score = score;
    }
}

/* A link by which the seeker ends the path at once. */
static Link free_ending(Search *search, int32_t seeker) {
    Matching *matching = search->matching;
    if (!search->units_seek)
        return search->goal == GROUP_UNITS || matching_can_grow(matching, search->goal)
                   ? partner_choose(matching, seeker, GROUP_UNITS, true)
                   : NO_LINK;
    Link link = NO_LINK;
    for (int32_t pool = 0; pool < POOL_COUNT && link.edge == NONE; pool++)
        if (matching_can_grow(matching, pool))
            link = partner_choose(matching, seeker, pool, true);
    return link;
}

/* The best ending cuts nothing that has begun; the next best leaves its seeker busy; after that,
 * the more slack the seeker has, the less likely it is to force another cut. */
static void add_seeker(Search *search, int32_t seeker, int32_t from) {
    Matching *matching = search->matching;
    if (!visit(search, seeker, from, NONE))
        return;
    matching->queue[search->count++] = seeker;
    const Vertex *vertex = &matching->vertices[seeker];
    bool harmless =
        vertex->edge == NONE ||
        (vertex->since == matching->now && matching_timing(matching, vertex->edge) != TIMING_FIRST);
    Ticks slack = matching_slack(matching, seeker);
    Ticks score = harmless ? CUTS_NOTHING : 0;
    if (matching->noise)
        score += random_below(&matching->random, matching->noise);
    Link link = free_ending(search, seeker);
    if (link.edge != NONE)
        offer_ending(search, seeker, link, score + STAYS_BUSY - slack);
    else if (vertex->edge != NONE && slack > 0 && vertex->group == search->goal)
        offer_ending(search, seeker, NO_LINK, score + slack);
}

static void add_group(Search *search, int32_t group, int32_t from) {
    int32_t node = group_node(search->matching, group);
    if (!visit(search, node, from, NONE))
        return;
    search->matching->queue[search->count++] = node;
    if (group == search->goal)
        offer_ending(search, node, NO_LINK, TICKS_NEVER);
}

static bool is_reached_back(const Matching *matching, int32_t vertex) {
    return matching->back_labels[vertex].search == matching->search;
}

/* Both searches have come to this busy vertex, so the path goes on as the search back came. */
static void meet(Search *search, int32_t taken) {
    Matching *matching = search->matching;
    for (;;) {
        Label onward = matching->back_labels[taken];
        int32_t seeker = matching->vertices[taken].mate;
        visit(search, seeker, taken, NONE);
        if (matching->vertices[onward.from].edge == NONE) {
            offer_ending(search, seeker, (Link){onward.from, onward.edge}, -TICKS_NEVER);
            break;
        }
        INVARIANT(matching->labels[onward.from].search != matching->search);
        visit(search, onward.from, seeker, onward.edge);
        taken = onward.from;
    }
    search->endings = ENDINGS;
}

static void reach_back(Search *search, int32_t vertex, int32_t from, int32_t edge) {
    Matching *matching = search->matching;
    matching->back_labels[vertex] = (Label){from, edge, matching->search};
    matching->back_queue[search->back_count++] = vertex;
}

/* A vertex leads to an idle one if its mate could move on to another that does. */
static void expand_back(Search *search) {
    Matching *matching = search->matching;
    int32_t from = matching->back_queue[search->back_head++];
    const Vertex *vertex = &matching->vertices[from];
    for (int32_t l = vertex->first; l < vertex->end && search->last == NONE; l++) {
        Link link = matching->links[l];
        int32_t taken = matching->vertices[link.vertex].mate;
        if (taken == NONE || is_reached_back(matching, taken) ||
            !matching_is_unfinished(matching, link.edge))
            continue;
        reach_back(search, taken, from, link.edge);
        if (matching->labels[taken].search == matching->search)
            meet(search, taken);
    }
}

/* Keeps the search back as large as the other. It knows nothing of groups, so it is of use only
 * where no head count can bind. */
static void search_back(Search *search) {
    Matching *matching = search->matching;
    const Group *idle = &matching->groups[search->units_seek ? POOL_OPERATORS : GROUP_UNITS];
    if (search->count < idle->free_count + LARGE_SEARCH ||
        matching->pools[POOL_OPERATORS].limited || matching->pools[POOL_TECHNICIANS].work > 0)
        return;
    while (search->back_count < idle->free_count)
        reach_back(search, idle->free[search->back_count], NONE, NONE);
    while (search->back_head < search->back_count && search->back_count < search->count &&
           search->last == NONE)
        expand_back(search);
}

static void take(Search *search, int32_t taken, int32_t from, int32_t edge) {
    const Vertex *vertex = &search->matching->vertices[taken];
    if (!visit(search, taken, from, edge))
        return;
    if (vertex->edge == NONE)
        add_group(search, vertex->group, taken);
    else if (search->back_count > 0 && search->last == NONE &&
             is_reached_back(search->matching, taken))
        meet(search, taken);
    else
        add_seeker(search, vertex->mate, taken);
}

static void expand_seeker(Search *search, int32_t seeker) {
    Matching *matching = search->matching;
    const Vertex *vertex = &matching->vertices[seeker];
    if (vertex->edge != NONE && matching_slack(matching, seeker) > 0)
        add_group(search, vertex->group, seeker);
    for (int32_t l = vertex->first; l < vertex->end && search->endings < ENDINGS; l++) {
        Link link = matching->links[l];
        if (matching_is_unfinished(matching, link.edge))
            take(search, link.vertex, seeker, link.edge);
    }
}

static void expand_group(Search *search, int32_t g) {
    Matching *matching = search->matching;
    const Group *group = &matching->groups[g];
    int32_t node = group_node(matching, g);
    bool seeking = (g == GROUP_UNITS) == search->units_seek;
    for (Pool pool = 0; pool < POOL_COUNT; pool++) {
        bool open = seeking ? matching->pools[pool].busy > vomft_need(matching, pool)
                            : matching_can_grow(matching, (int32_t)pool);
        if (open && (g == GROUP_UNITS || g == (int32_t)pool))
            add_group(search, g == GROUP_UNITS ? (int32_t)pool : GROUP_UNITS, node);
    }
    /* The seeking side has lost a member, so an idle one steps in. The other side has gained one,
     * so a busy one steps out. */
    for (int32_t i = 0; seeking && i < group->free_count && search->endings < ENDINGS; i++)
        add_seeker(search, group->free[i], node);
    for (int32_t i = 1; !seeking && i <= matching->running.count; i++) {
        int32_t unit = matching->running.entries[i].item;
        int32_t v = g == GROUP_UNITS ? unit : matching->vertices[unit].mate;
        if (matching->vertices[v].group == g && matching_slack(matching, v) > 0)
            take(search, v, node, NONE);
    }
}

/* Everything on the path stops before its new edges start. */
static bool follow_path(const Search *search) {
    Matching *matching = search->matching;
    const Label *labels = matching->labels;
    size_t nodes = 0;
    for (int32_t node = search->last; node != NONE; node = labels[node].from, nodes++)
        if (node < matching->vertex_count && matching->vertices[node].edge != NONE)
            matching_stop(matching, node);
    if (!draft_reserve(matching->runs, nodes, matching->arena))
        return false;
    if (search->last_link.edge != NONE)
        matching_start(matching, search->last, search->last_link);
    for (int32_t node = search->last; node != NONE; node = labels[node].from)
        if (labels[node].edge != NONE)
            matching_start(matching, labels[node].from, (Link){node, labels[node].edge});
    return true;
}

static bool finish_search(Search *search) {
    Matching *matching = search->matching;
    for (int32_t head = 0; head < search->count && search->last == NONE; head++) {
        int32_t node = matching->queue[head];
        if (node < matching->vertex_count)
            expand_seeker(search, node);
        else
            expand_group(search, node - matching->vertex_count);
        if (search->last == NONE)
            search_back(search);
    }
    return search->last != NONE && follow_path(search);
}

bool path_to_cover_vertex(Matching *matching, int32_t vertex) {
    int32_t group = matching->vertices[vertex].group;
    Search search = {matching, group == GROUP_UNITS, group, .last = NONE};
    matching->search++;
    add_seeker(&search, vertex, NONE);
    return finish_search(&search);
}

bool path_to_grow_pool(Matching *matching, Pool pool) {
    Search search = {matching, false, GROUP_UNITS, .last = NONE};
    matching->search++;
    add_group(&search, (int32_t)pool, NONE);
    return finish_search(&search);
}
