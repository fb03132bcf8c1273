#include "core/sequencing/timetable/profile.h"

#include <string.h>

static bool grow(Profile *profile, size_t needed) {
    Step *steps =
        arena_grow(profile->arena, profile->steps, &profile->capacity, needed, sizeof *steps);
    if (steps)
        profile->steps = steps;
    return steps != NULL;
}

/* The array always has room for the rest of the base, so that a look never fails. */
static inline size_t room_needed(const Profile *profile) {
    return profile->count + (size_t)(profile->base.count - profile->copied);
}

/* A booking may split two steps. */
static inline bool reserve_booking(Profile *profile) {
    size_t needed = room_needed(profile) + 2;
    return needed <= profile->capacity || grow(profile, needed);
}

static void copy_step(Profile *profile) {
    Step step = profile->base.items[profile->copied++];
    step.present = step.start < TICKS_BEYOND ? count_min(step.present, profile->most) : UNLIMITED;
    profile->steps[profile->count++] = step;
}

bool profile_reset(Profile *profile, Steps base, int32_t most) {
    if ((size_t)base.count > profile->capacity && !grow(profile, (size_t)base.count))
        return false;
    profile->base = base;
    profile->most = most;
    profile->count = 0;
    profile->copied = 0;
    copy_step(profile);
    return true;
}

void profile_cap(Profile *profile, int32_t most) {
    profile->most = most;
    for (size_t s = 0; s < profile->count && profile->steps[s].start < TICKS_BEYOND; s++)
        profile->steps[s].present = count_min(profile->steps[s].present, most);
}

void profile_copy(Profile *to, const Profile *from) {
    if (room_needed(from) > to->capacity && !grow(to, room_needed(from)))
        return;
    memcpy(to->steps, from->steps, from->count * sizeof *to->steps);
    to->count = from->count;
    to->base = from->base;
    to->copied = from->copied;
    to->most = from->most;
}

/* Afterwards a step starts later than `time`, which is before TICKS_NEVER. */
static inline void reach(Profile *profile, Ticks time) {
    while (profile->steps[profile->count - 1].start <= time)
        copy_step(profile);
}

/* Gallops back from the end, then bisects. */
static inline Step *step_at(Profile *profile, Ticks time) {
    enum {
        FIRST_LEAP = 32
    };
    reach(profile, time);
    size_t count = FIRST_LEAP;
    while (count < profile->count && profile->steps[profile->count - count].start > time)
        count *= 4;
    count = count < profile->count ? count : profile->count;
    Step *step = profile->steps + (profile->count - count);
    for (; count > 1; count -= count / 2)
        step += step[count / 2].start <= time ? count / 2 : 0;
    return step;
}

static inline bool lacks(const Step *step, int32_t amount) {
    return step->present - step->busy < amount;
}

/* From TICKS_BEYOND on nothing is ever short, so that every search for room ends. */
static inline Step *skip_shortage(Profile *profile, Step *step, int32_t amount) {
    for (; lacks(step, amount) && step->start < TICKS_BEYOND; step++)
        reach(profile, step[1].start);
    return step;
}

Ticks profile_next_free(Profile *profile, Ticks from, int32_t amount) {
    return ticks_max(from, skip_shortage(profile, step_at(profile, from), amount)->start);
}

/* `step` has the amount free. */
static inline Ticks free_until(Profile *profile, const Step *step, Ticks until, int32_t amount) {
    reach(profile, until);
    for (step++; step->start < until; step++)
        if (lacks(step, amount) && step->start < TICKS_BEYOND)
            return step->start;
    return until;
}

Ticks profile_free_until(Profile *profile, Window span, int32_t amount) {
    const Step *step = step_at(profile, span.start);
    return lacks(step, amount) && span.start < TICKS_BEYOND
               ? span.start
               : free_until(profile, step, span.end, amount);
}

/* Moves `*from` to the first moment of working time at which the amount is free, and `*period` to
 * that moment's. Returns its step. */
static inline Step *next_opening(Profile *profile, const Period **period, Ticks *from,
                                 int32_t amount) {
    for (;;) {
        while ((*period)->end <= *from)
            ++*period;
        *from = ticks_max(*from, (*period)->start);
        Step *step = skip_shortage(profile, step_at(profile, *from), amount);
        *from = ticks_max(*from, step->start);
        if (*from < (*period)->end)
            return step;
    }
}

