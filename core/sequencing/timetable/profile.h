/* How much of one resource is in use over time, while a timetable is made. It is a sorted array of
 * steps that reaches only as far as has been asked for, so that work placed in roughly the order of
 * time searches and moves only the last few. */
#ifndef CORE_SEQUENCING_TIMETABLE_PROFILE_H
#define CORE_SEQUENCING_TIMETABLE_PROFILE_H

#include "core/sequencing/problem/problem.h"

typedef struct {
    Step *steps;
    size_t count, capacity;
    Steps base;     /* how much there is, and how much is in use from the outset */
    int32_t copied; /* steps of the base */
    int32_t most;   /* that may be in use at once, however much there is */
    size_t asked;   /* the step that profile_spare() began at last; only a hint */
    Arena *arena;
} Profile;

/* Forgets all bookings. The profile needs only its arena beforehand. False without memory, and then
 * it must not be used. */
bool profile_reset(Profile *profile, Steps base, int32_t most);

/* From now on no more than that may be in use at once. */
void profile_cap(Profile *profile, int32_t most);

/* Without memory, `to` stays as it was. */
void profile_copy(Profile *to, const Profile *from);

/* The first moment from `from` on at which that amount is free. */
Ticks profile_next_free(Profile *profile, Ticks from, int32_t amount);

/* The first moment of the span at which that amount is not free, or the span's end. */
Ticks profile_free_until(Profile *profile, Window span, int32_t amount);

/* The first stretch from `from` on, `wanted` long at most, that lies in the working time and has
 * that amount free. Without a profile, it always is. */
Window profile_next_stretch(Profile *profile, const WorkingTime *hours, Ticks from, Ticks wanted,
                            int32_t amount);

/* The span's start if the amount is free throughout. Otherwise the first moment after all that is
 * in the span's way from which it is free for `least` ticks. */
Ticks profile_first_fit(Profile *profile, Window span, Ticks least, int32_t amount);

typedef struct {
    int32_t amount;
    Ticks more_at; /* from a start before this, no more is free; TICKS_NEVER if all of it is */
} Spare;

/* The least that is free in the span, up to the moment at which the resource goes away. */
Spare profile_spare(Profile *profile, Window span);

/* Whether the resource is away at that moment. */
bool profile_is_away(Profile *profile, Ticks time);

/* Takes the amount for the span; a negative one is given back. */
void profile_book(Profile *profile, Window span, int32_t amount);

/* Books the earliest `length` ticks of working time, from `from` on, in which the amount is free.
 * Returns when they begin and end. */
Window profile_take(Profile *profile, const WorkingTime *hours, Ticks from, Ticks length,
                    int32_t amount);

/* The most that is in use at once. */
int32_t profile_peak(const Profile *profile);

/* The bookings, as the base of other profiles. */
Steps profile_freeze(Profile *profile, Arena *arena);

#endif
