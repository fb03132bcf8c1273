#include "core/sequencing/methods/annealing/rule_annealing.h"

#include <math.h>

#include "core/sequencing/methods/annealing/cooling.h"
#include "core/sequencing/methods/dispatch/dispatcher.h"

enum {
    MOST_JOBS_CHANGED = 4, /* in one move */
    DRAWS_FOR_A_LATE_JOB = 3,
    MOST_HURRIES = 12,      /* dispatches that may be spent on missed deadlines and pins */
    TRIES_FOR_FACTORS = 50, /* over which moves of the factors give way to the others */
    TRIES_PER_JOB = 500,    /* in a run */
};

/* Of the worse moves, accepted at the start and at the end of a run. */
#define FIRST_SHARE 0.02
#define LAST_SHARE 0.002
/* Shares of the moves. */
#define FOR_FACTORS 0.03 /* at least */
#define FOR_URGENCY 0.4  /* of those */
#define FOR_CORRECTIONS 0.4
#define FOR_PRICES 0.25
#define WITH_THE_HINT 0.7 /* of a job's: it is hurried if late, and held back if early */
/* The largest steps, in the rule's own units. */
#define FACTOR_STEP 1.0
#define PRICE_STEP 1.0
#define RANK_STEP 2.5
#define LEAD_STEP 5.0
#define WIDEST_FACTOR 5.0
/* In a correction of the leads. */
#define LEAST_CORRECTED 0.05 /* the least share of the jobs that it takes */
#define CORRECTION 0.5       /* the largest part of a job's lateness that it adds */
#define EARLY 0.3            /* how much earliness counts against lateness */

typedef struct {
    double *number;
    double was;
} Change;

struct RuleAnnealing {
    Search *search;
    Dispatcher *dispatcher;
    Rule rule;
    Plan plan;
    Cooling cooling;
    Ticks *ends;     /* per job, under the current rule */
    Change *changes; /* of the latest move */
    int32_t change_count;
};

RuleAnnealing *rule_annealing_make(Search *search, Arena *arena) {
    const Problem *problem = search->problem;
    RuleAnnealing made = {
        .search = search,
        .dispatcher = dispatcher_make(&search->timetable, arena),
        .rule = rule_make(problem, arena),
        .plan = plan_make(problem, arena),
        .cooling = {.first_share = FIRST_SHARE,
                    .last_share = LAST_SHARE,
                    .most_tries = (int64_t)TRIES_PER_JOB * (problem->job_count + 1)},
        .changes = ARENA_NEW(arena, Change, (size_t)problem->job_count + 2 * MOST_JOBS_CHANGED),
        .ends = ARENA_NEW(arena, Ticks, (size_t)problem->job_count),
    };
    return arena_copy(arena, &made, 1, sizeof made);
}

static Score dispatch(RuleAnnealing *annealing, Method method) {
    Search *search = annealing->search;
    int64_t work =
        dispatcher_run(annealing->dispatcher, &annealing->rule, &search->stage, &annealing->plan);
    budget_spend(&search->budget, work);
    return search_offer(search, &annealing->plan, method);
}

static void remember_ends(RuleAnnealing *annealing) {
    const Search *search = annealing->search;
    for (JobIndex j = 0; j < search->problem->job_count; j++)
        annealing->ends[j] = search->timetable.partial.jobs[j].span.end;
}

/* Keeps the other setting of a switch if that is better. */
static void try_switch(RuleAnnealing *annealing, bool *setting, Score *score) {
    *setting = !*setting;
    Score other = dispatch(annealing, METHOD_DISPATCH);
    if (score_compare(annealing->search->problem, &other, score) < 0) {
        *score = other;
        remember_ends(annealing);
    } else {
        *setting = !*setting;
    }
}

/* Hurries the jobs that miss their deadlines, leaves more time for the setups that miss their pins,
 * and dispatches again, a few times. */
static void hurry_overdue_jobs(RuleAnnealing *annealing, Score *score) {
    Search *search = annealing->search;
    const Problem *problem = search->problem;
    for (int32_t round = 0; score->violation > 0 && round < MOST_HURRIES && search->budget.used < 1;
         round++) {
        bool hurries = false;
        for (JobIndex j = 0; j < problem->shop->job_count; j++) {
            Ticks overrun = annealing->ends[j] - problem->jobs[j].deadline;
            if (overrun <= 0 || annealing->ends[j] >= TICKS_BEYOND)
                continue;
            annealing->rule.job_ranks[j] -= 1;
            annealing->rule.job_leads[j] += LEAD_STEP;
            hurries = true;
        }
        for (int32_t p = 0; p < problem->pin_count && problem->has_setups; p++) {
            Ticks *margin = &annealing->rule.pin_margins[p];
            bool is_missed = search->timetable.times[problem->pins[p].task].missed > 0;
            if (is_missed)
                *margin = ticks_min(2 * *margin + problem->mean_task / 2 + 1, TICKS_MAX);
            hurries |= is_missed;
        }
        if (!hurries)
            return;
        Ticks violation = score->violation;
        *score = dispatch(annealing, METHOD_DISPATCH);
        remember_ends(annealing);
        if (score->violation == violation)
            return;
    }
}

