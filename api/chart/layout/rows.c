#include "api/chart/layout/layout.h"

/* A crew or a tool may be at several machines at once, and gets a lane for each. First fit by start
 * needs the fewest. */
static void assign_lanes(Chart *chart) {
    Activities all = plan_activities(chart->plan, chart->operations, chart->kind, chart->arena);
    Ticks *ends = ARENA_NEW(chart->arena, Ticks, all.count); /* by lane */
    for (size_t i = 0; i < all.count && !arena_should_stop(chart->arena); i++) {
        Activity *activity = &all.items[i];
        int32_t *lanes = &chart->row_ranges[activity->owner].lanes;
        while (activity->lane < *lanes && ends[activity->lane] > activity->time.start)
            activity->lane++;
        ends[activity->lane] = activity->time.end;
        *lanes = MAX(*lanes, activity->lane + 1);
    }
    chart->activities = all;
}

static void add_rows(Chart *chart, int32_t owner, int32_t first_lane, int32_t count) {
    RowRange *range = &chart->row_ranges[owner];
    int32_t first = chart->row_count;
    *range = (RowRange){range->lanes, first - first_lane, first, first + count};
    bool is_bottleneck = chart->kind == OWNER_JOB
                             ? chart->bottleneck_jobs[owner]
                             : chart->kind == OWNER_MACHINE && chart->bottleneck_machines[owner];
    for (int32_t i = 0; i < count; i++)
        chart->rows[chart->row_count++] = (Row){owner, first_lane + i, is_bottleneck};
}

/* A page of the rows; and one of the bottleneck's, if the page would lack them all. */
static void choose_page(Chart *chart, int32_t owners) {
    int64_t first = chart->options.first_row - 1;
    int64_t position = 0;
    for (int32_t owner = 0; owner < owners; owner++) {
        int32_t *lanes = &chart->row_ranges[owner].lanes;
        *lanes = chart->kind == OWNER_MACHINE ? chart->shop->machines[owner].units : MAX(*lanes, 1);
        int64_t from = MAX(position, first);
        int64_t to = MIN(position + *lanes, first + chart->options.max_rows);
        if (from < to)
            add_rows(chart, owner, (int32_t)(from - position), (int32_t)(to - from));
        position += *lanes;
    }
    chart->total_rows = (int32_t)MIN(position, INT32_MAX);
    chart->paged_rows = chart->row_count;

    const Bottleneck *bottleneck = &chart->bottleneck;
    bool by_job = chart->kind == OWNER_JOB;
    bool missing = by_job ? bottleneck->job_count > 0
                          : chart->kind == OWNER_MACHINE && bottleneck->machine_count > 0;
    for (int32_t i = 0; i < chart->row_count; i++)
        missing &= !chart->rows[i].bottleneck;
    if (missing)
        add_rows(chart, by_job ? bottleneck->jobs[0] : bottleneck->machines[0], 0, 1);
}

static void set_scale(Chart *chart) {
    double widest = 4; /* ems */
    for (int32_t i = 0; i < chart->row_count; i++) {
        int32_t owner = chart->rows[i].owner;
        double width = text_width(owner_at(chart->named, chart->kind, owner).id) * 1.1; /* bold */
        if (chart->row_ranges[owner].lanes > 1)
            width += 0.9 + 0.6 * floor(log10(chart->row_ranges[owner].lanes) + 1);
        widest = fmax(widest, width);
    }
    double labels = fmin(widest * CHART_FONT_SIZE + 24, fmin(chart->options.width * 0.28, 240));
    chart->left = CHART_MARGIN + ceil(labels);
    chart->plot_width = chart->options.width - CHART_MARGIN - chart->left;
    chart->row_height = chart->row_count <= 16 ? 34 : chart->row_count <= 40 ? 26 : 20;
    chart->bar_inset = chart->row_height > 30 ? 5 : 3;
    chart->bar_height = chart->row_height - 2 * chart->bar_inset;
}

bool rows_lay_out(Chart *chart, Report *report) {
    int32_t owners = owner_count(chart->named, chart->kind);
    bool has_lanes = chart->kind == OWNER_CREW || chart->kind == OWNER_TOOL;
    if (has_lanes && owners == 0)
        return parameter_invalid(report, "rows", "the shop has %s",
                                 chart->kind == OWNER_CREW ? "no operators with an id"
                                                           : "no tools in use");
    chart->rows = ARENA_NEW(chart->arena, Row, (size_t)chart->options.max_rows + 1);
    chart->row_ranges = ARENA_NEW(chart->arena, RowRange, (size_t)owners);
    if (has_lanes)
        assign_lanes(chart);
    if (arena_failed(chart->arena))
        return false;
    choose_page(chart, owners);
    set_scale(chart);
    return chart->options.first_row <= MAX(chart->total_rows, 1) ||
           parameter_invalid(report, "first_row",
                             "first_row lies past the chart's last row, which is %d",
                             chart->total_rows);
}
