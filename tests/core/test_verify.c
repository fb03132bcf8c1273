#include "core/verify.h"
#include "tests/core/expect.h"
#include "tests/core/generate.h"
#include "tests/core/suites.h"

typedef struct {
    Sketch *sketch;
    Segment segments[5];
    Service services[2];
    Schedule schedule;
    VerifyRules rules;
} Example;

/* A valid plan for each test to spoil in one way:
 *          0    10   20   30   40   50   60
 *     M0   J0-------J1---.....care-
 *     M1   J1---care-J0---......J0--           */
static Example *example(void) {
    Example *e = ARENA_NEW(test_arena(), Example, 1);
    *e = (Example){
        .sketch = MATRIX(2, 20, 20, 10, 10),
        .segments = {{0, 20, 0, 0, 0},
                     {0, 10, 3, 1, 0},
                     {20, 30, 2, 0, 0},
                     {20, 30, 1, 1, 0},
                     {50, 60, 1, 1, 0}},
        .services = {{10, 20, 1, 0, 0}, {40, 50, 0, 0, 0}},
        .schedule = {e->segments, e->services, COUNT_OF(e->segments), COUNT_OF(e->services)},
        .rules = {.step = 1, .most_violations = 100},
    };
    e->sketch->machines[0].maintenance = 10;
    e->sketch->machines[1].maintenance = 10;
    return e;
}

static Verdict judge(const Example *e) {
    Verdict verdict;
    ck_assert(verify_schedule(&e->sketch->shop, &e->schedule, e->rules, test_arena(), &verdict));
    return verdict;
}

static Violation first_violation(const Example *e, ViolationCode code, Subject subject) {
    Verdict verdict = judge(e);
    ck_assert_uint_ge(verdict.listed, 1);
    ck_assert_int_eq(verdict.violations[0].code, code);
    ck_assert_int_eq(verdict.violations[0].subject.kind, subject.kind);
    ck_assert_uint_eq(verdict.violations[0].subject.index, subject.index);
    return verdict.violations[0];
}

static Violation only_violation(const Example *e, ViolationCode code, Subject subject) {
    ck_assert_uint_eq(judge(e).found, 1);
    return first_violation(e, code, subject);
}

static Subject segment(size_t index) {
    return (Subject){SUBJECT_SEGMENT, index};
}

static Subject service(size_t index) {
    return (Subject){SUBJECT_SERVICE, index};
}

START_TEST(a_valid_schedule_is_measured) {
    Example *e = example();
    e->sketch->jobs[1].due = 27;
    sketch_job(e->sketch)->due = -100; /* never late, as it has no work */
    Verdict verdict = judge(e);
    ck_assert_uint_eq(verdict.found, 0);
    ck_assert_int_eq(verdict.figures.makespan, 60);
    ck_assert_int_eq(verdict.figures.max_tardiness, 3);
    ck_assert_int_eq(verdict.figures.operators, 2);
    ck_assert_int_eq(verdict.figures.technicians, 1);
    ck_assert_int_eq(verdict.figures.interruptions, 1);
}

START_TEST(limits_that_are_only_touched_are_kept) {
    Example *e = example();
    sketch_down(e->sketch, 1, 30, 50);
    sketch_down(e->sketch, 1, 60, TICKS_NEVER);
    sketch_crew(e->sketch, 2);
    sketch_crew_off(e->sketch, 30, 50);
    sketch_horizon(e->sketch, 60);
    e->sketch->jobs[1].deadline = 30;
    e->sketch->shop.technicians = 1;
    e->rules.step = 10;
    ck_assert_uint_eq(judge(e).found, 0);
}

START_TEST(a_span_needs_length_and_may_not_begin_before_zero) {
    Example *e = example();
    e->segments[4].end = 50;
    first_violation(e, VIOLATION_EMPTY_SPAN, segment(4));
    e = example();
    e->segments[1] = (Segment){-5, 5, 3, 1, 0};
    only_violation(e, VIOLATION_EMPTY_SPAN, segment(1));
}

