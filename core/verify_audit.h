/* What the files of the verifier share. Nothing else includes this. */
#ifndef CORE_VERIFY_AUDIT_H
#define CORE_VERIFY_AUDIT_H

#include "core/verify.h"

/* A list in order of time: a span's index, or a number of people, beside the time it sorts by. */
typedef struct {
    Ticks time;
    int64_t value;
} Timed;

typedef struct {
    const Shop *shop;
    const Schedule *schedule;
    VerifyRules rules;
    Arena *scratch;
    const Timed *segment_order, *service_order; /* NULL where the list came sorted by start */
    Arena *arena;                               /* holds the violations */
    size_t capacity;
    Verdict *verdict;
} Audit;

static inline size_t audit_index(const Timed *order, size_t position) {
    return order ? (size_t)order[position].value : position;
}

static inline const Segment *audit_segment(const Audit *audit, size_t position) {
    return &audit->schedule->segments[audit_index(audit->segment_order, position)];
}

/* The part of a span that no rounding can explain away; it may be empty. */
static inline Window audit_certain(const Audit *audit, Ticks start, Ticks end) {
    return (Window){start + audit->rules.slack, end - audit->rules.slack};
}

void audit_sort(Timed *items, size_t count);
void audit_report(Audit *audit, Violation violation);

/* Measures the peak of busy units and holds it against the crews. Needs the makespan. */
void audit_operators(Audit *audit);

#endif
