#include <glib.h>

#include "tests/api/ask.h"

#define PLAN(segments) "{'shop':{'matrix':[[2,1]]},'schedule':{'segments':[" segments "]}}"
#define SEGMENT(column, start, end)                                                                \
    "{'job':'J1','operation':'" #column "','machine':'M" #column "','unit':1,'start':" #start      \
    ",'end':" #end "}"
#define VALID_PLAN PLAN(SEGMENT(1, 0, 2) "," SEGMENT(2, 2, 3))
#define ELEVEN_IN_FOUR "'matrix':[[1,1,0,1,1],[0,1,1,0,0],[0,1,1,0,0],[1,0,0,1,0],[0,0,0,0,1]]"
#define COMPARISON "{'shop':{'matrix':[[6,1,1],[4,1,1]]},'percent':20,'technicians':1}"

static const struct {
    Endpoint endpoint;
    Exchange exchange;
} EXCHANGES[] = {
    {ENDPOINT_VALIDATE, {VALID_PLAN, 200, {"'valid':true,'violations':[],'makespan':3"}}},
    {ENDPOINT_VALIDATE,
     {PLAN(SEGMENT(1, 0, 2) "," SEGMENT(2, 2.25, 3.25)),
      200,
      {"'off_step','pointer':'/schedule/segments/1'", "'makespan':3.25"}}},
    {ENDPOINT_VALIDATE,
     {PLAN(SEGMENT(3, 0, 1) "," SEGMENT(1, 0, 2) "," SEGMENT(2, 1, 2)),
      200,
      {"'unknown_id','pointer':'/schedule/segments/0/machine'",
       "'job_overlap','pointer':'/schedule/segments/2'", "the other is /schedule/segments/1"}}},
    {ENDPOINT_VALIDATE,
     {PLAN(SEGMENT(1, 0, 2)), 200, {"'/shop/matrix/0/1'", "gets 0 but needs 1"}}},
    {ENDPOINT_VALIDATE, {"{'shop':{'matrix':[[-1]]},'schedule':{}}", 422, {"'/shop/matrix/0/0'"}}},
    {ENDPOINT_RENDER, {VALID_PLAN, 200, {"<svg"}}},
    {ENDPOINT_RENDER, {PLAN(SEGMENT(1, 0, 2)), 422, {"gets 0 but needs 1"}}},
    {ENDPOINT_FRONTIER,
     {"{" ELEVEN_IN_FOUR "}",
      200,
      {"1,'makespan':11,", "2,'makespan':6,", "3,'makespan':4,'proven':true}],'complete':true"}}},
    {ENDPOINT_FRONTIER,
     {"{" ELEVEN_IN_FOUR ",'options':{'horizon':6}}", 200, {"[{'operators':2,"}}},
    {ENDPOINT_SCHEDULE,
     {"{'matrix':[[2,1]],'ordered':true,'previous':{'segments':[" SEGMENT(1, 0, 2) "," SEGMENT(
          3, 2, 3) "]}}",
      200,
      {"'changes':{'moved':0,'added':1,'removed':1,"}}},
    {ENDPOINT_QUOTE,
     {"{'matrix':[[2],[1]],'ordered':true,'previous':{'segments':[" SEGMENT(1, 0, 2) "]}}",
      200,
      {"'quotes':[{'job':'J2','end':3}]"}}},
    {ENDPOINT_IMPROVEMENTS,
     {"{'matrix':[[2],[1]],'ordered':true}", 200, {"'value':2,", "'one more unit of M1'"}}},
    {ENDPOINT_COMPARE,
     {COMPARISON,
      200,
      {"'ratio':1.333333,'ratio_bound':1.333333,'production_makespan':10,",
       "'maintenance_per_machine':2,", "'interleaved':{'status':'optimal','makespan':12"}}},
    {ENDPOINT_COMPARE, {"{'shop':{'matrix':[[1]]}}", 422, {"'/percent'"}}},
    {ENDPOINT_CONVERT,
     {"{'matrix':[[0.1,5000000000000]]}", 200, {"{'shop':{'matrix':[[0.1,5000000000000]]}"}}},
};

static const char *const EXAMPLES[] = {"workshop",   "garage", "test-lab",   "clinic",
                                       "print-shop", "plant",  "paint-line", "theatres"};

static char *read_example(const char *name) {
    char *path = g_strdup_printf("examples/%s.json", name);
    char *text = NULL;
    ck_assert(g_file_get_contents(path, &text, NULL, NULL));
    g_free(path);
    return text;
}

START_TEST(each_endpoint_gives_its_figures) {
    assert_exchange(EXCHANGES[_i].endpoint, &EXCHANGES[_i].exchange);
}

