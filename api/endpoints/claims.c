#include "api/endpoints/endpoints.h"

#include <math.h>

static const char *text_of(const cJSON *object, const char *key) {
    return cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
}

/* `scale` turns it into ticks. */
static int64_t read_bound(const cJSON *object, double scale) {
    double bound = cJSON_GetNumberValue(cJSON_GetObjectItem(object, "lower_bound")) * scale;
    return bound > 0 && bound <= (double)TICKS_MAX ? llround(bound) : 0;
}

static void read_goal_bounds(const cJSON *claims, const Clock *clock, Goals *goals) {
    for (const cJSON *claim = claims ? claims->child : NULL; claim; claim = claim->next)
        for (Goal *goal = goals->items; goal < goals->items + goals->count; goal++)
            if (g_strcmp0(text_of(claim, "name"), GOAL_NAMES[goal->kind]) == 0)
                goal->lower_bound = read_bound(
                    claim, goal->kind == GOAL_OPERATORS ? 1 : clock_ticks_per_unit(clock));
}

static void read_bottleneck(Call *call, const cJSON *claim) {
    const ShopSpec *spec = &call->spec;
    int kind = string_index(BOTTLENECK_NAMES, text_of(claim, "kind"));
    const cJSON *ids = cJSON_GetObjectItem(claim, "ids");
    const char *copy = string_copy(call->scratch, text_of(claim, "detail"));
    call->plan.bottleneck_detail = copy ? copy : "";
    Bottleneck *bottleneck = &call->solution.bottleneck;
    if (kind >= 0)
        bottleneck->kind = (BottleneckKind)kind;
    bool by_machine =
        bottleneck->kind == BOTTLENECK_MACHINES || bottleneck->kind == BOTTLENECK_OVENS;
    int32_t *found = ARENA_NEW(call->scratch, int32_t, (size_t)cJSON_GetArraySize(ids));
    int32_t count = 0;
    for (const cJSON *id = ids && found ? ids->child : NULL; id; id = id->next) {
        const TextMap *names = by_machine ? &spec->machine_ids.index : &spec->job_ids.index;
        found[count] = cJSON_IsString(id) ? ids_find(names, 0, id->valuestring) : NO_ID;
        count += found[count] != NO_ID;
    }
    *(by_machine ? &bottleneck->machines : &bottleneck->jobs) = found;
    *(by_machine ? &bottleneck->machine_count : &bottleneck->job_count) = count;
}

void read_claims(Call *call, const cJSON *schedule) {
    const Clock *clock = call->named.clock;
    Solution *solution = &call->solution;
    bool optimal = g_strcmp0(text_of(schedule, "status"), "optimal") == 0;
    call->plan.claimed = true;
    solution->outcome = optimal ? OUTCOME_OPTIMAL : OUTCOME_FEASIBLE;
    solution->lower_bound = read_bound(schedule, clock_ticks_per_unit(clock));
    solution->goals = openshop_goals(&call->named.shop);
    read_goal_bounds(cJSON_GetObjectItem(schedule, "goals"), clock, &solution->goals);
    read_bottleneck(call, cJSON_GetObjectItem(schedule, "bottleneck"));
}

/* A load's number is its place among the loads, unit after unit. */
static void follow_units(const Plan *plan, const Sequencing *rules, Schedule *schedule) {
    size_t count = (size_t)plan->named->shop.operation_count;
    Activities all = plan_activities(plan, NULL, OWNER_MACHINE, plan->arena);
    int32_t *loads = ARENA_NEW(plan->arena, int32_t, count);
    FamilyIndex *before =
        ARENA_NEW(plan->arena, FamilyIndex, count); /* by operation: its setup's */
    if (!before)
        return;
    int32_t load_count = 0;
    const Activity *last = NULL; /* work */
    for (size_t i = 0; i < all.count; i++) {
        const Activity *it = &all.items[i];
        last = last && last->machine == it->machine && last->unit == it->unit ? last : NULL;
        if (it->kind == ACTIVITY_SETUP)
            before[it->operation] = last ? rules->operations[last->operation].family
                                         : rules->machines[it->machine].initial_family;
        if (it->kind == ACTIVITY_WORK && rules->machines[it->machine].capacity > 0) {
            load_count += !last || last->time.start != it->time.start;
            loads[it->operation] = load_count;
        }
        last = it->kind == ACTIVITY_WORK ? it : last;
    }
    for (size_t i = 0; i < schedule->segment_count; i++)
        schedule->segments[i].load = loads[schedule->segments[i].operation];
    for (Setup *setup = schedule->setups; setup < schedule->setups + schedule->setup_count;
         setup++) {
        setup->from = before[setup->operation];
        setup->to = rules->operations[setup->operation].family;
    }
}

bool settle_claims(Call *call, const Figures *figures) {
    Solution *solution = &call->solution;
    solution->figures = *figures;
    solution->lower_bound = MIN(solution->lower_bound, figures->makespan);
    for (int32_t g = 0; g < solution->goals.count; g++) {
        Goal *goal = &solution->goals.items[g];
        goal->value = openshop_goal_value(goal->kind, figures);
        if (goal->kind == GOAL_MAKESPAN)
            goal->lower_bound = MAX(goal->lower_bound, solution->lower_bound);
        goal->lower_bound = MIN(goal->lower_bound, goal->value);
    }
    if (solution->schedule.setup_count > 0 || call->spec.has_ovens)
        follow_units(&call->plan, call->named.shop.sequencing, &solution->schedule);
    call->plan.job_spans = plan_job_spans(&call->plan);
    return !arena_failed(call->scratch);
}
