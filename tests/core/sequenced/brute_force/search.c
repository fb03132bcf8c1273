/* A breadth-first search over the states of the shop. Of two ways to one state, one that is no
 * better in any goal is dropped, and so is a way that can no longer beat a finished plan. After the
 * last release, pin and window all periods are alike, so that a state need not be reached again
 * later, and the search ends. */
#include <check.h>
#include <string.h>

#include "tests/core/sequenced/brute_force/state.h"

enum {
    BUCKET_BITS = 14
};

/* Of the jobs that have ended, as far as the goals ask. */
typedef struct {
    Ticks tardiness, flow_time;
} Cost;

typedef struct {
    State state;
    Actions actions; /* in the period that led here */
    int32_t busy;    /* hundredths of people, in that period */
    int32_t parent;
    int32_t time;
    int32_t next_in_bucket;
    Cost cost;
    bool is_dropped;
} Node;

typedef struct {
    TinyShop tiny;
    bool is_goal[GOAL_COUNT];
    Plans plans;
    size_t plan_capacity;
    /* Of one run. */
    Arena arena;
    Node *nodes;
    size_t count, capacity;
    int32_t *buckets; /* the newest node of each, or 0: the root is in none */
    int32_t expanded; /* the node whose periods are being tried */
} Search;

static bool has_work_left(const Job *job, const State *state) {
    for (int32_t k = 0; k < job->operation_count; k++)
        if (state->left[job->first_operation + k] > 0)
            return true;
    return false;
}

/* The node's cost, plus that of the jobs that end by `later`, if they end a period after it. */
static Cost cost_after(const Search *search, const Node *node, const State *later) {
    const Shop *shop = search->tiny.shop;
    Cost cost = node->cost;
    for (JobIndex j = 0; j < shop->job_count; j++) {
        const Job *job = &shop->jobs[j];
        if (!has_work_left(job, &node->state) || has_work_left(job, later))
            continue;
        Ticks weight = larger(shop->sequencing->jobs[j].weight, 1);
        Ticks late = larger(node->time + 1 - job->due, 0);
        if (search->is_goal[GOAL_MAX_TARDINESS])
            cost.tardiness = larger(cost.tardiness, late);
        if (search->is_goal[GOAL_TOTAL_TARDINESS])
            cost.tardiness += weight * late;
        if (search->is_goal[GOAL_TOTAL_FLOW_TIME])
            cost.flow_time += weight * larger(node->time + 1 - job->release, 0);
    }
    return cost;
}

static bool is_at_most(Cost a, Cost b) {
    return a.tardiness <= b.tardiness && a.flow_time <= b.flow_time;
}

/* Whether a known plan is as good as if all the node's open jobs ended in the next period. */
static bool is_beaten(const Search *search, const Node *node) {
    Cost least = cost_after(search, node, &(State){0});
    for (size_t p = 0; p < search->plans.count; p++) {
        const int64_t *values = search->plans.items[p].values;
        Cost known = {values[GOAL_TOTAL_TARDINESS], values[GOAL_TOTAL_FLOW_TIME]};
        if (values[GOAL_MAKESPAN] <= node->time && is_at_most(known, least))
            return true;
    }
    return false;
}

/* Fibonacci hashing, eight bytes at a time; the last few may be left out. */
static size_t bucket_of(const State *state) {
    uint64_t hash = 0;
    for (size_t at = 0; at + sizeof hash <= sizeof *state; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)state + at, sizeof word);
        hash = (hash ^ hash >> 32 ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return (size_t)(hash >> (64 - BUCKET_BITS));
}

static void add_node(Search *search, Node *node) {
    int32_t *bucket = &search->buckets[bucket_of(&node->state)];
    for (int32_t n = *bucket; n > 0; n = search->nodes[n].next_in_bucket) {
        Node *old = &search->nodes[n];
        if (memcmp(&old->state, &node->state, sizeof(State)) != 0)
            continue;
        if (is_at_most(old->cost, node->cost))
            return;
        old->is_dropped |= old->time == node->time && is_at_most(node->cost, old->cost);
    }
    search->nodes = arena_grow(&search->arena, search->nodes, &search->capacity, search->count + 1,
                               sizeof *node);
    if (!search->nodes)
        ck_abort_msg("out of memory");
    node->next_in_bucket = *bucket;
    *bucket = (int32_t)search->count;
    search->nodes[search->count++] = *node;
}

static void add_period(const Period *period, void *context) {
    Search *search = context;
    const Node *parent = &search->nodes[search->expanded];
    Node node = {state_after(period), .busy = period->busy, .parent = search->expanded,
                 .time = parent->time + 1};
    memcpy(node.actions, period->actions, sizeof node.actions);
    node.cost = cost_after(search, parent, &node.state);
    add_node(search, &node);
}

