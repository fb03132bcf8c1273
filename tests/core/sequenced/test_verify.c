/* The verifier's rules for sequenced shops. */
#include "core/model/goals.h"
#include "core/verify.h"
#include "tests/core/expect.h"
#include "tests/core/sequenced/honest.h"
#include "tests/core/sequenced/rules.h"
#include "tests/core/suites.h"

enum {
    RED = 1,
    BLUE,
    LONG_CHAIN = 100000,
};

typedef struct {
    Rules *rules;
    Sketch *sketch;
    Segment segments[6];
    Service services[1];
    Setup setups[3];
    Schedule schedule;
    VerifyRules how;
} Example;

/* A valid plan for each test to spoil in one way. Operation 0 and 1 are job 0's, 2 and 3 job 1's:
 *          0    10   20   30   40   50   60   70
 *     M0   0---------               2----
 *     M1                  1---------     3----     */
static Example *example(void) {
    Example *e = ARENA_NEW(test_arena(), Example, 1);
    *e = (Example){
        .sketch = MATRIX(2, 20, 20, 10, 10),
        .segments = {{0, 20, 0, 0, 0}, {30, 50, 1, 1, 0}, {50, 60, 2, 0, 0}, {60, 70, 3, 1, 0}},
        .schedule = {e->segments, e->services, 4, 0, e->setups, 0},
        .how = {.step = 1, .most_violations = 100},
    };
    e->rules = rules_new(e->sketch, PREEMPTION_PAUSE);
    return e;
}

/* Operation 0 stops at 10 and goes on at 20, in segment 4. */
static Example *paused_example(void) {
    Example *e = example();
    e->segments[0].end = 10;
    e->segments[e->schedule.segment_count++] = (Segment){20, 30, 0, 0, 0};
    return e;
}

/* M0 is changed over from operation 0 to operation 2, from 20 to 25. */
static Example *setup_example(void) {
    Example *e = example();
    e->rules->operations[0].family = e->rules->machines[0].initial_family = RED;
    e->rules->operations[2].family = BLUE;
    rules_add_setup(e->rules, 0, (SetupRule){ANY_FAMILY, ANY_FAMILY, 5});
    e->setups[e->schedule.setup_count++] = (Setup){20, 25, 2, 0, 0};
    return e;
}

static Verdict judge(const Example *e) {
    Verdict verdict;
    ck_assert(verify_schedule(&e->sketch->shop, &e->schedule, e->how, test_arena(), &verdict));
    return verdict;
}

#define ASSERT_VALID(e) ck_assert_uint_eq(judge(e).found, 0)

static Violation only(const Example *e, ViolationCode code, SubjectKind kind, size_t index) {
    Verdict verdict = judge(e);
    ck_assert_uint_eq(verdict.found, 1);
    ck_assert_int_eq(verdict.violations[0].code, code);
    ck_assert_int_eq(verdict.violations[0].subject.kind, kind);
    ck_assert_uint_eq(verdict.violations[0].subject.index, index);
    return verdict.violations[0];
}

static void assert_other(Violation violation, SubjectKind kind, size_t index) {
    ck_assert(violation_has_other(violation.code));
    ck_assert_int_eq(violation.other.kind, kind);
    ck_assert_uint_eq(violation.other.index, index);
}

START_TEST(the_sums_are_weighted_and_leave_out_waits_and_empty_jobs) {
    Example *e = example();
    sketch_job(e->sketch)->due = -100;
    e->rules = rules_new(e->sketch, PREEMPTION_NONE);
    e->sketch->jobs[0].due = 48;
    e->sketch->jobs[1].due = 65;
    e->sketch->jobs[1].release = 40;
    e->rules->jobs[1].weight = 3;
    e->rules->operations[3].wait = 100;
    Figures figures = judge(e).figures;
    ck_assert_int_eq(figures.max_tardiness, 5);
    ck_assert_int_eq(figures.total_tardiness, 2 + 3 * 5);
    ck_assert_int_eq(figures.total_flow_time, 50 + 3 * 30);
    ck_assert_int_eq(figures.makespan, 70);
}

