#include "core/preemptive/windows/augment/allocation.h"

#include "core/base/invariant.h"
#include "core/base/sort.h"

enum {
    MOST_CELLS = 12000000, /* about 200 MB */
    MEMORY_FACTOR = 2,     /* what is made from the cells and pieces takes about as much again */
};

typedef struct {
    Keyed *times;
    size_t count, capacity;
    Ticks end;
    Arena *scratch;
} CutList;

static void add_cut(CutList *list, Ticks time) {
    Keyed cut = {time};
    if (time > 0 && time < list->end)
        APPEND(list->scratch, list->times, list->count, list->capacity, cut);
}

static void list_cuts(CutList *list, const Model *model, const Target *target,
                      const Ticks *trial_ends) {
    for (const Step *shift = model->operators.items; shift->start < list->end; shift++)
        add_cut(list, shift->start);
    for (MachineIndex m = 0; m < model->shop->machine_count; m++) {
        Windows down = model->shop->machines[m].down;
        for (int32_t w = 0; w < down.count && down.items[w].start < list->end; w++) {
            add_cut(list, down.items[w].start);
            add_cut(list, down.items[w].end);
        }
    }
    for (JobIndex j = 0; j < model->shop->job_count; j++) {
        if (model->job_work[j] == 0)
            continue;
        Window window = target_window(target, &model->jobs[j]);
        add_cut(list, window.start);
        add_cut(list, window.end);
        if (trial_ends)
            add_cut(list, trial_ends[j]);
    }
}

static bool make_cuts(Allocation *allocation, const Model *model, const Ticks *trial_ends) {
    Arena scratch = arena_open(model->memory);
    CutList list = {.end = 1, .scratch = &scratch};
    for (int32_t job = 0; job < model->job_count; job++)
        if (model->job_work[job] > 0)
            list.end =
                ticks_max(list.end, target_window(&allocation->target, &model->jobs[job]).end);
    list_cuts(&list, model, &allocation->target, trial_ends);
    sort_keyed(list.times, list.count, model->memory);
    Ticks *cuts = allocation->cuts = ARENA_NEW(allocation->arena, Ticks, list.count + 2);
    size_t count = 0;
    for (size_t i = 0; cuts && i < list.count; i++)
        if (list.times[i].key > cuts[count])
            cuts[++count] = list.times[i].key;
    arena_close(&scratch);
    if (!cuts || count >= MOST_CELLS)
        return false;
    cuts[++count] = list.end;
    allocation->interval_count = (int32_t)count;
    return true;
}

