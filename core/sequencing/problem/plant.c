/* The problem's machines, units and people. */
#include "core/sequencing/problem/build.h"

bool plant_make(Problem *problem, Arena *arena) {
    const Shop *shop = problem->shop;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        problem->unit_count += shop->machines[m].units;
    problem->crew = steps_of_crews(shop->crews, shop->crew_count, arena);
    problem->technicians = steps_constant(shop->technicians, arena);
    problem->machines = ARENA_NEW(arena, ProblemMachine, (size_t)shop->machine_count);
    problem->machine_of = ARENA_NEW(arena, MachineIndex, (size_t)problem->unit_count);
    const SetupTable *setups = setup_tables_make(shop, arena);
    SharedHours known = {0};
    int32_t unit = 0;
    for (MachineIndex m = 0; m < shop->machine_count && !arena_failed(arena); m++) {
        const Machine *given = &shop->machines[m];
        ProblemMachine *machine = &problem->machines[m];
        *machine = (ProblemMachine){
            .hours = working_time_shared(&known, given->down, problem->crew, arena),
            .setups = &setups[m],
            .initial_family = shop->sequencing->machines[m].initial_family,
            .first_unit = unit,
            .unit_count = given->units,
        };
        if (given->maintenance > 0)
            machine->up_time =
                working_time_shared(&known, given->down, problem->technicians, arena);
        while (unit < machine->first_unit + machine->unit_count)
            problem->machine_of[unit++] = m;
    }
    return !arena_failed(arena);
}
