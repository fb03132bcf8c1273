#include "api/endpoints/endpoints.h"

static void solve_frontier(Call *call, const Settings *settings, void *result) {
    Frontier *frontier = result;
    *frontier = openshop_frontier(&call->named.shop, settings, call->scratch);
    call->solution = frontier->fastest;
}

static void write_points(const Frontier *frontier, const NamedShop *named, Buffer *out) {
    const Clock *clock = named->clock;
    bool has_due = shop_has_due(&named->shop);
    for (int32_t i = 0; i < frontier->point_count; i++) {
        const FrontierPoint *point = &frontier->points[i];
        buffer_format(out, "%s{\"operators\":%d", i ? "," : "", point->operators);
        json_add_time(out, "makespan", clock, point->makespan);
        if (clock_can_write(clock, point->makespan))
            json_add_instant(out, "end_at", clock, point->makespan);
        if (has_due)
            json_add_time(out, "max_tardiness", clock, point->max_tardiness);
        if (shop_has_goal(&named->shop, GOAL_TOTAL_TARDINESS))
            json_add_time(out, "total_tardiness", clock, point->total_tardiness);
        if (shop_has_goal(&named->shop, GOAL_TOTAL_FLOW_TIME))
            json_add_time(out, "total_flow_time", clock, point->total_flow_time);
        json_add_flag(out, "proven", point->proven);
        buffer_text(out, "}");
    }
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
    buffer_text(&call->out, "{\"points\":[");
    write_points(&frontier, &call->named, &call->out);
    buffer_format(&call->out, "],\"complete\":%s", frontier.complete ? "true" : "false");
    json_end_with_warnings(&call->out, &call->report);
    return true;
}
