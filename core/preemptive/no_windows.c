/* Shops without time windows. The least makespan is the largest of four bounds: the longest job,
 * the most loaded set of machines, the operators and the technicians. Each is some work over the
 * units or people who can do it (Gonzalez and Sahni 1976), and OMFT always reaches the largest. */
#include "core/preemptive/preemptive.h"

#include "core/preemptive/allocate/allocate.h"
#include "core/preemptive/decompose/decompose.h"

enum {
    TINY_LOTS = 50,
    TINY_TRIES = 8,
    SMALL_LOTS = 2500,
    SMALL_TRIES = 2,
};

/* A large shop has so many free partners that its first pass interrupts next to nothing. */
static int32_t tries_for(size_t lots) {
    if (lots <= TINY_LOTS)
        return TINY_TRIES;
    return lots <= SMALL_LOTS ? SMALL_TRIES : 1;
}

/* If its `work` over its `width` raises the lower bound, it becomes the solution's bottleneck. */
static void raise_bound(Solution *solution, Bottleneck bottleneck) {
    Ticks bound = ticks_shared(bottleneck.work, bottleneck.width);
    if (bound > solution->lower_bound) {
        solution->lower_bound = bound;
        solution->bottleneck = bottleneck;
    }
}

/* By the work that one machine cannot pass on. `load` has a 0 for each machine. */
static void bound_by_machines(const Model *model, Ticks *load, MachineIndex *fullest,
                              Solution *solution) {
    for (int32_t t = 0; t < model->task_count; t++)
        if (model->tasks[t].choice_count == 1)
            load[model_choices(model, t)[0]] += model->tasks[t].duration;
    for (MachineIndex m = 0; m < model->shop->machine_count; m++) {
        int32_t units = model->shop->machines[m].units;
        *fullest = ticks_shared(load[m], units) > solution->lower_bound ? m : *fullest;
        raise_bound(solution, (Bottleneck){BOTTLENECK_MACHINES, .machines = fullest,
                                           .machine_count = 1, .work = load[m], .width = units});
    }
}

/* Each minimum cut names machines whose own work needs longer, and that is the next length to try.
 * The sets only shrink, so there are fewer rounds than machines. */
static void bound_by_machine_sets(MachineFlow *flow, Ticks *room, MachineIndex *set,
                                  Solution *solution) {
    const Shop *shop = flow->model->shop;
    for (;;) {
        for (MachineIndex m = 0; m < shop->machine_count; m++)
            room[m] = ticks_times(solution->lower_bound, shop->machines[m].units);
        if (flow_fits(flow, room) || flow->model->memory->fault != MEMORY_OK)
            return;
        Bottleneck cut = {BOTTLENECK_MACHINES, .machines = set, .work = flow->overflow};
        for (MachineIndex m = 0; m < shop->machine_count; m++) {
            if (flow_overloaded(flow, m)) {
                set[cut.machine_count++] = m;
                cut.work += room[m];
                cut.width += shop->machines[m].units;
            }
        }
        raise_bound(solution, cut);
    }
}

static bool bound(const Model *model, MachineFlow *flow, Arena *scratch, Arena *arena,
                  Solution *solution) {
    const Shop *shop = model->shop;
    size_t machines = (size_t)shop->machine_count;
    JobIndex *longest = ARENA_NEW(arena, JobIndex, 1);
    MachineIndex *set = ARENA_NEW(arena, MachineIndex, machines);
    Ticks *amounts = ARENA_NEW(scratch, Ticks, machines);
    if (arena_failed(arena))
        return false;
    bound_by_machines(model, amounts, set, solution);
    for (size_t m = 0; m < machines; m++)
        amounts[m] = shop->machines[m].units;
    if (!flow_make(flow, model, amounts, scratch))
        return false;
    if (model->flexible)
        bound_by_machine_sets(flow, amounts, set, solution);
    for (JobIndex j = 0; j < shop->job_count; j++) {
        *longest = model->job_work[j] > solution->lower_bound ? j : *longest;
        raise_bound(solution, (Bottleneck){BOTTLENECK_JOB, .jobs = longest, .job_count = 1,
                                           .work = model->job_work[j], .width = 1});
    }
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        raise_bound(
            solution,
            (Bottleneck){pool == POOL_OPERATORS ? BOTTLENECK_OPERATORS : BOTTLENECK_TECHNICIANS,
                         .work = model->work[pool], .width = model->people[pool]});
    Bottleneck *bottleneck = &solution->bottleneck;
    for (int32_t i = 0; i < bottleneck->machine_count; i++)
        bottleneck->has_maintenance |= shop->machines[bottleneck->machines[i]].maintenance > 0;
    return true;
}

