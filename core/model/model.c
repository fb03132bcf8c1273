#include "core/model/model.h"

#include <string.h>

/* Indices are 32 bits wide, and several are added up or doubled. */
enum {
    MOST_ITEMS = INT32_MAX / 16
};

static bool too_large(Solution *solution, const char *reason) {
    solution->outcome = OUTCOME_TOO_LARGE;
    solution->reason = reason;
    return false;
}

/* Notes the windows' last edge in `latest_end`. */
static void survey_windows(Model *model, Windows windows) {
    if (windows.count == 0)
        return;
    Window last = windows.items[windows.count - 1];
    model->latest_end =
        ticks_max(model->latest_end, last.end < TICKS_NEVER ? last.end : last.start);
    model->has_windows = true;
}

static void survey_jobs(Model *model) {
    const Shop *shop = model->shop;
    bool has_due = false;
    for (JobIndex j = 0; j < shop->job_count; j++) {
        const Job *job = &shop->jobs[j];
        Ticks work = 0;
        for (int32_t i = 0; i < job->operation_count; i++) {
            const Operation *operation = &shop->operations[job->first_operation + i];
            work = ticks_plus(work, ticks_min(operation->duration, TICKS_NEVER));
            model->flexible |= operation->choice_count > 1;
        }
        model->job_work[j] = work;
        model->work[POOL_OPERATORS] = ticks_plus(model->work[POOL_OPERATORS], work);
        if (work == 0)
            continue;
        model->latest_end = ticks_max(model->latest_end, job->release);
        has_due |= job->due < TICKS_NEVER;
        model->has_windows |= has_due || job->release > 0 || job->deadline < TICKS_NEVER;
    }
    if (!has_due) /* a job without work is never late */
        goals_remove(&model->goals, GOAL_MAX_TARDINESS);
}

static void survey_resources(Model *model) {
    const Shop *shop = model->shop;
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        const Machine *machine = &shop->machines[m];
        model->first_unit[m + 1] = model->first_unit[m] + machine->units;
        model->work[POOL_TECHNICIANS] = ticks_plus(
            model->work[POOL_TECHNICIANS], ticks_times(machine->maintenance, machine->units));
        survey_windows(model, machine->down);
    }
    int64_t operators = shop->crew_count ? 0 : UNLIMITED;
    for (int32_t c = 0; c < shop->crew_count; c++) {
        operators += shop->crews[c].count;
        survey_windows(model, shop->crews[c].off);
    }
    model->people[POOL_OPERATORS] = (int32_t)ticks_min(operators, model->unit_count);
    model->people[POOL_TECHNICIANS] = count_min(shop->technicians, model->unit_count);
}

static size_t count_choices(const Shop *shop) {
    size_t count = 0;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Operation *operation = &shop->operations[o];
        size_t end = (size_t)operation->first_choice + (size_t)operation->choice_count;
        count = end > count ? end : count;
    }
    return count;
}

