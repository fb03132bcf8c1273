#include "core/sequencing/sequencing.h"

#include "core/model/solution.h"
#include "core/sequencing/delays.h"
#include "core/sequencing/methods/methods.h"
#include "core/sequencing/problem/build.h"
#include "core/sequencing/strategy/strategy.h"

/* The last step of the search, the bounds of later goals, and checking and writing the schedule
 * take about this many times as long as the first plan did. */
#define RESERVE 4.0

/* If the preemptive relaxation's schedule keeps every rule and beats the best plan, its score
 * becomes the one to beat, and this returns true. That schedule is not a list of tasks, so the
 * methods cannot start from it; it is the answer only if none of them does as well. */
static bool adopt_relaxation(Search *search, const Relaxation *relaxation) {
    Score score = {.figures = relaxation->solution.figures, .late_jobs = INT32_MAX};
    if (search->problem->earlier) {
        /* Its moves are not counted, so it is taken to make all that there could be. */
        score.moved = search->problem->task_count;
        score.unfrozen = search->problem->earlier->has_frozen ? score.moved : 0;
    }
    if (!relaxation->keeps_every_rule ||
        score_compare(search->problem, &score, &search->score) >= 0)
        return false;
    search->score = score;
    return true;
}

/* True if the first plan ends a job after the last unrolled shift, and the job's deadline allows
 * that, so that the caller must unroll more of the calendars. */
static bool outgrows_calendar(const Search *search) {
    const Problem *problem = search->problem;
    for (JobIndex j = 0; j < problem->job_count; j++)
        if (search->best_ends[j] < TICKS_BEYOND &&
            ticks_min(search->best_ends[j], problem->jobs[j].deadline) > problem->shop->known_until)
            return true;
    return false;
}

/* False if the value of a goal has overflowed, which saturates at TICKS_NEVER. */
static bool goals_fit(const Search *search) {
    Goals goals = search_goals(search);
    for (int32_t g = 0; g < goals.count; g++)
        if (goals.items[g].value >= TICKS_NEVER)
            return false;
    return true;
}

static Solution search_and_publish(const Problem *problem, Bounds *bounds, const Settings *settings,
                                   Timer timer, Arena *scratch) {
    Search search;
    RuleAnnealing *rules = search_open(&search, problem, settings, scratch)
                               ? rule_annealing_make(&search, scratch)
                               : NULL;
    if (!rules)
        return (Solution){.outcome = OUTCOME_NO_MEMORY};
    search.budget = budget_start(timer, 0, scratch);
    rule_annealing_begin(rules);
    timer.deadline -= RESERVE * (search.budget.seconds - timer_left(&timer));
    if (problem->earlier)
        reload_previous(&search, scratch->memory);
    if (arena_failed(scratch))
        return (Solution){.outcome = OUTCOME_NO_MEMORY};
    if (outgrows_calendar(&search))
        return (Solution){.outcome = OUTCOME_UNROLL_MORE};
    if (search.score.violation == 0 && !goals_fit(&search))
        return (Solution){.outcome = OUTCOME_TOO_LARGE,
                          .reason = "the weighted sum of times does not fit 2^60 steps"};
    bool was_relaxation_best = adopt_relaxation(&search, &bounds->relaxation);
    int64_t first_improvements = search.improvements;
    Solution solution = {0};
    search.budget = budget_start(timer, budget_work(problem->task_count, settings), scratch);
    goal_search_run(&search, rules, bounds, &solution);
    solution.steps = search.steps;
    solution.methods = search.methods;
    if (search.needs_later_calendar)
        return (Solution){.outcome = OUTCOME_UNROLL_MORE};
    if (solution.outcome == OUTCOME_UNDECIDED && !timer_expired(&search.budget.timer) &&
        !settings->use_all_time)
        solution.reason = "a longer search needs a `time_limit`";
    if (!has_schedule(solution.outcome))
        return solution;
    if (was_relaxation_best && search.improvements == first_improvements) {
        solution.schedule = bounds->relaxation.solution.schedule;
        solution.methods = bounds->relaxation.solution.methods;
    } else if (!publish_plan(&search.timetable, &search.best, bounds->result, &solution.schedule)) {
        return solution;
    }
    if (problem->earlier)
        solution.change_cost = problem->earlier->change_cost;
    if (problem->earlier && problem->earlier->has_frozen)
        changes_list_unfrozen(problem, &search.best, &solution, bounds->result);
    if (search.score.figures.max_tardiness > 0)
        delays_explain(problem, &search.timetable, &solution, bounds->result);
    return solution;
}

static Solution solve(const Shop *shop, const Settings *settings, Arena *scratch, Arena *result) {
    Timer timer = timer_start(settings);
    Problem problem;
    const char *objection = problem_make(&problem, shop, scratch);
    if (!objection && !arena_failed(scratch) && settings->previous)
        earlier_make(&problem, settings->previous, scratch);
    if (objection || arena_failed(scratch))
        return (Solution){.outcome = OUTCOME_TOO_LARGE, .reason = objection};
    if (problem.task_count == 0)
        return (Solution){
            .outcome = OUTCOME_OPTIMAL, .goals = problem.goals, .methods = 1U << METHOD_DISPATCH};
    Bounds bounds;
    Solution refuted = {.outcome = OUTCOME_INFEASIBLE};
    if (refute_by_needs(&problem, &refuted.bottleneck, result) ||
        !pins_settle(&problem, scratch, &refuted.bottleneck, result) ||
        !bounds_make(&bounds, &problem, &timer, scratch, result, &refuted.bottleneck))
        return refuted;
    return search_and_publish(&problem, &bounds, settings, timer, scratch);
}

Solution sequencing_solve(const Shop *shop, const Settings *settings, Arena *arena) {
    if (settings->method != METHOD_AUTO)
        return (Solution){.outcome = OUTCOME_WRONG_METHOD,
                          .reason = "the methods that can be forced know no order, setups, pins or "
                                    "weights; leave the method out"};
    Arena scratch = arena_open(arena->memory);
    Solution solution = solve(shop, settings, &scratch, arena);
    arena_close(&scratch);
    return arena_failed(arena) ? (Solution){.outcome = OUTCOME_NO_MEMORY} : solution;
}
