#include "api/chart/layout/layout.h"

static const double WIDEST_FOLD = 10;   /* pixels */
static const double FOLDS_SHARE = 0.15; /* of the plot, at most */

/* Joins the times without an operator and those without a machine. False if they are too many. */
static bool collect_closed_times(Chart *chart) {
    Windows a = chart->no_operators;
    Windows b = chart->no_machines;
    for (int32_t i = 0, k = 0; i < a.count || k < b.count;) {
        bool from_a = k == b.count || (i < a.count && a.items[i].start < b.items[k].start);
        Window next = from_a ? a.items[i++] : b.items[k++];
        next = (Window){MAX(next.start, chart->view.start), MIN(next.end, chart->view.end)};
        if (next.start >= next.end)
            continue;
        Window *last = chart->fold_count ? &chart->folds[chart->fold_count - 1].time : NULL;
        if (last && next.start <= last->end)
            last->end = MAX(last->end, next.end);
        else if (chart->fold_count < CHART_MAX_FOLDS)
            chart->folds[chart->fold_count++].time = next;
        else
            return false;
    }
    return true;
}

/* Maintenance needs no operator, so it may lie in closed time. */
static bool holds_maintenance(const Chart *chart, Window time) {
    const Schedule *schedule = &chart->plan->solution->schedule;
    for (size_t i = 0; i < schedule->service_count; i++)
        if (schedule->services[i].start < time.end && time.start < schedule->services[i].end)
            return true;
    return false;
}

/* A machine may run alone in closed time, so a fold begins only after the last work in it. A
 * chart by person does not show that work. */
static void leave_work_unfolded(Chart *chart) {
    const Schedule *schedule = &chart->plan->solution->schedule;
    for (size_t i = 0; chart->kind != OWNER_CREW && i < schedule->segment_count; i++) {
        const Segment *work = &schedule->segments[i];
        const Fold *last = chart_fold_before(chart, work->end);
        for (ptrdiff_t at = last ? last - chart->folds : -1;
             at >= 0 && chart->folds[at].time.end > work->start; at--) {
            Window *time = &chart->folds[at].time;
            time->start = MIN(work->end, time->end);
        }
    }
}

/* Keeps the folds that save room and hide nothing, and returns the time that they leave. */
static Ticks keep_useful_folds(Chart *chart) {
    Ticks open = chart->view.end - chart->view.start;
    double shortest = chart->fold_width * (double)open / chart->plot_width;
    int32_t kept = 0;
    for (int32_t i = 0; i < chart->fold_count; i++) {
        Window time = chart->folds[i].time;
        if ((double)(time.end - time.start) <= shortest || holds_maintenance(chart, time))
            continue;
        chart->folds[kept++].time = time;
        open -= time.end - time.start;
    }
    chart->fold_count = kept;
    return open;
}

void folds_lay_out(Chart *chart) {
    chart->folds = chart->options.fold ? ARENA_NEW(chart->arena, Fold, CHART_MAX_FOLDS) : NULL;
    if (!chart->folds || !collect_closed_times(chart) || chart->fold_count == 0) {
        chart->fold_count = 0;
        return;
    }
    chart->fold_width = fmin(WIDEST_FOLD, FOLDS_SHARE * chart->plot_width / chart->fold_count);
    leave_work_unfolded(chart);
    Ticks open = keep_useful_folds(chart);
    chart->fold_count = open > 0 ? chart->fold_count : 0;
    chart->tick_width =
        (chart->plot_width - chart->fold_width * chart->fold_count) / (double)MAX(open, 1);
    double x = chart->left;
    Ticks time = chart->view.start;
    for (int32_t i = 0; i < chart->fold_count; i++) {
        Fold *fold = &chart->folds[i];
        fold->x = x + chart->tick_width * (double)(fold->time.start - time);
        x = fold->x + chart->fold_width;
        time = fold->time.end;
    }
}
