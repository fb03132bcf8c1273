/* The rules that a schedule must keep, in the order in which they build on each other. Each is
 * checked by the file that its comment names; verify.c runs them. */
#ifndef CORE_VERIFY_RULES_H
#define CORE_VERIFY_RULES_H

#include <stdlib.h>

#include "core/verify/verifier.h"

/* loads.c: the segments that begin and end together on an oven's unit are one load, of one family
 * and within the capacity. Fills in the verifier's members. */
void loads_check(Verifier *verifier);

/* demands.c: whom each segment and setup needs, and for how long. Fills in the verifier's demands
 * and parallel jobs. */
void demands_find(Verifier *verifier);

/* What holds for the segment's operation, which may be stricter than what its rules say. */
Preemption preemption_of(const Verifier *verifier, const Segment *segment);

/* spans.c: each span keeps to its unit, its job and their times, and the spans add up to the work
 * and the maintenance. Fills in the verifier's extents, and the figures of time. */
void spans_check(Verifier *verifier);

/* order.c: an operation starts after those of its job that precede it, and a job after the jobs
 * that precede it, with their waits. The waits within a job that is not parallel are for waits.c.
 */
void order_check(Verifier *verifier);

/* waits.c: a job that is not parallel is not worked on during the wait after one of its operations,
 * whatever their order. */
void waits_check(Verifier *verifier);

/* pins.c: a pinned operation starts on its unit at its time. */
void pins_check(Verifier *verifier);

/* lots.c: a successor starts once the first lot is passed on, and has a lot left to do when the
 * last is. */
void lots_check(Verifier *verifier);

/* Whether that holds between the two in place of the usual order. */
bool lots_are_passed(const Verifier *verifier, const Segment *sender, const Segment *receiver);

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

/* Adds a crew's people, in hundredths, for the times up to `until` at which they are in. */
void levels_add_crew(Levels *levels, LevelKey key, const Crew *crew, Ticks until);

/* Leaves one entry for each key and time, in that order. Each key's last has a total of 0. */
void levels_settle(Levels *levels);

/* Whether settled levels have an entry for that key and time. */
bool levels_contain(const Levels *levels, LevelKey key, Ticks time);

/* The total just before a settled entry. */
static inline int64_t level_before(const Levels *levels, const Level *level) {
    return level > levels->items ? level[-1].amount : 0;
}

/* tools.c: no more of a tool are held than there are, and none in its downtime. */
void tools_check(Verifier *verifier);

/* assignments.c: where crews have names, each unit has exactly the people that it needs. They have
 * the skill, are in, and are in one place at a time; and they stay for a whole segment. */
void assignments_check(Verifier *verifier);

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
void setups_check(Verifier *verifier);

/* operators.c: no more people are at work than are present. */

#define ANY_NUMBER (INT64_MAX / 4) /* of operators, in a shop without crews */

/* Settled levels of how many are present, in hundredths, up to the makespan. */
Levels operators_attendance(const Verifier *verifier);

/* Counts the people, in hundredths, as time goes on. */
typedef struct {
    const Verifier *verifier;
    const Levels *attendance;
    Ticks margin; /* by which each span is widened at both ends */
    size_t next_span, next_level;
    Keyed *ends; /* of the spans before `batch_end`, in order; then TICKS_NEVER */
    size_t batch_end, next_end, end_count;
    Keyed newest, longest; /* the end and number of the span that began last, and that ends last */
    int64_t present, busy;
    Ticks next_rise; /* when work next begins or the attendance changes; or TICKS_NEVER */
} HeadCount;

/* Before time 0. The caller asks arena_failed(). */
HeadCount head_count_open(const Verifier *verifier, const Levels *attendance, Ticks margin,
                          Arena *arena);
void head_count_advance(HeadCount *count, Ticks time);

/* Measures their peak. */
void operators_check(Verifier *verifier, const Levels *attendance);

/* pauses.c: the gaps between an operation's segments. Counts those that the calendars force. An
 * operation that may only pause stops for no longer than its machine is down or the people that it
 * needs are not free. */
void pauses_check(Verifier *verifier, const Levels *attendance);

/* free_people.c: whether paused work had the people to go on. */

typedef struct {
    Window gap; /* as far as it is certain */
    const Segment *previous, *next;
} Pause;

/* Reports each pause in which, at some moment, the machine is up and its people are free. The list
 * is used up. */
void free_people_check(Verifier *verifier, const Levels *attendance, Pause *pauses, size_t count);

#endif
