/* A role needs a header and cells that fit it; and the rules of the ERPs. */
#include <stdio.h>

#include "tests/api/ask.h"

#define DATED "start=2027-01-04"
#define WORK "job,machine,duration,"
#define TWELVE(cells)                                                                              \
    "\nA,1" cells "\nB,2" cells "\nC,3" cells "\nD,4" cells "\nE,5" cells "\nF,6" cells            \
    "\nG,7" cells "\nH,8" cells "\nI,9" cells "\nJ,10" cells "\nK,11" cells "\nL,12" cells

/* Each also passes under strict. */
static const Accepted READ_AT_ONCE[] = {
    {WORK "Wanted on\nA,Saw,5,2027-01-05", DATED, "due:'2027-01-05'", NULL},
    {WORK "Customer ship date\nA,Saw,5,2027-01-05", DATED, "due:'2027-01-05'", NULL},
    {WORK "Steel ready on\nA,Saw,5,2027-01-05", DATED, "release:'2027-01-05'", NULL},
    {WORK "Deadline\nA,Saw,5,2027-01-05", DATED, "deadline:'2027-01-05'", NULL},
    {WORK "Due,Deadline\nA,Saw,5,2027-01-05,2027-01-06", DATED, "deadline:'2027-01-06'", NULL},
    {WORK "Arrival\nA,Saw,5,30", "", "release:30", NULL},
    {WORK "Actual ship date\nA,Saw,5,2027-01-05", DATED, "duration:5}]}]", "unused"},
    {WORK "Needed\nA,Saw,5,400", "", "duration:5}]}]", "unused"},
    {WORK "Ship Date\nA,Saw,5,by sea", "", "duration:5}]}]", "unused"},
    {WORK "Die\nA,Saw,5,14", "", "duration:5}]}]", "unused"},
    {WORK "Setup,Teardown\nA,Saw,5,1,2", "", "duration:8}", NULL},
    {WORK "Cleaning (h)\nA,Saw,5,1", "time_unit=minutes", "duration:65}", NULL},
    {WORK "Cleaning cost\nA,Saw,5,1", "", "duration:5}", "unused"},
    {WORK "Setup hours per lot\nA,Saw,5,1", "time_unit=minutes", "duration:65}", NULL},
    {"job,machine,Time (without setup),Setup\nA,Saw,5,1", "", "duration:6}", NULL},
    {"orderid,machineno,time\nA,K1,5", "", "{id:'A',operations:[{machine:'K1'", NULL},
    {"Lot,Tool,Eqp ID,Time\nA,T1,Etch,5", "ignore_columns=Tool", "machine:'Etch'", NULL},
    {"Job,Line,Station,Time\nA,0.5,Saw,5", "", "machine:'Saw'", "unused"},
    {"Plan (hours)\njob,machine,time\nA,Saw,2", "", "duration:120}", "as row 1 says"},
    {"Times in hours\nJob,Saw,Mill (min)\nA,2,3", "", "duration:120},{machine:'Mill',duration:3}",
     "as row 1 says"},
    {"Hours of week 2\njob,machine,time\nA,Saw,2", "", "duration:2}", NULL},
    {"Job,Cut time,Cleaning time\nA,1,2", "ordered=true", "machine:'Cleaning time'", NULL},
    {"Job,Saw,Mill\nA,1,2", "", "duration:2}]}]", "ordered=true"},
    {"Equipe,Shirt,Coat\nCutting,1,2", "", "duration:2}]}]", "transpose"},
    {"job,machine,time\nA,Saw,1\nA,Mill,2", "", "duration:2}]}]", "ordered=true"},
    {"job,task,step,machine,time\nA,x,0,Saw,1\nA,y,1,Mill,2\nB,x,0,Saw,1\nB,y,0,Mill,2", "",
     "id:'y'}],ordered:true},{id:'B'", NULL},
    /* The ERPs. */
    {"Reference,Resource,Net Duration\n1,Saw,2:00:00\n2,Saw,1.5", "", "duration:2160}", NULL},
    {"Reference,Resource,Net Duration\n1,Saw,90", "", "duration:90}", NULL},
    {"job,machine,Run Time,Lot Size,Input Quantity\nA,Saw,30,100,500\nB,Saw,2,0,5", "",
     "duration:150}]},{id:'B',operations:[{machine:'Saw',duration:10}", "Business Central"},
    {"job,machine,Cycle Time,Lot Size,Qty\nA,Saw,3,100,500", "", "duration:1500}", "unused"},
    {"job,machine,Standard Value,Base Quantity,Qty\nA,Saw,6,10,50", "", "duration:30}", NULL},
    {"Order,Sequence,Activity,Work center,Time\nA,0,0020,Mill,2\nA,0,0010,Saw,1", "",
     "id:'0020'}],ordered:true", "unused"},
    {"AUFNR,ARBPL,RUEST,BEARZ,RSTZE,BEAZE\n1,Saw,30,2,MIN,H", "", "duration:150}", NULL},
    {"ID,Manufacturing Order,Work Order,Sequence,Work Center,Expected Duration\n"
     "wo_10,A,Weld,100,Bay,2\nwo_9,A,Cut,100,Saw,1",
     "", "reference:'wo_10'}],ordered:true", NULL},
};

