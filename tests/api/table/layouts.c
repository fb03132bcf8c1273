/* Headers, rows, matrices and benchmark files. */
#include <glib.h>

#include "tests/api/table/support.h"

#define HEAD "job,machine,duration\n"
#define TWO_JOBS                                                                                   \
    "{jobs:[{id:'A',operations:[{machine:'Saw',duration:90},{machine:'Drill',duration:30}]},"      \
    "{id:'B',operations:[{machines:['Drill','Saw'],duration:45}]}]}"
#define ROWS "A,Saw,90\nA,Drill,30\nB,Drill|Saw,45\n"

static const Accepted SAVED_FORMS[] = {
    {HEAD ROWS, NULL, TWO_JOBS, NULL},
    {"job,machine,duration\rA,Saw,90\r\nB,Drill|Saw,45\nA,Drill,30", NULL, TWO_JOBS, NULL},
    {"sep=:\njob:machine:duration\nA:Saw:90\nA:Drill:30\nB:Drill|Saw:45", NULL, TWO_JOBS, NULL},
    {"\"Plan\" for week 2, draft\n# Job: all\n,,\nDetails,,Values\n" HEAD ROWS, NULL, TWO_JOBS,
     NULL},
    {HEAD "\n , ,\n" ROWS ",,\n\n", NULL, TWO_JOBS, NULL},
    {"```csv\n" HEAD ROWS "```\n", NULL, TWO_JOBS, NULL},
    {HEAD "A,Saw,90\n" HEAD "A,Drill,30\nB,Drill|Saw,45\n", NULL, TWO_JOBS, NULL},
    {" DURATION ;\"Machine\"; Job\u00A0;\n90; Saw ;A;\n\"30\";Drill;\" A\";\n45;Drill | Saw;B;",
     NULL, TWO_JOBS, NULL},
    {"job\tmachine\tduration\nA\tSaw\t90\nA\tDrill\t30\nB\tDrill|Saw\t45", NULL, TWO_JOBS, NULL},
    {HEAD ROWS "Total,,165\n", NULL, TWO_JOBS, "row 5: a total"},
    {HEAD ROWS ",,165\n", NULL, TWO_JOBS, "row 5: a total"},
    {HEAD ROWS "Printed on Monday\n", NULL, TWO_JOBS, "row 5: no machine"},
    {HEAD "A,Saw,90\n,Drill,30\nB,Drill|Saw,45\n", NULL, TWO_JOBS, "row 3: no job"},
    {",job,machine,duration,Notes\n0,A,Saw,90,\"two\nlines\"\n1,A,Drill,30\n2,B,Drill|Saw,45", NULL,
     TWO_JOBS, "unused columns: column 1, \"Notes\""},
    {"a,b,c\n" ROWS, "job_column=a&machine_column=B&duration_column=c", TWO_JOBS, NULL},
};

START_TEST(a_file_as_people_save_it_reads_like_a_clean_one) {
    assert_accepted(&SAVED_FORMS[_i]);
}

#define CUT "{id:'WO-1',operations:[{machine:'Saw',duration:90,id:'Cut'"

static const Accepted EXPORTS[] = {
    {"name,work_order,operation,workstation,time_required\nJC-7,WO-1,Cut,Saw,90", NULL,
     CUT ",reference:'JC-7'}", NULL},
    {"ID,Operation,ID (Operations),Operation (Operations),Workstation (Operations),"
     "Time (Operations),Item (Required Items)\nWO-1,x,k3,Cut,Saw,90,Bar\n,,k4,Bore,Mill,5,Nut\n"
     ",,,,,,Bolt",
     NULL, CUT ",reference:'k3'},{machine:'Mill',duration:5,id:'Bore',reference:'k4'}]}]",
     "\"Item (Required Items)\"\n"},
    {"Work Order,Operation,Workstation,Expected Time Required (In Mins)\nWO-1,Cut,Saw,90", NULL,
     CUT, NULL},
    {"Work Order,Manufacturing Order,Work Center,Real Duration,Expected Duration\n"
     "Cut,WO-1,Saw,12.50,90.00",
     NULL, CUT, "\"Real Duration\""},
    {"id,name,production_id,workcenter_id/id,duration,duration_expected\n7,Cut,WO-1,Saw,12,90",
     NULL, CUT ",reference:'7'}", "unused columns: \"duration\""},
    {"Reference,Expected Duration,Work Orders/Work Order,Work Orders/Work Center,"
     "Work Orders/Expected Duration\nWO-1,500,Cut,Saw,90",
     NULL, CUT, "\"Expected Duration\""},
    {"production_id,name,workcenter_id,duration\nWO-1,Cut,Saw,90", NULL, CUT, "already spent"},
    {"Work Order,Work Center,Expected Duration\nCut,Saw,90", NULL, "id:'Cut'",
     "Manufacturing Order"},
    {"reference;operation;resource;duration\nWO-1;Cut;Saw;01:30:00", NULL, CUT, NULL},
};

