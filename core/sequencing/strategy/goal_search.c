/* Takes the shop's goals in turn, each as a stage with the goals before it as limits: first any
 * valid plan, then each goal, and last the ties among equal plans. */
#include "core/sequencing/strategy/strategy.h"

#include "core/sequencing/methods/annealing/list_annealing.h"

/* The share of the remaining budget that a goal gets if another goal follows it. The next goal can
 * seldom improve a plan without making a sum worse, so a sum gets nearly all. */
#define BEFORE_OPERATORS 0.7     /* if the next goal is the fewest operators */
#define FOR_A_MAXIMUM 0.85       /* otherwise, for the worst tardiness */
#define FOR_A_SUM 0.98           /* otherwise, for any other goal */
#define GOALS_UNTIL 0.99         /* of the whole budget; the rest is for breaking ties */
#define ANOTHER_PASS_BEFORE 0.95 /* the goals are taken again while less than this is used */

enum {
    TIE_TRIES_PER_TASK = 30,
    MOST_TIE_WORK = 20000000,
};

typedef struct {
    Search *search;
    RuleAnnealing *rules;
    Bounds *bounds;
    Solution *solution;
    Memory *memory;
    Stage operators_within; /* the limits under which the operators' lower bound was proven */
} GoalSearch;

/* A stage in which no plan may be worse than the best one in the first `count` goals. */
static Stage stage_after(const Search *search, int32_t count) {
    Stage stage = {search_goals(search), UNLIMITED};
    stage.limits.count = count;
    stage.most_moved = count > 0 ? search->score.moved : UNLIMITED;
    stage.most_unfrozen = search->score.violation == 0 ? search->score.unfrozen : UNLIMITED;
    if (count == 0 && search->problem->earlier)
        stage.change_cost = search->problem->earlier->change_cost;
    return stage;
}

static void run_stage(const GoalSearch *goals, Stage stage, int64_t bound, double share) {
    Search *search = goals->search;
    search_begin_stage(search, stage, bound);
    search->stage_until = search->budget.used + (GOALS_UNTIL - search->budget.used) * share;
    if (search_stage_is_over(search))
        return;
    rule_annealing_begin(goals->rules);
    helpers_run_stage(search, goals->rules, &goals->bounds->heads, goals->memory);
}

static double share_of_goal(const Goals *goals, int32_t index) {
    if (index + 1 == goals->count)
        return 1;
    if (goals->items[index + 1].kind == GOAL_OPERATORS)
        return BEFORE_OPERATORS;
    return goals->items[index].kind == GOAL_MAX_TARDINESS ? FOR_A_MAXIMUM : FOR_A_SUM;
}

/* A bound from an earlier pass still holds, since the limits only tighten. */
static void minimise_time_goal(const GoalSearch *goals, int32_t index) {
    Search *search = goals->search;
    Solution *solution = goals->solution;
    Goal *goal = &search->goals.items[index];
    Stage stage = stage_after(search, index);
    stage.minimises = true;
    stage.goal = goal->kind;
    Bottleneck reason = {0};
    int64_t bound = goal->kind == GOAL_MAKESPAN ? bound_makespan(goals->bounds, &stage, &reason)
                                                : bound_goal(goals->bounds, &stage, goal->kind);
    run_stage(goals, stage, ticks_max(bound, goal->lower_bound),
              share_of_goal(&search->goals, index));
    goal->lower_bound = search->bound;
    if (goal->kind == GOAL_MAKESPAN && search->bound > solution->lower_bound) {
        solution->lower_bound = search->bound;
        solution->bottleneck =
            search->bound > bound ? bottleneck_of_search(goals->bounds, search->bound - 1) : reason;
    }
}

/* A quick test without search: true if the best plan's list, or a new dispatch, keeps the stage's
 * limits with `stage.operators` operators. `plan` is scratch space. */
static bool fits_at_once(const GoalSearch *goals, Stage stage, Plan *plan) {
    Search *search = goals->search;
    search_begin_stage(search, stage, 0);
    plan_copy(plan, &search->best, search->problem);
    plan->operators = stage.operators;
    search_try(search, plan, METHOD_DISPATCH);
    if (search->value > 0)
        rule_annealing_begin(goals->rules);
    return search->value == 0;
}

static bool keeps_limits_of_operators(const GoalSearch *goals) {
    return stage_excess(&goals->operators_within, &goals->search->score) == 0;
}

/* The operators' bound holds only for plans within the limits under which it was proven. A plan
 * that has since improved the first goal may be worse in the second, and then the bound is computed
 * again. */
