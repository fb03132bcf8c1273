/* Finds a task that has no place even with the shop to itself: a pin before its predecessors' end,
 * or unbroken work that no stretch of working time holds. */
#include "core/sequencing/bounds/heads.h"

#include "core/sequencing/timetable/timetable.h"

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
    enum {
        LAST_PART = 16
    };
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
    MachineIndex *machines = ARENA_NEW(result, MachineIndex, (size_t)task->mode_count);
    for (int32_t i = 0; machines && i < task->mode_count; i++)
        machines[i] = problem->modes[task->first_mode + i].machine;
    *reason = (Bottleneck){
        .kind = BOTTLENECK_UNBROKEN,
        .jobs = arena_copy(result, &task->job, 1, sizeof task->job),
        .job_count = 1,
        .machines = machines,
        .machine_count = task->mode_count,
        .operations = arena_copy(result, &task->operation, 1, sizeof task->operation),
        .operation_count = 1,
        .window = {head->ready,
                   window.end == deadline && deadline < TICKS_MAX ? deadline : TICKS_NEVER},
        .work = task->duration,
        .room = longest,
    };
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
        if (task->pin == NONE && task_is_unbroken(task) &&
            refute_unbroken(heads, t, reason, result))
            return true;
    }
    return false;
}
