#include "tests/core/expect.h"
#include "tests/core/generate.h"
#include "tests/core/suites.h"

typedef struct {
    size_t segments;
    int64_t interruptions;
} Tally;

static void add_shop(Tally *tally, const Sketch *sketch) {
    Solution solution = solve_by(sketch, METHOD_AUTO);
    EXPECT_EQUAL(&sketch->shop, solution.outcome, OUTCOME_OPTIMAL);
    tally->segments += solution.schedule.segment_count;
    tally->interruptions += solution.figures.interruptions;
    test_arena_clear();
}

static double segments_per_operation(Tally tally) {
    return (double)tally.segments / (double)((int64_t)tally.segments - tally.interruptions);
}

START_TEST(square_shops_of_taillards_kind_are_hardly_interrupted) {
    Random random = {8};
    Tally tally = {0};
    for (int32_t size = 10; size <= 20; size += 5)
        for (int round = 0; round < 10; round++)
            add_shop(&tally, dense_shop(&random, size, size));
    ck_assert_double_le(segments_per_operation(tally), 1.02);
}

START_TEST(a_large_dense_shop_is_hardly_interrupted) {
    Random random = {9};
    Tally tally = {0};
    add_shop(&tally, dense_shop(&random, 100, 100));
    ck_assert_double_le(segments_per_operation(tally), 1.005);
}

START_TEST(balancing_costs_few_interruptions) {
    Random random = {10};
    Tally tally = {0};
    for (int round = 0; round < 10; round++) {
        Sketch *sketch = dense_shop(&random, 20, 20);
        sketch->shop.balance = true;
        add_shop(&tally, sketch);
    }
    ck_assert_double_le(segments_per_operation(tally), 1.3);
}

START_TEST(downtime_costs_few_interruptions) {
    Random random = {11};
    Tally tally = {0};
    for (int round = 0; round < 20; round++) {
        Sketch *sketch = dense_shop(&random, 12, 6);
        add_downtimes(&random, sketch, 3);
        add_shop(&tally, sketch);
    }
    ck_assert_double_le(segments_per_operation(tally), 1.3);
}

START_TEST(the_windows_of_other_machines_do_not_chop_an_operation) {
    Sketch *sketch = MATRIX(2, 40, 0, 0, 1);
    for (Ticks t = 1; t < 40; t += 2)
        sketch_down(sketch, 1, t, t + 1);
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 40).figures.interruptions, 0);
}

Suite *interruptions_suite(void) {
    return SUITE_OF("interruptions", square_shops_of_taillards_kind_are_hardly_interrupted,
                    a_large_dense_shop_is_hardly_interrupted, balancing_costs_few_interruptions,
                    downtime_costs_few_interruptions,
                    the_windows_of_other_machines_do_not_chop_an_operation);
}
