/* The rules that a schedule must keep, in the order in which they build on each other. Each is
 * checked by the file that its comment names; verify.c runs them. */
#ifndef CORE_VERIFY_RULES_H
#define CORE_VERIFY_RULES_H

#include <stdlib.h>

#include "core/verify/verifier.h"

/* The rules that a span meets by itself: it has length, keeps to the step and ends by the horizon.
 * Measures the makespan. */
static inline bool is_off_step(const VerifyRules *rules, Ticks time) {
    Ticks past = llabs(time) % rules->step;
    return past > rules->slack && rules->step - past > rules->slack;
}

/* False when the span has no length to check any further. */
static inline bool times_check(Verifier *verifier, const Span *span) {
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
    figures->makespan = later(figures->makespan, span->end);
    return true;
}

/* A job, a unit or a technician does one thing at a time. Spans come in order of start, and each
 * resource remembers the one that ends last, so that an overlap is one comparison. */
typedef struct {
    Ticks busy_until;
    Subject busy_with;
} Resource;

/* Time before 0 is reported as such, and not again as an overlap. */
static inline void overlap_check(Verifier *verifier, Resource *resource, ViolationCode code,
                                 const Span *span) {
    Window certain = certain_part(verifier, span);
    Ticks from = later(certain.start, 0);
    if (certain.end <= from)
        return;
    if (from < resource->busy_until)
        verifier_report(verifier, (Violation){code, span->subject, .other = resource->busy_with,
                                              .at = span->start});
    if (certain.end > resource->busy_until)
        *resource = (Resource){certain.end, span->subject};
}

/* machines.c: a span needs its machine up, and a unit that exists and is free. */

typedef struct {
    Resource *units;    /* machine after machine */
    size_t *first_unit; /* by machine */
    int32_t *next_down; /* by machine: no earlier window can touch a span that is still to come */
    size_t unit_count;
} MachineCheck;

MachineCheck machines_open(Verifier *verifier);

/* The unit's number among all units, or NO_UNIT. */
static inline size_t machines_find_unit(const Verifier *verifier, const MachineCheck *check,
                                        MachineIndex machine, int32_t unit) {
    bool exists = unit >= 0 && unit < verifier->shop->machines[machine].units;
    return exists ? check->first_unit[machine] + (size_t)unit : NO_UNIT;
}

/* Takes spans in order of start. Returns what machines_find_unit() does. */
size_t machines_check(Verifier *verifier, MachineCheck *check, const Span *span);

/* loads.c: the segments that begin and end together on an oven's unit are one load, of one family
 * and within the capacity. */

/* Fills in the verifier's members. */
void loads_check(Verifier *verifier, const MachineCheck *machines);

/* demands.c: whom each segment and setup needs, and for how long. */

/* Fills in the verifier's demands and parallel jobs. Needs its members. */
void demands_find(Verifier *verifier);

/* Of a segment or a setup, by its number among the staffed spans. */
Needs demands_needs(const Verifier *verifier, size_t index);

/* jobs.c: a job is worked on between its release and its deadline, and unless it is parallel in one
 * place at a time. Measures tardiness and flow time. */

typedef struct {
    Resource *jobs;
    Ticks *ends; /* by job; 0 without work */
} JobCheck;

JobCheck jobs_open(Verifier *verifier);

/* Takes segments in order of start. */
static inline void jobs_check(Verifier *verifier, JobCheck *check, const Span *span,
                              JobIndex index) {
    const Job *job = &verifier->shop->jobs[index];
    Window certain = certain_part(verifier, span);
    if (job->release > 0 && certain.start < job->release)
        verifier_report_at(verifier, VIOLATION_BEFORE_RELEASE, span->subject, span->start);
    if (certain.end > job->deadline)
        verifier_report_at(verifier, VIOLATION_AFTER_DEADLINE, span->subject, job->deadline);
    if (!is_parallel(verifier, index))
        overlap_check(verifier, &check->jobs[index], VIOLATION_JOB_OVERLAP, span);
    check->ends[index] = later(check->ends[index], span->end);
}

