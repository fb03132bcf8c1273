/* What engines and studies ask of a Solution. */
#ifndef CORE_MODEL_SOLUTION_H
#define CORE_MODEL_SOLUTION_H

#include "core/openshop.h"

static inline bool has_schedule(Outcome outcome) {
    return outcome == OUTCOME_OPTIMAL || outcome == OUTCOME_FEASIBLE;
}

/* technicians.c */

/* The services are listed by start. False without memory. */
bool technicians_name(Schedule *schedule, int32_t unit_count, Memory *memory);

#endif
