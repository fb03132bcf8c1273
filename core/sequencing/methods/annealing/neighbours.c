#include "core/sequencing/methods/annealing/neighbours.h"

#include <string.h>

enum {
    /* A moved task changes both ends of three links, on its unit and in its job. */
    LINKS_PER_MOVED = 2 * 3 * 2
};

typedef struct OldLinks {
    Links *links;
    Links were;
} OldLinks;

Neighbours neighbours_make(List *list, Arena *arena) {
    const Problem *problem = list->problem;
    size_t tasks = (size_t)problem->task_count;
    size_t most_moved = (size_t)count_min(problem->task_count, MOST_FOLLOWED);
    Links *links = ARENA_NEW(arena, Links, 2 * (tasks + 1));
    return (Neighbours){
        .list = list,
        .on_unit = links ? links + 1 : NULL,
        .in_job = links ? links + tasks + 2 : NULL,
        .due = ARENA_NEW(arena, uint64_t, tasks / 64 + 1),
        .latest =
            ARENA_NEW(arena, int32_t, (size_t)problem->unit_count + (size_t)problem->job_count),
        .old = ARENA_NEW(arena, OldLinks, LINKS_PER_MOVED * most_moved),
    };
}

static inline void append(Neighbours *neighbours, Links *links, int32_t *latest, int32_t task) {
    if (links[task].before != *latest)
        make_due(neighbours, task, true);
    links[task] = (Links){*latest, NONE};
    links[*latest].after = task;
    *latest = task;
}

void neighbours_load(Neighbours *neighbours) {
    const Problem *problem = neighbours->list->problem;
    int32_t *of_jobs = neighbours->latest + problem->unit_count;
    for (int32_t i = 0; i < problem->unit_count + problem->job_count; i++)
        neighbours->latest[i] = NONE;
    for (int32_t place = 0; place < problem->task_count; place++) {
        Decision decision = neighbours->list->plan.decisions[place];
        append(neighbours, neighbours->on_unit, &neighbours->latest[decision.unit], decision.task);
        append(neighbours, neighbours->in_job, &of_jobs[problem->tasks[decision.task].job],
               decision.task);
    }
}

/* Links two tasks, and makes the later one due. The earlier one is due too where it may have lost a
 * member of its load, or may now end its job. */
static void join(Neighbours *neighbours, Links *links, int32_t before, int32_t after) {
    neighbours->old[neighbours->old_count++] = (OldLinks){&links[before], links[before]};
    neighbours->old[neighbours->old_count++] = (OldLinks){&links[after], links[after]};
    links[before].after = after;
    links[after].before = before;
    make_due(neighbours, before,
             links == neighbours->in_job || neighbours->list->problem->has_ovens);
    make_due(neighbours, after, true);
}

/* The nearest task in that direction with the same job if `in_job`, else the same unit; or NONE. */
static int32_t find_neighbour(List *list, int32_t task, int32_t direction, bool in_job) {
    const Problem *problem = list->problem;
    const Decision *decisions = list->plan.decisions;
    int32_t from = list->places[task];
    int32_t end = direction == LATER ? problem->task_count : -1;
    int32_t place = from + direction;
    if (in_job)
        while (place != end &&
               problem->tasks[decisions[place].task].job != problem->tasks[task].job)
            place += direction;
    else
        while (place != end && decisions[place].unit != decisions[from].unit)
            place += direction;
    list->work += (int64_t)(place - from) * direction;
    return place == end ? NONE : decisions[place].task;
}

static bool has_open_order(const Problem *problem, int32_t task) {
    const ProblemJob *job = &problem->jobs[problem->tasks[task].job];
    return !job->ordered && !job->parallel;
}

/* The moved tasks are taken out, which leaves the others rightly linked, and then put in again. */
static void relink(Neighbours *neighbours, bool in_job) {
    List *list = neighbours->list;
    Links *links = in_job ? neighbours->in_job : neighbours->on_unit;
    const int32_t *end = list->moved + list->moved_count;
    for (const int32_t *task = list->moved; task < end; task++)
        if (!in_job || has_open_order(list->problem, *task))
            join(neighbours, links, links[*task].before, links[*task].after);
    for (const int32_t *task = list->moved; task < end; task++) {
        if (in_job && !has_open_order(list->problem, *task))
            continue;
        join(neighbours, links, find_neighbour(list, *task, EARLIER, in_job), *task);
        join(neighbours, links, *task, find_neighbour(list, *task, LATER, in_job));
    }
}

void neighbours_follow_move(Neighbours *neighbours) {
    neighbours->old_count = 0;
    relink(neighbours, false);
    if (neighbours->list->problem->has_unordered)
        relink(neighbours, true);
}

void neighbours_undo_move(Neighbours *neighbours) {
    while (neighbours->old_count > 0) {
        const OldLinks *old = &neighbours->old[--neighbours->old_count];
        *old->links = old->were;
    }
    size_t words = (size_t)neighbours->list->problem->task_count / 64 + 1;
    memset(neighbours->due, 0, words * sizeof *neighbours->due);
}
