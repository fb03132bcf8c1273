#include "core/sequencing/methods/dispatch/rule.h"

#include <math.h>

static const struct {
    double for_sums, for_maxima;
} DEFAULTS[FACTOR_COUNT] = {
    [FACTOR_SLACK] = {0.19, 0.2},     [FACTOR_LEAD_TIME] = {1.1, 1},
    [FACTOR_QUEUE] = {1.6, 0.2},      [FACTOR_SETUP] = {3.4, 3},
    [FACTOR_IDLE] = {3.4, 4},         [FACTOR_NOTICE] = {2, 1},
    [FACTOR_BREAKS] = {0.65, 0},      [FACTOR_DETOUR] = {2, 2},
    [FACTOR_DURATION] = {0.4, 0.4},   [FACTOR_WORK_LEFT] = {0.2, 1},
    [FACTOR_PRICE] = {8, 2},          [FACTOR_BOTTLENECK] = {6, 1},
    [FACTOR_CREW] = {1, 1},           [FACTOR_FILL] = {0.7, 0.7},
    [FACTOR_LOOK_AHEAD] = {0.3, 0.3}, [FACTOR_EARLIER_ORDER] = {0.3, 0.1},
    [FACTOR_PATIENCE] = {5, 5},
};

/* In logarithms. */
#define WIDEST_PRICE 20.0

#define UNCERTAINTY 8.0 /* of a job's end, in mean tasks */
#define STEEPEST 50.0   /* in Priorities.steepness, or the end of the calendar would outweigh all */
#define PER_WEIGHT 0.6  /* in a rank, on the logarithm of a job's weight */
#define ELSEWHERE 3.0   /* in the rank of a task on another machine than in the previous plan */
#define TYPICAL_FILL 0.6 /* of an oven */
#define LEAST_CREW 0.01  /* that a machine is taken to occupy */

Rule rule_make(const Problem *problem, Arena *arena) {
    return (Rule){
        .job_ranks = ARENA_NEW(arena, double, (size_t)problem->job_count),
        .job_leads = ARENA_NEW(arena, double, (size_t)problem->job_count),
        .pin_margins = ARENA_NEW(arena, Ticks, (size_t)problem->pin_count),
        .machine_prices = ARENA_NEW(arena, double, (size_t)problem->shop->machine_count),
    };
}

static double time_needed(const ProblemMachine *machine, double work) {
    Ticks share = (Ticks)(work / machine->unit_count) + 1;
    return (double)ticks_min(working_time_reaches(machine->staffed_hours, share), TICKS_MAX);
}

/* The machine time that the mode takes. On an oven that is its share of a typical load. */
static double machine_time(const Problem *problem, const Mode *mode) {
    double capacity = (double)problem->machines[mode->machine].capacity;
    if (capacity == 0 || mode->task >= problem->production_count)
        return (double)mode->duration;
    return (double)mode->duration *
           fmin(1, (double)task_size(problem, mode->task) / (TYPICAL_FILL * capacity));
}

/* Work without a choice is counted first; the rest goes where it would be done soonest. */
static void estimate_loads(Priorities *priorities) {
    const Problem *problem = priorities->problem;
    double *work = priorities->loads;
    for (int has_choice = 0; has_choice <= 1; has_choice++) {
        for (const Task *task = problem->tasks; task < problem->tasks + problem->task_count;
             task++) {
            const Mode *best = &problem->modes[task->first_mode];
            double soonest = INFINITY;
            if ((task->mode_count > 1) != has_choice)
                continue;
            for (int32_t i = 0; has_choice && i < task->mode_count; i++) {
                const Mode *mode = &problem->modes[task->first_mode + i];
                double end = time_needed(&problem->machines[mode->machine],
                                         work[mode->machine] + machine_time(problem, mode));
                best = end < soonest ? mode : best;
                soonest = fmin(soonest, end);
            }
            const Staffing *staffing = mode_staffing(problem, (int32_t)(best - problem->modes));
            work[best->machine] += machine_time(problem, best);
            priorities->crews[best->machine] +=
                machine_time(problem, best) * staffing->hundredths / WHOLE_PERSON *
                fmin(1, (double)staffing->attended / (double)best->duration);
        }
    }
    priorities->span = 1;
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++) {
        priorities->crews[m] = work[m] > 0 ? fmax(LEAST_CREW, priorities->crews[m] / work[m]) : 1;
        work[m] = work[m] > 0 ? time_needed(&problem->machines[m], work[m]) : 0;
        priorities->span = fmax(priorities->span, work[m]);
    }
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++)
        priorities->loads[m] /= priorities->span;
}

