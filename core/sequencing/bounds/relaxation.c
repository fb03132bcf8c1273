/* The preemptive engine on the shop without order, waits, setups and pins, at the least durations.
 * Unless all work needs any one person, it has no limit on people either. Its bounds hold for the
 * sequenced shop, and now and then its schedule keeps every rule as well.
 *
 * Time windows make that engine search, so they are kept only for a tiny shop and for one that it
 * may well solve as it is. */
#include "core/sequencing/bounds/bounds.h"

#include "core/model/solution.h"
#include "core/preemptive/preemptive.h"
#include "core/sequencing/problem/treatment.h"
#include "core/verify.h"

enum {
    TINY = 30,           /* tasks */
    MOST_TASKS = 100000, /* beyond which the other bounds must do */
};

#define SHARE_OF_TIME 0.5

/* Without alternatives, unordered jobs or maintenance, the relaxation would find nothing that the
 * bounds of machines and chains do not. */
static bool could_add_anything(const Problem *problem) {
    return problem->task_count <= MOST_TASKS && (problem->has_choices || problem->has_unordered ||
                                                 problem->task_count > problem->production_count);
}

/* Each job is released when the jobs before it could be done. Due dates stay only where the first
 * goal can use the relaxation's least tardiness. */
static void keep_windows(Shop *shop, Job *jobs, const Heads *heads, bool is_exact) {
    const Problem *problem = heads->problem;
    GoalKind leading = problem->goals.items[0].kind;
    bool keeps_dues =
        leading == GOAL_MAX_TARDINESS || (leading == GOAL_TOTAL_TARDINESS && is_exact);
    for (JobIndex j = 0; j < shop->job_count; j++) {
        if (problem->jobs[j].task_count > 0)
            jobs[j].release = heads->tasks[problem->jobs[j].first_task].ready;
        jobs[j].due = keeps_dues ? jobs[j].due : TICKS_NEVER;
    }
}

static void drop_windows(Shop *shop, Job *jobs, const Problem *problem, Arena *scratch) {
    Machine *machines =
        arena_copy(scratch, shop->machines, (size_t)shop->machine_count, sizeof *machines);
    Crew *crew = ARENA_NEW(scratch, Crew, 1);
    if (!crew)
        return;
    for (JobIndex j = 0; j < shop->job_count; j++)
        jobs[j] =
            (Job){0, TICKS_NEVER, TICKS_NEVER, jobs[j].first_operation, jobs[j].operation_count};
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        machines[m].down = (Windows){0};
    crew->count = problem->most_present;
    shop->machines = machines;
    shop->crews = crew;
    shop->crew_count = shop->crew_count > 0;
    shop->known_until = TICKS_NEVER;
    shop->balance = false;
}

/* Checks the relaxed schedule against the real shop, and records the bound on tardiness. */
static void judge(Relaxation *relaxation, const Shop *relaxed, const Shop *shop, Arena *scratch) {
    Solution *solution = &relaxation->solution;
    Verdict verdict;
    if (!verify_schedule(shop, &solution->schedule, (VerifyRules){.step = 1}, scratch, &verdict))
        return;
    solution->figures = verdict.figures;
    relaxation->keeps_every_rule =
        verdict.found == 0 && verdict.figures.makespan <= shop->known_until;
    if (openshop_goals(relaxed).items[0].kind == GOAL_MAX_TARDINESS) {
        relaxation->tardiness_bound = solution->goals.items[0].lower_bound;
        relaxation->bound_holds_up_to = verdict.figures.max_tardiness;
    }
}

Relaxation relaxation_solve(const Heads *heads, const Timer *timer, Arena *result) {
    const Problem *problem = heads->problem;
    Relaxation relaxation = {{OUTCOME_UNDECIDED}, .bound_holds_up_to = TICKS_NEVER};
    Treatment treatment = treatment_by(MODEL_PREEMPTIVE, problem, UNLIMITED);
    bool with_windows = problem->task_count <= TINY || treatment >= CLOSE;
    if (treatment == UNUSABLE || (!with_windows && !could_add_anything(problem)))
        return relaxation;
    Arena scratch = arena_open(result->memory);
    Shop shop = *problem->shop;
    Job *jobs = arena_copy(&scratch, shop.jobs, (size_t)shop.job_count, sizeof *jobs);
    shop.jobs = jobs;
    shop.sequencing = NULL;
    shop.names_crews = false;
    shop.crew_count = problem->staffing ? 0 : shop.crew_count;
    shop.balance &= !problem->staffing;
    if (jobs && with_windows)
        keep_windows(&shop, jobs, heads, treatment >= CLOSE);
    else if (jobs)
        drop_windows(&shop, jobs, problem, &scratch);
    Settings settings = {METHOD_AUTO, timer_left(timer) * SHARE_OF_TIME, timer->cancelled};
    Model model;
    if (!arena_failed(result) &&
        model_make(&model, &shop, &settings, &scratch, &relaxation.solution)) {
        if (!problem->staffing && problem->shop->sequencing->most_operators > 0)
            model.people[POOL_OPERATORS] =
                count_min(model.people[POOL_OPERATORS], problem->shop->sequencing->most_operators);
        relaxation.solution = preemptive_solve_model(&model, result);
    }
    if (has_schedule(relaxation.solution.outcome))
        judge(&relaxation, &shop, problem->shop, &scratch);
    /* Only the timetable books people by name, and tools. */
    relaxation.keeps_every_rule &= !problem->books_by_crew && problem->tool_uses == 0;
    arena_close(&scratch);
    return relaxation;
}
