#include "tests/api/table/support.h"

#include <glib.h>

#include "api/buffer.h"

enum {
    MOST_PARAMETERS = 16
};

#define ONLY_THE_REMINDER                                                                          \
    "^[^\n]*order of the (rows|columns), or ordered=false if any order will do[^\n]*\n$"

static Memory memory, own_memory;
static Arena arena = {.memory = &memory};
static Arena own = {.memory = &own_memory}; /* never made to fail */

static void release(void) {
    arena_close(&arena);
    arena_close(&own);
    ck_assert_uint_eq(memory.used, 0);
}

TCase *receiving_case(Suite *suite, const char *name) {
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, NULL, release);
    tcase_set_timeout(tests, 120);
    suite_add_tcase(suite, tests);
    return tests;
}

ApiRequest request_for(Upload upload, Arena *in) {
    Parameter *parameters = ARENA_NEW(in, Parameter, MOST_PARAMETERS);
    size_t count = 0;
    char *rest = upload.query ? arena_copy(in, upload.query, strlen(upload.query) + 1, 1) : NULL;
    while (rest) {
        char *value = strsep(&rest, "&");
        const char *name = strsep(&value, "=");
        parameters[count++] = (Parameter){name, value ? value : ""};
    }
    return (ApiRequest){.endpoint = upload.endpoint,
                        .body = {upload.body, upload.size ? upload.size : strlen(upload.body)},
                        .plant = {upload.plant, upload.plant ? strlen(upload.plant) : 0},
                        .content_type = upload.content_type,
                        .parameters = parameters,
                        .parameter_count = count,
                        .limits = upload.limits.body_bytes ? upload.limits : API_DEFAULT_LIMITS};
}

static void show(const cJSON *node, Buffer *out) {
    if (cJSON_IsString(node)) {
        buffer_format(out, "'%s'", node->valuestring);
    } else if (cJSON_IsNumber(node)) {
        buffer_format(out, "%.10g", node->valuedouble);
    } else if (cJSON_IsArray(node) || cJSON_IsObject(node)) {
        buffer_text(out, cJSON_IsArray(node) ? "[" : "{");
        for (const cJSON *child = node->child; child; child = child->next) {
            if (cJSON_IsObject(node))
                buffer_format(out, "%s:", child->string);
            show(child, out);
            buffer_text(out, child->next ? "," : "");
        }
        buffer_text(out, cJSON_IsArray(node) ? "]" : "}");
    } else {
        buffer_text(out, cJSON_IsNull(node) ? "null" : cJSON_IsTrue(node) ? "true" : "false");
    }
}

Received receive(Upload upload) {
    release();
    memory = (Memory){.fail_in = upload.fail_in};
    arena = arena_open(&memory);
    ApiRequest request = request_for(upload, &own);
    Received received = {.report = {.arena = &arena}, .memory = &memory};
    received.read = input_read(&request, &arena, &received.report, &received.input);
    Buffer json = {.arena = &own};
    if (received.read)
        show(received.input.document, &json);
    received.json = buffer_string(&json);
    Buffer warnings = {.arena = &own};
    for (size_t index = 0; received.read && index < received.report.warning_count; index++)
        buffer_format(&warnings, "%s\n", received.report.warnings[index]);
    received.warnings = buffer_string(&warnings);
    return received;
}

void assert_contains(const char *text, const char *part) {
    ck_assert_msg(strstr(text, part), "no <%s> in <%.1500s>", part, text);
}

void assert_accepted(const Accepted *expected) {
    Received received = receive((Upload){.body = expected->body, .query = expected->query});
    ck_assert_msg(received.read, "%s: %s", expected->body, received.report.faults[0].detail);
    assert_contains(received.json, expected->json);
    if (expected->warning)
        assert_contains(received.warnings, expected->warning);
    else /* but for the reminder that every open shop gets */
        ck_assert_msg(!*received.warnings ||
                          g_regex_match_simple(ONLY_THE_REMINDER, received.warnings, 0, 0),
                      "%s: %s", expected->body, received.warnings);
}

void assert_refused(const Refused *expected) {
    Received received = receive((Upload){.body = expected->body, .query = expected->query});
    ck_assert_msg(!received.read, "%s was read as %s", expected->body, received.json);
    const Fault *fault = &received.report.faults[0];
    assert_contains(fault->detail, expected->words);
    ck_assert_int_eq(received.report.code, expected->code);
    ck_assert_uint_eq(MAX(fault->place.row, fault->place.line), expected->row);
    ck_assert_uint_eq(fault->place.column, expected->column);
}
