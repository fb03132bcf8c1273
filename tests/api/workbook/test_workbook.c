/* Workbooks put together from XML, for what no single program writes and for damage. */
#include <glib.h>

#include "api/buffer.h"
#include "api/workbook/number_format.h"
#include "tests/api/ask.h"
#include "tests/api/workbook/pack.h"
#include "tests/sweep.h"

#define T(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define N(number) "<c><v>" #number "</v></c>"
#define ROW(cells) "<row>" cells "</row>"
#define CELLS(rows) "<sheetData>" rows "</sheetData>"
#define HEADER ROW(T("job") T("machine") T("duration"))
#define ONE_JOB(id) CELLS(HEADER ROW(T(id) T("Saw") N(5)))
#define DUE_HEADER ROW(T("job") T("machine") T("duration") T("due"))
#define STYLE(id) "<cellXfs><xf/><xf numFmtId='" #id "'/></cellXfs>"
#define TWO_SHEETS "<sheet name='First' r:id='rId1'/><sheet name='Second' r:id='rId2'/>"
#define DATED "start=2027-01-04T06:00"

static Memory memory;
static Arena arena = {.memory = &memory};

static void free_workbooks(void) {
    arena_close(&arena);
    arena = arena_open(&memory);
}

static Upload upload_of(Bytes bytes, const char *query) {
    return (Upload){bytes.data, bytes.size, query, .endpoint = ENDPOINT_CONVERT};
}

static Upload packed(Pieces pieces, const char *query) {
    return upload_of(pack_workbook(pieces, &arena), query);
}

static const struct {
    const char *code;
    double number;
    const char *text;
} NUMBERS[] = {
    {"General", 90, "90"},
    {"General", 0.1 + 0.2, "0.3"},
    {"General", 4012345678901234, "4012345678901234"},
    {"0.00E+00", -1.5, "-1.5"},
    {"#,##0", 1290.25, "1290.25"},
    {"[Red]0.0;[Blue]-0.0", 2, "2"},
    {"0.00_);\\(0.00\\)", 2, "2"},
    {"#,##0.00\\ [$€-407]", 2, "2"},
    {"0 \"days late\"", 3, "3"},
    {"0%", 0.25, "25%"},
    {"00000", 42, "00042"},
    {"\"WO-\"000", 7, "WO-007"},
    {"0.0 \"h\"", 1.5, "1.5 h"},
    {"General\" Std.\"", 2, "2 Std"},
    {"0\\ \\m\\i\\n", 45, "45 min"},
    {"0 \"s/pc\"", 30, "30 s"},
    {"h:mm", 0.0625, "1:30:00"},
    {"h:mm AM/PM", 1.0 / 24, "1:00:00"},
    {"mm:ss.0", 90.5 / 86400, "0:01:30.500"},
    {"[h]:mm", 1.5, "36:00:00"},
    {"[mm]", 0.0625, "1:30:00"},
    {"d \"d\" hh:mm", 2.25, "54:00:00"},
    {"[h]:mm", -0.5, "-12:00:00"},
    {"dd/mm/yyyy", 46391, "2027-01-04"},
    {"[$-409]mmm\\-yy;@", 46391, "2027-01-04"},
    {"mmmm", 46391, "2027-01-04"},
    {"DD.MM.YYYY", 46391.25, "2027-01-04 06:00:00"},
    {"m/d/yy h:mm", 46391, "2027-01-04 00:00:00"},
    {"m/d/yy h:mm", 46391.333333333328, "2027-01-04 08:00:00"},
    {"m/d/yy h:mm", 46391.9999999999, "2027-01-05 00:00:00"},
    {"hh:mm", 46391.5, "2027-01-04 12:00:00"},
    {"yyyy\"年\"m\"月\"d\"日\"", 46391, "2027-01-04"},
    {"dd/mm/yyyy", 0, "1900-01-00"},
    {"dd/mm/yyyy", 20270104, "20270104"},
};

START_TEST(a_number_is_read_by_its_format) {
    NumberFormat format = number_format_parse(NUMBERS[_i].code);
    char text[NUMBER_TEXT_SIZE];
    number_format_write(&format, NUMBERS[_i].number, (NumberStyle){.decimal_mark = '.'}, text);
    ck_assert_str_eq(text, NUMBERS[_i].text);
}

