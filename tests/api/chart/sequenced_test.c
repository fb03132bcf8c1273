#include <check.h>

#include "api/chart/chart.h"
#include "api/chart/layout/layout.h"
#include "tests/api/chart/picture.h"
#include "tests/api/suites.h"

#define PAINT_SHOP                                                                                 \
    "{'ordered': true, 'machines': [{'id': 'saw', 'maintenance': 1}, {'id': 'booth',"              \
    "  'initial_family': 'white', 'setups': [{'duration': 2}]}], 'jobs': ["                        \
    " {'id': 'door', 'family': '<red>', 'operations': ["                                           \
    "   {'id': 'cut', 'machine': 'saw', 'duration': 3, 'wait': 2,"                                 \
    "    'pinned': {'machine': 'saw', 'start': 1}},"                                               \
    "   {'id': 'check', 'machine': 'saw', 'duration': 0},"                                         \
    "   {'id': 'coat', 'machine': 'booth', 'duration': 2}]},"                                      \
    " {'id': 'cabinet', 'after': ['door'], 'operations': [{'machine': 'saw', 'duration': 2}]}]}"

static const char POSTED[] =
    "{'shop': " PAINT_SHOP ", 'schedule': {'segments': ["
    " {'job': 'cabinet', 'operation': '1', 'machine': 'saw', 'start': 8, 'end': 10},"
    " {'job': 'door', 'operation': 'coat', 'machine': 'booth', 'start': 6, 'end': 8},"
    " {'job': 'door', 'operation': 'cut', 'machine': 'saw', 'start': 1, 'end': 4}],"
    " 'setups': [{'job': 'door', 'operation': 'coat', 'machine': 'booth', 'start': 4, 'end': 6}],"
    " 'maintenance': [{'machine': 'saw', 'start': 0, 'end': 1}]}}";

static const Picture *paint_shop(const char *query) {
    return picture_of(ENDPOINT_RENDER, POSTED, query);
}

START_TEST(setups_waits_and_pins_each_have_a_look_a_place_and_a_tooltip) {
    const Picture *picture = paint_shop("");
    ck_assert_str_eq(picture_texts(picture, "key"), "door|cabinet|Setup|Wait|Pinned|Maintenance");
    const Shape *setup = picture_shape(picture, "setup", 0);
    ck_assert_str_eq(setup->title->str, "Setup of booth for door\nfrom white to <red>\n4 to 6 (2)");
    ck_assert_str_eq(setup->text->str, "<red>");
    assert_at(picture, setup->x, 0.4);
    ck_assert_str_ne(setup->fill, picture_shape(picture, "maintenance", 0)->fill);
    const Shape *wait = picture_shape(picture, "wait", 0);
    ck_assert_str_eq(wait->title->str, "door\nwaits after cut\n4 to 6 (2)");
    assert_at(picture, wait->x + wait->width, 0.6);
    assert_has(picture_shape(picture, "segment", 0)->title->str, "Pinned");
}
END_TEST

START_TEST(a_posted_setups_families_are_worked_out_and_not_believed) {
    const Picture *picture = picture_of(
        ENDPOINT_RENDER,
        "{'shop': {'machines': [{'id': 'M', 'setups': [{'from': 'a', 'duration': 1}]}], 'jobs': ["
        " {'id': 'A', 'family': 'a', 'operations': [{'machine': 'M', 'duration': 1}]},"
        " {'id': 'B', 'operations': [{'machine': 'M', 'duration': 1}]}]}, 'schedule': {"
        " 'segments': [{'job': 'B', 'operation': '1', 'machine': 'M', 'start': 2, 'end': 3},"
        "              {'job': 'A', 'operation': '1', 'machine': 'M', 'start': 0, 'end': 1}],"
        " 'setups': [{'job': 'B', 'operation': '1', 'machine': 'M', 'start': 1, 'end': 2,"
        "             'to': 'a'}]}}",
        "");
    assert_has(picture_shape(picture, "setup", 0)->title->str, "from a to no family");
}
END_TEST

