#include "core/sequencing/methods/annealing/list.h"

#include <string.h>

enum {
    WORK_PER_SHIFTED = 4,
    WORK_PER_CARRIED = 30,
    WORK_PER_SORTED = 40,
};

List list_make(const Problem *problem, Arena *arena) {
    size_t tasks = (size_t)problem->task_count;
    return (List){
        .problem = problem,
        .plan = plan_make(problem, arena),
        .kept = plan_make(problem, arena),
        .places = ARENA_NEW(arena, int32_t, tasks),
        .moved = ARENA_NEW(arena, int32_t, tasks),
        .is_moved = ARENA_NEW(arena, bool, tasks),
        .task_marks = ARENA_NEW(arena, int64_t, tasks),
        .job_marks = ARENA_NEW(arena, int64_t, (size_t)problem->job_count),
        .shift = 1,
        .carried = ARENA_NEW(arena, Decision, tasks),
    };
}

static void note_change(List *list, int32_t a, int32_t b) {
    list->changed = changed_union(list->changed, a < b ? (Changed){a, b} : (Changed){b, a});
}

static void note_moved(List *list, int32_t task) {
    if (!list->is_moved[task])
        list->moved[list->moved_count++] = task;
    list->is_moved[task] = true;
}

static void find_places(List *list) {
    for (int32_t place = list->changed.first; place <= list->changed.last; place++)
        list->places[list->plan.decisions[place].task] = place;
}

void decisions_copy(Plan *to, const Plan *from, Changed changed) {
    if (changed.first <= changed.last)
        memcpy(to->decisions + changed.first, from->decisions + changed.first,
               (size_t)(changed.last - changed.first + 1) * sizeof(Decision));
}

static void end_move(List *list) {
    while (list->moved_count > 0)
        list->is_moved[list->moved[--list->moved_count]] = false;
    list->changed = UNCHANGED;
    list->work = 0;
}

void list_keep(List *list) {
    decisions_copy(&list->kept, &list->plan, list->changed);
    end_move(list);
}

void list_undo(List *list) {
    decisions_copy(&list->plan, &list->kept, list->changed);
    find_places(list);
    end_move(list);
}

void list_restore(List *list, const Plan *plan, Changed changed) {
    decisions_copy(&list->kept, plan, changed);
    list->changed = changed;
    list_undo(list);
}

void list_load(List *list, const Plan *plan) {
    list->plan.operators = plan->operators;
    list->plan.pin_priority = plan->pin_priority;
    list_restore(list, plan, (Changed){0, list->problem->task_count - 1});
}

Decision *list_edit(List *list, int32_t task) {
    note_change(list, list->places[task], list->places[task]);
    note_moved(list, task);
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

/* A shift in progress. */
typedef struct {
    int32_t direction;
    bool has_job_marks; /* most shifts have none, and need not look up each task's job */
    int32_t carried;    /* the number of tasks in List.carried */
} Shift;

/* Takes the task along, and marks what may not be left behind by it. */
static void carry(List *list, Shift *shift, Decision decision) {
    const Problem *problem = list->problem;
    JobIndex index = problem->tasks[decision.task].job;
    const ProblemJob *job = &problem->jobs[index];
    const Arcs *tasks = shift->direction == LATER ? &problem->tasks_after : &problem->tasks_before;
    const Arcs *jobs = shift->direction == LATER ? &problem->jobs_after : &problem->jobs_before;
    decision.flags &= (uint8_t)~WAITS_FOR_EARLIER_START;
    list->carried[shift->carried++] = decision;
    /* The mirrored shop's jobs run backwards, so both neighbours are marked. */
    if (job->ordered && decision.task > job->first_task)
        list->task_marks[decision.task - 1] = list->shift;
    if (job->ordered && decision.task + 1 < job_end_task(job))
        list->task_marks[decision.task + 1] = list->shift;
    for (int32_t a = 0; a < arcs_count(tasks, decision.task); a++)
        list->task_marks[arcs_item(tasks, decision.task, a)] = list->shift;
    for (int32_t a = 0; a < arcs_count(jobs, index); a++)
        list->job_marks[arcs_item(jobs, index, a)] = list->shift;
    shift->has_job_marks |= arcs_count(jobs, index) > 0;
}

/* Moves the tasks from `place` on by the number that are carried, up to the first that is marked.
 * Returns that one's place, or `end`. */
static int32_t pass_unmarked(List *list, const Shift *shift, int32_t place, int32_t end) {
    Decision *decisions = list->plan.decisions;
    const int64_t mark = list->shift;
    const int32_t direction = shift->direction;
    int32_t stop = place;
    for (; stop != end; stop += direction) {
        const Decision *decision = &decisions[stop];
        if (list->task_marks[decision->task] == mark ||
            (shift->has_job_marks &&
             list->job_marks[list->problem->tasks[decision->task].job] == mark))
            break;
    }
    /* A load goes along as a whole. */
    while (stop != end && stop != place && list_is_on_oven(list, stop) &&
           decisions_share_load(decisions[stop], decisions[stop - direction]))
        stop -= direction;
    int32_t first = direction == LATER ? place : stop + 1;
    int32_t count = (stop - place) * direction;
    int32_t by = -shift->carried * direction;
    memmove(decisions + first + by, decisions + first, (size_t)count * sizeof *decisions);
    for (int32_t *places = list->places, at = first + by; at < first + by + count; at++)
        places[decisions[at].task] = at;
    return stop;
}

void list_shift(List *list, int32_t from, int32_t to) {
    Decision *decisions = list->plan.decisions;
    int32_t direction = to > from ? LATER : EARLIER;
    Shift shift = {direction};
    from = list_load_end(list, from, -direction);
    to = list_load_end(list, to, direction);
    for (int32_t place = from; place != to + direction;) {
        int32_t end = list_load_end(list, place, direction) + direction;
        for (; place != end; place += direction)
            carry(list, &shift, decisions[place]);
        place = pass_unmarked(list, &shift, place, to + direction);
    }
    for (int32_t i = 0; i < shift.carried; i++) {
        int32_t place = to - (shift.carried - 1 - i) * direction;
        decisions[place] = list->carried[i];
        list->places[decisions[place].task] = place;
        note_moved(list, decisions[place].task);
    }
    list->shift++;
    list->work += (int64_t)(to - from) * direction * WORK_PER_SHIFTED +
                  (int64_t)shift.carried * WORK_PER_CARRIED;
    note_change(list, from, to);
}

void list_leave_load(List *list, int32_t task, int32_t direction, uint16_t number) {
    int32_t end = list_load_end(list, list->places[task], direction);
    list_edit(list, task)->load = number;
    if (end != list->places[task])
        list_shift(list, list->places[task], end);
}
