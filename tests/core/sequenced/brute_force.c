/* A breadth-first search over the states of the shop. In each period every unit idles, works on an
 * operation, is set up or is maintained, in every combination that the rules allow. Of two ways to
 * one state, one that is no better in any goal is dropped. After the last release, pin and window
 * all periods are alike, so that a state need not be reached again later, and the search ends. */
#include "tests/core/sequenced/brute_force.h"

#include <check.h>
#include <string.h>

#include "tests/core/reference.h"

/* What a unit does in a period: one of these, or the index of an operation. */
enum {
    IDLE = TINY_OPERATIONS,
    SET_UP,
    MAINTAIN,
};

/* Bytes only, so that it can be hashed and compared whole. */
typedef struct {
    uint8_t time; /* stops at Search.settled */
    uint8_t left[TINY_OPERATIONS];
    uint8_t wait[TINY_OPERATIONS];
    uint8_t held[TINY_UNITS]; /* the operation that may not leave the unit, or IDLE */
    uint8_t family[TINY_UNITS];
    uint8_t used[TINY_UNITS];
    uint8_t set_up[TINY_UNITS]; /* periods of setup since the unit's last operation */
    uint8_t maintenance[TINY_UNITS];
} State;

typedef struct {
    State state;
    uint8_t actions[TINY_UNITS]; /* in the period that led here */
    int32_t parent;
    int32_t time;
    int32_t tardiness, flow_time; /* of the jobs that have ended, as far as the goals ask */
    int32_t busy;                 /* hundredths of people, in the period that led here */
    int32_t next_in_bucket;
    bool dropped;
} Node;

enum {
    BUCKETS = 1 << 14
};

typedef struct {
    const Shop *shop;
    const Sequencing *rules;
    int32_t most_busy;
    int32_t unit_count;
    MachineIndex machine_of[TINY_UNITS];
    int32_t number_of[TINY_UNITS];
    Preemption preemption[TINY_OPERATIONS];
    uint32_t before[TINY_OPERATIONS];  /* a bit for each operation that must end first */
    uint32_t in_lots[TINY_OPERATIONS]; /* and for each that passes it transfer lots */
    bool is_parallel[TINY_JOBS];
    bool has_resources;
    bool is_goal[GOAL_COUNT];
    Ticks settled;
    Node *nodes;
    size_t count, capacity;
    int32_t *buckets; /* the newest node of each, or 0: the root is in none */
    Arena *arena;
    Plans plans;
    size_t plan_capacity;
} Search;

/* The choices for one period, made unit by unit. */
typedef struct {
    int32_t parent;
    Node from;
    uint8_t actions[TINY_UNITS];
    int32_t operators, technicians; /* who are free; the operators in hundredths */
    uint32_t busy_jobs;
    int32_t busy;
    int32_t
        least_paused; /* the least need of work that pauses though it is up; fewer must stay free */
} Period;

static Ticks larger(Ticks a, Ticks b) {
    return a > b ? a : b;
}

static bool is_tiny(const Shop *shop) {
    int32_t units = 0;
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        units += shop->machines[m].units;
    return units <= TINY_UNITS && shop->job_count <= TINY_JOBS &&
           shop->operation_count <= TINY_OPERATIONS;
}

Rules *random_tiny_rules(Random *random, unsigned fields) {
    const Size size = {.jobs = 3, .machines = 3, .operations = 3, .duration = 3, .tasks = 5};
    for (;;) {
        Rules *rules = random_sequenced_shop(random, size, fields);
        if (is_tiny(&rules->sketch->shop))
            return rules;
    }
}

const Shop *random_tiny_shop(Random *random, unsigned fields) {
    return &random_tiny_rules(random, fields)->sketch->shop;
}

/* 0 where it may not run there. */
static Ticks duration_on(const Search *search, OperationIndex o, MachineIndex machine) {
    const Operation *operation = &search->shop->operations[o];
    const Ticks *durations = search->rules->durations;
    for (int32_t c = operation->first_choice; c < operation->first_choice + operation->choice_count;
         c++)
        if (search->shop->choices[c] == machine)
            return durations && durations[c] ? durations[c] : operation->duration;
    return 0;
}

