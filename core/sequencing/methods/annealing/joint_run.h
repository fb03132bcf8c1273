/* Lets several threads anneal one list. A run that fills the whole stage gains nothing from
 * independent copies of itself. So every few tries a thread *merges* the others' accepted moves
 * into its list, as one more move, and then takes their list if that still has less energy. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_JOINT_RUN_H
#define CORE_SEQUENCING_METHODS_ANNEALING_JOINT_RUN_H

#include "core/sequencing/methods/annealing/batch.h"

typedef struct {
    Plan written;       /* this thread's list after its last merge */
    int64_t next_merge; /* the budget.spent at which one is due */
    int64_t value;      /* the search's best value at the last merge */
} JointRun;

/* `*began_at`, the share of the budget at which the run began, becomes the earliest of all threads,
 * so that all have the same temperature. */
void joint_run_merge(JointRun *run, Batch *batch, double *began_at);

#endif
