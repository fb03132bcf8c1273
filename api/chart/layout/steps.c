#include "api/chart/layout/layout.h"

#include <stdlib.h>

static bool keeps_order(const Shop *shop, JobIndex index) {
    const Job *job = &shop->jobs[index];
    bool keeps = shop->sequencing->jobs[index].ordered;
    for (int32_t i = 0; !keeps && i < job->operation_count; i++)
        keeps = shop->sequencing->operations[job->first_operation + i].after.count > 0;
    return keeps;
}

/* For pointers into the chart's operations. */
static int compare_starts(const void *left, const void *right) {
    const PlannedOperation *a = *(const PlannedOperation *const *)left;
    const PlannedOperation *b = *(const PlannedOperation *const *)right;
    return a->time.start != b->time.start ? COMPARE(a->time.start, b->time.start) : COMPARE(a, b);
}

/* An operation starts after those before it, so the order of the starts obeys every `after`. */
void steps_lay_out(Chart *chart) {
    const Shop *shop = chart->shop;
    if (!shop->sequencing)
        return;
    chart->step_numbers = ARENA_NEW(chart->arena, int32_t, (size_t)shop->operation_count);
    chart->step_counts = ARENA_NEW(chart->arena, int32_t, (size_t)shop->job_count);
    const PlannedOperation **order =
        ARENA_NEW(chart->arena, const PlannedOperation *, (size_t)shop->operation_count);
    for (JobIndex j = 0; j < shop->job_count && !arena_should_stop(chart->arena); j++) {
        if (!keeps_order(shop, j))
            continue;
        const PlannedOperation *steps = &chart->operations[shop->jobs[j].first_operation];
        for (int32_t i = 0; i < shop->jobs[j].operation_count; i++)
            if (steps[i].time.end > 0)
                order[chart->step_counts[j]++] = &steps[i];
        qsort((void *)order, (size_t)chart->step_counts[j], sizeof(void *), compare_starts);
        for (int32_t i = 0; i < chart->step_counts[j]; i++)
            chart->step_numbers[order[i] - chart->operations] = i + 1;
    }
}
