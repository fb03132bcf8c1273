/* What the methods of a search share: the best plan, the stage, its bound, and the budget. Each
 * method works for a slice at a time, and keeps its own state between slices. */
#ifndef CORE_SEQUENCING_SEARCH_SEARCH_H
#define CORE_SEQUENCING_SEARCH_SEARCH_H

#include "core/base/random.h"
#include "core/sequencing/search/budget.h"
#include "core/sequencing/search/changes.h"
#include "core/sequencing/search/stage.h"
#include "core/sequencing/timetable/timetable.h"

typedef struct {
    const Problem *problem;
    const Settings *settings;
    Timetable timetable;
    ChangeCounter changes;
    Plan best;
    Score score;          /* of `best`; the violation is TICKS_NEVER before the first plan */
    Ticks *best_starts;   /* per task */
    Ticks *best_ends;     /* per job */
    int64_t improvements; /* how often the best has changed */
    Goals goals;          /* with the bounds proven so far */
    Stage stage;
    int64_t value;       /* the least stage_value() that any plan has had */
    int64_t bound;       /* a lower bound on `value`; TICKS_NEVER if no plan can keep the limits */
    double stage_until;  /* the share of the budget at which the stage ends */
    int64_t slice_until; /* the budget.spent at which the running method must stop */
    Budget budget;
    Random random;
    unsigned methods; /* a bit for each Method that improved the plan or raised a bound */
    int64_t steps;
    bool needs_later_calendar; /* a complete search has a plan that ends after Shop.known_until */
    struct Sharing *sharing;   /* or NULL, with one thread */
    int64_t taken_value;       /* `value` after it last took another thread's best plan */
} Search;

/* False without memory. The budget is still to be set. */
bool search_open(Search *search, const Problem *problem, const Settings *settings, Arena *arena);

void search_begin_stage(Search *search, Stage stage, int64_t bound);

/* Keeps the plan if it is the best so far, and returns its score. It must be the plan that the
 * search's timetable placed last, since its times are taken from there. */
Score search_offer(Search *search, const Plan *plan, Method method);

/* Runs the plan through the timetable, charges the budget, and calls search_offer(). */
Score search_try(Search *search, const Plan *plan, Method method);

void search_raise_bound(Search *search, int64_t bound, Method method);

/* The goals with the best plan's values. */
Goals search_goals(const Search *search);

static inline bool search_stage_is_over(const Search *search) {
    bool may_keep_more_frozen =
        search->stage.minimises && search->stage.limits.count == 0 && search->score.unfrozen > 0;
    return (search->value <= search->bound && !may_keep_more_frozen) ||
           search->budget.used >= search->stage_until || search->needs_later_calendar;
}

static inline bool search_goes_on(const Search *search) {
    return search->budget.spent < search->slice_until && !search_stage_is_over(search);
}

#endif
