/* Shops that are large enough for OMFT's shortcut, and solves that are abandoned. */
#include <signal.h>
#include <sys/time.h>

#include "core/base/maxflow.h"
#include "core/base/sort.h"
#include "core/preemptive/decompose/decompose.h"
#include "core/verify.h"
#include "tests/core/expect.h"
#include "tests/core/generate.h"
#include "tests/core/suites.h"

/* Solves it, and returns the segments per operation. */
static double expect_least_makespan(const Sketch *sketch) {
    const Shop *shop = &sketch->shop;
    Ticks *loads = ARENA_NEW(test_arena(), Ticks, (size_t)shop->machine_count);
    Ticks least = 0;
    for (JobIndex j = 0; j < shop->job_count; j++)
        least = ticks_max(least, job_work(shop, j));
    for (const Operation *it = shop->operations; it < shop->operations + shop->operation_count;
         it++) {
        loads[shop->choices[it->first_choice]] += it->duration;
        least = ticks_max(least, loads[shop->choices[it->first_choice]]);
    }
    Solution solution = expect_makespan(sketch, METHOD_AUTO, least);
    double segments = (double)solution.schedule.segment_count;
    return segments / (segments - (double)solution.figures.interruptions);
}

/* The sum of some random permutations, each with a weight up to `heaviest`. */
static Sketch *permutation_shop(Random *random, int32_t size, int32_t count, int32_t heaviest) {
    int32_t *machines = ARENA_NEW(test_arena(), int32_t, (size_t)size * (size_t)count);
    Ticks *weights = ARENA_NEW(test_arena(), Ticks, (size_t)count);
    for (int32_t p = 0; p < count; p++) {
        weights[p] = random_between(random, 1, heaviest);
        for (int32_t j = 0; j < size; j++) {
            int32_t other = random_between(random, 0, j);
            machines[j * count + p] = machines[other * count + p];
            machines[other * count + p] = j;
        }
    }
    Sketch *sketch = sketch_new(size);
    for (int32_t j = 0; j < size; j++) {
        sketch_job(sketch);
        for (int32_t p = 0; p < count; p++)
            sketch_operation(sketch, weights[p], machines[j * count + p]);
    }
    return sketch;
}

/* Half of the jobs and machines have other weights than the rest, or one job has time to spare. */
START_TEST(sparse_shops_without_slack_meet_the_bound) {
    Random random = {41};
    for (int round = 0; round < 8; round++) {
        Sketch *parts[] = {permutation_shop(&random, 200, 7, 1000),
                           permutation_shop(&random, 200 + 50 * (round % 2), 7, 1000)};
        Sketch *sketch = sketch_new(parts[0]->shop.machine_count + parts[1]->shop.machine_count);
        Ticks total = ticks_max(job_work(&parts[0]->shop, 0), job_work(&parts[1]->shop, 0)) + 1;
        for (int32_t part = 0, first = 0; part < 2; first += parts[part++]->shop.machine_count) {
            const Shop *shop = &parts[part]->shop;
            for (JobIndex j = 0; j < shop->job_count; j++) {
                sketch_job(sketch);
                sketch_operation(sketch, total - job_work(shop, j), first + j);
                for (int32_t i = 0; i < shop->jobs[j].operation_count; i++) {
                    const Operation *it = &shop->operations[shop->jobs[j].first_operation + i];
                    sketch_operation(sketch, it->duration, first + shop->choices[it->first_choice]);
                }
            }
        }
        sketch->operations[0].duration -= round / 2 % 2;
        expect_least_makespan(sketch);
        test_arena_clear();
    }
}

/* The more jobs and machines are filled up to the bound, the sooner the dense schedule is stuck. */
START_TEST(dense_shops_meet_the_bound_however_many_have_no_slack) {
    Random random = {42};
    for (int32_t round = 0; round < 60; round++) {
        int32_t machines = random_between(&random, 52, 70);
        Sketch *sketch = dense_shop(&random, random_between(&random, 52, 70), machines);
        for (int32_t i = 0; i < round % 3 * 300; i++)
            sketch->operations[random_between(&random, 0, sketch->shop.operation_count - 1)]
                .duration = 0;
        for (int32_t full = 0; full < round % 8; full++) {
            Ticks load = 0;
            for (JobIndex j = 0; j < sketch->shop.job_count; j++)
                load += sketch->operations[j * machines + full].duration;
            for (JobIndex j = 0; load < 4400; j = (j + 1) % sketch->shop.job_count, load++)
                sketch->operations[j * machines + full].duration++;
        }
        for (JobIndex full = 0; full < round % 5; full++)
            for (Ticks work = job_work(&sketch->shop, full); work < 4400; work++)
                sketch->operations[full * machines + random_between(&random, 8, machines - 1)]
                    .duration++;
        if (round % 2)
            sketch_scale(sketch, 1000003);
        ck_assert_double_le(expect_least_makespan(sketch), 1.1);
        test_arena_clear();
    }
}

