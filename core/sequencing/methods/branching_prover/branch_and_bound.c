/* Depth-first branch and bound over the timetable's lists, for tiny shops (the precedence tree of
 * Sprecher and Drexl 1998). The time is exponential.
 *
 * No goal gets worse when a task ends sooner; the number of operators is a cap here, not a goal. So
 * take, among the best schedules, one with the least sum of ends. Three rules cut the tree, and
 * none of them cuts that schedule:
 * - Order of start: only lists in order of start, and then of task number, are tried. Placing a
 *   schedule's tasks in that order delays none of them.
 * - Symmetry: of a machine's unused units, which are all alike, only the first is tried.
 * - The left-shift dominance rule; see dominated_from().
 *
 * The timetable never interrupts a task and never lends an operator. Where the shop allows more
 * than the timetable tries, the search runs on a relaxation and gives only a bound, or does not run
 * at all; see problem/treatment.c. */
#include "core/sequencing/methods/methods.h"

#include "core/sequencing/bounds/heads.h"
#include "core/sequencing/problem/treatment.h"

enum {
    MOST_BRANCHES = 512, /* pairs of a task and a unit; a shop with more is not searched */
    WORK_PER_NODE = 50,
    WORK_PER_TASK = 15,
};

typedef struct {
    Decision decision;
    Window span;
} Branch;

typedef struct {
    Branch *branches;    /* the earliest end first */
    int32_t count, next; /* `count` is NONE until the node is visited */
} Level;

struct BranchAndBound {
    Search *search;
    Problem problem; /* the search's, or a relaxation of it */
    bool is_relaxed;
    Timetable timetable;
    Plan plan;
    Level *levels;
    int32_t depth;        /* tasks of the plan that are decided */
    int32_t timetabled;   /* how many of those the timetable holds; NONE if it must start again */
    bool *is_placed;      /* per task */
    bool *has_pin;        /* per unit */
    Ticks *end_with_wait; /* per job: a lower bound on its end plus its last wait */
    Ticks *task_ends;     /* per task of a parallel job: a lower bound on its end */
    Ticks *loads;         /* per machine: the work, not yet placed, that no other can do */
    int64_t cutoff;       /* only lower values are of interest */
};

static int64_t count_branches(const Problem *problem) {
    int64_t count = 0;
    for (const Mode *mode = problem->modes; mode < problem->modes + problem->mode_count; mode++)
        count += task_units(&problem->tasks[mode->task], &problem->machines[mode->machine]).count;
    return count;
}

/* Drops the rules that problem/treatment.c marks as RELAXED for this method. The timetable does not
 * try all that they allow, so with them an exhausted tree would prove nothing. */
static void relax(BranchAndBound *tree) {
    Problem *problem = &tree->problem;
    int32_t operators = tree->search->stage.operators;
    tree->is_relaxed = treatment_by(MODEL_BRANCHING, problem, operators) != EXACT;
    problem->books_by_crew = false;
    /* Pins may keep only what they are sure to need, in any schedule. */
    if (tree->is_relaxed)
        tree->plan.pin_priority = PINS_IN_TURN;
    if (may_lend_operators(problem, operators))
        problem->short_of_operators = problem->counts_operators = false;
    if (maintenance_competes(problem)) {
        problem->task_count = problem->production_count;
        problem->job_count = problem->shop->job_count;
    }
}

