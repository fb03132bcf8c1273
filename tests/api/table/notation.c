/* What a cell may hold. */
#include <glib.h>

#include "tests/api/table/support.h"

#define START "start=2027-01-04T06:00"
#define HEAD "job;machine;duration\n"
#define DUE "job;machine;duration;due\n"

static const struct {
    const char *cell;
    double minutes;
} DURATIONS[] = {
    {"90", 90},
    {"90.00", 90},
    {"1,5", 1.5},
    {".5", 0.5},
    {"0,125", 0.125},
    {"1234.567", 1234.567},
    {"1.290,5", 1290.5},
    {"1,290.5", 1290.5},
    {"1\u202F290,5", 1290.5},
    {"1'290.5", 1290.5},
    {"1,234,567", 1234567},
    {"1.2905E+03", 1290.5},
    {"９０", 90},
    {"45 min", 45},
    {"45min.", 45},
    {"2h 30m", 150},
    {"2H30M", 150},
    {"1h30", 90},
    {"1,5 Std", 90},
    {"90 s", 1.5},
    {"2 d", 2880},
    {"01:30:00", 90},
    {"36:00:30", 2160.5},
    {"0:00:01.5", 0.025},
    {"1 d 04:00:00", 1680},
    {"1 day, 4:00:00", 1680},
    {"1 04:00:00", 1680},
    {"1 d 04:00", 1680},
    {"1:30 h", 90},
    {"1:30 min", 1.5},
    {"00:00", 0},
    {"PT30M", 30},
    {"P1DT1H30M", 1530},
    {"PT1.500S", 0.025},
    {"P1W", 10080},
};

START_TEST(durations_are_read_in_every_spelling) {
    g_autofree char *body = g_strdup_printf(HEAD "A;Saw;%s", DURATIONS[_i].cell);
    g_autofree char *json = g_strdup_printf("duration:%.10g}", DURATIONS[_i].minutes);
    assert_accepted(&(Accepted){body, NULL, json, NULL});
}

static const char *const NO_DURATIONS[] = {
    "about 90", "#DIV/0!", "inf",   "NaN",    "n/a",     "1e999", "0x10", "1,2,3",
    "12,34.5",  "1:75",    "1:2:3", "30m 2h", "2 h 2 h", "90 kg", "P1M",  "P",
    "PT",       "1 2",     "90%",   "--5",    "1.2.3",   "h",     "PT1D",
};

START_TEST(what_is_no_duration_is_refused_at_its_cell) {
    g_autofree char *body = g_strdup_printf(HEAD "A;Saw;5\nB;Saw;%s", NO_DURATIONS[_i]);
    assert_refused(&(Refused){body, NULL, PROBLEM_INVALID, 3, 3, "is not a duration"});
}

static const struct {
    const char *cell, *iso;
} DATES[] = {
    {"2027-01-15", "2027-01-15"},
    {"2027/1/5", "2027-01-05"},
    {"20270115", "2027-01-15"},
    {"2027-01-15 14:30:00", "2027-01-15T14:30:00"},
    {"2027-01-15 14:30:59.999999", "2027-01-15T14:31:00"},
    {"2027-01-15T14:30Z", "2027-01-15T14:30:00Z"},
    {"2027-01-15 14:30:00 -0500", "2027-01-15T14:30:00-05:00"},
    {"2027-01-31 24:00", "2027-02-01T00:00:00"},
    {"03.04.2027", "2027-04-03"},
    {"3.4.27 8:05", "2027-04-03T08:05:00"},
    {"15/01/2027", "2027-01-15"},
    {"15-01-2027", "2027-01-15"},
    {"04/04/2027", "2027-04-04"},
    {"1/15/27 2:30 PM", "2027-01-15T14:30:00"},
    {"1/15/2027 12:05\u202FAM", "2027-01-15T00:05:00"},
    {"1/15/2027 12 pm", "2027-01-15T12:00:00"},
    {"4 Jan 2027", "2027-01-04"},
    {"04-Sep-27", "2027-09-04"},
    {"Friday, January 15th, 2027", "2027-01-15"},
    {"3. März 2027", "2027-03-03"},
};

