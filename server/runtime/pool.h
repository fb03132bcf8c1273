/* Worker threads behind a bounded first-come queue. Idle ones can be lent to a running task. */
#ifndef SERVER_RUNTIME_POOL_H
#define SERVER_RUNTIME_POOL_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/queue.h>

#include "core/lender.h"

/* The caller owns it, and keeps it until it is finished. */
typedef struct Task {
    struct Task *next;
    void *context;
} Task;

typedef struct {
    void (*run)(Task *task);
    /* Follows `run`, or replaces it for a task that was withdrawn. The task's place is free by
     * then, so a client that waits for each answer never finds the queue full of its own work. */
    void (*finish)(Task *task, bool ran);
} TaskSteps;

typedef struct {
    size_t running, waiting, lent;
} PoolLoad;

typedef struct Loan {
    BorrowedWork work;
    void *context;
    atomic_bool recalled;
    LIST_ENTRY(Loan) link;
} Loan;

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    TaskSteps steps;
    Task *first, *last;
    size_t places;  /* workers and queue together */
    size_t taken;   /* places that are reserved, waiting or running */
    size_t running; /* tasks */
    ThreadLender lender;
    Loan next_loan; /* which waits for its worker, unless it has no work */
    LIST_HEAD(, Loan) loans;
    size_t lent, most_busy; /* tasks and loans together stay within the workers and processors */
    bool closed;
    pthread_t *threads;
    size_t thread_count;
} Pool;

/* Those that this process may run on; at least 1. */
size_t processor_count(void);

/* Call pool_stop whether or not it succeeds. */
bool pool_start(Pool *pool, size_t workers, size_t queue, TaskSteps steps);

/* Takes a place, which pool_submit must then fill. False when full or closed. */
bool pool_reserve(Pool *pool);
void pool_submit(Pool *pool, Task *task);

/* Finishes, without running them, the waiting tasks that `is_stale` picks. */
void pool_withdraw(Pool *pool, bool (*is_stale)(const Task *task));

PoolLoad pool_load(Pool *pool);

/* Refuses further reservations. */
void pool_close(Pool *pool);

/* Waits for every task, and ends the threads. */
void pool_stop(Pool *pool);

#endif
