#include "api/time/clock.h"

#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    LONGEST_NAME = 64,
    BLOCK_BYTES = 1 << 14,
};

/* A zone's file ends with a rule for the years that it does not list. Ireland's makes winter the
 * exception, with an offset of 0, which GLib takes for "not given" and replaces by +02:00. The
 * same rule with summer as the exception is read correctly. It has held since 1996. */
static const char IRISH_RULE[] = "\nIST-1GMT0,M10.5.0,M3.5.0/1\n";
static const char IRISH_RULE_RESTATED[] = "GMT0IST,M3.5.0/1,M10.5.0";
static const int64_t YEAR_1996 = 820454400;

/* GLib follows a rule only until 2998. Dates and weekdays repeat every 400 years. */
static const int64_t YEAR_2900 = 29348006400;
static const int64_t FOUR_CENTURIES = INT64_C(146097) * 86400;

/* GLib shares a zone among its users under a lock that ThreadSanitizer cannot see; this one it can.
 */
static pthread_mutex_t zones_lock = PTHREAD_MUTEX_INITIALIZER;

static GTimeZone *acquire(const char *identifier) {
    pthread_mutex_lock(&zones_lock);
    GTimeZone *zone = g_time_zone_new_identifier(identifier);
    pthread_mutex_unlock(&zones_lock);
    return zone;
}

static bool is_name(const char *name) {
    size_t size = strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "/_+-");
    return g_ascii_isupper(name[0]) && !name[size] && size <= LONGEST_NAME;
}

/* A file of the database, or -1. Unlike a stream it needs no memory, the lack of which would be
 * reported as an unknown zone. */
static int open_file(const char *name) {
    const char *folder = getenv("TZDIR"); // NOLINT(concurrency-mt-unsafe): nothing sets it
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder ? folder : "/usr/share/zoneinfo", name);
    return g_file_test(path, G_FILE_TEST_IS_REGULAR) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
}

/* Looks through the whole lines of a block, and returns how many bytes they have. */
static size_t scan_for_link(char *block, const char *name, char target[LONGEST_NAME + 1]) {
    char *line = block;
    for (char *end = NULL; !*target && (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        char link[LONGEST_NAME + 1];
        if (line[0] != 'L' || sscanf(line, "L %64s %64s", target, link) != 2 ||
            strcmp(link, name) != 0)
            *target = '\0';
    }
    return (size_t)(line - block);
}

/* Browsers still send former names such as Asia/Calcutta, whose files Debian 13 installs only on
 * request. The database's source, which is always there, has them as "L TARGET NAME". */
static bool find_link(const char *name, char target[LONGEST_NAME + 1]) {
    int source = open_file("tzdata.zi");
    if (source < 0)
        return false;
    *target = '\0';
    for (size_t offset = 0, scanned = 1; scanned > 0 && !*target; offset += scanned) {
        char block[BLOCK_BYTES + 1];
        ssize_t size = pread(source, block, BLOCK_BYTES, (off_t)offset);
        block[MAX(size, 0)] = '\0';
        scanned = scan_for_link(block, name, target);
    }
    close(source);
    return is_name(target);
}

static bool ends_with_irish_rule(int file) {
    char end[sizeof IRISH_RULE - 1];
    return lseek(file, -(off_t)sizeof end, SEEK_END) >= 0 &&
           read(file, end, sizeof end) == (ssize_t)sizeof end &&
           memcmp(end, IRISH_RULE, sizeof end) == 0;
}

bool zone_load(const char *name, Zone *zone) {
    *zone = (Zone){0};
    if (!is_name(name))
        return false;
    char target[LONGEST_NAME + 1];
    int file = open_file(name);
    if (file < 0 && find_link(name, target)) {
        name = target;
        file = open_file(name);
    }
    if (file < 0)
        return false;
    zone->file = acquire(name);
    if (zone->file && ends_with_irish_rule(file))
        zone->rule = acquire(IRISH_RULE_RESTATED);
    close(file);
    return zone->file != NULL;
}

void zone_release(Zone *zone) {
    if (!zone->file)
        return;
    pthread_mutex_lock(&zones_lock);
    g_time_zone_unref(zone->file);
    if (zone->rule)
        g_time_zone_unref(zone->rule);
    pthread_mutex_unlock(&zones_lock);
    *zone = (Zone){0};
}

int32_t zone_offset(const Zone *zone, int64_t unix_time) {
    if (!zone->file)
        return 0;
    if (unix_time >= YEAR_2900)
        unix_time = YEAR_2900 - FOUR_CENTURIES + (unix_time - YEAR_2900) % FOUR_CENTURIES;
    GTimeZone *source = zone->rule && unix_time >= YEAR_1996 ? zone->rule : zone->file;
    int interval = g_time_zone_find_interval(source, G_TIME_TYPE_UNIVERSAL, unix_time);
    return g_time_zone_get_offset(source, interval);
}