START_TEST(dates_are_read_in_every_spelling) {
    g_autofree char *body = g_strdup_printf(DUE "A;Saw;5;%s", DATES[_i].cell);
    g_autofree char *json = g_strdup_printf("due:'%s'", DATES[_i].iso);
    assert_accepted(&(Accepted){body, START, json, NULL});
}

static const Refused DOUBTFUL[] = {
    {HEAD "A;Saw;01:30", NULL, PROBLEM_INVALID, 2, 3, "clock=h:mm"},
    {HEAD "A;Saw;02:00:00\nB;Saw;01:30", NULL, PROBLEM_INVALID, 3, 3, "clock=m:ss"},
    {HEAD "A;Saw;1,500", NULL, PROBLEM_INVALID, 2, 3, "decimal=comma"},
    {HEAD "A;Saw;1.500", NULL, PROBLEM_INVALID, 2, 3, "decimal=point"},
    {HEAD "A;Saw;1,500 h", NULL, PROBLEM_INVALID, 2, 3, "decimal=point"},
    {"job,machine,duration\nA,Saw,\"1,500\"", NULL, PROBLEM_INVALID, 2, 3, "decimal=point"},
    {HEAD "A;Saw;1,5\nB;Saw;2.5\nC;Saw;1,500", NULL, PROBLEM_INVALID, 4, 3, "decimal=point"},
    {HEAD "A;Saw;2.5", "decimal=comma", PROBLEM_INVALID, 2, 3, "parameter decimal"},
    {HEAD "A;Saw;-5", NULL, PROBLEM_INVALID, 2, 3, "negative"},
    {DUE "A;Saw;5;03/04/2027", START, PROBLEM_INVALID, 2, 4, "date_order=dmy"},
    {DUE "A;Saw;5;13/04/2027\nB;Saw;5;04/13/2027\nC;Saw;5;03/04/2027", START, PROBLEM_INVALID, 4, 4,
     "date_order=dmy"},
    {DUE "A;Saw;5;13/04/2027", START "&date_order=mdy", PROBLEM_INVALID, 2, 4, "month first"},
    {DUE "A;Saw;5;2027-02-29", START, PROBLEM_INVALID, 2, 4, "not on the calendar"},
    {DUE "A;Saw;5;27-01-04", START, PROBLEM_INVALID, 2, 4, "not a date"},
    {DUE "A;Saw;5;next week", START, PROBLEM_INVALID, 2, 4, "not a date"},
    {DUE "A;Saw;5;14:30:00", START, PROBLEM_INVALID, 2, 4, "without a date"},
    {DUE "A;Saw;5;46402", START, PROBLEM_INVALID, 2, 4, "date_numbers=serial"},
    {DUE "A;Saw;5;2027-01-15", NULL, PROBLEM_INVALID, 2, 4, "start"},
};

START_TEST(a_doubtful_cell_is_refused_with_its_remedy) {
    assert_refused(&DOUBTFUL[_i]);
}

