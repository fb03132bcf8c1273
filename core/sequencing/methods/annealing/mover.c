#include "core/sequencing/methods/annealing/mover.h"

int32_t mover_find_rival(const Mover *mover, int32_t place, int32_t direction, int32_t unit,
                         int32_t count) {
    int32_t found = NONE;
    for (; count > 0 && (place = list_next_on_unit(mover->list, place, direction, unit)) != NONE;
         count--)
        found = place;
    return found;
}

void mover_pass(const Mover *mover, int32_t task, int32_t other, int32_t direction, int32_t count) {
    List *list = mover->list;
    int32_t from = list->places[task];
    int32_t to =
        other != NONE && count == 1
            ? list->places[other]
            : mover_find_rival(mover, from, direction, decision_of(mover, task).unit, count);
    if (to != NONE && (to - from) * direction > 0)
        list_shift(list, from, to);
}

void mover_leave_load(const Mover *mover, int32_t task, int32_t direction) {
    if (mover->problem->has_ovens)
        list_leave_load(mover->list, task, direction, (uint16_t)random_bits(mover->random));
}

bool mover_has_room(const Mover *mover, int32_t place, int32_t task) {
    const Problem *problem = mover->problem;
    const List *list = mover->list;
    int32_t last = list_load_end(list, place, LATER);
    int64_t room =
        problem->machines[problem->machine_of[list->plan.decisions[place].unit]].capacity;
    for (place = list_load_end(list, place, EARLIER); room > 0 && place <= last; place++) {
        int32_t member = task_at(mover, place);
        room -= member < problem->production_count ? task_size(problem, member) : room;
    }
    return task < problem->production_count && task_size(problem, task) <= room &&
           problem->tasks[task].family == problem->tasks[task_at(mover, last)].family;
}

void mover_join(const Mover *mover, int32_t task, int32_t other) {
    List *list = mover->list;
    list_shift(list, list->places[task], list->places[other]);
    list_edit(list, task)->load = decision_of(mover, other).load;
}

bool mover_assign(const Mover *mover, int32_t index, int32_t unit) {
    const Problem *problem = mover->problem;
    const Task *task = &problem->tasks[index];
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        if (problem->modes[m].machine == problem->machine_of[unit] &&
            (task->unit == NONE || task->unit == unit)) {
            Decision *decision = list_edit(mover->list, index);
            decision->mode = m;
            decision->unit = unit;
            return true;
        }
    }
    return false;
}

int32_t mover_random_unit(const Mover *mover, int32_t index) {
    const Problem *problem = mover->problem;
    const Task *task = &problem->tasks[index];
    int32_t own = decision_of(mover, index).unit;
    int32_t unit = own;
    for (int32_t tries = 0; unit == own && tries < 3; tries++) {
        const Mode *mode =
            &problem->modes[task->first_mode + random_index(mover->random, task->mode_count)];
        UnitRange units = task_units(task, &problem->machines[mode->machine]);
        unit = units.first + random_index(mover->random, units.count);
    }
    return unit;
}

int32_t mover_random_member(const Mover *mover, int32_t place) {
    int32_t first = list_load_end(mover->list, place, EARLIER);
    int32_t count = list_load_end(mover->list, place, LATER) - first + 1;
    return task_at(mover, first + (count > 1 ? random_index(mover->random, count) : 0));
}

void mover_trade_places(const Mover *mover, int32_t task, int32_t other) {
    List *list = mover->list;
    Decision own = decision_of(mover, task);
    Decision theirs = decision_of(mover, other);
    /* Each keeps out of any load while it is shifted. */
    uint16_t number = (uint16_t)random_bits(mover->random);
    list_edit(list, task)->load = number;
    list_edit(list, other)->load = (uint16_t)(number + 1);
    int32_t from = list->places[task];
    list_shift(list, from, list->places[other]);
    if (list->places[other] < from)
        list_shift(list, list->places[other], from);
    list_edit(list, task)->load = theirs.load;
    list_edit(list, other)->load = own.load;
}