static const struct {
    Pieces pieces;
    const char *query;
    int status;
    const char *parts[MOST_PARTS];
} WORKBOOKS[] = {
    /* Strings. */
    {{CELLS(HEADER ROW("<c t='s'><v>1</v></c><c t='s'><v>0</v></c>" N(5))),
      "<si><t>Saw</t></si><si><r><t>Gear </t></r><r><rPr><b/></rPr><t>box</t></r>"
      "<rPh><t>ギア</t></rPh></si>"},
     NULL,
     200,
     {"{'id':'Gear box','operations':[{'machine':'Saw','duration':5}]}"}},
    {{ONE_JOB("a_x000A_b _x005F_x000D_ _xD83D__xDE00_ &lt;&quot;,_x0000_")},
     NULL,
     200,
     {"'a\\u000ab _x000D_ 😀 <\\',\xEF\xBF\xBD'"}},
    {{"<x:sheetData>" HEADER "<x:row r='4'><x:c r='A4' t='str'><x:f>B9</x:f><x:v>A</x:v></x:c>"
      "<x:c t='b'><x:v>1</x:v></x:c><x:c r='C4'><x:f>2*3</x:f><x:v>6</x:v></x:c></x:row>"
      "</x:sheetData>"},
     NULL,
     200,
     {"{'id':'A','operations':[{'machine':'TRUE','duration':6}]}"}},
    {{CELLS(HEADER ROW("<c t='inlineStr'><v>A</v><is><t>A</t></is></c>" T("Saw") N(5)))},
     NULL,
     200,
     {"'id':'A'"}},
    /* Numbers. */
    {{CELLS(HEADER ROW(N(10.001) T("Saw") N(1.125)))}, NULL, 200, {"'10.001'", ":1.125}"}},
    {{CELLS(HEADER ROW(T("A") T("Saw") N(1.125)) ROW(T("B") T("Saw") T("2,5")))},
     NULL,
     200,
     {":1.125}", ":2.5}"}},
    {{CELLS(HEADER ROW(T("A") T("Saw") N(1.125)) ROW(T("B") T("Saw") T("1.500")))},
     "decimal=comma",
     200,
     {":1.125}", ":1500}"}},
    /* Dates and times. */
    {{CELLS(DUE_HEADER ROW(T("A") T("Saw") N(5) "<c s='1'><v>44929.5</v></c>")), NULL, STYLE(22),
      "<workbookPr date1904='true'/><sheet name='Mac' r:id='rId1'/><x15:workbookPr/>"},
     DATED,
     200,
     {"'due':'2027-01-04T12:00:00'"}},
    {{CELLS(DUE_HEADER ROW(T("A") T("Saw") "<c t='d'><v>1899-12-30T01:30:00</v></c>"
                                           "<c t='d' s='1'><v>2027-01-05T00:00:00</v></c>")),
      NULL, STYLE(14)},
     DATED,
     200,
     {"'duration':90", "'due':'2027-01-05'"}},
    {{CELLS(HEADER ROW(T("A") T("Saw") "<c s='1'><v>1.0625</v></c>")), NULL, STYLE(20)},
     NULL,
     200,
     {"'duration':1530", "cell C2 shows a time of day"}},
    {{CELLS(HEADER ROW(T("A") T("Saw") "<c s='1'><v>0.5</v></c>")), NULL,
      "<numFmts><numFmt numFmtId='170' formatCode='[h]'/></numFmts>"
      "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>" STYLE(170)},
     NULL,
     200,
     {"'duration':720", "'warnings':[]"}},
    /* Merged and hidden cells. */
    {{CELLS(ROW(T("Week 2")) HEADER ROW(T("A") T("Saw") N(5))
                ROW("<c r='B4' t='str'><v>x</v></c>" N(7))
                    ROW(T("B") "<c/>" N(9))) "<mergeCell ref='A1:C1'/><mergeCell ref='A3:A4'/>"
                                             "<mergeCell ref='B3:B5'/>"},
     "ordered=false",
     200,
     {"{'machine':'Saw','duration':5},{'machine':'Saw','duration':7}]",
      "'B','operations':[{'machine':'Saw','duration':9}", "'warnings':[]"}},
    {{CELLS(HEADER ROW("<c/><c/>" T("h"))
                ROW(T("A") T("Saw") N(2))) "<mergeCell ref='A1:A2'/><mergeCell ref='B1:B2'/>"},
     NULL,
     200,
     {"'duration':120"}},
    {{CELLS(HEADER ROW(T("A") T("Saw") N(5)) ROW(T("B") T("Saw"))) "<mergeCell ref='C2:C3'/>"},
     NULL,
     200,
     {"'B','operations':[{'machine':'Saw','duration':5}", "merged number, as in cell C2"}},
    {{CELLS(HEADER "<row hidden='1'>" T("A") T("Saw") N(5) "</row>")},
     NULL,
     200,
     {"'id':'A'", "hidden and filtered rows are read too (1, from row 2)"}},
    /* The choice of a sheet. */
    {{ONE_JOB("A"), .workbook = TWO_SHEETS, .second_sheet = ONE_JOB("B")},
     "strict=true",
     422,
     {"'parameter':'sheet'"}},
    {{CELLS(ROW(T("Plant") T("Leeds")) ROW(T("Week") N(2))), .workbook = TWO_SHEETS,
      .second_sheet = ONE_JOB("B")},
     NULL,
     200,
     {"'id':'B'"}},
    {{ONE_JOB("A"), .workbook = TWO_SHEETS, .second_sheet = ONE_JOB("B")},
     NULL,
     200,
     {"'id':'A'", "only the sheet \\'First\\' is read", "sheet=\\'Second\\'"}},
    {{ONE_JOB("A"), .workbook = TWO_SHEETS, .second_sheet = ONE_JOB("B")},
     "sheet=second",
     200,
     {"'id':'B'", "'warnings':[]"}},
    {{ONE_JOB("A"), .workbook = TWO_SHEETS, .second_sheet = ONE_JOB("B")},
     "sheet=2",
     200,
     {"'id':'B'"}},
    {{ONE_JOB("A"), .second_sheet = ONE_JOB("B"),
      .workbook = "<sheet name='Old' state='hidden' r:id='rId1'/><sheet name='Chart' r:id='rId9'/>"
                  "<sheet name='New' r:id='rId2'/>"},
     NULL,
     200,
     {"'id':'B'", "'warnings':[]"}},
    {{CELLS(HEADER ROW(T("A") T("Saw") T("soon"))), .workbook = TWO_SHEETS,
      .second_sheet = ONE_JOB("B")},
     NULL,
     422,
     {"sheet \\'First\\', cell C2: \\'soon\\'", "'sheet':'First','row':2,'column':3"}},
    {{ONE_JOB("A"), .workbook = TWO_SHEETS},
     "sheet=Third",
     422,
     {"no sheet \\'Third\\'; choose from sheet=\\'First\\', sheet=\\'Second\\'"}},
    {{ONE_JOB("A"), .workbook = TWO_SHEETS}, "sheet=Second", 422, {"\\'Second\\' is empty"}},
    {{NULL}, NULL, 422, {"all empty or hidden"}},
    {{CELLS(ROW(T("Hello")))}, NULL, 422, {"sheet \\'Orders\\', row 1: the table has no header"}},
    /* Faults that are found after the table was read have their cell too. */
    {{CELLS(HEADER "<row r='7'>" T("A") T("Saw") N(1e300) "</row>")}, NULL, 413, {"cell C7"}},
    {{CELLS(ROW(T("order") T("product") T("quantity")) ROW(T("A") T("jam") N(900))),
      .workbook = TWO_SHEETS, .second_sheet = CELLS(ROW(T("Hello")))},
     NULL,
     422,
     {"convert --format xlsx", "seem to hold: \\'First\\' (orders), \\'Second\\' (unknown)"}},
    /* What a sheet shows otherwise than its text would. */
    {{CELLS(DUE_HEADER ROW(T("A") T("Saw") "<c s='1'><v>0.0625</v></c><c s='1'><v>46392</v></c>")),
      NULL, STYLE(55)},
     DATED,
     200,
     {"'duration':90", "'due':'2027-01-05'"}},
    {{CELLS(DUE_HEADER ROW(T("A") T("Saw")
                               N(5) "<c t='d' s='1'><v>2027-01-05T00:00:00.000Z</v></c>")),
      NULL, STYLE(14)},
     DATED "&timezone=Asia/Tokyo",
     200,
     {"'due':'2027-01-05'"}},
    {{CELLS(HEADER ROW(T("A") T("Saw") "<c s='1'><v>2</v></c>")), NULL,
      "<numFmts><numFmt numFmtId='170' formatCode='0 \"h/pc\"'/></numFmts>" STYLE(170)},
     NULL,
     200,
     {"'duration':120", "cell C2 shows a time for one piece"}},
    {{"<cols><col min='2' max='2' hidden='1'/></cols>" ONE_JOB("A")},
     NULL,
     200,
     {"hidden columns"}},
    {{"<cols><col min='4' max='16384' hidden='1'/></cols>" ONE_JOB("A")},
     NULL,
     200,
     {"'warnings':[]"}},
    {{CELLS(HEADER ROW(T("A") T("Saw") N(5) "<c/>" T("ask first")))},
     "strict=true",
     200,
     {"'duration':5}", "right of the last header"}},
    /* Cells without a value. */
    {{CELLS(ROW(T("job") T("machine") T("duration") T("Setup"))
                ROW(T("A") T("Saw") N(5) "<c><f>C2*2</f><v/></c>"))},
     "strict=true",
     422,
     {"cell D2: the formula was saved without its result"}},
    {{CELLS(HEADER ROW(T("A") "<c t='e'><v>#N/A</v></c>" N(5)))},
     NULL,
     422,
     {"cell B2: the cell holds the error #N/A"}},
    {{CELLS(DUE_HEADER ROW(T("A") T("Saw") N(5) "<c><f>C2*2</f><v/></c>"))},
     NULL,
     422,
     {"cell D2: the formula was saved without its result"}},
    {{CELLS(HEADER ROW(T("A") T("Saw") "<c><f>2*3</f><v>0</v></c>")),
      .workbook = "<sheet name='S' r:id='rId1'/><calcPr fullCalcOnLoad='1'/>"},
     NULL,
     422,
     {"cell C2: the formula was saved without its result"}},
    {{CELLS(ROW(T("job") T("machine") T("duration") T("due") T("Cost")) ROW(
         T("A") T("Saw") N(5) "<c t='str'><f>X1</f><v/></c><c t='e'><v>#DIV/0!</v></c>"))},
     NULL,
     200,
     {"'duration':5}]}"}},
    /* Damage. */
    {{ONE_JOB("&e;"), .prolog = "<!DOCTYPE root [<!ENTITY e 'A'>]>"}, NULL, 400, {"DOCTYPE"}},
    {{ONE_JOB("&e;")}, NULL, 400, {"xl/worksheets/a.xml is not XML"}},
    {{CELLS(ROW("<c t='s'><v>1</v></c>")), "<si/>"}, NULL, 400, {"near A1, a cell's text"}},
    {{CELLS(ROW("<c r='XFE1'/>"))}, NULL, 400, {"outside the sheet"}},
    {{CELLS("<row r='1048577'/>")}, NULL, 400, {"outside the sheet"}},
    {{CELLS(ROW("<c r='B1'><v>1</v></c><c r='A1'><v>1</v></c>"))}, NULL, 400, {"out of order"}},
};

