#include "api/chart/time_label.h"

#include <inttypes.h>
#include <stdlib.h>

#include "api/output/output.h"

static void write_field(Buffer *out, char letter, const struct tm *fields) {
    static const char *const days[] = {"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
    static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                         "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    switch (letter) {
    case 'a':
        buffer_text(out, days[fields->tm_wday]);
        break;
    case 'b':
        buffer_text(out, months[fields->tm_mon]);
        break;
    case 'd':
        buffer_format(out, "%d", fields->tm_mday);
        break;
    case 'Y':
        buffer_format(out, "%" PRId64, (int64_t)fields->tm_year + 1900);
        break;
    case 'H':
        buffer_format(out, "%02d", fields->tm_hour);
        break;
    case 'M':
        buffer_format(out, "%02d", fields->tm_min);
        break;
    default:
        buffer_format(out, "%02d", fields->tm_sec);
    }
}

void wall_time_format(Buffer *out, const char *format, int64_t wall_time) {
    struct tm fields = wall_time_fields(wall_time);
    for (const char *at = format; *at; at++)
        if (at[0] == '%' && at[1])
            write_field(out, *++at, &fields);
        else
            buffer_add(out, at, 1);
}

void label_write_offset(Buffer *out, int32_t seconds) {
    int minutes = abs(seconds) / SECONDS_PER_MINUTE;
    buffer_text(out, "UTC");
    if (minutes)
        buffer_format(out, "%s%d", seconds < 0 ? "−" : "+", minutes / 60);
    if (minutes % 60)
        buffer_format(out, ":%02d", minutes % 60);
}

static void write_time(Buffer *out, const char *date_format, int64_t wall_time) {
    wall_time_format(out, date_format, wall_time);
    wall_time_format(out, wall_time % SECONDS_PER_MINUTE ? "%H:%M:%S" : "%H:%M", wall_time);
}

void label_write_moment(Buffer *out, const Clock *clock, Ticks ticks) {
    if (clock->dated)
        write_time(out, "%a %d %b %Y, ", clock_to_wall(clock, clock_unix_time(clock, ticks)));
    else
        clock_write_number(clock, ticks, out);
}

/* A weighted sum may pass any date, and the range of 64 bits. */
static void write_seconds(Buffer *out, ExactTime seconds) {
    static const struct {
        int64_t seconds;
        const char *name;
    } parts[] = {
        {SECONDS_PER_DAY, "d"}, {SECONDS_PER_HOUR, "h"}, {SECONDS_PER_MINUTE, "min"}, {1, "s"}};
    if (seconds == 0)
        buffer_text(out, "0 s");
    for (size_t i = 0; seconds > 0; i++) {
        ExactTime whole = seconds / parts[i].seconds;
        seconds %= parts[i].seconds;
        if (whole)
            buffer_format(out, "%.0f %s%s", (double)whole, parts[i].name, seconds ? " " : "");
    }
}

void label_write_duration(Buffer *out, const Clock *clock, Ticks ticks) {
    if (clock->dated)
        write_seconds(out, exact_floor(ticks * clock->tick + MILLION / 2, MILLION));
    else
        words_write_amount(out, clock, "", ticks);
}

static void write_dated_window(Buffer *out, const Clock *clock, Window window) {
    int64_t start = clock_unix_time(clock, window.start);
    int64_t end = clock_unix_time(clock, window.end);
    int32_t start_offset = clock_utc_offset(clock, start);
    int32_t end_offset = clock_utc_offset(clock, end);
    bool same_day =
        (start + start_offset) / SECONDS_PER_DAY == (end + end_offset) / SECONDS_PER_DAY;
    write_time(out, "%a %d %b, ", start + start_offset);
    if (start_offset != end_offset) {
        buffer_text(out, " ");
        label_write_offset(out, start_offset);
    }
    buffer_text(out, " to ");
    write_time(out, same_day ? "" : "%a %d %b, ", end + end_offset);
    if (start_offset != end_offset) {
        buffer_text(out, " ");
        label_write_offset(out, end_offset);
    }
}

void label_write_window(Buffer *out, const Clock *clock, Window window) {
    if (clock->dated) {
        write_dated_window(out, clock, window);
    } else {
        clock_write_number(clock, window.start, out);
        buffer_text(out, " to ");
        clock_write_number(clock, window.end, out);
    }
    buffer_text(out, " (");
    label_write_duration(out, clock, window.end - window.start);
    buffer_text(out, ")");
}