BranchAndBound *branch_and_bound_make(Search *search, Arena *arena) {
    const Problem *problem = search->problem;
    int64_t branches = count_branches(problem);
    if (branches > MOST_BRANCHES)
        return NULL;
    size_t tasks = (size_t)problem->task_count;
    BranchAndBound made = {
        .search = search,
        .problem = *problem,
        .plan = plan_make(problem, arena),
        .levels = ARENA_NEW(arena, Level, tasks + 1),
        .timetabled = NONE,
        .is_placed = ARENA_NEW(arena, bool, tasks),
        .has_pin = ARENA_NEW(arena, bool, (size_t)problem->unit_count),
        .end_with_wait = ARENA_NEW(arena, Ticks, (size_t)problem->job_count),
        .task_ends = ARENA_NEW(arena, Ticks, tasks),
        .loads = ARENA_NEW(arena, Ticks, (size_t)problem->shop->machine_count),
        .cutoff = TICKS_NEVER,
    };
    for (size_t depth = 0; made.levels && depth <= tasks; depth++)
        made.levels[depth] = (Level){ARENA_NEW(arena, Branch, (size_t)branches), NONE};
    BranchAndBound *tree = arena_copy(arena, &made, 1, sizeof made);
    if (!tree)
        return NULL;
    relax(tree);
    tree->plan.operators = search->stage.operators;
    for (int32_t p = 0; p < problem->pin_count; p++)
        tree->has_pin[problem->tasks[problem->pins[p].task].unit] = true;
    for (int32_t t = problem->production_count; t < problem->task_count; t++)
        tree->plan.decisions[t] =
            (Decision){t, problem->tasks[t].first_mode, problem->tasks[t].unit};
    if (!timetable_open(&tree->timetable, &tree->problem, arena))
        return NULL;
    tree->timetable.latest_end = TICKS_NEVER;
    return tree;
}

/* Brings the timetable up to the current node. It cannot undo, so after a step back it starts
 * again. */
static void catch_up(BranchAndBound *tree) {
    if (tree->timetabled == NONE) {
        timetable_reset(&tree->timetable, &tree->plan);
        tree->timetabled = 0;
    }
    budget_spend(&tree->search->budget, WORK_PER_NODE + (tree->depth - tree->timetabled) *
                                                            timetable_cost(&tree->timetable));
    tree->timetabled =
        timetable_place(&tree->timetable, &tree->plan, tree->timetabled, tree->depth);
}

/* The start of the task that was placed last. No task that is still to be placed starts sooner. */
static Ticks latest_start(const BranchAndBound *tree) {
    return tree->depth > 0
               ? tree->timetable.times[tree->plan.decisions[tree->depth - 1].task].span.start
               : 0;
}

/* As bound_job(), by the longest path through a parallel job whose other tasks start at `from`. */
static Ticks bound_parallel_job(BranchAndBound *tree, JobIndex index, Ticks from) {
    const Problem *problem = &tree->problem;
    const ProblemJob *job = &problem->jobs[index];
    Ticks job_end = 0;
    for (int32_t t = job->first_task; t < job_end_task(job); t++) {
        const Task *task = &problem->tasks[t];
        Ticks end = tree->is_placed[t] ? tree->timetable.times[t].span.end : from + task->duration;
        for (int32_t a = 0; !tree->is_placed[t] && a < arcs_count(&problem->tasks_before, t); a++) {
            int32_t before = arcs_item(&problem->tasks_before, t, a);
            end = ticks_max(end, tree->task_ends[before] + problem->tasks[before].wait +
                                     last_lot(problem, before, t));
        }
        if (!tree->is_placed[t] && task->mode_count == 1)
            tree->loads[problem->modes[task->first_mode].machine] += task->duration;
        tree->task_ends[t] = end;
        tree->end_with_wait[index] = ticks_max(tree->end_with_wait[index], end + task->wait);
        job_end = ticks_max(job_end, end);
    }
    return job_end;
}

/* A lower bound on the job's end, from its tasks that are not placed. Also adds those tasks to the
 * machines' loads. */
static Ticks bound_job(BranchAndBound *tree, JobIndex index) {
    const Problem *problem = &tree->problem;
    const ProblemJob *job = &problem->jobs[index];
    const JobTimes *times = &tree->timetable.partial.jobs[index];
    tree->end_with_wait[index] = times->ready;
    if (times->placed == job->task_count)
        return times->span.end;
    Ticks time = ticks_max(job->parallel ? job->release : times->ready, latest_start(tree));
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, index); a++)
        time = ticks_max(time, tree->end_with_wait[arcs_item(&problem->jobs_before, index, a)]);
    if (job->parallel)
        return bound_parallel_job(tree, index, time);
    Ticks last_wait = 0;
    for (int32_t t = job->first_task; t < job_end_task(job); t++) {
        const Task *task = &problem->tasks[t];
        if (tree->is_placed[t])
            continue;
        int32_t unit = task_only_unit(problem, task);
        if (task->mode_count == 1)
            tree->loads[problem->modes[task->first_mode].machine] += task->duration;
        if (unit != NONE && job->ordered)
            time = working_time_span(problem->machines[problem->machine_of[unit]].hours,
                                     ticks_max(time, tree->timetable.partial.units[unit].free),
                                     task->duration, task_is_unbroken(task))
                       .end;
        else
            time += task->duration;
        time += task->wait;
        last_wait = job->ordered ? task->wait : ticks_max(last_wait, task->wait);
    }
    tree->end_with_wait[index] = time;
    return time - last_wait;
}

