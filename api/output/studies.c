#include "api/output/output.h"

#include "api/json/write.h"

void frontier_write(const Frontier *frontier, const NamedShop *named, const Report *report,
                    Buffer *out) {
    const Clock *clock = named->clock;
    bool has_due = shop_has_due(&named->shop);
    bool by_tardiness = shop_has_goal(&named->shop, GOAL_TOTAL_TARDINESS);
    bool by_flow_time = shop_has_goal(&named->shop, GOAL_TOTAL_FLOW_TIME);
    buffer_text(out, "{\"points\":[");
    for (int32_t i = 0; i < frontier->point_count; i++) {
        const FrontierPoint *point = &frontier->points[i];
        buffer_format(out, "%s{\"operators\":%d", i ? "," : "", point->operators);
        schedule_write_time(clock, "makespan", point->makespan, out);
        if (clock_can_write(clock, point->makespan))
            schedule_write_instant(clock, "end_at", point->makespan, out);
        if (has_due)
            schedule_write_time(clock, "max_tardiness", point->max_tardiness, out);
        if (by_tardiness)
            schedule_write_time(clock, "total_tardiness", point->total_tardiness, out);
        if (by_flow_time)
            schedule_write_time(clock, "total_flow_time", point->total_flow_time, out);
        buffer_text(out, point->proven ? ",\"proven\":true}" : ",\"proven\":false}");
    }
    buffer_text(out, frontier->complete ? "],\"complete\":true" : "],\"complete\":false");
    schedule_write_warnings(report, out);
    buffer_text(out, "}");
}

void comparison_write(const Comparison *comparison, const Plan *afterwards, const Plan *interleaved,
                      const Report *report, Buffer *out) {
    const Clock *clock = interleaved->named->clock;
    buffer_text(out, "{\"ratio\":");
    json_write_ratio(out, comparison->ratio);
    buffer_text(out, ",\"ratio_bound\":");
    json_write_ratio(out, comparison->ratio_bound);
    schedule_write_time(clock, "production_makespan", comparison->production_makespan, out);
    schedule_write_time(clock, "maintenance_per_machine", comparison->maintenance, out);
    buffer_text(out, ",\"afterwards\":");
    schedule_write(afterwards, report, out);
    buffer_text(out, ",\"interleaved\":");
    schedule_write(interleaved, report, out);
    buffer_text(out, "}");
}
