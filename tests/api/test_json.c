#include "tests/api/ask.h"

#define JOB(fields) "{'jobs':[{'id':'A'," fields "}]}"
#define OPERATION(fields) JOB("'operations':[{" fields "}]")

static const Exchange NOT_JSON[] = {
    {"{'matrix':[[1]]} x", 400, {"'line':1,'column':18"}},
    {"{'matrix':[[1]]}{}", 400, {"'code':'malformed'"}},
    {"{\n 'matrix': [[1,]]}", 400, {"'line':2", "comma"}},
    {"{'matrix':[[1]]", 400, {"ends too soon"}},
    {"{'matrix':[[01]]}", 400, {"not a JSON number"}},
    {"{'matrix':[[1.]]}", 400, {"not a JSON number"}},
    {"{'matrix':[[NaN]]}", 400, {"'column':13"}},
    {"{'jobs':[{'id':'a\tb'}]}", 400, {"control character"}},
    {"{'jobs':[{'id':'a\\u0000b'}]}", 400, {"u0000"}},
    {"{'jobs':[{'id':'a\\u00zz'}]}", 400, {"escape"}},
    {"{'jobs':[{'id':'\\ud800'}]}", 400, {"'code':'malformed'"}},
};

static const Exchange FAULTS[] = {
    {"[]", 422, {"'pointer':''", "must be an object"}},
    {"{}", 422, {"'pointer':'/jobs'"}},
    {"{'matrix':[[1e999]]}", 422, {"'pointer':'/matrix/0/0'", "finite"}},
    {"{'matrix':[[1]],'operators':1,'operators':2}", 422, {"'/operators'", "twice"}},
    {"{'Matrix':[[1]]}", 422, {"did you mean \\'matrix\\'"}},
    {"{'matrix':[[1]],'a/b~':1}", 422, {"'pointer':'/a~1b~0'"}},
    {"{'matrix':[[1]],'jobs':[]}", 422, {"not both"}},
    {"{'matrix':[[-1,'2']]}", 422, {"'/matrix/0/0'", "'/matrix/0/1'", "(and 1 more)"}},
    {"{'matrix':[[1,2]],'machines':[{'id':'m1','ready':5}]}", 422, {"'pointer':'/machines'"}},
    {"{'matrix':[[1]],'options':{'method':'vmoft'}}", 422, {"'/options/method'", "did you mean"}},
    {"{'matrix':[[1]],'operators':1,'options':{'method':'omft'}}", 422, {"'/options/method'"}},
    {"{'matrix':[[1]],'options':{'step':1e-9}}", 422, {"'/options/step'"}},
    {"{'matrix':[[1]],'operators':1.5}", 422, {"whole number"}},
    {JOB("'dedline':3,'operations':[]"), 422, {"'/jobs/0/dedline'", "\\'deadline\\'"}},
    {JOB("'due':'2027-01-04','operations':[]"), 422, {"'/jobs/0/due'", "start"}},
    {OPERATION("'machine':'M'"), 422, {"'/jobs/0/operations/0/duration'"}},
    {OPERATION("'machines':[],'duration':1"), 422, {"'/jobs/0/operations/0/machines'"}},
    {OPERATION("'id':2,'machine':'M','duration':1},{'machine':'M','duration':1"),
     422,
     {"'/jobs/0/operations/1/id'"}},
    {"{'machines':[{'id':'lathe'}],'jobs':[{'id':1,'operations':[{'machine':'lath','duration':1}]}]"
     "}",
     422,
     {"did you mean \\'lathe\\'"}},
    {"{'matrix':[[9e15,9e15]]}", 413, {"2^53"}},
    {"{'matrix':[[1e12,0.000001]]}", 413, {"2^53"}},
    {"{'matrix':[[1]],'machines':[{'id':'M1','count':2e9}]}", 413, {"10000", "/machines/0/count"}},
};

static const Exchange SHOPS[] = {
    {"{'jobs':[]}", 200, {"'makespan':0,", "'segments':[]"}},
    {"{'matrix':[[5000000000000001]]}", 200, {"'makespan':5000000000000001,"}},
    {"{'matrix':[[0.30000000000000004,0.7]]}", 200, {"'makespan':1,", "'step':0.1,"}},
    {"{'matrix':[[100000000000.1]]}", 200, {"'makespan':100000000000.1,"}},
    {"{'matrix':[[20,40]],'options':{'step':15}}", 200, {"'makespan':75,", "rounded up"}},
    {"{'matrix':[[2],[2],[1]],'machines':[{'id':'M1','count':2}],'options':{'step':0}}",
     200,
     {"'makespan':2.5,", "'step':0,"}},
    {"{'matrix':[[4]],'machines':[{'id':'M1','downtime':[{'start':3,'end':3.5}]}],"
     "'options':{'step':2}}",
     200,
     {"'makespan':6,", "downtime was widened"}},
    {"{'matrix':[[1,2]],'machines':[{'id':'M2','ready':5}]}",
     200,
     {"'makespan':7,", "M2 has 2 of work, and the working time from 0 adds up to that only at 7"}},
    {"{'matrix':[[0]],'operators':null,'metadata':{'any':[1]}}", 200, {"'start':null"}},
    {OPERATION("'id':7,'machines':['<\\'\\n\\u00e9','<\\'\\n\\u00e9'],'duration':2"),
     200,
     {"'operation':'7','machine':'<\\'\\u000a\xc3\xa9'"}},
    {"{'matrix':[[12],[12]],'machines':[{'id':'M1','count':2}]}",
     200,
     {"M1 has 24 of work for 2 units"}},
    {JOB("'release':2,'deadline':6,'operations':[{'machine':'M','duration':5}]"),
     422,
     {"'code':'infeasible'", "job A has 5 of work, but room for only 4 between 2 and 6"}},
};

START_TEST(what_cjson_would_let_pass_is_malformed) {
    assert_exchange(ENDPOINT_SCHEDULE, &NOT_JSON[_i]);
}

START_TEST(a_fault_names_its_place_and_cause) {
    assert_exchange(ENDPOINT_SCHEDULE, &FAULTS[_i]);
}

START_TEST(numbers_and_names_come_back_exactly) {
    assert_exchange(ENDPOINT_SCHEDULE, &SHOPS[_i]);
}

START_TEST(limits_hold_before_the_tree_is_built) {
    ApiLimits limits = API_DEFAULT_LIMITS;
    limits.nesting = 3;
    limits.operations = 3;
    ck_assert_int_eq(ask((Upload){"{'matrix':[[1,2,3]]}", .limits = limits}, NULL).status, 200);
    assert_contains(ask((Upload){"{'matrix':[[1,2,3,4]]}", .limits = limits}, NULL).text,
                    "limit of 3 operations");
    assert_contains(ask((Upload){"{'metadata':[[[]]]}", .limits = limits}, NULL).text,
                    "nesting passes the limit of 3");
}

Suite *json_suite(void) {
    Suite *suite = suite_create("json");
    TCase *tests = receiving_case(suite, "json");
    tcase_add_loop_test(tests, what_cjson_would_let_pass_is_malformed, 0, COUNT(NOT_JSON));
    tcase_add_loop_test(tests, a_fault_names_its_place_and_cause, 0, COUNT(FAULTS));
    tcase_add_loop_test(tests, numbers_and_names_come_back_exactly, 0, COUNT(SHOPS));
    tcase_add_test(tests, limits_hold_before_the_tree_is_built);
    return suite;
}
