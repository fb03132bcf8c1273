/* What the solver promises for every sequenced shop, on seeded shops with every field. */
#include "core/model/goals.h"
#include "core/model/solution.h"
#include "tests/core/expect.h"
#include "tests/core/sequenced/brute_force.h"
#include "tests/core/sequenced/honest.h"
#include "tests/core/sequenced/resources.h"
#include "tests/core/suites.h"
#include "tests/sweep.h"

enum {
    LONG_CHAIN = 100000
};

START_TEST(a_pinned_operation_may_lend_its_operator_to_a_later_pin) {
    for (int limited = 0; limited <= 1; limited++) {
        Sketch *sketch = MATRIX(2, 2, 0, 0, 1);
        Rules *rules = rules_new(sketch, PREEMPTION_PAUSE);
        rules_pin(rules, 0, (Pin){0, 0, 0});
        rules_pin(rules, 3, (Pin){1, 1, 0});
        if (limited)
            sketch_crew(sketch, 1);
        else
            sketch_horizon(sketch, 3);
        Plans plans = brute_force_plans(&sketch->shop);
        ck_assert_int_eq(plans.items[0].values[GOAL_OPERATORS], 1);
        Settings settings = patiently(METHOD_AUTO);
        Solution solution = openshop_solve(&sketch->shop, &settings, test_arena());
        expect_honest(&sketch->shop, &solution, plans);
    }
}

START_TEST(tiny_shops_are_answered_truthfully) {
    Random random = seeded(41);
    for (unsigned round = 0; round < 4 * SEQUENCED_COMBINATIONS; round++) {
        const Shop *shop = random_tiny_shop(&random, sequenced_fields(&random, round));
        Plans plans = brute_force_plans(shop);
        Settings settings = briefly();
        Solution solution = openshop_solve(shop, &settings, test_arena());
        expect_honest(shop, &solution, plans);
        settings.time_limit = 0;
        Solution hurried = openshop_solve(shop, &settings, test_arena());
        expect_honest(shop, &hurried, plans);
        test_arena_clear();
    }
}

static Windows starting_before(Windows windows, Ticks time) {
    while (windows.count > 0 && windows.items[windows.count - 1].start >= time)
        windows.count--;
    return windows;
}

/* The shop as it looks while its calendars are unrolled only up to `time`. */
static Shop known_until(const Shop *whole, Ticks time) {
    Shop shop = *whole;
    Machine *machines = ARENA_NEW(test_arena(), Machine, (size_t)shop.machine_count);
    Crew *crews = ARENA_NEW(test_arena(), Crew, (size_t)shop.crew_count);
    for (MachineIndex m = 0; m < shop.machine_count; m++) {
        machines[m] = whole->machines[m];
        machines[m].down = starting_before(machines[m].down, time);
    }
    for (int32_t c = 0; c < shop.crew_count; c++)
        crews[c] = (Crew){whole->crews[c].count, starting_before(whole->crews[c].off, time), true};
    shop.machines = machines;
    shop.crews = crews;
    shop.known_until = time;
    return shop;
}

START_TEST(an_answer_from_part_of_the_calendars_holds_for_all_of_them) {
    Random random = seeded(46);
    int answered = 0;
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS; round++) {
        const Shop *whole =
            random_tiny_shop(&random, sequenced_fields(&random, round) | WITH_DOWNTIME);
        Shop part = known_until(whole, random_between(&random, 1, 20));
        Settings settings = briefly();
        Solution solution = openshop_solve(&part, &settings, test_arena());
        if (solution.outcome != OUTCOME_UNROLL_MORE) {
            expect_honest(whole, &solution, brute_force_plans(whole));
            answered++;
        }
        test_arena_clear();
    }
    ck_assert_int_gt(answered, 100);
}

/* No operation may be interrupted at will, and no pause can lend an operator to another machine. */
static bool never_interrupts(const Shop *shop) {
    bool lends = shop->crew_count > 0 || shop->balance;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        Preemption preemption = shop->sequencing->operations[o].preemption;
        if (preemption == PREEMPTION_ANY || (preemption == PREEMPTION_PAUSE && lends))
            return false;
    }
    return true;
}

START_TEST(tiny_shops_are_decided_where_no_interruption_can_help) {
    Random random = seeded(42);
    int decided = 0;
    for (unsigned round = 0; round < 2 * SEQUENCED_COMBINATIONS; round++) {
        unsigned fields = sequenced_fields(&random, round) & ~(unsigned)WITH_MAINTENANCE;
        const Shop *shop = random_tiny_shop(&random, fields);
        bool splits_setups = fields & WITH_SETUPS && (shop->crew_count > 0 || shop->balance);
        if (never_interrupts(shop) && !splits_setups) {
            Settings settings = patiently(METHOD_AUTO);
            Solution solution = openshop_solve(shop, &settings, test_arena());
            Plans plans = brute_force_plans(shop);
            expect_honest(shop, &solution, plans);
            EXPECT_EQUAL(shop, solution.outcome,
                         plans.count ? OUTCOME_OPTIMAL : OUTCOME_INFEASIBLE);
            decided++;
        }
        test_arena_clear();
    }
    ck_assert_int_gt(decided, 100);
}

