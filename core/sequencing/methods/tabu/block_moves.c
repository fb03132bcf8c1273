/* The moves within a block, which is a run of a critical path along one sequence: a task to either
 * end of it, or an end into it (N7 of Zhang, Li, Guan and Rao 2007); with setups, also any task a
 * short way. Each is rated by the longest path through the tasks that it reorders (Balas and
 * Vazacopoulos 1998). One rating carries over to the next, so a block costs time in proportion to
 * its length. */
#include "core/sequencing/methods/tabu/neighbourhood.h"

enum {
    SETUP_REACH = 12, /* how far any task may move for the sake of setups */
    WORK_PER_MOVE = 9,
};

/* Items 1 to `count` are the block's; 0 and count + 1 are its neighbours in the sequence. */
typedef struct {
    Choice *choice;
    const Graph *graph;
    SequenceKind kind;
    BlockItem *items;
    int32_t count;
    int32_t direction;        /* 1 as in time, -1 backwards */
    const SetupTable *setups; /* or NULL */
    bool has_gaps;
} Block;

/* The setup or wait between two items, if the second came directly after the first. */
static inline Ticks gap(const Block *block, int32_t first, int32_t second) {
    if (!block->has_gaps)
        return 0;
    const Graph *graph = block->graph;
    int32_t earlier = block->items[block->direction > 0 ? first : second].node;
    int32_t later = block->items[block->direction > 0 ? second : first].node;
    if (!graph_is_task(graph, later))
        return 0;
    if (block->setups)
        return setup_time(block->setups, graph->family[earlier], graph->family[later]);
    return graph_is_task(graph, earlier) ? graph->problem->tasks[earlier].wait : 0;
}

/* True if moving item `moved` past item `past` surely creates no cycle: the tails show that no path
 * leads from the one to the other through the other sequence of `moved`. */
static inline bool cannot_close_cycle(const Block *block, int32_t moved, int32_t past) {
    const BlockItem *items = block->items;
    if (items[past].tail > items[moved].out)
        return true;
    const Links *links = &block->graph->links[items[moved].node];
    SequenceKind other = block->kind == ON_UNIT ? IN_JOB : ON_UNIT;
    int32_t follower = block->direction > 0 ? links->next[other] : links->previous[other];
    if (follower == items[past].node)
        return false;
    return past == moved + 1 || !graph_is_task(block->graph, follower) ||
           items[past].tail + block->graph->duration[follower] > items[moved].out;
}

static inline void weigh(const Block *block, int32_t moved, int32_t past, Ticks estimate) {
    if (estimate > block->choice->rating.rank)
        return;
    int32_t after = block->items[block->direction > 0 ? past : past + 1].node;
    choice_weigh(block->choice, (Move){block->kind, block->items[moved].node, after, NONE},
                 (Rating){estimate, estimate});
}

/* Rates moving item `moved` past each of the items from `nearest` to `farthest`. */
static void weigh_one_item(const Block *block, int32_t moved, int32_t nearest, int32_t farthest) {
    const BlockItem *items = block->items;
    const BlockItem *item = &items[moved];
    Ticks end = items[moved - 1].end;
    Ticks longest = -TICKS_NEVER; /* of the paths that leave from the items passed */
    for (int32_t past = moved + 1; past <= farthest && cannot_close_cycle(block, moved, past);
         past++) {
        end += gap(block, past == moved + 1 ? moved - 1 : past - 1, past);
        end = ticks_max(end, items[past].in) + items[past].duration;
        longest = ticks_max(longest, end + items[past].out);
        Ticks start = ticks_max(end + gap(block, past, moved), item->in);
        Ticks tail = ticks_max(item->out, gap(block, moved, past + 1) + items[past + 1].tail);
        if (past >= nearest)
            weigh(block, moved, past, ticks_max(longest, start + item->duration + tail));
    }
    block->choice->work += (farthest - moved) * (block->setups ? 2 : 1) * WORK_PER_MOVE;
}

