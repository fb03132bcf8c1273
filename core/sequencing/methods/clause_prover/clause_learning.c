/* Translates a stage for the prover (prover.h), which knows unbroken tasks, order, waits and
 * resources that serve one task at a time. People, setups, maintenance, interruptible work, ovens,
 * tools that can be shared and the machine of a task that has a choice are left out, and of
 * transfer lots only the first counts. That is a relaxation, so the bound holds all the same; see
 * problem/treatment.c. */
#include "core/sequencing/methods/methods.h"

#include "core/sequencing/methods/clause_prover/prover.h"

enum {
    MOST_PAIRS = 20000 /* of tasks that exclude each other */
};

struct ClauseLearning {
    Search *search;
    Prover *prover;
    Plan plan;
    Ticks *keys; /* per task */
    Arena *arena;
};

typedef struct {
    const Problem *problem;
    Precedence *items;
    size_t count, capacity;
    Arena *arena;
} PrecedenceList;

static void add_precedence(PrecedenceList *list, int32_t before, int32_t after) {
    const Task *task = &list->problem->tasks[before];
    bool in_job = task->job == list->problem->tasks[after].job;
    int32_t lots = in_job ? lots_between(list->problem, before, after) : 1;
    Precedence precedence = {before, after, ticks_shared(task->duration, lots) + task->wait};
    APPEND(list->arena, list->items, list->count, list->capacity, precedence);
}

static void add_precedences_to(PrecedenceList *list, int32_t task) {
    const Problem *problem = list->problem;
    JobIndex index = problem->tasks[task].job;
    if (problem->jobs[index].ordered && task > problem->jobs[index].first_task) {
        add_precedence(list, task - 1, task);
        return;
    }
    for (int32_t a = 0; a < arcs_count(&problem->tasks_before, task); a++)
        add_precedence(list, arcs_item(&problem->tasks_before, task, a), task);
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, index); a++) {
        const ProblemJob *job = &problem->jobs[arcs_item(&problem->jobs_before, index, a)];
        for (int32_t t = job->ordered ? job_end_task(job) - 1 : job->first_task;
             t < job_end_task(job); t++)
            add_precedence(list, t, task);
    }
}

/* Lists what each task holds, and returns the number of pairs of tasks that share a resource. The
 * resources are the units, the jobs, then the tools, of which only a task that takes more than half
 * counts. A task that may pause holds them for at least its duration from its start; an
 * interruptible one holds none. `users` counts the tasks per resource. */
static int64_t list_usages(const Problem *problem, Disjunctive *disjunctive, Usage *usages,
                           int32_t *users) {
    int64_t pairs = 0;
    int32_t first_tool = problem->unit_count + problem->shop->job_count;
    for (int32_t t = 0; t < problem->production_count; t++) {
        const Task *task = &problem->tasks[t];
        int32_t unit = task_only_unit(problem, task);
        int32_t first = disjunctive->usage_count;
        if (task->preemption == PREEMPTION_ANY)
            continue;
        if (unit != NONE && can_avoid_ovens(problem, task))
            usages[disjunctive->usage_count++] = (Usage){t, unit, task->duration};
        if (!problem->jobs[task->job].ordered && !problem->jobs[task->job].parallel)
            usages[disjunctive->usage_count++] =
                (Usage){t, problem->unit_count + task->job, task->duration + task->wait};
        const OperationRules *rules = task_rules(problem, t);
        for (int32_t u = 0; u < rules->tool_count; u++)
            if (rules->tools[u].count >
                problem->shop->sequencing->tools[rules->tools[u].tool].count / 2)
                usages[disjunctive->usage_count++] =
                    (Usage){t, first_tool + rules->tools[u].tool, task->duration};
        for (int32_t u = first; u < disjunctive->usage_count; u++)
            pairs += users[usages[u].resource]++;
    }
    return pairs;
}