START_TEST(a_workbook_gives_its_shop_or_names_the_cause) {
    assert_answer(packed(WORKBOOKS[_i].pieces, WORKBOOKS[_i].query), WORKBOOKS[_i].status,
                  WORKBOOKS[_i].parts);
}

static const struct {
    const char *inside; /* the name of a file in a ZIP archive; or NULL */
    Bytes bytes;
    const char *advice;
} OTHER_FILES[] = {
    {"content.xml", {0}, "(.ods); save it as .xlsx"},
    {"xl/workbook.bin", {0}, "(.xlsb)"},
    {"word/document.xml", {0}, "Word"},
    {"orders.csv", {0}, "no workbook; unpack it"},
    {NULL, {"\xD0\xCF\x11\xE0\xA1\xB1", 6}, "(.xls); open it and save it as .xlsx"},
    {NULL, {"\xD0\xCF\x11\xE0 E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0", 37}, "password"},
    {NULL, {"\xEF\xBB\xBF\n<HTML><table>", 17}, "a web page"},
    {NULL, {"<?xml version='1.0'?><Workbook>", 31}, "is XML"},
};

START_TEST(another_kind_of_file_is_told_what_to_do) {
    const char *inside = OTHER_FILES[_i].inside;
    Upload upload = upload_of(inside ? pack_file(inside, "", &arena) : OTHER_FILES[_i].bytes, NULL);
    upload.content_type = "application/vnd.ms-excel";
    assert_answer(upload, 415, (const char *[MOST_PARTS]){OTHER_FILES[_i].advice});
}

