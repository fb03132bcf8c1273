/* One sweep over segments and services in order of start. Each job, unit and technician remembers
 * the span that holds it longest, so an overlap is one comparison. Linear for sorted lists. */
#include "core/verify.h"

#include <stdlib.h>
#include <string.h>

#include "core/verify_audit.h"

enum {
    LOOKAHEAD = 16 /* segments: about the delay of one cache miss */
};

/* A job, a unit or a technician. */
typedef struct {
    Ticks until;
    Subject by;
} Holder;

typedef struct {
    Ticks total; /* stops growing at TICKS_NEVER */
    int64_t pieces;
} Amount;

typedef struct {
    Holder holder;
    Amount maintenance;
} UnitState;

typedef struct {
    UnitState *units;
    int32_t next_down; /* no earlier window can touch a span that is still to come */
} MachineState;

typedef struct {
    Audit *audit;
    MachineState *machines;
    Holder *jobs;
    Holder *technicians;
    const size_t *technician_of; /* for each service, its place in `technicians` */
    Ticks *worked;               /* for each operation */
    int64_t *pieces;             /* for each operation; NULL without slack, which alone needs it */
} Sweep;

static int compare_timed(const void *left, const void *right) {
    const Timed *a = left;
    const Timed *b = right;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return (a->value > b->value) - (a->value < b->value);
}

void audit_sort(Timed *items, size_t count) {
    qsort(items, count, sizeof *items, compare_timed);
}

void audit_report(Audit *audit, Violation violation) {
    Verdict *verdict = audit->verdict;
    verdict->found++;
    if (verdict->listed >= audit->rules.most_violations)
        return;
    Violation *grown = arena_grow(audit->arena, verdict->violations, &audit->capacity,
                                  verdict->listed + 1, sizeof *grown);
    if (!grown)
        return;
    verdict->violations = grown;
    grown[verdict->listed++] = violation;
}

static void report_at(Audit *audit, ViolationCode code, Subject subject, Ticks at) {
    audit_report(audit, (Violation){.code = code, .subject = subject, .at = at});
}

static Ticks later(Ticks a, Ticks b) {
    return a > b ? a : b;
}

static Ticks add_length(Ticks total, Window span) {
    return total < TICKS_NEVER ? total + (span.end - span.start) : total;
}

/* The start of a segment or a service, which both begin with it. */
static Ticks start_of(const void *spans, size_t size, size_t index) {
    _Static_assert(offsetof(Segment, start) == 0 && offsetof(Service, start) == 0, "start first");
    return *(const Ticks *)((const char *)spans + index * size);
}

static const Timed *order_by_start(const void *spans, size_t size, size_t count, Arena *scratch) {
    size_t sorted = 1;
    while (sorted < count && start_of(spans, size, sorted - 1) <= start_of(spans, size, sorted))
        sorted++;
    Timed *order = sorted < count ? ARENA_NEW(scratch, Timed, count) : NULL;
    if (!order)
        return NULL;
    for (size_t i = 0; i < count; i++)
        order[i] = (Timed){start_of(spans, size, i), (int64_t)i};
    audit_sort(order, count);
    return order;
}

/* Technicians may have any numbers, so they are renumbered from 0, which also counts them. */
static bool number_technicians(Sweep *sweep) {
    Audit *audit = sweep->audit;
    size_t count = audit->schedule->service_count;
    Timed *numbers = ARENA_NEW(audit->scratch, Timed, count);
    size_t *places = ARENA_NEW(audit->scratch, size_t, count);
    if (!numbers || !places)
        return false;
    for (size_t i = 0; i < count; i++)
        numbers[i] = (Timed){audit->schedule->services[i].technician, (int64_t)i};
    audit_sort(numbers, count);
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        used += i == 0 || numbers[i].time != numbers[i - 1].time;
        places[numbers[i].value] = used - 1;
    }
    sweep->technician_of = places;
    sweep->technicians = ARENA_NEW(audit->scratch, Holder, used);
    audit->verdict->figures.technicians = used < INT32_MAX ? (int32_t)used : INT32_MAX;
    return sweep->technicians != NULL;
}

/* Zeroed by writing: a fresh page that is first read and then written would fault twice. */
static Ticks *new_totals(Arena *scratch, size_t count) {
    size_t capacity = 0;
    Ticks *totals = arena_grow(scratch, NULL, &capacity, count, sizeof *totals);
    return totals ? memset(totals, 0, count * sizeof *totals) : NULL;
}

static bool open_sweep(Sweep *sweep) {
    const Shop *shop = sweep->audit->shop;
    Arena *scratch = sweep->audit->scratch;
    size_t unit_count = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        unit_count += (size_t)shop->machines[m].units;
    UnitState *units = ARENA_NEW(scratch, UnitState, unit_count);
    sweep->machines = ARENA_NEW(scratch, MachineState, (size_t)shop->machine_count);
    sweep->jobs = ARENA_NEW(scratch, Holder, (size_t)shop->job_count);
    sweep->worked = new_totals(scratch, (size_t)shop->operation_count);
    if (sweep->audit->rules.slack > 0)
        sweep->pieces = ARENA_NEW(scratch, int64_t, (size_t)shop->operation_count);
    if (!number_technicians(sweep) || arena_failed(scratch))
        return false;
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        sweep->machines[m].units = units;
        units += shop->machines[m].units;
    }
    return true;
}

