/* The priority rule of a dispatch, as numbers that a search can vary.
 *
 * For sums it is the apparent tardiness cost with setups (Vepsalainen and Morton 1987; Lee,
 * Bhaskaran and Pinedo 1997), in logarithms, with work priced by how loaded its machine is (the
 * bottleneck dynamics of Morton and Pentico 1993). For the makespan and the worst tardiness it is
 * the least latest start. A lower rank goes first. */
#ifndef CORE_SEQUENCING_METHODS_DISPATCH_RULE_H
#define CORE_SEQUENCING_METHODS_DISPATCH_RULE_H

#include "core/sequencing/search/stage.h"

/* Each is the logarithm of a factor on a default, so that all zeros is the default rule. */
typedef enum {
    FACTOR_SLACK,      /* how much a tick of slack counts */
    FACTOR_LEAD_TIME,  /* the time allowed for a tick of the job's further work */
    FACTOR_QUEUE,      /* the time allowed for waiting at each loaded machine */
    FACTOR_SETUP,      /* how much a tick of setup, or of idling before unbroken work, counts */
    FACTOR_IDLE,       /* how much a tick counts that a machine waits for a task to arrive */
    FACTOR_NOTICE,     /* how long before it arrives a task is known, in mean tasks */
    FACTOR_BREAKS,     /* how much it counts that a delay would carry a job over a break */
    FACTOR_DETOUR,     /* how much a machine counts that is dearer than the task's cheapest */
    FACTOR_DURATION,   /* how much the task's own length counts */
    FACTOR_WORK_LEFT,  /* how much the job's further work counts */
    FACTOR_PRICE,      /* how steeply a machine's price follows its load */
    FACTOR_BOTTLENECK, /* how much sooner a loaded machine gets an operator */
    FACTOR_CREW,       /* how much sooner a machine gets its people if it needs few for its work */
    /* These matter only with ovens. */
    FACTOR_FILL,       /* how much it counts that a load would be full */
    FACTOR_LOOK_AHEAD, /* how long a load may wait for a task, as a part of the task's length */
    /* These matter only with a previous plan. */
    FACTOR_EARLIER_ORDER, /* how much a task's start there counts */
    FACTOR_PATIENCE,      /* how long a task may wait for the unit that it had there */
    FACTOR_COUNT,
} Factor;

typedef struct {
    double factors[FACTOR_COUNT];
    double *job_ranks;      /* added to the job's ranks */
    double *job_leads;      /* how much sooner the job is urgent, in mean tasks */
    double *machine_prices; /* the logarithm of a factor on each machine's price */
    Ticks *pin_margins;     /* per pin: the time left free before it, besides its setup */
    bool maintains_first; /* as soon as a technician is free; otherwise in waits, and at the end */
    bool fills_gaps;      /* interruptible work goes around what its unit has */
    bool by_deadlines; /* the least latest start for the deadlines goes first, whatever the goal */
} Rule;

/* A task has `rank` once it is urgent, and a higher one before. */
typedef struct {
    double rank, urgent_at;
    double due; /* of its job, by the clock */
} Urgency;

enum {
    STEEPNESS_POINTS = 256
};

/* A rule worked out for every task. */
typedef struct {
    Urgency *tasks;
    double *modes;
    double *machines; /* added when machines compete for an operator or a job */
    double per_slack, per_lost_tick, per_idle_tick, per_fill, look_ahead;
    /* Slack counts in these hours, so that a job which is due on Sunday is urgent on Friday. */
    const WorkingTime *clock;
    /* A tick of delay by the clock makes a job later by more than a tick, and the more, the closer
     * it ends to a night or a weekend. This is the logarithm of that ratio, for ends that are
     * evenly spaced by the clock. */
    double steepness[STEEPNESS_POINTS];
    double points_per_tick, per_steepness;
    Ticks patience, notice;
    bool for_sums; /* otherwise ranks do not change with time */
    /* What working them out needs. */
    const Problem *problem;
    double *loads;   /* per machine: the time that its work needs, over the longest such */
    double *crews;   /* per machine: the people that it occupies while it runs, on average */
    double *prices;  /* per machine */
    double *dues;    /* per job: its own, or what its successors need */
    double *weights; /* per job, with its successors' */
    double *feeding; /* per job: its work, and its share of that of the jobs before it */
    double *beyond;  /* per job: the other work of the largest assembly that it goes into */
    double span;     /* the longest time that a machine's work needs */
} Priorities;

/* The default rule. Like the next, it leaves a fault in the arena. */
Rule rule_make(const Problem *problem, Arena *arena);
void priorities_open(Priorities *priorities, const Problem *problem, Arena *arena);

void priorities_set(Priorities *priorities, const Rule *rule, const Stage *stage);

/* `time` is by the clock. */
static inline double priorities_rank(const Priorities *priorities, Urgency urgency, Ticks time) {
    double slack = urgency.urgent_at - (double)time;
    if (!priorities->for_sums)
        return urgency.rank;
    /* Without slack, the job is expected to end that much after it is due. */
    double point = (urgency.due - (slack < 0 ? slack : 0)) * priorities->points_per_tick;
    point = point < STEEPNESS_POINTS - 1 ? point : STEEPNESS_POINTS - 1;
    double steepness = priorities->steepness[point > 0 ? (int32_t)point : 0];
    return urgency.rank + (slack > 0 ? priorities->per_slack * slack : 0) -
           priorities->per_steepness * steepness;
}

/* A rank as the key of a heap. */
static inline Ticks rank_as_key(double rank) {
    enum {
        KEYS_PER_RANK = 1 << 16
    };
    double key = rank * KEYS_PER_RANK;
    return key > (double)TICKS_MAX ? TICKS_MAX : key < (double)-TICKS_MAX ? -TICKS_MAX : (Ticks)key;
}

#endif
