#include "api/chart/layout/layout.h"

#include <glib.h>
#include <stdlib.h>

static bool keeps_order(const Shop *shop, JobIndex index) {
    const Job *job = &shop->jobs[index];
    bool keeps = shop->sequencing->jobs[index].ordered;
    for (int32_t i = 0; !keeps && i < job->operation_count; i++)
        keeps = shop->sequencing->operations[job->first_operation + i].after.count > 0;
    return keeps;
}

static int compare_spans(const void *left, const void *right) {
    const Segment *a = left;
    const Segment *b = right;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return a->operation - b->operation;
}

/* An operation starts after those before it, so the order of the starts obeys every `after`. */
static void number_steps(Layout *layout) {
    const Shop *shop = layout->shop;
    Arena scratch = arena_open(layout->arena->memory);
    Segment *order = ARENA_NEW(&scratch, Segment, (size_t)shop->operation_count);
    for (JobIndex j = 0; order && j < shop->job_count && !arena_should_stop(&scratch); j++) {
        if (!keeps_order(shop, j))
            continue;
        const PlannedOperation *steps = &layout->operations[shop->jobs[j].first_operation];
        int32_t count = 0;
        for (int32_t i = 0; i < shop->jobs[j].operation_count; i++)
            if (steps[i].span.end > 0)
                order[count++] = steps[i].span;
        qsort(order, (size_t)count, sizeof(Segment), compare_spans);
        for (int32_t i = 0; i < count; i++)
            layout->step_numbers[order[i].operation] = i + 1;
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
                    .row = layout_segment_row(layout, segment)};
        if (segment->end < layout->operations[operation].span.end || wait.row < 0 ||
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
    layout->step_numbers = ARENA_NEW(layout->arena, int32_t, (size_t)shop->operation_count);
    layout->step_counts = ARENA_NEW(layout->arena, int32_t, (size_t)shop->job_count);
    if (arena_failed(layout->arena))
        return;
    number_steps(layout);
    if (layout->options.rows == OWNER_MACHINE || layout->options.rows == OWNER_JOB)
        collect_waits(layout);
    bound_waits(layout);
    bars_sort(layout, layout->waits, layout->wait_count);
}
