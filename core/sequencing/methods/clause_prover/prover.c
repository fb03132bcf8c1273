/* Shares the work between two searches. The *improver* asks for any value below the best, guided by
 * the best schedule; its refutation proves that schedule optimal. The *probe* asks for a value near
 * the lower bound, which each refutation raises. Its steps are sized so that a probe costs a few
 * times the one before. The *gap* lies between the best value and the lower bound. */
#include "core/sequencing/methods/clause_prover/prover.h"

#include "core/sequencing/methods/clause_prover/disjunctive.h"
#include "core/sequencing/methods/clause_prover/learning.h"

#include <string.h>

enum {
    LONGEST_TURN = 200000, /* work between two looks at the timer */
};

/* The probe aims a step above the lower bound. */
enum {
    CHEAP_PROBE_PER_PAIR = 700, /* less work than this per pair is cheap */
    PROBE_STEPS_PER_GAP = 8,    /* a cheap probe doubles the step, up to the gap divided by this */
    WIDEN_BELOW = 2,            /* so does one that cost less than this times the last */
    NARROW_ABOVE = 6,           /* the step is halved once a probe costs this times the last */
    NARROWED_SHARE = 4, /* and that probe's work, divided by this, then counts as the last */
};

/* Of the work. */
typedef struct {
    int64_t probe, improver;
} Shares;

struct Prover {
    DisjunctiveGraph graph;
    Arena *arena;
    Ticks lower, upper; /* the values still of interest: from `lower`, and below `upper` */
    Ticks *best, *guide;
    bool has_news;
    LearningSearch *improver, *probe;
    Shares spent; /* work, divided by the share at the time */
    Ticks step;
    int64_t step_work;       /* of the probe, since its step last changed */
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
    prover->improver = learning_make(&prover->graph, AIM_TO_FIND, arena);
    prover->probe = learning_make(&prover->graph, AIM_TO_REFUTE, arena);
    prover->step = 1;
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
    learning_set_guide(prover->improver, prover->guide);
}

static SearchResult search_at(Prover *prover, LearningSearch *search, Ticks target, int64_t work,
                              int64_t *done) {
    learning_set_target(search, target);
    SearchResult result = learning_run(search, work, done, prover->best);
    if (result == SEARCH_REFUTED)
        prover->lower = target + 1;
    if (result == SEARCH_FOUND) {
        prover->has_news = true;
        prover_beat(prover, disjunctive_value(&prover->graph, prover->best), prover->best);
    }
    return result;
}

/* A lower target keeps what the search has learnt, so a step that was too wide is not wasted. */
static int64_t raise_bound(Prover *prover, int64_t work) {
    int64_t done = 0;
    prover->step = ticks_min(prover->step, (prover->upper - prover->lower + 1) / 2);
    SearchResult result =
        search_at(prover, prover->probe, prover->lower + prover->step - 1, work, &done);
    prover->step_work += done;
    int64_t cheap = (int64_t)CHEAP_PROBE_PER_PAIR * (prover->graph.choice_count + 1);
    int64_t usual = prover->last_probe_work + cheap;
    Ticks gap = prover->upper - prover->lower;
    if (result == SEARCH_REFUTED) {
        if (prover->step_work < cheap)
            prover->step = ticks_min(2 * prover->step, gap / PROBE_STEPS_PER_GAP + 1);
        else if (prover->step_work < WIDEN_BELOW * prover->last_probe_work)
            prover->step *= 2;
        prover->last_probe_work = prover->step_work;
        prover->step_work = 0;
        prover->has_refuted = true;
    } else if (prover->step_work > NARROW_ABOVE * usual && prover->step > 1) {
        prover->step /= 2;
        prover->last_probe_work = prover->step_work / NARROWED_SHARE;
        prover->step_work = 0;
    }
    return done;
}

/* Until a probe is refuted, the lower bound may be the optimum, and a schedule is what is lacking.
 * Once the gap is below a task's mean length, the improver's own proof may be in reach. */
static Shares shares_now(const Prover *prover) {
    if (!prover->has_refuted)
        return (Shares){.probe = 2, .improver = 4};
    if ((double)(prover->upper - prover->lower) < prover->graph.mean_length)
        return (Shares){.probe = 2, .improver = 13};
    return (Shares){.probe = 12, .improver = 3};
}

int64_t prover_run(Prover *prover, int64_t work, const Timer *timer) {
    int64_t done = 0;
    while (done < work && prover->lower < prover->upper && !arena_should_stop(prover->arena) &&
           !timer_expired(timer)) {
        Shares shares = shares_now(prover);
        int64_t allowed = ticks_min(work - done, LONGEST_TURN);
        int64_t taken = 1;
        if (prover->spent.improver < prover->spent.probe) {
            search_at(prover, prover->improver, prover->upper - 1, allowed, &taken);
            prover->spent.improver += taken / shares.improver + 1;
        } else {
            taken += raise_bound(prover, allowed);
            prover->spent.probe += taken / shares.probe + 1;
        }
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

Ticks prover_upper_bound(const Prover *prover) {
    return prover->upper;
}
