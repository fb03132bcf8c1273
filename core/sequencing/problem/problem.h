/* A sequenced shop as its engine sees it.
 *
 * A *task* is an operation that has work, or a unit's maintenance. A job's tasks are numbered so
 * that each comes after its predecessors. Each unit's maintenance is one more job of one task,
 * after the shop's own. Units are numbered through the whole shop. A *mode* is one of a task's
 * eligible machines, with its duration there. A *resource* is anything of which tasks take an
 * amount for a while: all the operators, the technicians, a tool, a crew, or a unit that tasks may
 * share. */
#ifndef CORE_SEQUENCING_PROBLEM_PROBLEM_H
#define CORE_SEQUENCING_PROBLEM_PROBLEM_H

#include "core/model/working_time.h"
#include "core/sequencing/problem/precedence.h"
#include "core/sequencing/problem/setups.h"

typedef struct {
    Ticks duration;
    MachineIndex machine;
    int32_t task;
} Mode;

typedef struct {
    Ticks duration; /* the least of its modes */
    Ticks wait;
    JobIndex job;
    OperationIndex operation; /* NONE for maintenance */
    int32_t first_mode, mode_count;
    FamilyIndex family;
    int32_t unit; /* the one that a pin or maintenance must have, or NONE */
    int32_t pin;  /* in Problem.pins, or NONE */
    Preemption preemption;
    bool takes_whole; /* it follows an operation without work, which passes on no transfer lots */
    bool is_simple;   /* it needs its unit and any one person throughout, and nothing else */
} Task;

/* Whom some work occupies. */
typedef struct {
    Needs needs;
    int32_t hundredths; /* all the needs together */
    Ticks attended;     /* for how long at first: TICKS_NEVER for all of it, 0 without needs */
} Staffing;

enum {
    RESOURCE_OPERATORS, /* people count in hundredths */
    RESOURCE_TECHNICIANS,
    FIRST_TOOL, /* then come the crews, if they are booked one by one, and the shared units */
};

typedef struct {
    Window span;
    int32_t resource, amount;
    SkillIndex skill; /* of a crew */
    int32_t task;
} Booking;

typedef struct {
    const Booking *items;
    int32_t count;
} Bookings;

typedef struct {
    Ticks release, due;
    Ticks deadline; /* the least of its own, the horizon and TICKS_MAX */
    int32_t first_task, task_count;
    int32_t weight;
    bool ordered;  /* its tasks follow each other; otherwise only Problem.tasks_before binds them */
    bool parallel; /* its tasks may overlap; then it is never `ordered`, and has arcs instead */
} ProblemJob;

typedef struct {
    /* When it is up and, unless it can ever run with nobody in, an operator is present. */
    const WorkingTime *hours;
    const WorkingTime
        *staffed_hours;         /* when it is up and an operator is present, if it needs any */
    const WorkingTime *up_time; /* when it is up; NULL unless it has maintenance */
    const SetupTable *setups;
    FamilyIndex initial_family;
    int32_t first_unit, unit_count;
    int32_t first_resource; /* of its units, if interruptible tasks may share them; or NONE */
    int64_t capacity;       /* of an oven; or 0 */
    Staffing setup_staffing;
    bool has_production; /* some operation may run on it */
    bool is_alternative; /* it is one of several machines that some task may use */
} ProblemMachine;

typedef struct {
    Window span; /* to its earliest end */
    int32_t task;
    bool has_reserved_setup; /* with PINS_FIRST; then nothing else may come directly before it */
} PinnedTask;

/* What is kept for the pinned tasks until the timetable comes to them. */
typedef enum {
    PINS_FIRST,   /* all that they need, so that no other task can delay them */
    PINS_IN_TURN, /* only what they need to start; later they may pause for other tasks */
    PIN_PRIORITIES,
} PinPriority;

typedef struct {
    const Steps *capacities; /* per resource, with the reservations in use */
    const Bookings *pins;    /* per task; or NULL without pins */
} Reservations;

/* A task in the previous plan. */
typedef struct {
    Window span;
    Bookings people;    /* for its work and its setup: by crew, or else of all the operators */
    int32_t mode, unit; /* both NONE if it cannot have that unit any more, or was not there */
    bool was_planned;
    bool is_frozen;
} EarlierTask;

typedef struct {
    const EarlierTask *tasks;
    int64_t change_cost;
    bool has_frozen;
} Earlier;

