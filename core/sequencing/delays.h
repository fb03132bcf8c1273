/* What each late job waited for longest: a machine, for all its visits there together, a skill or
 * a tool that it needs there, or a job that it comes after. A job waits whenever it is released and
 * unfinished, and neither in an operation nor in that operation's own `wait`. Linear. */
#ifndef CORE_SEQUENCING_DELAYS_H
#define CORE_SEQUENCING_DELAYS_H

#include "core/sequencing/timetable/timetable.h"

/* Fills the solution's delays from its schedule. Without the timetable that holds it, only machines
 * and jobs are named. A failed allocation is recorded in `result`. */
void delays_explain(const Problem *problem, Timetable *timetable, Solution *solution,
                    Arena *result);

#endif