static Ticks setup_before(const Search *search, const State *state, int32_t unit,
                          OperationIndex o) {
    const MachineRules *machine = &search->rules->machines[search->machine_of[unit]];
    if (search->rules->operations[o].pin && !state->used[unit])
        return 0;
    FamilyIndex from = state->family[unit];
    FamilyIndex to = search->rules->operations[o].family;
    Ticks duration = 0;
    int best_rank = from == to ? 2 : -1;
    for (const SetupRule *rule = machine->setups;
         rule && rule < machine->setups + machine->setup_count; rule++) {
        int rank = 2 * (rule->to == to) + (rule->from == from);
        if ((rule->from == from || rule->from == ANY_FAMILY) &&
            (rule->to == to || rule->to == ANY_FAMILY) && rank > best_rank) {
            best_rank = rank;
            duration = rule->duration;
        }
    }
    return duration;
}

static bool is_held(const Search *search, const State *state, OperationIndex o) {
    return memchr(state->held, o, (size_t)search->unit_count) != NULL;
}

/* The work that it takes where it is; for an operation that has begun. */
static Ticks whole_work(const Search *search, const State *state, OperationIndex o) {
    const uint8_t *held = memchr(state->held, o, (size_t)search->unit_count);
    return held ? duration_on(search, o, search->machine_of[held - state->held]) : 1;
}

static Ticks lot_of(const Search *search, Ticks work, OperationIndex passed) {
    int32_t lots = search->rules->operations[passed].transfer_lots;
    return (work + lots - 1) / lots;
}

static bool has_first_lot(const Search *search, const State *state, OperationIndex p) {
    Ticks work = whole_work(search, state, p);
    return state->left[p] == 0 ||
           (is_held(search, state, p) && work - state->left[p] >= lot_of(search, work, p));
}

static int32_t hundredths_of(const Needs *needs) {
    return !needs ? WHOLE_PERSON : needs->count > 0 ? needs->items[0].hundredths : 0;
}

/* The hundredths of people that the unit's action takes in this period. */
static int32_t need_of(const Search *search, const State *state, int32_t unit, int32_t action) {
    const MachineRules *machine = &search->rules->machines[search->machine_of[unit]];
    if (action == IDLE || action == MAINTAIN)
        return 0;
    if (action == SET_UP && machine->setup_operators)
        return hundredths_of(machine->setup_operators);
    if (action == SET_UP)
        return hundredths_of(machine->operators) ? hundredths_of(machine->operators) : WHOLE_PERSON;
    const OperationRules *own = &search->rules->operations[action];
    const Ticks *attended = own->attended ? own->attended : machine->attended;
    Ticks done =
        state->held[unit] == action ? whole_work(search, state, action) - state->left[action] : 0;
    if (attended && done >= *attended)
        return 0;
    return hundredths_of(own->operators ? own->operators : machine->operators);
}

static bool has_tools(const Search *search, const Period *period) {
    for (ToolIndex t = 0; t < search->rules->tool_count; t++) {
        const Tool *tool = &search->rules->tools[t];
        int32_t free = is_open(tool->down, period->from.time) ? tool->count : 0;
        for (int32_t unit = 0; unit < search->unit_count; unit++) {
            int32_t o = period->actions[unit] < IDLE ? period->actions[unit]
                                                     : period->from.state.held[unit];
            for (int32_t u = 0; o < IDLE && u < search->rules->operations[o].tool_count; u++)
                if (search->rules->operations[o].tools[u].tool == t)
                    free -= search->rules->operations[o].tools[u].count;
        }
        if (free < 0)
            return false;
    }
    return true;
}

/* An operation's last lot waits for the end of those that pass it lots. */
static bool keeps_behind_lots(const Search *search, const State *state, int32_t unit,
                              OperationIndex o) {
    Ticks work = duration_on(search, o, search->machine_of[unit]);
    Ticks left = state->held[unit] == o ? state->left[o] : work;
    for (OperationIndex p = 0; p < search->shop->operation_count; p++)
        if (search->in_lots[o] >> p & 1 && state->left[p] > 0 && left <= lot_of(search, work, p))
            return false;
    return true;
}

static bool has_ended(const Search *search, const State *state, JobIndex j) {
    const Job *job = &search->shop->jobs[j];
    for (int32_t k = 0; k < job->operation_count; k++)
        if (state->left[job->first_operation + k] > 0)
            return false;
    return true;
}

