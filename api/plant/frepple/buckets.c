/* A calendar's buckets, as weekly shifts and holidays. */
#include "api/plant/frepple/frepple.h"

#include "api/time/clock.h"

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
    cJSON *stop = tree_add(model->tree, &model->plant->records[TABLE_DOWNTIME], NULL, cJSON_Object,
                           tree_cell(bucket));
    tree_put_string(model->tree, stop, "calendar", record_text(bucket, "calendar"));
    char day[ISO_SIZE];
    notation_wall_time(start.wall, false, day);
    tree_put_string(model->tree, stop, "start", string_copy(model->tree->arena, day));
    notation_wall_time(MAX(end.wall - 1, start.wall), false, day);
    tree_put_string(model->tree, stop, "end", string_copy(model->tree->arena, day));
    return true;
}

/* For each minute of the week, the first bucket that covers it decides. */
static void paint_week(Model *model, const char *name, bool is_open[MINUTES_PER_WEEK]) {
    bool is_decided[MINUTES_PER_WEEK] = {0};
    memset(is_open, record_number(first_child(rows_of(model, CALENDARS, name)), "quantity", 0) > 0,
           MINUTES_PER_WEEK);
    FOR_EACH_CHILD (bucket, rows_of(model, BUCKETS, name)) {
        int from = record_minute(bucket, "from");
        int to = record_minute(bucket, "to") ? record_minute(bucket, "to") : MINUTES_PER_DAY;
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
        cJSON *shift = tree_add(model->tree, &model->plant->records[TABLE_SHIFTS], NULL,
                                cJSON_Object, tree_cell(name));
        tree_put_string(model->tree, shift, "calendar", name->valuestring);
        tree_put_string(model->tree,
                        tree_add(model->tree, shift, "days", cJSON_Array, tree_cell(name)), NULL,
                        WEEKDAYS[from / MINUTES_PER_DAY]);
        for (int is_end = 0; is_end <= 1; is_end++) {
            int minute = (is_end ? to : from) % MINUTES_PER_DAY;
            tree_put_string(model->tree, shift, is_end ? "to" : "from",
                            string_format(model->tree->arena, "%02d:%02d",
                                          minute / MINUTES_PER_HOUR, minute % MINUTES_PER_HOUR));
        }
    }
}
