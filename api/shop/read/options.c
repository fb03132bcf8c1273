#include "api/shop/read/read.h"

#include "api/vocabulary.h"

static void read_step(const Reader *reader, const Node *node, ShopSpec *spec) {
    Clock *clock = &spec->clock;
    spec->has_step = true;
    spec_read_time(reader, node, TIME_AMOUNT, spec, &clock->step);
    clock->continuous = clock->step == 0;
    if (clock->continuous && cJSON_IsNumber(node->json) && node->json->valuedouble > 0)
        node_invalid(reader, node, "the step must be at least a %s, or 0 for a cut anywhere",
                     clock->dated ? "second" : "millionth");
}

/* The methods that can be forced come first. */
static void read_method(const Reader *reader, const Node *node, ShopSpec *spec) {
    const char *forceable[METHOD_DISPATCH + 1] = {0};
    memcpy(forceable, METHOD_NAMES, METHOD_DISPATCH * sizeof(const char *));
    const char *name = cJSON_GetStringValue(node->json);
    if (string_index(METHOD_NAMES, name) >= METHOD_DISPATCH)
        node_invalid(reader, node,
                     "the method \"%s\" cannot be forced; \"auto\" uses it where it helps", name);
    else
        spec->method = (Method)read_choice(reader, node, forceable, METHOD_AUTO);
}

void spec_read_preemption(const Reader *reader, const Node *node, ShopSpec *spec,
                          Preemption *preemption) {
    *preemption = (Preemption)read_choice(reader, node, PREEMPTION_NAMES, (int)*preemption);
    spec->sequenced |= node->json && *preemption != PREEMPTION_ANY;
}

static void read_time_limit(const Reader *reader, const Node *node, ShopSpec *spec) {
    spec->has_time_limit = node->json && read_number(reader, node, &spec->time_limit);
    if (spec->has_time_limit && spec->time_limit <= 0)
        node_invalid(reader, node, "the time limit must be above 0 seconds");
    if (spec->has_time_limit && spec->time_limit > reader->limits->time_limit)
        report_warning(reader->report, "time_limit is capped at %g seconds",
                       reader->limits->time_limit);
}

void spec_read_options(const Reader *reader, const Node *node, ShopSpec *spec) {
    static const Misplaced MISPLACED[] = {{"ordered|parallel", "on the shop itself, or on a job"},
                                          {"previous", "on the shop itself"},
                                          {0}};
    Node step, balance, horizon, time_limit, threads, method, preemption, objective, cost, frozen;
    const Member fields[] = {{"step", &step},
                             {"balance", &balance},
                             {"horizon", &horizon},
                             {"time_limit", &time_limit},
                             {"threads", &threads},
                             {"method", &method},
                             {"preemption", &preemption},
                             {"objective", &objective},
                             {"change_cost", &cost},
                             {"frozen", &frozen},
                             {0}};
    if (!node->json || !read_object_with_hints(reader, node, fields, MISPLACED))
        return;
    if (step.json)
        read_step(reader, &step, spec);
    read_flag(reader, &balance, &spec->balance);
    spec_read_time(reader, &horizon, TIME_UNTIL, spec, &spec->horizon);
    read_time_limit(reader, &time_limit, spec);
    read_count(reader, &threads, 1, &spec->threads);
    read_method(reader, &method, spec);
    spec_read_preemption(reader, &preemption, spec, &spec->preemption);
    spec->has_objective = objective.json != NULL;
    spec->objective =
        (Objective)read_choice(reader, &objective, OBJECTIVE_NAMES, OBJECTIVE_MAKESPAN);
    spec->sequenced |= spec->objective != OBJECTIVE_MAKESPAN;
    spec->has_change_cost = cost.json && read_number(reader, &cost, &spec->change_cost);
    if (spec->change_cost < 0)
        node_invalid(reader, &cost, "the change cost must not be negative");
    ExactTime grid = spec->grid; /* nothing starts or ends at that moment, so the step stays */
    spec->has_frozen = frozen.json != NULL;
    spec_read_time(reader, &frozen, TIME_FROM, spec, &spec->frozen);
    spec->grid = grid;
}
