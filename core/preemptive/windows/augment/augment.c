/* Places an allocation's missing work along augmenting paths: a task takes the place of another,
 * which looks for a place in turn, until one finds room.
 *
 * Without the jobs' cells this is Ford and Fulkerson's maximum flow, and without the machines' it
 * is another; where either gets stuck, the tasks that it reached are a minimum cut. With all cells
 * it is a heuristic, as the problem is NP-hard, but it moves little and so leaves most operations
 * whole. A path is a breadth-first search over the pieces and cells, and a count of steps limits
 * the whole. */
#include "core/preemptive/windows/augment/augment.h"

#include "core/base/invariant.h"

enum {
    WIDE_SEARCH = 48, /* tasks looked at for a path that carries much, before one for less */
    WIDE_ROUNDS = 3,
    NARROWING = 3,      /* each round asks for this part of the amount before */
    TASKS_PER_STEP = 8, /* what a pass over the tasks is charged */
};

#define STUCK UINT32_MAX /* as a search: no path leads on from this task */

/* The parent takes `machine` in the interval of `piece`, which it pushes out. */
typedef struct Visit {
    uint32_t search;
    int32_t parent; /* task, or NONE */
    int32_t piece;
    MachineIndex machine;
} Visit;

/* A cell that has nothing more to offer this search points to a later interval. */
typedef struct Skip {
    uint32_t search;
    int32_t interval;
} Skip;

bool augmenter_make(Augmenter *augmenter, Allocation *allocation, const Timer *timer,
                    int64_t steps) {
    size_t tasks = (size_t)allocation->model->task_count;
    size_t shared_cells = (size_t)allocation_pool_cell(allocation, POOL_COUNT, 0);
    *augmenter = (Augmenter){.allocation = allocation,
                             .timer = timer,
                             .steps = steps,
                             .visits = ARENA_NEW(allocation->arena, Visit, tasks),
                             .skips = ARENA_NEW(allocation->arena, Skip, shared_cells),
                             .queue = ARENA_NEW(allocation->arena, int32_t, tasks),
                             .ignored = CELL_KINDS};
    return !arena_failed(allocation->arena);
}

bool augment_is_exhausted(const Augmenter *augmenter) {
    return augmenter->steps <= 0 || arena_should_stop(augmenter->allocation->arena) ||
           timer_expired(augmenter->timer);
}

/* The first interval from `interval` on in which the machine is worth a look. */
static int32_t next_interval(Augmenter *augmenter, MachineIndex machine, int32_t interval) {
    int32_t count = augmenter->allocation->interval_count;
    Skip *skips = &augmenter->skips[(size_t)machine * (size_t)count];
    int32_t found = interval;
    while (found < count && skips[found].search == augmenter->search)
        found = skips[found].interval;
    for (int32_t next = 0; interval < found; interval = next) {
        next = skips[interval].interval;
        skips[interval].interval = found;
    }
    return found;
}

static void skip(Augmenter *augmenter, Placement placement, CellKind kind) {
    augmenter->skips[allocation_cell(augmenter->allocation, placement, kind)] =
        (Skip){augmenter->search, placement.interval + 1};
}

/* A bit for each kind of cell that is too full for the task to go there. */
static unsigned full_cells(const Augmenter *augmenter, Placement placement) {
    const Allocation *allocation = augmenter->allocation;
    unsigned full = 0;
    for (CellKind kind = 0; kind < CELL_KINDS; kind++)
        if (allocation->cells[allocation_cell(allocation, placement, kind)].room < augmenter->grain)
            full |= 1U << kind;
    /* A job that is pushed off one machine is free for another in the same interval. */
    const Visit *visit = &augmenter->visits[placement.task];
    if (visit->parent != NONE &&
        allocation->pieces[visit->piece].placement.interval == placement.interval &&
        allocation->model->tasks[visit->parent].job != allocation->model->tasks[placement.task].job)
        full &= ~(1U << CELL_JOB);
    return full & ~(1U << augmenter->ignored);
}

