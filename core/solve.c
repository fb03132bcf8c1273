/* Every solve checks the shop's size, runs one of two engines, says who works where, and verifies
 * the schedule. A shop with order, setups, pins or weights goes to core/sequencing/; any other to
 * core/preemptive/. */
#include "core/solve.h"

#include "core/preemptive/preemptive.h"
#include "core/sequencing/sequencing.h"
#include "core/verify.h"

void solution_check(Solution *solution, const Shop *shop, Memory *memory) {
    if (has_schedule(solution->outcome)) {
        Arena scratch = arena_open(memory);
        Verdict verdict = {0};
        verify_schedule(shop, &solution->schedule, (VerifyRules){.step = 1}, &scratch, &verdict);
        arena_close(&scratch);
        solution->figures = verdict.figures;
        /* A schedule that beats a lower bound shows the bound to be wrong. */
        bool keeps_bounds = goals_measure(&solution->goals, &verdict.figures) &&
                            verdict.figures.makespan >= solution->lower_bound;
        /* Past the unrolled calendars neither the engine nor the verifier knows the hours. */
        if (verdict.figures.makespan > shop->known_until)
            solution->outcome = OUTCOME_UNROLL_MORE;
        else if (verdict.found > 0 || !keeps_bounds)
            solution->outcome = OUTCOME_FAILED_CHECK;
    }
    if (memory->fault != MEMORY_OK)
        solution->outcome = OUTCOME_NO_MEMORY;
    if (!has_schedule(solution->outcome))
        solution->schedule = (Schedule){0};
}

Solution openshop_solve(const Shop *shop, const Settings *settings, Arena *arena) {
    const char *objection = model_size_objection(shop);
    if (objection)
        return (Solution){.outcome = OUTCOME_TOO_LARGE, .reason = objection};
    Settings own = *settings;
    Previous exact;
    if (own.previous && own.previous->assigns_whole_spans) {
        exact = handovers_infer(shop, own.previous, arena);
        own.previous = &exact;
    }
    Solution solution = shop->sequencing ? sequencing_solve(shop, &own, arena)
                                         : preemptive_solve(shop, &own, arena);
    if (shop->names_crews && has_schedule(solution.outcome) &&
        solution.schedule.assignment_count == 0)
        share_out(shop, own.previous, &solution.schedule, arena);
    solution_check(&solution, shop, arena->memory);
    return solution;
}
