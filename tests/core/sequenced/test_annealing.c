/* The moves of the list annealing, and the estimate that screens them. */
#include <math.h>

#include "core/sequencing/methods/annealing/operators.h"
#include "core/sequencing/methods/annealing/rule_annealing.h"
#include "core/sequencing/problem/build.h"
#include "tests/core/expect.h"
#include "tests/core/sequenced/resources.h"
#include "tests/core/suites.h"

enum {
    MOVES_PER_SHOP = 150,
    /* With these, tasks wait for people, or run otherwise than one after another on a unit. */
    BEYOND_THE_ESTIMATE = WITH_OPERATORS | WITH_SHIFTS | WITH_BALANCE | WITH_MAINTENANCE |
                          WITH_MIXED_PREEMPTION | WITH_PINS,
};

typedef struct {
    Problem problem;
    Settings settings;
    Search search;
    Batch batch;
    Slack slack;
    Mover mover;
    Operators operators;
} Bench;

/* From the first dispatch, for the shop's first goal. NULL if there is nothing to anneal. */
static Bench *bench_new(const Shop *shop) {
    Arena *arena = test_arena();
    Bench *bench = ARENA_NEW(arena, Bench, 1);
    Problem *problem = &bench->problem;
    Search *search = &bench->search;
    Bottleneck unused;
    bench->settings = patiently(METHOD_AUTO);
    bench->settings.work_share = 1e-12;
    if (openshop_solve(shop, &bench->settings, arena).outcome == OUTCOME_INFEASIBLE)
        return NULL;
    EXPECT(shop, !problem_make(problem, shop, arena));
    if (problem->task_count == 0 || !pins_settle(problem, arena, &unused, arena))
        return NULL;
    EXPECT(shop, search_open(search, problem, &bench->settings, arena));
    search->budget = budget_start(timer_start(&bench->settings), INT64_MAX, arena);
    rule_annealing_begin(rule_annealing_make(search, arena));
    search->stage.minimises = true;
    search->stage.goal = problem->goals.items[0].kind;
    if (search->score.figures.makespan >= TICKS_MAX)
        return NULL;
    EXPECT(shop, batch_open(&bench->batch, search, arena));
    batch_load(&bench->batch, &search->best);
    bench->slack = slack_make(problem, arena);
    bench->mover = (Mover){problem,         &bench->batch.list, &bench->batch,
                           &search->random, &bench->slack,      .allowed = INFINITY};
    operators_open(&bench->operators, &bench->mover);
    return bench;
}

static void expect_valid_list(const Shop *shop, const List *list) {
    const Problem *problem = list->problem;
    for (int32_t t = 0; t < problem->task_count; t++) {
        const Task *task = &problem->tasks[t];
        const ProblemJob *job = &problem->jobs[task->job];
        Decision decision = list->plan.decisions[list->places[t]];
        EXPECT_EQUAL(shop, decision.task, t);
        EXPECT_EQUAL(shop, problem->modes[decision.mode].task, t);
        EXPECT_EQUAL(shop, problem->modes[decision.mode].machine,
                     problem->machine_of[decision.unit]);
        EXPECT(shop, task->unit == NONE || task->unit == decision.unit);
        EXPECT(shop,
               !job->ordered || t == job->first_task || list->places[t - 1] < list->places[t]);
        for (int32_t a = 0; a < arcs_count(&problem->tasks_before, t); a++)
            EXPECT(shop, list->places[arcs_item(&problem->tasks_before, t, a)] < list->places[t]);
        for (int32_t a = 0; a < arcs_count(&problem->jobs_before, task->job); a++) {
            const ProblemJob *before =
                &problem->jobs[arcs_item(&problem->jobs_before, task->job, a)];
            for (int32_t b = before->first_task; b < job_end_task(before); b++)
                EXPECT(shop, list->places[b] < list->places[t]);
        }
    }
}

/* Makes a move that the estimate can judge, and takes it or not. Whether it was taken. */
static bool add_some_move(Bench *bench, Random *random) {
    const Operator *op = operators_draw(&bench->operators, random);
    return !op->kind->is_about_resources && operator_move(op, &bench->mover) &&
           batch_add(&bench->batch, random_index(random, 3) ? 1e9 : 0);
}

