/* The columns that change a plan: steps, work, units, status, priorities, blockers and machines. */
#include <glib.h>

#include "tests/api/ask.h"

#define STEPS "job,step,machine,duration\n"
#define NAMED "job,operation,machine,duration\n"

static const Accepted SEQUENCES[] = {
    {STEPS "A,100,Paint,2\nA,20,Saw,3", NULL,
     "[{machine:'Saw',duration:3,id:'20'},{machine:'Paint',duration:2,id:'100'}],ordered:true}",
     NULL},
    {STEPS "A,２,Paint,2\nB,1,Saw,1\nA,1,Saw,3", NULL, "duration:2,id:'２'}],ordered:true},{id:'B'",
     NULL},
    {"job,Op #,machine,duration\nA,OP 20,Paint,2\nA,OP 3,Saw,3", NULL, "id:'OP 20'}],ordered:true",
     NULL},
    {"job,Activity,machine,duration\nA,0020,Paint,2\nA,0010,Saw,3", NULL,
     "id:'0020'}],ordered:true", NULL},
    {"job,x,machine,duration\nA,2,Paint,2\nA,1,Saw,3", "sequence_column=x", "id:'2'}],ordered:true",
     NULL},
    {"job,Operation,Seq,machine,duration\nA,Pack,2,P,1\nA,Cut,1,S,1\nA,Tap,1,D,1", NULL,
     "id:'Tap'},{machine:'P',duration:1,id:'Pack',after:['Cut','Tap']}]}", NULL},
    {"job,Operation,Seq,machine,duration\nA,Pack,2,P,1\nA,Cut,1,S,1\nA,Tap,1,D,1", "ordered=true",
     "after:['Cut','Tap']}],ordered:false}", NULL},
    {STEPS "A,2,Paint,2\nA,1,Saw,3", "ordered=false",
     "[{machine:'Paint',duration:2},{machine:'Saw',duration:3}]}", "unused"},
    {STEPS "A,1,Saw,3\nA,,QA,1\nA,2,Paint,2", NULL,
     "after:['1']},{machine:'QA',duration:1,id:'3'}]}", "row 3: no step number"},
    {STEPS "A,Cut,Saw,3\nA,Coat,Paint,2", NULL, "{machine:'Paint',duration:2}]}", "ordered=true"},
    {NAMED "A,Cut,Saw,3\nA,Coat,Paint,2", NULL, "id:'Coat'}]}", "ordered=true"},
    {NAMED "A,Cut,Saw,3\nA,Coat,Paint,2", "ordered=false", "id:'Coat'}]}", NULL},
    {NAMED "A,2,Saw,3\nA,1,Paint,2", NULL, "id:'1'}]}", "sequence_column=operation"},
    {"job,Operation,Sequence ID,machine,duration\nA,Cut,0,S,1\nA,Tap,0,D,1", NULL, "id:'Tap'}]}",
     "ordered=true"},
    {STEPS "A,1,F1,30\nA,1,F2,60\nA,1,F3,0\nA,2,QA,5", "same_step=alternatives",
     "[{durations:{F1:30,F2:60},id:'1'},{machine:'QA',duration:5,id:'2'}],ordered:true", NULL},
    {STEPS "A,1,F1,30\nA,1,F2,30", "same_step=alternatives", "{machines:['F1','F2'],duration:30",
     NULL},
    {STEPS "A,1,F1,30\nA,1,F2,60", NULL, "[{machine:'F1',duration:30},{machine:'F2',duration:60}]",
     "same_step=alternatives"},
    {STEPS "A,1,F1,30\nA,1,F2,60", "same_step=separate", "{machine:'F2',duration:60}]", NULL},
    {"ID,Work Order,Operation,Workstation,Time\nJC-1,A,Cut,Saw,5\nJC-2,A,Cut,Saw,5", NULL,
     "id:'Cut (row 3)',reference:'JC-2'}", "row's number"},
};

START_TEST(steps_give_the_order_whatever_that_of_the_rows) {
    assert_accepted(&SEQUENCES[_i]);
}

#define JOB_ON "job,machine,"
#define ROW "\nA,Saw,"