/* Whether taking the piece out makes room in all the placement's full cells. */
static bool relieves(const Allocation *allocation, const Piece *piece, Placement placement,
                     unsigned full) {
    for (CellKind kind = 0; kind < CELL_KINDS; kind++)
        if (full & 1U << kind && allocation_cell(allocation, piece->placement, kind) !=
                                     allocation_cell(allocation, placement, kind))
            return false;
    return true;
}

static void push_out(Augmenter *augmenter, Placement placement, unsigned full) {
    const Allocation *allocation = augmenter->allocation;
    CellKind kind = (CellKind)__builtin_ctz(full);
    int32_t cell = allocation_cell(allocation, placement, kind);
    /* With one pool, a machine whose pool is full is of no use to any later task either. */
    if (kind == CELL_MACHINE || (kind == CELL_POOL && !allocation->model->work[POOL_TECHNICIANS]))
        skip(augmenter, placement, CELL_MACHINE);
    if (kind == CELL_POOL) {
        if (augmenter->skips[cell].search == augmenter->search)
            return;
        skip(augmenter, placement, CELL_POOL);
    }
    for (int32_t p = allocation->cells[cell].first; p != NONE;
         p = allocation->pieces[p].next[kind]) {
        const Piece *piece = &allocation->pieces[p];
        Visit *visit = &augmenter->visits[piece->placement.task];
        augmenter->steps--;
        if (visit->search < augmenter->search && piece->amount >= augmenter->grain &&
            relieves(allocation, piece, placement, full)) {
            *visit = (Visit){augmenter->search, placement.task, p, placement.machine};
            augmenter->queue[augmenter->queue_count++] = piece->placement.task;
        }
    }
}

static bool has_work_at(const Allocation *allocation, Placement placement, int32_t shift) {
    placement.interval += shift;
    int32_t p = allocation_find(allocation, placement);
    return p != NONE && allocation->pieces[p].amount > 0;
}

/* Room for all that is wanted counts most, then joining a piece that the task has already. */
static Ticks merit(const Allocation *allocation, Placement placement, Ticks wanted) {
    Ticks room = ticks_min(ticks_max(allocation_room(allocation, placement), 0), wanted);
    bool joins = has_work_at(allocation, placement, 0);
    bool borders = has_work_at(allocation, placement, -1) || has_work_at(allocation, placement, 1);
    return 4 * room + 2 * joins + borders;
}

/* Queues the tasks that this one could push out. Returns its best placement with room, if it has
 * one. */
static Placement look_around(Augmenter *augmenter, int32_t task, Ticks wanted) {
    const Allocation *allocation = augmenter->allocation;
    const Model *model = allocation->model;
    const Span *span = &allocation->spans[model->tasks[task].job];
    const Visit *visit = &augmenter->visits[task];
    Placement left = visit->parent == NONE ? (Placement){NONE, NONE, NONE}
                                           : allocation->pieces[visit->piece].placement;
    Placement best = {NONE, NONE, NONE};
    Ticks best_merit = -1;
    for (int32_t c = 0; c < model->tasks[task].choice_count; c++) {
        MachineIndex m = model_choices(model, task)[c];
        for (int32_t k = next_interval(augmenter, m, span->first); k < span->end;
             k = next_interval(augmenter, m, k + 1)) {
            Placement placement = {task, m, k};
            augmenter->steps--;
            if (!allocation_is_open(allocation, placement)) {
                if (!model->work[POOL_TECHNICIANS])
                    skip(augmenter, placement, CELL_MACHINE);
                continue;
            }
            unsigned full = full_cells(augmenter, placement);
            if (full) {
                push_out(augmenter, placement, full);
            } else if (m != left.machine || k != left.interval) {
                Ticks here = merit(allocation, placement, wanted);
                best = here > best_merit ? placement : best;
                best_merit = ticks_max(here, best_merit);
            }
        }
    }
    augmenter->steps--;
    return best;
}

/* Moves on to the placement that the task's parent takes; false at the root. */
static bool step_back(const Augmenter *augmenter, Placement *placement, const Piece **pushed) {
    const Visit *visit = &augmenter->visits[placement->task];
    if (visit->parent == NONE)
        return false;
    *pushed = &augmenter->allocation->pieces[visit->piece];
    *placement = (Placement){visit->parent, visit->machine, (*pushed)->placement.interval};
    return true;
}

