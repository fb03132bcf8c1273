#include "core/sequencing/methods/annealing/flow_shop.h"

#include <math.h>
#include <string.h>

enum {
    MOST_JOBS = 500,
    JOBS_TAKEN_OUT = 4,
    WORK_PER_CELL = 14,
};

#define TEMPERATURE 0.05 /* in mean tasks */

struct FlowShop {
    Search *search;
    const Problem *problem;
    int32_t job_count, stages;
    const SetupTable **setups; /* per stage */
    FamilyIndex *initial;      /* per stage */
    /* Orders of the jobs, each named by its first task. */
    int32_t *current, *trial, *turns;
    Ticks makespan, record; /* of the current order, and the least of any */
    Ticks *ends, *tails;    /* per place in the trial, and one more, and per stage */
    Ticks *released; /* per place, and one more: the makespan that releases from there on force */
    Plan plan;
};

bool flow_shop_applies(const Problem *problem, const Stage *stage) {
    int32_t stages = problem->jobs[0].task_count;
    bool applies =
        stage->minimises && stage->goal == GOAL_MAKESPAN && stage->limits.count == 0 &&
        stages > 0 && problem->job_count <= MOST_JOBS && problem->job_count > JOBS_TAKEN_OUT &&
        problem->task_count == problem->production_count && !problem->has_choices &&
        !problem->has_unordered && !problem->has_calendars && !problem->short_of_operators &&
        problem->pin_count == 0 && !problem->jobs_before.first && stages <= problem->unit_count;
    for (const ProblemJob *job = problem->jobs; applies && job < problem->jobs + problem->job_count;
         job++)
        applies = job->task_count == stages && job->deadline == TICKS_MAX;
    /* With one mode each, modes and tasks are numbered alike. */
    for (int32_t t = stages; applies && t < problem->task_count; t++)
        applies = problem->modes[t].machine == problem->modes[t - stages].machine;
    for (int32_t a = 0; applies && a < stages; a++)
        for (int32_t b = 0; b < a; b++)
            applies &= problem->modes[a].machine != problem->modes[b].machine;
    return applies;
}

FlowShop *flow_shop_make(Search *search, Arena *arena) {
    const Problem *problem = search->problem;
    size_t jobs = (size_t)problem->job_count;
    int32_t stages = problem->jobs[0].task_count;
    FlowShop made = {
        .search = search,
        .problem = problem,
        .job_count = problem->job_count,
        .stages = stages,
        .setups = ARENA_NEW(arena, const SetupTable *, (size_t)stages),
        .initial = ARENA_NEW(arena, FamilyIndex, (size_t)stages),
        .current = ARENA_NEW(arena, int32_t, jobs),
        .trial = ARENA_NEW(arena, int32_t, jobs),
        .turns = ARENA_NEW(arena, int32_t, jobs),
        .makespan = TICKS_NEVER,
        .record = TICKS_NEVER,
        .ends = ARENA_NEW(arena, Ticks, (jobs + 1) * (size_t)stages),
        .tails = ARENA_NEW(arena, Ticks, (jobs + 1) * (size_t)stages),
        .released = ARENA_NEW(arena, Ticks, jobs + 1),
        .plan = plan_make(problem, arena),
    };
    FlowShop *shop = arena_copy(arena, &made, 1, sizeof made);
    for (int32_t stage = 0; shop && stage < stages; stage++) {
        shop->setups[stage] = problem->machines[problem->modes[stage].machine].setups;
        shop->initial[stage] = problem->machines[problem->modes[stage].machine].initial_family;
    }
    for (int32_t i = 0, place = 0; shop && i < problem->task_count; i++) {
        int32_t task = search->best.decisions[i].task;
        if (task % stages == 0) {
            shop->current[place] = shop->turns[place] = task;
            place++;
        }
    }
    return shop;
}

/* A job's ends at each stage, if it comes after the job `before` (or NULL), which has `earlier`. */
static inline void set_ends(const FlowShop *shop, const Task *before, const Task *job,
                            const Ticks *earlier, Ticks *ends) {
    Ticks ready = shop->problem->jobs[job->job].release;
    for (int32_t stage = 0; stage < shop->stages; stage++) {
        FamilyIndex family = before ? before[stage].family : shop->initial[stage];
        Ticks free = earlier[stage] + setup_time(shop->setups[stage], family, job[stage].family);
        ends[stage] = ticks_max(free, ready) + job[stage].duration;
        ready = ends[stage] + job[stage].wait;
    }
}

/* What must follow a job's end at one stage by way of the job `next` (or NULL), which has `tails`.
 */
static inline Ticks rest_on_machine(const FlowShop *shop, const Task *job, const Task *next,
                                    const Ticks *tails, int32_t stage) {
    return next ? tails[stage] +
                      setup_time(shop->setups[stage], job[stage].family, next[stage].family)
                : 0;
}

static const Task *job_at(const FlowShop *shop, int32_t place, int32_t count) {
    return place >= 0 && place < count ? &shop->problem->tasks[shop->trial[place]] : NULL;
}

