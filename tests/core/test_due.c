#include "tests/core/expect.h"
#include "tests/core/generate.h"
#include "tests/core/suites.h"

START_TEST(an_overbooked_shop_gets_its_least_worst_tardiness) {
    Sketch *sketch = MATRIX(1, 4, 3, 5);
    sketch->jobs[0].due = 9;
    sketch->jobs[1].due = 2;
    sketch->jobs[2].due = 6;
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 12).figures.max_tardiness, 3);
}

START_TEST(tardiness_comes_before_the_makespan) {
    Sketch *sketch = MATRIX(2, 2, 0, 2, 3);
    sketch_down(sketch, 1, 0, 2);
    expect_makespan(sketch, METHOD_AUTO, 5);
    sketch->jobs[0].due = 2;
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 7).figures.max_tardiness, 0);
}

START_TEST(a_due_date_in_the_past_is_already_late) {
    Sketch *sketch = MATRIX(1, 3, 2, 0);
    sketch->jobs[1].due = -10;
    sketch->jobs[2].due = -50; /* has no work to be late with */
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 5).figures.max_tardiness, 12);
}

START_TEST(a_deadline_outranks_a_due_date) {
    Sketch *sketch = MATRIX(1, 3, 3);
    sketch->jobs[0].due = 3;
    sketch->jobs[1].deadline = 4;
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 6).figures.max_tardiness, 3);
}

START_TEST(jobs_that_could_be_on_time_are_not_late_for_nothing) {
    Sketch *sketch = MATRIX(2, 30, 0, 0, 9, 0, 1, 0, 5, 0, 3);
    const Ticks dues[] = {5, 18, 1, 9, 4};
    for (JobIndex j = 0; j < 5; j++)
        sketch->jobs[j].due = dues[j];
    Solution solution = expect_makespan(sketch, METHOD_AUTO, 30);
    ck_assert_int_eq(solution.figures.max_tardiness, 25);
    for (JobIndex j = 1; j < 5; j++)
        ck_assert_int_le(job_end(sketch, &solution, j), dues[j]);
}

START_TEST(one_hopeless_order_does_not_make_the_others_late) {
    Random random = {7};
    for (int round = 0; round < 30; round++) {
        Sketch *sketch = dense_shop(&random, 6, 4);
        Solution punctual = solve_by(sketch, METHOD_AUTO);
        for (JobIndex j = 0; j < 6; j++)
            sketch->jobs[j].due = job_end(sketch, &punctual, j);
        /* The same plan still serves the six: the newcomer arrives when they are done. */
        Job *hopeless = sketch_job(sketch);
        hopeless->release = punctual.figures.makespan;
        hopeless->due = 0;
        sketch_operation(sketch, 10, 0);
        Solution solution = expect_makespan(sketch, METHOD_AUTO, punctual.figures.makespan + 10);
        for (JobIndex j = 0; j < 6; j++)
            EXPECT(&sketch->shop, job_end(sketch, &solution, j) <= sketch->jobs[j].due);
        test_arena_clear();
    }
}

START_TEST(a_job_that_must_be_late_is_not_sent_to_the_back) {
    Sketch *sketch = MATRIX(2, 1, 0, 0, 5, 0, 50, 0, 40);
    sketch->jobs[0].due = -100;
    sketch->jobs[1].due = 4;
    sketch->jobs[3].due = 45;
    for (Method method = METHOD_AUTO; method <= METHOD_LP; method += METHOD_LP) {
        Solution solution = expect_makespan(sketch, method, 95);
        ck_assert_int_eq(job_end(sketch, &solution, 1), 5);
        ck_assert_int_le(job_end(sketch, &solution, 3), 45);
    }
}

/* Whether the job could be on time with no other job later than it is. */
static bool could_be_punctual(Sketch *sketch, const Solution *solution, JobIndex job) {
    for (JobIndex j = 0; j < sketch->shop.job_count; j++) {
        Ticks end = j == job ? 0 : job_end(sketch, solution, j);
        sketch->jobs[j].deadline = end > sketch->jobs[j].due ? end : sketch->jobs[j].due;
    }
    Solution held = solve_by(sketch, METHOD_AUTO);
    for (JobIndex j = 0; j < sketch->shop.job_count; j++)
        sketch->jobs[j].deadline = TICKS_NEVER;
    return held.outcome == OUTCOME_OPTIMAL && held.figures.makespan == solution->figures.makespan;
}

START_TEST(no_late_job_could_be_on_time_at_no_cost) {
    Random random = {8};
    for (int round = 0; round < 20; round++) {
        Sketch *sketch = dense_shop(&random, 8, 4);
        for (JobIndex j = 0; j < 8; j++)
            sketch->jobs[j].due = j == round % 16 ? -1000 : random_between(&random, 150, 450);
        Solution solution = solve_by(sketch, METHOD_AUTO);
        for (JobIndex j = 0; j < 8; j++)
            EXPECT(&sketch->shop, job_end(sketch, &solution, j) <= sketch->jobs[j].due ||
                                      !could_be_punctual(sketch, &solution, j));
        test_arena_clear();
    }
}

START_TEST(balance_keeps_the_operators_that_due_dates_need) {
    Sketch *sketch = MATRIX(3, 2, 0, 0, 0, 2, 0, 0, 0, 10);
    sketch->shop.balance = true;
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 10).figures.operators, 2);
    sketch->jobs[0].due = 2;
    sketch->jobs[1].due = 2;
    ck_assert_int_eq(expect_makespan(sketch, METHOD_AUTO, 10).figures.operators, 3);
}

Suite *due_suite(void) {
    return SUITE_OF(
        "due", an_overbooked_shop_gets_its_least_worst_tardiness,
        tardiness_comes_before_the_makespan, a_due_date_in_the_past_is_already_late,
        a_deadline_outranks_a_due_date, jobs_that_could_be_on_time_are_not_late_for_nothing,
        one_hopeless_order_does_not_make_the_others_late,
        a_job_that_must_be_late_is_not_sent_to_the_back, no_late_job_could_be_on_time_at_no_cost,
        balance_keeps_the_operators_that_due_dates_need);
}
