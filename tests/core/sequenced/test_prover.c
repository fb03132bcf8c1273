/* The clause-learning search, on seeded problems whose optimum is known by other means. */
#include "core/base/random.h"
#include "core/sequencing/methods/clause_prover/prover.h"
#include "tests/core/suites.h"

enum {
    MOST_TASKS = 100,
    MOST_ARCS = 1000,
    SLICE = 3000, /* work: so little that the search pauses in every state */
};

static const Timer NO_LIMIT = {.deadline = 1e300};

typedef struct {
    ProverTask tasks[MOST_TASKS];
    Precedence precedences[MOST_ARCS];
    Usage usages[2 * MOST_TASKS];
    Disjunctive problem;
} Sample;

static void begin(Sample *sample, int32_t resource_count) {
    sample->problem = (Disjunctive){sample->tasks, sample->precedences, sample->usages,
                                    .resource_count = resource_count};
}

static int32_t add_task(Sample *sample, Ticks tail) {
    sample->tasks[sample->problem.task_count] = (ProverTask){0, TICKS_NEVER, tail};
    return sample->problem.task_count++;
}

static void add_usage(Sample *sample, int32_t task, int32_t resource, Ticks length) {
    sample->usages[sample->problem.usage_count++] = (Usage){task, resource, length};
}

static void add_precedence(Sample *sample, int32_t before, int32_t after, Ticks lag) {
    sample->precedences[sample->problem.precedence_count++] = (Precedence){before, after, lag};
}

static int32_t below(Random *random, int32_t limit) {
    return (int32_t)random_below(random, limit);
}

/* A job shop, or else an open shop. */
static void make_shop(Sample *sample, Random *random, int32_t jobs, int32_t machines,
                      bool ordered) {
    begin(sample, jobs + machines);
    for (int32_t j = 0; j < jobs; j++) {
        int32_t route[MOST_TASKS] = {0};
        for (int32_t m = 0; m < machines; m++) {
            int32_t other = below(random, m + 1);
            route[m] = route[other];
            route[other] = m;
        }
        for (int32_t m = 0; m < machines; m++) {
            Ticks length = 10 + below(random, 30);
            int32_t task = add_task(sample, length);
            add_usage(sample, task, route[m], length);
            if (!ordered)
                add_usage(sample, task, machines + j, length);
            else if (m > 0)
                add_precedence(sample, task - 1, task, sample->tasks[task - 1].tail);
        }
    }
}

/* Every field at random. Some times are multiplied by `scale`, so that long meet short ones. */
static void make_mixture(Sample *sample, Random *random, Ticks scale) {
    begin(sample, 3);
    for (int32_t count = below(random, 10); count > 0; count--) {
        int32_t task = add_task(sample, below(random, 6) ? below(random, 15) : -TICKS_NEVER);
        sample->tasks[task].earliest_start = below(random, 2) ? 0 : below(random, 15) * scale;
        if (below(random, 4) == 0)
            sample->tasks[task].latest_start = below(random, 30) * scale;
        int32_t resource = below(random, 2);
        for (int32_t uses = (below(random, 8) + 3) / 4; uses > 0; uses--)
            add_usage(sample, task, resource++,
                      (1 + below(random, 9)) * (below(random, 3) ? 1 : scale));
        if (task > 0 && below(random, 3) == 0)
            add_precedence(sample, below(random, task), task, below(random, 10));
    }
}

static Ticks value_of(const Disjunctive *problem, const Ticks *starts) {
    Ticks value = 0;
    for (int32_t t = 0; t < problem->task_count; t++)
        value = ticks_max(value, starts[t] + problem->tasks[t].tail);
    return value;
}

/* Finds the two usages of one resource that overlap most. */
static bool find_overlap(const Disjunctive *problem, const Ticks *starts, Usage pair[2]) {
    Ticks most = 0;
    for (int32_t i = 0; i < problem->usage_count; i++)
        for (int32_t k = 0; k < i; k++) {
            Usage a = problem->usages[i];
            Usage b = problem->usages[k];
            Ticks overlap = ticks_min(starts[a.task] + a.length - starts[b.task],
                                      starts[b.task] + b.length - starts[a.task]);
            if (a.resource == b.resource && overlap > most) {
                most = overlap;
                pair[0] = a;
                pair[1] = b;
            }
        }
    return most > 0;
}

/* Moves the starts as little later as the precedences ask. False if they form a circle. */
static bool settle(const Disjunctive *problem, Ticks *starts) {
    for (int32_t round = 0; round <= problem->task_count; round++) {
        bool moved = false;
        for (int32_t p = 0; p < problem->precedence_count; p++) {
            Precedence arc = problem->precedences[p];
            moved |= starts[arc.after] < starts[arc.before] + arc.lag;
            starts[arc.after] = ticks_max(starts[arc.after], starts[arc.before] + arc.lag);
        }
        if (!moved)
            return true;
    }
    return false;
}

