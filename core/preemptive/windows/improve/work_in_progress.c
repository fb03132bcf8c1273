/* Finishes what is begun, once the goals are settled. A dispatch by least slack keeps every job
 * open until the end. This heuristic lines the jobs up instead, and gives each the aim of ending
 * when its turn is over. It costs up to three dispatches. */
#include "core/preemptive/windows/improve/improve.h"

#include "core/base/sort.h"

enum {
    MOST_ROUNDS = 3,
    ROUND_TASKS = 50000,  /* of all rounds after the first together */
    STEPS_PER_TASK = 400, /* of augmenting, in one round */
};

#define GOOD_OPEN_SHARE 0.2

/* Lines the jobs up by the end that they must keep, and then by release. Each aims at the time by
 * which the best schedule has done as much work as it and those before it have. */
static bool aim_in_turn(Aimed *aimed, const Ticks *ends) {
    const Model *model = aimed->planner->model;
    size_t jobs = (size_t)model->shop->job_count;
    Keyed *order = ARENA_NEW(aimed->arena, Keyed, jobs);
    for (size_t j = 0; order && j < jobs; j++)
        order[j] = (Keyed){model->jobs[j].release, (JobIndex)j};
    if (!order || !sort_keyed(order, jobs, model->memory))
        return false;
    for (size_t i = 0; i < jobs; i++) {
        JobIndex j = order[i].item;
        order[i].key = ticks_min(ends[j], target_window(aimed->target, &model->jobs[j]).end);
    }
    if (!sort_keyed(order, jobs, model->memory))
        return false;
    const Draft *best = &aimed->planner->best;
    size_t next = 0;
    Ticks ahead = 0; /* the work of the runs so far, less that of the jobs so far */
    Ticks now = 0;
    for (size_t i = 0; i < jobs; i++) {
        JobIndex j = order[i].item;
        for (ahead -= model->job_work[j]; ahead < 0 && next < best->count; next++) {
            const Segment *run = &best->runs[next];
            now = run->start;
            ahead += run->operation < model->shop->operation_count ? run->end - run->start : 0;
        }
        aimed->aims[j] =
            ticks_min(ticks_max(now, model->jobs[j].release) + model->job_work[j], ends[j]);
    }
    return true;
}

/* The due dates that the best schedule meets; TICKS_NEVER for the other jobs. NULL without memory.
 */
static Ticks *dates_met(const Aimed *aimed) {
    const Model *model = aimed->planner->model;
    Ticks *ends = ARENA_NEW(aimed->arena, Ticks, (size_t)model->job_count);
    draft_job_spans(&aimed->planner->best, model, aimed->spans);
    for (int32_t j = 0; ends && j < model->job_count; j++)
        ends[j] = aimed->spans[j].end <= model->jobs[j].due ? model->jobs[j].due : TICKS_NEVER;
    return ends;
}

static void dispatch_in_turn(Aimed *aimed) {
    const Model *model = aimed->planner->model;
    const Ticks *ends = dates_met(aimed);
    if (!ends || !aim_in_turn(aimed, ends))
        return;
    int32_t rounds = count_min(MOST_ROUNDS, 1 + ROUND_TASKS / model->task_count);
    for (; rounds > 0 && aimed->planner->score.open_share > GOOD_OPEN_SHARE; rounds--) {
        if (aimed_dispatch(aimed, true) == FIT_NO)
            return;
        double overrun = aimed_overrun(aimed, ends);
        if (overrun > 0 && overrun <= MOST_OVERRUN)
            aimed_complete(aimed, ends, (int64_t)STEPS_PER_TASK * model->task_count);
        /* A job that had to wait for a busy machine need not begin so early next time. */
        for (JobIndex j = 0; j < model->shop->job_count; j++)
            aimed->aims[j] = ticks_min(aimed->spans[j].end, ends[j]);
    }
}

void reduce_work_in_progress(Planner *planner, const Target *target) {
    Arena scratch = arena_open(planner->model->memory);
    Aimed aimed;
    if (planner->score.open_share > GOOD_OPEN_SHARE &&
        aimed_make(&aimed, planner, target, &scratch))
        dispatch_in_turn(&aimed);
    arena_close(&scratch);
}
