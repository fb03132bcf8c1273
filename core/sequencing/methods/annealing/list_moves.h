/* Small random changes to a plan that keep every task after its predecessors. Each costs a pass
 * over the part of the list that it changes. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_LIST_MOVES_H
#define CORE_SEQUENCING_METHODS_ANNEALING_LIST_MOVES_H

#include "core/base/random.h"
#include "core/sequencing/timetable/plan.h"

typedef struct {
    const Problem *problem;
    Decision *carried;               /* the tasks that move together */
    int64_t *task_marks, *job_marks; /* `move` where it must move along */
    int64_t move;
} ListMoves;

/* The caller asks arena_failed(). */
ListMoves list_moves_make(const Problem *problem, Arena *arena);

/* Moves a task past others on its unit, or a little in the list, or to another unit. */
void list_move(ListMoves *moves, Plan *plan, Random *random);

#endif
