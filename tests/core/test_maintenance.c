#include "tests/core/expect.h"
#include "tests/core/generate.h"
#include "tests/core/suites.h"

static Sketch *maintained(Sketch *sketch, Ticks amount) {
    for (MachineIndex m = 0; m < sketch->shop.machine_count; m++)
        sketch->machines[m].maintenance = amount;
    return sketch;
}

static Comparison compare(const Sketch *sketch, int64_t percent, int32_t technicians) {
    Settings settings = patiently(METHOD_AUTO);
    Comparison comparison =
        openshop_compare(&sketch->shop, percent * 10000, technicians, &settings, test_arena());
    EXPECT_EQUAL(&sketch->shop, comparison.interleaved.outcome, OUTCOME_OPTIMAL);
    EXPECT(&sketch->shop, comparison.production_proven);
    expect_sound(&comparison.maintained, &comparison.interleaved);
    expect_valid(&comparison.maintained, &comparison.afterwards);
    return comparison;
}

START_TEST(maintenance_adds_to_the_load_of_its_machine) {
    Solution solution = expect_makespan(maintained(MATRIX(2, 3, 1, 3, 1), 2), METHOD_AUTO, 8);
    ck_assert_int_eq(solution.bottleneck.kind, BOTTLENECK_MACHINES);
    ck_assert_int_eq(solution.figures.technicians, 1);
}

START_TEST(maintenance_hides_in_idle_time) {
    expect_makespan(maintained(MATRIX(3, 3, 3, 3), 3), METHOD_AUTO, 9);
}

START_TEST(as_few_technicians_are_used_as_the_makespan_allows) {
    Sketch *sketch = maintained(MATRIX(5, 2, 2, 2, 2, 2), 5);
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 10).figures.technicians, 3);
    sketch_horizon(sketch, 13);
    ck_assert_int_eq(solve_by(sketch, METHOD_AUTO).figures.technicians, 2);
}

START_TEST(few_technicians_lengthen_the_schedule) {
    Sketch *sketch = maintained(MATRIX(5, 2, 2, 2, 2, 2), 5);
    sketch->shop.technicians = 2;
    Solution solution = expect_makespan(sketch, METHOD_AUTO, 13);
    ck_assert_int_eq(solution.bottleneck.kind, BOTTLENECK_TECHNICIANS);
}

START_TEST(every_unit_is_maintained_even_without_jobs) {
    Sketch *sketch = maintained(sketch_new(1), 4);
    sketch->machines[0].units = 3;
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 4).figures.technicians, 3);
}

START_TEST(maintenance_needs_no_operator) {
    Sketch *sketch = maintained(MATRIX(2, 3, 0, 0, 3), 3);
    sketch_crew(sketch, 1);
    expect_makespan(sketch, METHOD_AUTO, 6);
    sketch_crew_off(sketch, 0, 3);
    expect_makespan(sketch, METHOD_AUTO, 9);
}

START_TEST(maintenance_waits_for_downtime_to_end) {
    Sketch *sketch = maintained(MATRIX(1, 2), 3);
    sketch_down(sketch, 0, 1, 5);
    expect_makespan(sketch, METHOD_AUTO, 9);
}

START_TEST(interleaving_beats_maintaining_afterwards) {
    Comparison comparison = compare(MATRIX(3, 5, 2, 1, 5, 1, 2), 15, 1);
    ck_assert_int_eq(comparison.production_makespan, 10);
    ck_assert_int_eq(comparison.maintenance, 2);
    ck_assert_int_eq(comparison.afterwards.figures.makespan, 16);
    ck_assert_int_eq(comparison.interleaved.figures.makespan, 12);
    ck_assert_double_eq_tol(comparison.ratio, 16.0 / 12, 1e-9);
    ck_assert_double_eq_tol(comparison.ratio_bound, 16.0 / 12, 1e-9);
}

START_TEST(the_ratio_bound_is_wider_when_a_job_is_the_bottleneck) {
    Comparison comparison = compare(MATRIX(3, 4, 3, 3), 20, 2);
    ck_assert_int_eq(comparison.afterwards.figures.makespan, 14);
    ck_assert_int_eq(comparison.interleaved.figures.makespan, 10);
    ck_assert_double_eq_tol(comparison.ratio_bound, 1.4, 1e-9);
}

START_TEST(the_ratio_never_passes_its_bound) {
    Random random = {6};
    for (int round = 0; round < 400; round++) {
        unsigned fields = (unsigned)random_between(&random, 0, ALL_COMBINATIONS - 1);
        fields &= ~(unsigned)(WITH_HORIZON | WITH_DEADLINES | WITH_DUE_DATES);
        if (round % 2)
            fields %= TIMELESS_COMBINATIONS;
        Sketch *sketch = random_shop(&random, (Size){6, 5, 4, 20, 30}, fields);
        int64_t percent = random_between(&random, 1, 60);
        Comparison comparison = compare(sketch, percent, random_between(&random, 1, 4));
        EXPECT_EQUAL(&sketch->shop, comparison.maintenance,
                     (comparison.production_makespan * percent + 99) / 100);
        EXPECT(&sketch->shop, comparison.ratio >= 1);
        EXPECT(&sketch->shop, comparison.ratio <= comparison.ratio_bound + 1e-9);
        test_arena_clear();
    }
}

Suite *maintenance_suite(void) {
    return SUITE_OF(
        "maintenance", maintenance_adds_to_the_load_of_its_machine, maintenance_hides_in_idle_time,
        as_few_technicians_are_used_as_the_makespan_allows, few_technicians_lengthen_the_schedule,
        every_unit_is_maintained_even_without_jobs, maintenance_needs_no_operator,
        maintenance_waits_for_downtime_to_end, interleaving_beats_maintaining_afterwards,
        the_ratio_bound_is_wider_when_a_job_is_the_bottleneck, the_ratio_never_passes_its_bound);
}
