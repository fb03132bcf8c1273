#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "tests/core/expect.h"
#include "tests/core/generate.h"
#include "tests/core/suites.h"
#include "tests/sweep.h"

static const Size SMALL = {5, 4, 3, 9, 14};

static unsigned any_fields(Random *random) {
    return (unsigned)random_between(random, 0, ALL_COMBINATIONS - 1);
}

/* Machines and jobs are equally loaded, so that downtime is hard to plan around. */
static Sketch *hard_shop(uint64_t seed, int32_t size) {
    Random random = {seed};
    Sketch *sketch = tight_shop(&random, size);
    add_downtimes(&random, sketch, 6);
    return sketch;
}

static void expect_honest(const Sketch *sketch, Settings settings, Ticks optimum) {
    Solution solution = openshop_solve(&sketch->shop, &settings, test_arena());
    EXPECT(&sketch->shop,
           solution.outcome == OUTCOME_FEASIBLE || solution.outcome == OUTCOME_OPTIMAL);
    expect_sound(&sketch->shop, &solution);
    EXPECT(&sketch->shop, solution.lower_bound <= optimum && optimum <= solution.figures.makespan);
}

START_TEST(a_solve_cut_short_still_gives_a_schedule_and_an_honest_bound) {
    atomic_bool cancelled = true;
    for (uint64_t seed = 0; seed < 10; seed++) {
        Sketch *sketch = hard_shop(seed, 5);
        Ticks optimum = solve_by(sketch, METHOD_AUTO).figures.makespan;
        expect_honest(sketch, (Settings){METHOD_AUTO, 1e-9, NULL}, optimum);
        expect_honest(sketch, (Settings){METHOD_LP, 1e-9, NULL}, optimum);
        expect_honest(sketch, (Settings){METHOD_AUTO, 300, &cancelled}, optimum);
    }
}

START_TEST(a_cancelled_lp_proves_nothing_and_says_feasible) {
    atomic_bool cancelled = true;
    Sketch *sketch = hard_shop(1, 25);
    Settings settings = {METHOD_LP, 300, &cancelled};
    Solution solution = openshop_solve(&sketch->shop, &settings, test_arena());
    expect_sound(&sketch->shop, &solution);
    ck_assert_int_eq(solution.outcome, OUTCOME_FEASIBLE);
}

START_TEST(running_out_of_time_is_never_taken_for_a_proof) {
    Random random = {12};
    Settings hurried = {METHOD_AUTO, 1e-9, NULL};
    for (int round = 0; round < 500; round++) {
        Sketch *sketch = random_shop(&random, (Size){4, 4, 3, 2, 7}, any_fields(&random));
        Solution solution = openshop_solve(&sketch->shop, &hurried, test_arena());
        expect_sound(&sketch->shop, &solution);
        if (solution.outcome == OUTCOME_FEASIBLE)
            expect_honest_bounds(&sketch->shop, &solution, brute_force_optimum(&sketch->shop));
        else if (solution.outcome != OUTCOME_UNDECIDED)
            expect_optimum(&sketch->shop, &solution, brute_force_optimum(&sketch->shop));
        test_arena_clear();
    }
}

START_TEST(a_total_past_the_largest_time_is_refused) {
    Sketch *wide = sketch_new(1);
    for (int j = 0; j < 2048; j++) { /* adds up to 2^64 */
        sketch_job(wide);
        sketch_operation(wide, TICKS_MAX, 0);
    }
    Sketch *late = MATRIX(1, 2);
    late->jobs[0].release = TICKS_MAX - 1;
    Sketch *maintained = MATRIX(1, 2);
    maintained->machines[0] = (Machine){.units = 2048, .maintenance = TICKS_MAX};
    const Sketch *sketchs[] = {MATRIX(2, TICKS_MAX, 1), wide, late, maintained};
    for (size_t i = 0; i < COUNT_OF(sketchs); i++)
        EXPECT_EQUAL(&sketchs[i]->shop, solve_by(sketchs[i], METHOD_AUTO).outcome,
                     OUTCOME_TOO_LARGE);
}

START_TEST(many_units_times_a_long_horizon_do_not_wrap) {
    Sketch *sketch = MATRIX(2, TICKS_MAX / 4, 1, 1, 1);
    sketch_flexible(sketch, 5, ON(0) | ON(1));
    sketch->machines[0].units = 9000;
    sketch_crew(sketch, 1000000);
    expect_makespan(sketch, METHOD_AUTO, TICKS_MAX / 4 + 1);
    sketch->shop.balance = true;
    expect_makespan(sketch, METHOD_AUTO, TICKS_MAX / 4 + 1);
    sketch_down(sketch, 0, 0, 3);
    expect_makespan(sketch, METHOD_AUTO, TICKS_MAX / 4 + 3);
}

