/* Chooses the jobs that are to meet their due dates, where not all can. Even on one machine with
 * releases, the fewest late jobs are NP-hard to find, so this is a greedy choice in the spirit of
 * Moore and Hodgson: the jobs that take least from the overloaded machines come first.
 *
 * A grid of releases and ends spans some hundred windows. A job is admitted if, in each window, the
 * work that has to be done in it still fits each machine and the operators. Every job that is
 * turned down counts with the latest end that the target allows. The cost is the lots times the
 * windows. */
#ifndef CORE_PREEMPTIVE_WINDOWS_IMPROVE_ON_TIME_SET_H
#define CORE_PREEMPTIVE_WINDOWS_IMPROVE_ON_TIME_SET_H

#include "core/model/draft.h"
#include "core/model/model.h"
#include "core/model/target.h"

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

#endif
