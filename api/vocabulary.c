#include "api/vocabulary.h"

#include <glib.h>

const char *const METHOD_NAMES[] = {
    [METHOD_AUTO] = "auto",
    [METHOD_FLOW] = "flow",
    [METHOD_SMALL_SHOP] = "small-shop",
    [METHOD_LP] = "lp",
    [METHOD_VOMFT] = "vomft",
    [METHOD_B_OMFT] = "b-omft",
    [METHOD_OMFT] = "omft",
    [METHOD_DISPATCH] = "dispatch",
    [METHOD_TABU_SEARCH] = "tabu-search",
    [METHOD_ANNEALING] = "annealing",
    [METHOD_BRANCH_AND_BOUND] = "branch-and-bound",
    [METHOD_CLAUSE_LEARNING] = "clause-learning",
    [METHOD_COUNT] = NULL,
};

const char *const SPAN_NAMES[SPAN_FIELDS + 1] = {
    [SPAN_JOB] = "job",           [SPAN_OPERATION] = "operation", [SPAN_REFERENCE] = "reference",
    [SPAN_MACHINE] = "machine",   [SPAN_UNIT] = "unit",           [SPAN_START] = "start",
    [SPAN_END] = "end",           [SPAN_START_AT] = "start_at",   [SPAN_END_AT] = "end_at",
    [SPAN_KIND] = "kind",         [SPAN_OPERATORS] = "operators", [SPAN_TECHNICIAN] = "technician",
    [SPAN_OPERATOR] = "operator", [SPAN_SKILL] = "skill",         [SPAN_COUNT] = "count",
};

const char *const OBJECTIVE_NAMES[] = {
    [OBJECTIVE_MAKESPAN] = "makespan",
    [OBJECTIVE_TOTAL_TARDINESS] = "total_tardiness",
    [OBJECTIVE_TOTAL_FLOW_TIME] = "total_flow_time",
    NULL,
};

const char *const PREEMPTION_NAMES[] = {
    [PREEMPTION_ANY] = "any",
    [PREEMPTION_PAUSE] = "pause",
    [PREEMPTION_NONE] = "none",
    NULL,
};

const char *const BOTTLENECK_NAMES[] = {
    [BOTTLENECK_JOB] = "job",
    [BOTTLENECK_MACHINES] = "machines",
    [BOTTLENECK_OPERATORS] = "operators",
    [BOTTLENECK_TECHNICIANS] = "technicians",
    [BOTTLENECK_WINDOWS] = "windows",
    [BOTTLENECK_CHAIN] = "chain",
    [BOTTLENECK_PIN] = "pin",
    [BOTTLENECK_UNBROKEN] = "unbroken",
    [BOTTLENECK_SKILL] = "skill",
    [BOTTLENECK_TOOL] = "tool",
    [BOTTLENECK_OVENS] = "ovens",
    [BOTTLENECK_FEW_PEOPLE] = "need",
    [BOTTLENECK_FEW_TOOLS] = "need",
    [BOTTLENECK_SIZE] = "need",
    [BOTTLENECK_TEAM] = "need",
    NULL,
};

const char *const GOAL_NAMES[] = {
    [GOAL_MAX_TARDINESS] = "max_tardiness",
    [GOAL_TOTAL_TARDINESS] = "total_tardiness",
    [GOAL_TOTAL_FLOW_TIME] = "total_flow_time",
    [GOAL_MAKESPAN] = "makespan",
    [GOAL_OPERATORS] = "operators",
    [GOAL_TECHNICIANS] = "technicians",
    [GOAL_COUNT] = NULL,
};

const char *const PROOF_NAMES[] = {
    [PROOF_COUNTING] = "counting",
    [PROOF_LP] = "lp",
    [PROOF_SEARCH] = "search",
    [PROOF_FLOW] = "flow",
    NULL,
};

size_t list_methods(const Solution *solution, const char *names[METHOD_COUNT]) {
    static const Method ORDER[] = {METHOD_DISPATCH,
                                   METHOD_FLOW,
                                   METHOD_SMALL_SHOP,
                                   METHOD_LP,
                                   METHOD_VOMFT,
                                   METHOD_B_OMFT,
                                   METHOD_OMFT,
                                   METHOD_TABU_SEARCH,
                                   METHOD_ANNEALING,
                                   METHOD_CLAUSE_LEARNING,
                                   METHOD_BRANCH_AND_BOUND};
    _Static_assert(G_N_ELEMENTS(ORDER) == METHOD_COUNT - 1, "every method but `auto` has a place");
    size_t count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(ORDER); i++)
        if (solution->methods & 1U << ORDER[i])
            names[count++] = METHOD_NAMES[ORDER[i]];
    return count;
}
