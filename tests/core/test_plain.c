#include "tests/core/expect.h"
#include "tests/core/generate.h"
#include "tests/core/suites.h"

START_TEST(the_longest_job_sets_the_makespan) {
    Solution solution = expect_makespan(MATRIX(3, 1, 0, 2, 4, 3, 2), METHOD_OMFT, 9);
    ck_assert_int_eq(solution.bottleneck.kind, BOTTLENECK_JOB);
    ck_assert_int_eq(solution.bottleneck.jobs[0], 1);
}

START_TEST(the_fullest_machine_sets_the_makespan) {
    Solution solution = expect_makespan(MATRIX(2, 1, 4, 0, 3, 2, 2), METHOD_OMFT, 9);
    ck_assert_int_eq(solution.bottleneck.kind, BOTTLENECK_MACHINES);
    ck_assert_int_eq(solution.bottleneck.machine_count, 1);
    ck_assert_int_eq(solution.bottleneck.machines[0], 1);
}

START_TEST(a_shop_without_work_has_an_empty_schedule) {
    Sketch *idle_job = sketch_new(1);
    sketch_job(idle_job);
    const Sketch *sketchs[] = {sketch_new(0), sketch_new(2), idle_job, MATRIX(2, 0, 0, 0, 0)};
    for (size_t i = 0; i < COUNT_OF(sketchs); i++)
        ck_assert_uint_eq(expect_makespan(sketchs[i], METHOD_AUTO, 0).schedule.segment_count, 0);
}

START_TEST(a_job_may_visit_a_machine_twice) {
    Sketch *sketch = MATRIX(2, 1, 4, 2, 1);
    sketch_operation(sketch, 3, 0);
    expect_makespan(sketch, METHOD_AUTO, 6);
}

START_TEST(either_side_may_be_the_larger) {
    const int32_t sizes[][2] = {{1, 40}, {40, 1}, {3, 200}, {200, 3}, {30, 31}, {31, 30}};
    Random random = {2};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        Sketch *sketch = dense_shop(&random, sizes[i][0], sizes[i][1]);
        expect_makespan(sketch, METHOD_OMFT, timeless_optimum(&sketch->shop).makespan);
    }
}

START_TEST(a_shop_where_nothing_may_idle_is_filled_exactly) {
    Random random = {3};
    for (int32_t size = 1; size <= 30; size++) {
        Sketch *sketch = tight_shop(&random, size);
        expect_makespan(sketch, METHOD_AUTO, job_work(&sketch->shop, 0));
    }
}

START_TEST(huge_durations_are_exact_to_the_tick) {
    const Ticks big = TICKS_MAX / 16;
    Sketch *sketch = MATRIX(3, big + 1, big, 1, big, 3, big + 2, 5, big + 7, big);
    Solution solution = expect_makespan(sketch, METHOD_AUTO, 2 * big + 12);
    ck_assert_uint_le(solution.schedule.segment_count, 27);
}

START_TEST(units_share_the_load_of_their_machine) {
    Sketch *sketch = MATRIX(1, 3, 3, 3, 2);
    sketch->machines[0].units = 3;
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 4).bottleneck.width, 3);
}

START_TEST(more_units_do_not_speed_up_one_job) {
    Sketch *sketch = MATRIX(1, 7, 1);
    sketch->machines[0].units = 1000;
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 7).bottleneck.kind, BOTTLENECK_JOB);
}

START_TEST(operations_stay_on_one_unit_where_there_is_room) {
    Sketch *sketch = MATRIX(2, 4, 0, 4, 0, 4, 0, 0, 9);
    sketch->machines[0].units = 2;
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 9).figures.interruptions, 0);
}

Suite *plain_suite(void) {
    return SUITE_OF(
        "plain", the_longest_job_sets_the_makespan, the_fullest_machine_sets_the_makespan,
        a_shop_without_work_has_an_empty_schedule, a_job_may_visit_a_machine_twice,
        either_side_may_be_the_larger, a_shop_where_nothing_may_idle_is_filled_exactly,
        huge_durations_are_exact_to_the_tick, units_share_the_load_of_their_machine,
        more_units_do_not_speed_up_one_job, operations_stay_on_one_unit_where_there_is_room);
}
