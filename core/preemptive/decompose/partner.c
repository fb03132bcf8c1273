/* OMFT's choice of a free partner for a free vertex. Any choice is correct; the one with most work
 * left is least likely to turn critical while it waits, and so saves interruptions. A choice
 * compares a fixed number of candidates, and passes over the vertex's links at worst. */
#include "core/preemptive/decompose/matching.h"

enum {
    CANDIDATES = 16, /* free partners compared; links are in order of work, so the best are early */
    LOOKAHEAD = 32,  /* the most links that are worth reading for each start */
    FREE_PER_LINK = 8, /* a free vertex is looked at so many times faster than a link */
};

#define SHOULD_WAIT_PENALTY (4 * TICKS_MAX) /* outweighs any work left */

typedef struct {
    int32_t vertex;
    bool needed;
    Link link;
    Ticks score;
} Choice;

/* Whether some partner other than `taken` is free by `time`. */
static bool has_other_partner(const Matching *matching, const Vertex *vertex, int32_t taken,
                              Ticks time) {
    for (int32_t l = vertex->first; l < vertex->end; l++) {
        Link link = matching->links[l];
        if (link.vertex != taken && link.edge != vertex->edge &&
            matching->vertices[link.vertex].free_at <= time &&
            matching_is_unfinished(matching, link.edge))
            return true;
    }
    return false;
}

/* Whether keeping `v` busy until `end` would leave a neighbour to turn critical with no partner
 * free, which costs an interruption, though `v` could have waited for it. */
static bool starves_neighbour(const Matching *matching, int32_t v, int32_t mate, Ticks end) {
    const Vertex *vertex = &matching->vertices[v];
    if (vertex->end - vertex->first > LOOKAHEAD)
        return false;
    Ticks latest = matching->now + matching_slack(matching, v);
    for (int32_t l = vertex->first; l < vertex->end; l++) {
        Link link = matching->links[l];
        const Vertex *other = &matching->vertices[link.vertex];
        Ticks critical =
            matching->workload->window.end - other->left + other->free_at - other->since;
        if (critical < end && other->edge != NONE && other->free_at <= latest &&
            link.vertex != mate && matching_is_unfinished(matching, link.edge) &&
            !has_other_partner(matching, other, v, critical))
            return true;
    }
    return false;
}

static void consider(Matching *matching, Choice *choice, Link link) {
    Ticks score = matching->vertices[link.vertex].left;
    if (matching->noise)
        score += random_below(&matching->random, matching->noise);
    if (score <= choice->score)
        return;
    bool should_wait = matching_timing(matching, link.edge) == TIMING_LAST;
    if (!should_wait && matching->workload->tries > 1) {
        Ticks end = matching->now + matching->edge_left[link.edge];
        should_wait = starves_neighbour(matching, choice->vertex, link.vertex, end) ||
                      starves_neighbour(matching, link.vertex, choice->vertex, end);
    }
    score -= should_wait ? SHOULD_WAIT_PENALTY : 0;
    if (score > choice->score && (choice->needed || !should_wait)) {
        choice->score = score;
        choice->link = link;
        __builtin_prefetch(&matching->edge_left[link.edge]); /* for the start, if it is this one */
    }
}

static void scan_free_list(Matching *matching, const Group *group, Choice *choice) {
    int32_t jobs = matching->workload->job_count;
    int32_t v = choice->vertex;
    int32_t stride = v < jobs ? 1 : matching->workload->unit_count;
    int32_t base = v < jobs ? matching_cell(matching, v, -jobs) : v - jobs;
    for (int32_t i = 0; i < group->free_count; i++) {
        Link link = {group->free[i], base + stride * group->free[i]};
        if (matching_is_unfinished(matching, link.edge))
            consider(matching, choice, link);
    }
}

/* Closes the gaps among the links before `end`, keeping their order. */
static void drop_finished(Matching *matching, Vertex *vertex, int32_t end) {
    int32_t first = end;
    for (int32_t l = end; l-- > vertex->first;) {
        Link link = matching->links[l];
        matching->links[first - 1] = link;
        first -= matching_is_unfinished(matching, link.edge);
    }
    vertex->first = first;
}

static void scan_links(Matching *matching, int32_t group, Choice *choice) {
    Vertex *vertex = &matching->vertices[choice->vertex];
    int32_t l = vertex->first;
    bool gaps = false;
    for (int32_t seen = 0; l < vertex->end && seen < CANDIDATES; l++) {
        Link link = matching->links[l];
        const Vertex *other = &matching->vertices[link.vertex];
        if (!matching_is_unfinished(matching, link.edge)) {
            gaps = true;
        } else if (other->group == group && other->edge == NONE) {
            consider(matching, choice, link);
            seen += choice->link.edge != NONE;
        } else if (group == POOL_TECHNICIANS) {
            break;
        }
    }
    if (gaps)
        drop_finished(matching, vertex, l);
}

Link partner_choose(Matching *matching, int32_t v, int32_t g, bool needed) {
    const Group *group = &matching->groups[g];
    int64_t free_count = group->free_count;
    Choice choice = {v, needed, {NONE, NONE}, INT64_MIN};
    /* The links give up their candidates after about CANDIDATES * size / free_count steps. */
    if (matching->dense &&
        free_count * free_count <= CANDIDATES * (int64_t)(group->end - group->first) &&
        free_count <= FREE_PER_LINK * (int64_t)matching->vertices[v].degree)
        scan_free_list(matching, group, &choice);
    else if (free_count > 0)
        scan_links(matching, g, &choice);
    return choice.link;
}
