/* People, tools, ovens, lots, speeds and overtime: what the fields mean, what is refused, and what
 * the verifier finds in a posted schedule. */
#include <glib.h>

#include "tests/api/ask.h"

#define SHOP(plant, jobs) "{" plant "'jobs':[" jobs "]}"
#define JOB(id, fields, operations) "{'id':'" id "'," fields "'operations':[" operations "]}"
#define ON(machine, duration, more) "{'machine':'" machine "','duration':" #duration more "}"
#define ONE(plant, more) SHOP(plant, JOB("A", "", ON("M", 4, more)))
#define TWO(plant, more)                                                                           \
    SHOP(plant, JOB("A", "", ON("M", 4, more)) "," JOB("B", "", ON("N", 4, more)))
#define MACHINE(fields) "'machines':[{'id':'M'," fields "}],"
#define PEOPLE                                                                                     \
    "'operators':[{'id':'Ann','skills':['weld','fit']},{'id':'Bo','downtime':[{'start':2,'end':3}" \
    "]}],"
#define WELDER ",'operators':{'weld':1}"
#define JIG "'tools':[{'id':'jig','downtime':[{'start':20,'end':30}]}],"
#define OVEN(plant, a, b) SHOP(plant, JOB("A", a, ON("M", 4, "")) "," JOB("B", b, ON("M", 3, "")))
#define CAPACITY MACHINE("'capacity':1.5")
#define HALF "'size':0.75,"
#define LOTS(more)                                                                                 \
    SHOP("'ordered':true,", JOB("A", "", ON("M", 9, ",'transfer_lots':3" more) "," ON("N", 6, "")))
#define SATURDAY "'overtime':[{'start':'2027-03-06T08:00','end':'2027-03-06T09:00'}]"
#define CALENDAR(fields) "'start':'2027-03-01T08:00','calendars':[{'id':'c'," fields "}],"

static const Exchange MEANINGS[] = {
    {TWO(PEOPLE, WELDER),
     200,
     {"'makespan':8,", "'operator':'Ann','skill':'weld','count':1}",
      "'crews':[{'id':'Ann','busy':8,'utilization':1},{'id':'Bo','busy':0,"}},
    {TWO(PEOPLE, ",'operators':{'weld':0.5}"),
     200,
     {"'makespan':4,", "'operators':1,", "'count':0.5}"}},
    {TWO("'operators':1,", ",'attended':1"), 200, {"'makespan':5,"}},
    {TWO("'operators':1,", ",'operators':0"), 200, {"'makespan':4,", "'operators':0,"}},
    {TWO("", ",'operators':1.2"), 200, {"'operators':3,"}},
    {TWO(JIG, ",'tools':['jig','jig']"),
     200,
     {"'makespan':8,", "'tools':[{'id':'jig','busy':8,'utilization':1}]"}},
    {OVEN(CAPACITY, HALF, HALF),
     200,
     {"'makespan':4,", "'end':4,'load':1},{", "'busy':4,'utilization':1}"}},
    {OVEN(CAPACITY, HALF, ""), 200, {"'makespan':7,", "'load':2}"}},
    {OVEN(CAPACITY, HALF, HALF "'family':'red',"), 200, {"'makespan':7,", "'warnings':[]"}},
    {LOTS(""), 200, {"'makespan':11,"}},
    {"{'parallel':true,'matrix':[[3,2]]}", 200, {"'makespan':3,"}},
    /* A speed has no say in the step, and alone leaves a shop preemptive. */
    {"{'machines':[{'id':'M1','speed':0.8}],'matrix':[[6]]}", 200, {"'makespan':8,", "omft"}},
    {ONE(MACHINE("'speed':0.33333333"), ""), 200, {"'makespan':12,", "'warnings':[]"}},
    {SHOP("'machines':[{'id':'M'},{'id':'N','speed':2}],",
          JOB("A", "", "{'machines':['M','N'],'duration':8}")),
     200,
     {"'machine':'N','unit':1,'start':0,'end':4}"}},
    {SHOP(MACHINE("'speed':2"), JOB("A", "", "{'durations':{'M':8}}")), 200, {"'makespan':4,"}},
    {ONE(CALENDAR(SATURDAY) MACHINE("'calendar':'c'"), ""),
     200,
     {"'end_at':'2027-03-06T08:04:00+00:00'"}},
    {ONE(CALENDAR(SATURDAY ",'closed':['2027-03-06'],'shifts':[{'days':['sun'],'from':'08:00','to':"
                           "'12:00'}]") "'operators':[{'calendar':'c'}],",
         ""),
     200,
     {"'end_at':'2027-03-06T08:04:00+00:00'"}},
    {ONE(CALENDAR("'shifts':[]") "'operators':[{'calendar':'c'}],", ",'attended':0"),
     200,
     {"'makespan':4,"}},
    /* A plan by head count is shared out: Bo is relieved on leaving, and Ann then stays. */
    {ONE("'operators':[{'id':'Bo','downtime':[{'start':2,'end':3}]},{'id':'Ann','downtime':[{'"
         "start':0,'end':1}]}],",
         ""),
     200,
     {"'start':0,'end':2,'operator':'Bo','skill':null,'count':1}",
      "'start':2,'end':4,'operator':'Ann'"}},
    {SHOP("'ordered':true,'operators':[{'id':'Ann','downtime':[{'start':0,'end':1}]},{'id':'Bo'}],",
          JOB("A", "", ON("M", 2, ",'wait':3") "," ON("M", 2, ""))),
     200,
     {"'start':5,'end':7,'operator':'Bo'"}},
    {OVEN("'operators':[{'id':'Crew','count':3}]," MACHINE(
              "'capacity':2,'operators':2,'attended':1"),
          "", ""),
     200,
     {"'start':0,'end':1,'operator':'Crew','skill':null,'count':2}]"}},
};

