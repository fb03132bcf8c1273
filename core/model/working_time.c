#include "core/model/working_time.h"

#include <string.h>

#include "core/base/sort.h"

int32_t windows_after(Windows windows, Ticks time) {
    int32_t low = 0;
    for (int32_t high = windows.count; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (windows.items[middle].end <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool windows_overlap(Windows windows, Window span) {
    int32_t next = windows_after(windows, span.start);
    return next < windows.count && windows.items[next].start < span.end;
}

Steps steps_constant(int32_t present, Arena *arena) {
    const Step steps[] = {{0, present}, {TICKS_BEYOND, UNLIMITED}, {TICKS_NEVER, UNLIMITED}};
    enum {
        COUNT = sizeof steps / sizeof *steps
    };
    const Step *items = arena_copy(arena, steps, COUNT, sizeof *steps);
    return (Steps){items, items ? COUNT : 0};
}

/* `changes` are in order of time; each item is the number of people who come, or go if negative. */
static Steps add_up(const Keyed *changes, size_t count, Arena *arena) {
    Step *steps = ARENA_NEW(arena, Step, count + 2);
    if (!steps)
        return (Steps){0};
    int32_t used = 0;
    int64_t present = 0;
    for (size_t i = 0; i < count && changes[i].key < TICKS_BEYOND; i++) {
        present += changes[i].item;
        bool is_last_at_its_time = i + 1 == count || changes[i + 1].key != changes[i].key;
        Step step = {changes[i].key, (int32_t)ticks_min(present, UNLIMITED)};
        if (is_last_at_its_time && (used == 0 || steps[used - 1].present != step.present))
            steps[used++] = step;
    }
    steps[used++] = (Step){TICKS_BEYOND, UNLIMITED};
    steps[used++] = (Step){TICKS_NEVER, UNLIMITED};
    return (Steps){steps, used};
}

Steps steps_of_crews(const Crew *crews, int32_t crew_count, Arena *arena) {
    if (crew_count == 0)
        return steps_constant(UNLIMITED, arena);
    size_t most = 0;
    for (int32_t c = 0; c < crew_count; c++)
        most += 1 + 2 * (size_t)crews[c].off.count;
    Arena scratch = arena_open(arena->memory);
    Keyed *changes = ARENA_NEW(&scratch, Keyed, most);
    size_t count = 0;
    for (int32_t c = 0; changes && c < crew_count; c++) {
        changes[count++] = (Keyed){0, crews[c].count};
        for (int32_t w = 0; w < crews[c].off.count; w++) {
            changes[count++] = (Keyed){crews[c].off.items[w].start, -crews[c].count};
            changes[count++] = (Keyed){crews[c].off.items[w].end, crews[c].count};
        }
    }
    bool sorted = changes && sort_keyed(changes, count, arena->memory);
    Steps steps = sorted ? add_up(changes, count, arena) : (Steps){0};
    arena_close(&scratch);
    return steps;
}

Steps steps_at_most(Steps people, int32_t most, Arena *arena) {
    Step *steps = people.items ? ARENA_NEW(arena, Step, (size_t)people.count) : NULL;
    if (!steps)
        return (Steps){0};
    int32_t used = 0;
    for (const Step *step = people.items; step->start < TICKS_BEYOND; step++) {
        int32_t present = count_min(step->present, most);
        if (used == 0 || steps[used - 1].present != present)
            steps[used++] = (Step){step->start, present};
    }
    steps[used++] = (Step){TICKS_NEVER, 0};
    return (Steps){steps, used};
}

int32_t steps_index_at(Steps steps, Ticks time) {
    int32_t index = 0;
    for (int32_t count = steps.count - 1; count > 1; count -= count / 2)
        index += steps.items[index + count / 2].start <= time ? count / 2 : 0;
    return index;
}

static void add_period(Period *periods, int32_t *count, Ticks start, Ticks end) {
    if (start >= end)
        return;
    Period *last = *count > 0 ? &periods[*count - 1] : NULL;
    if (last && last->end == start)
        last->end = end;
    else
        periods[(*count)++] =
            (Period){start, end, last ? last->worked + last->end - last->start : 0};
}

WorkingTime working_time_make(Windows down, Steps people, Arena *arena) {
    Period *periods = ARENA_NEW(arena, Period, (size_t)down.count + (size_t)people.count);
    if (!periods)
        return (WorkingTime){0};
    int32_t count = 0;
    int32_t w = 0;
    for (const Step *step = people.items; step->start < TICKS_BEYOND; step++) {
        Ticks from = step->start;
        Ticks until = step->present > 0 ? ticks_min(step[1].start, TICKS_BEYOND) : from;
        while (from < until) {
            while (w < down.count && down.items[w].end <= from)
                w++;
            Window stop = w < down.count ? down.items[w] : (Window){until, until};
            add_period(periods, &count, from, ticks_min(stop.start, until));
            from = stop.end;
        }
    }
    add_period(periods, &count, TICKS_BEYOND, TICKS_NEVER);
    Ticks longest = 0;
    for (int32_t p = 0; p + 1 < count; p++)
        longest = ticks_max(longest, periods[p].end - periods[p].start);
    return (WorkingTime){periods, count, longest};
}

bool working_time_equal(const WorkingTime *a, const WorkingTime *b) {
    return a->count == b->count &&
           memcmp(a->periods, b->periods, (size_t)a->count * sizeof *a->periods) == 0;
}

const WorkingTime *working_time_shared(SharedHours *known, Windows down, Steps people,
                                       Arena *arena) {
    Arena scratch = arena_open(arena->memory);
    WorkingTime hours = working_time_make(down, people, &scratch);
    const WorkingTime *shared = NULL;
    for (int32_t c = 0; hours.periods && !shared && c < known->count; c++)
        if (working_time_equal(&hours, known->items[c]))
            shared = known->items[c];
    if (hours.periods && !shared) {
        hours.periods = arena_copy(arena, hours.periods, (size_t)hours.count, sizeof(Period));
        shared = arena_copy(arena, &hours, 1, sizeof hours);
        if (shared && known->count < MOST_SHARED_HOURS)
            known->items[known->count++] = shared;
    }
    arena_close(&scratch);
    return shared;
}

Ticks working_time_unbroken(const WorkingTime *hours, Ticks time, Ticks duration) {
    const Period *period = duration > hours->longest ? &hours->periods[hours->count - 1]
                                                     : working_period_at(hours, time);
    while (ticks_max(time, period->start) + duration > period->end)
        period++;
    return ticks_max(time, period->start);
}

Ticks working_time_longest(const WorkingTime *hours, Window window) {
    Ticks longest = 0;
    const Period *end = hours->periods + hours->count;
    for (const Period *period = working_period_at(hours, window.start);
         period < end && period->start < window.end; period++)
        longest = ticks_max(longest, ticks_min(period->end, window.end) -
                                         ticks_max(period->start, window.start));
    return longest;
}
