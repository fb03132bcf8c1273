/* The tests of a target: count, construct, and only then solve a program. */
#include "core/allocate/flexible.h"
#include "core/windows/counting.h"
#include "core/windows/dispatch.h"
#include "core/windows/lp.h"
#include "core/windows/mend.h"
#include "core/windows/planner.h"
#include "core/windows/small_shop.h"

enum {
    ATTEMPTS = 3,           /* fresh starts at one target */
    FORCINGS = 40,          /* when mending is stuck */
    STEPS_PER_TASK = 20000, /* of mending, for each attempt */
    POLISHED_TASKS = 10000, /* all of the polish's dispatches together */
    MOST_POLISHES = 48,
};

static Fit refute(Planner *planner, const Target *target) {
    planner->proof = PROOF_COUNTING;
    return counting_refutes(&planner->calendar, planner->culprits, target) ? FIT_NO : FIT_UNKNOWN;
}

/* Shares out the flexible work by each machine's open time. FIT_NO if some set of them is short. */
static Fit choose_machines(Planner *planner, const Target *target, Lots *lots, Arena *arena) {
    const Model *model = planner->model;
    const Calendar *calendar = &planner->calendar;
    Ticks *room = ARENA_NEW(arena, Ticks, (size_t)model->shop->machine_count);
    Ticks end = target->limit[GOAL_END];
    Ticks unstaffed = end - calendar_staffed(calendar, end);
    for (MachineIndex m = 0; room && m < model->shop->machine_count; m++) {
        const Machine *machine = &model->shop->machines[m];
        Ticks open = calendar_open(calendar, m, end) + ticks_min(machine->maintenance, unstaffed);
        room[m] = ticks_times(open, machine->units);
    }
    Flexible flexible;
    if (!room || !flexible_make(&flexible, model, room, arena))
        return FIT_UNKNOWN;
    if (!flexible_fits(&flexible, room)) {
        for (int32_t t = 0; t < model->task_count; t++)
            planner->culprits[t] = flexible_confined(&flexible, t) &&
                                   (t < model->shop->operation_count || calendar->always_staffed);
        if (refute(planner, target) == FIT_NO)
            return FIT_NO;
    }
    return lots && flexible_deal(&flexible, lots, arena) ? FIT_YES : FIT_UNKNOWN;
}

static Fit suspect(Planner *planner, const Target *target) {
    return counting_suspect(&planner->calendar, target, planner->culprits) ? refute(planner, target)
                                                                           : FIT_UNKNOWN;
}

Fit fit_by_counting(Planner *planner, const Target *target) {
    if (suspect(planner, target) == FIT_NO)
        return FIT_NO;
    Arena scratch = arena_open(planner->model->memory);
    Fit fit = choose_machines(planner, target, NULL, &scratch);
    arena_close(&scratch);
    return fit;
}

static bool start_mender(Planner *planner, Mender *mender, Allocation *allocation) {
    int64_t steps = (int64_t)STEPS_PER_TASK * planner->model->task_count;
    if (!mender_make(mender, allocation, &planner->timer, steps))
        return false;
    mender->random.state = planner->variant;
    return true;
}

/* Mends the allocation; or finds that one of the two flows proves that nothing can. */
static Fit complete(Planner *planner, Allocation *allocation) {
    Mender mender;
    if (!start_mender(planner, &mender, allocation))
        return FIT_UNKNOWN;
    int64_t steps = mender.steps;
    if (!mend(&mender)) {
        for (CellKind ignored = CELL_OWNER; ignored <= CELL_MACHINE; ignored++) {
            mender.steps = steps;
            if (mend_blame(&mender, ignored, planner->culprits) &&
                refute(planner, &allocation->target) == FIT_NO)
                return FIT_NO;
        }
        mender.steps = steps;
        if (!mend_by_force(&mender, FORCINGS))
            return FIT_UNKNOWN;
    }
    return planner_offer_allocation(planner, allocation) ? FIT_YES : FIT_UNKNOWN;
}

static Fit complete_draft(Planner *planner, const Target *target, const Draft *draft) {
    Arena scratch = arena_open(planner->model->memory);
    Allocation allocation;
    Fit fit = FIT_UNKNOWN;
    if (!timer_expired(&planner->timer) &&
        allocation_make(&allocation, &planner->calendar, target, false, &scratch) &&
        allocation_adopt(&allocation, draft))
        fit = complete(planner, &allocation);
    arena_close(&scratch);
    return fit;
}

/* Whether the next variant of the dispatch meets the target by itself. */
static bool dispatch_meets(Planner *planner, const Target *target, const Lots *lots, Draft *draft,
                           Arena *arena) {
    draft->count = 0;
    bool placed = dispatch_lots(&planner->calendar, lots, target, planner->variant++, draft, arena);
    return draft_tidy(draft, planner->model) && placed && planner_offer(planner, draft, target);
}

