/* Times and durations as people read them, in the chart and on the page. A wall time is seconds
 * since 1970 on the shop's wall clock. */
#ifndef API_CHART_TIME_LABEL_H
#define API_CHART_TIME_LABEL_H

#include "api/plan.h"

/* Like strftime() with %a %b %d %Y %H %M %S, but English in any locale, and %d unpadded. */
void wall_time_format(Buffer *out, const char *format, int64_t wall_time);

void label_write_offset(Buffer *out, int32_t seconds); /* UTC+1, UTC+5:30 */

/* "12", or "Mon 4 Jan 2027, 06:00". */
void label_write_moment(Buffer *out, const Clock *clock, Ticks ticks);

/* "12", "12 hours", or in a dated shop "1 h 30 min". */
void label_write_duration(Buffer *out, const Clock *clock, Ticks ticks);

/* Start, end and length. It names the offsets when the clocks change in between. */
void label_write_window(Buffer *out, const Clock *clock, Window window);

#endif
