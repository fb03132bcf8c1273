/* Encodings, media types, forms, parameters, limits and memory. */
#include <glib.h>

#include "tests/api/table/support.h"

#define TABLE "job,machine,duration\nA,Säge,90\n"
#define JOBS "jobs:[{id:'A',operations:[{machine:'Säge',duration:90}]}]"
#define FORM "multipart/form-data; boundary=\"cut\""
#define PART(name, body)                                                                           \
    "--cut\r\ncontent-disposition: form-data; filename=\"a; name=b\"; name=\"" name                \
    "\"\r\nContent-Type: application/octet-stream\r\n\r\n" body "\r\n"
#define LAST "--cut--\r\n"

static const struct {
    const char *charset, *mark;
} ENCODINGS[] = {{"UTF-8", "\uFEFF"}, {"UTF-16LE", "\uFEFF"}, {"UTF-16BE", "\uFEFF"},
                 {"UTF-16LE", ""},    {"UTF-16BE", ""},       {"UTF-32LE", "\uFEFF"},
                 {"windows-1252", ""}};

static const char *const EXAMPLES[] = {"examples/workshop.csv", "examples/inspection-matrix.csv",
                                       "examples/erp/orders.csv", "examples/erp/plant.json"};

static Received receive_encoded(const char *text, const char *charset, const char *query) {
    static char body[1 << 16];
    size_t size = 0;
    g_autofree char *encoded = g_convert(text, -1, charset, "UTF-8", NULL, &size, NULL);
    ck_assert(encoded && size < sizeof body);
    memcpy(body, encoded, size);
    body[size] = '\0';
    return receive((Upload){.body = body, .size = size, .query = query});
}

START_TEST(the_examples_read_alike_in_every_encoding_and_line_end) {
    static const char *const LINE_ENDS[] = {"\n", "\r\n", "\r"};
    g_autofree char *text = NULL;
    ck_assert(g_file_get_contents(EXAMPLES[_i], &text, NULL, NULL));
    Received clean = receive((Upload){.body = text, .query = "start=2027-01-04"});
    ck_assert(clean.read);
    g_autofree char *expected = g_strdup(clean.json);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (int end = 0; end < COUNT(LINE_ENDS); end++) {
        for (int form = 0; form < COUNT(ENCODINGS); form++) {
            g_autofree char *joined = g_strjoinv(LINE_ENDS[end], lines);
            g_autofree char *marked = g_strconcat(ENCODINGS[form].mark, joined, NULL);
            Received saved = receive_encoded(marked, ENCODINGS[form].charset, "start=2027-01-04");
            ck_assert_str_eq(saved.json, expected);
        }
    }
}

START_TEST(accents_survive_every_encoding) {
    g_autofree char *marked = g_strconcat(ENCODINGS[_i].mark, TABLE, NULL);
    Received received = receive_encoded(marked, ENCODINGS[_i].charset, NULL);
    ck_assert_str_eq(received.json, "{" JOBS "}");
    ck_assert_str_eq(received.warnings, "");
}

START_TEST(another_code_page_is_refused_until_it_is_named) {
    const char *text = "job,machine,duration\nA,Станок,90\n";
    Received received = receive_encoded(text, "windows-1251", NULL);
    ck_assert_uint_eq(received.report.faults[0].place.line, 2);
    assert_contains(received.report.faults[0].detail, "charset=windows-1251");
    assert_contains(receive_encoded(text, "windows-1251", "charset=cp1251").json, "Станок");
    received = receive((Upload){.body = "job,machine,duration\nA,\xCF\xE8,90",
                                .content_type = "Text/CSV; header=present; Charset=\"cp1251\""});
    assert_contains(received.json, "Пи");
}

