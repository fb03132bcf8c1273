#include "api/chart/draw/draw.h"

/* The hues are those of Paul Tol's "muted" scheme, which stay apart under colour blindness. Each
 * label colour has a contrast of at least 4.5 to its fill. */
static const struct {
    const char *fill, *label;
} COLOURS[] = {
    {"#88ccee", "#000"}, {"#332288", "#fff"}, {"#ddcc77", "#000"},
    {"#117733", "#fff"}, {"#cc6677", "#000"}, {"#44aa99", "#000"},
    {"#882255", "#fff"}, {"#999933", "#000"}, {"#aa4499", "#fff"},
};

/* The second and third round of the colours carry a line along their top. */
static const char *const LINES[] = {NULL, "M0 2.5H6", "M1 2.5H4"};

enum {
    COLOUR_COUNT = G_N_ELEMENTS(COLOURS),
    LOOK_COUNT = COLOUR_COUNT * G_N_ELEMENTS(LINES),
};

static const struct {
    const char *name;
    const char *area;
    const char *symbol, *colour;
} MARKS[MARK_COUNT] = {
    [MARK_BOTTLENECK] = {"Bottleneck", NULL, "m0-5l5 5-5 5-5-5z", PAINT_BOTTLENECK},
    [MARK_BOTTLENECK_WORK] = {"Work of the bottleneck",
                              "fill=\"none\" stroke=\"#000\" stroke-width=\"2\""},
    [MARK_SETUP] = {"Setup", "fill=\"#6b7480\""},
    [MARK_LOAD] = {"Load", "fill=\"#fff\" stroke=\"" PAINT_INK "\""},
    [MARK_ALONE] = {"Runs alone", "fill=\"#fff\" fill-opacity=\"0.6\" stroke=\"" PAINT_MUTED
                                  "\" stroke-dasharray=\"2 2\""},
    [MARK_WAIT] = {"Wait", NULL, NULL, "#0b57d0"},
    [MARK_PIN] = {"Pinned", NULL, "m0 6l-4-6a4.7 4.7 0 1 1 8 0z", "#e8590c"},
    [MARK_MAINTENANCE] = {"Maintenance",
                          "fill=\"url(#gantt-maintenance)\" stroke=\"" PAINT_MUTED "\""},
    [MARK_DOWNTIME] = {"Downtime", "fill=\"url(#gantt-downtime)\""},
    [MARK_OFF_SHIFT] = {"Off shift", "fill=\"url(#gantt-off-shift)\""},
    [MARK_MERGED] = {"Several short pieces", "fill=\"url(#gantt-merged)\""},
    [MARK_RELEASE] = {"Release", NULL, "m-6-5l6 5-6 5z", PAINT_MUTED},
    [MARK_DUE] = {"Due", NULL, "m-5-5h10l-5 10z", PAINT_INK},
    [MARK_DEADLINE] = {"Deadline", NULL, "m0 0l6-5v10z", PAINT_ALERT},
    [MARK_LATE] = {"Past due", "fill=\"" PAINT_ALERT "\""},
};

static const struct {
    const char *name;
    int size, angle;
    const char *ground, *figure;
} PATTERNS[] = {
    {"maintenance", 6, 45, "#fff", "<path d=\"M3 0V6M0 3H6\" stroke=\"" PAINT_MUTED "\"/>"},
    {"downtime", 6, 45, "#d5d9df", "<path d=\"M3 0V6\" stroke=\"#6b7480\" stroke-width=\"2\"/>"},
    {"off-shift", 6, 0, "#edeff2", "<circle cx=\"3\" cy=\"3\" r=\"0.7\" fill=\"#aab2bd\"/>"},
    {"merged", 3, 0, "#7d93b2", "<path d=\"M0.5 0V3\" stroke=\"#a9b9cf\"/>"},
};

