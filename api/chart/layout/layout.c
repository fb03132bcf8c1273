#include "api/chart/layout/layout.h"

#include <glib.h>

/* A proof lists all the work that it counts, but only what holds that work up deserves a mark. */
static Bottleneck marked_part(Bottleneck bottleneck, const Shop *shop) {
    bool windows = bottleneck.kind == BOTTLENECK_WINDOWS;
    if (windows && shop->sequencing && bottleneck.machine_count == shop->machine_count)
        bottleneck.machine_count = 0; /* a search of the whole shop singles out no machine */
    bool chain = bottleneck.kind == BOTTLENECK_CHAIN;
    if (!chain)
        bottleneck.operation_count = 0;
    if (bottleneck.kind != BOTTLENECK_JOB && !chain &&
        !(windows && bottleneck.job_count < shop->job_count))
        bottleneck.job_count = 0;
    if (bottleneck.kind != BOTTLENECK_MACHINES && bottleneck.kind != BOTTLENECK_OVENS && !windows)
        bottleneck.machine_count = 0;
    return bottleneck;
}

bool layout_open(Layout *layout, const Plan *plan, const ChartOptions *options, Arena *arena) {
    const Shop *shop = &plan->named->shop;
    const Schedule *schedule = &plan->solution->schedule;
    *layout = (Layout){.plan = plan,
                       .named = plan->named,
                       .shop = shop,
                       .clock = plan->named->clock,
                       .bottleneck = marked_part(plan->solution->bottleneck, shop),
                       .options = *options,
                       .arena = arena};
    const Bottleneck *bottleneck = &layout->bottleneck;
    layout->job_spans = plan_job_spans(plan, arena);
    if (shop->sequencing || options->rows == OWNER_CREW)
        layout->operations = plan_operations(plan, arena);
    layout->bottleneck_jobs = ARENA_NEW(arena, bool, (size_t)shop->job_count);
    layout->bottleneck_machines = ARENA_NEW(arena, bool, (size_t)shop->machine_count);
    if (bottleneck->operation_count > 0)
        layout->bottleneck_operations = ARENA_NEW(arena, bool, (size_t)shop->operation_count);
    if (arena_should_stop(arena))
        return false;
    for (JobIndex job = 0; job < shop->job_count; job++)
        layout->makespan = MAX(layout->makespan, layout->job_spans[job].end);
    for (size_t i = 0; i < schedule->service_count; i++)
        layout->makespan = MAX(layout->makespan, schedule->services[i].end);
    for (int32_t i = 0; i < bottleneck->job_count; i++)
        layout->bottleneck_jobs[bottleneck->jobs[i]] = true;
    for (int32_t i = 0; i < bottleneck->machine_count; i++)
        layout->bottleneck_machines[bottleneck->machines[i]] = true;
    for (int32_t i = 0; i < bottleneck->operation_count; i++)
        layout->bottleneck_operations[bottleneck->operations[i]] = true;
    return true;
}

int32_t layout_row(const Layout *layout, int32_t owner, int32_t unit) {
    RowRange range = layout->row_ranges[owner];
    int64_t row = (int64_t)range.base + unit;
    return row >= range.first && row < range.end ? (int32_t)row : -1;
}

int32_t layout_segment_row(const Layout *layout, const Segment *segment) {
    if (layout->options.rows == OWNER_JOB)
        return layout_row(layout, layout->shop->operations[segment->operation].job, 0);
    return layout_row(layout, segment->machine, segment->unit);
}

const Fold *layout_fold_before(const Layout *layout, Ticks time) {
    int32_t low = 0;
    for (int32_t high = layout->fold_count; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (layout->folds[middle].time.start < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? &layout->folds[low - 1] : NULL;
}

bool layout_is_folded(const Layout *layout, Ticks time) {
    const Fold *fold = layout_fold_before(layout, time);
    return fold && time < fold->time.end;
}

/* Where a time lies in a window that is drawn from `x` with that width. */
static double interpolate(Window window, double x, double width, Ticks time) {
    return x + width * (double)(time - window.start) / (double)(window.end - window.start);
}

double layout_x(const Layout *layout, Ticks time) {
    Window view = layout->view;
    time = CLAMP(time, view.start, view.end);
    if (layout->fold_count == 0)
        return interpolate(view, layout->left, layout->plot_width, time);
    const Fold *fold = layout_fold_before(layout, time);
    if (!fold)
        return layout->left + layout->tick_width * (double)(time - view.start);
    if (time < fold->time.end)
        return interpolate(fold->time, fold->x, layout->fold_width, time);
    return fold->x + layout->fold_width + layout->tick_width * (double)(time - fold->time.end);
}

Ticks layout_visible_length(const Layout *layout, Window window) {
    return MIN(window.end, layout->view.end) - MAX(window.start, layout->view.start);
}

bool layout_shows_stop(const Layout *layout, Window stop) {
    return layout_visible_length(layout, stop) >= layout->shortest_stop;
}

int32_t layout_owner_rows(const Layout *layout, int32_t row) {
    int32_t end = row;
    while (end < layout->row_count && layout->rows[end].owner == layout->rows[row].owner)
        end++;
    return end - row;
}

Ticks layout_coarser(const Layout *layout, Ticks resolution) {
    Ticks pixel = (layout->view.end - layout->view.start) / (Ticks)layout->plot_width;
    return MAX(resolution + resolution / 4 + 1, pixel);
}
