#include "api/plant/plant.h"

#include <math.h>

#include "api/time/clock.h"

#define CALENDAR_SEPARATORS ",;|+"
#define ALL_SHIFTS "all shifts" /* the calendar of shifts that nobody names */

enum {
    DATE_LENGTH = sizeof "2027-03-01" - 1,
    MOST_CLOSED_DAYS = 3660, /* in one row */
};

/* A moment so many seconds after an ISO date or date-time, on the wall clock; or a date alone. */
static cJSON *shifted(Plant *plant, const cJSON *moment, int64_t seconds, bool has_time) {
    Stamp stamp = {0};
    if (!cJSON_IsString(moment) || !stamp_parse(moment->valuestring, &stamp)) {
        plant_fault(plant, moment, "this must be a date");
        return NULL;
    }
    char text[ISO_SIZE];
    notation_wall_time(stamp.wall + seconds, has_time, text);
    const char *offset =
        stamp.has_offset && has_time ? moment->valuestring + strlen("2027-03-01T06:00:00") : "";
    return tree_add_string(plant->tree, NULL, NULL,
                           string_format(plant->tree->arena, "%s%s", text, offset),
                           tree_cell(moment));
}

int32_t record_minute(const cJSON *record, const char *key) {
    int32_t minute = 0;
    if (record_text(record, key))
        stamp_parse_minute(record_text(record, key), &minute);
    return minute;
}

static bool is_day(const cJSON *moment) {
    return moment && cJSON_IsString(moment) && strlen(moment->valuestring) == DATE_LENGTH;
}

/* The row's start and end: as they stand, or from a date, times of day and a duration. */
static cJSON *window_of(Plant *plant, cJSON *record) {
    cJSON *start = record_take(record, json_member(record, "start") ? "start" : "date");
    cJSON *end = record_take(record, "end");
    const cJSON *duration = json_member(record, "duration");
    int64_t from = (int64_t)record_minute(record, "from") * SECONDS_PER_MINUTE;
    int64_t to = (int64_t)record_minute(record, "to") * SECONDS_PER_MINUTE;
    if (json_member(record, "to") && (end || start))
        end = shifted(plant, end ? end : start, to + (!end && to <= from ? SECONDS_PER_DAY : 0),
                      true);
    if (json_member(record, "from") && start)
        start = shifted(plant, start, from, true);
    if (!end && duration && start && cJSON_IsNumber(start))
        end = tree_add_number(plant->tree, NULL, NULL, start->valuedouble + duration->valuedouble,
                              tree_cell(duration));
    else if (!end && duration && start)
        end = shifted(plant, start,
                      llround(fmin(duration->valuedouble * plant->settings.time_unit, INT32_MAX)),
                      true);
    else if (!end && is_day(start))
        end = tree_add_copy(plant->tree, NULL, NULL, start);
    if (!start || !end) {
        plant_fault(plant, record, "the row needs a start and an end");
        return NULL;
    }
    cJSON *window = tree_add(plant->tree, NULL, NULL, cJSON_Object, tree_cell(record));
    tree_attach(window, "start", start);
    tree_attach(window, "end", end);
    return window;
}

static void close_days(Plant *plant, cJSON *calendar, const cJSON *window) {
    const cJSON *start = json_member(window, "start");
    const cJSON *end = json_member(window, "end");
    if (!is_day(start) || !is_day(end) || strcmp(start->valuestring, end->valuestring) > 0) {
        plant_fault(plant, window,
                    "a calendar closes for whole days, from a date to the same or a later one");
        return;
    }
    for (int64_t day = 0; day < MOST_CLOSED_DAYS; day++) {
        cJSON *date = shifted(plant, start, day * SECONDS_PER_DAY, false);
        tree_attach(plant_list_in(plant, calendar, "closed"), NULL, date);
        if (!date || strcmp(date->valuestring, end->valuestring) >= 0)
            return;
    }
    plant_fault(plant, end, "a row may close at most %d days", MOST_CLOSED_DAYS);
}

static cJSON *days_of(Plant *plant, cJSON *record) {
    cJSON *days = record_take(record, "days");
    if (days)
        return days;
    bool has_marks = false;
    days = tree_add(plant->tree, NULL, NULL, cJSON_Array, tree_cell(record));
    for (const char *const *day = WEEKDAYS; *day; day++)
        has_marks |= json_member(record, *day) != NULL;
    for (const char *const *day = WEEKDAYS; *day; day++)
        if (!has_marks || cJSON_IsTrue(json_member(record, *day)))
            tree_put_string(plant->tree, days, NULL, *day);
    if (!has_marks)
        plant_guess(plant, record,
                    "hours without days hold on every day, weekends too; a column Days, with "
                    "Mon-Fri or the like, says otherwise");
    return days;
}