START_TEST(every_answer_passes_validation_on_any_step) {
    static const char *const STEPS[] = {NULL, "step=0", "step=0.7&time_limit=60"};
    char *shop = read_example(EXAMPLES[_i]);
    for (int s = 0; s < COUNT(STEPS); s++) {
        Answer answer = ask((Upload){shop, .query = STEPS[s]}, NULL);
        assert_contains(answer.text, "'status':'optimal'");
        char *plan = g_strdup_printf("{'shop':%s,'schedule':%s}", shop, answer.text);
        answer = ask((Upload){plan, .query = STEPS[s], .endpoint = ENDPOINT_VALIDATE}, NULL);
        assert_contains(answer.text, "'valid':true");
        g_free(plan);
    }
    g_free(shop);
}

static const struct {
    const char *accept, *query;
    int status;
    const char *type;
} WISHES[] = {
    {"*/*", NULL, 200, "application/json"},
    {"text/csv, */*", NULL, 200, "text/csv"},
    {"application/json;q=0.5, image/*", NULL, 200, "image/svg+xml"},
    {"application/json", "format=svg", 200, "image/svg+xml"},
    {"text/html", NULL, 406, "problem"},
    {NULL, "format=pdf", 406, "problem"},
    {NULL, "operaters=2", 422, "problem"},
    {NULL, "rows=jobs", 422, "problem"},
};

START_TEST(the_format_is_negotiated_and_no_parameter_is_ignored) {
    Answer answer = ask((Upload){"{'matrix':[[1]]}", .query = WISHES[_i].query}, WISHES[_i].accept);
    ck_assert_int_eq(answer.status, WISHES[_i].status);
    assert_contains(answer.content_type, WISHES[_i].type);
}

START_TEST(a_failed_allocation_is_a_503_at_every_endpoint) {
    assert_survives_each_failed_allocation(
        (Upload){EXCHANGES[_i].exchange.body, .endpoint = EXCHANGES[_i].endpoint});
}

/* The fuzzer's seeds, without the first line that names their route. */
START_TEST(a_failed_allocation_is_a_503_in_a_shop_of_several_tables) {
    static const struct {
        const char *seed, *query;
    } SHOPS[] = {{"routings", "start=2027-03-01T06:00"},
                 {"people-as-workbook", "format=xlsx&table_kinds=4:tools"},
                 {"rates", NULL},
                 {"frepple", NULL}};
    char *path = g_strconcat("tests/fuzz/corpus/table/plant-", SHOPS[_i].seed, NULL);
    char *text = NULL;
    ck_assert(g_file_get_contents(path, &text, NULL, NULL));
    Upload upload = {strchr(text, '\n') + 1, .query = SHOPS[_i].query,
                     .content_type = "multipart/form-data; boundary=b",
                     .endpoint = ENDPOINT_CONVERT};
    assert_answer(upload, 200, (const char *[MOST_PARTS]){0});
    assert_survives_each_failed_allocation(upload);
    g_free(text);
    g_free(path);
}

START_TEST(a_failed_allocation_is_a_503_in_a_dated_plant) {
    static const char *const FORMATS[] = {"format=json", "format=csv", "format=svg"};
    static const char PLANT[] =
        "{'start':'2027-05-04T06:00','timezone':'Europe/Berlin','time_unit':'hours','calendars':["
        "{'id':'early','shifts':[{'days':['tue','wed','thu'],'from':'06:00','to':'14:00'}],"
        "'closed':['2027-05-06']}],'operators':[{'count':2,'calendar':'early'}],'machines':["
        "{'id':'L','count':2,'calendar':'early'},"
        "{'id':'M','maintenance':1,'downtime':[{'start':'2027-05-04T08:00','end':4}]}],'jobs':["
        "{'id':'A','due':5,'operations':[{'machine':'L','duration':4},{'machine':'M','duration':5}]"
        "},"
        "{'id':'B','release':1,'operations':[{'machines':['L','M'],'duration':6}]}]}";
    assert_answer((Upload){PLANT, .query = FORMATS[_i]}, 200, (const char *[MOST_PARTS]){0});
    assert_survives_each_failed_allocation((Upload){PLANT, .query = FORMATS[_i]});
}

Suite *endpoints_suite(void) {
    Suite *suite = suite_create("endpoints");
    TCase *tests = receiving_case(suite, "endpoints");
    tcase_add_loop_test(tests, each_endpoint_gives_its_figures, 0, COUNT(EXCHANGES));
    tcase_add_loop_test(tests, every_answer_passes_validation_on_any_step, 0, COUNT(EXAMPLES));
    tcase_add_loop_test(tests, the_format_is_negotiated_and_no_parameter_is_ignored, 0,
                        COUNT(WISHES));
    tcase_add_loop_test(tests, a_failed_allocation_is_a_503_at_every_endpoint, 0, COUNT(EXCHANGES));
    tcase_add_loop_test(tests, a_failed_allocation_is_a_503_in_a_dated_plant, 0, 3);
    tcase_add_loop_test(tests, a_failed_allocation_is_a_503_in_a_shop_of_several_tables, 0, 4);
    return suite;
}
