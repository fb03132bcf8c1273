/* The cheapest test of a target: look for a set of tasks with more work than room. None of these
 * says FIT_YES. With FIT_NO, the planner's `refuting_set` and `proof` tell why. */
#include "core/preemptive/windows/planner.h"

#include "core/preemptive/allocate/allocate.h"
#include "core/preemptive/windows/refute/refute.h"

Fit refute_by_set(Planner *planner, const Target *target) {
    planner->proof = PROOF_COUNTING;
    return counting_refutes(planner->model, planner->refuting_set, target) ? FIT_NO : FIT_UNKNOWN;
}

Fit refute_or_choose_lots(Planner *planner, const Target *target, Lots *lots, Arena *arena) {
    const Model *model = planner->model;
    if (overload_find(model, target, planner->refuting_set) &&
        refute_by_set(planner, target) == FIT_NO)
        return FIT_NO;
    Ticks *room = ARENA_NEW(arena, Ticks, (size_t)model->shop->machine_count);
    Ticks end = target->makespan;
    Ticks unstaffed = end - model_staffed(model, end);
    for (MachineIndex m = 0; room && m < model->shop->machine_count; m++) {
        const Machine *machine = &model->shop->machines[m];
        Ticks open = model_open(model, m, end) + ticks_min(machine->maintenance, unstaffed);
        room[m] = ticks_times(open, machine->units);
    }
    MachineFlow flow;
    if (!room || !flow_make(&flow, model, room, arena))
        return FIT_UNKNOWN;
    if (!flow_fits(&flow, room)) {
        for (int32_t t = 0; t < model->task_count; t++)
            planner->refuting_set[t] =
                flow_confined(&flow, t) &&
                (t < model->shop->operation_count || working_time_is_always(&model->staffed));
        if (refute_by_set(planner, target) == FIT_NO)
            return FIT_NO;
    }
    if (lots)
        flow_lots(&flow, lots, arena);
    return FIT_UNKNOWN;
}

Fit refute_by_counting(Planner *planner, const Target *target) {
    Arena scratch = arena_open(planner->model->memory);
    Fit fit = refute_or_choose_lots(planner, target, NULL, &scratch);
    arena_close(&scratch);
    return fit;
}
