#include "api/chart/layout/layout.h"

#include <glib.h>

/* Narrows `*common` to what it shares with `other`. */
static void intersect(Windows *common, Windows other, Arena *arena) {
    size_t bytes = sizeof(Window) * (size_t)other.count;
    if (common->count == 0 || arena_should_stop(arena) ||
        (common->count == other.count && memcmp(common->items, other.items, bytes) == 0))
        return;
    Arena scratch = arena_open(arena->memory);
    Window *items = ARENA_NEW(&scratch, Window, (size_t)common->count + (size_t)other.count);
    int32_t count = 0;
    for (int32_t i = 0, k = 0; items && i < common->count && k < other.count;) {
        Window a = common->items[i];
        Window b = other.items[k];
        if (MAX(a.start, b.start) < MIN(a.end, b.end))
            items[count++] = (Window){MAX(a.start, b.start), MIN(a.end, b.end)};
        if (a.end < b.end)
            i++;
        else
            k++;
    }
    bytes = sizeof(Window) * (size_t)count;
    if (!items || count != common->count || memcmp(common->items, items, bytes) != 0) {
        common->items = count ? arena_copy(arena, items, (size_t)count, sizeof(Window)) : NULL;
        common->count = common->items ? count : 0;
    }
    arena_close(&scratch);
}

static void find_common_stops(Layout *layout) {
    static const Window always = {0, TICKS_NEVER};
    const Shop *shop = layout->shop;
    Arena *arena = layout->arena;
    layout->no_operators = (Windows){&always, shop->crew_count > 0};
    for (int32_t i = 0; i < shop->crew_count; i++)
        if (shop->crews[i].count > 0)
            intersect(&layout->no_operators, shop->crews[i].off, arena);
    if (!layout->named->off_shift)
        return;
    layout->no_machines = (Windows){&always, shop->machine_count > 0};
    for (int32_t i = 0; i < shop->machine_count; i++)
        intersect(&layout->no_machines, layout->named->off_shift[i], arena);
}

static size_t count_shown(const Layout *layout, Windows stops) {
    size_t count = 0;
    for (int32_t i = 0; i < stops.count && stops.items[i].start < layout->view.end; i++)
        count += layout_shows_stop(layout, stops.items[i]);
    return count;
}

Stops stops_of(const Layout *layout, int32_t owner) {
    const NamedShop *named = layout->named;
    Stops stops = {0};
    if (layout->options.rows == OWNER_CREW)
        stops.off_shift = layout->shop->crews[owner].off;
    if (layout->options.rows == OWNER_TOOL)
        stops.downtime = layout->shop->sequencing->tools[owner].down;
    if (layout->options.rows == OWNER_MACHINE && named->off_shift)
        stops.off_shift = named->off_shift[owner];
    if (layout->options.rows == OWNER_MACHINE && named->downtime)
        stops.downtime = named->downtime[owner];
    return stops;
}

static size_t count_stops(const Layout *layout) {
    size_t count = count_shown(layout, layout->no_operators);
    if (layout->options.rows == OWNER_JOB)
        count += count_shown(layout, layout->no_machines);
    for (int32_t row = 0; row < layout->row_count; row += layout_owner_rows(layout, row)) {
        Stops stops = stops_of(layout, layout->rows[row].owner);
        count += count_shown(layout, stops.off_shift) + count_shown(layout, stops.downtime);
    }
    return count;
}

static void bound_stops(Layout *layout) {
    layout->shortest_stop = 1;
    size_t all = count_stops(layout);
    size_t shown = all;
    while (shown > CHART_MAX_STOPS && !arena_should_stop(layout->arena)) {
        layout->shortest_stop = layout_coarser(layout, layout->shortest_stop);
        shown = count_stops(layout);
    }
    layout->stops_left_out = all - shown;
}

void stops_lay_out(Layout *layout) {
    find_common_stops(layout);
    bound_stops(layout);
}
