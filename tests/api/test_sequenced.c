/* The fields of sequenced shops: what they mean, what is refused, and what the answer says. */
#include <glib.h>

#include "tests/api/ask.h"

#define JOBS(jobs) "{'jobs':[" jobs "]}"
#define JOB(fields, operations) "{'id':'A'," fields "'operations':[" operations "]}"
#define OTHER(fields, operations) "{'id':'B'," fields "'operations':[" operations "]}"
#define ON(machine, duration, more) "{'machine':'" machine "','duration':" #duration more "}"
#define ONE(more) JOBS(JOB("", ON("M", 4, more)))
#define PIN(start) ",'pinned':{'start':" #start "}"
#define RUNNING ",'running':true"
#define WELDERS(jobs) "{'operators':[{'id':'W','skills':['weld']},{'id':'H'}],'jobs':[" jobs "]}"
#define WELD(count) ",'operators':{'weld':" #count "}"
#define MOULD(jobs) "{'tools':[{'id':'T'}],'jobs':[" jobs "]}"
#define HOLDS(count) ",'tools':{'T':" #count "}"
#define OVEN(jobs) "{'machines':[{'id':'M','capacity':2.5}],'jobs':[" jobs "]}"
#define BOOTH(setups, jobs)                                                                        \
    "{'machines':[{'id':'M','initial_family':'white','setups':[" setups "]}],'jobs':[" jobs "]}"
#define RED JOB("'family':'red',", ON("M", 4, ""))
#define MONDAYS                                                                                    \
    "'start':'2027-03-01T08:00','calendars':[{'id':'c','shifts':[{'days':['mon'],'from':'08:00','" \
    "to':'12:00'}]}],"
#define MORNINGS MONDAYS "'machines':[{'id':'M','calendar':'c'}],"
#define MORNING_CREW MONDAYS "'operators':[{'count':1,'calendar':'c'}],"

