/* Takes a job through the shop sooner without delaying others beyond their slack. Each of its steps
 * goes to the first place where it fits, or else ejects a few tasks, which go with their own jobs'
 * next steps to the first places where they fit (an ejection chain, Glover 1996). Other moves shift
 * all that follows them, which pins seldom allow. */
#include "core/sequencing/methods/annealing/mover.h"

enum {
    MOST_INSERTED = 32,
    MOST_EJECTED = 3, /* by one step */
    PASSES_APART = 6, /* the work between two backward passes, as a multiple of one */
    WORK_PER_PLACE = 25,
    WORK_PER_LATEST_START = 40,
};

#define EJECTING 0.7 /* the chance that a step may eject others */

/* A task's new place on a unit, between two that stay; either may be NONE. */
typedef struct {
    int32_t task, unit, before, after;
    int32_t first_ejected; /* the tasks from this one on, short of `after`, are ejected */
    Window span;
} Insertion;

typedef struct {
    const Mover *mover;
    const Estimate *estimate;
    Insertion insertions[MOST_INSERTED];
    int32_t count;
    int32_t ejected[MOST_INSERTED * MOST_EJECTED];
    int32_t ejected_count;
    double cost; /* of the jobs' new ends */
} Chain;

Slack slack_make(const Problem *problem, Arena *arena) {
    size_t tasks = (size_t)problem->task_count;
    return (Slack){ARENA_NEW(arena, Ticks, tasks), .marks = ARENA_NEW(arena, int64_t, tasks)};
}

/* The moment from which that much work ends by `end`. */
static Ticks start_for(const Problem *problem, const WorkingTime *hours, Ticks end, Ticks work) {
    if (!problem->has_calendars || work == 0 || end >= TICKS_BEYOND)
        return end - work;
    return working_time_reaches(hours, working_time_before(hours, end) - work + 1) - 1;
}

static const ProblemMachine *machine_of(const Problem *problem, int32_t unit) {
    return &problem->machines[problem->machine_of[unit]];
}

/* The latest end of a job that costs nothing more, and delays no job after it too much. */
static Ticks latest_job_end(const Mover *mover, JobIndex job) {
    const Problem *problem = mover->problem;
    const Estimate *estimate = &mover->current->estimate;
    const JobCost *cost = &estimate->energy->costs[job];
    Ticks end = ticks_min(ticks_min(cost->due, cost->latest), TICKS_BEYOND);
    for (int32_t a = 0; a < arcs_count(&problem->jobs_after, job); a++)
        end = ticks_min(
            end,
            mover->slack
                ->latest_starts[problem->jobs[arcs_item(&problem->jobs_after, job, a)].first_task]);
    return ticks_max(end, estimate->job_ends[job]);
}

static void find_latest_starts(const Mover *mover) {
    const Problem *problem = mover->problem;
    const Neighbours *neighbours = &mover->current->estimate.neighbours;
    Slack *slack = mover->slack;
    int64_t work = (int64_t)problem->task_count * WORK_PER_LATEST_START;
    if (mover->current->search->budget.spent < slack->next_pass)
        return;
    slack->next_pass = mover->current->search->budget.spent + PASSES_APART * work;
    mover->list->work += work;
    for (int32_t place = problem->task_count - 1; place >= 0; place--) {
        Decision decision = mover->list->plan.decisions[place];
        const Task *task = &problem->tasks[decision.task];
        const ProblemMachine *machine = machine_of(problem, decision.unit);
        int32_t next = neighbours->in_job[decision.task].after;
        Ticks end = next == NONE ? latest_job_end(mover, task->job)
                                 : slack->latest_starts[next] - task->wait;
        next = neighbours->on_unit[decision.task].after;
        if (next != NONE)
            end = ticks_min(end, start_for(problem, machine->hours, slack->latest_starts[next],
                                           setup_time(machine->setups, task->family,
                                                      problem->tasks[next].family)));
        Ticks start = span_of(mover, decision.task).start;
        slack->latest_starts[decision.task] =
            task->pin != NONE ? start
                              : ticks_max(start, start_for(problem, machine->hours, end,
                                                           problem->modes[decision.mode].duration));
    }
}

static bool has_left(const Chain *chain, int32_t task) {
    return chain->mover->slack->marks[task] == chain->mover->slack->mark;
}

static void take_out(const Chain *chain, int32_t task) {
    chain->mover->slack->marks[task] = chain->mover->slack->mark;
}