static void mark_cells(Allocation *allocation, Placement placement, int32_t change) {
    for (CellKind kind = 0; kind < CELL_KINDS; kind++)
        allocation->cells[allocation_cell(allocation, placement, kind)].mark += change;
}

/* Sets each cell's mark to how many times over the path fills it; or, with -1, back to 0. */
static void mark_path(const Augmenter *augmenter, Placement placement, int32_t sign) {
    mark_cells(augmenter->allocation, placement, sign);
    for (const Piece *pushed = NULL; step_back(augmenter, &placement, &pushed);) {
        mark_cells(augmenter->allocation, pushed->placement, -sign);
        mark_cells(augmenter->allocation, placement, sign);
    }
}

static Ticks path_capacity(const Augmenter *augmenter, Placement end, Ticks wanted) {
    const Allocation *allocation = augmenter->allocation;
    mark_path(augmenter, end, 1);
    Placement placement = end;
    const Piece *pushed = NULL;
    do {
        wanted = pushed ? ticks_min(wanted, pushed->amount) : wanted;
        for (CellKind kind = 0; kind < CELL_KINDS; kind++) {
            const Cell *cell = &allocation->cells[allocation_cell(allocation, placement, kind)];
            if (kind != augmenter->ignored && cell->mark > 0)
                wanted = ticks_min(wanted, cell->room / cell->mark);
        }
    } while (step_back(augmenter, &placement, &pushed));
    mark_path(augmenter, end, -1);
    return wanted;
}

static bool follow_path(const Augmenter *augmenter, Placement placement, Ticks amount) {
    bool moved = allocation_add(augmenter->allocation, placement, amount);
    for (const Piece *pushed = NULL; moved && step_back(augmenter, &placement, &pushed);)
        moved = allocation_add(augmenter->allocation, pushed->placement, -amount) &&
                allocation_add(augmenter->allocation, placement, amount);
    INVARIANT(!moved || augmenter->ignored != CELL_KINDS ||
              allocation_room(augmenter->allocation, placement) >= 0);
    return moved;
}

/* One breadth-first search from the task, through at most `most_tasks`. */
static bool augment_from(Augmenter *augmenter, int32_t root, Ticks grain, int32_t most_tasks) {
    Ticks wanted = augmenter->allocation->missing[root];
    augmenter->grain = grain;
    augmenter->visits[root] = (Visit){++augmenter->search, NONE, NONE, NONE};
    augmenter->queue[0] = root;
    augmenter->queue_count = 1;
    for (int32_t head = 0; head < count_min(augmenter->queue_count, most_tasks); head++) {
        Placement end = look_around(augmenter, augmenter->queue[head], wanted);
        Ticks amount = end.task == NONE ? 0 : path_capacity(augmenter, end, wanted);
        if (amount >= grain)
            return follow_path(augmenter, end, amount);
        if (augmenter->steps <= 0 || arena_should_stop(augmenter->allocation->arena))
            break;
    }
    return false;
}

/* Few wide paths cut fewer operations than many narrow ones. */
static bool augment_widely(Augmenter *augmenter, int32_t task) {
    Ticks grain = augmenter->ignored == CELL_KINDS ? augmenter->allocation->missing[task] : 1;
    for (int round = 0; round < WIDE_ROUNDS && grain > 1; round++, grain /= NARROWING)
        if (augment_from(augmenter, task, grain, WIDE_SEARCH))
            return true;
    return augment_from(augmenter, task, 1, INT32_MAX);
}

/* Tries each task that has work missing. Those that a failed search reached stay STUCK, since a
 * path through them would have been found. */
static void sweep(Augmenter *augmenter) {
    const Allocation *allocation = augmenter->allocation;
    int32_t task_count = allocation->model->task_count;
    for (int32_t t = 0; t < task_count; t++)
        augmenter->visits[t].search = 0;
    augmenter->steps -= task_count / TASKS_PER_STEP;
    for (int32_t t = 0; t < task_count; t++) {
        while (allocation->missing[t] > 0 && augmenter->visits[t].search != STUCK) {
            if (augment_is_exhausted(augmenter))
                return;
            if (augment_widely(augmenter, t))
                continue;
            for (int32_t i = 0; i < augmenter->queue_count; i++)
                augmenter->visits[augmenter->queue[i]].search = STUCK;
        }
    }
}

