/* Tabu search on the disjunctive graph, for the makespan, the worst tardiness and deadlines. Every
 * job gets the limit that a better plan would have to keep, and the search lowers the graph's
 * lateness. Once that is 0 or less, the plan goes to the timetable and the limits tighten. A run
 * ends when it stops improving, and the next begins from the pool. */
#include "core/sequencing/methods/methods.h"

#include <math.h>

#include "core/base/invariant.h"
#include "core/sequencing/methods/tabu/graph.h"
#include "core/sequencing/methods/tabu/neighbourhood.h"
#include "core/sequencing/methods/tabu/pool.h"
#include "core/sequencing/problem/treatment.h"
#include "core/sequencing/search/sharing.h"

enum {
    /* Counts of steps since the run's best plan, its *record*, last improved. */
    STEPS_BEFORE_OFFER = 20,  /* before the record goes to the timetable */
    PATIENCE = 2000,          /* after which the run ends */
    PATHS_WITHOUT_MOVES = 10, /* so many steps that find no move end the run too */
    /* Steps for which a move may not be undone: at least, and how many more at random. */
    TENURE = 5,
    TENURE_SPREAD = 8,
    TRANSFER_TENURE = 3,
    TRANSFER_TENURE_SPREAD = 12,
    /* A graph of more than WINDOWS_FROM tasks is searched WINDOW tasks at a time. */
    WINDOWS_FROM = 3000,
    WINDOW = 1200,
    MOST_MEMBERS = 30,
    WORK_PER_STEP = 150,
    WORK_PER_RESTART = 60, /* per task */
};

/* A run takes about this much work per pair of tasks. */
#define WORK_PER_RUN 180.0

struct TabuSearch {
    Search *search;
    Graph graph;
    Choice choice;
    Neighbourhood neighbourhood;
    Pool pool;
    Plan record; /* the best of this run */
    Ticks record_lateness;
    int64_t idle_steps;  /* since the record */
    int64_t target;      /* the stage's value of a plan that just keeps the jobs' limits */
    int64_t pool_target; /* the target against which the pool's lateness was measured */
    double began_at;     /* the share of the budget that was used when this search began */
    Ticks *starts;       /* per task */
    int32_t next_window; /* the place at which the next window begins */
    bool is_blocked;     /* the latest move would have created a cycle */
    bool is_exhausted;
    Memory *memory;
};

/* The latest end of the job in a plan that reaches the target. A graph cannot express an earlier
 * goal's limit on the total tardiness, so under such a limit no job may be later than it is in the
 * best plan. */
static Ticks limit_of(const TabuSearch *tabu, JobIndex index) {
    const Search *search = tabu->search;
    const Stage *stage = &search->stage;
    const ProblemJob *job = &search->problem->jobs[index];
    Ticks limit = ticks_min(stage_latest_end(stage, job), search->timetable.latest_end);
    for (int32_t g = 0; g < stage->limits.count; g++)
        if (stage->limits.items[g].kind == GOAL_TOTAL_TARDINESS)
            limit = ticks_min(limit, ticks_max(job->due, search->best_ends[index]));
    return ticks_min(limit, stage_due_date(stage, job) + tabu->target);
}

static void go_on_from_record(TabuSearch *tabu) {
    graph_load(&tabu->graph, &tabu->record);
    tabu->record_lateness = tabu->graph.lateness;
    budget_spend(&tabu->search->budget, (int64_t)tabu->graph.task_count * WORK_PER_RESTART);
}

static void aim_at(TabuSearch *tabu, int64_t target) {
    tabu->target = target;
    for (JobIndex j = 0; j < tabu->search->problem->shop->job_count; j++)
        tabu->graph.limits[j] = limit_of(tabu, j);
    go_on_from_record(tabu);
}

/* Starts from the search's best plan, with operations listed before maintenance as graph_save()
 * expects, and aims one below its value. */
static void adopt_best_plan(TabuSearch *tabu) {
    const Search *search = tabu->search;
    int32_t production = 0;
    int32_t maintenance = tabu->graph.task_count;
    for (int32_t i = 0; i < search->problem->task_count; i++) {
        Decision decision = search->best.decisions[i];
        tabu->record
            .decisions[graph_is_task(&tabu->graph, decision.task) ? production++ : maintenance++] =
            decision;
    }
    tabu->idle_steps = 0;
    aim_at(tabu, search->stage.minimises ? search->value - 1 : 0);
}

