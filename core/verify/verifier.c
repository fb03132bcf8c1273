#include "core/verify/verifier.h"

#include <stdlib.h>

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

/* Of the first `count` spans. Those that start together keep the order of their numbers. */
static StartOrder order_by_start(const Verifier *verifier, size_t count) {
    size_t sorted = 1;
    while (sorted < count && span_of(verifier, sorted - 1).start <= span_of(verifier, sorted).start)
        sorted++;
    Keyed *entries = sorted < count ? ARENA_NEW(verifier->scratch, Keyed, count) : NULL;
    for (size_t i = 0; entries && i < count; i++)
        entries[i] = (Keyed){span_of(verifier, i).start, (int32_t)i};
    if (entries)
        sort_keyed(entries, count, verifier->scratch->memory);
    return (StartOrder){entries, count};
}

bool verifier_open(Verifier *verifier) {
    const Shop *shop = verifier->shop;
    const Schedule *schedule = verifier->schedule;
    size_t others = schedule->service_count + schedule->setup_count;
    verifier->segments = order_by_start(verifier, schedule->segment_count);
    verifier->spans = others > 0 ? order_by_start(verifier, schedule->segment_count + others)
                                 : verifier->segments;
    verifier->first_unit = ARENA_NEW(verifier->scratch, size_t, (size_t)shop->machine_count);
    for (MachineIndex m = 0; verifier->first_unit && m < shop->machine_count; m++) {
        verifier->first_unit[m] = verifier->unit_count;
        verifier->unit_count += (size_t)shop->machines[m].units;
    }
    return !arena_failed(verifier->scratch);
}

void verifier_report(Verifier *verifier, Violation violation) {
    Verdict *verdict = verifier->verdict;
    verdict->found++;
    if (verdict->listed < verifier->rules.most_violations)
        APPEND(verifier->arena, verdict->violations, verdict->listed, verifier->violation_capacity,
               violation);
}

void verifier_report_at(Verifier *verifier, ViolationCode code, Subject subject, Ticks at) {
    verifier_report(verifier, (Violation){.code = code, .subject = subject, .at = at});
}

void verifier_check_windows(Verifier *verifier, const Span *span, Windows away, ViolationCode code,
                            int32_t resource) {
    Window certain = certain_part(verifier, span);
    Window next = window_ending_after(away, certain.start);
    if (next.start < certain.end)
        verifier_report(verifier,
                        (Violation){code, span->subject, .at = ticks_max(span->start, next.start),
                                    .resource = resource});
}

bool total_is_wrong(const Verifier *verifier, Total total, Ticks needed) {
    return llabs(total.length - needed) > ticks_times(verifier->rules.slack, 2 * total.pieces);
}

Ticks duration_by_machine(const Shop *shop, const Segment *segment) {
    const Ticks *durations = shop->sequencing->durations;
    int32_t choice = durations ? find_choice(shop, segment->operation, segment->machine) : NONE;
    return choice != NONE ? durations[choice] : 0;
}

Ticks duration_of(const Shop *shop, const Segment *segment) {
    Ticks by_machine = duration_by_machine(shop, segment);
    return by_machine > 0 ? by_machine : shop->operations[segment->operation].duration;
}
