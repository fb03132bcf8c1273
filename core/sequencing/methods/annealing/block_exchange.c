/* Lets two blocks of tasks that follow each other on a unit trade places (or-opt). Few such
 * exchanges are any good, above all with setups, so many are weighed for one move, on that unit
 * alone: each task is taken to shift its job's end by as much as its own. */
#include <math.h>

#include "core/sequencing/methods/annealing/mover.h"

enum {
    REACH = 64,       /* tasks on either side of the one that was drawn */
    MOST_BLOCKS = 20, /* that are tried for one move */
    LONGEST_BLOCK = 16,
    WORK_PER_GATHERED = 10,
    WORK_PER_EXCHANGE = 10,
    WORK_PER_SHIFT = 2,
};

typedef struct {
    int32_t task;
    FamilyIndex family;
    Ticks setup;
    Ticks end;   /* if the unit never idled */
    Ticks wait;  /* since its job was ready for it */
    Ticks slack; /* of its job; negative if that is late */
    double weight;
    double late_weight; /* of the late jobs, up to this task */
} Rival;

/* The tasks are `rivals[1]` to `rivals[count]`; `rivals[0]` stands for what is before them. */
typedef struct {
    Rival rivals[2 * REACH + 2];
    int32_t count;
    int32_t drawn; /* the index of the task at which a block begins or ends */
    const SetupTable *setups;
    double per_tick; /* by which all later tasks are shifted, besides what their jobs cost */
    List *list;
} Stretch;

/* The blocks from `first` and from `second` on trade places; the latter ends before `rest`. */
typedef struct {
    int32_t first, second, rest;
} Exchange;

/* Fills the stretch with the task and its neighbours on its unit. */
static void gather(const Mover *mover, int32_t task, Stretch *stretch) {
    const Problem *problem = mover->problem;
    const Estimate *estimate = &mover->current->estimate;
    const Energy *energy = estimate->energy;
    const Links *links = estimate->neighbours.on_unit;
    const ProblemMachine *machine =
        &problem->machines[problem->machine_of[decision_of(mover, task).unit]];
    stretch->setups = machine->setups;
    /* The unit's last task is taken to set a maximum. */
    stretch->per_tick = energy->per_busy + (stage_is_minimax(&energy->search->stage) ? 1 : 0);
    stretch->list = mover->list;
    for (stretch->drawn = 1; stretch->drawn <= REACH && links[task].before != NONE;
         stretch->drawn++)
        task = links[task].before;
    Rival *rival = stretch->rivals;
    *rival =
        (Rival){.family = links[task].before == NONE ? machine->initial_family
                                                     : problem->tasks[links[task].before].family};
    for (stretch->count = 0; task != NONE && stretch->count < stretch->drawn + REACH;
         stretch->count++, rival++, task = links[task].after) {
        const Task *own = &problem->tasks[task];
        const EstimatedTask *times = &estimate->tasks[task];
        const JobCost *cost = &energy->costs[own->job];
        Ticks slack = cost->due - estimate->job_ends[own->job];
        rival[1] = (Rival){task,
                           own->family,
                           setup_time(machine->setups, rival->family, own->family),
                           rival->end + times->busy,
                           own->pin == NONE ? times->span.start - times->ready : 0,
                           slack,
                           cost->weight,
                           rival->late_weight + (slack < 0 ? cost->weight : 0)};
    }
    mover->list->work += (int64_t)stretch->count * WORK_PER_GATHERED;
}

/* What it costs if those tasks end `by` later. With `needs_ready`, infinite if one of them is not
 * ready in time to come forward by even half as much. */