static bool is_movable(const Mover *mover, int32_t task) {
    const Task *own = &mover->problem->tasks[task];
    return own->pin == NONE && !task_is_maintenance(own) &&
           !list_is_on_oven(mover->list, mover->list->places[task]);
}

/* The task's nearest neighbour in that direction on its unit that stays; or NONE. */
static int32_t next_staying(const Chain *chain, int32_t task, int32_t direction) {
    const Links *links = chain->estimate->neighbours.on_unit;
    do
        task = direction == LATER ? links[task].after : links[task].before;
    while (task != NONE && has_left(chain, task));
    return task;
}

/* The last task of the unit that stays and starts before `time`, and the next. */
static Insertion place_at(const Chain *chain, int32_t task, int32_t unit, Ticks time) {
    const Mover *mover = chain->mover;
    int32_t place = mover->list->places[task];
    int32_t near = list_next_on_unit(mover->list, place, EARLIER, unit);
    near = near != NONE ? near : list_next_on_unit(mover->list, place, LATER, unit);
    Insertion at = {task, unit, NONE, NONE};
    if (near == NONE)
        return at;
    at.before = task_at(mover, near);
    at.after = next_staying(chain, at.before, LATER);
    at.before = has_left(chain, at.before) ? next_staying(chain, at.before, EARLIER) : at.before;
    for (; at.before != NONE && span_of(mover, at.before).start >= time;
         at.before = next_staying(chain, at.before, EARLIER))
        at.after = at.before;
    for (; at.after != NONE && span_of(mover, at.after).start < time;
         at.after = next_staying(chain, at.after, LATER))
        at.before = at.after;
    return at;
}

/* Sets the span that the mode would have at that place. */
static void time_insertion(const Chain *chain, const Mode *mode, Ticks ready, Insertion *at) {
    const Problem *problem = chain->mover->problem;
    const ProblemMachine *machine = &problem->machines[mode->machine];
    int32_t before = at->before;
    Ticks free = chain->estimate->ends[before];
    for (const Insertion *other = chain->insertions; other < chain->insertions + chain->count;
         other++) {
        if (other->unit == at->unit && other->before == at->before && other->span.end > free) {
            free = other->span.end;
            before = other->task;
        }
    }
    Ticks setup = setup_time(
        machine->setups, before == NONE ? machine->initial_family : problem->tasks[before].family,
        problem->tasks[at->task].family);
    free = setup > 0 ? working_time_span(machine->hours, free, setup, false).end : free;
    at->span = working_time_span(machine->hours, ticks_max(free, ready), mode->duration,
                                 task_is_unbroken(&problem->tasks[at->task]));
    chain->mover->list->work += WORK_PER_PLACE;
}

static bool fits_before(const Chain *chain, const Insertion *at, int32_t after) {
    const Problem *problem = chain->mover->problem;
    return after == NONE || at->span.end + setup_time(machine_of(problem, at->unit)->setups,
                                                      problem->tasks[at->task].family,
                                                      problem->tasks[after].family) <=
                                chain->mover->slack->latest_starts[after];
}

/* The place, on any of the task's units, where it ends first, with up to `ejected` tasks taken out.
 * Its unit is NONE if none ends before `until`. */
static Insertion find_place(const Chain *chain, int32_t index, Ticks ready, Ticks until,
                            int32_t ejected) {
    const Mover *mover = chain->mover;
    const Problem *problem = mover->problem;
    const Task *task = &problem->tasks[index];
    Insertion best = {index, NONE, .span.end = until};
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        const Mode *mode = &problem->modes[m];
        const ProblemMachine *machine = &problem->machines[mode->machine];
        if (machine->capacity > 0)
            continue;
        int32_t unit = machine->first_unit + random_index(mover->random, machine->unit_count);
        Insertion at = place_at(chain, index, unit, ready);
        /* The task that would be running then can wait or make way too. */
        if (at.before != NONE && chain->estimate->ends[at.before] > ready && flip_coin(mover))
            at = (Insertion){index, unit, next_staying(chain, at.before, EARLIER), at.before};
        for (;; at.before = at.after, at.after = next_staying(chain, at.after, LATER)) {
            time_insertion(chain, mode, ready, &at);
            if (at.span.end >= best.span.end)
                break;
            int32_t after = at.after;
            for (int32_t left = ejected;
                 left > 0 && !fits_before(chain, &at, after) && is_movable(mover, after); left--)
                after = next_staying(chain, after, LATER);
            if (fits_before(chain, &at, after)) {
                best = at;
                best.first_ejected = at.after;
                best.after = after;
                break;
            }
        }
    }
    return best;
}

