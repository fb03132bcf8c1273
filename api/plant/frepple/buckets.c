/* A calendar's buckets, as weekly shifts and holidays. */
#include "api/plant/frepple/frepple.h"

#include "api/time/stamp.h"

enum {
    MINUTES_PER_WEEK = DAYS_PER_WEEK * MINUTES_PER_DAY,
    LONGEST_HOLIDAY = 92 * SECONDS_PER_DAY,
};

/* A bucket that closes for a few whole days is a holiday. Any other holds every week. */
static bool add_holiday(Model *model, const cJSON *bucket, bool is_all_day) {
    Stamp start = {0};
    Stamp end = {0};
    if (!record_text(bucket, "start") || !record_text(bucket, "end") ||
        !stamp_parse(record_text(bucket, "start"), &start) ||
        !stamp_parse(record_text(bucket, "end"), &end) || end.wall - start.wall > LONGEST_HOLIDAY)
        return false;
    if (!is_all_day || record_number(bucket, "quantity", 0) > 0) {
        plant_guess(model->plant, bucket,
                    "a calendar bucket that changes the hours of a few days is left out");
        return true;
    }
    cJSON *stop = add(model, &model->plant->records[TABLE_DOWNTIME], NULL, cJSON_Object, bucket);
    add_text(model, stop, "calendar", record_text(bucket, "calendar"));
    for (int is_end = 0; is_end <= 1; is_end++) {
        struct tm day = wall_time_fields(is_end ? MAX(end.wall - 1, start.wall) : start.wall);
        add_text(model, stop, is_end ? "end" : "start",
                 string_format(model->tree->arena, "%04d-%02d-%02d", day.tm_year + 1900,
                               day.tm_mon + 1, day.tm_mday));
    }
    return true;
}

/* For each minute of the week, the first bucket that covers it decides. */
static void paint_week(Model *model, const char *name, bool is_open[MINUTES_PER_WEEK]) {
    bool is_decided[MINUTES_PER_WEEK] = {0};
    memset(is_open, record_number(first_child(rows_of(model, CALENDARS, name)), "quantity", 0) > 0,
           MINUTES_PER_WEEK);
    FOR_EACH_CHILD (bucket, rows_of(model, BUCKETS, name)) {
        int32_t from = 0;
        int32_t to = 0;
        stamp_parse_minute(record_text(bucket, "from") ? record_text(bucket, "from") : "00:00",
                           &from);
        stamp_parse_minute(record_text(bucket, "to") ? record_text(bucket, "to") : "00:00", &to);
        to = to ? to : MINUTES_PER_DAY;
        if (add_holiday(model, bucket, to - from == MINUTES_PER_DAY))
            continue;
        bool opens = record_number(bucket, "quantity", 0) > 0;
        for (int day = 0; day < DAYS_PER_WEEK; day++) {
            if (cJSON_IsFalse(json_member(bucket, WEEKDAYS[day])))
                continue;
            for (int minute = day * MINUTES_PER_DAY + from; minute < day * MINUTES_PER_DAY + to;
                 minute++) {
                is_open[minute] = is_decided[minute] ? is_open[minute] : opens;
                is_decided[minute] = true;
            }
        }
    }
}

void frepple_add_calendar(Model *model, cJSON *record, const cJSON *row) {
    const cJSON *name =
        json_member(json_member(row, "calendar")
                        ? row
                        : first_child(rows_of(model, LOCATIONS, record_text(row, "location"))),
                    "calendar");
    bool is_open[MINUTES_PER_WEEK];
    tree_add_copy(model->tree, record, "calendar", name);
    if (!name || !is_new(model, "calendar", name->valuestring))
        return;
    paint_week(model, name->valuestring, is_open);
    for (int from = 0, to = 1; from < MINUTES_PER_WEEK; from = to++) {
        while (to % MINUTES_PER_DAY && is_open[to] == is_open[from])
            to++;
        if (!is_open[from])
            continue;
        cJSON *shift = add(model, &model->plant->records[TABLE_SHIFTS], NULL, cJSON_Object, name);
        add_text(model, shift, "calendar", name->valuestring);
        add_text(model, add(model, shift, "days", cJSON_Array, name), NULL,
                 WEEKDAYS[from / MINUTES_PER_DAY]);
        for (int is_end = 0; is_end <= 1; is_end++) {
            int minute = (is_end ? to : from) % MINUTES_PER_DAY;
            add_text(model, shift, is_end ? "to" : "from",
                     string_format(model->tree->arena, "%02d:%02d", minute / MINUTES_PER_HOUR,
                                   minute % MINUTES_PER_HOUR));
        }
    }
}