START_TEST(erp_exports_are_read_by_their_own_names) {
    assert_accepted(&EXPORTS[_i]);
}

static const Accepted NAMES[] = {
    {HEAD "007,12\" saw,5", NULL, "id:'007',operations:[{machine:'12\" saw'", NULL},
    {HEAD "\"a,\"\"b\"\"\",Saw,5", NULL, "id:'a,\"b\"'", NULL},
    {HEAD "'=1+1,=\"007\",5", NULL, "id:'=1+1',operations:[{machine:'007'", NULL},
    {HEAD "Total,Saw,5", NULL, "id:'Total'", NULL},
    {HEAD "A,Säge,5\nB,Sa\u0308ge,6", NULL, "{machine:'Säge',duration:6}", NULL},
    {HEAD "A,Saw,5\nB,SAW,6", NULL, "machine:'SAW'", "\"Saw\" in row 2 and \"SAW\" in row 3"},
    {"job,operation,machine,duration\nA,Check,QA,5\nA,Check,QA,6\nB,Check,QA,5", NULL,
     "id:'Check (row 3)'}]},{id:'B',operations:[{machine:'QA',duration:5,id:'Check'}", "row 3"},
    {"job,machine,duration,due\nA,Saw,5,\nA,Mill,5,60\nA,QA,5,1 h\nB,QA,5,-", NULL,
     "due:60},{id:'B',operations:[{machine:'QA',duration:5}]}", NULL},
    {"job,machine,duration,dealine\nA,Saw,5,9", "deadline_column=dealine", "deadline:9", NULL},
    {"job,machine,duration,Deadline\nA,Saw,5,9", "due_column=deadline", "],due:9}", NULL},
    {"job,machine,duration,dealine\nA,Saw,5,9", "ignore_columns=x,dealine", "5}]}]}", NULL},
    {HEAD, NULL, "{jobs:[]}", "no work"},
};

START_TEST(names_and_limits_reach_their_job) {
    assert_accepted(&NAMES[_i]);
}

static const Refused BROKEN[] = {
    {"job,machine,duration,due\nA,Saw,5,60\n\nA,Mill,5,70", NULL, PROBLEM_INVALID, 4, 4, "row 2"},
    {"job,machine,duration,dealine\nA,Saw,5,9", NULL, PROBLEM_INVALID, 1, 4, "\"deadline\"?"},
    {"job,machine,duration,Due (local)\nA,Saw,5,9", NULL, PROBLEM_INVALID, 1, 4, "due_column"},
    {"job,machine,duration,Relase Date\nA,Saw,5,9", NULL, PROBLEM_INVALID, 1, 4, "\"release\"?"},
    {"job,machine,duration,deu\nA,Saw,5,9", NULL, PROBLEM_INVALID, 1, 4, "\"due\"?"},
    {"job,machine,duraton\nA,Saw,5", NULL, PROBLEM_INVALID, 1, 0, "duration_column"},
    {"job,duration\nA,5", NULL, PROBLEM_INVALID, 1, 0, "machine_column"},
    {"job,machine,Real Duration\nA,Saw,5", NULL, PROBLEM_INVALID, 1, 0, "duration_column"},
    {"job,machine,duration,Duration\nA,Saw,5,6", NULL, PROBLEM_INVALID, 1, 4, "both"},
    {HEAD "A,Saw,5", "due_column=when", PROBLEM_INVALID, 1, 0, "\"when\""},
    {HEAD "A,Saw,1,5", NULL, PROBLEM_INVALID, 2, 4, "beyond the last column"},
    {"job,machine,duration,due\nA,Saw,1,5,\nB,Saw,2,", NULL, PROBLEM_INVALID, 2, 3, "1,5"},
    {HEAD ",Saw,5", NULL, PROBLEM_INVALID, 2, 1, "no job"},
    {HEAD "A,,5", NULL, PROBLEM_INVALID, 2, 2, "no machine"},
    {HEAD "A,Saw,5\n,,7", NULL, PROBLEM_INVALID, 3, 2, "no machine"},
    {HEAD "A,Saw|,5", NULL, PROBLEM_INVALID, 2, 2, "A|B"},
    {HEAD "A,Saw", NULL, PROBLEM_INVALID, 2, 3, "no duration"},
    {HEAD "A,Saw,5\nB,\"Saw,5\nC,Saw,5\n", NULL, PROBLEM_MALFORMED, 3, 2, "never closed"},
    {HEAD "A,\"Big\" saw,5\nB,\"Saw\",5", NULL, PROBLEM_MALFORMED, 2, 2, "closing quote"},
    {"job,operation,machine,duration\nA,Cut,Saw,5\nA,Cut,Saw,5", NULL, PROBLEM_INVALID, 3, 2,
     "row 2 already"},
    {"A,Saw,90\nB,Mill,30\n", NULL, PROBLEM_INVALID, 1, 0, "no header"},
    {"a,b,c\nA,Saw,90\n", NULL, PROBLEM_INVALID, 1, 2, "machine_column"},
    {"A,90,30\nB,45,0\n", NULL, PROBLEM_INVALID, 1, 0, "no header"},
    {"Job,Saw,Mill\nA,1,2\nA,3,4", NULL, PROBLEM_INVALID, 3, 1, "row 2 already"},
    {"Job,Saw,Saw\nA,1,2", NULL, PROBLEM_INVALID, 1, 3, "column 2 already"},
    {"Job,Saw,,Mill\nA,1,2,3", NULL, PROBLEM_INVALID, 1, 3, "no machine's name"},
    {"Job,Saw,Mill\nA,1,x\nB,3,4", NULL, PROBLEM_INVALID, 2, 3, "not a duration"},
    {"Job,Saw,Mill\nA,1,2\n,3,4", NULL, PROBLEM_INVALID, 3, 1, "no job's name"},
    {"Job,Saw,dealine\nA,1,2", NULL, PROBLEM_INVALID, 1, 3, "\"deadline\"?"},
    {"hello", NULL, PROBLEM_MALFORMED, 0, 0, "not JSON"},
    {" \n", NULL, PROBLEM_MALFORMED, 0, 0, "empty"},
    {"PK\3\4", NULL, PROBLEM_MALFORMED, 0, 0, "begins like a workbook"},
};

