#include "api/chart/draw/draw.h"

#include <glib.h>
#include <math.h>

#include "api/chart/time_label.h"

typedef struct {
    const Layout *layout;
    int32_t top, bottom;
    int64_t start, end; /* of a dated view, in Unix time */
    Buffer *out;
} Axis;

int32_t axis_height(const Layout *layout) {
    return layout->clock->dated ? 40 : 22;
}

static void draw_line(const Axis *axis, double x, int32_t top, const char *colour) {
    buffer_format(axis->out, "<path d=\"M%.1f %dV%d\" stroke=\"%s\"/>\n", floor(x) + 0.5, top,
                  axis->bottom, colour);
}

/* Opens a tick's label, moved inwards where `width` would leave the picture. */
static void open_tick(const Axis *axis, double x, double width) {
    draw_line(axis, x, axis->top - 4, PAINT_GRID);
    buffer_format(axis->out, "<text class=\"tick\" x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">",
                  fmin(x, axis->layout->options.width - 2 - width / 2), axis->top - 8);
}

static double round_step(double least) {
    double power = pow(10, floor(log10(least) + 1e-9));
    static const double factors[] = {1, 2, 5};
    for (size_t i = 0; i < G_N_ELEMENTS(factors); i++)
        if (power * factors[i] >= least * (1 - 1e-9))
            return power * factors[i];
    return power * 10;
}

