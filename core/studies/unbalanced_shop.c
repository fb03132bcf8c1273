/* The shop behind a frontier or a quote, in which the peak of operators is no goal. */
#include "core/studies/studies.h"

#include "core/base/ticks.h"

static Windows down_from(Windows down, Ticks time, Arena *arena) {
    Window *items = ARENA_NEW(arena, Window, (size_t)down.count + 1);
    int32_t count = 0;
    if (!items)
        return down;
    for (; count < down.count && down.items[count].end < time; count++)
        items[count] = down.items[count];
    Ticks start = count < down.count ? ticks_min(down.items[count].start, time) : time;
    items[count] = (Window){start, TICKS_NEVER};
    return (Windows){items, count + 1};
}

/* A horizon becomes every job's deadline. Maintenance has no deadline, so a machine that needs some
 * goes down for good at the horizon. */
bool shop_drop_balance(Shop *shop, Arena *arena) {
    shop->balance = false;
    if (shop->horizon == TICKS_NEVER)
        return true;
    Job *jobs = arena_copy(arena, shop->jobs, (size_t)shop->job_count, sizeof *jobs);
    Machine *machines =
        arena_copy(arena, shop->machines, (size_t)shop->machine_count, sizeof *machines);
    if (!jobs || !machines)
        return false;
    for (JobIndex j = 0; j < shop->job_count; j++)
        jobs[j].deadline = ticks_min(jobs[j].deadline, shop->horizon);
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        if (machines[m].maintenance > 0)
            machines[m].down = down_from(machines[m].down, ticks_max(shop->horizon, 0), arena);
    shop->jobs = jobs;
    shop->machines = machines;
    shop->horizon = TICKS_NEVER;
    return !arena_failed(arena);
}
