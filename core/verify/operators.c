/* Counts the people at work against those present. A shortage can only begin when a span starts
 * or a crew leaves, so the count is taken at those moments. */
#include "core/verify/rules.h"

#include <string.h>

enum {
    LEAST_BATCH = 2048 /* spans */
};

Levels operators_attendance(const Verifier *verifier) {
    const Shop *shop = verifier->shop;
    Levels present = {arena_open(verifier->scratch->memory)};
    if (shop->crew_count == 0)
        levels_add(&present, (LevelKey){0}, (Window){-TICKS_NEVER, TICKS_NEVER}, ANY_NUMBER,
                   (Subject){0});
    for (CrewIndex c = 0; c < shop->crew_count; c++)
        levels_add_crew(&present, (LevelKey){0}, &shop->crews[c],
                        verifier->verdict->figures.makespan);
    levels_settle(&present);
    int64_t cap = shop->sequencing ? (int64_t)shop->sequencing->most_operators * WHOLE_PERSON : 0;
    for (size_t i = 0; cap > 0 && i < present.count; i++)
        present.items[i].amount = ticks_min(present.items[i].amount, cap);
    return present;
}

/* When the span needs people; it may be empty. */
static inline Window staffed_part(const HeadCount *count, Demand demand) {
    return demand.hundredths > 0 ? (Window){ticks_max(demand.time.start - count->margin, 0),
                                            demand.time.end + count->margin}
                                 : (Window){0};
}

HeadCount head_count_open(const Verifier *verifier, const Levels *attendance, Ticks margin,
                          Arena *arena) {
    HeadCount count = {verifier, attendance, margin,
                       .ends = ARENA_NEW(arena, Keyed, verifier->spans.count + 1)};
    if (count.ends)
        count.ends[0].key = TICKS_NEVER;
    return count;
}

/* The ends are sorted a batch at a time, which keeps them in the cache. Those that are still to
 * come are sorted again, so the batch is at least as large as they are many. */
static void sort_next_ends(HeadCount *count) {
    const Verifier *verifier = count->verifier;
    count->end_count -= count->next_end;
    memmove(count->ends, count->ends + count->next_end, count->end_count * sizeof(Keyed));
    count->next_end = 0;
    size_t until = count->batch_end + count->end_count + LEAST_BATCH;
    for (; count->batch_end < until && count->batch_end < verifier->spans.count;
         count->batch_end++) {
        size_t index = index_at(verifier->spans, count->batch_end);
        Window part = staffed_part(count, demand_of(verifier, index));
        if (part.start < part.end)
            count->ends[count->end_count++] = (Keyed){part.end, (int32_t)index};
    }
    count->ends[count->end_count].key = TICKS_NEVER;
    sort_keyed(count->ends, count->end_count, verifier->scratch->memory);
}

/* Takes in the spans that need people by `time`. Returns when the next one does. */
static Ticks begin_spans(HeadCount *count, Ticks time) {
    const Verifier *verifier = count->verifier;
    for (; count->next_span < verifier->spans.count; count->next_span++) {
        if (count->next_span == count->batch_end)
            sort_next_ends(count);
        size_t index = index_at(verifier->spans, count->next_span);
        Demand demand = demand_of(verifier, index);
        Window part = staffed_part(count, demand);
        if (part.end <= part.start)
            continue;
        if (part.start > time)
            return part.start;
        count->busy += demand.hundredths;
        count->newest = (Keyed){part.end, (int32_t)index};
        count->longest = part.end > count->longest.key ? count->newest : count->longest;
    }
    return TICKS_NEVER;
}

void head_count_advance(HeadCount *count, Ticks time) {
    const Demand *demands = count->verifier->demands;
    const Levels *attendance = count->attendance;
    count->next_rise = begin_spans(count, time);
    for (; count->ends[count->next_end].key <= time; count->next_end++)
        count->busy -=
            demands ? demands[count->ends[count->next_end].item].hundredths : WHOLE_PERSON;
    while (count->next_level < attendance->count &&
           attendance->items[count->next_level].time <= time)
        count->present = attendance->items[count->next_level++].amount;
    if (count->next_level < attendance->count)
        count->next_rise = ticks_min(count->next_rise, attendance->items[count->next_level].time);
}

/* A shortage that holds at several moments in a row is reported once. It names the span that began
 * last or, if that is over, the one that ends last. */
void operators_check(Verifier *verifier, const Levels *attendance) {
    Arena scratch = arena_open(verifier->scratch->memory);
    HeadCount count = head_count_open(verifier, attendance, -verifier->rules.slack, &scratch);
    int64_t peak = 0;
    bool was_short = false;
    for (Ticks now = 0; now < TICKS_NEVER && !arena_failed(&scratch); now = count.next_rise) {
        head_count_advance(&count, now);
        peak = ticks_max(peak, count.busy);
        if (count.busy > count.present && !was_short) {
            Keyed named = count.newest.key > now ? count.newest : count.longest;
            verifier_report(verifier, (Violation){VIOLATION_TOO_FEW_OPERATORS,
                                                  span_of(verifier, (size_t)named.item).subject,
                                                  .at = now, .found = whole_people(count.busy),
                                                  .allowed = count.present / WHOLE_PERSON});
        }
        was_short = count.busy > count.present;
    }
    verifier->verdict->figures.operators = (int32_t)ticks_min(whole_people(peak), INT32_MAX);
    arena_close(&scratch);
}