START_TEST(steps_are_numbered_among_the_operations_that_have_work) {
    const Picture *picture = paint_shop("rows=jobs");
    assert_has(picture_shape(picture, "segment", 0)->title->str, "Step 1 of 2");
    assert_has(picture_shape(picture, "segment", 1)->title->str, "Step 2 of 2");
    assert_has(picture_shape(picture, "segment", 2)->title->str, "After door");
    assert_has(picture->body, "data-job=\"1\" data-step=\"1\" data-after=\"0\"");
}
END_TEST

START_TEST(a_job_without_an_order_has_no_steps) {
    const char *shop = "{'matrix': [[1, 2]], 'options': {'preemption': 'none'}}";
    const Picture *picture = picture_of(ENDPOINT_SCHEDULE, shop, "");
    ck_assert_uint_eq(picture_count(picture, "segment"), 2);
    ck_assert_ptr_null(strstr(picture->body, "data-step"));
}
END_TEST

START_TEST(a_proof_by_search_marks_no_machine) {
    const char *shop = "{'ordered': true, 'matrix': [[2, 5, 1], [3, 1, 4], [4, 4, 6]]}";
    const Picture *picture = picture_of(ENDPOINT_SCHEDULE, shop, "");
    assert_has(picture_texts(picture, "note"), "Why not sooner: ");
    ck_assert_uint_eq(picture_count(picture, "row bottleneck"), 0);
}
END_TEST

START_TEST(a_chart_by_job_has_the_waits_and_points_to_the_setups) {
    const Picture *picture = paint_shop("rows=jobs");
    ck_assert_uint_eq(picture_count(picture, "wait"), 1);
    ck_assert_uint_eq(picture_count(picture, "setup"), 0);
    assert_has(picture_texts(picture, "note"), "Setups are shown in the chart by machine");
}
END_TEST

START_TEST(a_wait_shows_in_a_period_that_lacks_its_operation) {
    ck_assert_str_eq(picture_texts(paint_shop("from=5&to=7"), "key"), "door|cabinet|Setup|Wait");
}
END_TEST

#define WEIGHTED_JOB_DUE_AT(due)                                                                   \
    "{'jobs': [{'id': 'A', 'weight': 3, 'due': " due                                               \
    ", 'operations': [{'machine': 'M', 'duration': 5}]}]}"

START_TEST(the_heading_gives_the_leading_goal) {
    const Picture *picture = picture_of(ENDPOINT_SCHEDULE, WEIGHTED_JOB_DUE_AT("3"), "");
    assert_has(picture->body, ">Weighted tardiness 6, proven optimal<");
    assert_has(picture_texts(picture, "note"), "Makespan 5. 1 job is late, by 2.");
    picture = picture_of(ENDPOINT_SCHEDULE, WEIGHTED_JOB_DUE_AT("5"), "");
    assert_has(picture->body, ">Makespan 5, proven optimal<");
    /* Within a horizon the operators come first, and they are no time. */
    picture = picture_of(ENDPOINT_SCHEDULE, WEIGHTED_JOB_DUE_AT("5"), "horizon=9");
    assert_has(picture->body, ">Makespan 5");
    picture = picture_of(ENDPOINT_SCHEDULE, "{\"matrix\": [[4, 0], [0, 4]]}", "horizon=9");
    assert_has(picture->body, ">Makespan 8<");
}
END_TEST

