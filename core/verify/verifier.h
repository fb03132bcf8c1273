/* What every rule of the verifier works with: the schedule in order of time, and the verdict.
 * Nothing outside this folder includes it. */
#ifndef CORE_VERIFY_VERIFIER_H
#define CORE_VERIFY_VERIFIER_H

#include "core/base/sort.h"
#include "core/base/ticks.h"
#include "core/verify.h"

#define NO_UNIT SIZE_MAX /* in place of a unit's number among all units */

/* Anything that takes up a unit for a while. */
typedef struct {
    Ticks start, end;
    MachineIndex machine;
    int32_t unit;
    Subject subject;
} Span;

/* A list of the schedule by start. The entries are NULL where it came in that order. */
typedef struct {
    const Keyed *entries;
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

/* Whom a span needs, and when. All zeros where it needs nobody. */
typedef struct {
    Needs needs;
    int64_t hundredths; /* their sum */
    Window time;
} Demand;

extern const Needs ANY_ONE_OPERATOR;

/* The length of some spans together. */
typedef struct {
    Ticks length;
    int64_t pieces;
} Total;

typedef struct {
    const Shop *shop;
    const Schedule *schedule;
    VerifyRules rules;
    StartOrder segments;
    StartOrder spans;   /* numbered as span_of() takes them */
    size_t *first_unit; /* by machine */
    size_t unit_count;
    Arena *scratch;
    Arena *arena; /* holds the violations */
    size_t violation_capacity;
    Verdict *verdict;
    /* These two are NULL in a shop without rules of people, tools, loads or lots. */
    const bool *parallel;  /* by job */
    const Demand *demands; /* by span */
    const Member *members; /* by segment; NULL without ovens */
    Extent *extents;       /* by operation; NULL unless the shop is sequenced */
} Verifier;

/* Fills in the orders, and numbers the units. False when memory ran out. */
bool verifier_open(Verifier *verifier);

void verifier_report(Verifier *verifier, Violation violation);
void verifier_report_at(Verifier *verifier, ViolationCode code, Subject subject, Ticks at);

/* Reports the span if it certainly runs into one of the windows, in which `resource` is away. */
void verifier_check_windows(Verifier *verifier, const Span *span, Windows away, ViolationCode code,
                            int32_t resource);

/* Whether it misses what is needed by more than rounding. */
bool total_is_wrong(const Verifier *verifier, Total total, Ticks needed);

/* The duration that the shop gives the segment's operation for that machine alone, or 0. */
Ticks duration_by_machine(const Shop *shop, const Segment *segment);

/* What the segment's operation takes on that machine, apart from any load. */
Ticks duration_of(const Shop *shop, const Segment *segment);

/* The first of the windows that ends after `time`; without one, an empty window at TICKS_NEVER. */
Window window_ending_after(Windows windows, Ticks time);

static inline size_t index_at(StartOrder order, size_t position) {
    return order.entries ? (size_t)order.entries[position].item : position;
}

static inline const Segment *segment_at(const Verifier *verifier, size_t position) {
    return &verifier->schedule->segments[index_at(verifier->segments, position)];
}

/* The segments are numbered first, then the services, then the setups. */
static inline Span span_of(const Verifier *verifier, size_t index) {
    const Schedule *schedule = verifier->schedule;
    if (index < schedule->segment_count) {
        const Segment *it = &schedule->segments[index];
        return (Span){it->start, it->end, it->machine, it->unit, {SUBJECT_SEGMENT, index}};
    }
    index -= schedule->segment_count;
    if (index < schedule->service_count) {
        const Service *it = &schedule->services[index];
        return (Span){it->start, it->end, it->machine, it->unit, {SUBJECT_SERVICE, index}};
    }
    index -= schedule->service_count;
    const Setup *it = &schedule->setups[index];
    return (Span){it->start, it->end, it->machine, it->unit, {SUBJECT_SETUP, index}};
}

static inline Span span_of_assignment(const Verifier *verifier, size_t index) {
    const Assignment *it = &verifier->schedule->assignments[index];
    return (Span){it->start, it->end, it->machine, it->unit, {SUBJECT_ASSIGNMENT, index}};
}

static inline Demand demand_of(const Verifier *verifier, size_t index) {
    if (verifier->demands)
        return verifier->demands[index];
    Span span = span_of(verifier, index);
    return span.subject.kind == SUBJECT_SERVICE || span.end <= span.start
               ? (Demand){0}
               : (Demand){ANY_ONE_OPERATOR, WHOLE_PERSON, {span.start, span.end}};
}

/* The unit's number among all units, or NO_UNIT. */
static inline size_t find_unit(const Verifier *verifier, MachineIndex machine, int32_t unit) {
    bool exists = unit >= 0 && unit < verifier->shop->machines[machine].units;
    return exists ? verifier->first_unit[machine] + (size_t)unit : NO_UNIT;
}

/* The machine's place in Shop.choices, or NONE where the operation may not run on it. */
static inline int32_t find_choice(const Shop *shop, OperationIndex index, MachineIndex machine) {
    const Operation *operation = &shop->operations[index];
    for (int32_t c = 0; c < operation->choice_count; c++)
        if (shop->choices[operation->first_choice + c] == machine)
            return operation->first_choice + c;
    return NONE;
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

/* The part of a span that no rounding can explain away; it may be empty. */
static inline Window certain_part(const Verifier *verifier, const Span *span) {
    return (Window){span->start + verifier->rules.slack, span->end - verifier->rules.slack};
}

/* Whether a start at `start` comes before the end at `end` by more than the rounding of both. */
static inline bool starts_before(const Verifier *verifier, Ticks start, Ticks end) {
    return start + verifier->rules.slack < end - verifier->rules.slack;
}

static inline void total_add(Total *total, const Span *span) {
    *total = (Total){ticks_plus(total->length, span->end - span->start), total->pieces + 1};
}

#endif
