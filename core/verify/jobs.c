#include "core/verify/rules.h"

JobCheck jobs_open(Verifier *verifier) {
    size_t count = (size_t)verifier->shop->job_count;
    return (JobCheck){ARENA_NEW(verifier->scratch, Resource, count),
                      ARENA_NEW(verifier->scratch, Ticks, count)};
}

/* The total stops growing at TICKS_NEVER. */
static Ticks add_weighted(Ticks total, Ticks time, int64_t weight) {
    Ticks term = 0;
    if (__builtin_mul_overflow(time, weight, &term) || term > TICKS_NEVER - total)
        return TICKS_NEVER;
    return total + term;
}

void jobs_measure(Verifier *verifier, const JobCheck *check) {
    const Shop *shop = verifier->shop;
    Figures *figures = &verifier->verdict->figures;
    for (JobIndex j = 0; j < shop->job_count; j++) {
        if (check->ends[j] == 0)
            continue;
        int32_t given = shop->sequencing ? shop->sequencing->jobs[j].weight : 0;
        int64_t weight = given > 0 ? given : 1;
        Ticks tardiness = later(check->ends[j] - shop->jobs[j].due, 0);
        Ticks flow_time = later(check->ends[j] - shop->jobs[j].release, 0);
        figures->max_tardiness = later(figures->max_tardiness, tardiness);
        figures->total_tardiness = add_weighted(figures->total_tardiness, tardiness, weight);
        figures->total_flow_time = add_weighted(figures->total_flow_time, flow_time, weight);
    }
}
