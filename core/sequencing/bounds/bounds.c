#include "core/sequencing/bounds/bounds.h"

#include "core/model/solution.h"
#include "core/sequencing/bounds/heads.h"

/* A lower bound on the greatest lateness against Bounds.due_dates, and its cause: one job, or else
 * a loaded resource. With due dates of 0 it bounds the makespan; with the deadlines, a value above
 * 0 proves that the shop has no schedule. */
typedef struct {
    Ticks value;
    JobIndex job;
    Load load;
} Lateness;

static Lateness least_lateness(Bounds *bounds) {
    const Problem *problem = bounds->problem;
    Lateness least = {-TICKS_NEVER, NONE};
    heads_tails(&bounds->heads, bounds->due_dates, bounds->tails);
    for (JobIndex j = 0; j < problem->job_count; j++) {
        Ticks lateness = bounds->heads.jobs[j].end - bounds->due_dates[j];
        if (problem->jobs[j].task_count > 0 && bounds->due_dates[j] < TICKS_NEVER &&
            lateness > least.value)
            least = (Lateness){lateness, j};
    }
    for (int32_t r = 0; r < bounds->resources.count && !arena_should_stop(bounds->result); r++) {
        Load load = load_bound(&bounds->heads, &bounds->resources.items[r], bounds->tails,
                               bounds->result->memory);
        if (load.bound > least.value)
            least = (Lateness){load.bound, NONE, load};
    }
    return least;
}

/* Lists in `reason` the jobs whose work the load counts. The array first holds a flag for each job,
 * and is then compacted in place. */
static void name_jobs(const Bounds *bounds, const Load *load, Bottleneck *reason) {
    const Problem *problem = bounds->problem;
    JobIndex *jobs = ARENA_NEW(bounds->result, JobIndex, (size_t)problem->shop->job_count);
    if (!jobs)
        return;
    for (int32_t i = 0; i < load->resource->task_count; i++) {
        int32_t task = load->resource->tasks[i];
        Ticks unattended = resource_demand(problem, load->resource, task).unattended;
        if (bounds->heads.tasks[task].span.start >= load->from &&
            tail_with(bounds->tails[task], unattended) >= load->tail)
            jobs[problem->tasks[task].job] = true;
    }
    for (JobIndex j = 0; j < problem->shop->job_count; j++)
        if (jobs[j])
            jobs[reason->job_count++] = j;
    reason->jobs = jobs;
}

/* Why the lateness cannot be `allowed` or less. */
static Bottleneck explain(const Bounds *bounds, const Lateness *lateness, Ticks allowed) {
    const Problem *problem = bounds->problem;
    const Load *load = &lateness->load;
    if (!load->resource) {
        Bottleneck reason = heads_explain(&bounds->heads, lateness->job, bounds->result);
        reason.window.end = bounds->due_dates[lateness->job] + allowed;
        if (reason.kind == BOTTLENECK_CHAIN || reason.kind == BOTTLENECK_JOB)
            reason.room = ticks_max(0, window_length(reason.window));
        else if (reason.kind == BOTTLENECK_MACHINES && reason.machines)
            reason.room = working_time_before(problem->machines[reason.machines[0]].up_time,
                                              reason.window.end);
        return reason;
    }
    const Resource *resource = load->resource;
    Window window = {load->from, allowed - load->tail};
    Ticks room = resource_capacity(problem, resource, window);
    if (load->maintenance > 0)
        room = ticks_times(
            ticks_max(0, working_time_before(problem->machines[resource->machines[0]].up_time,
                                             window.end)),
            resource->width);
    bool is_steady = room == ticks_times(ticks_max(0, window_length(window)), resource->width) &&
                     resource->width % resource->whole == 0;
    return (Bottleneck){
        .kind = resource->kind,
        .machines = arena_copy(bounds->result, resource->machines, (size_t)resource->machine_count,
                               sizeof(MachineIndex)),
        .machine_count = resource->machine_count,
        .window = window,
        .work = ticks_shared(load->work, resource->whole),
        .room = room / resource->whole,
        .width = is_steady ? (int32_t)(resource->width / resource->whole) : 0,
        .has_maintenance = load->maintenance > 0,
        .setup_work = load->setups / resource->whole,
        .skill = resource->skill,
        .tool = resource->tool,
    };
}

