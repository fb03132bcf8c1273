#include "core/sequencing/problem/build.h"

#include "core/model/goals.h"

enum {
    /* Indices are 32 bits wide; the margin is for arrays with several entries per mode. */
    MOST_MODES = INT32_MAX / 16,
    LARGEST_TEAM = 10000,
};

static bool can_number_modes(const Shop *shop) {
    int64_t modes = 0;
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        modes += shop->operations[o].choice_count;
    return modes <= MOST_MODES;
}

/* How long the tasks could take one after the other, each on its slowest machine. While that fits
 * TICKS_MAX, no time in any plan passes a few times TICKS_BEYOND. */
static Ticks serial_length(const Problem *problem) {
    Ticks latest_start = 0;
    Ticks length = 0;
    for (int32_t t = 0; t < problem->task_count; t++) {
        const Task *task = &problem->tasks[t];
        Ticks longest = 0;
        for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
            const Mode *mode = &problem->modes[m];
            Ticks setup = ticks_min(problem->machines[mode->machine].setups->longest, TICKS_NEVER);
            longest = ticks_max(longest, ticks_plus(ticks_min(mode->duration, TICKS_NEVER), setup));
        }
        length = ticks_plus(length, ticks_plus(longest, ticks_min(task->wait, TICKS_NEVER)));
        latest_start = ticks_max(latest_start, problem->jobs[task->job].release);
        if (task->pin != NONE)
            latest_start = ticks_max(latest_start, problem->pins[task->pin].span.start);
    }
    return ticks_plus(length, ticks_min(latest_start, TICKS_NEVER));
}

static bool is_pinned_throughout(const Problem *problem, JobIndex index) {
    const ProblemJob *job = &problem->jobs[index];
    for (int32_t t = job->first_task; t < job_end_task(job); t++)
        if (problem->tasks[t].pin == NONE)
            return false;
    return true;
}

static bool pins_follow_only_pins(const Problem *problem) {
    bool only_pins = true;
    for (JobIndex j = 0; problem->pin_count > 0 && j < problem->shop->job_count; j++) {
        const ProblemJob *job = &problem->jobs[j];
        bool has_pin = false;
        for (int32_t t = job->first_task; t < job_end_task(job); t++) {
            if (problem->tasks[t].pin == NONE)
                continue;
            has_pin = true;
            only_pins &= !job->ordered || t == job->first_task || problem->tasks[t - 1].pin != NONE;
            for (int32_t a = 0; a < arcs_count(&problem->tasks_before, t); a++)
                only_pins &= problem->tasks[arcs_item(&problem->tasks_before, t, a)].pin != NONE;
        }
        for (int32_t a = 0; has_pin && a < arcs_count(&problem->jobs_before, j); a++)
            only_pins &= is_pinned_throughout(problem, arcs_item(&problem->jobs_before, j, a));
    }
    return only_pins;
}

static void survey_tasks(Problem *problem) {
    for (int32_t t = 0; t < problem->production_count; t++) {
        const Task *task = &problem->tasks[t];
        problem->work += task->duration;
        problem->preemption_counts[task->preemption]++;
        problem->has_waits |= task->wait > 0;
        problem->has_unordered |=
            !problem->jobs[task->job].ordered && !problem->jobs[task->job].parallel;
        problem->has_choices |= task->mode_count > 1;
    }
    for (int32_t m = 0; m < problem->mode_count; m++) {
        const Task *task = &problem->tasks[problem->modes[m].task];
        ProblemMachine *machine = &problem->machines[problem->modes[m].machine];
        machine->has_production |= !task_is_maintenance(task);
        machine->is_alternative |= task->mode_count > 1;
        problem->has_choices |= task_units(task, machine).count > 1;
        problem->has_setups |= machine->setups->rule_count > 0;
        problem->has_calendars |= !working_time_is_always(task_hours(task, machine));
    }
    problem->mean_task = ticks_max(1, problem->work / ticks_max(1, problem->production_count));
}

static void survey_people(Problem *problem) {
    const Shop *shop = problem->shop;
    int32_t jobs_with_work = 0;
    for (JobIndex j = 0; j < shop->job_count; j++)
        jobs_with_work += problem->jobs[j].task_count > 0;
    /* A setup keeps a unit busy without its job. */
    if (!problem->staffing)
        problem->most_busy =
            count_min(problem->unit_count, problem->has_setups || problem->has_parallel
                                               ? problem->production_count
                                               : jobs_with_work);
    for (int32_t s = 0; s < problem->crew.count; s++) {
        int32_t present = problem->crew.items[s].present;
        if (problem->crew.items[s].start < TICKS_BEYOND && present > problem->most_present)
            problem->most_present = present;
        problem->short_of_operators |=
            (present > 0 || problem->staffing) && present < problem->most_busy;
    }
    problem->short_of_technicians =
        shop->technicians < problem->task_count - problem->production_count;
    problem->counts_operators = goals_have(&problem->goals, GOAL_OPERATORS);
}

const char *problem_make(Problem *problem, const Shop *shop, Arena *arena) {
    *problem = (Problem){.shop = shop, .goals = openshop_goals(shop)};
    if (!can_number_modes(shop))
        return "the solver cannot number that many choices of machine";
    if (!plant_make(problem, arena))
        return NULL;
    const char *fault = tasks_make(problem, arena);
    if (fault || arena_failed(arena))
        return fault;
    if (serial_length(problem) > TICKS_MAX)
        return "the total time does not fit 2^53 steps";
    if (!plant_add_resources(problem, arena))
        return NULL;
    if (problem->largest_team > LARGEST_TEAM)
        return "the solver cannot give one operation more than 10,000 people";
    if (!pins_follow_only_pins(problem))
        return "whatever must precede a pinned operation must be pinned too";
    survey_tasks(problem);
    survey_people(problem);
    return NULL;
}
