/* People, tools and loads, in the chart and in the dispatch lists. */
#include <check.h>

#include "tests/api/ask.h"
#include "tests/api/chart/picture.h"
#include "tests/api/suites.h"

#define WORK(job, operation, machine, start, end)                                                  \
    "'job': '" #job "', 'operation': '" #operation "', 'machine': '" #machine                      \
    "', 'start': " #start ", 'end': " #end

/* One person sets a press up, tends two presses at once, and loads the oven. */
static const char POSTED[] =
    "{'shop': {'operators': [{'id': '<Setter>', 'skills': ['press']}], 'tools': [{'id': 'mould'}],"
    " 'machines': [{'id': 'P', 'count': 2, 'operators': {'press': 0.5}, 'initial_family': 'white',"
    "               'setups': [{'to': 'red', 'duration': 1}]},"
    "              {'id': 'oven', 'capacity': 4, 'attended': 1}],"
    " 'jobs': [{'id': 'A', 'size': 2, 'operations': ["
    "            {'machine': 'P', 'duration': 3, 'family': 'red', 'tools': ['mould']},"
    "            {'machine': 'oven', 'duration': 6}]},"
    "          {'id': 'B', 'operations': [{'machine': 'P', 'duration': 3, 'family': 'white'},"
    "                                     {'machine': 'oven', 'duration': 5}]}]},"
    " 'schedule': {'segments': ["
    "  {" WORK(B, 2, oven, 4, 10) "}, {" WORK(
        A, 1, P, 1,
        4) "},"
           "  {" WORK(B, 1, P, 1, 4) ", 'unit': 2}, {" WORK(
               A, 2, oven, 4,
               10) "}],"
                   " 'setups': [{" WORK(
                       A, 1, P, 0,
                       1) "}], 'assignments': ["
                          "  {'operator': '<Setter>', 'count': 1, " WORK(
                              B, 2, oven, 4,
                              5) "},"
                                 "  {'operator': '<Setter>', 'skill': 'press', 'count': 0.5, " WORK(
                                     A, 1, P, 0, 4) "},"
                                                    "  {'operator': '<Setter>', 'skill': 'press', "
                                                    "'count': 0.5, 'unit': 2, " WORK(B, 1, P, 1,
                                                                                     4) "}"
                                                                                        " ]}}";

static const char *title_of(const Picture *picture, const char *kind, size_t index) {
    return picture_shape(picture, kind, index)->title->str;
}

START_TEST(a_load_is_one_bar_with_its_jobs_and_shows_where_it_runs_alone) {
    const Picture *picture = picture_of(ENDPOINT_RENDER, POSTED, "");
    ck_assert_uint_eq(picture_count(picture, "load"), 1);
    assert_has(title_of(picture, "load", 0), "Load of 2, 75% full: A, B\non oven\n4 to 10");
    assert_at(picture, picture_shape(picture, "load", 0)->x, 0.4);
    assert_has(title_of(picture, "segment", 0), "With mould");
    assert_has(title_of(picture, "segment", 3), "Runs alone from 5");
    ck_assert_str_eq(picture_texts(picture, "key"), "A|B|Setup|Load|Runs alone");
}
END_TEST

START_TEST(a_person_at_two_machines_has_two_rows_under_one_name) {
    const Picture *picture = picture_of(ENDPOINT_RENDER, POSTED, "rows=people");
    ck_assert_str_eq(picture_texts(picture, "label"), "<Setter>");
    ck_assert_uint_eq(picture_count(picture, "row"), 2);
    assert_has(title_of(picture, "setup", 0), "from white to red\n0 to 1");
    assert_has(title_of(picture, "segment", 0), "1 to 4 (3)\nPeople: 0.5, with the skill press");
    assert_has(title_of(picture, "segment", 1), "on oven\n4 to 5");
}
END_TEST

START_TEST(a_tool_is_held_from_the_start_of_the_setup) {
    const Picture *picture = picture_of(ENDPOINT_RENDER, POSTED, "rows=tools");
    ck_assert_str_eq(picture_texts(picture, "label"), "mould");
    ck_assert_uint_eq(picture_count(picture, "segment"), 1);
    assert_has(title_of(picture, "segment", 0), "0 to 4");
}
END_TEST

