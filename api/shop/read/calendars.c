#include "api/shop/read/read.h"

#include <stdlib.h>

enum {
    MOST_SHIFTS = 1000 /* in a calendar */
};

static void read_minute(const Reader *reader, const Node *node, int32_t *minute) {
    const char *text = cJSON_GetStringValue(node->json);
    if (!text || !stamp_parse_minute(text, minute))
        node_invalid(reader, node, "\"%s\" must be a time of day, such as \"06:00\"", node->key);
}

static void read_shift(const Reader *reader, const Node *node, ShiftSpec *shift) {
    static const char *const WEEK[] = {"mon", "tue", "wed", "thu", "fri", "sat", "sun", NULL};
    Node days, from, to;
    const Member fields[] = {{"days", &days}, {"from", &from}, {"to", &to}, {0}};
    if (!read_object(reader, node, fields) || !read_list(reader, &days, &(size_t){0}))
        return;
    FOR_EACH_ITEM (day, &days)
        shift->days |= 1U << read_choice(reader, &day, WEEK, 0);
    read_minute(reader, &from, &shift->from);
    read_minute(reader, &to, &shift->to);
    if (shift->from == MINUTES_PER_DAY)
        node_invalid(reader, &from, "a shift begins before 24:00; use 00:00 of the next day");
    shift->to += shift->to <= shift->from ? MINUTES_PER_DAY : 0;
}

static int compare_shifts(const void *a, const void *b) {
    return ((const ShiftSpec *)a)->from - ((const ShiftSpec *)b)->from;
}

static int compare_windows(const void *a, const void *b) {
    return COMPARE(((const ExactWindow *)a)->start, ((const ExactWindow *)b)->start);
}

static void read_shifts(const Reader *reader, const Node *list, CalendarSpec *calendar) {
    if (!read_list(reader, list, &calendar->shift_count) ||
        !(calendar->shifts = ARENA_NEW(reader->arena, ShiftSpec, calendar->shift_count)))
        return;
    FOR_EACH_ITEM (item, list)
        read_shift(reader, &item, &calendar->shifts[item.index]);
    qsort(calendar->shifts, calendar->shift_count, sizeof(ShiftSpec), compare_shifts);
    if (calendar->shift_count > MOST_SHIFTS)
        node_fault(reader, list, PROBLEM_TOO_LARGE, "the calendar passes the limit of %d shifts",
                   MOST_SHIFTS);
}

static void read_closed(const Reader *reader, const Node *list, CalendarSpec *calendar) {
    if (!list->json || !read_list(reader, list, &calendar->closed_count) ||
        !(calendar->closed = ARENA_NEW(reader->arena, int64_t, calendar->closed_count)))
        return;
    FOR_EACH_ITEM (item, list) {
        Stamp stamp = {0};
        if (spec_read_stamp(reader, &item, &stamp) && stamp.has_time)
            node_invalid(reader, &item, "a closed day is a date alone, such as 2027-01-06");
        calendar->closed[item.index] = stamp.wall / SECONDS_PER_DAY;
    }
    qsort(calendar->closed, calendar->closed_count, sizeof(int64_t), compare_days);
}

static void read_calendar(const Reader *reader, const Node *node, ShopSpec *spec) {
    Node id, shifts, closed, overtime;
    const Member fields[] = {
        {"id", &id}, {"shifts", &shifts}, {"closed", &closed}, {"overtime", &overtime}, {0}};
    if (!read_object(reader, node, fields))
        return;
    CalendarSpec calendar = {.overtime = spec_read_windows(reader, &overtime, spec)};
    if (calendar.overtime.count > 0)
        qsort(calendar.overtime.items, calendar.overtime.count, sizeof(ExactWindow),
              compare_windows);
    if (shifts.json || !overtime.json)
        read_shifts(reader, &shifts, &calendar);
    read_closed(reader, &closed, &calendar);
    int32_t index = spec_declare_name(reader, &id, &spec->calendar_ids);
    if (index != NO_ID)
        spec->calendars[index] = calendar;
}

void spec_read_calendars(const Reader *reader, const Node *list, ShopSpec *spec) {
    size_t count = 0;
    if (!list->json || !read_list(reader, list, &count) ||
        !(spec->calendars = ARENA_NEW(reader->arena, CalendarSpec, count)))
        return;
    if (count > 0 && !spec->clock.dated)
        node_invalid(reader, list, "calendars need the shop's \"start\"");
    FOR_EACH_ITEM (item, list)
        read_calendar(reader, &item, spec);
}

int32_t spec_read_calendar_name(const Reader *reader, const Node *node, ShopSpec *spec) {
    int32_t index =
        node->json ? spec_find_name(reader, node, &spec->calendar_ids, "calendar") : NO_ID;
    if (index != NO_ID)
        spec->calendars[index].used = true;
    return index;
}
