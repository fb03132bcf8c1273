#include "api/chart/layout/layout.h"

#include <glib.h>
#include <math.h>

#include "api/chart/text.h"

static void choose_owners(Layout *layout) {
    const NamedShop *named = layout->named;
    const Shop *shop = layout->shop;
    const struct {
        const char *const *ids;
        int32_t count;
    } owners[] = {
        [OWNER_MACHINE] = {named->machine_ids, shop->machine_count},
        [OWNER_JOB] = {named->job_ids, shop->job_count},
        [OWNER_CREW] = {named->crew_ids, shop->names_crews ? shop->crew_count : 0},
        [OWNER_TOOL] = {named->tool_ids, shop_tool_count(shop)},
    };
    layout->owner_ids = owners[layout->options.rows].ids;
    layout->owner_count = owners[layout->options.rows].count;
}

static int32_t owner_units(const Layout *layout, int32_t owner) {
    if (layout->options.rows == OWNER_MACHINE)
        return layout->shop->machines[owner].units;
    return MAX(layout->lane_counts[owner], 1);
}

static bool is_bottleneck(const Layout *layout, int32_t owner) {
    if (layout->options.rows == OWNER_JOB)
        return layout->bottleneck_jobs[owner];
    return layout->options.rows == OWNER_MACHINE && layout->bottleneck_machines[owner];
}

static void add_rows(Layout *layout, int32_t owner, int32_t first_unit, int32_t count) {
    int32_t first = layout->row_count;
    layout->row_ranges[owner] = (RowRange){first - first_unit, first, first + count};
    for (int32_t i = 0; i < count; i++)
        layout->rows[layout->row_count++] =
            (Row){owner, first_unit + i, is_bottleneck(layout, owner)};
}

/* A page of the rows; and one of the bottleneck's, if the page would lack them all. */
static void choose_page(Layout *layout) {
    int64_t first = layout->options.first_row - 1;
    int64_t end = first + layout->options.max_rows;
    int64_t position = 0;
    for (int32_t owner = 0; owner < layout->owner_count; owner++) {
        int64_t from = MAX(position, first);
        int64_t to = MIN(position + owner_units(layout, owner), end);
        if (from < to)
            add_rows(layout, owner, (int32_t)(from - position), (int32_t)(to - from));
        position += owner_units(layout, owner);
    }
    layout->total_rows = (int32_t)MIN(position, INT32_MAX);
    layout->paged_rows = layout->row_count;

    const Bottleneck *bottleneck = &layout->bottleneck;
    bool by_job = layout->options.rows == OWNER_JOB;
    bool missing = by_job ? bottleneck->job_count > 0
                          : layout->options.rows == OWNER_MACHINE && bottleneck->machine_count > 0;
    for (int32_t i = 0; i < layout->row_count; i++)
        missing &= !layout->rows[i].bottleneck;
    if (missing) {
        int32_t owner = by_job ? bottleneck->jobs[0] : bottleneck->machines[0];
        add_rows(layout, owner, 0, 1);
    }
}

static void set_scale(Layout *layout) {
    double widest = 4; /* ems */
    for (int32_t i = 0; i < layout->row_count; i++) {
        int32_t owner = layout->rows[i].owner;
        double width = text_width(layout->owner_ids[owner]) * 1.1; /* it may be bold */
        if (owner_units(layout, owner) > 1)
            width += 0.9 + 0.6 * floor(log10(owner_units(layout, owner)) + 1);
        widest = fmax(widest, width);
    }
    double labels = fmin(widest * CHART_FONT_SIZE + 24, fmin(layout->options.width * 0.28, 240));
    layout->left = CHART_MARGIN + ceil(labels);
    layout->plot_width = layout->options.width - CHART_MARGIN - layout->left;
    layout->row_height = 20;
    if (layout->row_count <= 40)
        layout->row_height = layout->row_count <= 16 ? 34 : 26;
}

bool rows_lay_out(Layout *layout, Report *report) {
    Arena *arena = layout->arena;
    OwnerKind kind = layout->options.rows;
    choose_owners(layout);
    if (layout->owner_count == 0 && (kind == OWNER_CREW || kind == OWNER_TOOL))
        return report_fault(report, PROBLEM_INVALID, (Place){.parameter = "rows"},
                            "the shop has %s",
                            kind == OWNER_CREW ? "no operators with an id" : "no tools in use");
    lanes_lay_out(layout);
    layout->rows = ARENA_NEW(arena, Row, (size_t)layout->options.max_rows + 1);
    layout->row_ranges = ARENA_NEW(arena, RowRange, (size_t)layout->owner_count);
    if (arena_failed(arena))
        return false;
    choose_page(layout);
    if (layout->options.first_row > MAX(layout->total_rows, 1))
        return report_fault(report, PROBLEM_INVALID, (Place){.parameter = "first_row"},
                            "first_row lies past the chart's last row, which is %d",
                            layout->total_rows);
    set_scale(layout);
    return true;
}
