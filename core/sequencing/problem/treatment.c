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

Treatment treatment_by(MethodModel model, const Problem *problem, int32_t operators) {
    int32_t interruptible = problem->preemption_counts[PREEMPTION_ANY];
    /* Tasks with a pin, with setups or with a duration per machine are never interruptible. */
    bool keeps_units = interruptible < problem->production_count;
    bool has_maintenance = problem->task_count > problem->production_count;
    const struct {
        bool is_present;
        Treatment by[MODEL_COUNT];
    } rules[] = {
        /* clang-format off */
        /* The shop has                           tabu     branching clauses   preempt. loads */
        {orders_tasks(problem),                  {EXACT,   EXACT,    EXACT,    RELAXED, RELAXED}},
        {problem->jobs_before.first != NULL,     {EXACT,   EXACT,    EXACT,    RELAXED, RELAXED}},
        {problem->has_waits,                     {EXACT,   EXACT,    EXACT,    RELAXED, RELAXED}},
        {keeps_units,                            {EXACT,   EXACT,    EXACT,    RELAXED, RELAXED}},
        {interruptible > 0,                      {EXACT,   UNUSABLE, CLOSE,    EXACT,   RELAXED}},
        {problem->has_choices,                   {EXACT,   EXACT,    RELAXED,  EXACT,   RELAXED}},
        {problem->has_setups && keeps_units,     {EXACT,   EXACT,    RELAXED,  RELAXED, RELAXED}},
        {problem->has_calendars,                 {EXACT,   EXACT,    UNUSABLE, EXACT,   RELAXED}},
        {problem->pin_count > 0,                 {EXACT,   EXACT,    EXACT,    RELAXED, RELAXED}},
        {lacks_operators(problem, operators),    {RELAXED, EXACT,    RELAXED,  EXACT,   RELAXED}},
        {may_lend_operators(problem, operators), {RELAXED, RELAXED,  RELAXED,  EXACT,   RELAXED}},
        {has_maintenance,                        {CLOSE,   EXACT,    RELAXED,  EXACT,   RELAXED}},
        {maintenance_competes(problem),          {CLOSE,   RELAXED,  RELAXED,  EXACT,   RELAXED}},
        {problem->staffing != NULL,              {UNUSABLE}},
        {problem->tool_uses > 0,                 {RELAXED, UNUSABLE, RELAXED,  RELAXED, RELAXED}},
        {problem->has_ovens,                     {UNUSABLE}},
        {problem->has_parallel,                  {UNUSABLE}},
        /* clang-format on */
    };
    Treatment worst = EXACT;
    for (size_t r = 0; r < sizeof rules / sizeof *rules; r++)
        if (rules[r].is_present && rules[r].by[model] < worst)
            worst = rules[r].by[model];
    return worst;
}
