#include "core/solve.h"
#include "core/timeless.h"
#include "core/verify.h"

/* Why the forced method cannot honour the shop, or NULL. */
static const char *objection(const Model *model) {
    switch (model->method) {
    case METHOD_OMFT:
        if (model->flexible)
            return "omft cannot choose among machines";
        if (model->balance || model->shop->crew_count > 0)
            return "omft cannot limit or balance operators";
        return model->timeless ? NULL : "omft cannot honour time windows or due dates";
    case METHOD_VOMFT:
        return model->timeless ? NULL : "vomft cannot honour time windows or due dates";
    case METHOD_B_OMFT:
        return model->timeless ? NULL : "b-omft cannot honour time windows or due dates";
    default:
        return model->timeless ? NULL : "time windows are not supported";
    }
}

void solution_check(Solution *solution, const Shop *shop, Memory *memory) {
    if (has_schedule(solution->outcome)) {
        Arena scratch = arena_open(memory);
        Verdict verdict = {0};
        verify_schedule(shop, &solution->schedule, (VerifyRules){.step = 1}, &scratch, &verdict);
        arena_close(&scratch);
        solution->figures = verdict.figures;
        if (verdict.figures.makespan > shop->known_until)
            solution->outcome = OUTCOME_UNROLL_MORE;
        else if (verdict.found > 0 || verdict.figures.makespan < solution->lower_bound)
            solution->outcome = OUTCOME_FAILED_CHECK;
    }
    if (memory->fault != MEMORY_OK)
        solution->outcome = OUTCOME_NO_MEMORY;
    if (!has_schedule(solution->outcome))
        solution->schedule = (Schedule){0};
}

Solution openshop_solve(const Shop *shop, const Settings *settings, Arena *arena) {
    Solution solution = {0};
    Arena scratch = arena_open(arena->memory);
    Model model;
    Draft draft = {0};
    if (model_make(&model, shop, settings, &scratch, &solution)) {
        solution.reason = objection(&model);
        if (solution.reason)
            solution.outcome = OUTCOME_WRONG_METHOD;
        else
            timeless_solve(&model, &draft, arena, &solution);
        if (has_schedule(solution.outcome))
            draft_publish(&draft, &model, arena, &solution.schedule);
    }
    arena_close(&scratch);
    solution_check(&solution, shop, arena->memory);
    return solution;
}
