#include "api/chart/draw/draw.h"

static void draw_line(const Chart *chart, double x, const char *colour) {
    buffer_format(chart->out, "<path d=\"M%.1f %dV%d\" stroke=\"%s\"/>\n", floor(x) + 0.5,
                  chart->y - 4, chart->y + chart->row_count * chart->row_height, colour);
}

/* The label is moved inwards where `width` would leave the picture. */
static void draw_tick(const Chart *chart, double x, double width, Phrase label) {
    draw_line(chart, x, PAINT_GRID);
    buffer_format(chart->out,
                  "<text class=\"tick\" x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
                  fmin(x, chart->options.width - 2 - width / 2), chart->y - 8, label.text);
}

static double round_step(double least) {
    double power = pow(10, floor(log10(least) + 1e-9));
    static const double factors[] = {1, 2, 5};
    for (size_t i = 0; i < G_N_ELEMENTS(factors); i++)
        if (power * factors[i] >= least * (1 - 1e-9))
            return power * factors[i];
    return power * 10;
}

static void draw_numbers(const Chart *chart) {
    double per_unit = clock_ticks_per_unit(chart->clock);
    double from = (double)chart->view.start / per_unit;
    double span = (double)(chart->view.end - chart->view.start) / per_unit;
    double digits = floor(log10(fmax(from + span, 1))) + 1 + fmax(0, 2 - floor(log10(span)));
    double width = digits * 6.2;
    double finest = fmax(fmin(1 / per_unit, 1), 1e-6);
    double step = round_step(fmax(span * fmax(width + 24, 52) / chart->plot_width, finest));
    int decimals = (int)fmax(0, ceil(-log10(step) - 1e-9));
    double first = ceil(from / step - 1e-9);
    for (int i = 0; i < chart->plot_width; i++) {
        double value = fabs((first + i) * step);
        if (value - from > span * (1 + 1e-9))
            break;
        draw_tick(chart, chart->left + chart->plot_width * (value - from) / span, width,
                  phrase_format("%.*f", decimals, value));
    }
}

enum {
    TICK_GAP = 8, /* pixels between labels, as part of their width */
    WEEK = 7 * SECONDS_PER_DAY,
    MONTH = 2629800, /* on average; a stride of months follows the calendar */
    YEAR = 12 * MONTH,
};

/* Strides up to `longest` share their labels, and a larger period that is named above them. */
typedef struct {
    int64_t longest;
    const char *tick;
    double tick_width; /* pixels */
    int64_t period;
    const char *long_name, *short_name;
} Tier;

static const Tier TIERS[] = {
    {30, "%H:%M:%S", 62, SECONDS_PER_DAY, "%a %-d %b %Y", "%a %-d %b"},
    {SECONDS_PER_DAY / 2, "%H:%M", 42, SECONDS_PER_DAY, "%a %-d %b %Y", "%a %-d %b"},
    {WEEK, "%a %-d", 44, MONTH, "%b %Y", "%b"},
    {YEAR / 2, "%b", 36, YEAR, "%Y", "%Y"},
    {INT64_MAX, "%Y", 52, 0, NULL, NULL},
};

static const Tier *tier_of(int64_t stride) {
    const Tier *tier = TIERS;
    while (stride > tier->longest)
        tier++;
    return tier;
}

static int64_t choose_stride(double seconds_per_pixel) {
    static const int64_t strides[] = {1,     5,     15,     30,   60,    120,      300,
                                      600,   900,   1800,   3600, 7200,  10800,    21600,
                                      43200, 86400, 172800, WEEK, MONTH, YEAR / 4, YEAR / 2};
    for (size_t i = 0; i < G_N_ELEMENTS(strides); i++)
        if ((double)strides[i] >= seconds_per_pixel * tier_of(strides[i])->tick_width)
            return strides[i];
    double years = seconds_per_pixel * tier_of(YEAR)->tick_width / YEAR;
    return llround(round_step(fmax(years, 1))) * YEAR;
}

/* The first round wall time after `wall`, for a stride of a day or more. */
static int64_t next_date(int64_t wall, int64_t stride) {
    if (stride < MONTH) {
        const int64_t monday = (int64_t)4 * SECONDS_PER_DAY;
        return (int64_t)exact_floor(wall - monday, stride) * stride + monday + stride;
    }
    struct tm now = wall_time_fields(wall);
    int64_t months = stride / MONTH;
    int64_t month = ((((int64_t)now.tm_year + 1900) * 12 + now.tm_mon) / months + 1) * months;
    struct tm next = {
        .tm_year = (int)(month / 12 - 1900), .tm_mon = (int)(month % 12), .tm_mday = 1};
    return timegm(&next);
}

/* The first instant after `time` at which the wall clock shows a round time. Short strides walk
 * through real time, so an hour that the clocks repeat comes twice, and one they skip never. */