Window profile_next_stretch(Profile *profile, const WorkingTime *hours, Ticks from, Ticks wanted,
                            int32_t amount) {
    const Period *period = working_period_at(hours, from);
    if (!profile) {
        from = ticks_max(from, period->start);
        return (Window){from, ticks_min(from + wanted, period->end)};
    }
    const Step *step = next_opening(profile, &period, &from, amount);
    return (Window){from, free_until(profile, step, ticks_min(from + wanted, period->end), amount)};
}

Ticks profile_first_fit(Profile *profile, Window span, Ticks least, int32_t amount) {
    const Step *step = step_at(profile, span.start);
    for (Ticks end = NONE; end < span.end;) {
        end = span.end;
        reach(profile, end);
        for (Ticks until = ticks_min(end, TICKS_BEYOND); step->start < until; step++)
            span.start = lacks(step, amount) ? step[1].start : span.start;
        span.end = ticks_max(end, span.start + least);
    }
    return span.start;
}

Spare profile_spare(Profile *profile, Window span) {
    reach(profile, span.end);
    /* Every crew is asked for every task, so most are asked many times within one step. */
    const Step *step = profile->steps + (profile->asked + 1 < profile->count ? profile->asked : 0);
    if (step->start > span.start || step[1].start <= span.start) {
        step = step_at(profile, span.start);
        profile->asked = (size_t)(step - profile->steps);
    }
    Spare spare = {step->present - step->busy, TICKS_NEVER};
    if (step->present == 0)
        return (Spare){0, step[1].start};
    for (; step->start < span.end && step->present > 0; step++)
        if (step->busy > 0 && step->present - step->busy <= spare.amount)
            spare = (Spare){step->present - step->busy, step[1].start};
    return spare;
}

bool profile_is_away(Profile *profile, Ticks time) {
    return step_at(profile, time)->present == 0;
}

/* Returns the step that starts at `time`, which lies within `step`. */
static inline Step *split(Profile *profile, Step *step, Ticks time) {
    if (step->start == time)
        return step;
    memmove(step + 1, step, (size_t)(profile->steps + profile->count++ - step) * sizeof *step);
    step[1].start = time;
    return step + 1;
}

/* Drops the step if it changes nothing, so that work placed end to end leaves one step. The last
 * step stays, since it tells how far the array reaches. */
static inline void join_if_alike(Profile *profile, Step *step) {
    Step *end = profile->steps + profile->count;
    if (step == profile->steps || step + 1 == end || step->busy != step[-1].busy ||
        step->present != step[-1].present || step->start == TICKS_BEYOND)
        return;
    memmove(step, step + 1, (size_t)(end - step - 1) * sizeof *step);
    profile->count--;
}

/* Books from the start of the span, which lies in `step`, to its end; with `stops_short`, only as
 * far as the amount is free. Returns the end. Nothing is booked from TICKS_BEYOND on. */
static inline Ticks book_from(Profile *profile, Step *step, Window span, int32_t amount,
                              bool stops_short) {
    Ticks until = ticks_min(span.end, TICKS_BEYOND);
    if (span.start >= until)
        return span.end;
    reach(profile, until);
    Step *first = step = split(profile, step, span.start);
    for (; step[1].start < until && !(stops_short && lacks(step + 1, amount)); step++)
        step->busy += amount;
    Ticks end = ticks_min(step[1].start, until);
    if (step[1].start > until)
        split(profile, step, until);
    step->busy += amount;
    join_if_alike(profile, step + 1);
    join_if_alike(profile, first);
    return end;
}

void profile_book(Profile *profile, Window span, int32_t amount) {
    if (reserve_booking(profile))
        book_from(profile, step_at(profile, span.start), span, amount, false);
}

Window profile_take(Profile *profile, const WorkingTime *hours, Ticks from, Ticks length,
                    int32_t amount) {
    const Period *period = working_period_at(hours, from);
    Ticks start = TICKS_NEVER;
    while (length > 0) {
        if (!reserve_booking(profile))
            return (Window){from, from + length};
        Step *step = next_opening(profile, &period, &from, amount);
        Window piece = {from, ticks_min(from + length, period->end)};
        from = book_from(profile, step, piece, amount, true);
        length -= from - piece.start;
        start = ticks_min(start, piece.start);
    }
    return (Window){start, from};
}

int32_t profile_peak(const Profile *profile) {
    int32_t peak = 0;
    for (size_t s = 0; s < profile->count; s++)
        peak = profile->steps[s].busy > peak ? profile->steps[s].busy : peak;
    return peak;
}

Steps profile_freeze(Profile *profile, Arena *arena) {
    reach(profile, TICKS_NEVER - 1);
    return (Steps){arena_copy(arena, profile->steps, profile->count, sizeof(Step)),
                   (int32_t)profile->count};
}
