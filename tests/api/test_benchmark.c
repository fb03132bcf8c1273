/* The published layouts of ordered shops, and files with several instances. */
#include "tests/api/ask.h"

#define ORDERED "ordered:true,options:{preemption:'none'}"
#define TWO_ROUTES(a, b)                                                                           \
    "{jobs:[{id:'J1',operations:[{machine:'" b "',duration:3},{machine:'" a "',duration:5}]},"     \
    "{id:'J2',operations:[{machine:'" a "',duration:4},{machine:'" b "',duration:2}]},"            \
    "{id:'J3',operations:[{machine:'" a "',duration:1},{machine:'" b "',duration:6}]}],"           \
    "machines:[{id:'" a "'},{id:'" b "'}]"
#define FROM_0 TWO_ROUTES("M0", "M1")
#define FROM_1 TWO_ROUTES("M1", "M2")
#define STANDARD "3 2\n1 3 0 5\n0 4 1 2\n0 1 1 6\n"
#define TIMES "3 5\n4 2\n1 6\n"
#define MACHINES "2 1\n1 2\n1 2\n"
#define TAILLARD                                                                                   \
    "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n"              \
    " 3 2 840612802 398197754 12 11\nTimes\n" TIMES "Machines\n" MACHINES
#define LIBRARY                                                                                    \
    "This file has two instances, from a journal of\n1988, pages 391-401.\n +++++\n\n"             \
    " instance one\n\n +++++\n A small one\n 1 1\n 0 9\n +++++\n\n"                                \
    " instance two\n\n +++++\n 3x2 instance\n" STANDARD " +++++ EOF +++++\n"
#define FLEXIBLE                                                                                   \
    "{jobs:[{id:'J1',operations:[{durations:{M1:3,M2:4}},{machine:'M3',duration:2}]},"             \
    "{id:'J2',operations:[{machine:'M2',duration:5}]}],machines:[{id:'M1'},{id:'M2'},{id:'M3'}]"   \
    "," ORDERED

static const Accepted LAYOUTS[] = {
    {STANDARD, NULL, FROM_0 "," ORDERED},
    {"#+++\r\n# instance x\r\n3\t2\r\n2\t3\t1\t5\r\n1 4 2 2\r\n1 1 2 6", NULL, FROM_1 "," ORDERED},
    {STANDARD, "preemption=pause", FROM_0 ",ordered:true,options:{preemption:'pause'}}"},
    {STANDARD, "time_limit=1", "options:{preemption:'none',time_limit:1}"},
    {STANDARD, "ordered=false", FROM_0 ",ordered:false}"},
    {STANDARD, "duration_unit=hours", "{machine:'M1',duration:180}"},
    {"3 2\n" TIMES MACHINES, NULL, FROM_1 "," ORDERED},
    {TAILLARD, "ordered=true", FROM_1 ",options:{preemption:'none'},ordered:true}"},
    {TAILLARD, NULL, "{matrix:[[5,3],[4,2],[1,6]]}", "add ordered=true"},
    {TAILLARD, "ordered=false", "{matrix:[[5,3],[4,2],[1,6]],ordered:false}"},
    {"3 2\n" TIMES, "ordered=true", "{matrix:[[3,5],[4,2],[1,6]],options:{preemption:'none'}"},
    {"number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
     " 3 2 873654221 14 14\nprocessing times :\n 3 4 1\n 5 2 6\n",
     NULL, "{id:'J3',operations:[{machine:'M1',duration:1},{machine:'M2',duration:6}]}"},
    {"2 3\n0 1 2 4 0 2 1 7 -1 -1\n1 2 -1 -1\n", NULL,
     "{machine:'M0',duration:2},{machine:'M1',duration:7}]},{id:'J2',operations:[{machine:'M1',",
     "read as a job shop"},
    {"2\t3\t1.33\n2  2 1 3 2 4  1 3 2\n1  1 2 5\n\n", NULL, FLEXIBLE},
    {"2 3 1,33\n2 3 1 7 2 4 1 3 1 3 2\n1 1 2 5", NULL, FLEXIBLE},
    {"2 3\n2 2 1 3 2 4 1 3 2\n1 1 2 5\n", NULL, FLEXIBLE},
    {"1 2\n1 2 0 3 1 4\n", NULL, "{durations:{M0:3,M1:4}}"},
    {"1 2 2\n1 2 1 3 2 0\n", NULL, "operations:[{machine:'M2',duration:0}]"},
    /* What could be a matrix stays one. */
    {"2 4\n1 1 2 5\n1 1 3 5\n", NULL, "{matrix:[[1,1,2,5],[1,1,3,5]]}"},
    {"2\t3\t1\n4\t5\t6\n", NULL, "{id:'J2',operations:[{machine:'M1',duration:4}", "no header"},
    {LIBRARY, "instance=TWO", FROM_0},
    {LIBRARY, "instance=2", FROM_0},
    {LIBRARY, "instance=one", "[{machine:'M0',duration:9}]"},
    {"1 2\n7 8\n" TAILLARD TAILLARD, "instance=2&ordered=true", FROM_1},
    {"job,machine,duration\nA,Saw,1\n", "instance=1", "'Saw'", "instance has no effect"},
};

