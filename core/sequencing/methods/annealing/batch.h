/* The list that is being annealed, with two ways to judge a move. Most moves are bad, and the
 * estimate is enough to tell. Those that it accepts gather in a *batch*, which the timetable then
 * confirms or refuses as a whole. Batches grow while they are confirmed, so the timetable takes
 * little of the time where the estimate is good. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_BATCH_H
#define CORE_SEQUENCING_METHODS_ANNEALING_BATCH_H

#include "core/sequencing/methods/annealing/estimate.h"
#include "core/sequencing/methods/annealing/trial.h"

typedef struct {
    Search *search;
    Energy energy;
    List list;
    Estimate estimate; /* of the list, with the batch */
    Trial trial;       /* of `confirmed` */
    Plan confirmed;    /* the list without the batch */
    Changed changed;   /* by the batch */
    int32_t count;     /* of its moves */
    double most;       /* the number of moves at which the batch is to be confirmed */
    /* The tasks that cause an excess; if there is none, the last of each job with a cost. */
    int32_t *late;
    int32_t late_count;
} Batch;

/* False without memory. The batch must stay where it is. */
bool batch_open(Batch *batch, Search *search, Arena *arena);

/* Starts from that plan, with the energy set for the search's stage and best value. */
void batch_load(Batch *batch, const Plan *plan);

/* Adds the list's latest move if it seems to add no more than `allowed` to the energy; otherwise
 * undoes it. */
bool batch_add(Batch *batch, double allowed);

/* Has the timetable judge the batch, together with the list's latest move if that was not added.
 * Undoes them and returns false if their energy is more than `allowed` above both the estimate's
 * and the confirmed list's. With `finishes`, the whole list is placed, and rated in Trial.latest,
 * even if it is sure to be refused. */
bool batch_confirm(Batch *batch, double allowed, bool finishes);

#endif