/* For an operation that holds no unit. */
static bool may_take_unit(const Search *search, const Period *period, int32_t unit,
                          OperationIndex o) {
    const Shop *shop = search->shop;
    const State *state = &period->from.state;
    JobIndex j = shop->operations[o].job;
    const Pin *pin = search->rules->operations[o].pin;
    bool is_taken = is_held(search, state, o) || memchr(period->actions, o, (size_t)unit);
    if (state->left[o] == 0 || is_taken ||
        (period->busy_jobs >> j & 1 && !search->is_parallel[j]) ||
        period->from.time < shop->jobs[j].release ||
        duration_on(search, o, search->machine_of[unit]) == 0)
        return false;
    if (pin && (pin->start != period->from.time || pin->machine != search->machine_of[unit] ||
                pin->unit != search->number_of[unit]))
        return false;
    for (OperationIndex p = 0; p < shop->operation_count; p++) {
        if (search->before[o] >> p & 1 && (state->left[p] > 0 || state->wait[p] > 0))
            return false;
        if (shop->operations[p].job == j && !search->is_parallel[j] && state->wait[p] > 0)
            return false;
        if (search->in_lots[o] >> p & 1 && !has_first_lot(search, state, p))
            return false;
    }
    return state->set_up[unit] == setup_before(search, state, unit, o);
}

static bool may_set_up(const Search *search, const State *state, int32_t unit) {
    for (OperationIndex o = 0; o < search->shop->operation_count; o++)
        if (state->left[o] > 0 && duration_on(search, o, search->machine_of[unit]) > 0 &&
            setup_before(search, state, unit, o) > state->set_up[unit])
            return true;
    return false;
}

static void end_job(const Search *search, Node *node, JobIndex j) {
    const Job *job = &search->shop->jobs[j];
    Ticks weight = larger(search->rules->jobs[j].weight, 1);
    Ticks late = larger(node->time - job->due, 0);
    if (search->is_goal[GOAL_MAX_TARDINESS])
        node->tardiness = (int32_t)larger(node->tardiness, late);
    if (search->is_goal[GOAL_TOTAL_TARDINESS])
        node->tardiness += (int32_t)(weight * late);
    if (search->is_goal[GOAL_TOTAL_FLOW_TIME])
        node->flow_time += (int32_t)(weight * (node->time - job->release));
}

static void work(const Search *search, Node *node, int32_t unit, OperationIndex o) {
    State *state = &node->state;
    MachineIndex machine = search->machine_of[unit];
    if (search->preemption[o] != PREEMPTION_ANY && state->held[unit] != o) {
        state->held[unit] = (uint8_t)o;
        state->left[o] = (uint8_t)duration_on(search, o, machine);
    }
    if (search->rules->machines[machine].setup_count > 0) {
        state->family[unit] = (uint8_t)search->rules->operations[o].family;
        state->used[unit] = true;
        state->set_up[unit] = 0;
    }
    if (--state->left[o] > 0)
        return;
    JobIndex j = search->shop->operations[o].job;
    state->held[unit] = IDLE;
    state->wait[o] = (uint8_t)search->rules->operations[o].wait;
    if (has_ended(search, state, j))
        end_job(search, node, j);
}

static void add_node(Search *search, Node node) {
    uint32_t hash = 0;
    for (size_t i = 0; i < sizeof node.state; i++)
        hash = (hash ^ ((const uint8_t *)&node.state)[i]) * 16777619U;
    int32_t *bucket = &search->buckets[(hash >> 8) % BUCKETS];
    for (int32_t n = *bucket; n > 0; n = search->nodes[n].next_in_bucket) {
        Node *old = &search->nodes[n];
        if (memcmp(&old->state, &node.state, sizeof node.state) != 0)
            continue;
        if (old->tardiness <= node.tardiness && old->flow_time <= node.flow_time)
            return;
        old->dropped |= old->time == node.time && old->tardiness >= node.tardiness &&
                        old->flow_time >= node.flow_time;
    }
    search->nodes =
        arena_grow(search->arena, search->nodes, &search->capacity, search->count + 1, sizeof node);
    if (!search->nodes)
        ck_abort_msg("out of memory");
    node.next_in_bucket = *bucket;
    *bucket = (int32_t)search->count;
    search->nodes[search->count++] = node;
}

