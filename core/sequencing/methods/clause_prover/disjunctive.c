/* Builds the disjunctive graph of Roy and Sussmann (1964), in time and memory that grow with the
 * number of pairs of tasks that share a resource. */
#include "core/sequencing/methods/clause_prover/disjunctive.h"

#include <stdlib.h>

/* Each choice has four arcs, and each arc may be padded to a whole word of the bit sets. The total
 * must fit 32 bits. */
static const int64_t MOST_CHOICES = INT32_MAX / (4 * ARCS_PER_WORD);

/* Small enough that the sum of a few times cannot overflow. */
static const Ticks LONGEST_HORIZON = TICKS_NEVER / 4;

static bool group_usages(DisjunctiveGraph *graph, const Disjunctive *problem, Arena *arena) {
    for (int32_t u = 0; u < problem->usage_count; u++) {
        graph->resources[problem->usages[u].resource].count++;
        graph->first_usage[problem->usages[u].task]++;
    }
    for (int32_t t = 0; t < graph->task_count; t++) {
        graph->first_usage[t + 1] += graph->first_usage[t];
        graph->lengths[t] = 1;
    }
    for (int32_t r = 0; r < graph->resource_count; r++) {
        Resource *resource = &graph->resources[r];
        *resource = (Resource){.usages = ARENA_NEW(arena, Usage, (size_t)resource->count)};
    }
    if (arena_failed(arena))
        return false;
    for (int32_t u = 0; u < problem->usage_count; u++) {
        Usage usage = problem->usages[u];
        Resource *resource = &graph->resources[usage.resource];
        resource->usages[resource->count++] = usage;
        resource->load = ticks_plus(resource->load, usage.length);
        graph->lengths[usage.task] = ticks_max(graph->lengths[usage.task], usage.length);
        graph->usages[--graph->first_usage[usage.task]] = usage;
    }
    return true;
}

static bool number_orders(DisjunctiveGraph *graph) {
    int64_t choices = graph->precedence_count;
    for (int32_t r = 0; r < graph->resource_count; r++) {
        Resource *resource = &graph->resources[r];
        resource->first_order = (int32_t)(2 * (graph->task_count + choices));
        choices += (int64_t)resource->count * (resource->count - 1) / 2;
        if (graph->task_count + choices > MOST_CHOICES)
            return false;
    }
    graph->choice_count = (int32_t)choices;
    return graph->task_count + choices <= MOST_CHOICES;
}

static void list_orders(DisjunctiveGraph *graph, const Disjunctive *problem) {
    Order *order = &graph->orders[2 * graph->task_count];
    for (int32_t p = 0; p < problem->precedence_count; p++) {
        Precedence given = problem->precedences[p];
        *order++ = (Order){given.lag, 2 * given.before, 2 * given.after};
        *order++ = (Order){1 - given.lag, 2 * given.after, 2 * given.before};
    }
    for (int32_t r = 0; r < graph->resource_count; r++) {
        const Usage *usages = graph->resources[r].usages;
        for (int32_t b = 0; b < graph->resources[r].count; b++)
            for (int32_t a = 0; a < b; a++) {
                *order++ = (Order){usages[a].length, 2 * usages[a].task, 2 * usages[b].task};
                *order++ = (Order){usages[b].length, 2 * usages[b].task, 2 * usages[a].task};
            }
    }
}

static uint32_t add_arc(DisjunctiveGraph *graph, int32_t *degrees, int32_t from, OrderArc arc) {
    FirstArc first = graph->first_arcs[from];
    graph->arcs[first.arc + degrees[from]] = arc;
    return (uint32_t)(first.word * ARCS_PER_WORD + degrees[from]++);
}

static void list_arcs(DisjunctiveGraph *graph, int32_t *degrees) {
    int32_t first_order = 2 * graph->task_count;
    int32_t end = first_order + 2 * graph->choice_count;
    for (int32_t o = first_order; o < end; o++) {
        degrees[graph->orders[o].from]++;
        degrees[negated(graph->orders[o].to)]++;
    }
    for (int32_t v = 0; v < first_order; v++) {
        FirstArc first = graph->first_arcs[v];
        int32_t words = (degrees[v] + ARCS_PER_WORD - 1) / ARCS_PER_WORD;
        graph->first_arcs[v + 1] = (FirstArc){first.arc + degrees[v], first.word + words};
        degrees[v] = 0;
    }
    for (int32_t o = first_order; o < end; o++) {
        Order *order = &graph->orders[o];
        OrderArc forward = {order->lag, order->to, o};
        OrderArc backward = {order->lag, negated(order->from), o};
        order->bits[0] = add_arc(graph, degrees, order->from, forward);
        order->bits[1] = add_arc(graph, degrees, negated(order->to), backward);
    }
}

