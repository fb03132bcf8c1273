#include "core/sequencing/methods/annealing/trial.h"

#include <math.h>
#include <string.h>

enum {
    TASKS_BETWEEN_LOOKS = 16, /* at the energy so far */
    BYTES_PER_WORK = 10,      /* of copying */
    WORK_PER_TRY = 60,
    WORK_PER_JUDGED_TASK = 8,
    WORK_PER_ACCEPTED_TASK = 8,
    WORK_PER_COUNTED_CHANGE = 5,
    TRIES_PER_AUDIT = 64,   /* one in so many is finished, to learn from, however bad it is */
    RISES_REMEMBERED = 200, /* of those */
    /* A change has died out once this many tasks for each unit end as they did. */
    ALIKE_PER_UNIT = 2,
};

/* The margin is steered so that about this share of the gains is given up. */
#define SHARE_LOST 0.15
#define STEERING 0.2
#define MOST_RISE 20.0 /* that one trial counts for in the typical rise, in Trial.scale */

/* In the energy of a sum, against a tick of every job's end. */
#define EXCESS_WEIGHT 2.0 /* of a tick of excess; also in a maximum */
#define ENDS_WEIGHT 0.005 /* of a tick of every task's end; also in a maximum */
#define BUSY_IN_SUM 0.03  /* of a tick more work on every unit */
/* In the energy of a maximum, against a tick of the worst lateness. */
#define JOB_IN_MAXIMUM 0.05 /* of a tick by which a job stands in the way of a better value */
#define BUSY_IN_MAXIMUM 0.2
#define TIE_WEIGHT 0.001 /* of a moved task besides its cost, in Trial.scale */

/* A try replays half an interval needlessly, and copies the state once for each interval in about a
 * third of the list. This interval makes the two costs equal. */
static int32_t checkpoint_interval(const Search *search) {
    const Problem *problem = search->problem;
    double copy = (double)partial_bytes(&search->timetable.partial, problem) / BYTES_PER_WORK;
    double tasks =
        sqrt(2.0 * problem->task_count / 3 * copy / (double)timetable_cost(&search->timetable));
    return TASKS_BETWEEN_LOOKS * (int32_t)ceil(tasks / TASKS_BETWEEN_LOOKS);
}

bool trial_open(Trial *trial, Search *search, Arena *arena) {
    const Problem *problem = search->problem;
    size_t tasks = (size_t)problem->task_count;
    size_t jobs = (size_t)problem->job_count;
    int32_t interval = checkpoint_interval(search);
    int32_t count = (problem->task_count - 1) / interval + 1;
    *trial = (Trial){
        .search = search,
        .problem = problem,
        .costs = ARENA_NEW(arena, JobCost, jobs),
        .times = ARENA_NEW(arena, TaskTimes, tasks),
        .energies = ARENA_NEW(arena, double, tasks),
        .checkpoints = ARENA_NEW(arena, Checkpoint, (size_t)count),
        .job_ends = ARENA_NEW(arena, Ticks, jobs),
        .late = ARENA_NEW(arena, int32_t, jobs + (size_t)problem->pin_count),
        .trial_energies = ARENA_NEW(arena, double, tasks),
        .trial_checkpoints = ARENA_NEW(arena, Checkpoint, (size_t)count),
        .checkpoint_count = count,
        .interval = interval,
    };
    for (int32_t c = 0; !arena_failed(arena) && c < count; c++) {
        trial->checkpoints[c].partial = partial_make(problem, arena);
        trial->trial_checkpoints[c].partial = partial_make(problem, arena);
    }
    return timetable_open(&trial->timetable, problem, arena);
}

static JobCost cost_of_job(const Trial *trial, const ProblemJob *job) {
    const Search *search = trial->search;
    const Stage *stage = &search->stage;
    JobCost cost = {TICKS_NEVER, 1, TICKS_NEVER,
                    ticks_min(stage_latest_end(stage, job), search->timetable.latest_end),
                    TICKS_NEVER};
    for (int32_t g = 0; g < stage->limits.count; g++)
        if (goal_is_sum(stage->limits.items[g].kind) && cost.limited_due == TICKS_NEVER)
            cost.limited_due = goal_sum_origin(stage->limits.items[g].kind, job);
    if (!stage->minimises)
        return cost;
    if (stage_is_minimax(stage)) {
        cost.origin = stage_due_date(stage, job);
        cost.weight = JOB_IN_MAXIMUM;
        Ticks best = openshop_goal_value(stage->goal, &search->score.figures);
        cost.due = ticks_min(cost.origin + best - 1, TICKS_NEVER);
    } else {
        cost.due = goal_sum_origin(stage->goal, job);
        cost.weight = job->weight;
    }
    return cost;
}

