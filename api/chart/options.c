#include "api/chart/layout/layout.h"

static bool read_flag(const ApiRequest *request, const char *name, bool otherwise, Report *report) {
    const char *value = request_parameter(request, name);
    if (value && strcmp(value, "true") != 0 && strcmp(value, "false") != 0)
        parameter_invalid(report, name, "%s must be false or true", name);
    return value ? strcmp(value, "true") == 0 : otherwise;
}

/* Leaves `number` as it is if the parameter is absent. */
static void read_whole(const ApiRequest *request, const char *name, int32_t least, int32_t most,
                       Report *report, int32_t *number) {
    const char *value = request_parameter(request, name);
    gint64 parsed = *number;
    if (value && !g_ascii_string_to_signed(value, 10, least, most, &parsed, NULL))
        parameter_invalid(report, name, "%s must be a whole number from %d to %d", name, least,
                          most);
    *number = (int32_t)parsed;
}

static ChartEdge read_edge(const ApiRequest *request, const char *name, Report *report) {
    const char *text = request_parameter(request, name);
    if (!text)
        return (ChartEdge){0};
    char *end = NULL;
    ChartEdge edge = {true, .number = g_ascii_strtod(text, &end)};
    edge.is_number = end != text && *end == '\0' && isfinite(edge.number);
    Phrase mended = phrase_format("%s", text);
    char *space = strrchr(mended.text, ' ');
    if (space) /* a plus sign that nobody encoded arrives as one */
        *space = '+';
    if (!edge.is_number && !stamp_parse(text, &edge.stamp) &&
        !stamp_parse(mended.text, &edge.stamp))
        parameter_invalid(report, name,
                          "%s must be a number, a date or a date-time such as 2027-01-04T06:00",
                          name);
    return edge;
}

void chart_read_options(const ApiRequest *request, Report *report, ChartOptions *options) {
    static const char *const OWNERS[] = {"machines", "jobs", "people", "tools", NULL};
    const char *rows = request_parameter(request, "rows");
    int kind = rows ? string_index(OWNERS, rows) : OWNER_MACHINE;
    if (kind < 0)
        parameter_invalid(report, "rows", "rows must be machines, jobs, people or tools");
    *options =
        (ChartOptions){(OwnerKind)MAX(kind, 0), .width = 1100, .first_row = 1, .max_rows = 100};
    options->heading = read_flag(request, "heading", true, report);
    options->legend = read_flag(request, "legend", true, report);
    options->fold = read_flag(request, "fold", false, report);
    read_whole(request, "width", 320, 4000, report, &options->width);
    read_whole(request, "first_row", 1, INT32_MAX, report, &options->first_row);
    read_whole(request, "max_rows", 1, 500, report, &options->max_rows);
    options->from = read_edge(request, "from", report);
    options->to = read_edge(request, "to", report);
}

/* Held within [0, end]. A bare date as `to` takes that day in. */
static bool place_edge(const char *name, ChartEdge edge, const Clock *clock, Ticks end,
                       Report *report, Ticks *time) {
    if (!edge.given)
        return true;
    double ticks = edge.number * clock_ticks_per_unit(clock);
    if (!edge.is_number) {
        if (!clock->dated)
            return parameter_invalid(report, name,
                                     "%s must be a number, because the shop has no start", name);
        Stamp stamp = edge.stamp;
        if (!stamp.has_time && strcmp(name, "to") == 0)
            stamp.wall += SECONDS_PER_DAY;
        int64_t instant =
            stamp.has_offset ? stamp.wall - stamp.offset : clock_from_wall(clock, stamp.wall);
        ticks = (double)clock_ticks_at(clock,
                                       CLAMP(instant, clock->origin, clock_unix_time(clock, end)));
    }
    *time = llround(fmin(fmax(ticks, 0), (double)end));
    return true;
}

bool chart_set_view(Chart *chart, Report *report) {
    const Clock *clock = chart->clock;
    Ticks end = chart->makespan ? chart->makespan : MAX(llround(clock_ticks_per_unit(clock)), 1);
    Window *view = &chart->view;
    *view = (Window){0, end};
    if (!place_edge("from", chart->options.from, clock, end, report, &view->start) ||
        !place_edge("to", chart->options.to, clock, end, report, &view->end))
        return false;
    if (view->start == end)
        return parameter_invalid(report, "from", "from must lie before the end of the schedule");
    return view->start < view->end ||
           parameter_invalid(report, "to",
                             "to must lie at least one step after from and after the shop's start");
}
