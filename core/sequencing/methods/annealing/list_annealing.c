#include "core/sequencing/methods/annealing/list_annealing.h"

#include <math.h>

#include "core/sequencing/methods/annealing/joint_run.h"
#include "core/sequencing/methods/annealing/list_moves.h"

enum {
    OPERATOR_COUNT = MOVE_KIND_COUNT * DRAW_COUNT,
    TRIES_PER_REVIEW = 256, /* of the operators' weights and the temperature */
    WORK_PER_MOVE = 180,
};

#define TRIES_PER_PAIR 20.0 /* of tasks, in a run */
/* A run's first temperature is HOTTEST times the typical rise of a move, if the stage affords far
 * more than AMPLE_TRIES for each task. With fewer it is lower, since the run could not mend what
 * the heat undoes. A maximum gets less, because many moves leave it as it is. */
#define HOTTEST 0.3
#define AMPLE_TRIES 1500.0
#define FOR_A_MAXIMUM 0.5
#define COOLING 0.15      /* the factor by which the temperature falls over a run */
#define REHEAT 3.0        /* the factor on the temperature of a hotter run */
#define REHEAT_TASKS 60.0 /* this over the number of tasks is that factor in a small shop */
#define EVEN_SHARE 0.6    /* of the work is shared out evenly, against 1 by the gains */
#define FADING 0.98       /* of what an operator has gained and spent, with each review */
#define MOST_GAIN 3.0     /* that one move counts for, in Trial.scale */

/* A kind of move with a way to draw its task. */
typedef struct {
    const MoveKind *kind;
    Draw draw;
    double gain, work, tries; /* lately; they fade with each review */
    double weight_up_to;      /* its weight and those of the operators before it */
} Operator;

struct ListAnnealing {
    Search *search;
    List list;
    Trial trial;
    Mover mover;
    JointRun joint;
    Problem mirrored;
    Timetable mirror;
    Operator operators[OPERATOR_COUNT];
    int32_t operator_count;
    Plan record; /* the best plan of this run */
    Merit record_merit;
    bool has_new_record;
    int64_t value; /* the search's, when this method last stopped */
    /* A run cools from hot to cold in a number of tries, or by the end of the stage. */
    int64_t tries, most_tries;
    double began_at; /* the share of the budget that was used then */
    double hottest, temperature;
    int64_t runs;
};

/* Justification packs work against shared resources, so it serves the makespan of a shop that has
 * them. The mirrored shop only reverses the order; it is a guide, and need not be exact. */