static void end_period(Search *search, const Period *period) {
    Node node = period->from;
    node.parent = period->parent;
    node.time++;
    node.state.time = (uint8_t)(node.time < search->settled ? node.time : search->settled);
    memcpy(node.actions, period->actions, sizeof node.actions);
    node.busy = period->busy;
    for (OperationIndex o = 0; o < TINY_OPERATIONS; o++)
        node.state.wait[o] = (uint8_t)larger(node.state.wait[o] - 1, 0);
    for (int32_t unit = 0; unit < search->unit_count; unit++) {
        if (node.actions[unit] == SET_UP)
            node.state.set_up[unit]++;
        else if (node.actions[unit] == MAINTAIN)
            node.state.maintenance[unit]--;
        else if (node.actions[unit] != IDLE)
            work(search, &node, unit, node.actions[unit]);
    }
    add_node(search, node);
}

static void choose(Search *search, const Period *period, int32_t unit);

static void try_action(Search *search, Period period, int32_t unit, int32_t action) {
    period.actions[unit] = (uint8_t)action;
    period.technicians -= action == MAINTAIN;
    int32_t need = need_of(search, &period.from.state, unit, action);
    period.operators -= need;
    period.busy += need;
    if (action < IDLE && !keeps_behind_lots(search, &period.from.state, unit, action))
        return;
    if (action < IDLE)
        period.busy_jobs |= 1U << search->shop->operations[action].job;
    if (period.technicians >= 0 && period.operators >= 0)
        choose(search, &period, unit + 1);
}

static void choose(Search *search, const Period *period, int32_t unit) {
    if (unit == search->unit_count) {
        if (period->operators < period->least_paused && has_tools(search, period))
            end_period(search, period);
        return;
    }
    const State *state = &period->from.state;
    bool up = is_open(search->shop->machines[search->machine_of[unit]].down, period->from.time);
    OperationIndex held = state->held[unit];
    if (held != IDLE) {
        Period pausing = *period;
        if (up && need_of(search, state, unit, held) < pausing.least_paused)
            pausing.least_paused = need_of(search, state, unit, held);
        if (up)
            try_action(search, *period, unit, held);
        if (search->preemption[held] == PREEMPTION_PAUSE)
            try_action(search, pausing, unit, IDLE);
        return;
    }
    try_action(search, *period, unit, IDLE);
    if (up && state->maintenance[unit] > 0)
        try_action(search, *period, unit, MAINTAIN);
    if (up && may_set_up(search, state, unit))
        try_action(search, *period, unit, SET_UP);
    for (OperationIndex o = 0; up && o < search->shop->operation_count; o++)
        if (may_take_unit(search, period, unit, o))
            try_action(search, *period, unit, o);
}

static void expand(Search *search, int32_t index) {
    const Shop *shop = search->shop;
    Period period = {index, search->nodes[index], .technicians = shop->technicians,
                     .least_paused = INT32_MAX};
    const State *state = &period.from.state;
    Ticks now = period.from.time;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Pin *pin = search->rules->operations[o].pin;
        bool held = is_held(search, state, o);
        if (state->left[o] > 0 && (now >= shop->jobs[shop->operations[o].job].deadline ||
                                   (pin && !held && now > pin->start)))
            return;
        period.busy_jobs |= (uint32_t)held << shop->operations[o].job;
    }
    for (int32_t c = 0; c < shop->crew_count; c++)
        period.operators += is_open(shop->crews[c].off, now) ? shop->crews[c].count : 0;
    if (shop->crew_count == 0 || period.operators > search->most_busy)
        period.operators = search->most_busy;
    period.operators *= WHOLE_PERSON;
    if (now < shop->horizon)
        choose(search, &period, 0);
}

static bool is_finished(const State *state) {
    static const State EMPTY;
    return memcmp(state->left, EMPTY.left, sizeof EMPTY.left) == 0 &&
           memcmp(state->set_up, EMPTY.set_up, sizeof EMPTY.set_up) == 0 &&
           memcmp(state->maintenance, EMPTY.maintenance, sizeof EMPTY.maintenance) == 0;
}