static void set_tails(FlowShop *shop, int32_t count) {
    int32_t stages = shop->stages;
    shop->released[count] = 0;
    for (int32_t place = count - 1; place >= 0; place--) {
        const Task *job = job_at(shop, place, count);
        const Task *next = job_at(shop, place + 1, count);
        Ticks *tails = shop->tails + (size_t)place * (size_t)stages;
        for (int32_t stage = stages - 1; stage >= 0; stage--) {
            Ticks in_job = stage + 1 < stages ? job[stage].wait + tails[stage + 1] : 0;
            tails[stage] =
                job[stage].duration +
                ticks_max(in_job, rest_on_machine(shop, job, next, tails + stages, stage));
        }
        shop->released[place] =
            ticks_max(shop->released[place + 1], shop->problem->jobs[job->job].release + tails[0]);
    }
}

/* Puts the job at its best place among the trial's first `count`. Returns the makespan. */
static Ticks insert(FlowShop *shop, int32_t first_task, int32_t count) {
    const Task *job = &shop->problem->tasks[first_task];
    int32_t stages = shop->stages;
    Ticks least = TICKS_NEVER;
    int32_t best = 0;
    set_tails(shop, count);
    for (int32_t place = 0; place <= count; place++) {
        const Task *before = job_at(shop, place - 1, count);
        const Task *next = job_at(shop, place, count);
        Ticks *earlier = shop->ends + (size_t)place * (size_t)stages;
        Ticks *ends = earlier + stages;
        Ticks makespan = shop->released[place];
        set_ends(shop, before, job, earlier, ends);
        for (int32_t stage = 0; stage < stages; stage++)
            makespan = ticks_max(makespan,
                                 ends[stage] + rest_on_machine(shop, job, next,
                                                               shop->tails + (earlier - shop->ends),
                                                               stage));
        best = makespan < least ? place : best;
        least = ticks_min(least, makespan);
        if (next)
            set_ends(shop, before, next, earlier, ends);
    }
    memmove(shop->trial + best + 1, shop->trial + best,
            (size_t)(count - best) * sizeof *shop->trial);
    shop->trial[best] = first_task;
    shop->search->steps++;
    budget_spend(&shop->search->budget, (int64_t)(count + 1) * (stages + 1) * WORK_PER_CELL);
    return least;
}

static int32_t take_out(FlowShop *shop, int32_t place, int32_t count) {
    int32_t job = shop->trial[place];
    memmove(shop->trial + place, shop->trial + place + 1, (size_t)(count - place - 1) * sizeof job);
    return job;
}

/* Moves the jobs in a random order of turns, until a whole round has gained nothing. */
static Ticks descend(FlowShop *shop, Ticks makespan) {
    int32_t count = shop->job_count;
    for (int32_t i = count - 1; i > 0; i--) {
        int32_t other = random_index(&shop->search->random, i + 1);
        int32_t swapped = shop->turns[i];
        shop->turns[i] = shop->turns[other];
        shop->turns[other] = swapped;
    }
    for (int32_t turn = 0, idle = 0; idle < count && !search_stage_is_over(shop->search);
         turn = (turn + 1) % count) {
        int32_t place = 0;
        while (shop->trial[place] != shop->turns[turn])
            place++;
        Ticks moved = insert(shop, take_out(shop, place, count), count - 1);
        idle = moved < makespan ? 1 : idle + 1;
        makespan = moved;
    }
    return makespan;
}

static void offer_trial(FlowShop *shop) {
    const Problem *problem = shop->problem;
    for (int32_t i = 0; i < problem->task_count; i++) {
        int32_t task = shop->trial[i / shop->stages] + i % shop->stages;
        shop->plan.decisions[i] =
            (Decision){task, task, problem->machines[problem->modes[task].machine].first_unit};
    }
    search_try(shop->search, &shop->plan, METHOD_ANNEALING);
}

void flow_shop_run(FlowShop *shop) {
    Search *search = shop->search;
    size_t bytes = (size_t)shop->job_count * sizeof *shop->trial;
    while (search_goes_on(search)) {
        int32_t taken[JOBS_TAKEN_OUT];
        int32_t count = shop->job_count;
        Ticks makespan = 0;
        memcpy(shop->trial, shop->current, bytes);
        for (int32_t i = 0; i < JOBS_TAKEN_OUT; i++, count--)
            taken[i] = take_out(shop, random_index(&search->random, count), count);
        for (int32_t i = 0; i < JOBS_TAKEN_OUT; i++, count++)
            makespan = insert(shop, taken[i], count);
        makespan = descend(shop, makespan);
        if (makespan < shop->record) {
            shop->record = makespan;
            offer_trial(shop);
        }
        double allowed =
            -TEMPERATURE * (double)shop->problem->mean_task * log(random_fraction(&search->random));
        if ((double)(makespan - shop->makespan) <= allowed) {
            shop->makespan = makespan;
            memcpy(shop->current, shop->trial, bytes);
        }
    }
}
