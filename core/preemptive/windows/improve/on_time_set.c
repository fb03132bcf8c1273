/* Chooses the jobs that are to meet their due dates, where not all can. Even on one machine with
 * releases, the fewest late jobs are NP-hard to find, so this is a greedy choice in the spirit of
 * Moore and Hodgson: the jobs that take least from the overloaded machines come first.
 *
 * A grid of releases and ends spans some hundred windows. A job is admitted if, in each window, the
 * work that has to be done in it still fits each machine and the operators. Every job that is
 * turned down counts with the latest end that the target allows. The cost is the lots times the
 * windows. */
#include "core/preemptive/windows/improve/improve.h"

#include "core/base/sort.h"

#include <math.h>
#include <string.h>

enum {
    MOST_STARTS = 8,
    MOST_ENDS = 32,
    MEMORY_FACTOR = 4,   /* two tables of windows, and as much again for the rest of the solve */
    JOBS_PER_LOOK = 256, /* at the timer */
    ADMISSIONS = 2,      /* passes over the jobs; a lot that moves in between may make room */
    BALANCINGS = 2,      /* passes over the lots, before each of those and at the end */
};

#define BASE_PRICE 0.01  /* of a tick of work anywhere, where an overload of 100% costs 1 */
#define PRICE_SCALE 1000 /* from a cost to a key for sorting */

/* Some of the times at which jobs are released, or should end, in rising order. */
typedef struct {
    Ticks times[MOST_ENDS];
    int32_t count;
} Grid;

/* The windows that hold a job: those from one of the first `starts` to one from `first_end` on. */
typedef struct {
    int32_t starts, first_end;
} Reach;

struct OnTimeSet {
    const Model *model;
    const Target *target;
    Grid starts, ends;
    int32_t operators;      /* the resources are the machines, and then this one */
    size_t window_count;    /* of all resources together */
    Ticks *capacity, *room; /* per resource, start and end */
    double *prices;         /* per resource */
    Lot *lots;              /* by job */
    MachineIndex *homes;    /* per lot: where it was before its job was tried */
    int32_t *first_lot;     /* per job, and one more */
    Keyed *order;           /* twice for each job */
};

/* Sorts the times, and keeps the least, the greatest and up to `most` in all, evenly by rank. */
static Grid make_grid(Keyed *times, size_t count, size_t most, Memory *memory) {
    Grid grid = {0};
    size_t distinct = 0;
    sort_keyed(times, count, memory);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || times[i].key > times[distinct - 1].key)
            times[distinct++] = times[i];
    size_t kept = distinct < most ? distinct : most;
    for (size_t i = 0; i < kept; i++)
        grid.times[grid.count++] = times[kept > 1 ? i * (distinct - 1) / (kept - 1) : 0].key;
    return grid;
}

static Ticks latest_end(const OnTimeSet *set, JobIndex job) {
    return target_window(set->target, &set->model->jobs[job]).end;
}

static Ticks punctual_end(const OnTimeSet *set, JobIndex job) {
    return ticks_min(set->model->jobs[job].due, latest_end(set, job));
}

static Reach reach_of(const OnTimeSet *set, JobIndex job, Ticks end) {
    Reach reach = {0};
    while (reach.starts < set->starts.count &&
           set->starts.times[reach.starts] <= set->model->jobs[job].release)
        reach.starts++;
    while (set->ends.times[reach.first_end] < end)
        reach.first_end++;
    return reach;
}

static void make_grids(OnTimeSet *set) {
    const Model *model = set->model;
    size_t jobs = (size_t)model->shop->job_count;
    for (size_t j = 0; j < jobs; j++)
        set->order[j].key = model->jobs[j].release;
    set->starts = make_grid(set->order, jobs, MOST_STARTS, model->memory);
    for (JobIndex j = 0; j < model->shop->job_count; j++) {
        set->order[j].key = punctual_end(set, j);
        set->order[jobs + (size_t)j].key = latest_end(set, j);
    }
    set->ends = make_grid(set->order, 2 * jobs, MOST_ENDS, model->memory);
}

/* Where the resource's windows from this start begin, in `capacity` and `room`. */
static size_t row_of(const OnTimeSet *set, int32_t resource, int32_t start) {
    return ((size_t)resource * (size_t)set->starts.count + (size_t)start) * (size_t)set->ends.count;
}

/* The work that the resource can do before `time`. */
static Ticks capacity_before(const OnTimeSet *set, int32_t resource, Ticks time) {
    if (resource != set->operators)
        return ticks_times(model_open(set->model, resource, time),
                           set->model->shop->machines[resource].units);
    Ticks capacity = 0;
    for (const Step *shift = set->model->operators.items; shift->start < time; shift++) {
        Ticks length = ticks_min(shift[1].start, time) - shift->start;
        capacity = ticks_plus(
            capacity, ticks_times(length, count_min(shift->present, set->target->operators)));
    }
    return capacity;
}

