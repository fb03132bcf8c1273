#include "core/verify/verifier.h"

#include <stdlib.h>

static int compare_timed(const void *left, const void *right) {
    const Timed *a = left;
    const Timed *b = right;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return (a->value > b->value) - (a->value < b->value);
}

void timed_sort(Timed *entries, size_t count) {
    qsort(entries, count, sizeof *entries, compare_timed);
}

bool timed_contains(const Timed *entries, size_t count, Timed entry) {
    return bsearch(&entry, entries, count, sizeof *entries, compare_timed) != NULL;
}

Window window_ending_after(Windows windows, Ticks time) {
    int32_t low = 0;
    for (int32_t high = windows.count; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (windows.items[middle].end <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low < windows.count ? windows.items[low] : (Window){TICKS_NEVER, TICKS_NEVER};
}

/* The start of a segment, a service or a setup, which all begin with it. */
static Ticks start_of(const void *spans, size_t size, size_t index) {
    _Static_assert(offsetof(Segment, start) == 0 && offsetof(Service, start) == 0 &&
                       offsetof(Setup, start) == 0,
                   "start first");
    return *(const Ticks *)((const char *)spans + index * size);
}

static StartOrder order_by_start(const void *spans, size_t size, size_t count, Arena *scratch) {
    size_t sorted = 1;
    while (sorted < count && start_of(spans, size, sorted - 1) <= start_of(spans, size, sorted))
        sorted++;
    Timed *entries = sorted < count ? ARENA_NEW(scratch, Timed, count) : NULL;
    if (entries) {
        for (size_t i = 0; i < count; i++)
            entries[i] = (Timed){start_of(spans, size, i), (int64_t)i};
        timed_sort(entries, count);
    }
    return (StartOrder){entries, count};
}

static StartOrder merge_segments_and_setups(const Verifier *verifier) {
    StartOrder segments = verifier->segments;
    StartOrder setups = verifier->setups;
    size_t count = segments.count + setups.count;
    Timed *entries = ARENA_NEW(verifier->scratch, Timed, count);
    size_t segment = 0;
    size_t setup = 0;
    for (size_t i = 0; entries && i < count; i++) {
        Ticks segment_start =
            segment < segments.count ? segment_at(verifier, segment)->start : TICKS_NEVER;
        Ticks setup_start = setup < setups.count
                                ? verifier->schedule->setups[index_at(setups, setup)].start
                                : TICKS_NEVER;
        if (segment_start <= setup_start)
            entries[i] = (Timed){segment_start, (int64_t)index_at(segments, segment++)};
        else
            entries[i] =
                (Timed){setup_start, (int64_t)(segments.count + index_at(setups, setup++))};
    }
    return (StartOrder){entries, count};
}

bool verifier_order_spans(Verifier *verifier) {
    const Schedule *schedule = verifier->schedule;
    Arena *scratch = verifier->scratch;
    verifier->segments =
        order_by_start(schedule->segments, sizeof(Segment), schedule->segment_count, scratch);
    verifier->services =
        order_by_start(schedule->services, sizeof(Service), schedule->service_count, scratch);
    verifier->setups =
        order_by_start(schedule->setups, sizeof(Setup), schedule->setup_count, scratch);
    verifier->staffed =
        schedule->setup_count > 0 ? merge_segments_and_setups(verifier) : verifier->segments;
    return !arena_failed(scratch);
}

void verifier_report(Verifier *verifier, Violation violation) {
    Verdict *verdict = verifier->verdict;
    verdict->found++;
    if (verdict->listed >= verifier->rules.most_violations)
        return;
    Violation *grown =
        arena_grow(verifier->arena, verdict->violations, &verifier->violation_capacity,
                   verdict->listed + 1, sizeof *grown);
    if (!grown)
        return;
    verdict->violations = grown;
    grown[verdict->listed++] = violation;
}

void verifier_report_at(Verifier *verifier, ViolationCode code, Subject subject, Ticks at) {
    verifier_report(verifier, (Violation){.code = code, .subject = subject, .at = at});
}

bool verifier_is_wrong_amount(const Verifier *verifier, Ticks total, int64_t pieces, Ticks needed) {
    Ticks forgiven = 0;
    if (__builtin_mul_overflow(verifier->rules.slack, 2 * pieces, &forgiven))
        forgiven = TICKS_MAX;
    return llabs(total - needed) > forgiven;
}
