#include "core/sequencing/methods/annealing/list.h"

#include <string.h>

enum {
    WORK_PER_SHIFTED = 10,
    WORK_PER_SORTED = 40,
};

List list_make(const Problem *problem, Arena *arena) {
    size_t tasks = (size_t)problem->task_count;
    return (List){
        .problem = problem,
        .plan = plan_make(problem, arena),
        .kept = plan_make(problem, arena),
        .places = ARENA_NEW(arena, int32_t, tasks),
        .chosen = ARENA_NEW(arena, int64_t, tasks),
        .task_marks = ARENA_NEW(arena, int64_t, tasks),
        .job_marks = ARENA_NEW(arena, int64_t, (size_t)problem->job_count),
        .unit_marks = ARENA_NEW(arena, int64_t, (size_t)problem->unit_count),
        .shift = 1,
        .carried = ARENA_NEW(arena, Decision, tasks),
    };
}

static void note_change(List *list, int32_t a, int32_t b) {
    list->changed.first = count_min(list->changed.first, count_min(a, b));
    list->changed.last = (int32_t)ticks_max(list->changed.last, ticks_max(a, b));
}

static void find_places(List *list) {
    for (int32_t place = list->changed.first; place <= list->changed.last; place++)
        list->places[list->plan.decisions[place].task] = place;
}

static void copy_changed(const List *list, Plan *to, const Plan *from) {
    Changed changed = list->changed;
    if (changed.first <= changed.last)
        memcpy(to->decisions + changed.first, from->decisions + changed.first,
               (size_t)(changed.last - changed.first + 1) * sizeof(Decision));
    to->operators = from->operators;
    to->pin_priority = from->pin_priority;
}

static void end_move(List *list) {
    list->changed = (Changed){INT32_MAX, NONE};
    list->work = 0;
}

void list_keep(List *list) {
    copy_changed(list, &list->kept, &list->plan);
    end_move(list);
}

void list_undo(List *list) {
    copy_changed(list, &list->plan, &list->kept);
    find_places(list);
    end_move(list);
}

void list_load(List *list, const Plan *plan) {
    plan_copy(&list->kept, plan, list->problem);
    list->changed = (Changed){0, list->problem->task_count - 1};
    list_undo(list);
}

Decision *list_edit(List *list, int32_t task) {
    note_change(list, list->places[task], list->places[task]);
    return &list->plan.decisions[list->places[task]];
}

void list_sort(List *list, const Ticks *keys, Memory *memory) {
    plan_sort(&list->plan, keys, list->problem, memory);
    note_change(list, 0, list->problem->task_count - 1);
    find_places(list);
    list->work += (int64_t)list->problem->task_count * WORK_PER_SORTED;
}

int32_t list_load_end(const List *list, int32_t place, int32_t direction) {
    const Decision *decisions = list->plan.decisions;
    if (!list_is_on_oven(list, place))
        return place;
    while (place + direction >= 0 && place + direction < list->problem->task_count &&
           decisions_share_load(decisions[place], decisions[place + direction]))
        place += direction;
    return place;
}

int32_t list_next_on_unit(List *list, int32_t place, int32_t direction, int32_t unit) {
    int32_t end = direction == LATER ? list->problem->task_count : -1;
    int32_t next = list_load_end(list, place, direction) + direction;
    while (next != end && list->plan.decisions[next].unit != unit)
        next += direction;
    list->work += INT64_C(2) * (next - place) * direction;
    return next == end ? NONE : next;
}

/* Marks what may not be left behind by a task that is shifted in that direction. */
static void mark_bound_tasks(List *list, Decision decision, int32_t direction, bool keeps_unit) {
    const Problem *problem = list->problem;
    JobIndex job = problem->tasks[decision.task].job;
    const Arcs *tasks = direction == LATER ? &problem->tasks_after : &problem->tasks_before;
    const Arcs *jobs = direction == LATER ? &problem->jobs_after : &problem->jobs_before;
    if (problem->jobs[job].ordered || (keeps_unit && !problem->jobs[job].parallel))
        list->job_marks[job] = list->shift;
    if (keeps_unit)
        list->unit_marks[decision.unit] = list->shift;
    for (int32_t a = 0; a < arcs_count(tasks, decision.task); a++)
        list->task_marks[arcs_item(tasks, decision.task, a)] = list->shift;
    for (int32_t a = 0; a < arcs_count(jobs, job); a++)
        list->job_marks[arcs_item(jobs, job, a)] = list->shift;
}

static inline bool is_bound(const List *list, Decision decision) {
    return list->task_marks[decision.task] == list->shift ||
           list->job_marks[list->problem->tasks[decision.task].job] == list->shift ||
           list->unit_marks[decision.unit] == list->shift;
}

void list_shift(List *list, int32_t from, int32_t to, bool keeps_units) {
    Decision *decisions = list->plan.decisions;
    int32_t direction = to > from ? LATER : EARLIER;
    int32_t carried = 0;
    list_choose(list, decisions[from].task);
    from = list_load_end(list, from, -direction);
    to = list_load_end(list, to, direction);
    int32_t gap = from;
    for (int32_t place = from; place != to + direction;) {
        int32_t end = list_load_end(list, place, direction) + direction;
        bool is_chosen = false;
        bool is_dragged = false;
        for (int32_t member = place; member != end; member += direction) {
            is_chosen |= list->chosen[decisions[member].task] == list->shift;
            is_dragged |= is_bound(list, decisions[member]);
        }
        for (; place != end; place += direction) {
            Decision decision = decisions[place];
            if (is_chosen || is_dragged) {
                list->carried[carried++] = decision;
                mark_bound_tasks(list, decision, direction, keeps_units && !is_chosen);
            } else {
                decisions[gap] = decision;
                list->places[decision.task] = gap;
                gap += direction;
            }
        }
    }
    for (int32_t i = 0; i < carried; i++, gap += direction) {
        decisions[gap] = list->carried[i];
        list->places[decisions[gap].task] = gap;
    }
    list->shift++;
    list->work += (int64_t)(to - from) * direction * WORK_PER_SHIFTED;
    note_change(list, from, to);
}

void list_leave_load(List *list, int32_t task, int32_t direction, uint16_t number) {
    int32_t end = list_load_end(list, list->places[task], direction);
    list_edit(list, task)->load = number;
    if (end != list->places[task])
        list_shift(list, list->places[task], end, false);
}
