/* Shares the work among three methods. The improver tries to beat the best value, guided by the
 * best schedule. The probe asks for a value near the lower bound, which each refutation raises; its
 * steps are sized so that a probe costs a few times the one before. Where no precedence binds the
 * tasks, a dense dispatch looks for good schedules too. */
#include "core/sequencing/methods/clause_prover/prover.h"

#include "core/sequencing/methods/clause_prover/disjunctive.h"
#include "core/sequencing/methods/clause_prover/learning.h"

#include <string.h>

enum {
    LONGEST_TURN = 200000, /* work between two looks at the timer */
};

/* The improver aims a step below the best value. The *gap* lies between that value and the lower
 * bound. */
enum {
    CHEAP_SCHEDULE_PER_PAIR = 3000, /* less work than this per pair is cheap */
    IMPROVER_STEPS_PER_GAP = 4,     /* the step is at most the gap divided by this */
    RETREAT_ABOVE = 4, /* after so many times the cheap work, the step is divided by this */
};

/* The probe aims a step above the lower bound. */
enum {
    CHEAP_PROBE_PER_PAIR = 700, /* less work than this per pair is cheap */
    PROBE_STEPS_PER_GAP = 8,    /* a cheap probe doubles the step, up to the gap divided by this */
    WIDEN_BELOW = 2,            /* so does one that cost less than this times the last */
    NARROW_ABOVE = 6,           /* the step is halved once a probe costs this times the last */
    NARROWED_SHARE = 4, /* and that probe's work, divided by this, then counts as the last */
};

typedef enum {
    TURN_DISPATCH,
    TURN_PROBE,
    TURN_IMPROVE,
    TURN_COUNT,
} Turn;

typedef enum {
    GAP_UNTESTED, /* no probe has been refuted, so the lower bound may be the optimum */
    GAP_WIDE,
    GAP_NARROW, /* less than a task's mean length, so the improver's own proof may be in reach */
} GapKind;

static const int64_t SHARES[][TURN_COUNT] = {
    [GAP_UNTESTED] = {[TURN_DISPATCH] = 8, [TURN_PROBE] = 2, [TURN_IMPROVE] = 4},
    [GAP_WIDE] = {[TURN_DISPATCH] = 1, [TURN_PROBE] = 12, [TURN_IMPROVE] = 3},
    [GAP_NARROW] = {[TURN_DISPATCH] = 1, [TURN_PROBE] = 2, [TURN_IMPROVE] = 13},
};

/* A search whose target lies a step from one end of the gap. */
typedef struct {
    LearningSearch *search;
    Ticks step;
    int64_t work; /* at this step */
} Stepper;

struct Prover {
    DisjunctiveGraph graph;
    Arena *arena;
    Ticks lower, upper; /* the values still of interest: from `lower`, and below `upper` */
    Ticks *best, *guide;
    bool has_news;
    int64_t spent[TURN_COUNT]; /* work, divided by the share at the time */
    DenseDispatch *dispatch;   /* or NULL */
    Stepper improver, probe;
    int64_t last_probe_work; /* on the last refutation */
    bool has_refuted;
};

Prover *prover_make(const Disjunctive *problem, Ticks lower_bound, Arena *arena) {
    Prover *prover = ARENA_NEW(arena, Prover, 1);
    if (!prover || !disjunctive_build(&prover->graph, problem, arena))
        return NULL;
    prover->arena = arena;
    prover->lower = lower_bound;
    prover->upper = TICKS_NEVER;
    prover->improver = (Stepper){learning_make(&prover->graph, AIM_TO_FIND, arena), .step = 1};
    prover->probe = (Stepper){learning_make(&prover->graph, AIM_TO_REFUTE, arena), .step = 1};
    if (problem->precedence_count == 0)
        prover->dispatch = dense_make(&prover->graph, arena);
    prover->best = ARENA_NEW(arena, Ticks, (size_t)problem->task_count);
    prover->guide = ARENA_NEW(arena, Ticks, (size_t)problem->task_count);
    return arena_failed(arena) ? NULL : prover;
}

void prover_beat(Prover *prover, Ticks value, const Ticks *starts) {
    if (value > prover->upper)
        return;
    prover->upper = value;
    if (!starts)
        return;
    memcpy(prover->guide, starts, (size_t)prover->graph.task_count * sizeof(Ticks));
    learning_set_guide(prover->improver.search, prover->guide);
}

static void adopt_best(Prover *prover) {
    prover->has_news = true;
    prover_beat(prover, disjunctive_value(&prover->graph, prover->best), prover->best);
}

