/* A sequenced shop as its engine sees it.
 *
 * A *task* is an operation that has work, or a unit's maintenance. A job's tasks are numbered so
 * that each comes after its predecessors. Each unit's maintenance is one more job of one task,
 * after the shop's own. Units are numbered through the whole shop. A *mode* is one of a task's
 * eligible machines, with its duration there. */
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
} Task;

typedef struct {
    Ticks release, due;
    Ticks deadline; /* the least of its own, the horizon and TICKS_MAX */
    int32_t first_task, task_count;
    int32_t weight;
    bool ordered; /* its tasks follow each other; otherwise only Problem.tasks_before binds them */
} ProblemJob;

typedef struct {
    const WorkingTime *hours;   /* when it is up and an operator is present; often shared */
    const WorkingTime *up_time; /* when it is up; NULL unless it has maintenance */
    const SetupTable *setups;
    FamilyIndex initial_family;
    int32_t first_unit, unit_count;
    bool has_production; /* some operation may run on it */
    bool is_alternative; /* it is one of several machines that some task may use */
} ProblemMachine;

/* A pinned task's times are settled before any other's, and its operator is booked. */
typedef struct {
    Window span;
    const Window *pieces;
    int32_t piece_count;
    int32_t task;
} PinnedTask;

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
    Steps crew;                     /* the operators present, and those busy with pinned tasks */
    Steps technicians;
    Goals goals;
    Ticks work;                   /* of the production, at the least durations */
    Ticks mean_task;              /* at least 1 */
    int32_t most_busy;            /* no more units than this can ever be busy at once */
    int32_t most_present;         /* operators at any one time, or UNLIMITED */
    int32_t pinned_peak;          /* the most operators that pinned tasks keep busy at once */
    int32_t least_pinned_peak;    /* the same, if they paused for each other where they may */
    bool pins_wait_for_operators; /* some pinned task pauses for another */
    bool short_of_operators;      /* at times some are present, but fewer than most_busy */
    bool short_of_technicians;    /* fewer than there are units to maintain */
    bool counts_operators;        /* their peak is a goal */
    bool has_choices;             /* some task may run on more than one unit */
    bool has_unordered;           /* some job leaves the order of its tasks open */
    bool has_calendars, has_setups, has_waits;
    int32_t preemption_counts[PREEMPTION_NONE + 1]; /* of the production's tasks */
} Problem;

static inline bool task_is_maintenance(const Task *task) {
    return task->operation == NONE;
}

static inline bool task_is_unbroken(const Task *task) {
    return task->preemption == PREEMPTION_NONE;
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
