#include "api/chart/layout/layout.h"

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

/* By index: whether it is listed. */
static const bool *flags(const int32_t *listed, int32_t count, int32_t all, Arena *arena) {
    bool *is_listed = ARENA_NEW(arena, bool, (size_t)all);
    for (int32_t i = 0; is_listed && i < count; i++)
        is_listed[listed[i]] = true;
    return is_listed;
}

bool chart_lay_out(Chart *chart, const Plan *plan, const ChartOptions *options, Report *report) {
    const Shop *shop = &plan->named->shop;
    Arena *arena = plan->arena;
    Bottleneck marked = marked_part(plan->solution->bottleneck, shop);
    *chart = (Chart){plan,
                     plan->named,
                     shop,
                     plan->named->clock,
                     *options,
                     options->rows,
                     arena,
                     .makespan = plan->solution->figures.makespan,
                     .bottleneck = marked};
    chart->bottleneck_jobs = flags(marked.jobs, marked.job_count, shop->job_count, arena);
    chart->bottleneck_machines =
        flags(marked.machines, marked.machine_count, shop->machine_count, arena);
    chart->bottleneck_operations =
        flags(marked.operations, marked.operation_count, shop->operation_count, arena);
    if (shop->sequencing || chart->kind == OWNER_CREW)
        chart->operations = plan_operations(plan, arena);
    if (arena_should_stop(arena) || !chart_set_view(chart, report) || !rows_lay_out(chart, report))
        return false;
    bars_lay_out(chart);
    steps_lay_out(chart);
    stops_lay_out(chart);
    folds_lay_out(chart);
    return !arena_should_stop(arena);
}

const Fold *chart_fold_before(const Chart *chart, Ticks time) {
    int32_t low = 0;
    for (int32_t high = chart->fold_count; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (chart->folds[middle].time.start < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? &chart->folds[low - 1] : NULL;
}

/* Where a time lies in a window that is drawn from `x` with that width. */
static double interpolate(Window window, double x, double width, Ticks time) {
    return x + width * (double)(time - window.start) / (double)(window.end - window.start);
}

double chart_x(const Chart *chart, Ticks time) {
    Window view = chart->view;
    time = CLAMP(time, view.start, view.end);
    if (chart->fold_count == 0)
        return interpolate(view, chart->left, chart->plot_width, time);
    const Fold *fold = chart_fold_before(chart, time);
    if (!fold)
        return chart->left + chart->tick_width * (double)(time - view.start);
    if (time < fold->time.end)
        return interpolate(fold->time, fold->x, chart->fold_width, time);
    return fold->x + chart->fold_width + chart->tick_width * (double)(time - fold->time.end);
}

Ticks chart_visible_length(const Chart *chart, Window window) {
    return MIN(window.end, chart->view.end) - MAX(window.start, chart->view.start);
}

Ticks chart_coarser(const Chart *chart, Ticks resolution) {
    Ticks pixel = (chart->view.end - chart->view.start) / (Ticks)chart->plot_width;
    return MAX(resolution + resolution / 4 + 1, pixel);
}
