#include "api/time/clock.h"

#include <locale.h>
#include <stdlib.h>

Phrase phrase_number(const Clock *clock, Ticks ticks) {
    Phrase phrase;
    *clock_put_number(clock, ticks, phrase.text) = '\0';
    return phrase;
}

Phrase phrase_instant(const Clock *clock, Ticks ticks) {
    Phrase phrase;
    *clock_put_instant(clock, ticks, phrase.text) = '\0';
    return phrase;
}

/* The C locale is built in, and takes no memory. */
Phrase phrase_wall_time(const char *format, int64_t wall) {
    Phrase phrase = {""};
    struct tm fields = wall_time_fields(wall);
    locale_t english = newlocale(LC_ALL_MASK, "C", NULL);
    strftime_l(phrase.text, sizeof phrase.text, format, &fields, english);
    freelocale(english);
    return phrase;
}

/* To the minute, unless it has seconds. */
static Phrase date_and_time(const char *date_format, int64_t wall) {
    const char *time_format = wall % SECONDS_PER_MINUTE ? "%H:%M:%S" : "%H:%M";
    return phrase_wall_time(phrase_format("%s%s", date_format, time_format).text, wall);
}

Phrase phrase_amount(const Clock *clock, Ticks ticks) {
    const char *unit = clock->unit_name;
    bool singular = *unit && ticks * clock->tick == clock->unit;
    return phrase_format("%s%s%.*s", phrase_number(clock, ticks).text, *unit ? " " : "",
                         (int)strlen(unit) - singular, unit);
}

Phrase phrase_moment(const Clock *clock, Ticks ticks) {
    return clock->dated ? date_and_time("%Y-%m-%d ", clock_wall_time(clock, ticks))
                        : phrase_number(clock, ticks);
}

Phrase label_offset(int32_t seconds) {
    int minutes = abs(seconds) / SECONDS_PER_MINUTE;
    if (minutes == 0)
        return (Phrase){"UTC"};
    return phrase_format("UTC%s%d%s", seconds < 0 ? "−" : "+", minutes / 60,
                         minutes % 60 ? phrase_format(":%02d", minutes % 60).text : "");
}

Phrase label_moment(const Clock *clock, Ticks ticks) {
    return clock->dated ? date_and_time("%a %-d %b %Y, ", clock_wall_time(clock, ticks))
                        : phrase_number(clock, ticks);
}

/* A weighted sum may pass any date, and the range of 64 bits. */
Phrase label_duration(const Clock *clock, Ticks ticks) {
    static const int64_t LENGTHS[] = {SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE, 1};
    static const char *const NAMES[] = {"d", "h", "min", "s"};
    if (!clock->dated)
        return phrase_amount(clock, ticks);
    ExactTime seconds = exact_floor(ticks * clock->tick + MILLION / 2, MILLION);
    Phrase label = {""};
    for (size_t i = 0; seconds > 0; i++) {
        ExactTime whole = seconds / LENGTHS[i];
        seconds %= LENGTHS[i];
        if (whole)
            label = phrase_format("%s%.0f %s%s", label.text, (double)whole, NAMES[i],
                                  seconds ? " " : "");
    }
    return *label.text ? label : (Phrase){"0 s"};
}

Phrase label_window(const Clock *clock, Window window) {
    Phrase length = label_duration(clock, window.end - window.start);
    if (!clock->dated)
        return phrase_format("%s to %s (%s)", phrase_number(clock, window.start).text,
                             phrase_number(clock, window.end).text, length.text);
    int64_t start = clock_wall_time(clock, window.start);
    int64_t end = clock_wall_time(clock, window.end);
    bool same_day = start / SECONDS_PER_DAY == end / SECONDS_PER_DAY;
    Phrase from = date_and_time("%a %-d %b, ", start);
    Phrase to = date_and_time(same_day ? "" : "%a %-d %b, ", end);
    int32_t before = zone_offset(&clock->zone, clock_unix_time(clock, window.start));
    int32_t after = zone_offset(&clock->zone, clock_unix_time(clock, window.end));
    if (before == after)
        return phrase_format("%s to %s (%s)", from.text, to.text, length.text);
    return phrase_format("%s %s to %s %s (%s)", from.text, label_offset(before).text, to.text,
                         label_offset(after).text, length.text);
}
