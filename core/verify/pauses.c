#include "core/verify/rules.h"

/* When machines cannot work: while they are down, and while there is no operator for them. */
typedef struct {
    Windows no_operator;
    Window *latest; /* by machine: the stoppage that was last asked for, back to its beginning */
} Stoppages;

typedef struct {
    Stoppages by_calendars;
    Stoppages by_downtime; /* for work that needs nobody */
    Pause *doubtful;       /* for free_people.c */
    size_t doubtful_count;
} PauseCheck;

/* The start of the window that holds the tick before `time`; without one, `time`. */
static Ticks start_of_window_before(Windows windows, Ticks time) {
    return ticks_min(window_ending_after(windows, time - 1).start, time);
}

/* Since when the machine has been unable to work, just before `time`. The times that are asked for
 * only grow, and no window is passed twice for one machine. */
static Ticks stopped_since(const Verifier *verifier, Stoppages *stoppages, MachineIndex machine,
                           Ticks time) {
    Window *latest = &stoppages->latest[machine];
    Ticks since = time;
    for (Ticks before = TICKS_NEVER; since < before;) {
        before = since;
        since = start_of_window_before((Windows){latest, 1}, since);
        since = start_of_window_before(verifier->shop->machines[machine].down, since);
        since = start_of_window_before(stoppages->no_operator, since);
    }
    *latest = (Window){since, time};
    return since;
}

static void check_gap(Verifier *verifier, PauseCheck *check, const Segment *previous,
                      const Segment *next) {
    Window gap = {previous->end + verifier->rules.slack, next->start - verifier->rules.slack};
    if (gap.end <= gap.start)
        return;
    bool runs_alone = demand_of(verifier, subject_of(verifier, next).index).hundredths == 0;
    Ticks since = stopped_since(verifier, runs_alone ? &check->by_downtime : &check->by_calendars,
                                previous->machine, gap.end);
    bool same_unit = next->machine == previous->machine && next->unit == previous->unit;
    verifier->verdict->figures.pauses += since <= gap.start;
    if (since <= gap.start || !same_unit || preemption_of(verifier, next) != PREEMPTION_PAUSE)
        return;
    if (runs_alone)
        verifier_report(verifier,
                        (Violation){VIOLATION_NEEDLESS_PAUSE, subject_of(verifier, next),
                                    .other = subject_of(verifier, previous),
                                    .at = ticks_max(previous->end, since - verifier->rules.step)});
    else
        check->doubtful[check->doubtful_count++] = (Pause){gap, previous, next};
}

static Windows when_nobody_is_in(const Levels *attendance, Arena *arena) {
    Window *items = ARENA_NEW(arena, Window, attendance->count);
    int32_t count = 0;
    for (size_t i = 0; items && i < attendance->count; i++) {
        const Level *level = &attendance->items[i];
        if (level->amount == 0 && level->time < TICKS_NEVER)
            items[count++] =
                (Window){level->time, i + 1 < attendance->count ? level[1].time : TICKS_NEVER};
    }
    return (Windows){items, count};
}

static bool has_downtime(const Shop *shop) {
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        if (shop->machines[m].down.count > 0)
            return true;
    return false;
}

void pauses_check(Verifier *verifier, const Levels *attendance) {
    const Shop *shop = verifier->shop;
    Arena *scratch = verifier->scratch;
    size_t gaps = (size_t)verifier->verdict->figures.interruptions;
    Windows no_operator = when_nobody_is_in(attendance, scratch);
    if (gaps == 0 || (!shop->sequencing && no_operator.count == 0 && !has_downtime(shop)))
        return;
    PauseCheck check = {{no_operator, ARENA_NEW(scratch, Window, (size_t)shop->machine_count)},
                        {.latest = ARENA_NEW(scratch, Window, (size_t)shop->machine_count)},
                        ARENA_NEW(scratch, Pause, shop->sequencing ? gaps : 0)};
    const Segment **previous = /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
        ARENA_NEW(scratch, const Segment *, (size_t)shop->operation_count);
    for (size_t position = 0; previous && position < verifier->segments.count; position++) {
        const Segment *segment = segment_at(verifier, position);
        if (segment->end <= segment->start)
            continue;
        if (previous[segment->operation])
            check_gap(verifier, &check, previous[segment->operation], segment);
        previous[segment->operation] = segment;
    }
    if (check.doubtful_count > 0)
        free_people_check(verifier, attendance, check.doubtful, check.doubtful_count);
}
