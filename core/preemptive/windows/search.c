/* Solves a preemptive shop with time windows: releases, deadlines, due dates, downtime or shifts.
 * Each goal in turn is minimised, until it meets its lower bound or its time is up.
 *
 * A *target* is an upper limit on every goal; it is *refuted* once no schedule can meet it. For the
 * goal in hand, every limit below `low` is refuted, and high() is what the best schedule reaches.
 * The gap closes by *probes*, each of which asks whether a schedule fits the target with one such
 * limit, by tests of rising cost:
 *
 *   refute/          counts work against room; a refutation lets `low` jump
 *   construct.c      dispatches, and augments what ran over
 *   exact/           the interval program, or the method for three machines
 *
 * With the goals settled, the schedule is improved in interruptions and in late jobs. The problem
 * is NP-hard on whole ticks, so the last test is exponential at worst, and the time limit ends it.
 */
#include "core/preemptive/preemptive.h"

#include "core/base/invariant.h"
#include "core/preemptive/windows/exact/exact.h"
#include "core/preemptive/windows/improve/improve.h"
#include "core/preemptive/windows/planner.h"
#include "core/preemptive/windows/refute/refute.h"

#include <string.h>

enum {
    /* Where ticks are only a resolution, a schedule this close to its bound is optimal. */
    CONTINUOUS_TOLERANCE = 8,
    PROBE_PART = 4,     /* construction probes this part of the way into the gap */
    OVERDUE_COUNTS = 3, /* made after the time limit, for a bound that says something */
};

/* Shares of the time that is left. */
#define GOAL_SHARE 0.7         /* for a goal that is not the last */
#define CONSTRUCTION_SHARE 0.6 /* of that, before the exact test */

typedef struct {
    Planner planner;
    Target loosest; /* if no schedule meets this, the shop is infeasible */
    Target target;  /* the goals so far at their best, the others at their loosest */
    GoalKind goal;
    Ticks low;              /* every limit below it is refuted */
    bool *witness;          /* per task: the set that refutes the limit just below */
    Proof proof;            /* how it does */
    int32_t overdue_counts; /* for this goal, up to OVERDUE_COUNTS */
    bool out_of_time;       /* for the latest goal */
} Search;

typedef Fit (*Test)(Planner *planner, const Target *target);

static Ticks loosest_limit(const Search *search) {
    return openshop_goal_value(search->goal, &search->loosest);
}

/* The least limit that is known to fit, or one beyond the loosest. */
static Ticks high(const Search *search) {
    const Score *score = &search->planner.score;
    Ticks beyond = loosest_limit(search) + 1;
    return score->valid ? ticks_min(openshop_goal_value(search->goal, &score->reached), beyond)
                        : beyond;
}

static Ticks tolerance(const Search *search) {
    bool is_resolution =
        search->planner.model->shop->continuous && !goal_is_head_count(search->goal);
    return is_resolution && search->planner.score.valid ? CONTINUOUS_TOLERANCE : 0;
}

/* Tests one limit on the goal. A schedule that is found goes to the planner and lowers high(); a
 * refutation raises `low`. A set that refutes one limit by counting usually refutes many more. */
static Fit probe(Search *search, Test test, Ticks limit) {
    Planner *planner = &search->planner;
    Target target = figures_with(search->target, search->goal, limit);
    Fit fit = test(planner, &target);
    if (planner->model->memory->fault != MEMORY_OK)
        return FIT_UNKNOWN;
    if (fit != FIT_NO)
        return fit;
    search->low = planner->proof == PROOF_COUNTING
                      ? counting_least(planner->model, planner->refuting_set, target, search->goal,
                                       loosest_limit(search))
                      : limit + 1;
    INVARIANT(search->low > limit);
    search->proof = planner->proof;
    memcpy(search->witness, planner->refuting_set, (size_t)planner->model->task_count);
    return fit;
}

static bool must_stop(const Search *search) {
    return timer_expired(&search->planner.timer) ||
           search->planner.model->memory->fault != MEMORY_OK;
}

/* Whether every schedule ends later than the calendars are unrolled. */
static bool is_beyond_calendar(const Search *search) {
    return search->goal == GOAL_MAKESPAN &&
           search->low > search->planner.model->shop->known_until &&
           search->low <= search->loosest.makespan;
}

/* Once time is up, each call uses one of the OVERDUE_COUNTS. */
static bool take_count(Search *search) {
    return !timer_expired(&search->planner.model->timer) ||
           search->overdue_counts++ < OVERDUE_COUNTS;
}

static void raise_bound_by_counting(Search *search) {
    while (search->low < high(search) && take_count(search) &&
           probe(search, refute_by_counting, search->low) == FIT_NO)
        continue;
}

