/* Requests that are easily misread: each gets what a planner meant, or is told why not. */
#include <glib.h>

#include "tests/api/ask.h"

#define START "'start':'2027-01-04T06:00',"
#define EARLY                                                                                      \
    "'calendars':[{'id':'early','shifts':[{'days':['mon','tue'],'from':'06:00','to':'14:00'}]}],"
#define ALWAYS(closed)                                                                             \
    "'start':'2027-01-04','time_unit':'days','calendars':[{'id':'c','closed':[" closed             \
    "],'shifts':[{'days':['mon','tue','wed','thu','fri','sat','sun'],'from':'00:00',"              \
    "'to':'00:00'}]}],"
#define JOB(id, limit, operations) "{'id':'" id "'," limit "'operations':[" operations "]}"
#define ON(machine, duration) "{'machine':'" machine "','duration':" #duration "}"
#define DUE(id, machine) JOB(id, "'due':4,", ON(machine, 4))
#define BOTH JOB("C", "", ON("M", 3) "," ON("N", 3))
#define THREE_ON_CALENDAR                                                                          \
    "'matrix':[[20,0,0],[0,20,0],[0,0,20]],'machines':[{'id':'M1','calendar':'c'},"                \
    "{'id':'M2','calendar':'c'},{'id':'M3','calendar':'c'}]"
#define HOURS_AND_BARE_DUE "job,machine,Duration (hours),due\nA,M,1.5,8\n"
#define DYE "job,Saw,Dye\nA,1,2\n"

static const struct {
    Upload upload;
    int status;
    const char *parts[MOST_PARTS];
} CASES[] = {
    /* Past the limit every time is 0, so the running work must not be looked at. */
    {{.body = "{'options':{'step':0.000001},'jobs':[" JOB(
          "A", "'release':1e12,", "{'machine':'M','duration':1,'running':true}") "]}"},
     413,
     {"a time passes the limit of 2^53 steps"}},
    {{.body = "{" START EARLY
              "'operators':[{'count':3,'calendar':'early'}],'matrix':[[600,0],[0,600]]}",
      .query = "operators=2"},
     200,
     {"'end_at':'2027-01-05T08:00:00", "caps each crew at 2"}},
    {{.body =
          "{" START EARLY "'operators':[{'count':3,'calendar':'early'}],'matrix':[[60,0],[0,60]]}",
      .query = "operators=1"},
     200,
     {"'makespan':120"}},
    {{.body = "{" START EARLY "'matrix':[[600]]}"}, 200, {"early", "has no effect"}},
    {{.body = "{" START EARLY "'machines':[{'id':'M1','calendar':'early'}],'matrix':[[1]]}",
      .query = "step=1440"},
     422,
     {"'/options/step'", "holds a whole step"}},
    {{.body = "{'time_unit':'minutes','matrix':[[1]]}", .query = "time_unit=hours"},
     200,
     {"written in minutes"}},
    {{.body = "{'machines':[],'jobs':[" JOB("A", "", ON("M", 1)) "]}"}, 422, {"is not listed"}},
    {{.body = "{'matrix':[[1]],'horizon':5}"}, 422, {"'/horizon'", "belongs in"}},
    {{.body = "{'matrix':[[-1]],'horizon':5,'operatrs':2}"},
     422,
     {"belongs in", "'/operatrs'", "'/matrix/0/0'"}},
    {{.body = "{'jobs':[" JOB("A", "'release':5,'deadline':4,", ON("M", 1)) "]}"},
     422,
     {"it must be done by the time that it may start, 5"}},
    {{.body = "{'jobs':[" DUE("A", "M") "," DUE("B", "N") "," BOTH "]}"},
     200,
     {"'makespan':10", "must end earlier for their dates"}},
    {{.body = "{'machines':[{'id':'M1','ready':1,'maintenance':6}],'matrix':[[2]]}"},
     200,
     {"8 of work and maintenance"}},
    {{.body = HOURS_AND_BARE_DUE}, 200, {"'max_tardiness':82", "are read as minutes"}},
    {{.body = HOURS_AND_BARE_DUE, .query = "time_unit=hours"}, 200, {"'max_tardiness':0"}},
    {{.body = DYE}, 422, {"list it in the plant"}},
    {{.body = DYE, .plant = "{\"machines\":[{\"id\":\"Saw\"},{\"id\":\"Dye\"}]}"},
     200,
     {"'makespan':3"}},
    /* The holidays lie beyond the first month, which is all that the fastest plan needs. */
    {{.body = "{" ALWAYS("'2027-02-15','2027-02-16'") THREE_ON_CALENDAR "}",
      .endpoint = ENDPOINT_FRONTIER},
     200,
     {"{'operators':1,'makespan':62,"}},
    {{.body = "{" ALWAYS("") "'matrix':[[2,0],[0,2]],'operators':[{'count':1,'calendar':'c'}]}",
      .endpoint = ENDPOINT_FRONTIER},
     200,
     {"'makespan':4,", "'proven':true}],"}},
    /* One operator would need 4,000 days, which is more calendar than is ever unrolled. */
    {{.body = "{" ALWAYS(
          "") "'matrix':[[2000,0],[0,2000]],'machines':[{'id':'M1','calendar':'c'},{'id':'M2'}]}",
      .endpoint = ENDPOINT_FRONTIER},
     200,
     {"[{'operators':2,'makespan':2000,", "'complete':false",
      "with 1 operator the schedule would"}},
    {{.body = "{" START "'time_unit':'days','matrix':[[2000000,0],[0,2000000]]}",
      .endpoint = ENDPOINT_FRONTIER},
     200,
     {"'makespan':4000000,'proven'", "'makespan':2000000,'end_at':'7502-"}},
    {{.body = "{'matrix':[[1]]}", .query = "format=csv", .endpoint = ENDPOINT_FRONTIER},
     406,
     {"it gives json'"}},
    {{.body =
          "{'shop':{" START "'matrix':[[30]]},'schedule':{'segments':[{'job':'J1','operation':'1',"
          "'machine':'M1','start':'2027-01-04T07:00','end':'2027-01-04T07:30'}]}}",
      .endpoint = ENDPOINT_VALIDATE},
     200,
     {"'valid':true", "'makespan':90"}},
    {{.body =
          "{'shop':{'machines':[{'id':'M1','downtime':[{'start':3,'end':5}]}],'matrix':[[3,9,9],"
          "[4,7,1],[8,6,9]],'options':{'time_limit':1e-9}},'percent':5,'technicians':3}",
      .endpoint = ENDPOINT_COMPARE},
     200,
     {"'ratio':1"}},
};

