/* Runs the rules, each of which has a file in this folder. One sweep takes all spans in order of
 * start; the rules that need whole operations, totals or head counts follow. Linear in the spans
 * where they come sorted. What runs for every segment of every shop is inline in rules.h. */
#include "core/verify.h"

#include "core/verify/rules.h"

enum {
    LOOKAHEAD = 16 /* segments: about the delay of one cache miss */
};

typedef struct {
    MachineCheck machines;
    JobCheck jobs;
    OperationCheck operations;
    MaintenanceCheck maintenance;
    size_t next_service, next_setup; /* positions by start */
} Sweep;

static bool open_sweep(Verifier *verifier, Sweep *sweep) {
    sweep->machines = machines_open(verifier);
    sweep->jobs = jobs_open(verifier);
    sweep->operations = operations_open(verifier);
    sweep->maintenance = maintenance_open(verifier, sweep->machines.unit_count);
    if (!arena_failed(verifier->scratch)) {
        loads_check(verifier, &sweep->machines);
        demands_find(verifier);
    }
    return !arena_failed(verifier->scratch);
}

static void check_segment(Verifier *verifier, Sweep *sweep, size_t index) {
    Span span = span_of_segment(verifier, index);
    if (!times_check(verifier, &span))
        return;
    OperationIndex operation = verifier->schedule->segments[index].operation;
    JobIndex job = verifier->shop->operations[operation].job;
    const Extent *extents = sweep->operations.extents;
    if (extents && extents[operation].last)
        preemption_check(verifier, &span, extents[operation].last, &sweep->machines,
                         &sweep->jobs.jobs[job]);
    operations_check(verifier, &sweep->operations, &span, operation);
    if (!verifier->members || verifier->members[index].leader == index)
        machines_check(verifier, &sweep->machines, &span);
    jobs_check(verifier, &sweep->jobs, &span, job);
}

static void check_service(Verifier *verifier, Sweep *sweep, const Span *span) {
    if (times_check(verifier, span))
        maintenance_check(verifier, &sweep->maintenance, span,
                          machines_check(verifier, &sweep->machines, span));
}

static void check_setup(Verifier *verifier, Sweep *sweep, const Span *span) {
    if (times_check(verifier, span))
        machines_check(verifier, &sweep->machines, span);
}

/* Checks the services and setups that start before `time`. Returns when the next one starts. */
static Ticks check_others_before(Verifier *verifier, Sweep *sweep, Ticks time) {
    for (;;) {
        Span service = {.start = TICKS_NEVER};
        Span setup = {.start = TICKS_NEVER};
        if (sweep->next_service < verifier->services.count)
            service = span_of_service(verifier, index_at(verifier->services, sweep->next_service));
        if (sweep->next_setup < verifier->setups.count)
            setup = span_of_setup(verifier, index_at(verifier->setups, sweep->next_setup));
        Ticks next = service.start < setup.start ? service.start : setup.start;
        if (next >= time)
            return next;
        if (next == service.start) {
            check_service(verifier, sweep, &service);
            sweep->next_service++;
        } else {
            check_setup(verifier, sweep, &setup);
            sweep->next_setup++;
        }
    }
}

static void check_spans(Verifier *verifier, Sweep *sweep) {
    const Shop *shop = verifier->shop;
    size_t count = verifier->segments.count;
    Ticks next_other = -TICKS_NEVER;
    for (size_t position = 0; position < count; position++) {
        /* In order of time the operations come at random, and a large shop outgrows the cache. */
        if (position + LOOKAHEAD + LOOKAHEAD < count) {
            OperationIndex far = segment_at(verifier, position + LOOKAHEAD + LOOKAHEAD)->operation;
            OperationIndex near = segment_at(verifier, position + LOOKAHEAD)->operation;
            __builtin_prefetch(&shop->operations[far]);
            __builtin_prefetch(&sweep->operations.worked[far]);
            __builtin_prefetch(&shop->choices[shop->operations[near].first_choice]);
        }
        Ticks start = segment_at(verifier, position)->start;
        if (next_other < start)
            next_other = check_others_before(verifier, sweep, start);
        check_segment(verifier, sweep, index_at(verifier->segments, position));
    }
    check_others_before(verifier, sweep, TICKS_NEVER);
}

static void check_all(Verifier *verifier) {
    Sweep sweep = {0};
    if (!verifier_order_spans(verifier) || !open_sweep(verifier, &sweep))
        return;
    check_spans(verifier, &sweep);
    operations_check_durations(verifier, &sweep.operations);
    maintenance_check_amounts(verifier, &sweep.maintenance);
    jobs_measure(verifier, &sweep.jobs);
    const Extent *extents = sweep.operations.extents;
    if (verifier->shop->sequencing) {
        order_check(verifier, extents);
        waits_check(verifier, extents);
        pins_check(verifier, extents);
    }
    if (verifier->demands) {
        lots_check(verifier, extents);
        tools_check(verifier, extents);
    }
    if (verifier->shop->names_crews)
        assignments_check(verifier, &sweep.machines);
    setups_check(verifier, extents, &sweep.machines);
    Attendance attendance;
    if (!crews_list_attendance(verifier, &attendance))
        return;
    operators_check(verifier, &attendance);
    pauses_check(verifier, &attendance);
}

bool verify_schedule(const Shop *shop, const Schedule *schedule, VerifyRules rules, Arena *arena,
                     Verdict *verdict) {
    *verdict = (Verdict){0};
    Arena scratch = arena_open(arena->memory);
    Verifier verifier = {shop,           schedule,          rules, .scratch = &scratch,
                         .arena = arena, .verdict = verdict};
    check_all(&verifier);
    arena_close(&scratch);
    return !arena_failed(arena);
}

bool violation_has_other(ViolationCode code) {
    switch (code) {
    case VIOLATION_JOB_OVERLAP:
    case VIOLATION_UNIT_OVERLAP:
    case VIOLATION_TECHNICIAN_OVERLAP:
    case VIOLATION_OUT_OF_ORDER:
    case VIOLATION_JOB_OUT_OF_ORDER:
    case VIOLATION_DURING_WAIT:
    case VIOLATION_WRONG_MACHINE_DURATION:
    case VIOLATION_INTERRUPTED:
    case VIOLATION_CHANGED_UNIT:
    case VIOLATION_WORK_DURING_PAUSE:
    case VIOLATION_NEEDLESS_PAUSE:
    case VIOLATION_MISPLACED_SETUP:
    case VIOLATION_MIXED_LOAD:
    case VIOLATION_BEFORE_FIRST_LOT:
    case VIOLATION_BEFORE_LAST_LOT:
        return true;
    default:
        return false;
    }
}