static bool off_step(const VerifyRules *rules, Ticks time) {
    Ticks past = llabs(time) % rules->step;
    return past > rules->slack && rules->step - past > rules->slack;
}

/* The rules that a span meets by itself. False when it has no length to check any further. */
static inline bool check_span(Audit *audit, Subject subject, Window span) {
    const VerifyRules *rules = &audit->rules;
    if (span.start < 0 || span.end <= span.start)
        report_at(audit, VIOLATION_EMPTY_SPAN, subject, span.start);
    if (span.end <= span.start)
        return false;
    if (rules->step > 1 && (off_step(rules, span.start) || off_step(rules, span.end)))
        report_at(audit, VIOLATION_OFF_STEP, subject,
                  off_step(rules, span.start) ? span.start : span.end);
    if (span.end - rules->slack > audit->shop->horizon)
        report_at(audit, VIOLATION_AFTER_HORIZON, subject, audit->shop->horizon);
    Figures *figures = &audit->verdict->figures;
    figures->makespan = later(figures->makespan, span.end);
    return true;
}

/* Time before 0 is reported as such, and not again as an overlap. */
static inline void hold(Audit *audit, Holder *holder, ViolationCode code, Subject subject,
                        Window span) {
    Window certain = audit_certain(audit, span.start, span.end);
    Ticks from = later(certain.start, 0);
    if (certain.end <= from)
        return;
    if (from < holder->until)
        audit_report(audit, (Violation){code, subject, .other = holder->by, .at = span.start});
    if (certain.end > holder->until)
        *holder = (Holder){certain.end, subject};
}

static void check_downtime(Sweep *sweep, Subject subject, Window span, MachineIndex machine) {
    Windows down = sweep->audit->shop->machines[machine].down;
    int32_t *next = &sweep->machines[machine].next_down;
    Window certain = audit_certain(sweep->audit, span.start, span.end);
    while (*next < down.count && down.items[*next].end <= certain.start)
        ++*next;
    if (*next < down.count && down.items[*next].start < certain.end)
        report_at(sweep->audit, VIOLATION_MACHINE_DOWN, subject,
                  later(span.start, down.items[*next].start));
}

/* Returns the unit, or NULL where the machine has none of that number. */
static inline UnitState *occupy_unit(Sweep *sweep, Subject subject, Window span,
                                     MachineIndex machine, int32_t unit) {
    const Machine *described = &sweep->audit->shop->machines[machine];
    if (described->down.count > 0)
        check_downtime(sweep, subject, span, machine);
    if (unit < 0 || unit >= described->units) {
        audit_report(sweep->audit,
                     (Violation){VIOLATION_NO_SUCH_UNIT, subject, .unit = unit, .at = span.start,
                                 .found = (int64_t)unit + 1, .allowed = described->units});
        return NULL;
    }
    UnitState *state = &sweep->machines[machine].units[unit];
    hold(sweep->audit, &state->holder, VIOLATION_UNIT_OVERLAP, subject, span);
    return state;
}

static bool is_eligible(const Shop *shop, const Operation *operation, MachineIndex machine) {
    for (int32_t c = 0; c < operation->choice_count; c++)
        if (shop->choices[operation->first_choice + c] == machine)
            return true;
    return false;
}

static void check_job(Sweep *sweep, Subject subject, Window span, JobIndex index) {
    Audit *audit = sweep->audit;
    const Job *job = &audit->shop->jobs[index];
    if (job->release > 0 && span.start + audit->rules.slack < job->release)
        report_at(audit, VIOLATION_BEFORE_RELEASE, subject, span.start);
    if (span.end - audit->rules.slack > job->deadline)
        report_at(audit, VIOLATION_AFTER_DEADLINE, subject, job->deadline);
    hold(audit, &sweep->jobs[index], VIOLATION_JOB_OVERLAP, subject, span);
    Figures *figures = &audit->verdict->figures;
    figures->max_tardiness = later(figures->max_tardiness, span.end - job->due);
}

static void check_segment(Sweep *sweep, size_t index) {
    Audit *audit = sweep->audit;
    const Segment *segment = &audit->schedule->segments[index];
    Subject subject = {SUBJECT_SEGMENT, index};
    Window span = {segment->start, segment->end};
    if (!check_span(audit, subject, span))
        return;
    const Operation *operation = &audit->shop->operations[segment->operation];
    if (!is_eligible(audit->shop, operation, segment->machine))
        report_at(audit, VIOLATION_NOT_ELIGIBLE, subject, span.start);
    occupy_unit(sweep, subject, span, segment->machine, segment->unit);
    check_job(sweep, subject, span, operation->job);
    Ticks *worked = &sweep->worked[segment->operation];
    audit->verdict->figures.interruptions += *worked > 0;
    *worked = add_length(*worked, span);
    if (sweep->pieces)
        sweep->pieces[segment->operation]++;
}

