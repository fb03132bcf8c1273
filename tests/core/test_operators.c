#include "tests/core/expect.h"
#include "tests/core/generate.h"
#include "tests/core/suites.h"

static const Method BALANCERS[] = {METHOD_AUTO, METHOD_VOMFT, METHOD_B_OMFT};

/* Eleven periods of work, and no job or machine with more than four. */
static Sketch *eleven_in_four(void) {
    return MATRIX(4, 2, 1, 1, 0, 1, 2, 0, 0, 1, 0, 0, 1, 0, 0, 1, 1);
}

static Frontier frontier_of(const Sketch *sketch) {
    Settings settings = patiently(METHOD_AUTO);
    return openshop_frontier(&sketch->shop, &settings, test_arena());
}

static void expect_points(const Sketch *sketch, int32_t first_count, const Ticks *makespans,
                          size_t count) {
    Frontier frontier = frontier_of(sketch);
    ck_assert(frontier.complete);
    ck_assert_int_eq(frontier.point_count, (int32_t)count);
    for (int32_t i = 0; i < frontier.point_count; i++) {
        ck_assert_int_eq(frontier.points[i].operators, first_count + i);
        ck_assert_int_eq(frontier.points[i].makespan, makespans[i]);
        ck_assert(frontier.points[i].proven);
    }
}

START_TEST(few_operators_lengthen_the_schedule) {
    for (size_t i = 0; i < COUNT_OF(BALANCERS); i++) {
        Sketch *sketch = eleven_in_four();
        sketch_crew(sketch, 2);
        Solution solution = expect_makespan(sketch, BALANCERS[i], 6);
        ck_assert_int_eq(solution.bottleneck.kind, BOTTLENECK_OPERATORS);
    }
}

START_TEST(crews_add_up) {
    Sketch *sketch = eleven_in_four();
    sketch_crew(sketch, 1);
    sketch_crew(sketch, 2);
    expect_makespan(sketch, METHOD_AUTO, 4);
}

START_TEST(balance_uses_the_fewest_operators_and_varies_by_one) {
    for (size_t i = 0; i < COUNT_OF(BALANCERS); i++) {
        Sketch *sketch = eleven_in_four();
        sketch->shop.balance = true;
        Solution solution = expect_makespan(sketch, BALANCERS[i], 4);
        ck_assert_int_eq(solution.figures.operators, 3);
        ck_assert_int_eq(fewest_busy(&solution.schedule, 4), 2);
    }
}

START_TEST(a_horizon_trades_time_for_operators) {
    const int32_t needed[][2] = {{4, 3}, {5, 3}, {6, 2}, {10, 2}, {11, 1}, {1000, 1}};
    for (size_t i = 0; i < COUNT_OF(BALANCERS); i++)
        for (size_t k = 0; k < COUNT_OF(needed); k++) {
            Sketch *sketch = eleven_in_four();
            sketch_horizon(sketch, needed[k][0]);
            Solution solution = solve_by(sketch, BALANCERS[i]);
            ck_assert_int_eq(solution.outcome, OUTCOME_OPTIMAL);
            ck_assert_int_eq(solution.figures.operators, needed[k][1]);
        }
}

START_TEST(a_horizon_too_short_is_infeasible) {
    Sketch *sketch = eleven_in_four();
    sketch_crew(sketch, 2);
    sketch_horizon(sketch, 5);
    Bottleneck bottleneck = expect_infeasible(sketch).bottleneck;
    ck_assert_int_eq(bottleneck.kind, BOTTLENECK_OPERATORS);
    ck_assert_int_eq(bottleneck.room, 10);
}

START_TEST(huge_durations_are_balanced_too) {
    Random random = {4};
    for (size_t i = 0; i < COUNT_OF(BALANCERS); i++) {
        Sketch *sketch = dense_shop(&random, 7, 6);
        sketch_scale(sketch, 1000000000039);
        sketch->operations[0].duration++;
        sketch_crew(sketch, 4);
        sketch->shop.balance = true;
        expect_makespan(sketch, BALANCERS[i], timeless_optimum(&sketch->shop).makespan);
    }
}

