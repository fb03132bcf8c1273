/* The moves that save setups and oven time, by bringing the tasks of a family together. */
#include <math.h>

#include "core/sequencing/methods/annealing/mover.h"

enum {
    LOADS_WEIGHED = 10, /* for a task that may join one */
    WORK_PER_RIVAL = 5,
    WORK_PER_MEMBER = 4,
};

#define NOISE 0.05 /* in the choice of a load, in mean tasks */

void join_family(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    List *list = mover->list;
    int32_t task = either(mover, conflict);
    int32_t direction = random_direction(mover);
    int32_t unit =
        flip_coin(mover) ? mover_random_unit(mover, task) : decision_of(mover, task).unit;
    bool on_oven = problem->machines[problem->machine_of[unit]].capacity > 0;
    bool was_alike = unit == decision_of(mover, task).unit;
    int32_t found = NONE;
    for (int32_t place = list->places[task], count = random_distance(mover, FEW_RIVALS);
         count > 0 && (place = list_next_on_unit(list, place, direction, unit)) != NONE;) {
        bool is_alike =
            on_oven ? mover_has_room(mover, place, task)
                    : problem->tasks[task_at(mover, place)].family == problem->tasks[task].family;
        if (is_alike && (on_oven || !was_alike)) {
            found = task_at(mover, place);
            count--;
        }
        was_alike = is_alike;
        list->work += WORK_PER_RIVAL;
    }
    if (found == NONE)
        return;
    mover_leave_load(mover, task, direction);
    mover_assign(mover, task, unit);
    mover_join(mover, task, found);
}

/* A load, without one of its members. */
typedef struct {
    Ticks length;
    int64_t room;
} LoadRest;

/* The load lies from `place` up to `end` in the list, in either direction. */
static LoadRest load_without(const Mover *mover, int32_t place, int32_t end, int32_t task) {
    const Problem *problem = mover->problem;
    const Decision *decisions = mover->list->plan.decisions;
    LoadRest rest = {0, problem->machines[problem->machine_of[decisions[place].unit]].capacity};
    for (; place != end; place += place < end ? LATER : EARLIER) {
        int32_t member = decisions[place].task;
        if (member == task)
            continue;
        rest.length = ticks_max(rest.length, problem->modes[decisions[place].mode].duration);
        rest.room = member < problem->production_count && rest.room >= 0
                        ? rest.room - task_size(problem, member)
                        : -1;
        mover->list->work += WORK_PER_MEMBER;
    }
    return rest;
}

/* Roughly what it would cost the task's job if the task ended with `other`, in ticks. */
static double delay_cost(const Mover *mover, int32_t task, int32_t other) {
    const Batch *current = mover->current;
    JobIndex job = mover->problem->tasks[task].job;
    Ticks due = ticks_min(current->energy.costs[job].due, current->energy.costs[job].latest);
    Ticks late = current->estimate.job_ends[job] - due;
    return (double)(ticks_max(0, late + span_of(mover, other).end - span_of(mover, task).end) -
                    ticks_max(0, late));
}

void repack_loads(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    List *list = mover->list;
    if (!list_is_on_oven(list, list->places[conflict.task]))
        return;
    int32_t task = mover_random_member(mover, list->places[conflict.task]);
    if (task >= problem->production_count)
        return;
    Decision own = decision_of(mover, task);
    Ticks duration = problem->modes[own.mode].duration;
    LoadRest left = load_without(mover, list_load_end(list, list->places[task], EARLIER),
                                 list_load_end(list, list->places[task], LATER) + 1, task);
    int32_t direction = random_direction(mover);
    /* The costs below include the length of the task's own load. */
    double least = (double)window_length(span_of(mover, task)) + mover->allowed +
                   NOISE * (double)problem->mean_task;
    Conflict best = {NONE, NONE}; /* a member of the load to go to, and the one to trade */
    for (int32_t place = list->places[task], count = 0;
         count < LOADS_WEIGHED &&
         (place = list_next_on_unit(list, place, direction, own.unit)) != NONE;
         count++) {
        int32_t member = task_at(mover, place);
        int32_t end = list_load_end(list, place, direction) + direction;
        if (family_at(mover, place) != problem->tasks[task].family)
            continue;
        for (int32_t at = place - direction; at != end && (at - place) * direction < FEW_RIVALS;
             at += direction) {
            int32_t traded = at == place - direction ? NONE : task_at(mover, at);
            LoadRest rest = load_without(mover, place, end, traded);
            if (rest.room < task_size(problem, task) || traded >= problem->production_count ||
                (traded != NONE && left.room < task_size(problem, traded)))
                continue;
            Ticks back =
                traded == NONE ? 0 : problem->modes[list->plan.decisions[at].mode].duration;
            double cost = (double)(ticks_max(rest.length, duration) + ticks_max(left.length, back) -
                                   window_length(span_of(mover, member))) +
                          (fmax(0, delay_cost(mover, task, member)) +
                           (traded == NONE ? 0 : fmax(0, delay_cost(mover, traded, task)))) +
                          NOISE * (double)problem->mean_task * random_fraction(mover->random);
            best = cost < least ? (Conflict){member, traded} : best;
            least = fmin(least, cost);
        }
    }
    if (best.blocker != NONE) {
        mover_trade_places(mover, direction == LATER ? best.blocker : task,
                           direction == LATER ? task : best.blocker);
    } else if (best.task != NONE) {
        mover_leave_load(mover, task, direction);
        mover_join(mover, task, best.task);
    }
}

void split_load(const Mover *mover, Conflict conflict) {
    int32_t task = either(mover, conflict);
    int32_t direction = random_direction(mover);
    if (!list_is_on_oven(mover->list, mover->list->places[task]))
        return;
    task = mover_random_member(mover, mover->list->places[task]);
    mover_leave_load(mover, task, direction);
    if (flip_coin(mover))
        mover_pass(mover, task, NONE, direction, random_distance(mover, FEW_RIVALS));
}

/* The last place in that direction of the campaign at `place`: the run of one family on its unit.
 */
static int32_t campaign_end(const Mover *mover, int32_t place, int32_t direction, int32_t unit) {
    for (int32_t next = 0;
         (next = list_next_on_unit(mover->list, place, direction, unit)) != NONE &&
         family_at(mover, next) == family_at(mover, place);)
        place = next;
    return place;
}

void move_campaign(const Mover *mover, Conflict conflict) {
    List *list = mover->list;
    int32_t task = either(mover, conflict);
    int32_t unit = decision_of(mover, task).unit;
    int32_t direction = random_direction(mover);
    int32_t back = list->places[task];
    int32_t front = campaign_end(mover, back, direction, unit);
    if (flip_coin(mover))
        back = campaign_end(mover, back, -direction, unit);
    if (front == back || !mover->problem->has_setups)
        front = mover_find_rival(mover, back, direction, unit, random_distance(mover, FEW_RIVALS));
    int32_t to = front == NONE
                     ? NONE
                     : mover_find_rival(mover, front, direction, unit, random_rival_count(mover));
    if (to == NONE)
        return;
    for (int32_t place = back; place != front + direction; place += direction)
        if (list->plan.decisions[place].unit == unit)
            list_choose(list, task_at(mover, place));
    list_shift(list, back,
               mover->problem->has_setups ? campaign_end(mover, to, direction, unit) : to);
}
