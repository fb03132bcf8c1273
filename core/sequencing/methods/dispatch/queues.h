/* The tasks that wait for each machine in a dispatch. A job that is free offers its next task to
 * every machine that can take it; an unordered one offers several. The tasks of a parallel job are
 * offered one by one. */
#ifndef CORE_SEQUENCING_METHODS_DISPATCH_QUEUES_H
#define CORE_SEQUENCING_METHODS_DISPATCH_QUEUES_H

#include "core/base/heap.h"
#include "core/sequencing/methods/dispatch/rule.h"

/* A mode in its machine's queue. */
typedef struct {
    Urgency urgency;
    Ticks unbroken; /* its duration, if it must run in one piece; else 0 */
    Ticks ready;    /* a task is offered a little before it arrives */
    FamilyIndex family;
} Offer;

/* The modes of one family on one machine that has setups or runs loads. */
typedef struct {
    Heap heap;     /* of those that wait */
    double size;   /* of those together, on an oven */
    int32_t units; /* that are set up for the family */
} Campaign;

typedef struct {
    int32_t placed;       /* tasks */
    int32_t jobs_awaited; /* predecessors that are not placed in full */
    int32_t ready_count;  /* of its tasks in Queues.ready */
    int32_t offered;      /* the first so many of those */
} QueuedJob;

/* Urgency changes with time, so a long queue is put in order again now and then. */
typedef struct {
    Heap heap; /* of modes, by their rank at `ranked_at` */
    Ticks ranked_at;
    int32_t looks; /* since then */
    int32_t idle_units;
    Ticks work;               /* of all that waits */
    Ticks busy_until;         /* the end of its latest task */
    int32_t initial_campaign; /* of its initial family, or NONE */
} Queue;

typedef struct {
    const Problem *problem;
    const Priorities *priorities;
    Queue *machines;
    Offer *offers; /* per mode */
    Campaign *campaigns;
    int32_t *campaign_of; /* per mode, or NONE */
    int32_t campaign_count;
    QueuedJob *jobs;
    int32_t *ready;         /* from each job's first task on: those whose predecessors are placed */
    int32_t *tasks_awaited; /* per task */
    MachineIndex *changed;  /* machines whose choice must be made again */
    bool *is_changed;
    int32_t changed_count;
} Queues;

/* The caller asks arena_failed(). */
void queues_open(Queues *queues, const Priorities *priorities, Arena *arena);

/* The queues are empty, as a dispatch leaves them. */
void queues_reset(Queues *queues);

/* The modes that the machine should weigh now: entries 1 to the count returned, of its heap. */
int32_t queues_most_urgent(Queues *queues, MachineIndex machine, Ticks now);

/* Of a job that is not parallel. */
void queues_offer(Queues *queues, JobIndex job, Ticks ready);

/* Of a parallel job. */
void queues_offer_task(Queues *queues, int32_t task, Ticks ready);

/* Withdraws the task, and all else of its job unless that is parallel. */
void queues_withdraw(Queues *queues, int32_t task);

/* Withdraws the task, and makes the tasks after it ready. */
void queues_take(Queues *queues, int32_t index);

static inline void queues_mark(Queues *queues, MachineIndex machine) {
    if (!queues->is_changed[machine])
        queues->changed[queues->changed_count++] = machine;
    queues->is_changed[machine] = true;
}

#endif
