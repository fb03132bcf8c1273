/* Once the goals are settled, looks for fewer late jobs and less work in progress. */
#ifndef CORE_PREEMPTIVE_WINDOWS_IMPROVE_IMPROVE_H
#define CORE_PREEMPTIVE_WINDOWS_IMPROVE_IMPROVE_H

#include "core/preemptive/windows/planner.h"

/* aimed.c */

#define MOST_OVERRUN 0.02 /* of the work; to augment more would cut too many operations */

typedef struct {
    Planner *planner;
    const Target *target;
    Arena *arena;
    Lots lots;
    Ticks *aims;   /* per job, or TICKS_NEVER */
    Draft draft;   /* the latest dispatch */
    Window *spans; /* per job, in that */
} Aimed;

/* With no aims yet. False without time or memory, which is no fault if the request's cap is near.
 */
bool aimed_make(Aimed *aimed, Planner *planner, const Target *target, Arena *arena);

/* Dispatches, and offers the result. FIT_YES if it meets the target; FIT_UNKNOWN if it runs over;
 * FIT_NO if not all the work was placed. */
Fit aimed_dispatch(Aimed *aimed, bool aims_are_loose);

/* The share of the work that the dispatch does after its job's window, or after its job's `ends`.
 */
double aimed_overrun(const Aimed *aimed, const Ticks *ends);

/* Makes the dispatch meet the target and offers it, with as many jobs as it can held to their
 * `ends`, which may be TICKS_NEVER. Whether that worked within so many steps of augmenting. */
bool aimed_complete(Aimed *aimed, const Ticks *ends, int64_t steps);

/* on_time_set.c */

typedef struct OnTimeSet OnTimeSet;

/* Puts the lots in order of job, and keeps them. NULL without memory, which is no fault if the
 * request's cap is near. */
OnTimeSet *on_time_set_make(const Model *model, const Target *target, Lots *lots, Arena *arena);

/* Sets the aim of each of the shop's jobs to its due date or to TICKS_NEVER, and moves lots to the
 * machines that have room for that. False without memory or time. */
bool on_time_set_choose(OnTimeSet *set, Ticks *aims);

/* A schedule loses time that the windows do not show. For later choices, this takes away as much
 * room as the draft's work overran these aims. */
void on_time_set_learn(OnTimeSet *set, const Draft *draft, const Ticks *aims);

/* late_jobs.c */

/* A single late job is no later than it must be, since the worst tardiness is least. */
static inline bool has_jobs_to_advance(const Planner *planner) {
    return planner->score.late_jobs > 1;
}

/* Brings late jobs back to their due dates, or nearer to them, where no limit and no punctual job
 * suffers. */
void advance_late_jobs(Planner *planner, const Target *target);

/* work_in_progress.c */

/* Shortens the time for which jobs are begun but not finished. */
void reduce_work_in_progress(Planner *planner, const Target *target);

#endif
