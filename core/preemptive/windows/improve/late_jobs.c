/* Fewer late jobs, once the goals are settled.
 *
 * The least worst tardiness would let every job be that late. Two heuristics bring jobs back.
 *
 * The first chooses the jobs that are to be on time (on_time_set.c), and makes a new schedule that
 * aims at their due dates. It takes a few dispatches, and cuts few operations.
 *
 * The second takes the jobs that are still late in turn, and holds each to an earlier *trial end*,
 * which it keeps if the rest can be augmented around it. The first trial is the due date; each
 * later one halves the distance to the last that failed. It cuts many operations, so a large shop
 * gets little of it where the first has worked. Both are limited by a count of steps. */
#include "core/preemptive/windows/improve/improve.h"

#include "core/base/sort.h"
#include "core/preemptive/windows/augment/augment.h"
#include "core/preemptive/windows/exact/exact.h"

enum {
    CHOICES = 4,           /* of the jobs that are to be on time */
    STEPS_PER_TASK = 4000, /* of augmenting, to complete the dispatch of one choice */
    SMALL_TASKS = 600,
    STEPS = 40000000,    /* for the trial ends of all jobs in one round */
    FEW_STEPS = 1000000, /* the same in a large shop, once a choice has worked */
    EVICTIONS = 4,
    LP_PLACEMENTS =
        50000, /* tasks times intervals up to which the LP decides what augmenting cannot */
    ALL_LP_PLACEMENTS = 300000,
    LEAST_RESTARTS = 2,
    RESTARTED_TASKS = 3000, /* of all further fresh starts together */
    HALVINGS = 5,
};

typedef struct {
    Planner *planner;
    const Target *target;
    const Model *model; /* as it was given */
    Job *jobs;          /* the planner's for now, with deadlines that hold them */
    Window *spans;      /* per job, in the best schedule */
    Ticks *missed;      /* per job: the latest trial end that failed */
    Ticks *trial_ends;  /* per job, or TICKS_NEVER */
    Keyed *order;       /* of the jobs that have a trial end, the one with least to gain first */
    size_t count;
    int64_t steps;           /* for one round */
    int64_t placements_left; /* for the LP */
} LateJobs;

/* No punctual job may become late; with `all`, no late one may become later. */
static void hold_jobs(LateJobs *late, bool all) {
    const Model *model = late->model;
    draft_job_spans(&late->planner->best, model, late->spans);
    for (JobIndex j = 0; j < model->shop->job_count; j++) {
        const Job *job = &model->jobs[j];
        Ticks held = all || late->spans[j].end <= job->due ? ticks_max(late->spans[j].end, job->due)
                                                           : TICKS_NEVER;
        late->jobs[j].deadline = ticks_min(job->deadline, held);
    }
}

static Ticks earliest_end(const Model *model, JobIndex job) {
    return model->jobs[job].release + model->job_work[job];
}

static Ticks trial_end_of(const LateJobs *late, JobIndex job, int round) {
    Ticks due = late->model->jobs[job].due;
    Ticks end = late->spans[job].end;
    Ticks earliest = earliest_end(late->model, job);
    if (end <= due || late->model->job_work[job] == 0)
        return TICKS_NEVER;
    if (round == 0)
        return earliest <= due ? due : TICKS_NEVER;
    Ticks missed = ticks_max(late->missed[job], due);
    Ticks trial = missed < earliest ? earliest : missed + (end - missed + 1) / 2;
    return (double)(end - trial) > model_mean_task(late->model) / 2 ? trial : TICKS_NEVER;
}

/* Whether there are any. */
static bool choose_trial_ends(LateJobs *late, int round) {
    hold_jobs(late, round > 0);
    late->count = 0;
    for (JobIndex j = 0; j < late->model->shop->job_count; j++) {
        Ticks trial = late->trial_ends[j] = trial_end_of(late, j, round);
        if (trial < TICKS_NEVER)
            late->order[late->count++] = (Keyed){late->spans[j].end - trial, j};
    }
    return late->count > 0 && sort_keyed(late->order, late->count, late->model->memory) &&
           !timer_expired(&late->planner->timer);
}

static bool refill(LateJobs *late, Augmenter *augmenter) {
    Planner *planner = late->planner;
    Allocation *allocation = augmenter->allocation;
    if (augment(augmenter) || augment_with_evictions(augmenter, EVICTIONS))
        return true;
    int64_t placements = (int64_t)late->model->task_count * allocation->interval_count;
    if (placements > ticks_min(LP_PLACEMENTS, late->placements_left) ||
        late->model->method == METHOD_FLOW ||
        augment_min_cut(augmenter, CELL_JOB, planner->refuting_set) ||
        augment_min_cut(augmenter, CELL_MACHINE, planner->refuting_set))
        return false;
    late->placements_left -= placements;
    return lp_relax(allocation, &planner->timer, planner->refuting_set) == FIT_YES &&
           augment(augmenter);
}

static bool advance_job(LateJobs *late, Augmenter *augmenter, JobIndex job) {
    Allocation *allocation = augmenter->allocation;
    Span *span = &allocation->spans[job];
    int32_t old_end = span->end;
    allocation_commit(allocation);
    span->end = allocation_interval_at(allocation, late->trial_ends[job]);
    for (int32_t k = span->end; k < old_end; k++)
        for (int32_t p = allocation->cells[span->base + k].first; p != NONE;
             p = allocation->pieces[p].next[CELL_JOB])
            allocation_add(allocation, allocation->pieces[p].placement,
                           -allocation->pieces[p].amount);
    if (refill(late, augmenter))
        return true;
    allocation_undo(allocation, 0);
    span->end = old_end;
    late->missed[job] = late->trial_ends[job];
    return false;
}

