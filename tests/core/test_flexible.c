#include "tests/core/expect.h"
#include "tests/core/generate.h"
#include "tests/core/suites.h"

static void add_job(Sketch *sketch, Ticks duration, uint64_t machines) {
    sketch_job(sketch);
    sketch_flexible(sketch, duration, machines);
}

START_TEST(work_is_shared_out_among_eligible_machines) {
    Sketch *sketch = sketch_new(2);
    for (int j = 0; j < 3; j++)
        add_job(sketch, 4, ON(0) | ON(1));
    expect_makespan(sketch, METHOD_FLOW, 6);
}

START_TEST(the_overloaded_set_of_machines_is_the_bottleneck) {
    Sketch *sketch = sketch_new(4);
    add_job(sketch, 5, ON(1));
    add_job(sketch, 5, ON(2));
    add_job(sketch, 5, ON(1) | ON(2));
    add_job(sketch, 5, ON(0) | ON(1) | ON(3));
    Bottleneck bottleneck = expect_makespan(sketch, METHOD_AUTO, 8).bottleneck;
    ck_assert_int_eq(bottleneck.kind, BOTTLENECK_MACHINES);
    ck_assert_int_eq(bottleneck.machine_count, 2);
    ck_assert_int_eq(bottleneck.work, 15);
}

START_TEST(work_moves_along_a_chain_of_choices) {
    Sketch *sketch = sketch_new(6);
    add_job(sketch, 10, ON(0));
    for (MachineIndex m = 0; m < 5; m++)
        add_job(sketch, 10, ON(m) | ON(m + 1));
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 10).figures.interruptions, 0);
}

START_TEST(an_operation_never_runs_on_two_machines_at_once) {
    Sketch *sketch = sketch_new(3);
    add_job(sketch, 9, ON(0) | ON(1) | ON(2));
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 9).figures.interruptions, 0);
}

START_TEST(choices_count_every_unit) {
    Sketch *sketch = sketch_new(2);
    sketch->machines[1].units = 3;
    for (int j = 0; j < 7; j++)
        add_job(sketch, 3, ON(0) | ON(1));
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 6).bottleneck.width, 4);
}

START_TEST(huge_durations_are_shared_out_to_the_tick) {
    const Ticks big = TICKS_MAX / 4;
    Sketch *sketch = sketch_new(2);
    add_job(sketch, big, ON(0));
    add_job(sketch, big, ON(1));
    add_job(sketch, big + 1, ON(0) | ON(1));
    expect_makespan(sketch, METHOD_AUTO, big + big / 2 + 1);
}

Suite *flexible_suite(void) {
    return SUITE_OF("flexible", work_is_shared_out_among_eligible_machines,
                    the_overloaded_set_of_machines_is_the_bottleneck,
                    work_moves_along_a_chain_of_choices,
                    an_operation_never_runs_on_two_machines_at_once, choices_count_every_unit,
                    huge_durations_are_shared_out_to_the_tick);
}
