#include "core/sequencing/problem/treatment.h"

static bool lacks_operators(const Problem *problem, int32_t operators) {
    return problem->short_of_operators || operators < problem->most_busy;
}

bool may_lend_operators(const Problem *problem, int32_t operators) {
    return lacks_operators(problem, operators) &&
           (problem->has_setups || problem->preemption_counts[PREEMPTION_PAUSE] > 0);
}

bool maintenance_competes(const Problem *problem) {
    bool competes = problem->short_of_technicians;
    for (int32_t t = problem->production_count; !competes && t < problem->task_count; t++) {
        const ProblemMachine *machine =
            &problem->machines[problem->machine_of[problem->tasks[t].unit]];
        competes = machine->hours != machine->up_time &&
                   !working_time_equal(machine->hours, machine->up_time);
    }
    return competes;
}

static bool orders_tasks(const Problem *problem) {
    for (JobIndex j = 0; j < problem->shop->job_count; j++)
        if (problem->jobs[j].ordered && problem->jobs[j].task_count > 1)
            return true;
    return problem->tasks_before.first != NULL;
}

/* True if several operations may hold one kind of tool at once, or it has downtime. */
static bool shares_a_tool(const Problem *problem) {
    const Sequencing *sequencing = problem->shop->sequencing;
    bool shares = false;
    for (ToolIndex t = 0; t < sequencing->tool_count; t++)
        shares |= sequencing->tools[t].count > 1 || sequencing->tools[t].down.count > 0;
    return shares;
}

/* True if transfer lots allow an earlier start than the timetable gives even with people to spare:
 * a task that pauses for want of people may start early and still keep behind its predecessor, and
 * one that takes an empty operation whole may take another in lots. */
static bool lots_have_leeway(const Problem *problem, int32_t operators) {
    bool has = problem->books_by_crew || may_lend_operators(problem, operators);
    for (int32_t t = 0; problem->has_lots && t < problem->production_count; t++)
        has |= problem->tasks[t].takes_whole;
    return problem->has_lots && has;
}

Treatment treatment_by(MethodModel model, const Problem *problem, int32_t operators) {
    int32_t interruptible = problem->preemption_counts[PREEMPTION_ANY];
    /* Tasks with a pin, with setups or with a duration per machine are never interruptible. */
    bool keeps_units = interruptible < problem->production_count;
    bool has_maintenance = problem->task_count > problem->production_count;
    bool has_tools = problem->tool_uses > 0;
    const struct {
        bool is_present;
        Treatment by[MODEL_COUNT];
    } rules[] = {
        /* clang-format off */
        /* The shop has                           tabu     branching clauses   preempt. */
        {orders_tasks(problem),                  {EXACT,   EXACT,    EXACT,    RELAXED}},
        {problem->jobs_before.first != NULL,     {EXACT,   EXACT,    EXACT,    RELAXED}},
        {problem->has_waits,                     {EXACT,   EXACT,    EXACT,    RELAXED}},
        {keeps_units,                            {EXACT,   EXACT,    EXACT,    RELAXED}},
        {interruptible > 0,                      {EXACT,   UNUSABLE, CLOSE,    EXACT}},
        {problem->has_choices,                   {EXACT,   EXACT,    RELAXED,  EXACT}},
        {problem->has_setups && keeps_units,     {EXACT,   EXACT,    RELAXED,  RELAXED}},
        {problem->has_calendars,                 {EXACT,   EXACT,    UNUSABLE, EXACT}},
        {problem->pin_count > 0,                 {EXACT,   EXACT,    EXACT,    RELAXED}},
        {lacks_operators(problem, operators),    {RELAXED, EXACT,    RELAXED,  EXACT}},
        {may_lend_operators(problem, operators), {RELAXED, RELAXED,  RELAXED,  EXACT}},
        {has_maintenance,                        {CLOSE,   EXACT,    RELAXED,  EXACT}},
        {maintenance_competes(problem),          {CLOSE,   RELAXED,  RELAXED,  EXACT}},
        {problem->staffing != NULL,              {EXACT,   EXACT,    EXACT,    RELAXED}},
        {problem->books_by_crew,                 {RELAXED, RELAXED,  RELAXED,  RELAXED}},
        {has_tools,                              {RELAXED, EXACT,    CLOSE,    RELAXED}},
        {has_tools && shares_a_tool(problem),    {RELAXED, EXACT,    RELAXED,  RELAXED}},
        {has_tools && problem->has_setups,       {RELAXED, UNUSABLE, RELAXED,  RELAXED}},
        {problem->has_ovens,                     {UNUSABLE, UNUSABLE, RELAXED, UNUSABLE}},
        {problem->has_parallel,                  {UNUSABLE, EXACT,   EXACT,    UNUSABLE}},
        {problem->has_lots,                      {UNUSABLE, EXACT,   RELAXED,  UNUSABLE}},
        {lots_have_leeway(problem, operators),   {UNUSABLE, UNUSABLE, RELAXED, UNUSABLE}},
        /* clang-format on */
    };
    Treatment worst = EXACT;
    for (size_t r = 0; r < sizeof rules / sizeof *rules; r++)
        if (rules[r].is_present && rules[r].by[model] < worst)
            worst = rules[r].by[model];
    return worst;
}
