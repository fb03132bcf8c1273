/* Builds schedules for a target: dispatches, and where that runs over, places the rest along
 * augmenting paths. Each schedule is offered to the planner, which keeps the best. */
#include "core/preemptive/windows/planner.h"

#include "core/preemptive/windows/augment/augment.h"
#include "core/preemptive/windows/dispatch/dispatch.h"

enum {
    MARGIN_ROUNDS = 12,     /* dispatches before one is chosen to be augmented */
    RUNS_PER_PATH = 4,      /* about how many an augmented lot adds */
    LOTS_PER_RARE_CUT = 25, /* no other dispatch is tried for so few cuts */
    LOTS_PER_CUT = 10,      /* a schedule that cuts no more than one in so many is good enough */
    /* Once the goals are met, a small shop gets more tries than a large one: these are the tasks of
     * all tries together, and the limits on their number. */
    REDISPATCHED_TASKS = 6000,
    MOST_REDISPATCHES = 48,
    AUGMENTED_TASKS = 600,
    LEAST_AUGMENTED = 3,
    MOST_AUGMENTED = 24,
    TRIES_PER_MARGINS = 3, /* before the margins are learnt afresh */
};

typedef struct {
    Planner *planner;
    const Target *target;
    const Target *aim; /* of the dispatches: the target, or a tighter one */
    Arena *arena;
    Lots lots;
    Draft draft;
    Ticks *margins; /* per job, learnt from the dispatches so far */
} Construction;

/* The first dispatch is made even after the time limit, so that there is an answer. It is the only
 * one where another method is forced. */
static bool may_dispatch(const Planner *planner) {
    return planner->variant == 0 ||
           (!planner_is_forced(planner) && !timer_expired(&planner->timer));
}

static bool dispatch_with(Construction *construction, DispatchOptions options) {
    Planner *planner = construction->planner;
    Draft *draft = &construction->draft;
    draft->count = 0;
    bool placed = dispatch_lots(planner->model, &construction->lots, construction->aim, options,
                                draft, construction->arena);
    return draft_tidy(draft, planner->model) && placed &&
           planner_offer(planner, draft, construction->target);
}

/* Whether the next variant of the dispatch meets the target by itself. */
static bool dispatch_meets(Construction *construction, const Ticks *margins) {
    return dispatch_with(construction,
                         (DispatchOptions){construction->planner->variant++, margins});
}

/* Adds to each job's margin what it ran over. Returns the runs that augmenting would leave. */
static double learn_from_draft(Construction *construction) {
    const Model *model = construction->planner->model;
    double mean = (double)(model->work[POOL_OPERATORS] + model->work[POOL_TECHNICIANS]) /
                  (double)construction->lots.count;
    double runs = (double)construction->draft.count;
    for (size_t i = 0; i < construction->draft.count; i++) {
        const Segment *run = &construction->draft.runs[i];
        int32_t job = model->tasks[run->operation].job;
        Ticks end = target_window(construction->target, &model->jobs[job]).end;
        Ticks over = run_after(run, end);
        if (over > 0) {
            construction->margins[job] = ticks_min(construction->margins[job] + over, TICKS_MAX);
            double paths = 1 + (double)(RUNS_PER_PATH * over) / mean;
            runs += (double)RUNS_PER_PATH * paths;
        }
    }
    return runs;
}

/* Dispatches again and again, and augments the most promising draft. */
static Fit dispatch_with_margins(Construction *construction) {
    Planner *planner = construction->planner;
    if (!construction->margins)
        construction->margins =
            ARENA_NEW(construction->arena, Ticks, (size_t)planner->model->job_count);
    Draft chosen = {0};
    double fewest = 0;
    for (int round = 0; construction->margins && round < MARGIN_ROUNDS && may_dispatch(planner);
         round++) {
        if (dispatch_meets(construction, construction->margins))
            return FIT_YES;
        double runs = learn_from_draft(construction);
        if (round == 0 || runs < fewest) {
            Draft spare = chosen;
            chosen = construction->draft;
            construction->draft = spare;
            fewest = runs;
        }
    }
    return complete_draft(planner, construction->target, &chosen);
}

static Fit dispatch_plainly(Construction *construction) {
    Planner *planner = construction->planner;
    if (dispatch_meets(construction, NULL))
        return FIT_YES;
    return planner_is_forced(planner)
               ? FIT_UNKNOWN
               : complete_draft(planner, construction->target, &construction->draft);
}