/* A bound on the end of the machine's work, shared out evenly from when each unit is free. */
static Ticks bound_machine(const BranchAndBound *tree, MachineIndex index) {
    const ProblemMachine *machine = &tree->problem.machines[index];
    Ticks worked = tree->loads[index];
    for (int32_t unit = machine->first_unit; unit < machine->first_unit + machine->unit_count;
         unit++)
        worked = ticks_plus(
            worked,
            working_time_before(machine->hours, ticks_max(tree->timetable.partial.units[unit].free,
                                                          latest_start(tree))));
    return working_time_reaches(machine->hours, ticks_shared(worked, machine->unit_count));
}

/* A score that no completion of the plan so far can beat. */
static Score bound_node(BranchAndBound *tree) {
    const Problem *problem = &tree->problem;
    Score score = {.violation = tree->timetable.partial.violation};
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++)
        tree->loads[m] = 0;
    for (int32_t i = 0; i < problem->shop->job_count; i++) {
        JobIndex job = problem->job_order[i];
        if (problem->jobs[job].task_count > 0)
            score_add_job(&score, &problem->jobs[job], bound_job(tree, job), TICKS_NEVER);
    }
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++) {
        Ticks end = tree->loads[m] > 0 ? bound_machine(tree, m) : 0;
        score.figures.makespan = ticks_max(score.figures.makespan, end);
        score.violation += end > problem->shop->horizon;
    }
    return score;
}

static bool is_ready(const BranchAndBound *tree, int32_t task) {
    const Problem *problem = &tree->problem;
    JobIndex job = problem->tasks[task].job;
    bool ready = !tree->is_placed[task] &&
                 (!problem->jobs[job].ordered || task == problem->jobs[job].first_task ||
                  tree->is_placed[task - 1]);
    for (int32_t a = 0; ready && a < arcs_count(&problem->tasks_before, task); a++)
        ready = tree->is_placed[arcs_item(&problem->tasks_before, task, a)];
    for (int32_t a = 0; ready && a < arcs_count(&problem->jobs_before, job); a++) {
        JobIndex before = arcs_item(&problem->jobs_before, job, a);
        ready = tree->timetable.partial.jobs[before].placed == problem->jobs[before].task_count;
    }
    return ready;
}

static bool is_unused(const BranchAndBound *tree, int32_t unit) {
    return tree->timetable.partial.units[unit].last == NONE && !tree->has_pin[unit];
}

static void add_branch(Level *level, Branch branch) {
    int32_t place = level->count++;
    for (; place > 0 && level->branches[place - 1].span.end > branch.span.end; place--)
        level->branches[place] = level->branches[place - 1];
    level->branches[place] = branch;
}

/* The left-shift dominance rule (Giffler and Thompson 1960; Schrage 1970). Returns a time such that
 * no branch of this node which starts then or later need be tried.
 *
 * Suppose that the ready task A of `branch` fits from s to e, and that the next task in the list
 * starts at e or later. Lists are in order of start, so every task that is not yet placed starts at
 * e or later, A included. Move A to run from s to e. It fits there beside the placed tasks, and it
 * frees its unit, its job, its people and its tools before any other task needs them. A now ends
 * sooner and no task ends later, so the schedule before the move did not have the least sum of
 * ends.
 *
 * The argument needs three provisos:
 * - In an unordered job, A's wait could hold up a task that used to come before A, so the wait must
 *   be over too.
 * - With setups the move changes the family that later tasks find on the unit, and with maintenance
 *   it takes idle time that the maintenance may need. The rule is then off.
 * - A pinned A cannot move. But once a task that starts after s is listed, A can no longer be
 *   listed in order of start, so such a branch has no leaf. */