static const Accepted WORK[] = {
    {JOB_ON "Run Hours" ROW "2.5", NULL, "duration:150}", NULL},
    {JOB_ON "Est Hrs" ROW "2", NULL, "duration:120}", NULL},
    {JOB_ON "task_time_hours" ROW "2", NULL, "duration:120}", NULL},
    {JOB_ON "Hours on the saw" ROW "2", "duration_column=Hours on the saw", "duration:120}", NULL},
    {JOB_ON "Std Time" ROW "2", "duration_column=Std Time", "duration:2}", NULL},
    {JOB_ON "Qty,Cycle Seconds,Setup Hrs" ROW "120,30,0.5", NULL, "duration:90}", NULL},
    {JOB_ON "Qty,Run Time (min/pc)" ROW "10 pcs,1.5", NULL, "duration:15}", NULL},
    {JOB_ON "Qty,Pieces per hour" ROW "90,60", NULL, "duration:90}", NULL},
    {JOB_ON "Cycle Time" ROW "3", NULL, "duration:3}", "quantity_column"},
    {JOB_ON "Qty,Duration" ROW "400,25", NULL, "duration:25}", "unused columns: \"Qty\""},
    {JOB_ON "Qty,Setup Time,Run Time" ROW "400,25,0.5", NULL, "duration:25.5}",
     "duration_per=unit"},
    {JOB_ON "Qty,Setup Time,Run Time" ROW "400,25,0.5", "duration_per=unit", "duration:225}", NULL},
    {JOB_ON "Qty,Setup Time,Run Time" ROW "400,25,0.5", "duration_per=order", "duration:25.5}",
     "unused"},
    {JOB_ON "Input Quantity,Run Time" ROW "100,2", NULL, "duration:200}", "Business Central"},
    {JOB_ON "Quantity,Duration,Duration Per Unit" ROW "12,15,10", NULL, "duration:135}", NULL},
    {JOB_ON "Quantity,Duration,Cycle Time" ROW "12,15,10", NULL, "duration:135}", NULL},
    {JOB_ON "Quantity,Duration,Cycle Time" ROW "12,120,10", NULL, "duration:120}",
     "piece_time_column=Cycle_Time"},
    {JOB_ON "Quantity,Expected Duration,Duration Per Unit" ROW "12,15,10", NULL, "duration:15}",
     "unused"},
    {JOB_ON "Expected Duration,Setup Time" ROW "60,10", NULL, "duration:60}",
     "setup_column=Setup_Time"},
    {JOB_ON "Duration,Net Duration,Quantity,Completed Quantity" ROW "900,40,50,30", NULL,
     "duration:40}", "unused"},
    {JOB_ON "Duration,Criticality" ROW "900,0", NULL, "duration:900}", "Net Duration"},
    {JOB_ON "Duration,Qty,Completed Qty" ROW "100,50,30", NULL, "duration:40}", NULL},
    {JOB_ON "Duration,% Complete" ROW "100,25", NULL, "duration:75}", NULL},
    {JOB_ON "Setup,Time per piece,Qty,Qty Done" ROW "5,2,50,30", NULL, "duration:45}", NULL},
    {JOB_ON "Duration,Qty,Completed Qty" ROW "100,50,50", NULL, "{jobs:[]}", "completed"},
    {"ID,Qty To Manufacture,Workstation (Operations),Time (Operations),Completed Qty (Operations)\n"
     "A,10,Saw,60,10\n,,Mill,50,4",
     NULL, "[{machine:'Mill',duration:30}]", "row 2"},
    {JOB_ON "Time,Unit" ROW "3,H" ROW "45,MIN", NULL, "duration:180},{machine:'Saw',duration:45}",
     NULL},
    {JOB_ON "Time,Unit" ROW "3,m", NULL, "duration:3}", "unused"},
    {JOB_ON "Setup,UoM,Time,UoM" ROW "1,h,30,min", NULL, "duration:90}", NULL},
    {JOB_ON "Run Time Unit,Setup Time Unit,Setup Time,Run Time" ROW "h,min,5,1", NULL,
     "duration:65}", NULL},
    {JOB_ON "Setup (min),Time" ROW "5,1", "duration_unit=hours", "duration:65}", NULL},
    {JOB_ON "Setup,Hours" ROW "5,1", NULL, "duration:65}", "read as minutes"},
    {JOB_ON "Time,Wait Time,Move Hrs" ROW "5,20,1", "time_unit=minutes", "duration:5,wait:80}",
     NULL},
    {"job,step,machine,time,wait\nA,1,Saw,5,\nA,2,Plater,0,2 d\nA,3,QA,1,", NULL,
     "id:'1',wait:2880}", NULL},
    {"Job,Machine C,Machine D\nA,1,2", NULL, "{machine:'Machine D',duration:2}", NULL},
    {"Lot,Tool No,Process Time,P,Q\nA,7,40,1,2", NULL, "[{machine:'7',duration:40}]", "unused"},
    {"Job,Saw Hrs,Mill Hrs\nA,1,2", NULL, "{machine:'Mill Hrs',duration:120}", NULL},
    {"Job,Saw,Mill,Qty\nA,1,2,10", "duration_per=unit", "{machine:'Mill',duration:20}", NULL},
};

