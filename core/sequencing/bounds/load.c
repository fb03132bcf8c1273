/* A lower bound from one resource: tasks that cannot start before some moment have to share it, and
 * the last of them still has its tail to come. For one unit, Jackson's preemptive schedule finds
 * the best such set in O(n log n) (Carlier 1982); for more, a few sets are tried. */
#include "core/sequencing/bounds/bounds.h"

#include "core/base/heap.h"

enum {
    TAILS_TRIED = 8,
    MOST_FAMILIES = 256, /* on a machine whose setups are counted */
};

/* A task of the resource. */
typedef struct {
    Ticks start, work, tail;
} Item;

/* To *weigh* a set of the tasks is to work out its bound, and keep it if it is the highest. */
typedef struct {
    const Problem *problem;
    const Resource *resource;
    const Item *items; /* by earliest start */
    const Ticks *tails;
    Arena *scratch;
    Load best;
} Weighing;

static const ProblemMachine *first_machine(const Weighing *weighing) {
    return &weighing->problem->machines[weighing->resource->machines[0]];
}

static void keep_if_higher(Weighing *weighing, Load load, Ticks end) {
    load.resource = weighing->resource;
    load.bound = end + load.tail;
    if (load.work > 0 && load.tail > -TICKS_NEVER && load.bound > weighing->best.bound)
        weighing->best = load;
}

static void weigh(Weighing *weighing, Load load) {
    keep_if_higher(weighing, load,
                   resource_finish(weighing->problem, weighing->resource, load.from, load.work));
}

/* Takes the tasks with at least that tail, and tries two sets: all of them, and those from the
 * earliest start on which gives the latest estimated end. */
static void weigh_sets_with_tail(Weighing *weighing, Ticks tail) {
    Load all = {.tail = tail};
    Load worst = all;
    Ticks worst_end = -TICKS_NEVER;
    for (int32_t place = weighing->resource->task_count - 1; place >= 0; place--) {
        if (weighing->items[place].tail < tail)
            continue;
        all.from = weighing->items[place].start;
        all.work = ticks_plus(all.work, weighing->items[place].work);
        Ticks end = working_time_before(weighing->resource->hours, all.from) +
                    ticks_shared(all.work, weighing->resource->width);
        if (end >= worst_end) {
            worst_end = end;
            worst = all;
        }
    }
    weigh(weighing, all);
    weigh(weighing, worst);
}

/* Simulates Jackson's preemptive schedule, which always runs the available task with the longest
 * tail. Returns the tail of the task whose end plus tail is greatest. Times are in the resource's
 * working time. */
static Ticks critical_tail_by_jackson(const Weighing *weighing) {
    const WorkingTime *hours = weighing->resource->hours;
    int32_t count = weighing->resource->task_count;
    Heap available = heap_make(weighing->scratch, count);
    Ticks *left = ARENA_NEW(weighing->scratch, Ticks, (size_t)count);
    Ticks bound = -TICKS_NEVER;
    Ticks critical = -TICKS_NEVER;
    Ticks now = 0;
    for (int32_t next = 0; left && (next < count || available.count > 0);) {
        Ticks release =
            next < count ? working_time_before(hours, weighing->items[next].start) : TICKS_NEVER;
        if (release <= now || available.count == 0) {
            now = ticks_max(now, release);
            left[next] = ticks_shared(weighing->items[next].work, weighing->resource->width);
            heap_set(&available, next, -weighing->items[next].tail);
            next++;
            continue;
        }
        int32_t running = heap_top(&available);
        Ticks length = ticks_min(left[running], release - now);
        now += length;
        left[running] -= length;
        if (left[running] > 0)
            continue;
        Ticks tail = weighing->items[heap_pop(&available)].tail;
        if (tail > -TICKS_NEVER && working_time_reaches(hours, now) + tail > bound) {
            bound = working_time_reaches(hours, now) + tail;
            critical = tail;
        }
    }
    return critical;
}

/* For a resource of several units: tries the least tail, and the tails of up to TAILS_TRIED tasks
 * spread evenly over the list. */
static void weigh_some_tails(Weighing *weighing) {
    int32_t count = weighing->resource->task_count;
    Ticks least = TICKS_NEVER;
    for (int32_t place = 0; place < count; place++)
        if (weighing->items[place].tail > -TICKS_NEVER)
            least = ticks_min(least, weighing->items[place].tail);
    weigh_sets_with_tail(weighing, least);
    for (int32_t place = 0; place < count; place += 1 + count / TAILS_TRIED)
        if (weighing->items[place].tail > least)
            weigh_sets_with_tail(weighing, weighing->items[place].tail);
}

/* The least time that an oven's loads take in all, if sizes could be split (Uzsoy 1994): each
 * family fills loads with its longest tasks first, and a load takes as long as its first. */
static Ticks least_time_of_loads(const Weighing *weighing) {
    const Problem *problem = weighing->problem;
    const Resource *oven = weighing->resource;
    size_t count = (size_t)oven->task_count;
    Keyed *order = ARENA_NEW(weighing->scratch, Keyed, count);
    int64_t *rooms = ARENA_NEW(weighing->scratch, int64_t,
                               (size_t)first_machine(weighing)->setups->family_count);
    if (!rooms)
        return 0;
    for (size_t i = 0; i < count; i++)
        order[i] = (Keyed){-problem->tasks[oven->tasks[i]].duration, oven->tasks[i]};
    Ticks time = 0;
    bool is_sorted = sort_keyed(order, count, weighing->scratch->memory);
    for (size_t i = 0; is_sorted && i < count; i++) {
        const Task *task = &problem->tasks[order[i].item];
        int64_t *room = &rooms[task->family]; /* in the family's latest load */
        *room -= task_size(problem, order[i].item);
        time += *room < 0 ? task->duration : 0;
        *room += *room < 0 ? oven->whole : 0;
    }
    return time;
}

