#include "api/endpoints/endpoints.h"

#include <assert.h>

#include "api/json/write.h"
#include "api/vocabulary.h"

static_assert((int)API_MOST_GOALS >= (int)GOAL_COUNT, "every goal has a place");
static_assert((int)API_NUMBER_BYTES > (int)NUMBER_BYTES, "a number and its NUL fit");

static void put_goal_number(const Clock *clock, GoalKind kind, int64_t number, char *out) {
    char *end = kind == GOAL_OPERATORS ? put_integer(out, (uint64_t)number)
                                       : clock_put_number(clock, number, out);
    *end = '\0';
}

ApiGoals describe_goals(const Clock *clock, const Goals *goals) {
    ApiGoals described = {.count = (size_t)goals->count};
    for (int32_t i = 0; i < goals->count; i++) {
        const Goal *goal = &goals->items[i];
        described.items[i].name = GOAL_NAMES[goal->kind];
        put_goal_number(clock, goal->kind, goal->value, described.items[i].value);
        put_goal_number(clock, goal->kind, goal->lower_bound, described.items[i].lower_bound);
    }
    return described;
}

static void on_progress(void *context, const Goals *best) {
    const Call *call = context;
    ApiGoals goals = describe_goals(call->named.clock, best);
    call->request->on_progress(call->request->progress_context, &goals);
}

void follow_progress(Call *call, Settings *settings) {
    if (!call->request->on_progress)
        return;
    settings->on_progress = on_progress;
    settings->progress_context = call;
}