/* Tardiness and flow time, once all segments have been checked. */
void jobs_measure(Verifier *verifier, const JobCheck *check);

/* operations.c: an operation runs on its eligible machines, for its duration. Counts the
 * interruptions. */

typedef struct {
    Ticks *worked;   /* by operation */
    int64_t *pieces; /* by operation; NULL without slack, which alone needs it */
    Extent *extents; /* by operation; NULL unless the shop is sequenced */
} OperationCheck;

OperationCheck operations_open(Verifier *verifier);

/* The machine's place in Shop.choices, or -1 where the operation may not run on it. */
static inline int32_t find_choice(const Shop *shop, OperationIndex index, MachineIndex machine) {
    const Operation *operation = &shop->operations[index];
    for (int32_t c = 0; c < operation->choice_count; c++)
        if (shop->choices[operation->first_choice + c] == machine)
            return operation->first_choice + c;
    return -1;
}

/* Takes segments in order of start. */
static inline void operations_check(Verifier *verifier, OperationCheck *check, const Span *span,
                                    OperationIndex index) {
    if (find_choice(verifier->shop, index, span->machine) < 0)
        verifier_report_at(verifier, VIOLATION_NOT_ELIGIBLE, span->subject, span->start);
    verifier->verdict->figures.interruptions += check->worked[index] > 0;
    check->worked[index] = add_length(check->worked[index], span);
    if (check->pieces)
        check->pieces[index]++;
    if (check->extents) {
        Extent *extent = &check->extents[index];
        extent->last = &verifier->schedule->segments[span->subject.index];
        extent->first = extent->first ? extent->first : extent->last;
    }
}

/* What the operation takes on the machine, apart from any load. */
Ticks operations_duration_on(const Shop *shop, OperationIndex index, MachineIndex machine);

/* Once all segments have been checked. */
void operations_check_durations(Verifier *verifier, const OperationCheck *check);

/* maintenance.c: each unit gets its maintenance, from technicians who exist and are in one place
 * at a time. Counts the technicians. */

typedef struct {
    Ticks total;
    int64_t pieces;
} Maintained;

typedef struct {
    Maintained *units; /* machine after machine */
    Resource *technicians;
    size_t *technician_of; /* by service: its place in `technicians` */
} MaintenanceCheck;

MaintenanceCheck maintenance_open(Verifier *verifier, size_t unit_count);

/* Takes services in order of start. `unit` is what machines_check() returned. */
void maintenance_check(Verifier *verifier, MaintenanceCheck *check, const Span *span, size_t unit);

/* Once all services have been checked. */
void maintenance_check_amounts(Verifier *verifier, const MaintenanceCheck *check);

/* crews.c: how many operators are present, in hundredths, and when none of them is free. */

#define ANY_NUMBER (INT64_MAX / 4) /* of operators, in a shop without crews */

typedef struct {
    int64_t at_first;
    Timed *changes; /* how many are present from each time on; in order, up to the makespan */
    size_t count;
} Attendance;

/* Sorted and apart. */
typedef struct {
    Window *items;
    size_t count;
} WindowList;

/* Needs the makespan. False when memory ran out. */
bool crews_list_attendance(Verifier *verifier, Attendance *attendance);

/* These two are empty when memory ran out. */
WindowList crews_when_absent(Verifier *verifier, const Attendance *attendance);

/* When all who are present are busy. Those beyond `most` do not count as present. */
WindowList crews_when_none_is_free(Verifier *verifier, const Attendance *attendance, int64_t most);

/* operators.c: no more people are at work than are present. Measures their peak. */

/* Needs the makespan. */
void operators_check(Verifier *verifier, const Attendance *attendance);

/* preemption.c: an operation that may not be interrupted has one segment. One that may only
 * pause keeps its unit and its job from start to end; whether it had to pause is for pauses.c. */

/* What holds for the segment's operation, which may be stricter than what its rules say. */
Preemption preemption_of(const Verifier *verifier, const Segment *segment);

