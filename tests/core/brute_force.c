/* A state says how much of each task is done. Waiting is always allowed, so only the earliest time
 * at which a state can be reached matters; a move runs one set of tasks for one period. */
#include <check.h>

#include "tests/core/reference.h"
#include "tests/core/sketch.h"

enum {
    MOST_MACHINES = 16,
    UNREACHED = INT16_MAX,
};

typedef struct {
    const Operation *operation; /* or NULL for the maintenance of one unit of `machine` */
    MachineIndex machine;
    int32_t length;
} Task;

typedef struct {
    const Shop *shop;
    Task tasks[BRUTE_FORCE_TASKS];
    int32_t task_count;
    uint32_t production; /* the set of tasks that are operations */
    int32_t periods;     /* enough for any schedule that exists */
    int32_t state_count;
    int32_t *advance;  /* [set]: what running it adds to the state */
    bool *possible;    /* [period][set], under the rules of the shop itself */
    int16_t *next;     /* [period][set]: the first period from there in which it may run */
    int16_t *earliest; /* [state] */
} Search;

/* Limits beyond those of the shop. */
typedef struct {
    Ticks tardiness, end, operators, technicians;
} Caps;

static void add_task(Search *search, const Operation *operation, MachineIndex machine, Ticks size) {
    if (size == 0)
        return;
    if (search->task_count == BRUTE_FORCE_TASKS)
        ck_abort_msg("too many tasks for brute force");
    search->production |= operation ? 1U << search->task_count : 0;
    search->tasks[search->task_count++] = (Task){operation, machine, (int32_t)size};
    search->periods += (int32_t)size;
}

static Ticks last_of(Ticks known, Ticks time) {
    return time != TICKS_NEVER && time > known ? time : known;
}

static Ticks last_edge(Ticks known, Windows windows) {
    for (int32_t w = 0; w < windows.count; w++)
        known = last_of(last_of(known, windows.items[w].start), windows.items[w].end);
    return known;
}