/* Walks back from the last period, so a setup is met after the operation that it prepares. */
static Plan plan_of(const Search *search, const Node *last) {
    size_t most = (size_t)last->time * TINY_UNITS;
    Plan plan = {.schedule = {.segments = ARENA_NEW(test_arena(), Segment, most),
                              .services = ARENA_NEW(test_arena(), Service, most),
                              .setups = ARENA_NEW(test_arena(), Setup, most)},
                 .values = {[GOAL_MAX_TARDINESS] = last->tardiness,
                            [GOAL_TOTAL_TARDINESS] = last->tardiness,
                            [GOAL_TOTAL_FLOW_TIME] = last->flow_time,
                            [GOAL_MAKESPAN] = last->time}};
    Schedule *schedule = &plan.schedule;
    Segment *following[TINY_UNITS] = {NULL};
    for (const Node *node = last; node->time > 0; node = &search->nodes[node->parent]) {
        Ticks end = node->time;
        int32_t busy = (node->busy + WHOLE_PERSON - 1) / WHOLE_PERSON;
        int32_t technicians = 0;
        for (int32_t unit = 0; unit < search->unit_count; unit++) {
            MachineIndex machine = search->machine_of[unit];
            int32_t number = search->number_of[unit];
            int32_t action = node->actions[unit];
            Segment *next = following[unit];
            if (action == MAINTAIN) {
                schedule->services[schedule->service_count++] =
                    (Service){end - 1, end, machine, number, technicians++};
            } else if (action == SET_UP && next) {
                schedule->setups[schedule->setup_count++] =
                    (Setup){end - 1, end, next->operation, machine, number};
            } else if (next && next->operation == action && next->start == end) {
                next->start--;
            } else if (action < IDLE) {
                following[unit] = &schedule->segments[schedule->segment_count++];
                *following[unit] = (Segment){end - 1, end, action, machine, number};
            }
        }
        plan.values[GOAL_OPERATORS] = larger(plan.values[GOAL_OPERATORS], busy);
    }
    return plan;
}

static Node first_node(const Search *search) {
    Node node = {0};
    for (OperationIndex o = 0; o < search->shop->operation_count; o++)
        node.state.left[o] = (uint8_t)search->shop->operations[o].duration;
    for (int32_t unit = 0; unit < search->unit_count; unit++) {
        MachineIndex machine = search->machine_of[unit];
        node.state.held[unit] = IDLE;
        node.state.family[unit] = (uint8_t)search->rules->machines[machine].initial_family;
        node.state.maintenance[unit] = (uint8_t)search->shop->machines[machine].maintenance;
    }
    return node;
}

/* Adds the plans in which at most `most_busy` people are busy at a time. */
static void run(Search *search, int32_t most_busy) {
    Memory memory = {0};
    Arena arena = arena_open(&memory);
    search->arena = &arena;
    search->most_busy = most_busy;
    search->nodes = NULL;
    search->count = search->capacity = 0;
    search->buckets = ARENA_NEW(&arena, int32_t, BUCKETS);
    add_node(search, first_node(search));
    Plans *plans = &search->plans;
    for (size_t n = 0; n < search->count; n++) {
        if (search->nodes[n].dropped)
            continue;
        if (!is_finished(&search->nodes[n].state)) {
            expand(search, (int32_t)n);
            continue;
        }
        plans->items = arena_grow(test_arena(), plans->items, &search->plan_capacity,
                                  plans->count + 1, sizeof(Plan));
        plans->items[plans->count++] = plan_of(search, &search->nodes[n]);
    }
    arena_close(&arena);
    search->arena = NULL;
}

static uint32_t operations_of(const Job *job) {
    return ((1U << job->operation_count) - 1) << job->first_operation;
}

/* Empty work passes the order on, but no lots. */
static void follow(Search *search, OperationIndex o, OperationIndex p) {
    if (search->shop->operations[p].duration == 0)
        search->before[o] |= search->before[p] | search->in_lots[p];
    else if (search->rules->operations[p].transfer_lots > 1)
        search->in_lots[o] |= 1U << p;
    else
        search->before[o] |= 1U << p;
}