START_TEST(work_is_setup_and_order_and_remaining_pieces) {
    assert_accepted(&WORK[_i]);
}

#define STATUS JOB_ON "duration,Status\n"

static const Accepted STATES[] = {
    {STATUS "A,Saw,5,Done\nB,,x,Cancelled\nC,Saw,7,confirmed", NULL, "{jobs:[{id:'C'",
     "2 rows are left out as finished or cancelled (\"Done\", \"Cancelled\")"},
    {STATUS "A,Saw,5,Not started\nB,Saw,7,Work In Progress", NULL,
     "duration:5}]},{id:'B',operations:[{machine:'Saw',duration:7,running:true}", NULL},
    {STATUS "A,Saw,5,On Hold", NULL, "duration:5}", "status_finished=On_Hold"},
    {STATUS "A,Saw,5,90", NULL, "duration:5}", "not a known one (\"90\")"},
    {STATUS "A,Saw,5,90\nB,Saw,6,50\nC,Saw,7,10",
     "status_finished=80,90&status_running=50&status_open=10",
     "{jobs:[{id:'B',operations:[{machine:'Saw',duration:6,running:true}]},{id:'C'",
     "1 row is left out"},
    {JOB_ON "duration,System Status\nA,Saw,5,CNF REL\nB,Saw,6,PCNF REL", NULL, "{jobs:[{id:'B'",
     "CNF REL"},
    {JOB_ON "duration,Done\nA,Saw,5,x\nB,Saw,6,", NULL, "{jobs:[{id:'B'", "1 row"},
    {JOB_ON "duration,Status,Routing "
            "Status\nA,Saw,5,Finished,Planned\nB,Saw,6,Released,Finished\nC,Saw,7,Released,",
     NULL, "{jobs:[{id:'C'", "2 rows"},
    {"ID,Status,Workstation (Operations),Time (Operations)\nA,Completed,Saw,5\n,,Mill,6\nB,In "
     "Process,Saw,7",
     NULL, "{jobs:[{id:'B',operations:[{machine:'Saw',duration:7}]}]}", "2 rows"},
    {JOB_ON "duration,Status,Due\nA,Saw,5,Done,90\n,Mill,6,,", NULL,
     "[{machine:'Mill',duration:6}],due:90}", "1 row"},
    {"Job,Saw,Mill,Status\nA,1,2,Done\nB,3,4,", NULL, "jobs:[{id:'B'", "1 row"},
};

START_TEST(finished_rows_are_left_out_and_running_ones_are_marked) {
    assert_accepted(&STATES[_i]);
}

#define PRIORITY JOB_ON "duration,Priority\n"
#define WEIGHTS(a, b)                                                                              \
    "weight:" #a "},{id:'B',operations:[{machine:'Saw',duration:1}],weight:" #b "}"
#define BLOCKED "job,operation,machine,duration,Blocked By\n"

