#include "api/chart/layout/layout.h"

#include <glib.h>
#include <stdlib.h>

static void add_bar(Layout *layout, Bar bar, size_t *capacity) {
    bar.pieces = 1;
    layout->piece_count++;
    if (bar.row < 0 || layout_visible_length(layout, bar.time) <= 0)
        layout->pieces_left_out++;
    else
        APPEND(layout->arena, layout->bars, layout->bar_count, *capacity, bar);
}

static int compare_bars(const void *left, const void *right) {
    const Bar *a = left;
    const Bar *b = right;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    if (a->time.start != b->time.start)
        return a->time.start < b->time.start ? -1 : 1;
    return a->segment && b->segment ? a->segment->operation - b->segment->operation : 0;
}

void bars_sort(const Layout *layout, Bar *bars, size_t count) {
    if (count > 0 && !arena_should_stop(layout->arena))
        qsort(bars, count, sizeof(Bar), compare_bars);
}

/* Maintenance belongs to no job, and a setup may come while its job is elsewhere. So neither has a
 * place in a chart by job. */
static void collect_bars(Layout *layout) {
    const Schedule *schedule = &layout->plan->solution->schedule;
    bool by_job = layout->options.rows == OWNER_JOB;
    size_t capacity = 0;
    for (size_t i = 0; i < schedule->segment_count && !arena_should_stop(layout->arena); i++) {
        const Segment *segment = &schedule->segments[i];
        int32_t row = layout_segment_row(layout, segment);
        add_bar(layout, (Bar){{segment->start, segment->end}, .segment = segment, .row = row},
                &capacity);
    }
    for (size_t i = 0; !by_job && i < schedule->service_count; i++) {
        const Service *service = &schedule->services[i];
        int32_t row = layout_row(layout, service->machine, service->unit);
        add_bar(layout, (Bar){{service->start, service->end}, .service = service, .row = row},
                &capacity);
    }
    for (size_t i = 0; !by_job && i < schedule->setup_count; i++) {
        const Setup *setup = &schedule->setups[i];
        int32_t row = layout_row(layout, setup->machine, setup->unit);
        add_bar(layout, (Bar){{setup->start, setup->end}, .setup = setup, .row = row}, &capacity);
    }
}

static void collect_activities(Layout *layout) {
    size_t capacity = 0;
    for (size_t i = 0; i < layout->activities.count; i++) {
        const Activity *activity = &layout->activities.items[i];
        Bar bar = {{activity->span.start, activity->span.end},
                   .segment = activity->setup ? NULL : &activity->span,
                   .setup = activity->setup,
                   .row = layout_row(layout, activity->owner, activity->unit),
                   .assignment = activity->assignment};
        add_bar(layout, bar, &capacity);
    }
}

/* Joins neighbours that are shorter than `resolution` and less than half of it apart, and returns
 * how many bars that leaves. They go to `merged`, if given, which may be the layout's own array. */
static size_t merge_bars(const Layout *layout, Ticks resolution, Bar *merged) {
    size_t count = 0;
    for (size_t i = 0; i < layout->bar_count; count++) {
        Bar run = layout->bars[i++];
        bool is_short = layout_visible_length(layout, run.time) < resolution;
        for (; is_short && i < layout->bar_count; i++) {
            const Bar *next = &layout->bars[i];
            if (next->row != run.row || layout_visible_length(layout, next->time) >= resolution ||
                next->time.start - run.time.end > resolution / 2)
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

/* Ends at the latest with a resolution of twice the view, which leaves one bar in each row. */
static void bound_bars(Layout *layout) {
    Ticks resolution = 0;
    while (!arena_should_stop(layout->arena) &&
           merge_bars(layout, resolution, NULL) > CHART_MAX_BARS)
        resolution = layout_coarser(layout, resolution);
    layout->bar_count = merge_bars(layout, resolution, layout->bars);
    for (size_t i = 0; i < layout->bar_count; i++)
        if (layout->bars[i].pieces > 1)
            layout->pieces_merged += (size_t)layout->bars[i].pieces;
}

void bars_lay_out(Layout *layout) {
    if (layout->options.rows == OWNER_MACHINE || layout->options.rows == OWNER_JOB)
        collect_bars(layout);
    else
        collect_activities(layout);
    bars_sort(layout, layout->bars, layout->bar_count);
    bound_bars(layout);
}
