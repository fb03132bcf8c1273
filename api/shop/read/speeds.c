#include "api/shop/read/read.h"

#include <math.h>

#define STEP_NOISE 1e-4L /* a quotient this little above a step is on it: 10 at 0.3333333 is 30 */

static double speed_of(const ShopSpec *spec, int32_t choice) {
    double speed = spec->machines[spec->choices[choice]].speed;
    return speed > 0 ? speed : 1;
}

static ExactTime at_speed(ExactTime duration, double speed, ExactTime step) {
    if (speed == 1)
        return duration;
    long double quotient = (long double)duration / speed;
    ExactTime whole_steps = (ExactTime)(quotient / (long double)step + STEP_NOISE) * step;
    bool on_step =
        whole_steps > 0 && quotient - (long double)whole_steps <= STEP_NOISE * (long double)step;
    return on_step ? whole_steps : (ExactTime)ceill(quotient);
}

static ExactTime own_duration(const ShopSpec *spec, int32_t choice) {
    return (size_t)choice < spec->choice_duration_count ? spec->choice_durations[choice] : 0;
}

static void apply_to_operation(ShopSpec *spec, size_t index, Arena *arena) {
    int32_t first = spec->operations[index].first_choice;
    int32_t end = first + spec->operations[index].choice_count;
    ExactTime least = spec->durations[index];
    bool by_machine = own_duration(spec, first) > 0;
    for (int32_t c = first + 1; c < end; c++)
        by_machine |= speed_of(spec, c) != speed_of(spec, first);
    spec->sequenced |= by_machine;
    spec->durations[index] = EXACT_NEVER;
    for (int32_t c = first; c < end; c++) {
        ExactTime own =
            at_speed(MAX(own_duration(spec, c), least), speed_of(spec, c), spec->clock.step);
        spec->durations[index] = MIN(spec->durations[index], own);
        if (by_machine)
            spec_set_choice_duration(spec, (size_t)c, own, arena);
    }
}

void spec_apply_speeds(ShopSpec *spec, Arena *arena) {
    bool has_speeds = false;
    for (size_t m = 0; m < spec->machine_ids.count; m++)
        has_speeds |= spec->machines[m].speed > 0;
    for (size_t o = 0; has_speeds && o < spec->operation_count; o++)
        if (spec->durations[o] > 0)
            apply_to_operation(spec, o, arena);
}
