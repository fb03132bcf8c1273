/* The frontier and the maintenance comparison of sequenced shops, and the frontier's limits. */
#include "core/model/goals.h"
#include "core/model/solution.h"
#include "core/studies/studies.h"
#include "core/verify.h"
#include "tests/core/expect.h"
#include "tests/core/sequenced/honest.h"
#include "tests/core/suites.h"
#include "tests/sweep.h"

enum {
    PERCENT = 10000 /* in millionths */
};

/* The best plan with that many operators; all its figures are as a frontier's goals take them. */
static const Plan *best_with(const Shop *shop, int32_t operators, const Goals *goals) {
    Shop capped = *shop;
    bool has_shifts = false;
    for (int32_t c = 0; c < shop->crew_count; c++)
        has_shifts |= shop->crews[c].off.count > 0;
    capped.crew_count = has_shifts ? shop->crew_count : 0;
    return best_plan(brute_force_plans_with(&capped, operators), goals);
}

static void expect_honest_point(const Shop *shop, const FrontierPoint *point, const Plan *best,
                                const Goals *goals) {
    Figures figures = {point->makespan, point->max_tardiness,
                       .total_tardiness = point->total_tardiness,
                       .total_flow_time = point->total_flow_time};
    Figures least = {0};
    for (int32_t g = 0; g < goals->count; g++)
        least = figures_with(least, goals->items[g].kind, best->values[goals->items[g].kind]);
    int order = goals_compare(goals, &figures, &least);
    EXPECT(shop, point->proven ? order == 0 : order >= 0);
    EXPECT(shop, point->makespan <= shop->horizon);
}

START_TEST(each_point_of_a_frontier_is_true_for_its_count) {
    Random random = seeded(52);
    int proven = 0;
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS; round += 3) {
        const Shop *shop = random_tiny_shop(&random, sequenced_fields(&random, round));
        Shop unbalanced = *shop;
        unbalanced.balance = false;
        unbalanced.horizon = TICKS_NEVER;
        Goals goals = openshop_goals(&unbalanced);
        Settings settings = briefly();
        Frontier frontier = openshop_frontier(shop, &settings, test_arena());
        Outcome outcome = frontier.fastest.outcome;
        EXPECT(shop, has_schedule(outcome)
                         ? frontier.point_count > 0
                         : outcome == OUTCOME_UNDECIDED || (outcome == OUTCOME_INFEASIBLE &&
                                                            !best_with(shop, TINY_UNITS, &goals)));
        const FrontierPoint *point = frontier.points;
        for (int32_t count = 1; point && point < frontier.points + frontier.point_count; count++) {
            const Plan *best = best_with(shop, count, &goals);
            EXPECT(shop, point->operators == count ? best != NULL : !best || !frontier.complete);
            if (point->operators == count && best) {
                proven += point->proven;
                expect_honest_point(shop, point++, best, &goals);
            }
        }
        test_arena_clear();
    }
    ck_assert_int_gt(proven, 100);
}

/* Three jobs of 10, each on a machine of its own. */
static Sketch *three_apart(bool sequenced) {
    Sketch *sketch = MATRIX(3, 10, 0, 0, 0, 10, 0, 0, 0, 10);
    if (sequenced)
        rules_new(sketch, PREEMPTION_NONE);
    return sketch;
}

START_TEST(a_count_that_passes_final_calendars_is_left_out) {
    for (int kind = 0; kind < 3; kind++) {
        Sketch *sketch = three_apart(kind == 2);
        if (kind == 1)
            sketch_down(sketch, 0, 22, 23);
        sketch->shop.known_until = 25;
        Settings settings = patiently(METHOD_AUTO);
        Frontier frontier = openshop_frontier(&sketch->shop, &settings, test_arena());
        ck_assert_int_eq(frontier.fastest.outcome, OUTCOME_UNROLL_MORE);
        settings.calendars_are_final = true;
        frontier = openshop_frontier(&sketch->shop, &settings, test_arena());
        ck_assert_int_eq(frontier.fastest.outcome, OUTCOME_OPTIMAL);
        ck_assert(!frontier.complete);
        ck_assert_int_eq(frontier.past_calendars, 1);
        ck_assert_int_eq(frontier.point_count, 2);
        ck_assert_int_eq(frontier.points[0].operators, 2);
        ck_assert_int_eq(frontier.points[0].makespan, kind == 2 ? 20 : 15);
    }
}

START_TEST(both_plans_of_a_comparison_are_valid_and_honest) {
    Random random = seeded(53);
    int compared = 0;
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS; round += 3) {
        unsigned fields =
            sequenced_fields(&random, round) & ~(unsigned)(WITH_HORIZON | WITH_COUNTS);
        const Shop *shop = random_tiny_shop(&random, fields);
        Settings settings = briefly();
        Comparison comparison =
            openshop_compare(shop, random_between(&random, 0, 8) * PERCENT,
                             random_between(&random, 1, 2), &settings, test_arena());
        const Solution *interleaved = &comparison.interleaved;
        if (has_schedule(interleaved->outcome)) {
            const Shop *maintained = &comparison.maintained;
            Plans plans = brute_force_plans(maintained);
            expect_honest(maintained, interleaved, plans);
            expect_honest(maintained, &comparison.afterwards, plans);
            EXPECT(maintained, goals_compare(&interleaved->goals, &interleaved->figures,
                                             &comparison.afterwards.figures) <= 0);
            EXPECT(maintained, comparison.ratio <= comparison.ratio_bound);
            compared++;
        } else {
            EXPECT_EQUAL(shop,
                         openshop_solve(shop, &settings, test_arena()).outcome > OUTCOME_FEASIBLE ||
                             interleaved->outcome == OUTCOME_UNDECIDED,
                         true);
        }
        test_arena_clear();
    }
    ck_assert_int_gt(compared, 100);
}

