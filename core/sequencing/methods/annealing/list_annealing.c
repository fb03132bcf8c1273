#include "core/sequencing/methods/annealing/list_annealing.h"

#include <math.h>

#include "core/sequencing/methods/annealing/cooling.h"
#include "core/sequencing/methods/annealing/operators.h"

enum {
    TRIES_PER_REVIEW = 256, /* of the operators' weights and the temperature */
};

#define TRIES_PER_PAIR 60.0 /* of tasks, in a run */
/* A run's first temperature is HOTTEST times the typical rise of a move, if the stage affords far
 * more than AMPLE_TRIES for each task. With fewer it is lower, since the run could not mend what
 * the heat undoes. A maximum gets less, because many moves leave it as it is. */
#define HOTTEST 0.2
#define AMPLE_TRIES 1500.0
#define FOR_A_MAXIMUM 0.5
#define COOLING 0.3       /* the factor by which the temperature falls over a run */
#define REHEAT 3.0        /* the factor on the temperature of a hotter run */
#define REHEAT_TASKS 60.0 /* this over the number of tasks is that factor in a small shop */
/* In Energy.scale, the most that one move counts for in its operator's gain, and in the typical
 * rise. */
#define MOST_GAIN 3.0
#define MOST_RISE 20.0
/* This part of a rise that is accepted counts against the operator, or one that only undoes its own
 * moves would seem the best. */
#define RISE_COUNTED 0.7
#define RISES_REMEMBERED 200.0
#define FOR_SAMPLES 0.02 /* the share of the work that goes into the typical rise */
/* A batch that seems to be a record is confirmed early, if this many times the work of the last
 * confirmation has been done since. */
#define RECORD_GAP 3.0

struct ListAnnealing {
    Search *search;
    Batch batch;
    Mover mover;
    Slack slack;
    Problem mirrored;
    Timetable mirror;
    Operators operators;
    Plan record; /* the best plan of this run */
    Merit record_merit;
    bool has_new_record;
    int64_t value; /* the search's best, when this method last stopped */
    /* A run cools from hot to cold in a number of tries, or by the end of the stage. */
    int64_t tries, most_tries;
    double began_at; /* the share of the budget that was used then */
    double hottest, temperature;
    int64_t runs;
    /* By how much a worse move is worse, if it keeps the limits: a sample's geometric mean. */
    double typical_rise;
    int32_t rises;
    int64_t next_sample, next_record; /* as budget.spent; see FOR_SAMPLES and RECORD_GAP */
};

/* Justification packs work against shared resources, so it serves the makespan of a shop that has
 * them. The mirrored shop only reverses the order; it is a guide, and need not be exact. */
static bool open_mirror(ListAnnealing *annealing, Arena *arena) {
    const Search *search = annealing->search;
    const Problem *problem = search->problem;
    if (!shares_people_or_tools(problem) || !search->stage.minimises ||
        search->stage.goal != GOAL_MAKESPAN || problem->pin_count > 0 ||
        problem->task_count > problem->production_count ||
        problem->preemption_counts[PREEMPTION_ANY] > 0 || problem->has_lots)
        return true;
    annealing->mirrored = *problem;
    annealing->mirrored.tasks_before = problem->tasks_after;
    annealing->mirrored.tasks_after = problem->tasks_before;
    annealing->mirrored.jobs_before = problem->jobs_after;
    annealing->mirrored.jobs_after = problem->jobs_before;
    annealing->mover.mirror = &annealing->mirror;
    annealing->mover.keys = ARENA_NEW(arena, Ticks, (size_t)problem->task_count);
    return timetable_open(&annealing->mirror, &annealing->mirrored, arena);
}

ListAnnealing *list_annealing_make(Search *search, Arena *arena) {
    const Problem *problem = search->problem;
    ListAnnealing *annealing = ARENA_NEW(arena, ListAnnealing, 1);
    if (!annealing)
        return NULL;
    annealing->search = search;
    annealing->record = plan_make(problem, arena);
    annealing->mover = (Mover){problem, &annealing->batch.list, &annealing->batch, &search->random,
                               &annealing->slack};
    annealing->slack = slack_make(problem, arena);
    if (!batch_open(&annealing->batch, search, arena) || !open_mirror(annealing, arena))
        return NULL;
    operators_open(&annealing->operators, &annealing->mover);
    return annealing;
}