/* All the tasks of one machine, with the least of their tails. */
static Load whole_load(const Weighing *weighing) {
    Load load = {.from = weighing->items[0].start, .tail = TICKS_NEVER};
    for (int32_t place = 0; place < weighing->resource->task_count; place++) {
        load.work = ticks_plus(load.work, weighing->items[place].work);
        load.tail = ticks_min(load.tail, weighing->items[place].tail);
    }
    if (weighing->resource->kind == BOTTLENECK_OVENS)
        load.work = ticks_times(least_time_of_loads(weighing), weighing->resource->whole);
    return load;
}

static Load with_setups(const Weighing *weighing, Load load, Ticks from, Ticks setups) {
    load.from = from;
    load.setups = ticks_times(setups, weighing->resource->whole);
    load.work = ticks_plus(load.work, load.setups);
    return load;
}

static Ticks least_setup_to(const SetupTable *setups, FamilyIndex to, const bool *may_precede) {
    Ticks least = TICKS_NEVER;
    for (FamilyIndex from = 0; from < setups->family_count; from++)
        if (from != to && may_precede[from])
            least = ticks_min(least, setup_time(setups, from, to));
    return least == TICKS_NEVER ? 0 : least;
}

/* Every family that must run on the machine needs at least its shortest setup once. Two bounds
 * follow. Counted from the first task's earliest start, one setup may already be done, so the
 * longest is left out. Counted from time 0, only the setup of the unit's initial family is left
 * out; that bound does not hold with a pin, since a unit's first task needs no setup if it is
 * pinned. */
static void weigh_with_setups(Weighing *weighing, Load load) {
    const Problem *problem = weighing->problem;
    const Resource *resource = weighing->resource;
    const ProblemMachine *machine = first_machine(weighing);
    int32_t families = machine->setups->family_count;
    if (machine->setups->rule_count == 0 || families > MOST_FAMILIES)
        return;
    bool must_run[MOST_FAMILIES] = {0};
    bool may_precede[MOST_FAMILIES] = {0};
    bool has_pin = false;
    for (int32_t place = 0; place < resource->task_count; place++) {
        const Task *task = &problem->tasks[resource->tasks[place]];
        must_run[task->family] = true;
        has_pin |= task->pin != NONE;
    }
    for (FamilyIndex family = 0; family < families; family++)
        may_precede[family] =
            must_run[family] || family == machine->initial_family || machine->is_alternative;
    Ticks total = 0;
    Ticks longest = 0;
    Ticks initial = 0;
    for (FamilyIndex family = 0; family < families; family++) {
        Ticks setup = must_run[family] ? least_setup_to(machine->setups, family, may_precede) : 0;
        total += setup;
        longest = ticks_max(longest, setup);
        initial = family == machine->initial_family ? setup : initial;
    }
    weigh(weighing, with_setups(weighing, load, load.from, total - longest));
    if (!has_pin)
        weigh(weighing, with_setups(weighing, load, 0, total - initial));
}

/* Maintenance needs the machine up but no operator. */
static void weigh_with_maintenance(Weighing *weighing, Load load) {
    const Problem *problem = weighing->problem;
    const ProblemMachine *machine = first_machine(weighing);
    if (!machine->up_time)
        return;
    const Resource *resource = weighing->resource;
    load.from = 0;
    load.tail = ticks_min(load.tail, weighing->tails[problem->production_count]);
    load.maintenance =
        ticks_times(problem->shop->machines[resource->machines[0]].maintenance, resource->width);
    load.work = ticks_plus(load.work, load.maintenance);
    keep_if_higher(
        weighing, load,
        working_time_reaches(machine->up_time, ticks_shared(load.work, resource->width)));
}

Load load_bound(const Heads *heads, const Resource *resource, const Ticks *tails, Memory *memory) {
    Arena scratch = arena_open(memory);
    const Problem *problem = heads->problem;
    Item *items = ARENA_NEW(&scratch, Item, (size_t)resource->task_count);
    Weighing weighing = {problem, resource, items, tails, &scratch, {-TICKS_NEVER}};
    if (!items || resource->task_count == 0) {
        arena_close(&scratch);
        return weighing.best;
    }
    for (int32_t place = 0; place < resource->task_count; place++) {
        int32_t task = resource->tasks[place];
        Demand demand = resource_demand(problem, resource, task);
        items[place] = (Item){heads->tasks[task].span.start, demand.work,
                              tail_with(tails[task], demand.unattended)};
    }
    bool is_single = resource->width == resource->whole;
    if (is_single)
        weigh_sets_with_tail(&weighing, critical_tail_by_jackson(&weighing));
    if (!is_single || resource->kind != BOTTLENECK_MACHINES)
        weigh_some_tails(&weighing);
    if (resource->machine_count == 1) {
        Load load = whole_load(&weighing);
        weigh(&weighing, load);
        if (is_single)
            weigh_with_setups(&weighing, load);
        weigh_with_maintenance(&weighing, load);
    }
    arena_close(&scratch);
    return weighing.best;
}