bool augment(Augmenter *augmenter) {
    const Allocation *allocation = augmenter->allocation;
    for (Ticks before = TICKS_NEVER;
         allocation->total_missing > 0 && allocation->total_missing < before;) {
        before = allocation->total_missing;
        sweep(augmenter);
    }
    return allocation->total_missing == 0;
}

bool augment_is_stuck(const Augmenter *augmenter, int32_t task) {
    return augmenter->visits[task].search == STUCK;
}

bool augment_min_cut(Augmenter *augmenter, CellKind ignored, bool *set) {
    Allocation *allocation = augmenter->allocation;
    size_t kept = allocation->journal_count;
    augmenter->ignored = ignored;
    sweep(augmenter);
    augmenter->ignored = CELL_KINDS;
    bool stuck = false;
    for (int32_t t = 0; t < allocation->model->task_count; t++) {
        set[t] = augment_is_stuck(augmenter, t);
        stuck |= set[t];
    }
    allocation_undo(allocation, kept);
    return stuck;
}

/* Reservoir sampling: whether the `*seen`-th candidate replaces the choice so far. */
static bool takes_turn(Augmenter *augmenter, int64_t *seen) {
    return random_below(&augmenter->random, ++*seen) == 0;
}

/* An open placement for a task that has work missing; its task is NONE if there is none. */
static Placement random_placement(Augmenter *augmenter) {
    const Allocation *allocation = augmenter->allocation;
    const Model *model = allocation->model;
    int32_t task = NONE;
    int64_t seen = 0;
    for (int32_t t = 0; t < model->task_count; t++)
        if (allocation->missing[t] > 0 && takes_turn(augmenter, &seen))
            task = t;
    Placement chosen = {NONE, NONE, NONE};
    seen = 0;
    const Span *span = &allocation->spans[model->tasks[task].job];
    for (int32_t c = 0; c < model->tasks[task].choice_count; c++) {
        for (int32_t k = span->first; k < span->end; k++) {
            Placement placement = {task, model_choices(model, task)[c], k};
            if (allocation_is_open(allocation, placement) && takes_turn(augmenter, &seen))
                chosen = placement;
        }
    }
    return chosen;
}

/* Takes up to `amount` of some other task out of the placement's cell. */
static void evict(Augmenter *augmenter, Placement placement, CellKind kind, Ticks amount) {
    Allocation *allocation = augmenter->allocation;
    const Cell *cell = &allocation->cells[allocation_cell(allocation, placement, kind)];
    const Piece *chosen = NULL;
    int64_t seen = 0;
    for (int32_t p = cell->first; p != NONE; p = allocation->pieces[p].next[kind]) {
        const Piece *piece = &allocation->pieces[p];
        if (piece->amount > 0 && piece->placement.task != placement.task &&
            takes_turn(augmenter, &seen))
            chosen = piece;
    }
    if (chosen && cell->room < amount)
        allocation_add(allocation, chosen->placement,
                       -ticks_min(amount - cell->room, chosen->amount));
}

bool augment_with_evictions(Augmenter *augmenter, int32_t attempts) {
    Allocation *allocation = augmenter->allocation;
    for (; attempts > 0 && allocation->total_missing > 0 && !augment_is_exhausted(augmenter);
         attempts--) {
        size_t kept = allocation->journal_count;
        Ticks before = allocation->total_missing;
        Placement placement = random_placement(augmenter);
        if (placement.task == NONE)
            return false;
        Ticks wanted = allocation->missing[placement.task];
        for (CellKind kind = 0; kind < CELL_KINDS; kind++)
            evict(augmenter, placement, kind, wanted);
        allocation_add(allocation, placement,
                       ticks_min(wanted, allocation_room(allocation, placement)));
        augment(augmenter);
        if (allocation->total_missing > before)
            allocation_undo(allocation, kept);
    }
    return allocation->total_missing == 0;
}
