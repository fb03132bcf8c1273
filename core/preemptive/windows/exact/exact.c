/* The test of a target that always decides, given time. */
#include "core/preemptive/windows/exact/exact.h"

#include "core/preemptive/windows/augment/augment.h"

/* Neither a search nor the small shop's flow says which tasks are at fault. */
static Fit refuted_by_all(Planner *planner, Proof proof) {
    planner->proof = proof;
    for (int32_t t = 0; t < planner->model->task_count; t++)
        planner->refuting_set[t] = planner->model->tasks[t].duration > 0;
    return FIT_NO;
}

static Fit fit_by_lp(Planner *planner, Allocation *allocation) {
    const Target *target = &allocation->target;
    if (!planner_is_forced(planner) && planner_can_adopt(planner, target) &&
        !allocation_adopt(allocation, &planner->best))
        return FIT_UNKNOWN;
    Fit fit = lp_relax(allocation, &planner->timer, planner->refuting_set);
    if (fit == FIT_UNKNOWN)
        return fit;
    planner->exact_methods |= 1U << METHOD_LP;
    if (fit == FIT_NO) {
        if (refute_by_set(planner, target) != FIT_NO)
            planner->proof = PROOF_LP;
        return fit;
    }
    planner->fractional += allocation->total_missing > 0;
    fit = fit_by_augmenting(planner, allocation);
    if (fit != FIT_UNKNOWN)
        return fit;
    Allocation empty;
    if (!allocation_make(&empty, planner->model, target, NULL, allocation->arena))
        return FIT_UNKNOWN;
    fit = lp_branch(&empty, &planner->timer);
    if (fit == FIT_NO)
        return refuted_by_all(planner, PROOF_SEARCH);
    return fit == FIT_YES && planner_offer_allocation(planner, &empty) ? FIT_YES : FIT_UNKNOWN;
}

static Fit fit_by_small_shop(Planner *planner, Allocation *allocation) {
    planner->exact_methods |= 1U << METHOD_SMALL_SHOP;
    Fit fit = small_shop(allocation);
    if (fit == FIT_NO)
        return refuted_by_all(planner, PROOF_FLOW);
    return fit == FIT_YES && planner_offer_allocation(planner, allocation) ? FIT_YES : FIT_UNKNOWN;
}

Fit fit_exactly(Planner *planner, const Target *target) {
    const Model *model = planner->model;
    if (refute_by_counting(planner, target) == FIT_NO)
        return FIT_NO;
    if (model->method == METHOD_FLOW || timer_expired(&planner->timer))
        return FIT_UNKNOWN;
    Arena scratch = arena_open(model->memory);
    Allocation allocation;
    Fit fit = FIT_UNKNOWN;
    if (allocation_make(&allocation, planner->model, target, NULL, &scratch))
        fit = model->method != METHOD_LP && !small_shop_objection(model)
                  ? fit_by_small_shop(planner, &allocation)
                  : fit_by_lp(planner, &allocation);
    arena_close(&scratch);
    return fit;
}
