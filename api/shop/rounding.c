#include "api/shop/build.h"

const char *const ROUNDING_WORDS[ROUNDINGS] = {
    [ROUND_DURATIONS] = "durations were rounded up",
    [ROUND_WAITS] = "waits were rounded up",
    [ROUND_ATTENDED] = "attended times were rounded up",
    [ROUND_SETUPS] = "setups were rounded up",
    [ROUND_RELEASES] = "releases or ready times were rounded up",
    [ROUND_DEADLINES] = "deadlines, due dates or the horizon were rounded down",
    [ROUND_DOWNTIME] = "downtime was widened",
    [ROUND_SHIFTS] = "shifts were narrowed",
};

Ticks round_down(Rounder *rounder, ExactTime time, Rounding rounding) {
    if (time == EXACT_NEVER)
        return TICKS_NEVER;
    ExactTime steps = exact_floor(time, rounder->clock->step);
    ExactTime ticks = steps * rounder->ticks_per_step;
    rounder->rounded[rounding] |= steps * rounder->clock->step != time;
    rounder->overflow |= ticks > TICKS_MAX || ticks < -TICKS_MAX;
    return rounder->overflow ? 0 : (Ticks)ticks;
}

Ticks round_up(Rounder *rounder, ExactTime time, Rounding rounding) {
    Ticks ticks = round_down(rounder, time, rounding);
    bool exact = ticks == TICKS_NEVER || ticks * rounder->clock->tick == time;
    return exact || rounder->overflow ? ticks
                                      : round_down(rounder, time + rounder->clock->step, rounding);
}