static void draw_numbers(const Axis *axis) {
    const Layout *layout = axis->layout;
    double per_unit = clock_ticks_per_unit(layout->clock);
    double from = (double)layout->view.start / per_unit;
    double span = (double)(layout->view.end - layout->view.start) / per_unit;
    double digits = floor(log10(fmax(from + span, 1))) + 1 + fmax(0, 2 - floor(log10(span)));
    double width = digits * 6.2;
    double finest = fmax(fmin(1 / per_unit, 1), 1e-6);
    double step = round_step(fmax(span * fmax(width + 24, 52) / layout->plot_width, finest));
    int decimals = (int)fmax(0, ceil(-log10(step) - 1e-9));
    double first = ceil(from / step - 1e-9);
    for (int i = 0; i < layout->plot_width; i++) {
        double value = fabs((first + i) * step);
        if (value - from > span * (1 + 1e-9))
            break;
        open_tick(axis, layout->left + layout->plot_width * (value - from) / span, width);
        buffer_format(axis->out, "%.*f</text>\n", decimals, value);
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
    {30, "%H:%M:%S", 62, SECONDS_PER_DAY, "%a %d %b %Y", "%a %d %b"},
    {SECONDS_PER_DAY / 2, "%H:%M", 42, SECONDS_PER_DAY, "%a %d %b %Y", "%a %d %b"},
    {WEEK, "%a %d", 44, MONTH, "%b %Y", "%b"},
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

static int64_t round_down(int64_t value, int64_t step) {
    return value - ((value % step) + step) % step;
}

/* The first round wall time after `wall`, for a stride of a day or more. */
static int64_t next_date(int64_t wall, int64_t stride) {
    if (stride < MONTH) {
        const int64_t monday = (int64_t)4 * SECONDS_PER_DAY;
        return round_down(wall - monday, stride) + monday + stride;
    }
    struct tm now = wall_time_fields(wall);
    int64_t months = stride / MONTH;
    int64_t month = round_down(((int64_t)now.tm_year + 1900) * 12 + now.tm_mon, months) + months;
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
        time += round_down(wall, pace) + pace - wall;
    } while (clock_to_wall(clock, time) % stride != 0);
    return time;
}

static double instant_x(const Axis *axis, int64_t time) {
    if (axis->layout->fold_count)
        return layout_x(axis->layout, clock_ticks_at(axis->layout->clock, time));
    double share = (double)(MIN(time, axis->end) - axis->start) / (double)(axis->end - axis->start);
    return axis->layout->left + axis->layout->plot_width * share;
}

static void draw_periods(const Axis *axis, const Tier *tier) {
    const Clock *clock = axis->layout->clock;
    bool year_named = false;
    for (int64_t time = axis->start, next = 0; time < axis->end; time = next) {
        next = next_tick(clock, time, tier->period);
        double x = instant_x(axis, time);
        double room = instant_x(axis, next) - x;
        if (time > axis->start && room >= axis->layout->fold_width) /* one line in a fold */
            draw_line(axis, x, axis->top - 4, PAINT_RULE);
        double long_width = tier->period == SECONDS_PER_DAY ? 104 : 60;
        if (room < long_width - 34)
            continue;
        bool in_full = room >= long_width && (!year_named || tier->period != SECONDS_PER_DAY);
        year_named |= in_full;
        buffer_format(axis->out,
                      "<text class=\"period\" x=\"%.1f\" y=\"%d\" font-weight=\"bold\" "
                      "fill=\"" PAINT_INK "\">",
                      x, axis->top - 25);
        wall_time_format(axis->out, in_full ? tier->long_name : tier->short_name,
                         clock_to_wall(clock, time));
        buffer_text(axis->out, "</text>\n");
    }
}

/* Hours are spaced by the time between the folds, and days by the whole. */
static int64_t date_stride(const Axis *axis) {
    const Layout *layout = axis->layout;
    double seconds = (double)(axis->end - axis->start);
    int64_t stride = choose_stride(seconds / layout->plot_width);
    if (layout->fold_count == 0 || stride >= SECONDS_PER_DAY)
        return stride;
    double ticks = (double)(layout->view.end - layout->view.start);
    return choose_stride(seconds / ticks / layout->tick_width);
}

/* An hour inside a fold gets no tick; nor does a tick that a fold brings too near the next. */
static bool has_room(const Axis *axis, int64_t time, int64_t stride) {
    const Layout *layout = axis->layout;
    const Clock *clock = layout->clock;
    if (layout->fold_count == 0)
        return true;
    bool hourly = stride < SECONDS_PER_DAY;
    if (hourly && layout_is_folded(layout, clock_ticks_at(clock, time)))
        return false;
    int64_t next = next_tick(clock, time, stride);
    while (hourly && layout_is_folded(layout, clock_ticks_at(clock, next)))
        next = next_tick(clock, next, stride);
    return next > axis->end ||
           instant_x(axis, next) - instant_x(axis, time) >= tier_of(stride)->tick_width - TICK_GAP;
}

static void draw_dates(Axis *axis) {
    const Layout *layout = axis->layout;
    const Clock *clock = layout->clock;
    axis->start = clock_unix_time(clock, layout->view.start);
    axis->end = MAX(clock_unix_time(clock, layout->view.end), axis->start + 1);
    int64_t stride = date_stride(axis);
    const Tier *tier = tier_of(stride);
    for (int64_t time = next_tick(clock, axis->start - 1, stride); time <= axis->end;
         time = next_tick(clock, time, stride)) {
        if (!has_room(axis, time, stride))
            continue;
        open_tick(axis, instant_x(axis, time), tier->tick_width - TICK_GAP);
        wall_time_format(axis->out, tier->tick, clock_to_wall(clock, time));
        buffer_text(axis->out, "</text>\n");
    }
    if (tier->period)
        draw_periods(axis, tier);
}

void axis_draw(const Layout *layout, int32_t top, int32_t bottom, Buffer *out) {
    Axis axis = {.layout = layout, .top = top, .bottom = bottom, .out = out};
    const Clock *clock = layout->clock;
    buffer_text(out, "<g class=\"axis\" font-size=\"11\" fill=\"" PAINT_MUTED "\">\n");
    if (clock->dated) {
        draw_dates(&axis);
        buffer_format(out, "<text x=\"%d\" y=\"%d\">", CHART_MARGIN, top - 25);
        if (clock_utc_offset(clock, axis.start) == clock_utc_offset(clock, axis.end))
            label_write_offset(out, clock_utc_offset(clock, axis.start));
        else
            buffer_text(out, "Local time");
    } else {
        draw_numbers(&axis);
        buffer_format(out, "<text x=\"%d\" y=\"%d\">%s", CHART_MARGIN, top - 8, clock->unit_name);
    }
    buffer_text(out, "</text>\n</g>\n");
}
