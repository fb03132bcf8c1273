#include "tests/core/sequenced/honest.h"

#include <string.h>

#include "core/model/goals.h"
#include "core/model/solution.h"
#include "core/verify.h"
#include "tests/core/expect.h"

Settings briefly(void) {
    Settings settings = patiently(METHOD_AUTO);
    settings.work_share = 0.02;
    return settings;
}

static void expect_by_start(const Shop *shop, const Schedule *schedule) {
    for (size_t i = 1; i < schedule->segment_count; i++)
        EXPECT(shop, schedule->segments[i - 1].start <= schedule->segments[i].start);
    for (size_t i = 1; i < schedule->setup_count; i++)
        EXPECT(shop, schedule->setups[i - 1].start <= schedule->setups[i].start);
    for (size_t i = 1; i < schedule->service_count; i++)
        EXPECT(shop, schedule->services[i - 1].start <= schedule->services[i].start);
    for (size_t i = 0; i < schedule->setup_count; i++)
        EXPECT_EQUAL(shop, schedule->setups[i].to,
                     shop->sequencing->operations[schedule->setups[i].operation].family);
}

static void expect_indices(const Shop *shop, const int32_t *items, int32_t count, int32_t limit) {
    for (int32_t i = 0; i < count; i++)
        EXPECT(shop, items[i] >= 0 && items[i] < limit);
}

void expect_consistent(const Shop *shop, const Solution *solution) {
    const Bottleneck *why = &solution->bottleneck;
    expect_indices(shop, why->jobs, why->job_count, shop->job_count);
    expect_indices(shop, why->machines, why->machine_count, shop->machine_count);
    expect_indices(shop, why->operations, why->operation_count, shop->operation_count);
    if (solution->outcome == OUTCOME_INFEASIBLE || solution->outcome == OUTCOME_UNDECIDED)
        return;
    EXPECT_EQUAL(shop, has_schedule(solution->outcome) ? 0 : solution->outcome, 0);
    expect_valid(shop, solution);
    expect_by_start(shop, &solution->schedule);
    Goals wanted = openshop_goals(shop);
    EXPECT_EQUAL(shop, solution->goals.count, wanted.count);
    for (int32_t g = 0; g < wanted.count; g++) {
        Goal goal = solution->goals.items[g];
        EXPECT_EQUAL(shop, goal.kind, wanted.items[g].kind);
        EXPECT_EQUAL(shop, goal.value, openshop_goal_value(goal.kind, &solution->figures));
        EXPECT(shop, goal.lower_bound <= goal.value);
        EXPECT(shop, goal.lower_bound == goal.value || solution->outcome != OUTCOME_OPTIMAL);
        EXPECT(shop, goal.lower_bound == solution->lower_bound || goal.kind != GOAL_MAKESPAN);
    }
}

void expect_plans_verify(const Shop *shop, Plans plans) {
    Goals goals = openshop_goals(shop);
    for (size_t i = 0; i < plans.count; i++) {
        const Plan *plan = &plans.items[i];
        Verdict verdict;
        VerifyRules how = {.step = 1, .most_violations = 1};
        EXPECT(shop, verify_schedule(shop, &plan->schedule, how, test_arena(), &verdict));
        EXPECT_EQUAL(shop, verdict.found ? (int)verdict.violations[0].code : -1, -1);
        for (int32_t g = 0; g < goals.count; g++)
            EXPECT_EQUAL(shop, openshop_goal_value(goals.items[g].kind, &verdict.figures),
                         plan->values[goals.items[g].kind]);
    }
}

static bool is_better(const Plan *plan, const Plan *other, const Goals *goals) {
    for (int32_t g = 0; g < goals->count; g++) {
        GoalKind kind = goals->items[g].kind;
        if (plan->values[kind] != other->values[kind])
            return plan->values[kind] < other->values[kind];
    }
    return false;
}

const Plan *best_plan(Plans plans, const Goals *goals) {
    const Plan *best = NULL;
    for (size_t i = 0; i < plans.count; i++)
        if (!best || is_better(&plans.items[i], best, goals))
            best = &plans.items[i];
    return best;
}

/* A bound holds for each plan that is at least as good in the goals before it. Where the makespan
 * is no goal, all goals come before it. Returns whether the plan is at least as good in all. */
bool expect_bounds_hold(const Shop *shop, const Solution *solution, const Plan *plan) {
    for (int32_t g = 0; g < solution->goals.count; g++) {
        Goal goal = solution->goals.items[g];
        EXPECT(shop, goal.lower_bound <= plan->values[goal.kind]);
        if (plan->values[goal.kind] > goal.value)
            return false;
    }
    EXPECT(shop, solution->lower_bound <= plan->values[GOAL_MAKESPAN]);
    return true;
}

void expect_honest(const Shop *shop, const Solution *solution, Plans plans) {
    expect_consistent(shop, solution);
    EXPECT(shop, solution->outcome != OUTCOME_INFEASIBLE || plans.count == 0);
    if (!has_schedule(solution->outcome))
        return;
    bool matched = false;
    for (size_t i = 0; i < plans.count; i++)
        matched |= expect_bounds_hold(shop, solution, &plans.items[i]);
    EXPECT(shop, matched); /* or the verifier accepts more than brute force does */
}

static bool same_items(const void *a, const void *b, size_t index, size_t size, size_t used) {
    return memcmp((const char *)a + index * size, (const char *)b + index * size, used) == 0;
}

/* The padding after a struct's last member is left out. */
void expect_same(const Shop *shop, const Solution *a, const Solution *b) {
    const Schedule *x = &a->schedule;
    const Schedule *y = &b->schedule;
    EXPECT(shop, a->outcome == b->outcome && a->lower_bound == b->lower_bound &&
                     a->methods == b->methods && a->steps == b->steps);
    EXPECT(shop, x->segment_count == y->segment_count && x->setup_count == y->setup_count &&
                     x->service_count == y->service_count);
    for (int32_t g = 0; g < a->goals.count; g++)
        EXPECT_EQUAL(shop, a->goals.items[g].lower_bound, b->goals.items[g].lower_bound);
    for (size_t i = 0; i < x->segment_count; i++)
        EXPECT(shop, same_items(x->segments, y->segments, i, sizeof(Segment),
                                offsetof(Segment, unit) + sizeof(int32_t)));
    for (size_t i = 0; i < x->setup_count; i++)
        EXPECT(shop, same_items(x->setups, y->setups, i, sizeof(Setup),
                                offsetof(Setup, to) + sizeof(FamilyIndex)));
    EXPECT(shop, x->assignment_count == y->assignment_count);
    for (size_t i = 0; i < x->assignment_count; i++)
        EXPECT(shop, same_items(x->assignments, y->assignments, i, sizeof(Assignment),
                                offsetof(Assignment, hundredths) + sizeof(int32_t)));
    for (size_t i = 0; i < x->service_count; i++)
        EXPECT(shop, same_items(x->services, y->services, i, sizeof(Service),
                                offsetof(Service, technician) + sizeof(int32_t)));
}