START_TEST(an_edge_off_the_step_is_found) {
    Example *e = example();
    e->rules.step = 10;
    e->segments[4] = (Segment){53, 63, 1, 1, 0};
    ck_assert_int_eq(only_violation(e, VIOLATION_OFF_STEP, segment(4)).at, 53);
}

START_TEST(a_unit_that_does_not_exist_is_found) {
    const int32_t units[] = {1, -1, INT32_MAX, INT32_MIN};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        Example *e = example();
        e->segments[2].unit = units[i];
        only_violation(e, VIOLATION_NO_SUCH_UNIT, segment(2));
    }
}

START_TEST(a_machine_that_is_not_eligible_is_found) {
    Example *e = example();
    e->segments[4].machine = 0;
    only_violation(e, VIOLATION_NOT_ELIGIBLE, segment(4));
}

START_TEST(work_and_maintenance_both_need_the_machine_up) {
    Example *e = example();
    sketch_down(e->sketch, 1, 35, 36);
    sketch_down(e->sketch, 1, 59, TICKS_NEVER);
    ck_assert_int_eq(only_violation(e, VIOLATION_MACHINE_DOWN, segment(4)).at, 59);
    e = example();
    sketch_down(e->sketch, 0, 30, 41);
    ck_assert_int_eq(only_violation(e, VIOLATION_MACHINE_DOWN, service(1)).at, 40);
}

START_TEST(release_deadline_and_horizon_are_hard_limits) {
    Example *e = example();
    e->sketch->jobs[1].release = 1;
    only_violation(e, VIOLATION_BEFORE_RELEASE, segment(1));
    e = example();
    e->sketch->jobs[1].deadline = 29;
    only_violation(e, VIOLATION_AFTER_DEADLINE, segment(2));
    e = example();
    sketch_horizon(e->sketch, 59);
    only_violation(e, VIOLATION_AFTER_HORIZON, segment(4));
}

START_TEST(a_job_is_in_one_place_at_a_time) {
    Example *e = example();
    e->segments[1] = (Segment){29, 39, 3, 1, 0};
    e->segments[3] = (Segment){60, 70, 1, 1, 0};
    Violation violation = only_violation(e, VIOLATION_JOB_OVERLAP, segment(1));
    ck_assert_uint_eq(violation.other.index, 2);
    ck_assert_int_eq(violation.at, 29);
}

START_TEST(a_unit_is_not_maintained_while_it_works) {
    Example *e = example();
    e->services[1] = (Service){29, 39, 0, 0, 0};
    Violation violation = only_violation(e, VIOLATION_UNIT_OVERLAP, service(1));
    ck_assert_int_eq(violation.other.kind, SUBJECT_SEGMENT);
    ck_assert_uint_eq(violation.other.index, 2);
}

START_TEST(a_short_span_does_not_hide_the_long_one_around_it) {
    Example *e = example();
    e->sketch = MATRIX(1, 100, 1, 1);
    e->segments[0] = (Segment){0, 100, 0, 0, 0};
    e->segments[1] = (Segment){10, 11, 1, 0, 0};
    e->segments[2] = (Segment){50, 51, 2, 0, 0};
    e->schedule = (Schedule){e->segments, NULL, 3, 0};
    first_violation(e, VIOLATION_UNIT_OVERLAP, segment(1));
    ck_assert_uint_eq(judge(e).found, 2);
}

START_TEST(a_technician_is_in_one_place_at_a_time) {
    Example *e = example();
    e->services[0] = (Service){35, 45, 1, 0, INT32_MAX - 1};
    ck_assert_int_eq(judge(e).figures.technicians, 2);
    ck_assert_uint_eq(judge(e).found, 0);
    e->services[1].technician = INT32_MAX - 1;
    only_violation(e, VIOLATION_TECHNICIAN_OVERLAP, service(1));
}

