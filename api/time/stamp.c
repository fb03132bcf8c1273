#include "api/time/stamp.h"

#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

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

static bool take_date(const char **text, int64_t *wall) {
    int year = 0;
    int month = 0;
    int day = 0;
    if (!take_number(text, 4, 9999, &year) || !take(text, '-') ||
        !take_number(text, 2, 12, &month) || !take(text, '-') || !take_number(text, 2, 31, &day) ||
        year < 1000 || !g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year))
        return false;
    *wall = timegm(&(struct tm){.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day});
    return true;
}

static bool take_time(const char **text, int32_t *seconds) {
    int hour = 0;
    int minute = 0;
    int second = 0;
    int hour_digits = g_ascii_isdigit((*text)[0]) && (*text)[1] == ':' ? 1 : 2;
    if (!take_number(text, hour_digits, 24, &hour) || !take(text, ':') ||
        !take_number(text, 2, 59, &minute) ||
        (take(text, ':') && !take_number(text, 2, 60, &second)))
        return false;
    if (take(text, '.') || take(text, ',')) {
        second += **text >= '5' && **text <= '9';
        *text += strspn(*text, "0123456789");
    }
    *seconds = (hour * 60 + minute) * 60 + second;
    return *seconds <= DAY_SECONDS;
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
    bool parsed = take_time(&text, &seconds) && !*text && seconds % 60 == 0;
    *minute = seconds / 60;
    return parsed;
}

/* GLib shares a zone among its users under a lock that ThreadSanitizer cannot see; this one it can.
 */
static pthread_mutex_t zones_lock = PTHREAD_MUTEX_INITIALIZER;

GTimeZone *stamp_load_zone(const char *name) {
    size_t size = strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "/_+-");
    if (!g_ascii_isupper(name[0]) || name[size] || size > 64)
        return NULL;
    const char *folder = getenv("TZDIR"); // NOLINT(concurrency-mt-unsafe): nothing sets it
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder ? folder : "/usr/share/zoneinfo", name);
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;
    pthread_mutex_lock(&zones_lock);
    GTimeZone *zone = g_time_zone_new_identifier(name);
    pthread_mutex_unlock(&zones_lock);
    return zone;
}

void stamp_release_zone(GTimeZone *zone) {
    pthread_mutex_lock(&zones_lock);
    g_time_zone_unref(zone);
    pthread_mutex_unlock(&zones_lock);
}