static bool allocate(const Model *model, MachineFlow *flow, Ticks length, Lots *lots,
                     Arena *scratch) {
    if (model->flexible) {
        Ticks *room = ARENA_NEW(scratch, Ticks, (size_t)model->shop->machine_count);
        if (!room)
            return false;
        for (MachineIndex m = 0; m < model->shop->machine_count; m++)
            room[m] = ticks_times(length, model->shop->machines[m].units);
        flow_fits(flow, room);
    }
    return flow_lots(flow, lots, scratch) && share_among_units(model, lots, length, scratch);
}

static HeadCount operators_for(const Model *model, Ticks length) {
    if (!model_pursues(model, GOAL_OPERATORS))
        return (HeadCount){0, model->people[POOL_OPERATORS]};
    HeadCount level = head_count_level(model->work[POOL_OPERATORS], length);
    return (HeadCount){model_is_level(model) ? level.least : 0, level.most};
}

static bool decompose(const Model *model, const Lots *lots, Ticks length, Draft *draft,
                      Arena *scratch, Arena *arena, Solution *solution) {
    HeadCount technicians = head_count_level(model->work[POOL_TECHNICIANS], length);
    Workload workload = {
        .lots = lots->items,
        .lot_count = (int32_t)lots->count,
        .production_job_count = model->shop->job_count,
        .job_count = model->job_count,
        .unit_count = model->unit_count,
        .window = {0, length},
        .head_counts = {operators_for(model, length), {0, technicians.most}},
        .tries = tries_for(lots->count),
    };
    if (model->method == METHOD_B_OMFT) {
        solution->methods |= 1U << METHOD_B_OMFT;
        return b_omft(&workload, &model->timer, draft, arena);
    }
    bool counted = model_pursues(model, GOAL_OPERATORS) || model->shop->crew_count > 0 ||
                   model->method == METHOD_VOMFT;
    solution->methods |= 1U << (counted ? METHOD_VOMFT : METHOD_OMFT);
    return dense_schedule(&workload, scratch, draft, arena) && omft(&workload, draft, arena);
}

static Outcome solve(const Model *model, Draft *draft, Arena *scratch, Arena *arena,
                     Solution *solution) {
    MachineFlow flow;
    if (!bound(model, &flow, scratch, arena, solution))
        return OUTCOME_NO_MEMORY;
    Ticks horizon = model->shop->horizon;
    Ticks least = solution->lower_bound;
    bool infeasible = least == TICKS_NEVER || (least > horizon && least > 0);
    Bottleneck *bottleneck = &solution->bottleneck;
    bottleneck->window.end = ticks_max(0, infeasible ? horizon : least - 1);
    bottleneck->room = ticks_times(bottleneck->window.end, bottleneck->width);
    if (infeasible)
        return OUTCOME_INFEASIBLE;
    if (model->flexible || model->method == METHOD_FLOW)
        solution->methods |= 1U << METHOD_FLOW;
    Ticks length = model_pursues(model, GOAL_MAKESPAN) ? least : ticks_max(horizon, 0);
    goals_raise_bound(&solution->goals, GOAL_OPERATORS,
                      ticks_shared(model->work[POOL_OPERATORS], length));
    Lots lots;
    if (allocate(model, &flow, length, &lots, scratch) &&
        decompose(model, &lots, length, draft, scratch, arena, solution) &&
        draft_tidy(draft, model))
        return OUTCOME_OPTIMAL;
    return timer_expired(&model->timer) ? OUTCOME_UNDECIDED : OUTCOME_FAILED_CHECK;
}

void no_windows_solve(const Model *model, Draft *draft, Arena *arena, Solution *solution) {
    Arena scratch = arena_open(model->memory);
    solution->outcome = solve(model, draft, &scratch, arena, solution);
    arena_close(&scratch);
}