/* Rates moving each item, from the last but two down to the second, to the end of the block. */
static void weigh_moves_to_end(const Block *block) {
    const BlockItem *items = block->items;
    int32_t last = block->count;
    /* Of the items passed: their length, and the longest paths that leave them, that enter them,
     * and that do both. */
    Ticks length = items[last].duration;
    Ticks leaving = length + items[last].out;
    Ticks entering = items[last].in + length;
    Ticks crossing = items[last].in + leaving;
    for (int32_t moved = last - 1; moved >= 2; moved--) {
        const BlockItem *item = &items[moved];
        if (moved < last - 1 && cannot_close_cycle(block, moved, last)) {
            Ticks from = items[moved - 1].end + gap(block, moved - 1, moved + 1);
            Ticks start =
                ticks_max(ticks_max(entering, from + length) + gap(block, last, moved), item->in);
            Ticks tail = ticks_max(item->out, gap(block, moved, last + 1) + items[last + 1].tail);
            weigh(block, moved, last,
                  ticks_max(ticks_max(crossing, from + leaving), start + item->duration + tail));
        }
        Ticks between = gap(block, moved, moved + 1);
        length += item->duration + between;
        leaving = item->duration + ticks_max(item->out, between + leaving);
        entering = ticks_max(entering, item->in + length);
        crossing = ticks_max(crossing, item->in + leaving);
    }
    block->choice->work += last * WORK_PER_MOVE;
}

static BlockItem item_of(const Graph *graph, SequenceKind kind, int32_t task) {
    BlockItem item = {graph->duration[task], graph->ready[task], graph->job_tail[task],
                      graph->end[task],      graph->tail[task],  task};
    if (kind == IN_JOB) {
        const Links *links = &graph->links[task];
        item.in = graph->end[links->previous[ON_UNIT]] + graph->setup[task];
        item.out = graph->tail[links->next[ON_UNIT]] + graph->setup[links->next[ON_UNIT]];
    }
    return item;
}

static inline BlockItem mirrored(BlockItem item) {
    return (BlockItem){item.duration, item.out, item.in, item.tail, item.end, item.node};
}

/* Fills both blocks' items from the same tasks, the second in reverse. */
static void fill(const Block *forwards, const Block *backwards, const int32_t *tasks) {
    const Graph *graph = forwards->graph;
    BlockItem *items = forwards->items;
    int32_t count = forwards->count;
    int32_t before = graph->links[tasks[0]].previous[forwards->kind];
    int32_t after = graph->links[tasks[count - 1]].next[forwards->kind];
    for (int32_t i = 1; i <= count; i++) {
        items[i] = item_of(graph, forwards->kind, tasks[i - 1]);
        backwards->items[count + 1 - i] = mirrored(items[i]);
    }
    items[0].node = backwards->items[count + 1].node = before;
    items[count + 1].node = backwards->items[0].node = after;
    bool on_unit = forwards->kind == ON_UNIT;
    items[0].end = backwards->items[count + 1].tail =
        on_unit ? graph->end[before] : graph->ready[tasks[0]] - gap(forwards, 0, 1);
    items[count + 1].tail = backwards->items[0].end =
        on_unit ? graph->tail[after]
                : graph->job_tail[tasks[count - 1]] - gap(forwards, count, count + 1);
}

/* For a block at the start of the critical path: true if another item at its front could let the
 * block begin sooner. */
static bool could_begin_sooner(const Block *block) {
    const BlockItem *items = block->items;
    Ticks start = items[1].end - items[1].duration;
    if (block->has_gaps)
        return true;
    for (int32_t i = 2; items[0].end < start && i <= block->count; i++)
        if (items[i].in < start)
            return true;
    return false;
}

static void weigh_direction(const Block *block, bool front_matters, bool back_matters) {
    int32_t count = block->count;
    if (front_matters || back_matters)
        weigh_one_item(block, 1, front_matters ? 2 : count, count);
    if (back_matters)
        weigh_moves_to_end(block);
    for (int32_t moved = 2; block->setups && moved < count - 1; moved++)
        weigh_one_item(block, moved, block->direction > 0 ? moved + 1 : moved + 2,
                       count_min(moved + SETUP_REACH, count - 1));
}

void block_moves_weigh(Choice *choice, PathBlock found, BlockItem *items) {
    const Graph *graph = choice->graph;
    const Problem *problem = graph->problem;
    Block forwards = {choice, graph, found.kind, items, found.count, .direction = 1};
    if (found.kind == ON_UNIT && problem->has_setups) {
        const SetupTable *setups =
            problem->machines[problem->machine_of[graph->unit[found.tasks[0]]]].setups;
        forwards.setups = setups->rule_count > 0 ? setups : NULL;
    }
    forwards.has_gaps = forwards.setups || (found.kind == IN_JOB && problem->has_waits);
    Block backwards = forwards;
    backwards.items += found.count + 2;
    backwards.direction = -1;
    fill(&forwards, &backwards, found.tasks);
    bool front_matters = !found.begins_path || could_begin_sooner(&forwards);
    bool back_matters = !found.ends_path || could_begin_sooner(&backwards);
    weigh_direction(&forwards, front_matters, back_matters);
    if (found.count > 2)
        weigh_direction(&backwards, back_matters, front_matters);
}
