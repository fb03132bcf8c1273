/* What the dispatcher's two files share: dispatcher.c follows the events and starts tasks, and
 * choice.c decides what a machine would start. */
#ifndef CORE_SEQUENCING_METHODS_DISPATCH_STATE_H
#define CORE_SEQUENCING_METHODS_DISPATCH_STATE_H

#include "core/sequencing/methods/dispatch/dispatcher.h"
#include "core/sequencing/methods/dispatch/queues.h"

/* What a machine would start. */
typedef struct {
    Decision decision;
    double rank;
    Ticks made_at;
    Ticks retry_at;      /* when a task that it passed over can start */
    Ticks waiting_until; /* for people, before which it chooses nothing */
} Choice;

typedef struct {
    int32_t maintenance; /* its task while that is not placed, or NONE */
    int32_t pin;         /* its next, or NONE */
    int32_t campaign;    /* that it is set up for, or NONE */
} DispatchedUnit;

typedef struct {
    int32_t next_on_unit, next_of_job; /* or NONE */
    bool is_placed;
} DispatchedPin;

struct Dispatcher {
    const Problem *problem;
    Timetable *timetable;
    Priorities priorities;
    Queues queues;
    /* When each unit and job comes free, each machine opens, and each task of a parallel job is
     * ready, numbered in that order. */
    Heap events;
    Heap contenders; /* machines that have a choice, by its rank */
    Choice *choices; /* per machine */
    int32_t *idle;   /* from each machine's first unit on: those that are idle */
    DispatchedUnit *units;
    DispatchedPin *pins;
    int32_t *job_pins;  /* per job: its next pin, or NONE */
    uint8_t *deferrals; /* per task: how often it was chosen, and could not start yet */
    const Rule *rule;
    Plan *plan;
    int32_t placed, placed_production, next_pin;
    Ticks now, worked; /* the latter by Priorities.clock */
    int64_t work;
};

static inline int32_t machine_event(const Dispatcher *dispatcher, MachineIndex machine) {
    return dispatcher->problem->unit_count + dispatcher->problem->job_count + machine;
}

/* Sets the machine's choice, and its place among the contenders. */
void dispatch_choose(Dispatcher *dispatcher, MachineIndex index);

/* Adds to the oven's load, whose first member is at `members`, the most urgent tasks of its family
 * that fit. Returns how many members it then has. */
int32_t dispatch_fill_load(Dispatcher *dispatcher, Decision *members);

/* The working time that a unit which is free at `end`, set up for `family`, has to spare before its
 * next pin: negative if it would be late, and TICKS_NEVER without a pin. */
Ticks dispatch_time_to_pin(const Dispatcher *dispatcher, int32_t unit, Ticks end,
                           FamilyIndex family);

#endif
