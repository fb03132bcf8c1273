/* The calendar of both engines: how many people are in, and when a machine can work.
 *
 * Whatever is closed for ever reopens at TICKS_BEYOND, which is later than any schedule may end. So
 * every task can be placed somewhere, and one that has no real place merely misses its deadline. */
#ifndef CORE_MODEL_WORKING_TIME_H
#define CORE_MODEL_WORKING_TIME_H

#include "core/base/ticks.h"

#define TICKS_BEYOND (2 * TICKS_MAX)

/* It lasts until the next one starts. */
typedef struct {
    Ticks start;
    int32_t present, busy; /* people */
} Step;

/* The first starts at 0; one more, at TICKS_NEVER, closes the list and is counted. */
typedef struct {
    const Step *items;
    int32_t count;
} Steps;

typedef struct {
    Ticks start, end;
    Ticks worked; /* the length of the periods before it */
} Period;

/* The last period ends at TICKS_NEVER. */
typedef struct {
    const Period *periods;
    int32_t count;
    Ticks longest; /* of the periods but the last */
} WorkingTime;

enum {
    MOST_SHARED_HOURS = 16
};

/* The first different working times that working_time_shared() has made. Zero at first. */
typedef struct {
    const WorkingTime *items[MOST_SHARED_HOURS];
    int32_t count;
} SharedHours;

/* The first of the windows that ends after `time`; their count if none does. */
int32_t windows_after(Windows windows, Ticks time);

bool windows_overlap(Windows windows, Window span);

/* The crews added up; UNLIMITED without any. Like all functions here that take an arena, it leaves
 * a fault there and returns zeros when memory runs out. */
Steps steps_of_crews(const Crew *crews, int32_t crew_count, Arena *arena);
Steps steps_constant(int32_t present, Arena *arena);

/* The same people, but never more than `most`, and without the reopening at TICKS_BEYOND. */
Steps steps_at_most(Steps people, int32_t most, Arena *arena);

/* The index of the step that holds at `time`; 0 before 0. */
int32_t steps_index_at(Steps steps, Ticks time);

/* The periods in which the machine is up and someone is present. */
WorkingTime working_time_make(Windows down, Steps people, Arena *arena);

/* The same, but machines with equal hours share one object. That saves memory, and lets a search
 * tell by the address. */
const WorkingTime *working_time_shared(SharedHours *known, Windows down, Steps people,
                                       Arena *arena);

bool working_time_equal(const WorkingTime *a, const WorkingTime *b);

/* The earliest start, from `time` on, of `duration` ticks in one piece. */
Ticks working_time_unbroken(const WorkingTime *hours, Ticks time, Ticks duration);

/* The longest piece of working time within the window. */
Ticks working_time_longest(const WorkingTime *hours, Window window);

static inline bool working_time_is_always(const WorkingTime *hours) {
    return hours->periods[0].start == 0 && hours->count == 1;
}

/* The first period that ends after `time`. */
static inline const Period *working_period_at(const WorkingTime *hours, Ticks time) {
    const Period *period = hours->periods;
    for (int32_t count = hours->count; count > 1; count -= count / 2)
        period += period[count / 2 - 1].end <= time ? count / 2 : 0;
    return period;
}

/* The working time from 0 to `time`. Before 0 every tick counts, as a negative amount. */
static inline Ticks working_time_before(const WorkingTime *hours, Ticks time) {
    const Period *period = working_period_at(hours, time);
    return period->worked + ticks_max(time - period->start, ticks_min(time, 0));
}

/* The period in which there has been that much working time; the first for 0 or less. */
static inline const Period *working_period_reaching(const WorkingTime *hours, Ticks worked) {
    const Period *period = hours->periods;
    for (int32_t count = hours->count; count > 1; count -= count / 2)
        period += period[count / 2].worked < worked ? count / 2 : 0;
    return period;
}

/* The earliest moment by which there has been that much working time, which is above 0. */
static inline Ticks working_time_reaches(const WorkingTime *hours, Ticks worked) {
    const Period *period = working_period_reaching(hours, worked);
    return period->start + (worked - period->worked);
}

/* When work that may begin at `from` runs, if it stops only for the calendar or not at all. */
static inline Window working_time_span(const WorkingTime *hours, Ticks from, Ticks duration,
                                       bool unbroken) {
    const Period *period = working_period_at(hours, from);
    Ticks start = ticks_max(from, period->start);
    if (start + duration <= period->end)
        return (Window){start, start + duration};
    if (!unbroken)
        return (Window){start, working_time_reaches(hours, period->worked +
                                                               (start - period->start) + duration)};
    start = working_time_unbroken(hours, start, duration);
    return (Window){start, start + duration};
}

#endif
