/* Looks for a schedule whose value is at most a target, or proves that there is none.
 *
 * Conflict-driven search on the orders of pairs of tasks (Grimes and Hebrard 2015; Siala, Artigues
 * and Hebrard 2015): decide an order, propagate, learn a clause from each conflict, and restart
 * now and then. It is complete, and so takes exponential time at worst. */
#include "core/sequencing/methods/clause_prover/learning.h"

enum {
    CONFLICTS_PER_RESTART = 50,
    FIRST_CLAUSE_LIMIT = 2000,
    CLAUSE_LIMIT_GROWTH = 50, /* each time that it is reached */
};

struct LearningSearch {
    const DisjunctiveGraph *graph;
    SearchAim aim;
    Trail trail;
    Orders orders;
    Clauses clauses;
    EdgeFinder edge_finder;
    Branching branching;
    Analysis *analysis;
    Ticks target;
    bool refuted;
    int32_t conflicts_left; /* until the next restart */
    int64_t restarts;       /* at this target */
    int32_t most_clauses;
};

LearningSearch *learning_make(const DisjunctiveGraph *graph, SearchAim aim, Arena *arena) {
    LearningSearch *search = ARENA_NEW(arena, LearningSearch, 1);
    if (!search)
        return NULL;
    *search = (LearningSearch){.graph = graph,
                               .aim = aim,
                               .trail = trail_make(graph->task_count, graph->choice_count, arena),
                               .orders = orders_make(graph, arena),
                               .edge_finder = edge_finder_make(graph, arena),
                               .branching = branching_make(graph, arena),
                               .target = INT64_MIN};
    search->clauses = clauses_make(&search->trail);
    search->analysis = analysis_make(graph, &search->trail, &search->clauses, &search->branching);
    return arena_failed(arena) ? NULL : search;
}

static void backtrack(LearningSearch *search, int32_t level) {
    if (level >= search->trail.level)
        return;
    int32_t first_event = search->trail.levels[level].first_event;
    orders_backtrack(&search->orders, &search->trail, first_event);
    search->clauses.next_event = count_min(search->clauses.next_event, first_event);
    search->edge_finder.next_event = count_min(search->edge_finder.next_event, first_event);
    trail_backtrack(&search->trail, level);
}

/* Makes the literal true for good, or refutes the target. Only at level 0. */
static void require(LearningSearch *search, Literal literal) {
    if (!is_true(search->trail.bounds, literal) &&
        !trail_raise(&search->trail, literal, (Cause){CAUSE_DECISION, NONE}))
        search->refuted = true;
}

static void start_afresh(LearningSearch *search) {
    const DisjunctiveGraph *graph = search->graph;
    trail_reset(&search->trail, graph->horizon + 1);
    orders_reset(&search->orders);
    clauses_reset(&search->clauses, &search->trail);
    search->edge_finder.next_event = 0;
    search->refuted = false;
    search->most_clauses = FIRST_CLAUSE_LIMIT;
    for (int32_t t = 0; t < graph->task_count; t++) {
        Ticks latest = ticks_min(graph->tasks[t].latest_start, graph->horizon);
        require(search, (Literal){graph->tasks[t].earliest_start, 2 * t});
        require(search, (Literal){-latest, 2 * t + 1});
    }
    for (int32_t p = 0; p < graph->precedence_count; p++)
        require(search, order_holds(search->trail.first_order + 2 * p));
    if (graph->mirror_order != NONE)
        require(search, order_holds(graph->mirror_order));
}

void learning_set_target(LearningSearch *search, Ticks target) {
    if (target == search->target)
        return;
    if (target > search->target)
        start_afresh(search);
    backtrack(search, 0);
    search->target = target;
    search->restarts = search->conflicts_left = 0;
    for (int32_t t = 0; t < search->graph->task_count; t++)
        if (search->graph->tasks[t].tail != -TICKS_NEVER)
            require(search, (Literal){search->graph->tasks[t].tail - target, 2 * t + 1});
}

void learning_set_guide(LearningSearch *search, const Ticks *starts) {
    search->branching.guide = starts;
}

/* The cheaper rules come first. False at a conflict. */
static bool propagate(LearningSearch *search) {
    Trail *trail = &search->trail;
    do {
        if (!orders_propagate(&search->orders, trail) ||
            !clauses_propagate(&search->clauses, trail))
            return false;
        if (search->orders.next_event == trail->event_count &&
            !edge_finder_propagate(&search->edge_finder, trail))
            return false;
    } while (search->orders.next_event < trail->event_count);
    return true;
}

static void learn_from_conflict(LearningSearch *search) {
    if (search->trail.level == 0) {
        search->refuted = true;
        return;
    }
    const Lesson *lesson = analyse_conflict(search->analysis);
    if (!lesson)
        return;
    if (lesson->clause.count == 0) {
        search->refuted = true;
        return;
    }
    backtrack(search, lesson->back_level);
    clauses_learn(&search->clauses, &search->trail, &lesson->clause, lesson->levels);
    branching_decay(&search->branching);
    search->conflicts_left--;
}

/* A search that aims to find branches as if to refute at every second restart, since its target may
 * be out of reach. */
static void restart(LearningSearch *search) {
    backtrack(search, 0);
    search->conflicts_left = CONFLICTS_PER_RESTART;
    search->branching.fail_first = search->aim == AIM_TO_REFUTE || search->restarts % 2 == 1;
    search->restarts++;
}

/* Drops the events, and some clauses if there are too many. Only at level 0, with every event
 * propagated. */
static void tidy_up(LearningSearch *search) {
    trail_commit(&search->trail);
    search->orders.next_event = search->clauses.next_event = search->edge_finder.next_event = 0;
    if (search->clauses.count >= search->most_clauses) {
        clauses_reduce(&search->clauses, &search->trail);
        search->most_clauses += CLAUSE_LIMIT_GROWTH;
    }
}

SearchResult learning_run(LearningSearch *search, int64_t work, int64_t *done, Ticks *starts) {
    Trail *trail = &search->trail;
    bool found = false;
    while (!found && !search->refuted && trail->work < work && !arena_failed(trail->arena)) {
        bool consistent = propagate(search);
        if (arena_failed(trail->arena))
            break;
        if (!consistent) {
            learn_from_conflict(search);
        } else if (search->conflicts_left <= 0) {
            restart(search);
        } else {
            if (trail->level == 0)
                tidy_up(search);
            int32_t order = branching_choose(&search->branching, trail);
            found = order == NONE;
            if (!found)
                trail_decide(trail, order_holds(order));
        }
    }
    *done += trail->work;
    trail->work = 0;
    if (arena_failed(trail->arena))
        return SEARCH_NO_MEMORY;
    for (int32_t t = 0; found && t < search->graph->task_count; t++)
        starts[t] = trail->bounds[2 * t];
    return found ? SEARCH_FOUND : search->refuted ? SEARCH_REFUTED : SEARCH_PAUSED;
}