START_TEST(nothing_is_dropped_or_guessed_in_silence) {
    assert_answer(CASES[_i].upload, CASES[_i].status, CASES[_i].parts);
}

START_TEST(overlapping_shifts_count_against_the_limit) {
    GString *shop = g_string_new("{'start':'2027-01-04','calendars':[{'id':'c','shifts':[");
    for (int i = 0; i < 1000; i++)
        g_string_append_printf(shop,
                               "%s{'days':['mon','tue','wed','thu','fri','sat','sun'],"
                               "'from':'06:00','to':'14:00'}",
                               i ? "," : "");
    gchar *shifts = g_strdup(strstr(shop->str, "'shifts'"));
    g_string_append_printf(
        shop,
        "]},{'id':'d',%s]}],'operators':[{'count':1,'calendar':'c'},{'count':1,'calendar':'d'}],"
        "'jobs':[" JOB("A", "'release':'2036-01-01',", ON("M", 1)) "]}",
        shifts);
    assert_exchange(ENDPOINT_SCHEDULE, &(Exchange){shop->str, 413, {"4000000 windows"}});
    g_free(shifts);
    g_string_free(shop, TRUE);
}

Suite *surprises_suite(void) {
    Suite *suite = suite_create("surprises");
    TCase *tests = receiving_case(suite, "surprises");
    tcase_add_loop_test(tests, nothing_is_dropped_or_guessed_in_silence, 0, COUNT(CASES));
    tcase_add_test(tests, overlapping_shifts_count_against_the_limit);
    return suite;
}