START_TEST(a_column_is_read_where_its_header_and_its_cells_agree) {
    Accepted expected = READ_AT_ONCE[_i];
    char query[128];
    snprintf(query, sizeof query, "strict=true%s%s", *expected.query ? "&" : "", expected.query);
    expected.query = query;
    assert_accepted(&expected);
}

static const struct {
    const char *body, *words;
    const char *never; /* among the words; or NULL */
} REFUSED[] = {
    {"order_id,sku,cases,Surname\nA,x,300,Ng\nB,y,120,Li", "no column looks like the machine",
     "_column="},
    {"job,Operator,Time\nA,Ann Lee,5", "no column looks like the machine", "_column="},
    {"job,Equipment,Time\nA,2027-01-04,5", "no column looks like the machine", "_column="},
    {"job,Machine load,Time\nA,3,5", "no column looks like the machine", "_column="},
    {"job,Line,Time" TWELVE(",5"), "no column looks like the machine", "_column="},
    {"job,Est Hrs,machine" TWELVE(",Saw"), "no column looks like the duration", "_column="},
    {"job,machine,Time\nA,Saw,2027-01-04 06:00", "no column looks like the duration", "_column="},
    {"job,machine,Hours per day\nA,Saw,8", "no column looks like the duration", "_column="},
    {"job,p_j,r_j,temp_c\nA,30,0,180", "name fields", NULL},
    {"Style,Area,Needle Qty,Demand\nA,knit,120,4000", "convert --format xlsx", "ignore_columns"},
    {"Part,x,y,z,Price per unit,Units per year,Unit cost\nA,1,2,3,4,5,6", "name fields", NULL},
    {"job,Subdivision,Time\nA,Casting,5", "machine_column=Subdivision", NULL},
    {"Routing_ID,Machine,Time\n0,M1,5", "job_column=Routing_ID", NULL},
    {"Worker,Saw,Mill\nAnn,1,2", "name fields", NULL},
    {",Saw,Mill\n2027-01-04,8,8\n2027-01-05,8,6", "name fields", NULL},
    {",red,blue\nred,0,5\nblue,7,0", "changeovers", NULL},
    {"0,2,2,2,2\n3,0,3,3,3\n4,4,0,4,4\n5,5,5,0,5\n6,6,6,6,0", "changeovers", NULL},
    {"Job,a,b,c,d,e\nA,1,2,3,4,5\nB,2,1,3,4,5\nC,5,4,3,2,1\nD,1,3,2,5,4\nE,4,5,1,2,3",
     "more likely machines", NULL},
    {"job,mass_kg,temp_c,item_count,m_j\nA,30,180,4,2", "name fields", NULL},
    {"product,machine,Hours per unit\nP,Saw,2", "no column looks like the job", "_column="},
    {"Job,Saw,Mill\nA,0,0", "no work", NULL},
    /* These are guesses. */
    {"Job,Saw,Mill,Oven temp\nA,1,2,180", "ignore_columns=Oven_temp", NULL},
    {"Job,Cut time,Weld time,Fit time,Scrap\nA,1,2,3,4", "ignore_columns=Scrap", "Cut"},
    {"Job,Saw,Mill,Weight\nA,1,2,3", "weight_column=Weight", NULL},
    {WORK "Wanted on\nA,Saw,5,46392", "due_column=Wanted_on", NULL},
    {WORK "Days until due\nA,Saw,5,3", "due_column=Days_until_due", NULL},
    {"job,machine,Time (incl. setup),Setup\nA,Saw,5,1", "setup_column=Setup", NULL},
    {"job,machine,Total Time,Cleanup\nA,Saw,5,1", "cleanup_column=Cleanup", NULL},
};

START_TEST(what_the_cells_do_not_support_is_neither_planned_nor_offered) {
    Received received = receive((Upload){.body = REFUSED[_i].body, .query = "strict=true"});
    ck_assert_msg(!received.read, "%s was read as %s", REFUSED[_i].body, received.json);
    const char *detail = received.report.faults[0].detail;
    assert_contains(detail, REFUSED[_i].words);
    ck_assert_msg(!REFUSED[_i].never || !strstr(detail, REFUSED[_i].never), "%s", detail);
}

START_TEST(no_work_at_all_is_never_optimal) {
    assert_answer((Upload){.body = WORK "Status\nA,Saw,5,Done", .query = "strict=true"}, 200,
                  (const char *[MOST_PARTS]){"'status':'feasible'", "Read as 0 jobs"});
}

void add_scoring_tests(Suite *suite) {
    TCase *tests = receiving_case(suite, "scoring");
    tcase_add_loop_test(tests, a_column_is_read_where_its_header_and_its_cells_agree, 0,
                        COUNT(READ_AT_ONCE));
    tcase_add_loop_test(tests, what_the_cells_do_not_support_is_neither_planned_nor_offered, 0,
                        COUNT(REFUSED));
    tcase_add_test(tests, no_work_at_all_is_never_optimal);
}