static void *widened(Arena *arena, const void *items, size_t count, size_t more, size_t size) {
    void *copy = arena_alloc(arena, count + more, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

static bool add_maintenance(Model *model, size_t services, Arena *arena) {
    const Shop *shop = model->shop;
    size_t choice_count = count_choices(shop);
    Operation *tasks =
        widened(arena, shop->operations, (size_t)shop->operation_count, services, sizeof *tasks);
    Job *jobs = widened(arena, shop->jobs, (size_t)shop->job_count, services, sizeof *jobs);
    MachineIndex *choices = widened(arena, shop->choices, choice_count, services, sizeof *choices);
    model->serviced_unit = ARENA_NEW(arena, int32_t, services);
    if (arena_failed(arena))
        return false;
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        Ticks amount = shop->machines[m].maintenance;
        for (int32_t unit = model->first_unit[m]; amount && unit < model->first_unit[m + 1];
             unit++) {
            int32_t task = model->task_count++;
            int32_t job = model->job_count++;
            tasks[task] = (Operation){amount, job, (int32_t)choice_count, 1};
            jobs[job] = (Job){0, TICKS_NEVER, TICKS_NEVER, task, 1};
            choices[choice_count++] = m;
            model->job_work[job] = amount;
            model->serviced_unit[task - shop->operation_count] = unit;
        }
    }
    model->tasks = tasks;
    model->jobs = jobs;
    model->choices = choices;
    return true;
}

const char *model_size_objection(const Shop *shop) {
    int64_t units = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        units += shop->machines[m].units;
    return units > MOST_ITEMS || shop->operation_count > MOST_ITEMS || shop->job_count > MOST_ITEMS
               ? "the solver cannot number that many units or operations"
               : NULL;
}

bool model_make(Model *model, const Shop *shop, const Settings *settings, Arena *arena,
                Solution *solution) {
    const char *objection = model_size_objection(shop);
    if (objection)
        return too_large(solution, objection);
    int32_t units = 0;
    int32_t services = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        units += shop->machines[m].units;
        services += shop->machines[m].maintenance ? shop->machines[m].units : 0;
    }
    *model = (Model){
        .shop = shop,
        .tasks = shop->operations,
        .jobs = shop->jobs,
        .choices = shop->choices,
        .task_count = shop->operation_count,
        .job_count = shop->job_count,
        .unit_count = units,
        .first_unit = ARENA_NEW(arena, int32_t, (size_t)shop->machine_count + 1),
        .job_work = ARENA_NEW(arena, Ticks, (size_t)shop->job_count + (size_t)services),
        .goals = openshop_goals(shop),
        .method = settings->method,
        .timer = timer_start(settings),
        .memory = arena->memory,
    };
    solution->outcome = OUTCOME_NO_MEMORY;
    if (arena_failed(arena))
        return false;
    survey_jobs(model);
    survey_resources(model);
    model->has_windows &= model->work[POOL_OPERATORS] + model->work[POOL_TECHNICIANS] > 0;
    if (services > 0)
        goals_append(&model->goals, GOAL_TECHNICIANS);
    /* Once no window opens or closes any more, idle time can be cut out of any schedule. */
    model->latest_end =
        ticks_plus(ticks_min(model->latest_end, TICKS_NEVER),
                   ticks_plus(model->work[POOL_OPERATORS], model->work[POOL_TECHNICIANS]));
    if (model->latest_end > TICKS_MAX || (shop->horizon < TICKS_NEVER && shop->horizon > TICKS_MAX))
        return too_large(solution, "the total time does not fit 2^53 steps");
    return services == 0 || add_maintenance(model, (size_t)services, arena);
}

bool model_add_hours(Model *model, Arena *arena) {
    const Shop *shop = model->shop;
    Steps crews = steps_of_crews(shop->crews, shop->crew_count, arena);
    model->operators = steps_at_most(crews, model->people[POOL_OPERATORS], arena);
    if (!model->operators.items)
        return false;
    model->staffed = working_time_make((Windows){0}, model->operators, arena);
    model->lost = ARENA_NEW(arena, Ticks *, (size_t)shop->machine_count);
    for (MachineIndex m = 0; model->lost && m < shop->machine_count; m++) {
        Windows down = shop->machines[m].down;
        Ticks *lost = model->lost[m] = ARENA_NEW(arena, Ticks, (size_t)down.count + 1);
        for (int32_t w = 0; lost && w < down.count; w++)
            lost[w + 1] = lost[w] + model_staffed(model, down.items[w].end) -
                          model_staffed(model, down.items[w].start);
    }
    return !arena_failed(arena);
}

Ticks model_staffed(const Model *model, Ticks time) {
    /* A proof that there will never be room must not count the reopening at TICKS_BEYOND. */
    if (model->staffed.periods[model->staffed.count - 1].start == TICKS_BEYOND)
        time = ticks_min(time, TICKS_BEYOND);
    return working_time_before(&model->staffed, ticks_max(time, 0));
}

Ticks model_open(const Model *model, MachineIndex machine, Ticks time) {
    Windows down = model->shop->machines[machine].down;
    int32_t next = windows_after(down, time);
    if (next < down.count)
        time = ticks_min(time, down.items[next].start);
    return model_staffed(model, time) - model->lost[machine][next];
}