/* A time by which every task can start: the latest release plus each task's longest lag. A task
 * that starts as early as its orders allow ends a path that visits no task twice. */
static Ticks find_horizon(const DisjunctiveGraph *graph) {
    Ticks release = 0;
    Ticks path = 0;
    for (int32_t t = 0; t < graph->task_count; t++) {
        Ticks longest = 0;
        for (int32_t a = graph->first_arcs[2 * t].arc; a < graph->first_arcs[2 * t + 1].arc; a++)
            longest = ticks_max(longest, graph->arcs[a].lag);
        path = ticks_plus(path, longest);
        release = ticks_max(release, llabs(graph->tasks[t].earliest_start));
    }
    return ticks_min(release + path, LONGEST_HORIZON);
}

/* Whether a schedule that is run backwards is one of the same value, as in a plain open shop. */
static bool is_reversible(const DisjunctiveGraph *graph) {
    for (int32_t u = 0; u < graph->first_usage[graph->task_count]; u++) {
        Usage usage = graph->usages[u];
        ProverTask task = graph->tasks[usage.task];
        if (task.tail != usage.length || task.latest_start != TICKS_NEVER ||
            task.earliest_start != graph->tasks[graph->usages[0].task].earliest_start)
            return false;
    }
    return graph->precedence_count == 0;
}

/* Chooses the order to fix in a reversible problem. Any would be valid; that of two long tasks on a
 * busy resource prunes most. */
static int32_t find_mirror_order(const DisjunctiveGraph *graph) {
    int32_t best = NONE;
    Ticks most = 0;
    for (int32_t r = 0; r < graph->resource_count; r++) {
        const Resource *resource = &graph->resources[r];
        for (int32_t b = 0; b < resource->count; b++)
            for (int32_t a = 0; a < b; a++) {
                Ticks weight = resource->load +
                               ticks_min(resource->usages[a].length, resource->usages[b].length);
                if (weight > most) {
                    most = weight;
                    best = resource_order(resource, a, b);
                }
            }
    }
    return best;
}

bool disjunctive_build(DisjunctiveGraph *graph, const Disjunctive *problem, Arena *arena) {
    size_t tasks = (size_t)problem->task_count;
    *graph =
        (DisjunctiveGraph){.task_count = problem->task_count,
                           .resource_count = problem->resource_count,
                           .precedence_count = problem->precedence_count,
                           .tasks = arena_copy(arena, problem->tasks, tasks, sizeof(ProverTask)),
                           .lengths = ARENA_NEW(arena, Ticks, tasks),
                           .first_arcs = ARENA_NEW(arena, FirstArc, 2 * tasks + 1),
                           .resources = ARENA_NEW(arena, Resource, (size_t)problem->resource_count),
                           .usages = ARENA_NEW(arena, Usage, (size_t)problem->usage_count),
                           .first_usage = ARENA_NEW(arena, int32_t, tasks + 1)};
    if (arena_failed(arena) || !group_usages(graph, problem, arena) || !number_orders(graph))
        return false;
    size_t choices = (size_t)graph->choice_count;
    graph->orders = ARENA_NEW(arena, Order, 2 * (tasks + choices));
    graph->arcs = ARENA_NEW(arena, OrderArc, 4 * choices);
    int32_t *degrees = ARENA_NEW(arena, int32_t, 2 * tasks);
    if (arena_failed(arena))
        return false;
    list_orders(graph, problem);
    list_arcs(graph, degrees);
    for (int32_t t = 0; t < graph->task_count; t++)
        graph->mean_length += (double)graph->lengths[t] / graph->task_count;
    graph->horizon = find_horizon(graph);
    graph->mirror_order = is_reversible(graph) ? find_mirror_order(graph) : NONE;
    return true;
}

Ticks disjunctive_value(const DisjunctiveGraph *graph, const Ticks *starts) {
    Ticks value = -TICKS_NEVER;
    for (int32_t t = 0; t < graph->task_count; t++)
        if (graph->tasks[t].tail != -TICKS_NEVER)
            value = ticks_max(value, starts[t] + graph->tasks[t].tail);
    return value;
}
