/* The problem's machines, units and people. */
#include "core/sequencing/problem/build.h"

enum {
    SHARED_CALENDARS = 16 /* distinct calendars that are remembered for sharing */
};

typedef struct {
    const WorkingTime *items[SHARED_CALENDARS];
    int32_t count;
} Calendars;

/* Machines with the same hours share one object, so that a search can tell by the address. */
static const WorkingTime *share_hours(Calendars *known, Windows down, Steps people, Arena *arena) {
    Arena scratch = arena_open(arena->memory);
    WorkingTime hours = working_time_make(down, people, &scratch);
    const WorkingTime *shared = NULL;
    for (int32_t c = 0; hours.periods && !shared && c < known->count; c++)
        if (working_time_equal(&hours, known->items[c]))
            shared = known->items[c];
    if (hours.periods && !shared) {
        hours.periods = arena_copy(arena, hours.periods, (size_t)hours.count, sizeof(Period));
        shared = arena_copy(arena, &hours, 1, sizeof hours);
        if (shared && known->count < SHARED_CALENDARS)
            known->items[known->count++] = shared;
    }
    arena_close(&scratch);
    return shared;
}

bool plant_make(Problem *problem, Arena *arena) {
    const Shop *shop = problem->shop;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        problem->unit_count += shop->machines[m].units;
    problem->crew = steps_of_crews(shop->crews, shop->crew_count, arena);
    problem->technicians = steps_constant(shop->technicians, arena);
    problem->machines = ARENA_NEW(arena, ProblemMachine, (size_t)shop->machine_count);
    problem->machine_of = ARENA_NEW(arena, MachineIndex, (size_t)problem->unit_count);
    const SetupTable *setups = setup_tables_make(shop, arena);
    Calendars known = {0};
    int32_t unit = 0;
    for (MachineIndex m = 0; m < shop->machine_count && !arena_failed(arena); m++) {
        const Machine *given = &shop->machines[m];
        ProblemMachine *machine = &problem->machines[m];
        *machine = (ProblemMachine){
            .hours = share_hours(&known, given->down, problem->crew, arena),
            .setups = &setups[m],
            .initial_family = shop->sequencing->machines[m].initial_family,
            .first_unit = unit,
            .unit_count = given->units,
        };
        if (given->maintenance > 0)
            machine->up_time = share_hours(&known, given->down, problem->technicians, arena);
        while (unit < machine->first_unit + machine->unit_count)
            problem->machine_of[unit++] = m;
    }
    return !arena_failed(arena);
}