static void add_shift(Plant *plant, cJSON *calendar, cJSON *record) {
    cJSON *shifts = plant_list_in(plant, calendar, "shifts");
    bool is_dated = json_member(record, "date") || json_member(record, "start");
    bool has_hours = json_member(record, "from") || json_member(record, "to");
    if (cJSON_IsFalse(json_member(record, "working"))) {
        if (has_hours && record_minute(record, "from") != record_minute(record, "to"))
            report_warning(plant->report,
                           is_dated
                               ? "a date that is not working is closed all day, whatever its "
                                 "hours; stop for less with a row of downtime"
                               : "weekly hours that are not working are taken out of no other "
                                 "shift; write the hours before and after a break as two shifts");
        record_take(record, "from");
        record_take(record, "to");
        const cJSON *window = is_dated ? window_of(plant, record) : NULL;
        if (window)
            close_days(plant, calendar, window);
    } else if (is_dated) {
        tree_attach(plant_list_in(plant, calendar, "overtime"), NULL, window_of(plant, record));
    } else if (has_hours) {
        cJSON *days = days_of(plant, record);
        cJSON *shift = tree_add(plant->tree, shifts, NULL, cJSON_Object, tree_cell(record));
        tree_attach(shift, "days", days);
        tree_attach(shift, "from", record_take(record, "from"));
        tree_attach(shift, "to", record_take(record, "to"));
    }
}

static void set_calendar(Plant *plant, cJSON *item, const cJSON *calendar, const cJSON *source) {
    const char *earlier = record_text(item, "calendar");
    const cJSON *id = json_member(calendar, "id");
    if (item && !earlier)
        tree_add_copy(plant->tree, item, "calendar", id);
    else if (earlier && g_strcmp0(earlier, cJSON_GetStringValue(id)) != 0)
        plant_fault(plant, source, "\"%.100s\" has the calendar \"%.100s\" already",
                    record_text(item, "id"), earlier);
}

/* Shifts of a machine or a person make a calendar of that name. */
static cJSON *calendar_of_row(Plant *plant, const cJSON *record, bool are_unnamed) {
    const cJSON *machine = json_member(record, "machine");
    const cJSON *person = json_member(record, "person");
    const cJSON *name = machine ? machine : person ? person : json_member(record, "calendar");
    const char *id = name && (machine || person || !are_unnamed) ? name->valuestring : ALL_SHIFTS;
    cJSON *calendar = register_enter(plant, &plant->calendars, id, name ? name : record);
    FOR_EACH_CHILD (member, machine ? plant_machines_named(plant, machine) : NULL)
        set_calendar(plant, map_get(&plant->machines.items, member->valuestring), calendar,
                     machine);
    if (person && !machine)
        set_calendar(plant, register_find(plant, &plant->people, person), calendar, person);
    return calendar;
}

static bool any_has_calendar(const cJSON *list) {
    FOR_EACH_CHILD (item, list)
        if (json_member(item, "calendar"))
            return true;
    return false;
}

static void add_shifts(Plant *plant) {
    bool are_unnamed = !plant_has_column(plant, TABLE_MACHINES, "calendar") &&
                       !any_has_calendar(plant->machines.list) &&
                       !any_has_calendar(plant->people.list);
    FOR_EACH_CHILD (record, &plant->records[TABLE_SHIFTS])
        add_shift(plant, calendar_of_row(plant, record, are_unnamed), record);
    const cJSON *common = are_unnamed || !plant_has_column(plant, TABLE_SHIFTS, "calendar")
                              ? map_get(&plant->calendars.items, ALL_SHIFTS)
                              : NULL;
    if (common)
        report_warning(plant->report, "no machine names these shifts, so every machine without a "
                                      "calendar works in all of them");
    FOR_EACH_CHILD (machine, common ? plant->machines.list : NULL)
        if (!json_member(machine, "calendar"))
            set_calendar(plant, machine, common, common);
}

static void add_window(Plant *plant, cJSON *item, const cJSON *window) {
    if (item)
        tree_add_copy(plant->tree, plant_list_in(plant, item, "downtime"), NULL, window);
}

