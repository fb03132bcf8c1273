/* Counts the people at work against those present. A shortage can only begin when a span starts
 * or a crew leaves, so the count is taken at those moments. Each end is booked on the first moment
 * that is not before it, found through a table of time slots: the ends need no sorting. */
#include "core/verify/rules.h"

typedef struct {
    Ticks time;
    int64_t busy_change; /* hundredths */
} Moment;

typedef struct {
    const Attendance *attendance;
    Moment *moments; /* ascending; the last is after all else */
    size_t count, capacity;
    size_t *first_in_slot; /* the first moment that is not before the slot */
    int slot_bits;         /* a slot is 2^slot_bits ticks long */
} Timeline;

/* The part of a span that certainly needs an operator; it may be empty. */
static inline Window staffed_part(const Verifier *verifier, size_t position) {
    Span span = staffed_span_at(verifier, position);
    Window part = certain_part(verifier, &span);
    return (Window){later(part.start, 0), part.end};
}

static inline bool add_moment(Arena *scratch, Timeline *line, Ticks time, int64_t starts) {
    if (line->count > 0 && line->moments[line->count - 1].time == time) {
        line->moments[line->count - 1].busy_change += starts;
        return true;
    }
    if (line->count == line->capacity)
        line->moments =
            arena_grow(scratch, line->moments, &line->capacity, line->count + 128, sizeof(Moment));
    if (line->moments)
        line->moments[line->count++] = (Moment){time, starts};
    return line->moments != NULL;
}

static bool list_moments(const Verifier *verifier, Timeline *line) {
    size_t count = verifier->staffed.count;
    const Timed *change = line->attendance->changes;
    const Timed *changes_end = change + line->attendance->count;
    Ticks beyond = verifier->verdict->figures.makespan + 1;
    for (size_t position = 0; position <= count; position++) {
        bool real = position < count;
        Window part = real ? staffed_part(verifier, position) : (Window){beyond, TICKS_NEVER};
        if (part.end <= part.start)
            continue;
        for (; change < changes_end && change->time < part.start; change++)
            if (!add_moment(verifier->scratch, line, change->time, 0))
                return false;
        if (!add_moment(verifier->scratch, line, part.start,
                        real ? staffed_people_at(verifier, position) : 0))
            return false;
    }
    return true;
}

static bool index_slots(const Verifier *verifier, Timeline *line) {
    Ticks makespan = verifier->verdict->figures.makespan;
    while ((size_t)(makespan >> line->slot_bits) > 2 * line->count)
        line->slot_bits++;
    size_t slots = (size_t)(makespan >> line->slot_bits) + 1;
    line->first_in_slot = ARENA_NEW(verifier->scratch, size_t, slots + 1);
    if (!line->first_in_slot)
        return false;
    for (size_t m = 0; m + 1 < line->count; m++)
        line->first_in_slot[(line->moments[m].time >> line->slot_bits) + 1]++;
    for (size_t slot = 1; slot <= slots; slot++)
        line->first_in_slot[slot] += line->first_in_slot[slot - 1];
    return true;
}

static Moment *first_moment_from(const Timeline *line, Ticks time) {
    size_t slot = (size_t)(time >> line->slot_bits);
    size_t low = line->first_in_slot[slot];
    size_t high = line->first_in_slot[slot + 1];
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        bool before = line->moments[middle].time < time;
        low = before ? middle + 1 : low;
        high = before ? high : middle;
    }
    return &line->moments[low];
}

/* Finds a span to name for a shortage. Shortages come in order, so it only moves forward. */
typedef struct {
    size_t next;
    size_t longest; /* of the positions before `next`, the one that ends last */
} RunningCursor;

static Subject running_at(const Verifier *verifier, RunningCursor *cursor, Ticks time) {
    size_t newest = SIZE_MAX;
    for (; cursor->next < verifier->staffed.count; cursor->next++) {
        Window part = staffed_part(verifier, cursor->next);
        if (part.start > time)
            break;
        if (part.end > staffed_part(verifier, cursor->longest).end)
            cursor->longest = cursor->next;
        if (part.end > time)
            newest = cursor->next;
    }
    size_t position = newest != SIZE_MAX ? newest : cursor->longest;
    return staffed_span_at(verifier, position).subject;
}

/* A shortage that holds at several moments in a row is reported once. */
static void count_heads(Verifier *verifier, const Timeline *line) {
    int64_t present = line->attendance->at_first;
    int64_t busy = 0;
    int64_t peak = 0;
    size_t change = 0;
    bool was_short = false;
    RunningCursor cursor = {0};
    for (size_t m = 0; m < line->count; m++) {
        Ticks now = line->moments[m].time;
        for (; change < line->attendance->count && line->attendance->changes[change].time <= now;
             change++)
            present = line->attendance->changes[change].value;
        busy += line->moments[m].busy_change;
        peak = busy > peak ? busy : peak;
        if (busy > present && !was_short)
            verifier_report(verifier, (Violation){VIOLATION_TOO_FEW_OPERATORS,
                                                  running_at(verifier, &cursor, now), .at = now,
                                                  .found = whole_people(busy),
                                                  .allowed = present / WHOLE_PERSON});
        was_short = busy > present;
    }
    verifier->verdict->figures.operators = (int32_t)earlier(whole_people(peak), INT32_MAX);
}

void operators_check(Verifier *verifier, const Attendance *attendance) {
    Timeline line = {.attendance = attendance};
    if (!list_moments(verifier, &line) || !index_slots(verifier, &line))
        return;
    for (size_t position = 0; position < verifier->staffed.count; position++) {
        Window part = staffed_part(verifier, position);
        if (part.start < part.end)
            first_moment_from(&line, part.end)->busy_change -=
                staffed_people_at(verifier, position);
    }
    count_heads(verifier, &line);
}
