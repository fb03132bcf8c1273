#include "core/sequencing/search/stage.h"

Ticks stage_excess(const Stage *stage, const Score *score) {
    Ticks excess = ticks_plus(score->violation,
                              ticks_max(0, (Ticks)score->figures.operators - stage->operators));
    excess += (score->moved > stage->most_moved) + (score->unfrozen > stage->most_unfrozen);
    for (int32_t g = 0; g < stage->limits.count; g++) {
        const Goal *limit = &stage->limits.items[g];
        excess = ticks_plus(
            excess, ticks_max(0, openshop_goal_value(limit->kind, &score->figures) - limit->value));
    }
    return excess;
}

int64_t stage_value(const Stage *stage, const Score *score) {
    if (stage_excess(stage, score) > 0)
        return TICKS_NEVER;
    if (!stage->minimises)
        return 0;
    return ticks_plus(openshop_goal_value(stage->goal, &score->figures),
                      ticks_times(stage->change_cost, score->moved));
}

Ticks stage_latest_end(const Stage *stage, const ProblemJob *job) {
    Ticks latest = job->deadline;
    for (int32_t g = 0; g < stage->limits.count; g++) {
        const Goal *limit = &stage->limits.items[g];
        if (limit->kind == GOAL_MAKESPAN)
            latest = ticks_min(latest, limit->value);
        else if (limit->kind == GOAL_MAX_TARDINESS)
            latest = ticks_min(latest, job->due + limit->value);
        else if (limit->kind == GOAL_TOTAL_TARDINESS && job->weight > 0)
            latest = ticks_min(latest, job->due + limit->value / job->weight);
        else if (limit->kind == GOAL_TOTAL_FLOW_TIME && job->weight > 0)
            latest = ticks_min(latest, job->release + limit->value / job->weight);
    }
    return latest;
}