START_TEST(keys_of_any_width_and_sign_are_sorted_stably) {
    const Ticks scales[] = {0, 1, 256, 1000003, INT64_MAX / 64};
    Random random = {44};
    for (size_t round = 0; round < 200; round++) {
        Keyed entries[200];
        for (size_t i = 0; i < round; i++)
            entries[i] = (Keyed){random_between(&random, -64, 64) * scales[round % 5], (int32_t)i};
        ck_assert(sort_keyed(entries, round, &(Memory){0}));
        for (const Keyed *it = entries + 1; it < entries + round; it++)
            ck_assert(it[-1].key < it->key || (it[-1].key == it->key && it[-1].item < it->item));
    }
}

/* The verifier sorts the ends in batches, and the long segments outlast several. */
START_TEST(the_peak_of_many_segments_is_counted_exactly) {
    enum {
        COUNT = 9000
    };
    Random random = {45};
    Sketch *sketch = sketch_new(1);
    sketch->machines[0].units = COUNT;
    Segment *segments = ARENA_NEW(test_arena(), Segment, COUNT);
    int32_t *changes = ARENA_NEW(test_arena(), int32_t, 2 * (size_t)COUNT);
    for (int32_t s = 0; s < COUNT; s++) {
        Ticks start = random_between(&random, 0, COUNT - 1);
        segments[s] =
            (Segment){start, start + random_between(&random, 1, s % 2 ? COUNT : 9), s, 0, s};
        sketch_job(sketch);
        sketch_operation(sketch, segments[s].end - start, 0);
        changes[start]++;
        changes[segments[s].end]--;
    }
    Ticks peak = 0;
    for (Ticks time = 0, busy = 0; time < COUNT; time++) {
        busy += changes[time];
        peak = ticks_max(peak, busy);
    }
    Verdict verdict;
    ck_assert(verify_schedule(&sketch->shop, &(Schedule){segments, .segment_count = COUNT},
                              (VerifyRules){.step = 1}, test_arena(), &verdict));
    ck_assert_uint_eq(verdict.found, 0);
    ck_assert_int_eq(verdict.figures.operators, peak);
}

START_TEST(an_abandoned_flow_stops_without_allocating) {
    atomic_bool abandoned = false;
    Memory memory = {.abandoned = &abandoned};
    Arena arena = arena_open(&memory);
    Network network;
    ck_assert(network_make(&network, 2, 1, &arena));
    network_join(&network, 0, 1, 5);
    abandoned = true;
    ck_assert_int_eq(network_push(&network, 0, 1), 0);
    ck_assert_int_eq(memory.fault, MEMORY_ABANDONED);
    arena_close(&arena);
}

typedef struct {
    atomic_bool abandoned;
    const Draft *draft;
} Client;

static Client client;

static void leave_once_runs_appear(int signal) {
    (void)signal;
    if (client.draft && client.draft->count > 0)
        client.abandoned = true;
}

/* A signal stands in for the server's thread. It comes by processor time, so OMFT cannot outrun it.
 * The draft has room for all runs, so no allocation can notice. */
START_TEST(an_abandoned_omft_stops_between_its_allocations) {
    enum {
        SIZE = 3000,
        PER_JOB = 10,
        MOST_RUNS = 20 * SIZE * PER_JOB
    };
    Random random = {43};
    const Shop *shop = &permutation_shop(&random, SIZE, PER_JOB, 1000000)->shop;
    Lot *lots = ARENA_NEW(test_arena(), Lot, (size_t)shop->operation_count);
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        MachineIndex m = shop->choices[shop->operations[o].first_choice];
        lots[o] = (Lot){shop->operations[o].duration, o, shop->operations[o].job, m, m};
    }
    Workload workload = {lots, NULL, shop->operation_count,  SIZE,
                         SIZE, SIZE, {0, job_work(shop, 0)}, {{0, UNLIMITED}},
                         1};
    Memory memory = {.abandoned = &client.abandoned};
    Arena arena = arena_open(&memory);
    Draft draft = {0};
    ck_assert(draft_reserve(&draft, MOST_RUNS, &arena));
    client.draft = &draft;
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = leave_once_runs_appear}, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
    bool done = omft(&workload, &draft, &arena);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, NULL);
    client.draft = NULL;
    ck_assert(!done);
    ck_assert_int_eq(memory.fault, MEMORY_ABANDONED);
    ck_assert_int_lt(draft.runs[draft.count - 1].start, workload.window.end / 2);
    arena_close(&arena);
}

Suite *large_suite(void) {
    return SUITE_OF("large", sparse_shops_without_slack_meet_the_bound,
                    dense_shops_meet_the_bound_however_many_have_no_slack,
                    keys_of_any_width_and_sign_are_sorted_stably,
                    the_peak_of_many_segments_is_counted_exactly,
                    an_abandoned_flow_stops_without_allocating,
                    an_abandoned_omft_stops_between_its_allocations);
}