/* Counts what it costs, or saves, if the job ends then. */
static void add_job_end(Chain *chain, JobIndex job, Ticks end) {
    const JobCost *cost = &chain->estimate->energy->costs[job];
    Ticks due = ticks_min(cost->due, cost->latest);
    chain->cost += cost->weight *
                   (double)(ticks_max(end, due) - ticks_max(chain->estimate->job_ends[job], due));
}

static void add_insertion(Chain *chain, const Insertion *at) {
    chain->insertions[chain->count++] = *at;
    if (chain->estimate->neighbours.in_job[at->task].after == NONE)
        add_job_end(chain, chain->mover->problem->tasks[at->task].job, at->span.end);
}

/* Inserts a step of the job that is to end sooner. False if it has no place. */
static bool insert_step(Chain *chain, int32_t task, Ticks ready) {
    const Mover *mover = chain->mover;
    take_out(chain, task);
    Insertion at = find_place(chain, task, ready, TICKS_BEYOND, 0);
    if (random_fraction(mover->random) < EJECTING) {
        Ticks until = at.span.end - random_below(mover->random, mover->problem->mean_task);
        Insertion sooner =
            find_place(chain, task, ready, until, random_distance(mover, MOST_EJECTED));
        at = sooner.unit != NONE ? sooner : at;
    }
    if (at.unit == NONE)
        return false;
    for (int32_t other = at.first_ejected; other != at.after;
         other = next_staying(chain, other, LATER)) {
        take_out(chain, other);
        chain->ejected[chain->ejected_count++] = other;
    }
    add_insertion(chain, &at);
    return true;
}

/* Puts an ejected task, and as many of its job's next steps as must follow, where they fit. */
static bool put_elsewhere(Chain *chain, int32_t task) {
    const Mover *mover = chain->mover;
    for (Ticks ready = chain->estimate->tasks[task].ready;;) {
        if (!is_movable(mover, task) || chain->count == MOST_INSERTED)
            return false;
        take_out(chain, task);
        Insertion at = find_place(chain, task, ready, TICKS_BEYOND, 0);
        if (at.unit == NONE)
            return false;
        add_insertion(chain, &at);
        ready = at.span.end + mover->problem->tasks[task].wait;
        task = chain->estimate->neighbours.in_job[task].after;
        if (task == NONE || has_left(chain, task) || ready <= mover->slack->latest_starts[task])
            return true;
    }
}

static void shift_into_place(const Mover *mover, const Insertion *at) {
    List *list = mover->list;
    mover_assign(mover, at->task, at->unit);
    if (at->after != NONE && list->places[at->task] > list->places[at->after])
        list_shift(list, list->places[at->task], list->places[at->after]);
    else if (at->before != NONE && list->places[at->task] < list->places[at->before])
        list_shift(list, list->places[at->task], list->places[at->before]);
}

void reinsert_job(const Mover *mover, Conflict conflict) {
    const Estimate *estimate = &mover->current->estimate;
    const Links *in_job = estimate->neighbours.in_job;
    Chain chain = {mover, estimate};
    find_latest_starts(mover);
    mover->slack->mark++;
    int32_t task = conflict.task;
    while (in_job[task].before != NONE && is_movable(mover, in_job[task].before) &&
           flip_coin(mover))
        task = in_job[task].before;
    for (Ticks ready = estimate->tasks[task].ready;
         task != NONE && is_movable(mover, task) && !has_left(&chain, task) &&
         chain.count < MOST_INSERTED / 2;
         task = in_job[task].after) {
        if (!insert_step(&chain, task, ready))
            return;
        ready = chain.insertions[chain.count - 1].span.end + mover->problem->tasks[task].wait;
    }
    int32_t own_count = chain.count;
    for (int32_t i = 0; i < chain.ejected_count && chain.cost <= mover->allowed; i++)
        if (!put_elsewhere(&chain, chain.ejected[i]))
            return;
    if (chain.cost > mover->allowed)
        return;
    /* In this order, no task drags another step of its job along. */
    for (int32_t i = chain.count - 1; i >= own_count; i--)
        shift_into_place(mover, &chain.insertions[i]);
    for (int32_t i = 0; i < own_count; i++)
        shift_into_place(mover, &chain.insertions[i]);
}
