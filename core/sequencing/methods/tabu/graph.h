/* The disjunctive graph of a plan (Roy and Sussmann 1964): each production task lies in the
 * sequence of its unit and in that of its job. Every job has a limit, and the graph's *lateness* is
 * the most by which one is passed; the tasks that cause it form a critical path.
 *
 * A task's times are kept in its own machine's working time, so calendars cost nothing along a
 * unit, and are converted only where a job goes on to other hours or waits. Operators and
 * maintenance are left out, so a plan from here is judged by the timetable.
 *
 * A large graph can be narrowed to a *window* of its topological order: the ends before it and the
 * tails after it then stand still, and only the paths through it count. */
#ifndef CORE_SEQUENCING_METHODS_TABU_GRAPH_H
#define CORE_SEQUENCING_METHODS_TABU_GRAPH_H

#include "core/sequencing/timetable/plan.h"

typedef enum {
    ON_UNIT,
    IN_JOB,
    SEQUENCE_KINDS,
} SequenceKind;

typedef struct {
    int32_t previous[SEQUENCE_KINDS], next[SEQUENCE_KINDS];
} Links;

typedef struct {
    int32_t first, last;
} Places;

/* The nodes are the tasks, then one for each unit and job, which closes its sequence to a ring. */
typedef struct {
    const Problem *problem;
    int32_t task_count;
    bool converts; /* times must be converted between calendars along a job */
    bool is_plain; /* no conversions, setups, waits, pins or order among jobs */
    Links *links;
    Ticks *end;  /* per node: its earliest end */
    Ticks *tail; /* per node: its latest start, negated; so end - duration + tail is a lateness */
    Ticks *duration;
    Ticks *ready;    /* the earliest start that its job allows */
    Ticks *job_tail; /* the latest end that its job allows, negated */
    Ticks *setup;    /* per node: the setup from its predecessor on the unit */
    const WorkingTime **hours;
    FamilyIndex *family; /* per node */
    int32_t *mode, *unit;
    int32_t *order, *place; /* topological, and each node's place in it; NONE if it is no task */
    Places window;
    int32_t *entries; /* per unit: its last node before the window */
    Ticks *limits;    /* per job, in real time */
    Ticks lateness;
    int32_t *carried; /* scratch space: the tasks that a move shifts in the order */
    bool *marked;     /* per node; all false between moves */
} Graph;

/* Puts the task after the node `after` in a sequence of that kind. */
typedef struct {
    SequenceKind kind;
    int32_t task, after;
    int32_t mode; /* or NONE to keep its unit */
} Move;

static inline int32_t graph_unit_node(const Graph *graph, int32_t unit) {
    return graph->task_count + unit;
}

static inline int32_t graph_job_node(const Graph *graph, JobIndex job) {
    return graph->task_count + graph->problem->unit_count + job;
}

static inline bool graph_is_task(const Graph *graph, int32_t node) {
    return node < graph->task_count;
}

static inline bool graph_has_window(const Graph *graph) {
    return graph->window.last - graph->window.first + 1 < graph->task_count;
}

static inline bool graph_may_move(const Graph *graph, int32_t node) {
    return graph->place[node] >= graph->window.first && graph->place[node] <= graph->window.last;
}

static inline Ticks graph_lateness_through(const Graph *graph, int32_t task) {
    return graph->end[task] - graph->duration[task] + graph->tail[task];
}

static inline const PinnedTask *graph_pin_of(const Graph *graph, int32_t task) {
    const Problem *problem = graph->problem;
    bool is_pinned = problem->pin_count > 0 && problem->tasks[task].pin != NONE;
    return is_pinned ? &problem->pins[problem->tasks[task].pin] : NULL;
}

/* The job's last task, or its own node if it has none. */
static inline int32_t graph_last_of(const Graph *graph, JobIndex job) {
    return graph->links[graph_job_node(graph, job)].previous[IN_JOB];
}

static inline Ticks graph_real_end(const Graph *graph, int32_t task) {
    return working_time_reaches(graph->hours[task], graph->end[task]);
}

/* ---- moves.c ---- */

/* False without memory. */
bool graph_open(Graph *graph, const Problem *problem, Arena *arena);

/* Takes the plan's sequences, and works out all times for the graph's limits. */
void graph_load(Graph *graph, const Plan *plan);

/* Narrows the graph to the window, until the next graph_load(). */
void graph_narrow(Graph *graph, Places window);

/* Lists the window's tasks at their places, and leaves the rest of the plan as it is. */
void graph_save(const Graph *graph, Plan *plan);

/* False, with nothing changed, if the move would create a cycle. */
bool graph_move(Graph *graph, Move move);

/* ---- times.c ---- */

/* Recomputes the times after a change between those places of the order, within the window. */
void graph_renew(Graph *graph, Places changed);

/* What the task's `ready` and `job_tail` would be on a machine with these working hours. */
Ticks graph_ready_in(const Graph *graph, int32_t task, const WorkingTime *hours);
Ticks graph_job_tail_in(const Graph *graph, int32_t task, const WorkingTime *hours);

/* The predecessor that sets the task's `ready`; NONE if a release or a pin does. */
int32_t graph_job_predecessor(const Graph *graph, int32_t task);

/* The lateness of the task's own end, if it is the last of its job or pinned. */
Ticks graph_own_lateness(const Graph *graph, int32_t task);

#endif
