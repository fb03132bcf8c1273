#include "api/chart/layout.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "api/chart/text.h"

double layout_x(const Layout *layout, Ticks time) {
    Window view = layout->view;
    Ticks offset = CLAMP(time, view.start, view.end) - view.start;
    return layout->left + layout->plot_width * (double)offset / (double)(view.end - view.start);
}

static Ticks visible_length(const Layout *layout, Window window) {
    return MIN(window.end, layout->view.end) - MAX(window.start, layout->view.start);
}

bool layout_shows_stop(const Layout *layout, Window stop) {
    return visible_length(layout, stop) >= layout->shortest_stop;
}

int32_t layout_machine_rows(const Layout *layout, int32_t row) {
    int32_t end = row;
    while (end < layout->row_count && layout->rows[end].owner == layout->rows[row].owner)
        end++;
    return end - row;
}

/* A proof lists all the work that it counts, but only what holds that work up deserves a mark. */
static Bottleneck culprits(Bottleneck bottleneck, const Shop *shop) {
    bool windows = bottleneck.kind == BOTTLENECK_WINDOWS;
    if (bottleneck.kind != BOTTLENECK_JOB && !(windows && bottleneck.job_count < shop->job_count))
        bottleneck.job_count = 0;
    if (bottleneck.kind != BOTTLENECK_MACHINES && !windows)
        bottleneck.machine_count = 0;
    return bottleneck;
}

static bool measure(Layout *layout, Arena *arena) {
    const Shop *shop = layout->shop;
    const Schedule *schedule = &layout->plan->solution->schedule;
    const Bottleneck *bottleneck = &layout->bottleneck;
    layout->job_ends = ARENA_NEW(arena, Ticks, (size_t)shop->job_count);
    layout->bottleneck_jobs = ARENA_NEW(arena, bool, (size_t)shop->job_count);
    layout->bottleneck_machines = ARENA_NEW(arena, bool, (size_t)shop->machine_count);
    if (arena_failed(arena))
        return false;
    for (size_t i = 0; i < schedule->segment_count; i++) {
        const Segment *segment = &schedule->segments[i];
        Ticks *end = &layout->job_ends[shop->operations[segment->operation].job];
        *end = MAX(*end, segment->end);
        layout->makespan = MAX(layout->makespan, segment->end);
    }
    for (size_t i = 0; i < schedule->service_count; i++)
        layout->makespan = MAX(layout->makespan, schedule->services[i].end);
    for (int32_t i = 0; i < bottleneck->job_count; i++)
        layout->bottleneck_jobs[bottleneck->jobs[i]] = true;
    for (int32_t i = 0; i < bottleneck->machine_count; i++)
        layout->bottleneck_machines[bottleneck->machines[i]] = true;
    return true;
}

