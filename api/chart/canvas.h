/* A chart while it is drawn, from the top down. */
#ifndef API_CHART_CANVAS_H
#define API_CHART_CANVAS_H

#include "api/chart/layout.h"
#include "api/chart/paint.h"

typedef struct {
    const Layout *layout;
    Buffer *out;
    int32_t y; /* pixels that are used up */

    /* What the colours stand for: jobs, or in a chart by job machines. */
    const char *const *series_ids;
    int32_t series_count;
    size_t series_prefix; /* bytes that a narrow bar drops from its label */

    bool drawn[MARK_COUNT];
} Canvas;

/* Each draws at `y`, and moves it down. */
void canvas_draw_heading(Canvas *canvas);
void canvas_draw_rows(Canvas *canvas);
void canvas_draw_legend(Canvas *canvas);
void canvas_draw_notes(Canvas *canvas);

/* "Makespan 12, proven optimal" */
void canvas_write_result(const Layout *layout, Buffer *out);

#endif
