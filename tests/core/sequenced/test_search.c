/* That each method of the search does its part. The work is counted, so the figures are repeatable.
 */
#include "tests/core/expect.h"
#include "tests/core/sequenced/honest.h"
#include "tests/core/sequenced/rules.h"
#include "tests/core/suites.h"

enum {
    MOST_MACHINES = 64
};

static int32_t below(Random *random, int32_t limit) {
    return (int32_t)random_between(random, 0, limit - 1);
}

static Solution solve_with(const Shop *shop, double work_share) {
    Settings settings = patiently(METHOD_AUTO);
    settings.work_share = work_share;
    Solution solution = openshop_solve(shop, &settings, test_arena());
    expect_consistent(shop, &solution);
    return solution;
}

static Solution first_plan(const Shop *shop) {
    return solve_with(shop, 1e-12);
}

static Rules *all_ordered(Sketch *sketch, Preemption preemption) {
    Rules *rules = rules_new(sketch, preemption);
    for (JobIndex j = 0; j < sketch->shop.job_count; j++)
        rules->jobs[j].ordered = true;
    return rules;
}

/* Every job visits every machine: each by a route of its own, or all by one. */
static Sketch *routed(Random *random, int32_t jobs, int32_t machines, bool shuffled) {
    Sketch *sketch = sketch_new(machines);
    for (JobIndex j = 0; j < jobs; j++) {
        MachineIndex route[MOST_MACHINES] = {0};
        for (MachineIndex m = 0; m < machines; m++) {
            int32_t other = shuffled ? below(random, m + 1) : m;
            route[m] = route[other];
            route[other] = m;
        }
        sketch_job(sketch);
        for (MachineIndex m = 0; m < machines; m++)
            sketch_operation(sketch, 1 + below(random, 99), route[m]);
    }
    return sketch;
}

static void work_in_shifts(Sketch *sketch, MachineIndex machine, Ticks shift) {
    for (Ticks day = 0; day < 40 * shift; day += 2 * shift)
        sketch_down(sketch, machine, day + shift, day + 2 * shift);
}

START_TEST(a_small_job_shop_is_proven) {
    Random random = seeded(1);
    Sketch *sketch = routed(&random, 8, 6, true);
    all_ordered(sketch, PREEMPTION_NONE);
    Solution solution = solve_with(&sketch->shop, 1);
    ck_assert_int_eq(solution.outcome, OUTCOME_OPTIMAL);
    ck_assert_int_lt(solution.figures.makespan, first_plan(&sketch->shop).figures.makespan);
}

/* The graph's own times are held against the timetable's by an invariant. */
START_TEST(tabu_search_improves_a_shop_with_calendars_waits_setups_and_assemblies) {
    Random random = seeded(2);
    Sketch *sketch = routed(&random, 12, 6, true);
    for (MachineIndex m = 0; m < 5; m++)
        work_in_shifts(sketch, m, 300 + 50 * (m % 2));
    sketch->machines[1].units = 2;
    Rules *rules = all_ordered(sketch, PREEMPTION_PAUSE);
    rules_add_setup(rules, 2, (SetupRule){ANY_FAMILY, ANY_FAMILY, 15});
    rules_add_predecessor(&rules->jobs[11].after, 0);
    rules->jobs[5].ordered = false;
    for (OperationIndex o = 0; o < sketch->shop.operation_count; o++) {
        rules->operations[o].family = 1 + below(&random, 3);
        rules->operations[o].wait = below(&random, 5) == 0 ? 40 : 0;
        rules->operations[o].preemption = below(&random, 4) ? PREEMPTION_PAUSE : PREEMPTION_NONE;
    }
    Solution solution = solve_with(&sketch->shop, 0.5);
    ck_assert(solution.methods & 1U << METHOD_TABU_SEARCH);
    ck_assert_int_lt(solution.figures.makespan, first_plan(&sketch->shop).figures.makespan);
}