/* A rise of the energy that is accepted, by the Metropolis rule. */
static double draw_allowance(const ListAnnealing *annealing) {
    return -annealing->temperature * log(random_fraction(&annealing->search->random));
}

/* The allowance is drawn before the move is judged, so that a bad one can be given up early. */
static bool make_move(ListAnnealing *annealing, const Operator *op) {
    annealing->mover.allowed = draw_allowance(annealing);
    return operator_move(op, &annealing->mover);
}

static void offer_record(ListAnnealing *annealing) {
    if (annealing->has_new_record)
        search_try(annealing->search, &annealing->record, METHOD_ANNEALING);
    annealing->has_new_record = false;
}

/* A record is offered to the search when the slice ends; but at once if it meets the bound, or
 * lowers a maximum and so changes the energy. */
static void note_if_record(ListAnnealing *annealing) {
    Search *search = annealing->search;
    Batch *batch = &annealing->batch;
    Merit merit = batch->trial.rating.merit;
    if (!merit_is_better(merit, annealing->record_merit))
        return;
    plan_copy(&annealing->record, &batch->confirmed, search->problem);
    budget_spend(&search->budget, search->problem->task_count);
    annealing->record_merit = merit;
    annealing->has_new_record = true;
    bool is_new_target = stage_is_minimax(&search->stage) && merit.value < (double)search->value;
    if (merit.excess > 0 || !(is_new_target || merit.value <= (double)search->bound))
        return;
    offer_record(annealing);
    batch_load(batch, &batch->confirmed);
}

/* What a fall of the energy counts for in an operator's gain. */
static double credit(const ListAnnealing *annealing, double gain) {
    double most = MOST_GAIN * fmax(annealing->batch.energy.scale, annealing->temperature);
    return gain < 0 ? RISE_COUNTED * gain : fmin(gain, most);
}

/* Has the timetable judge the batch. Its moves share the work, and earn their gains if it holds. */
static void confirm_batch(ListAnnealing *annealing) {
    Batch *batch = &annealing->batch;
    const Budget *budget = &annealing->search->budget;
    int32_t count = batch->count;
    int64_t spent = budget->spent;
    if (count == 0)
        return;
    double estimated = batch->estimate.rating.energy;
    bool holds = batch_confirm(batch, draw_allowance(annealing), false);
    double surprise = credit(annealing, estimated - batch->trial.rating.energy) / count;
    for (int32_t o = 0; o < annealing->operators.count; o++) {
        Operator *op = &annealing->operators.items[o];
        if (op->batch_moves == 0)
            continue;
        op->gain += holds ? op->batch_gain + op->batch_moves * surprise : 0;
        op->work += (double)(budget->spent - spent) * op->batch_moves / count;
        op->batch_gain = 0;
        op->batch_moves = 0;
    }
    annealing->next_record =
        budget->spent + (int64_t)(RECORD_GAP * (double)(budget->spent - spent));
    note_if_record(annealing);
}

static double progress_by_tries(const ListAnnealing *annealing) {
    return (double)annealing->tries / (double)annealing->most_tries;
}

/* Every fourth run is hotter, to get further from the best plan. In a shop of a few tasks a better
 * plan may lie beyond moves that are all far worse, so there every other run is. */
static double reheat(const ListAnnealing *annealing) {
    double few_tasks = REHEAT_TASKS / annealing->search->problem->task_count;
    return annealing->runs % 2 != 0 ? 1 : fmax(few_tasks, annealing->runs % 4 == 0 ? REHEAT : 1);
}

