#include "core/verify/rules.h"

/* When machines cannot work: while they are down, and while there is no operator for them. */
typedef struct {
    WindowList no_operator;
    Window *latest; /* by machine: the stoppage that was last asked for, back to its beginning */
} Stoppages;

static Stoppages open_stoppages(Verifier *verifier, WindowList no_operator) {
    return (Stoppages){no_operator,
                       ARENA_NEW(verifier->scratch, Window, (size_t)verifier->shop->machine_count)};
}

/* The start of the window that holds the tick before `time`; without one, `time`. */
static Ticks start_of_window_before(const Window *windows, size_t count, Ticks time) {
    size_t low = 0;
    size_t high = count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (windows[middle].end < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && windows[low].start < time ? windows[low].start : time;
}

/* Since when the machine has been unable to work, just before `time`. The times that are asked for
 * only grow, and no window is passed twice for one machine. */
static Ticks stopped_since(const Verifier *verifier, Stoppages *stoppages, MachineIndex machine,
                           Ticks time) {
    Windows down = verifier->shop->machines[machine].down;
    WindowList no_operator = stoppages->no_operator;
    Window *latest = &stoppages->latest[machine];
    Ticks since = time;
    for (Ticks before = TICKS_NEVER; since < before;) {
        before = since;
        since = start_of_window_before(latest, 1, since);
        since = start_of_window_before(down.items, (size_t)down.count, since);
        since = start_of_window_before(no_operator.items, no_operator.count, since);
    }
    *latest = (Window){since, time};
    return since;
}

typedef struct {
    const Attendance *attendance;
    int64_t most_people; /* hundredths */
    Stoppages by_calendars;
    Stoppages by_downtime;  /* for work that needs nobody */
    Stoppages by_any_cause; /* it takes a sort, so it is opened when first needed */
    Pause *doubtful;        /* for free_people.c, where the work does not simply need one person */
    size_t doubtful_count;
} PauseCheck;

static void check_gap(Verifier *verifier, PauseCheck *check, const Segment *previous,
                      const Segment *next) {
    Window gap = {previous->end + verifier->rules.slack, next->start - verifier->rules.slack};
    if (gap.end <= gap.start)
        return;
    bool runs_alone = demands_needs(verifier, subject_of(verifier, next).index).count == 0;
    Stoppages *stoppages = runs_alone ? &check->by_downtime : &check->by_calendars;
    if (stopped_since(verifier, stoppages, previous->machine, gap.end) <= gap.start) {
        verifier->verdict->figures.pauses++;
        return;
    }
    bool same_unit = next->machine == previous->machine && next->unit == previous->unit;
    if (!same_unit || preemption_of(verifier, next) != PREEMPTION_PAUSE)
        return;
    if (check->doubtful && !runs_alone) {
        check->doubtful[check->doubtful_count++] = (Pause){gap, previous, next};
        return;
    }
    stoppages = runs_alone ? stoppages : &check->by_any_cause;
    if (!stoppages->latest)
        *stoppages = open_stoppages(
            verifier, crews_when_none_is_free(verifier, check->attendance, check->most_people));
    if (!stoppages->latest)
        return;
    Ticks since = stopped_since(verifier, stoppages, previous->machine, gap.end);
    if (since > gap.start)
        verifier_report(verifier,
                        (Violation){VIOLATION_NEEDLESS_PAUSE, subject_of(verifier, next),
                                    .other = subject_of(verifier, previous),
                                    .at = later(previous->end, since - verifier->rules.step)});
}

static bool has_calendars(const Shop *shop, const Attendance *attendance) {
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        if (shop->machines[m].down.count > 0)
            return true;
    return attendance->count > 0;
}

void pauses_check(Verifier *verifier, const Attendance *attendance) {
    const Shop *shop = verifier->shop;
    if (verifier->verdict->figures.interruptions == 0 ||
        (!shop->sequencing && !has_calendars(shop, attendance)))
        return;
    const Figures *figures = &verifier->verdict->figures;
    /* Where the peak of operators is a goal, the plan may keep to its own peak. */
    bool balanced = shop->balance || shop->horizon < TICKS_NEVER;
    PauseCheck check = {attendance,
                        balanced ? (int64_t)figures->operators * WHOLE_PERSON : ANY_NUMBER,
                        open_stoppages(verifier, crews_when_absent(verifier, attendance)),
                        open_stoppages(verifier, (WindowList){0})};
    if (verifier->demands)
        check.doubtful = ARENA_NEW(verifier->scratch, Pause, (size_t)figures->interruptions);
    const Segment **previous = /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
        ARENA_NEW(verifier->scratch, const Segment *, (size_t)shop->operation_count);
    for (size_t position = 0; previous && position < verifier->segments.count; position++) {
        const Segment *segment = segment_at(verifier, position);
        if (segment->end <= segment->start)
            continue;
        if (previous[segment->operation])
            check_gap(verifier, &check, previous[segment->operation], segment);
        previous[segment->operation] = segment;
    }
    if (check.doubtful_count > 0)
        free_people_check(verifier, attendance, check.most_people, check.doubtful,
                          check.doubtful_count);
}