void rule_annealing_begin(RuleAnnealing *annealing) {
    const Problem *problem = annealing->search->problem;
    Score score = dispatch(annealing, METHOD_DISPATCH);
    remember_ends(annealing);
    if (problem->pin_count > 0 && problem->preemption_counts[PREEMPTION_ANY] > 0)
        try_switch(annealing, &annealing->rule.fills_gaps, &score);
    if (annealing->search->score.violation > 0)
        hurry_overdue_jobs(annealing, &score);
    if (annealing->search->score.violation > 0)
        try_switch(annealing, &annealing->rule.by_deadlines, &score);
    if (problem->task_count > problem->production_count)
        try_switch(annealing, &annealing->rule.maintains_first, &score);
    cooling_begin(&annealing->cooling, annealing->search, &score);
}

static void change(RuleAnnealing *annealing, double *number, double by) {
    annealing->changes[annealing->change_count++] = (Change){number, *number};
    *number += by;
}

/* Between -size and size. */
static double random_step(Random *random, double size) {
    return size * (2 * random_fraction(random) - 1);
}

static bool factor_matters(const Problem *problem, Factor factor) {
    return factor >= FACTOR_EARLIER_ORDER ? keeps_to_previous(problem)
           : factor >= FACTOR_FILL        ? problem->has_ovens
                                          : factor != FACTOR_CREW || problem->staffing;
}

/* The factors that say when a job becomes urgent matter most, and are drawn most often. */
static void change_factor(RuleAnnealing *annealing) {
    Random *random = &annealing->search->random;
    int32_t count = random_fraction(random) < FOR_URGENCY ? FACTOR_SETUP : FACTOR_COUNT;
    Factor drawn = FACTOR_SLACK;
    do
        drawn = (Factor)random_index(random, count);
    while (!factor_matters(annealing->search->problem, drawn));
    double *factor = &annealing->rule.factors[drawn];
    double step = random_step(random, FACTOR_STEP);
    change(annealing, factor, fabs(*factor + step) < WIDEST_FACTOR ? step : -step);
}

static void change_price(RuleAnnealing *annealing) {
    Random *random = &annealing->search->random;
    MachineIndex machine = random_index(random, annealing->search->problem->shop->machine_count);
    change(annealing, &annealing->rule.machine_prices[machine], random_step(random, PRICE_STEP));
}

/* How much later than it should the job ends under the current rule; negative if it is early. */
static Ticks lateness(const RuleAnnealing *annealing, JobIndex index) {
    const Search *search = annealing->search;
    const Stage *stage = &search->stage;
    const ProblemJob *job = &search->problem->jobs[index];
    Ticks target = stage_latest_end(stage, job);
    if (stage->minimises && stage->goal == GOAL_TOTAL_TARDINESS)
        target = ticks_min(target, job->due);
    else if (stage->minimises && stage->goal == GOAL_TOTAL_FLOW_TIME)
        target = job->release;
    else if (stage->minimises)
        target = ticks_min(target, stage_due_date(stage, job) + search->value - 1);
    return annealing->ends[index] - target;
}

static void change_job(RuleAnnealing *annealing) {
    Search *search = annealing->search;
    Random *random = &search->random;
    JobIndex job = random_index(random, search->problem->shop->job_count);
    for (int32_t draw = 1; draw < DRAWS_FOR_A_LATE_JOB && lateness(annealing, job) <= 0; draw++)
        job = random_index(random, search->problem->shop->job_count);
    double size = random_fraction(random);
    bool hurries = (random_fraction(random) < WITH_THE_HINT) == (lateness(annealing, job) > 0);
    double sign = hurries ? 1 : -1;
    change(annealing, &annealing->rule.job_ranks[job], -sign * size * RANK_STEP);
    change(annealing, &annealing->rule.job_leads[job], sign * size * LEAD_STEP);
}

/* Lead time iteration (Vepsalainen and Morton 1988): some of the late jobs become urgent sooner,
 * and some of the early ones later, by a part of what they are off. */
static void correct_leads(RuleAnnealing *annealing) {
    Search *search = annealing->search;
    const Problem *problem = search->problem;
    double share = pow(LEAST_CORRECTED, random_fraction(&search->random));
    double part = CORRECTION * random_fraction(&search->random);
    for (JobIndex j = 0; j < problem->shop->job_count; j++) {
        double off = part * (double)lateness(annealing, j) / (double)problem->mean_task;
        if (random_fraction(&search->random) < share)
            change(annealing, &annealing->rule.job_leads[j],
                   off > 0 ? fmin(off + 1, LEAD_STEP) : fmax(EARLY * off, -LEAD_STEP));
    }
}

static void make_move(RuleAnnealing *annealing) {
    Search *search = annealing->search;
    double draw = random_fraction(&search->random);
    double for_factors =
        fmax(FOR_FACTORS, 1 - (double)annealing->cooling.tries / TRIES_FOR_FACTORS);
    annealing->change_count = 0;
    if (draw < for_factors)
        change_factor(annealing);
    else if (draw < for_factors + FOR_PRICES)
        change_price(annealing);
    else if (draw > 1 - FOR_CORRECTIONS)
        correct_leads(annealing);
    else
        for (int32_t count = 1 + random_index(&search->random, MOST_JOBS_CHANGED); count > 0;
             count--)
            change_job(annealing);
}

void rule_annealing_run(RuleAnnealing *annealing) {
    Search *search = annealing->search;
    while (search_goes_on(search)) {
        if (cooling_progress(&annealing->cooling, search) >= 1)
            rule_annealing_begin(annealing);
        make_move(annealing);
        Score score = dispatch(annealing, METHOD_ANNEALING);
        if (cooling_accepts(&annealing->cooling, search, &score)) {
            remember_ends(annealing);
            continue;
        }
        while (annealing->change_count > 0) {
            Change undone = annealing->changes[--annealing->change_count];
            *undone.number = undone.was;
        }
    }
}