/* Narrows `*common` to what it shares with `other`. */
static void intersect(Windows *common, Windows other, Arena *arena) {
    size_t bytes = sizeof(Window) * (size_t)other.count;
    if (common->count == 0 ||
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

static void find_closed_times(Layout *layout, Arena *arena) {
    static const Window always = {0, TICKS_NEVER};
    const Shop *shop = layout->shop;
    layout->closed = (Windows){&always, shop->crew_count > 0};
    for (int32_t i = 0; i < shop->crew_count; i++)
        if (shop->crews[i].count > 0)
            intersect(&layout->closed, shop->crews[i].off, arena);
    if (!layout->options.by_job || !layout->named->off_shift)
        return;
    layout->dark = (Windows){&always, shop->machine_count > 0};
    for (int32_t i = 0; i < shop->machine_count; i++)
        intersect(&layout->dark, layout->named->off_shift[i], arena);
}

static int32_t owner_count(const Layout *layout) {
    return layout->options.by_job ? layout->shop->job_count : layout->shop->machine_count;
}

static int32_t owner_units(const Layout *layout, int32_t owner) {
    return layout->options.by_job ? 1 : layout->shop->machines[owner].units;
}

/* Unit u of an owner is in row `base + u`, if that lies in [first, end). */
typedef struct {
    int32_t base, first, end;
} Shelf;

static void add_rows(Layout *layout, int32_t owner, int32_t first_unit, int32_t count,
                     Shelf *shelf) {
    const bool *marked =
        layout->options.by_job ? layout->bottleneck_jobs : layout->bottleneck_machines;
    int32_t first = layout->row_count;
    *shelf = (Shelf){first - first_unit, first, first + count};
    for (int32_t i = 0; i < count; i++)
        layout->rows[layout->row_count++] = (Row){owner, first_unit + i, marked[owner]};
}

/* A page of the rows; and one of the bottleneck's, if the page would lack them all. */
static void choose_rows(Layout *layout, Shelf *shelves) {
    int64_t first = layout->options.first_row - 1;
    int64_t end = first + layout->options.max_rows;
    int64_t position = 0;
    for (int32_t owner = 0; owner < owner_count(layout); owner++) {
        int64_t from = MAX(position, first);
        int64_t to = MIN(position + owner_units(layout, owner), end);
        if (from < to)
            add_rows(layout, owner, (int32_t)(from - position), (int32_t)(to - from),
                     &shelves[owner]);
        position += owner_units(layout, owner);
    }
    layout->total_rows = (int32_t)MIN(position, INT32_MAX);
    layout->paged_rows = layout->row_count;

    const Bottleneck *bottleneck = &layout->bottleneck;
    bool by_job = layout->options.by_job;
    bool missing = (by_job ? bottleneck->job_count : bottleneck->machine_count) > 0;
    for (int32_t i = 0; i < layout->row_count; i++)
        missing &= !layout->rows[i].bottleneck;
    if (missing) {
        int32_t owner = by_job ? bottleneck->jobs[0] : bottleneck->machines[0];
        add_rows(layout, owner, 0, 1, &shelves[owner]);
    }
}

static void set_scale(Layout *layout) {
    const NamedShop *named = layout->named;
    const char *const *ids = layout->options.by_job ? named->job_ids : named->machine_ids;
    double widest = 4; /* ems */
    for (int32_t i = 0; i < layout->row_count; i++) {
        int32_t owner = layout->rows[i].owner;
        double width = text_width(ids[owner]) * 1.1; /* it may be bold */
        if (owner_units(layout, owner) > 1)
            width += 0.9 + 0.6 * floor(log10(owner_units(layout, owner)) + 1);
        widest = fmax(widest, width);
    }
    double labels = fmin(widest * CHART_FONT_SIZE + 24, fmin(layout->options.width * 0.28, 240));
    layout->left = CHART_MARGIN + ceil(labels);
    layout->plot_width = layout->options.width - CHART_MARGIN - layout->left;
    layout->row_height = 20;
    if (layout->row_count <= 40)
        layout->row_height = layout->row_count <= 16 ? 34 : 26;
}

static void add_bar(Layout *layout, Bar bar, Shelf shelf, int32_t unit, size_t *capacity,
                    Arena *arena) {
    int64_t row = (int64_t)shelf.base + unit;
    if (row < shelf.first || row >= shelf.end || visible_length(layout, bar.time) <= 0) {
        layout->pieces_left_out++;
        return;
    }
    Bar *bars = arena_grow(arena, layout->bars, capacity, layout->bar_count + 1, sizeof(Bar));
    if (!bars)
        return;
    bar.row = (int32_t)row;
    bar.pieces = 1;
    layout->bars = bars;
    bars[layout->bar_count++] = bar;
}

static int compare_bars(const void *left, const void *right) {
    const Bar *a = left;
    const Bar *b = right;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    return (a->time.start > b->time.start) - (a->time.start < b->time.start);
}

static void collect_bars(Layout *layout, const Shelf *shelves, Arena *arena) {
    const Schedule *schedule = &layout->plan->solution->schedule;
    bool by_job = layout->options.by_job;
    size_t capacity = 0;
    for (size_t i = 0; i < schedule->segment_count; i++) {
        const Segment *segment = &schedule->segments[i];
        int32_t owner =
            by_job ? layout->shop->operations[segment->operation].job : segment->machine;
        add_bar(layout, (Bar){.time = {segment->start, segment->end}, .segment = segment},
                shelves[owner], by_job ? 0 : segment->unit, &capacity, arena);
    }
    for (size_t i = 0; !by_job && i < schedule->service_count; i++) {
        const Service *service = &schedule->services[i];
        add_bar(layout, (Bar){.time = {service->start, service->end}, .service = service},
                shelves[service->machine], service->unit, &capacity, arena);
    }
    if (layout->bar_count > 0)
        qsort(layout->bars, layout->bar_count, sizeof(Bar), compare_bars);
}

/* Joins neighbours that are shorter than `grain` and less than half of it apart, and returns how
 * many bars that leaves. They go to `merged`, if given, which may be the layout's own array. */
static size_t merge_bars(const Layout *layout, Ticks grain, Bar *merged) {
    size_t count = 0;
    for (size_t i = 0; i < layout->bar_count; count++) {
        Bar run = layout->bars[i++];
        bool is_short = visible_length(layout, run.time) < grain;
        for (; is_short && i < layout->bar_count; i++) {
            const Bar *next = &layout->bars[i];
            if (next->row != run.row || visible_length(layout, next->time) >= grain ||
                next->time.start - run.time.end > grain / 2)
                break;
            run = (Bar){.time = {run.time.start, MAX(run.time.end, next->time.end)},
                        .row = run.row,
                        .pieces = run.pieces + 1};
        }
        if (merged)
            merged[count] = run;
    }
    return count;
}

/* A length of about a pixel at first, and longer at each call. */
static Ticks coarser(const Layout *layout, Ticks grain) {
    Ticks pixel = (layout->view.end - layout->view.start) / (Ticks)layout->plot_width;
    return MAX(grain + grain / 4 + 1, pixel);
}

/* Ends at the latest with a grain of twice the view, which leaves one bar in each row. */
static void bound_bars(Layout *layout) {
    Ticks grain = 0;
    while (merge_bars(layout, grain, NULL) > CHART_MAX_BARS)
        grain = coarser(layout, grain);
    layout->bar_count = merge_bars(layout, grain, layout->bars);
    for (size_t i = 0; i < layout->bar_count; i++)
        if (layout->bars[i].pieces > 1)
            layout->pieces_merged += (size_t)layout->bars[i].pieces;
}

static size_t count_shown(const Layout *layout, Windows stops) {
    size_t count = 0;
    for (int32_t i = 0; i < stops.count && stops.items[i].start < layout->view.end; i++)
        count += layout_shows_stop(layout, stops.items[i]);
    return count;
}

static size_t count_stops(const Layout *layout) {
    const NamedShop *named = layout->named;
    size_t count = count_shown(layout, layout->closed) + count_shown(layout, layout->dark);
    for (int32_t row = 0; !layout->options.by_job && row < layout->row_count;
         row += layout_machine_rows(layout, row)) {
        MachineIndex machine = layout->rows[row].owner;
        count += named->off_shift ? count_shown(layout, named->off_shift[machine]) : 0;
        count += named->downtime ? count_shown(layout, named->downtime[machine]) : 0;
    }
    return count;
}

static void bound_stops(Layout *layout) {
    layout->shortest_stop = 1;
    size_t all = count_stops(layout);
    size_t shown = all;
    while (shown > CHART_MAX_STOPS) {
        layout->shortest_stop = coarser(layout, layout->shortest_stop);
        shown = count_stops(layout);
    }
    layout->stops_left_out = all - shown;
}

bool layout_plan(const Plan *plan, const ChartOptions *options, Arena *arena, Report *report,
                 Layout *layout) {
    const NamedShop *named = plan->named;
    *layout = (Layout){.plan = plan,
                       .named = named,
                       .shop = &named->shop,
                       .clock = named->clock,
                       .bottleneck = culprits(plan->solution->bottleneck, &named->shop),
                       .options = *options};
    layout->rows = ARENA_NEW(arena, Row, (size_t)options->max_rows + 1);
    Shelf *shelves = ARENA_NEW(arena, Shelf, (size_t)owner_count(layout));
    if (!measure(layout, arena))
        return false;

    Ticks end = layout->makespan ? layout->makespan : llround(clock_ticks_per_unit(named->clock));
    if (!chart_read_view(options, named->clock, MAX(end, 1), report, &layout->view))
        return false;
    choose_rows(layout, shelves);
    if (options->first_row > MAX(layout->total_rows, 1))
        return report_fault(report, PROBLEM_INVALID, (Place){.parameter = "first_row"},
                            "first_row lies past the chart's last row, which is %d",
                            layout->total_rows);
    set_scale(layout);
    find_closed_times(layout, arena);
    collect_bars(layout, shelves, arena);
    bound_bars(layout);
    bound_stops(layout);
    return !arena_failed(arena);
}
