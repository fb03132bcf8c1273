#include "core/sequencing/methods/annealing/list_moves.h"

#include <math.h>

enum {
    LONGEST_BLOCK = 8, /* of tasks of different families that move together */
    MOST_WEIGHED = 48, /* tasks of a unit, for the setups between them */
    MOST_STEPS = 12,   /* of a job that move together */
};

#define CUTS_TRIED 12

static Decision decision_of(const Mover *mover, int32_t task) {
    return mover->list->plan.decisions[mover->list->places[task]];
}

static Window span_of(const Mover *mover, int32_t task) {
    return mover->current->times[task].span;
}

static int32_t task_at(const Mover *mover, int32_t place) {
    return mover->list->plan.decisions[place].task;
}

static bool flip_coin(const Mover *mover) {
    return random_index(mover->random, 2);
}

static int32_t random_direction(const Mover *mover) {
    return flip_coin(mover) ? LATER : EARLIER;
}

/* From 1 to `most`; each order of magnitude is about as likely as another. */
static int32_t random_distance(const Mover *mover, int32_t most) {
    int32_t magnitudes = 32 - __builtin_clz((unsigned)most | 1);
    int32_t limit = (int32_t)ticks_min(most, INT64_C(2) << random_index(mover->random, magnitudes));
    return 1 + random_index(mover->random, limit > 0 ? limit : 1);
}

static int32_t random_rival_count(const Mover *mover) {
    return random_distance(mover, 1 + mover->problem->task_count / mover->problem->unit_count);
}

/* The task or, as often, the one that it waited for. */
static int32_t either(const Mover *mover, Conflict conflict) {
    return conflict.blocker != NONE && flip_coin(mover) ? conflict.blocker : conflict.task;
}

/* The place of the `count`th task or load from `place` on in that direction that has that unit; or
 * of the last such; or NONE. */
static int32_t find_rival(const Mover *mover, int32_t place, int32_t direction, int32_t unit,
                          int32_t count) {
    int32_t found = NONE;
    for (; count > 0 && (place = list_next_on_unit(mover->list, place, direction, unit)) != NONE;
         count--)
        found = place;
    return found;
}

/* Moves the task past `other`, or past that many tasks of its unit. */
static void pass(const Mover *mover, int32_t task, int32_t other, int32_t direction,
                 int32_t count) {
    List *list = mover->list;
    int32_t from = list->places[task];
    int32_t to = other != NONE && count == 1
                     ? list->places[other]
                     : find_rival(mover, from, direction, decision_of(mover, task).unit, count);
    if (to != NONE && (to - from) * direction > 0)
        list_shift(list, from, to, flip_coin(mover));
}

static void swap_with_blocker(const Mover *mover, Conflict conflict) {
    if (conflict.blocker != NONE && flip_coin(mover))
        pass(mover, conflict.blocker, conflict.task, LATER, 1);
    else
        pass(mover, conflict.task, conflict.blocker, EARLIER, 1);
}

static void advance_task(const Mover *mover, Conflict conflict) {
    pass(mover, conflict.task, NONE, EARLIER, random_rival_count(mover));
}

static void defer_blocker(const Mover *mover, Conflict conflict) {
    pass(mover, conflict.blocker != NONE ? conflict.blocker : conflict.task, NONE, LATER,
         random_rival_count(mover));
}

/* Changes who comes first for people and tools. */
static void change_priority(const Mover *mover, Conflict conflict) {
    int32_t count = mover->problem->task_count;
    int32_t task = either(mover, conflict);
    int32_t from = mover->list->places[task];
    int32_t direction = conflict.blocker == NONE ? random_direction(mover)
                        : task == conflict.task  ? EARLIER
                                                 : LATER;
    int32_t most = count_min(count, 4 * count_min(mover->problem->unit_count, count));
    int32_t to = from + direction * random_distance(mover, most);
    to = (int32_t)ticks_max(0, count_min(to, count - 1));
    if (to != from)
        list_shift(mover->list, from, to, flip_coin(mover));
}

static void leave_load(const Mover *mover, int32_t task, int32_t direction) {
    if (mover->problem->has_ovens)
        list_leave_load(mover->list, task, direction, (uint16_t)random_bits(mover->random));
}