const char *paint_mark_name(const Chart *chart, Mark mark) {
    if (chart->plan->claimed && mark == MARK_BOTTLENECK)
        return "Reported bottleneck";
    if (chart->plan->claimed && mark == MARK_BOTTLENECK_WORK)
        return "Work of the reported bottleneck";
    return chart->kind == OWNER_CREW && mark == MARK_OFF_SHIFT ? "Off shift or absent"
                                                               : MARKS[mark].name;
}

const char *paint_mark_area(Mark mark) {
    return MARKS[mark].area;
}

void paint_rectangle(const Chart *chart, const char *attributes, Window time, double gap, int32_t y,
                     int32_t height) {
    double x = chart_x(chart, time.start);
    double width = chart_x(chart, time.end) - x;
    gap = fmin(gap, width / 4);
    buffer_format(chart->out, "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" %s/>",
                  x + gap / 2, y, fmax(width - gap, 0.5), height, attributes);
}

void paint_area(Chart *chart, Mark mark, Window time, double gap, int32_t y, int32_t height) {
    chart->drawn[mark] = true;
    paint_rectangle(chart, MARKS[mark].area, time, gap, y, height);
}

void paint_symbol(Chart *chart, Mark mark, double x, double y, const char *title) {
    chart->drawn[mark] = true;
    buffer_format(chart->out, "<path d=\"M%.1f %.1f%s\" fill=\"%s\" stroke=\"#fff\">%s</path>", x,
                  y, MARKS[mark].symbol, MARKS[mark].colour, title);
}

void paint_wait(Chart *chart, double from_x, double to_x, double y, bool ends) {
    Buffer *out = chart->out;
    chart->drawn[MARK_WAIT] = true;
    const char *colour = MARKS[MARK_WAIT].colour;
    buffer_format(out,
                  "<path d=\"M%.1f %.1fH%.1f\" stroke=\"%s\" stroke-width=\"2\" "
                  "stroke-dasharray=\"3 2\"/>",
                  from_x, y, to_x, colour);
    if (ends)
        buffer_format(out, "<path d=\"M%.1f %.1fv6\" stroke=\"%s\" stroke-width=\"1.5\"/>", to_x,
                      y - 3, colour);
}

bool paint_is_distinct(const Chart *chart) {
    return chart->series_count <= LOOK_COUNT;
}

void paint_write_definitions(const Chart *chart, Buffer *out) {
    buffer_text(out, "<defs>\n");
    for (size_t i = 0; i < G_N_ELEMENTS(PATTERNS); i++) {
        int size = PATTERNS[i].size;
        buffer_format(out,
                      "<pattern id=\"gantt-%s\" width=\"%d\" height=\"%d\" "
                      "patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(%d)\">"
                      "<path d=\"M0 0H%dV%dH0z\" fill=\"%s\"/>%s</pattern>\n",
                      PATTERNS[i].name, size, size, PATTERNS[i].angle, size, size,
                      PATTERNS[i].ground, PATTERNS[i].figure);
    }
    for (int32_t i = COLOUR_COUNT; paint_is_distinct(chart) && i < chart->series_count; i++)
        buffer_format(out,
                      "<pattern id=\"gantt-%d\" width=\"6\" height=\"40\" "
                      "patternUnits=\"userSpaceOnUse\"><path d=\"M0 0H6V40H0z\" fill=\"%s\"/>"
                      "<path d=\"%s\" stroke=\"%s\" stroke-width=\"2\" opacity=\"0.7\"/>"
                      "</pattern>\n",
                      i, COLOURS[i % COLOUR_COUNT].fill, LINES[i / COLOUR_COUNT],
                      paint_label_colour(i));
    buffer_text(out, "</defs>\n");
}

Phrase paint_series(const Chart *chart, int32_t index) {
    if (index >= COLOUR_COUNT && paint_is_distinct(chart))
        return phrase_format("fill=\"url(#gantt-%d)\"", index);
    return phrase_format("fill=\"%s\"", COLOURS[index % COLOUR_COUNT].fill);
}

const char *paint_label_colour(int32_t index) {
    return COLOURS[index % COLOUR_COUNT].label;
}