static void renew_operators_bound(GoalSearch *goals) {
    Search *search = goals->search;
    int32_t index = search->goals.count - 1;
    if (!search->problem->counts_operators || keeps_limits_of_operators(goals))
        return;
    goals->operators_within = stage_after(search, index);
    search->goals.items[index].lower_bound =
        bound_goal(goals->bounds, &goals->operators_within, GOAL_OPERATORS);
}

/* Lowers the cap on operators: first by bisection with fits_at_once(), then by a full search for
 * one operator fewer at a time. */
static void minimise_operators(GoalSearch *goals, int32_t index) {
    Search *search = goals->search;
    const int32_t *peak = &search->score.figures.operators;
    Stage stage = stage_after(search, index);
    goals->operators_within = stage;
    int32_t bound = (int32_t)bound_goal(goals->bounds, &stage, GOAL_OPERATORS);
    Arena scratch = arena_open(goals->memory);
    Plan plan = plan_make(search->problem, &scratch);
    int32_t fewest = (int32_t)ticks_max(bound, search->problem->pinned_peak);
    for (int32_t low = fewest;
         plan.decisions && low < *peak && !timer_expired(&search->budget.timer);) {
        stage.operators = low + (*peak - low) / 2;
        if (!fits_at_once(goals, stage, &plan) || *peak > stage.operators)
            low = stage.operators + 1;
    }
    arena_close(&scratch);
    while (ticks_max(bound, fewest) < *peak && keeps_limits_of_operators(goals) &&
           search->budget.used < GOALS_UNTIL && !search->needs_later_calendar) {
        stage.operators = *peak - 1;
        run_stage(goals, stage, 0, 1);
        bound = search->bound == TICKS_NEVER ? stage.operators + 1 : bound;
    }
    search->goals.items[index].lower_bound = bound;
    renew_operators_bound(goals);
}

static bool is_proven(const Search *search) {
    Goals goals = search_goals(search);
    for (int32_t g = 0; g < goals.count; g++)
        if (goals.items[g].value > goals.items[g].lower_bound)
            return false;
    return true;
}

/* Looks among plans with the same goal values for a better one by score_compare(). Skipped where
 * TIE_TRIES_PER_TASK whole timetables would already pass MOST_TIE_WORK. */
static void break_ties(const GoalSearch *goals) {
    Search *search = goals->search;
    int64_t tasks = search->problem->task_count;
    int64_t timetable = tasks * timetable_cost(&search->timetable);
    if (timetable * TIE_TRIES_PER_TASK > MOST_TIE_WORK)
        return;
    Arena scratch = arena_open(goals->memory);
    ListAnnealing *lists = list_annealing_make(search, &scratch);
    search->slice_until =
        search->budget.spent + ticks_min(MOST_TIE_WORK, TIE_TRIES_PER_TASK * tasks * timetable);
    if (lists)
        list_annealing_tidy(lists);
    arena_close(&scratch);
}

/* Searches for any plan that keeps the deadlines and pins. Having no plan is the worst outcome, so
 * a search that counts its work gets the largest budget for this stage, and then starts its own
 * budget afresh. */
static void find_valid_plan(const GoalSearch *goals) {
    Budget *budget = &goals->search->budget;
    int64_t allowed = budget->allowed;
    budget->allowed = allowed > 0 ? budget_work(INT32_MAX, goals->search->settings) : 0;
    run_stage(goals, stage_after(goals->search, 0), 0, 1);
    if (allowed > 0)
        *budget = budget_start(budget->timer, allowed, budget->arena);
}

void goal_search_run(Search *search, RuleAnnealing *rules, Bounds *bounds, Solution *solution) {
    GoalSearch goals = {search, rules, bounds, solution, bounds->result->memory};
    find_valid_plan(&goals);
    if (search->score.violation > 0) {
        solution->outcome = search->bound == TICKS_NEVER ? OUTCOME_INFEASIBLE : OUTCOME_UNDECIDED;
        solution->bottleneck = bottleneck_of_search(bounds, TICKS_NEVER);
        return;
    }
    if (!goals_have(&search->goals, GOAL_MAKESPAN))
        solution->lower_bound = bound_makespan(bounds, &search->stage, &solution->bottleneck);
    int64_t spent = 0;
    do {
        spent = search->budget.spent;
        for (int32_t g = 0; g < search->goals.count; g++)
            if (search->goals.items[g].kind == GOAL_OPERATORS)
                minimise_operators(&goals, g);
            else
                minimise_time_goal(&goals, g);
    } while (!is_proven(search) && search->budget.spent > spent &&
             search->budget.used < ANOTHER_PASS_BEFORE && !search->needs_later_calendar);
    search->stage = stage_after(search, search->goals.count);
    break_ties(&goals);
    renew_operators_bound(&goals);
    solution->goals = search_goals(search);
    solution->outcome = is_proven(search) ? OUTCOME_OPTIMAL : OUTCOME_FEASIBLE;
}