static void check_service(Sweep *sweep, size_t index) {
    Audit *audit = sweep->audit;
    const Service *service = &audit->schedule->services[index];
    Subject subject = {SUBJECT_SERVICE, index};
    Window span = {service->start, service->end};
    if (!check_span(audit, subject, span))
        return;
    UnitState *unit = occupy_unit(sweep, subject, span, service->machine, service->unit);
    if (unit) {
        unit->maintenance.total = add_length(unit->maintenance.total, span);
        unit->maintenance.pieces++;
    }
    if (service->technician < 0 || service->technician >= audit->shop->technicians)
        audit_report(audit, (Violation){VIOLATION_TOO_FEW_TECHNICIANS, subject, .at = span.start,
                                        .found = (int64_t)service->technician + 1,
                                        .allowed = audit->shop->technicians});
    hold(audit, &sweep->technicians[sweep->technician_of[index]], VIOLATION_TECHNICIAN_OVERLAP,
         subject, span);
}

/* Checks the services from `position` on that start before `time`; returns the next position. */
static size_t check_services_before(Sweep *sweep, size_t position, Ticks time) {
    const Audit *audit = sweep->audit;
    for (; position < audit->schedule->service_count; position++) {
        size_t index = audit_index(audit->service_order, position);
        if (audit->schedule->services[index].start >= time)
            break;
        check_service(sweep, index);
    }
    return position;
}

static void check_spans(Sweep *sweep) {
    const Audit *audit = sweep->audit;
    const Shop *shop = audit->shop;
    size_t count = audit->schedule->segment_count;
    size_t service = 0;
    for (size_t position = 0; position < count; position++) {
        /* In order of time the operations come at random, and a large shop outgrows the cache. */
        if (position + LOOKAHEAD + LOOKAHEAD < count) {
            OperationIndex far = audit_segment(audit, position + LOOKAHEAD + LOOKAHEAD)->operation;
            OperationIndex near = audit_segment(audit, position + LOOKAHEAD)->operation;
            __builtin_prefetch(&shop->operations[far]);
            __builtin_prefetch(&sweep->worked[far]);
            __builtin_prefetch(&shop->choices[shop->operations[near].first_choice]);
        }
        if (service < audit->schedule->service_count)
            service = check_services_before(sweep, service, audit_segment(audit, position)->start);
        check_segment(sweep, audit_index(audit->segment_order, position));
    }
    check_services_before(sweep, service, TICKS_NEVER);
}

static bool is_wrong(const Audit *audit, Amount amount, Ticks needed) {
    if (amount.total == needed)
        return false;
    Ticks forgiven = 0;
    if (__builtin_mul_overflow(audit->rules.slack, 2 * amount.pieces, &forgiven))
        forgiven = TICKS_MAX;
    return llabs(amount.total - needed) > forgiven;
}

static void check_durations(const Sweep *sweep) {
    Audit *audit = sweep->audit;
    for (OperationIndex o = 0; o < audit->shop->operation_count; o++) {
        Amount amount = {sweep->worked[o], sweep->pieces ? sweep->pieces[o] : 0};
        Ticks needed = audit->shop->operations[o].duration;
        if (is_wrong(audit, amount, needed))
            audit_report(audit, (Violation){.code = VIOLATION_WRONG_DURATION,
                                            .subject = {SUBJECT_OPERATION, (size_t)o},
                                            .found = amount.total,
                                            .allowed = needed});
    }
}

static void check_maintenance(const Sweep *sweep) {
    Audit *audit = sweep->audit;
    for (MachineIndex m = 0; m < audit->shop->machine_count; m++) {
        const Machine *machine = &audit->shop->machines[m];
        for (int32_t unit = 0; unit < machine->units; unit++) {
            Amount amount = sweep->machines[m].units[unit].maintenance;
            if (is_wrong(audit, amount, machine->maintenance))
                audit_report(audit, (Violation){.code = VIOLATION_WRONG_MAINTENANCE,
                                                .subject = {SUBJECT_MACHINE, (size_t)m},
                                                .unit = unit,
                                                .found = amount.total,
                                                .allowed = machine->maintenance});
        }
    }
}

bool verify_schedule(const Shop *shop, const Schedule *schedule, VerifyRules rules, Arena *arena,
                     Verdict *verdict) {
    *verdict = (Verdict){0};
    Arena scratch = arena_open(arena->memory);
    Audit audit = {shop, schedule, rules, &scratch, .arena = arena, .verdict = verdict};
    audit.segment_order =
        order_by_start(schedule->segments, sizeof(Segment), schedule->segment_count, &scratch);
    audit.service_order =
        order_by_start(schedule->services, sizeof(Service), schedule->service_count, &scratch);
    Sweep sweep = {.audit = &audit};
    if (open_sweep(&sweep)) {
        check_spans(&sweep);
        check_durations(&sweep);
        check_maintenance(&sweep);
        audit_operators(&audit);
    }
    arena_close(&scratch);
    return !arena_failed(arena);
}
