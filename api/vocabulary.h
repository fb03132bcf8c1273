/* The words by which requests and answers name the core's enumerators. */
#ifndef API_VOCABULARY_H
#define API_VOCABULARY_H

#include "core/openshop.h"

/* Each is indexed by its enum, and ended by NULL. */
extern const char *const METHOD_NAMES[];
extern const char *const OBJECTIVE_NAMES[];
extern const char *const PREEMPTION_NAMES[];
extern const char *const BOTTLENECK_NAMES[];
extern const char *const PROOF_NAMES[];
extern const char *const GOAL_NAMES[];

/* The fields of a segment, a setup, a service or an assignment that a caller sends back. */
typedef enum {
    SPAN_JOB,
    SPAN_OPERATION,
    SPAN_REFERENCE,
    SPAN_MACHINE,
    SPAN_UNIT, /* numbers from here on */
    SPAN_START,
    SPAN_END,
    SPAN_START_AT, /* dates */
    SPAN_END_AT,
    SPAN_KIND, /* this and the rest are in some spans only */
    SPAN_OPERATORS,
    SPAN_TECHNICIAN,
    SPAN_OPERATOR,
    SPAN_SKILL,
    SPAN_COUNT,
    SPAN_FIELDS,
} SpanField;

extern const char *const SPAN_NAMES[SPAN_FIELDS + 1];

/* The names of a solution's methods, in the order in which they run. Returns how many. */
size_t list_methods(const Solution *solution, const char *names[METHOD_COUNT]);

#endif
