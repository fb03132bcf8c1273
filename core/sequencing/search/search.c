#include "core/sequencing/search/search.h"

bool search_open(Search *search, const Problem *problem, const Settings *settings, Arena *arena) {
    *search = (Search){
        .problem = problem,
        .settings = settings,
        .best = plan_make(problem, arena),
        .score.violation = TICKS_NEVER,
        .best_starts = ARENA_NEW(arena, Ticks, (size_t)problem->task_count),
        .best_ends = ARENA_NEW(arena, Ticks, (size_t)problem->job_count),
        .goals = problem->goals,
        .changes = change_counter_make(problem, arena),
        .stage = {.operators = UNLIMITED, .most_moved = UNLIMITED, .most_unfrozen = UNLIMITED},
        .value = TICKS_NEVER,
    };
    return timetable_open(&search->timetable, problem, arena);
}

Goals search_goals(const Search *search) {
    Goals goals = search->goals;
    for (int32_t g = 0; g < goals.count; g++) {
        Goal *goal = &goals.items[g];
        goal->value = openshop_goal_value(goal->kind, &search->score.figures);
        if (search->stage.minimises && search->stage.goal == goal->kind)
            goal->lower_bound = search->bound;
    }
    return goals;
}

static void report_progress(const Search *search) {
    if (!search->settings->on_progress || search->score.violation > 0)
        return;
    Goals goals = search_goals(search);
    search->settings->on_progress(search->settings->progress_context, &goals);
}

void search_begin_stage(Search *search, Stage stage, int64_t bound) {
    search->stage = stage;
    search->value = stage_value(&stage, &search->score);
    search->bound = bound;
    report_progress(search);
}

static void keep_if_best(Search *search, const Plan *plan, const Score *score, Method method) {
    const Problem *problem = search->problem;
    /* To keep one more frozen task is worth any value, so the stage begins afresh from there. */
    if (search->stage.minimises && search->stage.limits.count == 0 && score->violation == 0 &&
        score->unfrozen < search->stage.most_unfrozen) {
        search->stage.most_unfrozen = score->unfrozen;
        search->value = TICKS_NEVER;
    }
    int64_t value = stage_value(&search->stage, score);
    bool has_news = value < search->value;
    search->value = ticks_min(search->value, value);
    if (search->improvements > 0 && score_compare(problem, score, &search->score) >= 0)
        return;
    plan_copy(&search->best, plan, problem);
    for (int32_t t = 0; t < problem->task_count; t++)
        search->best_starts[t] = search->timetable.times[t].span.start;
    for (JobIndex j = 0; j < problem->job_count; j++)
        search->best_ends[j] = search->timetable.partial.jobs[j].span.end;
    search->score = *score;
    search->improvements++;
    if (has_news || search->methods == 0)
        search->methods |= 1U << method;
    if (has_news)
        report_progress(search);
}

Score search_offer(Search *search, const Plan *plan, Method method) {
    Score score = timetable_score(&search->timetable);
    if (arena_failed(search->timetable.arena))
        return score;
    Changes changes = changes_count(&search->changes, plan);
    score.moved = changes.moved;
    score.unfrozen = changes.unfrozen;
    keep_if_best(search, plan, &score, method);
    return score;
}

Score search_try(Search *search, const Plan *plan, Method method) {
    const Problem *problem = search->problem;
    timetable_reset(&search->timetable, plan);
    timetable_place(&search->timetable, plan, 0, problem->task_count);
    budget_spend(&search->budget,
                 problem->task_count * timetable_cost(&search->timetable) + problem->unit_count);
    return search_offer(search, plan, method);
}

void search_raise_bound(Search *search, int64_t bound, Method method) {
    if (bound <= search->bound)
        return;
    search->bound = bound;
    search->methods |= 1U << method;
    report_progress(search);
}
