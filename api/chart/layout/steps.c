#include "api/chart/layout/layout.h"

#include <glib.h>
#include <stdlib.h>

static void measure_operations(Layout *layout) {
    const Schedule *schedule = &layout->plan->solution->schedule;

    for (size_t i = 0; i < schedule->segment_count; i++) {
        const Segment *segment = &schedule->segments[i];
        Window *time = &layout->steps[segment->operation].time;
        time->start = time->end ? MIN(time->start, segment->start) : segment->start;
        time->end = MAX(time->end, segment->end);
    }
}

static bool keeps_order(const Shop *shop, JobIndex index) {
    const Job *job = &shop->jobs[index];
    bool keeps = shop->sequencing->jobs[index].ordered;
    for (int32_t i = 0; !keeps && i < job->operation_count; i++)
        keeps = shop->sequencing->operations[job->first_operation + i].after.count > 0;
    return keeps;
}

static int compare_steps(const void *left, const void *right) {
    Ticks a = (*(Step *const *)left)->time.start;
    Ticks b = (*(Step *const *)right)->time.start;
    return (a > b) - (a < b);
}

/* A job is on one machine at a time, so its starts differ, and their order obeys every `after`. */
static void number_steps(Layout *layout) {
    const Shop *shop = layout->shop;
    Arena scratch = arena_open(layout->arena->memory);
    Step **order = ARENA_NEW(&scratch, Step *, (size_t)shop->operation_count);
    for (JobIndex j = 0; order && j < shop->job_count && !arena_should_stop(&scratch); j++) {
        if (!keeps_order(shop, j))
            continue;
        Step *steps = &layout->steps[shop->jobs[j].first_operation];
        int32_t count = 0;
        for (int32_t i = 0; i < shop->jobs[j].operation_count; i++)
            if (steps[i].time.end > 0)
                order[count++] = &steps[i];
        qsort(order, (size_t)count, sizeof(Step *), compare_steps);
        for (int32_t i = 0; i < count; i++)
            order[i]->number = i + 1;
        layout->step_counts[j] = count;
    }
    arena_close(&scratch);
}

static void collect_waits(Layout *layout) {
    const Shop *shop = layout->shop;
    const Schedule *schedule = &layout->plan->solution->schedule;
    size_t capacity = 0;
    for (size_t i = 0; i < schedule->segment_count; i++) {
        const Segment *segment = &schedule->segments[i];
        OperationIndex operation = segment->operation;
        Bar wait = {{segment->end, segment->end + shop->sequencing->operations[operation].wait},
                    segment,
                    .row = layout_row(layout, shop->operations[operation].job, segment->machine,
                                      segment->unit)};
        if (segment->end < layout->steps[operation].time.end || wait.row < 0 ||
            layout_visible_length(layout, wait.time) <= 0)
            continue;
        APPEND(layout->arena, layout->waits, layout->wait_count, capacity, wait);
    }
}

/* Leaves out ever longer waits, until few enough are left. */
static void bound_waits(Layout *layout) {
    size_t all = layout->wait_count;
    Ticks shortest = 0;
    while (layout->wait_count > CHART_MAX_WAITS && !arena_should_stop(layout->arena)) {
        shortest = layout_coarser(layout, shortest);
        size_t kept = 0;
        for (size_t i = 0; i < layout->wait_count; i++)
            if (layout_visible_length(layout, layout->waits[i].time) >= shortest)
                layout->waits[kept++] = layout->waits[i];
        layout->wait_count = kept;
    }
    layout->waits_left_out = all - layout->wait_count;
}

void steps_lay_out(Layout *layout) {
    const Shop *shop = layout->shop;
    if (!shop->sequencing)
        return;
    layout->steps = ARENA_NEW(layout->arena, Step, (size_t)shop->operation_count);

    layout->step_counts = ARENA_NEW(layout->arena, int32_t, (size_t)shop->job_count);
    if (arena_failed(layout->arena))
        return;
    measure_operations(layout);
    number_steps(layout);
    collect_waits(layout);
    bound_waits(layout);
    bars_sort(layout, layout->waits, layout->wait_count);
}
