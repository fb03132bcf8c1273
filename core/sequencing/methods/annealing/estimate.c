#include "core/sequencing/methods/annealing/estimate.h"

#include <math.h>

enum {
    WORK_PER_LOADED = 8, /* task */
    WORK_PER_MOVED = 60,
    WORK_PER_TIMED = 24,
    WORK_PER_ENDED = 22,    /* job */
    WORK_PER_LOAD = 15,     /* more for a timed task, where there are ovens */
    WORK_PER_CALENDAR = 14, /* more for a timed task, where there are calendars */
};

/* A move is given up once the jobs so far cost this much more than is allowed, in Energy.scale.
 * Later jobs can make up for a part of a sum, but hardly for a maximum. */
#define MARGIN_IN_SUM 5.0
#define MARGIN_IN_MAXIMUM 0.2
#define MOST_PUT_BACK 3.0 /* tasks that one move is expected to return to a previous plan */

/* What a task would have after the move. */
typedef struct Timed {
    EstimatedTask times;
    int32_t task;
} Timed;

/* What a job had before it. */
typedef struct EndedJob {
    JobIndex job;
    int32_t last_task;
    Ticks end;
} EndedJob;

Estimate estimate_make(const Energy *energy, List *list, Arena *arena) {
    const Problem *problem = list->problem;
    size_t tasks = (size_t)problem->task_count;
    size_t jobs = (size_t)problem->job_count;
    Ticks *ends = ARENA_NEW(arena, Ticks, tasks + 1);
    return (Estimate){
        .energy = energy,
        .problem = problem,
        .list = list,
        .tasks = ARENA_NEW(arena, EstimatedTask, tasks),
        .job_ends = ARENA_NEW(arena, Ticks, jobs),
        .last_tasks = ARENA_NEW(arena, int32_t, jobs),
        .neighbours = neighbours_make(list, arena),
        .ends = ends ? ends + 1 : NULL,
        .timed = ARENA_NEW(arena, Timed, tasks),
        .job_loads = ARENA_NEW(arena, int64_t, jobs),
        .ended = ARENA_NEW(arena, EndedJob, tasks),
    };
}

/* When a job's first task, or any of a parallel job, may start; and the task that sets this. */
static Keyed ready_by_arcs(const Estimate *estimate, int32_t index, bool on_oven) {
    const Problem *problem = estimate->problem;
    const Task *task = &problem->tasks[index];
    Keyed ready = {problem->jobs[task->job].release, NONE};
    int32_t count = arcs_count(&problem->tasks_before, index);
    for (int32_t a = 0; a < count; a++) {
        int32_t before = arcs_item(&problem->tasks_before, index, a);
        Ticks time = estimate->ends[before] + problem->tasks[before].wait;
        /* With transfer lots, all but one lot of the shorter task overlap the other. */
        int32_t lots =
            problem->has_lots && !on_oven ? task_rules(problem, before)->transfer_lots : 1;
        Ticks shorter = ticks_min(task->duration, problem->tasks[before].duration);
        time -= lots > 1 ? shorter - ticks_shared(shorter, lots) : 0;
        ready = time > ready.key ? (Keyed){time, before} : ready;
    }
    for (int32_t a = 0; count == 0 && a < arcs_count(&problem->jobs_before, task->job); a++) {
        JobIndex before = arcs_item(&problem->jobs_before, task->job, a);
        int32_t last = estimate->last_tasks[before];
        Ticks time = estimate->job_ends[before] + problem->tasks[last].wait;
        ready = time > ready.key ? (Keyed){time, last} : ready;
    }
    return ready;
}

static inline bool is_parallel(const Problem *problem, int32_t task) {
    return problem->has_parallel && problem->jobs[problem->tasks[task].job].parallel;
}