static const Refused BAD_REQUESTS[] = {
    {TABLE "B,Bühne ö\xE4,5", NULL, PROBLEM_MALFORMED, 3, 0, "0xE4"},
    {"job,machine,duration\nA,\x83R\x83G\x83S\x83G\x83X,5", NULL, PROBLEM_MALFORMED, 2, 0,
     "charset=cp932"},
    {"\xFF\xFEj", NULL, PROBLEM_MALFORMED, 1, 0, "UTF-16LE"},
    {TABLE, "charset=klingon", PROBLEM_UNSUPPORTED_MEDIA_TYPE, 0, 0, "klingon"},
    {TABLE, "operators=three", PROBLEM_INVALID, 0, 0, "a number"},
    {TABLE, "operators=", PROBLEM_INVALID, 0, 0, "no value"},
    {TABLE, "operators=1&operators=2", PROBLEM_INVALID, 0, 0, "twice"},
    {TABLE, "balance=maybe", PROBLEM_INVALID, 0, 0, "true or false"},
    {TABLE, "date_order=ydm", PROBLEM_INVALID, 0, 0, "dmy or mdy"},
    {TABLE, "duration_unit=shifts", PROBLEM_INVALID, 0, 0, "hours"},
    {TABLE, "job_column=\xFF", PROBLEM_INVALID, 0, 0, "UTF-8"},
};

START_TEST(a_bad_encoding_or_parameter_is_named) {
    assert_refused(&BAD_REQUESTS[_i]);
}

static const struct {
    Upload upload;
    const char *json;
} JOINED[] = {
    {{.body = TABLE, .content_type = "text/plain"}, "{" JOBS "}"},
    {{.body = " {\"matrix\":[]}", .content_type = "text/plain"}, "{matrix:[]}"},
    {{.body = "{\"matrix\":[]}", .content_type = "application/x-www-form-urlencoded"},
     "{matrix:[]}"},
    {{.body = TABLE, .query = "operators=3&balance&horizon=9.5&start=2027-01-04 06:00 01:00"},
     "{" JOBS ",operators:3,start:'2027-01-04 06:00+01:00',options:{balance:true,horizon:9.5}}"},
    {{.body = "{\"operators\":1,\"options\":{\"step\":2,\"method\":\"lp\"}}",
      .query = "operators=3&step=1&format=csv"},
     "{options:{method:'lp',step:1},operators:3}"},
    {{.body = TABLE, .plant = "\uFEFF{\"operators\":1,\"jobs\":[]}", .query = "operators=2"},
     "{" JOBS ",operators:2}"},
    {{.body = "job,machine,minutes\nA,Säge,5400", .plant = "{\"time_unit\":\"hours\"}"},
     "{" JOBS ",time_unit:'hours'}"},
    {{.body = "Job,Säge\nA,90", .plant = "{\"machines\":[{\"id\":\"Säge\",\"count\":2}]}"},
     "{" JOBS ",machines:[{id:'Säge',count:2}]}"},
    {{.body = "{\"options\":{\"step\":1}}", .plant = "{\"options\":{\"balance\":true}}"},
     "{options:{step:1,balance:true}}"},
    {{.body = "preamble\r\n" PART("shop", "{\"operators\":1}") PART("jobs", TABLE)
          PART("technicians", "2") LAST,
      .content_type = FORM},
     "{" JOBS ",operators:1,technicians:2}"},
    {{.body = PART("jobs", "[]") PART("shop", "{\"operators\":1}") LAST, .content_type = FORM},
     "{jobs:[],operators:1}"},
    {{.body = PART("jobs",
                   TABLE) "--cut\r\nContent-Disposition: form-data; name=layout\r\n\r\n\r\n" LAST,
      .content_type = FORM},
     "{" JOBS "}"},
    {{.body = PART("shop", "{\"matrix\":[]}") LAST, .content_type = FORM}, "{matrix:[]}"},
    {{.body = PART("jobs", TABLE) PART("schedule", "{}") LAST,
      .content_type = FORM,
      .endpoint = ENDPOINT_VALIDATE},
     "{schedule:{},shop:{" JOBS "}}"},
    {{.body = "{\"shop\":{}}", .query = "operators=1&technicians=2", .endpoint = ENDPOINT_COMPARE},
     "{shop:{operators:1},technicians:2}"},
};