static bool open_mirror(ListAnnealing *annealing, Arena *arena) {
    const Search *search = annealing->search;
    const Problem *problem = search->problem;
    bool shares = problem->tool_uses > 0 || problem->books_by_crew || problem->short_of_operators;
    if (!shares || !search->stage.minimises || search->stage.goal != GOAL_MAKESPAN ||
        problem->pin_count > 0 || problem->task_count > problem->production_count ||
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
    annealing->list = list_make(problem, arena);
    annealing->record = plan_make(problem, arena);
    if (search->sharing)
        annealing->joint.written = plan_make(problem, arena);
    annealing->mover = (Mover){problem, &annealing->list, &annealing->trial, &search->random};
    if (!trial_open(&annealing->trial, search, arena) || !open_mirror(annealing, arena))
        return NULL;
    for (int32_t o = 0; o < OPERATOR_COUNT; o++) {
        const MoveKind *kind = &MOVE_KINDS[o / DRAW_COUNT];
        if (kind->suits(&annealing->mover)) {
            annealing->operators[annealing->operator_count] = (Operator){
                kind, (Draw)(o % DRAW_COUNT), .weight_up_to = annealing->operator_count + 1};
            annealing->operator_count++;
        }
    }
    return annealing;
}

/* Gives each operator a share of the work that follows its gain for its work, and some in any case.
 */
static void review_operators(ListAnnealing *annealing) {
    Operator *end = annealing->operators + annealing->operator_count;
    double rates = 0;
    for (Operator *op = annealing->operators; op < end; op++)
        rates += op->gain / (op->work + 1);
    double total = 0;
    for (Operator *op = annealing->operators; op < end; op++) {
        double share = EVEN_SHARE / annealing->operator_count +
                       (rates > 0 ? op->gain / (op->work + 1) / rates : 0);
        double mean_work = (op->work + WORK_PER_MOVE) / (op->tries + 1);
        op->weight_up_to = total += share / mean_work;
        op->gain *= FADING;
        op->work *= FADING;
        op->tries *= FADING;
    }
}

static Operator *draw_operator(ListAnnealing *annealing) {
    Operator *op = annealing->operators;
    double drawn = random_fraction(&annealing->search->random) *
                   op[annealing->operator_count - 1].weight_up_to;
    for (int32_t count = annealing->operator_count; count > 1; count -= count / 2)
        op += op[count / 2 - 1].weight_up_to < drawn ? count / 2 : 0;
    return op;
}

/* Whether the move has changed the list. */
static bool make_move(ListAnnealing *annealing, const Operator *op) {
    List *list = &annealing->list;
    op->kind->make(&annealing->mover, conflict_draw(&annealing->mover, op->draw));
    budget_spend(&annealing->search->budget, WORK_PER_MOVE + list->work);
    return list->changed.first <= list->changed.last;
}

static void load(ListAnnealing *annealing, const Plan *plan) {
    List *list = &annealing->list;
    list_load(list, plan);
    list->plan.operators = count_min(plan->operators, annealing->search->stage.operators);
    list_keep(list);
    trial_load(&annealing->trial, &list->plan);
}

static void offer_record(ListAnnealing *annealing) {
    if (annealing->has_new_record)
        search_try(annealing->search, &annealing->record, METHOD_ANNEALING);
    annealing->has_new_record = false;
}

/* A record is offered when the slice ends, or at once if it may end the stage or move its target.
 */
static void note_if_record(ListAnnealing *annealing) {
    Search *search = annealing->search;
    Trial *trial = &annealing->trial;
    if (!merit_is_better(trial->merit, annealing->record_merit))
        return;
    plan_copy(&annealing->record, &annealing->list.plan, search->problem);
    budget_spend(&search->budget, search->problem->task_count);
    annealing->record_merit = trial->merit;
    annealing->has_new_record = true;
    bool is_new_target =
        stage_is_minimax(&search->stage) && trial->merit.value < (double)search->value;
    if (trial->merit.excess > 0 || !(is_new_target || trial->merit.value <= (double)search->bound))
        return;
    offer_record(annealing);
    trial_load(trial, &annealing->list.plan);
}

static double progress(const ListAnnealing *annealing) {
    const Search *search = annealing->search;
    double by_budget = (search->budget.used - annealing->began_at) /
                       fmax(search->stage_until - annealing->began_at, 1e-9);
    return fmax(by_budget, (double)annealing->tries / (double)annealing->most_tries);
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
    load(annealing, &start);
    annealing->record_merit = (Merit){INFINITY};
    note_if_record(annealing);
    annealing->runs++;
    annealing->tries = 0;
    annealing->most_tries = (int64_t)(TRIES_PER_PAIR * tasks * tasks) + TRIES_PER_REVIEW;
    annealing->began_at = search->budget.used;
    double work = (search->stage_until - search->budget.used) * budget_size(&search->budget);
    /* A try places about a third of the tasks. */
    double tries = 3 * work / (tasks * tasks * (double)timetable_cost(&search->timetable));
    annealing->hottest = HOTTEST * sqrt(tries / (tries + AMPLE_TRIES)) * reheat(annealing);
    if (search->stage.minimises && stage_is_minimax(&search->stage))
        annealing->hottest *= FOR_A_MAXIMUM;
}

static void review(ListAnnealing *annealing) {
    double done = progress(annealing);
    review_operators(annealing);
    if (done >= 1) {
        begin_run(annealing);
        done = 0;
    }
    /* The last factor takes it to 0, so that a run ends in a local minimum. */
    annealing->temperature = annealing->trial.typical_rise * annealing->hottest *
                             pow(COOLING, done) * (1 - pow(done, 6));
}

static void try_move(ListAnnealing *annealing) {
    Search *search = annealing->search;
    List *list = &annealing->list;
    Operator *op = draw_operator(annealing);
    int64_t spent = search->budget.spent;
    Trial *trial = &annealing->trial;
    double energy = trial->energy;
    /* The threshold is drawn first, so that the trial can be given up early. */
    if (make_move(annealing, op) &&
        trial_accepts(trial, &list->plan, list->changed,
                      -annealing->temperature * log(random_fraction(&search->random)))) {
        list_keep(list);
        op->gain += fmax(0, fmin(energy - trial->energy,
                                 MOST_GAIN * fmax(trial->scale, annealing->temperature)));
        note_if_record(annealing);
    } else {
        list_undo(list);
    }
    op->work += (double)(search->budget.spent - spent);
    op->tries++;
    search->steps++;
}

/* Threads share a run that ends with the stage. Shorter runs gain more by being independent. */
static void merge_if_due(ListAnnealing *annealing) {
    const Search *search = annealing->search;
    if (!search->sharing || search->budget.spent < annealing->joint.next_merge ||
        annealing->tries < TRIES_PER_REVIEW ||
        progress(annealing) <= (double)annealing->tries / (double)annealing->most_tries)
        return;
    joint_run_merge(&annealing->joint, &annealing->list, &annealing->trial, &annealing->began_at);
    note_if_record(annealing);
}

void list_annealing_run(ListAnnealing *annealing) {
    Search *search = annealing->search;
    if (annealing->runs == 0 ||
        (search->value < annealing->value && search->value != search->taken_value))
        begin_run(annealing);
    while (search_goes_on(search)) {
        try_move(annealing);
        merge_if_due(annealing);
        if (++annealing->tries % TRIES_PER_REVIEW == 0)
            review(annealing);
    }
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
    Ticks start = annealing->trial.times[decision.task].span.start;
    Ticks piece = working_period_at(problem->machines[mode->machine].hours, start)->end - start;
    return !task_is_maintenance(task) && task->pin == NONE &&
           piece <= ticks_min(mode->duration, problem->mean_task) / PARTS;
}

/* The last tasks first: they cost the least to try, and have the least to disturb. */
static void put_off_brief_starts(ListAnnealing *annealing) {
    Search *search = annealing->search;
    List *list = &annealing->list;
    annealing->trial.is_unguided = true;
    load(annealing, &search->best);
    for (int32_t place = search->problem->task_count - 1; place >= 0 && has_work_left(search);
         place--) {
        if (!begins_briefly(annealing, list->plan.decisions[place]))
            continue;
        list_edit(list, list->plan.decisions[place].task)->flags |= WAITS_FOR_NEXT_PERIOD;
        if (trial_accepts(&annealing->trial, &list->plan, list->changed, 0))
            list_keep(list);
        else
            list_undo(list);
    }
    search_try(search, &list->plan, METHOD_ANNEALING);
}

void list_annealing_tidy(ListAnnealing *annealing) {
    Search *search = annealing->search;
    List *list = &annealing->list;
    int64_t work = search->slice_until - search->budget.spent;
    for (int64_t improvements = NONE; has_work_left(search); search->steps++) {
        if (improvements != search->improvements)
            load(annealing, &search->best);
        improvements = search->improvements;
        if (make_move(annealing, draw_operator(annealing)))
            search_try(search, &list->plan, METHOD_ANNEALING);
        list_undo(list);
    }
    search->slice_until = search->budget.spent + work;
    if (search->problem->has_calendars)
        put_off_brief_starts(annealing);
}