START_TEST(a_broken_table_is_refused_with_its_place_and_cause) {
    assert_refused(&BROKEN[_i]);
}

#define MATRIX(first, second, saw, mill)                                                           \
    "{machines:[{id:'" saw "'},{id:'" mill "'}],jobs:[{id:'" first "',operations:[{machine:'" saw  \
    "',duration:1.5},{machine:'" mill "',duration:2}]},{id:'" second                               \
    "',operations:[{machine:'" mill "',duration:3,id:'2'}]}]}"
#define NAMED MATRIX("A", "B", "Saw", "Mill")

static const Accepted MATRICES[] = {
    {"\tSaw\tMill\nA\t1.5\t2\nB\t\t3\n", NULL, NAMED, NULL},
    {"Week;2\n\nPart;Saw;Mill\nA;1,5;2\nB;-;3\n", NULL, NAMED, NULL},
    {"Details,,Values\nJob,Saw,Mill\nA,90 s,2\nB,0,3\n", NULL, NAMED, NULL},
    {"Saw,Mill,Part\n1.5,2,A\n,3,B", NULL, NAMED, "jobs under \"Part\""},
    {"Week 2\n,,,Saw,Mill\n,,A,1.5,2\n,,B,,3", NULL, NAMED, NULL},
    {",Part,Saw,Mill\n,A,1.5,2\n,B,,3\n,Total,1.5,5", NULL, NAMED, "a total"},
    {",,1.5,2\n,,0,3", NULL, MATRIX("J1", "J2", "M1", "M2"), "no header"},
    {"Saw,Mill,Job\n1.5,2,A\n,3,B", NULL, NAMED, NULL},
    {"| Job | Saw | Mill |\n|---|--:|--:|\n| A | 1.5 | 2 |\n| B | | 3 |", NULL, NAMED, NULL},
    {"Job,Saw,Mill,Total,Qty\nA,1.5,2,3.5,9\nB,,3,3,9\nTotal,1.5,5,6.5,", NULL, NAMED,
     "unused columns: \"Total\""},
    {"Job,Saw,Weight,Mill\nA,1.5,80,2\nB,,70,3", "ignore_columns=weight", NAMED, NULL},
    {"Job,10,20\nA,1.5,2\nB,,3", NULL, MATRIX("A", "B", "10", "20"), NULL},
    {",Saw,Mill\n7,1.5,2\n8,,3", NULL, MATRIX("7", "8", "Saw", "Mill"), NULL},
    {"Saw\tMill\n1.5\t2\n0\t3", NULL, MATRIX("J1", "J2", "Saw", "Mill"), "job_column"},
    {"1.5,2\n0,3", NULL, MATRIX("J1", "J2", "M1", "M2"), "no header"},
    {"Job,Saw,Due\nA,1,9", NULL,
     "[{id:'Saw'}],jobs:[{id:'A',operations:[{machine:'Saw',duration:1}],due:9}", NULL},
};

