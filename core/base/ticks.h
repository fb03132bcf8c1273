/* Arithmetic on ticks. Sums and products stop at TICKS_NEVER, which is more than any real work. */
#ifndef CORE_BASE_TICKS_H
#define CORE_BASE_TICKS_H

#include "core/openshop.h"

enum {
    NONE = -1 /* an index that is absent */
};

static inline Ticks ticks_min(Ticks a, Ticks b) {
    return a < b ? a : b;
}

static inline Ticks ticks_max(Ticks a, Ticks b) {
    return a > b ? a : b;
}

static inline int32_t count_min(int32_t a, int32_t b) {
    return a < b ? a : b;
}

/* Neither is above TICKS_NEVER. */
static inline Ticks ticks_plus(Ticks a, Ticks b) {
    return ticks_min(a + b, TICKS_NEVER);
}

/* Neither is negative. */
static inline Ticks ticks_times(Ticks length, int64_t width) {
    Ticks product = 0;
    return __builtin_mul_overflow(length, width, &product) ? TICKS_NEVER
                                                           : ticks_min(product, TICKS_NEVER);
}

/* How long `width` hands need for `work`. */
static inline Ticks ticks_shared(Ticks work, int64_t width) {
    if (work <= 0)
        return 0;
    return width > 0 ? (work - 1) / width + 1 : TICKS_NEVER;
}

static inline bool window_holds(Window window, Ticks time) {
    return window.start <= time && time < window.end;
}

static inline Ticks window_length(Window window) {
    return window.end - window.start;
}

#endif