START_TEST(table_plant_and_parameters_make_one_shop) {
    Received received = receive(JOINED[_i].upload);
    ck_assert_msg(received.read, "%s", received.report.faults[0].detail);
    ck_assert_str_eq(received.json, JOINED[_i].json);
}

static const struct {
    Upload upload;
    ProblemCode code;
    const char *words;
} NOT_JOINED[] = {
    {{.body = TABLE, .content_type = "application/xml"},
     PROBLEM_UNSUPPORTED_MEDIA_TYPE,
     "text/csv"},
    {{.body = TABLE, .content_type = "text/csv", .endpoint = ENDPOINT_VALIDATE},
     PROBLEM_UNSUPPORTED_MEDIA_TYPE,
     "/v1/convert"},
    {{.body = "job,machine,durationA,Saw,5", .content_type = "application/x-www-form-urlencoded"},
     PROBLEM_INVALID,
     "--data-binary"},
    {{.body = TABLE, .plant = "{\"jobs\":[{}]}"}, PROBLEM_INVALID, "\"jobs\""},
    {{.body = "{\"operators\":1}", .plant = "{\"operators\":2}"}, PROBLEM_INVALID, "\"operators\""},
    {{.body = TABLE, .plant = "{\"a\":}"}, PROBLEM_MALFORMED, "in the plant"},
    {{.body = TABLE, .plant = TABLE}, PROBLEM_MALFORMED, "JSON object"},
    {{.body = PART("jobs", TABLE), .content_type = FORM}, PROBLEM_MALFORMED, "closing boundary"},
    {{.body = TABLE, .content_type = FORM}, PROBLEM_MALFORMED, "lacks the boundary"},
    {{.body = TABLE, .content_type = "multipart/form-data"}, PROBLEM_MALFORMED, "no boundary"},
    {{.body = PART("plant", "{}") LAST, .content_type = FORM}, PROBLEM_INVALID, "\"plant\""},
    {{.body = PART("jobs", TABLE) PART("jobs", TABLE) LAST, .content_type = FORM},
     PROBLEM_INVALID,
     "twice"},
    {{.body = LAST, .content_type = FORM}, PROBLEM_INVALID, "needs a part"},
};

START_TEST(files_that_do_not_fit_together_are_refused) {
    Received received = receive(NOT_JOINED[_i].upload);
    ck_assert(!received.read);
    assert_contains(received.report.faults[0].detail, NOT_JOINED[_i].words);
    ck_assert_int_eq(received.report.code, NOT_JOINED[_i].code);
}

static Place located(Upload upload, const char *pointer) {
    Received received = receive(upload);
    report_fault(&received.report, PROBLEM_INVALID, (Place){.pointer = pointer}, "later");
    input_locate_faults(&received.input, &received.report);
    return received.report.faults[0].place;
}

START_TEST(a_later_fault_names_its_cell_or_parameter) {
    Upload table = {.body = "Title\nduration,job,machine,due\n1,A,X,\n2,B,X,\n3,A,Y|Z,7",
                    .query = "step=0.5"};
    Place place = located(table, "/jobs/0/operations/1/machines/1");
    ck_assert(place.row == 5 && place.column == 3);
    place = located(table, "/jobs/0/due");
    ck_assert(place.row == 5 && place.column == 4);
    ck_assert_str_eq(located(table, "/options/step").parameter, "step");
    place = located((Upload){.body = ",X,Y\nA,,2"}, "/jobs/0/operations/0/duration");
    ck_assert(place.row == 2 && place.column == 3);
    ck_assert_uint_eq(located((Upload){.body = "# c\n2 1\n5\n6"}, "/matrix/1/0").line, 4);
    table.plant = "{\"machines\":[{\"id\":\"X\"}]}";
    ck_assert_uint_eq(located(table, "/machines/0/id").row, 0);
}