int32_t allocation_interval_at(const Allocation *allocation, Ticks time) {
    int32_t low = 0;
    for (int32_t high = allocation->interval_count; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (allocation->cuts[middle + 1] <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool make_spans(Allocation *allocation) {
    const Model *model = allocation->model;
    int64_t cells = ((int64_t)model->shop->machine_count + POOL_COUNT) * allocation->interval_count;
    for (int32_t job = 0; job < model->job_count && cells <= MOST_CELLS; job++) {
        Window window = target_window(&allocation->target, &model->jobs[job]);
        if (model->job_work[job] == 0 || window.end <= window.start)
            continue;
        int32_t first = allocation_interval_at(allocation, window.start);
        int32_t end = allocation_interval_at(allocation, window.end);
        allocation->spans[job] = (Span){first, end, end, (int32_t)cells - first};
        cells += end - first;
    }
    allocation->cell_count = (int32_t)ticks_min(cells, MOST_CELLS);
    return cells <= MOST_CELLS;
}

static Cell empty_cell(const Allocation *allocation, int32_t interval, int32_t width) {
    Ticks length = window_length(allocation_window(allocation, interval));
    return (Cell){ticks_times(length, width), NONE, 0};
}

static void make_cells(Allocation *allocation) {
    const Model *model = allocation->model;
    int32_t intervals = allocation->interval_count;
    for (MachineIndex m = 0; m < model->shop->machine_count; m++) {
        const Machine *machine = &model->shop->machines[m];
        for (int32_t k = 0, w = 0; k < intervals; k++) {
            w += w < machine->down.count && machine->down.items[w].end <= allocation->cuts[k];
            bool up =
                w == machine->down.count || machine->down.items[w].start > allocation->cuts[k];
            allocation->up[m * intervals + k] = up;
            allocation->cells[m * intervals + k] =
                empty_cell(allocation, k, up ? machine->units : 0);
        }
    }
    for (Pool pool = 0; pool < POOL_COUNT; pool++) {
        const Step *shift = model->operators.items;
        for (int32_t k = 0; k < intervals; k++) {
            shift += shift[1].start <= allocation->cuts[k];
            int32_t people = target_people(&allocation->target, pool);
            people = pool == POOL_OPERATORS ? count_min(people, shift->present) : people;
            allocation->people[(int32_t)pool * intervals + k] = people;
            allocation->cells[allocation_pool_cell(allocation, pool, k)] =
                empty_cell(allocation, k, people);
        }
    }
    for (int32_t job = 0; job < model->job_count; job++) {
        const Span *span = &allocation->spans[job];
        for (int32_t k = span->first; k < span->end; k++)
            allocation->cells[span->base + k] = empty_cell(allocation, k, 1);
    }
}

bool allocation_make(Allocation *allocation, const Model *model, const Target *target,
                     const Ticks *trial_ends, Arena *arena) {
    *allocation = (Allocation){
        .model = model,
        .target = *target,
        .arena = arena,
        .spans = ARENA_NEW(arena, Span, (size_t)model->job_count),
        .first_piece = ARENA_NEW(arena, int32_t, (size_t)model->task_count),
        .missing = ARENA_NEW(arena, Ticks, (size_t)model->task_count),
        .total_missing = model->work[POOL_OPERATORS] + model->work[POOL_TECHNICIANS],
    };
    if (!make_cuts(allocation, model, trial_ends) || !make_spans(allocation))
        return false;
    size_t bytes =
        (size_t)allocation->cell_count * sizeof(Cell) + (size_t)model->task_count * sizeof(Piece);
    if (!memory_allows(arena->memory, MEMORY_FACTOR * bytes))
        return false;
    size_t intervals = (size_t)allocation->interval_count;
    allocation->cells = ARENA_NEW(arena, Cell, (size_t)allocation->cell_count);
    allocation->up = ARENA_NEW(arena, bool, (size_t)model->shop->machine_count *intervals);
    allocation->people = ARENA_NEW(arena, int32_t, POOL_COUNT * intervals);
    if (arena_failed(arena))
        return false;
    make_cells(allocation);
    for (int32_t t = 0; t < model->task_count; t++) {
        allocation->first_piece[t] = NONE;
        allocation->missing[t] = model->tasks[t].duration;
    }
    return true;
}

static bool is_at(const Piece *piece, Placement placement) {
    return piece->placement.task == placement.task &&
           piece->placement.machine == placement.machine &&
           piece->placement.interval == placement.interval;
}

/* It would be in its job's cell and among its task's pieces. Either list may be very long, so
 * they are walked together. */
int32_t allocation_find(const Allocation *allocation, Placement placement) {
    const Span *span = &allocation->spans[allocation->model->tasks[placement.task].job];
    if (placement.interval < span->first || placement.interval >= span->cells_end)
        return NONE;
    const Piece *pieces = allocation->pieces;
    int32_t p = allocation->cells[span->base + placement.interval].first;
    int32_t q = allocation->first_piece[placement.task];
    for (; p != NONE && q != NONE; p = pieces[p].next[CELL_JOB], q = pieces[q].next_of_task) {
        if (is_at(&pieces[p], placement))
            return p;
        if (is_at(&pieces[q], placement))
            return q;
    }
    return NONE;
}

/* NONE without memory. */
static int32_t piece_at(Allocation *allocation, Placement placement) {
    int32_t p = allocation_find(allocation, placement);
    if (p != NONE)
        return p;
    Piece *pieces = arena_grow(allocation->arena, allocation->pieces, &allocation->piece_capacity,
                               allocation->piece_count + 1, sizeof *pieces);
    if (!pieces)
        return NONE;
    allocation->pieces = pieces;
    p = (int32_t)allocation->piece_count++;
    pieces[p] =
        (Piece){.placement = placement, .next_of_task = allocation->first_piece[placement.task]};
    allocation->first_piece[placement.task] = p;
    for (CellKind kind = 0; kind < CELL_KINDS; kind++) {
        Cell *cell = &allocation->cells[allocation_cell(allocation, placement, kind)];
        pieces[p].next[kind] = cell->first;
        cell->first = p;
    }
    return p;
}

static void apply(Allocation *allocation, Change change) {
    Piece *piece = &allocation->pieces[change.piece];
    piece->amount += change.amount;
    for (CellKind kind = 0; kind < CELL_KINDS; kind++)
        allocation->cells[allocation_cell(allocation, piece->placement, kind)].room -=
            change.amount;
    allocation->missing[piece->placement.task] -= change.amount;
    allocation->total_missing -= change.amount;
    INVARIANT(piece->amount >= 0);
}

bool allocation_add(Allocation *allocation, Placement placement, Ticks amount) {
    Change change = {amount, piece_at(allocation, placement)};
    APPEND(allocation->arena, allocation->journal, allocation->journal_count,
           allocation->journal_capacity, change);
    if (arena_failed(allocation->arena))
        return false;
    apply(allocation, change);
    return true;
}

void allocation_undo(Allocation *allocation, size_t kept) {
    while (allocation->journal_count > kept) {
        Change change = allocation->journal[--allocation->journal_count];
        apply(allocation, (Change){-change.amount, change.piece});
    }
}

bool allocation_adopt(Allocation *allocation, const Draft *draft) {
    allocation->draft = draft;
    int32_t first = 0;
    for (size_t i = 0; i < draft->count; i++) {
        const Segment *run = &draft->runs[i];
        const Span *span = &allocation->spans[allocation->model->tasks[run->operation].job];
        while (first < allocation->interval_count && allocation->cuts[first + 1] <= run->start)
            first++;
        for (int32_t k = first; k < span->end && allocation->cuts[k] < run->end; k++) {
            Placement placement = {run->operation, run->machine, k};
            if (!allocation_is_open(allocation, placement))
                continue;
            Change change = {ticks_min(run->end, allocation->cuts[k + 1]) -
                                 ticks_max(run->start, allocation->cuts[k]),
                             piece_at(allocation, placement)};
            if (change.piece == NONE)
                return false;
            apply(allocation, change);
            allocation->pieces[change.piece].drafted += change.amount;
        }
    }
    return true;
}