/* From here on nothing opens any more, so what remains can run one task after the other. */
static Ticks last_opening(const Shop *shop) {
    Ticks last = 0;
    for (JobIndex j = 0; j < shop->job_count; j++)
        last = last_of(last, shop->jobs[j].release);
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        last = last_edge(last, shop->machines[m].down);
    for (int32_t c = 0; c < shop->crew_count; c++)
        last = last_edge(last, shop->crews[c].off);
    return last;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the number of tasks */
static bool find_units(const Search *search, uint32_t set, int32_t *free_units) {
    if (set == 0)
        return true;
    const Task *task = &search->tasks[__builtin_ctz(set)];
    const Operation *operation = task->operation;
    for (int32_t c = 0; c < (operation ? operation->choice_count : 1); c++) {
        MachineIndex machine =
            operation ? search->shop->choices[operation->first_choice + c] : task->machine;
        bool found = --free_units[machine] >= 0 && find_units(search, set & (set - 1), free_units);
        free_units[machine]++;
        if (found)
            return true;
    }
    return false;
}

static bool is_possible(const Search *search, int32_t period, uint32_t set) {
    const Shop *shop = search->shop;
    uint64_t busy_jobs = 0;
    for (uint32_t rest = set & search->production; rest; rest &= rest - 1) {
        JobIndex job = search->tasks[__builtin_ctz(rest)].operation->job;
        if (busy_jobs >> job & 1 || period < shop->jobs[job].release ||
            period >= shop->jobs[job].deadline)
            return false;
        busy_jobs |= UINT64_C(1) << job;
    }
    int32_t operators = shop->crew_count > 0 ? 0 : UNLIMITED;
    for (int32_t c = 0; c < shop->crew_count; c++)
        operators += is_open(shop->crews[c].off, period) ? shop->crews[c].count : 0;
    int32_t free_units[MOST_MACHINES] = {0};
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        free_units[m] = is_open(shop->machines[m].down, period) ? shop->machines[m].units : 0;
    return __builtin_popcount(set & search->production) <= operators &&
           __builtin_popcount(set & ~search->production) <= shop->technicians &&
           find_units(search, set, free_units);
}

static size_t cell(const Search *search, int32_t period, uint32_t set) {
    return (size_t)period << search->task_count | set;
}

static Search open_search(const Shop *shop) {
    Search search = {.shop = shop, .periods = (int32_t)last_opening(shop), .state_count = 1};
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        add_task(&search, &shop->operations[o], 0, shop->operations[o].duration);
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        for (int32_t unit = 0; unit < shop->machines[m].units; unit++)
            add_task(&search, NULL, m, shop->machines[m].maintenance);
    search.advance = ARENA_NEW(test_arena(), int32_t, cell(&search, 1, 0));
    for (int32_t t = 0; t < search.task_count; t++) {
        for (uint32_t set = 0; set < 1U << t; set++)
            search.advance[set | 1U << t] = search.advance[set] + search.state_count;
        search.state_count *= search.tasks[t].length + 1;
    }
    search.possible = ARENA_NEW(test_arena(), bool, cell(&search, search.periods, 0));
    search.next = ARENA_NEW(test_arena(), int16_t, cell(&search, search.periods + 1, 0));
    search.earliest = ARENA_NEW(test_arena(), int16_t, (size_t)search.state_count);
    for (int32_t period = 0; period < search.periods; period++)
        for (uint32_t set = 0; set < 1U << search.task_count; set++)
            search.possible[cell(&search, period, set)] =
                set == 0 || (search.possible[cell(&search, period, set & (set - 1))] &&
                             is_possible(&search, period, set));
    return search;
}

static void tabulate_waits(Search *search, Caps caps) {
    for (uint32_t set = 0; set < 1U << search->task_count; set++) {
        Ticks end = caps.end;
        for (uint32_t rest = set & search->production; rest; rest &= rest - 1) {
            Ticks due = search->shop->jobs[search->tasks[__builtin_ctz(rest)].operation->job].due;
            end = due + caps.tardiness < end ? due + caps.tardiness : end;
        }
        if (__builtin_popcount(set & search->production) > caps.operators ||
            __builtin_popcount(set & ~search->production) > caps.technicians)
            end = 0;
        int16_t next = UNREACHED;
        for (int32_t period = search->periods; period >= 0; period--) {
            if (period < search->periods && period < end &&
                search->possible[cell(search, period, set)])
                next = (int16_t)period;
            search->next[cell(search, period, set)] = next;
        }
    }
}

static uint32_t unfinished(const Search *search, int32_t state) {
    uint32_t set = 0;
    for (int32_t t = 0; t < search->task_count; t++) {
        int32_t length = search->tasks[t].length;
        set |= state % (length + 1) < length ? 1U << t : 0;
        state /= length + 1;
    }
    return set;
}

/* Or UNREACHED. */
static int32_t earliest_end(Search *search, Caps caps) {
    tabulate_waits(search, caps);
    for (int32_t state = 1; state < search->state_count; state++)
        search->earliest[state] = UNREACHED;
    for (int32_t state = 0; state < search->state_count; state++) {
        int32_t now = search->earliest[state];
        uint32_t open = now == UNREACHED ? 0 : unfinished(search, state);
        for (uint32_t set = open; set; set = (set - 1) & open) {
            int32_t done = search->next[cell(search, now, set)] + 1;
            int16_t *best = &search->earliest[state + search->advance[set]];
            if (done < *best)
                *best = (int16_t)done;
        }
    }
    return search->earliest[search->state_count - 1];
}

/* Lowers one of the caps as far as a schedule still exists. */
static void tighten(Search *search, Caps *caps, Ticks *cap) {
    Ticks low = 0;
    Ticks high = *cap;
    while (low < high) {
        *cap = (low + high) / 2;
        if (earliest_end(search, *caps) == UNREACHED)
            low = *cap + 1;
        else
            high = *cap;
    }
    *cap = high;
}

Optimum brute_force_optimum(const Shop *shop) {
    Search search = open_search(shop);
    Caps caps = {0, shop->horizon, search.task_count, search.task_count};
    for (JobIndex j = 0; j < shop->job_count; j++)
        caps.tardiness = last_of(caps.tardiness, search.periods - shop->jobs[j].due);
    if (earliest_end(&search, caps) == UNREACHED)
        return (Optimum){.feasible = false};
    tighten(&search, &caps, &caps.tardiness);
    if (shop->horizon == TICKS_NEVER)
        caps.end = earliest_end(&search, caps);
    if (shop->balance)
        tighten(&search, &caps, &caps.operators);
    if (is_timeless(shop))
        tighten(&search, &caps, &caps.technicians);
    return (Optimum){true, caps.tardiness, caps.end, (int32_t)caps.operators,
                     (int32_t)caps.technicians};
}