static void set_energy(Trial *trial) {
    const Problem *problem = trial->problem;
    const Stage *stage = &trial->search->stage;
    double weights = 0;
    for (JobIndex j = 0; j < problem->job_count; j++) {
        trial->costs[j] = cost_of_job(trial, &problem->jobs[j]);
        weights += stage_is_minimax(stage) ? 1 : trial->costs[j].weight;
    }
    trial->sum_limit = INFINITY;
    for (int32_t g = stage->limits.count - 1; g >= 0; g--)
        if (goal_is_sum(stage->limits.items[g].kind))
            trial->sum_limit = (double)stage->limits.items[g].value;
    double mean_weight = fmax(1, weights / problem->job_count);
    trial->scale = mean_weight * (double)problem->mean_task;
    trial->per_excess = stage->minimises ? EXCESS_WEIGHT * fmax(weights, 1) : 1;
    bool is_maximum = stage->minimises && stage_is_minimax(stage);
    double guidance = trial->is_unguided ? 0 : is_maximum ? 1 : mean_weight * problem->job_count;
    trial->per_end = guidance * ENDS_WEIGHT / problem->task_count;
    trial->per_busy = guidance * (is_maximum ? BUSY_IN_MAXIMUM : BUSY_IN_SUM) / problem->unit_count;
    /* Among plans of equal value, fewer moves are better. */
    trial->per_move = (double)stage->change_cost + TIE_WEIGHT * trial->scale;
    trial->typical_rise = trial->rises > 0 ? trial->typical_rise : trial->scale;
    trial->margin = trial->margin > 0 ? trial->margin : trial->scale;
}

static inline double excess_of(const Trial *trial, const Totals *totals) {
    double over = totals->limited_sum - trial->sum_limit;
    return totals->excess + (over > 0 ? over : 0);
}

/* It only grows along the list. */
static inline double energy_of(const Trial *trial, const Totals *totals) {
    return totals->cost + trial->per_excess * excess_of(trial, totals) + totals->guide +
           (double)totals->worst;
}

/* Whether any of those tasks ends at another time than in the current plan. */
static inline bool add_tasks(const Trial *trial, const Plan *plan, int32_t from, int32_t until,
                             Totals *totals) {
    const Problem *problem = trial->problem;
    Ticks ends = 0;
    bool differs = false;
    for (int32_t place = from; place < until; place++) {
        int32_t task = plan->decisions[place].task;
        const TaskTimes *times = &trial->timetable.times[task];
        ends = ticks_plus(ends, times->span.end);
        differs |= times->span.end != trial->times[task].span.end;
        if ((times->job_end | times->missed) == 0)
            continue;
        JobIndex job = problem->tasks[task].job;
        const JobCost *cost = &trial->costs[job];
        Ticks end = times->job_end;
        totals->excess += (double)times->missed;
        if (end == 0)
            continue;
        totals->cost += cost->weight * (double)ticks_max(0, end - cost->due);
        totals->worst = ticks_max(totals->worst, end - cost->origin);
        if (end > cost->latest)
            totals->excess += (double)(end - cost->latest);
        if (end > cost->limited_due)
            totals->limited_sum += problem->jobs[job].weight * (double)(end - cost->limited_due);
    }
    const PartialSchedule *partial = &trial->timetable.partial;
    totals->ends += (double)ends;
    totals->guide = trial->per_end * totals->ends +
                    trial->per_busy * (double)(partial->setup_time + partial->work_time);
    return differs;
}

static void save(const Trial *trial, Checkpoint *checkpoint, const Totals *totals, int32_t place) {
    partial_copy(&checkpoint->partial, &trial->timetable.partial, trial->problem);
    checkpoint->totals = *totals;
    checkpoint->place = place;
}

/* What changes against the previous plan add to the energy. */
static double judge_changes(Trial *trial, const Plan *plan) {
    Search *search = trial->search;
    Changes changes = changes_count(&search->changes, plan);
    trial->trial_merit = (Merit){fmax(0, (double)changes.moved - search->stage.most_moved),
                                 changes.unfrozen, .moved = changes.moved};
    if (!trial->problem->earlier)
        return 0;
    budget_spend(&search->budget, (int64_t)trial->problem->task_count * WORK_PER_COUNTED_CHANGE);
    double unfrozen = search->stage.minimises ? trial->per_excess * changes.unfrozen : 0;
    return trial->per_move * changes.moved +
           (double)trial->problem->mean_task *
               (unfrozen + trial->per_excess * trial->trial_merit.excess);
}

