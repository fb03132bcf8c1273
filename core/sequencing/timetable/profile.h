/* How many of a crew are busy over time, while a timetable is made. It is a sorted array of steps
 * that reaches only as far as has been asked for, so that work placed in roughly the order of time
 * searches and moves only the last few. */
#ifndef CORE_SEQUENCING_TIMETABLE_PROFILE_H
#define CORE_SEQUENCING_TIMETABLE_PROFILE_H

#include "core/model/working_time.h"

typedef struct {
    Step *steps;
    size_t count, capacity;
    Steps base;     /* who is in, and who is busy from the outset */
    int32_t copied; /* steps of the base */
    int32_t most;   /* people who may work at once, however many are in */
    int32_t peak;   /* of those booked */
    Arena *arena;
} Profile;

/* False without memory. */
bool profile_open(Profile *profile, Steps base, Arena *arena);

/* Forgets all bookings. */
void profile_reset(Profile *profile, int32_t most);

/* The first moment from `from` on at which someone is free. */
Ticks profile_next_free(Profile *profile, Ticks from);

/* The first stretch from `from` on, `wanted` long at most, that lies in the working time and has
 * someone free. Without a profile, someone always is. */
Window profile_next_stretch(Profile *profile, const WorkingTime *hours, Ticks from, Ticks wanted);

/* Keeps one more person busy. */
void profile_book(Profile *profile, Window span);

/* The bookings, as the base of other profiles. */
Steps profile_freeze(Profile *profile, Arena *arena);

#endif
