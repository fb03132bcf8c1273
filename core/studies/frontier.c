/* The shop's goals against the number of operators. The shop is solved with all of them, and then
 * with 1, 2, ... until a count does as well. A preemptive shop without time windows needs no more
 * solves: with w ticks of work, c operators take the longer of the least makespan and ⌈w/c⌉. */
#include "core/model/staffing.h"
#include "core/preemptive/preemptive.h"
#include "core/solve.h"
#include "core/studies/studies.h"

/* Shares of the time that is left: for the solve with all operators, and for each count of a
 * preemptive shop. Most of those end long before their share does. */
#define FASTEST_SHARE 0.4
#define PREEMPTIVE_SHARE 0.2
/* Where searches count their work, the counts together get as much as this many solves. */
#define SOLVES_OF_WORK 3.0

typedef struct {
    Shop shop;
    const Settings *settings;
    Timer timer;
    Goals goals;
    Model model; /* of a preemptive shop, which all its solves share */
    Memory *memory;
    /* The plan of the last count that had one. More operators can work it too, so the next count's
     * search starts from it. */
    Previous last;
    Arena last_arena;
} Study;

/* Otherwise the crews are a plain head count, which each count replaces. */
static bool keeps_crews(const Shop *shop) {
    for (int32_t c = 0; c < shop->crew_count; c++)
        if (shop->crews[c].off.count > 0 || shop->crews[c].rostered)
            return true;
    return shop->names_crews;
}

/* With fewer, some operation could run on none of its machines. At least 1. */
static int32_t fewest_operators(const Shop *shop) {
    int32_t fewest = 1;
    for (OperationIndex o = 0; shop->sequencing && o < shop->operation_count; o++) {
        const Operation *operation = &shop->operations[o];
        int32_t least = operation->duration > 0 ? UNLIMITED : 0;
        for (int32_t c = 0; c < operation->choice_count; c++) {
            MachineIndex machine = shop->choices[operation->first_choice + c];
            bool runs_alone = attended_work(shop, o, machine) == 0;
            least = count_min(least,
                              runs_alone ? 0 : needs_head_count(needs_of_work(shop, o, machine)));
        }
        fewest = least > fewest ? least : fewest;
    }
    return fewest;
}

static bool has_closed_form(const Study *study) {
    return !study->shop.sequencing && !study->model.has_windows;
}

static Solution by_closed_form(const Study *study, int32_t operators, const Solution *fastest) {
    Ticks makespan = ticks_max(fastest->figures.makespan,
                               ticks_shared(study->model.work[POOL_OPERATORS], operators));
    Solution solution = {.outcome = OUTCOME_OPTIMAL, .figures.makespan = makespan};
    if (makespan > study->shop.horizon && makespan > 0)
        solution.outcome = OUTCOME_INFEASIBLE;
    else if (makespan > study->shop.known_until)
        solution.outcome = OUTCOME_UNROLL_MORE;
    return solution;
}

static Solution solve_preemptive(const Study *study, int32_t operators, double time_share,
                                 Arena *arena) {
    Model model = study->model;
    model.people[POOL_OPERATORS] = count_min(operators, model.people[POOL_OPERATORS]);
    model.timer = timer_part(&study->timer, time_share);
    if (operators != UNLIMITED && model.method == METHOD_SMALL_SHOP)
        model.method = METHOD_AUTO;
    Solution solution = preemptive_solve_model(&model, arena);
    solution_check(&solution, model.shop, model.memory);
    return solution;
}

static Solution solve_sequenced(const Study *study, int32_t operators, Settings settings,
                                Arena *arena) {
    Shop shop = study->shop;
    Sequencing capped = *shop.sequencing;
    shop.sequencing = &capped;
    Crew everyone = {operators};
    if (operators != UNLIMITED && shop.crew_count > 0) {
        capped.most_operators = operators;
    } else if (operators != UNLIMITED) {
        shop.crews = &everyone;
        shop.crew_count = 1;
    }
    return openshop_solve(&shop, &settings, arena);
}

/* A search that uses all its time gets a share of it. One that counts its work gets a share of the
 * work instead, so that the clock does not decide its answer. */
static Settings share_of(const Study *study, double time_share, double work_share) {
    Settings settings = *study->settings;
    settings.time_limit = timer_left(&study->timer) * (settings.use_all_time ? time_share : 1);
    double whole = settings.work_share > 0 ? settings.work_share : 1;
    settings.work_share = whole * (work_share < 1 ? work_share : 1);
    settings.on_progress = NULL;
    return settings;
}

/* The answer's outcome and figures alone last. The counts from `operators` to `most` are to do. */
static Solution solve_count(Study *study, int32_t operators, int32_t most,
                            const Solution *fastest) {
    if (has_closed_form(study))
        return by_closed_form(study, operators, fastest);
    if (timer_expired(&study->timer))
        return (Solution){.outcome = OUTCOME_UNDECIDED};
    Arena scratch = arena_open(study->memory);
    Settings share = share_of(study, 1.0 / (most - operators + 1), SOLVES_OF_WORK / most);
    share.previous = study->last.schedule.segment_count > 0 ? &study->last : NULL;
    Solution solution = study->shop.sequencing
                            ? solve_sequenced(study, operators, share, &scratch)
                            : solve_preemptive(study, operators, PREEMPTIVE_SHARE, &scratch);
    if (study->shop.sequencing && has_schedule(solution.outcome)) {
        Arena older = study->last_arena;
        study->last = (Previous){solution.schedule, .has_change_cost = true};
        study->last_arena = scratch;
        scratch = older;
    }
    arena_close(&scratch);
    if (has_schedule(solution.outcome) && solution.figures.operators > operators)
        solution.outcome = OUTCOME_FAILED_CHECK;
    return solution;
}

