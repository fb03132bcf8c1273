/* Chooses one step of tabu search (Glover 1989): the move with the best rating, unless it would
 * undo a recent step without promising a new best plan. */
#include "core/sequencing/methods/tabu/neighbourhood.h"

enum {
    LONGEST_TENURE = 1000,
    WORK_PER_BAN = 6, /* that is looked up */
};

bool choice_open(Choice *choice, const Graph *graph, Random *random, Arena *arena) {
    *choice = (Choice){graph, random, ARENA_NEW(arena, int64_t, 1 << TABU_BITS)};
    return choice->tabu_until != NULL;
}

void choice_begin(Choice *choice, Ticks record) {
    choice->step++;
    choice->record = record;
    choice->rating.rank = TICKS_NEVER;
    choice->best.task = choice->any.task = NONE;
    choice->ties = choice->others = 0;
    choice->work = 0;
}

void choice_forget(Choice *choice) {
    choice->step += LONGEST_TENURE;
}

/* Knuth's multiplicative hash: the factors are 2^16 and 2^32 over the golden ratio, and the top
 * bits of the product are the best mixed. */
static inline int64_t *ban_on(const Choice *choice, int32_t first, int32_t second) {
    uint32_t hash = ((uint32_t)first * 40503U + (uint32_t)second) * 2654435761U;
    return &choice->tabu_until[hash >> (32 - TABU_BITS)];
}

static int32_t unit_node_of(const Graph *graph, int32_t node) {
    return graph_is_task(graph, node) ? graph_unit_node(graph, graph->unit[node]) : node;
}

static bool goes_later(const Graph *graph, Move move) {
    return graph->place[move.after] > graph->place[move.task];
}

/* The ban on the move itself: on its new unit, or on its order with the last task that it passes.
 */
static int64_t *ban_on_move(const Choice *choice, Move move) {
    const Graph *graph = choice->graph;
    if (move.mode != NONE)
        return ban_on(choice, move.task, unit_node_of(graph, move.after));
    return goes_later(graph, move)
               ? ban_on(choice, move.after, move.task)
               : ban_on(choice, move.task, graph->links[move.after].next[move.kind]);
}

static bool is_tabu(Choice *choice, Move move) {
    const Links *links = choice->graph->links;
    if (move.mode != NONE)
        return *ban_on(choice, move.task, move.task) > choice->step ||
               *ban_on_move(choice, move) > choice->step;
    if (goes_later(choice->graph, move)) {
        for (int32_t passed = move.after; passed != move.task;
             passed = links[passed].previous[move.kind], choice->work += WORK_PER_BAN)
            if (*ban_on(choice, passed, move.task) > choice->step)
                return true;
        return false;
    }
    for (int32_t passed = links[move.after].next[move.kind]; passed != move.task;
         passed = links[passed].next[move.kind], choice->work += WORK_PER_BAN)
        if (*ban_on(choice, move.task, passed) > choice->step)
            return true;
    return false;
}

void choice_weigh(Choice *choice, Move move, Rating rating) {
    bool ranks_equal = rating.rank == choice->rating.rank;
    if (rating.rank > choice->rating.rank ||
        (ranks_equal && rating.tie_break > choice->rating.tie_break))
        return;
    if (rating.estimate >= choice->record && is_tabu(choice, move)) {
        if (choice->ties == 0 && random_index(choice->random, ++choice->others) == 0)
            choice->any = move;
        return;
    }
    choice->ties =
        ranks_equal && rating.tie_break == choice->rating.tie_break ? choice->ties + 1 : 1;
    choice->rating = rating;
    if (choice->ties == 1 || random_index(choice->random, choice->ties) == 0)
        choice->best = move;
}

static int64_t end_of_tenure(const Choice *choice, int32_t tenure) {
    return choice->step + count_min(1 + tenure, LONGEST_TENURE);
}

void choice_forbid(Choice *choice, Move move, int32_t tenure) {
    *ban_on_move(choice, move) = end_of_tenure(choice, tenure);
}

/* A task may not move back past the neighbour that it leaves, or back to the unit that it leaves.
 * After a change of unit it also stays on the new one for a third of the tenure, so that it does
 * not wander among equal units. */
void choice_forbid_undoing(Choice *choice, Move move, int32_t tenure) {
    const Graph *graph = choice->graph;
    const Links *links = &graph->links[move.task];
    int64_t until = end_of_tenure(choice, tenure);
    if (move.mode != NONE) {
        *ban_on(choice, move.task, unit_node_of(graph, move.task)) = until;
        *ban_on(choice, move.task, move.task) = end_of_tenure(choice, tenure / 3);
    } else if (goes_later(graph, move)) {
        *ban_on(choice, move.task, links->next[move.kind]) = until;
    } else {
        *ban_on(choice, links->previous[move.kind], move.task) = until;
    }
}
