/* Colours, patterns and symbols. No meaning rests on hue alone. */
#ifndef API_CHART_DRAW_PAINT_H
#define API_CHART_DRAW_PAINT_H

#include "api/buffer.h"

#define PAINT_INK "#1b2430"
#define PAINT_MUTED "#566170"
#define PAINT_RULE "#aab2bd"
#define PAINT_GRID "#e3e7ec"
#define PAINT_ALERT "#b3261e"
#define PAINT_BOTTLENECK "#8a4b00"
#define PAINT_BOTTLENECK_ROW "#fff1d0"

/* What a chart may hold besides work; the legend explains those that it does hold. */
typedef enum {
    MARK_BOTTLENECK,
    MARK_BOTTLENECK_WORK,
    MARK_SETUP,
    MARK_LOAD,
    MARK_ALONE,
    MARK_WAIT,
    MARK_PIN,
    MARK_MAINTENANCE,
    MARK_DOWNTIME,
    MARK_OFF_SHIFT,
    MARK_MERGED,
    MARK_RELEASE,
    MARK_DUE,
    MARK_DEADLINE,
    MARK_LATE,
    MARK_COUNT,
} Mark;

const char *paint_mark_name(Mark mark);

/* The attributes of a rectangle that is painted as the mark; NULL for a symbol or a wait. */
const char *paint_mark_area(Mark mark);

/* A symbol ten pixels high around (x, y), left open for a title: close it with "</path>". */
void paint_open_symbol(Buffer *out, Mark mark, double x, double y);

/* A dashed line along y; with a stroke across its end, if `ends` there. */
void paint_write_wait(Buffer *out, double from_x, double to_x, double y, bool ends);

/* The patterns for `series` jobs or machines. They expect the top of a bar at y = 0. */
void paint_write_definitions(Buffer *out, int32_t series);

/* Whether each of so many series looks different. */
bool paint_is_distinct(int32_t series);

void paint_write_fill(Buffer *out, int32_t index, int32_t series);
const char *paint_label_colour(int32_t index);

#endif