static const Exchange MEANINGS[] = {
    {"{'matrix':[[3,1],[3,1]]}",
     200,
     {"'goals':[{'name':'makespan','value':6,'lower_bound':6}]", "'setups':[]"}},
    {"{'ordered':true,'matrix':[[3,1],[3,1]]}", 200, {"'makespan':7,"}},
    {"{'ordered':true,'jobs':[" JOB(
         "'ordered':false,",
         ON("M", 3, "") "," ON("N", 1, "")) "," OTHER("", ON("M", 3, "") "," ON("N", 1, "")) "]}",
     200,
     {"'makespan':6,"}},
    {JOBS(JOB("", ON("M", 1, ",'after':[2,'2']") "," ON("N", 2, ",'wait':5"))),
     200,
     {"'makespan':8,", "'operations':[{'job':'A','operation':'2'},{'job':'A','operation':'1'}]",
      "(2 and 1 of job A) takes 8 with its waits"}},
    {JOBS(JOB("'after':['B'],", ON("M", 1, "")) "," OTHER("", ON("N", 2, ",'wait':3"))),
     200,
     {"'makespan':6,", "'kind':'chain','ids':['B','A']"}},
    {JOBS(JOB("", "{'durations':{'M':5,'N':3,'O':null}}") "," OTHER("", ON("N", 4, ""))),
     200,
     {"'machine':'M','unit':1,'start':0,'end':5"}},
    {ONE(PIN(3)), 200, {"'start':3,'end':7"}},
    {ONE(PIN(-3)), 200, {"'start':0,'end':4"}},
    {ONE(PIN(0.5)), 200, {"'step':0.1,", "'start':0.5,'end':4.5"}},
    {ONE(",'reference':77"), 200, {"'end':4,'reference':'77'}"}},
    {BOOTH("{'duration':9},{'to':'red','duration':2}", RED),
     200,
     {"'start':0,'end':2,'from':'white','to':'red'}]", "'busy':4,'setup_time':2", "'warnings':[]"}},
    {BOOTH("{'duration':9}", JOB("'family':'red',", ON("M", 4, ",'family':'white'"))),
     200,
     {"'makespan':4,"}},
    {BOOTH("{'duration':9}", JOB("", ON("M", 4, ""))), 200, {"'from':'white','to':null"}},
    {JOBS(JOB("'weight':3,", ON("M", 4, "")) "," OTHER("", ON("M", 2, ""))),
     200,
     {"'goals':[{'name':'total_flow_time','value':18,'lower_bound':18}]",
      "without more flow time"}},
    {JOBS(JOB("'weight':3,'due':4,", ON("M", 4, "")) "," OTHER("'due':2,", ON("M", 2, ""))),
     200,
     {"{'name':'total_tardiness','value':4,",
      "'waited_for':{'detail':'it waited 4 for M','machine':'M','duration':4}"}},
    {JOBS(JOB("'after':['B'],'due':1,", ON("M", 1, "")) "," OTHER("", ON("N", 2, ""))),
     200,
     {"'it waited 2 for job B','job':'B'"}},
    {JOBS(JOB("'due':5,", ON("M", 4, PIN(9)))), 200, {"'it waited 9 for its pinned start on M'"}},
    {"{'ordered':true,'operators':1,'jobs':[" JOB("'due':4,", ON("M", 4, "")) "," OTHER(
         "'due':5,", ON("N", 4, "")) "]}",
     200,
     {"'it waited 4 for N or an operator'"}},
    {"{'ordered':true,'machines':[{'id':'M','ready':3}],'jobs':[" JOB("'due':4,",
                                                                      ON("M", 4, "")) "]}",
     200,
     {"'it waited 3 for M, counting any time off shift or down'"}},
    {"{'options':{'step':2},'jobs':[" JOB(
         "", ON("M", 2, ",'wait':1") "," ON("M", 2, ",'after':[1]")) "]}",
     200,
     {"'makespan':6,", "waits were rounded up"}},
    {"{" MORNINGS "'ordered':true,'jobs':[" JOB("", ON("M", 300, "")) "]}",
     200,
     {"'interruptions':1,'pauses':1,"}},
    {"{" MORNINGS "'jobs':[" JOB("", ON("M", 60, ",'pinned':{'start':'2027-06-07T09:00'}")) "]}",
     200,
     {"'end_at':'2027-06-07T10:00:00+00:00'"}},
    /* People, tools, ovens and lots in reasons. */
    {WELDERS(JOB("'due':4,", ON("M", 4, WELD(1))) "," OTHER("'due':5,", ON("N", 4, WELD(1)))),
     200,
     {"'kind':'skill','ids':['weld'],'detail':'the people with the skill weld have 8 of work for 1 "
      "person",
      "'it waited 4 at N, mostly for someone with the skill weld','skill':'weld'"}},
    {MOULD(JOB("'due':4,", ON("M", 4, HOLDS(1))) "," OTHER("'due':5,", ON("N", 4, HOLDS(1)))),
     200,
     {"'kind':'tool','ids':['T'],'detail':'tool T has 8 of work, 1 at a time",
      "mostly for tool T','tool':'T'"}},
    {OVEN(JOB("", ON("M", 4, ",'size':2")) "," OTHER("", ON("M", 3, ""))),
     200,
     {"'kind':'ovens','ids':['M'],'detail':'M has 7 of work even in the fullest loads"}},
    {"{'ordered':true,'jobs':[" JOB("", ON("M", 8, ",'transfer_lots':4") "," ON("N", 4, "")) "]}",
     200,
     {"takes 9 even in transfer lots"}},
    {"{'parallel':true,'machines':[{'id':'M','ready':3},{'id':'N','ready':5}],'jobs':[" JOB(
         "'due':4,", ON("M", 4, "") "," ON("N", 1, "")) "]}",
     200,
     {"'it waited 3 for M"}},
    {WELDERS(JOB("", ON("M", 4, WELD(1.5)))),
     422,
     {"'kind':'need'",
      "needs 1.5 of the people with the skill weld, but the most who are ever in at once is 1"}},
    {MOULD(JOB("", ON("M", 4, HOLDS(2)))), 422, {"needs 2 of tool T, but the shop has 1"}},
    {OVEN(JOB("", ON("M", 4, ",'size':2.75"))),
     422,
     {"has a size of 2.75, but no more than 2.5 fits in M"}},
    {"{" MONDAYS
     "'operators':[{'id':'W','skills':['weld'],'calendar':'c'},{'id':'H'}],'jobs':[" JOB(
         "", ON("M", 300, WELD(1) ",'preemption':'none'")) "]}",
     422,
     {"needs people who are never all in for 300 minutes"}},
    {WELDERS(JOB("", ON("M", 4, WELD(1) PIN(0))) "," OTHER("", ON("N", 4, WELD(1) PIN(0)))),
     422,
     {"too few people with the skill weld are in and free"}},
    {MOULD(JOB("", ON("M", 4, HOLDS(1) PIN(0))) "," OTHER("", ON("N", 4, HOLDS(1) PIN(2)))),
     422,
     {"tool T is down or held by other pinned work"}},
    /* Running work stays at the start if it ends before the pins in its way. */
    {JOBS(JOB("", ON("M", 4, RUNNING)) "," OTHER("", ON("M", 1, PIN(4)))), 200, {"'warnings':[]"}},
    {JOBS(JOB("", ON("M", 4, RUNNING)) "," OTHER("", ON("M", 1, PIN(3)))),
     200,
     {"other work running or pinned"}},
    {"{'machines':[{'id':'M','count':2}],'jobs':[" JOB("", ON("M", 4, RUNNING)) "," OTHER(
         "", ON("M", 1, PIN(0))) "]}",
     200,
     {"'unit':2,'start':0,'end':4", "'warnings':[]"}},
    {BOOTH("{'duration':2}",
           JOB("'family':'red',", ON("M", 4, RUNNING)) "," OTHER("", ON("M", 1, PIN(5)))),
     200,
     {"other work running or pinned"}},
    {"{" MORNINGS
     "'jobs':[" JOB("", ON("M", 300, RUNNING)) "," OTHER("", ON("M", 9, PIN(10140))) "]}",
     200,
     {"'warnings':[]"}},
    {"{" MORNING_CREW
     "'jobs':[" JOB("", ON("M", 300, RUNNING)) "," OTHER("", ON("M", 9, PIN(10139))) "]}",
     200,
     {"other work running or pinned"}},
    {"{'operators':1,'jobs':[" JOB("", ON("M", 4, RUNNING)) "," OTHER("", ON("N", 1, PIN(9))) "]}",
     200,
     {"'warnings':[]"}},
    {"{'operators':1,'jobs':[" JOB("", ON("M", 4, RUNNING)) "," OTHER("", ON("N", 1, PIN(0))) "]}",
     200,
     {"no operator is free"}},
    {JOBS(JOB("", ON("M", 4, RUNNING ",'wait':2") "," ON("N", 1, PIN(6)))), 200, {"'warnings':[]"}},
    {JOBS(JOB("", ON("M", 4, RUNNING ",'wait':2") "," ON("N", 1, PIN(5)))),
     200,
     {"its job is on another machine"}},
    /* These leave the shop preemptive, and its work shared out. */
    {"{'ordered':false,'options':{'objective':'makespan','preemption':'any'},'machines':[{'id':'M',"
     "'count':2,'setups':[]}],'jobs':[" JOB("'after':[],", ON("M", 2, ",'wait':0")) "," OTHER(
         "", ON("M", 2, "")) ",{'id':'C','operations':[" ON("M", 2, "") "]}]}",
     200,
     {"'makespan':3,", "omft"}},
    {JOBS(JOB("'due':3,", ON("M", 3, "")) "," OTHER("", ON("M", 1, ""))),
     200,
     {"ends before 4 without more tardiness"}},
};