/* Sets the trial's merit and energy, once all its tasks are placed. */
static void judge_whole(Trial *trial, const Totals *totals, double of_changes) {
    const Stage *stage = &trial->search->stage;
    Merit *merit = &trial->trial_merit;
    merit->excess += excess_of(trial, totals);
    if (stage->minimises)
        merit->value = (stage_is_minimax(stage) ? (double)totals->worst : totals->cost) +
                       (double)stage->change_cost * merit->moved;
    trial->trial_energy = energy_of(trial, totals) + of_changes;
}

/* What a trial may reach. */
typedef struct {
    double energy;     /* of its tasks, in all */
    double behind;     /* more than the current plan at the same place, besides the margin */
    int32_t same_from; /* from this place on, both lists have placed the same tasks */
    bool is_audit;
} Allowance;

/* Places the list from the trial's first checkpoint on. False if it is given up. `*was_behind` is
 * set if only an audit went on. */
static bool place_rest(Trial *trial, const Plan *plan, Allowance allowance, Totals *totals,
                       bool *was_behind) {
    int32_t count = trial->problem->task_count;
    int32_t place = trial->checkpoints[trial->first_checkpoint].place;
    int32_t checkpoint = trial->first_checkpoint + 1;
    int32_t alike_from = place; /* the tasks since then end as they do in the current plan */
    while (place < count) {
        int32_t look = place / TASKS_BETWEEN_LOOKS;
        int32_t next = timetable_place(&trial->timetable, plan, place,
                                       count_min(count, (look + 1) * TASKS_BETWEEN_LOOKS));
        if (add_tasks(trial, plan, place, next, totals) || next <= allowance.same_from)
            alike_from = next;
        trial->placed_until = place = next;
        double energy = energy_of(trial, totals);
        if (energy > allowance.energy && !allowance.is_audit)
            return false;
        if (place > allowance.same_from &&
            energy - trial->energies[look] > allowance.behind + trial->margin) {
            *was_behind = true;
            if (!allowance.is_audit)
                return false;
        }
        /* A change that has died out without a gain is not worth a long rest of the list. */
        int32_t alike = place - alike_from;
        if (alike > ALIKE_PER_UNIT * (int64_t)trial->problem->unit_count &&
            (count - place) / 2 > alike &&
            energy - trial->energies[look] > fmin(allowance.behind, 0) && !allowance.is_audit)
            return false;
        for (; look * TASKS_BETWEEN_LOOKS < place; look++)
            trial->trial_energies[look] = energy;
        for (; checkpoint < trial->checkpoint_count && checkpoint * trial->interval <= place;
             checkpoint++)
            save(trial, &trial->trial_checkpoints[checkpoint], totals, place);
    }
    return true;
}

static void list_late_tasks(Trial *trial) {
    const Problem *problem = trial->problem;
    bool has_excess = trial->merit.excess > 0;
    trial->late_count = 0;
    for (int32_t p = 0; has_excess && p < problem->pin_count; p++)
        if (trial->times[problem->pins[p].task].missed > 0)
            trial->late[trial->late_count++] = problem->pins[p].task;
    for (JobIndex j = 0; j < problem->job_count; j++) {
        const JobTimes *job = &trial->timetable.partial.jobs[j];
        trial->job_ends[j] = job->span.end;
        if (job->placed > 0 &&
            job->span.end > (has_excess ? trial->costs[j].latest : trial->costs[j].due))
            trial->late[trial->late_count++] = job->last;
    }
}

static void adopt(Trial *trial, const Plan *plan) {
    const Problem *problem = trial->problem;
    int32_t from = trial->checkpoints[trial->first_checkpoint].place;
    for (int32_t place = from; place < problem->task_count; place++)
        trial->times[plan->decisions[place].task] =
            trial->timetable.times[plan->decisions[place].task];
    for (int32_t look = from / TASKS_BETWEEN_LOOKS;
         look * TASKS_BETWEEN_LOOKS < problem->task_count; look++)
        trial->energies[look] = trial->trial_energies[look];
    for (int32_t c = trial->first_checkpoint + 1; c < trial->checkpoint_count; c++) {
        Checkpoint old = trial->checkpoints[c];
        trial->checkpoints[c] = trial->trial_checkpoints[c];
        trial->trial_checkpoints[c] = old;
    }
    trial->energy = trial->trial_energy;
    trial->merit = trial->trial_merit;
    list_late_tasks(trial);
    budget_spend(&trial->search->budget,
                 (int64_t)(problem->task_count - from + problem->job_count) *
                     WORK_PER_ACCEPTED_TASK);
}