static inline Keyed ready_by_job(const Estimate *estimate, int32_t task, bool on_oven) {
    int32_t before = estimate->neighbours.in_job[task].before;
    if (before == NONE || is_parallel(estimate->problem, task))
        return ready_by_arcs(estimate, task, on_oven);
    return (Keyed){estimate->ends[before] + estimate->problem->tasks[before].wait, before};
}

/* Also makes the tasks of the jobs after this one due. */
static void set_job_end(Estimate *estimate, JobIndex job, int32_t last_task) {
    const Problem *problem = estimate->problem;
    estimate->job_ends[job] = estimate->ends[last_task];
    estimate->last_tasks[job] = last_task;
    for (int32_t a = 0; a < arcs_count(&problem->jobs_after, job); a++) {
        const ProblemJob *after = &problem->jobs[arcs_item(&problem->jobs_after, job, a)];
        for (int32_t t = after->first_task; t < job_end_task(after); t++)
            make_due(&estimate->neighbours, t, true);
    }
}

static bool ends_job_as_before(const Estimate *estimate, JobIndex job, int32_t task) {
    return estimate->job_ends[job] == estimate->ends[task] && estimate->last_tasks[job] == task;
}

/* The job now ends with that task. */
static void end_job(Estimate *estimate, int32_t task) {
    JobIndex job = estimate->problem->tasks[task].job;
    if (ends_job_as_before(estimate, job, task))
        return;
    estimate->ended[estimate->ended_count++] =
        (EndedJob){job, estimate->last_tasks[job], estimate->job_ends[job]};
    energy_add_job(estimate->energy, job, estimate->job_ends[job], -1, &estimate->totals);
    energy_add_job(estimate->energy, job, estimate->ends[task], 1, &estimate->totals);
    set_job_end(estimate, job, task);
}

/* Of tasks that end together it takes the last in the list. Each of the others may be about to be
 * timed again, and would then ask for another search. */
static int32_t find_last_task(const Estimate *estimate, const ProblemJob *job) {
    const Ticks *ends = estimate->ends;
    const int32_t *places = estimate->list->places;
    int32_t last = job->first_task;
    for (int32_t t = last + 1; t < job_end_task(job); t++)
        if (ends[t] > ends[last] || (ends[t] == ends[last] && places[t] > places[last]))
            last = t;
    return last;
}

/* Passes the new end of a parallel job's task on to its successors, and to the job's end. */
static void pass_on_by_arcs(Estimate *estimate, int32_t task) {
    const Problem *problem = estimate->problem;
    JobIndex index = problem->tasks[task].job;
    int32_t count = arcs_count(&problem->tasks_after, task);
    for (int32_t a = 0; a < count; a++)
        make_due(&estimate->neighbours, arcs_item(&problem->tasks_after, task, a), true);
    if (estimate->last_tasks[index] == task)
        end_job(estimate, find_last_task(estimate, &problem->jobs[index]));
    else if (count == 0 && estimate->ends[task] > estimate->job_ends[index])
        end_job(estimate, task);
}

/* Passes a task's new times on to the totals, and to the tasks after it. */
static inline void pass_on(Estimate *estimate, int32_t task, const EstimatedTask *times) {
    const EstimatedTask *was = &estimate->tasks[task];
    Neighbours *neighbours = &estimate->neighbours;
    bool differs = times->span.end != was->span.end;
    estimate->ends[task] = times->span.end;
    estimate->totals.ends += (double)(times->span.end - was->span.end);
    estimate->totals.busy += (double)(times->busy - was->busy);
    estimate->totals.excess += (double)(times->missed - was->missed);
    make_due(neighbours, neighbours->on_unit[task].after, differs);
    if (!is_parallel(estimate->problem, task)) {
        make_due(neighbours, neighbours->in_job[task].after, differs);
        if (neighbours->in_job[task].after == NONE)
            end_job(estimate, task);
    } else if (differs) {
        pass_on_by_arcs(estimate, task);
    }
}

/* Times a task, or a load that is `ready` then and takes `length`, by its unit and calendar. With
 * `exact` times it takes those, and only works out the lag. */
