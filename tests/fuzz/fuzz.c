#include "tests/fuzz/fuzz.h"

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/api.h"

enum {
    MOST_PARAMETERS = 16,
    MEMORY_LIMIT = 64 << 20,
};

static const struct {
    const char *path;
    Endpoint endpoint;
} ENDPOINTS[] = {
    {"/v1/validate", ENDPOINT_VALIDATE},
    {"/v1/frontier", ENDPOINT_FRONTIER},
    {"/v1/maintenance/compare", ENDPOINT_COMPARE},
    {"/v1/quote", ENDPOINT_QUOTE},
    {"/v1/improvements", ENDPOINT_IMPROVEMENTS},
    {"/v1/convert", ENDPOINT_CONVERT},
    {"/v1/labels", ENDPOINT_LABELS},
    {"/v1/render", ENDPOINT_RENDER},
    {"/v1/dispatch", ENDPOINT_DISPATCH},
};

int LLVMFuzzerInitialize(int *count, char ***arguments) {
    (void)count;
    (void)arguments;
    api_init();
    return 0;
}

static void read_target(char *target, ApiRequest *request, Parameter *parameters) {
    const char *path = strsep(&target, "?");
    for (size_t i = 0; i < G_N_ELEMENTS(ENDPOINTS); i++)
        if (strcmp(path, ENDPOINTS[i].path) == 0)
            request->endpoint = ENDPOINTS[i].endpoint;
    while (target && request->parameter_count < MOST_PARAMETERS) {
        char *value = strsep(&target, "&");
        const char *name = strsep(&value, "=");
        parameters[request->parameter_count++] = (Parameter){name, value ? value : ""};
    }
}

static void require(bool holds, const char *rule, Bytes answer) {
    if (holds)
        return;
    fprintf(stderr, "broken rule: %s\n%.*s\n", rule, (int)MIN(answer.size, 2000), answer.data);
    abort();
}

static void answer(const ApiRequest *request) {
    Memory memory = {.limit = MEMORY_LIMIT};
    Arena arena = arena_open(&memory);
    ApiResponse response = api_handle(request, &arena);
    Bytes body = response.body;
    require(response.status < 500, "no input is the service's fault", body);
    bool is_workbook = strcmp(response.content_type, XLSX_CONTENT_TYPE) == 0;
    require(body.size > 0 && (is_workbook || g_utf8_validate_len(body.data, body.size, NULL)),
            "an answer is a workbook, or UTF-8 without NUL", body);
    arena_close(&arena);
    require(memory.used == 0, "all memory is given back", (Bytes){"", 0});
}

int fuzz_request(const char *media_type, const uint8_t *data, size_t size) {
    char *input = g_malloc(size + 1);
    memcpy(input, data, size);
    input[size] = '\0';

    Parameter parameters[MOST_PARAMETERS];
    ApiRequest request = {.body = {input, size}, .parameters = parameters};
    request.limits = API_DEFAULT_LIMITS;
    request.limits.operations = 500;
    request.limits.units = 100;
    request.limits.time_limit = 0.05;

    char *line_end = memchr(input, '\n', size);
    if (line_end && g_str_has_prefix(input, "/v1/")) {
        *line_end = '\0';
        read_target(input, &request, parameters);
        request.body = (Bytes){line_end + 1, size - (size_t)(line_end + 1 - input)};
    }
    bool is_form = g_str_has_prefix(request.body.data, "--b");
    request.content_type = is_form ? "multipart/form-data; boundary=b" : media_type;
    answer(&request);
    g_free(input);
    return 0;
}
