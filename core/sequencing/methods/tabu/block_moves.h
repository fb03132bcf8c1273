/* The moves within a block, which is a run of a critical path along one sequence: a task to either
 * end of it, or an end into it (N7 of Zhang, Li, Guan and Rao 2007); with setups, also any task a
 * short way. Each is rated by the longest path through the tasks that it reorders (Balas and
 * Vazacopoulos 1998). One rating carries over to the next, so a block costs time in proportion to
 * its length. */
#ifndef CORE_SEQUENCING_METHODS_TABU_BLOCK_MOVES_H
#define CORE_SEQUENCING_METHODS_TABU_BLOCK_MOVES_H

#include "core/sequencing/methods/tabu/choice.h"

/* A task of a block. Read backwards, with its two sides swapped, a block is the same problem. */
typedef struct {
    Ticks duration;
    Ticks in, out;   /* its earliest start and its tail less its duration, by its other sequence */
    Ticks end, tail; /* as the graph has them */
    int32_t node;
} BlockItem;

typedef struct {
    SequenceKind kind;
    const int32_t *tasks;
    int32_t count; /* at least 2 */
    bool begins_path, ends_path;
} PathBlock;

/* `items` has room for twice the block and its two neighbours. */
void block_moves_weigh(Choice *choice, PathBlock found, BlockItem *items);

#endif
