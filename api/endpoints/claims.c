#include "api/endpoints/endpoints.h"

#include <math.h>
#include <stdlib.h>

#include "api/vocabulary.h"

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

void settle_claims(Call *call, const Figures *figures) {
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
}

static int compare_by_unit(const void *left, const void *right) {
    const Segment *a = left;
    const Segment *b = right;
    if (a->machine != b->machine)
        return a->machine < b->machine ? -1 : 1;
    if (a->unit != b->unit)
        return a->unit < b->unit ? -1 : 1;
    return (a->start > b->start) - (a->start < b->start);
}

/* The last of the sorted segments that the setup's unit runs before it; or NULL. */
static const Segment *segment_before(const Setup *setup, const Segment *sorted, size_t count) {
    Segment key = {.start = setup->start, .machine = setup->machine, .unit = setup->unit};
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare_by_unit(&sorted[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    const Segment *found = low > 0 ? &sorted[low - 1] : NULL;
    return found && found->machine == key.machine && found->unit == key.unit ? found : NULL;
}

/* A load's number is its place among the loads, unit after unit. */
static void number_loads(const Sequencing *rules, Segment *sorted, Schedule *schedule) {
    size_t count = schedule->segment_count;
    int32_t loads = 0;
    for (size_t i = 0; i < count; i++)
        if (rules->machines[sorted[i].machine].capacity > 0) {
            loads += i == 0 || compare_by_unit(&sorted[i - 1], &sorted[i]) != 0;
            sorted[i].load = loads;
        }
    for (size_t i = 0; loads > 0 && i < count; i++) {
        const Segment *numbered =
            bsearch(&schedule->segments[i], sorted, count, sizeof *sorted, compare_by_unit);
        schedule->segments[i].load = numbered ? numbered->load : 0;
    }
}

bool settle_loads_and_setups(Call *call) {
    const Sequencing *rules = call->named.shop.sequencing;
    Schedule *schedule = &call->solution.schedule;
    if (!rules || (schedule->setup_count == 0 && !call->spec.has_ovens))
        return true;
    size_t count = schedule->segment_count;
    Segment *sorted = arena_copy(call->scratch, schedule->segments, count, sizeof(Segment));
    if (!sorted)
        return false;
    qsort(sorted, count, sizeof(Segment), compare_by_unit);
    number_loads(rules, sorted, schedule);
    for (size_t i = 0; i < schedule->setup_count; i++) {
        Setup *setup = &schedule->setups[i];
        const Segment *before = segment_before(setup, sorted, count);
        setup->from = before ? rules->operations[before->operation].family
                             : rules->machines[setup->machine].initial_family;
        setup->to = rules->operations[setup->operation].family;
    }
    return true;
}
