/* The choice of one step of tabu search (Glover 1989) among the moves that are put forward: the one
 * that is rated best, unless it restores something that a recent step undid and promises no
 * record. */
#ifndef CORE_SEQUENCING_METHODS_TABU_CHOICE_H
#define CORE_SEQUENCING_METHODS_TABU_CHOICE_H

#include "core/base/random.h"
#include "core/sequencing/methods/tabu/graph.h"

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
    /* By a hash of two nodes: the step until which the first may not come before the second again,
     * or onto the second's unit. A collision only forbids a little more. */
    int64_t *tabu_until;
    int64_t step;
    Ticks record; /* the lateness that a forbidden move has to beat */
    Move best, any;
    Rating rating;        /* of the best */
    int32_t ties, others; /* how many moves `best` and `any` were drawn from */
    int64_t work;
} Choice;

/* False without memory. */
bool choice_open(Choice *choice, const Graph *graph, Random *random, Arena *arena);

void choice_begin(Choice *choice, Ticks record);

void choice_weigh(Choice *choice, Move move, Rating rating);

/* Both for `tenure` steps, and before the move is made. */
void choice_forbid(Choice *choice, Move move, int32_t tenure);
void choice_forbid_undoing(Choice *choice, Move move, int32_t tenure);

/* Lifts every ban. */
void choice_forget(Choice *choice);

#endif
