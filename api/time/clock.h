/* Turns the caller's numbers and dates into ticks, and back. */
#ifndef API_TIME_CLOCK_H
#define API_TIME_CLOCK_H

#include <glib.h>
#include <time.h>

#include "api/buffer.h"
#include "api/strings.h"
#include "core/openshop.h"

/* A time as it was read, exactly: millionths of the shop's unit, or microseconds in a dated shop.
 */
__extension__ typedef __int128 ExactTime;

#define EXACT_NEVER ((ExactTime)1 << 100)

/* -1, 0 or 1, for qsort(). */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

enum {
    MILLION = 1000000,
    SECONDS_PER_MINUTE = 60,
    SECONDS_PER_HOUR = 3600,
    SECONDS_PER_DAY = 86400,
    MINUTES_PER_HOUR = 60,
    MINUTES_PER_DAY = 1440,
    DAYS_PER_WEEK = 7,
    NUMBER_BYTES = 32,  /* the most that clock_put_number() writes */
    INSTANT_BYTES = 40, /* and clock_put_instant() */
};

/* zone.c: IANA time zones, read by GLib from the system's database. */

/* All zeros is UTC. */
typedef struct {
    GTimeZone *file;
    GTimeZone *rule; /* or NULL; stands in where GLib would misread the file's future rule */
} Zone;

/* False unless it is an IANA name, past or present; GLib alone would also take paths and rules. */
bool zone_load(const char *name, Zone *zone);
void zone_release(Zone *zone);

/* Seconds east of UTC. */
int32_t zone_offset(const Zone *zone, int64_t unix_time);

/* clock.c */

typedef struct Clock {
    const char *unit_name; /* "minutes"; "" when the shop names no unit */
    int32_t unit_seconds;
    bool dated;
    int64_t origin; /* Unix time of 0 */
    Zone zone;
    ExactTime unit;
    ExactTime step; /* to which the shop is rounded; a whole number of ticks */
    ExactTime tick;
    bool continuous;
} Clock;

/* The tick when a cut may fall anywhere: about a millionth of the unit, and a second holds a whole
 * number of them. */
ExactTime clock_resolution(const Clock *clock);

/* To the nearest millionth, or second. The number is at most 2^53 in size. */
ExactTime clock_exact_time(const Clock *clock, double number);

ExactTime exact_floor(ExactTime time, ExactTime step); /* in whole steps */

/* The greatest that divides both. Neither is negative. */
ExactTime exact_common_divisor(ExactTime a, ExactTime b);

/* The clock with the coarsest tick that holds the time, which keeps the count of ticks in range. */
Clock clock_for_time(const Clock *clock, ExactTime time);

double clock_ticks_per_unit(const Clock *clock);
char *clock_put_number(const Clock *clock, Ticks ticks, char *out); /* up to six decimals */

/* For a dated shop only. */
char *clock_put_instant(const Clock *clock, Ticks ticks, char *out); /* RFC 3339, with offset */
bool clock_can_write(const Clock *clock, Ticks ticks); /* false for a date after the year 9999 */
int64_t clock_unix_time(const Clock *clock, Ticks ticks);
Ticks clock_ticks_at(const Clock *clock, int64_t unix_time);

/* The Unix time at which the wall clock shows `wall` seconds from 1970. Around a clock change, the
 * offset from before it is taken. */
int64_t clock_from_wall(const Clock *clock, int64_t wall);

/* The other way: what the wall clock shows at a Unix time, in seconds from 1970. */
int64_t clock_to_wall(const Clock *clock, int64_t unix_time);

int64_t clock_wall_time(const Clock *clock, Ticks ticks); /* the same, from ticks */

struct tm wall_time_fields(int64_t wall);
int weekday_of(int64_t day); /* from 1970; Monday is 0 */

/* phrases.c: times and durations as text. */

Phrase phrase_number(const Clock *clock, Ticks ticks);
Phrase phrase_instant(const Clock *clock, Ticks ticks);
Phrase phrase_wall_time(const char *format, int64_t wall); /* as strftime(), in English */

/* In a message: "12" or "12 hours"; and "12" or "2027-01-04 06:00". */
Phrase phrase_amount(const Clock *clock, Ticks ticks);
Phrase phrase_moment(const Clock *clock, Ticks ticks);

/* In the chart and on the page. */
Phrase label_offset(int32_t seconds);                   /* UTC+1, UTC+5:30 */
Phrase label_moment(const Clock *clock, Ticks ticks);   /* "12", or "Mon 4 Jan 2027, 06:00" */
Phrase label_duration(const Clock *clock, Ticks ticks); /* an amount; if dated, "1 h 30 min" */

/* Start, end and length. It names the offsets when the clocks change in between. */
Phrase label_window(const Clock *clock, Window window);

/* stamp.c: dates and times of day as a shop spells them. GLib's ISO 8601 reader wants seconds,
 * and aborts without memory, so the few fixed forms are matched here. */

typedef struct {
    int64_t wall;   /* seconds from 1970, as if in UTC */
    int32_t offset; /* seconds */
    bool has_time, has_offset;
} Stamp;

/* ISO 8601, with or without its dashes and colons: YYYY-MM-DD, YYYY-Www-D or YYYY-DDD; then perhaps
 * T or a space and HH[:MM[:SS]][.fraction]; then perhaps Z or ±HH[:MM]. */
bool stamp_parse(const char *text, Stamp *stamp);

/* HH:MM up to 24:00, as minutes. */
bool stamp_parse_minute(const char *text, int32_t *minute);

#endif
