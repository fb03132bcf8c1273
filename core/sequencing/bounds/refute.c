/* Finds a task that has no place even with the shop to itself: a pin before its predecessors' end,
 * unbroken work that no stretch of working time holds, or a need that is never met. */
#include "core/sequencing/bounds/bounds.h"

#include "core/sequencing/timetable/activity.h"

enum {
    LAST_PART = 16 /* of the unrolled calendars */
};

/* A reason that names the task, its job and its machines. */
static Bottleneck about_task(const Problem *problem, const Task *task, Bottleneck reason,
                             Arena *result) {
    MachineIndex *machines = ARENA_NEW(result, MachineIndex, (size_t)task->mode_count);
    for (int32_t i = 0; machines && i < task->mode_count; i++)
        machines[i] = problem->modes[task->first_mode + i].machine;
    reason.machines = machines;
    reason.machine_count = task->mode_count;
    reason.jobs = arena_copy(result, &task->job, 1, sizeof task->job);
    reason.operations = arena_copy(result, &task->operation, 1, sizeof task->operation);
    reason.job_count = reason.operation_count = 1;
    return reason;
}

/* Sets `*fits` if one of the task's machines works long enough without a break in the window.
 * Returns the longest stretch that is too short for the task. */
static Ticks longest_stretch(const Problem *problem, const Task *task, Window window, bool *fits) {
    Ticks longest = 0;
    *fits = false;
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        Ticks stretch =
            working_time_longest(problem->machines[problem->modes[m].machine].hours, window);
        *fits |= stretch >= problem->modes[m].duration;
        longest = stretch < task->duration ? ticks_max(longest, stretch) : longest;
    }
    return longest;
}

/* True if the calendars repeat and each of the task's machines still closes in the last sixteenth
 * of the unrolled time. Such a machine goes on closing, so unrolling more would find no longer
 * stretch. */
static bool keeps_closing(const Problem *problem, const Task *task) {
    Ticks known_until = problem->shop->known_until;
    bool closes = problem->shop->sequencing->calendars_repeat;
    for (int32_t m = task->first_mode; closes && m < task->first_mode + task->mode_count; m++) {
        const WorkingTime *hours = problem->machines[problem->modes[m].machine].hours;
        closes = hours->periods[hours->count - 1].start > known_until - known_until / LAST_PART;
    }
    return closes;
}

static bool refute_unbroken(const Heads *heads, int32_t index, Bottleneck *reason, Arena *result) {
    const Problem *problem = heads->problem;
    const Task *task = &problem->tasks[index];
    const Head *head = &heads->tasks[index];
    Ticks deadline = problem->jobs[task->job].deadline;
    Window window = {head->ready, deadline};
    if (head->ready + task->duration > deadline)
        return false;
    if (head->span.end <= deadline) {
        if (!keeps_closing(problem, task) || head->span.end <= problem->shop->known_until)
            return false;
        window = (Window){0, problem->shop->known_until};
    }
    bool fits = false;
    Ticks longest = longest_stretch(problem, task, window, &fits);
    if (fits)
        return false;
    Ticks until = window.end == deadline && deadline < TICKS_MAX ? deadline : TICKS_NEVER;
    *reason = about_task(problem, task,
                         (Bottleneck){BOTTLENECK_UNBROKEN, .window = {head->ready, until},
                                      .work = task->duration, .room = longest},
                         result);
    return true;
}

bool refute_by_one_task(const Heads *heads, Bottleneck *reason, Arena *result) {
    const Problem *problem = heads->problem;
    for (int32_t t = 0; t < problem->production_count; t++) {
        const Task *task = &problem->tasks[t];
        const Head *head = &heads->tasks[t];
        if (task->pin != NONE && head->ready > head->span.start) {
            *reason = pin_bottleneck(problem, t, head->after, 0, result);
            return true;
        }
        if (task->pin == NONE && (task_is_unbroken(task) || !can_avoid_ovens(problem, task)) &&
            refute_unbroken(heads, t, reason, result))
            return true;
    }
    return false;
}

/* True if the earliest span found for some work is no real one: it lies after everything has closed
 * for ever, or at the very end of the unrolled calendars, beyond which all seems open. */