static void expect_same(const Shop *shop, const Schedule *a, const Schedule *b) {
    EXPECT_EQUAL(shop, a->segment_count, b->segment_count);
    EXPECT_EQUAL(shop, a->service_count, b->service_count);
    for (size_t i = 0; i < a->segment_count; i++) {
        Segment x = a->segments[i];
        Segment y = b->segments[i];
        EXPECT(shop, x.start == y.start && x.end == y.end && x.operation == y.operation &&
                         x.machine == y.machine && x.unit == y.unit);
    }
    for (size_t i = 0; i < a->service_count; i++) {
        Service x = a->services[i];
        Service y = b->services[i];
        EXPECT(shop, x.start == y.start && x.end == y.end && x.technician == y.technician &&
                         x.machine == y.machine && x.unit == y.unit);
    }
}

START_TEST(the_same_shop_gives_the_same_schedule) {
    Random random = {13};
    for (int round = 0; round < 200; round++) {
        Sketch *sketch = random_shop(&random, SMALL, any_fields(&random));
        Method method = round % 4 ? METHOD_AUTO : METHOD_LP;
        Solution first = solve_by(sketch, method);
        solve_by(random_shop(&random, SMALL, any_fields(&random)), method);
        Solution second = solve_by(sketch, method);
        expect_same(&sketch->shop, &first.schedule, &second.schedule);
        test_arena_clear();
    }
}

START_TEST(glpk_prints_nothing) {
    FILE *capture = tmpfile();
    ck_assert_ptr_nonnull(capture);
    Sketch *sketch = hard_shop(2, 5);
    Settings settings = patiently(METHOD_LP);
    ck_assert_int_eq(fflush(NULL), 0);
    int saved[] = {dup(STDOUT_FILENO), dup(STDERR_FILENO)};
    dup2(fileno(capture), STDOUT_FILENO);
    dup2(fileno(capture), STDERR_FILENO);
    Solution solution = openshop_solve(&sketch->shop, &settings, test_arena());
    (void)fflush(NULL);
    dup2(saved[0], STDOUT_FILENO);
    dup2(saved[1], STDERR_FILENO);
    close(saved[0]);
    close(saved[1]);
    ck_assert(solution.methods >> METHOD_LP & 1);
    ck_assert_int_eq(lseek(fileno(capture), 0, SEEK_END), 0);
    ck_assert_int_eq(fclose(capture), 0);
}

typedef Outcome Entry(const Shop *shop, const Settings *settings, Arena *arena);

static Outcome enter_solve(const Shop *shop, const Settings *settings, Arena *arena) {
    return openshop_solve(shop, settings, arena).outcome;
}

static Outcome enter_frontier(const Shop *shop, const Settings *settings, Arena *arena) {
    return openshop_frontier(shop, settings, arena).fastest.outcome;
}

static Outcome enter_compare(const Shop *shop, const Settings *settings, Arena *arena) {
    return openshop_compare(shop, 200000, 1, settings, arena).interleaved.outcome;
}

/* Fails the first allocation, then later ones, until a run needs no more. */
static void fail_each_allocation(Entry *entry, const Shop *shop, Method method) {
    Settings settings = patiently(method);
    bool failed = true;
    for (size_t fail_in = 1; failed; fail_in = sweep_next(fail_in)) {
        Memory memory = {.fail_in = fail_in};
        Arena arena = arena_open(&memory);
        Outcome outcome = entry(shop, &settings, &arena);
        failed = arena_failed(&arena);
        arena_close(&arena);
        EXPECT_EQUAL(shop, outcome == OUTCOME_NO_MEMORY, failed);
        EXPECT_EQUAL(shop, memory.used, 0);
    }
}

START_TEST(any_failed_allocation_is_reported_and_leaks_nothing) {
    const unsigned kinds[] = {0, WITH_DOWNTIME, TIMELESS_COMBINATIONS - 1,
                              ALL_COMBINATIONS - 1 - WITH_HORIZON - WITH_DEADLINES,
                              WITH_DEADLINES | WITH_RELEASES | WITH_CHOICES};
    Random random = {14};
    for (size_t i = 0; i < 2 * COUNT_OF(kinds); i++) {
        const Shop *shop = &random_shop(&random, (Size){4, 3, 3, 9, 10}, kinds[i / 2])->shop;
        for (int method = 0; method <= METHOD_OMFT; method++)
            fail_each_allocation(enter_solve, shop, (Method)method);
        fail_each_allocation(enter_frontier, shop, METHOD_AUTO);
        fail_each_allocation(enter_compare, shop, METHOD_AUTO);
    }
    fail_each_allocation(enter_solve, &hard_shop(3, 4)->shop, METHOD_AUTO);
}

