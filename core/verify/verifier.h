/* What every rule of the verifier works with: the schedule in order of time, and the verdict.
 * Nothing outside this folder includes it. */
#ifndef CORE_VERIFY_VERIFIER_H
#define CORE_VERIFY_VERIFIER_H

#include "core/verify.h"

#define NO_UNIT SIZE_MAX /* in place of a unit's number among all units */

/* An entry of a list in order of time: an index, or a number of people, beside its time. */
typedef struct {
    Ticks time;
    int64_t value;
} Timed;

/* Anything that takes up a unit for a while. */
typedef struct {
    Ticks start, end;
    MachineIndex machine;
    int32_t unit;
    Subject subject;
} Span;

/* A list of the schedule by start. The entries are NULL where it came in that order. */
typedef struct {
    const Timed *entries;
    size_t count;
} StartOrder;

/* The segments of an operation that start first and last; NULL while it has none. */
typedef struct {
    const Segment *first, *last;
} Extent;

/* A segment's part in a load. Off an oven, a segment is its own leader and the rest is 0. */
typedef struct {
    size_t leader; /* the load's first segment, which stands for it on its unit */
    Ticks length;  /* of a leader: what its longest member takes */
    int64_t size;  /* of a leader: all its members' */
} Member;

/* Whom a segment or a setup needs, from its start until `end`. All zeros where it needs nobody. */
typedef struct {
    Needs needs;
    int64_t hundredths; /* their sum */
    Ticks end;
} Demand;

typedef struct {
    const Shop *shop;
    const Schedule *schedule;
    VerifyRules rules;
    StartOrder segments, services, setups;
    StartOrder staffed; /* segments and setups together; see staffed_span_at() */
    Arena *scratch;
    Arena *arena; /* holds the violations */
    size_t violation_capacity;
    Verdict *verdict;
    /* These two are NULL in a shop without rules of people, tools, loads or lots. */
    const bool *parallel;  /* by job */
    const Demand *demands; /* numbered like the staffed spans */
    const Member *members; /* by segment; NULL without ovens */
} Verifier;

/* Fills in the orders. False when memory ran out. */
bool verifier_order_spans(Verifier *verifier);

void verifier_report(Verifier *verifier, Violation violation);
void verifier_report_at(Verifier *verifier, ViolationCode code, Subject subject, Ticks at);

/* Whether `pieces` spans of that total length miss what is needed by more than rounding. */
bool verifier_is_wrong_amount(const Verifier *verifier, Ticks total, int64_t pieces, Ticks needed);

/* By time, then by value. */
void timed_sort(Timed *entries, size_t count);

/* Among sorted entries. */
bool timed_contains(const Timed *entries, size_t count, Timed entry);

/* The first of the windows that ends after `time`; without one, an empty window at TICKS_NEVER. */
Window window_ending_after(Windows windows, Ticks time);

static inline size_t index_at(StartOrder order, size_t position) {
    return order.entries ? (size_t)order.entries[position].value : position;
}

static inline const Segment *segment_at(const Verifier *verifier, size_t position) {
    return &verifier->schedule->segments[index_at(verifier->segments, position)];
}

static inline Span span_of_segment(const Verifier *verifier, size_t index) {
    const Segment *it = &verifier->schedule->segments[index];
    return (Span){it->start, it->end, it->machine, it->unit, {SUBJECT_SEGMENT, index}};
}

static inline Span span_of_service(const Verifier *verifier, size_t index) {
    const Service *it = &verifier->schedule->services[index];
    return (Span){it->start, it->end, it->machine, it->unit, {SUBJECT_SERVICE, index}};
}

static inline Span span_of_setup(const Verifier *verifier, size_t index) {
    const Setup *it = &verifier->schedule->setups[index];
    return (Span){it->start, it->end, it->machine, it->unit, {SUBJECT_SETUP, index}};
}

static inline Span span_of_assignment(const Verifier *verifier, size_t index) {
    const Assignment *it = &verifier->schedule->assignments[index];
    return (Span){it->start, it->end, it->machine, it->unit, {SUBJECT_ASSIGNMENT, index}};
}

/* A segment or a setup, as far as it needs people; it is empty where it needs none. Setups are
 * numbered on from the last segment. */
static inline Span staffed_span_at(const Verifier *verifier, size_t position) {
    size_t index = index_at(verifier->staffed, position);
    Span span = index < verifier->segments.count
                    ? span_of_segment(verifier, index)
                    : span_of_setup(verifier, index - verifier->segments.count);
    if (verifier->demands)
        span.end =
            verifier->demands[index].hundredths > 0 ? verifier->demands[index].end : span.start;
    return span;
}

/* How many it needs, in hundredths. */
static inline int64_t staffed_people_at(const Verifier *verifier, size_t position) {
    return verifier->demands ? verifier->demands[index_at(verifier->staffed, position)].hundredths
                             : WHOLE_PERSON;
}

static inline bool is_parallel(const Verifier *verifier, JobIndex job) {
    return verifier->parallel && verifier->parallel[job];
}

static inline bool is_oven(const Verifier *verifier, MachineIndex machine) {
    return verifier->members && verifier->shop->sequencing->machines[machine].capacity > 0;
}

/* The segment that stands for this one's load; off an oven, itself. */
static inline const Segment *leader_of(const Verifier *verifier, const Segment *segment) {
    const Segment *segments = verifier->schedule->segments;
    return verifier->members ? &segments[verifier->members[segment - segments].leader] : segment;
}

static inline int64_t whole_people(int64_t hundredths) {
    return (hundredths + WHOLE_PERSON - 1) / WHOLE_PERSON;
}

static inline Subject subject_of(const Verifier *verifier, const Segment *segment) {
    return (Subject){SUBJECT_SEGMENT, (size_t)(segment - verifier->schedule->segments)};
}

static inline Ticks later(Ticks a, Ticks b) {
    return a > b ? a : b;
}

static inline Ticks earlier(Ticks a, Ticks b) {
    return a < b ? a : b;
}

/* The part of a span that no rounding can explain away; it may be empty. */
static inline Window certain_part(const Verifier *verifier, const Span *span) {
    return (Window){span->start + verifier->rules.slack, span->end - verifier->rules.slack};
}

/* The span with all that rounding may have taken from it. */
static inline Window possible_part(const Verifier *verifier, const Span *span) {
    return (Window){span->start - verifier->rules.slack, span->end + verifier->rules.slack};
}

/* Whether a start at `start` comes before the end at `end` by more than the rounding of both. */
static inline bool starts_before(const Verifier *verifier, Ticks start, Ticks end) {
    return start + verifier->rules.slack < end - verifier->rules.slack;
}

/* The total stops growing at TICKS_NEVER. */
static inline Ticks add_length(Ticks total, const Span *span) {
    return total < TICKS_NEVER ? total + (span->end - span->start) : total;
}

#endif
