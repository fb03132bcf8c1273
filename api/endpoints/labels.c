#include "api/endpoints/endpoints.h"

#include "api/chart/time_label.h"
#include "api/shop/read/read.h"

#define SECONDS_TO_YEAR_10000 INT64_C(253402300800)

typedef void (*LabelWriter)(Buffer *out, const Clock *clock, Ticks ticks);

/* No label holds a character that JSON would escape. */
static void write_labels(Call *call, const Node *list, LabelWriter write) {
    const Reader *reader = &call->reader;
    const Clock *clock = &call->spec.clock;
    bool are_dates = clock->dated && write == label_write_moment;
    size_t count = 0;
    if (!list->json || !read_list(reader, list, &count))
        return;
    FOR_EACH_ITEM (item, list) {
        double number = 0;
        ExactTime time = 0;
        if (read_number(reader, &item, &number))
            spec_read_time(reader, &item, TIME_AMOUNT, &call->spec, &time);
        if (are_dates && clock->origin + time / MILLION >= SECONDS_TO_YEAR_10000)
            node_fault(reader, &item, PROBLEM_TOO_LARGE, "this time lies after the year 9999");
        if (!reader_is_sound(reader))
            return;
        buffer_text(&call->out, item.index ? ",\"" : "\"");
        Clock exact = clock_for_time(clock, time);
        write(&call->out, &exact, (Ticks)(time / exact.tick));
        buffer_text(&call->out, "\"");
    }
}

bool read_and_label(Call *call, const Node *document) {
    enum {
        START,
        ZONE,
        UNIT,
        TIMES,
        DURATIONS,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {[START] = "start",
                                                  [ZONE] = "timezone",
                                                  [UNIT] = "time_unit",
                                                  [TIMES] = "times",
                                                  [DURATIONS] = "durations"};
    Node fields[FIELDS];
    if (!read_object(&call->reader, document, NAMES, fields))
        return false;
    spec_read_clock(&call->reader, &fields[START], &fields[ZONE], &fields[UNIT], &call->spec);
    buffer_text(&call->out, "{\"times\":[");
    write_labels(call, &fields[TIMES], label_write_moment);
    buffer_text(&call->out, "],\"durations\":[");
    write_labels(call, &fields[DURATIONS], label_write_duration);
    buffer_text(&call->out, "]}");
    return reader_is_sound(&call->reader);
}
