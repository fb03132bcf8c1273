#include "api/chart/draw/draw.h"

#include <glib.h>
#include <math.h>

#include "api/chart/text.h"

int32_t canvas_bar_inset(const Canvas *canvas) {
    return canvas->layout->row_height > 30 ? 5 : 3;
}

int32_t canvas_bar_height(const Canvas *canvas) {
    return canvas->layout->row_height - 2 * canvas_bar_inset(canvas);
}

const char *canvas_mark_name(const Canvas *canvas, Mark mark) {
    if (canvas->layout->plan->claimed && mark == MARK_BOTTLENECK)
        return "Reported bottleneck";
    if (canvas->layout->plan->claimed && mark == MARK_BOTTLENECK_WORK)
        return "Work of the reported bottleneck";
    if (canvas->layout->options.rows == OWNER_CREW && mark == MARK_OFF_SHIFT)
        return "Off shift or absent";
    return paint_mark_name(mark);
}

void canvas_write_unit(const Canvas *canvas, MachineIndex machine, int32_t unit, double room) {
    const Layout *layout = canvas->layout;
    char number[16] = "";
    if (layout->shop->machines[machine].units > 1)
        g_snprintf(number, sizeof number, " #%d", unit + 1);
    text_write_name(canvas->out, layout->named->machine_ids[machine], room - text_width(number));
    buffer_text(canvas->out, number);
}

void canvas_open_rectangle(const Canvas *canvas, Window time, double gap, int32_t y,
                           int32_t height) {
    double x = layout_x(canvas->layout, time.start);
    double width = layout_x(canvas->layout, time.end) - x;
    gap = fmin(gap, width / 4);
    buffer_format(canvas->out, "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" ",
                  x + gap / 2, y, fmax(width - gap, 0.5), height);
}

void canvas_draw_area(Canvas *canvas, Mark mark, Window time, double gap, int32_t y,
                      int32_t height) {
    canvas->drawn[mark] = true;
    canvas_open_rectangle(canvas, time, gap, y, height);
    buffer_format(canvas->out, "%s/>", paint_mark_area(mark));
}
