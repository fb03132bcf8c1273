/* Works out the graph's ends, tails and lateness, in one pass over the tasks each way. */
#include "core/sequencing/methods/tabu/graph.h"

/* The task's end plus its wait, in the working time of `hours`. */
static inline Ticks end_with_wait(const Graph *graph, int32_t task, const WorkingTime *hours) {
    Ticks wait = graph->problem->has_waits ? graph->problem->tasks[task].wait : 0;
    if (!graph->converts || (wait == 0 && graph->hours[task] == hours))
        return graph->end[task] + wait;
    return working_time_before(hours, graph_real_end(graph, task) + wait);
}

/* The tail of `next`, as seen from the end of a task in `hours` that has this wait. */
static inline Ticks tail_after_wait(const Graph *graph, int32_t next, Ticks wait,
                                    const WorkingTime *hours) {
    if (!graph->converts || (wait == 0 && graph->hours[next] == hours))
        return graph->tail[next] + wait;
    Ticks latest = -graph->tail[next];
    if (latest >= 0)
        latest = working_time_reaches(graph->hours[next], latest + 1) - 1;
    return -working_time_before(hours, latest - wait);
}

static Ticks ready_as_first(const Graph *graph, int32_t task, const WorkingTime *hours) {
    const Problem *problem = graph->problem;
    JobIndex job = problem->tasks[task].job;
    Ticks ready = working_time_before(hours, problem->jobs[job].release);
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, job); a++) {
        int32_t last = graph_last_of(graph, arcs_item(&problem->jobs_before, job, a));
        ready = ticks_max(ready, end_with_wait(graph, last, hours));
    }
    return ready;
}

static inline Ticks ready_in(const Graph *graph, int32_t task, const WorkingTime *hours) {
    int32_t previous = graph->links[task].previous[IN_JOB];
    const PinnedTask *pin = graph_pin_of(graph, task);
    Ticks ready = graph_is_task(graph, previous) ? end_with_wait(graph, previous, hours)
                                                 : ready_as_first(graph, task, hours);
    return pin ? ticks_max(ready, working_time_before(hours, pin->span.start)) : ready;
}

static Ticks job_tail_as_last(const Graph *graph, int32_t task, const WorkingTime *hours) {
    const Problem *problem = graph->problem;
    JobIndex job = problem->tasks[task].job;
    Ticks job_tail = -working_time_before(hours, graph->limits[job]);
    for (int32_t a = 0; a < arcs_count(&problem->jobs_after, job); a++) {
        int32_t node = graph_job_node(graph, arcs_item(&problem->jobs_after, job, a));
        job_tail = ticks_max(job_tail, tail_after_wait(graph, graph->links[node].next[IN_JOB],
                                                       problem->tasks[task].wait, hours));
    }
    return job_tail;
}

static Ticks pinned_end(const Graph *graph, int32_t task, const PinnedTask *pin) {
    return working_time_before(graph->hours[task], pin->span.start) + graph->duration[task];
}

static inline Ticks job_tail_in(const Graph *graph, int32_t task, const WorkingTime *hours) {
    int32_t next = graph->links[task].next[IN_JOB];
    const PinnedTask *pin = graph_pin_of(graph, task);
    Ticks wait = graph->problem->has_waits ? graph->problem->tasks[task].wait : 0;
    Ticks job_tail = graph_is_task(graph, next) ? tail_after_wait(graph, next, wait, hours)
                                                : job_tail_as_last(graph, task, hours);
    return pin ? ticks_max(job_tail, -pinned_end(graph, task, pin)) : job_tail;
}

Ticks graph_ready_in(const Graph *graph, int32_t task, const WorkingTime *hours) {
    return ready_in(graph, task, hours);
}

Ticks graph_job_tail_in(const Graph *graph, int32_t task, const WorkingTime *hours) {
    return job_tail_in(graph, task, hours);
}

int32_t graph_job_predecessor(const Graph *graph, int32_t task) {
    const Problem *problem = graph->problem;
    int32_t previous = graph->links[task].previous[IN_JOB];
    if (graph_is_task(graph, previous))
        return !graph_pin_of(graph, task) ||
                       end_with_wait(graph, previous, graph->hours[task]) == graph->ready[task]
                   ? previous
                   : NONE;
    JobIndex job = problem->tasks[task].job;
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, job); a++) {
        int32_t last = graph_last_of(graph, arcs_item(&problem->jobs_before, job, a));
        if (end_with_wait(graph, last, graph->hours[task]) == graph->ready[task])
            return last;
    }
    return NONE;
}