static inline void time_work(const Estimate *estimate, Decision decision, Ticks ready, Ticks length,
                             int32_t pin, const TaskTimes *exact, EstimatedTask *times) {
    const Problem *problem = estimate->problem;
    const Task *task = &problem->tasks[decision.task];
    const ProblemMachine *machine = &problem->machines[problem->modes[decision.mode].machine];
    const EstimatedTask *was = &estimate->tasks[decision.task];
    int32_t before = estimate->neighbours.on_unit[decision.task].before;
    Ticks free = estimate->ends[before];
    Ticks setup = 0;
    if (task_is_maintenance(task))
        length = 0;
    else if (problem->has_setups && (before != NONE || pin == NONE))
        setup = setup_time(machine->setups,
                           before == NONE ? machine->initial_family : problem->tasks[before].family,
                           task->family);
    free = setup > 0 && problem->has_calendars
               ? working_time_span(machine->hours, free, setup, false).end
               : free + setup;
    Ticks from = ticks_max(free, ready);
    times->missed = 0;
    if (pin != NONE) {
        times->missed = ticks_max(0, from - problem->pins[pin].span.start);
        from = problem->pins[pin].span.start;
    }
    Window span =
        problem->has_calendars && length > 0
            ? working_time_span(machine->hours, from, length, task_runs_unbroken(task, machine))
            : (Window){from, from + length};
    /* A negative lag, or a maintenance's, moves with the task. Any other was a wait for people or
     * tools, which is taken to end at the same moment while the task follows the same one. */
    Ticks explained = span.end;
    if (exact)
        span = exact[decision.task].span;
    else if (was->lag < 0 || length == 0)
        span = (Window){span.start + ticks_min(was->lag, 0), span.end + was->lag};
    else if (was->lag > 0 && was->span.end > span.end && was->unit_before == before)
        span = was->span;
    times->span = span;
    times->lag = span.end - explained;
    times->busy = setup + length;
    times->unit_before = before;
}

static inline EstimatedTask *add_timed(Estimate *estimate, int32_t task, bool on_oven) {
    Timed *timed = &estimate->timed[estimate->timed_count++];
    Keyed ready = ready_by_job(estimate, task, on_oven);
    timed->task = task;
    timed->times.ready = ready.key;
    timed->times.job_before = ready.item;
    timed->times.joins_load = false;
    return &timed->times;
}

/* Whether the timetable would let the task into the load that is being timed, which begins with the
 * task `first` and has that much room left. */
static bool may_join(const Estimate *estimate, int32_t first, int32_t index, int64_t room) {
    const Problem *problem = estimate->problem;
    const Task *task = &problem->tasks[index];
    const int32_t *places = estimate->list->places;
    bool may = !task_is_maintenance(task) && task->family == problem->tasks[first].family &&
               task_size(problem, index) <= room &&
               (is_parallel(problem, index) || estimate->job_loads[task->job] != estimate->loads);
    for (int32_t a = 0; may && a < arcs_count(&problem->tasks_before, index); a++)
        may = places[arcs_item(&problem->tasks_before, index, a)] < places[first];
    for (int32_t a = 0; may && a < arcs_count(&problem->jobs_before, task->job); a++)
        may =
            estimate->job_loads[arcs_item(&problem->jobs_before, task->job, a)] != estimate->loads;
    return may;
}

