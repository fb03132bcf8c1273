#include "server/runtime/runtime.h"

#include <sched.h>

size_t processor_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) ? 1 : (size_t)CPU_COUNT(&allowed);
}

static bool lend(void *context, BorrowedWork work, void *work_context) {
    Pool *pool = context;
    pthread_mutex_lock(&pool->lock);
    bool lends = !pool->next_loan.work && pool->taken + pool->lent < pool->most_busy;
    if (lends) {
        pool->next_loan = (Loan){work, work_context};
        pool->lent++;
        pthread_cond_signal(&pool->changed);
    }
    pthread_mutex_unlock(&pool->lock);
    return lends;
}

/* With the lock held. Recalls as many loans as are in the way of tasks, the latest first. */
static void recall_loans(Pool *pool) {
    size_t busy = pool->taken + pool->lent;
    for (Loan *loan = LIST_FIRST(&pool->loans); loan && busy-- > pool->most_busy;
         loan = LIST_NEXT(loan, link))
        loan->recalled = true;
}

/* With the lock held, but not during the work. */
static void work_on_loan(Pool *pool) {
    Loan loan = {pool->next_loan.work, pool->next_loan.context};
    pool->next_loan.work = NULL;
    LIST_INSERT_HEAD(&pool->loans, &loan, link);
    recall_loans(pool);
    pthread_mutex_unlock(&pool->lock);
    loan.work(loan.context, &loan.recalled);
    pthread_mutex_lock(&pool->lock);
    LIST_REMOVE(&loan, link);
    pool->lent--;
}

/* A loan goes first, since its borrower will wait for it. NULL once the pool is closed and empty.
 */
static Task *await_task(Pool *pool) {
    pthread_mutex_lock(&pool->lock);
    while (pool->next_loan.work ||
           (TAILQ_EMPTY(&pool->waiting) && !(pool->closed && pool->taken == 0)))
        if (pool->next_loan.work)
            work_on_loan(pool);
        else
            pthread_cond_wait(&pool->changed, &pool->lock);
    Task *task = TAILQ_FIRST(&pool->waiting);
    if (task) {
        TAILQ_REMOVE(&pool->waiting, task, link);
        pool->running++;
    }
    pthread_mutex_unlock(&pool->lock);
    return task;
}

/* With the lock held. */
static void free_place(Pool *pool) {
    if (--pool->taken == 0 && pool->closed)
        pthread_cond_broadcast(&pool->changed);
}

static void *work(void *context) {
    Pool *pool = context;
    for (Task *task = await_task(pool); task; task = await_task(pool)) {
        pool->steps.run(task);
        pthread_mutex_lock(&pool->lock);
        pool->running--;
        free_place(pool);
        pthread_mutex_unlock(&pool->lock);
        pool->steps.finish(task, true);
    }
    return NULL;
}

bool pool_start(Pool *pool, size_t workers, size_t queue, TaskSteps steps) {
    *pool = (Pool){.lock = PTHREAD_MUTEX_INITIALIZER,
                   .changed = PTHREAD_COND_INITIALIZER,
                   .most_busy = MIN(workers, processor_count()),
                   .lender = {lend, pool},
                   .steps = steps,
                   .waiting = TAILQ_HEAD_INITIALIZER(pool->waiting),
                   .places = workers + queue,
                   .threads = workers > 0 ? calloc(workers, sizeof(pthread_t)) : NULL};
    while (pool->threads && pool->thread_count < workers &&
           pthread_create(&pool->threads[pool->thread_count], NULL, work, pool) == 0)
        pool->thread_count++;
    return pool->thread_count == workers;
}

bool pool_reserve(Pool *pool) {
    pthread_mutex_lock(&pool->lock);
    bool room = !pool->closed && pool->taken < pool->places;
    if (room)
        pool->taken++;
    pthread_mutex_unlock(&pool->lock);
    return room;
}

void pool_submit(Pool *pool, Task *task) {
    pthread_mutex_lock(&pool->lock);
    TAILQ_INSERT_TAIL(&pool->waiting, task, link);
    recall_loans(pool);
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_signal(&pool->changed);
}

void pool_withdraw(Pool *pool, bool (*is_stale)(const Task *task)) {
    struct Tasks stale = TAILQ_HEAD_INITIALIZER(stale);
    pthread_mutex_lock(&pool->lock);
    for (Task *task = TAILQ_FIRST(&pool->waiting), *next = NULL; task; task = next) {
        next = TAILQ_NEXT(task, link);
        if (is_stale(task)) {
            TAILQ_REMOVE(&pool->waiting, task, link);
            TAILQ_INSERT_TAIL(&stale, task, link);
            free_place(pool);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    for (Task *task = TAILQ_FIRST(&stale), *next = NULL; task; task = next) {
        next = TAILQ_NEXT(task, link);
        pool->steps.finish(task, false);
    }
}

PoolLoad pool_load(Pool *pool) {
    pthread_mutex_lock(&pool->lock);
    PoolLoad load = {pool->running, .waiting = pool->taken - pool->running, pool->lent};
    pthread_mutex_unlock(&pool->lock);
    return load;
}

void pool_close(Pool *pool) {
    pthread_mutex_lock(&pool->lock);
    pool->closed = true;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
}

void pool_stop(Pool *pool) {
    pool_close(pool);
    for (size_t i = 0; i < pool->thread_count; i++)
        pthread_join(pool->threads[i], NULL);
    free(pool->threads);
    pool->threads = NULL;
}
