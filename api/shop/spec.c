#include "api/shop/spec.h"

ExactTime spec_last_arrival(const ShopSpec *spec) {
    ExactTime last = 0;
    for (size_t j = 0; j < spec->job_ids.count; j++)
        last = MAX(last, spec->jobs[j].release);
    for (size_t d = 0; d < spec->detail_count; d++)
        last = MAX(last, spec->details[d].pin_start);
    return last;
}

static ExactTime last_end(ExactWindows windows, ExactTime last) {
    for (size_t w = 0; w < windows.count; w++)
        last = MAX(last, windows.items[w].end);
    return last;
}

ExactTime spec_last_event(const ShopSpec *spec) {
    ExactTime last = spec_last_arrival(spec);
    for (size_t m = 0; m < spec->machine_ids.count; m++)
        last = last_end(spec->machines[m].downtime, MAX(last, spec->machines[m].ready));
    for (size_t c = 0; c < spec->crew_count; c++)
        last = last_end(spec->crews[c].downtime, last);
    for (size_t t = 0; t < spec->tool_ids.count; t++)
        last = last_end(spec->tools[t].downtime, last);
    for (size_t c = 0; c < spec->calendar_ids.count; c++) {
        const CalendarSpec *calendar = &spec->calendars[c];
        last = last_end(calendar->overtime, last);
        if (calendar->closed_count == 0)
            continue;
        int64_t day_after = calendar->closed[calendar->closed_count - 1] + 1;
        last = MAX(last, (ExactTime)(day_after * SECONDS_PER_DAY - spec->clock.origin) * MILLION);
    }
    return last;
}

bool spec_has_due(const ShopSpec *spec) {
    for (size_t j = 0; j < spec->job_ids.count; j++)
        if (spec->jobs[j].due != EXACT_NEVER)
            return true;
    return false;
}

void spec_close(ShopSpec *spec) {
    zone_release(&spec->clock.zone);
}