START_TEST(a_memory_cap_holds_for_the_lp_too) {
    Sketch *sketch = hard_shop(4, 6);
    Settings settings = patiently(METHOD_LP);
    Outcome outcome = OUTCOME_NO_MEMORY;
    for (size_t limit = 1 << 12; outcome != OUTCOME_OPTIMAL; limit *= 2) {
        ck_assert_uint_le(limit, (size_t)1 << 31);
        Memory memory = {.limit = limit};
        Arena arena = arena_open(&memory);
        outcome = enter_solve(&sketch->shop, &settings, &arena);
        arena_close(&arena);
        ck_assert_int_ne(outcome, OUTCOME_INFEASIBLE);
        ck_assert_uint_le(memory.peak, limit);
        ck_assert_uint_eq(memory.used, 0);
    }
}

START_TEST(a_proof_that_needs_too_much_memory_costs_no_schedule) {
    Sketch *sketch = hard_shop(4, 6);
    Settings settings = patiently(METHOD_LP);
    Memory memory = {.limit = 8 << 20};
    Arena arena = arena_open(&memory);
    ck_assert_int_eq(enter_solve(&sketch->shop, &settings, &arena), OUTCOME_FEASIBLE);
    arena_close(&arena);
}

START_TEST(without_time_a_horizon_is_met_with_more_operators) {
    Sketch *sketch = MATRIX(3, 8, 5, 8, 9, 9, 6, 8, 8, 6);
    sketch_down(sketch, 0, 0, 1);
    sketch_horizon(sketch, 34);
    Solution solution = openshop_solve(&sketch->shop, &(Settings){0}, test_arena());
    ck_assert_int_eq(solution.outcome, OUTCOME_FEASIBLE);
    expect_sound(&sketch->shop, &solution);
}

START_TEST(jobs_with_thousands_of_operations_are_dispatched_with_or_without_time) {
    Random random = {15};
    for (int32_t machines = 3; machines <= 3000; machines *= 10) {
        Sketch *sketch = sketch_new(machines);
        for (int job = 0; job < 4; job++) {
            sketch_job(sketch)->release = job;
            for (int i = 0; i < 3000; i++)
                sketch_operation(sketch, random_between(&random, 1, 9), i % machines);
        }
        Solution best = solve_by(sketch, METHOD_AUTO);
        ck_assert_int_eq(best.outcome, OUTCOME_OPTIMAL);
        expect_honest(sketch, (Settings){0}, best.figures.makespan);
        test_arena_clear();
    }
}

START_TEST(giant_jobs_among_small_ones_reach_the_bound) {
    Random random = {16};
    for (int due = 0; due < 2; due++) {
        Sketch *sketch = sketch_new(100);
        for (int job = 0; job < 3; job++) {
            sketch_job(sketch)->due = due ? 1500 * job : TICKS_NEVER;
            for (int i = 0; i < 600; i++)
                sketch_operation(sketch, random_between(&random, 1, 9), i % 3);
        }
        for (int job = 3; job < 100; job++) {
            sketch_job(sketch);
            sketch_operation(sketch, 5, job);
        }
        ck_assert_int_eq(solve_by(sketch, METHOD_AUTO).outcome, OUTCOME_OPTIMAL);
    }
}

START_TEST(an_undecided_shop_says_when_more_time_would_not_help) {
    Sketch *sketch = sketch_new(2);
    for (int job = 0; job < 5000; job++) {
        sketch_job(sketch)->release = job + 1;
        sketch_operation(sketch, 1, 0);
    }
    sketch_job(sketch);
    sketch_operation(sketch, 15000, 1);
    Job *rush = sketch_job(sketch);
    rush->release = 5;
    rush->deadline = 6;
    sketch_operation(sketch, 1, 1);
    Settings settings = patiently(METHOD_LP);
    Solution solution = openshop_solve(&sketch->shop, &settings, test_arena());
    ck_assert_int_eq(solution.outcome, OUTCOME_UNDECIDED);
    ck_assert_ptr_nonnull(strstr(solution.reason, "too large"));
    expect_makespan(sketch, METHOD_AUTO, 15001);
}

Suite *limits_suite(void) {
    return SUITE_OF(
        "limits", a_solve_cut_short_still_gives_a_schedule_and_an_honest_bound,
        a_cancelled_lp_proves_nothing_and_says_feasible,
        running_out_of_time_is_never_taken_for_a_proof, a_total_past_the_largest_time_is_refused,
        many_units_times_a_long_horizon_do_not_wrap, the_same_shop_gives_the_same_schedule,
        glpk_prints_nothing, any_failed_allocation_is_reported_and_leaks_nothing,
        a_memory_cap_holds_for_the_lp_too, a_proof_that_needs_too_much_memory_costs_no_schedule,
        without_time_a_horizon_is_met_with_more_operators,
        jobs_with_thousands_of_operations_are_dispatched_with_or_without_time,
        giant_jobs_among_small_ones_reach_the_bound,
        an_undecided_shop_says_when_more_time_would_not_help);
}