START_TEST(rows_that_the_shop_lacks_are_refused) {
    const Picture *picture = picture_of(ENDPOINT_SCHEDULE, "{'matrix': [[1]], 'operators': 1}",
                                        _i ? "rows=tools" : "rows=people");
    ck_assert_int_eq(picture->status, 422);
    assert_has(picture->body, _i ? "no tools" : "no operators with an id");
}
END_TEST

START_TEST(a_night_is_folded_only_after_the_work_that_runs_into_it) {
    const Picture *picture = picture_of(
        ENDPOINT_SCHEDULE,
        "{'start': '2027-03-01T08:00', 'time_unit': 'hours', 'ordered': true, 'calendars': [{'id':"
        " 'day', 'shifts': [{'days': ['mon', 'tue'], 'from': '08:00', 'to': '16:00'}]}],"
        " 'operators': [{'calendar': 'day'}], 'jobs': [{'id': 'A', 'operations': ["
        " {'machine': 'mill', 'duration': 12, 'attended': 1}, {'machine': 'saw', 'duration': "
        "1}]}]}",
        "fold=true");
    assert_has(picture->body, "data-folds=\"12,");
}
END_TEST

static const Exchange LISTS[] = {
    {POSTED,
     200,
     {"'machines':[{'machine':'P','unit':1,'start':0,'end':1,'task':'setup','job':'A',"
      "'operation':'1','setup':'from white to red','tools':'mould',"
      "'people':'<Setter> (0.5 press)'},",
      "{'machine':'oven','start':4,'end':10,'task':'load','job':'A','operation':'2',"
      "'people':'<Setter>'}",
      "{'person':'<Setter>','machine':'oven','start':4,'end':5,'task':'load','job':'A',"}},
    {"{'shop': {'start': '2027-03-01T23:00', 'timezone': 'Asia/Tokyo', 'time_unit': 'hours',"
     " 'matrix': [[2]], 'machines': [{'id': 'M1', 'maintenance': 1}]}, 'schedule': {'segments': ["
     " {" WORK(J1, 1, M1, 2, 3) "}, {" WORK(
         J1, 1, M1, 0, 1) "}],"
                          " 'maintenance': [{'machine': 'M1', 'start': 1, 'end': 2}]}}",
     200,
     {"[{'machine':'M1','day':'2027-03-01','start_at':'2027-03-01T23:00:00+09:00',",
      "'task':'maintenance'},{'machine':'M1','day':'2027-03-02',",
      "'task':'continue','job':'J1','operation':'1'}],'people':[]"}},
    {"{'shop': {'matrix': [[2]]}, 'schedule': {'segments': []}}", 422, {"needs 2"}},
};

START_TEST(dispatch_lists_say_what_comes_next_with_which_setup_tool_and_person) {
    assert_exchange(ENDPOINT_DISPATCH, &LISTS[_i]);
}
END_TEST

START_TEST(lists_and_rows_of_people_survive_each_failed_allocation) {
    assert_survives_each_failed_allocation((Upload){.body = POSTED, .endpoint = ENDPOINT_DISPATCH});
    assert_survives_each_failed_allocation(
        (Upload){.body = POSTED, .query = "rows=people", .endpoint = ENDPOINT_RENDER});
}
END_TEST

Suite *resources_chart_suite(void) {
    TCase *tests = tcase_create("resources chart");
    tcase_add_test(tests, a_load_is_one_bar_with_its_jobs_and_shows_where_it_runs_alone);
    tcase_add_test(tests, a_person_at_two_machines_has_two_rows_under_one_name);
    tcase_add_test(tests, a_tool_is_held_from_the_start_of_the_setup);
    tcase_add_loop_test(tests, rows_that_the_shop_lacks_are_refused, 0, 2);
    tcase_add_test(tests, a_night_is_folded_only_after_the_work_that_runs_into_it);
    tcase_add_loop_test(tests, dispatch_lists_say_what_comes_next_with_which_setup_tool_and_person,
                        0, G_N_ELEMENTS(LISTS));
    tcase_add_test(tests, lists_and_rows_of_people_survive_each_failed_allocation);
    Suite *suite = suite_create("resources_chart");
    suite_add_tcase(suite, tests);
    return suite;
}
