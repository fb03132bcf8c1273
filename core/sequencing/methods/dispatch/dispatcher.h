/* Makes a plan as a foreman would: whenever a unit, an operator and a job are free, the waiting
 * task that a rule ranks first is placed (the parallel schedule generation scheme, Kolisch 1996). A
 * machine weighs only the most urgent few of a long queue, so n tasks cost O(n log n). */
#ifndef CORE_SEQUENCING_METHODS_DISPATCH_DISPATCHER_H
#define CORE_SEQUENCING_METHODS_DISPATCH_DISPATCHER_H

#include "core/sequencing/methods/dispatch/rule.h"
#include "core/sequencing/timetable/timetable.h"

typedef struct Dispatcher Dispatcher;

/* NULL without memory. */
Dispatcher *dispatcher_make(Timetable *timetable, Arena *arena);

/* Fills the plan, and leaves it placed in the timetable. Returns roughly the nanoseconds taken.
 * After a fault in the timetable's arena the plan is unfinished. */
int64_t dispatcher_run(Dispatcher *dispatcher, const Rule *rule, const Stage *stage, Plan *plan);

#endif