/* Constructs at the bound. If that fails, the answer is likely just above it, so the probes stay
 * near: `untried` is the first limit at which construction has not failed. */
static void construct(Search *search) {
    Ticks untried = search->low;
    while (untried < high(search) && !is_beyond_calendar(search) && take_count(search)) {
        Ticks gap = high(search) - untried;
        Ticks limit = search->planner.score.valid ? untried + gap / PROBE_PART : high(search) - 1;
        limit = untried == search->low ? untried : limit;
        if (probe(search, fit_by_construction, limit) == FIT_UNKNOWN) {
            if (must_stop(search))
                return;
            untried = limit + 1;
        }
        untried = ticks_max(untried, search->low);
    }
}

/* Makes one more dispatch where there is no valid schedule yet: time ran out before the first, or
 * the goal is a head count and the first had too few people. */
static void dispatch_as_last_resort(Search *search) {
    Planner *planner = &search->planner;
    bool is_time_goal = !goal_is_head_count(search->goal);
    bool has_dispatched = planner->variant > 0;
    if (planner->score.valid || search->low >= high(search) || (is_time_goal && has_dispatched))
        return;
    Target aim =
        is_time_goal ? figures_with(search->target, search->goal, search->low) : search->target;
    construct_after_time_limit(planner, &search->target, &aim);
}

/* Probes exactly: first just below the best schedule, which most often lacks only its proof; then
 * at the bound; then by bisection. `untried` lies above every limit that was left undecided. */
static void close_gap(Search *search) {
    if (search->low < high(search) && !must_stop(search) &&
        probe(search, fit_exactly, high(search) - 1) != FIT_UNKNOWN) {
        bool at_bound = true;
        for (Ticks untried = search->low; untried < high(search) && !must_stop(search);
             at_bound = false) {
            Ticks limit = at_bound ? untried : untried + (high(search) - untried) / 2;
            if (probe(search, fit_exactly, limit) == FIT_UNKNOWN) {
                if (!tolerance(search))
                    return;
                untried = limit + 1;
            }
            untried = ticks_max(untried, search->low);
        }
    }
    /* A limit close to the optimum may stay undecided; one a tolerance away is proof enough. */
    if (search->low < high(search) - tolerance(search) && tolerance(search))
        probe(search, fit_exactly, high(search) - tolerance(search) - 1);
}

/* The technicians get only the time that the others leave. */
static bool has_later_goal(const Search *search) {
    Goals goals = search->planner.model->goals;
    goals_remove(&goals, GOAL_TECHNICIANS);
    return search->goal != GOAL_TECHNICIANS && goals.items[goals.count - 1].kind != search->goal;
}

/* Minimises the goal, and fixes it in the target for the goals after it. Returns whether the best
 * schedule is proven for it; with time windows, the fewest technicians need no proof. */
static bool minimise(Search *search, GoalKind goal) {
    Planner *planner = &search->planner;
    const Model *model = planner->model;
    search->goal = goal;
    search->low = search->overdue_counts = 0;
    Timer timer = has_later_goal(search) ? timer_part(&model->timer, GOAL_SHARE) : model->timer;
    planner->timer = model->method == METHOD_FLOW ? timer : timer_part(&timer, CONSTRUCTION_SHARE);
    construct(search);
    planner->timer = timer;
    bool worth_proof = goal != GOAL_TECHNICIANS || !model->has_windows;
    if (!is_beyond_calendar(search))
        dispatch_as_last_resort(search);
    if (worth_proof && !is_beyond_calendar(search))
        close_gap(search);
    search->out_of_time = timer_expired(&timer);
    planner->timer = model->timer;
    if (planner->score.valid) {
        INVARIANT(search->low <= high(search));
        search->target = figures_with(search->target, goal, high(search));
        planner->settled = figures_with(planner->settled, goal, high(search));
    }
    return !worth_proof || high(search) - search->low <= tolerance(search);
}

static Bottleneck describe_witness(const Search *search, Target target, Arena *arena) {
    return counting_describe(search->planner.model, search->witness, &target, search->proof, arena);
}

/* The makespan's bound, and the bottleneck that rules out one tick less. */
static void report_makespan_bound(const Search *search, Solution *solution, Arena *arena) {
    Target target = search->target;
    target.makespan = search->low - 1;
    solution->lower_bound = search->low;
    solution->bottleneck = describe_witness(search, target, arena);
}

