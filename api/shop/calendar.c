#include "api/shop/build.h"

#include <stdlib.h>

enum {
    MARGIN_DAYS = 2, /* for the zone's offset, and for a shift that began the day before */
};

int32_t days_covering(ExactTime time) {
    ExactTime days = exact_floor(MAX(time, 0), (ExactTime)SECONDS_PER_DAY * MILLION) + 1;
    return (int32_t)MIN(days, MOST_CALENDAR_DAYS + 1);
}

ExactTime calendar_time(const Clock *clock, int64_t day, int32_t minute) {
    int64_t instant =
        clock_from_wall(clock, day * SECONDS_PER_DAY + (int64_t)minute * SECONDS_PER_MINUTE);
    return (ExactTime)(instant - clock->origin) * MILLION;
}

typedef struct {
    Arena *arena;
    ExactWindow *items;
    size_t count, capacity;
    ExactTime open_until, end;
    ExactWindows overtime; /* that is still to come */
} Gaps;

/* Working times come in the order of their starts. */
static void add_working_time(Gaps *gaps, ExactWindow shift) {
    ExactWindow gap = {gaps->open_until, MIN(shift.start, gaps->end)};
    gaps->open_until = MAX(gaps->open_until, shift.end);
    if (gap.start < gap.end)
        APPEND(gaps->arena, gaps->items, gaps->count, gaps->capacity, gap);
}

static void add_shift(Gaps *gaps, ExactWindow shift) {
    ExactWindows *overtime = &gaps->overtime;
    for (; overtime->count > 0 && overtime->items->start <= shift.start; overtime->count--)
        add_working_time(gaps, *overtime->items++);
    add_working_time(gaps, shift);
}

bool calendar_is_dated_only(const CalendarSpec *calendar) {
    return calendar->shift_count == 0 && calendar->overtime.count > 0;
}

bool calendar_is_closed(const CalendarSpec *calendar, int64_t day) {
    return calendar->closed &&
           bsearch(&day, calendar->closed, calendar->closed_count, sizeof day, compare_days);
}

ExactWindows calendar_unroll(const CalendarSpec *calendar, const Clock *clock, int32_t days,
                             Arena *arena) {
    Gaps gaps = {arena, .overtime = calendar->overtime};
    gaps.end = calendar_is_dated_only(calendar) ? EXACT_NEVER
                                                : (ExactTime)days * SECONDS_PER_DAY * MILLION;
    int64_t first = (int64_t)exact_floor(clock->origin, SECONDS_PER_DAY) - MARGIN_DAYS;
    for (int64_t day = first; day <= first + days + 2 * MARGIN_DAYS; day++) {
        bool closed = calendar_is_closed(calendar, day);
        for (size_t s = 0; !closed && s < calendar->shift_count; s++) {
            const ShiftSpec *shift = &calendar->shifts[s];
            if (!(shift->days >> weekday_of(day) & 1))
                continue;
            ExactWindow open = {calendar_time(clock, day, shift->from),
                                calendar_time(clock, day, shift->to)};
            if (open.start < open.end)
                add_shift(&gaps, open);
        }
    }
    add_shift(&gaps, (ExactWindow){gaps.end, gaps.end});
    return (ExactWindows){gaps.items, gaps.count};
}
