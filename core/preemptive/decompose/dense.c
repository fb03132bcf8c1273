/* A shortcut for large workloads in which most jobs visit most units, and few are short of time.
 * There OMFT comes down to a *dense schedule*: no job and unit are both idle while they have work
 * for each other. Bit sets find such pairs, and a timing wheel the next end, so a lot costs a few
 * machine words where OMFT pays for three heaps.
 *
 * A job or unit that has no time left to idle takes a partner from one that has. Where that is not
 * enough, OMFT and its alternating paths take over. */
#include "core/preemptive/decompose/decompose.h"

#include "core/base/invariant.h"
#include "core/base/sort.h"
#include "core/base/wheel.h"

enum {
    WORD = 64,       /* bits */
    INDEX_BITS = 11, /* of a job or a unit */
    /* Where the shortcut pays: */
    MOST_PAIRS_PER_LOT = 2,
    MOST_IMBALANCE = 2,    /* of the numbers of jobs and units */
    LONGEST_IN_MEANS = 16, /* the longest lot; the wheel needs them alike */
    VERTICES_PER_URGENT = 8,
    LOTS_PER_LEFT_OVER = 4, /* with more left over, OMFT does better from the start */
};

typedef enum {
    JOBS,
    UNITS,
    SIDES,
} SideKind;

/* The jobs, or the units. */
typedef struct {
    int32_t count;
    size_t words;       /* of a bit set of them */
    Ticks *left;        /* work that has not started */
    int32_t *mate;      /* while busy */
    uint64_t *idle;     /* of those with work left */
    uint64_t *partners; /* per member, a set of the other side: those that it has work left with */
    int32_t *freed;     /* at this moment */
    int32_t freed_count;
} Side;

/* The lot of one job on one unit. */
typedef struct {
    int32_t amount; /* that has not started */
    int32_t task;
} Pair;

typedef struct {
    Side sides[SIDES];
    Pair *pairs;            /* by job, then unit */
    MachineIndex *machines; /* per unit */
    size_t *runs;           /* per busy unit: its place in the draft */
    Wheel ends;             /* of the busy units */
    Ticks now, end;
    Ticks longest;     /* lot */
    Ticks safe_until;  /* nothing that is idle runs out of time before this */
    size_t unfinished; /* lots that are neither running nor done */
    Draft *draft;      /* has room for those */
    Arena *arena;      /* of the draft */
} Dense;

static inline uint64_t bit_of(int32_t index) {
    return UINT64_C(1) << ((uint32_t)index % WORD);
}

static inline uint64_t *word_of(uint64_t *set, int32_t index) {
    return &set[(uint32_t)index / WORD];
}

static inline bool is_idle(const Side *side, int32_t v) {
    return *word_of(side->idle, v) & bit_of(v);
}

static inline uint64_t *partners_of(const Dense *dense, SideKind kind, int32_t v) {
    return &dense->sides[kind].partners[(size_t)v * dense->sides[!kind].words];
}

static inline Pair *pair_of(const Dense *dense, int32_t job, int32_t unit) {
    return &dense->pairs[(size_t)job * (size_t)dense->sides[UNITS].count + (size_t)unit];
}

/* Adds work between the two, which have none; or, with a negative amount, takes it all away. */
static inline void change_work(Dense *dense, int32_t job, int32_t unit, Ticks amount) {
    *word_of(partners_of(dense, JOBS, job), unit) ^= bit_of(unit);
    *word_of(partners_of(dense, UNITS, unit), job) ^= bit_of(job);
    dense->sides[JOBS].left[job] += amount;
    dense->sides[UNITS].left[unit] += amount;
}

static inline void set_free(Side *side, int32_t v) {
    *word_of(side->idle, v) |= side->left[v] > 0 ? bit_of(v) : 0;
    side->freed[side->freed_count++] = v;
}