static const Exchange WARNINGS[] = {
    {BOOTH("{'to':'rde','duration':2}", RED),
     200,
     {"the family \\'rde\\', which no operation has; did you mean \\'red\\'?"}},
    {BOOTH("{'from':'*','duration':2}", RED), 200, {"out to match any family"}},
    {JOBS(RED), 200, {"families have no effect"}},
    {BOOTH("{'duration':1}", RED "," OTHER("'family':'Red',", "")),
     200,
     {"planned as two families"}},
    {JOBS(JOB("", ON("Saw", 1, "") "," ON("SAW. ", 1, ""))), 200, {"planned as two machines"}},
    {JOBS("{'id':'\\u00e9','operations':[]},{'id':'e\\u0301','operations':[]}"),
     200,
     {"planned as two jobs"}},
    {"{'options':{'objective':'total_tardiness'},'matrix':[[1]]}", 200, {"no job has a \\'due\\'"}},
};

static const Exchange REFUSALS[] = {
    {ONE(",'after':[1]"), 422, {"/jobs/0/operations/0/after/0", "comes after itself"}},
    {JOBS(JOB("'ordered':true,", ON("M", 1, ",'after':[3]") "," ON("M", 0, "") "," ON("M", 1, ""))),
     422,
     {"after \\'3\\', which comes after \\'2\\' (the job is ordered), which comes after \\'1\\'"}},
    {JOBS(JOB("'after':['B'],", "") "," OTHER("'after':['A'],", "")),
     422,
     {"/jobs/0/after/0", "job \\'A\\' comes after \\'B\\', which"}},
    {JOBS(JOB("'after':['frmae'],", "") ",{'id':'frame','operations':[]}"),
     422,
     {"/jobs/0/after/0", "did you mean \\'frame\\'"}},
    {JOBS(JOB("", ON("M", 1, ",'id':'drill'") "," ON("M", 1, ",'after':['dril']"))),
     422,
     {"/jobs/0/operations/1/after/0", "did you mean \\'drill\\'"}},
    {JOBS(OTHER("", "") "," JOB("", ON("M", 1, ",'after':['B']"))),
     422,
     {"belongs in the job's own"}},
    {ONE(",'after':'1'"), 422, {"must be a list"}},
    {ONE(",'weight':2"), 422, {"/jobs/0/operations/0/weight", "belongs on the job"}},
    {JOBS(JOB("'wait':2,", "")), 422, {"/jobs/0/wait", "belongs on an operation"}},
    {"{'preemption':'none','jobs':[]}", 422, {"belongs in \\'options\\'"}},
    {"{'options':{'ordered':true},'jobs':[]}", 422, {"belongs on the shop"}},
    {"{'options':{'method':'annealing'},'jobs':[]}", 422, {"cannot be forced"}},
    {"{'options':{'method':'omft'},'ordered':true,'matrix':[[1]]}", 422, {"/options/method"}},
    {JOBS(JOB("'weight':0,", "")), 422, {"/jobs/0/weight"}},
    {JOBS(JOB("'weight':1000001,", "")), 422, {"at most 1000000"}},
    {ONE(",'durations':{'M':1}"),
     422,
     {"/jobs/0/operations/0/machine", "/jobs/0/operations/0/duration'"}},
    {JOBS(JOB("", "{'durations':{'a/b':0}}")), 422, {"/durations/a~1b", "above 0"}},
    {JOBS(JOB("", "{'durations':{'M':1,'M':2}}")), 422, {"given twice"}},
    {JOBS(JOB("", "{'durations':{}}")), 422, {"at least one machine"}},
    {JOBS(JOB("", "{'durations':[1]}")), 422, {"each machine its duration"}},
    {JOBS(JOB("", ON("M", 0, ",'wait':1"))), 422, {"/jobs/0/operations/0/wait"}},
    {JOBS(JOB("", ON("M", 0, PIN(0)))), 422, {"cannot be pinned"}},
    {ONE(",'pinned':{'machine':'N','start':0}"), 422, {"/pinned/machine", "runs only on \\'M\\'"}},
    {ONE(",'pinned':{'unit':2,'start':0}"), 422, {"/pinned/unit"}},
    {ONE(",'pinned':{}"), 422, {"/pinned/start"}},
    {JOBS(JOB("", "{'machines':['M','N'],'duration':1" PIN(0) "}")),
     422,
     {"/pinned/machine", "missing"}},
    {"{'options':{'step':2},'jobs':[" JOB("", ON("M", 2, PIN(1))) "]}",
     422,
     {"/pinned/start", "between two steps"}},
    {JOBS(JOB("'ordered':true,", ON("M", 1, "") "," ON("M", 0, "") "," ON("M", 1, PIN(5)))),
     422,
     {"/jobs/0/operations/2/pinned", "operation \\'1\\' of job \\'A\\' must end first"}},
    {JOBS(JOB("'after':['B'],", ON("M", 1, PIN(5))) "," OTHER(
         "'after':['C'],", "") ",{'id':'C','operations':[" ON("M", 1, "") "]}"),
     422,
     {"/jobs/0/after", "of job \\'C\\' must end first"}},
    {BOOTH("{'to':'red','duration':1},{'duration':1},{'to':'red','duration':2}", RED),
     422,
     {"/machines/0/setups/2", "from any family to red is given twice"}},
    {BOOTH("{'to':'red'}", RED), 422, {"/machines/0/setups/0/duration"}},
    {JOBS(JOB("'weight':1000000,", ON("M", 4000000000000000, ""))), 413, {NULL}},
};

