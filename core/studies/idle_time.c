/* Places maintenance where a plan of production leaves its units idle, so that no job moves.
 *
 * List scheduling: the technician who is free first goes to the unit that is idle first, and stays
 * until it is needed, goes down or is done. O(n log n) in the spans and windows that are passed. */
#include "core/studies/studies.h"

#include "core/base/heap.h"
#include "core/model/working_time.h"

typedef struct {
    Window *items;
    int32_t count;
    size_t capacity;
} WindowList;

typedef struct {
    MachineIndex machine;
    int32_t number;
    Ticks left; /* of its maintenance */
    WindowList work, setups;
    OperationIndex last_operation;
} Unit;

static void add_window(WindowList *list, Window window, Arena *arena) {
    Window *items =
        arena_grow(arena, list->items, &list->capacity, (size_t)list->count + 1, sizeof window);
    if (!items)
        return;
    list->items = items;
    items[list->count++] = window;
}

/* A paused operation keeps its unit, so two segments of one in a row count as one window. */
static void list_busy_time(const Schedule *schedule, Unit *units, const int32_t *first_unit,
                           Arena *arena) {
    for (size_t i = 0; i < schedule->segment_count; i++) {
        const Segment *segment = &schedule->segments[i];
        Unit *unit = &units[first_unit[segment->machine] + segment->unit];
        if (unit->work.count > 0 && unit->last_operation == segment->operation)
            unit->work.items[unit->work.count - 1].end = segment->end;
        else
            add_window(&unit->work, (Window){segment->start, segment->end}, arena);
        unit->last_operation = segment->operation;
    }
    for (size_t i = 0; i < schedule->setup_count; i++) {
        const Setup *setup = &schedule->setups[i];
        add_window(&units[first_unit[setup->machine] + setup->unit].setups,
                   (Window){setup->start, setup->end}, arena);
    }
}

/* Of the windows in which the unit is busy or down, the first that ends after `time`. */
static Window next_obstacle(const Shop *shop, const Unit *unit, Ticks time) {
    const Windows lists[] = {{unit->work.items, unit->work.count},
                             {unit->setups.items, unit->setups.count},
                             shop->machines[unit->machine].down};
    Window first = {TICKS_NEVER, TICKS_NEVER};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        int32_t w = windows_after(lists[i], time);
        if (w < lists[i].count && lists[i].items[w].start < first.start)
            first = lists[i].items[w];
    }
    return first;
}

static bool place_services(const Shop *shop, Unit *units, int32_t unit_count, Schedule *schedule,
                           Arena *scratch, Arena *arena) {
    int32_t people = count_min(shop->technicians, unit_count);
    Heap technicians = heap_make(scratch, people);
    Heap idle = heap_make(scratch, unit_count); /* no sooner than its key; TICKS_NEVER once done */
    if (arena_failed(scratch))
        return false;
    int32_t unfinished = 0;
    for (int32_t t = 0; t < people; t++)
        heap_set(&technicians, t, 0);
    for (int32_t u = 0; u < unit_count; u++) {
        heap_set(&idle, u, units[u].left > 0 ? 0 : TICKS_NEVER);
        unfinished += units[u].left > 0;
    }
    for (size_t capacity = 0; unfinished > 0 && people > 0;) {
        int32_t u = heap_top(&idle);
        Ticks start = ticks_max(heap_least(&technicians), heap_least(&idle));
        if (start > TICKS_MAX - units[u].left)
            return false;
        Window obstacle = next_obstacle(shop, &units[u], start);
        if (obstacle.start <= start) {
            heap_set(&idle, u, obstacle.end);
            continue;
        }
        Service service = {start, ticks_min(start + units[u].left, obstacle.start),
                           units[u].machine, units[u].number, heap_top(&technicians)};
        schedule->services = arena_grow(arena, schedule->services, &capacity,
                                        schedule->service_count + 1, sizeof service);
        if (!schedule->services)
            return false;
        schedule->services[schedule->service_count++] = service;
        units[u].left -= service.end - service.start;
        unfinished -= units[u].left == 0;
        heap_set(&technicians, service.technician, service.end);
        heap_set(&idle, u, units[u].left > 0 ? service.end : TICKS_NEVER);
    }
    return unfinished == 0;
}

bool maintain_in_idle_time(const Shop *shop, Schedule *schedule, Arena *arena) {
    int32_t unit_count = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        unit_count += shop->machines[m].units;
    Arena scratch = arena_open(arena->memory);
    Unit *units = ARENA_NEW(&scratch, Unit, (size_t)unit_count);
    int32_t *first_unit = ARENA_NEW(&scratch, int32_t, (size_t)shop->machine_count);
    bool placed = false;
    if (units && first_unit) {
        int32_t u = 0;
        for (MachineIndex m = 0; m < shop->machine_count; m++) {
            first_unit[m] = u;
            for (int32_t number = 0; number < shop->machines[m].units; number++)
                units[u++] = (Unit){m, number, shop->machines[m].maintenance};
        }
        list_busy_time(schedule, units, first_unit, &scratch);
        schedule->services = NULL;
        schedule->service_count = 0;
        placed = place_services(shop, units, unit_count, schedule, &scratch, arena);
    }
    arena_close(&scratch);
    return placed;
}