static const Accepted JOB_RULES[] = {
    {PRIORITY "A,Saw,1,\nB,Saw,1,1 - Urgent", NULL, WEIGHTS(2, 8), "objective"},
    {PRIORITY "A,Saw,1,Normal\nB,Saw,1,", NULL, "duration:1}]}]}", NULL},
    {PRIORITY "A,Saw,1,10\nB,Saw,1,30", NULL, "duration:1}]}]}", "priority_first=lowest"},
    {PRIORITY "A,Saw,1,10\nB,Saw,1,30", "priority_first=lowest", WEIGHTS(2, 1), "objective"},
    {PRIORITY "A,Saw,1,P1\nB,Saw,1,P3", "priority_first=highest", WEIGHTS(1, 2), "objective"},
    {JOB_ON "duration,Weight\nA,Saw,1,3\nB,Saw,1,7", NULL, "duration:1}]}]}",
     "weight_column=Weight"},
    {JOB_ON "duration,Weight\nA,Saw,1,3\nB,Saw,1,7", "weight_column=Weight", WEIGHTS(3, 7), NULL},
    {JOB_ON "duration,w\nA,Saw,1,0.5\nB,Saw,1,", "weight_column=w", WEIGHTS(50, 100), "hundredths"},
    {JOB_ON "duration,Family\nA,Saw,1,black", NULL, "duration:1,family:'black'}", "setups"},
    {BLOCKED "A,Fit,QA,1,\"B, C\"\nB,Turn,Saw,1,\nC,Turn,Saw,1,", NULL,
     "id:'Fit'}],after:['B','C']}", NULL},
    {BLOCKED "A,Fit,QA,1,A - Cut\n,,,,Tap\nA,Cut,Saw,1,\nA,Tap,Drill,1,", NULL,
     "id:'Fit',after:['Tap','Cut']}", "parallel=true"},
    {BLOCKED "A,Fit,QA,1,Turn\nB,Turn,Saw,1,", NULL, "id:'Fit'}],after:['B']}", NULL},
    {BLOCKED "A,Fit,QA,1,Z", NULL, "id:'Fit'}]}]}", "blocked by \"Z\""},
    {JOB_ON "duration,Status,Blocked By\nA,QA,1,,B\nB,Saw,1,Done,", NULL, "duration:1}]}]}",
     "1 row"},
    {JOB_ON "duration,Manufacturing Order/Deadline" ROW "5,2027-01-05", "start=2027-01-04",
     "due:'2027-01-05'", NULL},
    {JOB_ON "duration,Due" ROW "5,20270105T0630", "start=2027-01-04", "due:'2027-01-05T06:30:00'",
     NULL},
    {"job,machine,Expected Duration,Deadline" ROW "5,60", NULL, "deadline:60",
     "due_column=Deadline"},
};

START_TEST(priorities_families_and_blockers_reach_the_shop) {
    assert_accepted(&JOB_RULES[_i]);
}

#define LISTED(cell) JOB_ON "duration\nA,\"" cell "\",1\nB,M1,1\nC,M2,1"
#define BOTH "{machines:['M1','M2'],duration:1}"

static const Accepted MACHINES[] = {
    {LISTED("M1, M2"), NULL, BOTH, "machine_cells=names"},
    {LISTED("M1;M2"), NULL, BOTH, "choice"},
    {LISTED("M1/M2"), NULL, BOTH, "choice"},
    {JOB_ON "duration\nA,\"['M1', 'M2']\",1\nB,[M3],1", NULL, "{machine:'M3'", "choice"},
    {JOB_ON "duration\nA,[1 4],1", NULL, "{machines:['1','4']", "choice"},
    {LISTED("M1/M2"), "machine_cells=names", "{machine:'M1/M2'", NULL},
    {LISTED("M1, large"), NULL, "{machine:'M1, large'", "machine_cells=lists"},
    {LISTED("M1, M3"), "machine_cells=lists", "{machines:['M1','M3']", NULL},
    {"job,Eligible Machine IDs,duration\nA,M1;M2,1", NULL, BOTH, NULL},
    {"Reference,Resources,Duration\n101,Mill|1.0|101,5", NULL, "{machine:'Mill',", NULL},
    {"Reference,Resources,Duration\n101,Mill|1.0|101|Setter|1.0|101,5", NULL, "{machine:'Mill',",
     "at once"},
    {"job,Workstation,Workstation Type,Time\nA,,Mills,5", NULL, "{machine:'Mills',", "its type"},
};

