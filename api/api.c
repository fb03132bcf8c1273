#include "api/api.h"

#include "api/endpoints/endpoints.h"
#include "api/input/input.h"

static const struct {
    bool (*read)(Call *call, const Node *document);
    bool (*answer)(Call *call); /* or NULL */
} ENDPOINTS[] = {
    [ENDPOINT_SCHEDULE] = {read_shop_and_previous, answer_schedule},
    [ENDPOINT_VALIDATE] = {read_posted, answer_validation},
    [ENDPOINT_FRONTIER] = {call_read_shop, answer_frontier},
    [ENDPOINT_COMPARE] = {read_comparison, answer_comparison},
    [ENDPOINT_CONVERT] = {read_and_convert, NULL},
    [ENDPOINT_RENDER] = {read_posted, answer_rendering},
    [ENDPOINT_DISPATCH] = {read_posted, answer_rendering},
    [ENDPOINT_LABELS] = {read_and_label, NULL},
    [ENDPOINT_IMPROVEMENTS] = {read_improvements, answer_improvements},
    [ENDPOINT_QUOTE] = {read_quote, answer_schedule},
};

void api_init(void) {
    json_init();
    text_map_init();
}

/* The tree is the largest thing in a request, so it is gone before the solve begins. */
static bool read_request(Call *call) {
    Arena tree = arena_open(call->scratch->memory);
    Input input = {0};
    bool read = negotiate(call) && input_read(call->request, &tree, &call->report, &input);
    call->reader.from_table = input.from_table;
    read = read && ENDPOINTS[call->request->endpoint].read(call, &(Node){.json = input.document});
    if (!read && !arena_failed(&tree))
        input_locate_faults(&input, &call->report);
    arena_close(&tree);
    return read && !arena_failed(call->scratch);
}

static ApiResponse respond(Call *call, bool answered) {
    Arena *arena = call->out.arena;
    if (answered && call->media == MEDIA_JSON)
        buffer_text(&call->out, "\n");
    const char *body = answered ? buffer_string(&call->out) : NULL;
    if (body && !arena_failed(arena))
        return (ApiResponse){200,
                             PROBLEM_NONE,
                             media_content_type(call->media),
                             .body = {body, call->out.size},
                             .warnings = call->report.warnings,
                             .warning_count = call->report.warning_count,
                             .reading = call->report.reading,
                             .goals = describe_goals(call->named.clock, &call->solution.goals)};
    bool infeasible = call->report.code == PROBLEM_INFEASIBLE;
    return problem_from(&call->report, infeasible ? &call->plan : NULL, arena);
}

ApiResponse api_handle(const ApiRequest *request, Arena *arena) {
    Arena scratch = arena_open(arena->memory);
    Call call;
    call_open(&call, request, &scratch);
    call.out.arena = call.report.arena = arena; /* the response has the warnings too */
    bool answered = read_request(&call);
    double read = monotonic_now();
    if (answered && ENDPOINTS[request->endpoint].answer)
        answered = ENDPOINTS[request->endpoint].answer(&call);
    ApiResponse response = respond(&call, answered);
    response.outcome = arena_failed(arena) ? NULL : call.outcome;
    response.method = call.method;
    response.steps = call.solution.steps;
    zone_release(&call.spec.clock.zone);
    arena_close(&scratch);
    response.read_ms = (read - call.begun_at) * 1000;
    response.solve_ms = call.solve_seconds * 1000;
    response.write_ms = MAX(monotonic_now() - read - call.solve_seconds, 0) * 1000;
    return response;
}

double monotonic_now(void) {
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

const char *request_parameter(const ApiRequest *request, const char *name) {
    for (size_t i = request->parameter_count; i-- > 0;)
        if (strcmp(request->parameters[i].name, name) == 0)
            return request->parameters[i].value ? request->parameters[i].value : "";
    return NULL;
}