static void begin_run(ListAnnealing *annealing) {
    Search *search = annealing->search;
    double tasks = search->problem->task_count;
    offer_record(annealing);
    Plan start = search->best;
    /* The other priority of the pins needs another list, so it seldom wins in a single move. */
    if (search->problem->pin_count > 0 && annealing->runs % 3 == 2)
        start.pin_priority = start.pin_priority == PINS_FIRST ? PINS_IN_TURN : PINS_FIRST;
    batch_load(&annealing->batch, &start);
    if (annealing->rises == 0)
        annealing->typical_rise = annealing->batch.energy.scale;
    annealing->record_merit = (Merit){INFINITY};
    note_if_record(annealing);
    annealing->runs++;
    annealing->tries = 0;
    annealing->most_tries = (int64_t)(TRIES_PER_PAIR * tasks * tasks) + TRIES_PER_REVIEW;
    annealing->began_at = search->budget.used;
    double work = fmax(0, search->stage_until - search->budget.used) * budget_size(&search->budget);
    /* For each task, if a try places about a third of them. */
    double tries = 3 * work / (tasks * tasks * (double)timetable_cost(&search->timetable));
    annealing->hottest = HOTTEST * sqrt(tries / (tries + AMPLE_TRIES)) * reheat(annealing);
    if (search->stage.minimises && stage_is_minimax(&search->stage))
        annealing->hottest *= FOR_A_MAXIMUM;
}

static void review(ListAnnealing *annealing) {
    double done = fmax(progress_by_budget(annealing->search, annealing->began_at),
                       progress_by_tries(annealing));
    operators_review(&annealing->operators);
    if (done >= 1) {
        confirm_batch(annealing);
        begin_run(annealing);
        done = 0;
    }
    /* The last factor takes it to 0, so that a run ends in a local minimum. */
    annealing->temperature =
        annealing->typical_rise * annealing->hottest * pow(COOLING, done) * (1 - pow(done, 6));
}

/* Takes the latest trial into the typical rise, if it is worse by a whole tick than `before` and
 * keeps the limits. */
static void note_rise(ListAnnealing *annealing, const Rating *before) {
    const Energy *energy = &annealing->batch.energy;
    const Rating *after = &annealing->batch.trial.latest;
    double rise = after->energy - energy_guide(energy, &after->totals) -
                  (before->energy - energy_guide(energy, &before->totals));
    if (rise < 0.5 || rise > (double)TICKS_MAX || after->merit.unfrozen > before->merit.unfrozen ||
        (annealing->search->stage.minimises && after->merit.excess > before->merit.excess))
        return;
    annealing->rises += annealing->rises < RISES_REMEMBERED;
    annealing->typical_rise *= pow(fmin(rise, MOST_RISE * energy->scale) / annealing->typical_rise,
                                   1.0 / (annealing->rises + 1));
}

/* Has the timetable alone judge a move. False if the move has changed nothing. */
static bool try_exactly(ListAnnealing *annealing, const Operator *op, bool finishes) {
    if (!make_move(annealing, op))
        return false;
    batch_confirm(&annealing->batch, annealing->mover.allowed, finishes);
    return true;
}

/* The operator is drawn evenly, so that the temperature does not depend on the weights. */
static void take_sample(ListAnnealing *annealing) {
    Search *search = annealing->search;
    Operators *operators = &annealing->operators;
    confirm_batch(annealing);
    int64_t spent = search->budget.spent;
    Rating before = annealing->batch.trial.rating;
    if (!try_exactly(annealing, &operators->items[random_index(&search->random, operators->count)],
                     true))
        return;
    note_rise(annealing, &before);
    annealing->next_sample =
        spent + (int64_t)((double)(search->budget.spent - spent) / FOR_SAMPLES);
    note_if_record(annealing);
}

static void try_without_estimate(ListAnnealing *annealing, Operator *op) {
    const Budget *budget = &annealing->search->budget;
    const Rating *rating = &annealing->batch.trial.rating;
    confirm_batch(annealing);
    int64_t spent = budget->spent;
    double energy = rating->energy;
    try_exactly(annealing, op, false);
    op->gain += credit(annealing, energy - rating->energy);
    op->work += (double)(budget->spent - spent);
    note_if_record(annealing);
}