START_TEST(a_cell_lists_machines_only_where_its_parts_are_machines) {
    assert_accepted(&MACHINES[_i]);
}

START_TEST(the_plant_tells_a_list_from_a_name) {
    Received received =
        receive((Upload){.body = JOB_ON "duration\nA,M1/M2,1\nB,Cut/Bend,1",
                         .plant = "{\"machines\":[{\"id\":\"M1\"},{\"id\":\"M2\"},{\"id\":\"Cut\"},"
                                  "{\"id\":\"Bend\"},{\"id\":\"Cut/Bend\"}]}"});
    assert_contains(received.json, BOTH);
    assert_contains(received.json, "{machine:'Cut/Bend'");
}

/* Each was planned before its odd column had a meaning, and still is. */
static const Accepted GUESSES[] = {
    {JOB_ON "duration,Setup" ROW "5,01:30", NULL, "duration:5}", "clock=h:mm"},
    {JOB_ON "duration,Setup" ROW "5,tbd" ROW "5,2", NULL, "duration:5},{machine:'Saw',duration:7}",
     "ignore_columns=Setup"},
    {JOB_ON "duration,Manufacturing Order/Deadline" ROW "5,2027-01-05", NULL, "duration:5}]}]}",
     "start"},
    {JOB_ON "duration,Ship Date" ROW "5,2027-01-05", NULL, "duration:5}]}]}", "start"},
    {"ID,Lot,machine,duration\n1,A,Saw,5", NULL, "{id:'1',", "job_column=Lot"},
    {PRIORITY "A,Saw,1,mauve", NULL, "duration:1}]}]}", "not a priority"},
    {JOB_ON "duration\nA,Saw,5\nB,saw.,5", NULL, "machine:'saw.'", "spell them alike"},
    {"Job,Saw,Setup,Line\nA,1,2,3", NULL, "{machine:'Line',duration:3}", "layout=matrix"},
    {"Job,Saw,Mill,Drill,Tool,Std Time\nA,1,2,3,4,5", NULL, "{machine:'Tool',duration:4}",
     "layout=matrix"},
    {"Job,Saw,Mill,Process Time\nA,1,2,3", NULL, "{machine:'Process Time',duration:3}",
     "ignore_columns=Process_Time"},
    {"Job,Op 1,Op 2\nA,1,2", NULL, "{machine:'Op 2',duration:2}", "ordered=true"},
};

START_TEST(a_guess_is_a_warning_and_under_strict_a_fault) {
    const Accepted *guess = &GUESSES[_i];
    assert_accepted(guess);
    Received strict = receive((Upload){.body = guess->body, .query = "strict=true"});
    ck_assert(!strict.read);
    ck_assert_int_eq(strict.report.code, PROBLEM_INVALID);
    assert_contains(strict.report.faults[0].detail, guess->warning);
}

static const Refused UNREADABLE[] = {
    {"Part,Cell No,Secs on it\nA,1,40\nB,2,30", NULL, PROBLEM_INVALID, 1, 0,
     "try job_column=Part&machine_column=Cell_No&duration_column=Secs_on_it"},
    {"Ticket,Bay,Booked Time\nT1,North,4", NULL, PROBLEM_INVALID, 1, 2,
     "try job_column=Ticket&machine_column=Bay&duration_column=Booked_Time"},
    {"Job,Machine 1,Time 1,Machine 2,Time 2\nA,1,40,2,30", NULL, PROBLEM_INVALID, 1, 0,
     "not read as a matrix"},
    {"p,q,r,s,t\nA,Gear,Saw,100,4", NULL, PROBLEM_INVALID, 1, 2, "convert --format xlsx"},
    {"job,machine,Cut Time,Weld Time\nA,Saw,100,4", NULL, PROBLEM_INVALID, 1, 0,
     "duration_column may be one of Cut_Time, Weld_Time"},
    {"job,machine,Qty,Start\nA,Saw,5,7", NULL, PROBLEM_INVALID, 1, 0,
     "no column looks like the duration"},
    {"Job,Saw,Mill,Drill,Owner\nA,1,2,3,Ann", NULL, PROBLEM_INVALID, 1, 5, "ignore_columns=Owner"},
    {JOB_ON "duration,x" ROW "5,tbd", "setup_column=x", PROBLEM_INVALID, 2, 4, "not a duration"},
    {JOB_ON "duration,x" ROW "5,Cut", "sequence_column=x", PROBLEM_INVALID, 2, 4, "not the number"},
    {JOB_ON "Cycle Time,Qty" ROW "5,\"1,200\"", NULL, PROBLEM_INVALID, 2, 4, "decimal=point"},
    {JOB_ON "duration" ROW "5", "duration_per=unit", PROBLEM_INVALID, 1, 0, "quantity_column"},
    {JOB_ON "duration" ROW "5", "same_step=both", PROBLEM_INVALID, 0, 0,
     "alternatives or separate"},
    {STEPS "A,1,F1,30\nA,1,F1,60", "same_step=alternatives", PROBLEM_INVALID, 3, 3, "already"},
};