START_TEST(work_follows_the_shifts_of_the_crews) {
    Sketch *sketch = MATRIX(3, 4, 0, 0, 0, 4, 0, 0, 0, 4);
    sketch_crew(sketch, 3);
    sketch_crew_off(sketch, 2, 100);
    sketch_crew(sketch, 1);
    sketch_crew_off(sketch, 0, 5);
    expect_makespan(sketch, METHOD_AUTO, 11);
}

START_TEST(the_frontier_runs_to_the_first_count_that_is_fastest) {
    Sketch *sketch = eleven_in_four();
    expect_points(sketch, 1, (const Ticks[]){11, 6, 4}, 3);
    sketch_crew(sketch, 1); /* a plain head count is replaced */
    expect_points(sketch, 1, (const Ticks[]){11, 6, 4}, 3);
}

START_TEST(the_frontier_leaves_out_counts_that_miss_a_deadline) {
    Sketch *sketch = eleven_in_four();
    for (JobIndex j = 0; j < 4; j++)
        sketch->jobs[j].deadline = 10;
    expect_points(sketch, 2, (const Ticks[]){6, 4}, 2);
}

START_TEST(the_frontier_keeps_the_shifts_of_the_crews) {
    Sketch *sketch = eleven_in_four();
    sketch_crew(sketch, 2);
    sketch_crew_off(sketch, 0, 10);
    expect_points(sketch, 1, (const Ticks[]){21, 16}, 2);
}

START_TEST(the_frontier_of_an_infeasible_shop_says_so) {
    Sketch *sketch = eleven_in_four();
    sketch->jobs[0].deadline = 3;
    Frontier frontier = frontier_of(sketch);
    ck_assert_int_eq(frontier.fastest.outcome, OUTCOME_INFEASIBLE);
    ck_assert_int_eq(frontier.point_count, 0);
}

START_TEST(each_point_of_a_frontier_equals_brute_force) {
    Random random = {5};
    for (int round = 0; round < 300; round++) {
        unsigned fields = (unsigned)random_between(&random, 0, ALL_COMBINATIONS - 1);
        fields &= ~(unsigned)(WITH_OPERATORS | WITH_SHIFTS | WITH_HORIZON);
        Sketch *sketch = random_shop(&random, (Size){4, 4, 2, 2, 7}, fields);
        const Shop *shop = &sketch->shop;
        Frontier frontier = frontier_of(sketch);
        EXPECT(shop, (frontier.point_count > 0) == brute_force_optimum(shop).feasible ||
                         frontier.fastest.figures.operators == 0);
        sketch_crew(sketch, 1);
        for (int32_t i = 0; i < frontier.point_count; i++) {
            sketch->crews[0].count = frontier.points[i].operators;
            Optimum optimum = brute_force_optimum(shop);
            EXPECT(shop, optimum.feasible && frontier.points[i].proven);
            EXPECT_EQUAL(shop, frontier.points[i].makespan, optimum.makespan);
            EXPECT_EQUAL(shop, frontier.points[i].max_tardiness, optimum.max_tardiness);
        }
        test_arena_clear();
    }
}

Suite *operators_suite(void) {
    return SUITE_OF(
        "operators", few_operators_lengthen_the_schedule, crews_add_up,
        balance_uses_the_fewest_operators_and_varies_by_one, a_horizon_trades_time_for_operators,
        a_horizon_too_short_is_infeasible, huge_durations_are_balanced_too,
        work_follows_the_shifts_of_the_crews, the_frontier_runs_to_the_first_count_that_is_fastest,
        the_frontier_leaves_out_counts_that_miss_a_deadline,
        the_frontier_keeps_the_shifts_of_the_crews, the_frontier_of_an_infeasible_shop_says_so,
        each_point_of_a_frontier_equals_brute_force);
}