static void find_order(Search *search) {
    const Shop *shop = search->shop;
    uint32_t before_job[TINY_JOBS] = {0};
    for (int round = 0; round < TINY_OPERATIONS; round++) {
        for (JobIndex j = 0; j < shop->job_count; j++) {
            Predecessors after = search->rules->jobs[j].after;
            for (int32_t i = 0; i < after.count; i++)
                before_job[j] |=
                    operations_of(&shop->jobs[after.items[i]]) | before_job[after.items[i]];
        }
        for (OperationIndex o = 0; o < shop->operation_count; o++) {
            JobIndex j = shop->operations[o].job;
            Predecessors after = search->rules->operations[o].after;
            search->before[o] |= before_job[j];
            if (search->rules->jobs[j].ordered && o > shop->jobs[j].first_operation)
                follow(search, o, o - 1);
            for (int32_t i = 0; i < after.count; i++)
                follow(search, o, after.items[i]);
        }
    }
}

static Preemption preemption_that_holds(const Search *search, OperationIndex o) {
    const Sequencing *rules = search->rules;
    bool keeps_unit =
        search->has_resources || rules->operations[o].pin ||
        (rules->durations && rules->durations[search->shop->operations[o].first_choice]);
    for (MachineIndex m = 0; m < search->shop->machine_count; m++)
        keeps_unit |= rules->machines[m].setup_count > 0 && duration_on(search, o, m) > 0;
    Preemption given = rules->operations[o].preemption;
    return given == PREEMPTION_ANY && keeps_unit ? PREEMPTION_PAUSE : given;
}

static Ticks last_edge(Windows windows) {
    if (windows.count == 0)
        return 0;
    Window last = windows.items[windows.count - 1];
    return last.end < TICKS_NEVER ? last.end : last.start;
}

static Ticks settled_time(const Shop *shop) {
    Ticks time = 0;
    for (JobIndex j = 0; j < shop->job_count; j++)
        time = larger(time, shop->jobs[j].release);
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        if (shop->sequencing->operations[o].pin)
            time = larger(time, shop->sequencing->operations[o].pin->start + 1);
    for (MachineIndex m = 0; m < shop->machine_count; m++)
        time = larger(time, last_edge(shop->machines[m].down));
    for (int32_t c = 0; c < shop->crew_count; c++)
        time = larger(time, last_edge(shop->crews[c].off));
    for (ToolIndex t = 0; t < shop->sequencing->tool_count; t++)
        time = larger(time, last_edge(shop->sequencing->tools[t].down));
    return time;
}

static void note_resources(Search *search) {
    const Shop *shop = search->shop;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const OperationRules *own = &search->rules->operations[o];
        JobIndex j = shop->operations[o].job;
        search->is_parallel[j] |= search->rules->jobs[j].parallel || own->transfer_lots > 1;
        search->has_resources |=
            search->is_parallel[j] || own->operators || own->attended || own->tool_count > 0;
    }
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        const MachineRules *own = &search->rules->machines[m];
        search->has_resources |= own->operators || own->setup_operators || own->attended;
    }
}

static Search new_search(const Shop *shop) {
    Search search = {shop, shop->sequencing, .settled = settled_time(shop)};
    if (!is_tiny(shop) || search.settled > UINT8_MAX)
        ck_abort_msg("the shop is too large for brute force");
    for (MachineIndex m = 0; m < shop->machine_count; m++) {
        for (int32_t number = 0; number < shop->machines[m].units; number++) {
            search.machine_of[search.unit_count] = m;
            search.number_of[search.unit_count++] = number;
        }
    }
    note_resources(&search);
    for (OperationIndex o = 0; o < shop->operation_count; o++)
        search.preemption[o] = preemption_that_holds(&search, o);
    find_order(&search);
    Goals goals = openshop_goals(shop);
    for (int32_t g = 0; g < goals.count; g++)
        search.is_goal[goals.items[g].kind] = true;
    return search;
}

/* Where operators are a goal, a plan may pause to keep to its own peak, so each peak is tried. */
Plans brute_force_plans(const Shop *shop) {
    Search search = new_search(shop);
    int32_t most = search.unit_count * (search.has_resources ? TINY_TEAM : 1);
    for (int32_t peak = search.is_goal[GOAL_OPERATORS] ? !search.has_resources : most; peak <= most;
         peak++)
        run(&search, peak);
    return search.plans;
}

Plans brute_force_plans_with(const Shop *shop, int32_t operators) {
    Search search = new_search(shop);
    run(&search, operators);
    return search.plans;
}