START_TEST(larger_shops_get_a_valid_plan_and_the_same_one_twice) {
    Random random = seeded(43);
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS; round++) {
        unsigned fields = sequenced_fields(&random, round);
        Size size = random_between(&random, 0, 3) == 0 ? MEDIUM : SMALL;
        const Shop *shop = &random_sequenced_shop(&random, size, fields)->sketch->shop;
        Settings settings = briefly();
        Solution first = openshop_solve(shop, &settings, test_arena());
        Solution second = openshop_solve(shop, &settings, test_arena());
        expect_consistent(shop, &first);
        EXPECT(shop, fields & HARD_LIMITS || has_schedule(first.outcome));
        expect_same(shop, &first, &second);
        test_arena_clear();
    }
}

START_TEST(a_failed_allocation_is_reported_and_leaks_nothing) {
    Random random = seeded(44);
    for (unsigned round = 0; round < 18; round++) {
        unsigned fields = round < 3 ? round * WITH_ORDER : sequenced_fields(&random, round * 73);
        Rules *rules = random_sequenced_shop(&random, round < 12 ? SMALL : TINY,
                                             fields | (round < 12 ? 0 : WITH_DUE_DATES));
        if (round >= 12)
            add_resources(&random, rules, RESOURCE_COMBINATIONS - 1 - (round % 2 ? WITH_OVENS : 0));
        const Shop *shop = &rules->sketch->shop;
        Settings settings = briefly();
        bool failed = true;
        for (size_t fail_in = 1; failed; fail_in = sweep_next(fail_in)) {
            Memory memory = {.fail_in = fail_in};
            Arena arena = arena_open(&memory);
            Solution solution = openshop_solve(shop, &settings, &arena);
            failed = memory.fault != MEMORY_OK;
            EXPECT_EQUAL(shop, solution.outcome == OUTCOME_NO_MEMORY, failed);
            arena_close(&arena);
            EXPECT_EQUAL(shop, memory.used, 0);
        }
        test_arena_clear();
    }
}

static void cancel(void *flag, const Goals *best) {
    (void)best;
    atomic_store((atomic_bool *)flag, true);
}

/* The time limit is longer than the test's own, so only the cancellation can end these. */
START_TEST(a_cancelled_search_gives_its_best_plan) {
    Random random = seeded(45);
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS / 4; round++) {
        unsigned fields = sequenced_fields(&random, 5 * round);
        fields &= ~(unsigned)HARD_LIMITS;
        const Shop *shop = &random_sequenced_shop(&random, MEDIUM, fields)->sketch->shop;
        atomic_bool cancelled = round % 2 == 0;
        Settings settings = {.time_limit = 1e6,
                             .cancelled = &cancelled,
                             .use_all_time = true,
                             .on_progress = cancel,
                             .progress_context = &cancelled};
        Solution solution = openshop_solve(shop, &settings, test_arena());
        expect_consistent(shop, &solution);
        EXPECT(shop, has_schedule(solution.outcome));
        test_arena_clear();
    }
}

static void expect_chain_solved(const Sketch *sketch) {
    Ticks length = 0;
    for (OperationIndex o = 0; o < LONG_CHAIN; o++)
        length += sketch->operations[o].duration;
    Settings settings = patiently(METHOD_AUTO);
    Solution solution = openshop_solve(&sketch->shop, &settings, test_arena());
    expect_consistent(&sketch->shop, &solution);
    ck_assert_int_eq(solution.outcome, OUTCOME_OPTIMAL);
    ck_assert_int_eq(solution.figures.makespan, length);
    test_arena_clear();
}

/* Its first half has no work, and the order runs against the listing. */
static Ticks link_duration(int32_t index) {
    return index < LONG_CHAIN / 2 ? index == 0 : 1 + index % 3;
}

START_TEST(a_chain_of_100000_operations_needs_no_stack) {
    for (int ordered = 0; ordered <= 1; ordered++) {
        Sketch *sketch = sketch_new(7);
        sketch_job(sketch);
        for (OperationIndex o = 0; o < LONG_CHAIN; o++)
            sketch_operation(sketch, link_duration(o), o % 7);
        Rules *rules = rules_new(sketch, PREEMPTION_PAUSE);
        rules->jobs[0].ordered = ordered;
        for (OperationIndex o = 1; !ordered && o < LONG_CHAIN; o++)
            rules_add_predecessor(&rules->operations[o - 1].after, o);
        expect_chain_solved(sketch);
    }
}

START_TEST(a_chain_of_100000_jobs_needs_no_stack) {
    Sketch *sketch = sketch_new(7);
    for (JobIndex j = 0; j < LONG_CHAIN; j++) {
        sketch_job(sketch);
        sketch_operation(sketch, link_duration(j), j % 7);
    }
    Rules *rules = rules_new(sketch, PREEMPTION_PAUSE);
    for (JobIndex j = 1; j < LONG_CHAIN; j++)
        rules_add_predecessor(&rules->jobs[j - 1].after, j);
    expect_chain_solved(sketch);
}

Suite *sequenced_properties_suite(void) {
    return SUITE_OF(
        "sequenced_properties", a_pinned_operation_may_lend_its_operator_to_a_later_pin,
        tiny_shops_are_answered_truthfully,
        an_answer_from_part_of_the_calendars_holds_for_all_of_them,
        tiny_shops_are_decided_where_no_interruption_can_help,
        larger_shops_get_a_valid_plan_and_the_same_one_twice,
        a_failed_allocation_is_reported_and_leaks_nothing, a_cancelled_search_gives_its_best_plan,
        a_chain_of_100000_operations_needs_no_stack, a_chain_of_100000_jobs_needs_no_stack);
}