START_TEST(the_sums_do_not_wrap) {
    Example *e = example();
    e->segments[3] = (Segment){TICKS_MAX - 10, TICKS_MAX, 3, 1, 0};
    e->sketch->jobs[1].due = 0;
    e->rules->jobs[1].weight = 1000000;
    ck_assert_int_eq(judge(e).figures.total_tardiness, TICKS_NEVER);
    ck_assert_int_eq(judge(e).figures.total_flow_time, TICKS_NEVER);
}

START_TEST(an_ordered_job_keeps_its_order) {
    Example *e = example();
    e->rules->jobs[0].ordered = e->rules->jobs[1].ordered = true;
    ASSERT_VALID(e);
    e->segments[3] = (Segment){0, 10, 3, 1, 0};
    Violation violation = only(e, VIOLATION_OUT_OF_ORDER, SUBJECT_SEGMENT, 3);
    assert_other(violation, SUBJECT_SEGMENT, 2);
    ck_assert_int_eq(violation.allowed, 60);
}

START_TEST(a_successor_may_not_run_between_the_pieces_of_its_predecessor) {
    Example *e = example();
    e->rules->operations[0].preemption = PREEMPTION_ANY;
    e->segments[0].end = 10;
    e->segments[e->schedule.segment_count++] = (Segment){60, 70, 0, 0, 0};
    ASSERT_VALID(e);
    rules_add_predecessor(&e->rules->operations[1].after, 0);
    assert_other(only(e, VIOLATION_OUT_OF_ORDER, SUBJECT_SEGMENT, 1), SUBJECT_SEGMENT, 4);
}

START_TEST(a_job_follows_another_and_its_waits) {
    Example *e = example();
    rules_add_predecessor(&e->rules->jobs[1].after, 0);
    ASSERT_VALID(e);
    e->rules->operations[1].wait = 1;
    Violation violation = only(e, VIOLATION_JOB_OUT_OF_ORDER, SUBJECT_SEGMENT, 2);
    assert_other(violation, SUBJECT_SEGMENT, 1);
    ck_assert_int_eq(violation.allowed, 51);
}

/* Only the two ends have work, and they are scheduled the wrong way round. */
static Example *chain_ends(Sketch *sketch) {
    Example *e = example();
    e->sketch = sketch;
    e->rules = rules_new(sketch, PREEMPTION_PAUSE);
    e->segments[0] = (Segment){0, 1, 0, 0, 0};
    e->segments[1] = (Segment){1, 2, sketch->shop.operation_count - 1, 0, 0};
    e->schedule.segment_count = 2;
    return e;
}

START_TEST(a_long_chain_of_empty_operations_passes_the_order_on) {
    Sketch *sketch = sketch_new(1);
    sketch_job(sketch);
    for (OperationIndex o = 0; o < LONG_CHAIN; o++)
        sketch_operation(sketch, o == 0 || o == LONG_CHAIN - 1, 0);
    Example *e = chain_ends(sketch);
    for (OperationIndex o = 1; o < LONG_CHAIN; o++)
        rules_add_predecessor(&e->rules->operations[o - 1].after, o);
    assert_other(only(e, VIOLATION_OUT_OF_ORDER, SUBJECT_SEGMENT, 0), SUBJECT_SEGMENT, 1);
}

START_TEST(a_long_chain_of_empty_jobs_passes_the_order_on) {
    Sketch *sketch = sketch_new(1);
    for (JobIndex j = 0; j < LONG_CHAIN; j++) {
        sketch_job(sketch);
        if (j % 3 == 0)
            sketch_operation(sketch, j == 0 || j == LONG_CHAIN - 1, 0);
    }
    Example *e = chain_ends(sketch);
    for (JobIndex j = 1; j < LONG_CHAIN; j++)
        rules_add_predecessor(&e->rules->jobs[j - 1].after, j);
    assert_other(only(e, VIOLATION_JOB_OUT_OF_ORDER, SUBJECT_SEGMENT, 0), SUBJECT_SEGMENT, 1);
}

