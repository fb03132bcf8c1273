/* A plan's list while a move changes it. A task that is shifted drags along whatever it may not
 * pass, so the list stays valid, and the members of a load stay together. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_LIST_H
#define CORE_SEQUENCING_METHODS_ANNEALING_LIST_H

#include "core/sequencing/timetable/plan.h"

enum {
    EARLIER = -1, /* the directions along the list */
    LATER = 1,
};

/* The places, both included, outside which nothing has changed. */
typedef struct {
    int32_t first, last;
} Changed;

#define UNCHANGED ((Changed){INT32_MAX, NONE})

static inline Changed changed_union(Changed a, Changed b) {
    return (Changed){count_min(a.first, b.first), a.last > b.last ? a.last : b.last};
}

/* Copies the decisions at those places. */
void decisions_copy(Plan *to, const Plan *from, Changed changed);

typedef struct {
    const Problem *problem;
    Plan plan;
    Plan kept;       /* as it was before the move */
    int32_t *places; /* per task */
    Changed changed; /* since then; `last` is below `first` if nothing has */
    int64_t work;    /* roughly the nanoseconds spent since then */
    /* The tasks that have been shifted or edited since then; all others keep their order, unless
     * the list was sorted. */
    int32_t *moved;
    int32_t moved_count;
    bool *is_moved; /* per task */
    /* A shift takes along the tasks, and the jobs' tasks, whose mark equals its number. */
    int64_t *task_marks, *job_marks;
    int64_t shift;     /* the number of the one in progress, or else of the next */
    Decision *carried; /* what it has taken along so far */
} List;

/* The caller asks arena_failed(). */
List list_make(const Problem *problem, Arena *arena);

/* Starts from a copy of the plan. */
void list_load(List *list, const Plan *plan);

/* Takes those places from the plan, which has the same tasks there. */
void list_restore(List *list, const Plan *plan, Changed changed);

/* Either of these ends a move. */
void list_keep(List *list);
void list_undo(List *list);

/* The task's decision, to be changed in place. */
Decision *list_edit(List *list, int32_t task);

/* Puts the list in the order of `keys`, which has one for each task. No estimate can follow this.
 * Without memory the order stays, and the caller asks arena_failed(). */
void list_sort(List *list, const Ticks *keys, Memory *memory);

/* Adds a task to those that the next shift moves. */
static inline void list_choose(List *list, int32_t task) {
    list->task_marks[task] = list->shift;
}

/* Moves the task at `from`, and the chosen ones on its way, past the task at `to`. */
void list_shift(List *list, int32_t from, int32_t to);

static inline bool list_is_on_oven(const List *list, int32_t place) {
    const Problem *problem = list->problem;
    return problem->has_ovens &&
           problem->machines[problem->machine_of[list->plan.decisions[place].unit]].capacity > 0;
}

/* The last place in that direction of the load at `place`; `place` itself off an oven. */
int32_t list_load_end(const List *list, int32_t place, int32_t direction);

/* The nearest place in that direction, beyond the load at `place`, with that unit; or NONE. */
int32_t list_next_on_unit(List *list, int32_t place, int32_t direction, int32_t unit);

/* Makes the task a load of its own, next to the one that it was in. */
void list_leave_load(List *list, int32_t task, int32_t direction, uint16_t number);

#endif