START_TEST(a_table_that_cannot_be_read_gets_parameters_to_paste) {
    assert_refused(&UNREADABLE[_i]);
}

START_TEST(equal_steps_cannot_make_dependencies_without_limit) {
    ApiLimits limits = API_DEFAULT_LIMITS;
    limits.operations = 8;
    Received received = receive((Upload){
        .body = STEPS "A,1,S,1\nA,1,S,1\nA,1,S,1\nA,2,S,1\nA,2,S,1\nA,2,S,1", .limits = limits});
    ck_assert_int_eq(received.report.code, PROBLEM_TOO_LARGE);
    assert_contains(received.report.faults[0].detail, "8 dependencies");
}

START_TEST(convert_says_how_each_column_was_read) {
    assert_answer(
        (Upload){.body = JOB_ON "Run Hours,x,x" ROW "2.5,a,b",
                 .query = "ignore_columns=column_5",
                 .endpoint = ENDPOINT_CONVERT},
        200,
        (const char *[]){
            "{'column':3,'header':'Run "
            "Hours','name':'Run_Hours','role':'duration','unit':'hours','fits':['duration'],'"
            "chosen':"
            "false,'ignored':false}",
            "'name':'column_5','role':null,'unit':null,'fits':[],'chosen':false,'ignored':true}",
            "'rows':[{'row':2,'cells':['A','Saw','2.5','a','b']}],'roles':[{'role':'"
            "job','parameter':'job_column'"});
    assert_answer((Upload){.body = "job,Bay,Time\nA,North,4", .endpoint = ENDPOINT_CONVERT}, 422,
                  (const char *[]){"'table':{'layout':'rows'", "'name':'Bay','role':null", NULL});
}

static const Exchange READINGS[] = {
    {STEPS "A,1,Saw,90\nA,2,Mill,30\nB,1,Saw,30",
     200,
     {"'reading':'Read as 2 jobs with 3 operations on 2 machines: 2.5 hours of work, each job",
      "s operations in order.'"}},
    {"Job,Saw,Mill\nA,10,20",
     200,
     {"1 job with 2 operations on 2 machines: 0.50 hours", "any order"}},
    {STEPS "A,1,Saw,30\nA,1,Saw,20\nA,2,Mill,30\nB,,Saw,30\nB,,Mill,10",
     200,
     {"2.0 hours of work, in order in 1 job and in any order in 1.'"}},
};

START_TEST(a_plan_from_a_table_says_how_it_was_read) {
    assert_answer((Upload){.body = READINGS[_i].body}, 200, READINGS[_i].parts);
}

#define RUNNING(id, more)                                                                          \
    "{'id':'" id "','operations':[{'machine':'Saw','duration':40,'running':true}]" more "}"
#define URGENT "{'id':'U','due':30,'operations':[{'machine':'Saw','duration':30}]}"

