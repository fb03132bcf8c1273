/* One sweep over the segments, services and setups in order of start. A span has length, keeps to
 * the step and the horizon, and needs its machine up and a unit that exists and is free. A segment
 * also needs an eligible machine and its job, and a service a technician. Afterwards the totals are
 * held against the durations and the maintenance. Linear in the spans. */
#include "core/verify/rules.h"

#include <string.h>

enum {
    LOOKAHEAD = 16 /* segments: about the delay of one cache miss */
};

/* A job, a unit or a technician does one thing at a time. Each remembers the span that ends last,
 * so that an overlap is one comparison. */
typedef struct {
    Ticks busy_until;
    Subject busy_with;
} Resource;

typedef struct {
    Resource *units, *jobs, *technicians;
    int32_t *technician_of; /* by service: its place in `technicians` */
    Ticks *job_ends;        /* 0 without work */
    Ticks *worked;          /* by operation */
    int64_t *pieces;        /* by operation; NULL without slack, which alone needs it */
    Total *maintained;      /* by unit */
} Sweep;

static bool is_off_step(const VerifyRules *rules, Ticks time) {
    Ticks past = llabs(time) % rules->step;
    return past > rules->slack && rules->step - past > rules->slack;
}

/* False when the span has no length to check any further. */
static bool check_times(Verifier *verifier, const Span *span) {
    const VerifyRules *rules = &verifier->rules;
    if (span->start < 0 || span->end <= span->start)
        verifier_report_at(verifier, VIOLATION_EMPTY_SPAN, span->subject, span->start);
    if (span->end <= span->start)
        return false;
    if (rules->step > 1 && (is_off_step(rules, span->start) || is_off_step(rules, span->end)))
        verifier_report_at(verifier, VIOLATION_OFF_STEP, span->subject,
                           is_off_step(rules, span->start) ? span->start : span->end);
    if (span->end - rules->slack > verifier->shop->horizon)
        verifier_report_at(verifier, VIOLATION_AFTER_HORIZON, span->subject,
                           verifier->shop->horizon);
    Figures *figures = &verifier->verdict->figures;
    figures->makespan = ticks_max(figures->makespan, span->end);
    return true;
}

/* Time before 0 is reported as such, and not again as an overlap. */
static inline void occupy(Verifier *verifier, Resource *resource, ViolationCode overlap,
                          const Span *span) {
    Window certain = certain_part(verifier, span);
    Ticks from = ticks_max(certain.start, 0);
    if (certain.end <= from)
        return;
    if (from < resource->busy_until)
        verifier_report(verifier, (Violation){overlap, span->subject, .other = resource->busy_with,
                                              .at = span->start});
    if (certain.end > resource->busy_until)
        *resource = (Resource){certain.end, span->subject};
}

static inline void check_unit(Verifier *verifier, Sweep *sweep, const Span *span) {
    const Machine *machine = &verifier->shop->machines[span->machine];
    if (machine->down.count > 0)
        verifier_check_windows(verifier, span, machine->down, VIOLATION_MACHINE_DOWN, 0);
    size_t unit = find_unit(verifier, span->machine, span->unit);
    if (unit != NO_UNIT)
        occupy(verifier, &sweep->units[unit], VIOLATION_UNIT_OVERLAP, span);
    else
        verifier_report(verifier,
                        (Violation){VIOLATION_NO_SUCH_UNIT, span->subject, .unit = span->unit,
                                    .at = span->start, .found = (int64_t)span->unit + 1,
                                    .allowed = machine->units});
}

/* For a segment that goes on with the operation of `previous`, before it occupies its unit and its
 * job. An operation that may only pause keeps both; whether it had to pause is for pauses.c. */
static void check_resumption(Verifier *verifier, const Sweep *sweep, const Span *span,
                             const Segment *previous, const Resource *job) {
    Preemption preemption = preemption_of(verifier, previous);
    if (preemption == PREEMPTION_ANY)
        return;
    Violation violation = {
        .subject = span->subject, .other = subject_of(verifier, previous), .at = previous->end};
    size_t unit = find_unit(verifier, span->machine, span->unit);
    if (preemption == PREEMPTION_NONE) {
        violation.code = VIOLATION_INTERRUPTED;
    } else if (span->machine != previous->machine || span->unit != previous->unit) {
        violation.code = VIOLATION_CHANGED_UNIT;
    } else if (unit != NO_UNIT && sweep->units[unit].busy_until > previous->end) {
        violation.code = VIOLATION_WORK_DURING_PAUSE;
        violation.other = sweep->units[unit].busy_with;
    } else if (job->busy_until > previous->end) {
        violation.code = VIOLATION_WORK_DURING_PAUSE;
        violation.other = job->busy_with;
    } else {
        return;
    }
    verifier_report(verifier, violation);
}

