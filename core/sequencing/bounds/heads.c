#include "core/sequencing/bounds/heads.h"

static Window earliest_span(const Problem *problem, const Task *task, Ticks ready) {
    if (task->pin != NONE)
        ready = problem->pins[task->pin].span.start;
    Window earliest = {TICKS_NEVER, TICKS_NEVER};
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        const Mode *mode = &problem->modes[m];
        const ProblemMachine *machine = &problem->machines[mode->machine];
        Window span = working_time_span(task_hours(task, machine), ready, mode->duration,
                                        task_runs_unbroken(task, machine));
        earliest =
            (Window){ticks_min(earliest.start, span.start), ticks_min(earliest.end, span.end)};
    }
    /* An interruptible task may continue on one machine while another is down. */
    if (task->preemption == PREEMPTION_ANY && task->mode_count > 1)
        earliest.end = earliest.start + task->duration;
    return earliest;
}

static void follow(Head *head, int32_t task, Ticks end_with_wait) {
    if (end_with_wait > head->ready)
        *head = (Head){.ready = end_with_wait, .after = task};
}

bool can_avoid_ovens(const Problem *problem, const Task *task) {
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++)
        if (problem->machines[problem->modes[m].machine].capacity == 0)
            return true;
    return false;
}

int32_t lots_between(const Problem *problem, int32_t before, int32_t after) {
    int32_t lots = problem->has_lots ? task_rules(problem, before)->transfer_lots : 1;
    bool in_lots = lots > 1 && can_avoid_ovens(problem, &problem->tasks[before]) &&
                   can_avoid_ovens(problem, &problem->tasks[after]);
    return in_lots ? lots : 1;
}

/* A task may start on a predecessor's first lot, and cannot end before it has done the last. */
static void time_task(const Heads *heads, int32_t index) {
    const Problem *problem = heads->problem;
    const Task *task = &problem->tasks[index];
    Head *head = &heads->tasks[index];
    Keyed end = {0, NONE};
    for (int32_t a = 0; a < arcs_count(&problem->tasks_before, index); a++) {
        int32_t before = arcs_item(&problem->tasks_before, index, a);
        int32_t lots = lots_between(problem, before, index);
        const Task *passed = &problem->tasks[before];
        Window span = heads->tasks[before].span;
        Ticks first = lots > 1 ? span.start + ticks_shared(passed->duration, lots) : span.end;
        Ticks last = span.end + passed->wait + ticks_shared(task->duration, lots);
        follow(head, before, first + passed->wait);
        end = lots > 1 && last > end.key ? (Keyed){last, before} : end;
    }
    head->span = earliest_span(problem, task, head->ready);
    if (end.key <= head->span.end)
        return;
    head->span.end = end.key;
    head->after = head->ready > head->span.start ? head->after : end.item;
}

static void time_job(Heads *heads, JobIndex index) {
    const Problem *problem = heads->problem;
    const ProblemJob *job = &problem->jobs[index];
    Head start = {.ready = job->release, .after = NONE};
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, index); a++) {
        const JobHead *before = &heads->jobs[arcs_item(&problem->jobs_before, index, a)];
        follow(&start, before->last_with_wait, before->end_with_wait);
    }
    JobHead times = {.last = NONE, .last_with_wait = NONE};
    Ticks first_start = TICKS_NEVER;
    Ticks total = 0;
    Ticks longest_wait = 0;
    for (int32_t t = job->first_task; t < job_end_task(job); t++) {
        const Task *task = &problem->tasks[t];
        Head *head = &heads->tasks[t];
        *head = start;
        if (job->ordered && t > job->first_task)
            follow(head, t - 1, head[-1].span.end + task[-1].wait);
        time_task(heads, t);
        times.last = head->span.end > times.end ? t : times.last;
        times.end = ticks_max(times.end, head->span.end);
        times.last_with_wait =
            head->span.end + task->wait > times.end_with_wait ? t : times.last_with_wait;
        times.end_with_wait = ticks_max(times.end_with_wait, head->span.end + task->wait);
        first_start = ticks_min(first_start, head->span.start);
        total += task->duration + task->wait;
        longest_wait = ticks_max(longest_wait, task->wait);
    }
    /* Such a job runs one task at a time, and at best ends with the one that waits longest. */
    if (!job->ordered && !job->parallel) {
        times.by_total = first_start + total - longest_wait > times.end;
        times.end = ticks_max(times.end, first_start + total - longest_wait);
        times.end_with_wait = ticks_max(times.end_with_wait, first_start + total);
    }
    heads->jobs[index] = times;
}

bool heads_make(Heads *heads, const Problem *problem, Arena *arena) {
    *heads = (Heads){problem, ARENA_NEW(arena, Head, (size_t)problem->task_count),
                     ARENA_NEW(arena, JobHead, (size_t)problem->job_count)};
    if (arena_failed(arena))
        return false;
    for (int32_t i = 0; i < problem->job_count; i++)
        time_job(heads, i < problem->shop->job_count ? problem->job_order[i] : i);
    return true;
}