#define AT(pointer) "'pointer':'" pointer "'"
#define OF_OPERATION(field) AT("/jobs/0/operations/0/" field)

static const Exchange REFUSALS[] = {
    {ONE(PEOPLE, ",'operators':{'wald':1}"),
     422,
     {OF_OPERATION("operators/wald"), "did you mean \\'weld\\'"}},
    {ONE("", WELDER), 422, {OF_OPERATION("operators/weld"), "nobody has the skill"}},
    {ONE(PEOPLE, ",'operators':{'weld':1,'weld':2}"), 422, {OF_OPERATION("operators"), "twice"}},
    {ONE("", ",'operators':0.333"), 422, {OF_OPERATION("operators"), "two decimals"}},
    {ONE("", ",'operators':-1"), 422, {OF_OPERATION("operators"), "at least 0"}},
    {ONE("", ",'operators':['Ann']"), 422, {OF_OPERATION("operators"), "each skill its number"}},
    {ONE("", ",'operators':10000.01"), 413, {OF_OPERATION("operators"), "10000 people"}},
    {ONE("", ",'attended':-1"), 422, {OF_OPERATION("attended"), "negative"}},
    {ONE(MACHINE("'setup_operators':{'set':1}"), ""), 422, {AT("/machines/0/setup_operators/set")}},
    {ONE("'operators':[{'count':2},{'id':'Bo'}],", ""),
     422,
     {AT("/operators/0/id"), "all need one"}},
    {ONE("'operators':[{'skills':['weld']}],", ""), 422, {AT("/operators/0/id")}},
    {ONE("'operators':[{'id':'Bo'},{'id':'Bo'}],", ""), 422, {AT("/operators/1/id"), "twice"}},
    {ONE(JIG, ",'tools':['jigg']"), 422, {OF_OPERATION("tools/0"), "did you mean \\'jig\\'"}},
    {ONE(JIG, ",'tools':{'jog':1}"), 422, {OF_OPERATION("tools/jog")}},
    {ONE(JIG, ",'tools':{'jig':0.5}"), 422, {OF_OPERATION("tools/jig"), "whole number"}},
    {ONE(JIG, ",'tools':{'jig':1,'jig':1}"), 422, {OF_OPERATION("tools"), "twice"}},
    {ONE(JIG, ",'tools':'jig'"), 422, {OF_OPERATION("tools"), "a list of ids"}},
    {ONE("'tools':[{'id':'a'},{'id':'a'}],", ""), 422, {AT("/tools/1/id"), "twice"}},
    {ONE(CAPACITY, ",'operators':2"), 422, {OF_OPERATION("operators"), "takes its people once"}},
    {ONE(CAPACITY, ",'attended':2"), 422, {OF_OPERATION("attended"), "takes its people once"}},
    {ONE(CAPACITY, ",'size':0"), 422, {OF_OPERATION("size"), "lies between"}},
    {ONE(MACHINE("'capacity':0"), ""), 422, {AT("/machines/0/capacity")}},
    {ONE(MACHINE("'speed':0"), ""), 422, {AT("/machines/0/speed")}},
    {ONE("", ",'transfer_lots':0"), 422, {OF_OPERATION("transfer_lots")}},
    {ONE("", ",'parallel':true"), 422, {OF_OPERATION("parallel"), "belongs on the job"}},
    {ONE(CALENDAR("'overtime':[{'start':5,'end':4}]"), ""),
     422,
     {AT("/calendars/0/overtime/0/end")}},
    {ONE("'operators':1,", ",'operators':2"), 422, {"'code':'infeasible'"}},
    {ONE(CAPACITY, ",'size':1.6"), 422, {"'code':'infeasible'"}},
    {SHOP(CALENDAR(SATURDAY) MACHINE("'calendar':'c'"), JOB("A", "", ON("M", 61, ""))),
     422,
     {"'code':'infeasible'"}},
};