START_TEST(a_large_job_shop_is_improved_a_window_at_a_time) {
    Random random = seeded(3);
    Sketch *sketch = routed(&random, 60, 60, true);
    sketch->machines[0].units = 2;
    all_ordered(sketch, PREEMPTION_NONE);
    Ticks first = first_plan(&sketch->shop).figures.makespan;
    ck_assert_int_lt(solve_with(&sketch->shop, 0.2).figures.makespan, first * 97 / 100);
}

/* Each family changes to the next for nothing, and to any other for longer than all the work takes.
 */
START_TEST(a_flow_shop_finds_the_one_order_without_setups) {
    enum {
        JOBS = 15,
        STAGES = 5,
        LONG_SETUP = 10000,
    };
    Random random = seeded(4);
    Sketch *sketch = routed(&random, JOBS, STAGES, false);
    Rules *rules = all_ordered(sketch, PREEMPTION_NONE);
    for (OperationIndex o = 0; o < JOBS * STAGES; o++)
        rules->operations[o].family = 1 + o / STAGES * 7 % JOBS;
    for (MachineIndex m = 0; m < STAGES; m++)
        for (FamilyIndex from = 1; from <= JOBS; from++) {
            rules_add_setup(rules, m, (SetupRule){from, ANY_FAMILY, LONG_SETUP});
            rules_add_setup(rules, m, (SetupRule){from, from + 1, 0});
        }
    ck_assert_uint_eq(solve_with(&sketch->shop, 0.5).schedule.setup_count, 0);
}

START_TEST(a_wide_open_shop_is_dispatched_densely) {
    Random random = seeded(5);
    Sketch *sketch = routed(&random, MOST_MACHINES, MOST_MACHINES, false);
    Rules *rules = rules_new(sketch, PREEMPTION_NONE);
    rules->operations[0].wait = 1;
    Solution solution = first_plan(&sketch->shop);
    ck_assert_int_lt(solution.figures.makespan, solution.lower_bound * 105 / 100);
}

/* All are due long before the machine could be done, so the heavy ones must go first. */
/* The second machine is idle when a long job with time to spare could start, but an urgent one is
 * about to arrive there. */
START_TEST(a_dispatch_keeps_a_machine_free_for_an_urgent_job) {
    Sketch *sketch = sketch_new(2);
    sketch_job(sketch)->due = 12;
    sketch_operation(sketch, 2, 0);
    sketch_operation(sketch, 10, 1);
    Job *relaxed = sketch_job(sketch);
    relaxed->release = 1;
    relaxed->due = 500;
    sketch_operation(sketch, 30, 1);
    all_ordered(sketch, PREEMPTION_NONE)->sequencing.objective = OBJECTIVE_TOTAL_TARDINESS;
    Solution solution = first_plan(&sketch->shop);
    ck_assert_int_eq(solution.goals.items[0].value, 0);
    ck_assert_uint_eq(solution.methods & ~(1U << METHOD_DISPATCH), 0);
}

START_TEST(a_long_queue_is_ranked_again_as_its_jobs_fall_due) {
    enum {
        JOBS = 2000
    };
    Random random = seeded(6);
    Sketch *sketch = sketch_new(1);
    for (JobIndex j = 0; j < JOBS; j++) {
        sketch_job(sketch)->due = below(&random, 5 * JOBS);
        sketch_operation(sketch, 1 + below(&random, 99), 0);
    }
    Rules *rules = rules_new(sketch, PREEMPTION_NONE);
    rules->sequencing.objective = OBJECTIVE_TOTAL_TARDINESS;
    for (JobIndex j = 0; j < JOBS; j++)
        rules->jobs[j].weight = 1 + below(&random, 9);
    Goal tardiness = first_plan(&sketch->shop).goals.items[0];
    ck_assert_int_lt(tardiness.value, tardiness.lower_bound * 105 / 100);
}