/* One job that runs from 0 to 10 and is due at 4, as if a search had stopped short of a proof. */
static char *chart_of_unproven_plan(const atomic_bool *abandoned) {
    static const char *const ids[] = {"A"};
    Sequencing sequencing = {&(OperationRules){0}, &(JobRules){0}, &(MachineRules){0},
                             .objective = OBJECTIVE_TOTAL_TARDINESS};
    Clock clock = {.unit_name = "", .unit = MILLION, .step = MILLION, .tick = MILLION};
    NamedShop named = {.shop = {.jobs = &(Job){0, TICKS_NEVER, 4, 0, 1},
                                .operations = &(Operation){10, 0, 0, 1},
                                .machines = &(Machine){1},
                                .job_count = 1,
                                .operation_count = 1,
                                .machine_count = 1,
                                .horizon = TICKS_NEVER,
                                .sequencing = &sequencing},
                       .clock = &clock,
                       .job_ids = ids,
                       .machine_ids = ids,
                       .operation_ids = ids,
                       .off_shift = &(Windows){0},
                       .downtime = &(Windows){0}};
    Solution solution = {OUTCOME_FEASIBLE, .schedule = {&(Segment){0, 10}, .segment_count = 1},
                         .figures = {.makespan = 10, .max_tardiness = 6},
                         .goals = {{{GOAL_TOTAL_TARDINESS, 6, 4}}, 1}};
    Memory memory = {.abandoned = abandoned};
    Arena arena = arena_open(&memory);
    Buffer out = {.arena = &arena};
    Report report = {.arena = &arena};
    ChartOptions options;
    chart_read_options(&(ApiRequest){0}, &report, &options);
    Plan plan = {&named, &solution, .job_spans = &(Window){0, 10}, .arena = &arena};
    bool drawn = chart_write(&plan, &options, &report, &out);
    char *svg = drawn ? g_strdup(buffer_string(&out)) : NULL;
    arena_close(&arena);
    return svg;
}

START_TEST(a_goal_that_is_not_proven_comes_with_its_gap) {
    char *svg = chart_of_unproven_plan(NULL);
    assert_has(svg, ">Total tardiness 6, at most 2 above the least<");
    g_free(svg);
}
END_TEST

START_TEST(nothing_is_drawn_for_a_client_that_has_left) {
    atomic_bool abandoned = true;
    ck_assert_ptr_null(chart_of_unproven_plan(&abandoned));
}
END_TEST

START_TEST(of_many_waits_the_short_ones_are_left_out) {
    GString *shop = g_string_new("{'ordered': true, 'jobs': [{'id': 'A', 'operations': [");
    for (int i = 0; i <= CHART_MAX_WAITS; i++)
        g_string_append(shop, "{'machine': 'M', 'duration': 1, 'wait': 1},");
    g_string_append(shop, "{'machine': 'M', 'duration': 1, 'wait': 900},"
                          "{'machine': 'M', 'duration': 1}]}]}");
    const Picture *picture = picture_of(ENDPOINT_SCHEDULE, shop->str, "");
    g_string_free(shop, TRUE);
    ck_assert_uint_eq(picture_count(picture, "wait"), 1);
    assert_has(picture_texts(picture, "note"), "Left out: 2001 short waits");
}
END_TEST

Suite *sequenced_chart_suite(void) {
    TCase *tests = tcase_create("sequenced chart");
    tcase_add_test(tests, setups_waits_and_pins_each_have_a_look_a_place_and_a_tooltip);
    tcase_add_test(tests, a_posted_setups_families_are_worked_out_and_not_believed);
    tcase_add_test(tests, steps_are_numbered_among_the_operations_that_have_work);
    tcase_add_test(tests, a_job_without_an_order_has_no_steps);
    tcase_add_test(tests, a_proof_by_search_marks_no_machine);
    tcase_add_test(tests, a_chart_by_job_has_the_waits_and_points_to_the_setups);
    tcase_add_test(tests, a_wait_shows_in_a_period_that_lacks_its_operation);
    tcase_add_test(tests, the_heading_gives_the_leading_goal);
    tcase_add_test(tests, a_goal_that_is_not_proven_comes_with_its_gap);
    tcase_add_test(tests, nothing_is_drawn_for_a_client_that_has_left);
    tcase_add_test(tests, of_many_waits_the_short_ones_are_left_out);
    Suite *suite = suite_create("sequenced_chart");
    suite_add_tcase(suite, tests);
    return suite;
}