static void advance_by_augmenting(LateJobs *late) {
    Planner *planner = late->planner;
    Arena scratch = arena_open(late->model->memory);
    Allocation allocation;
    Augmenter augmenter;
    if (allocation_make(&allocation, planner->model, late->target, late->trial_ends, &scratch) &&
        allocation_adopt(&allocation, &planner->best) &&
        augmenter_make(&augmenter, &allocation, &planner->timer, late->steps)) {
        bool any = false;
        for (size_t i = 0;
             i < late->count && augmenter.steps > 0 && !timer_expired(&planner->timer); i++)
            any |= advance_job(late, &augmenter, late->order[i].item);
        if (any)
            planner_offer_allocation(planner, &allocation);
    }
    arena_close(&scratch);
}

/* Augmenting can be stuck where a fresh start is not. */
static void advance_by_restarts(LateJobs *late) {
    int32_t starts = LEAST_RESTARTS + RESTARTED_TASKS / late->model->task_count;
    const Timer *timer = &late->planner->timer;
    for (size_t i = 0; i < late->count && starts > 0 && !timer_expired(timer); i++) {
        JobIndex job = late->order[i].item;
        Ticks due = late->jobs[job].due;
        hold_jobs(late, false);
        if (late->spans[job].end <= due)
            continue;
        late->jobs[job].deadline = due;
        starts -= fit_by_construction(late->planner, late->target) != FIT_NO;
    }
}

/* Each dispatch that runs far over its aims makes the next choice more careful. Whether one has led
 * to a schedule that meets the target. */
static bool dispatch_choices(Aimed *aimed) {
    const Model *model = aimed->planner->model;
    OnTimeSet *set =
        on_time_set_make(aimed->planner->model, aimed->target, &aimed->lots, aimed->arena);
    Ticks *ends = ARENA_NEW(aimed->arena, Ticks, (size_t)model->job_count);
    for (int choice = 1; set && ends && choice <= CHOICES; choice++) {
        if (!on_time_set_choose(set, aimed->aims) || aimed_dispatch(aimed, false) == FIT_NO)
            return false;
        for (int32_t j = 0; j < model->job_count; j++)
            ends[j] =
                aimed->spans[j].end <= model->jobs[j].due ? model->jobs[j].due : aimed->aims[j];
        double overrun = aimed_overrun(aimed, ends);
        if (overrun == 0 ||
            ((overrun <= MOST_OVERRUN || choice >= CHOICES - 1) &&
             aimed_complete(aimed, ends, (int64_t)STEPS_PER_TASK * model->task_count)))
            return true;
        on_time_set_learn(set, &aimed->draft, aimed->aims);
    }
    return false;
}

static bool advance_by_choosing(Planner *planner, const Target *target) {
    Arena scratch = arena_open(planner->model->memory);
    Aimed aimed;
    bool met = aimed_make(&aimed, planner, target, &scratch) && dispatch_choices(&aimed);
    arena_close(&scratch);
    return met;
}

static void advance_jobs(LateJobs *late) {
    Planner *planner = late->planner;
    bool is_free = !planner_is_forced(planner);
    bool is_brief = is_free && advance_by_choosing(planner, late->target) &&
                    late->model->task_count > SMALL_TASKS;
    bool may_restart = is_free && !is_brief;
    late->steps = is_brief ? FEW_STEPS : STEPS;
    late->placements_left = is_brief ? 0 : ALL_LP_PLACEMENTS;
    if (may_restart)
        construct_for_due_dates(planner, late->target);
    if (choose_trial_ends(late, 0))
        advance_by_augmenting(late);
    if (may_restart && choose_trial_ends(late, 0))
        advance_by_restarts(late);
    /* A fresh start that knows who is to be on time cuts fewer operations than augmenting. */
    hold_jobs(late, false);
    if (may_restart)
        construct_fewer_interruptions(planner, late->target);
    late->placements_left = 0; /* only a job that is then on time is worth the LP's cuts */
    int halvings = is_brief ? 1 : HALVINGS;
    for (int round = 1; round <= halvings && choose_trial_ends(late, round); round++)
        advance_by_augmenting(late);
}

void advance_late_jobs(Planner *planner, const Target *target) {
    const Model *model = planner->model;
    if (!has_jobs_to_advance(planner) || timer_expired(&planner->timer))
        return;
    Arena scratch = arena_open(model->memory);
    size_t count = (size_t)model->job_count;
    LateJobs late = {planner,
                     target,
                     model,
                     .jobs = arena_copy(&scratch, model->jobs, count, sizeof(Job)),
                     .spans = ARENA_NEW(&scratch, Window, count),
                     .missed = ARENA_NEW(&scratch, Ticks, count),
                     .trial_ends = ARENA_NEW(&scratch, Ticks, count),
                     .order = ARENA_NEW(&scratch, Keyed, count)};
    Model held = *model;
    held.jobs = late.jobs;
    planner->model = &held;
    if (!arena_failed(&scratch))
        advance_jobs(&late);
    planner->model = model;
    arena_close(&scratch);
}
