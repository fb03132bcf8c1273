#include "api/chart/layout/layout.h"

typedef struct {
    Window *items;
    size_t count, capacity;
} WindowList;

/* Narrows `common` to what it shares with `other`. It trades its array with `spare`. */
static void intersect(WindowList *common, Windows other, WindowList *spare, Arena *arena) {
    WindowList shared = {spare->items, 0, spare->capacity};
    for (size_t i = 0, k = 0; i < common->count && k < (size_t)other.count;) {
        Window a = common->items[i], b = other.items[k];
        Window both = {MAX(a.start, b.start), MIN(a.end, b.end)};
        if (both.start < both.end)
            APPEND(arena, shared.items, shared.count, shared.capacity, both);
        i += a.end < b.end;
        k += a.end >= b.end;
    }
    *spare = *common;
    *common = shared;
}

/* When all crews, or all machines, are off shift. */
static Windows all_off(const Chart *chart, bool of_crews) {
    const Shop *shop = chart->shop;
    int32_t count = of_crews ? shop->crew_count : shop->machine_count;
    WindowList common = {0}, spare = {0};
    Window always = {0, TICKS_NEVER};
    if (count > 0)
        APPEND(chart->arena, common.items, common.count, common.capacity, always);
    for (int32_t i = 0; i < count && !arena_should_stop(chart->arena); i++)
        if (!of_crews || shop->crews[i].count > 0)
            intersect(&common, of_crews ? shop->crews[i].off : chart->named->off_shift[i], &spare,
                      chart->arena);
    return (Windows){common.items, (int32_t)common.count};
}

static void add(Chart *chart, Stops stops) {
    APPEND(chart->arena, chart->stops, chart->stops_count, chart->stops_capacity, stops);
}

static size_t count_shown(const Chart *chart) {
    size_t count = 0;
    for (size_t s = 0; s < chart->stops_count; s++) {
        Windows stops = chart->stops[s].windows;
        for (int32_t i = 0; i < stops.count && stops.items[i].start < chart->view.end; i++)
            count += chart_visible_length(chart, stops.items[i]) >= chart->shortest_stop;
    }
    return count;
}

void stops_lay_out(Chart *chart) {
    chart->no_operators = all_off(chart, true);
    chart->no_machines = all_off(chart, false);
    add(chart, (Stops){MARK_OFF_SHIFT, chart->no_operators, 0, chart->row_count});
    if (chart->kind == OWNER_JOB)
        add(chart, (Stops){MARK_OFF_SHIFT, chart->no_machines, 0, chart->row_count});
    for (int32_t row = 0, rows = 0; row < chart->row_count; row += rows) {
        Owner owner = owner_at(chart->named, chart->kind, chart->rows[row].owner);
        rows = chart->row_ranges[chart->rows[row].owner].end - row;
        add(chart, (Stops){MARK_OFF_SHIFT, owner.off_shift, row, rows});
        add(chart, (Stops){MARK_DOWNTIME, owner.downtime, row, rows});
    }
    chart->shortest_stop = 1;
    size_t all = count_shown(chart);
    while (count_shown(chart) > CHART_MAX_STOPS && !arena_should_stop(chart->arena))
        chart->shortest_stop = chart_coarser(chart, chart->shortest_stop);
    chart->stops_left_out = all - count_shown(chart);
}