static const Exchange INFEASIBLE[] = {
    {JOBS(JOB("", ON("M", 4, PIN(0))) "," OTHER("", ON("M", 4, PIN(2)))),
     422,
     {"'kind':'pin'",
      "is pinned to M at 2, which clashes with operation 1 of job A, pinned to M at 0 with 4"}},
    {JOBS(JOB("", ON("M", 4, PIN(0) ",'wait':7")) "," OTHER("", ON("M", 4, PIN(2)))),
     422,
     {"at 0 with 4 of work'"}},
    {BOOTH("{'duration':3}",
           JOB("'family':'red',", ON("M", 4, PIN(0))) "," OTHER("", ON("M", 4, PIN(5)))),
     422,
     {"with 4 of work; any setup must fit between them too"}},
    {"{'operators':1,'jobs':[" JOB("", ON("M", 4, PIN(0))) "," OTHER("", ON("N", 4, PIN(0))) "]}",
     422,
     {"when other pinned work takes every operator"}},
    {"{" MORNING_CREW "'jobs':[" JOB("", ON("M", 300, ",'preemption':'none'")) "]}",
     422,
     {"working time on M with an operator in is 240 minutes"}},
    {"{" MORNING_CREW "'jobs':[" JOB("", ON("M", 60, PIN(200) ",'preemption':'none'")) "]}",
     422,
     {"has room for only 40 minutes"}},
    {JOBS(JOB("'release':3,", ON("M", 4, PIN(1)))), 422, {"not released until 3"}},
    {"{" MORNINGS "'jobs':[" JOB("", ON("M", 60, PIN(300))) "]}",
     422,
     {"at 2027-03-01 13:00, when that machine is down"}},
    {"{" MORNINGS "'jobs':[" JOB("", ON("M", 300, ",'preemption':'none'")) "]}",
     422,
     {"'kind':'unbroken','ids':['A']", "needs 300 minutes in one piece", "on M is 240 minutes"}},
    {JOBS(JOB("'deadline':7,'ordered':true,", ON("M", 2, ",'wait':4") "," ON("N", 2, ""))),
     422,
     {"'code':'infeasible'", "takes 8 with its waits, but has room for only 7 between 0 and 7"}},
};