static ProverTask describe_task(const Search *search, const Heads *heads, int32_t index) {
    const Problem *problem = search->problem;
    const Task *task = &problem->tasks[index];
    const ProblemJob *job = &problem->jobs[task->job];
    Ticks latest_end = stage_latest_end(&search->stage, job);
    Ticks due = search->stage.minimises ? stage_due_date(&search->stage, job) : 0;
    ProverTask described = {
        heads->tasks[index].span.start,
        latest_end < TICKS_MAX ? latest_end - task->duration : TICKS_NEVER,
        due < TICKS_NEVER ? task->duration - due : -TICKS_NEVER,
    };
    if (task->pin != NONE)
        described.latest_start = ticks_min(described.latest_start, described.earliest_start);
    return described;
}

ClauseLearning *clause_learning_make(Search *search, const Heads *heads, Arena *arena) {
    const Problem *problem = search->problem;
    int32_t count = problem->production_count;
    int32_t resources =
        problem->unit_count + problem->shop->job_count + problem->shop->sequencing->tool_count;
    ProverTask *tasks = ARENA_NEW(arena, ProverTask, (size_t)count);
    Usage *usages = ARENA_NEW(arena, Usage, 2 * (size_t)count + (size_t)problem->tool_uses);
    int32_t *users = ARENA_NEW(arena, int32_t, (size_t)resources);
    Disjunctive disjunctive = {tasks, NULL, usages, count, .resource_count = resources};
    ClauseLearning made = {search, .plan = plan_make(problem, arena),
                           .keys = ARENA_NEW(arena, Ticks, (size_t)problem->task_count),
                           .arena = arena};
    ClauseLearning *learning = arena_copy(arena, &made, 1, sizeof made);
    int64_t pairs = learning ? list_usages(problem, &disjunctive, usages, users) : 0;
    if (pairs == 0 || pairs > MOST_PAIRS)
        return NULL;
    PrecedenceList precedences = {problem, .arena = arena};
    for (int32_t t = 0; t < count; t++) {
        tasks[t] = describe_task(search, heads, t);
        add_precedences_to(&precedences, t);
    }
    disjunctive.precedences = precedences.items;
    disjunctive.precedence_count = (int32_t)precedences.count;
    if (!arena_failed(arena))
        learning->prover =
            prover_make(&disjunctive, search->stage.minimises ? search->bound : 0, arena);
    return learning->prover ? learning : NULL;
}

/* Offers a plan with the order of the prover's starts and the units of the best plan. */
static void offer_schedule(ClauseLearning *learning, const Ticks *starts) {
    Search *search = learning->search;
    const Problem *problem = search->problem;
    for (int32_t t = 0; t < problem->task_count; t++)
        learning->keys[t] = t < problem->production_count ? starts[t] : TICKS_NEVER;
    plan_copy(&learning->plan, &search->best, problem);
    learning->plan.operators = search->stage.operators;
    if (plan_sort(&learning->plan, learning->keys, problem, learning->arena->memory))
        search_try(search, &learning->plan, METHOD_CLAUSE_LEARNING);
}

bool clause_learning_run(ClauseLearning *learning) {
    Search *search = learning->search;
    bool minimises = search->stage.minimises;
    if (minimises && search->value < prover_upper_bound(learning->prover))
        prover_beat(learning->prover, search->value, search->best_starts);
    Timer timer = search->budget.timer;
    budget_spend(&search->budget,
                 prover_run(learning->prover, search->slice_until - search->budget.spent, &timer));
    if (arena_failed(learning->arena))
        return false;
    const Ticks *starts = prover_take_schedule(learning->prover);
    if (starts)
        offer_schedule(learning, starts);
    Ticks beaten = ticks_max(prover_upper_bound(learning->prover), 0);
    Ticks bound = ticks_min(prover_lower_bound(learning->prover), beaten);
    if (minimises || bound == TICKS_NEVER)
        search_raise_bound(search, bound, METHOD_CLAUSE_LEARNING);
    return minimises ? search->bound < beaten : !starts;
}