START_TEST(the_estimate_is_exact_where_nothing_waits_for_people) {
    Random random = seeded(71);
    int compared = 0;
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS; round += 2) {
        unsigned fields = sequenced_fields(&random, round) & ~(unsigned)BEYOND_THE_ESTIMATE;
        Rules *rules = random_sequenced_shop(&random, SMALL, fields);
        if (random_index(&random, 2))
            add_resources(&random, rules, WITH_OVENS);
        const Shop *shop = &rules->sketch->shop;
        Bench *bench = bench_new(shop);
        for (int move = 0; bench && move < MOVES_PER_SHOP; move++) {
            if (!add_some_move(bench, &random) || random_index(&random, 3) > 0)
                continue;
            Rating estimated = bench->batch.estimate.rating;
            EXPECT(shop, batch_confirm(&bench->batch, INFINITY, true));
            const Rating *exact = &bench->batch.trial.rating;
            EXPECT(shop, estimated.totals.ends == exact->totals.ends);
            EXPECT(shop, fabs(estimated.energy - exact->energy) <= 1e-9 * (1 + exact->energy));
            compared++;
        }
        test_arena_clear();
    }
    ck_assert_int_gt(compared, 1000);
}

START_TEST(every_move_keeps_the_list_valid_and_a_refused_batch_leaves_no_trace) {
    Random random = seeded(72);
    int refused = 0;
    for (unsigned round = 0; round < SEQUENCED_COMBINATIONS; round += 2) {
        Rules *rules = random_sequenced_shop(&random, SMALL, sequenced_fields(&random, round));
        add_resources(&random, rules, (unsigned)random_index(&random, RESOURCE_COMBINATIONS));
        const Shop *shop = &rules->sketch->shop;
        Bench *bench = bench_new(shop);
        for (int move = 0; bench && move < MOVES_PER_SHOP; move++) {
            Batch *batch = &bench->batch;
            if (!add_some_move(bench, &random) || random_index(&random, 3) > 0)
                continue;
            expect_valid_list(shop, &batch->list);
            refused += !batch_confirm(batch, 0, false);
            timetable_run(&bench->search.timetable, &batch->list.plan);
            for (int32_t t = 0; t < bench->problem.task_count; t++) {
                Ticks end = bench->search.timetable.times[t].span.end;
                EXPECT_EQUAL(shop, batch->trial.times[t].span.end, end);
                EXPECT_EQUAL(shop, batch->estimate.tasks[t].span.end, end);
                /* In parallel jobs and after missed pins, it knows this only roughly. */
                if (!bench->problem.has_parallel && bench->problem.pin_count == 0)
                    EXPECT_EQUAL(shop, batch->estimate.tasks[t].ready, batch->trial.times[t].ready);
            }
        }
        test_arena_clear();
    }
    ck_assert_int_gt(refused, 100);
}

/* If each member in turn came to end the job, each would cost a pass over the job's tasks. */
START_TEST(a_load_of_one_parallel_job_is_estimated_whole_and_in_linear_time) {
    enum {
        MEMBERS = 40,
        OTHER = MEMBERS, /* the task of the second job, which fills the oven alone */
        LENGTH = 10,
    };
    Sketch *sketch = sketch_new(1);
    for (int32_t o = 0; o <= OTHER; o++) {
        if (o == 0 || o == OTHER)
            sketch_job(sketch);
        sketch_operation(sketch, LENGTH, 0);
    }
    Rules *rules = rules_new(sketch, PREEMPTION_NONE);
    rules->machines[0].capacity = rules->operations[OTHER].size = MEMBERS;
    rules->jobs[0].parallel = true;
    Bench *bench = bench_new(&sketch->shop);
    ck_assert_ptr_nonnull(bench);
    Batch *batch = &bench->batch;
    List *list = &batch->list;
    list_leave_load(list, OTHER, EARLIER, UINT16_MAX);
    list_shift(list, list->places[OTHER], 0);
    ck_assert(batch_confirm(batch, INFINITY, true));
    ck_assert_int_eq(batch->estimate.job_ends[0], LENGTH + LENGTH);
    list_shift(list, 0, OTHER);
    ck_assert(batch_add(batch, INFINITY));
    ck_assert_int_eq(batch->estimate.job_ends[0], LENGTH);
    ck_assert_int_le(batch->estimate.ended_count, 3);
}

Suite *sequenced_annealing_suite(void) {
    return SUITE_OF("sequenced_annealing", the_estimate_is_exact_where_nothing_waits_for_people,
                    every_move_keeps_the_list_valid_and_a_refused_batch_leaves_no_trace,
                    a_load_of_one_parallel_job_is_estimated_whole_and_in_linear_time);
}