START_TEST(maintenance_in_idle_time_moves_no_job_and_saves_time) {
    Random random = seeded(54);
    const Size size = {.jobs = 12, .machines = 6, .operations = 5, .duration = 20, .tasks = 60};
    int shorter = 0;
    for (unsigned round = 0; round < 100; round++) {
        unsigned fields = sequenced_fields(&random, 5 * round) | WITH_DUE_DATES;
        fields &= ~(unsigned)(WITH_HORIZON | WITH_DEADLINES | WITH_PINS);
        const Shop *shop = &random_sequenced_shop(&random, size, fields)->sketch->shop;
        Settings first_plans = {0};
        Comparison comparison = openshop_compare(shop, 10 * PERCENT, 2, &first_plans, test_arena());
        EXPECT(shop, has_schedule(comparison.interleaved.outcome));
        Solution plan = comparison.afterwards;
        EXPECT(shop, maintain_in_idle_time(&comparison.maintained, &plan.schedule, test_arena()));
        Verdict verdict;
        EXPECT(shop, verify_schedule(&comparison.maintained, &plan.schedule,
                                     (VerifyRules){.step = 1}, test_arena(), &verdict));
        EXPECT_EQUAL(shop, verdict.found, 0);
        EXPECT(shop,
               goals_compare(&plan.goals, &comparison.interleaved.figures, &verdict.figures) <= 0);
        shorter += verdict.figures.makespan < plan.figures.makespan;
        test_arena_clear();
    }
    ck_assert_int_gt(shorter, 80);
}

START_TEST(a_failed_allocation_ends_either_study_cleanly) {
    Sketch *sketch = three_apart(true);
    sketch_crew(sketch, 3);
    sketch_crew_off(sketch, 50, 60);
    sketch->shop.known_until = 100;
    Settings settings = briefly();
    for (int compare = 0; compare <= 1; compare++) {
        sketch->shop.horizon = compare ? TICKS_NEVER : 40;
        sketch->machines[0].maintenance = 1;
        bool failed = true;
        for (size_t fail_in = 1; failed; fail_in = sweep_next(fail_in)) {
            Memory memory = {.fail_in = fail_in};
            Arena arena = arena_open(&memory);
            Outcome outcome =
                compare ? openshop_compare(&sketch->shop, 10 * PERCENT, 1, &settings, &arena)
                              .interleaved.outcome
                        : openshop_frontier(&sketch->shop, &settings, &arena).fastest.outcome;
            failed = memory.fault != MEMORY_OK;
            EXPECT(&sketch->shop, failed ? outcome == OUTCOME_NO_MEMORY : has_schedule(outcome));
            arena_close(&arena);
            EXPECT_EQUAL(&sketch->shop, memory.used, 0);
        }
    }
}

/* One operator is in from 2 on, but for [4, 10). Two jobs run on a machine of two units. */
START_TEST(running_work_is_pinned_while_an_operator_is_free) {
    const Job jobs[] = {{0, TICKS_NEVER, TICKS_NEVER, 0, 1}, {0, TICKS_NEVER, TICKS_NEVER, 1, 1}};
    const Operation operations[] = {{5, 0, 0, 1}, {5, 1, 0, 1}};
    const Crew crew = {1, {(const Window[]){{0, 2}, {4, 10}}, 2}};
    const Sequencing rules = {(const OperationRules[2]){0}, (const JobRules[2]){0},
                              &(const MachineRules){0}};
    Shop shop = {jobs,
                 operations,
                 &(const MachineIndex){0},
                 &(const Machine){.units = 2},
                 &crew,
                 .job_count = 2,
                 .operation_count = 2,
                 .machine_count = 1,
                 .crew_count = 1,
                 .horizon = TICKS_NEVER,
                 .known_until = TICKS_NEVER,
                 .sequencing = &rules};
    RunningWork work[] = {{.operation = 1}, {.operation = 0}};
    Memory memory = {.fail_in = 1};
    for (size_t failing = 2; !openshop_pin_running(&shop, work, 2, &memory); failing++) {
        ck_assert_uint_eq(memory.used, 0);
        memory = (Memory){.fail_in = failing};
    }
    ck_assert_int_eq(work[0].outcome, RUNNING_PINNED);
    ck_assert_int_eq(work[0].pin.start, 2);
    ck_assert_int_eq(work[1].outcome, RUNNING_NO_OPERATOR);

    shop.known_until = 2;
    ck_assert(openshop_pin_running(&shop, work, 2, &(Memory){0}));
    ck_assert_int_eq(work[0].outcome, RUNNING_UNDECIDED);
}

Suite *sequenced_studies_suite(void) {
    return SUITE_OF("sequenced_studies", each_point_of_a_frontier_is_true_for_its_count,
                    a_count_that_passes_final_calendars_is_left_out,
                    both_plans_of_a_comparison_are_valid_and_honest,
                    maintenance_in_idle_time_moves_no_job_and_saves_time,
                    a_failed_allocation_ends_either_study_cleanly,
                    running_work_is_pinned_while_an_operator_is_free);
}
