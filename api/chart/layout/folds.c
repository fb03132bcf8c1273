#include "api/chart/layout/layout.h"

#include <glib.h>
#include <math.h>

static const double WIDEST_FOLD = 10;   /* pixels */
static const double FOLDS_SHARE = 0.15; /* of the plot, at most */

/* Joins the times without an operator and those without a machine. False if they are too many. */
static bool collect_closed_times(Layout *layout) {
    Windows a = layout->no_operators;
    Windows b = layout->no_machines;
    for (int32_t i = 0, k = 0; i < a.count || k < b.count;) {
        bool from_a = k == b.count || (i < a.count && a.items[i].start < b.items[k].start);
        Window next = from_a ? a.items[i++] : b.items[k++];
        next = (Window){MAX(next.start, layout->view.start), MIN(next.end, layout->view.end)};
        if (next.start >= next.end)
            continue;
        Window *last = layout->fold_count ? &layout->folds[layout->fold_count - 1].time : NULL;
        if (last && next.start <= last->end)
            last->end = MAX(last->end, next.end);
        else if (layout->fold_count < CHART_MAX_FOLDS)
            layout->folds[layout->fold_count++].time = next;
        else
            return false;
    }
    return true;
}

/* Maintenance needs no operator, so it may lie in closed time. */
static bool holds_maintenance(const Layout *layout, Window time) {
    const Schedule *schedule = &layout->plan->solution->schedule;
    for (size_t i = 0; i < schedule->service_count; i++)
        if (schedule->services[i].start < time.end && time.start < schedule->services[i].end)
            return true;
    return false;
}

/* A machine may run alone in closed time, so a fold begins only after the last work in it. A
 * chart by person does not show that work. */
static void leave_work_unfolded(Layout *layout) {
    const Schedule *schedule = &layout->plan->solution->schedule;
    for (size_t i = 0; layout->options.rows != OWNER_CREW && i < schedule->segment_count; i++) {
        const Segment *work = &schedule->segments[i];
        const Fold *last = layout_fold_before(layout, work->end);
        for (ptrdiff_t at = last ? last - layout->folds : -1;
             at >= 0 && layout->folds[at].time.end > work->start; at--) {
            Window *time = &layout->folds[at].time;
            time->start = MIN(work->end, time->end);
        }
    }
}

/* Keeps the folds that save room and hide nothing, and returns the time that they leave. */
static Ticks keep_useful_folds(Layout *layout) {
    Ticks open = layout->view.end - layout->view.start;
    double shortest = layout->fold_width * (double)open / layout->plot_width;
    int32_t kept = 0;
    for (int32_t i = 0; i < layout->fold_count; i++) {
        Window time = layout->folds[i].time;
        if ((double)(time.end - time.start) <= shortest || holds_maintenance(layout, time))
            continue;
        layout->folds[kept++].time = time;
        open -= time.end - time.start;
    }
    layout->fold_count = kept;
    return open;
}

void folds_lay_out(Layout *layout) {
    layout->folds = layout->options.fold ? ARENA_NEW(layout->arena, Fold, CHART_MAX_FOLDS) : NULL;
    if (!layout->folds || !collect_closed_times(layout) || layout->fold_count == 0) {
        layout->fold_count = 0;
        return;
    }
    layout->fold_width = fmin(WIDEST_FOLD, FOLDS_SHARE * layout->plot_width / layout->fold_count);
    leave_work_unfolded(layout);
    Ticks open = keep_useful_folds(layout);
    if (open == 0) {
        layout->fold_count = 0;
        return;
    }
    layout->tick_width =
        (layout->plot_width - layout->fold_width * layout->fold_count) / (double)open;
    double x = layout->left;
    Ticks time = layout->view.start;
    for (int32_t i = 0; i < layout->fold_count; i++) {
        Fold *fold = &layout->folds[i];
        fold->x = x + layout->tick_width * (double)(fold->time.start - time);
        x = fold->x + layout->fold_width;
        time = fold->time.end;
    }
}