static inline void start(Dense *dense, SideKind kind, int32_t v, int32_t partner) {
    int32_t job = kind == JOBS ? v : partner;
    int32_t unit = kind == JOBS ? partner : v;
    Pair pair = *pair_of(dense, job, unit);
    change_work(dense, job, unit, -pair.amount);
    *word_of(dense->sides[JOBS].idle, job) &= ~bit_of(job);
    *word_of(dense->sides[UNITS].idle, unit) &= ~bit_of(unit);
    dense->sides[JOBS].mate[job] = unit;
    dense->sides[UNITS].mate[unit] = job;
    dense->unfinished--;
    Draft *draft = dense->draft;
    INVARIANT(draft->count < draft->capacity && dense->now + pair.amount <= dense->end);
    dense->runs[unit] = draft->count;
    draft->runs[draft->count++] =
        (Segment){dense->now, dense->now + pair.amount, pair.task, dense->machines[unit], unit};
    wheel_add(&dense->ends, unit, dense->now + pair.amount);
}

static void interrupt(Dense *dense, int32_t unit) {
    int32_t job = dense->sides[UNITS].mate[unit];
    Segment *run = &dense->draft->runs[dense->runs[unit]];
    wheel_remove(&dense->ends, unit);
    pair_of(dense, job, unit)->amount = (int32_t)(run->end - dense->now);
    change_work(dense, job, unit, run->end - dense->now);
    run->end = dense->now;
    dense->unfinished++;
    set_free(&dense->sides[JOBS], job);
    set_free(&dense->sides[UNITS], unit);
}

/* If it is idle, starts it with the idle partner that has most work left. */
static inline void serve(Dense *dense, SideKind kind, int32_t v) {
    if (!is_idle(&dense->sides[kind], v))
        return;
    const Side *other = &dense->sides[!kind];
    const uint64_t *partners = partners_of(dense, kind, v);
    /* The work above the index, so that one comparison without a branch picks both. */
    Ticks best = 0;
    for (size_t w = 0; w < other->words; w++) {
        for (uint64_t bits = partners[w] & other->idle[w]; bits; bits &= bits - 1) {
            size_t partner = w * WORD + (size_t)__builtin_ctzll(bits);
            best = ticks_max(best, other->left[partner] << INDEX_BITS | (Ticks)partner);
        }
    }
    if (best > 0)
        start(dense, kind, v, (int32_t)(best & ((1 << INDEX_BITS) - 1)));
    else
        dense->safe_until = ticks_min(dense->safe_until, dense->end - dense->sides[kind].left[v]);
}

/* Those that could not sit out the longest lot choose first. */
static void serve_freed(Dense *dense) {
    Side *jobs = &dense->sides[JOBS];
    Side *units = &dense->sides[UNITS];
    Ticks urgent = dense->end - dense->now - dense->longest;
    for (int32_t i = 0; i < jobs->freed_count; i++) {
        if (jobs->left[jobs->freed[i]] > urgent)
            serve(dense, JOBS, jobs->freed[i]);
        if (units->left[units->freed[i]] > urgent)
            serve(dense, UNITS, units->freed[i]);
    }
    for (int32_t i = 0; i < units->freed_count; i++)
        serve(dense, UNITS, units->freed[i]);
    for (int32_t i = 0; i < jobs->freed_count; i++)
        serve(dense, JOBS, jobs->freed[i]);
    jobs->freed_count = units->freed_count = 0;
}

/* Starts it with a busy partner whose mate has slack: one that has only just begun, or else the one
 * whose mate has most. False if there is none, or no memory. */
static bool take_partner(Dense *dense, SideKind kind, int32_t v) {
    const Side *other = &dense->sides[!kind];
    uint64_t *partners = partners_of(dense, kind, v);
    Keyed best = {0, NONE};
    for (int32_t partner = 0; partner < other->count; partner++) {
        if (!(*word_of(partners, partner) & bit_of(partner)))
            continue;
        INVARIANT(!is_idle(other, partner));
        int32_t mate = other->mate[partner];
        const Segment *run = &dense->draft->runs[dense->runs[kind == JOBS ? partner : mate]];
        Ticks slack = dense->end - run->end - dense->sides[kind].left[mate];
        Ticks score = slack + (run->start == dense->now ? dense->end : 0);
        if (slack > 0 && score > best.key)
            best = (Keyed){score, partner};
    }
    if (best.item == NONE || !draft_reserve(dense->draft, dense->unfinished + 1, dense->arena))
        return false;
    interrupt(dense, kind == JOBS ? best.item : other->mate[best.item]);
    start(dense, kind, v, best.item);
    serve_freed(dense);
    return true;
}