/* The best schedule so far serves as a start if it misses the target in its times only. */
static Fit start_from_best(Construction *construction) {
    Planner *planner = construction->planner;
    return planner_can_adopt(planner, construction->target)
               ? complete_draft(planner, construction->target, &planner->best)
               : dispatch_with_margins(construction);
}

typedef Fit (*Strategy)(Construction *construction);

/* The attempts at one target, in order. */
static const Strategy STRATEGIES[] = {dispatch_plainly, start_from_best, dispatch_with_margins,
                                      dispatch_with_margins, NULL};

Fit fit_by_construction(Planner *planner, const Target *target) {
    Arena scratch = arena_open(planner->model->memory);
    Construction construction = {planner, target, target, .arena = &scratch};
    Fit fit = refute_or_choose_lots(planner, target, &construction.lots, &scratch);
    for (const Strategy *strategy = STRATEGIES;
         *strategy && fit == FIT_UNKNOWN && may_dispatch(planner) && !arena_failed(&scratch);
         strategy++)
        fit = (*strategy)(&construction);
    arena_close(&scratch);
    return fit;
}

void construct_after_time_limit(Planner *planner, const Target *target, const Target *aim) {
    Arena scratch = arena_open(planner->model->memory);
    Construction construction = {planner, target, aim, .arena = &scratch};
    if (refute_or_choose_lots(planner, target, &construction.lots, &scratch) == FIT_UNKNOWN &&
        !arena_failed(&scratch)) {
        planner->variant++;
        dispatch_with(&construction, (DispatchOptions){0});
    }
    arena_close(&scratch);
}

/* Whether the best schedule cuts too many of the lots, not counting the cuts that a
 * machine's stop forces. */
static bool is_worth_augmenting(const Construction *construction) {
    const Planner *planner = construction->planner;
    size_t lots = construction->lots.count;
    size_t cuts = planner->best.count;
    for (size_t i = 0; i < planner->best.count; i++) {
        const Segment *run = &planner->best.runs[i];
        Windows down = planner->model->shop->machines[run->machine].down;
        int32_t next = windows_after(down, run->end);
        cuts -= next < down.count && down.items[next].start == run->end;
    }
    return planner->score.methods & 1U << METHOD_OMFT && cuts > lots + lots / LOTS_PER_CUT &&
           may_dispatch(planner);
}

void construct_fewer_interruptions(Planner *planner, const Target *target) {
    Arena scratch = arena_open(planner->model->memory);
    Construction construction = {planner, target, target, .arena = &scratch};
    if (refute_or_choose_lots(planner, target, &construction.lots, &scratch) == FIT_UNKNOWN &&
        !arena_failed(&scratch)) {
        size_t lots = construction.lots.count;
        int32_t tries =
            count_min(MOST_REDISPATCHES, REDISPATCHED_TASKS / planner->model->task_count);
        for (; tries > 0 && planner->score.runs > lots + lots / LOTS_PER_RARE_CUT &&
               may_dispatch(planner);
             tries--)
            dispatch_meets(&construction, NULL);
        tries = count_min(MOST_AUGMENTED,
                          LEAST_AUGMENTED + AUGMENTED_TASKS / planner->model->task_count);
        for (; tries > 0 && is_worth_augmenting(&construction); tries--) {
            if (tries % TRIES_PER_MARGINS == 0)
                construction.margins = NULL;
            /* The tries that only a small shop gets take turns between the two strategies. */
            bool plain = tries > LEAST_AUGMENTED && tries % 2 == 1;
            Strategy strategy = plain ? dispatch_plainly : dispatch_with_margins;
            strategy(&construction);
        }
    }
    arena_close(&scratch);
}

void construct_for_due_dates(Planner *planner, const Target *target) {
    Arena scratch = arena_open(planner->model->memory);
    Target punctual = *target;
    punctual.max_tardiness = 0;
    Construction construction = {planner, target, &punctual, .arena = &scratch};
    if (refute_or_choose_lots(planner, target, &construction.lots, &scratch) == FIT_UNKNOWN) {
        int32_t tries = count_min(MOST_AUGMENTED, 1 + AUGMENTED_TASKS / planner->model->task_count);
        for (; tries > 0 && may_dispatch(planner) && !arena_failed(&scratch); tries--)
            dispatch_plainly(&construction);
    }
    arena_close(&scratch);
}