START_TEST(a_published_layout_gives_its_shop) {
    assert_accepted(&LAYOUTS[_i]);
}

static const Refused BROKEN[] = {
    {TAILLARD, "strict=true", PROBLEM_INVALID, 0, 0, "add ordered=true"},
    {LIBRARY, NULL, PROBLEM_INVALID, 17, 0, "as in instance=two"},
    {LIBRARY, "instance=three", PROBLEM_INVALID, 0, 0, "from 1 to 2"},
    {TAILLARD, "instance=2", PROBLEM_INVALID, 0, 0, "from 1 to 1"},
    {"2 2\n0 3 1 5\n0 4 2 2\n", NULL, PROBLEM_INVALID, 3, 0, "a machine's number, from 0 to 1"},
    {"2 2\n0 3 1 5\n0 4 1\n", NULL, PROBLEM_INVALID, 3, 0, "3 numbers for the machines and times"},
    {"2 2\n0 3 1 5\n", NULL, PROBLEM_INVALID, 2, 0, "of 1 of its 2 jobs"},
    {"1 2\n0 3 7 5\n", NULL, PROBLEM_INVALID, 2, 0, "a machine's number"},
    {"1 2 1\n2 1 1 3 1 2\n", NULL, PROBLEM_INVALID, 2, 0, "ends after 6 numbers"},
    {"1 2 1\n1 1 1 3 9\n", NULL, PROBLEM_INVALID, 2, 0, "goes on after the 1 operations"},
    {"1 2 1\n1 0 1 3\n", NULL, PROBLEM_INVALID, 2, 0, "number of machines, from 1"},
    {"3 2 1 9 9\nprocessing times :\n3 5\n4 2\n1 6\n", NULL, PROBLEM_INVALID, 3, 0,
     "a line for each of its 2 machines"},
};

START_TEST(a_broken_instance_is_refused_with_its_line) {
    assert_refused(&BROKEN[_i]);
}

/* In any order this shop takes 6. */
START_TEST(a_job_shop_keeps_its_order) {
    assert_answer((Upload){"2 2\n0 3 1 3\n0 3 1 3\n"}, 200,
                  (const char *[MOST_PARTS]){"'status':'optimal','makespan':9,"});
}

START_TEST(a_failed_allocation_is_a_503) {
    Upload upload = {_i ? LIBRARY : "1 2\n7 8\n1 2 2\n1 2 1 3 2 4\n", .query = "instance=2",
                     .endpoint = ENDPOINT_CONVERT};
    int status = 0;
    for (upload.fail_in = 1; (status = ask(upload, NULL).status) == 503;)
        upload.fail_in++;
    ck_assert_int_eq(status, 200);
    ck_assert_uint_gt(upload.fail_in, 10);
}

Suite *benchmark_suite(void) {
    Suite *suite = suite_create("instances");
    TCase *tests = receiving_case(suite, "instances");
    tcase_add_loop_test(tests, a_published_layout_gives_its_shop, 0, COUNT(LAYOUTS));
    tcase_add_loop_test(tests, a_broken_instance_is_refused_with_its_line, 0, COUNT(BROKEN));
    tcase_add_test(tests, a_job_shop_keeps_its_order);
    tcase_add_loop_test(tests, a_failed_allocation_is_a_503, 0, 2);
    return suite;
}