static int32_t people_at(const Shop *shop, Ticks time, int32_t most) {
    int32_t people = shop->crew_count > 0 ? 0 : most;
    for (CrewIndex c = 0; c < shop->crew_count; c++)
        people += is_open(shop->crews[c].off, time) ? shop->crews[c].count : 0;
    return people < most ? people : most;
}

static void expand(Search *search, int32_t index, int32_t most_busy) {
    const Node *node = &search->nodes[index];
    Period period = {&search->tiny,
                     node->state,
                     node->time,
                     .present = WHOLE_PERSON * people_at(search->tiny.shop, node->time, most_busy),
                     .on_complete = add_period,
                     .context = search};
    search->expanded = index;
    try_actions(&period);
}

static void add_plan(Search *search, const Node *last) {
    Actions *periods = ARENA_NEW(&search->arena, Actions, (size_t)last->time);
    Ticks peak = 0;
    for (const Node *node = last; node->time > 0; node = &search->nodes[node->parent]) {
        memcpy(periods[node->time - 1], node->actions, sizeof node->actions);
        peak = larger(peak, node->busy);
    }
    Plans *plans = &search->plans;
    plans->items = arena_grow(test_arena(), plans->items, &search->plan_capacity, plans->count + 1,
                              sizeof(Plan));
    plans->items[plans->count++] =
        (Plan){schedule_of(&search->tiny, periods, last->time),
               {[GOAL_MAX_TARDINESS] = last->cost.tardiness,
                [GOAL_TOTAL_TARDINESS] = last->cost.tardiness,
                [GOAL_TOTAL_FLOW_TIME] = last->cost.flow_time,
                [GOAL_MAKESPAN] = last->time,
                [GOAL_OPERATORS] = (peak + WHOLE_PERSON - 1) / WHOLE_PERSON}};
}

/* Adds the plans in which at most `most_busy` people are busy at a time. */
static void run(Search *search, int32_t most_busy) {
    Memory memory = {0};
    search->arena = arena_open(&memory);
    search->nodes = NULL;
    search->count = search->capacity = 0;
    search->buckets = ARENA_NEW(&search->arena, int32_t, 1U << BUCKET_BITS);
    add_node(search, &(Node){first_state(&search->tiny)});
    for (size_t n = 0; n < search->count; n++) {
        const Node *node = &search->nodes[n];
        if (node->is_dropped)
            continue;
        if (is_finished(&node->state))
            add_plan(search, node);
        else if (!is_beaten(search, node))
            expand(search, (int32_t)n, most_busy);
    }
    arena_close(&search->arena);
}

static Search new_search(const Shop *shop) {
    Search search = {tiny_shop(shop)};
    Goals goals = openshop_goals(shop);
    for (int32_t g = 0; g < goals.count; g++)
        search.is_goal[goals.items[g].kind] = true;
    return search;
}

/* The most people that can be at work at once. */
static int32_t highest_peak(const TinyShop *tiny) {
    Ticks sum = 0;
    for (const Unit *unit = tiny->units; unit < tiny->units + tiny->unit_count; unit++) {
        Ticks most = hundredths_of(needs_of_setting_up(unit));
        for (OperationIndex o = 0; o < tiny->shop->operation_count; o++)
            if (unit->durations[o] > 0)
                most = larger(most, hundredths_of(needs_of_working(tiny, unit, o, 0)));
        sum += most;
    }
    int32_t needed = (int32_t)((sum + WHOLE_PERSON - 1) / WHOLE_PERSON);
    int32_t cap = tiny->shop->sequencing->most_operators;
    int32_t peak = 0;
    for (Ticks time = 0; time <= tiny->settled; time++)
        peak = (int32_t)larger(peak, people_at(tiny->shop, time, needed));
    return cap > 0 && cap < peak ? cap : peak;
}

/* Where operators are a goal, a plan may pause to keep to its own peak, so each peak is tried. The
 * lowest comes first, since a plan beats only those that have at least as many people. */
Plans brute_force_plans(const Shop *shop) {
    Search search = new_search(shop);
    int32_t most = highest_peak(&search.tiny);
    for (int32_t peak = search.is_goal[GOAL_OPERATORS] ? 0 : most; peak <= most; peak++)
        run(&search, peak);
    return search.plans;
}

Plans brute_force_plans_with(const Shop *shop, int32_t operators) {
    Search search = new_search(shop);
    run(&search, operators);
    return search.plans;
}
