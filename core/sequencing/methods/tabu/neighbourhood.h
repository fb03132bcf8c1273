/* One step of the tabu search: lists the moves on a critical path, rates them and chooses one. */
#ifndef CORE_SEQUENCING_METHODS_TABU_NEIGHBOURHOOD_H
#define CORE_SEQUENCING_METHODS_TABU_NEIGHBOURHOOD_H

#include "core/base/random.h"
#include "core/sequencing/methods/tabu/graph.h"

/* ---- choice.c ---- */

enum {
    TABU_BITS = 13
};

typedef struct {
    Ticks estimate;  /* the lateness of the longest path through what the move changes */
    Ticks rank;      /* the least is chosen: the estimate, with any cost that no path shows */
    Ticks tie_break; /* between equal ranks */
} Rating;

typedef struct {
    const Graph *graph;
    Random *random;
    /* Indexed by a hash of two nodes: the step until which the first node may not come before the
     * second again. If the second is a unit's node, the task may not return to that unit; if both
     * are the same task, it may not change its unit. A collision only forbids a little more. */
    int64_t *tabu_until;
    int64_t step;
    Ticks record;   /* a tabu move is allowed if its estimate is below this (aspiration) */
    Move best, any; /* the best allowed move; and a random tabu one, in case none is allowed */
    Rating rating;  /* of the best */
    int32_t ties, others; /* how many moves `best` and `any` were drawn from */
    int64_t work;
} Choice;

/* False without memory. */
bool choice_open(Choice *choice, const Graph *graph, Random *random, Arena *arena);

void choice_begin(Choice *choice, Ticks record);

/* Keeps the move if it is the best allowed one so far in this step. Ties are drawn at random. */
void choice_weigh(Choice *choice, Move move, Rating rating);

/* Make the move itself, or its reversal, tabu for `tenure` steps. The graph must not have made the
 * move yet. */
void choice_forbid(Choice *choice, Move move, int32_t tenure);
void choice_forbid_undoing(Choice *choice, Move move, int32_t tenure);

/* Lifts every ban. */
void choice_forget(Choice *choice);

/* ---- block_moves.c ---- */

/* A task of a block. Read backwards, with its two sides swapped, a block is the same problem. */
typedef struct {
    Ticks duration;
    Ticks in, out;   /* the longest paths into its start and from its end, by its other sequence */
    Ticks end, tail; /* as the graph has them */
    int32_t node;
} BlockItem;

typedef struct {
    SequenceKind kind;
    const int32_t *tasks;
    int32_t count; /* at least 2 */
    bool begins_path, ends_path;
} PathBlock;

/* Offers the block's moves to the choice. `items` is scratch space for 2 * (found.count + 2). */
void block_moves_weigh(Choice *choice, PathBlock found, BlockItem *items);

/* ---- neighbourhood.c ---- */

/* A place in a unit's sequence that was looked at in a step, from which the next look begins. */
typedef struct {
    int64_t step;
    int32_t node;
} Cursor;

typedef struct {
    int32_t *path;      /* fills up from its end */
    SequenceKind *arcs; /* by which the path reaches each of its tasks */
    BlockItem *items;
    Cursor *cursors; /* per unit */
} Neighbourhood;

/* False without memory. */
bool neighbourhood_open(Neighbourhood *neighbourhood, const Graph *graph, Arena *arena);

void neighbourhood_weigh(Neighbourhood *neighbourhood, Choice *choice);

#endif