/* The longest hours of any machine that has work. */
static const WorkingTime *shop_hours(const Priorities *priorities) {
    const Problem *problem = priorities->problem;
    const WorkingTime *longest = problem->machines[problem->modes[0].machine].staffed_hours;
    Ticks until = (Ticks)priorities->span;
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++) {
        const WorkingTime *hours = problem->machines[m].staffed_hours;
        if (priorities->loads[m] > 0 &&
            working_time_before(hours, until) > working_time_before(longest, until))
            longest = hours;
    }
    return longest;
}

/* Fills Priorities.steepness, for twice the time that the work needs. Each point is a mean over the
 * time after it, with weights that fall exponentially, like the chance that a job ends so much
 * later than expected. */
static void measure_steepness(Priorities *priorities) {
    const WorkingTime *clock = priorities->clock;
    Ticks step = 2 * working_time_before(clock, (Ticks)priorities->span) / STEEPNESS_POINTS + 1;
    double kept = exp(-(double)step / (UNCERTAINTY * (double)priorities->problem->mean_task));
    Ticks next = working_time_reaches(clock, STEEPNESS_POINTS * step);
    double ratio = fmin(STEEPEST, (double)next / (double)(STEEPNESS_POINTS * step));
    for (int32_t point = STEEPNESS_POINTS - 1; point >= 0; point--) {
        Ticks time = working_time_reaches(clock, point * step);
        ratio = fmin(STEEPEST, kept * ratio + (1 - kept) * (double)(next - time) / (double)step);
        priorities->steepness[point] = log(ratio);
        next = time;
    }
    priorities->points_per_tick = 1 / (double)step;
}

void priorities_open(Priorities *priorities, const Problem *problem, Arena *arena) {
    size_t machines = (size_t)problem->shop->machine_count;
    *priorities = (Priorities){
        .tasks = ARENA_NEW(arena, Urgency, (size_t)problem->task_count),
        .modes = ARENA_NEW(arena, double, (size_t)problem->mode_count),
        .machines = ARENA_NEW(arena, double, machines),
        .problem = problem,
        .loads = ARENA_NEW(arena, double, machines),
        .crews = ARENA_NEW(arena, double, machines),
        .prices = ARENA_NEW(arena, double, machines),
        .dues = ARENA_NEW(arena, double, (size_t)problem->job_count),
        .weights = ARENA_NEW(arena, double, (size_t)problem->job_count),
        .feeding = ARENA_NEW(arena, double, (size_t)problem->job_count),
        .beyond = ARENA_NEW(arena, double, (size_t)problem->job_count),
    };
    if (arena_failed(arena))
        return;
    estimate_loads(priorities);
    priorities->clock = shop_hours(priorities);
    measure_steepness(priorities);
}

typedef struct {
    Priorities *priorities;
    const Rule *rule;
    double weights[FACTOR_COUNT];
    double mean_task;
} Ranking;

/* When a job without a due date, or whose date is no goal, should end: at once where its flow time
 * leads, and otherwise when all the work could be done and every other job is due. */
static double due_without_date(const Priorities *priorities, bool heeds_dues) {
    const Problem *problem = priorities->problem;
    double due = problem->goals.items[0].kind == GOAL_TOTAL_FLOW_TIME ? 0 : priorities->span;
    for (JobIndex j = 0; heeds_dues && j < problem->job_count; j++)
        if (problem->jobs[j].due < TICKS_NEVER)
            due = fmax(due, (double)problem->jobs[j].due);
    return due;
}

/* When each job should end, and what it weighs. Once the worst tardiness is a limit, that limit
 * speaks for the dates. By deadlines, the jobs without one stand back. */
