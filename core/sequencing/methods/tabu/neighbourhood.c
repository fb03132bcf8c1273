/* Puts forward the moves that could shorten one critical path, chosen at random: those within its
 * blocks, and each of its tasks to the best place on another unit (Mastrolilli and Gambardella
 * 2000). A step costs about as much as a pass over the units that it looks at. */
#include "core/sequencing/methods/tabu/neighbourhood.h"

enum {
    MOST_UNITS = 8, /* of one machine, that a task is tried on in a step */
    /* A move to a slower machine is charged ADDED_WORK_WEIGHT times the work that it adds, but at
     * most the mean task divided by PARTS_OF_A_TASK. A faster machine is credited likewise. */
    ADDED_WORK_WEIGHT = 3,
    PARTS_OF_A_TASK = 7,
    WORK_PER_PATH_TASK = 22,
    WORK_PER_UNIT = 25,
    WORK_PER_PLACE = 4,
    WORK_PER_PLACE_WITH_SETUPS = 12,
};

bool neighbourhood_open(Neighbourhood *neighbourhood, const Graph *graph, Arena *arena) {
    size_t tasks = (size_t)graph->task_count;
    *neighbourhood =
        (Neighbourhood){ARENA_NEW(arena, int32_t, tasks), ARENA_NEW(arena, SequenceKind, tasks),
                        ARENA_NEW(arena, BlockItem, 2 * (tasks + 2)),
                        ARENA_NEW(arena, Cursor, (size_t)graph->problem->unit_count)};
    return !arena_failed(arena);
}

/* A task whose own end sets the graph's lateness, or the last critical one of its window. */
static int32_t draw_last_task(const Graph *graph, Random *random) {
    const Problem *problem = graph->problem;
    for (int32_t place = graph->window.last; graph_has_window(graph); place--)
        if (graph_lateness_through(graph, graph->order[place]) == graph->lateness)
            return graph->order[place];
    int32_t jobs = problem->shop->job_count;
    int32_t count = jobs + problem->pin_count;
    for (int32_t i = random_index(random, count);; i = i + 1 < count ? i + 1 : 0) {
        int32_t task = i < jobs ? graph_last_of(graph, i) : problem->pins[i - jobs].task;
        if (graph_is_task(graph, task) && graph_own_lateness(graph, task) == graph->lateness)
            return task;
    }
}

/* Traces a critical path backwards into the end of `path`, and returns the index of its first
 * task. */
static int32_t trace_path(Neighbourhood *neighbourhood, const Graph *graph, Random *random) {
    int32_t place = graph->task_count;
    for (int32_t task = draw_last_task(graph, random);
         task != NONE && graph_may_move(graph, task);) {
        const Links *links = &graph->links[task];
        Ticks by_unit = graph->end[links->previous[ON_UNIT]] + graph->setup[task];
        bool on_unit = by_unit > graph->ready[task] ||
                       (by_unit == graph->ready[task] && random_index(random, 2));
        neighbourhood->path[--place] = task;
        neighbourhood->arcs[place] = on_unit ? ON_UNIT : IN_JOB;
        if (on_unit || graph->is_plain)
            task = links->previous[neighbourhood->arcs[place]];
        else
            task = graph_job_predecessor(graph, task);
    }
    return place;
}

/* The last node of the unit's sequence that ends by `time`. */
static int32_t last_ending_by(Neighbourhood *neighbourhood, Choice *choice, int32_t unit,
                              Ticks time) {
    const Graph *graph = choice->graph;
    Cursor *cursor = &neighbourhood->cursors[unit];
    int32_t node = cursor->step == choice->step ? cursor->node : graph->entries[unit];
    while (node != graph->entries[unit] && graph->end[node] > time)
        node = graph->links[node].previous[ON_UNIT];
    for (int32_t next = graph->links[node].next[ON_UNIT];
         graph_may_move(graph, next) && graph->end[next] <= time;
         next = graph->links[node].next[ON_UNIT]) {
        node = next;
        choice->work += WORK_PER_PLACE;
    }
    *cursor = (Cursor){choice->step, node};
    return node;
}

/* A task on its way to another unit. */
typedef struct {
    int32_t task, mode;
    Ticks duration, ready, job_tail;
    Ticks left_behind; /* the longest path through the gap that it leaves */
    const SetupTable *setups;
} Transfer;

/* Work that a slower machine adds stays in the shop and lengthens other paths later, so it counts
 * beyond the estimate. Between equals, the task goes where its own path is shortest. */
static Rating rate_transfer(const Graph *graph, const Transfer *transfer, Ticks through) {
    Ticks estimate = ticks_max(through, transfer->left_behind);
    Ticks added = transfer->duration - graph->duration[transfer->task];
    Ticks most = graph->problem->mean_task / PARTS_OF_A_TASK;
    return (Rating){estimate,
                    estimate + ticks_max(-most, ticks_min(most, ADDED_WORK_WEIGHT * added)),
                    added + through - estimate};
}