static const Accepted SETTLED[] = {
    {HEAD "A;Saw;01:30", "clock=h:mm", "duration:90}", NULL},
    {HEAD "A;Saw;01:30", "clock=m:ss", "duration:1.5}", NULL},
    {"job;machine;Duration (hh:mm)\nA;Saw;01:30", NULL, "duration:90}", NULL},
    {"job;machine;Duration [mm:ss]\nA;Saw;01:30", NULL, "duration:1.5}", NULL},
    {"job;machine;Hours\nA;Saw;01:30", NULL, "duration:90}", NULL},
    {HEAD "A;Saw;1,500", "decimal=point", "duration:1500}", NULL},
    {HEAD "A;Saw;1,500", "decimal=comma", "duration:1.5}", NULL},
    {HEAD "A;Saw;1,500\nB;Saw;0,25", NULL, "duration:1.5}", NULL},
    {HEAD "A;Saw;1,500\nB;Saw;0.25", NULL, "duration:1500}", NULL},
    {HEAD "A;Saw;1.500\nB;Saw;0,25", NULL, "duration:1500}", NULL},
    {"job,machine,duration\nA,Saw,1.500", NULL, "duration:1.5}", NULL},
    {DUE "A;Saw;5;03/04/2027", START "&date_order=dmy", "due:'2027-04-03'", NULL},
    {DUE "A;Saw;5;03/04/2027", START "&date_order=mdy", "due:'2027-03-04'", NULL},
    {DUE "A;Saw;5;03/04/2027\nB;Saw;5;13/04/2027", START, "due:'2027-04-03'", NULL},
    {DUE "A;Saw;5;03/04/2027\nB;Saw;5;04/13/2027", START, "due:'2027-03-04'", NULL},
    {"job;machine;time;Due (DD/MM/YYYY)\nA;Saw;5;03/04/2027", START, "due:'2027-04-03'", NULL},
    {DUE "A;Saw;5;46402", START "&date_numbers=serial", "due:'2027-01-15'", NULL},
    {DUE "A;Saw;5;46391.3333333", START "&date_numbers=serial", "due:'2027-01-04T08:00:00'", NULL},
    {DUE "A;Saw;5;46402", START "&date_numbers=elapsed", "due:46402", NULL},
    {DUE "A;Saw;5;46402\nB;Saw;5;600", START, "due:46402", NULL},
    {DUE "A;Saw;5;46402", NULL, "due:46402", NULL},
};

START_TEST(a_parameter_a_header_or_another_row_settles_a_doubt) {
    assert_accepted(&SETTLED[_i]);
}

static const Accepted UNITS[] = {
    {"job;machine;Duration (hours)\nA;Saw;1,5", NULL, "duration:90}", NULL},
    {"job;machine;duration_h\nA;Saw;2", "time_unit=seconds", "duration:7200}", NULL},
    {"job;machine;DurationInSeconds\nA;Saw;30", NULL, "duration:0.5}", NULL},
    {"job;machine;time_in_mins\nA;Saw;90", "time_unit=hours", "duration:1.5}", NULL},
    {"job;machine;Expected Duration\nA;Saw;90", "time_unit=hours", "duration:1.5}", NULL},
    {"job;machine;Duration (hours)\nA;Saw;45 min", NULL, "duration:45}", NULL},
    {"job;machine;time;Due (days)\nA;Saw;5;2", NULL, "duration:5}],due:2880", NULL},
    {HEAD ";;[h]\nA;Saw;2", NULL, "duration:120}", NULL},
    {HEAD "A;Saw;2", "duration_unit=hours", "duration:120}", NULL},
    {HEAD "A;Saw;2", "time_unit=hours", "duration:2}", NULL},
    {"job;machine;Aufwand (h)\nA;Saw;2", "duration_column=aufwand (h)", "duration:120}", NULL},
    {"Hours;Saw;Line D\nA;1;2", NULL, "duration:60},{machine:'Line D',duration:120}", NULL},
    {"Job;Saw (h);Mill\nA;1;2", NULL, "{machine:'Saw',duration:60},{machine:'Mill',duration:2}",
     NULL},
};

START_TEST(units_are_converted_to_the_shops) {
    assert_accepted(&UNITS[_i]);
}

void add_notation_tests(Suite *suite) {
    TCase *tests = receiving_case(suite, "notation");
    tcase_add_loop_test(tests, durations_are_read_in_every_spelling, 0, COUNT(DURATIONS));
    tcase_add_loop_test(tests, what_is_no_duration_is_refused_at_its_cell, 0, COUNT(NO_DURATIONS));
    tcase_add_loop_test(tests, dates_are_read_in_every_spelling, 0, COUNT(DATES));
    tcase_add_loop_test(tests, a_doubtful_cell_is_refused_with_its_remedy, 0, COUNT(DOUBTFUL));
    tcase_add_loop_test(tests, a_parameter_a_header_or_another_row_settles_a_doubt, 0,
                        COUNT(SETTLED));
    tcase_add_loop_test(tests, units_are_converted_to_the_shops, 0, COUNT(UNITS));
}