static void check_job(Verifier *verifier, Sweep *sweep, const Span *span, JobIndex index) {
    const Job *job = &verifier->shop->jobs[index];
    Window certain = certain_part(verifier, span);
    if (job->release > 0 && certain.start < job->release)
        verifier_report_at(verifier, VIOLATION_BEFORE_RELEASE, span->subject, span->start);
    if (certain.end > job->deadline)
        verifier_report_at(verifier, VIOLATION_AFTER_DEADLINE, span->subject, job->deadline);
    if (!is_parallel(verifier, index))
        occupy(verifier, &sweep->jobs[index], VIOLATION_JOB_OVERLAP, span);
    sweep->job_ends[index] = ticks_max(sweep->job_ends[index], span->end);
}

static void check_segment(Verifier *verifier, Sweep *sweep, const Span *span) {
    const Segment *segment = &verifier->schedule->segments[span->subject.index];
    OperationIndex operation = segment->operation;
    JobIndex job = verifier->shop->operations[operation].job;
    if (verifier->extents) {
        Extent *extent = &verifier->extents[operation];
        if (extent->last)
            check_resumption(verifier, sweep, span, extent->last, &sweep->jobs[job]);
        *extent = (Extent){extent->first ? extent->first : segment, segment};
    }
    if (find_choice(verifier->shop, operation, span->machine) == NONE)
        verifier_report_at(verifier, VIOLATION_NOT_ELIGIBLE, span->subject, span->start);
    verifier->verdict->figures.interruptions += sweep->worked[operation] > 0;
    sweep->worked[operation] = ticks_plus(sweep->worked[operation], span->end - span->start);
    if (sweep->pieces)
        sweep->pieces[operation]++;
    if (leader_of(verifier, segment) == segment)
        check_unit(verifier, sweep, span);
    check_job(verifier, sweep, span, job);
}

static void check_service(Verifier *verifier, Sweep *sweep, const Span *span) {
    check_unit(verifier, sweep, span);
    size_t unit = find_unit(verifier, span->machine, span->unit);
    if (unit != NO_UNIT)
        total_add(&sweep->maintained[unit], span);
    int32_t technician = verifier->schedule->services[span->subject.index].technician;
    if (technician < 0 || technician >= verifier->shop->technicians)
        verifier_report(verifier, (Violation){VIOLATION_TOO_FEW_TECHNICIANS, span->subject,
                                              .at = span->start, .found = (int64_t)technician + 1,
                                              .allowed = verifier->shop->technicians});
    occupy(verifier, &sweep->technicians[sweep->technician_of[span->subject.index]],
           VIOLATION_TECHNICIAN_OVERLAP, span);
}

static void check_in_order(Verifier *verifier, Sweep *sweep) {
    const Shop *shop = verifier->shop;
    size_t ahead = 2 * (size_t)LOOKAHEAD; /* a position among the segments */
    for (size_t position = 0; position < verifier->spans.count; position++) {
        Span span = span_of(verifier, index_at(verifier->spans, position));
        /* In order of time the operations come at random, and a large shop outgrows the cache. */
        if (span.subject.kind == SUBJECT_SEGMENT && ++ahead < verifier->segments.count) {
            OperationIndex far = segment_at(verifier, ahead)->operation;
            OperationIndex near = segment_at(verifier, ahead - LOOKAHEAD)->operation;
            __builtin_prefetch(&shop->operations[far]);
            __builtin_prefetch(&sweep->worked[far]);
            __builtin_prefetch(&shop->choices[shop->operations[near].first_choice]);
        }
        if (!check_times(verifier, &span))
            continue;
        if (span.subject.kind == SUBJECT_SEGMENT)
            check_segment(verifier, sweep, &span);
        else if (span.subject.kind == SUBJECT_SERVICE)
            check_service(verifier, sweep, &span);
        else
            check_unit(verifier, sweep, &span);
    }
}

static void check_durations(Verifier *verifier, const Sweep *sweep) {
    const Shop *shop = verifier->shop;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Segment *first = verifier->extents ? verifier->extents[o].first : NULL;
        Ticks needed = first ? duration_of(shop, first) : shop->operations[o].duration;
        if (first && needed > 0 && is_oven(verifier, first->machine)) {
            Subject load = subject_of(verifier, leader_of(verifier, first));
            needed = ticks_max(needed, verifier->members[load.index].length);
        }
        Total worked = {sweep->worked[o], sweep->pieces ? sweep->pieces[o] : 0};
        if (worked.length == needed || !total_is_wrong(verifier, worked, needed))
            continue;
        Violation violation = {VIOLATION_WRONG_DURATION,
                               {SUBJECT_OPERATION, (size_t)o},
                               .found = worked.length,
                               .allowed = needed};
        if (first && duration_by_machine(shop, first) > 0) {
            violation.code = VIOLATION_WRONG_MACHINE_DURATION;
            violation.other = (Subject){SUBJECT_MACHINE, (size_t)first->machine};
        }
        verifier_report(verifier, violation);
    }
}

