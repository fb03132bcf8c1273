#include "api/endpoints/endpoints.h"

#include "api/output/output.h"
#include "api/shop/build.h"

static void solve_frontier(Call *call, const Settings *settings, void *result) {
    Frontier *frontier = result;
    *frontier = openshop_frontier(&call->named.shop, settings, call->scratch);
    call->solution = frontier->fastest;
}

bool answer_frontier(Call *call) {
    Frontier frontier = {0};
    if (!solve_call(call, solve_frontier, &frontier))
        return false;
    if (frontier.past_calendars > 0)
        report_warning(&call->report,
                       "with %d operator%s the schedule would pass the limit of %d days of "
                       "calendar, so %s left out",
                       frontier.past_calendars, frontier.past_calendars > 1 ? "s or fewer" : "",
                       MOST_CALENDAR_DAYS,
                       frontier.past_calendars > 1 ? "those counts are" : "that count is");
    frontier_write(&frontier, &call->named, &call->report, &call->out);
    return true;
}
