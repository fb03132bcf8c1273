#include "core/preemptive/windows/planner.h"

#include "core/base/heap.h"
#include "core/preemptive/windows/augment/augment.h"

enum {
    /* Up to so many cuts, and one for every few tasks, no job is left late to save a cut. */
    FREE_CUTS = 32,
    TASKS_PER_FREE_CUT = 5,
    CUTS_PER_LATE_JOB = 20, /* beyond that */
};

/* What it is worth if a task's job is open all the time, or never. */
#define CUTS_PER_OPEN_TASK 0.2

static void measure_people(const Model *model, const Draft *draft, Figures *reached,
                           Arena *scratch) {
    Heap running[POOL_COUNT] = {heap_make(scratch, model->unit_count),
                                heap_make(scratch, model->unit_count)};
    if (arena_failed(scratch))
        return;
    for (size_t i = 0; i < draft->count; i++) {
        const Segment *run = &draft->runs[i];
        Pool pool = model_pool(model, model->tasks[run->operation].job);
        while (heap_least(&running[pool]) <= run->start)
            heap_pop(&running[pool]);
        heap_set(&running[pool], run->unit, run->end);
        int32_t *people = pool == POOL_OPERATORS ? &reached->operators : &reached->technicians;
        *people = running[pool].count > *people ? running[pool].count : *people;
    }
}

static void measure_jobs(const Model *model, const Window *spans, Score *score) {
    Figures *reached = &score->reached;
    double open = 0;
    int32_t count = 0;
    for (int32_t j = 0; j < model->job_count; j++) {
        const Job *job = &model->jobs[j];
        Ticks end = spans[j].end;
        if (end == 0)
            continue;
        reached->makespan = ticks_max(reached->makespan, end);
        reached->max_tardiness = ticks_max(reached->max_tardiness, end - job->due);
        score->late_jobs += end > job->due;
        score->lateness += (double)ticks_max(end - job->due, 0);
        score->valid &= end <= ticks_min(job->deadline, ticks_min(model->shop->horizon, TICKS_MAX));
        if (model_pool(model, j) == POOL_OPERATORS) {
            open += (double)window_length(spans[j]);
            count++;
        }
    }
    score->open_share = count > 0 ? open / count / (double)reached->makespan : 0;
}

static Score measure(const Model *model, const Draft *draft) {
    Arena scratch = arena_open(model->memory);
    Window *spans = ARENA_NEW(&scratch, Window, (size_t)model->job_count);
    Score score = {.runs = draft->count, .valid = spans != NULL};
    if (spans) {
        draft_job_spans(draft, model, spans);
        measure_jobs(model, spans, &score);
    }
    if (score.valid)
        measure_people(model, draft, &score.reached, &scratch);
    score.valid &= !arena_failed(&scratch);
    arena_close(&scratch);
    return score;
}

/* The figures, but none better than where its goal was settled. */
static Figures no_better_than_settled(const Planner *planner, Figures figures) {
    const Goals *goals = &planner->model->goals;
    for (int32_t g = 0; g < goals->count; g++) {
        GoalKind goal = goals->items[g].kind;
        if (openshop_goal_value(goal, &figures) < openshop_goal_value(goal, &planner->settled))
            figures = figures_with(figures, goal, openshop_goal_value(goal, &planner->settled));
    }
    return figures;
}

/* The late jobs, and as many more as the cuts of a badly chopped schedule are worth. */
static int64_t harm(const Model *model, const Score *score) {
    int64_t free_runs =
        (int64_t)model->task_count + model->task_count / TASKS_PER_FREE_CUT + FREE_CUTS;
    return score->late_jobs + ticks_max((int64_t)score->runs - free_runs, 0) / CUTS_PER_LATE_JOB;
}

/* Cuts, lateness and work in progress. A cut is worth as much lateness as a mean task is long. */
static double inconvenience(const Model *model, const Score *score) {
    return (double)score->runs + score->lateness / model_mean_task(model) +
           CUTS_PER_OPEN_TASK * score->open_share * model->task_count;
}

/* By the goals, then by harm, then by inconvenience. */
static bool is_better(const Planner *planner, const Score *score) {
    const Score *best = &planner->score;
    if (!best->valid)
        return true;
    Figures offered = no_better_than_settled(planner, score->reached);
    Figures held = no_better_than_settled(planner, best->reached);
    int order = goals_compare(&planner->model->goals, &offered, &held);
    if (order != 0 || planner->takes_ties)
        return order <= 0;
    int64_t more_harm = harm(planner->model, score) - harm(planner->model, best);
    if (more_harm != 0)
        return more_harm < 0;
    return inconvenience(planner->model, score) < inconvenience(planner->model, best);
}

static bool offer(Planner *planner, const Draft *draft, const Target *target, unsigned methods) {
    Score score = measure(planner->model, draft);
    score.methods = methods;

    if (score.valid && is_better(planner, &score)) {
        planner->takes_ties = false;
        arena_close(&planner->best_arena);
        Segment *runs = arena_copy(&planner->best_arena, draft->runs, draft->count, sizeof *runs);
        planner->best = runs ? (Draft){runs, draft->count, draft->count} : (Draft){0};
        planner->score = runs ? score : (Score){0};
    }
    return score.valid && planner->score.valid && target_is_met(target, &score.reached);
}

/* A flow chooses the machines that a dispatch starts from. */
static unsigned dispatch_methods(const Model *model) {
    return 1U << METHOD_DISPATCH | (model->flexible ? 1U << METHOD_FLOW : 0);
}

bool planner_offer(Planner *planner, const Draft *draft, const Target *target) {
    return offer(planner, draft, target, dispatch_methods(planner->model));
}

bool planner_offer_allocation(Planner *planner, const Allocation *allocation) {
    Arena scratch = arena_open(planner->model->memory);
    Draft draft = {0};
    unsigned methods = 1U << METHOD_OMFT;
    if (allocation->draft) /* augmenting paths, a flow, have completed an earlier schedule */
        methods |= 1U << METHOD_FLOW |
                   (allocation->draft == &planner->best ? planner->score.methods
                                                        : dispatch_methods(planner->model));
    bool meets = timetable_make(allocation, &draft, &scratch) &&
                 offer(planner, &draft, &allocation->target, methods);
    arena_close(&scratch);
    return meets;
}

unsigned planner_methods(const Planner *planner) {
    unsigned forced = planner->model->method == METHOD_FLOW ? 1U << METHOD_FLOW : 0;
    return planner->score.methods | planner->exact_methods | forced;
}

bool planner_can_adopt(const Planner *planner, const Target *target) {
    return planner->score.valid && target_has_people_for(target, &planner->score.reached);
}