START_TEST(a_technician_who_does_not_exist_is_found) {
    const int32_t numbers[] = {1, -1, INT32_MAX, INT32_MIN};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        Example *e = example();
        e->sketch->shop.technicians = 1;
        e->services[1].technician = numbers[i];
        only_violation(e, VIOLATION_TOO_FEW_TECHNICIANS, service(1));
    }
}

START_TEST(too_much_work_is_as_wrong_as_too_little) {
    for (Ticks end = 59; end <= 61; end += 2) {
        Example *e = example();
        e->segments[4].end = end;
        Violation violation =
            only_violation(e, VIOLATION_WRONG_DURATION, (Subject){SUBJECT_OPERATION, 1});
        ck_assert_int_eq(violation.found, end - 40);
        ck_assert_int_eq(violation.allowed, 20);
    }
}

START_TEST(each_unit_needs_its_own_maintenance) {
    Example *e = example();
    e->sketch->machines[1].units = 2;
    Violation violation =
        only_violation(e, VIOLATION_WRONG_MAINTENANCE, (Subject){SUBJECT_MACHINE, 1});
    ck_assert_int_eq(violation.unit, 1);
    ck_assert_int_eq(violation.found, 0);
}

START_TEST(a_crew_that_leaves_during_a_segment_is_missed) {
    Example *e = example();
    sketch_crew(e->sketch, 1);
    sketch_crew(e->sketch, 1);
    sketch_crew_off(e->sketch, 24, 26);
    Violation violation = only_violation(e, VIOLATION_TOO_FEW_OPERATORS, segment(3));
    ck_assert_int_eq(violation.at, 24);
    ck_assert_int_eq(violation.found, 2);
    ck_assert_int_eq(violation.allowed, 1);
}

START_TEST(slack_forgives_rounding_and_no_more) {
    Example *e = example();
    sketch_crew(e->sketch, 2);
    e->sketch->jobs[1].deadline = 30;
    e->rules = (VerifyRules){.step = 10, .slack = 1, .most_violations = 100};
    e->segments[0].end = 21;
    e->segments[2] = (Segment){19, 31, 2, 0, 0};
    ck_assert_uint_eq(judge(e).found, 0);
    e->rules.step = 1;
    e->segments[2] = (Segment){18, 28, 2, 0, 0};
    first_violation(e, VIOLATION_UNIT_OVERLAP, segment(2));
}

START_TEST(violations_past_the_limit_are_counted_but_not_listed) {
    Example *e = example();
    e->schedule = (Schedule){0};
    e->rules.most_violations = 2;
    ck_assert_uint_eq(judge(e).listed, 2);
    ck_assert_uint_eq(judge(e).found, 6);
}

START_TEST(lengths_that_add_up_past_64_bits_do_not_wrap_into_a_right_total) {
    Example *e = example();
    e->sketch = MATRIX(1, 0);
    e->schedule = (Schedule){ARENA_NEW(test_arena(), Segment, 1024), NULL, 1024, 0};
    for (size_t i = 0; i < 1024; i++)
        e->schedule.segments[i] = (Segment){-TICKS_MAX, TICKS_MAX, 0, 0, 0};
    e->rules.most_violations = SIZE_MAX;
    Verdict verdict = judge(e);
    ck_assert_int_eq(verdict.violations[verdict.listed - 1].code, VIOLATION_WRONG_DURATION);
}

static bool has_code(Verdict verdict, ViolationCode code) {
    for (size_t i = 0; i < verdict.listed; i++)
        if (verdict.violations[i].code == code)
            return true;
    return false;
}

