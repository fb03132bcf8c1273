/* Chooses the order to decide next. It prefers a pair of long tasks that have little slack and took
 * part in recent conflicts, after the weighted degrees of Grimes and Hebrard (2015). A choice costs
 * at most a step for each open pair. */
#include "core/sequencing/methods/clause_prover/learning.h"

enum {
    QUIET_PER_STRIDE = 32, /* each so many decisions without a conflict skip one more pair */
    WORK_PER_TASK = 3,
    WORK_PER_PAIR = 3,
};

/* A growing bump makes older conflicts count less; all are scaled down before they overflow. */
static const double BUMP_GROWTH = 1.02;
static const double LARGEST_BUMP = 1e50;
static const double PAIR_WEIGHT = 2; /* of a pair's own activity, beside that of its tasks */

typedef struct Pair {
    int32_t order; /* the even one */
    int32_t first, second;
} Pair;

Branching branching_make(const DisjunctiveGraph *graph, Arena *arena) {
    size_t tasks = (size_t)graph->task_count;
    size_t choices = (size_t)graph->choice_count;
    Branching branching = {.graph = graph,
                           .activities = ARENA_NEW(arena, double, tasks + choices),
                           .bump = 1,
                           .tightness = ARENA_NEW(arena, double, tasks),
                           .pairs = ARENA_NEW(arena, Pair, choices),
                           .open_counts = ARENA_NEW(arena, int32_t, choices + 1)};
    if (arena_failed(arena))
        return branching;
    for (int32_t t = 0; t < graph->task_count; t++)
        branching.activities[t] = 1;
    for (int32_t c = 0; c < graph->choice_count; c++) {
        int32_t o = 2 * (graph->task_count + c);
        branching.pairs[c] = (Pair){o, graph->orders[o].from / 2, graph->orders[o].to / 2};
    }
    return branching;
}

void branching_decay(Branching *branching) {
    branching->quiet_decisions = 0;
    branching->bump *= BUMP_GROWTH;
    if (branching->bump < LARGEST_BUMP)
        return;
    for (int32_t i = 0; i < branching->graph->task_count + branching->graph->choice_count; i++)
        branching->activities[i] = (branching->activities[i] + 1) / branching->bump;
    branching->bump = 1;
}

/* A task's length, times the share that it fills of the time in which it may still run. */
static void measure_tightness(Branching *branching, Trail *trail) {
    const DisjunctiveGraph *graph = branching->graph;
    for (int32_t t = 0; t < graph->task_count; t++) {
        double length = (double)graph->lengths[t];
        branching->tightness[t] = length * length / (length + (double)trail_range(trail, 2 * t));
    }
    trail->work += WORK_PER_TASK * graph->task_count;
}

/* The longer the search has gone without a conflict, the less the choice matters, and the fewer
 * pairs it looks at. A descent to a schedule of a large shop then costs far less. */
static const Pair *best_open_pair(Branching *branching, Trail *trail) {
    const double *activities = branching->activities;
    const double *tightness = branching->tightness;
    Pair *pairs = branching->pairs;
    int32_t count =
        trail->level ? branching->open_counts[trail->level - 1] : branching->graph->choice_count;
    if (trail->level == 0)
        branching->quiet_decisions = 0;
    int32_t stride = 1 + branching->quiet_decisions++ / QUIET_PER_STRIDE;
    trail->work += WORK_PER_PAIR * count / stride;
    const Pair *best = NULL;
    double best_score = -1;
    for (int32_t i = 0; i < count;) {
        Pair pair = pairs[i];
        if (trail_range(trail, pair.order) == 0) {
            pairs[i] = pairs[--count];
            pairs[count] = pair;
            continue;
        }
        double activity = activities[pair.first] + activities[pair.second] +
                          PAIR_WEIGHT * activities[pair.order / 2];
        double score = activity * activity * tightness[pair.first] * tightness[pair.second];
        if (score > best_score) {
            best_score = score;
            best = &pairs[i];
        }
        i += stride;
    }
    branching->open_counts[trail->level] = count;
    return best;
}

static Ticks slack_left_by(const Order *order, const Ticks *bounds) {
    return -bounds[negated(order->to)] - order->lag - bounds[order->from];
}

static bool is_kept_by(const Order *order, const Ticks *starts) {
    return starts[order->from / 2] <= starts[order->to / 2];
}

int32_t branching_choose(Branching *branching, Trail *trail) {
    measure_tightness(branching, trail);
    const Pair *pair = best_open_pair(branching, trail);
    if (!pair)
        return NONE;
    int32_t forward = pair->order;
    int32_t backward = negated(pair->order);
    const DisjunctiveGraph *graph = branching->graph;
    const Order *orders = graph->orders;
    if (branching->guide && !branching->fail_first) {
        /* The mirror order is fixed, so a guide that breaks it is followed in reverse. */
        bool mirrored = graph->mirror_order != NONE &&
                        !is_kept_by(&orders[graph->mirror_order], branching->guide);
        return is_kept_by(&orders[forward], branching->guide) != mirrored ? forward : backward;
    }
    bool forward_is_tighter = slack_left_by(&orders[forward], trail->bounds) <
                              slack_left_by(&orders[backward], trail->bounds);
    return forward_is_tighter == branching->fail_first ? forward : backward;
}