static inline Ticks own_lateness(const Graph *graph, int32_t task) {
    if (graph->is_plain)
        return graph->end[task] + graph->job_tail[task];
    const PinnedTask *pin = graph_pin_of(graph, task);
    Ticks latest =
        working_time_before(graph->hours[task], graph->limits[graph->problem->tasks[task].job]);
    return graph->end[task] - (pin ? ticks_min(latest, pinned_end(graph, task, pin)) : latest);
}

Ticks graph_own_lateness(const Graph *graph, int32_t task) {
    return own_lateness(graph, task);
}

/* In working time, the earliest end from `end` on at which the work lies within one period. */
static Ticks unbroken_end(const WorkingTime *hours, Ticks end, Ticks duration) {
    const Period *period = working_period_reaching(hours, end);
    if (end - duration >= period->worked)
        return end;
    period = duration > hours->longest ? &hours->periods[hours->count - 1] : period;
    while (period->end - period->start < duration)
        period++;
    return period->worked + duration;
}

/* Like unbroken_end(), backwards: the latest start up to `start`. */
static Ticks unbroken_start(const WorkingTime *hours, Ticks start, Ticks duration) {
    const Period *period = working_period_reaching(hours, start + duration);
    if (start >= period->worked || start < 0)
        return start;
    period = duration > hours->longest ? hours->periods : period;
    while (period > hours->periods && period[-1].end - period[-1].start < duration)
        period--;
    return period->worked - duration;
}

static bool must_fit_one_period(const Graph *graph, int32_t task) {
    return graph->converts && task_is_unbroken(&graph->problem->tasks[task]);
}

static void renew_ends(Graph *graph, int32_t from) {
    const Links *links = graph->links;
    const int32_t *order = graph->order;
    const Ticks *duration = graph->duration;
    Ticks *end = graph->end;
    Ticks *ready = graph->ready;
    int32_t count = graph->window.last + 1;
    if (graph->is_plain) {
        for (int32_t place = from; place < count; place++) {
            int32_t task = order[place];
            Ticks by_job = end[links[task].previous[IN_JOB]];
            end[task] = ticks_max(by_job, end[links[task].previous[ON_UNIT]]) + duration[task];
            ready[task] = by_job;
        }
        return;
    }
    for (int32_t place = from; place < count; place++) {
        int32_t task = order[place];
        Ticks by_unit = end[links[task].previous[ON_UNIT]] + graph->setup[task];
        ready[task] = ready_in(graph, task, graph->hours[task]);
        end[task] = ticks_max(ready[task], by_unit) + duration[task];
        if (must_fit_one_period(graph, task))
            end[task] = unbroken_end(graph->hours[task], end[task], duration[task]);
    }
}

static void renew_tails(Graph *graph, int32_t from) {
    const Links *links = graph->links;
    const int32_t *order = graph->order;
    const Ticks *duration = graph->duration;
    Ticks *tail = graph->tail;
    Ticks *job_tail = graph->job_tail;
    int32_t first = graph->window.first;
    if (graph->is_plain) {
        for (int32_t place = from; place >= first; place--) {
            int32_t task = order[place];
            Ticks by_job = tail[links[task].next[IN_JOB]];
            tail[task] = ticks_max(by_job, tail[links[task].next[ON_UNIT]]) + duration[task];
            job_tail[task] = by_job;
        }
        return;
    }
    for (int32_t place = from; place >= first; place--) {
        int32_t task = order[place];
        int32_t next = links[task].next[ON_UNIT];
        job_tail[task] = job_tail_in(graph, task, graph->hours[task]);
        tail[task] = ticks_max(job_tail[task], tail[next] + graph->setup[next]) + duration[task];
        if (must_fit_one_period(graph, task))
            tail[task] = -unbroken_start(graph->hours[task], -tail[task], duration[task]);
    }
}

static Ticks lateness_of_window(const Graph *graph) {
    Ticks lateness = -TICKS_NEVER;
    for (int32_t place = graph->window.first; place <= graph->window.last; place++)
        lateness = ticks_max(lateness, graph_lateness_through(graph, graph->order[place]));
    return lateness;
}

static Ticks lateness_of_jobs(const Graph *graph) {
    const Problem *problem = graph->problem;
    Ticks lateness = -TICKS_NEVER;
    for (JobIndex j = 0; j < problem->shop->job_count; j++)
        if (graph_is_task(graph, graph_last_of(graph, j)))
            lateness = ticks_max(lateness, own_lateness(graph, graph_last_of(graph, j)));
    for (int32_t p = 0; p < problem->pin_count; p++)
        lateness = ticks_max(lateness, own_lateness(graph, problem->pins[p].task));
    return lateness;
}

void graph_renew(Graph *graph, Places changed) {
    renew_ends(graph, changed.first);
    renew_tails(graph, changed.last);
    graph->lateness = graph_has_window(graph) ? lateness_of_window(graph) : lateness_of_jobs(graph);
}
