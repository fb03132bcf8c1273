#include "api/endpoints/endpoints.h"

static void solve_schedule(Call *call, const Settings *settings, void *result) {
    (void)result;
    call->solution = openshop_solve(&call->named.shop, settings, call->scratch);
}

bool answer_schedule(Call *call) {
    return solve_call(call, solve_schedule, NULL) && call_write_plan(call);
}
