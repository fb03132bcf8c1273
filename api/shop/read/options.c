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

static void read_method(const Reader *reader, const Node *node, ShopSpec *spec) {
    static const Method FORCEABLE[] = {METHOD_AUTO,  METHOD_FLOW,   METHOD_SMALL_SHOP, METHOD_LP,
                                       METHOD_VOMFT, METHOD_B_OMFT, METHOD_OMFT};
    const char *names[G_N_ELEMENTS(FORCEABLE) + 1] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(FORCEABLE); i++)
        names[i] = METHOD_NAMES[FORCEABLE[i]];
    const char *name = cJSON_GetStringValue(node->json);
    int choice = 0;
    if (name && g_strv_contains(METHOD_NAMES, name) && !g_strv_contains(names, name))
        node_invalid(reader, node,
                     "the method \"%s\" cannot be forced; \"auto\" uses it where it helps", name);
    else if (read_choice(reader, node, names, &choice))
        spec->method = FORCEABLE[choice];
}

void spec_read_preemption(const Reader *reader, const Node *node, ShopSpec *spec,
                          Preemption *preemption) {
    int choice = 0;
    if (!node->json || !read_choice(reader, node, PREEMPTION_NAMES, &choice))
        return;
    *preemption = (Preemption)choice;
    spec->sequenced |= *preemption != PREEMPTION_ANY;
}

static void read_objective(const Reader *reader, const Node *node, ShopSpec *spec) {
    int choice = 0;
    spec->has_objective = read_choice(reader, node, OBJECTIVE_NAMES, &choice);
    spec->objective = (Objective)choice;
    spec->sequenced |= spec->objective != OBJECTIVE_MAKESPAN;
}

static void read_replanning(const Reader *reader, const Node *cost, const Node *frozen,
                            ShopSpec *spec) {
    spec->has_change_cost = cost->json && read_number(reader, cost, &spec->change_cost);
    if (spec->change_cost < 0)
        node_invalid(reader, cost, "the change cost must not be negative");
    ExactTime grid = spec->grid; /* nothing starts or ends at that moment, so the step stays */
    spec->has_frozen = frozen->json != NULL;
    spec_read_time(reader, frozen, TIME_FROM, spec, &spec->frozen);
    spec->grid = grid;
}

void spec_read_options(const Reader *reader, const Node *node, ShopSpec *spec) {
    enum {
        STEP,
        BALANCE,
        HORIZON,
        TIME_LIMIT,
        THREADS,
        METHOD,
        PREEMPTION,
        OBJECTIVE,
        CHANGE_COST,
        FROZEN,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {
        [STEP] = "step",
        [BALANCE] = "balance",
        [HORIZON] = "horizon",
        [TIME_LIMIT] = "time_limit",
        [METHOD] = "method",
        [PREEMPTION] = "preemption",
        [OBJECTIVE] = "objective",
        [THREADS] = "threads",
        [CHANGE_COST] = "change_cost",
        [FROZEN] = "frozen",
    };
    static const Misplaced MISPLACED[] = {{"ordered", "on the shop itself, or on a job"},
                                          {"parallel", "on the shop itself, or on a job"},
                                          {"previous", "on the shop itself"},
                                          {0}};
    Node fields[FIELDS];
    if (!node->json || !read_object_with_hints(reader, node, NAMES, MISPLACED, fields))
        return;
    if (fields[STEP].json)
        read_step(reader, &fields[STEP], spec);
    if (fields[BALANCE].json)
        read_flag(reader, &fields[BALANCE], &spec->balance);
    spec_read_time(reader, &fields[HORIZON], TIME_UNTIL, spec, &spec->horizon);
    if (fields[TIME_LIMIT].json && read_number(reader, &fields[TIME_LIMIT], &spec->time_limit)) {
        spec->has_time_limit = true;
        if (spec->time_limit <= 0)
            node_invalid(reader, &fields[TIME_LIMIT], "the time limit must be above 0 seconds");
        if (spec->time_limit > reader->limits->time_limit)
            report_warning(reader->report, "time_limit is capped at %g seconds",
                           reader->limits->time_limit);
    }
    if (fields[THREADS].json)
        read_count(reader, &fields[THREADS], 1, &spec->threads);
    if (fields[METHOD].json)
        read_method(reader, &fields[METHOD], spec);
    spec_read_preemption(reader, &fields[PREEMPTION], spec, &spec->preemption);
    if (fields[OBJECTIVE].json)
        read_objective(reader, &fields[OBJECTIVE], spec);
    read_replanning(reader, &fields[CHANGE_COST], &fields[FROZEN], spec);
}
