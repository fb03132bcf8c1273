/* Puts forward the moves that could shorten one critical path, chosen at random: those within its
 * blocks, and each of its tasks to the best place on another unit (Mastrolilli and Gambardella
 * 2000). A step costs about as much as a pass over the units that it looks at. */
#ifndef CORE_SEQUENCING_METHODS_TABU_NEIGHBOURHOOD_H
#define CORE_SEQUENCING_METHODS_TABU_NEIGHBOURHOOD_H

#include "core/sequencing/methods/tabu/block_moves.h"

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
