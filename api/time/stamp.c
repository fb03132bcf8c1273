#include "api/time/clock.h"

#include <math.h>

enum {
    FIRST_YEAR = 1000,
    LAST_YEAR = 9999,
};

static bool take(const char **text, char wanted) {
    bool found = **text == wanted;
    *text += found;
    return found;
}

static bool take_number(const char **text, int digits, int most, int *number) {
    for (*number = 0; digits > 0; digits--, ++*text) {
        if (!g_ascii_isdigit(**text))
            return false;
        *number = *number * 10 + (**text - '0');
    }
    return *number <= most;
}

static size_t count_digits(const char *text) {
    return strspn(text, G_CSET_DIGITS);
}

/* A day past the end of the month runs on into the next. */
static int64_t wall_of(int year, int month, int day) {
    return timegm(&(struct tm){.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day});
}

static bool take_month_and_day(const char **text, int year, bool extended, int64_t *wall) {
    int month = 0;
    int day = 0;
    if (!take_number(text, 2, 12, &month) || take(text, '-') != extended ||
        !take_number(text, 2, 31, &day) ||
        !g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year))
        return false;
    *wall = wall_of(year, month, day);
    return true;
}

static bool take_day_of_year(const char **text, int year, int64_t *wall) {
    int day = 0;
    if (!take_number(text, 3, g_date_is_leap_year((GDateYear)year) ? 366 : 365, &day) || day == 0)
        return false;
    *wall = wall_of(year, 1, day);
    return true;
}

/* Week 1 is the one with 4 January in it. */
static int64_t first_monday(int year) {
    return wall_of(year, 1, 4 - weekday_of(wall_of(year, 1, 4) / SECONDS_PER_DAY));
}

static bool take_week_and_day(const char **text, int year, bool extended, int64_t *wall) {
    int week = 0;
    int day = 0;
    if (!take_number(text, 2, 53, &week) || take(text, '-') != extended ||
        !take_number(text, 1, DAYS_PER_WEEK, &day) || week == 0 || day == 0)
        return false;
    *wall = first_monday(year) + (int64_t)((week - 1) * DAYS_PER_WEEK + day - 1) * SECONDS_PER_DAY;
    return *wall < first_monday(year + 1);
}

static bool take_date(const char **text, int64_t *wall) {
    int year = 0;
    if (!take_number(text, 4, LAST_YEAR, &year) || year < FIRST_YEAR)
        return false;
    bool extended = take(text, '-');
    if (take(text, 'W'))
        return take_week_and_day(text, year, extended, wall);
    /* Seven digits alone are more likely a number in quotes than a year and its day. */
    if (count_digits(*text) == 3)
        return (extended || (*text)[3]) && take_day_of_year(text, year, wall);
    return take_month_and_day(text, year, extended, wall);
}

/* The fraction of a time's last part, to the nearest second. */
static int32_t take_fraction(const char **text, int32_t part_seconds) {
    if (!take(text, '.') && !take(text, ','))
        return 0;
    double fraction = 0;
    for (size_t i = count_digits(*text); i > 0; i--)
        fraction = (fraction + ((*text)[i - 1] - '0')) / 10;
    *text += count_digits(*text);
    return (int32_t)lround(fraction * part_seconds);
}

static bool take_time(const char **text, int32_t *seconds) {
    static const struct {
        int most;
        int32_t seconds;
    } SMALLER_PARTS[] = {{59, SECONDS_PER_MINUTE}, {60, 1}}; /* a minute may have a leap second */
    int number = 0;
    int hour_digits = g_ascii_isdigit((*text)[0]) && (*text)[1] == ':' ? 1 : 2;
    if (!take_number(text, hour_digits, 24, &number))
        return false;
    int32_t last_part = SECONDS_PER_HOUR;
    *seconds = number * last_part;
    bool extended = **text == ':';
    for (size_t i = 0; i < G_N_ELEMENTS(SMALLER_PARTS); i++) {
        if (!(extended ? take(text, ':') : g_ascii_isdigit(**text)))
            break;
        if (!take_number(text, 2, SMALLER_PARTS[i].most, &number))
            return false;
        last_part = SMALLER_PARTS[i].seconds;
        *seconds += number * last_part;
    }
    *seconds += take_fraction(text, last_part);
    return *seconds <= SECONDS_PER_DAY;
}

static bool take_offset(const char **text, int32_t *offset) {
    if (take(text, 'Z') || take(text, 'z'))
        return true;
    int sign = **text == '-' ? -1 : 1;
    int hours = 0;
    int minutes = 0;
    if (!(take(text, '+') || take(text, '-')) || !take_number(text, 2, 23, &hours) ||
        ((take(text, ':') || **text) && !take_number(text, 2, 59, &minutes)))
        return false;
    *offset = sign * (hours * 60 + minutes) * 60;
    return true;
}

bool stamp_parse(const char *text, Stamp *stamp) {
    *stamp = (Stamp){0};
    if (!take_date(&text, &stamp->wall))
        return false;
    stamp->has_time = take(&text, 'T') || take(&text, 't') || take(&text, ' ');
    int32_t seconds = 0;
    if (stamp->has_time && !take_time(&text, &seconds))
        return false;
    stamp->wall += seconds;
    stamp->has_offset = stamp->has_time && *text;
    return (!stamp->has_offset || take_offset(&text, &stamp->offset)) && !*text;
}

bool stamp_parse_minute(const char *text, int32_t *minute) {
    int32_t seconds = 0;
    bool parsed = strchr(text, ':') && take_time(&text, &seconds) && !*text && seconds % 60 == 0;
    *minute = seconds / 60;
    return parsed;
}