#define SPAN(operation, start, end)                                                                \
    "{'job':'A','operation':" #operation ",'machine':'M','start':" #start ",'end':" #end "}"
#define PLAN(shop, segments, setups)                                                               \
    "{'shop':" shop ",'schedule':{'segments':[" segments "],'setups':[" setups "]}}"
#define PAINTED BOOTH("{'duration':2}", RED)
#define INSTANTS                                                                                   \
    "{'job':'A','operation':1,'machine':'M','start_at':'2027-03-01T09:00:00+01:00','end_at':'"     \
    "2027-03-01T08:04Z'}"

static const Exchange VERDICTS[] = {
    {PLAN(PAINTED, SPAN(1, 2, 6), SPAN(1, 0, 2)), 200, {"'valid':true"}},
    {PLAN(PAINTED, SPAN(1, 2, 6), ""),
     200,
     {"'missing_setup','pointer':'/schedule/segments/0'", "gets 0 but needs 2"}},
    {PLAN(PAINTED, SPAN(1, 2, 6), SPAN(9, 0, 1) "," SPAN(1, 1, 2)),
     200,
     {"'unknown_id','pointer':'/schedule/setups/0/operation'",
      "'wrong_setup','pointer':'/schedule/setups/1'"}},
    {PLAN(PAINTED, SPAN(1, 1, 5), SPAN(1, 0, 2)), 200, {"unit_overlap", "/schedule/setups/0"}},
    {PLAN(ONE(""), SPAN(1, 2, 6), SPAN(1, 0, 2)), 200, {"needless_setup"}},
    {PLAN(ONE(PIN(1)), SPAN(1, 2, 6), ""), 200, {"off_pin", "pinned to at 1"}},
    {PLAN(JOBS(JOB("", "{'durations':{'N':1,'M':4}}")), SPAN(1, 0, 1), ""),
     200,
     {"wrong_machine_duration", "gets 1 but needs 4 on M'"}},
    {PLAN(JOBS(JOB("'ordered':true,", ON("M", 1, "") "," ON("M", 1, ""))),
          SPAN(1, 1, 2) "," SPAN(2, 0, 1), ""),
     200,
     {"'out_of_order'", "may not start before 2; the other is /schedule/segments/0"}},
    {PLAN("{" MORNINGS "'jobs':[" JOB("", ON("M", 4, "")) "]}", INSTANTS, ""),
     200,
     {"'valid':true", "'makespan':4"}},
    {PLAN(ONE(""), INSTANTS, ""), 422, {"/schedule/segments/0/start_at", "needs the shop's"}},
};

