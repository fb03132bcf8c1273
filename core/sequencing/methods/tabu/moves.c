/* Makes, loads and changes the graph. A move mends the topological order only between the task's
 * old and new place, then renews the ends after it and the tails before it (Nowicki and Smutnicki
 * 2005). */
#include "core/sequencing/methods/tabu/graph.h"

/* False if all machines share one calendar and there are no waits and no unbroken work. Counted in
 * working time, such a shop has no calendar. */
static bool calendars_matter(const Problem *problem) {
    bool differ = false;
    for (int32_t m = 0; m < problem->mode_count; m++)
        differ |= problem->machines[problem->modes[m].machine].hours !=
                  problem->machines[problem->modes[0].machine].hours;
    return problem->has_calendars &&
           (differ || problem->has_waits || problem->preemption_counts[PREEMPTION_NONE] > 0);
}

bool graph_open(Graph *graph, const Problem *problem, Arena *arena) {
    size_t tasks = (size_t)problem->production_count;
    size_t nodes = tasks + (size_t)problem->unit_count + (size_t)problem->shop->job_count;
    *graph = (Graph){
        .problem = problem,
        .task_count = problem->production_count,
        .converts = calendars_matter(problem),
        .links = ARENA_NEW(arena, Links, nodes),
        .end = ARENA_NEW(arena, Ticks, nodes),
        .tail = ARENA_NEW(arena, Ticks, nodes),
        .duration = ARENA_NEW(arena, Ticks, tasks),
        .ready = ARENA_NEW(arena, Ticks, tasks),
        .job_tail = ARENA_NEW(arena, Ticks, tasks),
        .setup = ARENA_NEW(arena, Ticks, nodes),
        .hours = ARENA_NEW(arena, const WorkingTime *, tasks),
        .family = ARENA_NEW(arena, FamilyIndex, nodes),
        .mode = ARENA_NEW(arena, int32_t, tasks),
        .unit = ARENA_NEW(arena, int32_t, tasks),
        .order = ARENA_NEW(arena, int32_t, tasks),
        .place = ARENA_NEW(arena, int32_t, nodes),
        .entries = ARENA_NEW(arena, int32_t, (size_t)problem->unit_count),
        .limits = ARENA_NEW(arena, Ticks, (size_t)problem->shop->job_count),
        .carried = ARENA_NEW(arena, int32_t, tasks),
        .marked = ARENA_NEW(arena, bool, nodes),
    };
    if (arena_failed(arena))
        return false;
    graph->is_plain = !graph->converts && !problem->has_setups && !problem->has_waits &&
                      !problem->jobs_before.first && problem->pin_count == 0;
    for (int32_t task = 0; task < graph->task_count; task++)
        graph->family[task] = problem->tasks[task].family;
    for (int32_t unit = 0; unit < problem->unit_count; unit++) {
        int32_t node = graph_unit_node(graph, unit);
        graph->family[node] = problem->machines[problem->machine_of[unit]].initial_family;
        graph->tail[node] = -TICKS_NEVER;
    }
    return true;
}

static void renew_setup(Graph *graph, int32_t node) {
    const Problem *problem = graph->problem;
    if (!problem->has_setups || !graph_is_task(graph, node))
        return;
    int32_t previous = graph->links[node].previous[ON_UNIT];
    const SetupTable *table = problem->machines[problem->machine_of[graph->unit[node]]].setups;
    bool needs_none = graph_pin_of(graph, node) && !graph_is_task(graph, previous);
    graph->setup[node] =
        needs_none ? 0 : setup_time(table, graph->family[previous], graph->family[node]);
}

static void link_after(Graph *graph, SequenceKind kind, int32_t task, int32_t after) {
    Links *links = graph->links;
    int32_t next = links[after].next[kind];
    links[task].previous[kind] = after;
    links[task].next[kind] = next;
    links[after].next[kind] = links[next].previous[kind] = task;
}

static void relink(Graph *graph, SequenceKind kind, int32_t task, int32_t after) {
    Links *links = graph->links;
    links[links[task].previous[kind]].next[kind] = links[task].next[kind];
    links[links[task].next[kind]].previous[kind] = links[task].previous[kind];
    link_after(graph, kind, task, after);
}

static void assign(Graph *graph, Decision decision) {
    const Mode *mode = &graph->problem->modes[decision.mode];
    graph->mode[decision.task] = decision.mode;
    graph->unit[decision.task] = decision.unit;
    graph->duration[decision.task] = mode->duration;
    graph->hours[decision.task] = graph->problem->machines[mode->machine].hours;
}

void graph_load(Graph *graph, const Plan *plan) {
    const Problem *problem = graph->problem;
    for (int32_t node = graph->task_count; node < graph_job_node(graph, problem->shop->job_count);
         node++) {
        graph->links[node] = (Links){{node, node}, {node, node}};
        graph->place[node] = NONE;
    }
    for (int32_t unit = 0; unit < problem->unit_count; unit++)
        graph->entries[unit] = graph_unit_node(graph, unit);
    int32_t place = 0;
    for (int32_t i = 0; i < problem->task_count; i++) {
        Decision decision = plan->decisions[i];
        int32_t task = decision.task;
        if (!graph_is_task(graph, task))
            continue;
        assign(graph, decision);
        link_after(graph, ON_UNIT, task,
                   graph->links[graph_unit_node(graph, decision.unit)].previous[ON_UNIT]);
        link_after(graph, IN_JOB, task, graph_last_of(graph, problem->tasks[task].job));
        renew_setup(graph, task);
        graph->order[place] = task;
        graph->place[task] = place++;
    }
    /* Only a plain graph reads the times of a job's node, and its tasks all have the same hours. */
    for (JobIndex j = 0; j < problem->shop->job_count; j++) {
        graph->end[graph_job_node(graph, j)] =
            working_time_before(graph->hours[0], problem->jobs[j].release);
        graph->tail[graph_job_node(graph, j)] =
            -working_time_before(graph->hours[0], graph->limits[j]);
    }
    graph->window = (Places){0, graph->task_count - 1};
    graph_renew(graph, graph->window);
}