static void expect_period_by_period(const Example *e, Ticks end) {
    const Shop *shop = &e->sketch->shop;
    int32_t peak = 0;
    bool wrong[VIOLATION_COUNT] = {false};
    for (Ticks period = 0; period < end; period++) {
        int32_t busy = 0;
        int32_t per_job[3] = {0};
        int32_t per_machine[3] = {0};
        for (const Segment *s = e->segments; s < e->segments + COUNT_OF(e->segments); s++) {
            if (period < s->start || period >= s->end)
                continue;
            busy++;
            wrong[VIOLATION_JOB_OVERLAP] |= ++per_job[shop->operations[s->operation].job] > 1;
            wrong[VIOLATION_UNIT_OVERLAP] |= ++per_machine[s->machine] > 1;
            wrong[VIOLATION_MACHINE_DOWN] |= !is_open(shop->machines[s->machine].down, period);
        }
        wrong[VIOLATION_TOO_FEW_OPERATORS] |= busy > 1 + 2 * is_open(shop->crews[1].off, period);
        peak = busy > peak ? busy : peak;
    }
    Verdict verdict = judge(e);
    const ViolationCode codes[] = {VIOLATION_JOB_OVERLAP, VIOLATION_UNIT_OVERLAP,
                                   VIOLATION_MACHINE_DOWN, VIOLATION_TOO_FEW_OPERATORS};
    for (size_t i = 0; i < COUNT_OF(codes); i++)
        EXPECT_EQUAL(shop, has_code(verdict, codes[i]), wrong[codes[i]]);
    EXPECT_EQUAL(shop, verdict.figures.operators, peak);
}

START_TEST(random_segments_in_any_order_are_judged_as_period_by_period) {
    Random random = {1};
    for (int round = 0; round < 3000; round++) {
        int32_t span = random_between(&random, 4, 80);
        Example *e = example();
        e->sketch = dense_shop(&random, 3, 3);
        e->schedule.service_count = 0;
        sketch_crew(e->sketch, 1);
        sketch_crew(e->sketch, 2);
        for (Ticks t = random_between(&random, 0, span); t < span; t += 7) {
            sketch_crew_off(e->sketch, t, t + 3);
            sketch_down(e->sketch, random_between(&random, 0, 2), t + 1, t + 3);
        }
        for (size_t i = 0; i < COUNT_OF(e->segments); i++) {
            Ticks start = random_between(&random, 0, span);
            Ticks end = start + random_between(&random, 1, span / 3);
            OperationIndex operation = random_between(&random, 0, 8);
            e->segments[i] = (Segment){start, end, operation, operation % 3, 0};
        }
        expect_period_by_period(e, 2 * (Ticks)span);
        test_arena_clear();
    }
}

START_TEST(a_failed_allocation_is_never_a_verdict) {
    Example *e = example();
    e->segments[0] = e->segments[4];
    e->rules.slack = 1;
    bool finished = false;
    for (size_t fail_in = 1; !finished; fail_in++) {
        Memory memory = {.fail_in = fail_in};
        Arena arena = arena_open(&memory);
        Verdict verdict;
        finished = verify_schedule(&e->sketch->shop, &e->schedule, e->rules, &arena, &verdict);
        ck_assert(finished == (memory.fault == MEMORY_OK));
        arena_close(&arena);
        ck_assert_uint_eq(memory.used, 0);
    }
}

Suite *verify_suite(void) {
    return SUITE_OF(
        "verify", a_valid_schedule_is_measured, limits_that_are_only_touched_are_kept,
        a_span_needs_length_and_may_not_begin_before_zero, an_edge_off_the_step_is_found,
        a_unit_that_does_not_exist_is_found, a_machine_that_is_not_eligible_is_found,
        work_and_maintenance_both_need_the_machine_up, release_deadline_and_horizon_are_hard_limits,
        a_job_is_in_one_place_at_a_time, a_unit_is_not_maintained_while_it_works,
        a_short_span_does_not_hide_the_long_one_around_it, a_technician_is_in_one_place_at_a_time,
        a_technician_who_does_not_exist_is_found, too_much_work_is_as_wrong_as_too_little,
        each_unit_needs_its_own_maintenance, a_crew_that_leaves_during_a_segment_is_missed,
        slack_forgives_rounding_and_no_more, violations_past_the_limit_are_counted_but_not_listed,
        lengths_that_add_up_past_64_bits_do_not_wrap_into_a_right_total,
        random_segments_in_any_order_are_judged_as_period_by_period,
        a_failed_allocation_is_never_a_verdict);
}
