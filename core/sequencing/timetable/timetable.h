/* Turns decisions into times: the serial schedule generation scheme (Kolisch 1996). Each task goes
 * after all that its unit and its job have so far, and there at the earliest moment that its people
 * and tools allow. A unit's maintenance fills the time that the unit waits.
 *
 * Every schedule of a sequenced shop comes from here, so this alone must know every rule exactly.
 * A booking is never taken back, so a pause that was necessary when it was made stays necessary. A
 * task costs a search in its calendar and, for each resource that is counted, a step for each other
 * task that overlaps it. */
#ifndef CORE_SEQUENCING_TIMETABLE_TIMETABLE_H
#define CORE_SEQUENCING_TIMETABLE_TIMETABLE_H

#include "core/sequencing/timetable/plan.h"
#include "core/sequencing/timetable/profile.h"

typedef struct {
    Ticks free;
    Ticks maintenance_left;
    Ticks maintenance_end;
    FamilyIndex family;
    int32_t last; /* its latest operation's task, or NONE */
} UnitTimes;

typedef struct {
    Ticks ready; /* its release, then the latest end and wait of its tasks */
    Window span; /* of its tasks so far */
    int32_t placed;
    int32_t last; /* the task that sets `ready`, or NONE */
} JobTimes;

typedef struct {
    Window span;
    Ticks ready;         /* by its job alone */
    Ticks job_end;       /* if it was its job's last task to be placed; otherwise 0 */
    Ticks first_lot;     /* in a parallel job: when its first lot is passed on, or TICKS_NEVER */
    Ticks missed;        /* by how much it was not ready for its pin */
    int32_t job_before;  /* the task that sets `ready`, or NONE */
    int32_t unit_before; /* the task before it on its unit, or NONE */
} TaskTimes;

/* What the tasks placed so far leave for the next. A copy lets the timetable resume from here. */
typedef struct {
    UnitTimes *units;
    JobTimes *jobs;
    Profile *profiles;           /* per resource */
    Ticks violation;             /* by how much pins are missed */
    Ticks setup_time, work_time; /* of all units together */
    int32_t splits;              /* see Score */
} PartialSchedule;

typedef enum {
    PIECE_WORK,
    PIECE_SETUP,
    PIECE_MAINTENANCE,
    PIECE_KINDS,
} PieceKind;

/* A stretch in which a unit is busy. A load has those of its first member only. */
typedef struct {
    Window span;
    PieceKind kind;
    int32_t task, unit;
} Piece;

/* Where a task, or a load, would go. */
typedef struct {
    Window span;
    Ticks setup;
    Window setup_span; /* empty, at the moment that the unit is free, without a setup */
    Ticks job_ready;
    Ticks missed;        /* by how much it is not ready for its pin, whose start it keeps anyway */
    int32_t count;       /* of the decisions that it covers */
    bool lacks_tool;     /* it would begin sooner if its tools were free */
    bool waits_for_lots; /* or if it did not have to keep behind a predecessor's lots */
} Slot;

typedef struct Team Team;

typedef struct {
    const Problem *problem;
    PartialSchedule partial;
    /* Per task that is placed. A task of a parallel job reads those of its predecessors, so who
     * resumes from a copy of the partial schedule must also put back what was overwritten here. */
    TaskTimes *times;
    const Reservations *reservations; /* of the pinned tasks */
    bool counts_operators;            /* their total is booked */
    Ticks latest_end; /* a plan that ends later is in violation; at first Shop.known_until */
    int32_t most_technicians;
    Ticks *least_pieces; /* per unit: the least part of its maintenance that goes into one wait */
    /* The pieces and bookings of the latest fit come after the `kept` ones, which are those of all
     * placed tasks while the timetable `records`, and otherwise none. */
    bool records;
    Piece *pieces;
    Booking *bookings;
    size_t piece_count, pieces_kept, piece_capacity;
    size_t booking_count, bookings_kept, booking_capacity;
    Team *team;            /* where people are booked by crew */
    int32_t *tool_amounts; /* per tool; all 0 between fits */
    bool *in_load;         /* per task, then per job; all false between fits */
    Arena *arena;
} Timetable;

/* False without memory. Later faults only leave things unbooked; the caller asks arena_failed(). */
bool timetable_open(Timetable *timetable, const Problem *problem, Arena *arena);

/* Empties it for that plan, whose decisions are not looked at. */
void timetable_reset(Timetable *timetable, const Plan *plan);

static inline bool has_reserved_setup(const Timetable *timetable, const Task *task) {
    const Problem *problem = timetable->problem;
    return task->pin != NONE && problem->pins[task->pin].has_reserved_setup &&
           timetable->reservations == &problem->reservations[PINS_FIRST] &&
           (timetable->counts_operators || timetable->team);
}

/* When the task may start as far as its job goes. All that it must follow has to be placed. */
Ticks timetable_ready(const Timetable *timetable, int32_t task);

/* Where the first of `count` decisions would go now, with those of the next that can share its
 * load. Nothing is placed. */
Slot timetable_fit(Timetable *timetable, const Decision *decisions, int32_t count);

/* Places the decisions of the latest timetable_fit(). */
void timetable_commit(Timetable *timetable, const Decision *decisions, const Slot *slot);

/* Places the plan's decisions from the place `from` up to `until`, and on to the end of a load.
 * Returns the place after the last. */
int32_t timetable_place(Timetable *timetable, const Plan *plan, int32_t from, int32_t until);

/* Of the tasks placed so far. */
Score timetable_score(const Timetable *timetable);

/* Places a whole plan. */
Score timetable_run(Timetable *timetable, const Plan *plan);

/* Roughly the nanoseconds that placing one task takes now. */
int64_t timetable_cost(const Timetable *timetable);

/* The caller asks arena_failed(). */
PartialSchedule partial_make(const Problem *problem, Arena *arena);
void partial_copy(PartialSchedule *to, const PartialSchedule *from, const Problem *problem);

/* What a copy of it takes. */
size_t partial_bytes(const PartialSchedule *partial, const Problem *problem);

/* ---- pins.c ---- */

/* Works out what the pinned tasks reserve before anything else is planned. False, with the reason
 * in `result`'s memory, if the pins alone are proven not to fit; or without memory. */
bool pins_settle(Problem *problem, Arena *arena, Bottleneck *reason, Arena *result);

/* The reason why a task cannot keep its pin. `other` is a task in its way, or NONE. */
Bottleneck pin_bottleneck(const Problem *problem, int32_t task, int32_t other, Ticks room,
                          Arena *result);

/* ---- publish.c ---- */

/* The caller's schedule for a plan. Where that costs no goal, maintenance gets few technicians and
 * pieces, and a setup ends close to its work. False without memory. */
bool publish_plan(Timetable *timetable, const Plan *plan, Arena *result, Schedule *schedule);

#endif
