#include "core/verify/rules.h"

/* Turns entries that each add to a number into one entry for each time, which holds the number from
 * then on. Returns how many there are. */
static size_t accumulate(Timed *entries, size_t count, int64_t number) {
    timed_sort(entries, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        number += entries[i].value;
        if (i + 1 == count || entries[i + 1].time != entries[i].time)
            entries[kept++] = (Timed){entries[i].time, number};
    }
    return kept;
}

bool crews_list_attendance(Verifier *verifier, Attendance *attendance) {
    const Shop *shop = verifier->shop;
    size_t most = 0;
    int64_t people = shop->crew_count > 0 ? 0 : ANY_NUMBER;
    for (int32_t c = 0; c < shop->crew_count; c++) {
        most += 2 * (size_t)shop->crews[c].off.count;
        people += (int64_t)shop->crews[c].count * WHOLE_PERSON;
    }
    Timed *changes = ARENA_NEW(verifier->scratch, Timed, most);
    if (!changes)
        return false;
    size_t count = 0;
    Ticks makespan = verifier->verdict->figures.makespan;
    for (int32_t c = 0; c < shop->crew_count; c++) {
        const Crew *crew = &shop->crews[c];
        int64_t hundredths = (int64_t)crew->count * WHOLE_PERSON;
        for (int32_t w = 0; w < crew->off.count && crew->off.items[w].start < makespan; w++) {
            Window off = crew->off.items[w];
            changes[count++] = (Timed){off.start, -hundredths};
            if (off.end < makespan)
                changes[count++] = (Timed){off.end, hundredths};
        }
    }
    count = accumulate(changes, count, people);
    int64_t cap = shop->sequencing ? (int64_t)shop->sequencing->most_operators * WHOLE_PERSON : 0;
    for (size_t i = 0; cap > 0 && i < count; i++)
        changes[i].value = earlier(changes[i].value, cap);
    *attendance = (Attendance){cap > 0 ? earlier(people, cap) : people, changes, count};
    return true;
}

/* When a number, which starts as `at_first` and then follows `changes`, is not above zero. */
static WindowList when_none(Verifier *verifier, int64_t at_first, const Timed *changes,
                            size_t count) {
    WindowList list = {ARENA_NEW(verifier->scratch, Window, count / 2 + 1), 0};
    if (!list.items)
        return list;
    bool none = at_first <= 0;
    if (none)
        list.items[list.count++] = (Window){-TICKS_NEVER, TICKS_NEVER};
    for (size_t i = 0; i < count; i++) {
        if (none && changes[i].value > 0)
            list.items[list.count - 1].end = changes[i].time;
        else if (!none && changes[i].value <= 0)
            list.items[list.count++] = (Window){changes[i].time, TICKS_NEVER};
        none = changes[i].value <= 0;
    }
    return list;
}

WindowList crews_when_absent(Verifier *verifier, const Attendance *attendance) {
    return when_none(verifier, attendance->at_first, attendance->changes, attendance->count);
}

/* Each span is widened by the slack, so that rounding frees nobody between two of them. */
WindowList crews_when_none_is_free(Verifier *verifier, const Attendance *attendance, int64_t most) {
    Timed *changes =
        ARENA_NEW(verifier->scratch, Timed, attendance->count + 2 * verifier->staffed.count);
    if (!changes)
        return (WindowList){0};
    size_t count = 0;
    int64_t at_first = earlier(attendance->at_first, most);
    int64_t present = at_first;
    for (size_t i = 0; i < attendance->count; i++) {
        int64_t next = earlier(attendance->changes[i].value, most);
        changes[count++] = (Timed){attendance->changes[i].time, next - present};
        present = next;
    }
    for (size_t position = 0; position < verifier->staffed.count; position++) {
        Span span = staffed_span_at(verifier, position);
        if (span.start < span.end) {
            changes[count++] = (Timed){possible_part(verifier, &span).start, -WHOLE_PERSON};
            changes[count++] = (Timed){possible_part(verifier, &span).end, WHOLE_PERSON};
        }
    }
    return when_none(verifier, at_first, changes, accumulate(changes, count, at_first));
}