static void set_dues(const Ranking *ranking, const Stage *stage) {
    Priorities *priorities = ranking->priorities;
    const Problem *problem = priorities->problem;
    GoalKind leading = problem->goals.items[0].kind;
    bool heeds_dues = leading == GOAL_TOTAL_TARDINESS ||
                      (leading == GOAL_MAX_TARDINESS && stage->limits.count == 0);
    double without_date = due_without_date(priorities, heeds_dues);
    for (JobIndex j = 0; j < problem->shop->job_count; j++) {
        const ProblemJob *job = &problem->jobs[j];
        bool has_deadline = problem->shop->jobs[j].deadline < TICKS_NEVER;
        double due = heeds_dues && job->due < TICKS_NEVER ? (double)job->due : without_date;
        if (ranking->rule->by_deadlines)
            due = has_deadline ? INFINITY : fmax(due, without_date) + 2 * priorities->span;
        due = fmin(due, (double)stage_latest_end(stage, job));
        priorities->dues[j] = (double)working_time_before(priorities->clock, (Ticks)due);
        priorities->weights[j] = job->weight;
        priorities->beyond[j] = 0;
    }
}

/* An assembly ends only when all its parts have, so each part is ranked by the work of the whole.
 */
static void add_up_assemblies(Priorities *priorities) {
    const Problem *problem = priorities->problem;
    for (int32_t place = 0; problem->jobs_before.first && place < problem->shop->job_count;
         place++) {
        JobIndex index = problem->job_order[place];
        double work = 0;
        for (int32_t t = problem->jobs[index].first_task; t < job_end_task(&problem->jobs[index]);
             t++)
            work += priorities->prices[problem->modes[problem->tasks[t].first_mode].machine] *
                    (double)problem->tasks[t].duration / (double)problem->mean_task;
        for (int32_t a = 0; a < arcs_count(&problem->jobs_before, index); a++) {
            JobIndex before = arcs_item(&problem->jobs_before, index, a);
            work += priorities->feeding[before] / arcs_count(&problem->jobs_after, before);
        }
        priorities->feeding[index] = work;
    }
}

/* Ranks the task's modes. Returns the cheapest. */
static const Mode *rank_modes(const Ranking *ranking, const Task *task) {
    Priorities *priorities = ranking->priorities;
    const Mode *modes = priorities->problem->modes + task->first_mode;
    double *ranks = priorities->modes + task->first_mode;
    int32_t cheapest = 0;
    for (int32_t i = 0; i < task->mode_count; i++) {
        ranks[i] = priorities->prices[modes[i].machine] * (double)modes[i].duration;
        cheapest = ranks[i] < ranks[cheapest] ? i : cheapest;
    }
    double least = ranks[cheapest];
    for (int32_t i = 0; i < task->mode_count; i++)
        ranks[i] =
            i == cheapest ? 0 : ranking->weights[FACTOR_DETOUR] * logf((float)(ranks[i] / least));
    return &modes[cheapest];
}

/* In a parallel job only the task's own successors must follow it. They are ranked already. */
static double latest_end_by_arcs(const Priorities *priorities, int32_t task, double of_job) {
    const Arcs *after = &priorities->problem->tasks_after;
    for (int32_t a = 0; a < arcs_count(after, task); a++)
        of_job = fmin(of_job, priorities->tasks[arcs_item(after, task, a)].urgent_at);
    return of_job;
}

/* Ranks the tasks by their starts in the previous plan too, and their machines there first. A new
 * task counts as planned for the time at which it becomes urgent. */
static void add_previous_order(const Ranking *ranking) {
    Priorities *priorities = ranking->priorities;
    const Problem *problem = priorities->problem;
    for (int32_t t = 0; t < problem->production_count; t++) {
        const Task *task = &problem->tasks[t];
        const EarlierTask *earlier = &problem->earlier->tasks[t];
        double start = earlier->was_planned
                           ? (double)working_time_before(priorities->clock, earlier->span.start)
                           : fmax(0, priorities->tasks[t].urgent_at);
        priorities->tasks[t].rank +=
            ranking->weights[FACTOR_EARLIER_ORDER] * start / ranking->mean_task;
        for (int32_t m = task->first_mode;
             earlier->mode != NONE && m < task->first_mode + task->mode_count; m++)
            priorities->modes[m] = m == earlier->mode ? 0 : priorities->modes[m] + ELSEWHERE;
    }
}

