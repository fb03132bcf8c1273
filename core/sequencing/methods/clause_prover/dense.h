/* Dense schedules: no task waits while all its resources are free. In a large open shop some
 * dense schedule usually ends with the largest load. */
#ifndef CORE_SEQUENCING_METHODS_CLAUSE_PROVER_DENSE_H
#define CORE_SEQUENCING_METHODS_CLAUSE_PROVER_DENSE_H

#include "core/sequencing/methods/clause_prover/graph.h"

typedef struct DenseDispatch DenseDispatch;

/* For a graph without precedences. NULL without memory. */
DenseDispatch *dense_make(const DisjunctiveGraph *graph, Arena *arena);

/* Builds one more schedule, aiming at the value `target`, and adds its work to `*done`. Returns its
 * starts, which last until the next call; or NULL if it was given up or starts a task too late. */
const Ticks *dense_try(DenseDispatch *dispatch, Ticks target, int64_t *done);

#endif