typedef struct {
    const Shop *shop;
    Task *tasks;
    Mode *modes;
    ProblemJob *jobs;
    ProblemMachine *machines;
    MachineIndex *machine_of; /* per unit */
    PinnedTask *pins;         /* by start */
    int32_t task_count, mode_count, job_count, unit_count, pin_count;
    int32_t production_count;       /* the tasks that are operations; they come first */
    Arcs tasks_before, tasks_after; /* within jobs that are not ordered */
    Arcs jobs_before, jobs_after;   /* among jobs with work */
    const JobIndex *job_order;      /* the shop's jobs, each after its predecessors */
    Steps crew;                     /* the operators present, in whole people */
    const Staffing *staffing;       /* per mode; NULL if each needs any one person throughout */
    Arcs skilled; /* per skill: the crews that have it, the least flexible first */
    int32_t resource_count, first_crew;
    Reservations reservations[PIN_PRIORITIES];
    const Earlier *earlier; /* or NULL */
    Goals goals;
    Ticks work;                      /* of the production, at the least durations */
    Ticks mean_task;                 /* at least 1 */
    int32_t most_busy;               /* no more people than this can ever be busy at once */
    int32_t most_present;            /* operators at any one time, or UNLIMITED */
    int32_t pinned_peak;             /* the most operators that pinned tasks keep busy at once */
    int32_t least_pinned_peak;       /* the same, if they paused for each other where they may */
    int32_t largest_team;            /* the most people, whole or shared, that one task needs */
    int32_t simple_count;            /* of the tasks */
    int64_t tool_uses, team_members; /* of all tasks together */
    bool short_of_operators;         /* at times a machine's hours have fewer than most_busy */
    bool short_of_technicians;       /* fewer than there are units to maintain */
    bool counts_operators;           /* their peak is a goal */
    bool has_choices;                /* some task may run on more than one unit */
    bool has_unordered;              /* some job leaves the order of its tasks open */
    bool books_by_crew; /* it matters who works: there are skills, or named people share */
    bool has_calendars, has_setups, has_waits, has_ovens, has_parallel, has_lots;
    int32_t preemption_counts[PREEMPTION_NONE + 1]; /* of the production's tasks */
} Problem;

static inline bool task_is_maintenance(const Task *task) {
    return task->operation == NONE;
}

static inline bool task_is_unbroken(const Task *task) {
    return task->preemption == PREEMPTION_NONE;
}

static inline bool task_runs_unbroken(const Task *task, const ProblemMachine *machine) {
    return task_is_unbroken(task) || (machine->capacity > 0 && !task_is_maintenance(task));
}

/* Not for maintenance. */
static inline const OperationRules *task_rules(const Problem *problem, int32_t task) {
    return &problem->shop->sequencing->operations[problem->tasks[task].operation];
}

static inline int64_t task_size(const Problem *problem, int32_t task) {
    return ticks_max(task_rules(problem, task)->size, 1);
}

/* A copy of the bookings, as a list for each task. NULL without memory. */
const Bookings *bookings_by_task(const Booking *bookings, size_t count, const Problem *problem,
                                 Arena *arena);

extern const Staffing ANY_ONE_PERSON;

static inline const Staffing *mode_staffing(const Problem *problem, int32_t mode) {
    return problem->staffing ? &problem->staffing[mode] : &ANY_ONE_PERSON;
}

/* The hundredths of people that it needs of a skill, or in all for ANY_SKILL. */
static inline int32_t staffing_need(const Staffing *staffing, SkillIndex skill) {
    for (int32_t n = 0; skill != ANY_SKILL && n < staffing->needs.count; n++)
        if (staffing->needs.items[n].skill == skill)
            return staffing->needs.items[n].hundredths;
    return skill == ANY_SKILL ? staffing->hundredths : 0;
}

/* Whether a task can have to wait for people or tools that others have. */
static inline bool shares_people_or_tools(const Problem *problem) {
    return problem->short_of_operators || problem->books_by_crew || problem->tool_uses > 0;
}

/* Whether it costs anything to depart from a previous plan. */
static inline bool keeps_to_previous(const Problem *problem) {
    return problem->earlier && (problem->earlier->change_cost > 0 || problem->earlier->has_frozen);
}

static inline int32_t in_hundredths(int32_t people) {
    return (int32_t)ticks_min((Ticks)people * WHOLE_PERSON, UNLIMITED);
}

static inline int32_t unit_resource(const ProblemMachine *machine, int32_t unit) {
    return machine->first_resource + unit - machine->first_unit;
}

static inline int32_t job_end_task(const ProblemJob *job) {
    return job->first_task + job->task_count;
}

/* The time in which the task can run on the machine. */
static inline const WorkingTime *task_hours(const Task *task, const ProblemMachine *machine) {
    return task_is_maintenance(task) ? machine->up_time : machine->hours;
}

/* The units of a machine that the task may take. */
typedef struct {
    int32_t first, count;
} UnitRange;

static inline UnitRange task_units(const Task *task, const ProblemMachine *machine) {
    return task->unit != NONE ? (UnitRange){task->unit, 1}
                              : (UnitRange){machine->first_unit, machine->unit_count};
}

/* The unit on which the task must run, or NONE if it has a choice. */
static inline int32_t task_only_unit(const Problem *problem, const Task *task) {
    UnitRange units =
        task_units(task, &problem->machines[problem->modes[task->first_mode].machine]);
    return task->mode_count == 1 && units.count == 1 ? units.first : NONE;
}

#endif