START_TEST(a_wait_holds_the_job_with_or_without_an_order) {
    for (int ordered = 0; ordered <= 1; ordered++) {
        Example *e = example();
        e->rules->jobs[0].ordered = ordered;
        e->rules->operations[0].wait = 10;
        ASSERT_VALID(e);
        e->rules->operations[0].wait = 11;
        Violation violation = only(e, VIOLATION_DURING_WAIT, SUBJECT_SEGMENT, 1);
        assert_other(violation, SUBJECT_SEGMENT, 0);
        ck_assert_int_eq(violation.allowed, 31);
    }
}

START_TEST(the_duration_is_that_of_the_machine_chosen) {
    Example *e = example();
    e->sketch = sketch_new(2);
    sketch_job(e->sketch);
    sketch_flexible(e->sketch, 1, ON(0) | ON(1));
    e->rules = rules_new(e->sketch, PREEMPTION_PAUSE);
    rules_set_durations(e->rules, 0, (const Ticks[]){20, 30});
    e->schedule.segment_count = 1;
    ASSERT_VALID(e);
    e->segments[0].machine = 1;
    Violation violation = only(e, VIOLATION_WRONG_MACHINE_DURATION, SUBJECT_OPERATION, 0);
    assert_other(violation, SUBJECT_MACHINE, 1);
    ck_assert_int_eq(violation.allowed, 30);
    e->segments[0].end = 30;
    ASSERT_VALID(e);
}

START_TEST(a_pin_fixes_the_unit_and_the_start) {
    Example *e = example();
    e->sketch->machines[1].units = 2;
    rules_pin(e->rules, 1, (Pin){30, 1, 0});
    ASSERT_VALID(e);
    const Pin others[] = {{29, 1, 0}, {31, 1, 0}, {30, 1, 1}, {30, 0, 0}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        rules_pin(e->rules, 1, others[i]);
        only(e, VIOLATION_OFF_PIN, SUBJECT_SEGMENT, 1);
    }
}

START_TEST(unbroken_work_does_not_even_pause_for_downtime) {
    Example *e = paused_example();
    sketch_down(e->sketch, 0, 10, 20);
    ASSERT_VALID(e);
    e->rules->operations[0].preemption = PREEMPTION_NONE;
    assert_other(only(e, VIOLATION_INTERRUPTED, SUBJECT_SEGMENT, 4), SUBJECT_SEGMENT, 0);
}

START_TEST(paused_work_keeps_its_unit) {
    Example *e = paused_example();
    e->sketch->machines[0].units = 2;
    e->segments[4].unit = 1;
    only(e, VIOLATION_CHANGED_UNIT, SUBJECT_SEGMENT, 4);
}

START_TEST(nothing_else_takes_the_unit_or_the_job_of_paused_work) {
    Example *e = paused_example();
    sketch_crew(e->sketch, 1);
    e->segments[2] = (Segment){10, 20, 2, 0, 0};
    assert_other(only(e, VIOLATION_WORK_DURING_PAUSE, SUBJECT_SEGMENT, 4), SUBJECT_SEGMENT, 2);

    e = paused_example();
    sketch_down(e->sketch, 0, 10, 20);
    e->sketch->operations[1].duration = 10;
    e->segments[1] = (Segment){10, 20, 1, 1, 0};
    assert_other(only(e, VIOLATION_WORK_DURING_PAUSE, SUBJECT_SEGMENT, 4), SUBJECT_SEGMENT, 1);

    e = paused_example();
    sketch_crew(e->sketch, 1);
    sketch_crew_off(e->sketch, 10, 20);
    e->sketch->machines[0].maintenance = 10;
    e->services[e->schedule.service_count++] = (Service){10, 20, 0, 0, 0};
    assert_other(only(e, VIOLATION_WORK_DURING_PAUSE, SUBJECT_SEGMENT, 4), SUBJECT_SERVICE, 0);
}

