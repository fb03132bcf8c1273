#include "api/endpoints/endpoints.h"

#define SECONDS_TO_YEAR_10000 INT64_C(253402300800)

static void add_labels(Call *call, const Node *list, Phrase (*label)(const Clock *, Ticks)) {
    const Reader *reader = &call->reader;
    const Clock *clock = &call->spec.clock;
    bool are_dates = clock->dated && label == label_moment;
    json_add(&call->out, list->key, "[");
    if (list->json && !read_list(reader, list, &(size_t){0}))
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
        Clock exact = clock_for_time(clock, time);
        json_add_string(&call->out, NULL, label(&exact, (Ticks)(time / exact.tick)).text);
    }
    buffer_text(&call->out, "]");
}

bool read_and_label(Call *call, const Node *document) {
    Node start, zone, unit, times, durations;
    const Member fields[] = {{"start", &start}, {"timezone", &zone},       {"time_unit", &unit},
                             {"times", &times}, {"durations", &durations}, {0}};
    if (!read_object(&call->reader, document, fields))
        return false;
    spec_read_clock(&call->reader, &start, &zone, &unit, &call->spec);
    buffer_text(&call->out, "{");
    add_labels(call, &times, label_moment);
    add_labels(call, &durations, label_duration);
    buffer_text(&call->out, "}");
    return reader_is_sound(&call->reader);
}