static void try_by_estimate(ListAnnealing *annealing, Operator *op) {
    Batch *batch = &annealing->batch;
    const Budget *budget = &annealing->search->budget;
    const Rating *rating = &batch->estimate.rating;
    int64_t spent = budget->spent;
    double energy = rating->energy;
    bool is_added = make_move(annealing, op) && batch_add(batch, annealing->mover.allowed);
    op->work += (double)(budget->spent - spent);
    if (!is_added)
        return;
    op->batch_gain += credit(annealing, energy - rating->energy);
    op->batch_moves++;
    if (batch->count >= (int32_t)batch->most ||
        (budget->spent >= annealing->next_record &&
         merit_is_better(rating->merit, annealing->record_merit)))
        confirm_batch(annealing);
}

static void try_move(ListAnnealing *annealing) {
    Search *search = annealing->search;
    if (search->budget.spent >= annealing->next_sample)
        take_sample(annealing);
    Operator *op = operators_draw(&annealing->operators, &search->random);
    if (op->kind->is_about_resources)
        try_without_estimate(annealing, op);
    else
        try_by_estimate(annealing, op);
    op->tries++;
    search->steps++;
}

void list_annealing_run(ListAnnealing *annealing) {
    Search *search = annealing->search;
    if (annealing->runs == 0 ||
        (search->value < annealing->value && search->value != search->taken_value))
        begin_run(annealing);
    while (search_goes_on(search)) {
        try_move(annealing);
        if (++annealing->tries % TRIES_PER_REVIEW == 0)
            review(annealing);
    }
    confirm_batch(annealing);
    offer_record(annealing);
    annealing->value = search->value;
}

static bool has_work_left(const Search *search) {
    return search->budget.spent < search->slice_until && search->budget.used < 1;
}

/* Whether the task is begun for only a small part of it, and of a typical task, before a break. */
static bool begins_briefly(const ListAnnealing *annealing, Decision decision) {
    enum {
        PARTS = 5
    };
    const Problem *problem = annealing->search->problem;
    const Task *task = &problem->tasks[decision.task];
    const Mode *mode = &problem->modes[decision.mode];
    Ticks start = annealing->batch.trial.times[decision.task].span.start;
    Ticks piece = working_period_at(problem->machines[mode->machine].hours, start)->end - start;
    return !task_is_maintenance(task) && task->pin == NONE &&
           piece <= ticks_min(mode->duration, problem->mean_task) / PARTS;
}

/* The last tasks first: they cost the least to try, and have the least to disturb. */
static void put_off_brief_starts(ListAnnealing *annealing) {
    Search *search = annealing->search;
    List *list = &annealing->batch.list;
    annealing->batch.energy.is_unguided = true;
    batch_load(&annealing->batch, &search->best);
    for (int32_t place = search->problem->task_count - 1; place >= 0 && has_work_left(search);
         place--) {
        if (!begins_briefly(annealing, list->plan.decisions[place]))
            continue;
        list_edit(list, list->plan.decisions[place].task)->flags |= WAITS_FOR_NEXT_PERIOD;
        batch_confirm(&annealing->batch, 0, false);
    }
    search_try(search, &list->plan, METHOD_ANNEALING);
}

void list_annealing_tidy(ListAnnealing *annealing) {
    Search *search = annealing->search;
    List *list = &annealing->batch.list;
    int64_t work = search->slice_until - search->budget.spent;
    for (int64_t improvements = NONE; has_work_left(search); search->steps++) {
        if (improvements != search->improvements)
            batch_load(&annealing->batch, &search->best);
        improvements = search->improvements;
        if (make_move(annealing, operators_draw(&annealing->operators, &search->random)))
            search_try(search, &list->plan, METHOD_ANNEALING);
        list_undo(list);
    }
    search->slice_until = search->budget.spent + work;
    if (search->problem->has_calendars)
        put_off_brief_starts(annealing);
}