static const struct {
    const char *query;
    Exchange exchange;
} QUERIES[] = {
    {"ordered=true", {"{'matrix':[[3,1],[3,1]]}", 200, {"'makespan':7,"}}},
    {"ordered=false", {"{'ordered':true,'matrix':[[3,1],[3,1]]}", 200, {"'makespan':6,"}}},
    {"objective=total_flow_time", {"{'matrix':[[3],[1]]}", 200, {"'total_flow_time','value':5"}}},
    {"preemption=none",
     {"{'machines':[{'id':'M1','count':2}],'matrix':[[2],[2],[2]]}", 200, {"'makespan':4,"}}},
    {"preemption=never", {"{'matrix':[[1]]}", 422, {"'parameter':'preemption'"}}},
    {"strict=true",
     {JOBS(JOB("", "") ",{'id':'a','operations':[]}"), 422, {"/jobs/1/id", "two jobs"}}},
    {"strict=true", {ONE(""), 200, {"'warnings':[]"}}},
    {"strict=maybe", {ONE(""), 422, {"'parameter':'strict'"}}},
    {"operators=1",
     {"{'shop':{'matrix':[[1,0],[0,1]]},'warnings':['a guess']}",
      200,
      {"'makespan':2,", "'warnings':['a guess']"}}},
    {NULL, {"{'shop':{'matrix':[[1]]},'operators':1}", 422, {"'pointer':'/shop'"}}},
};

START_TEST(each_field_has_its_meaning) {
    assert_exchange(ENDPOINT_SCHEDULE, &MEANINGS[_i]);
}

START_TEST(what_may_be_a_slip_gets_a_warning) {
    assert_exchange(ENDPOINT_SCHEDULE, &WARNINGS[_i]);
}

START_TEST(bad_input_is_told_its_place_and_cause) {
    assert_exchange(ENDPOINT_SCHEDULE, &REFUSALS[_i]);
}

START_TEST(an_infeasible_shop_is_told_what_has_no_room) {
    assert_exchange(ENDPOINT_SCHEDULE, &INFEASIBLE[_i]);
}

START_TEST(a_posted_schedule_is_held_to_every_rule) {
    assert_exchange(ENDPOINT_VALIDATE, &VERDICTS[_i]);
}

START_TEST(parameters_and_converted_shops_are_taken) {
    const Exchange *exchange = &QUERIES[_i].exchange;
    assert_answer((Upload){exchange->body, .query = QUERIES[_i].query}, exchange->status,
                  exchange->parts);
}

START_TEST(a_converted_shop_gives_the_same_schedule) {
    Answer converted = ask((Upload){MEANINGS[_i].body, .endpoint = ENDPOINT_CONVERT}, NULL);
    Answer direct = ask((Upload){MEANINGS[_i].body}, NULL);
    Answer piped = ask((Upload){converted.text}, NULL);
    ck_assert_str_eq(piped.text, direct.text);
}

enum {
    LONG_CHAIN = 100000
};

