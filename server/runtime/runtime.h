/* What the service runs on: its socket, its workers, its clients' deadlines and its log. */
#ifndef SERVER_RUNTIME_RUNTIME_H
#define SERVER_RUNTIME_RUNTIME_H

#include <netinet/in.h>
#include <pthread.h>
#include <sys/queue.h>

#include "server/command.h"

/* listener.c: the listening socket. It is opened here, not by libmicrohttpd, to say why that fails.
 */

typedef struct {
    int socket;
    bool loopback;
    char authority[80]; /* host:port, as it stands in a URL that works from this machine */
} Listener;

/* Complains when it fails. */
bool listener_open(Listener *listener, const char *host, size_t port);

/* pool.c: worker threads behind a bounded first-come queue. Idle ones can be lent to a running
 * task. */

/* The caller owns it, and keeps it until it is finished. */
typedef struct Task {
    TAILQ_ENTRY(Task) link;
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
    TAILQ_HEAD(Tasks, Task) waiting;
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

/* clients.c: the open connections, watched for clients that are too slow or have gone away.
 * libmicrohttpd sees neither: its timeout restarts at every byte, and it ignores a suspended
 * connection. */

/* What the threads tell each other about a request that a worker has, or will have. */
typedef struct {
    atomic_bool cancelled; /* it should end now, with the best schedule that it has */
    atomic_bool abandoned; /* it should end now, without an answer */
    atomic_bool finished;
} Work;

typedef struct Client {
    LIST_ENTRY(Client) link;
    int socket;
    Work *awaited;        /* or NULL: it should be sending a request or reading an answer */
    double on_pace_until; /* the moment up to which it has kept pace; never in the future */
    atomic_bool gone, timed_out;
    char address[INET6_ADDRSTRLEN];
} Client;

typedef struct {
    pthread_mutex_t lock;
    LIST_HEAD(, Client) all;
    atomic_size_t count;
    size_t limit;
    double timeout; /* seconds */
} Clients;

/* NULL without memory. Remove a client before its socket is closed. */
Client *clients_add(Clients *clients, int socket);
void clients_remove(Clients *clients, Client *client);

/* The client waits for this work, and is not timed meanwhile. With NULL, and when the work is
 * finished, it is timed again from a full allowance. */
void clients_await(Clients *clients, Client *client, Work *work);

/* Each byte that was sent or received extends the time that the client is allowed. */
void clients_count_bytes(Clients *clients, Client *client, size_t bytes);

/* Whether connections are about to run out. */
bool clients_crowded(const Clients *clients);

/* Cuts off slow clients, and abandons the work of those that left. It can stop all other work too.
 */
void clients_check(Clients *clients, bool cancel, bool abandon);

/* linger.c: sockets that were answered before their upload ended. Closing one with unread bytes
 * resets it, and a client that is still sending never sees the answer; so the rest is read and
 * dropped. */

enum {
    MOST_LINGERING = 128
};

/* Holds the connection open, through a duplicate of `socket`, until the client closes it or the
 * timeout passes. False when there is no room. */
bool linger_adopt(int socket, double timeout);

/* Drops what arrives during `seconds`. One thread calls this. */
void linger_drain(double seconds);

size_t linger_count(void);

/* log.c: JSON lines on standard error. A thread of its own writes them, so a stalled reader costs
 * lines, which are counted, and never requests. */

bool log_start(void);

/* Adds {"time": …, "level": level, MEMBERS}. The caller passes only text that needs no escapes. */
void log_line(const char *level, const char *members, ...) __attribute__((format(printf, 2, 3)));

void log_message(const char *level, const char *message);

size_t log_dropped_lines(void);

/* Writes what is left, unless the reader has stalled. */
void log_stop(void);

#endif
