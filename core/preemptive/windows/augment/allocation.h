/* Time, cut at every edge of a window, and how much of each task goes to which machine in which
 * interval. The amounts can be scheduled exactly when no *cell* is overfull: a job, a machine or
 * a pool in one interval. */
#ifndef CORE_PREEMPTIVE_WINDOWS_AUGMENT_ALLOCATION_H
#define CORE_PREEMPTIVE_WINDOWS_AUGMENT_ALLOCATION_H

#include "core/model/draft.h"
#include "core/model/target.h"

typedef enum {
    CELL_JOB,
    CELL_MACHINE,
    CELL_POOL,
    CELL_KINDS,
} CellKind;

typedef struct {
    Ticks room;
    int32_t first; /* piece, or NONE */
    int32_t mark;  /* for whoever walks the cells, who leaves it 0 */
} Cell;

/* Where and when a task could be worked on. */
typedef struct {
    int32_t task;
    MachineIndex machine;
    int32_t interval;
} Placement;

/* The work at one placement. It stays in its cells' lists when its amount goes back to 0. */
typedef struct {
    Ticks amount;
    Ticks drafted; /* how much of it the draft that it came from has in this interval */
    Placement placement;
    int32_t next[CELL_KINDS];
    int32_t next_of_task;
} Piece;

/* The intervals in which a job may work. */
typedef struct {
    int32_t first, end;
    int32_t cells_end; /* `end` may be lowered; its cells go on to here */
    int32_t base;      /* its cell in interval k is base + k */
} Span;

typedef struct {
    Ticks amount;
    int32_t piece;
} Change;

typedef struct {
    const Model *model;
    Target target;
    Arena *arena;
    Ticks *cuts; /* per interval, and the end */
    int32_t interval_count;
    Span *spans;
    Cell *cells; /* the machines', the pools', then the jobs' */
    int32_t cell_count;
    bool *up;        /* per machine cell */
    int32_t *people; /* per pool and interval */
    Piece *pieces;
    size_t piece_count, piece_capacity;
    int32_t *first_piece; /* per task, or NONE */
    Ticks *missing;       /* per task: work that is not placed */
    Ticks total_missing;
    Change *journal; /* since allocation_commit() */
    size_t journal_count, journal_capacity;
    const Draft *draft; /* that it came from, or NULL */
} Allocation;

/* With nothing placed. `trial_ends` is NULL, or has one more cut for each job. False without
 * memory, or when there would be too many cells, or more than the request's cap has room for. */
bool allocation_make(Allocation *allocation, const Model *model, const Target *target,
                     const Ticks *trial_ends, Arena *arena);

/* Places what the draft has inside the target's times; it must keep the target's head counts. */
bool allocation_adopt(Allocation *allocation, const Draft *draft);

/* The interval that holds `time`; their count from the end on. */
int32_t allocation_interval_at(const Allocation *allocation, Ticks time);

/* The piece at that placement, or NONE. */
int32_t allocation_find(const Allocation *allocation, Placement placement);

/* The amount may be negative; room is not checked. False without memory. */
bool allocation_add(Allocation *allocation, Placement placement, Ticks amount);

/* Takes back the changes after the first `kept` of the journal. */
void allocation_undo(Allocation *allocation, size_t kept);

static inline void allocation_commit(Allocation *allocation) {
    allocation->journal_count = 0;
}

static inline Window allocation_window(const Allocation *allocation, int32_t interval) {
    return (Window){allocation->cuts[interval], allocation->cuts[interval + 1]};
}

static inline int32_t allocation_pool_cell(const Allocation *allocation, Pool pool,
                                           int32_t interval) {
    int32_t row = allocation->model->shop->machine_count + (int32_t)pool;
    return row * allocation->interval_count + interval;
}

static inline int32_t allocation_cell(const Allocation *allocation, Placement placement,
                                      CellKind kind) {
    int32_t job = allocation->model->tasks[placement.task].job;
    if (kind == CELL_JOB)
        return allocation->spans[job].base + placement.interval;
    if (kind == CELL_MACHINE)
        return placement.machine * allocation->interval_count + placement.interval;
    return allocation_pool_cell(allocation, model_pool(allocation->model, job), placement.interval);
}

static inline int32_t allocation_people(const Allocation *allocation, Pool pool, int32_t interval) {
    return allocation->people[(int32_t)pool * allocation->interval_count + interval];
}

/* Whether the machine is up and anyone is in to do the task. */
static inline bool allocation_is_open(const Allocation *allocation, Placement placement) {
    Pool pool = model_pool(allocation->model, allocation->model->tasks[placement.task].job);
    return allocation->up[allocation_cell(allocation, placement, CELL_MACHINE)] &&
           allocation_people(allocation, pool, placement.interval) > 0;
}

/* The least room of the placement's cells. */
static inline Ticks allocation_room(const Allocation *allocation, Placement placement) {
    Ticks room = TICKS_NEVER;
    for (CellKind kind = 0; kind < CELL_KINDS; kind++)
        room =
            ticks_min(room, allocation->cells[allocation_cell(allocation, placement, kind)].room);
    return room;
}

#endif