START_TEST(a_changed_or_missing_byte_never_gives_another_shop) {
    Bytes bytes = pack_workbook((Pieces){ONE_JOB("A")}, &arena);
    Answer whole = ask(upload_of(bytes, NULL), NULL);
    ck_assert_int_eq(whole.status, 200);
    char *copy = arena_copy(&arena, bytes.data, bytes.size + 1, 1);
    for (size_t at = strlen("PK\3\4"); at < bytes.size; at++) {
        copy[at] ^= 4;
        Answer answer = ask(upload_of((Bytes){copy, bytes.size}, NULL), NULL);
        copy[at] ^= 4;
        ck_assert_int_lt(answer.status, 500);
        if (answer.status == 200)
            ck_assert_str_eq(answer.text, whole.text);
    }
    copy[bytes.size / 2] = '\0';
    assert_answer(upload_of((Bytes){copy, bytes.size / 2}, NULL), 400,
                  (const char *[MOST_PARTS]){"cut short"});
}

static const char *repeated(const char *before, const char *text, size_t count, const char *after) {
    Buffer out = {.arena = &arena};
    buffer_text(&out, before);
    while (count--)
        buffer_text(&out, text);
    buffer_text(&out, after);
    return buffer_string(&out);
}

START_TEST(what_unpacks_to_too_much_is_refused_unread) {
    Upload upload =
        packed((Pieces){repeated("<not-xml", repeated("", " ", 1 << 10, ""), 40 << 10, "")}, NULL);
    assert_answer(upload, 413, (const char *[MOST_PARTS]){"unpacks to more than"});
    ck_assert_uint_lt(receive(upload).memory->peak, 1 << 20);
}

