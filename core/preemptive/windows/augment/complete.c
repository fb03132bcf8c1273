/* Completes a partial schedule along augmenting paths, and offers it to the planner. Where that is
 * stuck, the minimum cuts of two relaxations may refute the target instead. */
#include "core/preemptive/windows/augment/augment.h"

enum {
    EVICTIONS = 40,         /* when augmenting is stuck */
    STEPS_PER_TASK = 20000, /* for each of the stages below */
};

static bool min_cut_refutes(Planner *planner, Augmenter *augmenter, CellKind ignored) {
    return augment_min_cut(augmenter, ignored, planner->refuting_set) &&
           refute_by_set(planner, &augmenter->allocation->target) == FIT_NO;
}

Fit fit_by_augmenting(Planner *planner, Allocation *allocation) {
    static const CellKind relaxations[] = {CELL_JOB, CELL_MACHINE};
    int64_t steps = (int64_t)STEPS_PER_TASK * planner->model->task_count;
    Augmenter augmenter;
    if (!augmenter_make(&augmenter, allocation, &planner->timer, steps))
        return FIT_UNKNOWN;
    augmenter.random.state = planner->variant;
    if (!augment(&augmenter)) {
        for (size_t i = 0; i < sizeof relaxations / sizeof *relaxations; i++) {
            augmenter.steps = steps;
            if (min_cut_refutes(planner, &augmenter, relaxations[i]))
                return FIT_NO;
        }
        augmenter.steps = steps;
        if (!augment_with_evictions(&augmenter, EVICTIONS))
            return FIT_UNKNOWN;
    }
    return planner_offer_allocation(planner, allocation) ? FIT_YES : FIT_UNKNOWN;
}

Fit complete_draft(Planner *planner, const Target *target, const Draft *draft) {
    Arena scratch = arena_open(planner->model->memory);
    Allocation allocation;
    Fit fit = FIT_UNKNOWN;
    if (!timer_expired(&planner->timer) &&
        allocation_make(&allocation, planner->model, target, NULL, &scratch) &&
        allocation_adopt(&allocation, draft))
        fit = fit_by_augmenting(planner, &allocation);
    arena_close(&scratch);
    return fit;
}
