#include "core/sequencing/methods/annealing/list_annealing.h"

#include "core/sequencing/methods/annealing/cooling.h"
#include "core/sequencing/methods/annealing/list_moves.h"

enum {
    TRIES_PER_PAIR = 20, /* of tasks, in a run */
    WORK_PER_MOVE = 200,
    WORK_PER_SORTED_TASK = 10,
    ACCEPTED_PER_SORT = 16,
};

/* Of the worse moves, accepted at the start and at the end of a run. */
#define FIRST_SHARE 0.015
#define LAST_SHARE 0.001

struct ListAnnealing {
    Search *search;
    ListMoves moves;
    Plan current, trial;
    Cooling cooling;
    bool has_begun;
    int64_t own_best; /* the search's value after the latest slice */
    Memory *memory;
};

ListAnnealing *list_annealing_make(Search *search, Arena *arena) {
    const Problem *problem = search->problem;
    int64_t tasks = problem->task_count;
    ListAnnealing made = {
        .search = search,
        .moves = list_moves_make(problem, arena),
        .current = plan_make(problem, arena),
        .trial = plan_make(problem, arena),
        .cooling = {.first_share = FIRST_SHARE,
                    .last_share = LAST_SHARE,
                    .most_tries = TRIES_PER_PAIR * tasks * tasks + 1},
        .memory = arena->memory,
    };
    return arena_copy(arena, &made, 1, sizeof made);
}

static void accept_trial(ListAnnealing *annealing) {
    Plan swapped = annealing->current;
    annealing->current = annealing->trial;
    annealing->trial = swapped;
}

static void begin(ListAnnealing *annealing) {
    Search *search = annealing->search;
    plan_copy(&annealing->current, &search->best, search->problem);
    annealing->current.operators = count_min(search->best.operators, search->stage.operators);
    Score score = search_try(search, &annealing->current, METHOD_ANNEALING);
    cooling_begin(&annealing->cooling, search, &score);
    annealing->has_begun = true;
}

static Score try_move(ListAnnealing *annealing, const Plan *from) {
    Search *search = annealing->search;
    plan_copy(&annealing->trial, from, search->problem);
    list_move(&annealing->moves, &annealing->trial, &search->random);
    budget_spend(&search->budget, WORK_PER_MOVE);
    return search_try(search, &annealing->trial, METHOD_ANNEALING);
}

/* In order of time, neighbours in the list are those that compete, and a task that moves to another
 * unit keeps about its time. It may change the times where operators are short. */
static void sort_by_start(ListAnnealing *annealing) {
    Search *search = annealing->search;
    plan_copy(&annealing->trial, &annealing->current, search->problem);
    if (!plan_sort(&annealing->trial, search->timetable.starts, search->problem, annealing->memory))
        return;
    budget_spend(&search->budget, (int64_t)search->problem->task_count * WORK_PER_SORTED_TASK);
    Score score = search_try(search, &annealing->trial, METHOD_ANNEALING);
    if (cooling_accepts(&annealing->cooling, search, &score))
        accept_trial(annealing);
}

void list_annealing_run(ListAnnealing *annealing) {
    Search *search = annealing->search;
    bool is_overtaken = search->value < annealing->own_best;
    if (!annealing->has_begun || is_overtaken)
        begin(annealing);
    while (search_goes_on(search)) {
        if (cooling_progress(&annealing->cooling, search) >= 1)
            begin(annealing);
        Score score = try_move(annealing, &annealing->current);
        if (!cooling_accepts(&annealing->cooling, search, &score))
            continue;
        accept_trial(annealing);
        if (search->timetable.violation == 0 &&
            random_index(&search->random, ACCEPTED_PER_SORT) == 0)
            sort_by_start(annealing);
    }
    annealing->own_best = search->value;
}

void list_annealing_descend(ListAnnealing *annealing) {
    Search *search = annealing->search;
    while (search->budget.spent < search->slice_until && search->budget.used < 1) {
        try_move(annealing, &search->best);
        search->steps++;
    }
}