START_TEST(a_pause_needs_a_cause_at_every_moment) {
    Example *e = paused_example();
    sketch_down(e->sketch, 0, 10, 12);
    sketch_down(e->sketch, 0, 18, 20);
    sketch_crew(e->sketch, 1);
    sketch_crew_off(e->sketch, 11, 14);
    e->sketch->operations[3].duration = 3;
    e->segments[3] = (Segment){15, 18, 3, 1, 0};
    ck_assert_int_eq(only(e, VIOLATION_NEEDLESS_PAUSE, SUBJECT_SEGMENT, 4).at, 14);
    sketch_crew_off(e->sketch, 14, 15);
    ASSERT_VALID(e);
    ck_assert_int_eq(judge(e).figures.pauses, 0);
}

START_TEST(a_balanced_plan_may_pause_to_keep_to_its_peak) {
    Example *e = paused_example();
    sketch_crew(e->sketch, 2);
    e->segments[3] = (Segment){10, 20, 3, 1, 0};
    only(e, VIOLATION_NEEDLESS_PAUSE, SUBJECT_SEGMENT, 4);
    e->sketch->shop.balance = true;
    ASSERT_VALID(e);
    e->segments[2] = (Segment){30, 40, 2, 0, 0};
    only(e, VIOLATION_NEEDLESS_PAUSE, SUBJECT_SEGMENT, 4);
}

START_TEST(any_means_pause_with_a_pin_durations_or_setups) {
    for (int cause = 0; cause < 3; cause++) {
        Example *e = paused_example();
        e->rules->operations[0].preemption = PREEMPTION_ANY;
        ASSERT_VALID(e);
        if (cause == 0)
            rules_pin(e->rules, 0, (Pin){0, 0, 0});
        else if (cause == 1)
            rules_set_durations(e->rules, 0, (const Ticks[]){20});
        else
            rules_add_setup(e->rules, 0, (SetupRule){RED, BLUE, 5});
        only(e, VIOLATION_NEEDLESS_PAUSE, SUBJECT_SEGMENT, 4);
    }
}

START_TEST(pauses_are_the_interruptions_that_the_calendars_fill) {
    Example *e = paused_example();
    e->sketch->shop.sequencing = NULL;
    sketch_down(e->sketch, 1, 10, 20);
    sketch_down(e->sketch, 0, 10, 15);
    sketch_crew(e->sketch, 1);
    sketch_crew_off(e->sketch, 15, 20);
    ck_assert_int_eq(judge(e).figures.pauses, 1);
    sketch_crew(e->sketch, 1);
    sketch_crew_off(e->sketch, 16, 20);
    ck_assert_int_eq(judge(e).figures.pauses, 0);
    ck_assert_int_eq(judge(e).figures.interruptions, 1);
    ASSERT_VALID(e);
}

START_TEST(a_setup_may_be_split_and_come_before_its_job) {
    Example *e = setup_example();
    e->sketch->jobs[1].release = 50;
    e->setups[0].end = 22;
    e->setups[e->schedule.setup_count++] = (Setup){47, 50, 2, 0, 0};
    ASSERT_VALID(e);
    ck_assert_int_eq(judge(e).figures.operators, 2);
    ck_assert_int_eq(judge(e).figures.interruptions, 0);
}

START_TEST(a_setup_that_is_missing_or_of_the_wrong_length_is_found) {
    Example *e = setup_example();
    for (e->setups[0].end = 24; e->setups[0].end <= 26; e->setups[0].end += 2)
        ck_assert_int_eq(only(e, VIOLATION_WRONG_SETUP, SUBJECT_SETUP, 0).allowed, 5);
    e->schedule.setup_count = 0;
    ck_assert_int_eq(only(e, VIOLATION_MISSING_SETUP, SUBJECT_SEGMENT, 2).allowed, 5);
}