/* The square root of the number of runs that the budget allows, which gives as many generations as
 * members. The fixed cost of a step counts like WORK_PER_STEP / 5 more tasks. */
static int32_t pool_size(const Search *search) {
    double tasks = search->problem->task_count;
    double runs =
        budget_size(&search->budget) / (WORK_PER_RUN * tasks * (tasks + WORK_PER_STEP / 5.0));
    return (int32_t)fmax(1, fmin(MOST_MEMBERS, sqrt(runs)));
}

TabuSearch *tabu_search_make(Search *search, Arena *arena) {
    const Problem *problem = search->problem;
    TabuSearch *tabu = ARENA_NEW(arena, TabuSearch, 1);
    if (!tabu)
        return NULL;
    *tabu = (TabuSearch){
        .search = search,
        .record = plan_make(problem, arena),
        .began_at = search->budget.used,
        .starts = ARENA_NEW(arena, Ticks, (size_t)problem->task_count),
        .memory = arena->memory,
    };
    if (!graph_open(&tabu->graph, problem, arena) ||
        !choice_open(&tabu->choice, &tabu->graph, &search->random, arena) ||
        !neighbourhood_open(&tabu->neighbourhood, &tabu->graph, arena) ||
        !pool_open(&tabu->pool, problem, pool_size(search), arena))
        return NULL;
    adopt_best_plan(tabu);
    return tabu;
}

/* Loads the record, and lists it by start. */
static void sort_record(TabuSearch *tabu) {
    const Problem *problem = tabu->search->problem;
    const Graph *graph = &tabu->graph;
    go_on_from_record(tabu);
    for (int32_t task = 0; task < problem->task_count; task++)
        tabu->starts[task] =
            graph_is_task(graph, task)
                ? working_time_reaches(graph->hours[task],
                                       graph->end[task] - graph->duration[task] + 1)
                : TICKS_NEVER;
    plan_sort(&tabu->record, tabu->starts, problem, tabu->memory);
}

static int64_t value_in_graph(const TabuSearch *tabu) {
    const Problem *problem = tabu->search->problem;
    int64_t value = 0;
    for (JobIndex j = 0; j < problem->shop->job_count; j++)
        if (problem->jobs[j].task_count > 0)
            value = ticks_max(value, graph_real_end(&tabu->graph, graph_last_of(&tabu->graph, j)) -
                                         stage_due_date(&tabu->search->stage, &problem->jobs[j]));
    return value;
}

/* An invariant: where the graph is exact, the timetable ends every job when the graph does. */
static bool timetable_agrees(const TabuSearch *tabu) {
    const Timetable *timetable = &tabu->search->timetable;
    const Problem *problem = timetable->problem;
    if (treatment_by(MODEL_TABU, problem, UNLIMITED) != EXACT || arena_failed(timetable->arena))
        return true;
    for (JobIndex j = 0; j < problem->job_count; j++)
        if (problem->jobs[j].task_count > 0 &&
            timetable->partial.jobs[j].span.end !=
                graph_real_end(&tabu->graph, graph_last_of(&tabu->graph, j)))
            return false;
    return true;
}

/* Gives the record to the timetable and sets a lower target. The timetable may find the plan worse
 * than the graph does, since the graph leaves out operators and maintenance. The target falls all
 * the same, until it reaches the bound. */
static void offer_record(TabuSearch *tabu) {
    Search *search = tabu->search;
    sort_record(tabu);
    search_try(search, &tabu->record, METHOD_TABU_SEARCH);
    int64_t value = value_in_graph(tabu);
    INVARIANT(timetable_agrees(tabu));
    tabu->is_exhausted = value <= search->bound;
    if (search->value > search->bound)
        aim_at(tabu, value - 1);
}