/* Whole days close the calendars. Whatever has none, or is to stop for less, gets downtime. */
static void add_holiday(Plant *plant, const cJSON *window) {
    bool is_whole = is_day(json_member(window, "start")) && is_day(json_member(window, "end"));
    FOR_EACH_CHILD (calendar, is_whole ? plant->calendars.list : NULL)
        close_days(plant, calendar, window);
    FOR_EACH_CHILD (machine, plant->machines.list)
        if (!is_whole || !json_member(machine, "calendar"))
            add_window(plant, machine, window);
}

/* One column, such as "Resource", may name machines, people and tools. */
static void add_stop(Plant *plant, const cJSON *name, const cJSON *window) {
    const char *text = name->valuestring;
    cJSON *other = map_get(&plant->people.items, text) ? map_get(&plant->people.items, text)
                                                       : map_get(&plant->tools.items, text);
    bool is_machine = map_get(&plant->machines.items, text) || map_get(&plant->groups, text);
    if (!is_machine && other)
        add_window(plant, other, window);
    else if (!is_machine && text_is_one_of(text_bytes(text), "all|*"))
        add_holiday(plant, window);
    else
        FOR_EACH_CHILD (member, plant_machines_named(plant, name))
            add_window(plant, map_get(&plant->machines.items, member->valuestring), window);
}

static void add_downtime(Plant *plant, cJSON *record) {
    const cJSON *window = window_of(plant, record);
    const cJSON *machine = json_member(record, "machine");
    const cJSON *person = json_member(record, "person");
    const cJSON *tool = json_member(record, "tool");
    const cJSON *name = json_member(record, "calendar");
    if (!window)
        return;
    if (machine) /* beside it, a person is who mends it, and a shift is when */
        add_stop(plant, machine, window);
    else if (tool)
        add_window(plant, register_find(plant, &plant->tools, tool), window);
    else if (person)
        add_window(plant, register_find(plant, &plant->people, person), window);
    else if (name)
        close_days(plant, register_find(plant, &plant->calendars, name), window);
    else
        add_holiday(plant, window);
}

/* "Early, Late" becomes a calendar of that name, with the hours of both. */
static void join_calendars(Plant *plant, const cJSON *name) {
    Cell cell = tree_cell(name);
    if (cJSON_IsString(name) && cell.table && !plant->calendars.list)
        plant_fault(plant, name,
                    "no table gives the hours of \"%.100s\"; add a table of shifts, or leave this "
                    "column out with ignore_columns",
                    name->valuestring);
    if (!cJSON_IsString(name) || !plant->calendars.list ||
        !strpbrk(name->valuestring, CALENDAR_SEPARATORS) ||
        map_get(&plant->calendars.items, name->valuestring))
        return;
    cJSON *joined = register_enter(plant, &plant->calendars, name->valuestring, name);
    const cJSON *first = NULL;
    for (char *rest = string_copy(plant->scratch, name->valuestring); rest;) {
        const cJSON *part =
            tree_add_string(plant->tree, NULL, NULL, g_strstrip(strsep(&rest, CALENDAR_SEPARATORS)),
                            tree_cell(name));
        const cJSON *calendar = part ? register_find(plant, &plant->calendars, part) : NULL;
        const cJSON *closed = json_member(calendar, "closed");
        if (!calendar)
            return;
        for (const char *const *key = (const char *const[]){"shifts", "overtime", NULL}; *key;
             key++)
            FOR_EACH_CHILD (hours, json_member(calendar, *key))
                tree_add_copy(plant->tree, plant_list_in(plant, joined, *key), NULL, hours);
        if (!first)
            tree_add_copy(plant->tree, joined, "closed", closed);
        else if (closed != json_member(first, "closed") &&
                 !cJSON_Compare(closed, json_member(first, "closed"), true))
            plant_fault(
                plant, name,
                "these calendars close on different days; write their hours as one calendar");
        first = calendar;
    }
}

void plant_add_times(Plant *plant) {
    add_shifts(plant);
    FOR_EACH_CHILD (record, &plant->records[TABLE_DOWNTIME])
        if (!arena_should_stop(plant->scratch) && !plant->report->faults_left_out)
            add_downtime(plant, record);
    for (int turn = 0; turn < 2; turn++)
        FOR_EACH_CHILD (item, turn ? plant->people.list : plant->machines.list)
            join_calendars(plant, json_member(item, "calendar"));
}
