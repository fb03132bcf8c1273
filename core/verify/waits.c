#include "core/verify/rules.h"

/* Of a job's waits that have begun, the one that lasts longest. */
typedef struct {
    const Segment *after;
    Ticks until;
} Wait;

void waits_check(Verifier *verifier) {
    const Shop *shop = verifier->shop;
    Wait *waits = ARENA_NEW(verifier->scratch, Wait, (size_t)shop->job_count);
    for (size_t position = 0; waits && position < verifier->segments.count; position++) {
        const Segment *segment = segment_at(verifier, position);
        Wait *wait = &waits[shop->operations[segment->operation].job];
        if (wait->after && starts_before(verifier, segment->start, wait->until) &&
            segment->end > wait->after->end)
            verifier_report(verifier,
                            (Violation){VIOLATION_DURING_WAIT, subject_of(verifier, segment),
                                        .other = subject_of(verifier, wait->after),
                                        .at = segment->start, .allowed = wait->until});
        Ticks length = shop->sequencing->operations[segment->operation].wait;
        if (length > 0 && !is_parallel(verifier, shop->operations[segment->operation].job) &&
            segment == verifier->extents[segment->operation].last &&
            segment->end + length > wait->until)
            *wait = (Wait){segment, segment->end + length};
    }
}
