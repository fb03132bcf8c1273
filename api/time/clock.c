#include "api/time/clock.h"

#include <math.h>

#include "api/json/write.h"

ExactTime clock_resolution(const Clock *clock) {
    if (!clock->dated || clock->unit_seconds == 1)
        return 1;
    if (clock->unit_seconds == 60)
        return 100;
    return clock->unit_seconds == SECONDS_PER_DAY ? 100000 : 4000;
}

ExactTime clock_exact_time(const Clock *clock, double number) {
    int64_t whole = (int64_t)number;
    double fraction = number - (double)whole;
    if (fraction == 0)
        return whole * clock->unit;
    if (clock->dated)
        return whole * clock->unit + (ExactTime)llround(fraction * clock->unit_seconds) * MILLION;
    /* A double has 15 good digits; further ones are not the caller's. */
    int64_t grain = 1;
    for (int64_t rest = llabs(whole) / 1000000000; rest > 0 && grain < MILLION; rest /= 10)
        grain *= 10;
    return whole * clock->unit + (ExactTime)llround(fraction * MILLION / (double)grain) * grain;
}

ExactTime exact_floor(ExactTime time, ExactTime step) {
    if (time >= 0 && time <= INT64_MAX && step <= INT64_MAX)
        return step == MILLION ? (int64_t)time / MILLION : (int64_t)time / (int64_t)step;
    return time / step - (time % step < 0);
}

ExactTime exact_common_divisor(ExactTime a, ExactTime b) {
    while (b > 0) {
        ExactTime rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

Clock clock_for_time(const Clock *clock, ExactTime time) {
    Clock coarsest = *clock;
    coarsest.tick = clock->unit;
    while (time % coarsest.tick != 0)
        coarsest.tick = clock->dated && coarsest.tick > MILLION ? MILLION : coarsest.tick / 10;
    return coarsest;
}

double clock_ticks_per_unit(const Clock *clock) {
    return (double)clock->unit / (double)clock->tick;
}

char *clock_put_number(const Clock *clock, Ticks ticks, char *out) {
    if (ticks < 0)
        *out++ = '-';
    ticks = llabs(ticks);
    if (clock->tick == clock->unit)
        return put_integer(out, (uint64_t)ticks);
    ExactTime millionths = ticks * clock->tick;
    if (clock->dated)
        millionths = exact_floor(millionths + clock->unit_seconds / 2, clock->unit_seconds);
    ExactTime whole = exact_floor(millionths, MILLION);
    return put_decimal(out, (uint64_t)whole, (uint32_t)(millionths - whole * MILLION));
}

int64_t clock_unix_time(const Clock *clock, Ticks ticks) {
    ExactTime seconds = exact_floor(ticks * clock->tick + MILLION / 2, MILLION);
    return clock->origin + (int64_t)CLAMP(seconds, -((ExactTime)1 << 40), (ExactTime)1 << 40);
}

Ticks clock_ticks_at(const Clock *clock, int64_t unix_time) {
    ExactTime ticks = exact_floor((ExactTime)(unix_time - clock->origin) * MILLION, clock->tick);
    return (Ticks)CLAMP(ticks, -TICKS_NEVER, TICKS_NEVER);
}

int64_t clock_from_wall(const Clock *clock, int64_t wall) {
    int32_t before = zone_offset(&clock->zone, wall - SECONDS_PER_DAY);
    int32_t found = zone_offset(&clock->zone, wall - before);
    bool changed = found != before && zone_offset(&clock->zone, wall - found) == found;
    return wall - (changed ? found : before);
}

int64_t clock_to_wall(const Clock *clock, int64_t unix_time) {
    return unix_time + zone_offset(&clock->zone, unix_time);
}

int64_t clock_wall_time(const Clock *clock, Ticks ticks) {
    return clock_to_wall(clock, clock_unix_time(clock, ticks));
}

struct tm wall_time_fields(int64_t wall) {
    time_t seconds = (time_t)wall;
    struct tm fields;
    return gmtime_r(&seconds, &fields) ? fields : (struct tm){.tm_mday = 1};
}

int weekday_of(int64_t day) {
    const int thursday = 3; /* as 1 January 1970 was */
    return (int)((day % DAYS_PER_WEEK + DAYS_PER_WEEK + thursday) % DAYS_PER_WEEK);
}

static char *put_pair(char *out, char before, int number) {
    *out++ = before;
    *out++ = (char)('0' + number / 10);
    *out++ = (char)('0' + number % 10);
    return out;
}

char *clock_put_instant(const Clock *clock, Ticks ticks, char *out) {
    int64_t instant = clock_unix_time(clock, ticks);
    int offset_minutes = zone_offset(&clock->zone, instant) / 60;
    struct tm parts = wall_time_fields(instant + (int64_t)offset_minutes * 60);
    out = put_integer(out, (uint64_t)MAX(parts.tm_year + 1900, 0));
    out = put_pair(put_pair(out, '-', parts.tm_mon + 1), '-', parts.tm_mday);
    out = put_pair(put_pair(out, 'T', parts.tm_hour), ':', parts.tm_min);
    out = put_pair(out, ':', parts.tm_sec);
    out = put_pair(out, offset_minutes < 0 ? '-' : '+', abs(offset_minutes) / 60);
    return put_pair(out, ':', abs(offset_minutes) % 60);
}

#define LAST_INSTANT INT64_C(253402128000) /* late in the year 9999, where RFC 3339 ends */

bool clock_can_write(const Clock *clock, Ticks ticks) {
    return !clock->dated || clock_unix_time(clock, ticks) < LAST_INSTANT;
}