/* From the job's last task back to its first, and on to the jobs before it. */
static void rank_job(const Ranking *ranking, JobIndex index) {
    Priorities *priorities = ranking->priorities;
    const Problem *problem = priorities->problem;
    const ProblemJob *job = &problem->jobs[index];
    const double *weights = ranking->weights;
    double mean = ranking->mean_task;
    double latest_end = priorities->dues[index] - ranking->rule->job_leads[index] * mean;
    double latest_start = latest_end;
    double earliest = latest_end;
    double priced_work = priorities->beyond[index];
    double base = ranking->rule->job_ranks[index] -
                  (priorities->for_sums ? PER_WEIGHT * log(priorities->weights[index]) : 0);
    for (int32_t t = job_end_task(job) - 1; t >= job->first_task; t--) {
        const Task *task = &problem->tasks[t];
        const Mode *mode = rank_modes(ranking, task);
        double price = priorities->prices[mode->machine];
        double length = (double)mode->duration / mean;
        priced_work += price * length;
        if (job->parallel)
            latest_start = latest_end_by_arcs(priorities, t, latest_end);
        latest_start -= (double)task->wait + weights[FACTOR_LEAD_TIME] * (double)mode->duration;
        Urgency *urgency = &priorities->tasks[t];
        if (priorities->for_sums)
            *urgency = (Urgency){base + weights[FACTOR_DURATION] * logf((float)length) +
                                     weights[FACTOR_WORK_LEFT] * logf((float)priced_work),
                                 latest_start, priorities->dues[index]};
        else
            *urgency = (Urgency){base + weights[FACTOR_DURATION] * length +
                                     priorities->per_slack * latest_start,
                                 latest_start};
        latest_start -= weights[FACTOR_QUEUE] * price * mean;
        earliest = fmin(earliest, latest_start);
    }
    for (int32_t a = 0; a < arcs_count(&problem->jobs_before, index); a++) {
        JobIndex before = arcs_item(&problem->jobs_before, index, a);
        priorities->dues[before] = fmin(priorities->dues[before], earliest);
        if (problem->jobs[before].due == TICKS_NEVER)
            priorities->beyond[before] = fmax(
                priorities->beyond[before], priorities->beyond[index] + priorities->feeding[index] -
                                                priorities->feeding[before]);
        priorities->weights[before] = fmax(priorities->weights[before], priorities->weights[index]);
    }
}

void priorities_set(Priorities *priorities, const Rule *rule, const Stage *stage) {
    const Problem *problem = priorities->problem;
    Ranking ranking = {priorities, rule, .mean_task = (double)problem->mean_task};
    priorities->for_sums = goal_is_sum(problem->goals.items[0].kind) && !rule->by_deadlines;
    for (Factor factor = 0; factor < FACTOR_COUNT; factor++)
        ranking.weights[factor] =
            (priorities->for_sums ? DEFAULTS[factor].for_sums : DEFAULTS[factor].for_maxima) *
            exp(rule->factors[factor]);
    priorities->per_slack = ranking.weights[FACTOR_SLACK] / ranking.mean_task;
    priorities->per_lost_tick = ranking.weights[FACTOR_SETUP] / ranking.mean_task;
    priorities->per_idle_tick = ranking.weights[FACTOR_IDLE] / ranking.mean_task;
    priorities->per_steepness = ranking.weights[FACTOR_BREAKS];
    /* The makespan is better served by machines that never idle. */
    priorities->notice =
        problem->goals.items[0].kind == GOAL_MAKESPAN
            ? 0
            : (Ticks)fmin(ranking.weights[FACTOR_NOTICE] * ranking.mean_task, (double)TICKS_MAX);
    priorities->look_ahead = fmin(1, ranking.weights[FACTOR_LOOK_AHEAD]);
    priorities->patience =
        (Ticks)fmin(ranking.weights[FACTOR_PATIENCE] * ranking.mean_task, (double)TICKS_MAX);
    priorities->per_fill = ranking.weights[FACTOR_FILL];
    for (MachineIndex m = 0; m < problem->shop->machine_count; m++) {
        double spare = 1 - priorities->loads[m];
        double exponent = rule->machine_prices[m] - ranking.weights[FACTOR_PRICE] * spare;
        priorities->prices[m] = exp(fmax(-WIDEST_PRICE, fmin(WIDEST_PRICE, exponent)));
        priorities->machines[m] = ranking.weights[FACTOR_BOTTLENECK] * spare -
                                  rule->machine_prices[m] +
                                  ranking.weights[FACTOR_CREW] * log(priorities->crews[m]);
    }
    set_dues(&ranking, stage);
    add_up_assemblies(priorities);
    for (int32_t place = problem->shop->job_count - 1; place >= 0; place--)
        rank_job(&ranking, problem->job_order[place]);
    if (keeps_to_previous(problem))
        add_previous_order(&ranking);
}