/* The tail from the task's start rather than from its end. */
static Ticks tail_before(const Problem *problem, const Ticks *tails, int32_t task) {
    return tail_with(tails[task], problem->tasks[task].duration);
}

/* The tail from the job's start: its longest chain or, if that is more, all its work. */
static Ticks tail_before_job(const Problem *problem, const Ticks *tails, JobIndex index) {
    const ProblemJob *job = &problem->jobs[index];
    if (job->ordered)
        return tail_before(problem, tails, job->first_task);
    Ticks longest = -TICKS_NEVER;
    Ticks least = TICKS_NEVER;
    Ticks work = 0;
    for (int32_t t = job->first_task; t < job_end_task(job); t++) {
        longest = ticks_max(longest, tail_before(problem, tails, t));
        least = ticks_min(least, tails[t]);
        work += problem->tasks[t].duration;
    }
    return least == -TICKS_NEVER || job->parallel ? longest : ticks_max(longest, work + least);
}

void heads_tails(const Heads *heads, const Ticks *due_dates, Ticks *tails) {
    const Problem *problem = heads->problem;
    for (int32_t i = problem->job_count - 1; i >= 0; i--) {
        JobIndex index = i < problem->shop->job_count ? problem->job_order[i] : i;
        const ProblemJob *job = &problem->jobs[index];
        Ticks later_jobs = -TICKS_NEVER;
        for (int32_t a = 0; a < arcs_count(&problem->jobs_after, index); a++)
            later_jobs =
                ticks_max(later_jobs, tail_before_job(problem, tails,
                                                      arcs_item(&problem->jobs_after, index, a)));
        for (int32_t t = job_end_task(job) - 1; t >= job->first_task; t--) {
            Ticks later = later_jobs;
            if (job->ordered && t + 1 < job_end_task(job))
                later = ticks_max(later, tail_before(problem, tails, t + 1));
            for (int32_t a = 0; a < arcs_count(&problem->tasks_after, t); a++) {
                int32_t after = arcs_item(&problem->tasks_after, t, a);
                later = ticks_max(later, tail_with(tails[after], last_lot(problem, t, after)));
            }
            Ticks own = due_dates[index] < TICKS_NEVER ? -due_dates[index] : -TICKS_NEVER;
            tails[t] = later == -TICKS_NEVER ? own : ticks_max(own, later + problem->tasks[t].wait);
        }
    }
}

static Bottleneck explain_total(const Heads *heads, JobIndex index, Arena *result) {
    const ProblemJob *job = &heads->problem->jobs[index];
    Ticks start = TICKS_NEVER;
    for (int32_t t = job->first_task; t < job_end_task(job); t++)
        start = ticks_min(start, heads->tasks[t].span.start);
    return (Bottleneck){BOTTLENECK_JOB,
                        .jobs = arena_copy(result, &index, 1, sizeof index),
                        .job_count = 1,
                        .window.start = start,
                        .work = heads->jobs[index].end - start,
                        .width = 1};
}

static Bottleneck explain_maintenance(const Problem *problem, const Task *task, Arena *result) {
    if (problem->shop->technicians == 0)
        return (Bottleneck){BOTTLENECK_TECHNICIANS, .work = task->duration};
    return (Bottleneck){
        BOTTLENECK_MACHINES,
        .machines = arena_copy(result, &problem->machine_of[task->unit], 1, sizeof(MachineIndex)),
        .machine_count = 1, .work = task->duration, .has_maintenance = true};
}

/* A pin fixes its task's start, so the chain begins there. */
static int32_t chain_predecessor(const Heads *heads, int32_t task) {
    return heads->problem->tasks[task].pin == NONE ? heads->tasks[task].after : NONE;
}

Bottleneck heads_explain(const Heads *heads, JobIndex job, Arena *result) {
    const Problem *problem = heads->problem;
    int32_t last = heads->jobs[job].last;
    if (task_is_maintenance(&problem->tasks[last]))
        return explain_maintenance(problem, &problem->tasks[last], result);
    if (heads->jobs[job].by_total)
        return explain_total(heads, job, result);
    int32_t count = 0;
    for (int32_t t = last; t != NONE; t = chain_predecessor(heads, t))
        count++;
    OperationIndex *operations = ARENA_NEW(result, OperationIndex, (size_t)count);
    Bottleneck chain = {BOTTLENECK_CHAIN, .jobs = arena_copy(result, &job, 1, sizeof job),
                        .job_count = 1, .operations = operations, .operation_count = count};
    for (int32_t t = last; operations && t != NONE; t = chain_predecessor(heads, t)) {
        const Task *task = &problem->tasks[t];
        operations[--count] = task->operation;
        chain.work += task->duration + (t == last ? 0 : task->wait);
        chain.window.start = task->pin == NONE ? heads->tasks[t].ready : heads->tasks[t].span.start;
    }
    /* Transfer lots let the operations overlap. */
    chain.work = ticks_min(chain.work, heads->jobs[job].end - chain.window.start);
    return chain;
}