static Ticks dominated_from(const BranchAndBound *tree, Branch branch) {
    const Problem *problem = &tree->problem;
    const Task *task = &problem->tasks[branch.decision.task];
    if (task->pin != NONE)
        return branch.span.start + 1;
    if (problem->has_setups || problem->task_count > problem->production_count)
        return TICKS_NEVER;
    return branch.span.end + (problem->jobs[task->job].ordered ? 0 : task->wait);
}

static void list_branches(BranchAndBound *tree, Level *level) {
    const Problem *problem = &tree->problem;
    int32_t latest_task = tree->depth > 0 ? tree->plan.decisions[tree->depth - 1].task : NONE;
    Ticks from = latest_start(tree);
    Ticks until = TICKS_NEVER;
    for (int32_t m = 0;
         m < problem->mode_count && problem->modes[m].task < problem->production_count; m++) {
        int32_t task = problem->modes[m].task;
        if (!is_ready(tree, task))
            continue;
        UnitRange units =
            task_units(&problem->tasks[task], &problem->machines[problem->modes[m].machine]);
        for (int32_t unit = units.first; unit < units.first + units.count; unit++) {
            if (unit > units.first && is_unused(tree, unit) && is_unused(tree, unit - 1))
                continue;
            Branch branch = {{task, m, unit}};
            branch.span = timetable_fit(&tree->timetable, &branch.decision, 1).span;
            budget_spend(&tree->search->budget, timetable_cost(&tree->timetable));
            until = ticks_min(until, dominated_from(tree, branch));
            if (branch.span.start > from || (branch.span.start == from && task > latest_task))
                add_branch(level, branch);
        }
    }
    int32_t kept = 0;
    for (int32_t b = 0; b < level->count; b++)
        if (level->branches[b].span.start < until)
            level->branches[kept++] = level->branches[b];
    level->count = kept;
}

static void visit_leaf(BranchAndBound *tree) {
    Search *search = tree->search;
    timetable_place(&tree->timetable, &tree->plan, tree->depth, tree->problem.task_count);
    tree->timetabled = NONE;
    Score score = timetable_score(&tree->timetable);
    int64_t value = stage_value(&search->stage, &score);
    if (value >= tree->cutoff)
        return;
    tree->cutoff = value;
    search->needs_later_calendar |=
        !tree->is_relaxed && score.figures.makespan > tree->problem.shop->known_until;
    search_try(search, &tree->plan, METHOD_BRANCH_AND_BOUND);
}

static void visit(BranchAndBound *tree, Level *level) {
    Search *search = tree->search;
    catch_up(tree);
    search->steps++;
    budget_spend(&search->budget,
                 (int64_t)tree->problem.task_count * WORK_PER_TASK + tree->problem.unit_count);
    level->count = level->next = 0;
    if (tree->depth == tree->problem.production_count) {
        visit_leaf(tree);
        return;
    }
    Score bound = bound_node(tree);
    if (stage_value(&search->stage, &bound) < tree->cutoff)
        list_branches(tree, level);
}

bool branch_and_bound_run(BranchAndBound *tree) {
    Search *search = tree->search;
    tree->cutoff = ticks_min(tree->cutoff, search->value);
    while (search_goes_on(search) && tree->cutoff > search->bound) {
        Level *level = &tree->levels[tree->depth];
        if (level->count == NONE)
            visit(tree, level);
        if (level->next < level->count) {
            Decision decision = level->branches[level->next++].decision;
            tree->plan.decisions[tree->depth++] = decision;
            tree->is_placed[decision.task] = true;
            level[1].count = NONE;
        } else if (tree->depth > 0) {
            tree->is_placed[tree->plan.decisions[--tree->depth].task] = false;
            tree->timetabled = NONE;
        } else {
            if (!arena_failed(tree->timetable.arena))
                search_raise_bound(search, tree->cutoff, METHOD_BRANCH_AND_BOUND);
            return false;
        }
    }
    return tree->cutoff > search->bound;
}
