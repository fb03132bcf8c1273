/* A search with more borrowed threads than the machine may have processors. */
#include <pthread.h>

#include "core/lender.h"
#include "tests/core/expect.h"
#include "tests/core/sequenced/honest.h"
#include "tests/core/sequenced/rules.h"
#include "tests/core/suites.h"

enum {
    MOST_LOANS = 5,
    SIZE = 15, /* jobs and machines: too many for a proof */
};

typedef struct {
    struct Lender *lender;
    pthread_t thread;
    BorrowedWork work;
    void *context;
    atomic_bool recalled;
} Loan;

/* Starts a thread for each loan, and cancels the solve when `last` have been made. */
typedef struct Lender {
    Loan loans[MOST_LOANS];
    atomic_int count, ended;
    int last;
    bool recalls; /* each loan recalls the one two before it */
    atomic_bool cancelled;
    pthread_t solver;
    atomic_bool reported_elsewhere;
} Lender;

static void *run_loan(void *context) {
    Loan *loan = context;
    loan->work(loan->context, &loan->recalled);
    loan->lender->ended++;
    return NULL;
}

static bool lend(void *context, BorrowedWork work, void *work_context) {
    Lender *lender = context;
    if (lender->count == lender->last) {
        lender->cancelled = true;
        return false;
    }
    /* Only the solving thread gets any, so that each works for a turn before the next. */
    if (!pthread_equal(pthread_self(), lender->solver))
        return false;
    Loan *loan = &lender->loans[lender->count++];
    *loan = (Loan){lender, .work = work, work_context};
    if (lender->recalls && lender->count > 2)
        loan[-2].recalled = true;
    return pthread_create(&loan->thread, NULL, run_loan, loan) == 0;
}

static void on_progress(void *context, const Goals *best) {
    (void)best;
    Lender *lender = context;
    if (!pthread_equal(pthread_self(), lender->solver))
        lender->reported_elsewhere = true;
}

static const Shop *job_shop(void) {
    Random random = seeded(1);
    Sketch *sketch = sketch_new(SIZE);
    for (JobIndex j = 0; j < SIZE; j++) {
        sketch_job(sketch);
        for (MachineIndex m = 0; m < SIZE; m++)
            sketch_operation(sketch, random_between(&random, 1, 99),
                             (MachineIndex)random_between(&random, 0, SIZE - 1));
    }
    Rules *rules = rules_new(sketch, PREEMPTION_NONE);
    rules->sequencing.objective = OBJECTIVE_TOTAL_FLOW_TIME;
    for (JobIndex j = 0; j < SIZE; j++)
        rules->jobs[j].ordered = true;
    return &sketch->shop;
}

/* Returns the request's own peak of memory. All that it drew from the pool has to come back. */
static size_t solve_with(Lender *lender, Settings settings, size_t limit) {
    const Shop *shop = job_shop();
    MemoryPool pool = {.limit = SIZE_MAX / 4};
    Memory memory = {&pool, limit};
    Arena arena = arena_open(&memory);
    lender->solver = pthread_self();
    settings.lender = &(ThreadLender){lend, lender};
    settings.cancelled = &lender->cancelled;
    settings.on_progress = on_progress;
    settings.progress_context = lender;
    Solution solution = openshop_solve(shop, &settings, &arena);
    for (int l = 0; l < lender->count; l++)
        pthread_join(lender->loans[l].thread, NULL);
    ck_assert_int_eq(solution.outcome, OUTCOME_FEASIBLE);
    expect_consistent(shop, &solution);
    ck_assert(!lender->reported_elsewhere);
    ck_assert_uint_eq(memory.limit, limit);
    arena_close(&arena);
    ck_assert_uint_eq(pool.used, 0);
    return memory.peak;
}

static Settings for_seconds(double seconds) {
    return (Settings){.time_limit = seconds, .use_all_time = true};
}

START_TEST(several_threads_give_a_valid_plan_and_report_on_the_solving_thread) {
    Lender lender = {.last = 3};
    solve_with(&lender, for_seconds(3600), 0);
    ck_assert_int_eq(lender.ended, 3);
}

START_TEST(a_recalled_thread_is_replaced) {
    Lender lender = {.last = MOST_LOANS, .recalls = true};
    Settings settings = for_seconds(3600);
    settings.threads = 4;
    solve_with(&lender, settings, 0);
    ck_assert_int_eq(lender.ended, MOST_LOANS);
}

START_TEST(a_search_that_counts_its_work_borrows_none) {
    Lender lender = {.last = 1};
    solve_with(&lender, briefly(), 0);
    ck_assert_int_eq(lender.count, 0);
}

START_TEST(helpers_without_memory_do_not_fail_the_request) {
    size_t peak = solve_with(&(Lender){.last = 1}, briefly(), 0);
    for (size_t halves = 4; halves <= 7; halves++)
        solve_with(&(Lender){.last = MOST_LOANS}, for_seconds(0.1), halves * peak / 2);
}

Suite *sequenced_threads_suite(void) {
    return SUITE_OF("sequenced_threads",
                    several_threads_give_a_valid_plan_and_report_on_the_solving_thread,
                    a_recalled_thread_is_replaced, a_search_that_counts_its_work_borrows_none,
                    helpers_without_memory_do_not_fail_the_request);
}
