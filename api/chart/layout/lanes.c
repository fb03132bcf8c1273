#include "api/chart/layout/layout.h"

#include <glib.h>

/* First fit by start, which needs the fewest lanes. */
void lanes_lay_out(Layout *layout) {
    OwnerKind kind = layout->options.rows;
    layout->lane_counts = ARENA_NEW(layout->arena, int32_t, (size_t)layout->owner_count);
    if (kind == OWNER_MACHINE || kind == OWNER_JOB || !layout->lane_counts)
        return;
    Activities all = plan_activities(layout->plan, layout->operations, kind, layout->arena);
    Ticks *ends = ARENA_NEW(layout->arena, Ticks, all.count); /* by lane */
    for (size_t i = 0; ends && i < all.count && !arena_should_stop(layout->arena); i++) {
        Activity *activity = &all.items[i];
        int32_t *lanes = &layout->lane_counts[activity->owner];
        while (activity->unit < *lanes && ends[activity->unit] > activity->span.start)
            activity->unit++;
        ends[activity->unit] = activity->span.end;
        *lanes = MAX(*lanes, activity->unit + 1);
    }
    layout->activities = all;
}