static bool is_in_time(const Disjunctive *problem, const Ticks *starts) {
    for (int32_t t = 0; t < problem->task_count; t++)
        if (starts[t] < problem->tasks[t].earliest_start ||
            starts[t] > problem->tasks[t].latest_start)
            return false;
    return true;
}

static bool is_schedule(const Disjunctive *problem, const Ticks *starts) {
    for (int32_t p = 0; p < problem->precedence_count; p++) {
        Precedence arc = problem->precedences[p];
        if (starts[arc.after] < starts[arc.before] + arc.lag)
            return false;
    }
    Usage pair[2];
    return is_in_time(problem, starts) && !find_overlap(problem, starts, pair);
}

/* The least value, or `best` if that is less: tries both orders of each overlap. */
static Ticks brute_force(Sample *sample, Ticks best) {
    Disjunctive *problem = &sample->problem;
    Ticks starts[MOST_TASKS] = {0};
    for (int32_t t = 0; t < problem->task_count; t++)
        starts[t] = problem->tasks[t].earliest_start;
    if (!settle(problem, starts) || !is_in_time(problem, starts) ||
        value_of(problem, starts) >= best)
        return best;
    Usage pair[2];
    if (!find_overlap(problem, starts, pair))
        return value_of(problem, starts);
    for (int first = 0; first < 2; first++) {
        add_precedence(sample, pair[first].task, pair[1 - first].task, pair[first].length);
        best = brute_force(sample, best);
        problem->precedence_count--;
    }
    return best;
}

typedef struct {
    Ticks value, bound;
    int64_t work;
    bool valid; /* every schedule on the way, and each was better than the last */
    bool failed;
} Verdict;

/* Runs until the bound meets the best value. */
static Verdict prove(const Disjunctive *problem, Ticks to_beat, Memory *memory) {
    Arena arena = arena_open(memory);
    Verdict verdict = {.value = to_beat, .valid = true};
    Prover *prover = prover_make(problem, 0, &arena);
    if (prover)
        prover_beat(prover, to_beat, NULL);
    while (prover && !arena_failed(&arena) && verdict.bound < verdict.value) {
        verdict.work += prover_run(prover, SLICE, &NO_LIMIT);
        verdict.bound = prover_lower_bound(prover);
        const Ticks *starts = prover_take_schedule(prover);
        if (starts) {
            verdict.valid &=
                is_schedule(problem, starts) && value_of(problem, starts) < verdict.value;
            verdict.value = value_of(problem, starts);
        }
    }
    verdict.failed = arena_failed(&arena);
    arena_close(&arena);
    return verdict;
}

/* From nothing; with only the optimum left to find; and with nothing left to find. */
static void expect_optimum(const Disjunctive *problem, Ticks optimum) {
    Ticks to_beat[] = {TICKS_NEVER, ticks_plus(optimum, 1), optimum};
    for (size_t i = 0; i < COUNT_OF(to_beat); i++) {
        Verdict verdict = prove(problem, to_beat[i], &(Memory){0});
        ck_assert_msg(verdict.valid && verdict.value == optimum && verdict.bound == optimum,
                      "value %ld and bound %ld, but the optimum is %ld", verdict.value,
                      verdict.bound, optimum);
    }
}

START_TEST(mixed_problems_agree_with_brute_force) {
    Random random = {1};
    int infeasible = 0;
    for (int round = 0; round < 1500; round++) {
        Sample sample;
        make_mixture(&sample, &random, round % 3 ? 1 : TICKS_MAX / 256);
        Ticks optimum = brute_force(&sample, TICKS_NEVER);
        infeasible += optimum == TICKS_NEVER;
        expect_optimum(&sample.problem, optimum);
    }
    ck_assert_int_gt(infeasible, 50);
    ck_assert_int_lt(infeasible, 750);
}

START_TEST(job_shops_and_open_shops_agree_with_brute_force) {
    Random random = {2};
    for (int round = 0; round < 60; round++) {
        Sample sample;
        bool ordered = round % 2;
        make_shop(&sample, &random, ordered ? 5 : 3, ordered ? 5 : 4, ordered);
        expect_optimum(&sample.problem, brute_force(&sample, TICKS_NEVER));
    }
}

/* Too large for brute force. A false proof would contradict a schedule of another run. */
START_TEST(proofs_of_larger_shops_agree_with_each_other) {
    Random random = {3};
    for (int round = 0; round < 6; round++) {
        Sample sample;
        bool ordered = round % 3 == 0;
        make_shop(&sample, &random, ordered ? 10 : 5, ordered ? 10 : 5, ordered);
        expect_optimum(&sample.problem, prove(&sample.problem, TICKS_NEVER, &(Memory){0}).value);
    }
}

