#include "core/preemptive/preemptive.h"

#include "core/model/solution.h"
#include "core/preemptive/windows/exact/exact.h"

static const char *objection(const Model *model) {
    switch (model->method) {
    case METHOD_OMFT:
        if (model->flexible)
            return "omft cannot choose among machines";
        if (model_pursues(model, GOAL_OPERATORS) || model->shop->crew_count > 0)
            return "omft cannot limit or balance operators";
        return model->has_windows ? "omft cannot honour time windows or due dates" : NULL;
    case METHOD_VOMFT:
        return model->has_windows ? "vomft cannot honour time windows or due dates" : NULL;
    case METHOD_B_OMFT:
        return model->has_windows ? "b-omft cannot honour time windows or due dates" : NULL;
    case METHOD_SMALL_SHOP:
        return small_shop_objection(model);
    default:
        return NULL;
    }
}

static bool needs_intervals(const Model *model) {
    bool forced = model->method == METHOD_LP || model->method == METHOD_SMALL_SHOP;
    bool empty = model->work[POOL_OPERATORS] + model->work[POOL_TECHNICIANS] == 0;
    return model->has_windows || (forced && !empty);
}

Solution preemptive_solve_model(const Model *model, Arena *arena) {
    Solution solution = {.outcome = OUTCOME_WRONG_METHOD, .reason = objection(model)};
    if (solution.reason)
        return solution;
    solution.goals = openshop_goals(model->shop);
    Draft draft = {0};
    if (needs_intervals(model))
        windows_solve(model, &draft, arena, &solution);
    else
        no_windows_solve(model, &draft, arena, &solution);
    goals_raise_bound(&solution.goals, GOAL_MAKESPAN, solution.lower_bound);
    if (has_schedule(solution.outcome))
        draft_publish(&draft, model, arena, &solution.schedule);
    if (model->memory->fault != MEMORY_OK)
        solution = (Solution){.outcome = OUTCOME_NO_MEMORY};
    return solution;
}

Solution preemptive_solve(const Shop *shop, const Settings *settings, Arena *arena) {
    Arena scratch = arena_open(arena->memory);
    Solution solution = {0};
    Model model;
    if (model_make(&model, shop, settings, &scratch, &solution))
        solution = preemptive_solve_model(&model, arena);
    arena_close(&scratch);
    return solution;
}