/* Finds the true `safe_until`, and on the way starts all that may not idle any longer. */
static bool cover_critical(Dense *dense) {
    dense->safe_until = TICKS_NEVER;
    for (SideKind kind = JOBS; kind < SIDES; kind++) {
        const Side *side = &dense->sides[kind];
        for (size_t w = 0; w < side->words; w++) {
            for (uint64_t bits = side->idle[w]; bits; bits &= (bits - 1) & side->idle[w]) {
                int32_t v = (int32_t)w * WORD + __builtin_ctzll(bits);
                Ticks critical = dense->end - side->left[v];
                INVARIANT(critical >= dense->now);
                if (critical > dense->now)
                    dense->safe_until = ticks_min(dense->safe_until, critical);
                else if (!take_partner(dense, kind, v))
                    return false;
            }
        }
    }
    return true;
}

/* Until every lot has started, or it is stuck. */
static void run(Dense *dense) {
    for (SideKind kind = JOBS; kind < SIDES; kind++)
        for (int32_t v = 0; v < dense->sides[kind].count; v++)
            *word_of(dense->sides[kind].idle, v) |= dense->sides[kind].left[v] > 0 ? bit_of(v) : 0;
    for (SideKind kind = JOBS; kind < SIDES; kind++)
        for (int32_t v = 0; v < dense->sides[kind].count; v++)
            serve(dense, kind, v);
    while (dense->unfinished > 0 && !arena_should_stop(dense->arena)) {
        if (dense->safe_until <= dense->now && !cover_critical(dense))
            return;
        dense->now = ticks_min(wheel_next(&dense->ends, dense->now), dense->safe_until);
        for (int32_t unit = wheel_take(&dense->ends, dense->now); unit != NONE;
             unit = dense->ends.next[unit]) {
            set_free(&dense->sides[JOBS], dense->sides[UNITS].mate[unit]);
            set_free(&dense->sides[UNITS], unit);
        }
        serve_freed(dense);
    }
}

static Side make_side(int32_t count, int32_t other_count, Arena *scratch) {
    size_t size = (size_t)count;
    size_t words = (size + WORD - 1) / WORD;
    return (Side){
        count,
        words,
        .left = ARENA_NEW(scratch, Ticks, size),
        .mate = ARENA_NEW(scratch, int32_t, size),
        .idle = ARENA_NEW(scratch, uint64_t, words),
        .partners = ARENA_NEW(scratch, uint64_t, size * (((size_t)other_count + WORD - 1) / WORD)),
        .freed = ARENA_NEW(scratch, int32_t, size)};
}

/* False if a pair has two lots, or one that is too long. */
static bool add_lots(Dense *dense, const Workload *workload) {
    for (const Lot *lot = workload->lots; lot < workload->lots + workload->lot_count; lot++) {
        Pair *pair = pair_of(dense, lot->job, lot->unit);
        if (pair->amount > 0 || lot->amount > INT32_MAX)
            return false;
        *pair = (Pair){(int32_t)lot->amount, lot->task};
        change_work(dense, lot->job, lot->unit, lot->amount);
        dense->machines[lot->unit] = lot->machine;
        dense->longest = ticks_max(dense->longest, lot->amount);
    }
    return true;
}

static bool has_suitable_amounts(const Dense *dense) {
    Ticks work = 0;
    int32_t urgent = 0;
    for (const Side *side = dense->sides; side < dense->sides + SIDES; side++) {
        for (int32_t v = 0; v < side->count; v++) {
            work += side == &dense->sides[JOBS] ? side->left[v] : 0;
            urgent += side->left[v] > dense->end - dense->now - dense->longest;
        }
    }
    return dense->longest <= LONGEST_IN_MEANS * ticks_shared(work, (int64_t)dense->unfinished) &&
           urgent * VERTICES_PER_URGENT <= dense->sides[JOBS].count + dense->sides[UNITS].count;
}