static bool is_never(const Shop *shop, Window span) {
    return span.start >= TICKS_BEYOND ||
           (shop->sequencing->calendars_repeat && span.end > shop->known_until &&
            span.start > shop->known_until - shop->known_until / LAST_PART);
}

/* True if the people with whom the mode begins are never in together while its machine is up. An
 * empty timetable looks for them, but its choice of people is a heuristic, so its failure is a
 * proof in two cases only: the work has one need; or all needs are whole people, and are asked for
 * at a single moment. A skill that too few people ever have is a proof in any case. */
static bool never_has_people(Timetable *timetable, int32_t index, Bottleneck *reason) {
    const Problem *problem = timetable->problem;
    const Mode *mode = &problem->modes[index];
    const ProblemMachine *machine = &problem->machines[mode->machine];
    const Staffing *staffing = mode_staffing(problem, index);
    bool has_one_need = staffing->needs.count == 1;
    Ticks length = has_one_need && task_runs_unbroken(&problem->tasks[mode->task], machine)
                       ? ticks_min(staffing->attended, mode->duration)
                       : 1;
    Activity start = {PIECE_WORK, {mode->task, index, machine->first_unit}, 0, length, true};
    fit_forget(timetable);
    if (!is_never(problem->shop, activity_fit(timetable, start)) ||
        is_never(problem->shop, working_time_span(machine->hours, 0, length, true)))
        return false;
    Ticks known =
        problem->shop->sequencing->calendars_repeat ? problem->shop->known_until : TICKS_BEYOND;
    bool is_sure = true;
    for (int32_t n = 0; n <= staffing->needs.count; n++) {
        SkillIndex skill = n < staffing->needs.count ? staffing->needs.items[n].skill : ANY_SKILL;
        Steps present = people_with_skill(problem, skill, timetable->arena);
        *reason = (Bottleneck){BOTTLENECK_FEW_PEOPLE, .work = staffing_need(staffing, skill),
                               .room = in_hundredths(most_present_before(present, known)),
                               .skill = skill};
        if (reason->work > reason->room)
            return true;
        is_sure &= has_one_need || reason->work % WHOLE_PERSON == 0;
    }
    *reason = (Bottleneck){BOTTLENECK_TEAM, .work = length};
    return is_sure;
}

static bool has_unmet_need(Timetable *timetable, int32_t index, Bottleneck *reason) {
    const Problem *problem = timetable->problem;
    const Task *task = &problem->tasks[index];
    const OperationRules *rules = task_rules(problem, index);
    for (int32_t u = 0; u < rules->tool_count; u++) {
        ToolUse use = rules->tools[u];
        *reason = (Bottleneck){BOTTLENECK_FEW_TOOLS, .work = use.count, .tool = use.tool,
                               .room = problem->shop->sequencing->tools[use.tool].count};
        if (reason->work > reason->room)
            return true;
    }
    int32_t end = task->first_mode + task->mode_count;
    *reason = (Bottleneck){BOTTLENECK_SIZE, .work = rules->size};
    for (int32_t m = task->first_mode; m < end; m++)
        reason->room =
            ticks_max(reason->room, problem->machines[problem->modes[m].machine].capacity);
    if (reason->work > reason->room && !can_avoid_ovens(problem, task))
        return true;
    bool never = problem->staffing != NULL;
    for (int32_t m = task->first_mode; never && m < end; m++)
        never = never_has_people(timetable, m, reason);
    return never;
}

bool refute_by_needs(const Problem *problem, Bottleneck *reason, Arena *result) {
    if (!problem->staffing && problem->tool_uses == 0 && !problem->has_ovens)
        return false;
    Arena scratch = arena_open(result->memory);
    Timetable timetable;
    bool is_refuted = false;
    if (timetable_open(&timetable, problem, &scratch))
        timetable_reset(&timetable, &(Plan){.operators = UNLIMITED});
    for (int32_t t = 0;
         !is_refuted && t < problem->production_count && !arena_should_stop(&scratch); t++) {
        Bottleneck unmet;
        is_refuted = has_unmet_need(&timetable, t, &unmet);
        if (is_refuted)
            *reason = about_task(problem, &problem->tasks[t], unmet, result);
    }
    arena_close(&scratch);
    return is_refuted;
}