START_TEST(the_most_specific_setup_rule_wins) {
    Example *e = setup_example();
    e->schedule.setup_count = 0;
    const SetupRule rising[] = {{RED, ANY_FAMILY, 4}, {ANY_FAMILY, BLUE, 3}, {RED, BLUE, 2}};
    for (size_t i = 0; i < COUNT_OF(rising); i++) {
        rules_add_setup(e->rules, 0, rising[i]);
        ck_assert_int_eq(only(e, VIOLATION_MISSING_SETUP, SUBJECT_SEGMENT, 2).allowed,
                         rising[i].duration);
    }
}

START_TEST(one_family_needs_a_setup_only_by_a_rule_that_names_it_twice) {
    Example *e = setup_example();
    rules_add_setup(e->rules, 0, (SetupRule){ANY_FAMILY, RED, 1});
    ASSERT_VALID(e);
    rules_add_setup(e->rules, 0, (SetupRule){RED, RED, 1});
    only(e, VIOLATION_MISSING_SETUP, SUBJECT_SEGMENT, 0);
}

START_TEST(only_a_pinned_operation_that_is_first_goes_without_its_setup) {
    Example *e = setup_example();
    e->rules->machines[0].initial_family = NO_FAMILY;
    only(e, VIOLATION_MISSING_SETUP, SUBJECT_SEGMENT, 0);
    rules_pin(e->rules, 0, (Pin){0, 0, 0});
    rules_pin(e->rules, 2, (Pin){50, 0, 0});
    ASSERT_VALID(e);
}

START_TEST(a_setup_lies_on_its_unit_between_the_two_operations) {
    const Setup misplaced[] = {{0, 5, 2, 0, 0}, {60, 65, 2, 0, 0}, {25, 30, 2, 1, 0}};
    for (size_t i = 0; i < COUNT_OF(misplaced); i++) {
        Example *e = setup_example();
        e->segments[0] = (Segment){5, 25, 0, 0, 0};
        e->setups[0] = misplaced[i];
        assert_other(only(e, VIOLATION_MISPLACED_SETUP, SUBJECT_SETUP, 0), SUBJECT_SEGMENT, 2);
    }
}

START_TEST(a_setup_that_no_rule_asks_for_is_found) {
    Example *e = setup_example();
    e->rules->operations[2].family = RED;
    only(e, VIOLATION_NEEDLESS_SETUP, SUBJECT_SETUP, 0);
    e->sketch->shop.sequencing = NULL;
    only(e, VIOLATION_NEEDLESS_SETUP, SUBJECT_SETUP, 0);
}

START_TEST(a_setup_needs_its_unit_up_and_free_and_an_operator) {
    Example *e = setup_example();
    sketch_down(e->sketch, 0, 24, 30);
    only(e, VIOLATION_MACHINE_DOWN, SUBJECT_SETUP, 0);

    e = setup_example();
    e->sketch->machines[0].maintenance = 1;
    e->services[e->schedule.service_count++] = (Service){24, 25, 0, 0, 0};
    assert_other(only(e, VIOLATION_UNIT_OVERLAP, SUBJECT_SERVICE, 0), SUBJECT_SETUP, 0);

    e = setup_example();
    sketch_crew(e->sketch, 1);
    ASSERT_VALID(e);
    e->setups[0] = (Setup){40, 45, 2, 0, 0};
    only(e, VIOLATION_TOO_FEW_OPERATORS, SUBJECT_SETUP, 0);
}