/* Whether any job may run on any unit at any time, with nobody to count. */
static bool is_plain(const Workload *workload) {
    HeadCount operators = workload->head_counts[POOL_OPERATORS];
    return !workload->timing && workload->production_job_count == workload->job_count &&
           operators.least == 0 &&
           operators.most >= count_min(workload->job_count, workload->unit_count);
}

static bool has_suitable_shape(const Workload *workload) {
    int64_t more = ticks_max(workload->job_count, workload->unit_count);
    int64_t fewer = ticks_min(workload->job_count, workload->unit_count);
    /* A small workload is left to OMFT, which tries several tie-breaks on it. */
    return workload->tries == 1 && is_plain(workload) && more <= 1 << INDEX_BITS &&
           more <= MOST_IMBALANCE * fewer &&
           more * fewer <= (int64_t)MOST_PAIRS_PER_LOT * workload->lot_count;
}

/* Leaves what is not done by now in the workload. The lots that are running go on first. */
static void hand_over(Dense *dense, Workload *workload, Arena *rest) {
    const Side *units = &dense->sides[UNITS];
    size_t most = dense->unfinished + (size_t)units->count;
    Lot *lots = ARENA_NEW(rest, Lot, most);
    uint8_t *timing = ARENA_NEW(rest, uint8_t, most);
    int32_t count = 0;
    for (int32_t unit = 0; timing && unit < units->count; unit++) {
        int32_t running = NONE;
        if (wheel_has(&dense->ends, unit, dense->now)) {
            running = units->mate[unit];
            dense->sides[JOBS].freed_count = dense->sides[UNITS].freed_count = 0;
            interrupt(dense, unit);
        }
        for (int32_t job = 0; job < workload->job_count; job++) {
            if (!(*word_of(partners_of(dense, UNITS, unit), job) & bit_of(job)))
                continue;
            Pair pair = *pair_of(dense, job, unit);
            timing[count] = job == running ? TIMING_FIRST : TIMING_ANY;
            lots[count++] = (Lot){pair.amount, pair.task, job, dense->machines[unit], unit};
        }
    }
    workload->lots = lots;
    workload->timing = timing;
    workload->lot_count = count;
    workload->window.start = dense->now;
}

bool dense_schedule(Workload *workload, Arena *rest, Draft *draft, Arena *arena) {
    if (!has_suitable_shape(workload))
        return true;
    Arena scratch = arena_open(arena->memory);
    size_t units = (size_t)workload->unit_count;
    size_t lots = (size_t)workload->lot_count;
    size_t first = draft->count;
    Dense dense = {
        .sides = {make_side(workload->job_count, workload->unit_count, &scratch),
                  make_side(workload->unit_count, workload->job_count, &scratch)},
        .pairs = ARENA_NEW(&scratch, Pair, (size_t)workload->job_count * units),
        .machines = ARENA_NEW(&scratch, MachineIndex, units),
        .runs = ARENA_NEW(&scratch, size_t, units),
        .now = workload->window.start,
        .end = workload->window.end,
        .safe_until = TICKS_NEVER,
        .unfinished = lots,
        .draft = draft,
        .arena = arena,
    };
    if (!arena_failed(arena) && add_lots(&dense, workload) && has_suitable_amounts(&dense) &&
        wheel_make(&dense.ends, workload->unit_count, dense.longest, &scratch) &&
        draft_reserve(draft, lots + lots / LOTS_PER_SPARE_RUN, arena)) {
        run(&dense);
        if (dense.unfinished == 0)
            workload->lot_count = 0;
        else if (dense.unfinished * LOTS_PER_LEFT_OVER <= lots)
            hand_over(&dense, workload, rest);
        else
            draft->count = first;
    }
    arena_close(&scratch);
    return !arena_failed(arena);
}