#define PLAN(shop, segments, more)                                                                 \
    "{'shop':" shop ",'schedule':{'segments':[" segments "]" more "}}"
#define SPAN(job, operation, machine, start, end, more)                                            \
    "{'job':'" job "','operation':" #operation ",'machine':'" machine "','start':" #start          \
    ",'end':" #end more "}"
#define A(start, end) SPAN("A", 1, "M", start, end, "")
#define B(machine, start, end) SPAN("B", 1, machine, start, end, "")
#define NEXT(start, end) SPAN("A", 2, "N", start, end, "")
#define STAFF(assignments) ",'assignments':[" assignments "]"
#define BY(operator, start, end, more)                                                             \
    SPAN("A", 1, "M", start, end, ",'operator':'" operator"'" more)
#define ON_B(operator, start, end, more)                                                           \
    SPAN("B", 1, "N", start, end, ",'operator':'" operator"'" more)
#define WELDS ",'skill':'weld'"
#define FITS ",'skill':'fit'"
#define VALID                                                                                      \
    200, {                                                                                         \
        "'valid':true"                                                                             \
    }
#define FINDS(code, pointer, detail)                                                               \
    200, {                                                                                         \
        "[{'code':'" code "','pointer':'/schedule/" pointer "','detail':'" detail                  \
    }
#define TEAM(spare)                                                                                \
    ONE("'operators':[{'id':'Ann','skills':['weld','fit']},{'id':'Bo','skills':['fit'],'downtime'" \
        ":[{'start':2,'end':3}]},{'id':'Cy'" spare "}],",                                          \
        ",'operators':{'weld':1,'fit':1}")
#define TEAM_PAUSES                                                                                \
    STAFF(BY("Ann", 0, 2, WELDS) "," BY("Bo", 0, 2, FITS) "," BY("Ann", 3, 5,                      \
                                                                 WELDS) "," BY("Bo", 3, 5, FITS))

