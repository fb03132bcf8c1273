/* A plan's table says who works on each segment or setup, but not from when to when. That follows
 * from the shop: people stay until the attended part ends or they go off shift, and then the next
 * with that skill takes over. Quadratic in the crews of one span. */
#include "core/solve.h"

#include "core/model/staffing.h"
#include "core/model/working_time.h"

static Ticks needed_of(Needs needs, SkillIndex skill) {
    for (int32_t n = 0; n < needs.count; n++)
        if (needs.items[n].skill == skill)
            return needs.items[n].hundredths;
    return 0;
}

/* The first moment from `time` on at which those before `next` leave room for it. */
static Ticks first_vacancy(const Assignment *first, const Assignment *next, Needs needs,
                           Ticks time) {
    for (;;) {
        Ticks taken = 0;
        Ticks first_end = TICKS_NEVER;
        for (const Assignment *it = first; it < next; it++)
            if (it->skill == next->skill && it->end > time) {
                taken += it->hundredths;
                first_end = ticks_min(first_end, it->end);
            }
        if (taken == 0 || taken + next->hundredths <= needed_of(needs, next->skill))
            return time;
        time = first_end;
    }
}

static bool is_of_span(const Assignment *assignment, Segment span) {
    return assignment->operation == span.operation && assignment->start == span.start &&
           assignment->machine == span.machine && assignment->unit == span.unit;
}

/* Cuts the assignments of a span to its `attended` part. They begin at `first`, if it has any.
 * Returns their end. */
static Assignment *cut_span(const Shop *shop, Assignment *first, const Assignment *end,
                            Segment attended, Needs needs) {
    Ticks time = attended.start;
    Assignment *next = first;
    for (; next < end && is_of_span(next, attended); next++) {
        time = first_vacancy(first, next, needs, time);
        Windows off = shop->crews[next->crew].off;
        int32_t absence = windows_after(off, time);
        Ticks leaves = absence < off.count ? off.items[absence].start : TICKS_NEVER;
        next->start = time;
        next->end = ticks_max(time, ticks_min(leaves, attended.end));
    }
    return next;
}

Previous handovers_infer(const Shop *shop, const Previous *previous, Arena *arena) {
    Previous exact = *previous;
    Schedule *plan = &exact.schedule;
    Ticks *worked = ARENA_NEW(arena, Ticks, (size_t)shop->operation_count);
    Assignment *next = arena_copy(arena, plan->assignments, plan->assignment_count, sizeof *next);
    exact.assigns_whole_spans = false;
    plan->assignments = next;
    if (!worked || !next) {
        plan->assignment_count = 0;
        return exact;
    }
    const Assignment *end = next + plan->assignment_count;
    for (size_t s = 0; s < plan->segment_count; s++) {
        Segment it = plan->segments[s];
        bool is_gone = it.machine < 0;
        Ticks left =
            is_gone ? 0 : attended_work(shop, it.operation, it.machine) - worked[it.operation];
        Segment attended = it;
        attended.end = it.start + ticks_min(it.end - it.start, left);
        next = cut_span(shop, next, end, attended,
                        is_gone ? (Needs){0} : needs_of_work(shop, it.operation, it.machine));
        worked[it.operation] = ticks_min(worked[it.operation] + it.end - it.start, TICKS_MAX);
    }
    for (size_t s = 0; shop->sequencing && s < plan->setup_count; s++) {
        Setup it = plan->setups[s];
        next = cut_span(shop, next, end,
                        (Segment){it.start, it.end, it.operation, it.machine, it.unit},
                        it.machine < 0 ? (Needs){0} : needs_of_setup(shop, it.machine));
    }
    return exact;
}