/* Offers the best place for the task on the unit. Places before the first one tried cannot end the
 * task sooner, and places after the last cannot shorten its tail. None of those in between can
 * create a cycle. */
static void weigh_places(Neighbourhood *neighbourhood, Choice *choice, const Transfer *transfer,
                         int32_t unit) {
    const Graph *graph = choice->graph;
    FamilyIndex family = graph->family[transfer->task];
    Move move = {ON_UNIT, transfer->task, NONE, transfer->mode};
    Ticks least = TICKS_NEVER;
    for (int32_t before = last_ending_by(neighbourhood, choice, unit, transfer->ready);;) {
        int32_t next = graph->links[before].next[ON_UNIT];
        bool is_last = !graph_is_task(graph, next);
        Ticks free =
            graph->end[before] + setup_time(transfer->setups, graph->family[before], family);
        Ticks tail = graph->tail[next] +
                     (is_last ? 0 : setup_time(transfer->setups, family, graph->family[next]));
        Ticks through = ticks_max(free, transfer->ready) + transfer->duration +
                        ticks_max(tail, transfer->job_tail);
        if (through < least) {
            least = through;
            move.after = before;
        }
        choice->work +=
            transfer->setups->rule_count > 0 ? WORK_PER_PLACE_WITH_SETUPS : WORK_PER_PLACE;
        if (graph->tail[next] <= transfer->job_tail || !graph_may_move(graph, next))
            break;
        before = next;
    }
    choice->work += WORK_PER_UNIT;
    choice_weigh(choice, move, rate_transfer(graph, transfer, least));
}

static Ticks path_through_gap(const Graph *graph, int32_t task) {
    const Problem *problem = graph->problem;
    int32_t before = graph->links[task].previous[ON_UNIT];
    int32_t next = graph->links[task].next[ON_UNIT];
    if (!graph_is_task(graph, next))
        return -TICKS_NEVER;
    const SetupTable *setups = problem->machines[problem->modes[graph->mode[task]].machine].setups;
    return graph->end[before] + setup_time(setups, graph->family[before], graph->family[next]) +
           graph->tail[next];
}

static void weigh_transfers(Neighbourhood *neighbourhood, Choice *choice, int32_t index) {
    const Graph *graph = choice->graph;
    const Problem *problem = graph->problem;
    const Task *task = &problem->tasks[index];
    Ticks left_behind = path_through_gap(graph, index);
    if (left_behind > choice->rating.rank)
        return;
    for (int32_t m = task->first_mode; m < task->first_mode + task->mode_count; m++) {
        const ProblemMachine *machine = &problem->machines[problem->modes[m].machine];
        UnitRange units = task_units(task, machine);
        Transfer transfer = {index,
                             m,
                             problem->modes[m].duration,
                             graph->ready[index],
                             graph->job_tail[index],
                             left_behind,
                             machine->setups};
        if (graph->converts && machine->hours != graph->hours[index]) {
            transfer.ready = graph_ready_in(graph, index, machine->hours);
            transfer.job_tail = graph_job_tail_in(graph, index, machine->hours);
        }
        if (transfer.ready + transfer.duration + transfer.job_tail > choice->rating.rank)
            continue;
        for (int32_t i = 0; i < count_min(units.count, MOST_UNITS); i++) {
            int32_t unit =
                units.first +
                (units.count > MOST_UNITS ? random_index(choice->random, units.count) : i);
            if (unit != graph->unit[index])
                weigh_places(neighbourhood, choice, &transfer, unit);
        }
    }
}

static bool may_reorder(const Graph *graph, SequenceKind kind, int32_t task) {
    const Problem *problem = graph->problem;
    return kind == ON_UNIT ||
           (problem->has_unordered && !problem->jobs[problem->tasks[task].job].ordered);
}

void neighbourhood_weigh(Neighbourhood *neighbourhood, Choice *choice) {
    const Graph *graph = choice->graph;
    const int32_t *path = neighbourhood->path;
    int32_t begin = trace_path(neighbourhood, graph, choice->random);
    int32_t end = graph->task_count;
    choice->work += (int64_t)(end - begin) * WORK_PER_PATH_TASK;
    for (int32_t first = begin; first + 1 < end;) {
        SequenceKind kind = neighbourhood->arcs[first + 1];
        int32_t last = first;
        /* The step from one job to a job after it belongs to no sequence. */
        while (last + 1 < end && neighbourhood->arcs[last + 1] == kind &&
               graph->links[path[last]].next[kind] == path[last + 1])
            last++;
        if (last > first && may_reorder(graph, kind, path[first]))
            block_moves_weigh(
                choice,
                (PathBlock){kind, path + first, last - first + 1, first == begin, last + 1 == end},
                neighbourhood->items);
        first = last > first ? last : first + 1;
    }
    for (int32_t place = begin; graph->problem->has_choices && place < end; place++)
        weigh_transfers(neighbourhood, choice, path[place]);
}
