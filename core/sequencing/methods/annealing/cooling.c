#include "core/sequencing/methods/annealing/cooling.h"

#include <math.h>

/* An accepted worse move cools by this much, in logarithms; the refused ones warm to match. */
#define STEERING 0.05

double energy_of(const Search *search, const Score *score) {
    const Stage *stage = &search->stage;
    Ticks excess = stage_excess(stage, score);
    if (!stage->minimises)
        return (double)excess;
    return excess > 0 ? INFINITY : (double)stage_value(stage, score);
}

void cooling_begin(Cooling *cooling, const Search *search, const Score *score) {
    cooling->energy = energy_of(search, score);
    cooling->temperature = 0;
    cooling->tries = 0;
    cooling->began_at = search->budget.used;
}

double progress_by_budget(const Search *search, double began_at) {
    return (search->budget.used - began_at) / fmax(search->stage_until - began_at, 1e-9);
}

double cooling_progress(const Cooling *cooling, const Search *search) {
    return fmax(progress_by_budget(search, cooling->began_at),
                (double)cooling->tries / (double)cooling->most_tries);
}

bool cooling_accepts(Cooling *cooling, Search *search, const Score *score) {
    double energy = energy_of(search, score);
    cooling->tries++;
    search->steps++;
    if (energy <= cooling->energy) {
        cooling->energy = energy;
        return true;
    }
    if (isinf(energy))
        return false;
    double rise = energy - cooling->energy;
    double share = cooling->first_share * pow(cooling->last_share / cooling->first_share,
                                              fmin(cooling_progress(cooling, search), 1));
    if (cooling->temperature == 0)
        cooling->temperature = rise * share;
    bool accepts = rise < -cooling->temperature * log(random_fraction(&search->random));
    cooling->temperature *= exp(STEERING * (share - accepts));
    cooling->energy = accepts ? energy : cooling->energy;
    return accepts;
}