START_TEST(a_machine_must_be_set_up_for_each_of_its_families) {
    Sketch *sketch = sketch_new(1);
    for (JobIndex j = 0; j < 60; j++) {
        sketch_job(sketch);
        sketch_operation(sketch, 10, 0);
    }
    Rules *rules = rules_new(sketch, PREEMPTION_NONE);
    rules_add_setup(rules, 0, (SetupRule){ANY_FAMILY, ANY_FAMILY, 25});
    rules->machines[0].initial_family = 1;
    for (OperationIndex o = 0; o < 60; o++)
        rules->operations[o].family = 1 + o % 4;
    Solution solution = solve_with(&sketch->shop, 1);
    ck_assert_int_eq(solution.outcome, OUTCOME_OPTIMAL);
    ck_assert_int_eq(solution.figures.makespan, 60 * 10 + 3 * 25);
    ck_assert_int_eq(solution.bottleneck.setup_work, 3 * 25);
}

/* Job 0 holds machine 0, job 1 queues for it, and job 2 is made of job 1. */
START_TEST(a_late_job_is_told_what_it_waited_for) {
    Sketch *sketch = MATRIX(2, 30, 0, 10, 0, 0, 5);
    sketch->jobs[1].due = sketch->jobs[2].due = 20;
    Rules *rules = rules_new(sketch, PREEMPTION_NONE);
    rules_pin(rules, 0, (Pin){0, 0, 0});
    rules_add_predecessor(&rules->jobs[2].after, 1);
    Solution solution = solve_with(&sketch->shop, 1);
    const Delay expected[] = {{1, 0, -1, 30}, {2, -1, 1, 40}};
    ck_assert_int_eq(solution.delay_count, 2);
    for (int32_t d = 0; d < 2; d++) {
        ck_assert_int_eq(solution.delays[d].job, expected[d].job);
        ck_assert_int_eq(solution.delays[d].machine, expected[d].machine);
        ck_assert_int_eq(solution.delays[d].predecessor, expected[d].predecessor);
        ck_assert_int_eq(solution.delays[d].waited, expected[d].waited);
    }
}

START_TEST(long_unbroken_work_is_refused_only_where_its_machine_keeps_closing) {
    Sketch *sketch = MATRIX(2, 2000, 0, 0, 5);
    sketch_down(sketch, 1, 990, 1000);
    sketch->shop.known_until = 1000;
    rules_new(sketch, PREEMPTION_NONE)->sequencing.calendars_repeat = true;
    Settings settings = patiently(METHOD_AUTO);
    ck_assert_int_eq(openshop_solve(&sketch->shop, &settings, test_arena()).outcome,
                     OUTCOME_UNROLL_MORE);
    sketch_down(sketch, 0, 990, 1000);
    ck_assert_int_eq(openshop_solve(&sketch->shop, &settings, test_arena()).outcome,
                     OUTCOME_INFEASIBLE);
}

START_TEST(a_failed_allocation_is_survived_where_maintenance_sets_the_bound) {
    Sketch *sketch = MATRIX(2, 3, 0);
    sketch->machines[1].maintenance = 50;
    rules_new(sketch, PREEMPTION_NONE);
    Settings settings = briefly();
    for (size_t fail_in = 1, failed = true; failed; fail_in++) {
        Memory memory = {.fail_in = fail_in};
        Arena arena = arena_open(&memory);
        Outcome outcome = openshop_solve(&sketch->shop, &settings, &arena).outcome;
        failed = memory.fault != MEMORY_OK;
        ck_assert_int_eq(outcome, failed ? OUTCOME_NO_MEMORY : OUTCOME_OPTIMAL);
        arena_close(&arena);
    }
}

Suite *sequenced_search_suite(void) {
    return SUITE_OF(
        "sequenced_search", a_small_job_shop_is_proven,
        tabu_search_improves_a_shop_with_calendars_waits_setups_and_assemblies,
        a_large_job_shop_is_improved_a_window_at_a_time,
        a_flow_shop_finds_the_one_order_without_setups, a_wide_open_shop_is_dispatched_densely,
        a_dispatch_keeps_a_machine_free_for_an_urgent_job,
        a_long_queue_is_ranked_again_as_its_jobs_fall_due,
        a_machine_must_be_set_up_for_each_of_its_families, a_late_job_is_told_what_it_waited_for,
        long_unbroken_work_is_refused_only_where_its_machine_keeps_closing,
        a_failed_allocation_is_survived_where_maintenance_sets_the_bound);
}