static int64_t dispatch(Prover *prover) {
    int64_t done = 0;
    const Ticks *starts = dense_try(prover->dispatch, prover->lower, &done);
    if (starts && disjunctive_value(&prover->graph, starts) < prover->upper) {
        memcpy(prover->best, starts, (size_t)prover->graph.task_count * sizeof(Ticks));
        adopt_best(prover);
    }
    return done;
}

static SearchResult search_at(Prover *prover, LearningSearch *search, Ticks target, int64_t work,
                              int64_t *done) {
    learning_set_target(search, target);
    SearchResult result = learning_run(search, work, done, prover->best);
    if (result == SEARCH_REFUTED)
        prover->lower = target + 1;
    if (result == SEARCH_FOUND)
        adopt_best(prover);
    return result;
}

/* The step doubles while schedules come cheaply, and falls back to one tick when they do not. */
static int64_t improve(Prover *prover, int64_t work) {
    Stepper *improver = &prover->improver;
    int64_t done = 0;
    Ticks gap = prover->upper - prover->lower;
    improver->step = ticks_min(improver->step, gap / IMPROVER_STEPS_PER_GAP + 1);
    SearchResult result =
        search_at(prover, improver->search, prover->upper - improver->step, work, &done);
    improver->work += done;
    int64_t cheap = (int64_t)CHEAP_SCHEDULE_PER_PAIR * (prover->graph.choice_count + 1);
    if (result == SEARCH_FOUND) {
        improver->step *= improver->work < cheap ? 2 : 1;
        improver->work = 0;
    } else if (result == SEARCH_REFUTED || improver->work > RETREAT_ABOVE * cheap) {
        improver->step = (improver->step + RETREAT_ABOVE - 1) / RETREAT_ABOVE;
        improver->work = 0;
    }
    return done;
}

/* A lower target keeps what the search has learnt, so a step that was too wide is not wasted. */
static int64_t raise_bound(Prover *prover, int64_t work) {
    Stepper *probe = &prover->probe;
    int64_t done = 0;
    probe->step = ticks_min(probe->step, (prover->upper - prover->lower + 1) / 2);
    SearchResult result =
        search_at(prover, probe->search, prover->lower + probe->step - 1, work, &done);
    probe->work += done;
    int64_t cheap = (int64_t)CHEAP_PROBE_PER_PAIR * (prover->graph.choice_count + 1);
    int64_t usual = prover->last_probe_work + cheap;
    Ticks gap = prover->upper - prover->lower;
    if (result == SEARCH_REFUTED) {
        if (probe->work < cheap)
            probe->step = ticks_min(2 * probe->step, gap / PROBE_STEPS_PER_GAP + 1);
        else if (probe->work < WIDEN_BELOW * prover->last_probe_work)
            probe->step *= 2;
        prover->last_probe_work = probe->work;
        probe->work = 0;
        prover->has_refuted = true;
    } else if (probe->work > NARROW_ABOVE * usual && probe->step > 1) {
        probe->step /= 2;
        prover->last_probe_work = probe->work / NARROWED_SHARE;
        probe->work = 0;
    }
    return done;
}

static GapKind gap_kind(const Prover *prover) {
    if (!prover->has_refuted)
        return GAP_UNTESTED;
    return (double)(prover->upper - prover->lower) < prover->graph.mean_length ? GAP_NARROW
                                                                               : GAP_WIDE;
}

static Turn next_turn(const Prover *prover) {
    Turn next = prover->dispatch ? TURN_DISPATCH : TURN_PROBE;
    if (prover->spent[TURN_PROBE] < prover->spent[next])
        next = TURN_PROBE;
    return prover->spent[TURN_IMPROVE] < prover->spent[next] ? TURN_IMPROVE : next;
}

static int64_t take_turn(Prover *prover, Turn turn, int64_t work) {
    switch (turn) {
    case TURN_DISPATCH:
        return dispatch(prover);
    case TURN_PROBE:
        return raise_bound(prover, work);
    default:
        return improve(prover, work);
    }
}

int64_t prover_run(Prover *prover, int64_t work, const Timer *timer) {
    int64_t done = 0;
    while (done < work && prover->lower < prover->upper && !arena_should_stop(prover->arena) &&
           !timer_expired(timer)) {
        Turn turn = next_turn(prover);
        int64_t share = SHARES[gap_kind(prover)][turn];
        int64_t taken = take_turn(prover, turn, ticks_min(work - done, LONGEST_TURN)) + 1;
        prover->spent[turn] += taken / share + 1;
        done += taken;
    }
    return done;
}

const Ticks *prover_take_schedule(Prover *prover) {
    bool has_news = prover->has_news;
    prover->has_news = false;
    return has_news ? prover->best : NULL;
}

Ticks prover_lower_bound(const Prover *prover) {
    return prover->lower;
}