/* Times as many of the `most` decisions as share the first one's load. Returns how many. */
static int32_t time_load(Estimate *estimate, const Decision *members, int32_t most,
                         const TaskTimes *exact) {
    const Problem *problem = estimate->problem;
    Timed *timed = estimate->timed + estimate->timed_count;
    int64_t room = problem->machines[problem->machine_of[members->unit]].capacity;
    Ticks ready = 0;
    Ticks length = 0;
    int32_t pin = NONE;
    int32_t count = 0;
    estimate->loads++;
    do {
        int32_t task = members[count].task;
        estimate->job_loads[problem->tasks[task].job] = estimate->loads;
        ready = ticks_max(ready, add_timed(estimate, task, true)->ready);
        length = ticks_max(length, problem->modes[members[count].mode].duration);
        pin = pin != NONE ? pin : problem->tasks[task].pin;
        room -= task < problem->production_count ? task_size(problem, task) : room;
    } while (++count < most &&
             (exact ? exact[members[count].task].span.end == exact[members->task].span.end
                    : may_join(estimate, members->task, members[count].task, room)));
    time_work(estimate, *members, ready, length, pin, exact, &timed->times);
    for (int32_t i = 0; i < count; i++) {
        EstimatedTask *times = &timed[i].times;
        if (i > 0)
            *times = (EstimatedTask){timed->times.span, times->ready, timed->times.lag,
                                     .unit_before = members[i - 1].task,
                                     .job_before = times->job_before};
        pass_on(estimate, members[i].task, times);
    }
    return count;
}

/* Times all that ask for the load at `place`. Returns the place of the last. */
static int32_t time_loads(Estimate *estimate, int32_t place, const TaskTimes *exact) {
    int32_t first = list_load_end(estimate->list, place, EARLIER);
    int32_t last = list_load_end(estimate->list, place, LATER);
    Timed *timed = estimate->timed + estimate->timed_count;
    for (place = first; place <= last;)
        place +=
            time_load(estimate, estimate->list->plan.decisions + place, last + 1 - place, exact);
    for (place = first; place <= last; place++) {
        timed[place - first].times.joins_load = place > first;
        estimate->neighbours.due[place / 64] &= ~(UINT64_C(1) << place % 64);
    }
    return last;
}

/* Only neighbours in the list share a load. So a load also changes when a task of another unit
 * comes between its members, or leaves from between them. */
static void make_changed_loads_due(Estimate *estimate, int32_t first, int32_t last) {
    const List *list = estimate->list;
    const Decision *decisions = list->plan.decisions;
    for (int32_t place = first; place <= last && place < estimate->problem->task_count; place++) {
        int32_t task = decisions[place].task;
        bool joins = place > 0 && decisions_share_load(decisions[place - 1], decisions[place]) &&
                     list_is_on_oven(list, place);
        if (joins == estimate->tasks[task].joins_load)
            continue;
        make_due(&estimate->neighbours, task, true);
        make_due(&estimate->neighbours, estimate->neighbours.on_unit[task].before, true);
    }
}

/* Times the tasks that are due, which makes later ones due. Gives up and returns false once the
 * energy, without its guide, has passed `limit`. */
static bool time_due_tasks(Estimate *estimate, const TaskTimes *exact, double limit) {
    const Problem *problem = estimate->problem;
    estimate->timed_count = estimate->ended_count = 0;
    estimate->totals = estimate->rating.totals;
    bool is_within = true;
    for (int32_t place = 0;
         is_within && (place = take_due(&estimate->neighbours, place)) != NONE;) {
        Decision decision = estimate->list->plan.decisions[place];
        if (list_is_on_oven(estimate->list, place)) {
            place = time_loads(estimate, place, exact);
        } else {
            EstimatedTask *times = add_timed(estimate, decision.task, false);
            time_work(estimate, decision, times->ready, problem->modes[decision.mode].duration,
                      problem->tasks[decision.task].pin, exact, times);
            pass_on(estimate, decision.task, times);
        }
        is_within = estimate->totals.cost + estimate->energy->per_excess * estimate->totals.excess +
                        (double)estimate->totals.worst <=
                    limit;
    }
    int64_t per_timed = WORK_PER_TIMED + problem->has_calendars * WORK_PER_CALENDAR +
                        problem->has_ovens * WORK_PER_LOAD;
    budget_spend(&estimate->energy->search->budget,
                 estimate->timed_count * per_timed +
                     (int64_t)estimate->ended_count * WORK_PER_ENDED);
    return is_within;
}