static void add_point(Frontier *frontier, int32_t operators, const Solution *solution) {
    const Figures *figures = &solution->figures;
    frontier->points[frontier->point_count++] = (FrontierPoint){
        .operators = operators,
        .makespan = figures->makespan,
        .max_tardiness = figures->max_tardiness,
        .proven = solution->outcome == OUTCOME_OPTIMAL,
        .total_tardiness = figures->total_tardiness,
        .total_flow_time = figures->total_flow_time,
    };
}

/* Takes note of a count without a schedule. False if that is the end of the whole frontier. */
static bool leave_out(const Study *study, Frontier *frontier, int32_t operators,
                      const Solution *solution) {
    if (solution->outcome == OUTCOME_INFEASIBLE)
        return true;
    if (solution->outcome == OUTCOME_UNROLL_MORE && study->settings->calendars_are_final) {
        frontier->past_calendars = operators;
    } else if (solution->outcome != OUTCOME_UNDECIDED) {
        frontier->fastest = (Solution){.outcome = solution->outcome, .reason = solution->reason};
        return false;
    }
    frontier->complete = false;
    return true;
}

static void add_points(Study *study, Frontier *frontier, int32_t peak) {
    const Solution *fastest = &frontier->fastest;
    Figures previous = {0};
    for (int32_t operators = fewest_operators(&study->shop); operators < peak; operators++) {
        Solution solution = solve_count(study, operators, peak - 1, fastest);
        if (!has_schedule(solution.outcome)) {
            if (leave_out(study, frontier, operators, &solution))
                continue;
            return;
        }
        /* What fewer operators achieved, more can too; a search may have missed it. */
        if (frontier->point_count > 0 &&
            goals_compare(&study->goals, &solution.figures, &previous) > 0)
            solution = (Solution){.outcome = OUTCOME_FEASIBLE, .figures = previous};
        add_point(frontier, operators, &solution);
        previous = solution.figures;
        if (goals_compare(&study->goals, &solution.figures, &fastest->figures) <= 0)
            return;
    }
    add_point(frontier, peak, fastest);
}

static Solution begin_preemptive(Study *study, Arena *scratch, Arena *arena) {
    Solution refusal = {0};
    Model *model = &study->model;
    if (!model_make(model, &study->shop, study->settings, scratch, &refusal))
        return refusal;
    goals_remove(&model->goals, GOAL_OPERATORS);
    goals_remove(&model->goals, GOAL_TECHNICIANS);
    goals_append(&model->goals, GOAL_MAKESPAN);
    model->figures_only = true;
    study->goals = model->goals;
    return solve_preemptive(study, UNLIMITED, FASTEST_SHARE, arena);
}

/* The fewest operators take longest. A first plan for that count tells whether the calendars must
 * be unrolled further, before any search has spent its time. */
static bool needs_more_calendar(const Study *study) {
    if (study->shop.known_until == TICKS_NEVER || study->settings->calendars_are_final)
        return false;
    Arena scratch = arena_open(study->memory);
    Settings first_plan_only = {.method = study->settings->method};
    Outcome outcome =
        solve_sequenced(study, fewest_operators(&study->shop), first_plan_only, &scratch).outcome;
    arena_close(&scratch);
    return outcome == OUTCOME_UNROLL_MORE;
}

static Solution begin_sequenced(Study *study, Arena *scratch, Arena *arena) {
    if (!shop_drop_balance(&study->shop, scratch))
        return (Solution){.outcome = OUTCOME_NO_MEMORY};
    if (needs_more_calendar(study))
        return (Solution){.outcome = OUTCOME_UNROLL_MORE};
    study->goals = openshop_goals(&study->shop);
    return solve_sequenced(study, UNLIMITED, share_of(study, FASTEST_SHARE, 1), arena);
}

Frontier openshop_frontier(const Shop *shop, const Settings *settings, Arena *arena) {
    Study study = {*shop, settings, timer_start(settings), .memory = arena->memory};
    study.last_arena = arena_open(arena->memory);
    if (!keeps_crews(shop))
        study.shop.crew_count = 0;
    study.shop.names_crews &= shop->sequencing != NULL; /* only a search may need the names */
    Arena scratch = arena_open(arena->memory);
    Frontier frontier = {
        .fastest = shop->sequencing ? begin_sequenced(&study, &scratch, arena)
                                    : begin_preemptive(&study, &scratch, arena),
        .complete = true,
    };
    if (has_schedule(frontier.fastest.outcome)) {
        int32_t peak = (int32_t)ticks_max(frontier.fastest.figures.operators, 1);
        frontier.points = ARENA_NEW(arena, FrontierPoint, (size_t)peak);
        if (frontier.points)
            add_points(&study, &frontier, peak);
    }
    arena_close(&study.last_arena);
    arena_close(&scratch);
    if (arena_failed(arena))
        frontier.fastest = (Solution){.outcome = OUTCOME_NO_MEMORY};
    return frontier;
}