static const Exchange UNDER_WAY[] = {
    {"{'jobs':[" URGENT "," RUNNING("A", "") "]}", 200, {"'max_tardiness':40", "'warnings':[]"}},
    {"{'machines':[{'id':'Saw','ready':15}],'jobs':[" URGENT "," RUNNING("A", "") "]}",
     200,
     {"'max_tardiness':55", "'warnings':[]"}},
    {"{'machines':[{'id':'Saw','count':2}],'jobs':[" URGENT
     "," RUNNING("A", "") "," RUNNING("B", "") "]}",
     200,
     {"'max_tardiness':40", "'warnings':[]"}},
    {"{'jobs':[" RUNNING("A", "") "," RUNNING("B", "") "]}",
     200,
     {"'makespan':80", "its machine has other work"}},
    {"{'operators':1,'machines':[{'id':'Saw','count':2}],'jobs':[" RUNNING("A", "") "," RUNNING(
         "B", "") "]}",
     200,
     {"'makespan':80", "no operator is free"}},
    {"{'jobs':[" RUNNING("A", ",'release':5") "]}", 200, {"'makespan':45", "released later"}},
    {"{'jobs':[" URGENT "," RUNNING("A", ",'after':['U']") "]}",
     200,
     {"'max_tardiness':0", "not finished"}},
    {"{'options':{'preemption':'none'},'machines':[{'id':'Saw','downtime':[{'start':10,'end':20}]}]"
     ",'jobs':[" RUNNING("A", "") "]}",
     200,
     {"'makespan':60", "must be unbroken"}},
    {"{'start':'2027-01-02T12:00','calendars':[{'id':'day','shifts':[{'days':['mon'],'from':'06:00'"
     ",'to':'14:00'}]}],"
     "'machines':[{'id':'Saw','calendar':'day'}],'jobs':[" URGENT "," RUNNING("A", "") "]}",
     200,
     {"'max_tardiness':2560", "'warnings':[]"}},
};

START_TEST(running_work_comes_first_where_it_can_and_never_makes_a_shop_infeasible) {
    assert_exchange(ENDPOINT_SCHEDULE, &UNDER_WAY[_i]);
}

#define EVERY_COLUMN                                                                               \
    "ID,Work Order,Seq,Machines,Setup,Cycle Time,Unit,Qty,Status,Priority,Blocked By,Family\n"     \
    "1,A,10,\"M1, M2\",5,2,min,10,Running,High,,red\n2,A,10,M1,5,2,min,10,,,,red\n"                \
    "3,A,20,M2,5,1,h,1,odd,,1,red\n4,B,10,M1,0,1,min,5,Done,Low,,\n5,B,20,M2,0,1,min,5,,Low,A,\n"

START_TEST(a_failed_allocation_while_reading_any_column_is_reported) {
    Upload upload = {.body = EVERY_COLUMN, .endpoint = ENDPOINT_CONVERT, .fail_in = 1};
    for (Received received; !(received = receive(upload)).read; upload.fail_in++)
        ck_assert_int_eq(received.memory->fault, MEMORY_REFUSED);
    ck_assert_uint_gt(upload.fail_in, 10);
}

#define ADD_TABLE(test, table) tcase_add_loop_test(tests, test, 0, COUNT(table))

void add_column_tests(Suite *suite) {
    TCase *tests = receiving_case(suite, "columns");
    ADD_TABLE(steps_give_the_order_whatever_that_of_the_rows, SEQUENCES);
    ADD_TABLE(work_is_setup_and_order_and_remaining_pieces, WORK);
    ADD_TABLE(finished_rows_are_left_out_and_running_ones_are_marked, STATES);
    ADD_TABLE(priorities_families_and_blockers_reach_the_shop, JOB_RULES);
    ADD_TABLE(a_cell_lists_machines_only_where_its_parts_are_machines, MACHINES);
    ADD_TABLE(a_guess_is_a_warning_and_under_strict_a_fault, GUESSES);
    ADD_TABLE(a_table_that_cannot_be_read_gets_parameters_to_paste, UNREADABLE);
    ADD_TABLE(running_work_comes_first_where_it_can_and_never_makes_a_shop_infeasible, UNDER_WAY);
    ADD_TABLE(a_plan_from_a_table_says_how_it_was_read, READINGS);
    tcase_add_test(tests, the_plant_tells_a_list_from_a_name);
    tcase_add_test(tests, equal_steps_cannot_make_dependencies_without_limit);
    tcase_add_test(tests, convert_says_how_each_column_was_read);
    tcase_add_test(tests, a_failed_allocation_while_reading_any_column_is_reported);
}