static void keep_timed(Estimate *estimate, const Rating *rating) {
    for (const Timed *timed = estimate->timed; timed < estimate->timed + estimate->timed_count;
         timed++)
        estimate->tasks[timed->task] = timed->times;
    estimate->rating = *rating;
}

static void undo_timed(Estimate *estimate) {
    for (const Timed *timed = estimate->timed; timed < estimate->timed + estimate->timed_count;
         timed++)
        estimate->ends[timed->task] = estimate->tasks[timed->task].span.end;
    while (estimate->ended_count > 0) {
        const EndedJob *ended = &estimate->ended[--estimate->ended_count];
        estimate->job_ends[ended->job] = ended->end;
        estimate->last_tasks[ended->job] = ended->last_task;
    }
    neighbours_undo_move(&estimate->neighbours);
}

void estimate_load(Estimate *estimate, const TaskTimes *times, const Rating *rating) {
    const Problem *problem = estimate->problem;
    neighbours_load(&estimate->neighbours);
    for (JobIndex j = 0; j < problem->job_count; j++) {
        const ProblemJob *job = &problem->jobs[j];
        for (int32_t t = job->first_task; t < job_end_task(job); t++) {
            const Window *span = &estimate->tasks[t].span;
            if (times[t].span.end != span->end || times[t].span.start != span->start)
                make_due(&estimate->neighbours, t, true);
            estimate->ends[t] = times[t].span.end;
        }
        int32_t last = find_last_task(estimate, job);
        if (job->task_count > 0 && !ends_job_as_before(estimate, j, last))
            set_job_end(estimate, j, last);
    }
    if (problem->has_ovens)
        make_changed_loads_due(estimate, 0, problem->task_count);
    time_due_tasks(estimate, times, INFINITY);
    keep_timed(estimate, rating);
    budget_spend(&estimate->energy->search->budget, (int64_t)problem->task_count * WORK_PER_LOADED);
}

static void find_worst_lateness(Estimate *estimate) {
    estimate->totals.worst = 0;
    for (JobIndex j = 0; j < estimate->problem->job_count; j++)
        estimate->totals.worst = ticks_max(
            estimate->totals.worst, estimate->job_ends[j] - estimate->energy->costs[j].origin);
    budget_spend(&estimate->energy->search->budget, estimate->problem->job_count);
}

bool estimate_accepts(Estimate *estimate, double allowed) {
    const Energy *energy = estimate->energy;
    List *list = estimate->list;
    const Rating *current = &estimate->rating;
    double most = current->energy + allowed;
    /* Counting the changes from a previous plan takes a pass over the list, so it comes last. */
    double least_of_changes = current->merit.unfrozen > 0 || current->merit.excess > 0
                                  ? 0
                                  : fmax(0, current->of_changes - MOST_PUT_BACK * energy->per_move);
    neighbours_follow_move(&estimate->neighbours);
    if (estimate->problem->has_ovens)
        make_changed_loads_due(estimate, list->changed.first, list->changed.last + 1);
    budget_spend(&energy->search->budget, list->work + (int64_t)list->moved_count * WORK_PER_MOVED);
    double limit = most - least_of_changes - energy_guide(energy, &current->totals) +
                   (stage_is_minimax(&energy->search->stage) ? MARGIN_IN_MAXIMUM : MARGIN_IN_SUM) *
                       energy->scale;
    bool accepts = time_due_tasks(estimate, NULL, limit);
    if (accepts && stage_is_minimax(&energy->search->stage))
        find_worst_lateness(estimate);
    if (accepts && energy_of_totals(energy, &estimate->totals) + least_of_changes <= most) {
        Rating rating = energy_rate_changes(energy, &list->plan);
        energy_rate(energy, &estimate->totals, &rating);
        if (rating.energy <= most) {
            keep_timed(estimate, &rating);
            return true;
        }
    }
    undo_timed(estimate);
    return false;
}
