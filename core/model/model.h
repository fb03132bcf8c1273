/* The shop as the engines see it. Each unit's maintenance becomes one more job with one operation,
 * which needs a technician where the others need an operator. So the model's jobs are the shop's
 * and then these, and a *task* is an operation of either kind. Units are numbered through the whole
 * shop.
 */
#ifndef CORE_MODEL_MODEL_H
#define CORE_MODEL_MODEL_H

#include "core/base/ticks.h"
#include "core/base/timer.h"
#include "core/model/goals.h"
#include "core/model/working_time.h"

typedef enum {
    POOL_OPERATORS,
    POOL_TECHNICIANS,
    POOL_COUNT,
} Pool;

typedef struct {
    const Shop *shop;
    const Operation *tasks; /* the shop's operations, then the maintenance */
    const Job *jobs;        /* the shop's jobs, then one per maintained unit */
    const MachineIndex *choices;
    int32_t task_count, job_count, unit_count;
    int32_t *first_unit;    /* per machine, and one more */
    int32_t *serviced_unit; /* per maintenance task */
    Ticks *job_work;
    Ticks work[POOL_COUNT];
    int32_t people[POOL_COUNT]; /* all crews together, and the technicians; at most unit_count */
    Ticks latest_end;           /* if there is a schedule, a best one ends by then */
    bool flexible;              /* some task has a choice of machines */
    bool has_windows; /* releases, deadlines, due dates, downtime or shifts: ticks are not all alike
                       */
    Goals goals;      /* the shop's, and then the technicians if there is maintenance */
    bool figures_only; /* late jobs and interruptions do not matter */
    Method method;
    Timer timer;
    Memory *memory;
    /* Only after model_add_hours(). */
    Steps operators;     /* who are in; never more than `people` */
    WorkingTime staffed; /* when any operator is in */
    Ticks **lost; /* per machine and down window, and one more: staffed ticks down before it */
} Model;

/* An amount of one task on one machine, and later on one of its units. */
typedef struct {
    Ticks amount;
    int32_t task, job;
    MachineIndex machine;
    int32_t unit; /* or NONE */
} Lot;

typedef struct {
    Lot *items;
    size_t count, capacity;
} Lots;

/* Why the shop has too many things to be numbered, or NULL. */
const char *model_size_objection(const Shop *shop);

/* False, with the outcome set, for a shop that is too large, whose times do not fit, or without
 * memory. */
bool model_make(Model *model, const Shop *shop, const Settings *settings, Arena *arena,
                Solution *solution);

/* For a shop with windows. A machine gets no WorkingTime of its own, which would repeat all the
 * shifts for each machine, but only what its downtime takes from them. False without memory. */
bool model_add_hours(Model *model, Arena *arena);

/* The ticks before `time` with an operator in. */
Ticks model_staffed(const Model *model, Ticks time);

/* The ticks before `time` with an operator in and the machine up. */
Ticks model_open(const Model *model, MachineIndex machine, Ticks time);

static inline bool model_pursues(const Model *model, GoalKind goal) {
    return goals_have(&model->goals, goal);
}

static inline Pool model_pool(const Model *model, int32_t job) {
    return job < model->shop->job_count ? POOL_OPERATORS : POOL_TECHNICIANS;
}

static inline double model_mean_task(const Model *model) {
    return (double)(model->work[POOL_OPERATORS] + model->work[POOL_TECHNICIANS]) /
           model->task_count;
}

/* Whether the number of busy machines is promised to vary by at most one. */
static inline bool model_is_level(const Model *model) {
    return model_pursues(model, GOAL_OPERATORS) && !model->has_windows &&
           model->work[POOL_TECHNICIANS] == 0;
}

/* The unit that a maintenance task belongs to; NONE for production. */
static inline int32_t model_fixed_unit(const Model *model, int32_t task) {
    int32_t service = task - model->shop->operation_count;
    return service < 0 ? NONE : model->serviced_unit[service];
}

static inline const MachineIndex *model_choices(const Model *model, int32_t task) {
    return model->choices + model->tasks[task].first_choice;
}

static inline Lot model_lot(const Model *model, int32_t task, MachineIndex machine, Ticks amount) {
    return (Lot){amount, task, model->tasks[task].job, machine, model_fixed_unit(model, task)};
}

static inline bool lots_add(Lots *lots, Lot lot, Arena *arena) {
    APPEND(arena, lots->items, lots->count, lots->capacity, lot);
    return !arena_failed(arena);
}

#endif
