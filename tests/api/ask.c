#include "tests/api/ask.h"

#include <glib.h>

#include "tests/sweep.h"

Answer ask(Upload upload, const char *accept) {
    Memory own = {0};
    Memory memory = {.fail_in = upload.fail_in};
    Arena parameters = arena_open(&own);
    Arena arena = arena_open(&memory);
    char *body = g_strdelimit(g_strdup(upload.body), "'", '"');
    if (!upload.size) /* else the body is binary */
        upload.body = body;
    ApiRequest request = request_for(upload, &parameters);
    request.accept = accept;
    ApiResponse response = api_handle(&request, &arena);
    Answer answer = {response.status, response.content_type, ""};
    memcpy(answer.text, response.body.data, MIN(response.body.size, sizeof answer.text - 1));
    g_strdelimit(answer.text, "\"", '\'');
    arena_close(&arena);
    arena_close(&parameters);
    g_free(body);
    g_assert(memory.used == 0);
    return answer;
}

void assert_answer(Upload upload, int status, const char *const parts[MOST_PARTS]) {
    Answer answer = ask(upload, NULL);
    ck_assert_msg(answer.status == status, "%.900s gave %.900s", upload.body, answer.text);
    for (int i = 0; i < MOST_PARTS && parts[i]; i++)
        assert_contains(answer.text, parts[i]);
}

void assert_exchange(Endpoint endpoint, const Exchange *expected) {
    Upload upload = {expected->body, .content_type = "application/json", .endpoint = endpoint};
    assert_answer(upload, expected->status, expected->parts);
}

void assert_survives_each_failed_allocation(Upload upload) {
    Answer whole = ask(upload, NULL);
    for (upload.fail_in = 1;; upload.fail_in = sweep_next(upload.fail_in)) {
        Answer answer = ask(upload, NULL);
        if (answer.status == 503)
            continue;
        ck_assert_msg(strcmp(answer.text, whole.text) == 0, "%.900s", answer.text);
        break;
    }
    ck_assert_uint_gt(upload.fail_in, 1);
}