/* An overloaded job, machine or pool is the plainest reason, so that is looked for first. */
static Outcome report_infeasible(Search *search, Solution *solution, Arena *arena) {
    const Model *model = search->planner.model;
    search->target = search->loosest;
    probe(search, refute_by_counting, loosest_limit(search));
    solution->bottleneck = describe_witness(search, search->loosest, arena);
    /* Model.latest_end is no limit that the shop sets: no room by then means no room ever. */
    if (solution->bottleneck.window.end == model->latest_end &&
        model->shop->horizon > model->latest_end && solution->bottleneck.room == 0)
        solution->bottleneck.window.end = TICKS_NEVER;
    return OUTCOME_INFEASIBLE;
}

/* A forced method lays out the final schedule itself, though another may have found the figures. */
static void redo_by_method(Planner *planner, const Target *target) {
    planner->takes_ties = true;
    planner->fractional = 0;
    fit_exactly(planner, target);
    planner->takes_ties = false;
}

/* With the goals settled: fewer late jobs, less work in progress and fewer interruptions. */
static void improve(Planner *planner, const Target *target) {
    if (planner_is_forced(planner)) {
        redo_by_method(planner, target);
        advance_late_jobs(planner, target);
        return;
    }
    bool had_jobs_to_advance = has_jobs_to_advance(planner);
    advance_late_jobs(planner, target);
    reduce_work_in_progress(planner, target);
    if (!had_jobs_to_advance) /* otherwise advance_late_jobs() has seen to the interruptions */
        construct_fewer_interruptions(planner, target);
}

static Outcome search_goals(Search *search, Solution *solution, Arena *arena) {
    Planner *planner = &search->planner;
    const Model *model = planner->model;
    /* Where the makespan is not the first goal, the answer still needs a bound on it. */
    if (model_pursues(model, GOAL_MAX_TARDINESS) || !model_pursues(model, GOAL_MAKESPAN)) {
        search->goal = GOAL_MAKESPAN;
        raise_bound_by_counting(search);
        if (search->low >= high(search))
            return report_infeasible(search, solution, arena);
        if (is_beyond_calendar(search))
            return OUTCOME_UNROLL_MORE;
        report_makespan_bound(search, solution, arena);
    }
    bool proven = true;
    for (int32_t g = 0; g < model->goals.count; g++) {
        GoalKind goal = model->goals.items[g].kind;
        proven &= minimise(search, goal);
        if (is_beyond_calendar(search))
            return OUTCOME_UNROLL_MORE;
        if (!planner->score.valid)
            return search->low >= high(search) ? report_infeasible(search, solution, arena)
                                               : OUTCOME_UNDECIDED;
        goals_raise_bound(&solution->goals, goal, search->low);
        if (goal == GOAL_MAKESPAN && search->low > solution->lower_bound)
            report_makespan_bound(search, solution, arena);
    }
    if (!model->figures_only)
        improve(planner, &search->target);
    return proven ? OUTCOME_OPTIMAL : OUTCOME_FEASIBLE;
}

static Target loosest_target(const Model *model) {
    Ticks end = model_pursues(model, GOAL_MAKESPAN)
                    ? ticks_min(model->latest_end, model->shop->horizon)
                    : model->shop->horizon;
    Ticks tardiness = 0;
    for (JobIndex j = 0; j < model->shop->job_count; j++)
        tardiness = ticks_max(tardiness, end - model->jobs[j].due);
    return (Target){.max_tardiness = tardiness,
                    .makespan = ticks_max(end, 0),
                    .operators = model->people[POOL_OPERATORS],
                    .technicians = model->people[POOL_TECHNICIANS]};
}

void windows_solve(const Model *model, Draft *draft, Arena *arena, Solution *solution) {
    Arena scratch = arena_open(model->memory);
    size_t tasks = (size_t)model->task_count;
    Model with_hours = *model;
    Search search = {
        .planner = {.model = &with_hours,
                    .timer = model->timer,
                    .best_arena = arena_open(model->memory),
                    .refuting_set = ARENA_NEW(&scratch, bool, tasks)},
        .loosest = loosest_target(model),
        .target = loosest_target(model),
        .witness = ARENA_NEW(&scratch, bool, tasks),
    };
    Planner *planner = &search.planner;
    if (model_add_hours(&with_hours, &scratch))
        solution->outcome = search_goals(&search, solution, arena);
    if (solution->outcome == OUTCOME_UNDECIDED && !search.out_of_time)
        solution->reason = model->method == METHOD_FLOW
                               ? "the method `flow` cannot decide this shop"
                               : "the shop is too large for an exact search";
    solution->methods = planner_methods(planner);
    solution->fractional = planner->fractional > 0;
    if (planner->score.valid) {
        Segment *runs = arena_copy(arena, planner->best.runs, planner->best.count, sizeof *runs);
        *draft = runs ? (Draft){runs, planner->best.count, planner->best.count} : (Draft){0};
    }
    arena_close(&planner->best_arena);
    arena_close(&scratch);
}