static void check_maintenance(Verifier *verifier, const Total *got) {
    for (MachineIndex m = 0; m < verifier->shop->machine_count; m++) {
        const Machine *machine = &verifier->shop->machines[m];
        for (int32_t unit = 0; unit < machine->units; unit++, got++)
            if (total_is_wrong(verifier, *got, machine->maintenance))
                verifier_report(verifier, (Violation){.code = VIOLATION_WRONG_MAINTENANCE,
                                                      .subject = {SUBJECT_MACHINE, (size_t)m},
                                                      .unit = unit,
                                                      .found = got->length,
                                                      .allowed = machine->maintenance});
    }
}

static void measure_jobs(const Shop *shop, const Ticks *ends, Figures *figures) {
    for (JobIndex j = 0; j < shop->job_count; j++) {
        if (ends[j] == 0)
            continue;
        int64_t weight = ticks_max(shop->sequencing ? shop->sequencing->jobs[j].weight : 0, 1);
        Ticks late = ticks_max(ends[j] - shop->jobs[j].due, 0);
        Ticks flow = ticks_max(ends[j] - shop->jobs[j].release, 0);
        figures->max_tardiness = ticks_max(figures->max_tardiness, late);
        figures->total_tardiness = ticks_plus(figures->total_tardiness, ticks_times(late, weight));
        figures->total_flow_time = ticks_plus(figures->total_flow_time, ticks_times(flow, weight));
    }
}

/* Technicians may have any numbers, so they are renumbered from 0. Returns how many there are. */
static int32_t number_technicians(const Schedule *schedule, int32_t *technician_of, Arena *arena) {
    size_t count = schedule->service_count;
    Keyed *numbers = ARENA_NEW(arena, Keyed, count);
    for (size_t i = 0; numbers && i < count; i++)
        numbers[i] = (Keyed){schedule->services[i].technician, (int32_t)i};
    if (!numbers || !sort_keyed(numbers, count, arena->memory))
        return 0;
    int32_t used = 0;
    for (size_t i = 0; i < count; i++) {
        used += i == 0 || numbers[i].key != numbers[i - 1].key;
        technician_of[numbers[i].item] = used - 1;
    }
    return used;
}

/* Zeroed by writing: a fresh page that is first read and then written would fault twice. */
static Ticks *new_totals(Arena *scratch, size_t count) {
    size_t capacity = 0;
    Ticks *totals = arena_grow(scratch, NULL, &capacity, count, sizeof *totals);
    return totals ? memset(totals, 0, count * sizeof *totals) : NULL;
}

void spans_check(Verifier *verifier) {
    const Shop *shop = verifier->shop;
    Figures *figures = &verifier->verdict->figures;
    size_t operations = (size_t)shop->operation_count;
    Arena scratch = arena_open(verifier->scratch->memory);
    Sweep sweep = {
        .units = ARENA_NEW(&scratch, Resource, verifier->unit_count),
        .jobs = ARENA_NEW(&scratch, Resource, (size_t)shop->job_count),
        .technician_of = ARENA_NEW(&scratch, int32_t, verifier->schedule->service_count),
        .job_ends = ARENA_NEW(&scratch, Ticks, (size_t)shop->job_count),
        .worked = new_totals(&scratch, operations),
        .pieces = verifier->rules.slack > 0 ? ARENA_NEW(&scratch, int64_t, operations) : NULL,
        .maintained = ARENA_NEW(&scratch, Total, verifier->unit_count),
    };
    verifier->extents = shop->sequencing ? ARENA_NEW(verifier->scratch, Extent, operations) : NULL;
    figures->technicians = number_technicians(verifier->schedule, sweep.technician_of, &scratch);
    sweep.technicians = ARENA_NEW(&scratch, Resource, (size_t)figures->technicians);
    if (sweep.worked && !arena_failed(&scratch)) {
        check_in_order(verifier, &sweep);
        check_durations(verifier, &sweep);
        check_maintenance(verifier, sweep.maintained);
        measure_jobs(shop, sweep.job_ends, figures);
    }
    arena_close(&scratch);
}