void graph_narrow(Graph *graph, Places window) {
    for (int32_t place = 0; place < window.first; place++)
        graph->entries[graph->unit[graph->order[place]]] = graph->order[place];
    graph->window = window;
    graph_renew(graph, window);
}

void graph_save(const Graph *graph, Plan *plan) {
    for (int32_t place = graph->window.first; place <= graph->window.last; place++) {
        int32_t task = graph->order[place];
        plan->decisions[place] = (Decision){task, graph->mode[task], graph->unit[task]};
    }
}

/* Whether a marked task comes directly before this one (direction 1) or after it (-1). */
static inline bool follows_marked(const Graph *graph, int32_t task, int32_t direction) {
    const Problem *problem = graph->problem;
    const int32_t *near = direction > 0 ? graph->links[task].previous : graph->links[task].next;
    bool follows = graph->marked[near[ON_UNIT]] | graph->marked[near[IN_JOB]];
    if (!problem->jobs_before.first || graph_is_task(graph, near[IN_JOB]))
        return follows;
    const Arcs *jobs = direction > 0 ? &problem->jobs_before : &problem->jobs_after;
    JobIndex job = problem->tasks[task].job;
    for (int32_t a = 0; a < arcs_count(jobs, job); a++) {
        const Links *ring = &graph->links[graph_job_node(graph, arcs_item(jobs, job, a))];
        follows |= graph->marked[direction > 0 ? ring->previous[IN_JOB] : ring->next[IN_JOB]];
    }
    return follows;
}

/* Mends the topological order so that the task comes after `other` (direction 1) or before it (-1).
 * The tasks in between that depend on the task move along with it. False, with nothing changed, if
 * `other` is one of them, which means a cycle. */
static inline bool reorder(Graph *graph, int32_t task, int32_t other, int32_t direction) {
    int32_t from = graph->place[task];
    int32_t beyond = graph->place[other] + direction;
    int32_t count = 0;
    graph->marked[task] = true;
    graph->carried[count++] = task;
    for (int32_t place = from + direction; place != beyond; place += direction) {
        int32_t passed = graph->order[place];
        graph->marked[passed] = follows_marked(graph, passed, direction);
        graph->carried[count] = passed;
        count += graph->marked[passed];
    }
    bool is_acyclic = !graph->marked[other];
    int32_t gap = from;
    for (int32_t place = from; is_acyclic && place != beyond; place += direction) {
        int32_t passed = graph->order[place];
        graph->order[gap] = passed;
        graph->place[passed] = gap;
        gap += graph->marked[passed] ? 0 : direction;
    }
    for (int32_t i = 0; i < count; i++, gap += direction) {
        graph->marked[graph->carried[i]] = false;
        if (is_acyclic) {
            graph->order[gap] = graph->carried[i];
            graph->place[graph->carried[i]] = gap;
        }
    }
    return is_acyclic;
}

/* True if a move within a job would put the task after one of its successors or before one of its
 * predecessors. */
static bool passes_own_arc(const Graph *graph, Move move) {
    const Problem *problem = graph->problem;
    int32_t after = graph->place[move.after];
    bool passes = false;
    for (int32_t a = 0; a < arcs_count(&problem->tasks_after, move.task); a++)
        passes |= graph->place[arcs_item(&problem->tasks_after, move.task, a)] <= after;
    for (int32_t a = 0; a < arcs_count(&problem->tasks_before, move.task); a++)
        passes |= graph->place[arcs_item(&problem->tasks_before, move.task, a)] > after;
    return passes;
}

bool graph_move(Graph *graph, Move move) {
    if (move.kind == IN_JOB && passes_own_arc(graph, move))
        return false;
    int32_t task = move.task;
    Links old = graph->links[task];
    relink(graph, move.kind, task, move.after);
    int32_t next = graph->links[task].next[move.kind];
    int32_t first = graph->place[task];
    int32_t last = first;
    bool is_acyclic = true;
    if (graph->place[move.after] > first) {
        last = graph->place[move.after];
        is_acyclic = reorder(graph, task, move.after, 1);
    } else if (graph_is_task(graph, next) && graph->place[next] < first) {
        first = graph->place[next];
        is_acyclic = reorder(graph, task, next, -1);
    }
    if (!is_acyclic) {
        relink(graph, move.kind, task, old.previous[move.kind]);
        return false;
    }
    if (move.mode != NONE) {
        bool is_first = !graph_is_task(graph, move.after);
        assign(graph,
               (Decision){task, move.mode,
                          is_first ? move.after - graph->task_count : graph->unit[move.after]});
    }
    renew_setup(graph, task);
    renew_setup(graph, graph->links[task].next[ON_UNIT]);
    renew_setup(graph, old.next[ON_UNIT]);
    graph_renew(graph, (Places){first, last});
    return true;
}