static const struct {
    const char *head, *repeated, *limit;
} FLOODS[] = {
    {"job,machine,duration\n", "A,Saw,1\n", "1000 operations"},
    {"Job,Saw,Mill\n", "A,1,1\n", "1000 operations"},
    {"job,machine,duration\nA,", "Saw|", "10000 machine units"},
    {"job,machine,duration\nA,Saw,1", ",", "columns"},
    {"job,machine,duration\nA,Saw,1\n", "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA", "bytes in a row"},
};

START_TEST(a_table_past_a_limit_is_refused_with_little_memory) {
    g_autoptr(GString) body = g_string_new(FLOODS[_i].head);
    for (int count = 0; count < 200000; count++)
        g_string_append(body, FLOODS[_i].repeated);
    g_string_append(body, "Saw,1\n");
    ApiLimits limits = API_DEFAULT_LIMITS;
    limits.operations = 1000;
    Received received = receive((Upload){.body = body->str, .limits = limits});
    ck_assert_int_eq(received.report.code, PROBLEM_TOO_LARGE);
    assert_contains(received.report.faults[0].detail, FLOODS[_i].limit);
    ck_assert_uint_lt(received.memory->peak, 3 << 20);
}

START_TEST(ids_and_machines_have_their_limits) {
    ApiLimits limits = API_DEFAULT_LIMITS;
    limits.units = 2;
    limits.id_bytes = 5;
    Received received = receive((Upload){.body = TABLE "Bracket,X,1", .limits = limits});
    assert_contains(received.report.faults[0].detail, "5 bytes in an id");
    received = receive((Upload){.body = TABLE "B,X|Y,1", .limits = limits});
    assert_contains(received.report.faults[0].detail, "2 machine units");
}

static const Upload STARVED[] = {
    {.body = "job,operation,machine,duration,due,x\nA,C,S\xE4ge|M,1,2027-01-15\nA,C,m,2\n,,,3",
     .query = "start=2027-01-04T06:00 01:00&step=1"},
    {.body = "Saw,Mill,Total\n1,2,3\n0,3,3\nTotal,5,6"},
    {.body = "1,2\n3,4"},
    {.body = "1 2\n3 4\nmachines\n2 1"},
    {.body = PART("shop", "{\"options\":{}}") PART("jobs", TABLE) PART("step", "1") LAST,
     .content_type = FORM},
    {.body = PART("jobs", "[]") PART("schedule", "{}") LAST,
     .content_type = FORM,
     .endpoint = ENDPOINT_RENDER},
};

START_TEST(a_failed_allocation_never_gives_half_a_shop) {
    Upload upload = STARVED[_i];
    for (upload.fail_in = 1;; upload.fail_in++) {
        Received received = receive(upload);
        ck_assert(received.read == (received.memory->fault == MEMORY_OK));
        if (received.read)
            break;
    }
    ck_assert_uint_gt(upload.fail_in, 2);
}

void add_input_tests(Suite *suite) {
    TCase *tests = receiving_case(suite, "input");
    tcase_add_loop_test(tests, the_examples_read_alike_in_every_encoding_and_line_end, 0,
                        COUNT(EXAMPLES));
    tcase_add_loop_test(tests, accents_survive_every_encoding, 0, COUNT(ENCODINGS));
    tcase_add_test(tests, another_code_page_is_refused_until_it_is_named);
    tcase_add_loop_test(tests, a_bad_encoding_or_parameter_is_named, 0, COUNT(BAD_REQUESTS));
    tcase_add_loop_test(tests, table_plant_and_parameters_make_one_shop, 0, COUNT(JOINED));
    tcase_add_loop_test(tests, files_that_do_not_fit_together_are_refused, 0, COUNT(NOT_JOINED));
    tcase_add_test(tests, a_later_fault_names_its_cell_or_parameter);
    tcase_add_loop_test(tests, a_table_past_a_limit_is_refused_with_little_memory, 0,
                        COUNT(FLOODS));
    tcase_add_test(tests, ids_and_machines_have_their_limits);
    tcase_add_loop_test(tests, a_failed_allocation_never_gives_half_a_shop, 0, COUNT(STARVED));
}