static void charge(const Trial *trial) {
    int32_t placed = trial->placed_until - trial->checkpoints[trial->first_checkpoint].place;
    int64_t copy =
        (int64_t)partial_bytes(&trial->timetable.partial, trial->problem) / BYTES_PER_WORK;
    budget_spend(&trial->search->budget,
                 WORK_PER_TRY +
                     placed * (timetable_cost(&trial->timetable) + WORK_PER_JUDGED_TASK) +
                     (1 + placed / trial->interval) * copy);
}

void trial_load(Trial *trial, const Plan *plan) {
    Totals totals = {0};
    bool was_behind = false;
    set_energy(trial);
    timetable_reset(&trial->timetable, plan);
    save(trial, &trial->checkpoints[0], &totals, 0);
    trial->first_checkpoint = 0;
    trial->of_changes = judge_changes(trial, plan);
    place_rest(trial, plan, (Allowance){INFINITY, INFINITY, INT32_MAX}, &totals, &was_behind);
    charge(trial);
    judge_whole(trial, &totals, trial->of_changes);
    trial->guide = totals.guide;
    adopt(trial, plan);
}

/* Takes a finished trial into the typical rise, if it is worse by a whole tick and keeps the
 * limits.
 */
static void note_rise(Trial *trial, const Totals *totals) {
    double rise = trial->trial_energy - trial->energy - (totals->guide - trial->guide);
    if (rise < 0.5 ||
        (trial->search->stage.minimises && trial->trial_merit.excess > trial->merit.excess) ||
        trial->trial_merit.unfrozen > trial->merit.unfrozen || rise > (double)TICKS_MAX)
        return;
    trial->rises += trial->rises < RISES_REMEMBERED;
    trial->typical_rise *= pow(fmin(rise, MOST_RISE * trial->scale) / trial->typical_rise,
                               1.0 / (double)(trial->rises + 1));
}

bool trial_accepts(Trial *trial, const Plan *plan, Changed changed, double allowed) {
    const Problem *problem = trial->problem;
    double of_changes = judge_changes(trial, plan);
    Allowance allowance = {trial->energy + allowed - of_changes,
                           allowed + trial->of_changes - of_changes, changed.last,
                           ++trial->tries % TRIES_PER_AUDIT == 0};
    if (allowance.energy < 0 || arena_failed(trial->timetable.arena))
        return false;
    /* A change at a checkpoint's own place could make the load before it larger. */
    int32_t first = changed.first / trial->interval;
    while (first > 0 && trial->checkpoints[first].place >= changed.first)
        first--;
    const Checkpoint *checkpoint = &trial->checkpoints[first];
    Totals totals = checkpoint->totals;
    bool was_behind = false;
    trial->first_checkpoint = first;
    partial_copy(&trial->timetable.partial, &checkpoint->partial, problem);
    bool accepts = place_rest(trial, plan, allowance, &totals, &was_behind);
    charge(trial);
    if (accepts) {
        judge_whole(trial, &totals, of_changes);
        accepts = trial->trial_energy <= trial->energy + allowed;
        if (allowance.is_audit)
            note_rise(trial, &totals);
    }
    if (accepts) {
        trial->guide = totals.guide;
        double gain = fmin(1, (trial->energy - trial->trial_energy) / trial->scale);
        if (allowance.is_audit && gain > 0)
            trial->margin *= exp(STEERING * gain * (was_behind - SHARE_LOST));
        trial->of_changes = of_changes;
        adopt(trial, plan);
        return true;
    }
    for (int32_t place = checkpoint->place; problem->has_parallel && place < trial->placed_until;
         place++)
        trial->timetable.times[plan->decisions[place].task] =
            trial->times[plan->decisions[place].task];
    return false;
}

bool merit_is_better(Merit a, Merit b) {
    if (a.excess != b.excess)
        return a.excess < b.excess;
    if (a.unfrozen != b.unfrozen)
        return a.unfrozen < b.unfrozen;
    return a.value != b.value ? a.value < b.value : a.moved < b.moved;
}