static int64_t next_tick(const Clock *clock, int64_t time, int64_t stride) {
    if (stride >= SECONDS_PER_DAY) {
        int64_t next = clock_from_wall(clock, next_date(clock_to_wall(clock, time), stride));
        return next > time ? next : time + stride;
    }
    int64_t pace = MIN(stride, 900); /* clocks change by whole quarters of an hour */
    do {
        int64_t wall = clock_to_wall(clock, time);
        time += (int64_t)exact_floor(wall, pace) * pace + pace - wall;
    } while (clock_to_wall(clock, time) % stride != 0);
    return time;
}

/* The view in Unix time; never empty. */
static Window dated_view(const Chart *chart) {
    int64_t start = clock_unix_time(chart->clock, chart->view.start);
    return (Window){start, MAX(clock_unix_time(chart->clock, chart->view.end), start + 1)};
}

static double instant_x(const Chart *chart, int64_t time) {
    if (chart->fold_count)
        return chart_x(chart, clock_ticks_at(chart->clock, time));
    Window view = dated_view(chart);
    double share = (double)(MIN(time, view.end) - view.start) / (double)(view.end - view.start);
    return chart->left + chart->plot_width * share;
}

static void draw_periods(const Chart *chart, Window view, const Tier *tier) {
    bool year_named = false;
    for (int64_t time = view.start, next = 0; time < view.end; time = next) {
        next = next_tick(chart->clock, time, tier->period);
        double x = instant_x(chart, time);
        double room = instant_x(chart, next) - x;
        if (time > view.start && room >= chart->fold_width) /* one line in a fold */
            draw_line(chart, x, PAINT_RULE);
        double long_width = tier->period == SECONDS_PER_DAY ? 104 : 60;
        if (room < long_width - 34)
            continue;
        bool in_full = room >= long_width && (!year_named || tier->period != SECONDS_PER_DAY);
        year_named |= in_full;
        const char *format = in_full ? tier->long_name : tier->short_name;
        buffer_format(chart->out,
                      "<text class=\"period\" x=\"%.1f\" y=\"%d\" font-weight=\"bold\" "
                      "fill=\"" PAINT_INK "\">%s</text>\n",
                      x, chart->y - 25,
                      phrase_wall_time(format, clock_to_wall(chart->clock, time)).text);
    }
}

/* Hours are spaced by the time between the folds, and days by the whole. */
static int64_t date_stride(const Chart *chart, double seconds) {
    int64_t stride = choose_stride(seconds / chart->plot_width);
    if (chart->fold_count == 0 || stride >= SECONDS_PER_DAY)
        return stride;
    return choose_stride(seconds / (double)(chart->view.end - chart->view.start) /
                         chart->tick_width);
}

/* An hour inside a fold, rather than on its edge, gets no tick. */
static bool is_folded(const Chart *chart, int64_t time, int64_t stride) {
    Ticks ticks = clock_ticks_at(chart->clock, time);
    const Fold *fold = chart_fold_before(chart, ticks);
    return stride < SECONDS_PER_DAY && fold && ticks < fold->time.end;
}

/* Nor does a time that a fold brings too near the next. */
static void draw_dates(const Chart *chart, Window view) {
    const Clock *clock = chart->clock;
    int64_t stride = date_stride(chart, (double)(view.end - view.start));
    const Tier *tier = tier_of(stride);
    double width = tier->tick_width - TICK_GAP;
    for (int64_t time = next_tick(clock, view.start - 1, stride), next = 0; time <= view.end;
         time = next) {
        next = next_tick(clock, time, stride);
        while (is_folded(chart, next, stride))
            next = next_tick(clock, next, stride);
        double x = instant_x(chart, time);
        if (!is_folded(chart, time, stride) &&
            (chart->fold_count == 0 || next > view.end || instant_x(chart, next) - x >= width))
            draw_tick(chart, x, width, phrase_wall_time(tier->tick, clock_to_wall(clock, time)));
    }
    if (tier->period)
        draw_periods(chart, view, tier);
}

void axis_draw(const Chart *chart) {
    const Clock *clock = chart->clock;
    Window view = dated_view(chart);
    int32_t offset = zone_offset(&clock->zone, view.start);
    Phrase zone = offset == zone_offset(&clock->zone, view.end) ? label_offset(offset)
                                                                : (Phrase){"Local time"};
    buffer_text(chart->out, "<g class=\"axis\" font-size=\"11\" fill=\"" PAINT_MUTED "\">\n");
    if (clock->dated)
        draw_dates(chart, view);
    else
        draw_numbers(chart);
    buffer_format(chart->out, "<text x=\"%d\" y=\"%d\">%s</text>\n</g>\n", CHART_MARGIN,
                  chart->y - (clock->dated ? 25 : 8), clock->dated ? zone.text : clock->unit_name);
}