/* Each edge is a tick off, in the direction that hurts. */
START_TEST(slack_forgives_rounding_in_the_new_rules) {
    Example *e = setup_example();
    e->how.slack = 1;
    rules_add_predecessor(&e->rules->jobs[1].after, 0);
    rules_pin(e->rules, 0, (Pin){0, 0, 0});
    e->rules->jobs[1].ordered = true;
    sketch_down(e->sketch, 0, 10, 20);
    e->segments[0] = (Segment){1, 9, 0, 0, 0};
    e->segments[e->schedule.segment_count++] = (Segment){21, 31, 0, 0, 0};
    e->setups[0] = (Setup){29, 36, 2, 0, 0};
    e->segments[1].end = 51;
    e->segments[2] = (Segment){49, 61, 2, 0, 0};
    e->segments[3].start = 59;
    ASSERT_VALID(e);
    e->segments[e->schedule.segment_count - 1].start = 22;
    only(e, VIOLATION_NEEDLESS_PAUSE, SUBJECT_SEGMENT, 4);
}

START_TEST(a_failed_allocation_is_never_a_verdict) {
    Example *e = setup_example();
    e->segments[0].end = 10;
    e->segments[e->schedule.segment_count++] = (Segment){11, 20, 0, 0, 0};
    bool finished = false;
    for (size_t fail_in = 1; !finished; fail_in++) {
        Memory memory = {.fail_in = fail_in};
        Arena arena = arena_open(&memory);
        Verdict verdict;
        finished = verify_schedule(&e->sketch->shop, &e->schedule, e->how, &arena, &verdict);
        ck_assert(finished ? verdict.found == 2 : memory.fault != MEMORY_OK);
        arena_close(&arena);
        ck_assert_uint_eq(memory.used, 0);
    }
}

START_TEST(the_plans_of_brute_force_pass_with_the_same_figures) {
    Random random = {31};
    size_t plans_seen = 0;
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS; round++) {
        const Shop *shop = random_tiny_shop(&random, sequenced_fields(&random, round));
        Plans plans = brute_force_plans(shop);
        expect_plans_verify(shop, plans);
        plans_seen += plans.count;
        test_arena_clear();
    }
    ck_assert_uint_gt(plans_seen, SEQUENCED_COMBINATIONS);
}

Suite *verify_sequenced_suite(void) {
    return SUITE_OF(
        "verify_sequenced", the_sums_are_weighted_and_leave_out_waits_and_empty_jobs,
        the_sums_do_not_wrap, an_ordered_job_keeps_its_order,
        a_successor_may_not_run_between_the_pieces_of_its_predecessor,
        a_job_follows_another_and_its_waits, a_long_chain_of_empty_operations_passes_the_order_on,
        a_long_chain_of_empty_jobs_passes_the_order_on,
        a_wait_holds_the_job_with_or_without_an_order, the_duration_is_that_of_the_machine_chosen,
        a_pin_fixes_the_unit_and_the_start, unbroken_work_does_not_even_pause_for_downtime,
        paused_work_keeps_its_unit, nothing_else_takes_the_unit_or_the_job_of_paused_work,
        a_pause_needs_a_cause_at_every_moment, a_balanced_plan_may_pause_to_keep_to_its_peak,
        any_means_pause_with_a_pin_durations_or_setups,
        pauses_are_the_interruptions_that_the_calendars_fill,
        a_setup_may_be_split_and_come_before_its_job,
        a_setup_that_is_missing_or_of_the_wrong_length_is_found, the_most_specific_setup_rule_wins,
        one_family_needs_a_setup_only_by_a_rule_that_names_it_twice,
        only_a_pinned_operation_that_is_first_goes_without_its_setup,
        a_setup_lies_on_its_unit_between_the_two_operations, a_setup_that_no_rule_asks_for_is_found,
        a_setup_needs_its_unit_up_and_free_and_an_operator,
        slack_forgives_rounding_in_the_new_rules, a_failed_allocation_is_never_a_verdict,
        the_plans_of_brute_force_pass_with_the_same_figures);
}