static void set_due_dates_to_latest_ends(Bounds *bounds, const Stage *stage) {
    for (JobIndex j = 0; j < bounds->problem->job_count; j++)
        bounds->due_dates[j] = stage_latest_end(stage, &bounds->problem->jobs[j]);
}

/* True if a job could miss a limit: the shop has a deadline, maintenance, or a machine, people
 * or a tool that go away for ever. */
static bool has_limits(const Bounds *bounds) {
    const Problem *problem = bounds->problem;
    for (JobIndex j = 0; j < problem->job_count; j++)
        if (problem->jobs[j].deadline < TICKS_MAX)
            return true;
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++) {
        const WorkingTime *hours = problem->machines[m].hours;
        if (hours->periods[hours->count - 1].start == TICKS_BEYOND)
            return true;
    }
    for (int32_t r = bounds->resources.operators; r < bounds->resources.count; r++) {
        Steps present = bounds->resources.items[r].present;
        if (present.items[steps_index_at(present, TICKS_MAX)].present == 0)
            return true;
    }
    return problem->task_count > problem->production_count;
}

static bool refute_by_deadlines(Bounds *bounds, Bottleneck *reason) {
    if (!has_limits(bounds))
        return false;
    set_due_dates_to_latest_ends(bounds, &(Stage){0});
    Lateness lateness = least_lateness(bounds);
    if (lateness.value <= 0)
        return false;
    *reason = explain(bounds, &lateness, 0);
    if (lateness.load.resource)
        name_jobs(bounds, &lateness.load, reason);
    /* So late an end comes from TICKS_MAX, which stands in for a missing deadline. */
    if (reason->window.end > TICKS_MAX / 2)
        reason->window.end = TICKS_NEVER;
    return true;
}

/* True if a job misses its deadline even with the shop to itself. */
static bool is_hopeless(const Heads *heads) {
    for (JobIndex j = 0; j < heads->problem->job_count; j++)
        if (heads->problem->jobs[j].task_count > 0 &&
            heads->jobs[j].end > heads->problem->jobs[j].deadline)
            return true;
    return false;
}

bool bounds_make(Bounds *bounds, const Problem *problem, const Timer *timer, Arena *arena,
                 Arena *result, Bottleneck *reason) {
    *bounds = (Bounds){
        .problem = problem,
        .relaxation.solution.outcome = OUTCOME_UNDECIDED,
        .due_dates = ARENA_NEW(arena, Ticks, (size_t)problem->job_count),
        .tails = ARENA_NEW(arena, Ticks, (size_t)problem->task_count),
        .result = result,
    };
    if (!heads_make(&bounds->heads, problem, arena) ||
        refute_by_one_task(&bounds->heads, reason, result))
        return false;
    if (!is_hopeless(&bounds->heads))
        bounds->relaxation = relaxation_solve(&bounds->heads, timer, result);
    const Solution *relaxed = &bounds->relaxation.solution;
    if (!resources_make(&bounds->resources, &bounds->heads, relaxed->bottleneck.machines,
                        relaxed->bottleneck.machine_count, arena) ||
        refute_by_deadlines(bounds, reason))
        return false;
    *reason = relaxed->bottleneck;
    return relaxed->outcome != OUTCOME_INFEASIBLE && !arena_failed(arena);
}

/* True if the relaxation's bound on the makespan holds in the stage. A relaxation that kept the due
 * dates bounds only plans that are no later than its own schedule. A limit on the total tardiness
 * limits the worst tardiness too. */
static bool relaxation_holds(const Relaxation *relaxation, const Stage *stage) {
    const Goal *leading = &stage->limits.items[0];
    bool limits_tardiness = stage->limits.count > 0 && (leading->kind == GOAL_MAX_TARDINESS ||
                                                        leading->kind == GOAL_TOTAL_TARDINESS);
    return has_schedule(relaxation->solution.outcome) &&
           (limits_tardiness ? leading->value : TICKS_NEVER) <= relaxation->bound_holds_up_to;
}

