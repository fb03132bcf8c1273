/* When new jobs can end without making another one later. The plan comes from a shop in which the
 * other jobs' previous ends are deadlines, and only the new jobs are due. The bounds come from
 * brief solves of the shop as it is, for they must hold for schedules without those deadlines too.
 */
#include "core/base/timer.h"
#include "core/model/goals.h"
#include "core/model/solution.h"
#include "core/sequencing/delays.h"
#include "core/sequencing/problem/build.h"
#include "core/solve.h"
#include "core/studies/studies.h"

#define BOUND_SHARE 0.05 /* of the work or the time, for each solve that only gives bounds */

/* A copy of the shop without due dates, which pursues the makespan alone. */
typedef struct {
    Shop shop;
    Sequencing sequencing;
    Job *jobs;
} ShopCopy;

static ShopCopy *copy_without_goals(const Shop *shop, Arena *arena) {
    ShopCopy *copy = arena_copy(arena, &(ShopCopy){*shop}, 1, sizeof *copy);
    if (!copy || !shop_drop_balance(&copy->shop, arena) ||
        !(copy->jobs = arena_copy(arena, copy->shop.jobs, (size_t)shop->job_count, sizeof(Job))))
        return NULL;
    for (JobIndex j = 0; j < shop->job_count; j++)
        copy->jobs[j].due = TICKS_NEVER;
    copy->shop.jobs = copy->jobs;
    if (shop->sequencing) {
        copy->sequencing = *shop->sequencing;
        copy->sequencing.objective = OBJECTIVE_MAKESPAN;
        copy->shop.sequencing = &copy->sequencing;
    }
    return copy;
}

static Solution solve_for_new_jobs(const Shop *shop, const Ticks *ends, const Settings *settings,
                                   Arena *arena) {
    ShopCopy *copy = copy_without_goals(shop, arena);
    if (!copy)
        return (Solution){.outcome = OUTCOME_NO_MEMORY};
    copy->sequencing.objective = OBJECTIVE_TOTAL_TARDINESS;
    for (JobIndex j = 0; j < shop->job_count; j++) {
        Job *job = &copy->jobs[j];
        job->deadline = ticks_min(job->deadline, ends[j]);
        job->due = ends[j] == TICKS_NEVER ? job->release : TICKS_NEVER;
    }
    return openshop_solve(&copy->shop, settings, arena);
}

static Solution solve_for_bounds(const Shop *shop, Settings settings, const Timer *timer,
                                 Arena *arena) {
    settings.time_limit =
        settings.use_all_time ? settings.time_limit * BOUND_SHARE : timer_left(timer);
    settings.work_share = BOUND_SHARE;
    return openshop_solve(shop, &settings, arena);
}

/* A bound of `other` holds for as long as the quote is as good in the goals before. Returns whether
 * that includes the bound of the makespan. */
static bool adopt_bounds(Solution *quote, const Solution *other) {
    bool holds = has_schedule(other->outcome);
    bool has_makespan_bound = false;
    for (int32_t g = 0; holds && g < quote->goals.count; g++) {
        Goal *goal = &quote->goals.items[g];
        goal->lower_bound = other->goals.items[g].lower_bound;
        has_makespan_bound |= goal->kind == GOAL_MAKESPAN;
        holds = openshop_goal_value(goal->kind, &quote->figures) <= other->goals.items[g].value;
    }
    return has_makespan_bound;
}

static void add_bounds(Solution *quote, const Shop *shop, const Settings *settings,
                       const Timer *timer, Arena *arena) {
    Solution other = solve_for_bounds(shop, *settings, timer, arena);
    quote->goals = openshop_goals(shop);
    if (!adopt_bounds(quote, &other)) {
        const ShopCopy *copy = copy_without_goals(shop, arena);
        other = copy ? solve_for_bounds(&copy->shop, *settings, timer, arena) : (Solution){0};
    }
    quote->lower_bound = has_schedule(other.outcome) ? other.lower_bound : 0;
    quote->bottleneck = has_schedule(other.outcome) ? other.bottleneck : (Bottleneck){0};
    goals_raise_bound(&quote->goals, GOAL_MAKESPAN, quote->lower_bound);
    quote->outcome = OUTCOME_OPTIMAL;
    for (const Goal *goal = quote->goals.items; goal < quote->goals.items + quote->goals.count;
         goal++)
        if (openshop_goal_value(goal->kind, &quote->figures) > goal->lower_bound)
            quote->outcome = OUTCOME_FEASIBLE;
}

static void explain_late_jobs(Solution *quote, const Shop *shop, Arena *arena) {
    Arena scratch = arena_open(arena->memory);
    Problem problem;
    quote->delay_count = 0;
    if (shop->sequencing && !problem_make(&problem, shop, &scratch) && !arena_failed(&scratch))
        delays_explain(&problem, NULL, quote, arena);
    arena_close(&scratch);
}

Solution openshop_quote(const Shop *shop, const Ticks *ends, const Settings *settings,
                        Arena *arena) {
    Timer timer = timer_start(settings);
    Settings own = *settings;
    own.on_progress = NULL; /* its goals would be those of another shop */
    own.time_limit *= 1 - 2 * BOUND_SHARE;
    Solution quote = solve_for_new_jobs(shop, ends, &own, arena);
    quote.goals = (Goals){0};
    solution_check(&quote, shop, arena->memory);
    if (!has_schedule(quote.outcome))
        return quote;
    add_bounds(&quote, shop, &own, &timer, arena);
    explain_late_jobs(&quote, shop, arena);
    solution_check(&quote, shop, arena->memory);
    return quote;
}
