/* A schedule for a settled target in which each job has an *aim*: an end that it would like to
 * keep, but need not. It is dispatched by those aims, and what runs over is placed along augmenting
 * paths. */
#include "core/preemptive/windows/improve/improve.h"

#include "core/base/sort.h"
#include "core/preemptive/windows/augment/augment.h"
#include "core/preemptive/windows/dispatch/dispatch.h"

enum {
    BYTES_PER_TASK = 512, /* for the lots, the queues and two drafts, with room to spare */
    EVICTIONS = 40,
};

bool aimed_make(Aimed *aimed, Planner *planner, const Target *target, Arena *arena) {
    const Model *model = planner->model;
    if (timer_expired(&planner->timer) ||
        !memory_allows(model->memory, (size_t)model->task_count * BYTES_PER_TASK))
        return false;
    size_t jobs = (size_t)model->job_count;
    *aimed = (Aimed){planner, target, arena, .aims = ARENA_NEW(arena, Ticks, jobs),
                     .spans = ARENA_NEW(arena, Window, jobs)};
    for (size_t j = 0; aimed->aims && j < jobs; j++)
        aimed->aims[j] = TICKS_NEVER;
    return refute_or_choose_lots(planner, target, &aimed->lots, arena) == FIT_UNKNOWN &&
           !arena_failed(arena);
}

Fit aimed_dispatch(Aimed *aimed, bool aims_are_loose) {
    Planner *planner = aimed->planner;
    DispatchOptions options = {planner->variant++, .aims = aimed->aims,
                               .aims_are_loose = aims_are_loose};
    aimed->draft.count = 0;
    if (timer_expired(&planner->timer) ||
        !dispatch_lots(planner->model, &aimed->lots, aimed->target, options, &aimed->draft,
                       aimed->arena) ||
        !draft_tidy(&aimed->draft, planner->model))
        return FIT_NO;
    draft_job_spans(&aimed->draft, planner->model, aimed->spans);
    return planner_offer(planner, &aimed->draft, aimed->target) ? FIT_YES : FIT_UNKNOWN;
}

double aimed_overrun(const Aimed *aimed, const Ticks *ends) {
    const Model *model = aimed->planner->model;
    Ticks over = 0;
    for (size_t i = 0; i < aimed->draft.count; i++) {
        const Segment *run = &aimed->draft.runs[i];
        int32_t job = model->tasks[run->operation].job;
        over += run_after(
            run, ticks_min(ends[job], target_window(aimed->target, &model->jobs[job]).end));
    }
    return (double)over / (double)(model->work[POOL_OPERATORS] + model->work[POOL_TECHNICIANS]);
}

/* The span of the task's job, if that is held to an end before its window's; else NULL. */
static Span *held_span(const Allocation *allocation, int32_t task) {
    Span *span = &allocation->spans[allocation->model->tasks[task].job];
    return span->end < span->cells_end ? span : NULL;
}

/* Gives their whole windows back to the held jobs that have work missing. Whether there are any. */
static bool release_incomplete(const Allocation *allocation) {
    bool any = false;
    for (int32_t t = 0; t < allocation->model->task_count; t++) {
        Span *span = allocation->missing[t] > 0 ? held_span(allocation, t) : NULL;
        if (span) {
            span->end = span->cells_end;
            any = true;
        }
    }
    return any;
}

/* The same for up to `most` of the held jobs that stand in the way, longest task first. */
static bool release_blocking(const Augmenter *augmenter, size_t most, Keyed *order) {
    const Allocation *allocation = augmenter->allocation;
    const Model *model = allocation->model;
    size_t count = 0;
    for (int32_t t = 0; t < model->task_count; t++)
        if (augment_is_stuck(augmenter, t) && held_span(allocation, t))
            order[count++] = (Keyed){-model->tasks[t].duration, t};
    if (!sort_keyed(order, count, model->memory))
        return false;
    for (size_t i = 0; i < count && i < most; i++) {
        Span *span = &allocation->spans[model->tasks[order[i].item].job];
        span->end = span->cells_end;
    }
    return count > 0;
}

static bool augment_or_release(Augmenter *augmenter) {
    const Allocation *allocation = augmenter->allocation;
    Keyed *order = ARENA_NEW(allocation->arena, Keyed, (size_t)allocation->model->task_count);
    for (size_t batch = 1; order && !augment(augmenter);) {
        if (augment_is_exhausted(augmenter))
            return false;
        if (release_incomplete(allocation))
            continue;
        if (!release_blocking(augmenter, batch, order))
            return augment_with_evictions(augmenter, EVICTIONS);
        batch *= 2;
    }
    return order != NULL;
}

bool aimed_complete(Aimed *aimed, const Ticks *ends, int64_t steps) {
    Planner *planner = aimed->planner;
    Arena scratch = arena_open(planner->model->memory);
    Allocation allocation;
    Augmenter augmenter;
    bool done = allocation_make(&allocation, planner->model, aimed->target, ends, &scratch);
    for (JobIndex j = 0; done && j < planner->model->shop->job_count; j++) {
        Span *span = &allocation.spans[j];
        span->end = count_min(span->end, allocation_interval_at(&allocation, ends[j]));
    }
    done = done && allocation_adopt(&allocation, &aimed->draft) &&
           augmenter_make(&augmenter, &allocation, &planner->timer, steps) &&
           augment_or_release(&augmenter) && planner_offer_allocation(planner, &allocation);
    arena_close(&scratch);
    return done;
}