START_TEST(a_long_string_in_many_cells_is_held_to_the_limit_of_a_body) {
    Upload upload =
        packed((Pieces){repeated("<sheetData>", ROW("<c t='s'><v>0</v></c>"), 2000, "</sheetData>"),
                        repeated("<si><t>", "x", 1000, "</t></si>")},
               NULL);
    upload.limits = API_DEFAULT_LIMITS;
    upload.limits.body_bytes = 1000000;
    assert_answer(upload, 413, (const char *[MOST_PARTS]){"as text passes the limit of 1000000"});
}

START_TEST(endless_tags_and_nesting_are_refused) {
    assert_answer(packed((Pieces){repeated("<a b='", "x", 3 << 20, "'/>")}, NULL), 400,
                  (const char *[MOST_PARTS]){"a tag or a text of more than"});
    assert_answer(packed((Pieces){repeated("", "<a>", 100, "")}, NULL), 400,
                  (const char *[MOST_PARTS]){"nested too deeply"});
}

static Upload round_trip(void) {
    Upload upload = packed((Pieces){CELLS(DUE_HEADER ROW("<c t='s'><v>0</v></c>" T("Saw") N(
                                        5) "<c s='1'><v>46391</v></c><c r='E2'/>")),
                                    "<si><t>A</t></si>", STYLE(14), TWO_SHEETS, ONE_JOB("B")},
                           DATED "&format=xlsx");
    upload.endpoint = ENDPOINT_SCHEDULE;
    return upload;
}

START_TEST(a_failed_allocation_is_a_503) {
    Upload upload = round_trip();
    int status = 0;
    for (upload.fail_in = 1; (status = ask(upload, NULL).status) == 503;)
        upload.fail_in = sweep_next(upload.fail_in);
    ck_assert_int_eq(status, 200);
    ck_assert_uint_gt(upload.fail_in, 50);
}

/* Somewhere on the way, each cap falls on an allocation of Expat's, minizip's or zlib's. */
START_TEST(the_libraries_stay_within_the_cap_of_a_request) {
    ApiRequest request = request_for(round_trip(), &arena);
    int status = 413;
    for (size_t cap = 2048; status == 413; cap += 2048) {
        Memory capped = {.limit = cap};
        Arena own = arena_open(&capped);
        status = api_handle(&request, &own).status;
        arena_close(&own);
        ck_assert_uint_eq(capped.used, 0);
    }
    ck_assert_int_eq(status, 200);
}

Suite *workbook_suite(void) {
    Suite *suite = suite_create("workbooks");
    TCase *tests = receiving_case(suite, "workbooks");
    tcase_add_checked_fixture(tests, free_workbooks, free_workbooks);
    tcase_add_loop_test(tests, a_number_is_read_by_its_format, 0, COUNT(NUMBERS));
    tcase_add_loop_test(tests, a_workbook_gives_its_shop_or_names_the_cause, 0, COUNT(WORKBOOKS));
    tcase_add_loop_test(tests, another_kind_of_file_is_told_what_to_do, 0, COUNT(OTHER_FILES));
    tcase_add_test(tests, a_changed_or_missing_byte_never_gives_another_shop);
    tcase_add_test(tests, what_unpacks_to_too_much_is_refused_unread);
    tcase_add_test(tests, a_long_string_in_many_cells_is_held_to_the_limit_of_a_body);
    tcase_add_test(tests, endless_tags_and_nesting_are_refused);
    tcase_add_test(tests, a_failed_allocation_is_a_503);
    tcase_add_test(tests, the_libraries_stay_within_the_cap_of_a_request);
    return suite;
}