static const Exchange VERDICTS[] = {
    {PLAN(ONE(PEOPLE, WELDER), A(0, 4), STAFF(BY("Ann", 0, 4, WELDS))), VALID},
    {PLAN(ONE(PEOPLE, WELDER), A(0, 4), ""),
     FINDS("understaffed", "segments/0",
           "the unit is assigned fewer people than it needs at 0, by 1 with the skill weld")},
    {PLAN(ONE(PEOPLE, ",'attended':1"), A(0, 4), STAFF(BY("Ann", 0, 4, ""))),
     FINDS("overstaffed", "segments/0", "")},
    {PLAN(ONE(PEOPLE, WELDER), A(4, 8), STAFF(BY("Bo", 4, 8, WELDS))),
     FINDS("unskilled", "assignments/0", "the operator lacks the skill weld")},
    {PLAN(ONE(PEOPLE, ""), A(0, 4), STAFF(BY("Bo", 0, 4, ""))),
     FINDS("operator_absent", "assignments/0", "Bo is off shift or absent at 2")},
    {PLAN(ONE(PEOPLE, ""), A(0, 4), STAFF(BY("Cy", 0, 4, ""))),
     FINDS("unknown_id", "assignments/0/operator", "")},
    {PLAN(TWO(PEOPLE, ""), A(4, 8) "," B("N", 4, 8),
          STAFF(BY("Ann", 4, 8, "") "," ON_B("Ann", 4, 8, ""))),
     FINDS("operator_overlap", "assignments/1", "Ann has too much to do at 4: 2 of 1")},
    {PLAN(ONE(PEOPLE, ""), A(4, 8),
          STAFF(BY("Ann", 4, 8, ",'count':0.5") "," BY("Bo", 4, 8, ",'count':0.5"))),
     FINDS("split_share", "assignments/1", "")},
    {PLAN(ONE(PEOPLE, ""), A(0, 4), STAFF(BY("Bo", 0, 2, "") "," BY("Ann", 2, 4, ""))), VALID},
    {PLAN(ONE(PEOPLE, ""), A(0, 4), STAFF(BY("Bo", 0, 1, "") "," BY("Ann", 1, 4, ""))),
     FINDS("needless_handover", "assignments/0", "Bo is still in")},
    {PLAN(TWO("'operators':1,", ",'operators':0.6"), A(0, 4) "," B("N", 3, 7), ""),
     FINDS("too_few_operators", "segments/1", "")},
    /* Ann could give either skill, but not both; so the pause is needless only if Cy can fit. */
    {PLAN(TEAM(""), A(0, 2) "," A(3, 5), TEAM_PAUSES), VALID},
    {PLAN(TEAM(",'skills':['fit']"), A(0, 2) "," A(3, 5), TEAM_PAUSES),
     FINDS("needless_pause", "segments/1", "")},
    {PLAN(ONE("'operators':[{'downtime':[{'start':2,'end':3}]}],", ",'attended':2"),
          A(0, 2) "," A(3, 5), ""),
     FINDS("needless_pause", "segments/1", "")},
    {PLAN(ONE("'operators':[{},{'downtime':[{'start':2,'end':3}]}],", ",'operators':2"),
          A(0, 2) "," A(3, 5), ""),
     VALID},
    {PLAN(TWO(JIG, ",'tools':['jig']"), A(0, 4) "," B("N", 3, 7), ""),
     FINDS("too_few_tools", "segments/1", "jig is held too many times at 3: 2 of 1")},
    {PLAN(ONE(JIG MACHINE("'initial_family':'x','setups':[{'duration':1}]"), ",'tools':['jig']"),
          A(30, 34), ",'setups':[" A(0, 1) "]"),
     FINDS("tool_down", "segments/0", "jig is held during its downtime at 20")},
    {PLAN(OVEN(MACHINE("'capacity':2,'initial_family':'x','setups':[{'duration':1}]"), "", ""),
          A(1, 5) "," B("M", 1, 5), ",'setups':[" B("M", 0, 1) "]"),
     VALID},
    {PLAN(OVEN(CAPACITY, HALF, ""), A(0, 4) "," B("M", 0, 4), ""),
     FINDS("overfull_load", "segments/0", "the load is too large: 1.75 of 1.5")},
    {PLAN(OVEN(CAPACITY, HALF, HALF "'family':'red',"), A(0, 4) "," B("M", 0, 4), ""),
     FINDS("mixed_load", "segments/1", "")},
    {PLAN(OVEN(CAPACITY, HALF, HALF), A(0, 4) "," B("M", 0, 3), ""),
     FINDS("unit_overlap", "segments/1", "")},
    {PLAN(ONE(CAPACITY, ""), A(0, 2) "," A(2, 4), ""), FINDS("interrupted", "segments/1", "")},
    {PLAN(LOTS(",'wait':1"), A(0, 9) "," NEXT(6, 12), ""), VALID},
    {PLAN(LOTS(",'wait':1"), A(0, 9) "," NEXT(3, 9), ""),
     FINDS("before_first_lot", "segments/1", "it starts before the first lot reaches it at 4")},
    {PLAN(LOTS(",'wait':1"), A(0, 9) "," NEXT(5, 11), ""),
     FINDS("before_last_lot", "segments/1", "")},
    {PLAN(SHOP("'parallel':true,", JOB("A", "", ON("M", 4, ",'wait':2") "," ON("N", 4, ""))),
          A(0, 4) "," NEXT(1, 5), ""),
     VALID},
    {PLAN(SHOP("'parallel':true,'ordered':true,",
               JOB("A", "", ON("M", 4, ",'wait':2") "," ON("N", 4, ""))),
          A(0, 4) "," NEXT(5, 9), ""),
     FINDS("out_of_order", "segments/1", "")},
};

