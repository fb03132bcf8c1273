/* A depth-first search, with a stack of its own, sorts the order or finds a circle in it. It takes
 * time linear in the vertices and arcs. */
#include "api/shop/read/read.h"

enum {
    MOST_WALKED = 6 /* steps of a circle that a message names */
};

/* An operation of one job, or a job. */
typedef struct {
    Predecessors after;
    OperationIndex pinned;   /* one of its own with a pin, or NO_ID */
    OperationIndex unpinned; /* one of its own with work and no pin, or NO_ID */
    int32_t arc;             /* the predecessor by which the search leaves it */
    bool on_path, sorted;
} Vertex;

typedef struct {
    const Reader *reader;
    const Node *list;
    const ShopSpec *spec;
    const char *kind;
    const char *const *ids;
    Vertex *vertices;
    int32_t count;
    bool chained; /* each vertex also comes after the one before it */
} Order;

/* Those of the vertex's `after`, then the chain's; NO_ID after the last. */
static int32_t predecessor(const Order *order, int32_t vertex, int32_t arc) {
    Predecessors after = order->vertices[vertex].after;
    if (arc < after.count)
        return after.items[arc];
    return order->chained && arc == after.count ? vertex - 1 : NO_ID;
}

static bool leaves_by_after(const Order *order, int32_t vertex) {
    return order->vertices[vertex].arc < order->vertices[vertex].after.count;
}

/* Each vertex comes after the next, and the last after the first. The fault is put on an entry of
 * an `after`; the chain alone makes no circle. */
static bool refuse_circle(const Order *order, const int32_t *circle, int32_t length) {
    Buffer out = {.arena = order->reader->report->arena};
    const char *first = order->ids[circle[0]];
    for (int32_t i = 0; length > 1 && i < MIN(length, MOST_WALKED); i++)
        buffer_format(&out, "%s\"%s\"%s", i ? ", which comes after " : "",
                      order->ids[circle[(i + 1) % length]],
                      leaves_by_after(order, circle[i]) ? "" : " (the job is ordered)");
    if (length > MOST_WALKED)
        buffer_format(&out, ", and so on back to \"%s\", %d %ss in all", first, length,
                      order->kind);
    while (!leaves_by_after(order, *circle))
        circle++;
    Node owner = node_item(order->list, (size_t)*circle);
    Node after = node_member(&owner, "after");
    Node entry = node_item(&after, (size_t)order->vertices[*circle].arc);
    return node_invalid(order->reader, &entry,
                        "the order runs in a circle: %s \"%s\" comes after %s", order->kind, first,
                        length > 1 ? buffer_string(&out) : "itself");
}

/* Lists predecessors first. False after refusing a circle. */
static bool sort_vertices(const Order *order, int32_t *path, int32_t *sorted) {
    for (int32_t root = 0; root < order->count; root++) {
        path[0] = root;
        for (int32_t length = 1; !order->vertices[root].sorted;) {
            Vertex *vertex = &order->vertices[path[length - 1]];
            int32_t next = predecessor(order, path[length - 1], vertex->arc);
            vertex->on_path = true;
            if (next == NO_ID) {
                vertex->sorted = true;
                *sorted++ = path[--length];
            } else if (order->vertices[next].sorted) {
                vertex->arc++;
            } else if (!order->vertices[next].on_path) {
                path[length++] = next;
            } else {
                for (; *path != next; path++)
                    length--;
                return refuse_circle(order, path, length);
            }
        }
    }
    return true;
}

static void refuse_pin(const Order *order, int32_t vertex, OperationIndex unpinned) {
    const ShopSpec *spec = order->spec;
    OperationIndex pinned = order->vertices[vertex].pinned;
    JobIndex job = spec->operations[pinned].job;
    JobIndex other_job = spec->operations[unpinned].job;
    Node owner = node_item(order->list, (size_t)vertex);
    Node field = node_member(&owner, job == other_job ? "pinned" : "after");
    node_invalid(
        order->reader, &field,
        "operation \"%s\" of job \"%s\" is pinned, but operation \"%s\" of job \"%s\" must end "
        "first and is not; pin that too, or leave it out if it is done",
        spec->operation_ids[pinned], spec->job_ids.items[job], spec->operation_ids[unpinned],
        spec->job_ids.items[other_job]);
}

/* A vertex without work passes on what comes before it. */
static void check_pins(const Order *order, const int32_t *sorted) {
    for (int32_t i = 0; i < order->count; i++) {
        Vertex *vertex = &order->vertices[sorted[i]];
        OperationIndex before = NO_ID;
        for (int32_t arc = 0; before == NO_ID && arc < vertex->arc; arc++)
            before = order->vertices[predecessor(order, sorted[i], arc)].unpinned;
        if (vertex->pinned != NO_ID && before != NO_ID)
            refuse_pin(order, sorted[i], before);
        else if (vertex->unpinned == NO_ID)
            vertex->unpinned = before;
    }
}

/* Of `count` operations from `first` on. It comes after what the last of them does. */
static Vertex make_vertex(const ShopSpec *spec, OperationIndex first, int32_t count) {
    Vertex vertex = {.pinned = NO_ID, .unpinned = NO_ID};
    for (OperationIndex operation = first; operation < first + count; operation++) {
        const OperationSpec *detail = spec_detail(spec, operation);
        vertex.after = detail ? detail->rules.after : (Predecessors){0};
        if (detail && detail->pin_machine != NO_ID)
            vertex.pinned = operation;
        else if (spec->durations[operation] > 0)
            vertex.unpinned = operation;
    }
    return vertex;
}

void check_order(const Reader *reader, const Node *list, const ShopSpec *spec, JobIndex job) {
    bool of_jobs = job == NO_ID;
    int32_t count = of_jobs ? (int32_t)spec->job_ids.count : spec->jobs[job].operation_count;
    OperationIndex first = of_jobs ? 0 : (OperationIndex)spec->operation_count - count;
    Arena scratch = arena_open(reader->arena->memory);
    Order order = {reader,
                   list,
                   spec,
                   of_jobs ? "job" : "operation",
                   of_jobs ? spec->job_ids.items : spec->operation_ids + first,
                   ARENA_NEW(&scratch, Vertex, (size_t)count),
                   count,
                   .chained = !of_jobs && spec->jobs[job].rules.ordered};
    int32_t *path = ARENA_NEW(&scratch, int32_t, (size_t)count);
    int32_t *sorted = ARENA_NEW(&scratch, int32_t, (size_t)count);
    for (int32_t v = 0; sorted && v < count; v++) {
        int32_t operations = of_jobs ? spec->jobs[v].operation_count : 1;
        order.vertices[v] = make_vertex(spec, first, operations);
        if (of_jobs)
            order.vertices[v].after = spec->jobs[v].rules.after;
        first += operations;
    }
    if (sorted && sort_vertices(&order, path, sorted) && reader_is_sound(reader))
        check_pins(&order, sorted);
    arena_close(&scratch);
}