/* Whether the best schedule differs from the target in its times only. */
static bool best_can_be_adopted(const Planner *planner, const Target *target) {
    const Ticks *reached = planner->score.reached.limit;
    return planner->score.valid && reached[GOAL_OPERATORS] <= target->limit[GOAL_OPERATORS] &&
           reached[GOAL_TECHNICIANS] <= target->limit[GOAL_TECHNICIANS];
}

static bool is_forced(const Model *model) {
    return model->method == METHOD_LP || model->method == METHOD_SMALL_SHOP;
}

/* The first dispatch is made even after the time limit, so that there is an answer. It is the only
 * one where another method is forced. */
static bool may_dispatch(const Planner *planner) {
    return planner->variant == 0 || (!is_forced(planner->model) && !timer_expired(&planner->timer));
}

Fit fit_by_construction(Planner *planner, const Target *target) {
    if (suspect(planner, target) == FIT_NO)
        return FIT_NO;
    Arena scratch = arena_open(planner->model->memory);
    Lots lots;
    Draft draft = {0};
    Fit chosen = choose_machines(planner, target, &lots, &scratch);
    Fit fit = chosen == FIT_NO ? FIT_NO : FIT_UNKNOWN;
    for (int attempt = 0;
         chosen == FIT_YES && fit == FIT_UNKNOWN && attempt < ATTEMPTS && may_dispatch(planner);
         attempt++) {
        if (attempt == 1 && best_can_be_adopted(planner, target))
            fit = complete_draft(planner, target, &planner->best);
        else if (dispatch_meets(planner, target, &lots, &draft, &scratch))
            fit = FIT_YES;
        else if (!is_forced(planner->model))
            fit = complete_draft(planner, target, &draft);
    }
    arena_close(&scratch);
    return fit;
}

void planner_polish(Planner *planner, const Target *target) {
    const Model *model = planner->model;
    Arena scratch = arena_open(model->memory);
    Lots lots = {0};
    Draft draft = {0};
    int32_t tries = count_min(MOST_POLISHES, POLISHED_TASKS / model->task_count);
    if (tries > 0 && choose_machines(planner, target, &lots, &scratch) != FIT_YES)
        tries = 0;
    for (; tries > 0 && planner->score.runs > lots.count && may_dispatch(planner); tries--)
        dispatch_meets(planner, target, &lots, &draft, &scratch);
    arena_close(&scratch);
}

/* Neither a search nor the small shop's flow says which tasks are at fault. */
static Fit blame_all(Planner *planner, Proof proof) {
    planner->proof = proof;
    for (int32_t t = 0; t < planner->model->task_count; t++)
        planner->culprits[t] = planner->model->tasks[t].duration > 0;
    return FIT_NO;
}

static Fit fit_by_lp(Planner *planner, Allocation *allocation) {
    const Target *target = &allocation->target;
    if (!is_forced(planner->model) && best_can_be_adopted(planner, target) &&
        !allocation_adopt(allocation, &planner->best))
        return FIT_UNKNOWN;
    Fit fit = lp_relax(allocation, &planner->timer, planner->culprits);
    if (fit == FIT_UNKNOWN)
        return fit;
    planner->methods |= 1U << METHOD_LP;
    if (fit == FIT_NO) {
        if (refute(planner, target) != FIT_NO)
            planner->proof = PROOF_LP;
        return fit;
    }
    planner->fractional += allocation->total_missing > 0;
    fit = complete(planner, allocation);
    if (fit != FIT_UNKNOWN)
        return fit;
    Allocation empty;
    if (!allocation_make(&empty, &planner->calendar, target, false, allocation->arena))
        return FIT_UNKNOWN;
    fit = lp_branch(&empty, &planner->timer);
    if (fit == FIT_NO)
        return blame_all(planner, PROOF_SEARCH);
    return fit == FIT_YES && planner_offer_allocation(planner, &empty) ? FIT_YES : FIT_UNKNOWN;
}

static Fit fit_by_small_shop(Planner *planner, Allocation *allocation) {
    planner->methods |= 1U << METHOD_SMALL_SHOP;
    Fit fit = small_shop(allocation);
    if (fit == FIT_NO)
        return blame_all(planner, PROOF_LP);
    return fit == FIT_YES && planner_offer_allocation(planner, allocation) ? FIT_YES : FIT_UNKNOWN;
}

Fit fit_exactly(Planner *planner, const Target *target) {
    const Model *model = planner->model;
    if (fit_by_counting(planner, target) == FIT_NO)
        return FIT_NO;
    if (model->method == METHOD_FLOW || timer_expired(&planner->timer))
        return FIT_UNKNOWN;
    Arena scratch = arena_open(model->memory);
    Allocation allocation;
    Fit fit = FIT_UNKNOWN;
    if (allocation_make(&allocation, &planner->calendar, target, false, &scratch))
        fit = model->method != METHOD_LP && !small_shop_objection(model)
                  ? fit_by_small_shop(planner, &allocation)
                  : fit_by_lp(planner, &allocation);
    arena_close(&scratch);
    return fit;
}
