#include "core/sequencing/timetable/plan.h"

#include <string.h>

#include "core/model/goals.h"

Plan plan_make(const Problem *problem, Arena *arena) {
    return (Plan){ARENA_NEW(arena, Decision, (size_t)problem->task_count), UNLIMITED};
}

void plan_copy(Plan *to, const Plan *from, const Problem *problem) {
    memmove(to->decisions, from->decisions, (size_t)problem->task_count * sizeof(Decision));
    to->operators = from->operators;
    to->pin_priority = from->pin_priority;
}

bool plan_sort(Plan *plan, const Ticks *keys, const Problem *problem, Memory *memory) {
    size_t count = (size_t)problem->task_count;
    Arena scratch = arena_open(memory);
    Keyed *order = ARENA_NEW(&scratch, Keyed, count);
    const Decision *given = arena_copy(&scratch, plan->decisions, count, sizeof *given);
    for (size_t i = 0; given && i < count; i++)
        order[i] = (Keyed){keys[given[i].task], (int32_t)i};
    bool sorted = given && sort_keyed(order, count, memory);
    for (size_t i = 0; sorted && i < count; i++)
        plan->decisions[i] = given[order[i].item];
    arena_close(&scratch);
    return sorted;
}

static int compare(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

int64_t score_first_goal(const Problem *problem, const Score *score) {
    int64_t value = openshop_goal_value(problem->goals.items[0].kind, &score->figures);
    return ticks_plus(
        value, problem->earlier ? ticks_times(problem->earlier->change_cost, score->moved) : 0);
}

int score_compare(const Problem *problem, const Score *a, const Score *b) {
    const int orders[] = {
        compare(a->violation, b->violation),
        compare(a->unfrozen, b->unfrozen),
        compare(score_first_goal(problem, a), score_first_goal(problem, b)),
        compare(a->moved, b->moved),
        goals_compare(&problem->goals, &a->figures, &b->figures),
        compare(a->late_jobs, b->late_jobs),
        compare(a->splits, b->splits),
        compare(a->setup_time, b->setup_time),
        compare(a->open_time, b->open_time),
    };
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++)
        if (orders[i] != 0)
            return orders[i];
    return 0;
}