/* Whether the load at `place` has room for the task, and its family. */
static bool has_room(const Mover *mover, int32_t place, int32_t task) {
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

/* Puts the task, which is no member of a load, next to the task `other` of its unit: into its load
 * on an oven. */
static void join(const Mover *mover, int32_t task, int32_t other) {
    List *list = mover->list;
    list_shift(list, list->places[task], list->places[other], false);
    list_edit(list, task)->load = decision_of(mover, other).load;
}

/* Moves the task to where its unit is at that time. On an oven it joins a load there if it can. */
static void move_to_time(const Mover *mover, int32_t task, Ticks time) {
    List *list = mover->list;
    int32_t unit = decision_of(mover, task).unit;
    int32_t from = list->places[task];
    int32_t to = from;
    int32_t direction = EARLIER;
    int32_t next = NONE;
    for (; direction <= LATER && to == from; direction += 2) {
        /* A rival is passed if its middle lies beyond that time. */
        while ((next = list_next_on_unit(list, to, direction, unit)) != NONE &&
               (time - span_of(mover, task_at(mover, next)).start / 2 -
                span_of(mover, task_at(mover, next)).end / 2) *
                       direction >
                   0)
            to = next;
    }
    direction = to != from ? direction - 2 : time < span_of(mover, task).start ? EARLIER : LATER;
    int32_t end = direction == LATER ? mover->problem->task_count : -1;
    while (to + direction != end && list->plan.decisions[to + direction].unit != unit &&
           (time - span_of(mover, task_at(mover, to + direction)).start) * direction > 0)
        to += direction;
    if (to != from)
        list_shift(list, from, to, false);
    if (!list_is_on_oven(list, list->places[task]))
        return;
    direction = random_direction(mover);
    for (int32_t count = 1; count <= 2; count++, direction = -direction) {
        next = list_next_on_unit(list, list->places[task], direction, unit);
        if (next != NONE && has_room(mover, next, task)) {
            join(mover, task, task_at(mover, next));
            return;
        }
    }
}

/* Moves the task to that time, and its job's next steps for as long as they would be in the way
 * (LATER) or would wait (EARLIER). */
static void move_steps(const Mover *mover, int32_t task, Ticks time, int32_t direction) {
    const Problem *problem = mover->problem;
    const ProblemJob *job = &problem->jobs[problem->tasks[task].job];
    for (int32_t step = 0; step < MOST_STEPS; step++) {
        const Mode *mode = &problem->modes[decision_of(mover, task).mode];
        leave_load(mover, task, direction);
        move_to_time(mover, task, time);
        time =
            working_time_span(task_hours(&problem->tasks[task], &problem->machines[mode->machine]),
                              time, mode->duration, false)
                .end +
            problem->tasks[task].wait;
        task = job->ordered && task + 1 < job_end_task(job) ? task + 1
               : arcs_count(&problem->tasks_after, task) > 0
                   ? arcs_item(&problem->tasks_after, task, 0)
                   : NONE;
        if (task == NONE || (time - span_of(mover, task).start) * direction <= 0)
            return;
    }
}

/* Between the task's start and when it was ready: as often the latter as anything else. */
static Ticks sooner_time(const Mover *mover, int32_t task) {
    const TaskTimes *times = &mover->current->times[task];
    Ticks wait = ticks_max(0, times->span.start - times->ready);
    return times->ready + (flip_coin(mover) ? 0 : random_below(mover->random, wait));
}

static void pull_job(const Mover *mover, Conflict conflict) {
    move_steps(mover, conflict.task, sooner_time(mover, conflict.task), EARLIER);
}

static void push_job(const Mover *mover, Conflict conflict) {
    int32_t task = conflict.blocker != NONE ? conflict.blocker : conflict.task;
    Ticks time = span_of(mover, task).end +
                 ticks_times(mover->problem->mean_task, random_rival_count(mover));
    move_steps(mover, task, ticks_min(time, TICKS_BEYOND), LATER);
}

/* Gives the task that unit. False if it cannot have it. */
static bool assign(const Mover *mover, int32_t index, int32_t unit) {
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

/* One of the task's units; if it has a choice, mostly another than its present one. */
static int32_t random_unit(const Mover *mover, int32_t index) {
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

static void transfer_task(const Mover *mover, Conflict conflict) {
    int32_t task = either(mover, conflict);
    int32_t unit = random_unit(mover, task);
    if (unit == decision_of(mover, task).unit)
        return;
    leave_load(mover, task, EARLIER);
    assign(mover, task, unit);
    if (flip_coin(mover))
        move_to_time(mover, task, span_of(mover, task).start);
    else
        move_steps(mover, task, sooner_time(mover, task), EARLIER);
}

/* A random member of the load at that place. */
static int32_t random_member(const Mover *mover, int32_t place) {
    int32_t first = list_load_end(mover->list, place, EARLIER);
    int32_t count = list_load_end(mover->list, place, LATER) - first + 1;
    return task_at(mover, first + (count > 1 ? random_index(mover->random, count) : 0));
}

/* Two tasks trade places, and units or loads too. */
static void exchange_tasks(const Mover *mover, Conflict conflict) {
    List *list = mover->list;
    int32_t task = conflict.task;
    Decision own = decision_of(mover, task);
    int32_t unit =
        mover->problem->has_choices && flip_coin(mover) ? random_unit(mover, task) : own.unit;
    int32_t place = find_rival(mover, list->places[task], EARLIER, unit, random_rival_count(mover));
    if (place == NONE)
        return;
    int32_t other = random_member(mover, place);
    Decision theirs = decision_of(mover, other);
    if (unit != own.unit && !(assign(mover, other, own.unit) && assign(mover, task, unit))) {
        *list_edit(list, other) = theirs;
        return;
    }
    /* Each keeps out of any load while it is shifted. */
    uint16_t number = (uint16_t)random_bits(mover->random);
    list_edit(list, task)->load = number;
    list_edit(list, other)->load = (uint16_t)(number + 1);
    int32_t from = list->places[task];
    list_shift(list, from, list->places[other], false);
    if (list->places[other] < from)
        list_shift(list, list->places[other], from, false);
    list_edit(list, task)->load = theirs.load;
    list_edit(list, other)->load = own.load;
}

/* Moves a task next to another of its family, or into another load. */
static void join_family(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    List *list = mover->list;
    int32_t task = either(mover, conflict);
    int32_t direction = random_direction(mover);
    int32_t unit = flip_coin(mover) ? random_unit(mover, task) : decision_of(mover, task).unit;
    bool on_oven = problem->machines[problem->machine_of[unit]].capacity > 0;
    bool was_alike = unit == decision_of(mover, task).unit;
    int32_t found = NONE;
    for (int32_t place = list->places[task], count = random_distance(mover, LONGEST_BLOCK);
         count > 0 && (place = list_next_on_unit(list, place, direction, unit)) != NONE;) {
        bool is_alike =
            on_oven ? has_room(mover, place, task)
                    : problem->tasks[task_at(mover, place)].family == problem->tasks[task].family;
        if (is_alike && (on_oven || !was_alike)) {
            found = task_at(mover, place);
            count--;
        }
        was_alike = is_alike;
        list->work += 5;
    }
    if (found == NONE)
        return;
    leave_load(mover, task, direction);
    assign(mover, task, unit);
    join(mover, task, found);
}

static void split_load(const Mover *mover, Conflict conflict) {
    int32_t task = either(mover, conflict);
    int32_t direction = random_direction(mover);
    if (!list_is_on_oven(mover->list, mover->list->places[task]))
        return;
    task = random_member(mover, mover->list->places[task]);
    leave_load(mover, task, direction);
    if (flip_coin(mover))
        pass(mover, task, NONE, direction, random_distance(mover, LONGEST_BLOCK));
}

static FamilyIndex family_at(const Mover *mover, int32_t place) {
    return mover->problem->tasks[task_at(mover, place)].family;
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

/* Moves a campaign, or its part from the task on, past some others. Where there are no campaigns,
 * it moves a few tasks that follow each other. */
static void move_campaign(const Mover *mover, Conflict conflict) {
    List *list = mover->list;
    int32_t task = either(mover, conflict);
    int32_t unit = decision_of(mover, task).unit;
    int32_t direction = random_direction(mover);
    int32_t back = list->places[task];
    int32_t front = campaign_end(mover, back, direction, unit);
    if (flip_coin(mover))
        back = campaign_end(mover, back, -direction, unit);
    if (front == back || !mover->problem->has_setups)
        front = find_rival(mover, back, direction, unit, random_distance(mover, LONGEST_BLOCK));
    int32_t to =
        front == NONE ? NONE : find_rival(mover, front, direction, unit, random_rival_count(mover));
    if (to == NONE)
        return;
    for (int32_t place = back; place != front + direction; place += direction)
        if (list->plan.decisions[place].unit == unit)
            list_choose(list, task_at(mover, place));
    list_shift(list, back,
               mover->problem->has_setups ? campaign_end(mover, to, direction, unit) : to, false);
}

/* The family that the unit has next to `place` in that direction: its initial one before its first
 * task, and ANY_FAMILY after its last. */
static FamilyIndex family_beside(const Mover *mover, int32_t place, int32_t direction,
                                 int32_t unit) {
    const Problem *problem = mover->problem;
    return place != NONE          ? family_at(mover, place)
           : direction == EARLIER ? problem->machines[problem->machine_of[unit]].initial_family
                                  : ANY_FAMILY;
}

/* The setup between two families that follow each other in that direction. */
static Ticks setup_along(const SetupTable *setups, FamilyIndex a, FamilyIndex b,
                         int32_t direction) {
    return a == ANY_FAMILY || b == ANY_FAMILY ? 0
           : direction == LATER               ? setup_time(setups, a, b)
                                              : setup_time(setups, b, a);
}

/* Moves a few tasks that follow each other on a unit to where, among the next places, they add the
 * least setup time. Of a few lengths, it takes the one that saves the most by leaving (or-opt). */
static void save_setups(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    List *list = mover->list;
    int32_t back = list->places[either(mover, conflict)];
    int32_t unit = list->plan.decisions[back].unit;
    int32_t direction = random_direction(mover);
    const SetupTable *setups = problem->machines[problem->machine_of[unit]].setups;
    if (setups->rule_count == 0)
        return;
    FamilyIndex first = family_at(mover, back);
    FamilyIndex behind =
        family_beside(mover, list_next_on_unit(list, back, -direction, unit), -direction, unit);
    int32_t places[MOST_WEIGHED + 1] = {back};
    FamilyIndex families[MOST_WEIGHED + 1] = {first};
    int32_t count = 0;
    for (int32_t most = 1 + random_distance(mover, MOST_WEIGHED - 1);
         count < most && places[count] != NONE; count++) {
        places[count + 1] = list_next_on_unit(list, places[count], direction, unit);
        families[count + 1] = family_beside(mover, places[count + 1], direction, unit);
    }
    /* The tasks up to `end` go between `to` and the one after it. */
    Ticks least = TICKS_NEVER;
    int32_t front = NONE;
    int32_t target = NONE;
    for (int32_t tries = 0; count > 1 && tries < CUTS_TRIED; tries++) {
        int32_t end = random_distance(mover, count - 1) - 1;
        int32_t to = end + random_distance(mover, count - 1 - end);
        to = flip_coin(mover) ? to : end + 1 + random_index(mover->random, count - 1 - end);
        Ticks added = setup_along(setups, behind, families[end + 1], direction) -
                      setup_along(setups, families[end], families[end + 1], direction) +
                      setup_along(setups, families[to], first, direction) +
                      setup_along(setups, families[end], families[to + 1], direction) -
                      setup_along(setups, families[to], families[to + 1], direction);
        front = added < least ? end : front;
        target = added < least ? to : target;
        least = ticks_min(least, added);
        list->work += 15;
    }
    for (int32_t i = 0; i <= front; i++)
        list_choose(list, task_at(mover, places[i]));
    if (target != NONE)
        list_shift(list, back, places[target], false);
}

/* Takes a moved task back to its unit and time in the previous plan. */
static void put_back(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    const EarlierTask *earlier = problem->earlier->tasks;
    List *list = mover->list;
    for (int32_t tries = 0, task = conflict.task; tries < 4 * LONGEST_BLOCK;
         tries++, task = random_index(mover->random, problem->task_count)) {
        int32_t unit = earlier[task].unit;
        int32_t direction = random_direction(mover);
        int32_t from = list->places[task];
        int32_t to = from;
        for (int32_t next = 0;
             unit != NONE && (next = list_next_on_unit(list, to, direction, unit)) != NONE;
             to = next) {
            const EarlierTask *other = &earlier[task_at(mover, next)];
            bool is_in_order = other->unit == unit
                                   ? (other->span.start - earlier[task].span.start) * direction > 0
                                   : !earlier[task].is_frozen || direction == LATER;
            if (is_in_order)
                break;
        }
        if (unit == NONE || (to == from && unit == decision_of(mover, task).unit))
            continue;
        int32_t other = task_at(mover, to);
        leave_load(mover, task, direction);
        assign(mover, task, unit);
        if (other != task && earlier[other].span.start == earlier[task].span.start)
            join(mover, task, other);
        else if (other != task)
            list_shift(list, list->places[task], list->places[other], flip_coin(mover));
        return;
    }
}

/* Changes the way in which a task is placed: its people, its setup's time, whether it is split. */
static void vary_placement(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    List *list = mover->list;
    int32_t task = either(mover, conflict);
    if (problem->tasks[task].pin != NONE && problem->tasks[task].preemption != PREEMPTION_NONE &&
        random_index(mover->random, problem->pin_count + 1) == 0) {
        list->plan.pin_priority = list->plan.pin_priority == PINS_FIRST ? PINS_IN_TURN : PINS_FIRST;
        list_edit(list, task_at(mover, 0));
        list_edit(list, task_at(mover, problem->task_count - 1));
    } else if (task_is_maintenance(&problem->tasks[task])) {
        return;
    } else if (problem->tasks[task].preemption == PREEMPTION_ANY) {
        list_edit(list, task)->flags ^= FILLS_GAPS;
        if (flip_coin(mover))
            pass(mover, task, NONE, LATER, random_distance(mover, LONGEST_BLOCK));
    } else if (problem->has_setups && task_rules(problem, task)->tool_count > 0 &&
               flip_coin(mover)) {
        list_edit(list, task)->flags ^= SETS_UP_EARLY;
    } else if (problem->books_by_crew) {
        list_edit(list, task)->people =
            random_index(mover->random, 4) ? (uint8_t)random_bits(mover->random) : 0;
    }
}

/* Sorts the list by these times' ends, the latest first. */
static void sort_backwards(const Mover *mover, const TaskTimes *times) {
    for (int32_t t = 0; t < mover->problem->task_count; t++)
        mover->keys[t] = -times[t].span.end;
    list_sort(mover->list, mover->keys, mover->mirror->arena->memory);
}

/* Justification (Valls, Ballestín and Quintanilla 2005): every task goes as late as it can, the
 * last first, and the list becomes the order in which they then start. One task first gets another
 * end, so that the plan changes even if it is justified already. */
static void justify(const Mover *mover, Conflict conflict) {
    const Problem *problem = mover->problem;
    List *list = mover->list;
    sort_backwards(mover, mover->current->times);
    list->problem = mover->mirror->problem;
    for (int32_t count = random_distance(mover, 3); count > 0; count--) {
        change_priority(mover, (Conflict){conflict.task, NONE});
        conflict.task = random_index(mover->random, problem->task_count);
    }
    list->problem = problem;
    timetable_reset(mover->mirror, &list->plan);
    timetable_place(mover->mirror, &list->plan, 0, problem->task_count);
    list->work += problem->task_count * timetable_cost(mover->mirror);
    sort_backwards(mover, mover->mirror->times);
}

static bool always(const Mover *mover) {
    (void)mover;
    return true;
}

static bool has_queues(const Mover *mover) {
    return mover->problem->task_count > mover->problem->unit_count || mover->problem->has_choices;
}

static bool shares_resources(const Mover *mover) {
    const Problem *problem = mover->problem;
    return problem->short_of_operators || problem->short_of_technicians ||
           problem->counts_operators || problem->books_by_crew || problem->tool_uses > 0 ||
           problem->has_unordered;
}

static bool has_steps(const Mover *mover) {
    return mover->problem->task_count > mover->problem->job_count;
}

static bool has_choices(const Mover *mover) {
    return mover->problem->has_choices;
}

static bool has_families(const Mover *mover) {
    return mover->problem->has_setups || mover->problem->has_ovens;
}

static bool has_setups(const Mover *mover) {
    return mover->problem->has_setups;
}

static bool has_ovens(const Mover *mover) {
    return mover->problem->has_ovens;
}

static bool has_previous(const Mover *mover) {
    return mover->problem->earlier != NULL;
}

static bool has_variations(const Mover *mover) {
    const Problem *problem = mover->problem;
    return problem->books_by_crew || (problem->has_setups && problem->tool_uses > 0) ||
           problem->preemption_counts[PREEMPTION_ANY] > 0 ||
           (problem->pin_count > 0 && shares_resources(mover));
}

static bool has_mirror(const Mover *mover) {
    return mover->mirror != NULL;
}

const MoveKind MOVE_KINDS[MOVE_KIND_COUNT] = {
    {always, swap_with_blocker},
    {has_queues, advance_task},
    {has_queues, defer_blocker},
    {shares_resources, change_priority},
    {has_steps, pull_job},
    {has_steps, push_job},
    {has_choices, transfer_task},
    {has_queues, exchange_tasks},
    {has_families, join_family},
    {has_ovens, split_load},
    {has_queues, move_campaign},
    {has_previous, put_back},
    {has_variations, vary_placement},
    {has_mirror, justify},
    {has_setups, save_setups},
};
