#include "api/shop/read/read.h"

#include "api/shop/graph.h"

enum {
    MOST_WALKED = 6 /* steps of a circle that a message names */
};

/* A job's operations, or a shop's jobs. */
typedef struct {
    const Reader *reader;
    const Node *list;
    const ShopSpec *spec;
    const char *kind;
    const char *const *ids;
    Graph graph;
    /* Per node, as an index into the spec's operations, or NO_ID. */
    OperationIndex *pinned;   /* one of its own with a pin */
    OperationIndex *unpinned; /* one of its own with work and no pin */
} Order;

static bool is_listed_arc(const Order *order, Arc arc) {
    return arc.position < order->graph.after[arc.node].count;
}

static const char *walk_circle(const Order *order, const Arc *circle, int32_t length) {
    Buffer out = {.arena = order->reader->report->arena};
    const char *first = order->ids[circle[0].node];
    buffer_format(&out, "%s \"%s\" comes after ", order->kind, first);
    if (length == 1)
        buffer_text(&out, "itself");
    for (int32_t i = 0; length > 1 && i < MIN(length, MOST_WALKED); i++)
        buffer_format(&out, "%s\"%s\"%s", i ? ", which comes after " : "",
                      order->ids[circle[(i + 1) % length].node],
                      is_listed_arc(order, circle[i]) ? "" : " (the job is ordered)");
    if (length > MOST_WALKED)
        buffer_format(&out, ", and so on back to \"%s\", %d %ss in all", first, length,
                      order->kind);
    return buffer_string(&out);
}

/* The fault is put on an entry of an `after`; the chain alone makes no circle. */
static void refuse_circle(const Order *order, Sorting sorting) {
    const Arc *arc = sorting.circle;
    while (!is_listed_arc(order, *arc))
        arc++;
    Node owner = node_item(order->list, (size_t)arc->node);
    Node after = node_member(&owner, "after");
    Node entry = node_item(&after, (size_t)arc->position);
    node_invalid(order->reader, &entry, "the order runs in a circle: %s",
                 walk_circle(order, sorting.circle, sorting.circle_length));
}

static void refuse_pin(const Order *order, int32_t node, OperationIndex unpinned) {
    const ShopSpec *spec = order->spec;
    OperationIndex pinned = order->pinned[node];
    JobIndex job = spec->operations[pinned].job;
    JobIndex other_job = spec->operations[unpinned].job;
    Node owner = node_item(order->list, (size_t)node);
    Node field = node_member(&owner, job == other_job ? "pinned" : "after");
    node_invalid(
        order->reader, &field,
        "operation \"%s\" of job \"%s\" is pinned, but operation \"%s\" of job \"%s\" must end "
        "first and is not; pin that too, or leave it out if it is done",
        spec->operation_ids[pinned], spec->job_ids.items[job], spec->operation_ids[unpinned],
        spec->job_ids.items[other_job]);
}

/* A node without work passes on what comes before it. */
static void check_pins(const Order *order, const int32_t *sorted) {
    for (int32_t i = 0; i < order->graph.count; i++) {
        int32_t node = sorted[i];
        OperationIndex before = NO_ID;
        for (int32_t p = 0; before == NO_ID && p < graph_degree(&order->graph, node); p++)
            before = order->unpinned[graph_predecessor(&order->graph, node, p)];
        if (order->pinned[node] != NO_ID && before != NO_ID)
            refuse_pin(order, node, before);
        else if (order->unpinned[node] == NO_ID)
            order->unpinned[node] = before;
    }
}

/* Allocates the order's arrays, for nodes without work. Returns the graph's `after`, or NULL. */
static Predecessors *open_order(Order *order, Arena *scratch) {
    size_t count = (size_t)order->graph.count;
    Predecessors *after = ARENA_NEW(scratch, Predecessors, count);
    order->graph.after = after;
    order->pinned = ARENA_NEW(scratch, OperationIndex, count);
    order->unpinned = ARENA_NEW(scratch, OperationIndex, count);
    if (arena_failed(scratch))
        return NULL;
    for (size_t node = 0; node < count; node++)
        order->pinned[node] = order->unpinned[node] = NO_ID;
    return after;
}

/* Operations come in order, and `detail` moves along with them. */
static void note_operation(const Order *order, int32_t node, OperationIndex operation,
                           size_t *detail) {
    const ShopSpec *spec = order->spec;
    while (*detail < spec->detail_count && spec->details[*detail].operation < operation)
        ++*detail;
    if (*detail < spec->detail_count && spec->details[*detail].operation == operation &&
        spec->details[*detail].pin_machine != NO_ID)
        order->pinned[node] = operation;
    else if (spec->durations[operation] > 0)
        order->unpinned[node] = operation;
}

static void check_order(const Order *order, Arena *scratch) {
    Sorting sorting = graph_sort(&order->graph, scratch);
    if (sorting.circle)
        refuse_circle(order, sorting);
    else if (sorting.order && reader_is_sound(order->reader))
        check_pins(order, sorting.order);
}

void check_operation_order(const Reader *reader, const Node *list, const ShopSpec *spec,
                           size_t first_detail) {
    const JobSpec *job = &spec->jobs[list->parent->index];
    OperationIndex first = (OperationIndex)spec->operation_count - job->operation_count;
    Order order = {reader,
                   list,
                   spec,
                   "operation",
                   spec->operation_ids + first,
                   .graph = {.count = job->operation_count, .chained = job->rules.ordered}};
    Arena scratch = arena_open(reader->arena->memory);
    Predecessors *after = open_order(&order, &scratch);
    if (after) {
        for (size_t d = first_detail; d < spec->detail_count; d++)
            after[spec->details[d].operation - first] = spec->details[d].after;
        for (int32_t node = 0; node < job->operation_count; node++)
            note_operation(&order, node, first + node, &first_detail);
        check_order(&order, &scratch);
    }
    arena_close(&scratch);
}

void check_job_order(const Reader *reader, const Node *list, const ShopSpec *spec) {
    Order order = {reader,
                   list,
                   spec,
                   "job",
                   spec->job_ids.items,
                   .graph.count = (int32_t)spec->job_ids.count};
    Arena scratch = arena_open(reader->arena->memory);
    Predecessors *after = open_order(&order, &scratch);
    if (after) {
        OperationIndex operation = 0;
        size_t detail = 0;
        for (JobIndex j = 0; j < order.graph.count; j++) {
            after[j] = spec->jobs[j].rules.after;
            for (int32_t o = 0; o < spec->jobs[j].operation_count; o++)
                note_operation(&order, j, operation++, &detail);
        }
        check_order(&order, &scratch);
    }
    arena_close(&scratch);
}