static void begin_next_run(TabuSearch *tabu) {
    const Search *search = tabu->search;
    Pool *pool = &tabu->pool;
    sort_record(tabu);
    for (int32_t i = 0; tabu->pool_target != tabu->target && i < pool->count; i++) {
        graph_load(&tabu->graph, &pool->members[i].plan);
        pool->members[i].lateness = tabu->graph.lateness;
    }
    tabu->pool_target = tabu->target;
    double progress =
        (search->budget.used - tabu->began_at) / (search->stage_until - tabu->began_at);
    pool_add(pool, &tabu->record, tabu->record_lateness, progress);
    const Post *theirs = sharing_read(search, TOPIC_TABU);
    sharing_write(search, TOPIC_TABU, (Post){tabu->record});
    if (theirs) {
        graph_load(&tabu->graph, &theirs->plan);
        pool_add(pool, &theirs->plan, tabu->graph.lateness, progress);
    }
    pool_breed(pool, &tabu->record, &tabu->search->random);
    go_on_from_record(tabu);
    choice_forget(&tabu->choice);
    tabu->idle_steps = 0;
}

static int64_t work_of_renewal(const Graph *graph) {
    enum {
        PLAIN = 3,
        WITH_GAPS = 8,
        WITH_CALENDARS = 25,
    };
    int64_t per_task = graph->is_plain ? PLAIN : graph->converts ? WITH_CALENDARS : WITH_GAPS;
    return WORK_PER_STEP + per_task * (graph->window.last - graph->window.first);
}

static void step(TabuSearch *tabu) {
    Search *search = tabu->search;
    Choice *choice = &tabu->choice;
    choice_begin(choice, tabu->is_blocked ? -TICKS_NEVER : tabu->record_lateness);
    neighbourhood_weigh(&tabu->neighbourhood, choice);
    Move move = choice->best.task != NONE ? choice->best : choice->any;
    budget_spend(&search->budget, choice->work + work_of_renewal(&tabu->graph));
    search->steps++;
    tabu->idle_steps++;
    if (move.task == NONE) {
        tabu->idle_steps += PATIENCE / PATHS_WITHOUT_MOVES;
        return;
    }
    int32_t tenure = move.mode == NONE
                         ? TENURE + random_index(&search->random, TENURE_SPREAD)
                         : TRANSFER_TENURE + random_index(&search->random, TRANSFER_TENURE_SPREAD);
    choice_forbid_undoing(choice, move, tenure);
    tabu->is_blocked = !graph_move(&tabu->graph, move);
    if (tabu->is_blocked)
        choice_forbid(choice, move, tenure);
    if (tabu->graph.lateness < tabu->record_lateness) {
        tabu->record_lateness = tabu->graph.lateness;
        tabu->idle_steps = 0;
        graph_save(&tabu->graph, &tabu->record);
    }
}

/* A graph too large to be searched whole is swept from the first tasks to the last, a window at a
 * time. */
static void search_next_window(TabuSearch *tabu) {
    Graph *graph = &tabu->graph;
    int32_t first = (int32_t)ticks_max(0, count_min(tabu->next_window, graph->task_count - WINDOW));
    tabu->next_window += WINDOW / 2;
    if (first + WINDOW == graph->task_count)
        tabu->next_window = -random_index(&tabu->search->random, WINDOW / 2);
    graph_narrow(graph, (Places){first, first + WINDOW - 1});
    tabu->record_lateness = graph->lateness;
    tabu->idle_steps = 0;
    choice_forget(&tabu->choice);
    while (tabu->idle_steps < PATIENCE && !search_stage_is_over(tabu->search))
        step(tabu);
    if (tabu->next_window <= 0)
        sort_record(tabu);
    go_on_from_record(tabu);
}

bool tabu_search_run(TabuSearch *tabu) {
    Search *search = tabu->search;
    if (search->stage.minimises && search->value <= tabu->target)
        adopt_best_plan(tabu);
    while (search_goes_on(search) && !tabu->is_exhausted) {
        if (tabu->graph.task_count > WINDOWS_FROM)
            search_next_window(tabu);
        else if (tabu->record_lateness <= 0 && tabu->idle_steps >= STEPS_BEFORE_OFFER)
            offer_record(tabu);
        else if (tabu->idle_steps >= PATIENCE)
            begin_next_run(tabu);
        else
            step(tabu);
    }
    if (tabu->record_lateness <= 0 && !tabu->is_exhausted && search->value > search->bound)
        offer_record(tabu);
    return !tabu->is_exhausted;
}