/* Each comes after the next, and the last after `end`. */
static char *long_chain(bool of_jobs, int end) {
    GString *shop = g_string_new(of_jobs ? "{'jobs':[" : "{'jobs':[{'id':'A','operations':[");
    for (int i = 1; i <= LONG_CHAIN; i++)
        g_string_append_printf(shop, "{'id':%d,'after':[%d],%s},", i, i < LONG_CHAIN ? i + 1 : end,
                               of_jobs ? "'operations':[" ON("M", 1, "") "]"
                                       : "'machine':'M','duration':1");
    g_string_append(shop, of_jobs ? "{'id':0,'operations':[]}]}" : ON("M", 0, ",'id':0") "]}]}");
    return g_string_free(shop, false);
}

START_TEST(a_long_chain_overflows_no_stack) {
    char *chain = long_chain(_i, 0);
    char *circle = long_chain(_i, 1);
    assert_answer((Upload){chain}, 200, (const char *[MOST_PARTS]){"'optimal','makespan':100000,"});
    assert_answer((Upload){circle}, 422,
                  (const char *[MOST_PARTS]){"and so on back to \\'1\\', 100000 "});
    g_free(chain);
    g_free(circle);
}

START_TEST(dependencies_and_setup_rules_have_limits) {
    static const struct {
        const char *before, *item, *last, *told;
        int limit;
    } LISTS[] = {
        {"{'jobs':[{'id':1,'operations':[],'after':[", "2,", "2]}]}", "2000000 entries", 2000000},
        {"{'jobs':[],'machines':[{'id':1,'setups':[", "{},", "{}]}]}", "1000000 setup rules",
         1000000},
    };
    GString *shop = g_string_new(LISTS[_i].before);
    for (int i = 0; i < LISTS[_i].limit; i++)
        g_string_append(shop, LISTS[_i].item);
    g_string_append(shop, LISTS[_i].last);
    assert_answer((Upload){shop->str}, 413, (const char *[MOST_PARTS]){LISTS[_i].told});
    g_string_free(shop, true);
}

START_TEST(a_failed_allocation_is_a_503_in_a_sequenced_shop) {
    assert_survives_each_failed_allocation((Upload){MEANINGS[_i].body});
}

START_TEST(a_failed_allocation_is_a_503_on_the_way_to_a_refusal) {
    assert_survives_each_failed_allocation((Upload){REFUSALS[_i].body});
}

START_TEST(a_failed_allocation_is_a_503_on_the_way_to_a_verdict) {
    assert_survives_each_failed_allocation(
        (Upload){VERDICTS[_i].body, .endpoint = ENDPOINT_VALIDATE});
}

Suite *sequenced_suite(void) {
    Suite *suite = suite_create("sequenced");
    TCase *tests = receiving_case(suite, "sequenced");
    tcase_add_loop_test(tests, each_field_has_its_meaning, 0, COUNT(MEANINGS));
    tcase_add_loop_test(tests, what_may_be_a_slip_gets_a_warning, 0, COUNT(WARNINGS));
    tcase_add_loop_test(tests, bad_input_is_told_its_place_and_cause, 0, COUNT(REFUSALS));
    tcase_add_loop_test(tests, an_infeasible_shop_is_told_what_has_no_room, 0, COUNT(INFEASIBLE));
    tcase_add_loop_test(tests, a_posted_schedule_is_held_to_every_rule, 0, COUNT(VERDICTS));
    tcase_add_loop_test(tests, parameters_and_converted_shops_are_taken, 0, COUNT(QUERIES));
    tcase_add_loop_test(tests, a_converted_shop_gives_the_same_schedule, 0, COUNT(MEANINGS));
    tcase_add_loop_test(tests, a_long_chain_overflows_no_stack, 0, 2);
    tcase_add_loop_test(tests, dependencies_and_setup_rules_have_limits, 0, 2);
    tcase_add_loop_test(tests, a_failed_allocation_is_a_503_in_a_sequenced_shop, 0,
                        COUNT(MEANINGS));
    tcase_add_loop_test(tests, a_failed_allocation_is_a_503_on_the_way_to_a_refusal, 0,
                        COUNT(REFUSALS));
    tcase_add_loop_test(tests, a_failed_allocation_is_a_503_on_the_way_to_a_verdict, 0,
                        COUNT(VERDICTS));
    return suite;
}
