#include "api/chart/layout/layout.h"

#include <stdlib.h>

/* False if it lies outside the rows or the view. */
static bool add(Chart *chart, Bars *bars, Activity it) {
    RowRange range = chart->row_ranges[it.owner];
    Bar bar = {it, range.base + it.lane, 1};
    if (bar.row < range.first || bar.row >= range.end || chart_visible_length(chart, it.time) <= 0)
        return false;
    APPEND(chart->arena, bars->items, bars->count, bars->capacity, bar);
    return true;
}

static void add_bar(Chart *chart, Activity it) {
    chart->piece_count++;
    chart->pieces_left_out += !add(chart, &chart->bars, it);
}

/* In a chart by machine or by job. An operation's last segment may have a wait after it. */
static void add_with_wait(Chart *chart, Activity it) {
    bool by_job = chart->kind == OWNER_JOB;
    it.owner = by_job ? chart->shop->operations[it.operation].job : it.machine;
    it.lane = by_job ? 0 : it.unit;
    add_bar(chart, it);
    const Sequencing *rules = chart->shop->sequencing;
    if (!rules || it.kind != ACTIVITY_WORK ||
        it.time.end < chart->operations[it.operation].time.end)
        return;
    it.time = (Window){it.time.end, it.time.end + rules->operations[it.operation].wait};
    add(chart, &chart->waits, it);
}

/* Maintenance belongs to no job, and a setup may come while its job is elsewhere. So neither has a
 * place in a chart by job. */
static void collect_bars(Chart *chart) {
    const Schedule *schedule = &chart->plan->solution->schedule;
    for (ActivityKind kind = 0; kind < ACTIVITY_ASSIGNMENT; kind++)
        if (chart->kind == OWNER_MACHINE || (chart->kind == OWNER_JOB && kind == ACTIVITY_WORK))
            for (size_t i = 0;
                 i < schedule_count(schedule, kind) && !arena_should_stop(chart->arena); i++)
                add_with_wait(chart, schedule_get(schedule, kind, i));
    for (size_t i = 0; i < chart->activities.count; i++)
        add_bar(chart, chart->activities.items[i]);
}

static int compare_bars(const void *left, const void *right) {
    const Bar *a = left, *b = right;
    int order = a->row != b->row ? a->row - b->row
                                 : COMPARE(a->activity.time.start, b->activity.time.start);
    return order ? order : a->activity.operation - b->activity.operation;
}

static void sort(const Chart *chart, Bars bars) {
    if (bars.count > 0 && !arena_should_stop(chart->arena))
        qsort(bars.items, bars.count, sizeof(Bar), compare_bars);
}

/* Joins neighbours that are shorter than `resolution` and less than half of it apart, and returns
 * how many bars that leaves. They go to `merged`, if given, which may be the chart's own array. */
static size_t merge_bars(const Chart *chart, Ticks resolution, Bar *merged) {
    size_t count = 0;
    for (size_t i = 0; i < chart->bars.count; count++) {
        Bar run = chart->bars.items[i++];
        Window *time = &run.activity.time;
        bool is_short = chart_visible_length(chart, *time) < resolution;
        for (; is_short && i < chart->bars.count && chart->bars.items[i].row == run.row; i++) {
            Window next = chart->bars.items[i].activity.time;
            if (chart_visible_length(chart, next) >= resolution ||
                next.start - time->end > resolution / 2)
                break;
            time->end = MAX(time->end, next.end);
            run.pieces++;
        }
        if (merged)
            merged[count] = run;
    }
    return count;
}

/* Ends at the latest with a resolution of twice the view, which leaves one bar in each row. */
static void bound_bars(Chart *chart) {
    Ticks resolution = 0;
    while (!arena_should_stop(chart->arena) && merge_bars(chart, resolution, NULL) > CHART_MAX_BARS)
        resolution = chart_coarser(chart, resolution);
    chart->bars.count = merge_bars(chart, resolution, chart->bars.items);
    for (size_t i = 0; i < chart->bars.count; i++)
        if (chart->bars.items[i].pieces > 1)
            chart->pieces_merged += (size_t)chart->bars.items[i].pieces;
}

/* Leaves out ever longer waits, until few enough are left. */
static void bound_waits(Chart *chart, Bars *waits) {
    Ticks shortest = 0;
    while (waits->count > CHART_MAX_WAITS && !arena_should_stop(chart->arena)) {
        shortest = chart_coarser(chart, shortest);
        size_t kept = 0;
        for (size_t i = 0; i < waits->count; i++)
            if (chart_visible_length(chart, waits->items[i].activity.time) >= shortest)
                waits->items[kept++] = waits->items[i];
        chart->waits_left_out += waits->count - kept;
        waits->count = kept;
    }
}

void bars_lay_out(Chart *chart) {
    collect_bars(chart);
    sort(chart, chart->bars);
    bound_bars(chart);
    bound_waits(chart, &chart->waits);
    sort(chart, chart->waits);
}