/* Checks a segment that goes on with the operation of `previous`, before its unit and its job are
 * told of it. */
void preemption_check(Verifier *verifier, const Span *span, const Segment *previous,
                      const MachineCheck *machines, const Resource *job);

/* pauses.c: the gaps between an operation's segments. Counts those that the calendars force. An
 * operation that may only pause stops for no longer than its machine is down or the people that it
 * needs are not free. */

/* Needs the count of interruptions and the peak of operators. */
void pauses_check(Verifier *verifier, const Attendance *attendance);

/* free_people.c: whether work that needs a team, a share or a skill could have gone on. */

typedef struct {
    Window gap; /* as far as it is certain */
    const Segment *previous, *next;
} Pause;

/* Reports each pause in which, at some moment, the machine is up and its people are free. Those
 * beyond `most` hundredths do not count as present. The list is used up. */
void free_people_check(Verifier *verifier, const Attendance *attendance, int64_t most,
                       Pause *pauses, size_t count);

/* levels.c: how much is taken of many things over time, by one sort. */

/* What is counted. Parts that do not matter are 0. */
typedef struct {
    size_t unit;
    SkillIndex skill;
    int32_t owner; /* a crew or a tool */
} LevelKey;

typedef struct {
    LevelKey key;
    Ticks time;
    int64_t amount;  /* a change; once settled, the total until the next entry */
    Subject subject; /* that starts at the time, or else one that ends */
    bool starts;
} Level;

typedef struct {
    Arena arena; /* for the caller to open and close */
    Level *items;
    size_t count, capacity;
} Levels;

/* An empty window adds nothing. */
void levels_add(Levels *levels, LevelKey key, Window window, int64_t amount, Subject subject);

/* Leaves one entry for each key and time, in that order. Each key's last has a total of 0. */
void levels_settle(Levels *levels);

/* The total just before a settled entry. */
static inline int64_t level_before(const Levels *levels, const Level *level) {
    return level > levels->items ? level[-1].amount : 0;
}

/* assignments.c: where crews have names, each unit has exactly the people that it needs. They have
 * the skill, are in, and are in one place at a time; and they stay for a whole segment. */
void assignments_check(Verifier *verifier, const MachineCheck *machines);

/* tools.c: no more of a tool are held than there are, and none in its downtime. */
void tools_check(Verifier *verifier, const Extent *extents);

/* lots.c: a successor starts once the first lot is passed on, and has a lot left to do when the
 * last is. */

/* Whether that holds between the two in place of the usual order. */
bool lots_are_passed(const Verifier *verifier, const Segment *sender, const Segment *receiver);

void lots_check(Verifier *verifier, const Extent *extents);

/* order.c: an operation starts after those of its job that precede it, and a job after the jobs
 * that precede it, with their waits. The waits within a job that is not parallel are for waits.c.
 */
void order_check(Verifier *verifier, const Extent *extents);

/* waits.c: a job that is not parallel is not worked on during the wait after one of its operations,
 * whatever their order. */
void waits_check(Verifier *verifier, const Extent *extents);

/* pins.c: a pinned operation starts on its unit at its time. */
void pins_check(Verifier *verifier, const Extent *extents);

/* setup_rules.c: finds the setup time between two families on a machine, in constant time. */

/* A hash table of all machines' rules, with linear probing. */
typedef struct {
    struct SetupSlot *slots;
    size_t mask; /* the number of slots, a power of two, less one */
} SetupRules;

/* Without slots when memory ran out. */
SetupRules setup_rules_index(const Shop *shop, Arena *arena);

Ticks setup_rules_duration(const SetupRules *rules, MachineIndex machine, FamilyIndex from,
                           FamilyIndex to);

/* setups.c: each operation gets the setup that its machine's rules ask for and no other, on its
 * own unit, between the unit's previous operation and itself. */

/* `extents` is NULL in a shop that is not sequenced, where no setup is needed. */
void setups_check(Verifier *verifier, const Extent *extents, const MachineCheck *machines);

#endif