Ticks bound_makespan(Bounds *bounds, const Stage *stage, Bottleneck *reason) {
    for (JobIndex j = 0; j < bounds->problem->job_count; j++)
        bounds->due_dates[j] = 0;
    Lateness lateness = least_lateness(bounds);
    const Solution *relaxed = &bounds->relaxation.solution;
    if (relaxation_holds(&bounds->relaxation, stage) && relaxed->lower_bound > lateness.value) {
        *reason = relaxed->bottleneck;
        return relaxed->lower_bound;
    }
    *reason = explain(bounds, &lateness, lateness.value - 1);
    reason->tail = lateness.load.tail;
    return lateness.value;
}

static Ticks bound_max_tardiness(Bounds *bounds) {
    for (JobIndex j = 0; j < bounds->problem->job_count; j++)
        bounds->due_dates[j] = bounds->problem->jobs[j].due;
    return ticks_max(least_lateness(bounds).value, bounds->relaxation.tardiness_bound);
}

/* The most people that one task needs, on the machine where it needs the fewest. */
static Ticks largest_need(const Problem *problem) {
    Ticks largest = 0;
    for (int32_t t = 0; t < problem->production_count; t++) {
        const Task *task = &problem->tasks[t];
        int32_t least = UNLIMITED;
        for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++)
            least = count_min(least, mode_staffing(problem, m)->hundredths);
        largest = ticks_max(largest, least);
    }
    return ticks_shared(largest, WHOLE_PERSON);
}

/* By bisection, the fewest operators who could do all the work within the stage's limits. */
static int64_t bound_operators(Bounds *bounds, const Stage *stage) {
    const Problem *problem = bounds->problem;
    Resource operators = bounds->resources.items[bounds->resources.operators];
    set_due_dates_to_latest_ends(bounds, stage);
    heads_tails(&bounds->heads, bounds->due_dates, bounds->tails);
    int64_t low = ticks_max(problem->least_pinned_peak, largest_need(problem));
    for (int64_t high = operators.width / WHOLE_PERSON; low < high;) {
        int64_t middle = low + (high - low) / 2;
        operators.width = middle * WHOLE_PERSON;
        if (load_bound(&bounds->heads, &operators, bounds->tails, bounds->result->memory).bound > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int64_t bound_goal(Bounds *bounds, const Stage *stage, GoalKind goal) {
    Bottleneck unused;
    switch (goal) {
    case GOAL_MAKESPAN:
        return bound_makespan(bounds, stage, &unused);
    case GOAL_MAX_TARDINESS:
        return bound_max_tardiness(bounds);
    case GOAL_OPERATORS:
        return bound_operators(bounds, stage);
    case GOAL_TOTAL_TARDINESS:
        return ticks_max(bound_max_tardiness(bounds), sum_bound(&bounds->heads, &bounds->resources,
                                                                goal, bounds->result->memory));
    default:
        return sum_bound(&bounds->heads, &bounds->resources, goal, bounds->result->memory);
    }
}

Bottleneck bottleneck_of_search(const Bounds *bounds, Ticks end) {
    const Problem *problem = bounds->problem;
    const Shop *shop = problem->shop;
    JobIndex *jobs = ARENA_NEW(bounds->result, JobIndex, (size_t)shop->job_count);
    MachineIndex *machines = ARENA_NEW(bounds->result, MachineIndex, (size_t)shop->machine_count);
    Bottleneck reason = {BOTTLENECK_WINDOWS, PROOF_SEARCH,       jobs,
                         machines,           .window = {0, end}, .work = problem->work};
    for (JobIndex j = 0; machines && j < shop->job_count; j++)
        if (problem->jobs[j].task_count > 0)
            jobs[reason.job_count++] = j;
    for (MachineIndex m = 0; machines && m < shop->machine_count; m++)
        if (problem->machines[m].has_production)
            machines[reason.machine_count++] = m;
    return reason;
}
