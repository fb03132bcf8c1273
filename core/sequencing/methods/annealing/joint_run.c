#include "core/sequencing/methods/annealing/joint_run.h"

#include <math.h>
#include <string.h>

#include "core/sequencing/search/sharing.h"

enum {
    TIMETABLES_PER_MERGE = 8, /* the work between two merges */
    WORK_PER_MERGED_TASK = 8,
};

/* Cuts the list wherever it has placed the same tasks as theirs, so that either's order of a piece
 * is valid. Takes each piece of theirs that differs, unless this thread has changed it too. */
static void merge_pieces(const JointRun *run, List *list, const Plan *theirs) {
    Decision *own = list->plan.decisions;
    for (int32_t first = 0, last = 0, place = 0; place < list->problem->task_count; place++) {
        last = (int32_t)ticks_max(last, list->places[theirs->decisions[place].task]);
        if (place < last)
            continue;
        size_t bytes = (size_t)(last + 1 - first) * sizeof *own;
        if (memcmp(own + first, theirs->decisions + first, bytes) != 0 &&
            memcmp(own + first, run->written.decisions + first, bytes) == 0) {
            memcpy(own + first, theirs->decisions + first, bytes);
            list->changed = (Changed){count_min(list->changed.first, first), last};
            for (; first <= last; first++)
                list->places[own[first].task] = first;
        }
        first = last + 1;
    }
}

void joint_run_merge(JointRun *run, Batch *batch, double *began_at) {
    Search *search = batch->search;
    List *list = &batch->list;
    const Trial *trial = &batch->trial;
    /* The energy of a minimax stage depends on the best value, which another thread may lower. */
    if (stage_is_minimax(&search->stage) && run->value != search->value)
        batch_load(batch, &list->plan);
    run->value = search->value;
    const Post *theirs = sharing_read(search, TOPIC_ANNEALING);
    if (theirs) {
        *began_at = fmin(*began_at, theirs->began_at);
        merge_pieces(run, list, &theirs->plan);
        batch_confirm(batch, 0, false);
    }
    if (theirs && theirs->energy < trial->rating.energy)
        batch_load(batch, &theirs->plan);
    plan_copy(&run->written, &list->plan, search->problem);
    sharing_write(search, TOPIC_ANNEALING, (Post){list->plan, trial->rating.energy, *began_at});
    int64_t tasks = search->problem->task_count;
    budget_spend(&search->budget, tasks * WORK_PER_MERGED_TASK);
    run->next_merge =
        search->budget.spent + TIMETABLES_PER_MERGE * tasks * timetable_cost(&trial->timetable);
}