/* Nearly equal loads on all jobs and machines take thousands of conflicts, so clauses are dropped.
 */
START_TEST(a_long_proof_agrees_with_a_schedule_of_another_run) {
    enum {
        SIDE = 6
    };
    Random random = {7};
    Ticks lengths[SIDE * SIDE] = {0};
    for (int32_t t = 0; t < SIDE * SIDE; t++)
        lengths[t] = t < SIDE ? 20 + below(&random, 200) : lengths[(t / SIDE + t) % SIDE];
    Sample sample;
    begin(&sample, 2 * SIDE);
    for (int32_t t = 0; t < SIDE * SIDE; t++) {
        Ticks length = lengths[t] + below(&random, 60);
        add_usage(&sample, add_task(&sample, length), t / SIDE, length);
        add_usage(&sample, t, SIDE + t % SIDE, length);
    }
    Verdict first = prove(&sample.problem, TICKS_NEVER, &(Memory){0});
    Verdict second = prove(&sample.problem, first.value + 1, &(Memory){0});
    ck_assert(first.valid && second.valid);
    ck_assert_int_eq(second.value, first.value);
}

/* A variable's arcs then fill more than one word. */
START_TEST(a_resource_may_have_many_tasks) {
    Sample sample;
    begin(&sample, 1);
    Ticks load = 0;
    for (int32_t t = 0; t < 70; t++) {
        add_usage(&sample, add_task(&sample, 1 + t % 7), 0, 1 + t % 7);
        load += 1 + t % 7;
    }
    add_precedence(&sample, 69, 0, 20);
    expect_optimum(&sample.problem, load);
}

/* One order of the pair closes a circle, in a horizon that its pushes would take years to use. */
START_TEST(a_circle_of_orders_is_seen_at_once) {
    Sample sample;
    begin(&sample, 1);
    for (int32_t t = 0; t < 4; t++)
        add_task(&sample, 1);
    add_usage(&sample, 0, 0, 1);
    add_usage(&sample, 2, 0, 1);
    add_precedence(&sample, 0, 1, 1);
    add_precedence(&sample, 1, 2, 1);
    sample.tasks[3].earliest_start = TICKS_MAX - 1;
    Memory memory = {.limit = 1 << 20};
    Verdict verdict = prove(&sample.problem, TICKS_NEVER, &memory);
    ck_assert(verdict.valid && !verdict.failed);
    ck_assert_int_eq(verdict.value, TICKS_MAX);
}

START_TEST(the_same_problem_takes_the_same_work) {
    Sample sample;
    make_shop(&sample, &(Random){4}, 5, 5, false);
    Verdict first = prove(&sample.problem, TICKS_NEVER, &(Memory){0});
    Verdict second = prove(&sample.problem, TICKS_NEVER, &(Memory){0});
    ck_assert_int_eq(first.work, second.work);
}

START_TEST(an_expired_timer_stops_the_search) {
    Sample sample;
    make_shop(&sample, &(Random){5}, 10, 10, true);
    Arena arena = arena_open(&(Memory){0});
    Prover *prover = prover_make(&sample.problem, 7, &arena);
    ck_assert_int_eq(prover_run(prover, INT64_MAX, &(Timer){0}), 0);
    ck_assert_int_eq(prover_lower_bound(prover), 7);
    ck_assert_ptr_null(prover_take_schedule(prover));
    arena_close(&arena);
}

START_TEST(a_failed_allocation_proves_nothing) {
    Sample sample;
    make_shop(&sample, &(Random){6}, 4, 4, false);
    Ticks optimum = prove(&sample.problem, TICKS_NEVER, &(Memory){0}).value;
    size_t failures = 0;
    for (bool failed = true; failed; failures += failed) {
        Memory memory = {.fail_in = failures + 1};
        Verdict verdict = prove(&sample.problem, TICKS_NEVER, &memory);
        ck_assert(verdict.valid && verdict.bound <= optimum && memory.used == 0);
        failed = verdict.failed;
    }
    ck_assert_uint_gt(failures, 50);
}

Suite *prover_suite(void) {
    return SUITE_OF("prover", mixed_problems_agree_with_brute_force,
                    job_shops_and_open_shops_agree_with_brute_force,
                    proofs_of_larger_shops_agree_with_each_other,
                    a_long_proof_agrees_with_a_schedule_of_another_run,
                    a_resource_may_have_many_tasks, a_circle_of_orders_is_seen_at_once,
                    the_same_problem_takes_the_same_work, an_expired_timer_stops_the_search,
                    a_failed_allocation_proves_nothing);
}
