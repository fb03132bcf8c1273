#include "api/shop/read/read.h"

#include <math.h>

bool spec_read_stamp(const Reader *reader, const Node *node, Stamp *stamp) {
    const char *text = cJSON_GetStringValue(node->json);
    return (text && stamp_parse(text, stamp)) ||
           node_invalid(reader, node,
                        "this must be a date or date-time in ISO 8601, such as 2027-01-04 or "
                        "2027-01-04T08:00, that exists");
}

/* The Unix time. One that a clock change skips or repeats is not guessed in silence. */
static int64_t resolve(const Reader *reader, const Node *node, const Clock *clock, Stamp stamp) {
    if (stamp.has_offset)
        return stamp.wall - stamp.offset;
    int64_t instant = clock_from_wall(clock, stamp.wall);
    int32_t offset = (int32_t)(stamp.wall - instant);
    int32_t later = zone_offset(&clock->zone, instant + SECONDS_PER_DAY);
    bool skipped = zone_offset(&clock->zone, instant) != offset;
    bool repeated = later != offset && zone_offset(&clock->zone, stamp.wall - later) == later;
    if (stamp.has_time && (skipped || repeated))
        report_warning(reader->report,
                       "a clock change %s %s; it is read with the offset from before the change",
                       skipped ? "skips" : "repeats", node->json->valuestring);
    return instant;
}

static void read_zone(const Reader *reader, const Node *node, Clock *clock) {
    const char *name = cJSON_GetStringValue(node->json);
    if (!node->json || (name && strcmp(name, "UTC") == 0))
        return;
    if (!name || !zone_load(name, &clock->zone))
        node_invalid(reader, node, "the time zone must be an IANA name, such as Europe/Berlin");
}

void spec_read_clock(const Reader *reader, const Node *start, const Node *zone, const Node *unit,
                     ShopSpec *spec) {
    static const char *const UNITS[] = {"minutes", "seconds", "hours", "days", NULL};
    static const int32_t UNIT_SECONDS[] = {SECONDS_PER_MINUTE, 1, SECONDS_PER_HOUR,
                                           SECONDS_PER_DAY};
    int choice = read_choice(reader, unit, UNITS, 0);
    Clock *clock = &spec->clock;
    clock->dated = start->json != NULL;
    clock->unit_name = clock->dated || unit->json ? UNITS[choice] : "";
    clock->unit_seconds = UNIT_SECONDS[choice];
    clock->unit = (ExactTime)MILLION * (clock->dated ? clock->unit_seconds : 1);
    spec->grid = (ExactTime)MILLION * (clock->dated ? SECONDS_PER_MINUTE : 1);
    read_zone(reader, zone, clock);
    Stamp stamp = {0};
    if (start->json && spec_read_stamp(reader, start, &stamp))
        clock->origin = resolve(reader, start, clock, stamp);
}

bool spec_read_moment(const Reader *reader, const Node *node, TimeKind kind, const Clock *clock,
                      ExactTime *time) {
    Stamp stamp = {0};
    if (!clock->dated)
        return node_invalid(reader, node,
                            "this must be a number; a date needs the shop's \"start\"");
    if (!spec_read_stamp(reader, node, &stamp))
        return false;
    if (!stamp.has_time && (kind == TIME_UNTIL || kind == TIME_DUE))
        stamp.wall += SECONDS_PER_DAY;
    *time = (ExactTime)(resolve(reader, node, clock, stamp) - clock->origin) * MILLION;
    return true;
}

static bool read_plain(const Reader *reader, const Node *node, TimeKind kind, const Clock *clock,
                       ExactTime *time) {
    double number = 0;
    if (!read_number(reader, node, &number))
        return false;
    bool may_be_past =
        kind == TIME_DUE || kind == TIME_PIN || (clock->dated && kind != TIME_AMOUNT);
    if (number < 0 && !may_be_past)
        return node_invalid(reader, node, "this time must not be negative");
    if (fabs(number) > (double)TICKS_MAX)
        return node_fault(reader, node, PROBLEM_TOO_LARGE, "this time passes the limit of 2^53");
    *time = clock_exact_time(clock, number);
    return true;
}

void spec_read_time(const Reader *reader, const Node *node, TimeKind kind, ShopSpec *spec,
                    ExactTime *time) {
    if (!node->json)
        return;
    bool is_date = kind != TIME_AMOUNT && cJSON_IsString(node->json);
    if (!(is_date ? spec_read_moment : read_plain)(reader, node, kind, &spec->clock, time))
        return;
    while (exact_floor(*time, spec->grid) * spec->grid != *time)
        spec->grid /= spec->clock.dated ? SECONDS_PER_MINUTE : 10;
}

static void read_window(const Reader *reader, const Node *node, ShopSpec *spec,
                        ExactWindow *window) {
    Node start, end;
    const Member fields[] = {{"start", &start}, {"end", &end}, {0}};
    if (!read_object(reader, node, fields))
        return;
    for (const Member *field = fields; field->name; field++)
        if (!field->node->json)
            node_invalid(reader, field->node, "a window needs its \"%s\"", field->name);
    *window = (ExactWindow){-EXACT_NEVER, EXACT_NEVER};
    spec_read_time(reader, &start, TIME_FROM, spec, &window->start);
    spec_read_time(reader, &end, TIME_UNTIL, spec, &window->end);
    if (window->end < window->start)
        node_invalid(reader, &end, "the window ends before it starts");
}

ExactWindows spec_read_windows(const Reader *reader, const Node *list, ShopSpec *spec) {
    ExactWindows windows = {0};
    if (!list->json || !read_list(reader, list, &windows.count) ||
        !(windows.items = ARENA_NEW(reader->arena, ExactWindow, windows.count)))
        return (ExactWindows){0};
    FOR_EACH_ITEM (item, list)
        read_window(reader, &item, spec, &windows.items[item.index]);
    return windows;
}