static void measure_capacity(const OnTimeSet *set, int32_t resource) {
    Ticks before_end[MOST_ENDS];
    for (int32_t e = 0; e < set->ends.count; e++)
        before_end[e] = capacity_before(set, resource, set->ends.times[e]);
    for (int32_t s = 0; s < set->starts.count; s++) {
        Ticks before_start = capacity_before(set, resource, set->starts.times[s]);
        Ticks *capacity = &set->capacity[row_of(set, resource, s)];
        for (int32_t e = 0; e < set->ends.count; e++)
            capacity[e] = ticks_max(before_end[e] - before_start, 0);
    }
}

static bool group_lots(OnTimeSet *set, Lots *lots) {
    Arena scratch = arena_open(set->model->memory);
    const Lot *given = arena_copy(&scratch, lots->items, lots->count, sizeof *given);
    for (size_t i = 0; given && i < lots->count; i++)
        set->first_lot[given[i].job]++;
    for (int32_t job = 0; job < set->model->job_count; job++)
        set->first_lot[job + 1] += set->first_lot[job];
    for (size_t i = lots->count; given && i-- > 0;)
        lots->items[--set->first_lot[given[i].job]] = given[i];
    arena_close(&scratch);
    return given != NULL;
}

OnTimeSet *on_time_set_make(const Model *model, const Target *target, Lots *lots, Arena *arena) {
    size_t resources = (size_t)model->shop->machine_count + 1;
    OnTimeSet set = {model,
                     target,
                     .operators = model->shop->machine_count,
                     .prices = ARENA_NEW(arena, double, resources),
                     .lots = lots->items,
                     .homes = ARENA_NEW(arena, MachineIndex, lots->count),
                     .first_lot = ARENA_NEW(arena, int32_t, (size_t)model->job_count + 1),
                     .order = ARENA_NEW(arena, Keyed, 2 * (size_t)model->shop->job_count)};
    if (arena_failed(arena) || !group_lots(&set, lots))
        return NULL;
    make_grids(&set);
    set.window_count = resources * (size_t)set.starts.count * (size_t)set.ends.count;
    if (!memory_allows(arena->memory, MEMORY_FACTOR * set.window_count * sizeof(Ticks)))
        return NULL;
    set.capacity = ARENA_NEW(arena, Ticks, set.window_count);
    set.room = ARENA_NEW(arena, Ticks, set.window_count);
    for (int32_t resource = 0; resource <= set.operators && !arena_should_stop(arena); resource++)
        measure_capacity(&set, resource);
    return arena_copy(arena, &set, 1, sizeof set);
}

static void book(const OnTimeSet *set, int32_t resource, Reach reach, Ticks work) {
    for (int32_t s = 0; s < reach.starts; s++) {
        Ticks *room = &set->room[row_of(set, resource, s)];
        for (int32_t e = reach.first_end; e < set->ends.count; e++)
            room[e] -= work;
    }
}

/* With a `sign` of -1, takes the booking back. */
static void book_job(const OnTimeSet *set, JobIndex job, Reach reach, int sign) {
    for (int32_t i = set->first_lot[job]; i < set->first_lot[job + 1]; i++)
        book(set, set->lots[i].machine, reach, sign * set->lots[i].amount);
    book(set, set->operators, reach, sign * set->model->job_work[job]);
}

static void book_all(const OnTimeSet *set, Ticks (*end_of)(const OnTimeSet *, JobIndex)) {
    memcpy(set->room, set->capacity, set->window_count * sizeof *set->room);
    for (JobIndex j = 0; j < set->model->shop->job_count; j++)
        book_job(set, j, reach_of(set, j, end_of(set, j)), 1);
}

/* Among the windows of the reach whose end comes before `end`. */
static Ticks least_room(const OnTimeSet *set, int32_t resource, Reach reach, int32_t end) {
    Ticks least = TICKS_NEVER;
    for (int32_t s = 0; s < reach.starts; s++) {
        const Ticks *room = &set->room[row_of(set, resource, s)];
        for (int32_t e = reach.first_end; e < end; e++)
            least = ticks_min(least, room[e]);
    }
    return least;
}

/* A resource costs as much as it would be overloaded if every job were on time. */
static void set_prices(const OnTimeSet *set) {
    book_all(set, punctual_end);
    for (int32_t resource = 0; resource <= set->operators; resource++) {
        Ticks overload = -least_room(set, resource, (Reach){set->starts.count, 0}, set->ends.count);
        Ticks capacity = capacity_before(set, resource, set->target->makespan);
        set->prices[resource] =
            fmin((double)ticks_max(overload, 0) / (double)ticks_max(capacity, 1), 1);
    }
    set->prices[set->operators] += BASE_PRICE;
}

static double cost_of(const OnTimeSet *set, JobIndex job) {
    const Model *model = set->model;
    double cost = (double)model->job_work[job] * set->prices[set->operators];
    for (int32_t i = set->first_lot[job]; i < set->first_lot[job + 1]; i++) {
        const Lot *lot = &set->lots[i];
        double price = set->prices[lot->machine];
        for (int32_t c = 0; c < model->tasks[lot->task].choice_count; c++)
            price = fmin(price, set->prices[model_choices(model, lot->task)[c]]);
        cost += (double)lot->amount * price;
    }
    return cost;
}

