#include "api/chart/chart.h"

#include <glib.h>
#include <math.h>

#include "api/chart/time_label.h"
#include "api/time/stamp.h"

const char *const CHART_PARAMETERS[] = {"rows",     "from",    "to",     "width", "first_row",
                                        "max_rows", "heading", "legend", "fold",  NULL};

typedef struct {
    const Parameter *parameters;
    size_t count;
    Report *report;
} Query;

static bool read_rows(const Query *query, OwnerKind *rows) {
    static const char *const NAMES[] = {[OWNER_MACHINE] = "machines",
                                        [OWNER_JOB] = "jobs",
                                        [OWNER_CREW] = "people",
                                        [OWNER_TOOL] = "tools",
                                        NULL};
    const char *value = parameter_value(query->parameters, query->count, "rows");
    int index = value ? string_index(NAMES, value) : OWNER_MACHINE;
    *rows = (OwnerKind)MAX(index, 0);
    return index >= 0 || report_fault(query->report, PROBLEM_INVALID, (Place){.parameter = "rows"},
                                      "rows must be machines, jobs, people or tools");
}

static bool read_flag(const Query *query, const char *name, bool *choice) {
    const char *value = parameter_value(query->parameters, query->count, name);
    if (!value)
        return true;
    *choice = strcmp(value, "true") == 0;
    return *choice || strcmp(value, "false") == 0 ||
           report_fault(query->report, PROBLEM_INVALID, (Place){.parameter = name},
                        "%s must be false or true", name);
}

static bool read_whole(const Query *query, const char *name, int32_t least, int32_t most,
                       int32_t *number) {
    const char *value = parameter_value(query->parameters, query->count, name);
    gint64 parsed = *number;
    if (value && !g_ascii_string_to_signed(value, 10, least, most, &parsed, NULL))
        return report_fault(query->report, PROBLEM_INVALID, (Place){.parameter = name},
                            "%s must be a whole number from %d to %d", name, least, most);
    *number = (int32_t)parsed;
    return true;
}

typedef struct {
    bool is_number;
    double number;
    Stamp stamp;
} Moment;

static bool parse_date_time(const char *text, Stamp *stamp) {
    if (stamp_parse(text, stamp))
        return true;

    /* A plus sign that nobody encoded arrives as a space. */
    char mended[64];
    char *space =
        g_strlcpy(mended, text, sizeof mended) < sizeof mended ? strrchr(mended, ' ') : NULL;
    if (space)
        *space = '+';
    return space && stamp_parse(mended, stamp);
}

static bool read_moment(const char *name, const char *text, Report *report, Moment *moment) {
    char *end = NULL;
    *moment = (Moment){.number = g_ascii_strtod(text, &end)};
    moment->is_number = end != text && *end == '\0' && isfinite(moment->number);
    return moment->is_number || parse_date_time(text, &moment->stamp) ||
           report_fault(report, PROBLEM_INVALID, (Place){.parameter = name},
                        "%s must be a number, a date or a date-time such as 2027-01-04T06:00",
                        name);
}

bool chart_read_options(const Parameter *parameters, size_t count, Report *report,
                        ChartOptions *options) {
    const Query query = {parameters, count, report};
    *options = (ChartOptions){.heading = true,
                              .legend = true,
                              .width = 1100,
                              .first_row = 1,
                              .max_rows = 100,
                              .from = parameter_value(parameters, count, "from"),
                              .to = parameter_value(parameters, count, "to")};
    Moment moment;
    bool good = read_rows(&query, &options->rows);
    good &= read_flag(&query, "heading", &options->heading);
    good &= read_flag(&query, "legend", &options->legend);
    good &= read_flag(&query, "fold", &options->fold);
    good &= read_whole(&query, "width", 320, 4000, &options->width);
    good &= read_whole(&query, "first_row", 1, INT32_MAX, &options->first_row);
    good &= read_whole(&query, "max_rows", 1, 500, &options->max_rows);
    good &= !options->from || read_moment("from", options->from, report, &moment);
    good &= !options->to || read_moment("to", options->to, report, &moment);
    return good;
}

bool chart_check_parameters(const Parameter *parameters, size_t count, Report *report) {
    ChartOptions options;
    return chart_read_options(parameters, count, report, &options);
}

/* An edge of the view, held within [0, end]. A bare date as `to` takes that day in. */
static bool read_edge(const char *name, const char *text, const Clock *clock, Ticks end,
                      Report *report, Ticks *edge) {
    Moment moment;
    if (!read_moment(name, text, report, &moment))
        return false;
    double ticks = moment.number * clock_ticks_per_unit(clock);
    if (!moment.is_number) {
        if (!clock->dated)
            return report_fault(report, PROBLEM_INVALID, (Place){.parameter = name},
                                "%s must be a number, because the shop has no start", name);
        Stamp stamp = moment.stamp;
        if (!stamp.has_time && strcmp(name, "to") == 0)
            stamp.wall += SECONDS_PER_DAY;
        int64_t instant =
            stamp.has_offset ? stamp.wall - stamp.offset : clock_from_wall(clock, stamp.wall);
        int64_t first = clock_unix_time(clock, 0);
        int64_t last = clock_unix_time(clock, end);
        ticks = (double)clock_ticks_at(clock, CLAMP(instant, first, last));
    }
    *edge = llround(fmin(fmax(ticks, 0), (double)end));
    return true;
}

bool chart_read_view(const ChartOptions *options, const Clock *clock, Ticks end, Report *report,
                     Window *view) {
    *view = (Window){0, end};
    if (options->from && !read_edge("from", options->from, clock, end, report, &view->start))
        return false;
    if (options->to && !read_edge("to", options->to, clock, end, report, &view->end))
        return false;
    if (view->start == end)
        return report_fault(report, PROBLEM_INVALID, (Place){.parameter = "from"},
                            "from must lie before the end of the schedule");
    return view->start < view->end ||
           report_fault(report, PROBLEM_INVALID, (Place){.parameter = "to"},
                        "to must lie at least one step after from and after the shop's start");
}