static double cost_of_shift(const Stretch *stretch, int32_t from, int32_t until, Ticks by,
                            bool needs_ready) {
    double cost = 0;
    Ticks least_wait = TICKS_NEVER;
    for (const Rival *rival = stretch->rivals + from; rival < stretch->rivals + until; rival++) {
        cost += rival->weight * (double)(ticks_max(by, rival->slack) - ticks_max(0, rival->slack));
        least_wait = ticks_min(least_wait, rival->wait);
    }
    stretch->list->work += (int64_t)(until - from) * WORK_PER_SHIFT;
    return needs_ready && least_wait < -by / 2 ? INFINITY : cost;
}

/* What the exchange seems to cost; or anything above `most`. The late jobs alone give a lower bound
 * in constant time. */
static inline double cost_of_exchange(const Stretch *stretch, Exchange exchange, double most) {
    const SetupTable *setups = stretch->setups;
    const Rival *first = &stretch->rivals[exchange.first];
    const Rival *second = &stretch->rivals[exchange.second];
    const Rival *rest = &stretch->rivals[exchange.rest];
    Ticks of_second = first[-1].end + setup_time(setups, first[-1].family, second->family) -
                      (second[-1].end + second->setup);
    Ticks of_first = rest[-1].end + of_second + setup_time(setups, rest[-1].family, first->family) -
                     (first[-1].end + first->setup);
    Ticks of_rest = second[-1].end + of_first - rest[-1].end;
    if (exchange.rest <= stretch->count)
        of_rest += setup_time(setups, second[-1].family, rest->family) - rest->setup;
    double of_unit = stretch->per_tick * (double)of_rest;
    double least =
        of_unit + (second[-1].late_weight - first[-1].late_weight) * (double)of_first +
        (rest[-1].late_weight - second[-1].late_weight) * (double)of_second +
        (stretch->rivals[stretch->count].late_weight - rest[-1].late_weight) * (double)of_rest;
    if (least > most)
        return least;
    return of_unit + cost_of_shift(stretch, exchange.first, exchange.second, of_first, false) +
           cost_of_shift(stretch, exchange.second, exchange.rest, of_second, true) +
           cost_of_shift(stretch, exchange.rest, stretch->count + 1, of_rest, false);
}

/* The block of that length, which begins or ends with the drawn task, goes to its best place in
 * that direction. False if none seems good enough. */
static bool move_block(const Mover *mover, const Stretch *stretch, int32_t length,
                       int32_t direction) {
    int32_t back = stretch->drawn;
    int32_t front = back + (length - 1) * direction;
    int32_t best = NONE;
    double least = mover->allowed;
    int32_t to = front + direction;
    for (int32_t left = random_distance(mover, REACH) + REACH / 4;
         left > 0 && to >= 1 && to <= stretch->count; to += direction, left--) {
        Exchange exchange = direction == LATER ? (Exchange){back, front + 1, to + 1}
                                               : (Exchange){to, front, back + 1};
        double cost = cost_of_exchange(stretch, exchange, least);
        best = cost < least ? to : best;
        least = cost < least ? cost : least;
    }
    List *list = mover->list;
    list->work += (int64_t)(to - front) * direction * WORK_PER_EXCHANGE;
    if (best == NONE)
        return false;
    for (int32_t i = back; i != front + direction; i += direction)
        list_choose(list, stretch->rivals[i].task);
    list_shift(list, list->places[stretch->rivals[back].task],
               list->places[stretch->rivals[best].task]);
    return true;
}

void exchange_blocks(const Mover *mover, Conflict conflict) {
    int32_t task = either(mover, conflict);
    if (list_is_on_oven(mover->list, mover->list->places[task]))
        return;
    Stretch stretch;
    gather(mover, task, &stretch);
    for (int32_t round = 0; round < MOST_BLOCKS; round++) {
        if (move_block(mover, &stretch, random_distance(mover, LONGEST_BLOCK),
                       random_direction(mover)))
            return;
        stretch.drawn += random_direction(mover) * random_distance(mover, FEW_RIVALS);
        stretch.drawn = (int32_t)ticks_max(1, count_min(stretch.drawn, stretch.count));
    }
}
