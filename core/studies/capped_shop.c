/* The shop behind one point of a frontier, as an ordinary shop that any engine can solve. */
#include "core/studies/studies.h"

#include "core/model/working_time.h"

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

/* The least head count above `level` that occurs, or 0. */
static int32_t next_level(Steps steps, int32_t level) {
    int32_t next = 0;
    for (int32_t i = 0; i < steps.count; i++)
        if (steps.items[i].present > level && (next == 0 || steps.items[i].present < next))
            next = steps.items[i].present;
    return next;
}

static Windows when_below(Steps steps, int32_t level, Arena *arena) {
    Window *items = ARENA_NEW(arena, Window, (size_t)steps.count / 2 + 1);
    int32_t count = 0;
    bool was_below = false;
    for (int32_t i = 0; items && steps.items[i].start < TICKS_NEVER; i++) {
        bool below = steps.items[i].present < level;
        if (below && !was_below)
            items[count++] = (Window){steps.items[i].start, TICKS_NEVER};
        else if (was_below && !below)
            items[count - 1].end = steps.items[i].start;
        was_below = below;
    }
    return (Windows){items, count};
}

/* The head count is cut into layers, one for each level that it takes, and each layer becomes a
 * crew that is off whenever fewer are present. */
bool shop_cap_operators(Shop *shop, int32_t operators, Arena *arena) {
    Steps steps =
        steps_at_most(steps_of_crews(shop->crews, shop->crew_count, arena), operators, arena);
    Crew *crews = ARENA_NEW(arena, Crew, (size_t)steps.count);
    if (!crews)
        return false;
    int32_t count = 0;
    int32_t below = 0;
    for (int32_t level = next_level(steps, 0); level > 0; level = next_level(steps, level)) {
        crews[count++] =
            (Crew){level - below, when_below(steps, level, arena), shop->crew_count > 0};
        below = level;
    }
    if (count == 0) /* nobody is ever present, and the crews can stay as they are */
        return true;
    shop->crews = crews;
    shop->crew_count = count;
    return !arena_failed(arena);
}