START_TEST(a_matrix_has_jobs_down_and_machines_across) {
    assert_accepted(&MATRICES[_i]);
}

#define WIDE "{matrix:[[1,2,3],[4,5,6]]}"
#define TAILLARD_TIMES                                                                             \
    "number of jobs, number of machines, time seed, machine seed, upper bound, lower bound :\n"    \
    "   2   3  1166510396   164000672  15  15\nprocessing times :\n 3 1 2\n 5 6 4\n"
#define TAILLARD TAILLARD_TIMES "machines :\n 3 1 2\n 2 3 1\n"

static const Accepted BENCHMARKS[] = {
    {"2 3\n1 2 3\n4 5 6\n", NULL, WIDE, NULL},
    {"2\n3\n1\t2\t3\t\n4\t5\t6\t", NULL, WIDE, NULL},
    {"#file\n2 3 # sizes\n#times :\r\n 1 2 3 \n\n 4 5 6 \n", NULL, WIDE, NULL},
    {TAILLARD, NULL, WIDE, NULL},
    {"Nb of jobs\tNb of "
     "Machines\n2\t3\t7\t7\t15\t15\nTimes\n3\t1\t2\n5\t6\t4\nMachines\n3\t1\t2\n2\t3\t1",
     NULL, WIDE, "ordered=true"},
    {"3 2\nTimes\n2 1\n3 4\n6 5\nMachines\n2 1\n1 2\n2 1\n", NULL, "[[1,2],[3,4],[5,6]]",
     "ordered=true"},
};

START_TEST(benchmark_layouts_give_each_time_to_its_machine) {
    assert_accepted(&BENCHMARKS[_i]);
}

static const Refused BROKEN_BENCHMARKS[] = {
    {TAILLARD TAILLARD, NULL, PROBLEM_INVALID, 10, 0, "several instances"},
    {"1 2\n1 2\n1 2\n3 4\n", NULL, PROBLEM_INVALID, 3, 0, "several instances"},
    {"1 3\n1 2 3\n4 5 6\n", NULL, PROBLEM_INVALID, 3, 0, "goes on"},
    {TAILLARD_TIMES, NULL, PROBLEM_INVALID, 5, 0, "machines of 0 of its 2 jobs"},
    {TAILLARD_TIMES "machines\n0 1 2\n0 1 2", NULL, PROBLEM_INVALID, 7, 0, "from 1 to 3 once"},
    {TAILLARD_TIMES "machines\n1 2 3\n1 1 2", NULL, PROBLEM_INVALID, 8, 0, "from 1 to 3 once"},
    {"2 3\n1 4\n2 5\n3 6\n", NULL, PROBLEM_INVALID, 2, 0, "2 numbers"},
    {"2 3\n1 2 3\n", NULL, PROBLEM_INVALID, 2, 0, "times of 1 of its 2 jobs"},
    {"1 2\n1 -2\n", NULL, PROBLEM_INVALID, 2, 0, "\"-2\""},
    {"1 2 3\n4 5 6\n", NULL, PROBLEM_INVALID, 1, 0, "begins with the number of jobs"},
    {"2000000000 2000\n1", NULL, PROBLEM_TOO_LARGE, 1, 0, "2000000 operations"},
};

START_TEST(a_broken_benchmark_is_refused_with_its_line) {
    assert_refused(&BROKEN_BENCHMARKS[_i]);
}

void add_layout_tests(Suite *suite) {
    TCase *tests = receiving_case(suite, "layouts");
    tcase_add_loop_test(tests, a_file_as_people_save_it_reads_like_a_clean_one, 0,
                        COUNT(SAVED_FORMS));
    tcase_add_loop_test(tests, erp_exports_are_read_by_their_own_names, 0, COUNT(EXPORTS));
    tcase_add_loop_test(tests, names_and_limits_reach_their_job, 0, COUNT(NAMES));
    tcase_add_loop_test(tests, a_broken_table_is_refused_with_its_place_and_cause, 0,
                        COUNT(BROKEN));
    tcase_add_loop_test(tests, a_matrix_has_jobs_down_and_machines_across, 0, COUNT(MATRICES));
    tcase_add_loop_test(tests, benchmark_layouts_give_each_time_to_its_machine, 0,
                        COUNT(BENCHMARKS));
    tcase_add_loop_test(tests, a_broken_benchmark_is_refused_with_its_line, 0,
                        COUNT(BROKEN_BENCHMARKS));
}