static const struct {
    Upload upload;
    const char *parts[MOST_PARTS];
} ROUTES[] = {
    {{.endpoint = ENDPOINT_SCHEDULE, .body = "{'matrix':[[3,2]]}", .query = "parallel=true"},
     {"'makespan':3,"}},
    {{.endpoint = ENDPOINT_SCHEDULE, .body = ONE(PEOPLE, WELDER), .query = "operators=1"},
     {"'operator':'Ann'", "caps each crew"}},
    {{.endpoint = ENDPOINT_SCHEDULE,
      .body = ONE(PEOPLE JIG, ",'tools':['jig'],'operators':{'weld':0.5}"),
      .query = "format=csv"},
     {"kind,operators,tools", "production,Ann (0.5 weld),jig"}},
    {{.endpoint = ENDPOINT_RENDER,
      .body = PLAN(OVEN(CAPACITY, "", ""), B("M", 0, 3) "," A(3, 7), ""),
      .query = "format=csv"},
     {"kind,load", "0,3,3,production,1", "3,7,4,production,2"}},
    {{.endpoint = ENDPOINT_CONVERT, .body = ONE(PEOPLE, WELDER), .query = "parallel=true"},
     {"'skills':['weld','fit']", "'operators':{'weld':1}", "'parallel':true"}},
    {{.endpoint = ENDPOINT_FRONTIER,
      .body = TWO("'operators':[{'id':'Welders','count':2,'skills':['weld']}],", WELDER)},
     {"{'operators':1,'makespan':8,", "{'operators':2,'makespan':4,"}},
    {{.endpoint = ENDPOINT_FRONTIER, .body = TWO("'operators':[{'id':'Ann'},{'id':'Bo'}],", "")},
     {"{'operators':1,'makespan':8,", "{'operators':2,'makespan':4,"}},
    {{.endpoint = ENDPOINT_FRONTIER, .body = TWO("", ",'operators':2")},
     {"[{'operators':2,'makespan':8,", "{'operators':4,'makespan':4,", "'complete':true"}},
    {{.endpoint = ENDPOINT_COMPARE,
      .body = "{'percent':50,'technicians':1,'shop':" TWO(PEOPLE, WELDER) "}"},
     {"'makespan':16,", "'operator':'Ann'"}},
};

START_TEST(each_field_has_its_meaning) {
    assert_exchange(ENDPOINT_SCHEDULE, &MEANINGS[_i]);
}

START_TEST(bad_input_is_told_its_place_and_cause) {
    assert_exchange(ENDPOINT_SCHEDULE, &REFUSALS[_i]);
}

START_TEST(a_posted_schedule_is_held_to_every_rule) {
    assert_exchange(ENDPOINT_VALIDATE, &VERDICTS[_i]);
}

START_TEST(every_route_keeps_the_fields) {
    assert_answer(ROUTES[_i].upload, 200, ROUTES[_i].parts);
}

START_TEST(people_skills_and_tools_have_limits) {
    static const struct {
        const char *before, *item, *after;
        int limit;
    } LISTS[] = {{"'operators':[", "{'id':", "}", 10000},
                 {"'tools':[", "{'id':", "}", 100000},
                 {"'operators':[{'id':'Ann','skills':[", "", "", 1000}};
    for (int count = LISTS[_i].limit; count <= LISTS[_i].limit + 1; count++) {
        GString *body = g_string_new("{'matrix':[[1]],");
        g_string_append(body, LISTS[_i].before);
        for (int n = 0; n < count; n++)
            g_string_append_printf(body, "%s%s%d%s", n ? "," : "", LISTS[_i].item, n,
                                   LISTS[_i].after);
        g_string_append(body, *LISTS[_i].item ? "]}" : "]}]}");
        Answer answer = ask((Upload){.endpoint = ENDPOINT_FRONTIER, .body = body->str}, NULL);
        ck_assert_int_eq(answer.status, count > LISTS[_i].limit ? 413 : 200);
        g_string_free(body, true);
    }
}

START_TEST(a_failed_allocation_is_a_503_on_the_way_to_a_plan) {
    assert_survives_each_failed_allocation(
        (Upload){.endpoint = ENDPOINT_SCHEDULE, .body = MEANINGS[_i].body});
}

START_TEST(a_failed_allocation_is_a_503_on_the_way_to_a_verdict) {
    assert_survives_each_failed_allocation(
        (Upload){.endpoint = ENDPOINT_VALIDATE, .body = VERDICTS[_i].body});
}

Suite *resources_suite(void) {
    Suite *suite = suite_create("resources");
    TCase *tests = receiving_case(suite, "resources");
    tcase_add_loop_test(tests, each_field_has_its_meaning, 0, COUNT(MEANINGS));
    tcase_add_loop_test(tests, bad_input_is_told_its_place_and_cause, 0, COUNT(REFUSALS));
    tcase_add_loop_test(tests, a_posted_schedule_is_held_to_every_rule, 0, COUNT(VERDICTS));
    tcase_add_loop_test(tests, every_route_keeps_the_fields, 0, COUNT(ROUTES));
    tcase_add_loop_test(tests, people_skills_and_tools_have_limits, 0, 3);
    tcase_add_loop_test(tests, a_failed_allocation_is_a_503_on_the_way_to_a_plan, 0,
                        COUNT(MEANINGS));
    tcase_add_loop_test(tests, a_failed_allocation_is_a_503_on_the_way_to_a_verdict, 0,
                        COUNT(VERDICTS));
    return suite;
}