/* Books the lot on the eligible machine with most room, but on another than its own only with
 * `least` room. On its own, the windows from `known_end` on are known to hold it. Whether it fits.
 */
static bool book_lot(const OnTimeSet *set, Lot *lot, Reach reach, int32_t known_end, Ticks least) {
    const Model *model = set->model;
    Keyed best = {least_room(set, lot->machine, reach, known_end), lot->machine};
    for (int32_t c = 0; c < model->tasks[lot->task].choice_count; c++) {
        MachineIndex m = model_choices(model, lot->task)[c];
        Ticks room = m == lot->machine ? best.key : least_room(set, m, reach, set->ends.count);
        if (room > best.key && room >= least)
            best = (Keyed){room, m};
    }
    lot->machine = best.item;
    book(set, lot->machine, reach, lot->amount);
    return best.key >= lot->amount;
}

/* Books the job for its due date instead of its latest end, if it fits. */
static bool admit(const OnTimeSet *set, JobIndex job) {
    const Model *model = set->model;
    Ticks due = punctual_end(set, job);
    Reach early = reach_of(set, job, due);
    Reach late = reach_of(set, job, latest_end(set, job));
    Ticks staffed =
        model_staffed(set->model, due) - model_staffed(set->model, model->jobs[job].release);
    if (ticks_min(staffed, least_room(set, set->operators, early, late.first_end)) <
        model->job_work[job])
        return false;
    book_job(set, job, late, -1);
    book(set, set->operators, early, model->job_work[job]);
    bool fits = true;
    for (int32_t i = set->first_lot[job]; i < set->first_lot[job + 1]; i++) {
        set->homes[i] = set->lots[i].machine;
        fits &= book_lot(set, &set->lots[i], early, late.first_end, set->lots[i].amount);
    }
    if (fits)
        return true;
    book_job(set, job, early, -1);
    for (int32_t i = set->first_lot[job]; i < set->first_lot[job + 1]; i++)
        set->lots[i].machine = set->homes[i];
    book_job(set, job, late, 1);
    return false;
}

static bool must_stop(const OnTimeSet *set, JobIndex job) {
    return job % JOBS_PER_LOOK == 0 && timer_expired(&set->model->timer);
}

/* Moves each lot that has a choice to the machine with most room for it. */
static void balance(const OnTimeSet *set, const Ticks *aims) {
    const Model *model = set->model;
    for (int pass = 0; pass < BALANCINGS && model->flexible; pass++) {
        for (JobIndex j = 0; j < model->shop->job_count && !must_stop(set, j); j++) {
            Reach reach = reach_of(set, j, ticks_min(aims[j], latest_end(set, j)));
            for (int32_t i = set->first_lot[j]; i < set->first_lot[j + 1]; i++) {
                Lot *lot = &set->lots[i];
                if (model->tasks[lot->task].choice_count == 1)
                    continue;
                book(set, lot->machine, reach, -lot->amount);
                book_lot(set, lot, reach, set->ends.count, -TICKS_NEVER);
            }
        }
    }
}

bool on_time_set_choose(OnTimeSet *set, Ticks *aims) {
    const Model *model = set->model;
    JobIndex jobs = model->shop->job_count;
    set_prices(set);
    for (JobIndex j = 0; j < jobs; j++) {
        aims[j] = TICKS_NEVER;
        set->order[j] = (Keyed){(Ticks)fmin(cost_of(set, j) * PRICE_SCALE, (double)TICKS_NEVER), j};
    }
    if (!sort_keyed(set->order, (size_t)jobs, model->memory))
        return false;
    book_all(set, latest_end);
    for (int pass = 0; pass < ADMISSIONS; pass++) {
        balance(set, aims);
        for (JobIndex i = 0; i < jobs && !must_stop(set, i); i++) {
            JobIndex j = set->order[i].item;
            if (aims[j] != model->jobs[j].due && admit(set, j))
                aims[j] = model->jobs[j].due;
        }
    }
    balance(set, aims);
    return !timer_expired(&model->timer);
}

void on_time_set_learn(OnTimeSet *set, const Draft *draft, const Ticks *aims) {
    const Model *model = set->model;
    Ticks staffed[MOST_ENDS] = {0};
    for (int32_t e = 0; e < set->ends.count; e++)
        staffed[e] = model_staffed(set->model, set->ends.times[e]);
    for (const Segment *run = draft->runs; run < draft->runs + draft->count; run++) {
        JobIndex job = model->tasks[run->operation].job;
        Ticks aim = ticks_min(aims[job], latest_end(set, job));
        Ticks over = run_after(run, aim);
        if (over == 0 || model_pool(model, job) != POOL_OPERATORS)
            continue;
        /* Ends with only a night or a weekend between them are the same end. */
        Reach reach = reach_of(set, job, aim);
        for (int32_t e = reach.first_end;
             e < set->ends.count && staffed[e] == staffed[reach.first_end]; e++) {
            for (int32_t s = 0; s < reach.starts; s++) {
                set->capacity[row_of(set, run->machine, s) + (size_t)e] -= over;
                set->capacity[row_of(set, set->operators, s) + (size_t)e] -= over;
            }
        }
    }
}
