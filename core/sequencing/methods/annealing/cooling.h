/* The acceptance rule of simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983). The temperature
 * is steered so that a set share of the worse moves is accepted, and that share falls as the run
 * goes on (after Lam and Delosme 1988), so nothing depends on the scale of the goal. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_COOLING_H
#define CORE_SEQUENCING_METHODS_ANNEALING_COOLING_H

#include "core/sequencing/search/search.h"

typedef struct {
    double energy; /* of the current state */
    double temperature;
    double first_share, last_share; /* of the worse moves, to be accepted */
    int64_t tries, most_tries;      /* of this run */
    double began_at;                /* the share of the budget that was used then */
} Cooling;

/* What annealing minimises in the stage; infinite for a plan that it may not visit. */
double energy_of(const Search *search, const Score *score);

/* Begins a run, which ends after `most_tries` or with the stage. */
void cooling_begin(Cooling *cooling, const Search *search, const Score *score);

/* For a run that began at that share of the budget: from 0, to 1 at the end of the stage. */
double progress_by_budget(const Search *search, double began_at);

/* From 0, to 1 at the end of the run. */
double cooling_progress(const Cooling *cooling, const Search *search);

/* Whether the state with this score becomes the current one. */
bool cooling_accepts(Cooling *cooling, Search *search, const Score *score);

#endif
